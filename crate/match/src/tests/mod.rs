//! Tests of matching, and what they share with the tests of the schemes.

mod descent;
pub mod generator;
mod histories;
mod laws;
mod scoreboard;
mod scoring;
pub mod stories;
mod suppression;

use std::collections::BTreeMap;

use glam::DVec3;
use namesake_model::naming::EntityKind;
use namesake_model::replay::Replay;
use namesake_solid::Entity;
use namesake_testing::Part;

use super::matcher::Explanation;
use super::{Matched, Matcher, Method, Stage, Status};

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

/// To open an edit in the playground, or with `namesake match`.
fn link(old: &Replay, new: &Replay) -> String {
    let [old, new] = [old, new].map(|replay| (**replay.history()).clone());
    format!("#{}", namesake_formats::link::write(&namesake_formats::Case::new(old, new)))
}
