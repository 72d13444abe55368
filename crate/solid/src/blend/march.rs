//! Finds what a blend rests on all along an edge.
//!
//! Each side starts on the edge's own face. Where its contact falls off that face, it passes to the face beyond if the
//! two are tangent, and else to the brink between them. The edge is so divided into *legs*, each with fixed supports.

use glam::DVec3;

use super::chain::Link;
use super::site::Site;
use super::support::{Brink, Support};
use super::track::{Station, Track};
use crate::tolerance::{KINK, MARCH_REACH};
use crate::triangle::nearest_on_segment;
use crate::{EdgeId, FaceId, Range, VertexId};

/// The least number of places at which the supports are looked up, where they may change.
const SAMPLES: usize = 16;

/// A part of an edge.
pub(super) struct Leg {
    pub track: Track,
    pub points: Vec<DVec3>,
}

struct March<'a> {
    site: &'a Site<'a>,
    /// On the edge's own faces.
    own: &'a Track,
    points: &'a [DVec3],
    /// The faces at the ends of the chain. The blend runs on across their edges, to be trimmed.
    ahead: Vec<FaceId>,
    /// The edges at the vertices through which the chain goes on. The blend crosses them sooner or later.
    seams: Vec<EdgeId>,
    /// How far from the edge the blend can reach, and the box that it stays in.
    reach: f64,
    range: Range,
}

/// The supports at a place along the edge, which is an index into its points with a fraction.
#[derive(Clone)]
struct Sample {
    place: f64,
    track: Track,
    station: Station,
}

impl Site<'_> {
    /// Where the supports do not follow on from one another, the blend keeps to the carriers of the edge's own faces.
    pub(super) fn legs(&self, link: Link) -> Vec<Leg> {
        let (own, points) = (self.track(link), link.points(self.solid));
        March::new(self, link, &own, &points).and_then(|it| it.legs()).unwrap_or(vec![Leg { track: own, points }])
    }
}

