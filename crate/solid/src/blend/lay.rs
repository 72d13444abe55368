//! Lays a blend along one chain: a strip for each leg of each edge, from one limit to the next.
//!
//! A limit is an [end](super::ends) of the chain, or a *junction*, where the blend passes from one leg to the next.

use glam::DVec3;

use super::chain::{Chain, Link};
use super::ends::Ending;
use super::march::Leg;
use super::ring::Layout;
use super::site::{Labeller, Site};
use super::strip::{Course, Limit, Strip};
use super::support::Support;
use super::track::{Station, Track};
use super::tube::{Band, End, Tube};
use super::{BlendError, Misfit, surface};
use crate::Range;
use crate::tolerance::{JUNCTION_GAP, KINK_GAP, TIGHT_SPOT};

/// The shares of a strip at which it is tried against its faces, the likeliest first.
const SAMPLES: [f64; 7] = [0.5, 0.3, 0.7, 0.1, 0.9, 0.01, 0.99];

impl Site<'_> {
    pub(super) fn tube(&self, chain: &Chain, label: &mut Labeller) -> Result<Tube, BlendError> {
        let legs: Vec<(Link, Leg)> =
            chain.links.iter().flat_map(|&link| self.legs(link).into_iter().map(move |leg| (link, leg))).collect();
        let outer = [&legs[0].1, &legs[legs.len() - 1].1];
        let endings = chain.arrivals().zip(outer).zip([false, true]);
        let endings = endings.map(|((link, leg), far)| self.ending(link, leg, far, label));
        let mut ends: Option<[Ending; 2]> = endings.collect::<Result<Vec<_>, _>>()?.try_into().ok();

        let strips = (0..legs.len()).map(|index| self.strip(&legs, index, ends.as_ref()));
        let mut strips: Vec<Strip> = strips.collect::<Result<_, _>>()?;
        if let [strip] = &mut strips[..]
            && ends.as_ref().is_some_and(|ends| self.goes_round(strip, ends))
        {
            let whole = Strip::new(strip.link, strip.track.clone(), &legs[0].1.points, None, self.solid.facets);
            (*strip, ends) = (whole.ok_or(self.refusal(Misfit::TooTight, strip.link))?, None);
        }

        let ends = ends.map(|ends| ends.map(|ending| ending.end));
        let is_curved = |end: &End| matches!(end, End::Trimmed { surface, .. } if !surface.is_plane());
        let layout = Layout::new(self.solid, &strips, ends.iter().flatten().any(is_curved));
        let mut owned: Vec<(Link, Strip)> = strips.into_iter().map(|it| (self.owner(chain, &it), it)).collect();
        if ends.is_none() {
            let wrapped = owned.iter().rev().take_while(|it| it.0 == owned[0].0).count();
            owned.rotate_right(wrapped);
        }
        let (mut bands, mut overrun) = (Vec::new(), None);
        for face in owned.chunk_by(|a, b| a.0 == b.0) {
            let (link, strips): (Link, Vec<&Strip>) = (face[0].0, face.iter().map(|it| &it.1).collect());
            overrun = overrun.or(self.overruns(&strips)?.then_some(link.edge));
            let (carrier, label) = (surface::carrier(&strips), label(&link.faces(self.solid, self.convex)));
            bands.extend(strips.into_iter().map(|it| Band { strip: it.clone(), carrier: carrier.clone(), label }));
        }
        Ok(Tube { layout, bands, ends, overrun })
    }

    /// The edge to whose blend a strip belongs. Where a seam is oblique, the blend keeps to the faces of one edge for a
    /// part of the next.
    fn owner(&self, chain: &Chain, strip: &Strip) -> Link {
        if !strip.track.is_rolled() {
            return strip.link;
        }
        let keys = strip.track.supports.each_ref().map(Support::key);
        let beside = |link: &&Link| {
            link.end(self.solid) == strip.link.turned().end(self.solid)
                || link.turned().end(self.solid) == strip.link.end(self.solid)
        };
        let rests = |link: &&Link| link.faces(self.solid, self.convex).map(|face| (face, None)) == keys;
        *chain.links.iter().filter(beside).find(rests).unwrap_or(&strip.link)
    }

    fn refusal(&self, misfit: Misfit, link: Link) -> BlendError {
        misfit.at(self.solid.halfway(link.edge).0)
    }

    /// The blend along one leg, if it has room there. A closed chain has no ends, and wraps around.
    fn strip(&self, legs: &[(Link, Leg)], index: usize, ends: Option<&[Ending; 2]>) -> Result<Strip, BlendError> {
        let ((link, Leg { track, points }), count) = (&legs[index], legs.len());
        let too_tight = || self.refusal(Misfit::TooTight, *link);
        let limit = |far: bool| match ends {
            Some(ends) if index == if far { count - 1 } else { 0 } => Some(ends[usize::from(far)].limit),
            _ => {
                let (other, point) = if far { (index + 1, points.len() - 1) } else { (index + count - 1, 0) };
                Some(Limit { station: junction(track, &legs[other % count].1.track, points[point])?, beyond: 0.0 })
            }
        };
        // A single leg with no vertex is a loop, and has no limits.
        let mut limits = None;
        if count > 1 || link.end(self.solid).is_some() {
            limits = Some([limit(false).ok_or_else(too_tight)?, limit(true).ok_or_else(too_tight)?]);
        }
        let strip = Strip::new(*link, track.clone(), points, limits, self.solid.facets).ok_or_else(too_tight)?;
        // Between the balls of two corners that have met, nothing is left to do.
        let is_spare = strip.is_void() && count == 1 && ends.is_some_and(|ends| ends.iter().all(|it| it.is_ball));
        if strip.is_tangled() && !is_spare {
            return Err(too_tight());
        }
        Ok(strip)
    }

    /// Whether the blend has no room along an edge which is short enough for its neighbours to cover.
    pub(super) fn is_tight_spot(&self, link: Link) -> bool {
        let (track, points) = (self.track(link), link.points(self.solid));
        let limit = |far: bool| {
            let (arrival, point) = if far { (link, points[points.len() - 1]) } else { (link.turned(), points[0]) };
            let station =
                if self.tapers(&track, point) { self.before_tip(arrival, &track) } else { track.station(point) };
            Some(Limit { station: station?, beyond: 0.0 })
        };
        let strip = || Strip::new(link, track.clone(), &points, Some([limit(false)?, limit(true)?]), self.solid.facets);
        Range::of(points.iter().copied()).diagonal() < TIGHT_SPOT * self.section.size()
            && strip().is_none_or(|strip| strip.is_tangled())
    }

    /// Whether a blend on an arc never runs out through the faces at its ends, as at a shallow flat on a shaft.
    fn goes_round(&self, strip: &Strip, ends: &[Ending; 2]) -> bool {
        let Course::Circular(axis) = strip.course else { return false };
        let misses = |ending: &Ending, contact: DVec3| match &ending.end {
            End::Trimmed { surface, labels, .. } if labels.is_empty() => {
                let mut circle = self.solid.facets.around(0.0).map(|it| axis.rotation(it).transform_point3(contact));
                circle.all(|point| surface.distance(point) < 0.0)
            }
            _ => false,
        };
        strip.stations[0].contacts.into_iter().any(|contact| ends.iter().all(|ending| misses(ending, contact)))
    }

    /// Whether the blend of an edge is wider than one of its faces all along, and so must run out through what lies
    /// beyond. One that rests on no face at all is refused.
    fn overruns(&self, strips: &[&Strip]) -> Result<bool, BlendError> {
        let on_face = [0, 1].map(|side| strips.iter().any(|strip| self.rests_on_face(strip, side)));
        if on_face == [false; 2] {
            return Err(self.refusal(Misfit::OffFace, strips[0].link));
        }
        Ok((0..2).any(|side| !on_face[side] && strips.iter().all(|strip| strip.track.supports[side].brink.is_none())))
    }

    /// Whether one rim of a strip lies on its support's face somewhere, and not only on its carrier or its brink.
    fn rests_on_face(&self, strip: &Strip, side: usize) -> bool {
        let (stations, support) = (strip.proper(), &strip.track.supports[side]);
        let contact = |share: f64| match stations {
            [start, end] => support.carrier.project(start.contacts[side].lerp(end.contacts[side], share)),
            _ => stations[(share * (stations.len() - 1) as f64) as usize].contacts[side],
        };
        let gap = |point: DVec3| self.solid.nearest_on_face(support.face, point).distance(point);
        support.brink.is_none() && SAMPLES.into_iter().any(|share| gap(contact(share)) < self.solid.margin())
    }
}

/// The station on `own` at which a blend passes to the `other` track, near their common point of the chain.
fn junction(own: &Track, other: &Track, point: DVec3) -> Option<Station> {
    let (station, next) = (own.station(point)?, other.station(point)?);
    if own.faces != other.faces && own.has_surface_of(other) {
        return Some(if own.is_rolled() && !other.is_rolled() { next } else { station });
    }
    let most = if own.kinks_into(other, point) { KINK_GAP } else { JUNCTION_GAP };
    (station.gap(&next) < most * station.width()).then_some(station)
}
