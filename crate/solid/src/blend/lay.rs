//! Lays a blend along one chain: a strip for each edge, from one limit to the next.
//!
//! A limit is an [end](super::ends) of the chain, or a *junction*, where the blend passes from one edge to the next.

use glam::DVec3;

use super::chain::{Chain, Link};
use super::ends::Ending;
use super::ring::Layout;
use super::site::{Labeller, Site};
use super::strip::{Limit, Strip};
use super::track::{Station, Track};
use super::tube::{End, Tube};
use super::{BlendError, Misfit, Section};
use crate::refine::Meeting;
use crate::tolerance::MARGIN;

/// The shares of a strip at which it is tried against its faces, the likeliest first.
const SAMPLES: [f64; 7] = [0.5, 0.3, 0.7, 0.1, 0.9, 0.01, 0.99];

/// What a strip meets at one of its ends.
#[derive(Clone, Copy)]
enum Neighbour<'a> {
    End(&'a Ending),
    Link(Link),
}

impl Site<'_> {
    pub(super) fn tube(&self, chain: &Chain, label: &mut Labeller) -> Result<Tube, BlendError> {
        let endings: Vec<Ending> = chain.arrivals().map(|link| self.ending(link, label)).collect::<Result<_, _>>()?;

        // Each link between its two neighbours. A closed chain has no endings, and wraps around.
        let first = endings.first().map_or(Neighbour::Link(chain.links[chain.links.len() - 1]), Neighbour::End);
        let last = endings.last().map_or(Neighbour::Link(chain.links[0]), Neighbour::End);
        let row: Vec<Neighbour> =
            [first].into_iter().chain(chain.links.iter().copied().map(Neighbour::Link)).chain([last]).collect();
        let strips = chain.links.iter().zip(row.windows(3)).map(|(&link, it)| self.strip(link, [it[0], it[2]]));
        let strips: Vec<Strip> = strips.collect::<Result<_, _>>()?;

        let ends: Vec<End> = endings.into_iter().map(|ending| ending.end).collect();
        let has_curved_end = ends.iter().any(|end| matches!(end, End::Trimmed { surface, .. } if !surface.is_plane()));
        let layout = Layout::new(self.solid, &strips, has_curved_end);
        let labels = strips.iter().map(|strip| label(&strip.track.faces)).collect();
        Ok(Tube { layout, strips, labels, ends: ends.try_into().ok() })
    }

    /// The blend along one edge, if it has room there and rests on its faces.
    fn strip(&self, link: Link, [before, after]: [Neighbour; 2]) -> Result<Strip, BlendError> {
        let (track, points) = (self.track(link), link.points(self.solid));
        let refusal = |misfit: Misfit| misfit.at(self.solid.halfway(link.edge).0);
        let too_tight = || refusal(Misfit::TooTight);

        // An edge with no vertex is a loop, and has no limits.
        let mut limits = None;
        if link.end(self.solid).is_some() {
            let start = self.limit(&track, before, points[0]).ok_or_else(too_tight)?;
            let end = self.limit(&track, after, points[points.len() - 1]).ok_or_else(too_tight)?;
            limits = Some([start, end]);
        }

        let mut strip = Strip::new(track, &points, limits, self.solid.facets).ok_or_else(too_tight)?;
        // A chamfer keeps its slope when it outgrows one face. A fillet's ball would have nothing to roll on.
        strip.overruns = match ([0, 1].map(|side| self.rests_on_face(&strip, side)), self.section) {
            ([true, true], _) => false,
            ([true, false] | [false, true], Section::Flat(..)) => true,
            _ => return Err(refusal(Misfit::OffFace)),
        };
        if strip.folds() {
            return Err(refusal(if strip.overruns { Misfit::OffFace } else { Misfit::TooTight }));
        }
        Ok(strip)
    }

    /// None if the blend has no room at the vertex.
    fn limit(&self, track: &Track, neighbour: Neighbour, vertex: DVec3) -> Option<Limit> {
        Some(match neighbour {
            Neighbour::End(ending) => Limit { station: track.station_at(ending.spine, vertex)?, beyond: ending.beyond },
            Neighbour::Link(link) => Limit { station: junction(track, &self.track(link), vertex)?, beyond: 0.0 },
        })
    }

    /// Whether one rim of the blend lies on its face somewhere along the edge, and not only on the face's carrier.
    fn rests_on_face(&self, strip: &Strip, side: usize) -> bool {
        let stations = strip.proper();
        let contact = |share: f64| match stations {
            [start, end] => strip.track.carriers[side].project(start.contacts[side].lerp(end.contacts[side], share)),
            _ => stations[(share * (stations.len() - 1) as f64) as usize].contacts[side],
        };
        let gap = |point: DVec3| self.solid.nearest_on_face(strip.track.faces[side], point).distance(point);
        SAMPLES.into_iter().any(|share| gap(contact(share)) < self.solid.margin())
    }
}

/// The station on `own` at which a blend passes to the `other` track, near their common vertex.
fn junction(own: &Track, other: &Track, vertex: DVec3) -> Option<Station> {
    let spine = own.spine(vertex)?;
    if other.spine(vertex)?.distance(spine) < MARGIN * own.tolerance {
        return own.station_at(spine, vertex);
    }
    // The line between the two faces is oblique to the edge, so the ball crosses it before or after the vertex.
    let changed = (0..2).filter(|&side| other.faces[side] != own.faces[side]).map(|side| &other.carriers[side]);
    let carriers: Vec<_> = own.carriers.iter().chain(changed).collect();
    let meeting = Meeting { carriers: &carriers, level: own.level(), tolerance: own.tolerance };
    own.station_at(meeting.touching(spine).unwrap_or(spine), vertex)
}
