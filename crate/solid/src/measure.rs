//! Volumes, areas, lengths and centroids. Each is taken on the facets, then corrected by the gap to the carriers.

use glam::DVec3;

use super::triangle::{Triangle, area_vector, centroid, side_midpoints};
use super::{EdgeId, Entity, FaceId, Solid};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measure {
    /// A face's area, an edge's length, or zero for a vertex.
    pub size: f64,
    pub centroid: DVec3,
}

/// A weighted sum of points.
#[derive(Default)]
struct Moment(f64, DVec3);

impl Moment {
    fn add(&mut self, weight: f64, point: DVec3) {
        *self = Moment(self.0 + weight, self.1 + point * weight);
    }
}

impl Solid {
    pub fn volume(&self) -> f64 {
        let apex = self.points.first().copied().unwrap_or_default();
        let mut volume = 0.0;
        for face in &self.faces {
            for &triangle in &face.triangles {
                let corners = self.mesh.corners(triangle);
                let area = area_vector(corners) / 2.0;
                // These seven points integrate a cubic gap exactly. Fewer would miss at the tip of a cone.
                let sum = |points: &[DVec3]| points.iter().map(|&point| face.carrier.distance(point)).sum::<f64>();
                let gap =
                    (3.0 * sum(&corners) + 8.0 * sum(&side_midpoints(corners)) + 27.0 * sum(&[centroid(corners)]))
                        / 60.0;
                volume += area.dot(corners[0] - apex) / 3.0 - gap * area.length();
            }
        }
        volume
    }

    pub fn measure(&self, entity: Entity) -> Measure {
        let (Moment(size, moment), fallback) = match entity {
            Entity::Face(face) => (self.face_moment(face), self[face].rough.centre()),
            Entity::Edge(edge) => (self.edge_moment(edge), self[edge].points[0]),
            Entity::Vertex(vertex) => (Moment::default(), self[vertex].point),
        };
        Measure { size, centroid: self.home.point(if size > 0.0 { moment / size } else { fallback }) }
    }

    fn face_moment(&self, face: FaceId) -> Moment {
        let (carrier, mut moment) = (&self[face].carrier, Moment::default());
        // Placing corners on the carriers can turn a small triangle over, and then it must count against the area.
        let mut add = |weight: f64, triangle: Triangle| {
            let (area, middle) = (area_vector(triangle) / 2.0, centroid(triangle));
            moment.add(weight * area.length().copysign(area.dot(carrier.normal(middle))), middle);
        };
        for triangle @ [a, b, c] in self.placed_triangles(face) {
            if carrier.is_plane() {
                add(1.0, triangle);
            } else {
                // Halving the facets quarters the error, which lets us cancel it.
                let [ab, bc, ca] = side_midpoints(triangle).map(|point| carrier.project(point));
                [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]].into_iter().for_each(|part| add(4.0 / 3.0, part));
                add(-1.0 / 3.0, triangle);
            }
        }
        // Between each chord and its edge lies a parabolic segment.
        for &edge in self[face].edges.iter().filter(|&&edge| !self.is_straight(edge)) {
            let side = if self[edge].faces[0] == face { 1.0 } else { -1.0 };
            for [from, middle, to] in self.arcs(edge) {
                let area = area_vector([from, middle, to]).dot(carrier.normal(middle)) * 2.0 / 3.0;
                moment.add(side * area, from.midpoint(to).lerp(middle, 0.4));
            }
        }
        moment
    }

    fn edge_moment(&self, edge: EdgeId) -> Moment {
        let mut moment = Moment::default();
        for [from, middle, to] in self.arcs(edge) {
            // Huygens' rule for the length, and Simpson's for the centre.
            let halves = from.distance(middle) + middle.distance(to);
            moment.add(halves + (halves - from.distance(to)) / 3.0, (from + to + 4.0 * middle) / 6.0);
        }
        moment
    }

    /// Each segment of an edge, with the point of the edge beside its middle.
    fn arcs(&self, edge: EdgeId) -> impl Iterator<Item = [DVec3; 3]> {
        // Faces that are only nearly tangent meet beside the line where their normals agree. The middle must lie as far
        // beside it as the ends do.
        let aside =
            move |point: DVec3| if self[edge].smooth { point - self.onto_edge(edge, point) } else { DVec3::ZERO };
        let mut behind = aside(self[edge].points[0]);
        self[edge].points.windows(2).map(move |ends| {
            let ahead = aside(ends[1]);
            let shift = std::mem::replace(&mut behind, ahead).midpoint(ahead);
            [ends[0], self.onto_edge(edge, ends[0].midpoint(ends[1])) + shift, ends[1]]
        })
    }
}
