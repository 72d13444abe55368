//! Puts together what two meshes keep of each other.
//!
//! The points, sides and facets of both are counted in one sequence, and new ones follow them. Until all is placed, a
//! triangle knows its twins by these *ports*.

use glam::DVec3;

use super::behind::Skin;
use super::crossing::{Crossing, Crossings};
use super::fill::{Border, Patchwork};
use super::tree::Tree;
use super::{Mesh, NONE, Tile};
use crate::frame::Range;

/// The space that a Boolean keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    Either,
    Both,
    /// What only the first mesh holds. The second must be given inverted.
    First,
}

/// One of the two meshes.
struct Operand<'a> {
    mesh: &'a Mesh,
    /// Where its points, sides and facets start.
    first_point: u32,
    first_side: u32,
    first_facet: u32,
    /// For each point.
    kept: Vec<bool>,
    /// For each triangle, a bit for each side that is crossed, and [`CUT`].
    marks: Vec<u8>,
}

/// Marks a triangle that the other mesh cuts.
const CUT: u8 = 8;

/// None if the meshes are not in general position, or one of them runs into itself.
pub(super) fn exact(meshes @ [first, second]: [&Mesh; 2], keep: Keep) -> Option<Mesh> {
    let tree = Tree::new(second);
    let found = Crossings::new(meshes, &tree)?;
    let skins = [
        Skin { mesh: second, range: tree.range(), inverted: keep == Keep::First },
        Skin { mesh: first, range: Range::of(first.points.iter().copied()), inverted: false },
    ];
    let keeps_behind = keep != Keep::Either;
    let operand = |index: usize, near: &[u32]| {
        let own: Vec<Crossing> = found.crossings.iter().copied().filter(|it| it.mesh == index).collect();
        let mut kept = meshes[index].behind(&skins[index], near, &own)?;
        kept.iter_mut().for_each(|behind| *behind = *behind == keeps_behind);
        let mut operand = Operand::new(meshes[index], kept, (index == 1).then_some(first));
        operand.mark(found.cuts.iter().map(|cut| cut.triangles[index]), &own);
        Some(operand)
    };
    let operands = [operand(0, &found.near)?, operand(1, &(0..second.tiles.len() as u32).collect::<Vec<_>>())?];

    let mut work = Patchwork::new(meshes);
    operands.iter().for_each(|operand| operand.keep_uncrossed(&mut work));
    let corners = outline_crossed_sides(&found, &operands, keeps_behind, &mut work)?;
    outline_cuts(&found, &corners, &operands, keeps_behind, &mut work)?;
    work.finish()
}

/// Adds what is left of each crossed side. Returns the new point of each crossing; one on a diagonal has none.
fn outline_crossed_sides(
    found: &Crossings,
    operands: &[Operand; 2],
    keeps_behind: bool,
    work: &mut Patchwork,
) -> Option<Vec<u32>> {
    let meshes = operands.each_ref().map(|operand| operand.mesh);
    let numbered = found.crossings.iter().enumerate();
    let mut sorted: Vec<(usize, &Crossing)> =
        numbered.filter(|(_, it)| !meshes[it.mesh].is_diagonal(it.side)).collect();
    sorted.sort_by_key(|(_, it)| (it.mesh, it.side));
    let (mut corners, mut stops) = (vec![NONE; found.crossings.len()], Vec::new());
    for along in sorted.chunk_by(|(_, a), (_, b)| (a.mesh, a.side) == (b.mesh, b.side)) {
        let &Crossing { mesh, side, .. } = along[0].1;
        let [from, to] = meshes[mesh].ends(side).map(|point| meshes[mesh].point(point));
        stops.clear();
        stops.extend(along.iter().map(|&(index, crossing)| {
            let share = crossing.share(meshes);
            corners[index] = work.add_point(on_segment(from, to, share));
            Stop { is_end: crossing.enters != keeps_behind, share, point: corners[index] }
        }));
        operands[mesh].keep_pieces(side, &mut stops, work)?;
    }
    Some(corners)
}

