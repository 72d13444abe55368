//! Which faces of the two models are related by their basic names.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use glam::DVec3;
use namesake_model::naming::{BasicName, Pair, Role};
use namesake_solid::{Carrier, Entity, FaceId, Sets};
use rustc_hash::{FxHashMap, FxHashSet};

use super::view::View;
use crate::{Alignment, NEW, OLD, Stage};

pub(super) struct Lineage<'a> {
    pub stages: [View<'a>; 2],
    alignment: Arc<Alignment>,
    walls: OnceCell<Walls>,
    /// For the name of an old blend that the new model lacks, the name that it has there.
    renamed_blends: RefCell<FxHashMap<BasicName, Option<BasicName>>>,
    kin: RefCell<FxHashMap<FaceId, Rc<[FaceId]>>>,
}

/// A face as a neighbour. Faces of either model that share a basic name, directly or through others, are one wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Wall(pub u32);

struct Walls {
    of_face: [Vec<Wall>; 2],
    /// For each wall that both models have: a face of it in each, and whether it is turned over.
    common: Vec<Option<([FaceId; 2], OnceCell<bool>)>>,
}

impl<'a> Lineage<'a> {
    pub fn new(stages: [View<'a>; 2], alignment: Arc<Alignment>) -> Lineage<'a> {
        let (renamed_blends, kin) = Default::default();
        Lineage { stages, alignment, walls: OnceCell::new(), renamed_blends, kin }
    }

    /// The faces of one model that carry a name of the old model.
    pub fn carrying(&self, side: usize, name: &BasicName) -> &[FaceId] {
        let model = &self.stages[side].model;
        match model.faces_carrying(name) {
            [] if side == NEW => self.renamed_blend(name).map_or(&[], |name| model.faces_carrying(&name)),
            faces => faces,
        }
    }

    /// The entities of one model whose faces carry these names.
    pub fn members(&self, side: usize, names: &[BasicName]) -> Vec<Entity> {
        let faces = |name| self.carrying(side, name);
        match names {
            [a] => self.stages[side].between(&[faces(a)]),
            [a, b] => self.stages[side].between(&[faces(a), faces(b)]),
            _ => self.stages[side].between(&names.iter().map(faces).collect::<Vec<_>>()),
        }
    }

    /// Whether an old and a new entity, each alone with its names, are one without further evidence. They are unless
    /// they may be different branches of where curved faces meet, or are related only through a merge.
    pub fn is_plain_pair(&self, old: Entity, new: Entity) -> bool {
        let [from, to] = &self.stages;
        let faces = from.solid().faces_of(&old);
        let is_primary = |&face: &FaceId| {
            to.solid().faces_of(&new).iter().any(|&other| to.model.primary(other) == from.model.primary(face))
        };
        let is_flat = || faces.iter().all(|&face| from.solid().carrier(face).is_plane());
        match old {
            Entity::Face(_) => true,
            Entity::Edge(edge) => faces.iter().all(is_primary) && (from.solid()[edge].ends[0].is_none() || is_flat()),
            Entity::Vertex(_) => is_flat(),
        }
    }

    /// Whether an old edge is a ridge and a new one a valley, or the reverse, though neither face is turned over.
    pub fn bends_otherwise(&self, old: Entity, new: Entity) -> bool {
        let (Entity::Edge(before), Entity::Edge(after)) = (old, new) else { return false };
        let [from, to] = [OLD, NEW].map(|side| self.stages[side].solid());
        from.is_convex(before).zip(to.is_convex(after)).is_some_and(|(a, b)| a != b)
            && !from[before].faces.iter().any(|&face| self.is_turned(self.wall(OLD, face)))
    }

    /// Whether a merge has given a new edge the names of an old one, though it is another that bends as it does.
    pub fn is_lent_its_names(&self, old: Entity, new: Entity) -> bool {
        let [from, to] = &self.stages;
        let is_merged = |&face: &FaceId| !to.model.face_name(face).merged.is_empty();
        let faces = to.solid().faces_of(&new);
        let others = || from.between(&faces.iter().map(|&face| from.kin(to, face)).collect::<Vec<_>>());
        faces.iter().any(is_merged)
            && self.bends_otherwise(old, new)
            && others().into_iter().any(|other| !self.bends_otherwise(other, new))
    }

    /// Whether a new edge lies along an old one, once it is dropped onto the old one's surfaces.
    pub fn lies_along(&self, old: Entity, new: Entity) -> bool {
        let [from, to] = [OLD, NEW].map(|side| self.stages[side].solid());
        let carriers: Vec<Carrier> = from.faces_of(&old).iter().map(|&face| from.carrier(face)).collect();
        from.distance(old, land(to.point_on(new), &carriers)) <= from.least_detail()
    }

    /// Whether an old entity is a vertex of more than three faces, which an edit can draw out into several.
    pub fn is_crowded(&self, entity: Entity) -> bool {
        self.stages[OLD].solid().faces_of(&entity).len() > 3
    }

    /// The lists of names, other than its primary ones, that lead from an old entity to a new one. For each new
    /// entity, each face gives its oldest name that will do.
    pub fn other_names(&self, entity: Entity) -> Vec<Vec<BasicName>> {
        let [from, to] = &self.stages;
        let faces = from.solid().faces_of(&entity);
        let groups: Vec<Vec<FaceId>> =
            if self.is_crowded(entity) { triples(faces).collect() } else { vec![faces.to_vec()] };
        let mut lists: Vec<Vec<BasicName>> = Vec::new();
        for group in groups {
            for candidate in to.between(&group.iter().map(|&face| self.kin(face)).collect::<Vec<_>>()) {
                let theirs = to.solid().faces_of(&candidate);
                let is_carried =
                    |name: &&BasicName| theirs.iter().any(|it| self.carrying(NEW, name).binary_search(it).is_ok());
                let oldest = |&face: &FaceId| from.model.face_name(face).basics().find(is_carried).cloned();
                let names: Vec<BasicName> = group.iter().filter_map(oldest).collect();
                let is_primary = names.iter().eq(faces.iter().map(|&face| from.model.primary(face)));
                if !is_primary && !lists.contains(&names) {
                    lists.push(names);
                }
            }
        }
        lists
    }

    pub fn wall(&self, side: usize, face: FaceId) -> Wall {
        self.walls().of_face[side][face.0 as usize]
    }

    /// A wall that only one model has is no evidence for or against anything.
    pub fn is_common(&self, wall: Wall) -> bool {
        self.walls().common[wall.0 as usize].is_some()
    }

    /// Whether the edit put the material on the wall's other side, as flipping a pad does to its caps. That mirrors
    /// the order of the faces around it, which then proves nothing.
    pub fn is_turned(&self, wall: Wall) -> bool {
        let Some((faces, is_turned)) = &self.walls().common[wall.0 as usize] else { return false };
        *is_turned.get_or_init(|| {
            let name = self.stages[OLD].model.primary(faces[OLD]);
            let [before, after] = [OLD, NEW].map(|side| self.stages[side].solid().carrier(faces[side]));
            if !before.is_plane() || !after.is_plane() {
                return before.flipped != after.flipped;
            }
            let [from, to] = [OLD, NEW].map(|side| self.stages[side].frame(name));
            from.local_direction(before.normal(from.origin)).dot(to.local_direction(after.normal(to.origin))) < 0.0
        })
    }

    fn kin(&self, face: FaceId) -> Rc<[FaceId]> {
        let [from, to] = &self.stages;
        self.kin.borrow_mut().entry(face).or_insert_with(|| to.kin(from, face).into()).clone()
    }

    fn walls(&self) -> &Walls {
        self.walls.get_or_init(|| {
            let counts = [OLD, NEW].map(|side| self.stages[side].solid().faces().len());
            let number = |side: usize, face: FaceId| (side * counts[OLD]) as u32 + face.0;
            let mut sets = Sets::new(counts[OLD] + counts[NEW]);
            let mut bridges = Vec::new();
            for side in [OLD, NEW] {
                let model = &self.stages[side].model;
                for face in model.solid().faces() {
                    for name in model.face_name(face).basics() {
                        sets.join(number(side, face), number(side, model.faces_carrying(name)[0]));
                        if let (OLD, Some(&heir)) = (side, self.carrying(NEW, name).first()) {
                            sets.join(number(OLD, face), number(NEW, heir));
                            bridges.push([face, heir]);
                        }
                    }
                }
            }
            let of_face = [OLD, NEW].map(|side| {
                self.stages[side].solid().faces().map(|face| Wall(sets.root(number(side, face)))).collect::<Vec<_>>()
            });
            let mut common = vec![None; counts[OLD] + counts[NEW]];
            for faces in bridges {
                common[of_face[OLD][faces[OLD].0 as usize].0 as usize].get_or_insert((faces, OnceCell::new()));
            }
            Walls { of_face, common }
        })
    }

    /// A blend is named after the primary names of its edge's faces, so a merge of those renames it.
    fn renamed_blend(&self, name: &BasicName) -> Option<BasicName> {
        let (Role::Blend(pairs) | Role::Corner(pairs)) = name.role() else { return None };
        let [from, to] = &self.stages;
        let find = || {
            let step = from.replay.position(name.feature())?;
            let steps = [step, self.alignment.new_step(step).filter(|&it| step < from.count && it < to.count)?];
            let stages = [OLD, NEW].map(|side| Stage::at(self.stages[side].replay, steps[side]));
            let [before, after] = View::both(&stages, &self.alignment.bridge(stages.each_ref()).by_name);
            let is_fresh = |it: &&BasicName| it.feature() == name.feature() && from.model.faces_carrying(it).is_empty();
            let mut fresh: Vec<&BasicName> =
                to.solid().faces().map(|face| to.model.primary(face)).filter(is_fresh).collect();
            fresh.dedup();
            fresh.first()?;
            let heirs: Vec<FxHashSet<Pair>> = pairs.iter().map(|pair| heirs(pair, &before, &after)).collect();
            fresh.retain(|other| match (name.role(), other.role()) {
                (Role::Blend(_), Role::Blend(theirs)) | (Role::Corner(_), Role::Corner(theirs)) => {
                    heirs.iter().all(|heirs| theirs.iter().any(|pair| heirs.contains(pair)))
                        && theirs.iter().all(|pair| heirs.iter().any(|heirs| heirs.contains(pair)))
                }
                _ => false,
            });
            (fresh.len() == 1).then(|| fresh[0].clone())
        };
        self.renamed_blends.borrow_mut().entry(name.clone()).or_insert_with(find).clone()
    }
}

/// What a blend would call, in one stage, the faces that it calls `pair` in another.
fn heirs(pair: &Pair, before: &Stage, after: &Stage) -> FxHashSet<Pair> {
    let is_meant = |name: &BasicName| name.feature() == pair.feature && name.pair() == *pair;
    let meant = before.solid().faces().filter(|&face| is_meant(before.model.primary(face)));
    meant.flat_map(|face| after.kin(before, face)).map(|face| after.model.primary(face).pair()).collect()
}

/// The point near this one where some surfaces meet. Projecting on each in turn closes in on it.
pub(super) fn land(point: DVec3, carriers: &[Carrier]) -> DVec3 {
    /// Enough to gain three digits where two surfaces meet at 30°.
    const ROUNDS: usize = 24;
    let turns = if carriers.len() > 1 { ROUNDS * carriers.len() } else { 1 };
    carriers.iter().cycle().take(turns).fold(point, |at, it| it.project(at))
}

/// Three faces in a row, from each face around a vertex.
fn triples(faces: &[FaceId]) -> impl Iterator<Item = Vec<FaceId>> {
    (0..faces.len()).map(|first| faces.iter().cycle().skip(first).take(3).copied().collect())
}
