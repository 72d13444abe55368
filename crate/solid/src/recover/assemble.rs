//! Turns regions into the faces of a solid, in an order that the facets do not decide.

use std::collections::VecDeque;

use glam::DVec3;
use smallvec::{SmallVec, smallvec};

use super::hidden::Region;
use super::network::{Network, Run};
use super::seams::{ABSENT, Regions};
use super::{Built, NO_FACE, Recovery};
use crate::frame::Range;
use crate::{Face, Label, Solid, SolidError};

impl Recovery<'_> {
    pub(super) fn assemble(&self, mut solid: Solid, regions: Regions, network: Network) -> Result<Built, SolidError> {
        let (face_of_region, shows) = self.faces(&mut solid, &regions)?;
        self.adopt_slivers(&mut solid, &regions.collapsed);
        let Network { mut runs, points } = network;
        (solid.nodes, solid.points) = (regions.nodes, points);
        solid.place_inner_points(&runs);
        for run in &mut runs {
            run.sides = run.sides.map(|region| face_of_region[region as usize]);
            if run.sides[0] > run.sides[1] {
                run.sides.reverse();
                run.nodes.reverse();
            }
        }
        solid.make_edges_and_vertices(runs);
        (0..solid.points.len()).for_each(|point| solid.points[point] = solid.points[solid.nodes[point] as usize]);
        Ok(Built { solid, shows, is_draft: false })
    }

    /// Makes the faces. Returns the face of each region, and whether the tool shows in any.
    fn faces(&self, solid: &mut Solid, regions: &Regions) -> Result<(Vec<u32>, bool), SolidError> {
        let empty =
            |&source: &u32| Region { sources: smallvec![source], rough: Range::EMPTY, triangles: SmallVec::new() };
        let mut found: Vec<Region> = regions.source.iter().map(empty).collect();
        for (triangle, &region) in regions.region_of.iter().enumerate().filter(|(_, region)| **region != ABSENT) {
            let (region, source) = (&mut found[region as usize], solid.mesh.tag(triangle));
            region.triangles.push(triangle as u32);
            region.rough = region.rough.union(Range::of_triangle(solid.mesh.corners(triangle)));
            if !region.sources.contains(&source) {
                region.sources.push(source);
            }
        }
        self.uncover(&mut found, |triangle| solid.mesh.corners(triangle as usize), 10.0 * solid.tolerance());

        let (mut faces, mut shows) = (Vec::new(), false);
        for (index, mut region) in found.into_iter().enumerate().filter(|(_, region)| !region.triangles.is_empty()) {
            region.sources.sort_unstable();
            let sources = region.sources.iter().map(|&source| &self.sources[source as usize]);
            let mut labels: SmallVec<[Label; 2]> = sources.clone().flat_map(|source| source.labels).copied().collect();
            labels.sort_unstable();
            labels.dedup();
            shows |= region.sources.iter().any(|&source| source as usize >= self.first_patch);
            let (carrier, growth) = (
                self.sources[region.sources[0] as usize].carrier.clone(),
                sources.map(|it| it.growth).fold(0.0, f64::max),
            );
            faces.push((
                index,
                Face {
                    labels,
                    edges: SmallVec::new(),
                    carrier,
                    growth,
                    rough: region.rough,
                    triangles: region.triangles,
                },
            ));
        }
        if faces.is_empty() {
            return Err(if self.first_patch == 0 { SolidError::TooSmall } else { SolidError::NothingLeft });
        }
        let mut order: Vec<_> =
            faces.iter().zip(0..).map(|((_, face), index)| (face.labels.first().copied(), index)).collect();
        order.sort_unstable();
        for pieces in order.chunk_by_mut(|a, b| a.0 == b.0) {
            pieces.sort_by_cached_key(|&(_, index): &(_, usize)| {
                let rough = faces[index].1.rough;
                (solid.rank(rough.max), solid.rank(rough.min))
            });
        }
        let mut unsorted: Vec<_> = faces.into_iter().map(Some).collect();
        let faces: Vec<_> = order.into_iter().filter_map(|(_, index)| unsorted[index].take()).collect();
        let mut face_of_region = vec![NO_FACE; regions.source.len()];
        faces.iter().zip(0..).for_each(|((region, _), face)| face_of_region[*region] = face);
        solid.faces = faces.into_iter().map(|(_, face)| face).collect();
        Ok((face_of_region, shows))
    }

    /// Gives each sliver to a face beside it, and tags the mesh with the faces. A sliver on its face's carrier is tagged
    /// too, so that the next Boolean may fuse it with its neighbours. So is a collapsed triangle, which would otherwise
    /// be a gap to the next recovery.
    fn adopt_slivers(&self, solid: &mut Solid, collapsed: &[u32]) {
        let (mesh, mut owner) = (&solid.mesh, vec![NO_FACE; solid.mesh.triangle_count()]);
        for (face, index) in solid.faces.iter().zip(0..) {
            face.triangles.iter().for_each(|&triangle| owner[triangle as usize] = index);
        }
        let slivers: Vec<usize> = (0..owner.len()).filter(|&triangle| owner[triangle] == NO_FACE).collect();
        let class = |triangle: usize| self.sources.get(mesh.tag(triangle) as usize).map(|source| source.class);
        let neighbours = |triangle: usize| [0, 1, 2].map(|side| mesh.neighbour(triangle, side));
        let spread = |owner: &mut [u32], may: &dyn Fn(usize, usize) -> bool| {
            let mut queue: VecDeque<usize> =
                slivers.iter().flat_map(|&sliver| neighbours(sliver)).filter(|&it| owner[it] != NO_FACE).collect();
            while let Some(from) = queue.pop_front() {
                for to in neighbours(from) {
                    if owner[to] == NO_FACE && may(from, to) {
                        owner[to] = owner[from];
                        queue.push_back(to);
                    }
                }
            }
        };
        spread(&mut owner, &|from, to| class(from) == class(to));
        let mut tags = owner.clone();
        spread(&mut owner, &|_, _| true);
        collapsed.iter().for_each(|&triangle| tags[triangle as usize] = owner[triangle as usize]);
        for &sliver in slivers.iter().filter(|&&sliver| owner[sliver] != NO_FACE) {
            solid.faces[owner[sliver] as usize].triangles.push(sliver as u32);
        }
        solid.mesh.retag(&tags);
    }
}

impl Solid {
    /// Sorts points from the greatest x, y and z down, and is blind to rounding.
    pub(super) fn rank(&self, point: DVec3) -> [i64; 3] {
        point.to_array().map(|it| (it / (-97.3 * self.tolerance())).round() as i64)
    }

    fn place_inner_points(&mut self, runs: &[Run]) {
        let mut placed = vec![false; self.points.len()];
        runs.iter().flat_map(|run| &run.nodes).for_each(|&node| placed[node as usize] = true);
        for face in &self.faces {
            let own = face.triangles.iter().filter(|&&it| self.mesh.tag(it as usize) != NO_FACE);
            for node in
                own.flat_map(|&it| self.mesh.triangle(it as usize)).map(|point| self.nodes[point as usize] as usize)
            {
                if !std::mem::replace(&mut placed[node], true) {
                    self.points[node] = face.carrier.project(self.points[node]);
                }
            }
        }
    }
}
