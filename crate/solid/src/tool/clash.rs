//! Whether a lump runs into itself.

use glam::DVec3;

use crate::frame::{Range, touching_pairs};
use crate::lump::Lump;
use crate::tolerance::PARALLEL;
use crate::triangle::{Triangle, area_vector, is_thin};

impl Lump {
    /// Whether a side of one triangle passes through another, with which it shares no corner.
    pub(super) fn crosses_itself(&self) -> bool {
        let gap = PARALLEL * self.range().diagonal();
        let ranges: Vec<Range> = self.triangles.iter().map(|&it| Range::of_triangle(self.corners(it))).collect();
        let pierces = |own: usize, other: usize| {
            let (own, other) = (self.triangles[own], self.triangles[other]);
            let sides = (0..3).map(|side| [own[side], own[(side + 1) % 3]]);
            let mut apart = sides.filter(|side| !side.iter().any(|end| other.contains(end)));
            apart.any(|side| passes_through(side.map(|end| self.points[end]), self.corners(other), gap))
        };
        let mut found = false;
        touching_pairs(&ranges, 0.0, |a, b| found = found || pierces(a, b) || pierces(b, a));
        found
    }
}

/// Whether a segment meets a triangle or its border, and has its ends more than `gap` off it on either side.
fn passes_through([from, to]: [DVec3; 2], triangle @ [a, b, c]: Triangle, gap: f64) -> bool {
    let normal = area_vector(triangle).normalize_or_zero();
    let [above, below] = [from, to].map(|end| (end - a).dot(normal));
    if above.min(below) > -gap || above.max(below) < gap || is_thin(triangle, gap) {
        return false;
    }
    let point = from.lerp(to, above / (above - below));
    let is_within = |(from, to): (DVec3, DVec3)| (to - from).normalize().cross(point - from).dot(normal) > -gap;
    [(a, b), (b, c), (c, a)].into_iter().all(is_within)
}
