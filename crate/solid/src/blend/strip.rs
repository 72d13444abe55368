//! The cross-sections of a blend along one edge.

use std::f64::consts::FRAC_PI_2;

use glam::DVec3;

use super::surface;
use super::track::{Station, Track};
use crate::tolerance::{CROWDED, PARALLEL, PAST_GRID, TRACK_JUMP};
use crate::{Axis, Carrier, Facets, Surface};

/// The motion under which both carriers stay as they are, so that one cross-section serves the whole edge.
#[derive(Clone, Copy, Debug)]
pub(super) enum Course {
    Straight,
    /// The edge turns right-handed about this axis.
    Circular(Axis),
    Free,
}

/// Where a strip starts or ends.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub station: Station,
    /// How far to go on past it, for trimming.
    pub beyond: f64,
}

#[derive(Clone)]
pub(super) struct Strip {
    pub track: Track,
    pub course: Course,
    pub carrier: Carrier,
    /// A closed strip ends as it starts. A straight one has no stations beyond its limits, and needs none.
    pub stations: Vec<Station>,
    /// How many stations lie before the start, and after the end.
    pub spare: [usize; 2],
    /// It is wider than one of its faces all along the edge, and so must run out through what lies beyond.
    pub overruns: bool,
}

impl Strip {
    /// `points` are the edge's. With no limits, the edge is closed. None if the blend has no room somewhere.
    pub fn new(track: Track, points: &[DVec3], limits: Option<[Limit; 2]>, facets: Facets) -> Option<Strip> {
        let course = course(&track, points);
        let (stations, spare) = match (course, limits) {
            (Course::Straight, Some(limits)) => (limits.map(|limit| limit.station).into(), [0, 0]),
            (Course::Circular(axis), _) => circular(&track, axis, points, limits, facets)?,
            _ => free(&track, points, limits, facets)?,
        };
        let carrier = surface::carrier(&track, course, &stations);
        Some(Strip { track, course, carrier, stations, spare, overruns: false })
    }

    /// The stations from the start to the end.
    pub fn proper(&self) -> &[Station] {
        &self.stations[self.spare[0]..self.stations.len() - self.spare[1]]
    }

    /// Whether a line of contact runs backward, so that the blend's surface would cross itself.
    pub fn folds(&self) -> bool {
        self.proper().windows(2).any(|pair| {
            let advance = |side: usize| (pair[1].contacts[side] - pair[0].contacts[side]).dot(pair[0].tangent);
            advance(0).min(advance(1)) < -self.track.tolerance || advance(0).max(advance(1)) < self.track.tolerance
        })
    }
}

fn course(track: &Track, points: &[DVec3]) -> Course {
    let (start, chord) = (points[0], (points[1] - points[0]).normalize_or_zero());
    let tangent = track.carriers[0].normal(start).cross(track.carriers[1].normal(start)).normalize_or(chord);
    if track.carriers.iter().all(|carrier| carrier.slides_along(tangent)) {
        return Course::Straight;
    }
    let turns = |axis: &Axis, carrier: &Carrier| {
        let along = |direction: DVec3| axis.direction.cross(direction).length() < PARALLEL;
        let through = |point: DVec3| axis.radial(point).length() < track.tolerance;
        match carrier.surface {
            Surface::Plane { normal, .. } => along(normal),
            Surface::Sphere { centre, .. } => through(centre),
            _ => carrier.axis().is_some_and(|own| along(own.direction) && through(own.origin)),
        }
    };
    let [first, second] = &track.carriers;
    let axes = [(first, second), (second, first)].into_iter().filter_map(|(own, other)| match own.surface {
        Surface::Sphere { centre, .. } => Some(Axis { origin: centre, direction: other.normal(centre) }),
        _ => own.axis(),
    });
    let shared = axes.into_iter().find(|axis| turns(axis, first) && turns(axis, second));
    shared.map_or(Course::Free, |axis| {
        Course::Circular(Axis {
            direction: axis.direction * axis.direction.cross(axis.radial(start)).dot(tangent).signum(),
            ..axis
        })
    })
}

type Stations = (Vec<Station>, [usize; 2]);

