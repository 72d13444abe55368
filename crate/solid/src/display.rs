//! The triangles of a solid, for drawing and export.

use glam::DVec3;
use rustc_hash::FxHashMap;

use super::mesh::{PointId, Tag, TriangleId};
use super::tolerance::OFF_TIP;
use super::triangle::centroid;
use super::{FaceId, Solid};

/// Triangles are counter-clockwise seen from outside. Neighbouring faces have equal points on their edge.
#[derive(Debug)]
pub struct FaceMesh {
    pub points: Vec<DVec3>,
    /// The carrier's, one for each point.
    pub normals: Vec<DVec3>,
    pub triangles: Vec<[u32; 3]>,
}

impl Solid {
    pub fn face_mesh(&self, face: FaceId) -> FaceMesh {
        // Enough for a face without holes.
        let room = self[face].triangles.len() + 2;
        let [points, normals] = [(); 2].map(|()| Vec::with_capacity(room));
        let mut mesh = FaceMesh { points, normals, triangles: Vec::with_capacity(room) };
        let mut index = FxHashMap::with_capacity_and_hasher(room, Default::default());
        for nodes in self.welded_triangles(face) {
            let middle = centroid(nodes.map(|node| self.points[node]));
            let corners = nodes.map(|node| {
                *index.entry(node).or_insert_with(|| {
                    let point = self.points[node];
                    mesh.points.push(self.home.point(point));
                    mesh.normals.push(self.home.direction(self[face].carrier.normal(point.lerp(middle, OFF_TIP))));
                    mesh.points.len() as u32 - 1
                })
            });
            mesh.triangles.push(corners);
        }
        mesh
    }

    /// A face's triangles as indices into `points`, without those that have a repeated corner.
    pub(super) fn welded_triangles(&self, face: FaceId) -> impl Iterator<Item = [PointId; 3]> {
        let nodes = |&triangle: &TriangleId| self.mesh.triangle(triangle).map(|point| self.nodes[point]);
        self[face].triangles.iter().map(nodes).filter(|[a, b, c]| a != b && b != c && c != a)
    }

    /// A face's triangles without the slivers of other carriers that it has adopted, which can reach far from it.
    pub(super) fn own_triangles(&self, face: FaceId) -> impl Iterator<Item = TriangleId> {
        self[face].triangles.iter().copied().filter(move |&it| self.mesh.tag(it) == Tag::of(face))
    }

    /// A face's own triangles, with their corners on the carriers.
    pub(super) fn placed_triangles(&self, face: FaceId) -> impl Iterator<Item = [DVec3; 3]> {
        self.own_triangles(face).map(|triangle| self.mesh.triangle(triangle).map(|point| self.points[point]))
    }
}
