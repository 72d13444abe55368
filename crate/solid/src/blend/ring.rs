//! The closed outline of a blend's tool at one station: across the blend, then back around the corner.
//!
//! A fillet is tangent to its faces, so against other facets than its own it would leave a ragged edge. Its rim is
//! therefore sunk below the lowest facet, and joined by a small step to a wall that stays above the highest. The step
//! has no size once its points are placed on the carriers.

use glam::DVec3;

use super::Section;
use super::strip::{Course, Strip};
use super::support::Support;
use super::track::{Station, Track};
use crate::refine::Step;
use crate::tolerance::{CORNER_MISS, FAIR_NOVELTY, LIFT, NEGLIGIBLE, ON_GRID, RIM_SLANT, SINK, WALL_LEAN};
use crate::triangle::{centroid, side_midpoints};
use crate::{Carrier, FaceId, Facets, Solid, Surface, angles};

/// How far a tool must keep below and above a carrier to be clear of its face's facets.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Clearance {
    pub below: f64,
    pub above: f64,
}

/// What all rings of a tube have in common.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub clearances: [Clearance; 2],
    /// The number of sides across the blend, and along each wall.
    pub across: usize,
    pub along: usize,
}

impl Clearance {
    pub fn max(self, other: Clearance) -> Clearance {
        Clearance { below: self.below.max(other.below), above: self.above.max(other.above) }
    }

    /// What one side of a strip needs, for its support and for the edge's own face, which its wall passes over.
    fn of(solid: &Solid, strip: &Strip, side: usize) -> Clearance {
        let Track { faces, carriers, supports, .. } = &strip.track;
        let (support, mut all) = (&supports[side], Clearance::on(solid, strip, side, faces[side], &carriers[side]));
        if support.face != faces[side] {
            all = all.max(Clearance::on(solid, strip, side, support.face, &support.carrier));
        }
        if let Some(brink) = &support.brink {
            // The facets may miss the brink on either side.
            let beyond = Clearance::on(solid, strip, side, brink.face, &brink.carrier);
            let most = all.below.max(beyond.below).max(all.above.max(beyond.above) * SINK / LIFT);
            all = Clearance { below: most, above: most * LIFT / SINK };
        }
        all
    }

    fn on(solid: &Solid, strip: &Strip, side: usize, face: FaceId, carrier: &Carrier) -> Clearance {
        if carrier.is_plane() {
            return Clearance::default();
        }
        let contact = |station: &Station| {
            let contact = station.contacts[side];
            if strip.track.has_left(side) { carrier.project(contact) } else { contact }
        };
        let rail = || {
            let chords = strip.stations.windows(2).map(|pair| [contact(&pair[0]), contact(&pair[1])]);
            chords.flat_map(|[from, to]| [from, from.midpoint(to), to])
        };
        if let (Course::Circular(axis), Surface::Cylinder { .. } | Surface::Cone { .. }) =
            (strip.course, &carrier.surface)
        {
            let on_facet =
                |point| carrier.distance(solid.facets.onto_circle(&axis, point)).abs() < NEGLIGIBLE * solid.tolerance();
            if rail().chain(solid.samples(face)).all(on_facet) {
                return Clearance::default();
            }
        }
        let (mesh, rail) =
            (span(solid.samples(face).map(|it| carrier.distance(it))), span(rail().map(|it| carrier.distance(it))));
        let bulge = |station: &Station| {
            let corner = corner(&strip.track, station, [0.0; 2]);
            carrier.distance(corner.midpoint(contact(station))).abs() / (CURVED_WALL * CURVED_WALL) as f64
        };
        let bulge = strip.proper().iter().filter(|_| face == strip.track.faces[side]).map(bulge).fold(0.0, f64::max);
        let least = solid.margin();
        Clearance { below: SINK * (rail.1 - mesh.0) + least, above: LIFT * (mesh.1 - rail.0 + bulge) + LIFT * least }
    }
}

/// The number of sides along a wall that is curved, or that is trimmed by a curved face.
const CURVED_WALL: usize = 4;

/// The least and the greatest of zero and some values.
pub(super) fn span(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((0.0, 0.0), |(least, most), value| (value.min(least), value.max(most)))
}

impl Solid {
    /// The points of a face's facets that are farthest from its carrier.
    pub(super) fn samples(&self, face: FaceId) -> impl Iterator<Item = DVec3> {
        let triangles = self.own_triangles(face).map(|triangle| self.mesh.corners(triangle));
        triangles.flat_map(|triangle| triangle.into_iter().chain(side_midpoints(triangle)).chain([centroid(triangle)]))
    }
}

impl Layout {
    pub fn new(solid: &Solid, strips: &[Strip], has_curved_end: bool) -> Layout {
        let clearance = |side| {
            strips.iter().map(|strip| Clearance::of(solid, strip, side)).fold(Clearance::default(), Clearance::max)
        };
        let clearances = [0, 1].map(clearance);
        let is_fine = has_curved_end || strips.iter().any(|strip| matches!(strip.course, Course::Free));
        let across = match strips[0].track.section {
            Section::Round(_) => arc_sides(strips.iter().flat_map(Strip::proper), solid.facets),
            Section::Flat(..) if is_fine => 2 * CURVED_WALL,
            Section::Flat(..) => 1,
        };
        let along = if has_curved_end || clearances.iter().any(|it| it.above > 0.0) { CURVED_WALL } else { 1 };
        Layout { clearances, across, along }
    }

