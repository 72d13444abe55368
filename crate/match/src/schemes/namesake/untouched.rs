//! A short cut for all that an edit leaves alone, which is most of a large model. It needs no names and no geometry.
//!
//! If each face of an edge or vertex has one plain heir, and only one such entity lies on those faces in either model,
//! the full rules would pair the two as well. A test holds the two ways to that.

use namesake_solid::{Entity, FaceId, Solid};

/// The face that an old face plainly is in the new model.
#[derive(Clone, Copy)]
pub(super) struct Heir {
    pub face: FaceId,
    /// It is one of several pieces, and its boundary has not changed. Otherwise it is alone with its names.
    pub is_piece: bool,
    pub is_flat: bool,
}

/// The new edge or vertex that an old one plainly is, and whether it lies on one of several pieces.
pub(super) fn untouched(
    [old, new]: [&Solid; 2],
    entity: Entity,
    heir: impl Fn(FaceId) -> Option<Heir>,
) -> Option<(Entity, bool)> {
    let faces = old.faces_of(&entity);
    let (mut heirs, mut is_on_piece) = ([FaceId(0); 3], false);
    let heirs = heirs.get_mut(..faces.len())?;
    let is_closed = matches!(entity, Entity::Edge(edge) if old[edge].ends[0].is_none());
    for (slot, &face) in heirs.iter_mut().zip(faces) {
        // Curved faces can meet in two places, and an edit can trade one for the other.
        let heir = heir(face).filter(|it| it.is_flat || is_closed)?;
        (*slot, is_on_piece) = (heir.face, is_on_piece || heir.is_piece);
    }
    only_on(old, faces)?;
    Some((only_on(new, heirs)?, is_on_piece))
}

/// The edge between two faces, or the vertex of three, if there is exactly one.
fn only_on(solid: &Solid, faces: &[FaceId]) -> Option<Entity> {
    let at = (0..faces.len()).min_by_key(|&at| solid[faces[at]].edges.len())?;
    let (first, second) = (faces[at], faces[(at + 1) % faces.len()]);
    let edges = solid[first].edges.iter().copied().filter(|&edge| solid[edge].across(first) == second);
    if faces.len() == 2 {
        return only(edges).map(Entity::Edge);
    }
    let third = faces[(at + 2) % 3];
    let ends = edges.flat_map(|edge| solid[edge].ends).flatten();
    only(ends.filter(|&vertex| solid[vertex].faces.contains(&third))).map(Entity::Vertex)
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
