//! Finds what lies at a point or along a ray.

use glam::DVec3;
use namesake_model::naming::EntityKind;
use namesake_model::replay::Model;
use namesake_solid::{Entity, Solid};

/// How far from an entity a recorded click can be, as a share of the part's size: a few pixels.
const CLICK: f64 = 0.02;
/// How far the facets can be from the exact entity, likewise.
const SAG: f64 = 2e-3;

/// In millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pick {
    pub kind: EntityKind,
    pub point: DVec3,
    /// The ray's unit direction and its radius.
    pub ray: Option<(DVec3, f64)>,
}

impl Pick {
    /// Several entities come back only if they are equally near.
    pub fn find(&self, model: &Model) -> Vec<Entity> {
        let solid = model.solid();
        let reach = |entity| match self.ray {
            Some((direction, radius)) => self.along_ray(solid, entity, direction, radius),
            None => Some(solid.distance(entity, self.point)).filter(|&gap| gap < CLICK * solid.size()),
        };
        let hits: Vec<_> = model.of_kind(self.kind).into_iter().filter_map(|it| Some((it, reach(it)?))).collect();
        let nearest = hits.iter().map(|hit| hit.1).fold(f64::INFINITY, f64::min);
        hits.into_iter().filter(|hit| hit.1 <= nearest + solid.tolerance()).map(|hit| hit.0).collect()
    }

    /// How far the entity is from the ray's start, if the ray meets it. A recorded ray starts on what was clicked.
    fn along_ray(&self, solid: &Solid, entity: Entity, direction: DVec3, radius: f64) -> Option<f64> {
        let (gap, slack) = (solid.distance(entity, self.point), SAG * solid.size());
        match entity {
            _ if gap < 10.0 * solid.tolerance() => Some(gap),
            Entity::Face(face) => {
                let mesh = solid.face_mesh(face);
                let triangles =
                    mesh.triangles.iter().map(|it| it.map(|corner| mesh.points[corner as usize] - self.point));
                let depths = triangles.filter_map(|triangle| entry_depth(triangle, direction));
                depths.filter(|&depth| depth > -slack).map(|depth| depth.max(gap)).min_by(f64::total_cmp)
            }
            _ if gap <= radius => Some(gap),
            Entity::Edge(edge) => {
                let points: Vec<_> = solid.polyline(edge).map(|point| point - self.point).collect();
                let passing = points.windows(2).map(|ends| nearest_to_ray(ends[0], ends[1], direction));
                let within = |point: &DVec3| {
                    point.dot(direction) > -radius && point.reject_from_normalized(direction).length() <= radius + slack
                };
                passing.filter(within).map(DVec3::length).min_by(f64::total_cmp)
            }
            Entity::Vertex(_) => None,
        }
    }
}

/// How far along a ray from the origin it enters a triangle's front.
fn entry_depth([a, b, c]: [DVec3; 3], direction: DVec3) -> Option<f64> {
    let normal = (b - a).cross(c - a);
    let inside = [(a, b), (b, c), (c, a)].iter().all(|(from, to)| from.cross(*to).dot(direction) <= 1e-12);
    (inside && normal.dot(direction) < 0.0).then(|| normal.dot(a) / normal.dot(direction))
}

/// The point of a segment that is nearest to the line through the origin along `direction`.
fn nearest_to_ray(start: DVec3, end: DVec3, direction: DVec3) -> DVec3 {
    let [from, along] = [start, end - start].map(|vector| vector.reject_from_normalized(direction));
    start.lerp(end, (-from.dot(along) / along.length_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0))
}
