//! A tool in the engine's own form.

use glam::DVec3;
use manifold_rust::boolean3;
use manifold_rust::impl_mesh::ManifoldImpl;
use manifold_rust::linalg::Vec3;
use manifold_rust::manifold::Manifold;
use manifold_rust::types::{Error, MeshGL64, OpType};

use crate::solid::SolidError;
use crate::solid::frame::Range;

pub(in crate::solid) struct Lump(pub(super) ManifoldImpl);

impl Lump {
    pub fn new(points: &[DVec3], triangles: &[[u32; 3]], tags: &[u32]) -> Result<Lump, SolidError> {
        let mesh = MeshGL64 {
            num_prop: 3,
            vert_properties: points.iter().flat_map(DVec3::to_array).collect(),
            tri_verts: triangles.iter().flatten().map(|&corner| corner.into()).collect(),
            face_id: tags.iter().map(|&tag| tag.into()).collect(),
            ..MeshGL64::default()
        };
        Lump::checked(Manifold::from_mesh_gl64(&mesh).into_impl())
    }

    pub fn common(mut self, mut other: Lump) -> Result<Lump, SolidError> {
        other.count_planes_from(self.count_planes_from(0));
        Lump::checked(boolean3::boolean(&self.0, &other.0, OpType::Intersect))
    }

    fn checked(mesh: ManifoldImpl) -> Result<Lump, SolidError> {
        if mesh.status == Error::NoError { Ok(Lump(mesh)) } else { Err(SolidError::Unsound) }
    }

    pub(super) fn range(&self) -> Range {
        Range::of(self.0.vert_pos.iter().map(|&point| ours(point)))
    }

    /// Renumbers its planes to follow those of another mesh, and returns the first number that is still free.
    pub(super) fn count_planes_from(&mut self, first: i32) -> i32 {
        self.0.mesh_relation.tri_ref.iter_mut().fold(first, |free, source| {
            source.coplanar_id += first;
            free.max(source.coplanar_id + 1)
        })
    }
}

pub(super) fn ours(point: Vec3) -> DVec3 {
    DVec3::new(point.x, point.y, point.z)
}

pub(super) fn theirs(point: DVec3) -> Vec3 {
    Vec3::new(point.x, point.y, point.z)
}
