//! The Boolean engine, manifold-rust, behind the few calls that the kernel needs.
//!
//! Every triangle carries a tag through the Booleans, which says what it is a piece of.

use glam::{DVec2, DVec3};
use manifold_rust::impl_mesh::ManifoldImpl;
use manifold_rust::manifold::Manifold;
use manifold_rust::types::{Error, MeshGL64, OpType};
use manifold_rust::{boolean3, linalg, polygon};

use super::SolidError;
use super::triangle::Triangle;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Add,
    Cut,
}

/// A closed, oriented triangle mesh. Half-edge `3t + k` leaves corner `k` of triangle `t`.
#[derive(Clone, Default)]
pub(super) struct Mesh(ManifoldImpl);

impl Mesh {
    pub fn new(points: &[DVec3], triangles: &[[u32; 3]], tags: &[u32]) -> Result<Mesh, SolidError> {
        let mesh = MeshGL64 {
            num_prop: 3,
            vert_properties: points.iter().flat_map(DVec3::to_array).collect(),
            tri_verts: triangles.iter().flatten().map(|&corner| corner.into()).collect(),
            face_id: tags.iter().map(|&tag| tag.into()).collect(),
            ..MeshGL64::default()
        };
        Mesh::checked(Manifold::from_mesh_gl64(&mesh).into_impl())
    }

    pub fn combined(&self, tool: &Mesh, operation: Operation) -> Result<Mesh, SolidError> {
        let operation = if operation == Operation::Add { OpType::Add } else { OpType::Subtract };
        Mesh::checked(boolean3::boolean(&self.0, &tool.0, operation))
    }

    pub fn common(&self, other: &Mesh) -> Result<Mesh, SolidError> {
        Mesh::checked(boolean3::boolean(&self.0, &other.0, OpType::Intersect))
    }

    fn checked(mesh: ManifoldImpl) -> Result<Mesh, SolidError> {
        if mesh.status == Error::NoError { Ok(Mesh(mesh)) } else { Err(SolidError::Unsound) }
    }

    pub fn triangle_count(&self) -> usize {
        self.0.num_tri()
    }

    pub fn points(&self) -> impl Iterator<Item = DVec3> {
        (0..self.0.num_vert()).map(|point| self.point(point as u32))
    }

    pub fn point(&self, point: u32) -> DVec3 {
        let point = self.0.vert_pos[point as usize];
        DVec3::new(point.x, point.y, point.z)
    }

    pub fn triangle(&self, triangle: usize) -> [u32; 3] {
        [0, 1, 2].map(|corner| self.0.halfedge[3 * triangle + corner].start_vert as u32)
    }

    pub fn corners(&self, triangle: usize) -> Triangle {
        self.triangle(triangle).map(|point| self.point(point))
    }

    /// The triangle across side `side`, which leaves the corner of that index.
    pub fn neighbour(&self, triangle: usize, side: usize) -> usize {
        self.0.halfedge[3 * triangle + side].paired_halfedge as usize / 3
    }

    pub fn tag(&self, triangle: usize) -> u32 {
        self.0.mesh_relation.tri_ref[triangle].face_id as u32
    }

    pub fn retag(&mut self, tags: &[u32]) {
        for (reference, &tag) in self.0.mesh_relation.tri_ref.iter_mut().zip(tags) {
            reference.face_id = tag as i32;
        }
    }
}

/// Triangulates a counter-clockwise loop with clockwise holes. Points are counted through all the loops.
pub(super) fn triangulate<'a>(loops: impl Iterator<Item = &'a [DVec2]>) -> Vec<[usize; 3]> {
    let loops = loops.map(|points| points.iter().map(|point| linalg::Vec2::new(point.x, point.y)).collect()).collect();
    polygon::triangulate(&loops, -1.0, true).iter().map(|t| [t.x as usize, t.y as usize, t.z as usize]).collect()
}
