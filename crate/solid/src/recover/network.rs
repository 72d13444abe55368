//! Links seams into runs, places their nodes on the carriers, and removes what only the facets had made.
//!
//! Where four exact surfaces meet in a point, their facets may meet in two, with a short run between. Where an exact
//! edge lies on a curved surface, a narrow face may appear beside it. Both have no size once they are on the carriers.

use glam::DVec3;
use smallvec::{SmallVec, smallvec};

use super::Source;
use super::seams::{RegionId, Regions, Seam};
use crate::Solid;
use crate::carrier::Carrier;
use crate::handle::{Handle, Table, handle};
use crate::mesh::{Mesh, PointId, Tag};
use crate::refine::Meeting;
use crate::sets::Sets;
use crate::tolerance::FACET_REACH;
use crate::triangle::{nearest, nearest_on_segment};

/// The seams between two regions, from one junction to the next or in a closed loop.
pub(super) struct Run<Side = RegionId> {
    pub nodes: SmallVec<[PointId; 4]>,
    pub sides: [Side; 2],
    pub has_junctions: bool,
}

pub(super) struct Network {
    pub runs: Vec<Run>,
    /// The place of each node on a run. Other points are as the mesh has them.
    pub points: Table<PointId, DVec3>,
}

impl<Side> Run<Side> {
    pub fn ends(&self) -> [PointId; 2] {
        [self.nodes[0], self.nodes[self.nodes.len() - 1]]
    }
}

impl Network {
    pub fn new(solid: &Solid, mesh: &Mesh, sources: &Table<Tag, Source>, regions: &mut Regions) -> Network {
        let mut network = Network { runs: Vec::new(), points: mesh.points().clone() };
        let (reach, tolerance) = (FACET_REACH * solid.size * solid.facets.step(), solid.tolerance());
        let is_curved = sources.iter().any(|source| !source.carrier.is_plane());
        let mut closed = Vec::new();
        loop {
            let seams = Incidence::new(&regions.seams, network.points.len());
            network.runs = seams.runs();
            let mut carriers: Vec<&Carrier> = Vec::new();
            let mut around = Vec::new();
            for (node, point) in mesh.points().handles().zip(network.points.iter_mut()) {
                around.clear();
                around.extend(seams.at(node).flat_map(|seam| seam.sides));
                around.sort_unstable();
                around.dedup();
                carriers.clear();
                carriers.extend(around.iter().map(|&region| &sources[regions.source[region]].carrier));
                if !carriers.is_empty() {
                    // Planes first: the search trusts the earlier carriers where two say the same.
                    carriers.sort_by_key(|carrier| !carrier.is_plane());
                    let placed = Meeting { carriers: &carriers, level: 0.0, tolerance }.near(*point);
                    *point = placed.filter(|placed| placed.distance(*point) < reach).unwrap_or(*point);
                }
            }
            let changed = network.collapse_runs(regions, mesh, reach, solid.margin())
                || network.collapse_strip(regions, sources, solid.margin())
                || (is_curved && network.close_tail(&mut closed, regions, mesh, sources, solid.margin()));
            if !changed {
                return network;
            }
        }
    }

    /// Makes one node of each short run whose ends have come together.
    fn collapse_runs(&self, regions: &mut Regions, mesh: &Mesh, reach: f64, tolerance: f64) -> bool {
        let has_no_length = |run: &&Run| {
            let [start, end] = run.ends();
            let gap = |node: PointId| self.points[node].distance(self.points[start]);
            if start == end {
                return run.nodes.iter().all(|&node| gap(node) < tolerance);
            }
            gap(end) < tolerance && run.nodes.iter().all(|&node| mesh.point(node).distance(mesh.point(start)) < reach)
        };
        let short: Vec<&Run> = self.runs.iter().filter(has_no_length).collect();
        if short.is_empty() {
            return false;
        }
        let mut sets = Sets::new(self.points.len());
        short.iter().for_each(|run| run.nodes.iter().for_each(|&node| sets.join(run.nodes[0], node)));
        let roots: Table<PointId, PointId> = sets.into_roots().into();
        regions.renumber_nodes(|node| roots[node]);
        regions.drop_unbounded(short.iter().flat_map(|run| run.sides));
        true
    }

