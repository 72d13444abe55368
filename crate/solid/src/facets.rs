//! How circles are cut into facets.
//!
//! The corners of a circle lie on a grid of angles that depends on the direction of its axis alone. So equal circles
//! get equal facets, whichever feature made them, and a frame's flip or turn changes nothing.

use std::f64::consts::TAU;

use glam::DVec3;

use super::frame::Axis;

/// The number of facets on a whole circle: a multiple of four.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Facets(pub usize);

impl Default for Facets {
    fn default() -> Facets {
        Facets(64)
    }
}

impl Facets {
    /// The angle of one facet.
    pub(super) fn step(self) -> f64 {
        TAU / self.0 as f64
    }

    /// The direction of the grid's first corner, for circles about `direction`.
    pub(super) fn zero(direction: DVec3) -> DVec3 {
        let reference = if direction.x.abs() < 0.9 { DVec3::X } else { DVec3::Y };
        reference.reject_from_normalized(direction).normalize()
    }

    /// The angles of the grid, which starts at `zero`, that lie strictly between `from` and the greater `to`.
    pub(super) fn between(self, zero: f64, from: f64, to: f64) -> impl DoubleEndedIterator<Item = f64> + use<> {
        let step = self.step();
        let first = ((from - zero) / step + 0.01).ceil() as i64;
        let last = ((to - zero) / step - 0.01).floor() as i64;
        (first..=last).map(move |index| zero + index as f64 * step)
    }

    /// The angles of a whole circle's corners.
    pub(super) fn around(self, zero: f64) -> impl Iterator<Item = f64> + use<> {
        (0..self.0).map(move |index| zero + index as f64 * self.step())
    }

    /// Moves a point of a circle's facet out to the circle, away from the axis.
    pub(super) fn onto_circle(self, axis: &Axis, point: DVec3) -> DVec3 {
        let half = self.step() / 2.0;
        let off_middle = Facets::phase(axis, point).rem_euclid(self.step()) - half;
        point + axis.radial(point) * (libm::cos(off_middle) / libm::cos(half) - 1.0)
    }

    /// The angle by which `point` turns about `axis` to reach the grid's first corner.
    pub(super) fn phase(axis: &Axis, point: DVec3) -> f64 {
        axis.angle_between(point, axis.origin + Facets::zero(axis.direction))
    }
}