/// Adds each run of cuts between two facets as one border of both. It runs straight past the diagonals that it crosses.
fn outline_cuts(
    found: &Crossings,
    corners: &[u32],
    operands: &[Operand; 2],
    reversed: bool,
    work: &mut Patchwork,
) -> Option<()> {
    let (corner, mut passed) = (|crossing: u32| Some(corners[crossing as usize]).filter(|&it| it != NONE), 0);
    for cut in &found.cuts {
        let Some(start) = corner(cut.ends[0]) else { continue };
        let mut last = cut;
        let end = loop {
            passed += 1;
            match corner(last.ends[1]) {
                Some(end) => break end,
                None if passed > found.cuts.len() => return None,
                None => last = found.cuts.get(found.crossings[last.ends[1] as usize].onward as usize)?,
            }
        };
        let sheets = [0, 1].map(|index| operands[index].sheet(cut.triangles[index]));
        work.add_seam(sheets, if reversed { [end, start] } else { [start, end] });
    }
    Some(())
}

/// Where a piece of a side starts or ends.
struct Stop {
    is_end: bool,
    share: f64,
    point: u32,
}

impl<'a> Operand<'a> {
    fn new(mesh: &'a Mesh, kept: Vec<bool>, after: Option<&Mesh>) -> Operand<'a> {
        let counts = after.map_or([0; 3], |it| [it.points.len(), 3 * it.tiles.len(), it.facets.len()]);
        let [first_point, first_side, first_facet] = counts.map(|count| count as u32);
        Operand { mesh, first_point, first_side, first_facet, kept, marks: vec![0; mesh.tiles.len()] }
    }

    fn mark(&mut self, cut: impl Iterator<Item = u32>, crossings: &[Crossing]) {
        cut.for_each(|triangle| self.marks[triangle as usize] = CUT);
        for side in crossings.iter().flat_map(|it| [it.side, self.mesh.twin(it.side)]) {
            self.marks[side as usize / 3] |= 1 << (side % 3);
        }
    }

    /// The facet and the tag of a triangle.
    fn sheet(&self, triangle: u32) -> [u32; 2] {
        let tile = &self.mesh.tiles[triangle as usize];
        [self.first_facet + tile.facet, tile.tag]
    }

    /// Keeps the triangles that are not cut, and the sides of the others that are not crossed.
    fn keep_uncrossed(&self, work: &mut Patchwork) {
        let shifted = |[a, b, c]: [u32; 3], by: u32| [a + by, b + by, c + by];
        for ((tile, &marks), triangle) in self.mesh.tiles.iter().zip(&self.marks).zip(0..) {
            if marks == 0 {
                if self.kept[tile.corners[0] as usize] {
                    let (corners, twins) =
                        (shifted(tile.corners, self.first_point), shifted(tile.twins, self.first_side));
                    let moved = Tile { corners, twins, tag: tile.tag, facet: self.first_facet + tile.facet };
                    work.add_tile(moved, shifted([0, 1, 2], self.first_side + 3 * triangle));
                }
                continue;
            }
            for side in (0..3).filter(|corner| marks & 1 << corner == 0).map(|corner| 3 * triangle + corner) {
                let (ends, twin) = (self.mesh.ends(side), self.mesh.twin(side));
                let is_dropped = self.marks[twin as usize / 3] != 0 && self.mesh.is_diagonal(side);
                if self.kept[ends[0] as usize] && !is_dropped {
                    work.add_border(Border {
                        sheet: self.sheet(triangle),
                        ends: ends.map(|point| self.first_point + point),
                        port: self.first_side + side,
                        twin: self.first_side + twin,
                    });
                }
            }
        }
    }

    /// Keeps the pieces of a crossed side. Starts and ends are sorted apart, so rounding cannot unpair them.
    fn keep_pieces(&self, side: u32, stops: &mut Vec<Stop>, work: &mut Patchwork) -> Option<()> {
        for (point, (is_end, share)) in self.mesh.ends(side).into_iter().zip([(false, -1.0), (true, 2.0)]) {
            stops.extend(self.kept[point as usize].then_some(Stop { is_end, share, point: self.first_point + point }));
        }
        stops.sort_by(|a, b| a.is_end.cmp(&b.is_end).then(a.share.total_cmp(&b.share)));
        let (starts, ends) = stops.split_at(stops.partition_point(|stop| !stop.is_end));
        let sheets = [side, self.mesh.twin(side)].map(|side| self.sheet(side / 3));
        starts.iter().zip(ends).for_each(|(start, end)| work.add_seam(sheets, [start.point, end.point]));
        (starts.len() == ends.len()).then_some(())
    }
}

/// Measured from the nearer end, so that a point close to it is not rounded away.
fn on_segment(from: DVec3, to: DVec3, share: f64) -> DVec3 {
    if share < 0.5 { from + (to - from) * share } else { to + (from - to) * (1.0 - share) }
}
