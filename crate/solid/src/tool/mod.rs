//! Tool bodies: the shapes that features add or cut.
//!
//! A shape is a description, and is cut into facets only where it is used. So a pattern's instance gets the facets of
//! its own place, and "through all" reaches through the body as it then stands.

mod carry;
mod skewed;
mod sweep;

use std::f64::consts::TAU;
use std::sync::Arc;

use glam::{DAffine3, DVec2, DVec3};

use self::carry::{Leg, Motion, Passage};
use super::facets::Facets;
use super::frame::{Axis, Frame};
use super::mesh::Operation;
use super::profile::{Path, Profile};
use super::shell::Shell;
use super::{Label, Solid, SolidError};

/// A shape's faces are numbered: cap −1, cap −2, then one for each curve of the profile. A sweep repeats the curves
/// for each curve of its path. A copy numbers the faces as the solid does.
#[derive(Clone)]
pub enum Form {
    /// From `-back` to `depth` along `direction`, which is 1 or −1 times the frame's normal. None is "through all".
    Extrusion { profile: Arc<Profile>, direction: f64, depth: Option<f64>, back: Option<f64> },
    /// From `-back` to `angle`, in radians, about the line from `axis[0]` to `axis[1]`.
    Revolution { profile: Arc<Profile>, axis: [DVec2; 2], angle: f64, back: f64 },
    /// `path_frame` is given within the shape's frame.
    Sweep { profile: Arc<Profile>, path: Arc<Path>, path_frame: Frame },
    /// The solid, with its home at the shape's frame.
    Copy(Arc<Solid>),
}

/// A form at a place in the part.
#[derive(Clone)]
pub struct Shape {
    pub form: Form,
    pub frame: Frame,
    /// The label of face 0. The others follow it.
    pub first_label: Label,
}

/// Shapes that are all added, or all cut.
#[derive(Clone)]
pub struct Tool {
    pub operation: Operation,
    pub shapes: Vec<Shape>,
}

impl Shape {
    /// One closed shell for each region, in the coordinates of `body`.
    pub(super) fn shells(&self, body: &Solid) -> Result<Vec<Shell>, SolidError> {
        let frame = self.frame.moved(&body.home.placement().inverse());
        let (profile, passage) = match &self.form {
            Form::Extrusion { profile, direction, depth, back } => {
                (profile, extrusion(frame, frame.z * direction, [*back, *depth], body)?)
            }
            Form::Revolution { profile, axis, angle, back } => {
                (profile, revolution(profile, frame, *axis, *angle, *back)?)
            }
            Form::Sweep { profile, path, path_frame } => {
                (profile, sweep::passage(profile, frame, path, path_frame.moved(&frame.placement()))?)
            }
            Form::Copy(solid) => {
                return Ok(vec![solid.as_shell(self.first_label).moved(&frame.placement())]);
            }
        };
        passage.shells(profile, body.facets, self.first_label)
    }
}

impl Solid {
    /// The solid as a tool, with one label for each face.
    fn as_shell(&self, first_label: Label) -> Shell {
        let mut shell = Shell { points: self.mesh.points().to_vec(), ..Shell::default() };
        for face in self.faces() {
            let patch = shell.patch(self[face].carrier.clone(), [first_label.plus(face.0 as usize)]);
            self.welded_triangles(face).for_each(|corners| shell.triangle(corners, patch));
        }
        shell
    }
}

impl Tool {
    /// The centre of the shapes' volume, in part coordinates.
    pub fn centroid(&self, body: &Solid) -> Result<DVec3, SolidError> {
        let (mut volume, mut moment) = (0.0, DVec3::ZERO);
        for shape in &self.shapes {
            for part in shape.shells(body)?.iter().map(Shell::moment) {
                (volume, moment) = (volume + part.0, moment + part.1);
            }
        }
        Ok(body.home.point(moment / volume))
    }
}

fn extrusion(frame: Frame, along: DVec3, [back, depth]: [Option<f64>; 2], body: &Solid) -> Result<Passage, SolidError> {
    let resolve = |length: Option<f64>, direction: DVec3| {
        let farthest = || body.mesh.points().iter().map(|point| (point - frame.origin).dot(direction)).reduce(f64::max);
        length.or_else(|| Some(farthest()?.max(0.0) + 0.01 * body.size)).ok_or(SolidError::NothingToGoThrough)
    };
    let (back, depth) = (resolve(back, -along)?, resolve(depth, along)?);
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
    let closed = total.abs() > TAU - 1e-9;
    let motion = match total {
        _ if closed => Motion::Turn(axis, TAU),
        ..0.0 => Motion::Turn(Axis { direction: -axis.direction, ..axis }, -total),
        _ => Motion::Turn(axis, total),
    };
    let leg = Leg { frame: frame.moved(&axis.rotation(-back)), motion, group: 0 };
    Ok(Passage { legs: vec![leg], closed, swap_caps: on_left, zero: axis.direction })
}
