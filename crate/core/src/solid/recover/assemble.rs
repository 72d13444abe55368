//! Turns regions and runs into the faces, edges and vertices of a solid, in an order that the facets do not decide.

use std::collections::VecDeque;

use glam::DVec3;

use super::hidden::Region;
use super::network::{Network, Run};
use super::seams::{ABSENT, Regions};
use super::{NO_FACE, Recovery};
use crate::solid::frame::Range;

use crate::solid::{Built, Edge, EdgeId, Face, FaceId, Label, Solid, SolidError, Vertex, VertexId};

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
        Ok(Built { solid, shows })
    }

    /// Makes the faces. Returns the face of each region, and whether the tool shows in any.
    fn faces(&self, solid: &mut Solid, regions: &Regions) -> Result<(Vec<u32>, bool), SolidError> {
        let empty = |&source: &u32| Region { sources: vec![source], rough: Range::EMPTY, triangles: Vec::new() };
        let mut found: Vec<Region> = regions.source.iter().map(empty).collect();
        for (triangle, &region) in regions.region_of.iter().enumerate().filter(|(_, region)| **region != ABSENT) {
            let (region, source) = (&mut found[region as usize], solid.mesh.tag(triangle));
            region.triangles.push(triangle as u32);
            region.rough = region.rough.union(Range::of(solid.mesh.corners(triangle)));
            if !region.sources.contains(&source) {
                region.sources.push(source);
            }
        }
        self.uncover(&mut found, |triangle| solid.mesh.corners(triangle as usize), 10.0 * solid.tolerance());

        let (mut faces, mut shows) = (Vec::new(), false);
        for (index, mut region) in found.into_iter().enumerate().filter(|(_, region)| !region.triangles.is_empty()) {
            region.sources.sort_unstable();
            let sources = region.sources.iter().map(|&source| &self.sources[source as usize]);
            let mut labels: Vec<Label> = sources.clone().flat_map(|source| source.labels).copied().collect();
            labels.sort_unstable();
            labels.dedup();
            shows |= region.sources.iter().any(|&source| source as usize >= self.first_patch);
            let (carrier, growth) = (
                self.sources[region.sources[0] as usize].carrier.clone(),
                sources.map(|it| it.growth).fold(0.0, f64::max),
            );
            faces.push((
                index,
                Face { labels, edges: Vec::new(), carrier, growth, rough: region.rough, triangles: region.triangles },
            ));
        }
        if faces.is_empty() {
            return Err(if self.first_patch == 0 { SolidError::TooSmall } else { SolidError::NothingLeft });
        }
        faces.sort_by_cached_key(|(_, face)| {
            (face.labels.first().copied(), solid.rank(face.rough.max), solid.rank(face.rough.min))
        });
        let mut face_of_region = vec![NO_FACE; regions.source.len()];
        faces.iter().zip(0..).for_each(|((region, _), face)| face_of_region[*region] = face);
        solid.faces = faces.into_iter().map(|(_, face)| face).collect();
        Ok((face_of_region, shows))
    }

    /// Gives each sliver to a face beside it, and tags the mesh with the faces. A sliver on its face's carrier is tagged
    /// too, so that the Boolean engine may fuse it with its neighbours. So is a collapsed triangle, which would otherwise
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
    fn rank(&self, point: DVec3) -> [i64; 3] {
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

    fn make_edges_and_vertices(&mut self, mut runs: Vec<Run>) {
        runs.iter_mut().for_each(|run| self.straighten(run));
        runs.sort_by_cached_key(|run| {
            (run.sides, self.rank(Range::of(run.nodes.iter().map(|&it| self.points[it as usize])).max))
        });
        // Each end at a junction: its node, its edge, and the faces on the left and right of the edge as it leaves.
        let mut spokes = Vec::new();
        for (run, id) in runs.iter().zip((0..).map(EdgeId)) {
            let (faces @ [left, right], [start, end]) = (run.sides.map(FaceId), run.ends());
            faces.iter().for_each(|face| self.faces[face.0 as usize].edges.push(id));
            let points: Vec<DVec3> = run.nodes.iter().map(|&it| self.points[it as usize]).collect();
            let is_tangent = |&point: &DVec3| {
                self[left].carrier.normal(point).cross(self[right].carrier.normal(point)).length() < 5e-3
            };
            let smooth = points.iter().step_by(points.len().div_ceil(4)).all(is_tangent)
                && (points.len() > 2 || is_tangent(&points[0].midpoint(points[1])));
            self.edges.push(Edge { faces, ends: [None; 2], smooth, points });
            if run.has_junctions {
                spokes.extend([(start, id, [left, right], 0), (end, id, [right, left], 1)]);
            }
        }
        spokes.sort_by_key(|&(node, id, [left, _], _)| (node, left, id));
        let mut vertices = Vec::new();
        for around in spokes.chunk_by_mut(|a, b| a.0 == b.0) {
            for next in 1..around.len() {
                let follows = (next..around.len()).find(|&it| around[it].2[1] == around[next - 1].2[0]);
                around.swap(next, follows.unwrap_or(next));
            }
            let mut faces = Vec::new();
            around.iter().for_each(|spoke| faces.extend((!faces.contains(&spoke.2[0])).then_some(spoke.2[0])));
            if faces.len() > 2 {
                let edges = around.iter().map(|spoke| spoke.1).collect();
                vertices.push((&*around, Vertex { faces, edges, point: self.points[around[0].0 as usize] }));
            }
        }
        vertices.sort_by_cached_key(|(_, vertex)| {
            let mut faces = vertex.faces.clone();
            faces.sort_unstable();
            (faces, self.rank(vertex.point))
        });
        for ((around, vertex), id) in vertices.into_iter().zip((0..).map(VertexId)) {
            around.iter().for_each(|&(_, edge, _, end)| self.edges[edge.0 as usize].ends[end] = Some(id));
            self.vertices.push(vertex);
        }
        self.pinch = self.find_pinch(&runs);
    }

    /// Drops the nodes that an end has passed on its way to the carriers, and those inside a straight edge.
    fn straighten(&mut self, run: &mut Run) {
        if run.has_junctions && run.sides.iter().all(|&face| self.faces[face as usize].carrier.is_plane()) {
            run.nodes = run.ends().into();
        }
        for _ in 0..2 * usize::from(run.has_junctions) {
            while let [.., before, last, end] = run.nodes[..] {
                let heading = self.mesh.point(last) - self.mesh.point(before);
                let arrival = self.mesh.point(end) - self.mesh.point(last);
                let step = self.points[end as usize] - self.points[last as usize];
                if step.dot(arrival) > 0.0 || step.dot(heading) > 0.0 {
                    break;
                }
                self.points[last as usize] = self.points[end as usize];
                run.nodes.swap_remove(run.nodes.len() - 2);
            }
            run.nodes.reverse();
        }
    }

    /// The middle of a segment that two edges share.
    fn find_pinch(&self, runs: &[Run]) -> Option<DVec3> {
        let firsts = runs
            .iter()
            .flat_map(|run| [&run.nodes[..2], &run.nodes[run.nodes.len() - 2..]].into_iter().take(run.nodes.len() - 1));
        let mut segments: Vec<[u32; 2]> = firsts.map(|ends| [ends[0].min(ends[1]), ends[0].max(ends[1])]).collect();
        segments.sort_unstable();
        let [from, to] = segments.windows(2).find(|pair| pair[0] == pair[1])?[0].map(|node| self.points[node as usize]);
        Some(from.midpoint(to))
    }
}
