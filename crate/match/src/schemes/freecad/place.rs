//! FreeCAD's comparisons of an old element's geometry with a new one's.

use namesake_solid::{EdgeId, Entity, FaceId, Frame, Range, Solid};

/// An entity with the solid that it belongs to.
pub(super) type Placed<'a> = (&'a Solid, Entity);

pub(super) type Test = fn(Placed, Placed) -> bool;

/// Equal vertices and an equal curve; for a face, an equal surface and outer wire. Holes in a face do not count.
pub(super) fn is_same(a: Placed, b: Placed) -> bool {
    let gap = a.0.least_detail();
    let [own, other] = [a, b].map(|(solid, entity)| solid.range(entity, &Frame::WORLD));
    if own.min.distance(other.min) > gap || own.max.distance(other.max) > gap {
        return false;
    }
    match (a.1, b.1) {
        (Entity::Face(own), Entity::Face(other)) => {
            let (own, other) = (outer_wire(a.0, own), outer_wire(b.0, other));
            let has_equal = |&edge| other.iter().any(|&it| is_same((a.0, Entity::Edge(edge)), (b.0, Entity::Edge(it))));
            is_on_same_surface(a, b) && own.len() == other.len() && own.iter().all(has_equal)
        }
        _ => {
            b.0.distance(b.1, a.0.point_on(a.1)) <= gap && (a.0.measure(a.1).size - b.0.measure(b.1).size).abs() <= gap
        }
    }
}

/// Whether a sketch would lie as it did.
pub(super) fn is_on_same_surface(a: Placed, b: Placed) -> bool {
    let [own, other] = [a, b].map(|(solid, entity)| solid.carrier(solid.faces_of(&entity)[0]));
    let inside = a.0.point_on(a.1);
    let is_on = |point| other.distance(point).abs() <= a.0.least_detail();
    is_on(inside) && a.0.outline(a.1).into_iter().all(is_on) && own.normal(inside).dot(other.normal(inside)) > 0.0
}

/// Whether a datum point at the centre of mass would lie as it did.
pub(super) fn has_same_centre(a: Placed, b: Placed) -> bool {
    a.0.measure(a.1).centroid.distance(b.0.measure(b.1).centroid) <= a.0.least_detail()
}

/// The edges of a face's widest loop. A drilled wall has two such, which a seam would join into one wire.
pub(super) fn outer_wire(solid: &Solid, face: FaceId) -> Vec<EdgeId> {
    let loops = crate::schemes::surroundings::edge_loops(solid, face);
    let width = |edges: &Vec<EdgeId>| Range::of(edges.iter().flat_map(|&edge| solid.polyline(edge))).diagonal();
    let widest = loops.iter().map(width).fold(0.0, f64::max);
    loops.into_iter().filter(|edges| width(edges) >= widest - solid.least_detail()).flatten().collect()
}
