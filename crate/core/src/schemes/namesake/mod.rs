//! Our own method: lineage first, then what bounds a piece and on which side, and only then position.
//!
//! - [`lineage`] finds the candidates: the entities whose faces carry the same basic names.
//! - Those and the sought entity's own siblings are a [`family`]. Most families are one old and one new entity.
//! - In a larger one, [`bounds`], [`sides`] and [`position`] are the evidence, and [`pairing`] weighs it.
//! - [`steps`] tells the result rule by rule.
//!
//! docs/matching.md gives the rules with examples.

mod bounds;
mod family;
mod lineage;
mod pairing;
mod position;
mod sides;
mod steps;

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use glam::DVec3;
use rustc_hash::FxHashMap;

use self::family::{Family, NEW, OLD};
use self::lineage::Lineage;
use self::pairing::Pairing;
use super::{About, Finder, Scheme, Settings};
use crate::history::{Feature, FeatureKind, Shape};
use crate::matching::{Answer, Stage, Trace};
use crate::naming::BasicName;
use crate::solid::{Entity, Frame};

pub(super) struct Namesake;

impl Scheme for Namesake {
    fn about(&self) -> &'static About {
        &About {
            id: "namesake",
            title: "Namesake",
            summary: "Follows basic names, then the walls that bound a piece, then position; says so if they do not decide.",
            source: "This project, building on Mun & Han's names.",
            reading: "The names are TransCAD's. The matching is our own: it tells pieces apart by the faces that bound \
                them and by the side of those faces on which they lie, and compares positions only after that.",
            settings: &[],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        Some(stage.model.name(entity).to_string())
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        Box::new(Search { lineage: Rc::new(Lineage::new(from, to)), paired: RefCell::default() })
    }
}

struct Search<'a> {
    lineage: Rc<Lineage<'a>>,
    /// The families with several pieces, by their names. Each is worked out once.
    paired: RefCell<FxHashMap<Vec<BasicName>, Rc<Pairing<'a>>>>,
}

const ONLY: &str = "It is the only one with the same basic names.";

impl Finder for Search<'_> {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        let [from, to] = &self.lineage.stages;
        if Arc::ptr_eq(&from.model, &to.model) {
            let itself = trace.gather("Nothing up to this step was edited.", "is the very same", vec![entity]);
            return Answer::found(itself, "Nothing up to this step was edited.");
        }
        let faces = from.solid().faces_of(&entity);
        let primary =
            self.in_family(entity, faces.iter().map(|&face| from.model.primary(face).clone()).collect(), trace);
        let has_others = faces.len() > 3 || faces.iter().any(|&face| !from.model.face_name(face).merged.is_empty());
        // When a merge comes undone, the primary names may meet in a valley where they used to meet in a ridge.
        let is_poor = || primary.taken.iter().all(|&found| self.lineage.bends_otherwise(entity, found));
        if has_others && primary.undecided.is_empty() && is_poor() {
            self.by_other_names(entity, trace).unwrap_or(primary)
        } else {
            primary
        }
    }

    fn find_for(&self, entity: Entity, feature: &Feature, trace: &mut Trace) -> Answer {
        let answer = self.find(entity, trace);
        if answer.undecided.is_empty() {
            answer
        } else {
            self.under(feature, &answer.undecided, trace).unwrap_or(answer)
        }
    }
}

impl Search<'_> {
    /// Matches an entity among those whose faces carry these names.
    fn in_family(&self, entity: Entity, mut names: Vec<BasicName>, trace: &mut Trace) -> Answer {
        names.sort_unstable();
        let known = self.paired.borrow().get(&names).cloned();
        let pairing = match known {
            Some(pairing) => pairing,
            None => {
                let members = [OLD, NEW].map(|side| self.lineage.members(side, &names));
                if members[NEW].is_empty() {
                    steps::lineage(&names, &[], trace);
                    return Answer::lost("Nothing in the other model has its basic names.");
                }
                if let ([_], &[only]) = (members[OLD].as_slice(), members[NEW].as_slice())
                    && self.lineage.is_plain_pair(entity, only)
                {
                    steps::lineage(&names, &[only], trace);
                    return Answer::found(vec![only], ONLY);
                }
                let pairing = Rc::new(Pairing::new(Family::new(self.lineage.clone(), names.clone(), members)));
                self.paired.borrow_mut().insert(names, pairing.clone());
                pairing
            }
        };
        steps::tell(&pairing, entity, trace);
        pairing.answer(entity)
    }

    /// Tries the secondary names, and three faces at a time of a vertex with more. None if they find nothing either.
    fn by_other_names(&self, entity: Entity, trace: &mut Trace) -> Option<Answer> {
        let mut found: Vec<Vec<Entity>> = Vec::new();
        let mut undecided = Vec::new();
        for names in self.lineage.other_names(entity) {
            let answer = self.in_family(entity, names, trace);
            undecided.extend(answer.undecided);
            found.extend(Some(answer.taken).filter(|taken| !taken.is_empty() && !found.contains(taken)));
        }
        let is_decided = undecided.is_empty() && (found.len() == 1 || self.lineage.is_crowded(entity));
        let mut all: Vec<Entity> = found.into_iter().flatten().chain(undecided).collect();
        all.sort_unstable();
        all.dedup();
        match (all.is_empty(), is_decided) {
            (true, _) => None,
            (_, true) if self.lineage.is_crowded(entity) => Some(Answer::found(all, "Three of its faces still meet.")),
            (_, true) => Some(Answer::found(all, "Its primary name leads nowhere, but a secondary name does.")),
            _ => Some(Answer::ambiguous(all, "Its primary name leads nowhere, and its other names lead apart.")),
        }
    }

    /// A hole or a sketch has a place of its own. Of pieces that nothing else tells apart, it stands on the one there.
    fn under(&self, feature: &Feature, candidates: &[Entity], trace: &mut Trace) -> Option<Answer> {
        let solid = self.lineage.stages[NEW].solid();
        let Entity::Face(first) = candidates[0] else { return None };
        let plane = solid.carrier(first);
        let in_plane = |&it: &Entity| plane.distance(solid.point_on(it)).abs() <= solid.tolerance();
        let places: Vec<DVec3> = places(feature)?.into_iter().map(|point| plane.project(point)).collect();
        if !plane.is_plane() || !candidates.iter().all(in_plane) {
            return None;
        }
        let mut left = candidates.to_vec();
        trace.sift(
            "The candidates lie in one plane, and the feature has a place of its own on it.",
            &mut left,
            ["lies under the feature", "lies elsewhere"],
            |face| places.iter().any(|&point| solid.distance(face, point) <= solid.tolerance()),
        );
        (left.len() == 1).then(|| Answer::found(left, "Its walls do not decide, but the feature stands on this piece."))
    }
}

/// A hole's centre, or a point of each curve of a sketch.
fn places(feature: &Feature) -> Option<Vec<DVec3>> {
    match &feature.kind {
        FeatureKind::Hole(hole) => Some(vec![hole.center]),
        FeatureKind::Sketch(sketch) => {
            let frame = sketch.frame.as_ref().and_then(|it| Frame::new(it.origin, it.x, it.y))?;
            let place = |shape: Shape| match shape {
                Shape::Circle { center, .. } => center,
                Shape::Line { start, end } | Shape::Centerline { start, end } | Shape::Arc { start, end, .. } => {
                    start.midpoint(end)
                }
            };
            Some(sketch.profile().map(|curve| frame.on_plane(place(curve.shape))).collect())
        }
        _ => None,
    }
}
