//! Tool bodies: the forms that features add or cut.
//!
//! A form is a description, and is cut into facets only where it is used. So a pattern's instance gets the facets of
//! its own place, and "through all" reaches through the body as it then stands.

mod adopt;
mod carry;
mod clash;
mod conform;
mod loft;
mod motion;
mod sheet;
mod sweep;
mod swept;

use std::f64::consts::TAU;
use std::sync::Arc;

use glam::{DAffine3, DVec2, DVec3};

use self::carry::{Leg, Passage};
pub use self::loft::{Figure, Loft, LoftError, MOST_LOFT_CURVES, MOST_LOFT_SECTIONS};
pub(crate) use self::motion::Motion;
use super::facets::Facets;
use super::frame::{Axis, Frame};
use super::lump::Lump;
use super::mesh::Operation;
use super::path::Path;
use super::profile::Profile;
use super::tolerance::{OVERSHOOT, ROUNDING};
use super::{FaceId, Label, Solid, SolidError};

/// A form's faces are numbered: cap −1, cap −2, then one for each curve of the profile. A sweep repeats the curves
/// for each curve of its path. A loft lists its own sides. A copy numbers the faces as the solid does.
#[derive(Clone)]
pub enum Form {
    /// From `-back` to `depth` along `direction`, which is 1 or −1 times the frame's normal. None is "through all".
    /// The profile moves by `slant` in its plane for each unit along the normal.
    Extrusion { profile: Arc<Profile>, direction: f64, depth: Option<f64>, back: Option<f64>, slant: DVec2 },
    /// From `-back` to `angle`, in radians, about the line from `axis[0]` to `axis[1]`.
    Revolution { profile: Arc<Profile>, axis: [DVec2; 2], angle: f64, back: f64 },
    /// `path_frame` is given within the form's frame. It is left-handed in a mirror image.
    Sweep { profile: Arc<Profile>, path: Arc<Path>, path_frame: Frame },
    /// If `mirrored`, it is reflected in the plane of the form's frame.
    Loft { loft: Arc<Loft>, mirrored: bool },
    /// The solid, with its home at the form's frame. If `mirrored`, it is reflected in that frame's plane.
    Copy { solid: Arc<Solid>, mirrored: bool },
}

impl Form {
    /// Its mirror image in the plane of its frame. Every face keeps its number.
    pub fn mirrored(&self) -> Form {
        let mut form = self.clone();
        match &mut form {
            Form::Extrusion { direction, slant, .. } => (*direction, *slant) = (-*direction, -*slant),
            Form::Revolution { angle, back, .. } => (*angle, *back) = (-*angle, -*back),
            Form::Sweep { path_frame, .. } => *path_frame = path_frame.moved(&Frame::WORLD.reflection()),
            Form::Loft { mirrored, .. } | Form::Copy { mirrored, .. } => *mirrored ^= true,
        }
        form
    }
}

/// A form at a place in the part.
#[derive(Clone)]
pub struct PlacedForm {
    pub form: Form,
    pub frame: Frame,
    /// The label of face 0. The others follow it.
    pub first_label: Label,
}

/// Forms that are all added, or all cut.
#[derive(Clone)]
pub struct Tool {
    pub operation: Operation,
    pub forms: Vec<PlacedForm>,
}

