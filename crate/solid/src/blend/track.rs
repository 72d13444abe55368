//! The exact cross-sections of a blend between two supports.
//!
//! A concave edge is a convex edge of the air around the part, so its carriers are flipped and one case is left.

use glam::DVec3;

use super::ball::{Ball, Place};
use super::chain::Link;
use super::support::{Support, Touch};
use super::{Section, Setback};
use crate::refine::{Meeting, Step};
use crate::tolerance::{CONVERGED, INNER_CONVERGED, MOST_GAIN, NORMAL_JUMP, PROBE_STEP, TANGENT, TOO_SHALLOW};
use crate::{Axis, Carrier, FaceId, Solid, angles};

/// The shares of its radius through which a ball is grown.
const GROWTH: [f64; 4] = [0.13, 0.37, 0.67, 1.0];

#[derive(Clone, Debug)]
pub(super) struct Track {
    /// The edge's own faces.
    pub faces: [FaceId; 2],
    /// Their normals point away from the corner that the blend takes. The track runs along their cross product.
    pub carriers: [Carrier; 2],
    /// What the blend rests on. At first, those faces.
    pub supports: [Support; 2],
    pub section: Section,
    /// The side of the first face.
    first: usize,
    pub tolerance: f64,
}

/// One cross-section.
#[derive(Clone, Copy, Debug)]
pub(super) struct Station {
    /// The centre of a fillet's ball, or the point of a chamfer's edge.
    pub spine: DVec3,
    pub tangent: DVec3,
    /// Where the blend meets each support, and the normal of the face or the ball there.
    pub contacts: [DVec3; 2],
    pub normals: [DVec3; 2],
}

impl Station {
    pub fn middle(&self) -> DVec3 {
        self.contacts[0].midpoint(self.contacts[1])
    }

    pub fn width(&self) -> f64 {
        self.contacts[0].distance(self.contacts[1])
    }

    /// How far its contacts are from those of another.
    pub fn gap(&self, other: &Station) -> f64 {
        self.contacts[0].distance(other.contacts[0]).max(self.contacts[1].distance(other.contacts[1]))
    }

    pub fn moved(&self, motion: &glam::DAffine3) -> Station {
        Station {
            spine: motion.transform_point3(self.spine),
            tangent: motion.transform_vector3(self.tangent),
            contacts: self.contacts.map(|point| motion.transform_point3(point)),
            normals: self.normals.map(|normal| motion.transform_vector3(normal)),
        }
    }
}

impl Track {
    pub fn new(solid: &Solid, link: Link, convex: bool, section: Section, first: FaceId) -> Track {
        let faces = link.faces(solid, convex);
        let carriers = faces.map(|face| solid[face].carrier.clone().flipped_if(!convex));
        let supports = supports(faces, &carriers);
        Track {
            faces,
            carriers,
            supports,
            section,
            first: usize::from(faces[1] == first),
            tolerance: solid.tolerance(),
        }
    }

    /// Whether a side rests on something other than the edge's own face.
    pub fn has_left(&self, side: usize) -> bool {
        self.supports[side].key() != (self.faces[side], None)
    }

    pub fn is_rolled(&self) -> bool {
        self.has_left(0) || self.has_left(1)
    }

    fn on_own_faces(&self) -> Track {
        Track { supports: supports(self.faces, &self.carriers), ..self.clone() }
    }

    /// A fillet's surface depends on its supports alone. A chamfer's is measured from its edge too.
    pub fn has_surface_of(&self, other: &Track) -> bool {
        (0..2).all(|side| self.supports[side].key() == other.supports[side].key())
            && (self.faces == other.faces || matches!(self.section, Section::Round(_)))
    }

    /// The signed distance of the spine from both carriers.
    pub fn level(&self) -> f64 {
        match self.section {
            Section::Round(radius) => -radius,
            Section::Flat(..) => 0.0,
        }
    }

    /// The sine of the angle between the edge's faces, beside a point.
    pub fn sharpness(&self, near: DVec3) -> f64 {
        self.carriers[0].normal(near).cross(self.carriers[1].normal(near)).length()
    }

    /// Whether the faces of the next edge meet those of this one at an angle, at their common vertex.
    pub fn kinks_into(&self, next: &Track, vertex: DVec3) -> bool {
        (0..2).any(|side| self.carriers[side].normal(vertex).distance(next.carriers[side].normal(vertex)) > TANGENT)
    }

