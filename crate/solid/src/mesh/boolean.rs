//! Puts together what two meshes keep of each other.
//!
//! The points, sides and facets of both are counted in one sequence, and new ones follow them. Until all is placed, a
//! triangle knows its twins by these *ports*.

use glam::DVec3;

use super::behind::Skin;
use super::crossing::{Crossing, CrossingId, Crossings};
use super::fill::{Border, Patchwork, Port, Sheet};
use super::tree::Tree;
use super::{FacetId, Mesh, PointId, SideId, Tile, TriangleId};
use crate::frame::Range;
use crate::handle::{Handle, Table};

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
    /// How many points, sides and facets are counted before its own.
    points_before: usize,
    sides_before: usize,
    facets_before: usize,
    kept: Table<PointId, bool>,
    /// A bit for each side that is crossed, and [`CUT`].
    marks: Table<TriangleId, u8>,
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
    let operand = |index: usize, near: &[TriangleId]| {
        let own: Vec<Crossing> = found.crossings.iter().copied().filter(|it| it.mesh == index).collect();
        let mut kept = meshes[index].behind(&skins[index], near, &own)?;
        kept.iter_mut().for_each(|behind| *behind = *behind == keeps_behind);
        let mut operand = Operand::new(meshes[index], kept, (index == 1).then_some(first));
        operand.mark(found.cuts.iter().map(|cut| cut.triangles[index]), &own);
        Some(operand)
    };
    let operands = [operand(0, &found.near)?, operand(1, &second.triangles().collect::<Vec<_>>())?];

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
) -> Option<Table<CrossingId, PointId>> {
    let meshes = operands.each_ref().map(|operand| operand.mesh);
    let numbered = found.crossings.entries();
    let mut sorted: Vec<(CrossingId, &Crossing)> =
        numbered.filter(|(_, it)| !meshes[it.mesh].is_diagonal(it.side)).collect();
    sorted.sort_by_key(|(_, it)| (it.mesh, it.side));
    let (mut corners, mut stops) = (Table::filled(PointId::NONE, found.crossings.len()), Vec::new());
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
    corners: &Table<CrossingId, PointId>,
    operands: &[Operand; 2],
    reversed: bool,
    work: &mut Patchwork,
) -> Option<()> {
    let mut passed = 0;
    for cut in found.cuts.iter() {
        let Some(start) = corners[cut.ends[0]].some() else { continue };
        let mut last = cut;
        let end = loop {
            passed += 1;
            match corners[last.ends[1]].some() {
                Some(end) => break end,
                None if passed > found.cuts.len() => return None,
                None => last = found.cuts.get(found.crossings[last.ends[1]].onward)?,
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
    point: PointId,
}

impl<'a> Operand<'a> {
    fn new(mesh: &'a Mesh, kept: Table<PointId, bool>, after: Option<&Mesh>) -> Operand<'a> {
        let [points_before, sides_before, facets_before] =
            after.map_or([0; 3], |it| [it.points.len(), 3 * it.tiles.len(), it.facets.len()]);
        Operand { mesh, points_before, sides_before, facets_before, kept, marks: Table::filled(0, mesh.tiles.len()) }
    }

    fn mark(&mut self, cut: impl Iterator<Item = TriangleId>, crossings: &[Crossing]) {
        cut.for_each(|triangle| self.marks[triangle] = CUT);
        for side in crossings.iter().flat_map(|it| [it.side, self.mesh.twin(it.side)]) {
            self.marks[side.triangle()] |= 1 << side.corner();
        }
    }

    fn point(&self, own: PointId) -> PointId {
        own.plus(self.points_before)
    }

    fn port(&self, own: SideId) -> Port {
        Port::at(self.sides_before + own.index())
    }

    fn facet(&self, own: FacetId) -> FacetId {
        own.plus(self.facets_before)
    }

    fn sheet(&self, triangle: TriangleId) -> Sheet {
        let tile = &self.mesh.tiles[triangle];
        Sheet { facet: self.facet(tile.facet), tag: tile.tag }
    }

    /// Keeps the triangles that are not cut, and the sides of the others that are not crossed.
    fn keep_uncrossed(&self, work: &mut Patchwork) {
        let points = |[a, b, c]: [PointId; 3]| [self.point(a), self.point(b), self.point(c)];
        let ports = |[a, b, c]: [SideId; 3]| [self.port(a), self.port(b), self.port(c)];
        for ((triangle, tile), &marks) in self.mesh.tiles.entries().zip(self.marks.iter()) {
            if marks == 0 {
                if self.kept[tile.corners[0]] {
                    let (corners, twins) = (points(tile.corners), ports(tile.twins));
                    let moved = Tile { corners, twins, tag: tile.tag, facet: self.facet(tile.facet) };
                    work.add_tile(moved, ports(triangle.sides()));
                }
                continue;
            }
            for side in (0..3).filter(|corner| marks & 1 << corner == 0).map(|corner| triangle.side(corner)) {
                let (ends, twin) = (self.mesh.ends(side), self.mesh.twin(side));
                let is_dropped = self.marks[twin.triangle()] != 0 && self.mesh.is_diagonal(side);
                if self.kept[ends[0]] && !is_dropped {
                    work.add_border(Border {
                        sheet: self.sheet(triangle),
                        ends: ends.map(|point| self.point(point)),
                        port: self.port(side),
                        twin: self.port(twin),
                    });
                }
            }
        }
    }

    /// Keeps the pieces of a crossed side. Starts and ends are sorted apart, so rounding cannot unpair them.
    fn keep_pieces(&self, side: SideId, stops: &mut Vec<Stop>, work: &mut Patchwork) -> Option<()> {
        for (point, (is_end, share)) in self.mesh.ends(side).into_iter().zip([(false, -1.0), (true, 2.0)]) {
            stops.extend(self.kept[point].then_some(Stop { is_end, share, point: self.point(point) }));
        }
        stops.sort_by(|a, b| a.is_end.cmp(&b.is_end).then(a.share.total_cmp(&b.share)));
        let (starts, ends) = stops.split_at(stops.partition_point(|stop| !stop.is_end));
        let sheets = [side, self.mesh.twin(side)].map(|side| self.sheet(side.triangle()));
        starts.iter().zip(ends).for_each(|(start, end)| work.add_seam(sheets, [start.point, end.point]));
        (starts.len() == ends.len()).then_some(())
    }
}

/// Measured from the nearer end, so that a point close to it is not rounded away.
fn on_segment(from: DVec3, to: DVec3, share: f64) -> DVec3 {
    if share < 0.5 { from + (to - from) * share } else { to + (from - to) * (1.0 - share) }
}
