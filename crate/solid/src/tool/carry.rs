//! Carries a profile along the legs of its way. Extrusions, revolutions and sweeps are all made this way.

use glam::DVec3;

use super::motion::Motion;
use super::swept::{Carried, Lathed, Prism};
use crate::carrier::{Carrier, Surface};
use crate::curve::{Contour, Span};
use crate::facets::Facets;
use crate::frame::{Axis, Frame, Range};
use crate::lump::{Lump, Outline};
use crate::mesh::Tag;
use crate::profile::Profile;
use crate::tolerance::{LAST_PLACES, MITRE_CONVERGED, PARALLEL, TOO_SHALLOW};
use crate::trace::Trace;
use crate::{Label, MOST_TRIANGLES, Solid, SolidError};

pub(super) struct Leg {
    /// Where the profile is at the start of the leg.
    pub frame: Frame,
    pub motion: Motion,
    /// Which run of labels its faces take.
    pub group: usize,
}

/// The whole way of a profile. Where a leg does not start as the last one ended, the two meet in a mitre.
pub(super) struct Passage {
    pub legs: Vec<Leg>,
    pub closed: bool,
    /// Cap −1 is at the far end.
    pub swap_caps: bool,
    /// Where the profile's arcs have a corner, seen from their centres.
    pub zero: DVec3,
}

/// Where each point of the outline enters or leaves a leg: its share of the way and its position.
type Gate = Vec<(f64, DVec3)>;

impl Passage {
    pub fn lumps(&self, profile: &Profile, body: &Solid, first_label: Label) -> Result<Vec<Lump>, SolidError> {
        let zero = self.legs[0].frame.local_direction(self.zero).truncate();
        let mut triangles = 0;
        let lump = |region: &Vec<Contour>| {
            let spans: Vec<&Span> = region.iter().flat_map(|contour| &contour.0).collect();
            let outline = Outline::new(region.iter().map(|contour| self.legs[0].corners(contour, zero, body)));
            let stops: Vec<Vec<f64>> =
                self.legs.iter().map(|leg| leg.stops(&outline, &spans, body)).collect::<Result<_, _>>()?;
            triangles += 2 * outline.points.len() * stops.iter().map(|stops| stops.len() + 1).sum::<usize>();
            if triangles > MOST_TRIANGLES {
                return Err(SolidError::TooManyTriangles);
            }
            let label = |leg: &Leg, span: &Span| first_label.plus(2 + leg.group * profile.curve_count + span.curve);
            self.lump(&outline, &spans, &stops, label, first_label)
        };
        profile.regions.iter().map(lump).collect()
    }

    fn lump(
        &self,
        outline: &Outline,
        spans: &[&Span],
        stops: &[Vec<f64>],
        label: impl Fn(&Leg, &Span) -> Label,
        first_cap: Label,
    ) -> Result<Lump, SolidError> {
        let gates = self.gates(outline, &stops[0])?;
        let positions = |gate: &Gate| gate.iter().map(|&(_, point)| point).collect::<Vec<_>>();
        let mut lump = Lump::default();
        let first = lump.ring(&positions(&gates[0][0]), None);
        let (mut ring, mut patches) = (first.clone(), Vec::<Tag>::new());
        for (index, (leg, [entry, exit])) in self.legs.iter().zip(&gates).enumerate() {
            // A face that runs on from the last leg keeps its first label.
            let patch = |(at, span): (usize, &&Span)| {
                let carrier = leg.carrier(span);
                match patches.get(at) {
                    Some(&last) if leg.lies_on(span, &lump.patches[last].carrier, &carrier) => last,
                    _ => lump.patch(carrier, [label(leg, span)]),
                }
            };
            patches = spans.iter().enumerate().map(patch).collect();
            for stop in stops[index].iter().map(Some).chain([None]) {
                let next = match stop {
                    Some(&share) => lump.ring(&leg.section(outline, share, entry, exit), Some(&ring)),
                    None if self.closed && index + 1 == self.legs.len() => first.clone(),
                    None => lump.ring(&positions(exit), Some(&ring)),
                };
                for (side, &(end, span)) in outline.sides.iter().enumerate() {
                    lump.quad([&ring, &next], side, end, patches[span]);
                }
                ring = next;
            }
        }
        if let ([_], true) = (&self.legs[..], self.closed) {
            patches.retain(|&patch| lump.patches[patch].carrier.is_plane());
            patches.into_iter().for_each(|patch| lump.without_hub(patch));
        }
        if !self.closed {
            let triangles = outline.triangles();
            for (far, ring, leg) in [(false, &first, &self.legs[0]), (true, &ring, &self.legs[self.legs.len() - 1])] {
                let frame = leg.frame.moved(&leg.motion.part(f64::from(far)));
                let forward = leg.frame.z.dot(leg.motion.velocity(0.0, leg.outermost(outline))) > 0.0;
                let carrier = Carrier::plane(frame.origin, if forward == far { frame.z } else { -frame.z });
                let patch = lump.patch(carrier, [first_cap.plus(usize::from(far != self.swap_caps))]);
                lump.cap(ring, &triangles, far, patch);
            }
        }
        if self.legs.iter().any(|leg| matches!(leg.motion, Motion::Follow(_))) && lump.crosses_itself() {
            return Err(SolidError::RunsIntoItself);
        }
        Ok(lump.oriented())
    }

