//! The numbers and switches of a feature, each under a key such as `depth`, so that forms need not know features.
//!
//! A parameter's id is its feature's name, a slash and its key. Sketches have their own, in [`super::sketching`].

use glam::DVec3;
use namesake_model::history::{
    Chamfer, CircularPattern, Extent, Extrude, Feature, FeatureKind, History, Hole, HoleShape, Propagation,
    RectangularPattern, Second, Slope, Stop, StopAt,
};
use namesake_model::limits;

use super::number::{Parameter, Unit};
use super::sketching;

/// How an extrude ends. The last is chosen by picking the face, and not by its number.
const ENDS: &[&str] = &["At a depth", "Through all", "At the first face", "At the last face", "At a picked face"];
const CHAMFERS: &[&str] = &["Even", "Two lengths", "Length and angle"];

/// Walks a feature's fields, listing each and overwriting the one asked for. One walk serves both reading and
/// writing, so the two cannot disagree.
struct Walk<'a> {
    found: Vec<Parameter>,
    set: Option<(&'a str, f64)>,
    /// The keys of those that have no say in the shape just now. They can be set, and no form shows them.
    idle: Vec<String>,
}

impl<'a> Walk<'a> {
    fn over(kind: &mut FeatureKind, set: Option<(&'a str, f64)>) -> Self {
        let mut walk = Self { found: Vec::new(), set, idle: Vec::new() };
        walk.feature(kind);
        walk
    }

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

    /// `change` is told a new choice, and returns whether it could make it.
    fn choice(
        &mut self,
        label: &str,
        options: &'static [&'static str],
        now: usize,
        change: impl FnOnce(usize) -> bool,
    ) -> &mut Self {
        let mut number = now as f64;
        self.number(label, Unit::Choice(options), &mut number);
        let wanted = (0..options.len()).find(|&it| it as f64 == number && it != now);
        let value = wanted.filter(|&it| change(it)).unwrap_or(now) as f64;
        self.found.last_mut().into_iter().for_each(|last| last.value = value);
        self
    }

