//! The triangles of a solid, for drawing and export.

use glam::DVec3;
use rustc_hash::FxHashMap;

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
            let middle = centroid(nodes.map(|node| self.points[node as usize]));
            let corners = nodes.map(|node| {
                *index.entry(node).or_insert_with(|| {
                    let point = self.points[node as usize];
                    mesh.points.push(self.home.point(point));
                    // A cone has no normal at its very tip.
                    mesh.normals.push(self.home.direction(self[face].carrier.normal(point.lerp(middle, 1e-4))));
                    mesh.points.len() as u32 - 1
                })
            });
            mesh.triangles.push(corners);
        }
        mesh
    }

    /// A face's triangles as indices into `points`, without those that have a repeated corner.
    pub(super) fn welded_triangles(&self, face: FaceId) -> impl Iterator<Item = [u32; 3]> {
        let nodes = |&triangle: &u32| self.mesh.triangle(triangle as usize).map(|point| self.nodes[point as usize]);
        self[face].triangles.iter().map(nodes).filter(|[a, b, c]| a != b && b != c && c != a)
    }

    /// A face's triangles without the slivers of other carriers that it has adopted, which can reach far from it.
    pub(super) fn own_triangles(&self, face: FaceId) -> impl Iterator<Item = usize> {
        self[face].triangles.iter().map(|&triangle| triangle as usize).filter(move |&it| self.mesh.tag(it) == face.0)
    }

    /// A face's own triangles, with their corners on the carriers.
    pub(super) fn placed_triangles(&self, face: FaceId) -> impl Iterator<Item = [DVec3; 3]> {
        self.own_triangles(face).map(|triangle| self.mesh.triangle(triangle).map(|point| self.points[point as usize]))
    }
}
