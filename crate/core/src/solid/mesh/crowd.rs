//! Prepares a flat face for a crowd of tools, such as a pattern's.
//!
//! The engine tries each side of a tool against every triangle whose box it touches, and triangulates what is left of a
//! triangle as one outline. On a few large triangles both take a time that grows much faster than the number of tools.
//! So a point is put where each tool will pierce the face, and the points are joined as Delaunay would join them.

use glam::DVec3;

use super::{Mesh, next};
use crate::solid::frame::Range;
use crate::solid::triangle::{Triangle, area_vector};

/// With fewer tools than this, preparing costs more than it saves.
const CROWD: usize = 12;

struct Division {
    mesh: Mesh,
    /// For each triangle, the points in it that are still to be put in.
    waiting: Vec<Vec<DVec3>>,
}

impl Mesh {
    /// The same surface, divided for tools with these boxes. None if they are too few to matter.
    pub fn divided_for(&self, tools: &[Range]) -> Option<Mesh> {
        if tools.len() < CROWD {
            return None;
        }
        let aims: Vec<(Range, DVec3)> = tools.iter().zip(1..).map(|(&tool, index)| (tool, aim(tool, index))).collect();
        let least = tools.iter().map(footprint).fold(f64::INFINITY, f64::min);
        let pierced = |triangle: usize| {
            let (corners, normal) = (self.corners(triangle), self.tiles[triangle].normal);
            let aims = if area_vector(corners).length() > 2.0 * least { &aims[..] } else { &[] };
            let feet = aims.iter().map(|(tool, aim)| (tool, aim - normal * normal.dot(aim - corners[0])));
            let hits =
                feet.filter(|&(tool, foot)| tool.touches(&Range::of([foot]), self.epsilon) && holds(corners, foot));
            hits.map(|(_, foot)| foot).collect()
        };
        let mut division = Division { mesh: self.clone(), waiting: (0..self.tiles.len()).map(pierced).collect() };
        // A flip can hand points back to a triangle that has had its turn.
        while division.waiting.iter().any(|points| !points.is_empty()) {
            (0..division.waiting.len()).for_each(|triangle| division.insert_one(triangle));
        }
        Some(division.mesh)
    }
}

impl Division {
    /// Divides a triangle in three at one of its waiting points, and mends the triangles around.
    fn insert_one(&mut self, triangle: usize) {
        let mut waiting = std::mem::take(&mut self.waiting[triangle]);
        if waiting.is_empty() {
            return;
        }
        let mesh = &mut self.mesh;
        let (whole, point) = (mesh.tiles[triangle], mesh.points.len() as u32);
        mesh.points.push(waiting.swap_remove(waiting.len() / 2));
        let thirds = [triangle, mesh.tiles.len(), mesh.tiles.len() + 1];
        mesh.tiles.extend([whole; 2]);
        let bases = thirds.map(|third| 3 * third as u32);
        for side in 0..3 {
            mesh.tiles[thirds[side]].corners = [whole.corners[side], whole.corners[(side + 1) % 3], point];
            mesh.pair(bases[side], whole.twins[side]);
            mesh.pair(bases[side] + 1, bases[(side + 1) % 3] + 2);
        }
        self.waiting.resize(self.mesh.tiles.len(), Vec::new());
        self.hand_out(waiting, &thirds);
        let mut doubtful = Vec::from(bases);
        while let Some(side) = doubtful.pop() {
            doubtful.extend(self.flip(side).into_iter().flatten());
        }
    }

    /// Swaps a side for the other diagonal of its two triangles, if that is better. Returns the two sides that the far
    /// triangle brought.
    fn flip(&mut self, side: u32) -> Option<[u32; 2]> {
        let mesh = &mut self.mesh;
        let (twin, [a, b]) = (mesh.twin(side), mesh.ends(side));
        let [near, far] = [side, twin].map(|side| side as usize / 3);
        let [c, d] = [side, twin].map(|side| mesh.ends(next(side))[1]);
        let ([own, other], [from, to, left, right]) =
            ([near, far].map(|it| mesh.tiles[it]), [a, b, c, d].map(|it| mesh.point(it)));
        let area = |triangle: Triangle| area_vector(triangle).dot(own.normal);
        // The angles that face the side make more than two right angles.
        let is_better = (from - left).dot(to - left) * area([to, from, right])
            + (from - right).dot(to - right) * area([from, to, left])
            < -1e-9 * from.distance_squared(to).powi(2);
        let stays_flat = (own.tag, own.plane) == (other.tag, other.plane)
            && area([from, right, left]).min(area([right, to, left])) > 0.0;
        if !(is_better && stays_flat) {
            return None;
        }
        let [bc, ca, ad, db] = [next(side), next(next(side)), next(twin), next(next(twin))].map(|it| mesh.twin(it));
        (mesh.tiles[near].corners, mesh.tiles[far].corners) = ([a, d, c], [d, b, c]);
        let [first, second] = [near, far].map(|triangle| 3 * triangle as u32);
        for (own, other) in [(first, ad), (first + 1, second + 2), (first + 2, ca), (second, db), (second + 1, bc)] {
            mesh.pair(own, other);
        }
        let waiting = [near, far].map(|triangle| std::mem::take(&mut self.waiting[triangle])).concat();
        self.hand_out(waiting, &[near, far]);
        Some([first, second])
    }

    /// A point that lies on a side is dropped.
    fn hand_out(&mut self, points: Vec<DVec3>, triangles: &[usize]) {
        for point in points {
            if let Some(&triangle) = triangles.iter().find(|&&it| holds(self.mesh.corners(it), point)) {
                self.waiting[triangle].push(point);
            }
        }
    }
}

/// A point near the middle of a box, and another for each index, so that the points of a grid are in general position.
fn aim(tool: Range, index: u32) -> DVec3 {
    let scatter = (DVec3::new(0.819_172_5, 0.671_043_6, 0.549_700_5) * f64::from(index)).fract() - 0.5;
    tool.centre() + 0.2 * scatter * (tool.max - tool.min)
}

/// The area of a box's smallest face.
fn footprint(range: &Range) -> f64 {
    let size = range.max - range.min;
    size.element_product() / size.max_element()
}

/// Whether a point of a triangle's plane lies in it, clear of its sides.
fn holds(triangle @ [a, b, c]: Triangle, point: DVec3) -> bool {
    let normal = area_vector(triangle).normalize_or_zero();
    let is_inside =
        |&(from, to): &(DVec3, DVec3)| (to - from).cross(point - from).dot(normal) > 1e-4 * from.distance_squared(to);
    [(a, b), (b, c), (c, a)].iter().all(is_inside)
}