    /// The entry and the exit of each leg.
    fn gates(&self, outline: &Outline, first_stops: &[f64]) -> Result<Vec<[Gate; 2]>, SolidError> {
        let gate = |leg: &Leg, share: f64| {
            let frame = leg.frame.moved(&leg.motion.part(share));
            outline.points.iter().map(|&point| (share, frame.on_plane(point))).collect::<Gate>()
        };
        if let ([leg @ Leg { motion: Motion::Turn(..), .. }], true) = (&self.legs[..], self.closed) {
            // A whole turn starts on the grid, wherever its sketch is.
            return Ok(vec![[gate(leg, first_stops[0] - LAST_PLACES), gate(leg, first_stops[0] + 1.0)]]);
        }
        let mut gates: Vec<[Gate; 2]> = self.legs.iter().map(|leg| [gate(leg, 0.0), gate(leg, 1.0)]).collect();
        for before in 0..self.legs.len() - usize::from(!self.closed) {
            let after = (before + 1) % self.legs.len();
            for (index, &point) in outline.points.iter().enumerate() {
                let legs = [&self.legs[before], &self.legs[after]];
                let ([exit, entry], point) = mitre(legs.map(|leg| (&leg.motion, leg.frame.on_plane(point))))?;
                (gates[before][1][index], gates[after][0][index]) = ((exit, point), (entry, point));
            }
        }
        let folds = gates.iter().any(|[entry, exit]| entry.iter().zip(exit).any(|(from, to)| to.0 < from.0));
        if folds { Err(SolidError::PathTooTight) } else { Ok(gates) }
    }
}

/// Where the track of a point on one leg meets its track on the next: the share of each leg, and the position.
fn mitre(tracks: [(&Motion, DVec3); 2]) -> Result<([f64; 2], DVec3), SolidError> {
    let mut shares = [1.0, 0.0];
    for _ in 0..20 {
        let [from, to] = [0, 1].map(|leg| tracks[leg].0.part(shares[leg]).transform_point3(tracks[leg].1));
        let (incoming, outgoing) = (tracks[0].0.velocity(shares[0], from), tracks[1].0.velocity(shares[1], to));
        let (normal, scale) = (incoming.cross(outgoing), incoming.length().max(outgoing.length()));
        let smooth =
            normal.length() <= TOO_SHALLOW * incoming.length() * outgoing.length() && incoming.dot(outgoing) >= 0.0;
        if smooth || from.distance(to) < MITRE_CONVERGED * scale {
            return Ok((shares, from));
        }
        shares[0] += (to - from).cross(outgoing).dot(normal) / normal.length_squared();
        shares[1] += (to - from).cross(incoming).dot(normal) / normal.length_squared();
    }
    Err(SolidError::PathTooTight)
}

impl Leg {
    /// The point of the outline that moves fastest.
    fn outermost(&self, outline: &Outline) -> DVec3 {
        let points = outline.points.iter().map(|&point| self.frame.on_plane(point));
        let speed = |point: &DVec3| self.motion.velocity(0.0, *point).length_squared();
        points.max_by(|a, b| speed(a).total_cmp(&speed(b))).unwrap_or(self.frame.origin)
    }

    /// The shares of the way at which facets meet.
    fn stops(&self, outline: &Outline, spans: &[&Span], body: &Solid) -> Result<Vec<f64>, SolidError> {
        let outermost = self.outermost(outline);
        let fastest = self.motion.velocity(0.0, outermost);
        let progress = fastest.dot(self.frame.z);
        if progress.abs() <= TOO_SHALLOW * fastest.length() {
            return Err(SolidError::NoThickness);
        }
        let (axis, angle) = match &self.motion {
            Motion::Shift(_) => return Ok(Vec::new()),
            Motion::Turn(axis, angle) => (*axis, *angle),
            Motion::Follow(spine) => {
                let goes_back = |&share: &f64| {
                    let frame = self.frame.moved(&self.motion.part(share));
                    let speed = |&point| self.motion.velocity(share, frame.on_plane(point)).dot(frame.z);
                    outline.points.iter().any(|point| speed(point) * progress < 0.0)
                };
                let stops = spine.piece.marks(body.facets);
                if 2 * stops.len() * outline.points.len() > MOST_TRIANGLES {
                    return Err(SolidError::TooManyTriangles);
                }
                return if stops.iter().any(goes_back) { Err(SolidError::PathTooTight) } else { Ok(stops) };
            }
        };
        let speeds = outline.points.iter().map(|&point| self.motion.velocity(0.0, self.frame.on_plane(point)));
        if speeds.map(|speed| speed.dot(self.frame.z) / progress).any(|share| share < -PARALLEL) {
            return Err(SolidError::CrossesAxis);
        }
        let phase = Facets::phase(&axis, outermost);
        let turned = match (self.marks(spans, outermost, body), angle >= std::f64::consts::TAU) {
            (Some(marks), true) => marks.around(),
            (Some(marks), false) => marks.between(0.0, angle),
            (None, true) => body.facets.around(phase).collect(),
            (None, false) => body.facets.between(phase, 0.0, angle).collect(),
        };
        Ok(turned.into_iter().map(|turned| turned / angle).collect())
    }

