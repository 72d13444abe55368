//! Builds histories in a few lines.

use glam::{DAffine3, DVec2, DVec3};
use namesake_model::history::*;
use namesake_model::naming::EntityKind;
use namesake_model::replay::{Outcome, Replay};

/// Where a sketch lies: on a default plane moved along its normal, or on the face at a point.
#[derive(Clone, Copy)]
pub enum On {
    XY(f64),
    YZ(f64),
    ZX(f64),
    /// In the face's own frame, whose origin and x axis are those of the first sketch, projected.
    Face([f64; 3]),
}

pub fn line(start: [f64; 2], end: [f64; 2]) -> Shape {
    Shape::Line { start: start.into(), end: end.into() }
}

pub fn arc(center: [f64; 2], start: [f64; 2], end: [f64; 2]) -> Shape {
    Shape::Arc { center: center.into(), start: start.into(), end: end.into(), marked_cw: false }
}

pub fn circle(x: f64, y: f64, radius: f64) -> Vec<Shape> {
    vec![Shape::Circle { center: DVec2::new(x, y), radius }]
}

pub fn polygon(corners: &[[f64; 2]]) -> Vec<Shape> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&start, &end)| line(start, end)).collect()
}

/// `Line1` is at `y0`, and the others follow counter-clockwise.
pub fn rect(x0: f64, y0: f64, x1: f64, y1: f64) -> Vec<Shape> {
    polygon(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]])
}

/// A history in the making. The sketch of a feature `Pad1` is `Pad1Sketch`, with curves `Line1`, `Arc1`, `Circle1`, …
#[derive(Clone, Default)]
pub struct Part(pub History);

impl Part {
    /// `Pad1`, from the origin to this corner.
    pub fn block(x: f64, y: f64, z: f64) -> Part {
        Part::default().pad("Pad1", On::XY(0.0), rect(0.0, 0.0, x, y), z)
    }

    pub fn with(mut self, name: &str, kind: FeatureKind) -> Part {
        self.0.features.push(Feature::new(name, kind));
        self
    }

    pub fn sketch(mut self, name: &str, on: On, shapes: Vec<Shape>) -> Part {
        let (base, offset) = match on {
            On::XY(offset) => (Selection::object("XYPlane"), offset),
            On::YZ(offset) => (Selection::object("YZPlane"), offset),
            On::ZX(offset) => (Selection::object("ZXPlane"), offset),
            On::Face(point) => (self.pick(EntityKind::Face, point), 0.0),
        };
        let mut support = base.clone();
        if offset != 0.0 {
            support = Selection::object(format!("{name}Plane"));
            self = self.with(
                &support.entity,
                FeatureKind::OffsetPlane(OffsetPlane { base, distance: offset.abs(), flip: offset < 0.0 }),
            );
        }
        let mut counts = [0; 7];
        let curves = shapes.into_iter().map(|shape| {
            let (stem, count) = match shape {
                Shape::Line { .. } => ("Line", &mut counts[0]),
                Shape::Arc { .. } => ("Arc", &mut counts[1]),
                Shape::Circle { .. } => ("Circle", &mut counts[2]),
                Shape::Centerline { .. } => ("Centerline", &mut counts[3]),
                Shape::Ellipse(_) | Shape::EllipticArc { .. } => ("Ellipse", &mut counts[4]),
                Shape::Spline(_) => ("Spline", &mut counts[5]),
                Shape::Point(_) => ("Point", &mut counts[6]),
            };
            *count += 1;
            Curve::new(format!("{stem}{count}"), shape)
        });
        self.with(name, FeatureKind::Sketch(Sketch::new(support, None, curves.collect())))
    }

    fn sketched(self, name: &str, on: On, shapes: Vec<Shape>, kind: impl FnOnce(Selection) -> FeatureKind) -> Part {
        let sketch = format!("{name}Sketch");
        self.sketch(&sketch, on, shapes).with(name, kind(Selection::object(&sketch)))
    }

    fn extrude(self, boolean: Boolean, name: &str, on: On, shapes: Vec<Shape>, depth: f64) -> Part {
        let start = if depth.is_finite() { Extent::depth(depth.abs()) } else { Extent::THROUGH_ALL };
        self.sketched(name, on, shapes, |profile| {
            FeatureKind::Extrude(Extrude { flip: depth < 0.0, ..Extrude::new(boolean, profile, start) })
        })
    }

