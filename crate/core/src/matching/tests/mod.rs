//! Tests of matching, and what they share with the tests of the schemes.

pub mod generator;
mod histories;
mod scoreboard;
mod scoring;
pub mod stories;
mod suppression;

use std::collections::BTreeMap;

use glam::{DAffine3, DVec3};

use super::matcher::Explanation;
use super::{Matched, Matcher, Method, Stage, Status};
use crate::history::{FeatureKind, FreePlane, Selection};
use crate::naming::EntityKind;
use crate::replay::Replay;
use crate::solid::Entity;
use crate::testing::{On, Part, rect};

pub fn method(id: &str) -> Method {
    method_with(id, &[])
}

pub fn method_with(id: &str, settings: &[(&str, f64)]) -> Method {
    let settings: BTreeMap<String, f64> = settings.iter().map(|&(id, value)| (id.into(), value)).collect();
    Method::new(id, &settings).unwrap()
}

/// The one entity of a kind at a point.
#[track_caller]
pub fn at(stage: &Stage, kind: EntityKind, point: impl Into<DVec3>) -> Entity {
    let point = point.into();
    match stage.model.pick(stage.model.of_kind(kind), point)[..] {
        [entity] => entity,
        ref found => panic!("expected one {kind} at {point}, found {found:?}"),
    }
}

/// The entities at some points, in the order of their ids.
#[track_caller]
pub fn all_at(stage: &Stage, kind: EntityKind, points: &[[f64; 3]]) -> Vec<Entity> {
    let mut entities: Vec<Entity> = points.iter().map(|&point| at(stage, kind, point)).collect();
    entities.sort_unstable();
    entities
}

/// Two finished parts under one scheme, whose entities are given by points on them.
pub struct Pair {
    pub method: Method,
    pub from: Replay,
    pub to: Replay,
}

impl Pair {
    pub fn new(method: Method, from: &Part, to: &Part) -> Pair {
        Pair { method, from: from.built(), to: to.built() }
    }

    pub fn reversed(self) -> Pair {
        Pair { from: self.to, to: self.from, ..self }
    }

    pub fn matcher(&self) -> Matcher<'_> {
        Matcher::new(&self.method, Stage::last(&self.from), Stage::last(&self.to))
    }

    #[track_caller]
    pub fn explain(&self, kind: EntityKind, point: [f64; 3]) -> Explanation {
        self.matcher().explain(at(&Stage::last(&self.from), kind, point))
    }

    /// Asserts the status of the entity at a point, and what it takes or, if it is ambiguous, its candidates.
    #[track_caller]
    pub fn assert(&self, kind: EntityKind, point: [f64; 3], status: Status, found: &[[f64; 3]]) {
        let row = self.explain(kind, point).row;
        let listed = if row.status == Status::Ambiguous { row.candidates } else { row.new };
        assert_eq!((row.status, listed), (status, all_at(&Stage::last(&self.to), kind, found)), "{}", row.reason);
    }
}

impl Matched {
    pub fn of(old: &Part, new: &Part, method: &Method) -> Matched {
        Matched::new(&old.built(), new.0.clone(), method)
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
