//! A *lump*: a closed mesh that we build for a tool, each of whose triangles belongs to a labelled patch.

use glam::{DAffine3, DMat3, DVec2, DVec3};

use super::carrier::Carrier;
use super::frame::Range;
use super::handle::{Handle, Table};
use super::mesh::{PointId, Tag};
use super::tolerance::{DAMPING, ROUNDING};
use super::triangle::{Triangle, area_vector, centroid, is_thin};
use super::{Label, mesh};

/// A part of a tool's skin that lies on one carrier.
#[derive(Clone, Debug)]
pub(super) struct Patch {
    /// Its normal points out of the tool.
    pub carrier: Carrier,
    /// With none, the patch only closes the tool, and must not show in the result.
    pub labels: Vec<Label>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Lump {
    pub points: Table<PointId, DVec3>,
    pub triangles: Vec<[PointId; 3]>,
    /// For each triangle.
    pub patch_of: Vec<Tag>,
    pub patches: Table<Tag, Patch>,
    /// The most by which its points are already off their carriers, if it is the copy of a solid.
    pub growth: f64,
}

impl Lump {
    pub fn patch(&mut self, carrier: Carrier, labels: impl Into<Vec<Label>>) -> Tag {
        self.patches.push(Patch { carrier, labels: labels.into() })
    }

    pub fn point(&mut self, point: DVec3) -> PointId {
        self.points.push(point)
    }

    /// Adds a cross-section. A point that has not moved since the `previous` one, as on an axis, is shared with it.
    pub fn ring(&mut self, points: &[DVec3], previous: Option<&[PointId]>) -> Vec<PointId> {
        let gap = ROUNDING * points.iter().map(|point| point.abs().max_element()).fold(0.0, f64::max);
        let ids = points.iter().enumerate().map(|(index, &point)| match previous {
            Some(ring) if self.points[ring[index]].abs_diff_eq(point, gap) => ring[index],
            _ => self.point(point),
        });
        ids.collect()
    }

    /// Leaves out a triangle with a repeated corner.
    pub fn triangle(&mut self, corners @ [a, b, c]: [PointId; 3], patch: Tag) {
        if a != b && b != c && c != a {
            self.triangles.push(corners);
            self.patch_of.push(patch);
        }
    }

    /// Joins side `side` of one ring, which ends at its point `next`, to the same side of the following ring.
    pub fn quad(&mut self, [from, to]: [&[PointId]; 2], side: usize, next: usize, patch: Tag) {
        self.triangle([from[side], from[next], to[next]], patch);
        self.triangle([from[side], to[next], to[side]], patch);
    }

    /// Closes a ring with the triangles of its outline, which keep their sense at the far end only.
    pub fn cap(&mut self, ring: &[PointId], triangles: &[[usize; 3]], far: bool, patch: Tag) {
        for &[a, b, c] in triangles {
            self.triangle(if far { [a, b, c] } else { [c, b, a] }.map(|corner| ring[corner]), patch);
        }
    }

    /// Where a flat patch is a fan around a point on an axis, gives it fewer long sides for later tools to cross.
    pub fn without_hub(&mut self, patch: Tag) {
        let own: Vec<usize> = (0..self.triangles.len()).filter(|&it| self.patch_of[it] == patch).collect();
        let is_hub = |point: &PointId| own.iter().all(|&it| self.triangles[it].contains(point));
        let Some(hub) = own.first().and_then(|&it| self.triangles[it].into_iter().find(is_hub)) else { return };
        let rim_side = |triangle: usize| {
            let (corners, at) =
                (self.triangles[triangle], self.triangles[triangle].iter().take_while(|&&it| it != hub).count());
            [corners[(at + 1) % 3], corners[(at + 2) % 3]]
        };
        let mut rim: Vec<PointId> = own.iter().map(|&triangle| rim_side(triangle)[0]).collect();
        if rim_side(own[0])[1] != rim[1] {
            rim.reverse();
        }
        let others = self.triangles.iter().zip(&self.patch_of).filter(|(_, own)| **own != patch);
        (self.triangles, self.patch_of) = others.map(|(&triangle, &patch)| (triangle, patch)).unzip();
        self.cap(&rim, &mesh::convex_triangles(rim.len()), true, patch);
    }

    pub fn corners(&self, triangle: [PointId; 3]) -> Triangle {
        triangle.map(|point| self.points[point])
    }

    pub fn range(&self) -> Range {
        Range::of(self.points.iter().copied())
    }

    pub fn triangles_of(&self, patch: Tag) -> impl Iterator<Item = Triangle> {
        self.triangles
            .iter()
            .zip(&self.patch_of)
            .filter(move |(_, own)| **own == patch)
            .map(|(it, _)| self.corners(*it))
    }

    pub fn patch_ranges(&self) -> Table<Tag, Range> {
        let mut ranges = Table::filled(Range::EMPTY, self.patches.len());
        for (&triangle, &patch) in self.triangles.iter().zip(&self.patch_of) {
            ranges[patch] = ranges[patch].union(Range::of_triangle(self.corners(triangle)));
        }
        ranges
    }

