//! The carrier of a blend: a plane, cylinder, cone, sphere or torus where it is one, and else the general surface.
//!
//! The blend of one edge is one face, however often its supports change. So its name does not change with them.

use glam::{DVec2, DVec3};

use super::Section;
use super::march::nearest_chord;
use super::strip::{Course, Strip};
use super::track::{Station, Track};
use crate::carrier::{Field, Probe, ball};
use crate::tolerance::STATION_STEP;
use crate::{Axis, Carrier, Facets, Surface, angles};

/// The carrier of the strips of one edge. Its normal points out of the tool, away from the corner.
pub(super) fn carrier(strips: &[&Strip]) -> Carrier {
    let swept = || Carrier::free(Swept::new(strips)).flipped_if(true);
    let is_even = strips.windows(2).all(|pair| pair[0].track.has_surface_of(&pair[1].track));
    let plain = strips.iter().min_by_key(|strip| matches!(strip.course, Course::Free));
    let Some(Strip { track, course, stations, .. }) = plain.filter(|_| is_even) else { return swept() };
    let station = &stations[stations.len() / 2];
    let inward = station.tangent.cross(station.contacts[0] - station.contacts[1]).normalize();
    let inward = inward * -inward.dot(station.normals[0] + station.normals[1]).signum();
    // The middle of a section may lie past the axis, so a surface is turned from the contact that is farther out.
    let outer = |axis: Axis| {
        let out = |contact: &DVec3| axis.radial(*contact).dot(station.tangent.cross(axis.direction));
        station.contacts[usize::from(out(&station.contacts[1]) > out(&station.contacts[0]))]
    };
    match (track.section, *course) {
        (Section::Flat(..), Course::Straight) => Carrier::plane(station.middle(), inward),
        (Section::Flat(..), Course::Circular(axis)) => Carrier::revolved_line(axis, outer(axis), inward),
        (Section::Round(radius), Course::Straight) => {
            let axis = Axis { origin: station.spine, direction: station.tangent };
            Carrier::from(Surface::Cylinder { axis, radius }).flipped_if(true)
        }
        (Section::Round(_), Course::Circular(axis)) => {
            Carrier::revolved_arc(axis, station.spine, outer(axis)).flipped_if(true)
        }
        (Section::Round(radius), _) if stations.iter().all(|it| it.spine.distance(station.spine) < track.tolerance) => {
            Carrier::from(Surface::Sphere { centre: station.spine, radius }).flipped_if(true)
        }
        (_, Course::Free) => swept(),
    }
}

/// What the cross-section sweeps. Its normal points to the corner.
#[derive(Debug)]
struct Swept {
    tracks: Vec<Track>,
    /// Only to start from: every answer comes from the exact carriers.
    stations: Vec<Station>,
    /// The middle of each station. The map's x counts along this line.
    middles: Vec<DVec3>,
    /// For each chord of that line, the index of its track.
    track_of: Vec<usize>,
    /// The map's y at the second contact. At the first it is zero.
    across: f64,
    is_closed: bool,
}

impl Swept {
    fn new(strips: &[&Strip]) -> Swept {
        let (mut stations, mut track_of) = (vec![strips[0].stations[0]], Vec::new());
        for (index, strip) in strips.iter().enumerate() {
            stations.extend(&strip.stations[1..]);
            track_of.resize(stations.len() - 1, index);
        }
        let tracks: Vec<Track> = strips.iter().map(|strip| strip.track.clone()).collect();
        let middles: Vec<DVec3> = stations.iter().map(Station::middle).collect();
        let widest = stations.iter().map(|it| angles::between(it.normals[0], it.normals[1])).fold(0.0, f64::max);
        let is_closed = middles[0].distance(middles[middles.len() - 1]) < tracks[0].tolerance;
        Swept { tracks, stations, middles, track_of, across: (widest / Facets::default().step()).ceil(), is_closed }
    }

    /// The chord between the two stations whose planes enclose a point.
    fn chord(&self, point: DVec3) -> usize {
        let (index, count) = (nearest_chord(&self.middles, point).0, self.track_of.len());
        let ahead = |index: usize| (point - self.middles[index]).dot(self.stations[index].tangent);
        if ahead(index) < 0.0 && (index > 0 || self.is_closed) {
            (index + count - 1) % count
        } else if ahead(index + 1) > 0.0 && (index + 1 < count || self.is_closed) {
            (index + 1) % count
        } else {
            index
        }
    }

    /// The cross-section whose plane holds a point near a chord. Where there is none, the nearest that is known.
    fn station(&self, chord: usize, point: DVec3) -> (&Track, Station) {
        let (from, to) = (self.middles[chord], self.middles[chord + 1]);
        let share = ((point - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0);
        let (track, known) = (&self.tracks[self.track_of[chord]], self.stations[chord + usize::from(share > 0.5)]);
        let [first, second] = [&self.stations[chord], &self.stations[chord + 1]];
        let normals = [0, 1].map(|side| first.normals[side].lerp(second.normals[side], share).normalize());
        let guess = Station { spine: first.spine.lerp(second.spine, share), normals, ..known };
        (track, track.station_through(point, guess).unwrap_or(guess))
    }
}

impl Field for Swept {
    fn probe(&self, point: DVec3) -> Probe {
        let (track, station) = self.station(self.chord(point), point);
        if let Section::Round(radius) = track.section {
            return ball(station.spine, radius, point);
        }
        let [from, to] = station.contacts;
        let share = (point - from).dot(to - from) / from.distance_squared(to);
        let beside = |sense: f64| {
            let next = track.station(station.spine + station.tangent * sense * STATION_STEP * track.tolerance)?;
            Some(next.contacts[0].lerp(next.contacts[1], share))
        };
        let along = beside(1.0).zip(beside(-1.0)).map_or(station.tangent, |(ahead, behind)| ahead - behind);
        let normal = along.cross(to - from).normalize();
        let normal = normal * normal.dot(station.normals[0] + station.normals[1]).signum();
        Probe { distance: (point - from).dot(normal), normal }
    }

    fn chart(&self, point: DVec3) -> Option<DVec2> {
        let probe = self.probe(point);
        let point = point - probe.normal * probe.distance;
        let chord = self.chord(point);
        let (track, station) = self.station(chord, point);
        let [before, after] = [chord, chord + 1].map(|it| (self.middles[it] - station.spine).dot(station.tangent));
        let place = DVec2::new(chord as f64 + before / (before - after), track.share(&station, point) * self.across);
        place.is_finite().then_some(place)
    }

    fn charted(&self, place: DVec2) -> Option<DVec3> {
        let along = self.period().map_or(place.x, |period| place.x.rem_euclid(period as f64));
        let chord = (along as usize).min(self.track_of.len() - 1);
        let (track, station) =
            self.station(chord, self.middles[chord].lerp(self.middles[chord + 1], along - chord as f64));
        Some(track.across(&station, place.y / self.across))
    }

    fn period(&self) -> Option<usize> {
        self.is_closed.then_some(self.track_of.len())
    }
}
