//! Puts off the recovery, where the next Boolean can do without it.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Recovery;
use crate::Face;
use crate::frame::Range;
use crate::handle::{Handle, Table};
use crate::mesh::{Mesh, Tag};
use crate::tolerance::NO_SLIVER;
use crate::triangle::is_thin;

impl Recovery<'_> {
    /// One face for each source that is left, with the mesh tagged accordingly, and whether the tool shows. None if
    /// faces may merge or some triangle is not clearly wider than `thin`, since then only a full recovery can tell.
    pub(super) fn unfinished_faces(&self, mesh: &mut Mesh, thin: f64) -> Option<(Vec<Face>, bool)> {
        let (body, tool) = self.sources.split_at(self.first_patch.index());
        let mut classes = FxHashSet::default();
        if !tool.iter().all(|it| classes.insert(it.class)) || body.iter().any(|it| classes.contains(&it.class)) {
            return None;
        }
        let mut faces: Table<Tag, Face> = Table::with_capacity(self.sources.len());
        let mut face_of: Table<Tag, Tag> = Table::filled(Tag::NO_FACE, self.sources.len());
        let mut tags = Table::with_capacity(mesh.triangle_count());
        for triangle in mesh.triangles() {
            let (corners, tag) = (mesh.corners(triangle), mesh.tag(triangle));
            let index = face_of.get_mut(tag).filter(|_| !is_thin(corners, NO_SLIVER * thin))?;
            if *index == Tag::NO_FACE {
                let source = &self.sources[tag];
                *index = faces.push(Face {
                    labels: SmallVec::from_slice(source.labels),
                    edges: SmallVec::new(),
                    carrier: source.carrier.clone(),
                    growth: source.growth,
                    rough: Range::EMPTY,
                    triangles: SmallVec::new(),
                });
            }
            let face = &mut faces[*index];
            face.rough = face.rough.union(Range::of_triangle(corners));
            face.triangles.push(triangle);
            tags.push(*index);
        }
        mesh.retag(&tags);
        let shows = face_of.iter().skip(body.len()).any(|&face| face != Tag::NO_FACE);
        (!faces.is_empty()).then_some((faces.into_vec(), shows))
    }
}
