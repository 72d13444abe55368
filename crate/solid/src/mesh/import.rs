//! Makes a mesh from a list of triangles.

use glam::DVec3;

use super::{FacetId, Mesh, PointId, SideId, Tag, Tile, TriangleId};
use crate::SolidError;
use crate::handle::{Handle, Table};
use crate::tolerance::FACET_SEED;
use crate::triangle::{Triangle, area_vector, is_thin};

impl Mesh {
    /// Neighbours with one tag that lie within `flatness` of one plane form a facet.
    pub fn new(
        points: Table<PointId, DVec3>,
        triangles: &[[PointId; 3]],
        tags: &[Tag],
        flatness: f64,
    ) -> Result<Mesh, SolidError> {
        let sides = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
        let twins = twins(&sides, points.len()).filter(|_| points.iter().all(|point| point.is_finite()));
        let twins = twins.ok_or(SolidError::Unsound)?;
        let tile = |((&corners, &twins), &tag)| Tile { corners, twins, tag, facet: FacetId::NONE };
        let tiles = triangles.iter().zip(twins.as_chunks().0).zip(tags).map(tile).collect();
        let mut mesh = Mesh { points, tiles, facets: Table::default() };
        // A sliver starts a facet only if no other takes it in.
        let mut open = Vec::new();
        for width in [FACET_SEED * flatness, -1.0] {
            for seed in mesh.triangles() {
                if mesh.tiles[seed].facet == FacetId::NONE && (width < 0.0 || !is_thin(mesh.corners(seed), width)) {
                    mesh.spread_facet(seed, flatness, &mut open);
                }
            }
        }
        Ok(mesh)
    }

    fn spread_facet(&mut self, seed: TriangleId, flatness: f64, open: &mut Vec<TriangleId>) {
        let (corners, tag) = (self.corners(seed), self.tag(seed));
        let normal = normal(corners);
        let facet = self.facets.push(normal);
        self.tiles[seed].facet = facet;
        open.push(seed);
        while let Some(triangle) = open.pop() {
            for twin in self.tiles[triangle].twins {
                let (other, apex) = (self.tile_of(twin), self.point(self.apex(twin)));
                if other.facet == FacetId::NONE && other.tag == tag && normal.dot(apex - corners[0]).abs() <= flatness {
                    self.tiles[twin.triangle()].facet = facet;
                    open.push(twin.triangle());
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
pub(super) fn twins<End: Handle>(sides: &Table<SideId, [End; 2]>, points: usize) -> Option<Table<SideId, SideId>> {
    // Until a side finds its twin, it waits in a list at its lower point, and its entry links to the next one there.
    let mut first = Table::filled(SideId::NONE, points);
    let (mut twins, mut waiting) = (Table::filled(SideId::NONE, sides.len()), 0);
    for (side, &[from, to]) in sides.entries() {
        let head = &mut first[from.min(to)];
        let (mut before, mut other) = (SideId::NONE, *head);
        while other != SideId::NONE && sides[other] != [to, from] {
            (before, other) = (other, twins[other]);
        }
        if other == SideId::NONE {
            twins[side] = std::mem::replace(head, side);
            waiting += 1;
        } else {
            let after = std::mem::replace(&mut twins[other], side);
            *twins.get_mut(before).unwrap_or(head) = after;
            twins[side] = other;
            waiting -= 1;
        }
    }
    (waiting == 0).then_some(twins)
}
