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
mod import;
mod sweep;
#[cfg(test)]
mod tests;
mod tolerant;
mod tree;

use glam::DVec3;

pub(super) use self::flat::{convex_triangles, triangulate};
use super::SolidError;
use super::triangle::Triangle;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Cut,
}

/// In the place of an index: there is none.
const NONE: u32 = u32::MAX;

/// A closed, oriented triangle mesh. Side `3t + k` leaves corner `k` of triangle `t`.
#[derive(Clone, Default)]
pub(super) struct Mesh {
    points: Vec<DVec3>,
    tiles: Vec<Tile>,
    /// The normal of each facet. A sliver's own cannot be trusted.
    facets: Vec<DVec3>,
}

/// A triangle with its place in the mesh.
#[derive(Clone, Copy)]
struct Tile {
    corners: [u32; 3],
    /// For each side, the side of the neighbour that runs against it.
    twins: [u32; 3],
    tag: u32,
    facet: u32,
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
        for tile in &mut self.tiles {
            tile.corners.swap(1, 2);
            let [first, second, third] = tile.twins.map(|twin| twin + 2 - 2 * (twin % 3));
            tile.twins = [third, second, first];
        }
        self.facets.iter_mut().for_each(|normal| *normal = -*normal);
        self
    }

    pub fn triangle_count(&self) -> usize {
        self.tiles.len()
    }

    pub fn points(&self) -> &[DVec3] {
        &self.points
    }

    pub fn point(&self, point: u32) -> DVec3 {
        self.points[point as usize]
    }

    pub fn triangle(&self, triangle: usize) -> [u32; 3] {
        self.tiles[triangle].corners
    }

    pub fn corners(&self, triangle: usize) -> Triangle {
        let [a, b, c] = self.triangle(triangle);
        [self.point(a), self.point(b), self.point(c)]
    }

    /// The triangle across side `side`, which leaves the corner of that index.
    pub fn neighbour(&self, triangle: usize, side: usize) -> usize {
        self.tiles[triangle].twins[side] as usize / 3
    }

    pub fn tag(&self, triangle: usize) -> u32 {
        self.tiles[triangle].tag
    }

    pub fn retag(&mut self, tags: &[u32]) {
        self.tiles.iter_mut().zip(tags).for_each(|(tile, &tag)| tile.tag = tag);
    }

    fn tile_of(&self, side: u32) -> &Tile {
        &self.tiles[side as usize / 3]
    }

    /// The points at the start and the end of a side.
    fn ends(&self, side: u32) -> [u32; 2] {
        let (corners, first) = (self.tile_of(side).corners, side as usize % 3);
        [corners[first], corners[(first + 1) % 3]]
    }

    fn twin(&self, side: u32) -> u32 {
        self.tile_of(side).twins[side as usize % 3]
    }

    /// Whether a side has one facet of one face on both hands, and so is no part of the shape.
    fn is_diagonal(&self, side: u32) -> bool {
        let (own, other) = (self.tile_of(side), self.tile_of(self.twin(side)));
        (own.facet, own.tag) == (other.facet, other.tag)
    }
}

/// The side that follows this one in its triangle.
fn next(side: u32) -> u32 {
    side - side % 3 + (side + 1) % 3
}