    /// Along the sketch's normal. A negative depth flips it.
    pub fn pad(self, name: &str, on: On, shapes: Vec<Shape>, depth: f64) -> Part {
        self.extrude(Boolean::Protrusion, name, on, shapes, depth)
    }

    /// Against the sketch's normal. A negative depth flips it, and an infinite one goes through all.
    pub fn cut(self, name: &str, on: On, shapes: Vec<Shape>, depth: f64) -> Part {
        self.extrude(Boolean::Cut, name, on, shapes, depth)
    }

    /// About the sketch's y axis, or its centerline.
    pub fn revolve(self, name: &str, boolean: Boolean, on: On, shapes: Vec<Shape>, degrees: f64) -> Part {
        self.sketched(name, on, shapes, |profile| {
            FeatureKind::Revolve(Revolve {
                boolean,
                profile,
                start_angle: degrees,
                end_angle: 0.0,
                flip: false,
                axis: None,
            })
        })
    }

    /// The profile is on the YZ plane, and the guide, `{name}Guide`, on the XY plane.
    pub fn sweep(self, name: &str, boolean: Boolean, shapes: Vec<Shape>, path: Vec<Shape>) -> Part {
        let guide = Selection::object(format!("{name}Guide"));
        let part = self.sketch(&guide.entity, On::XY(0.0), path);
        part.sketched(name, On::YZ(0.0), shapes, |profile| {
            FeatureKind::Sweep(Sweep { boolean, profile, guide, further_edges: Vec::new() })
        })
    }

    pub fn hole(self, name: &str, at: [f64; 3], shape: HoleShape) -> Part {
        let face = self.pick(EntityKind::Face, at);
        self.with(name, FeatureKind::Hole(Hole { face, center: at.into(), shape, through_all: false }))
    }

    /// Blends the edge at each point, or else the face there.
    pub fn fillet(self, name: &str, radius: f64, at: &[[f64; 3]]) -> Part {
        let targets = self.edges_or_faces(at);
        self.with(name, FeatureKind::Fillet(Fillet { targets, radius, propagation: Propagation::Tangency }))
    }

    pub fn chamfer(self, name: &str, length: f64, at: &[[f64; 3]]) -> Part {
        let targets = self.edges_or_faces(at);
        self.with(name, FeatureKind::Chamfer(Chamfer { targets, length, marked_angle: false, slope: None }))
    }

    /// A count and a spacing along x, then along y.
    pub fn grid(
        self,
        name: &str,
        target: &str,
        (columns, column_spacing): (i32, f64),
        (rows, row_spacing): (i32, f64),
    ) -> Part {
        let (targets, column_direction, row_direction) =
            (vec![Selection::new(SelectionKind::Feature, target)], DVec3::X, DVec3::Y);
        let pattern = RectangularPattern {
            targets,
            column_direction,
            row_direction,
            columns,
            column_spacing,
            rows,
            row_spacing,
            column_edge: None,
            row_edge: None,
        };
        self.with(name, FeatureKind::RectangularPattern(pattern))
    }

    /// About the z axis.
    pub fn ring(self, name: &str, target: &str, count: i32, step: f64) -> Part {
        let targets = vec![Selection::new(SelectionKind::Feature, target)];
        let pattern = CircularPattern {
            targets,
            center: DVec3::ZERO,
            axis: DVec3::Z,
            count,
            step,
            rings: 1,
            ring_spacing: 0.0,
            aligned: true,
            axis_edge: None,
        };
        self.with(name, FeatureKind::CircularPattern(pattern))
    }

    /// In a plane with this name, or in a face.
    pub fn mirror(self, name: &str, targets: &[&str], plane: Selection) -> Part {
        let targets = targets.iter().map(|&target| Selection::new(SelectionKind::Feature, target)).collect();
        self.with(name, FeatureKind::Mirror(Mirror { targets, plane }))
    }

    /// Inside and outside, with sharp joins, open at the face at each point.
    pub fn shell(self, name: &str, [inner_thickness, outer_thickness]: [f64; 2], open: &[[f64; 3]]) -> Part {
        let faces = self.faces(open);
        self.with(name, FeatureKind::Shell(Shell { faces, inner_thickness, outer_thickness, round: false }))
    }

