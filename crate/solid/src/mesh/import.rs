//! Makes a mesh from a list of triangles.

use glam::DVec3;

use super::{Mesh, NONE, Tile, next};
use crate::SolidError;
use crate::triangle::{Triangle, area_vector, is_thin};

impl Mesh {
    /// Neighbours with one tag that lie within `flatness` of one plane form a facet.
    pub fn new(points: Vec<DVec3>, triangles: &[[u32; 3]], tags: &[u32], flatness: f64) -> Result<Mesh, SolidError> {
        let sides = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect::<Vec<_>>();
        let twins = twins(&sides, points.len()).filter(|_| points.iter().all(|point| point.is_finite()));
        let twins = twins.ok_or(SolidError::Unsound)?;
        let tile = |((&corners, &twins), &tag)| Tile { corners, twins, tag, facet: NONE };
        let tiles = triangles.iter().zip(twins.as_chunks().0).zip(tags).map(tile).collect();
        let mut mesh = Mesh { points, tiles, facets: Vec::new() };
        // A sliver starts a facet only if no other takes it in.
        let mut open = Vec::new();
        for width in [1e6 * flatness, -1.0] {
            for seed in 0..triangles.len() {
                if mesh.tiles[seed].facet == NONE && (width < 0.0 || !is_thin(mesh.corners(seed), width)) {
                    mesh.spread_facet(seed, flatness, &mut open);
                }
            }
        }
        Ok(mesh)
    }

    fn spread_facet(&mut self, seed: usize, flatness: f64, open: &mut Vec<usize>) {
        let (corners, facet, tag) = (self.corners(seed), self.facets.len() as u32, self.tag(seed));
        let normal = normal(corners);
        self.facets.push(normal);
        self.tiles[seed].facet = facet;
        open.push(seed);
        while let Some(triangle) = open.pop() {
            for twin in self.tiles[triangle].twins {
                let (other, apex) = (self.tile_of(twin), self.point(self.ends(next(twin))[1]));
                if other.facet == NONE && other.tag == tag && normal.dot(apex - corners[0]).abs() <= flatness {
                    self.tiles[twin as usize / 3].facet = facet;
                    open.push(twin as usize / 3);
                }
            }
        }
    }
}

/// However thin the triangle, its normal is square to its longest side.
fn normal(triangle @ [a, b, c]: Triangle) -> DVec3 {
    let longer = |a: DVec3, b: DVec3| if a.length_squared() > b.length_squared() { a } else { b };
    area_vector(triangle).reject_from(longer(longer(b - a, c - b), a - c)).normalize_or(DVec3::Z)
}

/// For each side, one that runs against it. None if some side is left over.
pub(super) fn twins(sides: &[[u32; 2]], points: usize) -> Option<Vec<u32>> {
    // Until a side finds its twin, it waits in a list at its lower point, and its entry links to the next one there.
    let (mut first, mut twins, mut waiting) = (vec![NONE; points], vec![NONE; sides.len()], 0);
    for (&[from, to], side) in sides.iter().zip(0..) {
        let head = &mut first[from.min(to) as usize];
        let (mut before, mut other) = (NONE, *head);
        while other != NONE && sides[other as usize] != [to, from] {
            (before, other) = (other, twins[other as usize]);
        }
        if other == NONE {
            twins[side as usize] = std::mem::replace(head, side);
            waiting += 1;
        } else {
            let after = std::mem::replace(&mut twins[other as usize], side);
            *twins.get_mut(before as usize).unwrap_or(head) = after;
            twins[side as usize] = other;
            waiting -= 1;
        }
    }
    (waiting == 0).then_some(twins)
}
