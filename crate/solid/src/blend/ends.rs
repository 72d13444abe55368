//! How a chain stops at a vertex. Three questions are asked in turn:
//!
//! 1. Do three fillets meet here? Then each stops square, at the ball that touches all three faces.
//! 2. Does no face stand across the edge? Then the edge runs on smoothly, and the blend was told not to follow it. It
//!    stops square at the vertex, and its cap is a new face.
//! 3. Otherwise it is trimmed by the carrier of the face that stands most squarely across the edge. It either runs out
//!    through that face, or extends it.
//!
//! Two blends that meet each end as if alone. [`plan`](super::plan) adds what a mitre or a corner then lacks.

use glam::DVec3;

use super::chain::Link;
use super::ring::span;
use super::site::{Labeller, Site};
use super::track::{Station, Track};
use super::tube::End;
use super::{BlendError, Misfit, Section, corner};
use crate::tolerance::{END_REACH, END_SLANT, GRAZING, SINK};
use crate::{FaceId, VertexId};

pub(super) struct Ending {
    pub end: End,
    /// The point of the spine at which the blend reaches the vertex.
    pub spine: DVec3,
    /// How far its stations must go on from there, to be trimmed.
    pub beyond: f64,
}

/// A face that stands across the end of an edge.
struct EndFace {
    face: FaceId,
    /// The cosine between its normal and the direction in which the edge arrives.
    facing: f64,
}

impl Site<'_> {
    /// How the chain ends where this link arrives.
    pub(super) fn ending(&self, link: Link, label: &mut Labeller) -> Result<Ending, BlendError> {
        let vertex = link.end(self.solid).expect("an open chain ends at vertices");
        if self.is_corner(vertex) && matches!(self.section, Section::Round(_)) {
            return self.at_ball(vertex);
        }
        let (track, point) = (self.track(link), self.solid[vertex].point);
        let station = track.station(point).ok_or(Misfit::TooTight.at(point))?;
        Ok(match self.end_face(&track, vertex) {
            None => {
                let cap = label(&self.solid[vertex].faces);
                Ending { end: End::Square(vec![cap]), spine: station.spine, beyond: 0.0 }
            }
            Some(end_face) => self.trimmed(end_face, &station, point),
        })
    }

    /// The cap has no label, since the corner's patch covers it.
    fn at_ball(&self, corner: VertexId) -> Result<Ending, BlendError> {
        let point = self.solid[corner].point;
        let refusal = Misfit::Corner.at(point);
        let tracks = self.around(corner).ok_or(refusal)?.map(|arrival| self.track(arrival.link));
        let centre = corner::ball_centre(tracks.each_ref(), point).ok_or(refusal)?;
        Ok(Ending { end: End::Square(Vec::new()), spine: centre, beyond: 0.0 })
    }

    /// Of the other faces at a vertex, the one most square to the edge. None if even that one only grazes it.
    fn end_face(&self, track: &Track, vertex: VertexId) -> Option<EndFace> {
        let (solid, point) = (self.solid, self.solid[vertex].point);
        let onward = track.carriers[0].normal(point).cross(track.carriers[1].normal(point)).normalize_or_zero();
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

        // The more the face slants, the farther from the vertex the rims of the blend meet it.
        let [first, second] = station.contacts.map(|contact| contact.distance(vertex));
        let extent = station.width().max(first).max(second);
        let reach = extent * (1.0 + END_REACH / facing.abs().max(END_SLANT));

        let surface = self.solid[face].carrier.clone().flipped_if(facing < 0.0);
        let slack = SINK * self.facet_gap(face) + self.solid.margin();
        Ending { end: End::Trimmed { surface, labels, slack, reach }, spine: station.spine, beyond: reach }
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
