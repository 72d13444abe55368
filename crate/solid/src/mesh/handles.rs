//! The handles of a mesh's parts. A tool's lumps use them too.

use crate::FaceId;
use crate::handle::{Handle, handle};

handle! {
    pub(crate) struct PointId
}

handle! {
    pub(crate) struct TriangleId
}

handle! {
    /// A side of a triangle, directed as the triangle runs. Side `3t + k` leaves corner `k` of triangle `t`.
    pub(super) struct SideId
}

handle! {
    /// A flat piece of a surface, which Booleans may have cut into many triangles.
    pub(super) struct FacetId
}

handle! {
    /// What a triangle is a piece of: in a solid a face, and in a lump a patch. A Boolean counts the solid's faces first,
    /// and then the patches of each lump.
    pub(crate) struct Tag
}

impl TriangleId {
    /// The side that leaves a corner.
    #[inline]
    pub(super) fn side(self, corner: usize) -> SideId {
        SideId::at(3 * self.index() + corner)
    }

    #[inline]
    pub(super) fn sides(self) -> [SideId; 3] {
        [self.side(0), self.side(1), self.side(2)]
    }
}

impl SideId {
    #[inline]
    pub fn triangle(self) -> TriangleId {
        TriangleId(self.0 / 3)
    }

    /// The corner of its triangle that it leaves.
    #[inline]
    pub fn corner(self) -> usize {
        self.index() % 3
    }

    /// The side that follows it in its triangle.
    #[inline]
    pub fn next(self) -> SideId {
        self.triangle().side((self.corner() + 1) % 3)
    }
}

impl Tag {
    /// The tag of a sliver that belongs to no face. It fits the signed numbers of manifold-rust.
    pub const NO_FACE: Tag = Tag(i32::MAX as u32);

    pub fn of(face: FaceId) -> Tag {
        Tag(face.0)
    }
}