impl PlacedForm {
    /// One closed lump for each region, in the coordinates of `body`.
    pub(super) fn lumps(&self, body: &Solid) -> Result<Vec<Lump>, SolidError> {
        let frame = self.frame.moved(&body.home.placement().inverse());
        let adopted = |lumps: Vec<Lump>| lumps.into_iter().map(|lump| lump.on_carriers_of(body)).collect();
        let (profile, passage) = match &self.form {
            Form::Extrusion { profile, direction, depth, back, slant } => {
                (profile, extrusion(frame, frame.direction(slant.extend(1.0)) * direction, [*back, *depth], body)?)
            }
            Form::Revolution { profile, axis, angle, back } => {
                (profile, revolution(profile, frame, *axis, *angle, *back)?)
            }
            Form::Sweep { profile, path, path_frame } => {
                (profile, sweep::passage(profile, frame, path, path_frame.moved(&frame.placement()))?)
            }
            Form::Loft { loft, mirrored } => {
                let frame = if *mirrored { Frame { z: -frame.z, ..frame } } else { frame };
                return Ok(adopted(loft.lumps(&frame.placement(), body, self.first_label)?));
            }
            Form::Copy { solid, mirrored } => {
                let frame = if *mirrored { Frame { z: -frame.z, ..frame } } else { frame };
                return Ok(vec![
                    solid
                        .as_lump(|face| vec![self.first_label.plus(face.0 as usize)])
                        .moved(&frame.placement())
                        .oriented(),
                ]);
            }
        };
        passage.lumps(profile, body, self.first_label).map(adopted)
    }
}

impl Solid {
    /// The solid as a tool, with these labels on each face.
    pub(crate) fn as_lump(&self, labels: impl Fn(FaceId) -> Vec<Label>) -> Lump {
        let growth = self.faces.iter().map(|face| face.growth).fold(0.0, f64::max);
        let mut lump = Lump { points: self.mesh.points().clone(), growth, ..Lump::default() };
        for face in self.faces() {
            let patch = lump.patch(self[face].carrier.clone(), labels(face));
            self.welded_triangles(face).for_each(|corners| lump.triangle(corners, patch));
        }
        lump
    }
}

impl Tool {
    /// The centre of the forms' volume, in part coordinates.
    pub fn centroid(&self, body: &Solid) -> Result<DVec3, SolidError> {
        let (mut volume, mut moment) = (0.0, DVec3::ZERO);
        for form in &self.forms {
            for part in form.lumps(body)?.iter().map(Lump::moment) {
                (volume, moment) = (volume + part.0, moment + part.1);
            }
        }
        Ok(body.home.point(moment / volume))
    }
}

fn extrusion(frame: Frame, along: DVec3, [back, depth]: [Option<f64>; 2], body: &Solid) -> Result<Passage, SolidError> {
    let resolve = |length: Option<f64>, direction: DVec3| {
        let farthest = || body.mesh.points().iter().map(|point| (point - frame.origin).dot(direction)).reduce(f64::max);
        length.or_else(|| Some(farthest()?.max(0.0) + OVERSHOOT * body.size)).ok_or(SolidError::NothingToGoThrough)
    };
    let normal = frame.z * along.dot(frame.z).signum();
    let (back, depth) = (resolve(back, -normal)?, resolve(depth, normal)?);
    let frame = frame.moved(&DAffine3::from_translation(-along * back));
    let leg = Leg { frame, motion: Motion::Shift(along * (back + depth)), group: 0 };
    Ok(Passage { legs: vec![leg], closed: false, swap_caps: false, zero: Facets::zero(frame.z) })
}

fn revolution(profile: &Profile, frame: Frame, line: [DVec2; 2], angle: f64, back: f64) -> Result<Passage, SolidError> {
    let along = (line[1] - line[0]).normalize();
    let axis = Axis { origin: frame.on_plane(line[0]), direction: frame.direction(along.extend(0.0)) };
    let offsets = profile.spans().map(|span| along.perp_dot(span.at(0.5) - line[0]));
    let on_left = offsets.max_by(|a, b| a.abs().total_cmp(&b.abs())).is_some_and(|offset| offset > 0.0);
    let total = angle + back;
    let closed = total.abs() > TAU - ROUNDING;
    let motion = match total {
        _ if closed => Motion::Turn(axis, TAU),
        ..0.0 => Motion::Turn(Axis { direction: -axis.direction, ..axis }, -total),
        _ => Motion::Turn(axis, total),
    };
    let leg = Leg { frame: frame.moved(&axis.rotation(-back)), motion, group: 0 };
    Ok(Passage { legs: vec![leg], closed, swap_caps: on_left, zero: axis.direction })
}
