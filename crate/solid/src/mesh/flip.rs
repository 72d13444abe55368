//! Makes the triangles of a facet stout, as Delaunay would have them. A long, thin one is in the way of many tools.

use super::{Mesh, next};
use crate::triangle::{Triangle, area_vector};

impl Mesh {
    /// Flips these diagonals where that is better, and then those around them.
    pub(super) fn flip_from(&mut self, mut doubtful: Vec<u32>) {
        while let Some(side) = doubtful.pop() {
            if self.is_diagonal(side) && self.is_better_flipped(side) {
                doubtful.extend(self.flip(side));
            }
        }
    }

    /// Whether the two angles that face a side make clearly more than a straight one.
    fn is_better_flipped(&self, side: u32) -> bool {
        let ([from, to], normal) = (self.ends(side), self.facets[self.tile_of(side).facet as usize]);
        let (from, to) = (self.point(from), self.point(to));
        let (left, right) = (self.point(self.ends(next(side))[1]), self.point(self.ends(next(self.twin(side)))[1]));
        let area = |triangle: Triangle| area_vector(triangle).dot(normal);
        let sine = (from - left).dot(to - left) * area([to, from, right])
            + (from - right).dot(to - right) * area([from, to, left]);
        let longest = from.distance_squared(to).max(left.distance_squared(right));
        sine < -1e-9 * longest * longest && area([from, right, left]).min(area([right, to, left])) > 1e-12 * longest
    }

    /// Returns the four sides around the new diagonal.
    fn flip(&mut self, side: u32) -> [u32; 4] {
        let (twin, [a, b]) = (self.twin(side), self.ends(side));
        let (c, d) = (self.ends(next(side))[1], self.ends(next(twin))[1]);
        let [bc, ca, ad, db] = [next(side), next(next(side)), next(twin), next(next(twin))].map(|it| self.twin(it));
        let (near, far) = (side - side % 3, twin - twin % 3);
        (self.tiles[near as usize / 3].corners, self.tiles[far as usize / 3].corners) = ([a, d, c], [d, b, c]);
        for (own, other) in [(near, ad), (near + 1, far + 2), (near + 2, ca), (far, db), (far + 1, bc)] {
            self.tiles[own as usize / 3].twins[own as usize % 3] = other;
            self.tiles[other as usize / 3].twins[other as usize % 3] = own;
        }
        [near, near + 2, far, far + 1]
    }
}
