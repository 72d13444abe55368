//! Whether a lump runs into itself.

use crate::frame::{Range, touching_pairs};
use crate::lump::Lump;
use crate::tolerance::PARALLEL;
use crate::triangle::piercing;

impl Lump {
    /// Whether a side of one triangle passes through another, with which it shares no corner.
    pub(super) fn crosses_itself(&self) -> bool {
        let gap = PARALLEL * self.range().diagonal();
        let ranges: Vec<Range> = self.triangles.iter().map(|&it| Range::of_triangle(self.corners(it))).collect();
        let pierces = |own: usize, other: usize| {
            let (own, other) = (self.triangles[own], self.triangles[other]);
            let sides = (0..3).map(|side| [own[side], own[(side + 1) % 3]]);
            let mut apart = sides.filter(|side| !side.iter().any(|end| other.contains(end)));
            apart.any(|side| piercing(side.map(|end| self.points[end]), self.corners(other), gap, -gap).is_some())
        };
        let mut found = false;
        touching_pairs(&ranges, 0.0, |a, b| found = found || pierces(a, b) || pierces(b, a));
        found
    }
}