    /// About the XY plane, so that the part narrows along z.
    pub fn draft(self, name: &str, angle: f64, at: &[[f64; 3]]) -> Part {
        let (faces, neutral) = (self.faces(at), Some(Selection::object("XYPlane")));
        self.with(
            name,
            FeatureKind::Draft(Draft { faces, origin: DVec3::ZERO, direction: DVec3::ZERO, angle, neutral }),
        )
    }

    pub fn offset(self, name: &str, thickness: f64, at: &[[f64; 3]]) -> Part {
        let faces = self.faces(at);
        self.with(name, FeatureKind::OffsetFaces(OffsetFaces { faces, thickness }))
    }

    /// Changes the last feature.
    pub fn set(mut self, change: impl FnOnce(&mut FeatureKind)) -> Part {
        change(&mut self.0.features.last_mut().expect("there is a feature").kind);
        self
    }

    /// Changes a feature.
    pub fn edit(mut self, name: &str, change: impl FnOnce(&mut Feature)) -> Part {
        change(self.0.features.iter_mut().find(|feature| feature.name == name).expect("the feature exists"));
        self
    }

    pub fn replay(&self) -> Replay {
        Replay::new(self.0.clone())
    }

    /// The replay, in which no feature may fail.
    pub fn built(&self) -> Replay {
        let replay = self.replay();
        replay.steps().iter().for_each(|step| assert_ne!(step.outcome, Outcome::Failed, "{}", step.message));
        replay
    }

    /// Selects, by name, the one entity at a point of the model so far.
    pub fn pick(&self, kind: EntityKind, point: [f64; 3]) -> Selection {
        Part::select(&self.replay(), &[kind], point)
    }

    fn faces(&self, points: &[[f64; 3]]) -> Vec<Selection> {
        let replay = self.replay();
        points.iter().map(|&point| Part::select(&replay, &[EntityKind::Face], point)).collect()
    }

    fn edges_or_faces(&self, points: &[[f64; 3]]) -> Vec<Selection> {
        let replay = self.replay();
        points.iter().map(|&point| Part::select(&replay, &[EntityKind::Edge, EntityKind::Face], point)).collect()
    }

    fn select(replay: &Replay, kinds: &[EntityKind], point: [f64; 3]) -> Selection {
        let model = replay.model();
        match kinds
            .iter()
            .map(|&kind| model.pick(model.of_kind(kind), point.into()))
            .find(|found| !found.is_empty())
            .as_deref()
        {
            Some(&[entity]) => Selection::named(&model.name(entity)),
            other => panic!("expected one of {kinds:?} at {point:?}, found {other:?}"),
        }
    }
}

impl Part {
    /// A slot 4 wide and 5 deep, from `x` on, across a block that is 20 high and at most 40 wide.
    pub fn slot(self, name: &str, x: f64) -> Part {
        self.cut(name, On::XY(20.0), rect(x, -5.0, x + 4.0, 45.0), 5.0)
    }

    /// Adds the last feature of another part as it stands, so that its references are those of before the edit.
    pub fn ending_as(mut self, old: &Part) -> Part {
        self.0.features.extend(old.0.features.last().cloned());
        self
    }

    /// Moves a part that is sketched on the XY plane and on planes offset from it.
    pub fn placed(self, motion: DAffine3) -> Part {
        let turn = |direction: &mut DVec3| *direction = motion.transform_vector3(*direction);
        let plane = FreePlane { origin: motion.translation, x: motion.x_axis, y: motion.y_axis, flip: false };
        let mut placed = Part::default().with("Base", FeatureKind::FreePlane(plane));
        for mut feature in self.0.features {
            feature.selections_mut().filter(|it| it.entity == "XYPlane").for_each(|it| *it = Selection::object("Base"));
            match &mut feature.kind {
                FeatureKind::Hole(hole) => hole.center = motion.transform_point3(hole.center),
                FeatureKind::RectangularPattern(grid) => {
                    turn(&mut grid.column_direction);
                    turn(&mut grid.row_direction);
                }
                FeatureKind::CircularPattern(ring) => {
                    ring.center = motion.transform_point3(ring.center);
                    turn(&mut ring.axis);
                }
                _ => {}
            }
            placed.0.features.push(feature);
        }
        placed
    }
}
