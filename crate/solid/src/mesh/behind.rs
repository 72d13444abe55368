//! Which points of a mesh lie behind the skin of another: within it, or outside it if that is inverted.

use glam::DVec3;

use super::Mesh;
use super::crossing::{Crossing, height};
use crate::frame::Range;
use crate::sets::Sets;

/// The other mesh of a Boolean.
pub(super) struct Skin<'a> {
    pub mesh: &'a Mesh,
    pub range: Range,
    pub inverted: bool,
}

impl Mesh {
    /// `near` has at least the triangles that reach into the skin's box, and `crossings` are this mesh's.
    /// None if they contradict one another.
    pub(super) fn behind(&self, skin: &Skin, near: &[u32], crossings: &[Crossing]) -> Option<Vec<bool>> {
        // A side that ends as it starts joins its points in a patch. Any other tells how both its ends lie.
        let (mut patches, mut changes) = (Sets::new(self.points.len()), vec![0i8; 3 * self.tiles.len()]);
        for crossing in crossings {
            let change = &mut changes[crossing.side as usize];
            *change = change.wrapping_add(if crossing.enters { 1 } else { -1 });
        }
        for side in near.iter().flat_map(|&triangle| 3 * triangle..3 * triangle + 3) {
            if side < self.twin(side) && changes[side as usize] == 0 {
                let [from, to] = self.ends(side);
                patches.join(from, to);
            }
        }
        let mut known: Vec<Option<bool>> = vec![None; self.points.len()];
        for (side, change) in crossings.iter().map(|it| (it.side, changes[it.side as usize])).filter(|it| it.1 != 0) {
            for (point, is_behind) in self.ends(side).into_iter().zip([change < 0, change > 0]) {
                if *known[patches.root(point) as usize].get_or_insert(is_behind) != is_behind || change.abs() > 1 {
                    return None;
                }
            }
        }
        let mut behind = vec![skin.inverted; self.points.len()];
        for point in near.iter().flat_map(|&triangle| self.triangle(triangle as usize)) {
            let state = &mut known[patches.root(point) as usize];
            let is_behind = *state.get_or_insert_with(|| skin.encloses(self.point(point)) != skin.inverted);
            if is_behind != skin.inverted && !skin.range.holds(self.point(point)) {
                return None;
            }
            behind[point as usize] = is_behind;
        }
        Some(behind)
    }
}

impl Skin<'_> {
    /// Counts the triangles straight above the point.
    fn encloses(&self, point: DVec3) -> bool {
        if !self.range.holds(point) {
            return false;
        }
        let top = point.with_z(self.range.max.z + self.range.diagonal());
        let is_in_front = |plane, point| height(plane, point) > 0.0;
        let is_pierced = |&triangle: &u32| {
            let corners @ [a, b, c] = self.mesh.corners(triangle as usize);
            let passes_left = |from, to| is_in_front([point, top, from], to);
            let turn = passes_left(a, b);
            is_in_front(corners, point) != is_in_front(corners, top)
                && passes_left(b, c) == turn
                && passes_left(c, a) == turn
        };
        self.mesh.reaching(Range { min: point, max: top }).into_iter().filter(is_pierced).count() % 2 == 1
    }
}
