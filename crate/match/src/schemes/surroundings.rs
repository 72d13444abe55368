//! What lies around an entity. Several schemes name an entity by this.

use namesake_model::naming::BasicName;
use namesake_solid::{EdgeId, Entity, FaceId, Solid};
use rustc_hash::FxHashSet;

use crate::Stage;

/// The faces that bound an entity, each once: a face's neighbours, those that end an edge, and those that end the
/// edges of a vertex.
pub(super) fn bounding(solid: &Solid, entity: Entity) -> Vec<FaceId> {
    let mut faces: Vec<FaceId> = match entity {
        Entity::Face(face) => solid[face].edges.iter().map(|&edge| solid[edge].across(face)).collect(),
        Entity::Edge(edge) => end_faces(solid, edge).concat(),
        Entity::Vertex(vertex) => {
            solid[vertex].edges.iter().flat_map(|&edge| end_faces(solid, edge).concat()).collect()
        }
    };
    faces.retain(|face| !solid.faces_of(&entity).contains(face));
    faces.sort_unstable();
    faces.dedup();
    faces
}

/// The primary names of some faces, in text order, each once.
pub(super) fn primaries(stage: &Stage, faces: &[FaceId]) -> Vec<BasicName> {
    let mut names: Vec<BasicName> = faces.iter().map(|&face| stage.model.primary(face).clone()).collect();
    names.sort_unstable();
    names.dedup();
    names
}

/// The primary names of the faces around something, in their order, from the least.
pub(super) fn cycle(stage: &Stage, faces: &[FaceId]) -> Vec<BasicName> {
    let mut names: Vec<BasicName> = faces.iter().map(|&face| stage.model.primary(face).clone()).collect();
    let least = (0..names.len()).min_by_key(|&at| (&names[at], &names[(at + 1) % names.len()]));
    names.rotate_left(least.unwrap_or_default());
    names
}

/// The further faces at an edge's start and at its end.
fn end_faces(solid: &Solid, edge: EdgeId) -> [Vec<FaceId>; 2] {
    let further = |face: &FaceId| !solid[edge].faces.contains(face);
    solid[edge].ends.map(|end| end.iter().flat_map(|&vertex| &solid[vertex].faces).copied().filter(further).collect())
}

/// The names of the further faces at an edge's start and end, when it runs with the face named `left` on its left.
pub(super) fn ends(stage: &Stage, edge: EdgeId, left: &BasicName) -> [Vec<BasicName>; 2] {
    let mut ends = end_faces(stage.solid(), edge).map(|faces| primaries(stage, &faces));
    if stage.model.faces_carrying(left).binary_search(&stage.solid()[edge].faces[0]).is_err() {
        ends.reverse();
    }
    ends
}

/// A face's neighbours, loop by loop, in the order in which one meets them with the face on one's left.
pub(super) fn loops(solid: &Solid, face: FaceId) -> Vec<Vec<FaceId>> {
    let end = |edge: EdgeId, last: bool| solid[edge].ends[usize::from(last == (solid[edge].faces[0] == face))];
    let next = |&edge: &EdgeId| {
        let vertex = end(edge, true)?;
        solid[vertex]
            .edges
            .iter()
            .copied()
            .find(|&it| solid[it].faces.contains(&face) && end(it, false) == Some(vertex))
    };
    let mut seen = FxHashSet::default();
    let walk = |&first: &EdgeId| -> Vec<FaceId> {
        let edges = std::iter::successors(Some(first), next).take_while(|&edge| seen.insert(edge));
        edges.map(|edge| solid[edge].across(face)).collect()
    };
    solid[face].edges.iter().map(walk).filter(|faces| !faces.is_empty()).collect()
}

/// The faces whose primary name this is. A scheme that records no merges knows no others.
pub(super) fn pieces(stage: &Stage, name: &BasicName) -> Vec<FaceId> {
    stage.model.faces_carrying(name).iter().copied().filter(|&face| stage.model.primary(face) == name).collect()
}

/// The entities of `to` whose faces have the same primary names as those of an entity of `from`.
pub(super) fn namesakes(from: &Stage, entity: Entity, to: &Stage) -> Vec<Entity> {
    let faces = from.solid().faces_of(&entity);
    let mut found = between(from, entity, to, |face| pieces(to, from.model.primary(face)));
    found.retain(|it| to.solid().faces_of(it).len() == faces.len());
    found
}

/// The entities of `to` between the faces that each face of an entity of `from` comes to. A vertex with further
/// faces counts only if there is none without.
pub(super) fn between(
    from: &Stage,
    entity: Entity,
    to: &Stage,
    mut matched: impl FnMut(FaceId) -> Vec<FaceId>,
) -> Vec<Entity> {
    let faces = from.solid().faces_of(&entity);
    let mut found = to.between(&faces.iter().map(|&face| matched(face)).collect::<Vec<_>>());
    let has_no_more = |it: &Entity| to.solid().faces_of(it).len() == faces.len();
    if found.iter().any(has_no_more) {
        found.retain(has_no_more);
    }
    found
}

/// The faces among some entities.
pub(super) fn faces(entities: &[Entity]) -> Vec<FaceId> {
    entities.iter().filter_map(|&it| if let Entity::Face(face) = it { Some(face) } else { None }).collect()
}

/// Whether another edge or vertex lies on the very same faces.
pub(super) fn has_twin(stage: &Stage, entity: Entity) -> bool {
    !stage.model.order(entity).is_only()
}
