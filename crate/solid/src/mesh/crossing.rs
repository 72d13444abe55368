//! Where the skins of two meshes cross.
//!
//! Only signs of determinants decide, and they are exact, so the cuts always link up into closed loops.

use glam::DVec3;
use robust::Coord3D;
use rustc_hash::FxHashMap;

use super::tree::Tree;
use super::{Mesh, NONE};
use crate::frame::Range;
use crate::triangle::{Triangle, area_vector};

/// A side of one mesh through a triangle of the other.
#[derive(Clone, Copy)]
pub(super) struct Crossing {
    /// Which mesh has the side.
    pub mesh: usize,
    /// The lower of the two twins.
    pub side: u32,
    pub triangle: u32,
    /// Whether the side goes from in front of the triangle to behind it.
    pub enters: bool,
    /// The cut that starts here.
    pub onward: u32,
}

/// The segment that a triangle of each mesh have in common. Seen from outside the first, the front of the second is on
/// its left.
pub(super) struct Cut {
    pub triangles: [u32; 2],
    /// Crossings.
    pub ends: [u32; 2],
}

#[derive(Default)]
pub(super) struct Crossings {
    pub crossings: Vec<Crossing>,
    pub cuts: Vec<Cut>,
    /// The triangles of the first mesh that reach into the second's box.
    pub near: Vec<u32>,
    known: FxHashMap<(u32, u32), u32>,
    judge: Judge,
}

/// Tells the sides of planes, and notes whether a point was ever exactly on one.
#[derive(Default)]
struct Judge {
    has_tied: bool,
}

/// A side of a triangle that passes through the plane of another.
#[derive(Clone, Copy)]
struct Passage {
    corner: u32,
    front: DVec3,
    back: DVec3,
}

impl Crossings {
    /// None if the meshes are not in general position.
    pub fn new(meshes @ [first, second]: [&Mesh; 2], tree: &Tree) -> Option<Crossings> {
        let mut found = Crossings { near: first.reaching(tree.range()), ..Crossings::default() };
        let mut others = Vec::new();
        for index in 0..found.near.len() {
            let own = found.near[index];
            let corners = first.corners(own as usize);
            tree.near(corners, &mut others);
            for &other in &others {
                found.cut(meshes, [own, other], [corners, second.corners(other as usize)]);
            }
        }
        (!found.judge.has_tied).then_some(found)
    }

    /// Each triangle meets the line of the two planes in a stretch. The cut is where those overlap.
    fn cut(&mut self, meshes: [&Mesh; 2], triangles: [u32; 2], [own, other]: [Triangle; 2]) {
        let Some([other_in, other_out]) = self.judge.passages(other, own) else { return };
        let Some([own_in, own_out]) = self.judge.passages(own, other) else { return };
        let mut comes_first =
            |own: Passage, other: Passage| !self.judge.is_in_front([own.front, own.back, other.front], other.back);
        if !comes_first(own_in, other_in) || comes_first(own_out, other_out) {
            return;
        }
        let start = if comes_first(own_in, other_out) { (1, other_out, false) } else { (0, own_in, true) };
        let end = if comes_first(own_out, other_in) { (0, own_out, false) } else { (1, other_in, true) };
        let ends = [start, end].map(|(mesh, passage, enters): (usize, Passage, bool)| {
            let own = 3 * triangles[mesh] + passage.corner;
            let (side, triangle) = (own.min(meshes[mesh].twin(own)), triangles[1 - mesh]);
            *self.known.entry((2 * side + mesh as u32, triangle)).or_insert_with(|| {
                self.crossings.push(Crossing { mesh, side, triangle, enters: enters == (side == own), onward: NONE });
                self.crossings.len() as u32 - 1
            })
        });
        self.crossings[ends[0] as usize].onward = self.cuts.len() as u32;
        self.cuts.push(Cut { triangles, ends });
    }
}

impl Crossing {
    /// How far along its side it lies, from 0 to 1.
    pub fn share(&self, meshes: [&Mesh; 2]) -> f64 {
        let (own, other) = (meshes[self.mesh], meshes[1 - self.mesh]);
        let tile = &other.tiles[self.triangle as usize];
        let (origin, normal) = (other.point(tile.corners[0]), other.facets[tile.facet as usize]);
        let [from, to] = own.ends(self.side).map(|point| normal.dot(own.point(point) - origin));
        if from == to { 0.5 } else { (from / (from - to)).clamp(0.0, 1.0) }
    }
}

impl Mesh {
    /// The triangles that do not lie wholly beyond one face of a box.
    pub(super) fn reaching(&self, range: Range) -> Vec<u32> {
        let beyond = |point: &DVec3| (point.cmplt(range.min).bitmask() | point.cmpgt(range.max).bitmask() << 3) as u8;
        let beyond: Vec<u8> = self.points.iter().map(beyond).collect();
        let reaches = |[a, b, c]: [u32; 3]| beyond[a as usize] & beyond[b as usize] & beyond[c as usize] == 0;
        self.tiles.iter().zip(0..).filter(|(tile, _)| reaches(tile.corners)).map(|(_, triangle)| triangle).collect()
    }
}

impl Judge {
    /// The side of a triangle that goes behind a plane, and the side that comes out again.
    fn passages(&mut self, corners @ [a, b, c]: Triangle, plane: Triangle) -> Option<[Passage; 2]> {
        let in_front = [self.is_in_front(plane, a), self.is_in_front(plane, b), self.is_in_front(plane, c)];
        let enters = (0..3).find(|&at| in_front[at] && !in_front[(at + 1) % 3])?;
        let leaves = (0..3).find(|&at| !in_front[at] && in_front[(at + 1) % 3])?;
        Some([
            Passage { corner: enters as u32, front: corners[enters], back: corners[(enters + 1) % 3] },
            Passage { corner: leaves as u32, front: corners[(leaves + 1) % 3], back: corners[leaves] },
        ])
    }

    /// A triangle of no area has every point behind it, and so crosses nothing.
    fn is_in_front(&mut self, plane: Triangle, point: DVec3) -> bool {
        let height = height(plane, point);
        self.has_tied |= height == 0.0 && area_vector(plane) != DVec3::ZERO;
        height > 0.0
    }
}

/// Positive if the triangle's corners run counter-clockwise, seen from the point. Only its sign is exact.
pub(super) fn height([a, b, c]: Triangle, point: DVec3) -> f64 {
    let exact = |DVec3 { x, y, z }| Coord3D { x, y, z };
    -robust::orient3d(exact(a), exact(b), exact(c), exact(point))
}
