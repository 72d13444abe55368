//! A Boolean on some of a mesh's triangles.
//!
//! The engine takes only closed meshes, so each open side of the excerpt gets a *stopper*: a triangle from that side to
//! one far apex. Stoppers are hidden from the search for intersections. They come through the Boolean unchanged, and
//! then tell where the result joins the rest of the mesh.

use glam::DVec3;
use manifold_rust::boolean_result::boolean_result;
use manifold_rust::boolean3::Boolean3;
use manifold_rust::collider::Collider;
use manifold_rust::impl_mesh::ManifoldImpl;
use manifold_rust::sort::morton_code;
use manifold_rust::types::{Box as Bounds, Error, Halfedge, OpType, TriRef};

use super::lump::{Lump, ours, theirs};
use super::{Mesh, Operation, Tile, next};
use crate::solid::frame::Range;
use crate::solid::triangle::{area_vector, centroid};

/// In the place of an index: there is none.
const NONE: u32 = u32::MAX;
/// The tag of a stopper. Its plane is the side of the mesh that it stands in for.
const STOPPER: i32 = -2;
/// Where the apex lies, in diagonals from the excerpt's centre. No side is likely to point at it.
const APEX: DVec3 = DVec3::new(1.3719, 1.9141, 2.2973);

pub(super) struct Excerpt<'a> {
    mesh: &'a Mesh,
    /// For each triangle of the mesh, its index in `closed`.
    places: Vec<u32>,
    /// The triangles, then the stoppers. The apex is its last point.
    closed: ManifoldImpl,
    stoppers: usize,
}

