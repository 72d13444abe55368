//! The tool of one chain: its rings joined into a closed lump.

use glam::DVec3;

use super::joint;
use super::ring::{Layout, span};
use super::strip::{Course, Strip};
use super::track::Station;
use super::trim::{Barrier, Rails, bend};
use crate::lump::{Lump, triangulate_ring};
use crate::mesh::{PointId, Tag};
use crate::tolerance::{LIFT, NEGLIGIBLE, RUN_OUT};
use crate::{Carrier, EdgeId, Label};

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
    /// Square, where all of it has crossed a surface or has come nearest to that. The cap has these labels.
    Past { surface: Carrier, labels: Vec<Label>, reach: f64 },
    /// At its last station, where it has all but narrowed to a point. The cap counts as more of the blend.
    Tapered,
    /// This far past its last station, inside another tube or to be trimmed by it.
    Prolonged(f64),
}

/// A strip as a part of a face.
#[derive(Clone)]
pub(super) struct Band {
    pub strip: Strip,
    pub carrier: Carrier,
    pub label: Label,
}

#[derive(Clone)]
pub(super) struct Tube {
    pub bands: Vec<Band>,
    pub layout: Layout,
    /// None if it is closed.
    pub ends: Option<[End; 2]>,
    /// An edge whose blend is wider than one of its faces all along, and so must run out through what lies beyond.
    pub overrun: Option<EdgeId>,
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
    /// Around a corner that is tighter than the blend, a tube would run into itself. It is parted there, and its pieces
    /// trim one another.
    pub fn lumps(&self) -> Vec<Lump> {
        let Some(fold) = self.bands.iter().position(|band| band.strip.folds()) else { return vec![self.lump()] };
        let mut bands = self.bands.clone();
        bands.rotate_left(if self.ends.is_none() { fold } else { 0 });
        let pieces: Vec<&[Band]> = bands.chunk_by(|a, b| !a.strip.folds() && !b.strip.folds()).collect();
        let lump = |(index, piece): (usize, &&[Band])| {
            let end = |far: usize, is_outer: bool| match &self.ends {
                Some(ends) if is_outer => ends[far].clone(),
                _ => End::Prolonged(NEGLIGIBLE * piece[0].strip.track.tolerance),
            };
            let ends = [end(0, index == 0), end(1, index + 1 == pieces.len())];
            let ends = (self.ends.is_some() || pieces.len() > 1).then_some(ends);
            (!piece[0].strip.is_void()).then(|| Tube { bands: piece.to_vec(), ends, ..*self }.lump())
        };
        pieces.iter().enumerate().filter_map(lump).collect()
    }

    /// The rings, and the band that leads on from each.
    fn rings(&self) -> (Vec<Vec<DVec3>>, Vec<usize>) {
        let own =
            |Band { strip, .. }: &Band| strip.stations.iter().map(|it| self.layout.ring(&strip.track, it)).collect();
        let mut each: Vec<Vec<Vec<DVec3>>> = self.bands.iter().map(own).collect();
        for before in 0..self.bands.len() - usize::from(self.ends.is_some()) {
            let after = (before + 1) % self.bands.len();
            let strips = [before, after].map(|index| &self.bands[index].strip);
            if strips[0].kinks_into(strips[1]) {
                let (mitre, onward) = joint::mitre(&self.layout, strips);
                joint::start_at(&mitre, -onward, each[before].iter_mut().rev());
                joint::start_at(&mitre, onward, each[after].iter_mut());
            }
        }
        let (mut rings, mut band_of) = (Vec::new(), Vec::new());
        for (index, own) in each.into_iter().enumerate() {
            rings.extend(own.into_iter().skip(usize::from(index > 0)));
            band_of.resize(rings.len() - 1, index);
        }
        (rings, band_of)
    }

