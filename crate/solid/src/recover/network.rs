//! Chains seams into runs, places their nodes on the carriers, and removes what only the facets had made.
//!
//! Where four exact surfaces meet in a point, their facets may meet in two, with a short run between. Where an exact
//! edge lies on a curved surface, a narrow face may appear beside it. Both have no size once they are on the carriers.

use glam::DVec3;
use smallvec::{SmallVec, smallvec};

use super::Source;
use super::seams::{ABSENT, Regions, Seam};
use crate::Solid;
use crate::carrier::Carrier;
use crate::mesh::Mesh;
use crate::refine::Meeting;
use crate::sets::Sets;
use crate::triangle::{nearest, nearest_on_segment};

/// A chain of seams between two regions, from one junction to the next or in a closed loop.
pub(super) struct Run {
    pub nodes: SmallVec<[u32; 4]>,
    pub sides: [u32; 2],
    pub has_junctions: bool,
}

pub(super) struct Network {
    pub runs: Vec<Run>,
    /// The place of each node on a run. Other points are as the mesh has them.
    pub points: Vec<DVec3>,
}

impl Run {
    pub fn ends(&self) -> [u32; 2] {
        [self.nodes[0], self.nodes[self.nodes.len() - 1]]
    }
}

impl Network {
    pub fn new(solid: &Solid, mesh: &Mesh, sources: &[Source], regions: &mut Regions) -> Network {
        let mut network = Network { runs: Vec::new(), points: mesh.points().to_vec() };
        // About the length of the longest facet: no point is farther than that from where it belongs.
        let (reach, tolerance) = (0.6 * solid.size * solid.facets.step(), solid.tolerance());
        loop {
            let seams = Incidence::new(&regions.seams, network.points.len());
            network.runs = seams.runs();
            let mut carriers: Vec<&Carrier> = Vec::new();
            let mut around = Vec::new();
            for (node, point) in network.points.iter_mut().enumerate() {
                around.clear();
                around.extend(seams.at(node as u32).flat_map(|seam| seam.sides));
                around.sort_unstable();
                around.dedup();
                carriers.clear();
                carriers
                    .extend(around.iter().map(|&region| &sources[regions.source[region as usize] as usize].carrier));
                if !carriers.is_empty() {
                    // Planes first: the search trusts the earlier carriers where two say the same.
                    carriers.sort_by_key(|carrier| !carrier.is_plane());
                    let placed = Meeting { carriers: &carriers, level: 0.0, tolerance }.near(*point);
                    *point = placed.filter(|placed| placed.distance(*point) < reach).unwrap_or(*point);
                }
            }
            if !network.collapse_runs(regions, mesh, reach, 10.0 * tolerance)
                && !network.collapse_strip(regions, sources, 10.0 * tolerance)
            {
                return network;
            }
        }
    }

