//! The surfaces with no closed form that a curve sweeps.

use std::f64::consts::TAU;
use std::sync::Arc;

use glam::{DAffine3, DMat3, DVec2, DVec3};

use super::motion::Motion;
use super::sheet::{Map, Sheet};
use crate::carrier::{Carrier, Field, Probe};
use crate::curve::Span;
use crate::facets::Facets;
use crate::frame::{Axis, Frame};
use crate::tolerance::{SHARE_STEP, TANGENT};
use crate::trace::Trace;

/// What a trace sweeps along a line.
#[derive(Debug)]
pub(super) struct Prism {
    /// In the plane through the origin that is square to `direction`.
    trace: Arc<Trace>,
    direction: DVec3,
    /// The heights at which the map's y is 0 and 1.
    heights: [f64; 2],
}

/// What a trace sweeps about an axis in its plane.
#[derive(Debug)]
pub(super) struct Lathed {
    pub trace: Arc<Trace>,
    pub axis: Axis,
    /// The direction from the axis to the trace.
    pub side: DVec3,
}

/// What a span sweeps in any other motion.
#[derive(Debug)]
pub(super) struct Carried {
    pub span: Span,
    pub frame: Frame,
    pub motion: Motion,
}

/// A flat trace, seen from a point of its plane, whose normal is `up`. The positive side is on its right.
fn probe_flat(trace: &Trace, up: DVec3, point: DVec3) -> Probe {
    let at = trace.nearest(point);
    let (offset, tangent) = (point - trace.jet(at)[0], trace.tangent(at));
    let normal = tangent.cross(up);
    let is_beside = offset.dot(tangent).abs() <= TANGENT * offset.length();
    if is_beside || offset.length() <= f64::EPSILON.sqrt() * trace.jet(at)[1].length() {
        return Probe { distance: offset.dot(normal), normal };
    }
    // The foot is a kink, and it takes both its sides to tell on which the point is.
    let sense = (trace.tangent(at - SHARE_STEP) + trace.tangent(at + SHARE_STEP)).cross(up).dot(offset).signum();
    Probe { distance: offset.length() * sense, normal: offset.normalize() * sense }
}

impl Prism {
    /// `trace` is given in `frame`.
    pub fn new(trace: &Trace, frame: &Frame, shift: DVec3) -> Prism {
        let direction = shift.normalize();
        let [x, y, z] = DVec3::AXES.map(|axis| axis.reject_from_normalized(direction));
        let trace = trace.mapped(&(DAffine3::from_mat3(DMat3::from_cols(x, y, z)) * frame.placement()));
        Prism { trace, direction, heights: [frame.origin, frame.origin + shift].map(|point| point.dot(direction)) }
    }
}

impl Field for Prism {
    fn probe(&self, point: DVec3) -> Probe {
        probe_flat(&self.trace, self.direction, point.reject_from_normalized(self.direction))
    }

    fn chart(&self, point: DVec3) -> Option<DVec2> {
        let (at, [from, to]) = (self.trace.nearest(point.reject_from_normalized(self.direction)), self.heights);
        Some(DVec2::new(self.trace.place(at), (point.dot(self.direction) - from) / (to - from)))
    }

    fn charted(&self, place: DVec2) -> Option<DVec3> {
        let [from, to] = self.heights;
        Some(self.trace.jet(self.trace.at_place(place.x))[0] + self.direction * (from + (to - from) * place.y))
    }

    fn period(&self) -> Option<usize> {
        self.trace.closed.then_some(self.trace.marks.len() - 1)
    }
}

impl Lathed {
    /// The point turned into the trace's half plane, and the direction in which it lay from the axis.
    fn unturned(&self, point: DVec3) -> (DVec3, DVec3) {
        let radial = self.axis.radial(point);
        (point - radial + self.side * radial.length(), radial.try_normalize().unwrap_or(self.side))
    }

    /// The angle from the trace to the first corner of the grid.
    fn phase(&self) -> f64 {
        Facets::phase(&self.axis, self.axis.origin + self.side)
    }
}

impl Field for Lathed {
    fn probe(&self, point: DVec3) -> Probe {
        let ((flat, outward), along) = (self.unturned(point), self.axis.direction);
        let Probe { distance, normal } = probe_flat(&self.trace, self.side.cross(along), flat);
        Probe { distance, normal: outward * normal.dot(self.side) + along * normal.dot(along) }
    }

    fn chart(&self, point: DVec3) -> Option<DVec2> {
        let angle = (-Facets::phase(&self.axis, point)).rem_euclid(TAU);
        Some(DVec2::new(angle / Facets::default().step(), self.trace.place(self.trace.nearest(self.unturned(point).0))))
    }

    fn charted(&self, place: DVec2) -> Option<DVec3> {
        let turn = self.axis.rotation(self.phase() + place.x * Facets::default().step());
        Some(turn.transform_point3(self.trace.jet(self.trace.at_place(place.y))[0]))
    }

    fn period(&self) -> Option<usize> {
        Some(Facets::default().0)
    }
}

impl Map for Carried {
    fn at(&self, place: DVec2) -> [DVec3; 3] {
        let (frame, [point, velocity]) = (self.frame.moved(&self.motion.part(place.y)), self.span.jet(place.x));
        let point = frame.on_plane(point);
        [point, frame.direction(velocity.extend(0.0)), self.motion.velocity(place.y, point)]
    }
}

impl Carried {
    pub fn carrier(self) -> Carrier {
        let loops = match &self.motion {
            Motion::Shift(_) => false,
            Motion::Turn(_, angle) => *angle >= TAU,
            Motion::Follow(spine) => spine.loops,
        };
        let marks = [self.span.marks(Facets::default()), self.motion.marks(Facets::default())];
        let closed = [self.span.is_closed(), loops];
        Sheet::new(self, marks, closed, [false; 2]).carrier(None)
    }
}
