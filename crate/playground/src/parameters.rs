//! The numbers and switches of a feature, each under a key such as `depth`, so that forms need not know features.
//!
//! A parameter's id is its feature's name, a slash and its key. Sketches have their own, in [`super::sketching`].

use glam::DVec3;
use namesake_model::history::{Feature, FeatureKind, History, HoleShape, Propagation};
use namesake_model::limits;

use super::number::{Parameter, Unit};
use super::sketching;

/// Walks a feature's fields, listing each and overwriting the one asked for. One walk serves both reading and
/// writing, so the two cannot disagree.
struct Walk<'a> {
    found: Vec<Parameter>,
    set: Option<(&'a str, f64)>,
}

impl Walk<'_> {
    fn number(&mut self, label: &str, unit: Unit, value: &mut f64) -> &mut Self {
        let key = label.to_ascii_lowercase().replace(' ', "-");
        if let Some((_, wanted)) = self.set.filter(|(set, _)| *set == key) {
            *value = wanted;
        }
        self.found.push(Parameter { key, label: label.into(), unit, value: *value, main: false });
        self
    }

    fn length(&mut self, label: &str, value: &mut f64) -> &mut Self {
        self.number(label, Unit::Length, value)
    }

    fn angle(&mut self, label: &str, value: &mut f64) -> &mut Self {
        self.number(label, Unit::Angle, value)
    }

    fn count(&mut self, label: &str, value: &mut i32) -> &mut Self {
        let mut number = f64::from(*value);
        self.number(label, Unit::Count, &mut number);
        *value = number.round() as i32;
        self
    }

    fn switch(&mut self, label: &str, value: &mut bool) -> &mut Self {
        let mut number = f64::from(u8::from(*value));
        self.number(label, Unit::Switch, &mut number);
        *value = number != 0.0;
        self
    }

    fn vector(&mut self, label: &str, unit: Unit, value: &mut DVec3) -> &mut Self {
        for (index, axis) in ["x", "y", "z"].into_iter().enumerate() {
            self.number(&format!("{label} {axis}"), unit, &mut value[index]);
        }
        self
    }

    fn main(&mut self) -> &mut Self {
        if let Some(last) = self.found.last_mut() {
            last.main = true;
        }
        self
    }

    fn hole(&mut self, shape: &mut HoleShape) -> &mut Self {
        match shape {
            HoleShape::Simple { radius, depth } => self.length("Radius", radius).main().length("Depth", depth),
            HoleShape::Counterbored { upper_radius, upper_depth, lower_radius, lower_depth, bottom_angle } => {
                self.length("Radius", lower_radius).main().length("Depth", lower_depth);
                self.length("Bore radius", upper_radius).length("Bore depth", upper_depth);
                self.angle("Tip angle", bottom_angle)
            }
            HoleShape::Countersunk { radius, depth, sink_radius, sink_angle, bottom_angle } => {
                self.length("Radius", radius).main().length("Depth", depth);
                self.length("Sink radius", sink_radius).angle("Sink angle", sink_angle);
                self.angle("Tip angle", bottom_angle)
            }
        }
    }

    fn feature(&mut self, kind: &mut FeatureKind) -> &mut Self {
        match kind {
            FeatureKind::OffsetPlane(it) => {
                self.length("Distance", &mut it.distance).main().switch("Flip", &mut it.flip)
            }
            FeatureKind::FreePlane(it) => {
                self.vector("Origin", Unit::Coordinate, &mut it.origin);
                self.vector("First axis", Unit::Direction, &mut it.x).vector("Second axis", Unit::Direction, &mut it.y);
                self.switch("Flip", &mut it.flip)
            }
            FeatureKind::Extrude(it) => {
                self.length("Depth", &mut it.start.depth).main().switch("Through all", &mut it.start.through_all);
                // Each is shown folded only while it has a say in the shape.
                if it.start.through_all {
                    self.main();
                }
                self.length("Back length", &mut it.end.depth);
                if it.end.depth > 1e-9 {
                    self.main();
                }
                self.switch("Back through all", &mut it.end.through_all).switch("Flip", &mut it.flip)
            }
            FeatureKind::Revolve(it) => {
                self.angle("Angle", &mut it.start_angle).main().angle("Back angle", &mut it.end_angle);
                self.switch("Flip", &mut it.flip)
            }
            FeatureKind::Hole(it) => self.hole(&mut it.shape).vector("Centre", Unit::Coordinate, &mut it.center),
            FeatureKind::Fillet(it) => {
                let mut tangent = it.propagation == Propagation::Tangency;
                self.length("Radius", &mut it.radius).main().switch("Follow tangent edges", &mut tangent);
                it.propagation = if tangent { Propagation::Tangency } else { Propagation::Minimal };
                self
            }
            FeatureKind::Chamfer(it) => self.length("Length", &mut it.length).main(),
            FeatureKind::RectangularPattern(it) => {
                self.count("Columns", &mut it.columns).main().length("Column spacing", &mut it.column_spacing).main();
                self.count("Rows", &mut it.rows).length("Row spacing", &mut it.row_spacing);
                self.vector("Column", Unit::Direction, &mut it.column_direction);
                self.vector("Row", Unit::Direction, &mut it.row_direction)
            }
            FeatureKind::CircularPattern(it) => {
                self.count("Count", &mut it.count).main().angle("Step", &mut it.step).main();
                self.count("Rings", &mut it.rings).length("Ring spacing", &mut it.ring_spacing);
                self.vector("Centre", Unit::Coordinate, &mut it.center).vector("Axis", Unit::Direction, &mut it.axis);
                self.switch("Turn the copies", &mut it.aligned)
            }
            FeatureKind::Shell(it) => {
                self.length("Inner thickness", &mut it.inner_thickness);
                self.length("Outer thickness", &mut it.outer_thickness)
            }
            FeatureKind::Draft(it) => {
                self.angle("Angle", &mut it.angle).vector("Origin", Unit::Coordinate, &mut it.origin);
                self.vector("Pull", Unit::Direction, &mut it.direction)
            }
            FeatureKind::OffsetFaces(it) => self.length("Thickness", &mut it.thickness),
            FeatureKind::Sketch(sketch) => {
                if let Some((key, value)) = self.set {
                    sketching::set(sketch, key, value);
                }
                self.found = sketching::parameters(sketch);
                self
            }
            FeatureKind::Sweep(_)
            | FeatureKind::Mirror(_)
            | FeatureKind::Loft(_)
            | FeatureKind::Import(_)
            | FeatureKind::Unknown(_) => self,
        }
    }
}