impl<'a> Excerpt<'a> {
    pub fn new(mesh: &'a Mesh, triangles: Vec<u32>) -> Excerpt<'a> {
        let range = Range::of(triangles.iter().flat_map(|&triangle| mesh.corners(triangle as usize)));
        let mut closed = ManifoldImpl::new();
        (closed.bbox, closed.epsilon, closed.tolerance) = (bounds(range), mesh.epsilon, mesh.epsilon);

        // The engine's tree of boxes wants the triangles in Morton order.
        let code = |triangle: u32| morton_code(theirs(centroid(mesh.corners(triangle as usize))), &closed.bbox);
        let mut sorted: Vec<(u32, u32)> = triangles.into_iter().map(|triangle| (code(triangle), triangle)).collect();
        sorted.sort_unstable();
        let (codes, triangles): (Vec<u32>, Vec<u32>) = sorted.into_iter().unzip();
        let boxes = triangles.iter().map(|&triangle| bounds(Range::of_triangle(mesh.corners(triangle as usize))));
        closed.collider = Collider::new(boxes.collect(), codes);

        let mut places = vec![NONE; mesh.tiles.len()];
        triangles.iter().zip(0..).for_each(|(&triangle, place)| places[triangle as usize] = place);
        let mut excerpt = Excerpt { mesh, places, closed, stoppers: 0 };
        let open = excerpt.copy(&triangles);
        excerpt.stop(&open, range.centre() + APEX * range.diagonal());
        excerpt
    }

    /// Fills `closed` with the triangles. Returns each open side, with the side of the mesh that it has lost.
    fn copy(&mut self, triangles: &[u32]) -> Vec<(usize, u32)> {
        let (closed, mut open) = (&mut self.closed, Vec::new());
        let mut points = vec![NONE; self.mesh.points.len()];
        for tile in triangles.iter().map(|&triangle| &self.mesh.tiles[triangle as usize]) {
            let corners = tile.corners.map(|point| {
                let place = &mut points[point as usize];
                if *place == NONE {
                    *place = closed.vert_pos.len() as u32;
                    closed.vert_pos.push(theirs(self.mesh.point(point)));
                    closed.vert_normal.push(theirs(DVec3::ZERO));
                }
                // The engine settles exact ties by this direction. Tools are grown, so any steady choice will do.
                closed.vert_normal[*place as usize] += theirs(tile.normal);
                *place as i32
            });
            let twins = [0, 1, 2].map(|side| match self.places[tile.twins[side] as usize / 3] {
                NONE => {
                    open.push((closed.halfedge.len() + side, tile.twins[side]));
                    -1
                }
                place => (3 * place + tile.twins[side] % 3) as i32,
            });
            push(closed, corners, twins, tile.normal, tile.tag as i32, tile.plane);
        }
        open
    }

    fn stop(&mut self, open: &[(usize, u32)], apex: DVec3) {
        let closed = &mut self.closed;
        let (tip, first) = (closed.vert_pos.len() as i32, closed.halfedge.len());
        closed.vert_pos.push(theirs(apex));
        closed.vert_normal.push(theirs(DVec3::Z));
        for &(side, lost) in open {
            let Halfedge { start_vert, end_vert, .. } = closed.halfedge[side];
            let [from, to] = self.mesh.ends(lost).map(|point| self.mesh.point(point));
            let normal = area_vector([from, to, apex]).normalize_or(DVec3::Z);
            closed.halfedge[side].paired_halfedge = closed.halfedge.len() as i32;
            push(closed, [end_vert, start_vert, tip], [side as i32, -1, -1], normal, STOPPER, lost as i32);
        }
        // Turning about the end of an open side leads to the next one, and so to the neighbouring stopper.
        for (&(side, _), base) in open.iter().zip((first..).step_by(3)) {
            let mut across = side;
            loop {
                across = closed.halfedge[next(across as u32) as usize].paired_halfedge as usize;
                if across >= first {
                    break;
                }
            }
            closed.halfedge[base + 2].paired_halfedge = across as i32 + 1;
            closed.halfedge[across + 1].paired_halfedge = base as i32 + 2;
        }
        self.stoppers = open.len();
    }

    /// The whole mesh after the Boolean. None if the engine failed, or touched a stopper.
    pub fn combined(mut self, tool: &Lump, operation: Operation) -> Option<Mesh> {
        let operation = if operation == Operation::Add { OpType::Add } else { OpType::Subtract };
        // The stoppers are not in the tree of boxes, and a side that ends nowhere crosses nothing.
        let tip = self.closed.vert_pos.len() - 1;
        let apex = std::mem::replace(&mut self.closed.vert_pos[tip], theirs(DVec3::NAN));
        let crossings = Boolean3::new(&self.closed, &tool.0, operation);
        self.closed.vert_pos[tip] = apex;
        let result = boolean_result(&self.closed, &tool.0, operation, &crossings);
        self.closed = ManifoldImpl::new();
        (crossings.valid && result.status == Error::NoError).then(|| self.rejoined(&result, ours(apex)))?
    }

    /// The rest of the mesh, then the triangles of the result.
    fn rejoined(&self, result: &ManifoldImpl, apex: DVec3) -> Option<Mesh> {
        let (mut joined, old_points, old_tiles) = self.rest(result.num_tri() - self.stoppers.min(result.num_tri()));
        joined.epsilon = self.mesh.epsilon.max(result.epsilon);
        let start = |side: u32| result.halfedge[side as usize].start_vert as usize;
        let sources = || result.mesh_relation.tri_ref.iter().zip((0..).step_by(3));

        // For each point and side of the result, its index in the joined mesh.
        let (mut points, mut sides) = (vec![NONE; result.num_vert()], vec![NONE; result.halfedge.len()]);
        let mut stoppers = 0;
        for (source, first) in sources().filter(|(source, _)| source.face_id == STOPPER) {
            let (lost, base) =
                (source.coplanar_id as u32, (first..first + 3).find(|&it| ours(result.vert_pos[start(it)]) == apex)?);
            for (side, point) in [next(base), next(next(base))].into_iter().zip(self.mesh.ends(lost)) {
                (ours(result.vert_pos[start(side)]) == self.mesh.point(point)).then_some(())?;
                points[start(side)] = old_points[point as usize];
            }
            sides[next(base) as usize] = 3 * old_tiles[lost as usize / 3] + lost % 3;
            stoppers += 1;
        }
        for (source, first) in sources().filter(|(source, _)| source.face_id != STOPPER) {
            let corners = [0, 1, 2].map(|side| {
                sides[(first + side) as usize] = 3 * joined.tiles.len() as u32 + side;
                let point = start(first + side);
                joined.adopt(&mut points[point], ours(result.vert_pos[point]))
            });
            let (tag, plane, normal) =
                (source.face_id as u32, source.coplanar_id, ours(result.face_normal[first as usize / 3]));
            joined.tiles.push(Tile { corners, twins: [NONE; 3], tag, plane, normal });
        }
        for (half, &side) in result.halfedge.iter().zip(&sides).filter(|(_, side)| **side != NONE) {
            joined.pair(side, Some(sides[half.paired_halfedge as usize]).filter(|&twin| twin != NONE)?);
        }
        (stoppers == self.stoppers).then_some(joined)
    }

    /// The triangles outside the excerpt, with room for more, and the new index of each old point and triangle.
    fn rest(&self, room: usize) -> (Mesh, Vec<u32>, Vec<u32>) {
        let mut count = 0;
        let place = |&place: &u32| {
            count += u32::from(place == NONE);
            count.wrapping_sub(1)
        };
        let (tiles, mut points): (Vec<u32>, _) =
            (self.places.iter().map(place).collect(), vec![NONE; self.mesh.points.len()]);
        let total = count as usize + room;
        let mut rest =
            Mesh { tiles: Vec::with_capacity(total), points: Vec::with_capacity(total / 2 + 2), ..Mesh::default() };
        for (tile, _) in self.mesh.tiles.iter().zip(&self.places).filter(|(_, place)| **place == NONE) {
            let corners = tile.corners.map(|point| rest.adopt(&mut points[point as usize], self.mesh.point(point)));
            // A twin in the excerpt comes out as nonsense here, and is replaced when its stopper is found.
            let twins = tile.twins.map(|twin| tiles[twin as usize / 3].wrapping_mul(3).wrapping_add(twin % 3));
            rest.tiles.push(Tile { corners, twins, ..*tile });
        }
        (rest, points, tiles)
    }
}

impl Mesh {
    /// Adds a point unless `index` already has it, and returns its index.
    fn adopt(&mut self, index: &mut u32, point: DVec3) -> u32 {
        if *index == NONE {
            *index = self.points.len() as u32;
            self.points.push(point);
        }
        *index
    }
}

fn bounds(range: Range) -> Bounds {
    Bounds { min: theirs(range.min), max: theirs(range.max) }
}

fn push(mesh: &mut ManifoldImpl, corners: [i32; 3], twins: [i32; 3], normal: DVec3, tag: i32, plane: i32) {
    mesh.halfedge.extend([0, 1, 2].map(|side| Halfedge {
        start_vert: corners[side],
        end_vert: corners[(side + 1) % 3],
        paired_halfedge: twins[side],
        prop_vert: corners[side],
    }));
    mesh.face_normal.push(theirs(normal));
    mesh.mesh_relation.tri_ref.push(TriRef { mesh_id: 0, original_id: 0, face_id: tag, coplanar_id: plane });
}
