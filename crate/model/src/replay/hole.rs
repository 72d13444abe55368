//! Holes: an outline of radii and depths, revolved about the normal of a face.

use std::f64::consts::TAU;
use std::sync::Arc;

use glam::{DVec2, DVec3};
use namesake_solid::{Curve, Entity, Form, Frame, Operation, Profile, SolidError};

use super::build::{Builder, Failure, fail, positive};
use super::lookup::short;
use super::step::Seed;
use crate::history::{Hole, HoleShape};
use crate::naming::{BasicName, Cap, Kind};

impl Builder<'_> {
    pub(super) fn hole(&mut self, hole: &Hole) -> Result<(), Failure> {
        let (origin, normal) = self.mouth(hole)?;
        let home = self.model.solid().home();
        let x = if home.x.dot(normal).abs() < 0.9 { home.x } else { home.y }.reject_from_normalized(normal).normalize();
        self.frame = Some(Frame { origin, x, y: normal.cross(x), z: normal });

        // Twice the part's diagonal leaves room for a pattern's copy that starts outside the part.
        let shape = if hole.through_all { through(hole.shape, 2.0 * self.model.solid().size()) } else { hole.shape };

        // The outline lies in a plane through the axis, with its depth along y.
        let corners: Vec<DVec2> = [DVec2::ZERO].into_iter().chain(outline(shape)?).chain([DVec2::ZERO]).collect();
        let lines = corners.windows(2).enumerate().filter(|(_, ends)| ends[0] != ends[1]);
        let part = |index: usize| match (hole.shape, index) {
            (HoleShape::Simple { .. }, 1) => "Side".into(),
            (HoleShape::Simple { .. }, 2) => "Bottom".into(),
            _ => format!("Line{index}"),
        };
        let (curves, sides): (Vec<_>, Vec<_>) = lines
            .map(|(index, ends)| {
                (Curve::Line { start: ends[0], end: ends[1] }, BasicName::hole(self.name, &part(index)))
            })
            .unzip();
        let profile = Arc::new(Profile::new(&curves).map_err(|_| SolidError::TooSmall)?);
        let caps = [Cap::Start, Cap::End].map(|cap| BasicName::cap(self.name, Kind::Hole, cap));
        self.apply(vec![Seed {
            operation: Operation::Cut,
            form: Form::Revolution { profile, axis: [DVec2::ZERO, DVec2::Y], angle: TAU, back: 0.0 },
            frame: Frame { origin, x, y: -normal, z: normal.cross(x) },
            names: caps.into_iter().chain(sides).collect(),
        }])
    }

    /// Where the hole enters its face, and the face's normal there.
    fn mouth(&self, hole: &Hole) -> Result<(DVec3, DVec3), Failure> {
        let (support, solid, mut centre) = (self.support(&hole.face)?, self.model.solid(), hole.center);
        if let Some(seat) = support.seat {
            centre = seat.motion.transform_point3(seat.was.map_or(centre, |was| was.origin));
        }
        let gap = |face| solid.distance(Entity::Face(face), centre);
        let mut face = support.faces[0];
        if solid.carrier(face).is_plane() {
            self.face_plane(&support.faces)?;
        } else {
            face = support.faces.iter().copied().min_by(|&a, &b| gap(a).total_cmp(&gap(b))).unwrap_or(face);
        }
        let carrier = solid.carrier(face);
        Ok((carrier.project(centre), carrier.normal(centre)))
    }
}

/// The hole with its narrow part this long, and no tip.
fn through(mut shape: HoleShape, length: f64) -> HoleShape {
    match &mut shape {
        HoleShape::Simple { depth, .. } => *depth = length,
        HoleShape::Counterbored { lower_depth: depth, bottom_angle, .. }
        | HoleShape::Countersunk { depth, bottom_angle, .. } => (*depth, *bottom_angle) = (length, 180.0),
    }
    shape
}

/// The corners of the hole's half section as (radius, depth), from the rim to the tip.
fn outline(shape: HoleShape) -> Result<Vec<DVec2>, Failure> {
    let corners = match shape {
        HoleShape::Simple { radius, depth } => {
            let (radius, depth) = (positive(radius, "radius")?, positive(depth, "depth")?);
            vec![(radius, 0.0), (radius, depth), (0.0, depth)]
        }
        HoleShape::Counterbored { upper_radius, upper_depth, lower_radius, lower_depth, bottom_angle } => {
            let (wide, shoulder) = (positive(upper_radius, "upper radius")?, positive(upper_depth, "upper depth")?);
            let (narrow, depth) =
                (positive(lower_radius, "lower radius")?, shoulder + positive(lower_depth, "lower depth")?);
            if narrow > wide {
                return fail(format!("its lower radius {} exceeds its upper radius {}", short(narrow), short(wide)));
            }
            let tip = depth + cone_height(narrow, bottom_angle, "bottom angle")?;
            vec![(wide, 0.0), (wide, shoulder), (narrow, shoulder), (narrow, depth), (0.0, tip)]
        }
        HoleShape::Countersunk { radius, depth, sink_radius, sink_angle, bottom_angle } => {
            let (radius, depth) = (positive(radius, "radius")?, positive(depth, "depth")?);
            if radius > sink_radius {
                return fail(format!("its radius {} exceeds its sink radius {}", short(radius), short(sink_radius)));
            }
            let sink = cone_height(sink_radius - radius, sink_angle, "sink angle")?;
            if sink > depth {
                return fail(format!("its sink is {} deep, more than its depth of {}", short(sink), short(depth)));
            }
            let tip = depth + cone_height(radius, bottom_angle, "bottom angle")?;
            vec![(if sink > 0.0 { sink_radius } else { radius }, 0.0), (radius, sink), (radius, depth), (0.0, tip)]
        }
    };
    Ok(corners.into_iter().map(DVec2::from).collect())
}

/// The height of a cone with this radius and full included angle.
fn cone_height(radius: f64, degrees: f64, what: &str) -> Result<f64, Failure> {
    match degrees {
        180.0 => Ok(0.0),
        1.0..180.0 => Ok(radius / libm::tan(degrees.to_radians() / 2.0)),
        _ => fail(format!("its {what} must be from 1 to 180 degrees, not {}", short(degrees))),
    }
}
