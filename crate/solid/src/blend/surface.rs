//! The carrier of a blend: a plane, cylinder, cone, sphere or torus where it is one, and else the general surface.

use glam::DVec3;

use super::Section;
use super::strip::Course;
use super::track::{Station, Track};
use crate::carrier::{Field, Probe, ball};
use crate::tolerance::{INNER_CONVERGED, MOST_GAIN, STATION_STEP};
use crate::{Axis, Carrier, Surface};

/// Its normal points out of the tool, away from the corner.
pub(super) fn carrier(track: &Track, course: Course, stations: &[Station]) -> Carrier {
    let station = &stations[stations.len() / 2];
    let inward = station.tangent.cross(station.contacts[0] - station.contacts[1]).normalize();
    let inward = inward * -inward.dot(station.normals[0] + station.normals[1]).signum();
    match (track.section, course) {
        (Section::Flat(..), Course::Straight) => Carrier::plane(station.middle(), inward),
        (Section::Flat(..), Course::Circular(axis)) => Carrier::revolved_line(axis, station.middle(), inward),
        (Section::Round(radius), Course::Straight) => {
            let axis = Axis { origin: station.spine, direction: station.tangent };
            Carrier::from(Surface::Cylinder { axis, radius }).flipped_if(true)
        }
        (Section::Round(radius), Course::Circular(axis)) => {
            Carrier::revolved_arc(axis, station.spine, station.spine - inward * radius).flipped_if(true)
        }
        (_, Course::Free) => {
            Carrier::free(Swept { track: track.clone(), stations: stations.to_vec() }).flipped_if(true)
        }
    }
}

/// What the cross-section sweeps. Its normal points to the corner.
#[derive(Debug)]
struct Swept {
    track: Track,
    /// Only to start from: every answer comes from the exact carriers.
    stations: Vec<Station>,
}

impl Swept {
    /// The cross-section whose plane holds the point, by the secant method along the spine.
    fn station(&self, point: DVec3) -> Station {
        let gap = |station: &&Station| station.spine.distance_squared(point);
        let mut station = *self.stations.iter().min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(&self.stations[0]);
        let ahead = |station: &Station| (point - station.spine).dot(station.tangent);
        let mut gain = 1.0;
        for _ in 0..12 {
            let stride = ahead(&station) * gain;
            let next = (stride.abs() > INNER_CONVERGED * self.track.tolerance)
                .then(|| self.track.station(station.spine + station.tangent * stride));
            let Some(next) = next.flatten() else { break };
            gain = (stride / (ahead(&station) - ahead(&next))).clamp(1.0 / MOST_GAIN, MOST_GAIN);
            station = next;
        }
        station
    }
}

impl Field for Swept {
    fn probe(&self, point: DVec3) -> Probe {
        let station = self.station(point);
        if let Section::Round(radius) = self.track.section {
            return ball(station.spine, radius, point);
        }
        let [from, to] = station.contacts;
        let share = (point - from).dot(to - from) / from.distance_squared(to);
        let beside = |sense: f64| {
            let next =
                self.track.station(station.spine + station.tangent * sense * STATION_STEP * self.track.tolerance)?;
            Some(next.contacts[0].lerp(next.contacts[1], share))
        };
        let along = beside(1.0).zip(beside(-1.0)).map_or(station.tangent, |(ahead, behind)| ahead - behind);
        let normal = along.cross(to - from).normalize();
        let normal = normal * normal.dot(station.normals[0] + station.normals[1]).signum();
        Probe { distance: (point - from).dot(normal), normal }
    }
}
