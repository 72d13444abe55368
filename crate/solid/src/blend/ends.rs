//! How a chain stops at a vertex. Four questions are asked in turn:
//!
//! 1. Do three or more fillets meet here? Then each stops square, at the ball that touches all their faces.
//! 2. Do the edge's faces become tangent here? Then a fillet narrows to a point.
//! 3. Does no face stand across the edge? Then the edge runs on smoothly, and the blend was told not to follow it. It
//!    stops square at the vertex, and its cap is a new face.
//! 4. Otherwise it is trimmed by the carrier of the face that stands most squarely across the edge. It either runs out
//!    through that face, or extends it.
//!
//! An end that cannot run out in that way has a [`Recourse`].
//!
//! Two blends that meet each end as if alone. [`plan`](super::plan) adds what a mitre or a corner then lacks.

use glam::DVec3;

use super::chain::Link;
use super::march::Leg;
use super::ring::span;
use super::site::{Labeller, Recourse, Site};
use super::strip::Limit;
use super::track::{Station, Track};
use super::tube::End;
use super::{BlendError, Misfit, Section};
use crate::tolerance::{END_REACH, END_SLANT, GRAZING, SINK, TANGENT, TIP_WIDTH};
use crate::{FaceId, VertexId};

pub(super) struct Ending {
    pub end: End,
    /// In the direction of the chain.
    pub limit: Limit,
    /// It stops at the ball of a corner.
    pub is_ball: bool,
}

/// A face that stands across the end of an edge.
struct EndFace {
    face: FaceId,
    /// The cosine between its normal and the direction in which the edge arrives.
    facing: f64,
}

impl Ending {
    fn new(end: End, station: Station, beyond: f64) -> Ending {
        Ending { end, limit: Limit { station, beyond }, is_ball: false }
    }
}

impl Site<'_> {
    /// How the chain ends where this link arrives. `leg` is its first, or if `far` its last.
    pub(super) fn ending(&self, link: Link, leg: &Leg, far: bool, label: &mut Labeller) -> Result<Ending, BlendError> {
        let vertex = link.end(self.solid).expect("an open chain ends at vertices");
        let (track, point) = (&leg.track, self.solid[vertex].point);
        let (is_round, too_tight) = (matches!(self.section, Section::Round(_)), Misfit::TooTight.at(point));
        if is_round && self.is_corner(vertex) {
            // The cap has no label, since the corner's patch covers it.
            let station = self.at_ball(vertex, track).ok_or(Misfit::Corner.at(point))?;
            return Ok(Ending { is_ball: true, ..Ending::new(End::Square(Vec::new()), station, 0.0) });
        }
        if self.tapers(track, point) {
            return Ok(Ending::new(End::Tapered, self.before_tip(link, track).ok_or(too_tight)?, 0.0));
        }
        let station = track.station(point).ok_or(too_tight)?;
        let mut cap = || vec![label(&self.solid[vertex].faces)];
        Ok(match (self.end_face(track, far, vertex), self.recourses.get(&vertex)) {
            (_, Some(Recourse::RunOn)) => {
                let reach = reach(&station, point, 1.0);
                Ending::new(End::Prolonged(reach), station, reach)
            }
            (None, _) => Ending::new(End::Square(cap()), station, 0.0),
            (Some(end_face), None) => self.trimmed(end_face, &station, point),
            (Some(EndFace { face, facing }), Some(Recourse::Cap)) => {
                let surface = self.solid[face].carrier.clone().flipped_if(facing < 0.0);
                let reach = reach(&station, point, facing);
                Ending::new(End::Past { surface, labels: cap(), reach }, station, reach)
            }
        })
    }

    pub(super) fn tapers(&self, track: &Track, vertex: DVec3) -> bool {
        matches!(self.section, Section::Round(_)) && track.sharpness(vertex) < TANGENT
    }

    fn at_ball(&self, corner: VertexId, track: &Track) -> Option<Station> {
        let point = self.solid[corner].point;
        track.station_about(self.ball_centre(corner)?, point).filter(|_| !track.is_rolled())
    }

    /// The station at which a fillet that narrows to a point is less than a facet wide.
    pub(super) fn before_tip(&self, link: Link, track: &Track) -> Option<Station> {
        let (points, least) = (link.points(self.solid), TIP_WIDTH * self.solid.facets.step());
        let wide = points.iter().rposition(|&point| track.sharpness(point) > least)?;
        let (from, to) = (points[wide], *points.get(wide + 1)?);
        let share = (track.sharpness(from) - least) / (track.sharpness(from) - track.sharpness(to));
        track.station(from.lerp(to, share))
    }

    /// Of the other faces at a vertex, the one most square to the edge. None if even that one only grazes it.
    fn end_face(&self, track: &Track, far: bool, vertex: VertexId) -> Option<EndFace> {
        let (solid, point) = (self.solid, self.solid[vertex].point);
        let onward = track.carriers[0].normal(point).cross(track.carriers[1].normal(point)).normalize_or_zero();
        let onward = if far { onward } else { -onward };
        let others = solid[vertex].faces.iter().filter(|face| !track.faces.contains(face));
        others
            .map(|&face| EndFace { face, facing: solid[face].carrier.normal(point).dot(onward) })
            .max_by(|a, b| a.facing.abs().total_cmp(&b.facing.abs()))
            .filter(|squarest| squarest.facing.abs() > GRAZING)
    }

    /// `station` is the cross-section at `vertex`.
    fn trimmed(&self, EndFace { face, facing }: EndFace, station: &Station, vertex: DVec3) -> Ending {
        // A cut that leaves the material through the face needs no cap, and nor does an addition that leaves the air.
        // Any other blend stops against the face, and its cap is more of that face.
        let runs_out = (facing > 0.0) == self.convex;
        let labels = if runs_out { Vec::new() } else { self.solid[face].labels.to_vec() };

        let reach = reach(station, vertex, facing);
        let surface = self.solid[face].carrier.clone().flipped_if(facing < 0.0);
        let slack = SINK * self.facet_gap(face) + self.solid.margin();
        Ending::new(End::Trimmed { surface, labels, slack, reach }, *station, reach)
    }

    /// The most by which a face's facets miss its carrier, on either side.
    fn facet_gap(&self, face: FaceId) -> f64 {
        let carrier = &self.solid[face].carrier;
        if carrier.is_plane() {
            return 0.0;
        }
        let (least, most) = span(self.solid.samples(face).map(|point| carrier.distance(point)));
        most.max(-least)
    }
}

/// How far from its vertex a blend may meet a face. The more that slants, the farther.
fn reach(station: &Station, vertex: DVec3, facing: f64) -> f64 {
    let [first, second] = station.contacts.map(|contact| contact.distance(vertex));
    station.width().max(first).max(second) * (1.0 + END_REACH / facing.abs().max(END_SLANT))
}