    /// The point of the blend that is a share of the way across a station, from side 0.
    pub fn across(&self, station: &Station, share: f64) -> DVec3 {
        let Section::Round(radius) = self.section else { return station.contacts[0].lerp(station.contacts[1], share) };
        let [from, to] = station.normals;
        let angle = angles::between(from, to) * share;
        // The ball misses its contacts by what a search leaves, and a rim must lie on its face to within a hair.
        let [first, second] = [0, 1].map(|side| station.contacts[side] - station.normals[side] * radius);
        first.lerp(second, share) + (from * libm::cos(angle) + station.tangent.cross(from) * libm::sin(angle)) * radius
    }

    /// The inverse of [`Self::across`].
    pub fn share(&self, station: &Station, point: DVec3) -> f64 {
        let [from, to] = station.contacts;
        let Section::Round(_) = self.section else { return (point - from).dot(to - from) / from.distance_squared(to) };
        let axis = Axis { origin: station.spine, direction: station.tangent };
        let whole = axis.angle_between(from, to);
        0.5 + axis.angle_between(station.middle(), point) / whole
    }

    /// The cross-section at a point of the edge, or of one of its chords. None if the blend has no room there.
    pub fn station(&self, near: DVec3) -> Option<Station> {
        let Section::Round(radius) = self.section else { return self.chamfer(near) };
        let normals = self.carriers.each_ref().map(|carrier| carrier.normal(near));
        let (mut start, mut place) = (flat_centre(near, normals, radius), Place::Through(near));
        // Off the edge's faces, sections can swing so fast that their planes cross the edge out of order.
        if let Some(own) = self.is_rolled().then(|| self.on_own_faces().station(near)).flatten() {
            (start, place) = (own.spine, Place::Abreast(Axis { origin: own.spine, direction: own.tangent }));
        }
        let carriers = self.supports.each_ref().map(|support| &support.carrier);
        let centre = Meeting { carriers: &carriers, level: -radius, tolerance: self.tolerance }.crossing(start);
        let direct = centre.and_then(|it| self.fillet(place, (it, self.normals_at(it, near)), radius));
        // The ball may also touch both supports on their far sides, and then it runs the other way.
        let is_onward = |station: &Station| station.tangent.dot(normals[0].cross(normals[1])) > 0.0;
        direct.filter(is_onward).or_else(|| self.grown(near, normals, radius).filter(is_onward))
    }

    /// The cross-section of a ball that is too large for the curvature of a support, found by growing a small one.
    fn grown(&self, near: DVec3, normals: [DVec3; 2], radius: f64) -> Option<Station> {
        let least = radius * GROWTH[0];
        let smallest = self.fillet(Place::Through(near), (flat_centre(near, normals, least), normals), least)?;
        GROWTH[1..].iter().try_fold(smallest, |last, share| {
            let touches = [0, 1].map(|side| Touch { point: last.contacts[side], normal: last.normals[side] });
            self.roll(Place::Through(near), touches, radius * share)
        })
    }

    /// The cross-section whose plane holds a point, found from one nearby.
    pub fn station_through(&self, point: DVec3, mut station: Station) -> Option<Station> {
        if let Section::Round(radius) = self.section {
            return self.fillet(Place::Through(point), (station.spine, station.normals), radius);
        }
        // The secant method, along the edge.
        let ahead = |station: &Station| (point - station.spine).dot(station.tangent);
        let mut gain = 1.0;
        for _ in 0..12 {
            let stride = ahead(&station) * gain;
            if stride.abs() < INNER_CONVERGED * self.tolerance {
                break;
            }
            let next = self.chamfer(station.spine + station.tangent * stride)?;
            gain = (stride / (ahead(&station) - ahead(&next))).clamp(1.0 / MOST_GAIN, MOST_GAIN);
            station = next;
        }
        Some(station)
    }

    /// The cross-section of a ball whose centre is known. `near` chooses one where the spine turns on the spot.
    pub fn station_about(&self, spine: DVec3, near: DVec3) -> Option<Station> {
        let normals = self.normals_at(spine, near);
        let contacts = normals.map(|it| spine - it * self.level());
        Some(Station { spine, tangent: tangent(normals)?, contacts, normals })
    }

    fn normals_at(&self, centre: DVec3, near: DVec3) -> [DVec3; 2] {
        let aside = (near - centre).normalize_or_zero() * PROBE_STEP * self.tolerance;
        self.supports.each_ref().map(|Support { carrier, .. }| {
            // A ball as large as the cylinder that it rolls in has its centre on the axis, where there is no normal.
            let on_axis = carrier.normal(centre + aside).dot(carrier.normal(centre - aside)) < NORMAL_JUMP;
            carrier.normal(if on_axis { centre.midpoint(near) } else { centre })
        })
    }

