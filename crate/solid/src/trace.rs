//! A *trace*: a curve in space that is neither a line nor a circle. Its parameter runs from 0 to 1.
//!
//! A closed trace repeats beyond those, and an open one runs on along its tangents.

use std::f64::consts::TAU;
use std::sync::Arc;

use glam::{DAffine3, DVec3, DVec4};

use super::facets::Facets;
use super::frame::Range;
use super::nest::Nest;
use super::spline::Spline;
use super::tolerance::{INSIDE_END, ON_GRID, ROUNDING, SHARE_CONVERGED, SHARE_STEP, SKETCH_GAP, TANGENT};
use super::triangle::nearest_on_segment;
use super::{angles, powers};

#[derive(Clone, Debug)]
pub(super) enum Law {
    /// The centre, and two conjugate radii.
    Ellipse([DVec3; 3]),
    Stretches(Vec<Stretch>),
}

/// A rational polynomial, which holds between two values of the parameter.
#[derive(Clone, Debug)]
pub(super) struct Stretch {
    pub range: [f64; 2],
    /// Of `(wx, wy, wz, w)`.
    pub powers: Vec<DVec4>,
    /// How many of its derivatives the next stretch takes over.
    pub smoothness: usize,
}

#[derive(Debug)]
pub(super) struct Trace {
    pub law: Law,
    pub closed: bool,
    /// The parameters of its corners at the default fineness, with 0 and 1.
    pub marks: Vec<f64>,
    points: Vec<DVec3>,
    chords: Nest,
}

impl Law {
    fn jet(&self, at: f64) -> [DVec3; 3] {
        match self {
            Law::Ellipse([centre, a, b]) => {
                let turn = angles::direction(TAU * at);
                let radius = a * turn.x + b * turn.y;
                [centre + radius, (b * turn.x - a * turn.y) * TAU, -radius * TAU * TAU]
            }
            Law::Stretches(all) => {
                let Stretch { range: [from, to], powers, .. } =
                    &all[all.partition_point(|it| it.range[1] <= at).min(all.len() - 1)];
                let rate = 2.0 / (to - from);
                let [value, slope, bend] = powers::jet(powers, (at - from) * rate - 1.0);
                let point = value.truncate() / value.w;
                let velocity = (slope.truncate() - point * slope.w) / value.w;
                let acceleration = (bend.truncate() - point * bend.w - 2.0 * velocity * slope.w) / value.w;
                [point, velocity * rate, acceleration * rate * rate]
            }
        }
    }

    /// The corners of its facets. They depend neither on its place nor on its sense, so equal curves get equal facets.
    fn marks(&self, facets: Facets) -> Vec<f64> {
        let base: Vec<f64> = match self {
            Law::Ellipse(_) => (0..=facets.0).map(|corner| corner as f64 / facets.0 as f64).collect(),
            Law::Stretches(all) => [0.0].into_iter().chain(all.iter().map(|it| it.range[1])).collect(),
        };
        let at = |share: f64| self.jet(share)[0];
        let middles: Vec<DVec3> = (0..16).map(|part| at((f64::from(part) + 0.5) / 16.0)).collect();
        let size = breadth(&middles);
        facets.halved(&base, |range| facets.bends_too_far(at, range, size))
    }
}

/// Twice the greatest distance of some points from their mean. Unlike a box's size, it does not depend on the axes.
pub(super) fn breadth(points: &[DVec3]) -> f64 {
    let mean = points.iter().sum::<DVec3>() / points.len() as f64;
    2.0 * points.iter().map(|point| point.distance(mean)).fold(0.0, f64::max)
}

impl Trace {
    pub fn new(law: Law, closed: bool) -> Arc<Trace> {
        let marks = law.marks(Facets::default());
        Trace::marked(law, closed, marks)
    }

    fn marked(law: Law, closed: bool, marks: Vec<f64>) -> Arc<Trace> {
        let points: Vec<DVec3> = marks.iter().map(|&mark| law.jet(mark)[0]).collect();
        let chords = Nest::new(&points.windows(2).map(|ends| Range::of([ends[0], ends[1]])).collect::<Vec<_>>());
        Arc::new(Trace { law, closed, marks, points, chords })
    }

    pub fn ellipse(centre: DVec3, [a, b]: [DVec3; 2]) -> Arc<Trace> {
        Trace::new(Law::Ellipse([centre, a, b]), true)
    }

