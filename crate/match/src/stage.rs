//! A model at one step of its history: one end of a match.

use std::sync::Arc;

use namesake_model::naming::{BasicName, FaceName};
use namesake_model::replay::{Model, Replay};
use namesake_solid::{Entity, FaceId, Frame, Solid};

use crate::descent::{first_name, moves_faces};

/// The index of the side that is matched from. It is the newer one when matching runs backwards.
pub(crate) const OLD: usize = 0;
/// The side that is matched into.
pub(crate) const NEW: usize = 1;

#[derive(Clone)]
pub struct Stage<'a> {
    pub replay: &'a Replay,
    /// How many features are done.
    pub count: usize,
    pub model: Arc<Model>,
}

impl<'a> Stage<'a> {
    /// The model after this many features, which is the one that the feature at this index sees.
    pub fn at(replay: &'a Replay, count: usize) -> Stage<'a> {
        Stage { replay, count, model: replay.model_at(count) }
    }

    pub fn last(replay: &'a Replay) -> Stage<'a> {
        Stage::at(replay, replay.steps().len())
    }

    /// For the schemes in which a face keeps for life the name that it was made with.
    pub(crate) fn with_first_names(self) -> Stage<'a> {
        if !self.replay.history().features[..self.count].iter().any(moves_faces) {
            return self;
        }
        Stage { model: Arc::new(self.model.respelled(first_name)), ..self }
    }

    pub fn solid(&self) -> &Solid {
        self.model.solid()
    }

    /// The step of the feature that made a face.
    pub fn age(&self, basic: &BasicName) -> usize {
        self.replay.position(basic.feature()).unwrap_or_default()
    }

    /// The local frame of the feature that made a face.
    pub fn frame(&self, basic: &BasicName) -> Frame {
        self.replay.frame_of(basic).unwrap_or(*self.solid().home())
    }

    /// The newest of the primary names of an entity's faces: the feature that brought the entity about.
    pub fn maker(&self, entity: Entity) -> &BasicName {
        // Faces are listed by age.
        let youngest = self.solid().faces_of(&entity).iter().max().copied();
        self.model.primary(youngest.expect("every entity has a face"))
    }

    /// Whether an entity of this stage has the same standard name as one of another.
    pub fn is_named_like(&self, own: Entity, other: &Stage, theirs: Entity) -> bool {
        let (faces, others) = (self.solid().faces_of(&own), other.solid().faces_of(&theirs));
        let is_theirs = |name: &FaceName| others.iter().any(|&face| other.model.face_name(face) == name);
        faces.len() == others.len()
            && faces.iter().all(|&face| is_theirs(self.model.face_name(face)))
            && self.model.order(own) == other.model.order(theirs)
    }

    /// The entities that have a face of their own out of each of these sets: faces for one set, edges for two, and
    /// vertices for more. They come in the order of their ids. Only the set with the fewest edges is walked.
    pub fn between(&self, sets: &[impl AsRef<[FaceId]>]) -> Vec<Entity> {
        let solid = self.solid();
        let faces = sets.iter().map(AsRef::as_ref);
        // A large set is not worth counting through.
        let cost = |set: &&[FaceId]| set.first().map_or(0, |&face| solid[face].edges.len() * set.len());
        let smallest = faces.min_by_key(cost).unwrap_or_default();
        let edges = smallest.iter().flat_map(|&face| &solid[face].edges).copied();
        let fits = |entity: &Entity| has_one_of_each(solid.faces_of(entity), sets, 0);
        let mut found: Vec<Entity> = match sets.len() {
            0 | 1 => smallest.iter().copied().map(Entity::Face).collect(),
            2 => edges.map(Entity::Edge).filter(fits).collect(),
            _ => edges.flat_map(|edge| solid[edge].ends).flatten().map(Entity::Vertex).filter(fits).collect(),
        };
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The faces that carry any name of a face of another stage, in the order of their ids.
    pub fn kin(&self, other: &Stage, face: FaceId) -> Vec<FaceId> {
        let names = other.model.face_name(face).basics();
        let mut faces: Vec<FaceId> = names.flat_map(|name| self.model.faces_carrying(name)).copied().collect();
        faces.sort_unstable();
        faces.dedup();
        faces
    }
}

/// Whether each set, which is sorted, can be given a face of its own. `used` has a bit for each face that is given.
fn has_one_of_each(faces: &[FaceId], sets: &[impl AsRef<[FaceId]>], used: u64) -> bool {
    let Some((set, rest)) = sets.split_first() else { return true };
    faces.iter().enumerate().any(|(index, face)| {
        let bit = 1_u64.checked_shl(index as u32).unwrap_or(0);
        used & bit == 0 && set.as_ref().binary_search(face).is_ok() && has_one_of_each(faces, rest, used | bit)
    })
}