/// Every parameter of a feature.
pub fn list(feature: &Feature) -> Vec<Parameter> {
    let mut walk = Walk { found: Vec::new(), set: None };
    walk.feature(&mut feature.kind.clone());
    walk.found
}

/// The feature that an id names, and the key within it. Feature names may hold slashes themselves.
pub fn locate<'a>(history: &History, id: &'a str) -> Option<(usize, &'a str)> {
    id.rmatch_indices('/').find_map(|(at, _)| Some((history.position(&id[..at])?, &id[at + 1..])))
}

pub fn get(history: &History, id: &str) -> Option<f64> {
    let (index, key) = locate(history, id)?;
    list(&history.features[index]).into_iter().find(|parameter| parameter.key == key).map(|it| it.value)
}

/// Changes one parameter, or says why it cannot.
pub fn set(history: &mut History, id: &str, value: f64) -> Result<(), String> {
    if !(-limits::COORDINATE..=limits::COORDINATE).contains(&value) {
        return Err(format!("{id} must lie within ±{}.", limits::COORDINATE));
    }
    let missing = || format!("The new history has no parameter {id}.");
    let (index, key) = locate(history, id).ok_or_else(missing)?;
    let mut walk = Walk { found: Vec::new(), set: Some((key, value)) };
    walk.feature(&mut history.features[index].kind);
    walk.found.iter().any(|parameter| parameter.key == key).then_some(()).ok_or_else(missing)
}
