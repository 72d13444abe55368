//! Closes the *tail* of a face: a narrow part that has no width once its nodes are on the carriers.
//!
//! A straight edge that lies on a cylinder stands proud of the facets, and the faces beside it show along its whole
//! length. Each is then bounded by a run that goes out to a tip, and another that comes back along it.

use glam::DVec3;

use super::Source;
use super::network::{Network, Run};
use super::seams::{RegionId, Regions, Seam};
use crate::handle::{Table, pair_key};
use crate::mesh::{Mesh, PointId, Tag};
use crate::tolerance::NEGLIGIBLE;
use crate::triangle::nearest_on_segment;

/// A straight run as a part of one region's boundary, which has the region on its left.
#[derive(Clone, Copy)]
struct Stretch<'a> {
    run: &'a Run,
    from: PointId,
    to: PointId,
    region: RegionId,
    beyond: RegionId,
}

impl Network {
    /// Closes one tail, so that the regions on both its sides meet. `margin` is how near its two runs must be.
    pub(super) fn close_tail(
        &self,
        regions: &mut Regions,
        mesh: &Mesh,
        sources: &Table<Tag, Source>,
        margin: f64,
    ) -> bool {
        let source = |region: RegionId| &sources[regions.source[region]];
        let shift = |node: PointId| mesh.point(node) - self.points[node];
        let is_tail = |out: &Stretch, back: &Stretch| {
            let [start, tip, end] = [out.from, out.to, back.to].map(|node| self.points[node]);
            // On the facets, the region lay between the two runs. If it lay around them, they are a crack in it.
            let leftward = source(out.region).carrier.normal(tip).cross(tip - start).normalize_or_zero();
            let width = (shift(back.to) - shift(out.from)).dot(leftward);
            let overlap = lies_on([tip, end], start, margin) || lies_on([tip, start], end, margin);
            overlap && width > NEGLIGIBLE * margin
        };
        let stretches = self.stretches(margin);
        let tail = stretches.iter().find_map(|out| {
            let first = stretches.partition_point(|it| it.key() < pair_key(out.region, out.to));
            let mut onward = stretches[first..].iter().take_while(|it| (it.region, it.from) == (out.region, out.to));
            onward.find(|back| is_tail(out, back)).map(|back| (*out, *back))
        });
        let Some((out, back)) = tail else { return false };
        let same_carrier = source(out.beyond).class == source(back.beyond).class;

        regions.seams.retain(|seam| !out.has(seam) && !back.has(seam));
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

    /// Each straight run, once for either side, sorted by region and start.
    fn stretches(&self, margin: f64) -> Vec<Stretch<'_>> {
        let mut stretches = Vec::new();
        for run in self.runs.iter().filter(|run| run.has_junctions) {
            let ([from, to], [left, right]) = (run.ends(), run.sides);
            let ends = [self.points[from], self.points[to]];
            if from != to && run.nodes.iter().all(|&node| lies_on(ends, self.points[node], margin)) {
                stretches.push(Stretch { run, from, to, region: left, beyond: right });
                stretches.push(Stretch { run, from: to, to: from, region: right, beyond: left });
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

    fn has(&self, seam: &Seam) -> bool {
        let is_between = seam.sides.contains(&self.region) && seam.sides.contains(&self.beyond);
        is_between && self.run.nodes.windows(2).any(|ends| seam.nodes.iter().all(|node| ends.contains(node)))
    }
}

fn lies_on([from, to]: [DVec3; 2], point: DVec3, margin: f64) -> bool {
    nearest_on_segment(from, to, point).distance(point) < margin
}