    /// A switch whose two states each need a word.
    fn either(&mut self, label: &str, options: &'static [&'static str; 2], value: &mut bool) -> &mut Self {
        self.choice(label, options, usize::from(*value), |chosen| {
            *value = chosen == 1;
            true
        })
    }

    fn main(&mut self) -> &mut Self {
        self.main_if(true)
    }

    fn main_if(&mut self, is_main: bool) -> &mut Self {
        self.found.last_mut().into_iter().for_each(|last| last.main = is_main);
        self
    }

    fn idle_if(&mut self, is_idle: bool, fields: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        let first = self.found.len();
        fields(self);
        self.idle.extend(self.found[first..].iter().filter(|_| is_idle).map(|it| it.key.clone()));
        self
    }

    fn extrude(&mut self, it: &mut Extrude) -> &mut Self {
        let now = match it.stop.as_ref().map(|stop| &stop.at) {
            None => usize::from(it.start.through_all),
            Some(StopAt::First) => 2,
            Some(StopAt::Last) => 3,
            Some(StopAt::Chosen(_)) => 4,
        };
        self.choice("Ends", ENDS, now, |chosen| set_end(it, chosen)).main_if(now != 0);
        // Released links have this switch, which the choice has replaced.
        let mut through_all = now == 1;
        self.idle_if(true, |walk| walk.switch("Through all", &mut through_all));
        if through_all != (now == 1) {
            set_end(it, usize::from(through_all));
        }
        self.idle_if(now != 0, |walk| walk.number("Depth", Unit::Distance, &mut it.start.depth).main());
        if let Some(stop) = &mut it.stop {
            self.number("Offset", Unit::Offset, &mut stop.offset).main();
        }
        let Extent { depth, through_all } = it.end;
        self.idle_if(through_all, |walk| walk.length("Back length", &mut it.end.depth).main_if(depth > 1e-9));
        self.switch("Back through all", &mut it.end.through_all).switch("Flip", &mut it.flip);
        self.number("Taper", Unit::Tilt, &mut it.taper[0]);
        self.idle_if(depth == 0.0 && !through_all, |walk| walk.number("Back taper", Unit::Tilt, &mut it.taper[1]));
        self.number("Slant x", Unit::Direction, &mut it.slant.x).number("Slant y", Unit::Direction, &mut it.slant.y)
    }

    fn hole(&mut self, it: &mut Hole) -> &mut Self {
        let (radius, depth) = match &mut it.shape {
            HoleShape::Simple { radius, depth } | HoleShape::Countersunk { radius, depth, .. } => (radius, depth),
            HoleShape::Counterbored { lower_radius, lower_depth, .. } => (lower_radius, lower_depth),
        };
        let through_all = it.through_all;
        self.length("Radius", radius).main().switch("Through all", &mut it.through_all);
        self.idle_if(through_all, |walk| walk.length("Depth", depth));
        match &mut it.shape {
            HoleShape::Simple { .. } => {}
            HoleShape::Counterbored { upper_radius, upper_depth, bottom_angle, .. } => {
                self.length("Bore radius", upper_radius).length("Bore depth", upper_depth);
                self.idle_if(through_all, |walk| walk.angle("Tip angle", bottom_angle));
            }
            HoleShape::Countersunk { sink_radius, sink_angle, bottom_angle, .. } => {
                self.length("Sink radius", sink_radius).angle("Sink angle", sink_angle);
                self.idle_if(through_all, |walk| walk.angle("Tip angle", bottom_angle));
            }
        }
        self.vector("Centre", Unit::Coordinate, &mut it.center)
    }

    fn chamfer(&mut self, it: &mut Chamfer) -> &mut Self {
        let now = it.slope.map_or(0, |slope| if matches!(slope.second, Second::Length(_)) { 1 } else { 2 });
        // Either kind starts as the even chamfer.
        let seconds = [None, Some(Second::Length(it.length)), Some(Second::Angle(45.0))];
        self.choice("Kind", CHAMFERS, now, |chosen| {
            let flip = it.slope.is_some_and(|slope| slope.flip);
            it.slope = seconds[chosen].map(|second| Slope { second, flip });
            true
        });
        self.length("Length", &mut it.length).main();
        let Some(Slope { second, flip }) = &mut it.slope else { return self };
        match second {
            Second::Length(length) => self.number("Second length", Unit::Thickness, length),
            Second::Angle(angle) => self.number("Angle", Unit::Acute, angle),
        };
        self.main().switch("Swap the sides", flip)
    }

    fn rectangular_pattern(&mut self, it: &mut RectangularPattern) -> &mut Self {
        self.count("Columns", &mut it.columns).main();
        self.number("Column spacing", Unit::Distance, &mut it.column_spacing).main();
        self.count("Rows", &mut it.rows).number("Row spacing", Unit::Distance, &mut it.row_spacing);
        self.idle_if(it.column_edge.is_some(), |walk| walk.vector("Column", Unit::Direction, &mut it.column_direction));
        self.idle_if(it.row_edge.is_some(), |walk| walk.vector("Row", Unit::Direction, &mut it.row_direction))
    }

    fn circular_pattern(&mut self, it: &mut CircularPattern) -> &mut Self {
        self.count("Count", &mut it.count).main().number("Step", Unit::Turn, &mut it.step).main();
        self.count("Rings", &mut it.rings).number("Ring spacing", Unit::Distance, &mut it.ring_spacing);
        self.idle_if(it.axis_edge.is_some(), |walk| {
            walk.vector("Centre", Unit::Coordinate, &mut it.center).vector("Axis", Unit::Direction, &mut it.axis)
        });
        self.switch("Turn the copies", &mut it.aligned)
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
            FeatureKind::Extrude(it) => self.extrude(it),
            FeatureKind::Revolve(it) => {
                self.angle("Angle", &mut it.start_angle).main().angle("Back angle", &mut it.end_angle);
                self.switch("Flip", &mut it.flip)
            }
            FeatureKind::Hole(it) => self.hole(it),
            FeatureKind::Fillet(it) => {
                let mut tangent = it.propagation == Propagation::Tangency;
                self.length("Radius", &mut it.radius).main().switch("Follow tangent edges", &mut tangent);
                it.propagation = if tangent { Propagation::Tangency } else { Propagation::Minimal };
                self
            }
            FeatureKind::Chamfer(it) => self.chamfer(it),
            FeatureKind::RectangularPattern(it) => self.rectangular_pattern(it),
            FeatureKind::CircularPattern(it) => self.circular_pattern(it),
            FeatureKind::Loft(it) => self.either("Sides", &["Smooth", "Ruled"], &mut it.ruled).main(),
            FeatureKind::Shell(it) => {
                let is_outward = it.outer_thickness != 0.0;
                self.number("Inner thickness", Unit::Thickness, &mut it.inner_thickness).main();
                self.number("Outer thickness", Unit::Thickness, &mut it.outer_thickness).main_if(is_outward);
                self.either("Joins", &["Sharp", "Round"], &mut it.round)
            }
            FeatureKind::Draft(it) => {
                self.number("Angle", Unit::Tilt, &mut it.angle).main();
                self.idle_if(it.neutral.is_some(), |walk| {
                    walk.vector("Origin", Unit::Coordinate, &mut it.origin);
                    walk.vector("Pull", Unit::Direction, &mut it.direction)
                })
            }
            FeatureKind::OffsetFaces(it) => self.number("Thickness", Unit::Offset, &mut it.thickness).main(),
            FeatureKind::Sketch(sketch) => {
                if let Some((key, value)) = self.set {
                    sketching::set(sketch, key, value);
                }
                self.found = sketching::parameters(sketch);
                self
            }
            FeatureKind::Sweep(_) | FeatureKind::Mirror(_) | FeatureKind::Import(_) | FeatureKind::Unknown(_) => self,
        }
    }
}

/// Takes the place of one of [`ENDS`], and returns false for the last.
fn set_end(extrude: &mut Extrude, end: usize) -> bool {
    let at = match end {
        0 | 1 => None,
        2 => Some(StopAt::First),
        3 => Some(StopAt::Last),
        _ => return false,
    };
    let offset = extrude.stop.as_ref().map_or(0.0, |stop| stop.offset);
    (extrude.stop, extrude.start.through_all) = (at.map(|at| Stop { at, offset }), end == 1);
    true
}

/// Every parameter of a feature.
pub fn list(feature: &Feature) -> Vec<Parameter> {
    Walk::over(&mut feature.kind.clone(), None).found
}

/// Those that have a say in its shape.
pub fn shown(feature: &Feature) -> Vec<Parameter> {
    let Walk { mut found, idle, .. } = Walk::over(&mut feature.kind.clone(), None);
    found.retain(|parameter| !idle.contains(&parameter.key));
    found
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
    let walk = Walk::over(&mut history.features[index].kind, Some((key, value)));
    match walk.found.iter().find(|parameter| parameter.key == key).ok_or_else(missing)? {
        Parameter { unit: Unit::Choice(options), value: now, .. } if *now != value => {
            Err(format!("{id} cannot be set to {value}. From 0, it counts these: {}.", options.join("; ")))
        }
        _ => Ok(()),
    }
}
