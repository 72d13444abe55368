//! The tool of one chain: its rings joined into a closed shell.

use glam::DVec3;

use super::ring::{Layout, span};
use super::strip::Strip;
use super::track::Station;
use super::trim::{Barrier, Rails, bend};
use crate::shell::{Shell, triangulate_ring};
use crate::{Carrier, Label};

/// How a tube stops.
#[derive(Clone)]
pub(super) enum End {
    /// At its last station. The cap has these labels, if it is meant to show.
    Square(Vec<Label>),
    /// On the carrier of the face that ends the edge, whose normal here points out of the tube.
    Trimmed {
        surface: Carrier,
        /// The face's, if the cap is to extend it. If the blend runs out through the face, none.
        labels: Vec<Label>,
        /// How far the face's facets are from the carrier.
        slack: f64,
        reach: f64,
    },
    /// This far past its last station, to be trimmed by another tube.
    Prolonged(f64),
}

#[derive(Clone)]
pub(super) struct Tube {
    pub strips: Vec<Strip>,
    /// One for each strip.
    pub labels: Vec<Label>,
    pub layout: Layout,
    /// None if it is closed.
    pub ends: Option<[End; 2]>,
}

/// The places at which the rails stop.
struct Stop {
    places: Vec<f64>,
    /// Against a curved face, the tube goes on a little, into its facets. The walls of that band count as the face.
    sunk: Option<(Vec<f64>, f64)>,
    surface: Carrier,
    labels: Vec<Label>,
    outward: DVec3,
}

impl Tube {
    pub fn shell(&self) -> Shell {
        let (mut rings, mut strip_of) = (Vec::new(), Vec::new());
        for (index, strip) in self.strips.iter().enumerate() {
            let stations = &strip.stations[usize::from(index > 0)..];
            rings.extend(stations.iter().map(|station| self.layout.ring(&strip.track, station)));
            strip_of.resize(rings.len() - 1, index);
        }
        let (count, last) = (rings[0].len(), rings.len() - 1);
        let rails = Rails(rings);
        let mut stops = self.ends.as_ref().map(|ends| [0, 1].map(|far| self.stop(&rails, &ends[far], far == 1)));
        if let Some([near, far]) = &mut stops {
            // Where the two ends cross, a rail has no length.
            for (from, to) in near.places.iter_mut().zip(&mut far.places).filter(|(from, to)| from > to) {
                (*from, *to) = (from.midpoint(*to), from.midpoint(*to));
                (near.labels, far.labels) = (Vec::new(), Vec::new());
            }
        }
        let [from, to] = stops
            .as_ref()
            .map_or([vec![0.0; count], vec![last as f64; count]], |it| it.each_ref().map(|stop| stop.places.clone()));

        let mut shell = Shell::default();
        let walls = 2 * self.layout.along;
        let patches = |(strip, &label): (&Strip, &Label)| {
            let [first, second] = strip.track.carriers.clone().map(|carrier| shell.patch(carrier, []));
            let blend = std::iter::repeat_n(shell.patch(strip.carrier.clone(), [label]), count - walls);
            blend.chain([second, first].into_iter().flat_map(|wall| std::iter::repeat_n(wall, walls / 2))).collect()
        };
        let patches: Vec<Vec<u32>> = self.strips.iter().zip(&self.labels).map(patches).collect();
        let first = shell.ring(&rails.ring(&from), None);
        let mut ring = first.clone();
        for index in 1..=last {
            let places: Vec<f64> = (0..count)
                .map(|rail| if index == last { to[rail] } else { (index as f64).clamp(from[rail], to[rail]) })
                .collect();
            let next = if index == last && stops.is_none() {
                first.clone()
            } else {
                shell.ring(&rails.ring(&places), Some(&ring))
            };
            (0..count).for_each(|side| {
                shell.quad([&ring, &next], side, (side + 1) % count, patches[strip_of[index - 1]][side])
            });
            ring = next;
        }
        if let Some([near, far]) = stops {
            near.close(&mut shell, &rails, first, false, &patches[0][..count - walls]);
            far.close(&mut shell, &rails, ring, true, &patches[patches.len() - 1][..count - walls]);
        }
        shell.oriented()
    }

    /// The station at the vertex of an end, or just past it.
    pub fn end_station(&self, far: bool) -> &Station {
        if far { self.strips[self.strips.len() - 1].proper().last() } else { self.strips[0].proper().first() }
            .expect("a strip has stations")
    }

    fn stop(&self, rails: &Rails, end: &End, far: bool) -> Stop {
        let (station, sense) = (self.end_station(far), if far { 1.0 } else { -1.0 });
        let place =
            if far { rails.0.len() - 1 - self.strips[self.strips.len() - 1].spare[1] } else { self.strips[0].spare[0] }
                as f64;
        let outward = station.tangent * sense;
        let square = |place: f64, labels: &[Label]| Stop {
            places: vec![place; rails.0[0].len()],
            sunk: None,
            surface: Carrier::plane(rails.point(0, place), outward),
            labels: labels.to_vec(),
            outward,
        };
        match end {
            End::Square(labels) => square(place, labels),
            End::Prolonged(length) => {
                let tip = if far { (rails.0.len() - 1) as f64 } else { 0.0 };
                square(if tip == place { place + sense * length / rails.pace(place) } else { tip }, &[])
            }
            End::Trimmed { surface, labels, slack, reach } => {
                let barrier = Barrier { surface, place, outward: sense, reach: *reach, width: station.width() };
                let (places, all_cross) = rails.crossings(&barrier, 0.0);
                let mut stop = Stop {
                    places,
                    sunk: None,
                    surface: surface.clone(),
                    labels: if all_cross { labels.clone() } else { Vec::new() },
                    outward,
                };
                if !surface.is_plane() {
                    let ring = rails.ring(&stop.places);
                    let chords = ring
                        .iter()
                        .zip(ring.iter().cycle().skip(1))
                        .map(|(from, to)| surface.distance(from.midpoint(*to)));
                    let (least, most) = span(chords.filter(|_| all_cross));
                    let level =
                        slack + 2.0 * (most - least) + if stop.labels.is_empty() { 0.05 * barrier.width } else { 0.0 };
                    stop.sunk = Some((rails.crossings(&barrier, level).0, level));
                    stop.places = rails.crossings(&barrier, -level).0;
                }
                stop
            }
        }
    }
}

impl Stop {
    /// Closes the tube at a ring. `across` has the patches of the sides across the blend.
    fn close(self, shell: &mut Shell, rails: &Rails, mut ring: Vec<u32>, far: bool, across: &[u32]) {
        let patch = shell.patch(self.surface.clone(), self.labels);
        if let Some((places, _)) = &self.sunk {
            let next = shell.ring(&rails.ring(places), Some(&ring));
            for side in 0..ring.len() {
                let rings: [&[u32]; 2] = if far { [&ring, &next] } else { [&next, &ring] };
                shell.quad(rings, side, (side + 1) % ring.len(), across.get(side).copied().unwrap_or(patch));
            }
            ring = next;
        }
        let mut triangles = triangulate_ring(shell, &ring, self.outward);
        if let Some((_, level)) = self.sunk {
            triangles =
                (0..3).fold(triangles, |triangles, _| bend(shell, triangles, &self.surface, level, self.outward));
        }
        triangles.into_iter().for_each(|[a, b, c]| shell.triangle(if far { [a, b, c] } else { [c, b, a] }, patch));
    }
}
