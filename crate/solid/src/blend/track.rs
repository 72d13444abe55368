//! The exact cross-sections of a blend between two supports.
//!
//! A concave edge is a convex edge of the air around the part, so its carriers are flipped and one case is left.

use glam::DVec3;

use super::ball::Ball;
use super::chain::Link;
use super::support::{Support, Touch};
use super::{Section, Setback};
use crate::refine::{Meeting, Step};
use crate::tolerance::{CONVERGED, INNER_CONVERGED, MOST_GAIN, NORMAL_JUMP, PROBE_STEP, TANGENT, TOO_SHALLOW};
use crate::{Axis, Carrier, FaceId, Solid, angles};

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
        let supports = [0, 1].map(|side| Support { face: faces[side], carrier: carriers[side].clone(), brink: None });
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
        station.spine + (from * libm::cos(angle) + station.tangent.cross(from) * libm::sin(angle)) * radius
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
        let carriers = self.supports.each_ref().map(|support| &support.carrier);
        let guess = match (Meeting { carriers: &carriers, level: -radius, tolerance: self.tolerance }).crossing(near) {
            Some(centre) => (centre, self.normals_at(centre, near)),
            None => (near - (normals[0] + normals[1]) * radius / (1.0 + normals[0].dot(normals[1])), normals),
        };
        // The ball may also touch both supports on their far sides, and then it runs the other way.
        self.fillet(near, guess, radius).filter(|station| station.tangent.dot(normals[0].cross(normals[1])) > 0.0)
    }

    /// The cross-section whose plane holds a point, found from one nearby.
    pub fn station_through(&self, point: DVec3, mut station: Station) -> Option<Station> {
        if let Section::Round(radius) = self.section {
            return self.fillet(point, (station.spine, station.normals), radius);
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
    fn fillet(&self, through: DVec3, (centre, normals): (DVec3, [DVec3; 2]), radius: f64) -> Option<Station> {
        let ball = Ball { supports: &self.supports, radius, tolerance: self.tolerance };
        let guess = |side: usize| self.supports[side].touch(centre + normals[side] * radius, centre, self.tolerance);
        let touches: [Touch; 2] = ball.through(through, [guess(0)?, guess(1)?])?;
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

fn tangent([first, second]: [DVec3; 2]) -> Option<DVec3> {
    let (tangent, sine) = first.cross(second).normalize_and_length();
    (sine > TOO_SHALLOW).then_some(tangent)
}
