//! The triangles of a solid, and the Booleans on them. Only this module knows the engine, manifold-rust.
//!
//! Every triangle carries a tag through the Booleans, which says what it is a piece of. The engine's work grows with
//! the size of its operands, so it is given only an [`excerpt`] of the body: the triangles near the tool.

mod crowd;
mod excerpt;
mod flat;
mod lump;

use glam::DVec3;

use self::excerpt::Excerpt;
pub(super) use self::flat::{convex_triangles, triangulate};
pub(super) use self::lump::Lump;
use super::SolidError;
use super::frame::Range;
use super::triangle::Triangle;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Add,
    Cut,
}

/// A closed, oriented triangle mesh. Side `3t + k` leaves corner `k` of triangle `t`.
#[derive(Clone, Default)]
pub(super) struct Mesh {
    points: Vec<DVec3>,
    tiles: Vec<Tile>,
    /// The number of planes ever given out.
    planes: i32,
    /// The distance below which the engine takes points to be one.
    epsilon: f64,
}

/// A triangle with its place in the mesh.
#[derive(Clone, Copy)]
struct Tile {
    corners: [u32; 3],
    /// For each side, the side of the neighbour that runs against it.
    twins: [u32; 3],
    tag: u32,
    /// Equal for the pieces of one flat facet, which the engine may join again.
    plane: i32,
    /// That of the facet. A sliver's own cannot be trusted.
    normal: DVec3,
}

impl Mesh {
    pub fn combined(&self, mut tool: Lump, operation: Operation) -> Result<Mesh, SolidError> {
        let planes = tool.count_planes_from(self.planes);
        let near = self.column(tool.range());
        let attempt = |triangles: Vec<u32>| Excerpt::new(self, triangles).combined(&tool, operation);
        // Tidying old slivers, the engine can reach the excerpt's rim. Then it needs the whole mesh.
        let mesh = attempt(near).or_else(|| attempt((0..self.tiles.len() as u32).collect()));
        Ok(Mesh { planes, ..mesh.ok_or(SolidError::Unsound)? })
    }

    /// The triangles that may lie in, over or under a box. The engine tells inside from outside by rays along z.
    fn column(&self, range: Range) -> Vec<u32> {
        let margin = 1e-4 * range.diagonal() + 100.0 * self.epsilon;
        let (least, most) = (range.min - margin, range.max + margin);
        let beyond = |point: &DVec3| (point.cmplt(least).bitmask() & 3 | (point.cmpgt(most).bitmask() & 3) << 2) as u8;
        let beyond: Vec<u8> = self.points.iter().map(beyond).collect();
        let is_near = |&triangle: &u32| {
            let [a, b, c] = self.tiles[triangle as usize].corners.map(|point| beyond[point as usize]);
            a & b & c == 0
        };
        (0..self.tiles.len() as u32).filter(is_near).collect()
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

    /// The points at the start and the end of a side.
    fn ends(&self, side: u32) -> [u32; 2] {
        let (corners, first) = (self.tiles[side as usize / 3].corners, side as usize % 3);
        [corners[first], corners[(first + 1) % 3]]
    }

    fn twin(&self, side: u32) -> u32 {
        self.tiles[side as usize / 3].twins[side as usize % 3]
    }

    fn pair(&mut self, a: u32, b: u32) {
        self.tiles[a as usize / 3].twins[a as usize % 3] = b;
        self.tiles[b as usize / 3].twins[b as usize % 3] = a;
    }
}

/// The side that follows this one in its triangle.
fn next(side: u32) -> u32 {
    side - side % 3 + (side + 1) % 3
}
