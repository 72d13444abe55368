//! The exact cross-sections of a blend between two carriers.
//!
//! A concave edge is a convex edge of the air around the part, so its carriers are flipped and one case is left.

use glam::DVec3;

use super::chain::Link;
use super::{Section, Setback};
use crate::refine::{Meeting, Step};
use crate::tolerance::{CONVERGED, NORMAL_JUMP, PROBE_STEP, TOO_SHALLOW};
use crate::{Carrier, FaceId, Solid};

#[derive(Clone, Debug)]
pub(super) struct Track {
    pub faces: [FaceId; 2],
    /// Their normals point away from the corner that the blend takes. The track runs along their cross product.
    pub carriers: [Carrier; 2],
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
    /// Where the blend meets each carrier, and the carrier's normal there.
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
        Track { faces, carriers, section, first: usize::from(faces[1] == first), tolerance: solid.tolerance() }
    }

    /// The signed distance of the spine from both carriers.
    pub fn level(&self) -> f64 {
        match self.section {
            Section::Round(radius) => -radius,
            Section::Flat(..) => 0.0,
        }
    }

    /// The point of the spine beside a point. None if the blend has no room there.
    pub fn spine(&self, near: DVec3) -> Option<DVec3> {
        Meeting { carriers: &self.carriers.each_ref(), level: self.level(), tolerance: self.tolerance }.crossing(near)
    }

    /// The cross-section beside a point.
    pub fn station(&self, near: DVec3) -> Option<Station> {
        self.station_at(self.spine(near)?, near)
    }

    /// `near` chooses among the cross-sections at a point where the spine turns on the spot.
    pub fn station_at(&self, spine: DVec3, near: DVec3) -> Option<Station> {
        let normals = self.carriers.each_ref().map(|carrier| {
            let (normal, aside) =
                (carrier.normal(spine), (near - spine).normalize_or_zero() * PROBE_STEP * self.tolerance);
            // A ball as large as the cylinder that it rolls in has its centre on the axis, where there is no normal.
            let on_axis = carrier.normal(spine + aside).dot(carrier.normal(spine - aside)) < NORMAL_JUMP;
            if on_axis { carrier.normal(spine.midpoint(near)) } else { normal }
        });
        let (tangent, sine) = normals[0].cross(normals[1]).normalize_and_length();
        if sine < TOO_SHALLOW {
            return None;
        }
        match self.section {
            Section::Round(radius) => {
                Some(Station { spine, tangent, contacts: normals.map(|it| spine + it * radius), normals })
            }
            Section::Flat(length, setback) => {
                let (own, other) = (self.first, 1 - self.first);
                let inward = [normals[0].cross(tangent), tangent.cross(normals[1])];
                let mut contacts = [self.set_back(own, spine, tangent, inward[own] * length)?; 2];
                contacts[other] = match setback {
                    Setback::Length(second) => self.set_back(other, spine, tangent, inward[other] * second)?,
                    Setback::Angle(angle) => self.slope_down(contacts[own], spine, tangent, angle)?,
                };
                let normals = [0, 1].map(|side| self.carriers[side].normal(contacts[side]));
                Some(Station { spine, tangent, contacts, normals })
            }
        }
    }

    /// Where a line meets the second carrier that leaves the first at `start`, toward the edge and down by an angle.
    fn slope_down(&self, start: DVec3, edge: DVec3, tangent: DVec3, angle: f64) -> Option<DVec3> {
        let up = self.carriers[self.first].normal(start).reject_from_normalized(tangent).try_normalize()?;
        let along = (edge - start).reject_from_normalized(up).try_normalize()?;
        let direction = along * libm::cos(angle) - up * libm::sin(angle);
        let mut point = start + direction * start.distance(edge);
        for _ in 0..20 {
            let probe = self.carriers[1 - self.first].probe(point);
            let stride = -probe.distance / Some(probe.normal.dot(direction)).filter(|&it| it > TOO_SHALLOW)?;
            point += direction * stride;
            if stride.abs() < CONVERGED * self.tolerance {
                return Some(point);
            }
        }
        None
    }

    /// The point of a carrier, in the plane square to the edge, that is as far from the edge as `guess` is long.
    fn set_back(&self, side: usize, edge: DVec3, tangent: DVec3, guess: DVec3) -> Option<DVec3> {
        let mut point = edge + guess;
        for _ in 0..20 {
            let (probe, (away, length)) = (self.carriers[side].probe(point), (point - edge).normalize_and_length());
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
