//! Boxes within boxes, over a mesh's triangles in their own order. A tool's come ring by ring, so they need no sorting.

use glam::DVec3;

use super::Mesh;
use crate::frame::Range;
use crate::triangle::{Triangle, area_vector};

const BRANCHES: usize = 4;

/// The boxes of the triangles, then those of each few of them, and so on up to one.
pub(super) struct Tree(Vec<Vec<Range>>);

/// A triangle's box, and how far it reaches along its normal and across each side. A long triangle fills little of its
/// box.
struct Bounds {
    range: Range,
    slabs: [(DVec3, f64, f64); 4],
}

impl Tree {
    pub fn new(mesh: &Mesh) -> Tree {
        let leaves = (0..mesh.tiles.len()).map(|triangle| Range::of_triangle(mesh.corners(triangle))).collect();
        let around = |boxes: &[Range]| boxes.iter().copied().fold(Range::EMPTY, Range::union);
        let above = |level: &Vec<Range>| (level.len() > 1).then(|| level.chunks(BRANCHES).map(around).collect());
        Tree(std::iter::successors(Some(leaves), above).collect())
    }

    pub fn range(&self) -> Range {
        self.0[self.0.len() - 1].first().copied().unwrap_or(Range::EMPTY)
    }

    /// Lists the triangles that may touch this one.
    pub fn near(&self, triangle: Triangle, found: &mut Vec<u32>) {
        found.clear();
        self.search(self.0.len() - 1, 0, &Bounds::new(triangle), found);
    }

    fn search(&self, level: usize, first: usize, bounds: &Bounds, found: &mut Vec<u32>) {
        for (index, range) in self.0[level].iter().enumerate().skip(first).take(BRANCHES) {
            if !range.touches(&bounds.range, 0.0) {
                continue;
            }
            if level == 0 {
                found.push(index as u32);
            } else if bounds.may_meet(range) {
                self.search(level - 1, index * BRANCHES, bounds, found);
            }
        }
    }
}

impl Bounds {
    fn new(triangle @ [a, b, c]: Triangle) -> Bounds {
        let (normal, range) = (area_vector(triangle), Range::of_triangle(triangle));
        let rounding = 1e-13 * range.min.abs().max(range.max.abs()).max_element();
        let slab = |direction: DVec3| {
            let (heights, slack) = (
                DVec3::new(a.dot(direction), b.dot(direction), c.dot(direction)),
                rounding * direction.abs().element_sum(),
            );
            (direction, heights.min_element() - slack, heights.max_element() + slack)
        };
        Bounds {
            range,
            slabs: [slab(normal), slab(normal.cross(b - a)), slab(normal.cross(c - b)), slab(normal.cross(a - c))],
        }
    }

    fn may_meet(&self, range: &Range) -> bool {
        self.slabs.iter().all(|&(direction, least, most)| {
            let (low, high) = (range.min * direction, range.max * direction);
            low.min(high).element_sum() <= most && low.max(high).element_sum() >= least
        })
    }
}