    /// Adds the triangles of another lump, at `points`, with its patches counted from `first_patch`.
    pub fn append(&mut self, other: &Lump, points: Vec<DVec3>, first_patch: Tag) {
        let points_before = self.points.len();
        self.points.extend(points);
        self.triangles.extend(other.triangles.iter().map(|corners| corners.map(|corner| corner.plus(points_before))));
        self.patch_of.extend(other.patch_of.iter().map(|patch| first_patch.plus(patch.index())));
    }

    /// The signed volume and its first moment.
    pub fn moment(&self) -> (f64, DVec3) {
        let apex = self.points.first().copied().unwrap_or_default();
        self.triangles.iter().fold((0.0, DVec3::ZERO), |(volume, moment), &triangle| {
            let corners = self.corners(triangle);
            let part = area_vector(corners).dot(corners[0] - apex) / 6.0;
            (volume + part, moment + apex.lerp(centroid(corners), 0.75) * part)
        })
    }

    /// Turns the triangles outward, whichever way the rings ran.
    pub fn oriented(mut self) -> Lump {
        if self.moment().0 < 0.0 {
            self.triangles.iter_mut().for_each(|triangle| triangle.swap(0, 2));
        }
        self
    }

    pub fn moved(mut self, motion: &DAffine3) -> Lump {
        self.points.iter_mut().for_each(|point| *point = motion.transform_point3(*point));
        self.patches.iter_mut().for_each(|patch| patch.carrier = patch.carrier.moved(motion));
        self
    }

    /// The points of this lump with every facet moved outward by `growth`. Facets thinner than `thin` have no say.
    pub fn grown(&self, growth: f64, thin: f64) -> Vec<DVec3> {
        // Least squares for `normal · shift = 1` over the facets around each point.
        let mut systems = Table::filled((DMat3::IDENTITY * DAMPING, DVec3::ZERO), self.points.len());
        let mut walls = Vec::new();
        for (&triangle, &patch) in self.triangles.iter().zip(&self.patch_of) {
            let corners = self.corners(triangle);
            if !is_thin(corners, thin) {
                let normal = area_vector(corners).normalize();
                let square = DMat3::from_cols(normal * normal.x, normal * normal.y, normal * normal.z);
                for point in triangle {
                    let system = &mut systems[point];
                    *system = (system.0 + square, system.1 + normal);
                }
                walls.extend(self.patches[patch].labels.is_empty().then_some((triangle, normal)));
            }
        }
        let mut shifts: Table<PointId, DVec3> = systems.iter().map(|&(matrix, sum)| matrix.inverse() * sum).collect();
        // At a thin tip not every facet can have its way, and a wall that must not show comes first.
        for (triangle, normal) in walls {
            for point in triangle {
                let shift = &mut shifts[point];
                *shift += normal * (1.0 - normal.dot(*shift)).max(0.0);
            }
        }
        self.points.iter().zip(shifts.iter()).map(|(point, shift)| point + shift * growth).collect()
    }
}

/// Triangulates a ring of a lump as it is seen along `direction`. The triangles have the ring's sense.
pub(super) fn triangulate_ring(lump: &Lump, ring: &[PointId], direction: DVec3) -> Vec<[PointId; 3]> {
    let ((u, v), origin) = (direction.any_orthonormal_pair(), lump.points[ring[0]]);
    let offsets = ring.iter().map(|&point| lump.points[point] - origin);
    let mut flat: Vec<DVec2> = offsets.map(|offset| DVec2::new(offset.dot(u), offset.dot(v))).collect();
    if flat.windows(2).map(|ends| ends[0].perp_dot(ends[1])).sum::<f64>() < 0.0 {
        flat.iter_mut().for_each(|point| point.y = -point.y);
    }
    mesh::triangulate(&[&flat]).into_iter().map(|corners| corners.map(|corner| ring[corner])).collect()
}

/// A region of a profile in facets: the points of all its loops, in one list.
pub(super) struct Outline {
    pub points: Vec<DVec2>,
    /// For each point, the next one of its loop and the index of the span that joins them.
    pub sides: Vec<(usize, usize)>,
    loops: Vec<std::ops::Range<usize>>,
}

impl Outline {
    /// Takes each loop as its spans' corners. Spans are counted through all the loops.
    pub fn new(loops: impl Iterator<Item = Vec<Vec<DVec2>>>) -> Outline {
        let mut outline = Outline { points: Vec::new(), sides: Vec::new(), loops: Vec::new() };
        let mut span = 0;
        for spans in loops {
            let first = outline.points.len();
            for corners in spans {
                for corner in corners {
                    outline.points.push(corner);
                    outline.sides.push((outline.points.len(), span));
                }
                span += 1;
            }
            outline.sides[outline.points.len() - 1].0 = first;
            outline.loops.push(first..outline.points.len());
        }
        outline
    }

    pub fn triangles(&self) -> Vec<[usize; 3]> {
        mesh::triangulate(&self.loops.iter().map(|range| &self.points[range.clone()]).collect::<Vec<_>>())
    }
}
