//! Points on entities, and the distance to them.

use glam::DVec3;

use super::refine::Meeting;
use super::tolerance::TOO_SHALLOW;
use super::triangle::{area_vector, centroid, nearest, nearest_on_segment, nearest_on_triangle};
use super::{Axis, EdgeId, Entity, FaceId, Solid};

impl Solid {
    /// A point well inside a face, halfway along an edge, or at a vertex: where a person would click.
    pub fn point_on(&self, entity: Entity) -> DVec3 {
        self.home.point(match entity {
            Entity::Face(face) => self.inside(face),
            Entity::Edge(edge) => self.halfway(edge).0,
            Entity::Vertex(vertex) => self[vertex].point,
        })
    }

    pub(super) fn inside(&self, face: FaceId) -> DVec3 {
        // Twice the area over the perimeter is the radius of the inscribed circle.
        let room = |t @ [a, b, c]: [DVec3; 3]| {
            area_vector(t).length() / (a.distance(b) + b.distance(c) + c.distance(a) + self.tolerance())
        };
        let roomiest = self.placed_triangles(face).max_by(|a, b| room(*a).total_cmp(&room(*b)));
        self[face].carrier.project(roomiest.map_or(self[face].rough.centre(), centroid))
    }

    /// The faces that a ray crosses, each with how far along it that is, the nearest first.
    pub fn crossings(&self, ray: &Axis) -> Vec<(f64, FaceId)> {
        let (ray, mut found) = (ray.moved(&self.home.placement().inverse()), Vec::new());
        for face in self.faces() {
            let carrier = &self[face].carrier;
            for triangle in self.placed_triangles(face) {
                let normal = area_vector(triangle).normalize_or_zero();
                let length = (triangle[0] - ray.origin).dot(normal) / ray.direction.dot(normal);
                let point = ray.origin + ray.direction * length;
                if nearest_on_triangle(triangle, point).distance(point) < self.tolerance() {
                    found.extend(carrier.reach(&ray, length).filter(|&it| it > self.margin()).map(|it| (it, face)));
                }
            }
        }
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        // Through an edge, rounding must not decide which face comes first.
        found.chunk_by_mut(|a, b| b.0 - a.0 < self.margin()).for_each(|tie| tie.sort_by_key(|it| it.1));
        found
    }

    /// The distance from a point to an entity. It is zero, within the tolerance, for a point on the exact entity.
    pub fn distance(&self, entity: Entity, point: DVec3) -> f64 {
        let point = self.home.local_point(point);
        point.distance(match entity {
            Entity::Face(face) => self.nearest_on_face(face, point),
            Entity::Edge(edge) => self.nearest_on_edge(edge, point),
            Entity::Vertex(vertex) => self[vertex].point,
        })
    }

    /// Whether the edge is a ridge rather than a valley, halfway along it. None if its faces are tangent there.
    pub fn is_convex(&self, edge: EdgeId) -> Option<bool> {
        let (point, along) = self.halfway(edge);
        let [left, right] = self[edge].faces.map(|face| self[face].carrier.normal(point));
        let turn = left.cross(right).dot(along);
        (!self[edge].smooth && turn.abs() > TOO_SHALLOW).then_some(turn > 0.0)
    }

    /// Whether it lies between two planes, or along a cylinder.
    pub(super) fn is_straight(&self, edge: EdgeId) -> bool {
        let [left, right] = self[edge].faces.map(|face| &self[face].carrier);
        match left.axis().or(right.axis()) {
            Some(axis) => left.slides_along(axis.direction) && right.slides_along(axis.direction),
            None => left.is_plane() && right.is_plane(),
        }
    }

    /// Moves a point from beside an edge onto it.
    pub(super) fn onto_edge(&self, edge: EdgeId, point: DVec3) -> DVec3 {
        if self.is_straight(edge) {
            return point;
        }
        let carriers = self[edge].faces.map(|face| &self[face].carrier);
        let meeting = Meeting { carriers: &carriers, level: 0.0, tolerance: self.tolerance() };
        if self[edge].smooth { meeting.touching(point) } else { meeting.crossing(point) }.unwrap_or(point)
    }

    /// The point halfway along an edge, and the direction of the chord there.
    pub(super) fn halfway(&self, edge: EdgeId) -> (DVec3, DVec3) {
        let points = &self[edge].points;
        let mut rest = points.windows(2).map(|ends| ends[0].distance(ends[1])).sum::<f64>() / 2.0;
        for ends in points.windows(2) {
            let (along, length) = (ends[1] - ends[0]).normalize_and_length();
            if rest <= length {
                return (self.onto_edge(edge, ends[0] + along * rest), along);
            }
            rest -= length;
        }
        (points[0], DVec3::X)
    }

    pub(super) fn nearest_on_edge(&self, edge: EdgeId, point: DVec3) -> DVec3 {
        let points = &self[edge].points;
        let feet = points.windows(2).map(|ends| nearest_on_segment(ends[0], ends[1], point));
        let foot = nearest(feet, point).unwrap_or(points[0]);
        // A point of the edge lies off the chord by its sag at most, and is its own answer.
        let direct = self.onto_edge(edge, point);
        let at_an_end = !self[edge].is_closed()
            && (foot == points[0] || foot.distance(points[points.len() - 1]) < self.tolerance());
        let beside = !self.is_straight(edge) && !at_an_end && direct.distance(foot) < self.sag();
        nearest(beside.then_some(direct).into_iter().chain([self.onto_edge(edge, foot)]), point).unwrap_or(foot)
    }

    pub(super) fn nearest_on_face(&self, face: FaceId, point: DVec3) -> DVec3 {
        let carrier = &self[face].carrier;
        let direct = carrier.project(point);
        let feet = self.placed_triangles(face).map(|triangle| nearest_on_triangle(triangle, direct));
        let foot = carrier.project(nearest(feet, direct).unwrap_or(direct));
        if foot.distance(direct) > self.sag() {
            let on_edges = self[face].edges.iter().map(|&edge| self.nearest_on_edge(edge, point));
            return nearest(on_edges, point).unwrap_or(foot);
        }
        // This near, only the exact edges can tell whether the point is on the face.
        let on_edges: Vec<DVec3> = self[face].edges.iter().map(|&edge| self.nearest_on_edge(edge, direct)).collect();
        let border = nearest(on_edges.iter().copied(), direct).filter(|it| it.distance(direct) <= self.sag());
        let Some(border) = border else { return direct };
        // Past a sharp corner, a point can be on the inner side of one of its edges, so both have a say.
        let there = self[face].edges.iter().zip(on_edges).filter(|(_, it)| it.distance(border) <= self.tolerance());
        let inward: DVec3 = there.map(|(&edge, _)| self.inward(face, edge, border)).sum();
        if inward.dot(direct - border) > 0.0 { direct } else { border }
    }

    /// The unit vector that leads into a face from a point of one of its edges.
    pub(super) fn inward(&self, face: FaceId, edge: EdgeId, point: DVec3) -> DVec3 {
        let gap = |ends: &&[DVec3]| nearest_on_segment(ends[0], ends[1], point).distance_squared(point);
        let chord = self[edge].points.windows(2).min_by(|a, b| gap(a).total_cmp(&gap(b)));
        let leftward = self[face].carrier.normal(point).cross(chord.map_or(DVec3::ZERO, |ends| ends[1] - ends[0]));
        leftward.normalize_or_zero() * if self[edge].faces[0] == face { 1.0 } else { -1.0 }
    }

    /// The most by which a chord of a circle within the part can miss it.
    pub(super) fn sag(&self) -> f64 {
        self.size * self.facets.step().powi(2) / 8.0
    }
}
