//! Frames, axes and boxes.

use glam::{DAffine3, DVec2, DVec3};

use super::angles;
use super::tolerance::{PARALLEL, ROUNDING};

/// A right-handed orthonormal frame. As a plane, its normal is `z`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub origin: DVec3,
    pub x: DVec3,
    pub y: DVec3,
    pub z: DVec3,
}

impl Frame {
    pub const WORLD: Frame = Frame { origin: DVec3::ZERO, x: DVec3::X, y: DVec3::Y, z: DVec3::Z };

    /// The frame whose x is along `first` and whose normal is `first × second`. None if they are zero or parallel.
    pub fn new(origin: DVec3, first: DVec3, second: DVec3) -> Option<Frame> {
        let x = first.try_normalize()?;
        let normal = x.cross(second.try_normalize()?);
        let z = (normal.length() > ROUNDING).then(|| normal.normalize())?;
        Some(Frame { origin, x, y: z.cross(x), z })
    }

    /// The motion that takes local coordinates to outer ones.
    pub fn placement(&self) -> DAffine3 {
        DAffine3::from_cols(self.x, self.y, self.z, self.origin)
    }

    pub fn moved(&self, motion: &DAffine3) -> Frame {
        let [x, y, z] = [self.x, self.y, self.z].map(|axis| motion.transform_vector3(axis));
        Frame { origin: motion.transform_point3(self.origin), x, y, z }
    }

    /// The reflection in its plane.
    pub fn reflection(&self) -> DAffine3 {
        Frame { z: -self.z, ..*self }.placement() * self.placement().inverse()
    }

    /// The right-handed frame whose plane shows the mirror image of this one's: its normal is the image's, reversed.
    pub fn reflected(&self, reflection: &DAffine3) -> Frame {
        let image = self.moved(reflection);
        Frame { z: -image.z, ..image }
    }

    pub fn point(&self, local: DVec3) -> DVec3 {
        self.origin + self.direction(local)
    }

    pub fn direction(&self, local: DVec3) -> DVec3 {
        self.x * local.x + self.y * local.y + self.z * local.z
    }

    pub fn on_plane(&self, local: DVec2) -> DVec3 {
        self.point(local.extend(0.0))
    }

    pub fn local_point(&self, point: DVec3) -> DVec3 {
        self.local_direction(point - self.origin)
    }

    pub fn local_direction(&self, direction: DVec3) -> DVec3 {
        DVec3::new(direction.dot(self.x), direction.dot(self.y), direction.dot(self.z))
    }
}

/// A directed line. `direction` has unit length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub origin: DVec3,
    pub direction: DVec3,
}

impl Axis {
    /// Through the centre of the circle that passes through three points. None if they are in line.
    pub fn of_circle([first, second, third]: [DVec3; 3]) -> Option<Axis> {
        let (a, b) = (second - first, third - first);
        let normal = Some(a.cross(b)).filter(|it| it.length() > PARALLEL * a.length() * b.length())?;
        let centre = (b * a.length_squared() - a * b.length_squared()).cross(normal) / (2.0 * normal.length_squared());
        Some(Axis { origin: first + centre, direction: normal.normalize() })
    }

    /// The right-handed rotation about this axis, by an angle in radians.
    pub fn rotation(&self, angle: f64) -> DAffine3 {
        let turn = angles::rotation(self.direction, angle);
        DAffine3::from_mat3_translation(turn, self.origin - turn * self.origin)
    }

    pub fn height(&self, point: DVec3) -> f64 {
        (point - self.origin).dot(self.direction)
    }

    /// The shortest vector from the axis to the point.
    pub fn radial(&self, point: DVec3) -> DVec3 {
        (point - self.origin).reject_from_normalized(self.direction)
    }

    /// The angle that turns `from` onto `to` about this axis, from −π to π.
    pub fn angle_between(&self, from: DVec3, to: DVec3) -> f64 {
        let (from, to) = (self.radial(from), self.radial(to));
        libm::atan2(from.cross(to).dot(self.direction), from.dot(to))
    }

    pub fn moved(&self, motion: &DAffine3) -> Axis {
        Axis { origin: motion.transform_point3(self.origin), direction: motion.transform_vector3(self.direction) }
    }
}

/// A bounding box: the range of an entity on each axis of some frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub min: DVec3,
    pub max: DVec3,
}

impl Range {
    pub const EMPTY: Range = Range { min: DVec3::INFINITY, max: DVec3::NEG_INFINITY };

    pub fn of(points: impl IntoIterator<Item = DVec3>) -> Range {
        points.into_iter().fold(Range::EMPTY, |range, point| range.union(Range { min: point, max: point }))
    }

    pub(super) fn of_triangle([a, b, c]: [DVec3; 3]) -> Range {
        Range { min: a.min(b).min(c), max: a.max(b).max(c) }
    }

    pub fn union(self, other: Range) -> Range {
        Range { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    /// Whether the boxes come within `gap` of each other.
    pub fn touches(&self, other: &Range, gap: f64) -> bool {
        (self.min - gap).cmple(other.max).all() && (other.min - gap).cmple(self.max).all()
    }

    pub(super) fn holds(&self, point: DVec3) -> bool {
        self.min.cmple(point).all() && point.cmple(self.max).all()
    }

    pub fn centre(&self) -> DVec3 {
        self.min.midpoint(self.max)
    }

    /// Zero for an empty box.
    pub fn diagonal(&self) -> f64 {
        (self.max - self.min).max(DVec3::ZERO).length()
    }
}

/// Visits each box with those that were visited before it and come within `gap` of it.
pub(super) fn sweep(ranges: &[Range], gap: f64, mut visit: impl FnMut(usize, &[usize])) {
    let centres = Range::of(ranges.iter().map(Range::centre));
    let axis = (centres.max - centres.min).max_position();
    let mut order: Vec<usize> = (0..ranges.len()).collect();
    order.sort_by(|&a, &b| ranges[a].min[axis].total_cmp(&ranges[b].min[axis]));
    let mut near = Vec::new();
    for (at, &a) in order.iter().enumerate().rev() {
        let ahead = order[at + 1..].iter().take_while(|&&b| ranges[b].min[axis] <= ranges[a].max[axis] + gap);
        near.clear();
        near.extend(ahead.filter(|&&b| ranges[a].touches(&ranges[b], gap)));
        visit(a, &near);
    }
}

/// Calls `visit` on each pair of boxes that come within `gap` of each other, the lower index first.
pub(super) fn touching_pairs(ranges: &[Range], gap: f64, mut visit: impl FnMut(usize, usize)) {
    sweep(ranges, gap, |a, near| near.iter().for_each(|&b| visit(a.min(b), a.max(b))));
}
