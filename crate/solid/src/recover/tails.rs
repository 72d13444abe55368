//! Closes the *tail* of a face: a narrow part that has no width once its nodes are on the carriers.
//!
//! A straight edge that lies on a cylinder stands proud of the facets, and the faces beside it show along its whole
//! length. Each is then bounded by a run that goes out to a tip, and another that comes back along it.

use glam::DVec3;

use super::Source;
use super::network::Network;
use super::seams::{RegionId, Regions, Seam};
use crate::handle::{Table, pair_key};
use crate::mesh::{Mesh, PointId, Tag};
use crate::tolerance::{GRAZING, NEGLIGIBLE};
use crate::triangle::nearest_on_segment;

/// A straight run as a part of one region's boundary, which has the region on its left.
#[derive(Clone, Copy)]
struct Stretch<'a> {
    /// In the order of the run, which may be from `to`.
    nodes: &'a [PointId],
    from: PointId,
    to: PointId,
    region: RegionId,
    beyond: RegionId,
}

impl Network {
    /// Closes one tail, so that the regions on both its sides meet. `margin` is how near its two runs must be.
    ///
    /// `closed` has the region and tip of each earlier tail. None is closed twice, or neighbours could trade one for ever.
    pub(super) fn close_tail(
        &self,
        closed: &mut Vec<(RegionId, PointId)>,
        regions: &mut Regions,
        mesh: &Mesh,
        sources: &Table<Tag, Source>,
        margin: f64,
    ) -> bool {
        let source = |region: RegionId| &sources[regions.source[region]];
        let shift = |node: PointId| mesh.point(node) - self.points[node];
        let is_tail = |out: &Stretch, back: &Stretch| {
            let [start, tip, end] = [out.from, out.to, back.to].map(|node| self.points[node]);
            // On the facets, the region lay between the two runs. If it lay around them, they are a crack in it,
            // which is the tail of the region beyond if that is one.
            let [own, beyond] = [out.region, out.beyond].map(|region| source(region).carrier.normal(tip));
            let leftward = own.cross(tip - start).normalize_or_zero();
            let width = (shift(back.to) - shift(out.from)).dot(leftward);
            let overlap = lies_on([tip, end], start, margin) || lies_on([tip, start], end, margin);
            // Two faces that touch back to back have a pinch between them, whose two edges are real.
            let is_pinch = out.beyond == back.beyond && own.distance(-beyond) < GRAZING;
            overlap && !is_pinch && (width > NEGLIGIBLE * margin || out.beyond == back.beyond)
        };
        let stretches = self.stretches(margin);
        let tail = stretches.iter().filter(|out| !closed.contains(&(out.region, out.to))).find_map(|out| {
            let first = stretches.partition_point(|it| it.key() < pair_key(out.region, out.to));
            let mut onward = stretches[first..].iter().take_while(|it| (it.region, it.from) == (out.region, out.to));
            onward.find(|back| is_tail(out, back)).map(|back| (*out, *back))
        });
        let Some((out, back)) = tail else { return false };
        closed.push((out.region, out.to));
        let same_carrier = source(out.beyond).class == source(back.beyond).class;

        out.remove_from(&mut regions.seams);
        back.remove_from(&mut regions.seams);
        let length = |node: PointId| self.points[node].distance(self.points[out.to]);
        let (root, longer) = if length(out.from) < length(back.to) { (out.from, back) } else { (back.to, out) };
        regions.seams.push(Seam { nodes: [root, out.to], sides: [back.beyond, out.beyond] });
        // What is left of the longer run. If it has no length, its ends become one node.
        regions.seams.push(Seam { nodes: [out.from, back.to], sides: [out.region, longer.beyond] });
        if self.points[out.from].distance(self.points[back.to]) < margin {
            regions.renumber_nodes(|node| if node == out.from.max(back.to) { out.from.min(back.to) } else { node });
        }
        if same_carrier {
            regions.merge(out.beyond, back.beyond);
        }
        regions.drop_unbounded([out.region]);
        true
    }

    /// Each straight run, once for either side, sorted by region and start. A run that turns back counts as two.
    fn stretches(&self, margin: f64) -> Vec<Stretch<'_>> {
        let mut stretches = Vec::new();
        for run in self.runs.iter().filter(|run| run.has_junctions) {
            let [left, right] = run.sides;
            let gap = |at: usize| self.points[run.nodes[at]].distance_squared(self.points[run.nodes[0]]);
            let last = run.nodes.len() - 1;
            let is_turn = |&at: &usize| {
                let [before, here, after] = [at - 1, at, at + 1].map(|at| self.points[run.nodes[at]]);
                (here - before).dot(after - here) < 0.0
            };
            let turn = (1..last).filter(is_turn).max_by(|&a, &b| gap(a).total_cmp(&gap(b))).unwrap_or(last);
            for nodes in [&run.nodes[..=turn], &run.nodes[turn..]] {
                let (from, to) = (nodes[0], nodes[nodes.len() - 1]);
                let ends = [self.points[from], self.points[to]];
                if from != to && nodes.iter().all(|&node| lies_on(ends, self.points[node], margin)) {
                    stretches.push(Stretch { nodes, from, to, region: left, beyond: right });
                    stretches.push(Stretch { nodes, from: to, to: from, region: right, beyond: left });
                }
            }
        }
        stretches.sort_by_key(Stretch::key);
        stretches
    }
}

impl Stretch<'_> {
    fn key(&self) -> u64 {
        pair_key(self.region, self.from)
    }

    /// Where the material has no thickness, two seams have the same nodes. Only one of them is this stretch's.
    fn remove_from(&self, seams: &mut Vec<Seam>) {
        for ends in self.nodes.windows(2) {
            let [from, to] = if self.from == self.nodes[0] { [ends[0], ends[1]] } else { [ends[1], ends[0]] };
            let own = [([from, to], [self.region, self.beyond]), ([to, from], [self.beyond, self.region])];
            if let Some(index) = seams.iter().position(|seam| own.contains(&(seam.nodes, seam.sides))) {
                seams.remove(index);
            }
        }
    }
}

fn lies_on([from, to]: [DVec3; 2], point: DVec3, margin: f64) -> bool {
    nearest_on_segment(from, to, point).distance(point) < margin
}
