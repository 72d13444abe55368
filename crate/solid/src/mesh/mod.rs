//! The triangles of a solid, and the Booleans on them.
//!
//! Every triangle carries a tag through the Booleans, which says what it is a piece of, and knows the flat *facet* that
//! it came from. A Boolean runs in four steps:
//!
//! 1. [`crossing`] finds where the two skins cross, with exact signs. It relies on the tool being in general position.
//! 2. [`behind`] finds which points of each lie behind the other's skin.
//! 3. [`boolean`] outlines what is left of each facet. Sides within a facet leave no trace, so a cut quad stays a quad.
//! 4. [`fill`] triangulates the outlines, and [`flip`] makes the triangles stout.
//!
//! Where that finds a contradiction, as with a tool that runs into itself, [`tolerant`] asks manifold-rust instead.

mod behind;
mod boolean;
mod crossing;
mod fill;
mod flat;
mod flip;
mod handles;
mod import;
mod sweep;
#[cfg(test)]
mod tests;
mod tolerant;
mod tree;

use glam::DVec3;

pub(super) use self::flat::{convex_triangles, fill_borders, triangulate};
use self::handles::{FacetId, SideId};
pub(super) use self::handles::{PointId, Tag, TriangleId};
use super::SolidError;
use super::handle::Table;
use super::triangle::Triangle;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Cut,
}

/// A closed, oriented triangle mesh.
#[derive(Clone, Default)]
pub(super) struct Mesh {
    points: Table<PointId, DVec3>,
    tiles: Table<TriangleId, Tile>,
    /// The normal of each facet. A sliver's own cannot be trusted.
    facets: Table<FacetId, DVec3>,
}

/// A triangle with its place in the mesh.
#[derive(Clone, Copy)]
struct Tile<Twin = SideId> {
    corners: [PointId; 3],
    /// For each side, the side of the neighbour that runs against it.
    twins: [Twin; 3],
    tag: Tag,
    facet: FacetId,
}

impl Mesh {
    pub fn combined(&self, tool: Mesh, operation: Operation) -> Result<Mesh, SolidError> {
        match operation {
            Operation::Add if self.tiles.is_empty() => Ok(tool),
            Operation::Add => self.boolean(tool, boolean::Keep::Either),
            Operation::Cut => self.boolean(tool.inverted(), boolean::Keep::First),
        }
    }

    pub fn common(&self, other: Mesh) -> Result<Mesh, SolidError> {
        self.boolean(other, boolean::Keep::Both)
    }

    fn boolean(&self, other: Mesh, keep: boolean::Keep) -> Result<Mesh, SolidError> {
        boolean::exact([self, &other], keep).or_else(|| tolerant::boolean(self, other, keep)).ok_or(SolidError::Unsound)
    }

    fn inverted(mut self) -> Mesh {
        for tile in self.tiles.iter_mut() {
            tile.corners.swap(1, 2);
            let [first, second, third] = tile.twins.map(|twin| twin.triangle().side(2 - twin.corner()));
            tile.twins = [third, second, first];
        }
        self.facets.iter_mut().for_each(|normal| *normal = -*normal);
        self
    }

    pub fn triangle_count(&self) -> usize {
        self.tiles.len()
    }

    pub fn triangles(&self) -> impl Iterator<Item = TriangleId> + use<> {
        self.tiles.handles()
    }

    pub fn points(&self) -> &Table<PointId, DVec3> {
        &self.points
    }

    pub fn point(&self, point: PointId) -> DVec3 {
        self.points[point]
    }

    pub fn triangle(&self, triangle: TriangleId) -> [PointId; 3] {
        self.tiles[triangle].corners
    }

    pub fn corners(&self, triangle: TriangleId) -> Triangle {
        let [a, b, c] = self.triangle(triangle);
        [self.point(a), self.point(b), self.point(c)]
    }

    /// The triangle across the side that leaves a corner.
    pub fn neighbour(&self, triangle: TriangleId, corner: usize) -> TriangleId {
        self.tiles[triangle].twins[corner].triangle()
    }

    pub fn tag(&self, triangle: TriangleId) -> Tag {
        self.tiles[triangle].tag
    }

    pub fn retag(&mut self, tags: &Table<TriangleId, Tag>) {
        self.tiles.iter_mut().zip(tags.iter()).for_each(|(tile, &tag)| tile.tag = tag);
    }

    fn sides(&self) -> impl Iterator<Item = SideId> + use<> {
        self.triangles().flat_map(TriangleId::sides)
    }

    fn tile_of(&self, side: SideId) -> &Tile {
        &self.tiles[side.triangle()]
    }

    /// The points at the start and the end of a side.
    fn ends(&self, side: SideId) -> [PointId; 2] {
        let (corners, first) = (self.tile_of(side).corners, side.corner());
        [corners[first], corners[(first + 1) % 3]]
    }

    /// The corner of its triangle that a side does not touch.
    fn apex(&self, side: SideId) -> PointId {
        self.ends(side.next())[1]
    }

    fn twin(&self, side: SideId) -> SideId {
        self.tile_of(side).twins[side.corner()]
    }

    /// Whether a side has one facet of one face on both hands, and so is no part of any outline.
    fn is_diagonal(&self, side: SideId) -> bool {
        let (own, other) = (self.tile_of(side), self.tile_of(self.twin(side)));
        (own.facet, own.tag) == (other.facet, other.tag)
    }
}
