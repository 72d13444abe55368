//! Bounding boxes of the exact entities, so that a tie between two of them is a tie at any number of facets.

use glam::DVec3;

use super::{EdgeId, Entity, FaceId, Frame, Range, Solid, Surface};

impl Solid {
    /// The box of the whole part's facets.
    pub fn bounds(&self) -> Range {
        Range::of(self.points.iter().map(|&point| self.home.point(point)))
    }

    /// The entity's bounding box in a frame, which is given in part coordinates.
    pub fn range(&self, entity: Entity, frame: &Frame) -> Range {
        let origin = self.home.local_point(frame.origin);
        let axes = [frame.x, frame.y, frame.z].map(|axis| self.home.local_direction(axis));
        let reach =
            |sense: f64| DVec3::from(axes.map(|axis| sense * self.reach(entity, axis * sense) - origin.dot(axis)));
        Range { min: reach(-1.0), max: reach(1.0) }
    }

    /// The greatest `point · direction` on an entity.
    fn reach(&self, entity: Entity, direction: DVec3) -> f64 {
        match entity {
            Entity::Face(face) => {
                let edges = self[face].edges.iter().map(|&edge| self.edge_reach(edge, direction));
                edges.fold(self.summit(face, direction), f64::max)
            }
            Entity::Edge(edge) => self.edge_reach(edge, direction),
            Entity::Vertex(vertex) => self[vertex].point.dot(direction),
        }
    }

    fn edge_reach(&self, edge: EdgeId, direction: DVec3) -> f64 {
        let points = &self[edge].points;
        let (mut reach, mut least) = (f64::NEG_INFINITY, f64::INFINITY);
        for height in points.iter().map(|point| point.dot(direction)) {
            (reach, least) = (reach.max(height), least.min(height));
        }
        if self.is_straight(edge) || (points.len() > 2 && reach - least < 0.1 * self.tolerance()) {
            return reach;
        }
        // An arc rises above its chord by less than this share of the chord's length.
        let bulge = self.facets.step() / 4.0;
        let hopeful = |ends: &&[DVec3]| {
            ends[0].dot(direction).max(ends[1].dot(direction)) + bulge * ends[0].distance(ends[1]) > reach
        };
        let peak = |ends: &[DVec3]| peak(|share| self.onto_edge(edge, ends[0].lerp(ends[1], share)).dot(direction));
        points.windows(2).filter(hopeful).map(peak).fold(reach, f64::max)
    }

    /// The reach of a face's inside. A plane's or cylinder's is never more than that of its edges.
    fn summit(&self, face: FaceId, direction: DVec3) -> f64 {
        let carrier = &self[face].carrier;
        if matches!(carrier.surface, Surface::Plane { .. } | Surface::Cylinder { .. }) {
            return f64::NEG_INFINITY;
        }
        let corners = self.placed_triangles(face).flatten();
        let Some(start) = corners.max_by(|a, b| a.dot(direction).total_cmp(&b.dot(direction))) else {
            return f64::NEG_INFINITY;
        };
        let (mut top, mut stride) = (start, self.sag());
        if !matches!(carrier.surface, Surface::Cone { .. }) && carrier.normal(start).dot(direction).abs() > 0.9 {
            for _ in 0..200 {
                let uphill = direction.reject_from_normalized(carrier.normal(top));
                if stride < self.tolerance() || uphill.length() < 1e-6 {
                    break;
                }
                let next = carrier.project(top + uphill.normalize() * stride);
                (top, stride) =
                    if next.dot(direction) > top.dot(direction) { (next, stride * 1.5) } else { (top, stride / 3.0) };
            }
        }
        let on_face = top == start || self.nearest_on_face(face, top).distance(top) < self.tolerance();
        if on_face { top } else { start }.dot(direction)
    }
}

/// The greatest value, from 0 to 1, of a function that is close to a parabola.
fn peak(height: impl Fn(f64) -> f64) -> f64 {
    let (mut centre, mut best) = (0.5, f64::NEG_INFINITY);
    for half in [0.5, 0.02] {
        let [before, here, after] = [centre - half, centre, centre + half].map(&height);
        let bend = before + after - 2.0 * here;
        let top = centre + half * (before - after) / (2.0 * bend);
        if bend >= 0.0 || !(-0.05..=1.05).contains(&top) {
            break;
        }
        centre = top.clamp(0.0, 1.0);
        best = best.max(height(centre));
    }
    best
}
