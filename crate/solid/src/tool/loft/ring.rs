//! A *ring*: one loop of a section, in space. A *position* on it is the index of a span, plus a share of that.

use glam::{DQuat, DVec2, DVec3};

use crate::curve::{Contour, Span};
use crate::facets::Facets;
use crate::frame::Frame;
use crate::tolerance::{PARALLEL, ROUNDING, SAME_PLANES};
use crate::tool::motion::least_turn;

pub(super) struct Ring {
    pub plane: Frame,
    pub contour: Contour,
    /// That of the loop as a wire, and not of the area within.
    pub centre: DVec3,
    /// Of each span.
    pub lengths: Vec<f64>,
    /// The material is on the left of the spans, seen from here.
    pub normal: DVec3,
}

impl Ring {
    pub fn new(plane: Frame, contour: &Contour) -> Ring {
        // Gauss's rule of three points, on each facet.
        let rule = [(0.5 - 0.15_f64.sqrt(), 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.5 + 0.15_f64.sqrt(), 5.0 / 18.0)];
        let moment = |span: &Span| {
            let mut sum = DVec3::ZERO;
            for ends in span.marks(Facets::default()).windows(2) {
                for (share, weight) in rule {
                    let [point, velocity] = span.jet(ends[0] + (ends[1] - ends[0]) * share);
                    sum += point.extend(1.0) * velocity.length() * weight * (ends[1] - ends[0]);
                }
            }
            sum
        };
        let moments: Vec<DVec3> = contour.0.iter().map(moment).collect();
        let (whole, lengths) = (moments.iter().sum::<DVec3>(), moments.iter().map(|it| it.z).collect());
        Ring {
            plane,
            contour: contour.clone(),
            centre: plane.on_plane(whole.truncate() / whole.z),
            lengths,
            normal: plane.z,
        }
    }

    pub fn count(&self) -> usize {
        self.contour.0.len()
    }

    /// Positions repeat after the last span.
    pub fn at(&self, position: f64) -> DVec3 {
        let span = &self.contour.0[position.floor().rem_euclid(self.count() as f64) as usize];
        self.plane.on_plane(span.at(position - position.floor()))
    }

    /// Whether it runs against the order in which its curves were drawn. It starts at the first of them either way.
    pub fn is_backward(&self) -> bool {
        self.contour.0[0].curve > self.contour.0[self.count() - 1].curve
    }

    /// Whether its spans join with no change of direction, nor of speed: the radius, or 1 along a line.
    pub fn is_smooth(&self) -> bool {
        let velocity = |span: &Span, share: f64| -> DVec2 {
            span.tangent(share) * span.turn.map_or(1.0, |(centre, _)| centre.distance(span.start))
        };
        let joins = |(before, after): (&Span, &Span)| {
            let (from, to) = (velocity(before, 1.0), velocity(after, 0.0));
            from.distance(to) <= ROUNDING * to.length()
                && (self.count() == 1 || before.turn.is_some() == after.turn.is_some())
        };
        self.contour.0.iter().zip(self.contour.0.iter().cycle().skip(1)).all(joins)
    }

    /// The two planes' normals, each along the way from this ring to the other. None if the planes are parallel.
    pub fn headings(&self, other: &Ring) -> Option<[DVec3; 2]> {
        let way = other.centre - self.centre;
        let along = |normal: DVec3| if normal.dot(way) < -PARALLEL * way.length() { -normal } else { normal };
        (self.normal.cross(other.normal).length() > SAME_PLANES).then(|| [along(self.normal), along(other.normal)])
    }

    /// A direction in this ring's plane, as it lies when that is turned into the other's.
    pub fn turned_to(&self, other: &Ring, direction: DVec3) -> DVec3 {
        self.headings(other).map_or(direction, |[from, to]| least_turn(from, to) * direction)
    }
}

/// Puts a section's regions and holes in the order of their partners in the section before, and makes them run the same
/// way round. Returns −1 if that has reversed them, and None if they are not as many.
pub(super) fn align(before: &[Vec<Ring>], own: &mut Vec<Vec<Ring>>) -> Option<f64> {
    let middle = |all: &[Vec<Ring>]| all.iter().map(|loops| loops[0].centre).sum::<DVec3>() / all.len() as f64;
    let (from, to) = (&before[0][0], &own[0][0]);
    let turn = from.headings(to).map_or(DQuat::IDENTITY, |[from, to]| least_turn(from, to));
    let sense = (turn * from.normal).dot(to.normal).signum();
    let (start, end) = (middle(before), middle(own));
    let wanted: Vec<DVec3> = before.iter().map(|loops| end + turn * (loops[0].centre - start)).collect();
    sort_by_nearness(own, &wanted, |loops| loops[0].centre)?;
    for (before, own) in before.iter().zip(own) {
        let mut holes = own.split_off(1);
        let wanted = Vec::from_iter(before[1..].iter().map(|it| own[0].centre + turn * (it.centre - before[0].centre)));
        sort_by_nearness(&mut holes, &wanted, |ring| ring.centre)?;
        own.append(&mut holes);
        for ring in own.iter_mut().filter(|_| sense < 0.0) {
            ring.contour.reverse();
            ring.lengths.reverse();
            ring.normal = -ring.normal;
        }
    }
    Some(sense)
}

/// Gives each wanted place a thing, the nearest pairs first. None if they are not as many.
fn sort_by_nearness<T>(things: &mut Vec<T>, wanted: &[DVec3], place: impl Fn(&T) -> DVec3) -> Option<()> {
    (things.len() == wanted.len()).then_some(())?;
    let mut pairs = Vec::new();
    for (own, thing) in things.iter().enumerate() {
        pairs.extend(wanted.iter().enumerate().map(|(slot, wanted)| (wanted.distance(place(thing)), slot, own)));
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut loose: Vec<Option<T>> = things.drain(..).map(Some).collect();
    let mut slots: Vec<Option<T>> = wanted.iter().map(|_| None).collect();
    for (_, slot, own) in pairs {
        if slots[slot].is_none() {
            slots[slot] = loose[own].take();
        }
    }
    things.extend(slots.into_iter().flatten());
    Some(())
}