    /// Makes one node of each short run whose ends have come together.
    fn collapse_runs(&self, regions: &mut Regions, mesh: &Mesh, reach: f64, tolerance: f64) -> bool {
        let has_no_length = |run: &&Run| {
            let [start, end] = run.ends();
            let gap = |node: u32| self.points[node as usize].distance(self.points[start as usize]);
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
        let roots = sets.into_roots();
        regions.nodes.iter_mut().for_each(|node| *node = roots[*node as usize]);
        regions.seams.iter_mut().for_each(|seam| seam.nodes = seam.nodes.map(|node| roots[node as usize]));
        regions.seams.retain(|seam| seam.nodes[0] != seam.nodes[1]);
        regions.drop_unbounded(short.iter().flat_map(|run| run.sides));
        true
    }

    /// Removes one region that lies between two runs at the same place, so that its neighbours meet.
    fn collapse_strip(&self, regions: &mut Regions, sources: &[Source], tolerance: f64) -> bool {
        let mut bounds = vec![SmallVec::<[&Run; 4]>::new(); regions.source.len()];
        self.runs.iter().for_each(|run| run.sides.iter().for_each(|&side| bounds[side as usize].push(run)));
        let along = |run: &Run, other: &Run| {
            run.nodes.iter().map(|&node| self.points[node as usize]).all(|point| {
                let [from, to] =
                    [0, 1].map(|skip| other.nodes.iter().skip(skip).map(|&node| self.points[node as usize]));
                let feet = from.zip(to).map(|(from, to)| nearest_on_segment(from, to, point));
                nearest(feet, point).is_some_and(|foot| foot.distance(point) < tolerance)
            })
        };
        let strip = bounds.iter().zip(0..).find_map(|(runs, strip)| match runs[..] {
            [a, b] if along(a, b) && along(b, a) => {
                Some((strip, [a, b].map(|run| run.sides[usize::from(run.sides[0] == strip)])))
            }
            _ => None,
        });
        let Some((strip, [kept, other])) = strip else { return false };
        let class = |region: u32| sources[regions.source[region as usize] as usize].class;
        let same_carrier = class(kept) == class(other);
        regions.seams.retain(|seam| !(seam.sides.contains(&strip) && seam.sides.contains(&other)));
        regions
            .seams
            .iter_mut()
            .flat_map(|seam| &mut seam.sides)
            .filter(|side| **side == strip)
            .for_each(|side| *side = other);
        if same_carrier {
            let places = regions.seams.iter_mut().flat_map(|seam| &mut seam.sides).chain(&mut regions.region_of);
            places.filter(|region| **region == other).for_each(|region| *region = kept);
            regions.seams.retain(|seam| seam.sides[0] != seam.sides[1]);
        }
        regions.drop_unbounded([strip]);
        true
    }
}

impl Regions {
    /// Takes those of these regions that have lost all their seams as slivers.
    fn drop_unbounded(&mut self, candidates: impl IntoIterator<Item = u32>) {
        let mut dropped = vec![false; self.source.len()];
        candidates.into_iter().for_each(|region| dropped[region as usize] = true);
        self.seams.iter().flat_map(|seam| seam.sides).for_each(|region| dropped[region as usize] = false);
        for (region, triangle) in self.region_of.iter_mut().zip(0..) {
            if dropped.get(*region as usize) == Some(&true) {
                *region = ABSENT;
                self.collapsed.push(triangle);
            }
        }
    }
}

/// The seams at each node.
struct Incidence<'a> {
    seams: &'a [Seam],
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl<'a> Incidence<'a> {
    fn new(seams: &'a [Seam], nodes: usize) -> Incidence<'a> {
        let mut starts = vec![0; nodes + 1];
        seams.iter().flat_map(|seam| seam.nodes).for_each(|node| starts[node as usize] += 1);
        (0..nodes).for_each(|node| starts[node + 1] += starts[node]);
        let mut items = vec![0; 2 * seams.len()];
        for (seam, index) in seams.iter().zip(0..) {
            for node in seam.nodes {
                starts[node as usize] -= 1;
                items[starts[node as usize] as usize] = index;
            }
        }
        Incidence { seams, starts, items }
    }

    fn indices(&self, node: u32) -> &[u32] {
        &self.items[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    fn at(&self, node: u32) -> impl Iterator<Item = &Seam> {
        self.indices(node).iter().map(|&index| &self.seams[index as usize])
    }

    fn runs(&self) -> Vec<Run> {
        let is_junction = |node: u32| self.indices(node).len() != 2;
        let from_junctions = (0..self.seams.len()).flat_map(|seam| [(seam, 0), (seam, 1)]);
        let from_junctions = from_junctions.filter(|&(seam, end)| is_junction(self.seams[seam].nodes[end]));
        let (mut runs, mut used) = (Vec::new(), vec![false; self.seams.len()]);
        for (first, end) in from_junctions.chain((0..self.seams.len()).map(|seam| (seam, 0))) {
            if used[first] {
                continue;
            }
            let Seam { nodes, sides } = self.seams[first];
            let mut run = Run {
                nodes: smallvec![nodes[end]],
                sides: [sides[end], sides[1 - end]],
                has_junctions: is_junction(nodes[end]),
            };
            let (mut node, mut next) = (nodes[end], Some(first));
            while let Some(seam) = next {
                used[seam] = true;
                node = self.seams[seam].nodes[usize::from(self.seams[seam].nodes[0] == node)];
                run.nodes.push(node);
                next = self.indices(node).iter().map(|&it| it as usize).find(|&it| !used[it] && !is_junction(node));
            }
            runs.push(run);
        }
        runs
    }
}