impl<'a> March<'a> {
    fn new(site: &'a Site, link: Link, own: &'a Track, points: &'a [DVec3]) -> Option<March<'a>> {
        let (solid, vertices) = (site.solid, site.solid[link.edge].ends.into_iter().flatten());
        let (ends, inner): (Vec<VertexId>, _) = vertices.partition(|&vertex| site.is_end(vertex));
        let ahead = ends.iter().flat_map(|&end| &solid[end].faces).copied().filter(|it| !own.faces.contains(it));
        let (ahead, seams) = (ahead.collect(), inner.iter().flat_map(|&it| &solid[it].edges).copied().collect());
        let extent = |&point: &DVec3| Some(own.station(point)?.contacts.map(|it| it.distance(point)));
        let extents = points.iter().step_by(points.len().div_ceil(4)).filter_map(extent).flatten();
        let (reach, range) = (MARCH_REACH * extents.reduce(f64::max)?, Range::of(points.iter().copied()));
        Some(March { site, own, points, ahead, seams, reach, range })
    }

    fn legs(&self) -> Option<Vec<Leg>> {
        let samples: Vec<Sample> = self.places()?.into_iter().map(|it| self.sample(it)).collect::<Option<_>>()?;
        let mut starts = vec![Sample { place: 0.0, ..samples[0].clone() }];
        for pair in samples.windows(2) {
            self.divide(&pair[0], &pair[1], &mut starts)?;
        }
        let ends = starts.iter().skip(1).map(|it| it.place).chain([(self.points.len() - 1) as f64]);
        let legs = starts.iter().zip(ends).map(|(start, end)| {
            let inner = (start.place as usize + 1..end.ceil() as usize).map(|index| self.points[index]);
            let points = [self.point(start.place)].into_iter().chain(inner).chain([self.point(end)]).collect();
            Leg { track: start.track.clone(), points }
        });
        Some(legs.collect())
    }

    /// Adds the start of each leg between two samples, by halving. None if the blend would jump there.
    fn divide(&self, from: &Sample, to: &Sample, starts: &mut Vec<Sample>) -> Option<()> {
        if from.track.has_surface_of(&to.track) {
            return Some(());
        }
        let solid = self.site.solid;
        if self.point(from.place).distance(self.point(to.place)) > solid.tolerance() {
            let middle = self.sample(from.place.midpoint(to.place))?;
            self.divide(from, &middle, starts)?;
            return self.divide(&middle, to, starts);
        }
        // Both sides may change at about one place, and the leg between is then left out.
        let last = starts.last_mut()?;
        if self.point(last.place).distance(self.point(to.place)) < solid.least_detail() {
            last.track = to.track.clone();
        } else {
            starts.push(to.clone());
        }
        (from.station.gap(&to.station) < solid.least_detail()).then_some(())
    }

    /// Where to look up the supports: all along the edge, and abreast of each corner of a border that is in reach.
    /// If only seams are, the ends and the middle will do. None if nothing is.
    fn places(&self) -> Option<Vec<f64>> {
        let solid = self.site.solid;
        let borders = self.own.faces.into_iter().flat_map(|face| {
            solid[face].edges.iter().filter(move |&&edge| self.can_stop(face, edge) && self.is_near(edge))
        });
        let (seams, others): (Vec<EdgeId>, _) = borders.partition(|edge| self.seams.contains(edge));
        seams.first().or(others.first())?;
        let corners = others.iter().flat_map(|&edge| &solid[edge].points).copied();
        let last = (self.points.len() - 1) as f64;
        let abreast = corners.filter_map(|corner| {
            let (index, foot) = nearest_chord(self.points, corner);
            let share = foot.distance(self.points[index]) / self.points[index].distance(self.points[index + 1]);
            (foot.distance(corner) < self.reach && share.is_finite()).then_some(index as f64 + share)
        });
        let count = if others.is_empty() { 2 } else { SAMPLES.max(self.points.len()) };
        let even = (0..=count).map(|index| last * index as f64 / count as f64);
        // At the very ends, a contact lies on the border of two supports.
        let inset =
            |index: usize| (2.0 * solid.least_detail() / self.points[index].distance(self.points[index + 1])).min(0.25);
        let (from, to) = (inset(0), last - inset(self.points.len() - 2));
        let mut places: Vec<f64> = even.chain(abreast).map(|place| place.clamp(from, to)).collect();
        places.sort_by(f64::total_cmp);
        places.dedup();
        Some(places)
    }

    fn point(&self, place: f64) -> DVec3 {
        let index = (place as usize).min(self.points.len() - 2);
        self.points[index].lerp(self.points[index + 1], place - index as f64)
    }

    fn sample(&self, place: f64) -> Option<Sample> {
        let (point, mut track) = (self.point(place), self.own.clone());
        for _ in 0..8 {
            let station = track.station(point)?;
            let next = |side: usize| Some((side, self.next(&track, side, &station, point)?));
            match next(0).or_else(|| next(1)) {
                Some((side, support)) => track.supports[side] = support,
                None => return Some(Sample { place, track, station }),
            }
        }
        None
    }

    /// The support that a side should try instead of its present one, if that does not hold it.
    fn next(&self, track: &Track, side: usize, station: &Station, corner: DVec3) -> Option<Support> {
        let (solid, support) = (self.site.solid, &track.supports[side]);
        let Support { face, carrier, brink } = support;
        // Where the ball would touch the face, if that went on.
        let contact = station.contacts[side];
        let foot = match brink {
            Some(_) => carrier.project(station.spine - carrier.normal(contact) * track.level()),
            None => contact,
        };
        let carrier_of = |face: FaceId| solid[face].carrier.clone().flipped_if(!self.site.convex);
        let (edge, inward) = self.passed(*face, foot)?;
        let (beyond, border) = (solid[edge].across(*face), solid.nearest_on_edge(edge, foot));
        // A border that faces the other way is the far side of a hole, which the blend just runs through.
        if !self.can_stop(*face, edge) || (inward.dot(corner - border) <= 0.0 && !self.seams.contains(&edge)) {
            return None;
        }
        if solid[edge].smooth {
            return Some(Support { face: beyond, carrier: carrier_of(beyond), brink: None });
        }
        let normal = carrier_of(beyond).normal(border);
        let brink = Brink { edge, face: beyond, carrier: carrier_of(beyond), falls: normal.dot(inward) < 0.0 };
        let next = Support { brink: Some(brink), ..support.clone() };
        (next.key() != support.key() && normal.cross(carrier.normal(border)).length() > KINK).then_some(next)
    }

    /// The border past which a point of a face's carrier lies, and the way from there into the face. None if the point
    /// is on the face.
    fn passed(&self, face: FaceId, point: DVec3) -> Option<(EdgeId, DVec3)> {
        let solid = self.site.solid;
        let near = solid[face].edges.iter().copied().filter(|&edge| self.is_near(edge));
        let rough: Vec<(EdgeId, f64)> =
            near.map(|edge| (edge, nearest_chord(&solid[edge].points, point).1.distance(point))).collect();
        let least = rough.iter().map(|it| it.1).reduce(f64::min)?;
        let feet = rough.iter().filter(|it| it.1 <= least + 2.0 * solid.sag());
        let feet: Vec<(EdgeId, DVec3)> = feet.map(|&(edge, _)| (edge, solid.nearest_on_edge(edge, point))).collect();
        let border = feet.iter().map(|it| it.1).min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)))?;
        // Past a vertex, both its edges have a say.
        let there = feet.iter().filter(|it| it.1.distance(border) < solid.margin());
        let there: Vec<(EdgeId, DVec3)> = there.map(|&(edge, _)| (edge, solid.inward(face, edge, border))).collect();
        let depth = |inward: DVec3| inward.dot(point - border);
        if depth(there.iter().map(|it| it.1).sum::<DVec3>().normalize_or_zero()) > -solid.margin() {
            return None;
        }
        there.into_iter().min_by(|a, b| depth(a.1).total_cmp(&depth(b.1)))
    }

    /// Whether the blend changes its support at a border. An edge that is blended too will not be there to rest on.
    fn can_stop(&self, face: FaceId, border: EdgeId) -> bool {
        let edge = &self.site.solid[border];
        let stops = if self.seams.contains(&border) { edge.smooth } else { self.site.overflow.stops_at(edge) };
        stops && !self.ahead.contains(&edge.across(face)) && !self.site.is_blended(border)
    }

    fn is_near(&self, edge: EdgeId) -> bool {
        Range::of(self.site.solid[edge].points.iter().copied()).touches(&self.range, self.reach)
    }
}

/// The index of the chord of a line that is nearest to a point, and its nearest point.
pub(super) fn nearest_chord(line: &[DVec3], point: DVec3) -> (usize, DVec3) {
    let corner = line.iter().map(|corner| corner.distance_squared(point)).fold(f64::INFINITY, f64::min);
    let mut best = (0, line[0], f64::INFINITY);
    for (index, ends) in line.windows(2).enumerate() {
        // Most chords are ruled out by their start alone, since (a + b)² is at most 2a² + 2b².
        if ends[0].distance_squared(point) <= 2.0 * (corner + ends[0].distance_squared(ends[1])) {
            let foot = nearest_on_segment(ends[0], ends[1], point);
            if foot.distance_squared(point) < best.2 {
                best = (index, foot, foot.distance_squared(point));
            }
        }
    }
    (best.0, best.1)
}