    /// None if the spline has a fault. One whose ends all but meet is closed.
    pub fn spline(spline: &Spline) -> Option<Arc<Trace>> {
        let mut pieces = spline.stretches();
        let (first, last) = (pieces.first()?.poles[0], pieces.last_mut()?.poles.last_mut()?);
        let size = Range::of(spline.poles.iter().map(|pole| pole.extend(0.0))).diagonal();
        let closed = (first / first.z).distance(*last / last.z) <= SKETCH_GAP * size;
        if closed {
            *last = first / first.z * last.z;
        }
        let (start, end) = (pieces[0].range[0], pieces[pieces.len() - 1].range[1]);
        let stretches = pieces.iter().map(|piece| Stretch {
            range: piece.range.map(|knot| (knot - start) / (end - start)),
            powers: powers::of_poles(&Vec::from_iter(piece.poles.iter().map(|it| DVec4::new(it.x, it.y, 0.0, it.z)))),
            smoothness: piece.smoothness,
        });
        Some(Trace::new(Law::Stretches(stretches.collect()), closed))
    }

    /// Its image, which may be flattened too.
    pub fn mapped(&self, map: &DAffine3) -> Arc<Trace> {
        let mut law = self.law.clone();
        match &mut law {
            Law::Ellipse([centre, a, b]) => {
                (*centre, *a, *b) = (map.transform_point3(*centre), map.matrix3 * *a, map.matrix3 * *b);
            }
            Law::Stretches(all) => {
                for power in all.iter_mut().flat_map(|it| &mut it.powers) {
                    *power = (map.matrix3 * power.truncate() + map.translation * power.w).extend(power.w);
                }
            }
        }
        Trace::marked(law, self.closed, self.marks.clone())
    }

    /// The point, and the first two derivatives.
    pub fn jet(&self, at: f64) -> [DVec3; 3] {
        if (0.0..=1.0).contains(&at) {
            return self.law.jet(at);
        }
        if self.closed {
            return self.law.jet(at.rem_euclid(1.0));
        }
        let end = at.clamp(0.0, 1.0);
        let (point, velocity) = (self.law.jet(end)[0], self.velocity(end));
        [point + velocity * (at - end), velocity, DVec3::ZERO]
    }

    /// The first derivative. Where that is zero, as at a doubled pole, a short chord gives the direction.
    fn velocity(&self, at: f64) -> DVec3 {
        let (velocity, scale) = (self.law.jet(at)[1], self.points[0].distance(self.points[1]));
        if velocity.length() > ROUNDING * scale {
            return velocity;
        }
        let [from, to] = [at - SHARE_STEP, at + SHARE_STEP].map(|at| self.law.jet(at.clamp(0.0, 1.0))[0]);
        (to - from).normalize_or_zero() * scale
    }

    pub fn tangent(&self, at: f64) -> DVec3 {
        let beyond = if self.closed { at.rem_euclid(1.0) } else { at.clamp(0.0, 1.0) };
        self.velocity(if (0.0..=1.0).contains(&at) { at } else { beyond }).normalize_or_zero()
    }

    /// The parameter of its point that is nearest. It is past an end only if that end is the nearest point within.
    pub fn nearest(&self, point: DVec3) -> f64 {
        let foot = |chord: usize| nearest_on_segment(self.points[chord], self.points[chord + 1], point);
        let chord = self.chords.nearest(point, |chord| foot(chord).distance_squared(point));
        let along = foot(chord).distance(self.points[chord]) / self.points[chord + 1].distance(self.points[chord]);
        let place = chord as f64 + if along.is_finite() { along } else { 0.0 };
        let [mut low, mut at, mut high] = [place - 1.5, place, place + 1.5].map(|place| self.at_place(place));
        if !self.closed {
            (low, high) = (low.max(0.0), high.min(1.0));
            for (end, outward) in [(low, -1.0), (high, 1.0)].into_iter().filter(|(end, _)| end.fract() == 0.0) {
                let velocity = self.velocity(end);
                let past = (point - self.law.jet(end)[0]).dot(velocity) / velocity.length_squared();
                if past * outward > 0.0 && (at - end).abs() <= (high - low) / 2.0 {
                    return end + past;
                }
            }
        }
        // Newton's method, within bounds that close in on the foot. At a kink only they do.
        for _ in 0..60 {
            let [here, velocity, acceleration] = self.jet(at);
            let slope = (here - point).dot(velocity);
            let next = at - slope / (velocity.length_squared() + (here - point).dot(acceleration));
            if (next - at).abs() < SHARE_CONVERGED {
                return next;
            }
            *(if slope > 0.0 { &mut high } else { &mut low }) = at;
            at = if low < next && next < high { next } else { low.midpoint(high) };
            if high - low < INSIDE_END {
                break;
            }
        }
        at
    }