/// Stations on the grid of angles, so that they meet the corners of the faces' own facets.
fn circular(
    track: &Track,
    axis: Axis,
    points: &[DVec3],
    limits: Option<[Limit; 2]>,
    facets: Facets,
) -> Option<Stations> {
    let first = limits.map_or_else(|| track.station(points[0]), |limits| Some(limits[0].station))?;
    let (phase, turned) = (Facets::phase(&axis, first.middle()), |angle: f64| first.moved(&axis.rotation(angle)));
    let Some([start, end]) = limits else {
        return Some((facets.around(phase).chain([phase]).map(turned).collect(), [0, 0]));
    };
    let way: Vec<DVec3> =
        [first.middle()].into_iter().chain(points.iter().copied()).chain([end.station.middle()]).collect();
    let total: f64 = way.windows(2).map(|pair| axis.angle_between(pair[0], pair[1])).sum();
    let extra =
        |limit: Limit| (limit.beyond / axis.radial(points[0]).length()).min(FRAC_PI_2) + PAST_GRID * facets.step();
    let (from, to) = (
        if start.beyond > 0.0 { -extra(start) } else { 0.0 },
        if end.beyond > 0.0 { total + extra(end) } else { total },
    );
    let mut angles: Vec<f64> = facets.between(phase, from, to).collect();
    angles.splice(..0, (start.beyond == 0.0).then_some(0.0));
    angles.extend((end.beyond == 0.0).then_some(total));
    let spare =
        |outside: &dyn Fn(f64) -> bool| angles.iter().filter(|&&angle| outside(angle)).count().saturating_sub(1);
    let spare = [spare(&|angle| angle <= 0.0), spare(&|angle| angle >= total)];
    (total > 0.0).then(|| (angles.iter().copied().map(turned).collect(), spare))
}

/// Stations at equal steps of the turn of the edge and its normals.
fn free(track: &Track, points: &[DVec3], limits: Option<[Limit; 2]>, facets: Facets) -> Option<Stations> {
    let normals = |point: DVec3| {
        let [first, second] = track.carriers.each_ref().map(|carrier| carrier.normal(point));
        [first, second, first.cross(second).normalize_or_zero()]
    };
    let length: f64 = points.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
    let weight = |ends: &[DVec3]| {
        let turn =
            normals(ends[0]).iter().zip(normals(ends[1])).map(|(from, to)| from.distance(to)).fold(0.0, f64::max);
        (turn / facets.step()).max(4.0 * ends[0].distance(ends[1]) / length)
    };
    let weights: Vec<f64> = points.windows(2).map(weight).collect();
    let total: f64 = weights.iter().sum();
    let (count, mut stations) = (total.ceil(), Vec::new());
    let mut next = 0.0;
    for (ends, &weight) in points.windows(2).zip(&weights) {
        while next < weight && (stations.len() as f64) < count {
            stations.push(track.station(ends[0].lerp(ends[1], next / weight))?);
            next += total / count;
        }
        next -= weight;
    }
    let Some([start, end]) = limits else {
        stations.push(*stations.first()?);
        return Some((stations, [0, 0]));
    };
    let pace = length / count;
    let past = |station: &Station, limit: &Limit| {
        (station.middle() - limit.station.middle()).dot(limit.station.tangent) / pace
    };
    let early = stations.iter().take_while(|it| past(it, &start) < CROWDED).count();
    let late = stations[early..].iter().rev().take_while(|it| past(it, &end) > -CROWDED).count();
    let (before, after) = (march(track, start, -pace, facets), march(track, end, pace, facets));
    let all = before.iter().rev().chain(&stations[early..stations.len() - late]).chain(&after).copied().collect();
    Some((all, [before.len() - 1, after.len() - 1]))
}

/// The limit's station and those beyond it, for as far as there are any.
fn march(track: &Track, limit: Limit, pace: f64, facets: Facets) -> Vec<Station> {
    let pace = pace.abs().min(limit.beyond / 4.0).copysign(pace);
    let next = |last: &Station| {
        let next = track.station(last.spine + last.tangent * pace)?;
        let advances = (0..2).all(|side| (next.contacts[side] - last.contacts[side]).dot(last.tangent) * pace > 0.0);
        (advances && next.tangent.distance(last.tangent) < TRACK_JUMP * facets.step()).then_some(next)
    };
    let count = if limit.beyond > 0.0 { (limit.beyond / pace.abs()).min(facets.0 as f64 / 3.0) as usize } else { 0 };
    std::iter::successors(Some(limit.station), next).take(1 + count).collect()
}
