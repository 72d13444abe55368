//! Turns runs into the edges and vertices of a solid, in an order that the facets do not decide.

use glam::DVec3;
use smallvec::SmallVec;

use super::network::Run;
use crate::frame::Range;
use crate::handle::{Handle, pair_key};
use crate::mesh::PointId;
use crate::tolerance::{ROUGHLY_PARALLEL, TANGENT};
use crate::{Edge, EdgeId, FaceId, Solid, Vertex, VertexId};

/// The end of an edge at a junction.
#[derive(Clone, Copy)]
struct Spoke {
    node: PointId,
    edge: EdgeId,
    /// 0 for the edge's start, and 1 for its end.
    end: u8,
    /// The faces beside the edge as it leaves.
    left: FaceId,
    right: FaceId,
}

impl Solid {
    pub(super) fn make_edges_and_vertices(&mut self, mut runs: Vec<Run<FaceId>>) {
        runs.iter_mut().for_each(|run| self.straighten(run));
        let key = |(run, index): (&Run<FaceId>, usize)| (pair_key(run.sides[0], run.sides[1]), index);
        let mut order: Vec<(u64, usize)> = runs.iter().zip(0..).map(key).collect();
        order.sort_unstable();
        for twins in order.chunk_by_mut(|a, b| a.0 == b.0) {
            let points = |index: usize| runs[index].nodes.iter().map(|&node| self.points[node]);
            twins.sort_by_cached_key(|&(_, index)| self.rank(Range::of(points(index)).max));
        }
        let mut spokes = Vec::with_capacity(2 * runs.len());
        self.edges.reserve_exact(runs.len());
        for (run, edge) in order.iter().map(|&(_, index)| &runs[index]).zip((0..).map(EdgeId)) {
            let (faces @ [left, right], [start, end]) = (run.sides, run.ends());
            faces.iter().for_each(|face| self.faces[face.index()].edges.push(edge));
            let points: SmallVec<_> = run.nodes.iter().map(|&node| self.points[node]).collect();
            self.edges.push(Edge { faces, ends: [None; 2], smooth: self.is_smooth(faces, &points), points });
            if run.has_junctions {
                spokes.push(Spoke { node: start, edge, end: 0, left, right });
                spokes.push(Spoke { node: end, edge, end: 1, left: right, right: left });
            }
        }
        self.make_vertices(spokes);
        self.pinch = self.find_pinch(&runs);
    }

    fn is_smooth(&self, [left, right]: [FaceId; 2], points: &[DVec3]) -> bool {
        let is_tangent = |&point: &DVec3| {
            self[left].carrier.normal(point).cross(self[right].carrier.normal(point)).length() < TANGENT
        };
        is_tangent(&points[0])
            && points.iter().step_by(points.len().div_ceil(4)).all(is_tangent)
            && (points.len() > 2 || is_tangent(&points[0].midpoint(points[1])))
    }

    fn make_vertices(&mut self, mut spokes: Vec<Spoke>) {
        spokes.sort_unstable_by_key(|spoke| (pair_key(spoke.node, spoke.left), spoke.edge));
        let mut found = Vec::with_capacity(spokes.len() / 3);
        for around in spokes.chunk_by_mut(|a, b| a.node == b.node) {
            for next in 1..around.len() {
                let follows = (next..around.len()).find(|&it| around[it].right == around[next - 1].left);
                around.swap(next, follows.unwrap_or(next));
            }
            let mut faces = SmallVec::new();
            for spoke in &*around {
                if !faces.contains(&spoke.left) {
                    faces.push(spoke.left);
                }
            }
            if faces.len() > 2 {
                let mut sorted = faces.clone();
                sorted.sort_unstable();
                found.push((sorted, faces, &*around));
            }
        }
        let point = |around: &[Spoke]| self.points[around[0].node];
        found.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| self.rank(point(a.2)).cmp(&self.rank(point(b.2)))));
        self.vertices.reserve_exact(found.len());
        for ((_, faces, around), id) in found.into_iter().zip((0..).map(VertexId)) {
            around.iter().for_each(|spoke| self.edges[spoke.edge.index()].ends[usize::from(spoke.end)] = Some(id));
            let edges = around.iter().map(|spoke| spoke.edge).collect();
            self.vertices.push(Vertex { faces, edges, point: self.points[around[0].node] });
        }
    }

    /// Drops the nodes that an end has passed on its way to the carriers, and those inside a straight edge.
    fn straighten(&mut self, run: &mut Run<FaceId>) {
        if run.has_junctions && run.sides.iter().all(|&face| self[face].carrier.is_plane()) {
            run.nodes = run.ends().into_iter().collect();
            return;
        }
        for _ in 0..2 * usize::from(run.has_junctions) {
            while let [.., before, last, end] = run.nodes[..] {
                let heading = self.mesh.point(last) - self.mesh.point(before);
                let arrival = self.mesh.point(end) - self.mesh.point(last);
                let step = self.points[end] - self.points[last];
                // On the facets a run can end in a hook, which then says nothing of its direction.
                let placed = self.points[last] - self.points[before];
                let turns_back = step.dot(placed) < -ROUGHLY_PARALLEL * step.length() * placed.length()
                    && step.length() < placed.length();
                if !turns_back && (step.dot(arrival) > 0.0 || step.dot(heading) > 0.0) {
                    break;
                }
                self.points[last] = self.points[end];
                run.nodes.swap_remove(run.nodes.len() - 2);
            }
            run.nodes.reverse();
        }
    }

    /// The middle of a segment that two edges share.
    fn find_pinch(&self, runs: &[Run<FaceId>]) -> Option<DVec3> {
        let firsts = runs
            .iter()
            .flat_map(|run| [&run.nodes[..2], &run.nodes[run.nodes.len() - 2..]].into_iter().take(run.nodes.len() - 1));
        let mut segments: Vec<[PointId; 2]> = firsts.map(|ends| [ends[0].min(ends[1]), ends[0].max(ends[1])]).collect();
        segments.sort_unstable_by_key(|&[from, to]| pair_key(from, to));
        let [from, to] = segments.windows(2).find(|pair| pair[0] == pair[1])?[0].map(|node| self.points[node]);
        Some(from.midpoint(to))
    }
}