    /// Whether a fillet has a step on each side.
    pub fn steps(&self, section: Section) -> [usize; 2] {
        self.clearances.map(|it| usize::from(it.above > 0.0 && matches!(section, Section::Round(_))))
    }

    /// The points of a ring: across the blend from side 0 to side 1, along wall 1 to the corner, and along wall 0.
    pub fn ring(&self, track: &Track, station: &Station) -> Vec<DVec3> {
        let shares = (0..=self.across).map(|index| index as f64 / self.across as f64);
        let above = self.clearances.map(|it| it.above);
        let mut ring: Vec<DVec3> = match track.section {
            Section::Round(_) => {
                let sunk = |point, side: usize| self.clearances[side].sink(&track.supports[side].carrier, point);
                let mut arc: Vec<DVec3> = shares.map(|share| (0..2).fold(track.across(station, share), sunk)).collect();
                let [first, second] = [0, 1].map(|side| {
                    let (rim, step) = self.clearances[side].rim(&track.supports[side], station, side);
                    arc[side * self.across] = rim.unwrap_or(arc[side * self.across]);
                    (above[side] > 0.0).then_some(step)
                });
                first.into_iter().chain(arc).chain(second).collect()
            }
            Section::Flat(..) => {
                let [from, to] = [0, 1].map(|side| {
                    let outward = (station.contacts[side] - station.contacts[1 - side]).normalize();
                    station.contacts[side] + outward * above[side] / outward.dot(station.normals[side]).max(RIM_SLANT)
                });
                shares.map(|share| from.lerp(to, share)).collect()
            }
        };
        let (corner, rims) = (corner(track, station, above), [ring[0], ring[ring.len() - 1]]);
        let wall = |side: usize, index: usize| {
            let (carrier, mut share) = (&track.carriers[side], index as f64 / self.along as f64);
            // From a face that curves away under the edge's own, the wall first rises straight up to that.
            let has_rolled = track.supports[side].face != track.faces[side];
            if has_rolled && carrier.distance(rims[side]) < above[side] / 2.0 {
                share = (index as f64 - 1.0 + WALL_LEAN) / self.along as f64;
            }
            let point = rims[side].lerp(corner, share);
            let probe = carrier.probe(point);
            let rise = above[side] - probe.distance;
            point + probe.normal * if has_rolled { rise.max(0.0) } else { rise }
        };
        ring.extend(
            (1..self.along)
                .map(|index| wall(1, index))
                .chain([corner])
                .chain((1..self.along).rev().map(|index| wall(0, index))),
        );
        ring
    }
}

impl Clearance {
    /// A fillet's rim, if it rests on a brink, and the top of its step. The blend must cut through the facets of the
    /// face beyond a brink, and leave none of the face before it.
    fn rim(self, support: &Support, station: &Station, side: usize) -> (Option<DVec3>, DVec3) {
        let contact = station.contacts[side];
        let Some(brink) = &support.brink else { return (None, contact + station.normals[side] * self.above) };
        let off = |own: f64, beyond: f64| {
            let mut step = Step::default();
            step.require(support.carrier.normal(contact), own, FAIR_NOVELTY);
            step.require(brink.carrier.normal(contact), beyond, FAIR_NOVELTY);
            contact + step.vector
        };
        match brink.falls {
            true => (Some(off(-self.below, self.below)), off(self.above, self.below)),
            false => (Some(off(-self.below, -self.below)), off(self.below + LIFT * self.above, self.below)),
        }
    }

    /// Moves a point down to `below`, if it is higher.
    pub fn sink(self, carrier: &Carrier, point: DVec3) -> DVec3 {
        if self.below == 0.0 {
            return point;
        }
        let probe = carrier.probe(point);
        point - probe.normal * (probe.distance + self.below).max(0.0)
    }
}

fn arc_sides<'a>(stations: impl Iterator<Item = &'a Station>, facets: Facets) -> usize {
    let widest = stations.map(|it| angles::between(it.normals[0], it.normals[1])).fold(0.0, f64::max);
    ((widest / facets.step() - ON_GRID).ceil() as usize).max(2)
}

/// The point in a station's plane that is `above` each carrier.
fn corner(track: &Track, station: &Station, above: [f64; 2]) -> DVec3 {
    let solve = |point: DVec3, probes: [(DVec3, f64); 2]| {
        let mut step = Step::default();
        step.require(station.tangent, 0.0, 0.0);
        (0..2).for_each(|side| step.require(probes[side].0, above[side] - probes[side].1, FAIR_NOVELTY));
        point + step.vector
    };
    let flat =
        |side: usize| (station.normals[side], (station.spine - station.contacts[side]).dot(station.normals[side]));
    let guess =
        if let Section::Round(_) = track.section { solve(station.spine, [flat(0), flat(1)]) } else { station.spine };
    let exact = (0..5).fold(guess, |point, _| {
        solve(point, track.carriers.each_ref().map(|it| it.probe(point)).map(|it| (it.normal, it.distance)))
    });
    let is_sound =
        (0..2).all(|side| (track.carriers[side].distance(exact) - above[side]).abs() < CORNER_MISS * station.width());
    if is_sound { exact } else { guess }
}
