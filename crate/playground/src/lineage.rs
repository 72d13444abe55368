//! How the faces of an entity were split and merged on the way through a history.
//!
//! A face's kin are the faces that carry one of its basic names. Of these, its parents are the ones that covered the
//! same ground a generation earlier. A face that was made from another, as an inner wall or a copy is, has that one
//! as its parent.

use std::sync::Arc;

use glam::DVec3;
use namesake_model::naming::{BasicName, Role};
use namesake_model::replay::{Model, Replay};
use namesake_solid::{Entity, FaceId};

use super::scene::{Generation, Kin};
use super::words::Words;

/// What the graph has room for. The first generation and the latest ones are kept.
const GENERATIONS: usize = 8;
const FACES: usize = 6;

struct Family {
    step: usize,
    model: Arc<Model>,
    faces: Vec<FaceId>,
}

impl Family {
    fn has_names_of(&self, other: &Self) -> bool {
        let same = |(&own, &theirs)| self.model.face_name(own) == other.model.face_name(theirs);
        self.faces.len() == other.faces.len() && self.faces.iter().zip(&other.faces).all(same)
    }

    /// The places in this family of the parents of a later face.
    fn parents_of(&self, later: &Model, child: FaceId) -> Vec<usize> {
        let (before, after, face) = (self.model.solid(), later.solid(), Entity::Face(child));
        let related = |parent: FaceId| {
            self.model.face_name(parent).basics().any(|basic| later.faces_carrying(basic).contains(&child))
        };
        let overlaps = |parent: FaceId| {
            let parent = Entity::Face(parent);
            let gaps = [before.distance(parent, after.point_on(face)), after.distance(face, before.point_on(parent))];
            gaps.iter().any(|&gap| gap <= after.tolerance())
        };
        let own = (0..self.faces.len()).filter(|&at| related(self.faces[at]) && overlaps(self.faces[at]));
        let born = later.face_name(child).basics().filter(|basic| self.model.faces_carrying(basic).is_empty());
        let mut parents: Vec<_> = own.chain(born.flat_map(|it| self.sources_of(it, after.point_on(face)))).collect();
        parents.sort_unstable();
        parents.dedup();
        parents
    }

    /// The places of the faces that one with this name was made from. A copy is of all the pieces, and any other face
    /// of the piece that is nearest to a point on it.
    fn sources_of(&self, basic: &BasicName, point: DVec3) -> Vec<usize> {
        let pieces = source(basic).map_or(&[][..], |source| self.model.faces_carrying(source));
        let places = (0..self.faces.len()).filter(|&at| pieces.contains(&self.faces[at]));
        let distance = |&at: &usize| self.model.solid().distance(Entity::Face(self.faces[at]), point);
        match basic.role() {
            Role::Instance { .. } => places.collect(),
            _ => places.min_by(|a, b| distance(a).total_cmp(&distance(b))).into_iter().collect(),
        }
    }
}

fn source(basic: &BasicName) -> Option<&BasicName> {
    match basic.role() {
        Role::Derived(source) | Role::Instance { seed: source, .. } => Some(source),
        _ => None,
    }
}

/// A basic name and those that it was made from, each with the step at which the next takes over from it.
fn ancestry<'a>(replay: &'a Replay, basic: &'a BasicName) -> impl Iterator<Item = (&'a BasicName, usize)> {
    std::iter::successors(Some((basic, usize::MAX)), |(it, _)| source(it).zip(replay.position(it.feature())))
}

/// The entities belong to the model after `step` features.
pub fn generations(replay: &Replay, step: usize, entities: &[Entity]) -> Vec<Generation> {
    let last = replay.model_at(step);
    let selected: Vec<_> = entities.iter().flat_map(|entity| last.solid().faces_of(entity)).copied().collect();
    let own = selected.iter().flat_map(|&face| last.face_name(face).basics());
    let basics: Vec<_> = own.flat_map(|basic| ancestry(replay, basic)).collect();
    let first = basics.iter().filter_map(|(basic, _)| replay.position(basic.feature())).min().unwrap_or(0);

    let mut families: Vec<Family> = Vec::new();
    for step in first..step {
        let model = replay.model_at(step + 1);
        let current = basics.iter().filter(|(_, until)| step < *until);
        let mut faces: Vec<_> = current.flat_map(|(basic, _)| model.faces_carrying(basic)).copied().collect();
        faces.sort_by_key(|&face| (model.primary(face).clone(), model.face_name(face).order));
        faces.dedup();
        let family = Family { step, model, faces };
        if !families.last().is_some_and(|before| before.has_names_of(&family)) {
            families.push(family);
        }
    }
    if families.len() > GENERATIONS {
        families.drain(1..=families.len() - GENERATIONS);
    }

    let mut generations = Vec::new();
    for at in 0..families.len() {
        let is_last = at + 1 == families.len();
        let Family { model, faces, .. } = &mut families[at];
        let is_selected =
            |model: &Model, face| is_last && selected.iter().any(|&it| last.face_name(it) == model.face_name(face));
        let (more, mut others) = (faces.len().saturating_sub(FACES), FACES.saturating_sub(selected.len()));
        faces.retain(|&face| {
            more == 0 || is_selected(model, face) || others.checked_sub(1).map(|left| others = left).is_some()
        });

        let family = &families[at];
        let kin = |&face: &FaceId| Kin {
            label: Words(replay).short(&family.model.name(Entity::Face(face))),
            parents: at.checked_sub(1).map_or(Vec::new(), |before| families[before].parents_of(&family.model, face)),
            selected: is_selected(&family.model, face),
        };
        let feature = replay.history().features[family.step].name.clone();
        generations.push(Generation { feature, faces: family.faces.iter().map(kin).collect(), more });
    }
    generations
}