    /// Removes one region that lies between two runs at the same place, so that its neighbours meet.
    fn collapse_strip(&self, regions: &mut Regions, sources: &Table<Tag, Source>, tolerance: f64) -> bool {
        let mut bounds: Table<RegionId, SmallVec<[&Run; 4]>> = Table::filled(SmallVec::new(), regions.source.len());
        self.runs.iter().for_each(|run| run.sides.iter().for_each(|&side| bounds[side].push(run)));
        let along = |run: &Run, other: &Run| {
            run.nodes.iter().map(|&node| self.points[node]).all(|point| {
                let [from, to] = [0, 1].map(|skip| other.nodes.iter().skip(skip).map(|&node| self.points[node]));
                let feet = from.zip(to).map(|(from, to)| nearest_on_segment(from, to, point));
                nearest(feet, point).is_some_and(|foot| foot.distance(point) < tolerance)
            })
        };
        let strip = bounds.entries().find_map(|(strip, runs)| match runs[..] {
            [a, b] if along(a, b) && along(b, a) => {
                Some((strip, [a, b].map(|run| run.sides[usize::from(run.sides[0] == strip)])))
            }
            _ => None,
        });
        let Some((strip, [kept, other])) = strip else { return false };
        let class = |region: RegionId| sources[regions.source[region]].class;
        let same_carrier = class(kept) == class(other);
        regions.seams.retain(|seam| !(seam.sides.contains(&strip) && seam.sides.contains(&other)));
        regions
            .seams
            .iter_mut()
            .flat_map(|seam| &mut seam.sides)
            .filter(|side| **side == strip)
            .for_each(|side| *side = other);
        if same_carrier {
            regions.merge(kept, other);
        }
        regions.drop_unbounded([strip]);
        true
    }
}

impl Regions {
    /// Drops the seams whose two nodes become one.
    pub(super) fn renumber_nodes(&mut self, new: impl Fn(PointId) -> PointId) {
        self.nodes.iter_mut().for_each(|node| *node = new(*node));
        self.seams.iter_mut().for_each(|seam| seam.nodes = seam.nodes.map(&new));
        self.seams.retain(|seam| seam.nodes[0] != seam.nodes[1]);
    }

    /// Makes `other` a part of `kept`.
    pub(super) fn merge(&mut self, kept: RegionId, other: RegionId) {
        let places = self.seams.iter_mut().flat_map(|seam| &mut seam.sides).chain(self.region_of.iter_mut());
        places.filter(|region| **region == other).for_each(|region| *region = kept);
        self.seams.retain(|seam| seam.sides[0] != seam.sides[1]);
    }

    /// Takes those of these regions that have lost all their seams as slivers.
    pub(super) fn drop_unbounded(&mut self, candidates: impl IntoIterator<Item = RegionId>) {
        let mut dropped = Table::filled(false, self.source.len());
        candidates.into_iter().for_each(|region| dropped[region] = true);
        self.seams.iter().flat_map(|seam| seam.sides).for_each(|region| dropped[region] = false);
        for (triangle, region) in self.region_of.handles().zip(self.region_of.iter_mut()) {
            if dropped.get(*region) == Some(&true) {
                *region = RegionId::NONE;
                self.collapsed.push(triangle);
            }
        }
    }
}

handle! {
    struct SeamId
}

/// The seams at each node.
struct Incidence<'a> {
    seams: &'a [Seam],
    /// Where each node's seams start in `items`. One more entry ends the last node's.
    starts: Table<PointId, usize>,
    items: Vec<SeamId>,
}

impl<'a> Incidence<'a> {
    fn new(seams: &'a [Seam], nodes: usize) -> Incidence<'a> {
        let mut starts = Table::filled(0, nodes + 1);
        seams.iter().flat_map(|seam| seam.nodes).for_each(|node| starts[node] += 1);
        PointId::all(nodes).for_each(|node| starts[node.plus(1)] += starts[node]);
        let mut items = vec![SeamId::NONE; 2 * seams.len()];
        for (id, seam) in SeamId::all(seams.len()).zip(seams) {
            for node in seam.nodes {
                starts[node] -= 1;
                items[starts[node]] = id;
            }
        }
        Incidence { seams, starts, items }
    }

    fn ids(&self, node: PointId) -> &[SeamId] {
        &self.items[self.starts[node]..self.starts[node.plus(1)]]
    }

    fn seam(&self, id: SeamId) -> &Seam {
        &self.seams[id.index()]
    }

    fn at(&self, node: PointId) -> impl Iterator<Item = &Seam> {
        self.ids(node).iter().map(|&id| self.seam(id))
    }

    fn runs(&self) -> Vec<Run> {
        let is_junction = |node: PointId| self.ids(node).len() != 2;
        let all = SeamId::all(self.seams.len());
        let from_junctions = all.clone().flat_map(|seam| [(seam, 0), (seam, 1)]);
        let from_junctions = from_junctions.filter(|&(seam, end)| is_junction(self.seam(seam).nodes[end]));
        let (mut runs, mut used) = (Vec::new(), Table::filled(false, self.seams.len()));
        for (first, end) in from_junctions.chain(all.map(|seam| (seam, 0))) {
            if used[first] {
                continue;
            }
            let Seam { nodes, sides } = *self.seam(first);
            let mut run = Run {
                nodes: smallvec![nodes[end]],
                sides: [sides[end], sides[1 - end]],
                has_junctions: is_junction(nodes[end]),
            };
            let (mut node, mut next) = (nodes[end], Some(first));
            while let Some(seam) = next {
                used[seam] = true;
                node = self.seam(seam).nodes[usize::from(self.seam(seam).nodes[0] == node)];
                run.nodes.push(node);
                next = self.ids(node).iter().copied().find(|&it| !used[it] && !is_junction(node));
            }
            runs.push(run);
        }
        runs
    }
}
