//! Puts off the recovery, where the next Boolean can do without it.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{NO_FACE, Recovery};
use crate::Face;
use crate::frame::Range;
use crate::mesh::Mesh;
use crate::triangle::is_thin;

impl Recovery<'_> {
    /// One face for each source that is left, with the mesh tagged accordingly, and whether the tool shows. None if
    /// faces may merge or some triangle is not clearly wider than `thin`, since then only a full recovery can tell.
    pub(super) fn draft(&self, mesh: &mut Mesh, thin: f64) -> Option<(Vec<Face>, bool)> {
        let (body, tool) = self.sources.split_at(self.first_patch);
        let mut classes = FxHashSet::default();
        if !tool.iter().all(|it| classes.insert(it.class)) || body.iter().any(|it| classes.contains(&it.class)) {
            return None;
        }
        let (mut faces, mut face_of) = (Vec::with_capacity(self.sources.len()), vec![NO_FACE; self.sources.len()]);
        let mut tags = Vec::with_capacity(mesh.triangle_count());
        for triangle in 0..mesh.triangle_count() {
            let (corners, tag) = (mesh.corners(triangle), mesh.tag(triangle) as usize);
            let index = face_of.get_mut(tag).filter(|_| !is_thin(corners, 10.0 * thin))?;
            if *index == NO_FACE {
                *index = faces.len() as u32;
                let source = &self.sources[tag];
                faces.push(Face {
                    labels: SmallVec::from_slice(source.labels),
                    edges: SmallVec::new(),
                    carrier: source.carrier.clone(),
                    growth: source.growth,
                    rough: Range::EMPTY,
                    triangles: SmallVec::new(),
                });
            }
            let face = &mut faces[*index as usize];
            face.rough = face.rough.union(Range::of_triangle(corners));
            face.triangles.push(triangle as u32);
            tags.push(*index);
        }
        mesh.retag(&tags);
        let shows = face_of[self.first_patch..].iter().any(|&face| face != NO_FACE);
        (!faces.is_empty()).then_some((faces, shows))
    }
}
