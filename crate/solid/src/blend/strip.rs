//! The cross-sections of a blend along one leg of an edge.

use std::f64::consts::FRAC_PI_2;

use glam::DVec3;

use super::chain::Link;
use super::support::Support;
use super::track::{Station, Track};
use crate::tolerance::{CROWDED, PARALLEL, PAST_GRID, TRACK_JUMP, TRACK_TURN};
use crate::{Axis, Carrier, Facets, Surface};

/// The motion under which all carriers stay as they are, so that one cross-section serves the whole leg.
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
    pub link: Link,
    /// Where its leg ends, unless it is closed.
    vertex: Option<DVec3>,
    pub track: Track,
    pub course: Course,
    /// A closed strip ends as it starts. A straight one has no stations beyond its limits, and needs none.
    pub stations: Vec<Station>,
    /// How many stations lie before the start, and after the end.
    pub spare: [usize; 2],
}

impl Strip {
    /// `points` are the leg's. With no limits, it is closed. None if the blend has no room somewhere.
    pub fn new(
        link: Link,
        track: Track,
        points: &[DVec3],
        limits: Option<[Limit; 2]>,
        facets: Facets,
    ) -> Option<Strip> {
        let course = course(&track, points);
        let (stations, spare) = match (course, limits) {
            (Course::Straight, Some(limits)) => (limits.map(|limit| limit.station).into(), [0, 0]),
            (Course::Circular(axis), _) => circular(&track, axis, points, limits, facets)?,
            _ => free(&track, points, limits, facets)?,
        };
        Some(Strip { link, vertex: limits.and(points.last().copied()), track, course, stations, spare })
    }

    /// The stations from the start to the end.
    pub fn proper(&self) -> &[Station] {
        &self.stations[self.spare[0]..self.stations.len() - self.spare[1]]
    }

    /// Whether a line of contact runs backward, so that the blend's surface would cross itself.
    pub fn folds(&self) -> bool {
        self.is_void() || self.advances().any(|[first, second]| first.min(second) < -self.track.tolerance)
    }

    /// Whether it folds in a way that cannot be mended by stopping it at an axis.
    pub fn is_tangled(&self) -> bool {
        if let Course::Circular(_) = self.course { self.is_void() } else { self.folds() }
    }

    /// Whether both lines of contact run backward, or stand still.
    pub fn is_void(&self) -> bool {
        self.advances().any(|[first, second]| first.max(second) < self.track.tolerance)
    }

    /// Whether the next strip starts at an angle to this one's end, or on faces that do.
    pub fn kinks_into(&self, next: &Strip) -> bool {
        let (last, first) = (&self.stations[self.stations.len() - 1], &next.stations[0]);
        self.link != next.link
            && self.vertex.is_some_and(|vertex| self.track.kinks_into(&next.track, vertex))
            && last.gap(first) > self.track.tolerance
    }

    fn advances(&self) -> impl Iterator<Item = [f64; 2]> {
        let advance =
            |pair: &[Station], side: usize| (pair[1].contacts[side] - pair[0].contacts[side]).dot(pair[0].tangent);
        self.proper().windows(2).map(move |pair| [advance(pair, 0), advance(pair, 1)])
    }
}

fn course(track: &Track, points: &[DVec3]) -> Course {
    let start = points[0].midpoint(points[1]);
    let chord = (points[1] - points[0]).normalize_or_zero();
    let tangent = track.carriers[0].normal(start).cross(track.carriers[1].normal(start)).normalize_or(chord);
    let carriers = || track.carriers.iter().chain(track.supports.iter().flat_map(Support::carriers));
    if carriers().all(|carrier| carrier.slides_along(tangent)) {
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
    let shared = axes.into_iter().find(|axis| carriers().all(|carrier| turns(axis, carrier)));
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
    // A point on the edge's side of the axis, which the station itself may reach past.
    let abreast = |station: &Station| axis.origin + station.tangent.cross(axis.direction);
    let (phase, turned) = (Facets::phase(&axis, abreast(&first)), |angle: f64| first.moved(&axis.rotation(angle)));
    let Some([start, end]) = limits else {
        return Some((facets.around(phase).chain([phase]).map(turned).collect(), [0, 0]));
    };
    let way: Vec<DVec3> =
        [abreast(&first)].into_iter().chain(points.iter().copied()).chain([abreast(&end.station)]).collect();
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
            // At a limit the edge may fade out, and have no station.
            let is_limit = limits.is_some() && ends[0] == points[0] && next == 0.0;
            stations.push(match limits {
                Some([start, _]) if is_limit => start.station,
                _ => track.station(ends[0].lerp(ends[1], next / weight))?,
            });
            next += total / count;
        }
        next -= weight;
    }
    let Some([start, end]) = limits else {
        stations.push(*stations.first()?);
        return Some((filled(track, &stations, facets), [0, 0]));
    };
    let pace = length / count;
    let past = |station: &Station, limit: &Limit| {
        (station.middle() - limit.station.middle()).dot(limit.station.tangent) / pace
    };
    let early = stations.iter().take_while(|it| past(it, &start) < CROWDED).count();
    let late = stations[early..].iter().rev().take_while(|it| past(it, &end) > -CROWDED).count();
    let (before, after) = (beyond(track, start, -pace, facets), beyond(track, end, pace, facets));
    let inner = stations[early..stations.len() - late].iter().copied();
    let proper =
        filled(track, &[start.station].into_iter().chain(inner).chain([end.station]).collect::<Vec<_>>(), facets);
    let all = before[1..].iter().rev().chain(&proper).chain(&after[1..]).copied().collect();
    Some((all, [before.len() - 1, after.len() - 1]))
}

/// The stations with more between them where the blend turns faster than its edge, as it does along a brink.
fn filled(track: &Track, stations: &[Station], facets: Facets) -> Vec<Station> {
    let between = |from: &Station, to: &Station| {
        let turns = [from.normals[0] - to.normals[0], from.normals[1] - to.normals[1], from.tangent - to.tangent];
        let is_coarse = turns.iter().any(|turn| turn.length() > TRACK_TURN * facets.step());
        is_coarse.then(|| track.station_through(from.middle().midpoint(to.middle()), *from))?
    };
    (0..4).fold(stations.to_vec(), |stations, _| {
        let rest = stations.windows(2).flat_map(|pair| between(&pair[0], &pair[1]).into_iter().chain([pair[1]]));
        [stations[0]].into_iter().chain(rest).collect()
    })
}

/// The limit's station and those beyond it, for as far as there are any.
fn beyond(track: &Track, limit: Limit, pace: f64, facets: Facets) -> Vec<Station> {
    let pace = pace.abs().min(limit.beyond / 4.0).copysign(pace);
    let next = |last: &Station| {
        let next = track.station_through(last.middle() + last.tangent * pace, *last)?;
        let advances = (0..2).all(|side| (next.contacts[side] - last.contacts[side]).dot(last.tangent) * pace > 0.0);
        (advances && next.tangent.distance(last.tangent) < TRACK_JUMP * facets.step()).then_some(next)
    };
    let count = if limit.beyond > 0.0 { (limit.beyond / pace.abs()).min(facets.0 as f64 / 3.0) as usize } else { 0 };
    std::iter::successors(Some(limit.station), next).take(1 + count).collect()
}
