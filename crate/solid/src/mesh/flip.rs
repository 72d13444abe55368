//! Makes the triangles of a facet stout, as Delaunay would have them. A long, thin one is in the way of many tools.

use super::{Mesh, SideId};
use crate::tolerance::{NO_AREA, ROUNDING};
use crate::triangle::{Triangle, area_vector};

impl Mesh {
    /// Flips these diagonals where that is better, and then those around them.
    pub(super) fn flip_from(&mut self, mut doubtful: Vec<SideId>) {
        while let Some(side) = doubtful.pop() {
            if self.is_diagonal(side) && self.is_better_flipped(side) {
                doubtful.extend(self.flip(side));
            }
        }
    }

    /// Whether the two angles that face a side make clearly more than a straight one.
    fn is_better_flipped(&self, side: SideId) -> bool {
        let ([from, to], normal) = (self.ends(side), self.facets[self.tile_of(side).facet]);
        let (from, to) = (self.point(from), self.point(to));
        let (left, right) = (self.point(self.apex(side)), self.point(self.apex(self.twin(side))));
        let area = |triangle: Triangle| area_vector(triangle).dot(normal);
        let sine = (from - left).dot(to - left) * area([to, from, right])
            + (from - right).dot(to - right) * area([from, to, left]);
        let longest = from.distance_squared(to).max(left.distance_squared(right));
        sine < -ROUNDING * longest * longest
            && area([from, right, left]).min(area([right, to, left])) > NO_AREA * longest
    }

    /// Returns the four sides around the new diagonal.
    fn flip(&mut self, side: SideId) -> [SideId; 4] {
        let (twin, [a, b]) = (self.twin(side), self.ends(side));
        let (c, d) = (self.apex(side), self.apex(twin));
        let around = [side.next(), side.next().next(), twin.next(), twin.next().next()];
        let [bc, ca, ad, db] = around.map(|it| self.twin(it));
        (self.tiles[side.triangle()].corners, self.tiles[twin.triangle()].corners) = ([a, d, c], [d, b, c]);
        let (near, far) = (side.triangle().sides(), twin.triangle().sides());
        for (own, other) in [(near[0], ad), (near[1], far[2]), (near[2], ca), (far[0], db), (far[1], bc)] {
            self.tiles[own.triangle()].twins[own.corner()] = other;
            self.tiles[other.triangle()].twins[other.corner()] = own;
        }
        [near[0], near[2], far[0], far[1]]
    }
}
