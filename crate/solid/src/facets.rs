//! How circles and other curves are cut into facets.
//!
//! The corners of a circle lie on a grid of angles that depends on the direction of its axis alone. So equal circles
//! get equal facets, whichever feature made them, and a frame's flip or turn changes nothing.

use std::f64::consts::TAU;

use glam::DVec3;

use super::angles;
use super::frame::Axis;
use super::tolerance::{MOST_BEND, MOST_SAG, ON_GRID, ROUGHLY_PARALLEL, ROUNDING};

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
        let reference = if direction.x.abs() < ROUGHLY_PARALLEL { DVec3::X } else { DVec3::Y };
        reference.reject_from_normalized(direction).normalize()
    }

    /// The angles of the grid, which starts at `zero`, that lie strictly between `from` and the greater `to`.
    pub(super) fn between(self, zero: f64, from: f64, to: f64) -> impl DoubleEndedIterator<Item = f64> + use<> {
        let step = self.step();
        let first = ((from - zero) / step + ON_GRID).ceil() as i64;
        let last = ((to - zero) / step - ON_GRID).floor() as i64;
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

/// Other curves have *marks*: the shares of the way, in order from 0 to 1, at which their facets meet.
impl Facets {
    /// The marks for a turn through an angle.
    pub(super) fn evenly(self, angle: f64) -> Vec<f64> {
        let count = (angle.abs() / self.step() - ON_GRID).ceil().max(1.0) as u32;
        (0..=count).map(|mark| f64::from(mark) / f64::from(count)).collect()
    }

    /// The marks that come of halving each range between those of `base` until it is not too long. A kink or a cusp
    /// would never be short enough, so no range gets more parts than four circles have.
    pub(super) fn halved(self, base: &[f64], is_too_long: impl Fn([f64; 2]) -> bool) -> Vec<f64> {
        let mut marks = vec![base[0]];
        let mut ahead: Vec<(f64, usize)> = base[1..].iter().rev().map(|&mark| (mark, 1)).collect();
        while let Some((to, parts)) = ahead.pop() {
            let from = marks[marks.len() - 1];
            if parts < 4 * self.0 && is_too_long([from, to]) {
                ahead.extend([(to, 2 * parts), (from.midpoint(to), 2 * parts)]);
            } else {
                marks.push(to);
            }
        }
        marks
    }

    /// Whether one facet would turn or sag much more than those of a circle whose diameter is `size`.
    pub(super) fn bends_too_far(self, at: impl Fn(f64) -> DVec3, [from, to]: [f64; 2], size: f64) -> bool {
        let points = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| at(from + (to - from) * share));
        let chords = [0, 1, 2, 3].map(|chord| points[chord + 1] - points[chord]);
        let length: f64 = chords.iter().map(|chord| chord.length()).sum();
        // The chords' directions are those at their middles, which span three quarters of the turn.
        let turn = chords.windows(2).map(|pair| angles::between(pair[0], pair[1])).sum::<f64>() / 0.75;
        length > ROUNDING * size
            && (turn > MOST_BEND * self.step() || turn * length > MOST_SAG * size * self.step() * self.step())
    }

    /// How many facets lie before a share. It runs on past the ends, or repeats if the curve is closed.
    pub(super) fn place(marks: &[f64], closed: bool, share: f64) -> f64 {
        let share = if closed { share.rem_euclid(1.0) } else { share };
        let facet = marks.partition_point(|&mark| mark <= share).clamp(1, marks.len() - 1) - 1;
        facet as f64 + (share - marks[facet]) / (marks[facet + 1] - marks[facet])
    }

    /// The share at a [place](Facets::place).
    pub(super) fn at_place(marks: &[f64], closed: bool, place: f64) -> f64 {
        let count = (marks.len() - 1) as f64;
        let turns = if closed { (place / count).floor() } else { 0.0 };
        let place = place - turns * count;
        let facet = (place as usize).min(marks.len() - 2);
        turns + marks[facet] + (marks[facet + 1] - marks[facet]) * (place - facet as f64)
    }
}