    /// The parameter at a place, which counts facets.
    pub fn at_place(&self, place: f64) -> f64 {
        Facets::at_place(&self.marks, self.closed, place)
    }

    pub fn place(&self, at: f64) -> f64 {
        Facets::place(&self.marks, self.closed, at)
    }
}

/// A part of a trace, in either sense. On a closed trace it may pass the parameter's ends.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub trace: Arc<Trace>,
    pub range: [f64; 2],
}

impl Piece {
    pub fn whole(trace: Arc<Trace>) -> Piece {
        Piece { trace, range: [0.0, 1.0] }
    }

    pub fn reversed(&self) -> Piece {
        Piece { trace: self.trace.clone(), range: [self.range[1], self.range[0]] }
    }

    pub fn is_closed(&self) -> bool {
        self.trace.closed && self.length().abs() == 1.0
    }

    /// In the parameter, and negative if it runs against that.
    pub fn length(&self) -> f64 {
        self.range[1] - self.range[0]
    }

    pub fn parameter(&self, share: f64) -> f64 {
        self.range[0] + share * self.length()
    }

    /// The point at a share of the way, and the first two derivatives by that.
    pub fn jet(&self, share: f64) -> [DVec3; 3] {
        let [point, velocity, acceleration] = self.trace.jet(self.parameter(share));
        [point, velocity * self.length(), acceleration * self.length() * self.length()]
    }

    /// At an end it is this piece's own, even if the trace has a kink there.
    pub fn tangent(&self, share: f64) -> DVec3 {
        let share = if (0.0..=1.0).contains(&share) { share.clamp(INSIDE_END, 1.0 - INSIDE_END) } else { share };
        self.trace.tangent(self.parameter(share)) * self.length().signum()
    }

    /// The share for a parameter. Of those on a closed trace, it is the nearest to the piece's middle.
    pub fn share(&self, parameter: f64) -> f64 {
        let turns = if self.trace.closed { (self.parameter(0.5) - parameter).round() } else { 0.0 };
        (parameter + turns - self.range[0]) / self.length()
    }

    /// The shares, in order, of those parameters that are well between its ends. `room` is a share of their spacing.
    fn within(&self, parameters: &[f64], room: f64) -> Vec<f64> {
        let inner = parameters.windows(2).filter_map(|pair| {
            let (share, room) = (self.share(pair[0]), room * (pair[1] - pair[0]) / self.length().abs());
            (room < share && share < 1.0 - room).then_some(share)
        });
        let mut shares: Vec<f64> = inner.collect();
        shares.sort_by(f64::total_cmp);
        shares
    }

    /// The shares of the corners between its ends.
    pub fn marks(&self, facets: Facets) -> Vec<f64> {
        match facets == Facets::default() {
            true => self.within(&self.trace.marks, ON_GRID),
            false => self.within(&self.trace.law.marks(facets), ON_GRID),
        }
    }

    /// The shares between its ends at which one stretch follows another.
    pub fn joints(&self) -> Vec<f64> {
        let Law::Stretches(all) = &self.trace.law else { return Vec::new() };
        self.within(&Vec::from_iter(all.iter().map(|it| it.range[0]).chain([1.0])), ROUNDING)
    }

    /// It, in pieces that have no kink.
    pub fn smooth_pieces(&self) -> Vec<Piece> {
        let is_kink =
            |share: &f64| self.tangent(share - INSIDE_END).distance(self.tangent(share + INSIDE_END)) > TANGENT;
        let cuts: Vec<f64> = [0.0].into_iter().chain(self.joints().into_iter().filter(is_kink)).chain([1.0]).collect();
        let piece = |ends: &[f64]| Piece { range: [ends[0], ends[1]].map(|it| self.parameter(it)), ..self.clone() };
        cuts.windows(2).map(piece).collect()
    }
}