    /// The outline at a share of the way. Points wait at a mitre until the section passes them.
    fn section(&self, outline: &Outline, share: f64, entry: &Gate, exit: &Gate) -> Vec<DVec3> {
        let frame = self.frame.moved(&self.motion.part(share));
        let place = |(index, &point): (usize, _)| match share {
            _ if share <= entry[index].0 => entry[index].1,
            _ if share >= exit[index].0 => exit[index].1,
            _ => frame.on_plane(point),
        };
        outline.points.iter().enumerate().map(place).collect()
    }

    /// The surface that a span sweeps on this leg. The material is on the span's left.
    fn carrier(&self, span: &Span) -> Carrier {
        // A spline may have a kink at a mark, and its middle is often one.
        let middle = span.free.as_ref().map_or(0.5, |_| {
            let marks = span.marks(Facets::default());
            marks[marks.len() / 2 - 1].midpoint(marks[marks.len() / 2])
        });
        let point = self.frame.on_plane(span.at(middle));
        let outward = self.frame.direction(-span.tangent(middle).perp().extend(0.0));
        let square = match self.motion {
            Motion::Shift(shift) => shift.normalize().cross(self.frame.z).length() < PARALLEL,
            Motion::Turn(axis, _) => {
                let height = self.frame.local_point(axis.origin).z.abs();
                axis.direction.dot(self.frame.z).abs() < PARALLEL && height <= PARALLEL * axis.origin.distance(point)
            }
            Motion::Follow(_) => false,
        };
        let centre = span.turn.map(|(centre, _)| self.frame.on_plane(centre));
        let far = |axis: &Axis| {
            let points = [0.25, 0.5, 0.75].map(|share| self.frame.on_plane(span.at(share)));
            let reach = |point: &DVec3| axis.radial(*point).length();
            points.into_iter().max_by(|a, b| reach(a).total_cmp(&reach(b))).unwrap_or(point)
        };
        let carrier = match (&self.motion, &span.free, centre) {
            (&Motion::Shift(shift), Some(piece), _) => Carrier::free(Prism::new(&piece.trace, &self.frame, shift)),
            (&Motion::Shift(shift), None, None) => {
                Carrier::plane(point, self.frame.z.cross(outward).cross(shift).normalize())
            }
            (Motion::Shift(_), None, Some(origin)) if square => {
                let axis = Axis { origin, direction: self.frame.z };
                Surface::Cylinder { axis, radius: origin.distance(point) }.into()
            }
            (&Motion::Shift(shift), None, Some(centre)) => {
                let radii = [DVec3::X, DVec3::Y].map(|axis| axis * centre.distance(point));
                Carrier::free(Prism::new(&Trace::ellipse(self.frame.local_point(centre), radii), &self.frame, shift))
            }
            (&Motion::Turn(axis, _), Some(piece), _) if square => {
                let (trace, side) = (piece.trace.mapped(&self.frame.placement()), axis.radial(far(&axis)).normalize());
                Carrier::free(Lathed { trace, axis, side })
            }
            (&Motion::Turn(axis, _), None, None) if square => Carrier::revolved_line(axis, point, outward),
            (&Motion::Turn(axis, _), None, Some(centre)) if square => {
                return Carrier::revolved_arc(axis, centre, far(&axis)).flipped_if(outward.dot(point - centre) < 0.0);
            }
            (motion, ..) => Carried { span: span.clone(), frame: self.frame, motion: motion.clone() }.carrier(),
        };
        let inward = carrier.normal(point).dot(outward) < 0.0;
        carrier.flipped_if(inward)
    }

    /// Whether what the span sweeps on this leg, `own`, is the surface `other`.
    fn lies_on(&self, span: &Span, other: &Carrier, own: &Carrier) -> bool {
        let points = [(0.1, 0.3), (0.5, 0.9), (0.8, 0.6)]
            .map(|(along, share)| self.motion.part(share).transform_point3(self.frame.on_plane(span.at(along))));
        let tolerance = PARALLEL * Range::of(points).diagonal();
        points
            .iter()
            .all(|&point| other.distance(point).abs() < tolerance && other.normal(point).dot(own.normal(point)) > 0.0)
    }
}
