//! Traces an entity over a model.

use glam::DVec3;
use namesake_solid::{Entity, Solid};

use super::scene::{Mark, MarkRole};

/// More marks of one kind would hide the model.
pub const MOST: usize = 60;

pub fn mark(role: MarkRole, text: impl Into<String>, at: DVec3, lines: impl IntoIterator<Item = Vec<DVec3>>) -> Mark {
    let single = |point: DVec3| point.to_array().map(|it| it as f32);
    let lines = lines.into_iter().map(|line| line.into_iter().map(single).collect()).collect();
    Mark { role, lines, text: text.into(), at: single(at) }
}

/// Traces an entity, or the boundary of a face.
pub fn outline(solid: &Solid, entity: Entity, role: MarkRole, text: &str) -> Mark {
    let lines = match entity {
        Entity::Face(face) => solid[face].edges.iter().take(MOST).map(|&edge| solid.polyline(edge).collect()).collect(),
        Entity::Edge(edge) => vec![solid.polyline(edge).collect()],
        Entity::Vertex(vertex) => vec![vec![solid.point(vertex)]],
    };
    mark(role, text, middle(solid, entity), lines)
}

/// The centroid, if it lies on the entity, and otherwise a point that does.
pub fn middle(solid: &Solid, entity: Entity) -> DVec3 {
    let centroid = solid.measure(entity).centroid;
    if solid.distance(entity, centroid) <= solid.tolerance() { centroid } else { solid.point_on(entity) }
}