    pub fn lump(&self) -> Lump {
        let (mut rings, band_of) = self.rings();
        let across = rings[0].len() - 2 * self.layout.along;
        let sides = match &self.bands[0].strip {
            strip @ Strip { course: Course::Circular(axis), .. } if strip.folds() => {
                let outward = strip.stations[0].tangent.cross(axis.direction);
                joint::stop_at_axis(&mut rings, *axis, outward, strip.track.tolerance)
            }
            _ => (0..rings[0].len()).collect(),
        };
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

        let mut lump = Lump::default();
        let patches = |band: &Band| {
            let [first, second] = band.strip.track.carriers.clone().map(|carrier| lump.patch(carrier, []));
            let blend = lump.patch(band.carrier.clone(), [band.label]);
            let wall = |side: usize| if side < across + self.layout.along { second } else { first };
            sides.iter().map(|&side| if side < across { blend } else { wall(side) }).collect()
        };
        let patches: Vec<Vec<Tag>> = self.bands.iter().map(patches).collect();
        let first = lump.ring(&rails.ring(&from), None);
        let mut ring = first.clone();
        for index in 1..=last {
            let places: Vec<f64> = (0..count)
                .map(|rail| if index == last { to[rail] } else { (index as f64).clamp(from[rail], to[rail]) })
                .collect();
            let next = if index == last && stops.is_none() {
                first.clone()
            } else {
                lump.ring(&rails.ring(&places), Some(&ring))
            };
            (0..count).for_each(|side| {
                lump.quad([&ring, &next], side, (side + 1) % count, patches[band_of[index - 1]][side])
            });
            ring = next;
        }
        if let Some([near, far]) = stops {
            near.close(&mut lump, &rails, first, false, &patches[0]);
            far.close(&mut lump, &rails, ring, true, &patches[patches.len() - 1]);
        }
        lump.oriented()
    }

    pub fn end_band(&self, far: bool) -> &Band {
        &self.bands[if far { self.bands.len() - 1 } else { 0 }]
    }

    /// The station at the vertex of an end, or just past it.
    pub fn end_station(&self, far: bool) -> &Station {
        let stations = self.end_band(far).strip.proper();
        &stations[if far { stations.len() - 1 } else { 0 }]
    }

    fn stop(&self, rails: &Rails, end: &End, far: bool) -> Stop {
        let (station, sense) = (self.end_station(far), if far { 1.0 } else { -1.0 });
        let band = self.end_band(far);
        let place = if far { rails.0.len() - 1 - band.strip.spare[1] } else { band.strip.spare[0] } as f64;
        let outward = station.tangent * sense;
        let square = |place: f64, labels: &[Label]| Stop {
            places: vec![place; rails.0[0].len()],
            sunk: None,
            surface: Carrier::plane(rails.point(0, place), rails.heading(place, outward)),
            labels: labels.to_vec(),
            outward,
        };
        match end {
            End::Square(labels) => square(place, labels),
            End::Tapered => Stop { surface: band.carrier.clone(), ..square(place, &[band.label]) },
            End::Past { surface, labels, reach } => {
                let barrier = Barrier { surface, place, outward: sense, reach: *reach, width: station.width() };
                let places = rails.crossings(&barrier, 0.0).0.into_iter();
                square(sense * places.map(|it| sense * it).fold(f64::NEG_INFINITY, f64::max), labels)
            }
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
                    let level = slack
                        + LIFT * (most - least)
                        + if stop.labels.is_empty() { RUN_OUT * barrier.width } else { 0.0 };
                    stop.sunk = Some((rails.crossings(&barrier, level).0, level));
                    stop.places = rails.crossings(&barrier, -level).0;
                }
                stop
            }
        }
    }
}

impl Stop {
    /// Closes the tube at a ring. `sides` has the patch of each of its sides.
    fn close(self, lump: &mut Lump, rails: &Rails, mut ring: Vec<PointId>, far: bool, sides: &[Tag]) {
        let patch = lump.patch(self.surface.clone(), self.labels);
        if let Some((places, _)) = &self.sunk {
            let next = lump.ring(&rails.ring(places), Some(&ring));
            for (side, &own) in sides.iter().enumerate() {
                let rings: [&[PointId]; 2] = if far { [&ring, &next] } else { [&next, &ring] };
                let is_wall = lump.patches[own].labels.is_empty();
                lump.quad(rings, side, (side + 1) % ring.len(), if is_wall { patch } else { own });
            }
            ring = next;
        }
        let mut triangles = triangulate_ring(lump, &ring, self.outward);
        if let Some((_, level)) = self.sunk {
            triangles =
                (0..3).fold(triangles, |triangles, _| bend(lump, triangles, &self.surface, level, self.outward));
        }
        triangles.into_iter().for_each(|[a, b, c]| lump.triangle(if far { [a, b, c] } else { [c, b, a] }, patch));
    }
}
