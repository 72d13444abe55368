//! Regions of one carrier and the seams between them, as if the slivers were not there.
//!
//! Points at one place become one *node*. A group of slivers encloses no area, so the sides that face it pair up with
//! one another, once each is cut at the nodes that lie on it.

use glam::DVec3;

use super::{NO_FACE, Source};
use crate::mesh::Mesh;
use crate::sets::Sets;
use crate::triangle::{is_thin, nearest_on_segment};

/// Stands for the region of a sliver.
pub(super) const ABSENT: u32 = u32::MAX;

/// A segment between two nodes, with what lies on its left and on its right, seen from outside.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seam {
    pub nodes: [u32; 2],
    pub sides: [u32; 2],
}

pub(super) struct Regions {
    /// For each point of the mesh.
    pub nodes: Vec<u32>,
    /// For each triangle.
    pub region_of: Vec<u32>,
    /// For each region, the source of one of its triangles.
    pub source: Vec<u32>,
    pub seams: Vec<Seam>,
    /// Triangles that have a size only because of the facets, and so count as absent, though they are no slivers.
    pub collapsed: Vec<u32>,
}

/// A side of a triangle whose neighbour is a sliver.
#[derive(Clone, Copy)]
struct Loose {
    /// The sliver's group.
    group: u32,
    nodes: [u32; 2],
    triangle: u32,
}

impl Regions {
    /// None if some sides find no partner.
    pub fn new(mesh: &Mesh, sources: &[Source], thin: f64) -> Option<Regions> {
        let (nodes, count) = (weld(mesh, thin), mesh.triangle_count());
        let corners = |triangle: usize| mesh.triangle(triangle).map(|point| nodes[point as usize]);
        let is_present = |triangle: usize| {
            let [a, b, c] = corners(triangle);
            a != b && b != c && c != a && mesh.tag(triangle) != NO_FACE && !is_thin(mesh.corners(triangle), thin)
        };
        let present: Vec<bool> = (0..count).map(is_present).collect();
        let class = |triangle: u32| sources[mesh.tag(triangle as usize) as usize].class;

        let (mut sets, mut seams, mut loose) = (Sets::new(count), Vec::new(), Vec::new());
        let mut meet = |sets: &mut Sets, nodes: [u32; 2], sides: [u32; 2]| {
            if class(sides[0]) == class(sides[1]) {
                sets.join(sides[0], sides[1])
            } else {
                seams.push(Seam { nodes, sides })
            }
        };
        for triangle in 0..count {
            let corners = corners(triangle);
            for side in 0..3 {
                let (other, nodes) = (mesh.neighbour(triangle, side), [corners[side], corners[(side + 1) % 3]]);
                match (present[triangle], present[other]) {
                    (true, true) if triangle < other => meet(&mut sets, nodes, [triangle as u32, other as u32]),
                    (true, false) => loose.push(Loose { group: other as u32, nodes, triangle: triangle as u32 }),
                    (false, false) => sets.join(triangle as u32, other as u32),
                    _ => {}
                }
            }
        }
        loose.iter_mut().for_each(|side| side.group = sets.root(side.group));
        loose.sort_by_key(|side| side.group);
        for group in loose.chunk_by(|a, b| a.group == b.group) {
            let rest = pair(group.to_vec(), |nodes, sides| meet(&mut sets, nodes, sides));
            let rest = pair(cut_at_nodes(&rest, mesh, 3.0 * thin), |nodes, sides| meet(&mut sets, nodes, sides));
            if !rest.is_empty() {
                return None;
            }
        }

        let (mut region_of, mut source) = (sets.into_roots(), Vec::new());
        for triangle in 0..count {
            region_of[triangle] = match region_of[triangle] as usize {
                _ if !present[triangle] => ABSENT,
                root if root < triangle => region_of[root],
                _ => {
                    source.push(mesh.tag(triangle));
                    source.len() as u32 - 1
                }
            };
        }
        seams.iter_mut().for_each(|seam| seam.sides = seam.sides.map(|triangle| region_of[triangle as usize]));
        Some(Regions { nodes, region_of, source, seams, collapsed: Vec::new() })
    }
}

/// For each point, the first of those within `reach` of it, or of them.
fn weld(mesh: &Mesh, reach: f64) -> Vec<u32> {
    // Along a direction that no part is likely to be square to, few points are near each other.
    let skew = DVec3::new(0.4731, 0.6143, 0.6315);
    let mut order: Vec<(f64, u32)> = mesh.points().iter().map(|point| point.dot(skew)).zip(0..).collect();
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut sets = Sets::new(order.len());
    for (at, &(height, a)) in order.iter().enumerate() {
        for &(_, b) in order[at + 1..].iter().take_while(|other| other.0 - height <= reach) {
            if mesh.point(a).distance_squared(mesh.point(b)) <= reach * reach {
                sets.join(a, b);
            }
        }
    }
    sets.into_roots()
}

/// Reports each side that has an opposite one, with both their triangles, and returns the rest.
fn pair(mut sides: Vec<Loose>, mut found: impl FnMut([u32; 2], [u32; 2])) -> Vec<Loose> {
    let key = |side: &Loose| (side.nodes[0].min(side.nodes[1]), side.nodes[0].max(side.nodes[1]));
    sides.sort_by_key(|side| (key(side), side.nodes));
    let mut rest = Vec::new();
    for same in sides.chunk_by(|a, b| key(a) == key(b)) {
        let (forward, backward) = same.split_at(same.partition_point(|side| side.nodes[0] < side.nodes[1]));
        forward.iter().zip(backward).for_each(|(left, right)| found(left.nodes, [left.triangle, right.triangle]));
        rest.extend(forward.iter().skip(backward.len()).chain(backward.iter().skip(forward.len())));
    }
    rest
}

fn cut_at_nodes(sides: &[Loose], mesh: &Mesh, reach: f64) -> Vec<Loose> {
    let mut nodes: Vec<u32> = sides.iter().map(|side| side.nodes[0]).collect();
    nodes.sort_unstable();
    nodes.dedup();
    let mut pieces = Vec::new();
    for side in sides {
        let [from, to] = side.nodes.map(|node| mesh.point(node));
        let along = |node: u32| (mesh.point(node) - from).dot(to - from) / from.distance_squared(to);
        let lies_on = |&node: &u32| {
            let point = mesh.point(node);
            !side.nodes.contains(&node)
                && nearest_on_segment(from, to, point).distance(point) <= reach
                && 0.0 < along(node)
                && along(node) < 1.0
        };
        let mut stops: Vec<u32> = nodes.iter().copied().filter(lies_on).chain(side.nodes).collect();
        stops.sort_by(|&a, &b| along(a).total_cmp(&along(b)));
        pieces.extend(stops.windows(2).map(|ends| Loose { nodes: [ends[0], ends[1]], ..*side }));
    }
    pieces
}
