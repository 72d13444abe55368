//! Turns regions into the faces of a solid, in an order that the facets do not decide.

use std::collections::VecDeque;

use glam::DVec3;
use smallvec::{SmallVec, smallvec};

use super::hidden::Region;
use super::network::{Network, Run};
use super::seams::{RegionId, Regions};
use super::{Built, Recovery};
use crate::frame::Range;
use crate::handle::{Handle, Table};
use crate::mesh::{Tag, TriangleId};
use crate::tolerance::SORTING_CELL;
use crate::{Face, FaceId, Label, Solid, SolidError};

impl Recovery<'_> {
    pub(super) fn assemble(&self, mut solid: Solid, regions: Regions, network: Network) -> Result<Built, SolidError> {
        let (face_of_region, shows) = self.faces(&mut solid, &regions)?;
        self.adopt_slivers(&mut solid, &regions.collapsed);
        let Network { runs, points } = network;
        (solid.nodes, solid.points) = (regions.nodes, points);
        solid.place_inner_points(&runs);
        let between_faces = |Run { mut nodes, sides, has_junctions }| {
            let mut sides = sides.map(|region| face_of_region[region]);
            if sides[0] > sides[1] {
                sides.reverse();
                nodes.reverse();
            }
            Run { nodes, sides, has_junctions }
        };
        solid.make_edges_and_vertices(runs.into_iter().map(between_faces).collect());
        solid.points.handles().for_each(|point| solid.points[point] = solid.points[solid.nodes[point]]);
        Ok(Built { solid, shows, is_unfinished: false })
    }

    /// Makes the faces. Returns the face of each region, and whether the tool shows in any.
    fn faces(&self, solid: &mut Solid, regions: &Regions) -> Result<(Table<RegionId, FaceId>, bool), SolidError> {
        let empty =
            |&source: &Tag| Region { sources: smallvec![source], rough: Range::EMPTY, triangles: SmallVec::new() };
        let mut found: Table<RegionId, Region> = regions.source.iter().map(empty).collect();
        for (triangle, &region) in regions.region_of.entries().filter(|(_, region)| **region != RegionId::NONE) {
            let (region, source) = (&mut found[region], solid.mesh.tag(triangle));
            region.triangles.push(triangle);
            region.rough = region.rough.union(Range::of_triangle(solid.mesh.corners(triangle)));
            if !region.sources.contains(&source) {
                region.sources.push(source);
            }
        }
        self.uncover(&mut found, |triangle| solid.mesh.corners(triangle), solid.margin());

        let (mut faces, mut shows) = (Vec::new(), false);
        let found = found.handles().zip(found.into_vec()).filter(|(_, region)| !region.triangles.is_empty());
        for (index, mut region) in found {
            region.sources.sort_unstable();
            let sources = region.sources.iter().map(|&source| &self.sources[source]);
            let mut labels: SmallVec<[Label; 2]> = sources.clone().flat_map(|source| source.labels).copied().collect();
            labels.sort_unstable();
            labels.dedup();
            shows |= region.sources.iter().any(|&source| source >= self.first_patch);
            let (carrier, growth) =
                (self.sources[region.sources[0]].carrier.clone(), sources.map(|it| it.growth).fold(0.0, f64::max));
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
            return Err(if self.first_patch.index() == 0 { SolidError::TooSmall } else { SolidError::NothingLeft });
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
        let mut face_of_region = Table::filled(FaceId::NONE, regions.source.len());
        faces.iter().zip(FaceId::all(faces.len())).for_each(|((region, _), face)| face_of_region[*region] = face);
        solid.faces = faces.into_iter().map(|(_, face)| face).collect();
        Ok((face_of_region, shows))
    }

    /// Gives each sliver to a face beside it, and tags the mesh with the faces. A sliver on its face's carrier is tagged
    /// too, so that the next Boolean may fuse it with its neighbours. So is a collapsed triangle, which would otherwise
    /// be a gap to the next recovery.
    fn adopt_slivers(&self, solid: &mut Solid, collapsed: &[TriangleId]) {
        let (mesh, mut owner) = (&solid.mesh, Table::filled(Tag::NO_FACE, solid.mesh.triangle_count()));
        for face in solid.faces() {
            solid[face].triangles.iter().for_each(|&triangle| owner[triangle] = Tag::of(face));
        }
        let slivers: Vec<TriangleId> = mesh.triangles().filter(|&triangle| owner[triangle] == Tag::NO_FACE).collect();
        let class = |triangle: TriangleId| self.sources.get(mesh.tag(triangle)).map(|source| source.class);
        let neighbours = |triangle: TriangleId| [0, 1, 2].map(|side| mesh.neighbour(triangle, side));
        let spread = |owner: &mut Table<TriangleId, Tag>, may: &dyn Fn(TriangleId, TriangleId) -> bool| {
            let mut queue: VecDeque<TriangleId> =
                slivers.iter().flat_map(|&sliver| neighbours(sliver)).filter(|&it| owner[it] != Tag::NO_FACE).collect();
            while let Some(from) = queue.pop_front() {
                for to in neighbours(from) {
                    if owner[to] == Tag::NO_FACE && may(from, to) {
                        owner[to] = owner[from];
                        queue.push_back(to);
                    }
                }
            }
        };
        spread(&mut owner, &|from, to| class(from) == class(to));
        let mut tags = owner.clone();
        spread(&mut owner, &|_, _| true);
        collapsed.iter().for_each(|&triangle| tags[triangle] = owner[triangle]);
        for &sliver in slivers.iter().filter(|&&sliver| owner[sliver] != Tag::NO_FACE) {
            solid.faces[owner[sliver].index()].triangles.push(sliver);
        }
        solid.mesh.retag(&tags);
    }
}

impl Solid {
    /// Sorts points from the greatest x, y and z down, and is blind to rounding.
    pub(super) fn rank(&self, point: DVec3) -> [i64; 3] {
        point.to_array().map(|it| (it / (-SORTING_CELL * self.tolerance())).round() as i64)
    }

    fn place_inner_points(&mut self, runs: &[Run]) {
        let mut placed = Table::filled(false, self.points.len());
        runs.iter().flat_map(|run| &run.nodes).for_each(|&node| placed[node] = true);
        for face in &self.faces {
            let own = face.triangles.iter().filter(|&&it| self.mesh.tag(it) != Tag::NO_FACE);
            for node in own.flat_map(|&it| self.mesh.triangle(it)).map(|point| self.nodes[point]) {
                if !std::mem::replace(&mut placed[node], true) {
                    self.points[node] = face.carrier.project(self.points[node]);
                }
            }
        }
    }
}
