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
use super::track::{Station, Track};
use super::tube::{Band, End, Tube};
use super::{BlendError, Misfit, Section, surface};
use crate::refine::Meeting;
use crate::tolerance::{JUNCTION_GAP, MARGIN};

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
        let (mut bands, mut overrun) = (Vec::new(), None);
        for strips in strips.chunk_by(|a, b| a.link == b.link) {
            overrun = overrun.or(self.overruns(strips)?.then_some(strips[0].link.edge));
            let (carrier, label) = (surface::carrier(strips), label(&strips[0].track.faces));
            bands.extend(strips.iter().map(|it| Band { strip: it.clone(), carrier: carrier.clone(), label }));
        }
        Ok(Tube { layout, bands, ends, overrun })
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
        if strip.folds() && !is_spare && (strip.is_void() || !matches!(strip.course, Course::Circular(_))) {
            return Err(too_tight());
        }
        Ok(strip)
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
    fn overruns(&self, strips: &[Strip]) -> Result<bool, BlendError> {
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
    let gap = station.gap(&next);
    if gap < MARGIN * own.tolerance || own.faces == other.faces || own.kinks_into(other, point) {
        return (gap < JUNCTION_GAP * station.width()).then_some(station);
    }
    if own.supports.iter().chain(&other.supports).any(|support| support.brink.is_some()) {
        return (gap < JUNCTION_GAP * JUNCTION_GAP * station.width()).then_some(station);
    }
    if let Section::Flat(..) = own.section {
        return Some(station);
    }
    // The line between the two faces is oblique to the edge, so the ball crosses it before or after the vertex.
    let changed = (0..2).filter(|&side| other.supports[side].face != own.supports[side].face);
    let supports = own.supports.iter().chain(changed.map(|side| &other.supports[side]));
    let carriers: Vec<_> = supports.map(|support| &support.carrier).collect();
    let meeting = Meeting { carriers: &carriers, level: own.level(), tolerance: own.tolerance };
    meeting.touching(station.spine).map_or(Some(station), |centre| own.station_about(centre, point))
}