    /// The guess is a centre, and the normals at which that ball touches.
    fn fillet(&self, place: Place, (centre, normals): (DVec3, [DVec3; 2]), radius: f64) -> Option<Station> {
        let guess = |side: usize| self.supports[side].touch(centre + normals[side] * radius, centre, self.tolerance);
        self.roll(place, [guess(0)?, guess(1)?], radius)
    }

    fn roll(&self, place: Place, guess: [Touch; 2], radius: f64) -> Option<Station> {
        let ball = Ball { supports: &self.supports, radius, tolerance: self.tolerance };
        let touches = ball.at(place, guess)?;
        let (contacts, normals) = (touches.map(|it| it.point), touches.map(|it| it.normal));
        let tangent = normals[0].cross(normals[1]).try_normalize()?;
        Some(Station { spine: ball.centre(touches[0]), tangent, contacts, normals })
    }

    fn chamfer(&self, near: DVec3) -> Option<Station> {
        let Section::Flat(length, setback) = self.section else { return None };
        let carriers = self.carriers.each_ref();
        let spine = Meeting { carriers: &carriers, level: 0.0, tolerance: self.tolerance }.crossing(near)?;
        let normals = carriers.map(|carrier| carrier.normal(spine));
        let (tangent, own, other) = (tangent(normals)?, self.first, 1 - self.first);
        let inward = [normals[0].cross(tangent), tangent.cross(normals[1])];
        let mut contacts = [self.set_back(own, spine, tangent, inward[own] * length)?; 2];
        contacts[other] = match setback {
            Setback::Length(second) => self.set_back(other, spine, tangent, inward[other] * second)?,
            Setback::Angle(angle) => self.slope_down(contacts[own], spine, tangent, angle)?,
        };
        let normals = [0, 1].map(|side| self.supports[side].carrier.normal(contacts[side]));
        Some(Station { spine, tangent, contacts, normals })
    }

    /// Where a line meets the second support that leaves the first at `start`, toward the edge and down by an angle.
    fn slope_down(&self, start: DVec3, edge: DVec3, tangent: DVec3, angle: f64) -> Option<DVec3> {
        let up = self.supports[self.first].carrier.normal(start).reject_from_normalized(tangent).try_normalize()?;
        let along = (edge - start).reject_from_normalized(up).try_normalize()?;
        let direction = along * libm::cos(angle) - up * libm::sin(angle);
        let mut point = start + direction * start.distance(edge);
        for _ in 0..20 {
            let probe = self.supports[1 - self.first].carrier.probe(point);
            let stride = -probe.distance / Some(probe.normal.dot(direction)).filter(|&it| it > TOO_SHALLOW)?;
            point += direction * stride;
            if stride.abs() < CONVERGED * self.tolerance {
                return Some(point);
            }
        }
        None
    }

    /// The point of a support, in the plane square to the edge, that is as far from the edge as `guess` is long.
    fn set_back(&self, side: usize, edge: DVec3, tangent: DVec3, guess: DVec3) -> Option<DVec3> {
        let mut point = edge + guess;
        for _ in 0..20 {
            let (probe, (away, length)) =
                (self.supports[side].carrier.probe(point), (point - edge).normalize_and_length());
            let mut step = Step::default();
            step.require(tangent, (edge - point).dot(tangent), 0.0);
            step.require(probe.normal, -probe.distance, 0.0);
            step.require(away, guess.length() - length, 0.0);
            point += step.vector;
            if step.vector.length() < CONVERGED * self.tolerance {
                return Some(point);
            }
        }
        None
    }
}

fn supports(faces: [FaceId; 2], carriers: &[Carrier; 2]) -> [Support; 2] {
    [0, 1].map(|side| Support { face: faces[side], carrier: carriers[side].clone(), brink: None })
}

/// The centre of a ball between two planes through a point.
fn flat_centre(point: DVec3, [first, second]: [DVec3; 2], radius: f64) -> DVec3 {
    point - (first + second) * radius / (1.0 + first.dot(second))
}

fn tangent([first, second]: [DVec3; 2]) -> Option<DVec3> {
    let (tangent, sine) = first.cross(second).normalize_and_length();
    (sine > TOO_SHALLOW).then_some(tangent)
}
