//! What the features that carry a sketch share, with the revolve and the sweep.

use std::borrow::Cow;
use std::sync::Arc;

use glam::DVec2;
use namesake_solid::tolerance::ROUNDING;
use namesake_solid::{Curve, CurveError, Form, Frame, Operation, Path, Profile, SolidError};

use super::build::{Builder, Failure, fail};
use super::lookup::short;
use super::step::Seed;
use crate::history::{Boolean, Revolve, Selection, Shape, Sketch, Sweep};
use crate::naming::{BasicName, Cap, Kind};

/// A sketch that was built.
pub(super) struct Placed<'a> {
    name: &'a str,
    sketch: Cow<'a, Sketch>,
    pub frame: Frame,
    pub mirrored: bool,
}

impl<'a> Builder<'a> {
    pub(super) fn revolve(&mut self, revolve: &Revolve) -> Result<(), Failure> {
        let placed = self.placed(&revolve.profile, "profile")?;
        let (start, end) = placed.sketch.centerline().unwrap_or((DVec2::ZERO, DVec2::Y));
        if start == end {
            return fail(format!("the centerline of {} has no length", placed.name));
        }
        let (angle, back) = (revolve.start_angle.to_radians(), revolve.end_angle.to_radians());
        if (angle + back).abs() < ROUNDING {
            return fail("it turns through no angle");
        }
        let (angle, back) = if revolve.flip { (back, angle) } else { (angle, back) };
        let form = Form::Revolution { profile: placed.profile()?, axis: [start, end], angle, back };
        self.carry(revolve.boolean, form, &placed, Kind::Revolve, placed.sides(self.name, Kind::Revolve))
    }

    pub(super) fn sweep(&mut self, sweep: &Sweep) -> Result<(), Failure> {
        let (placed, guide) = (self.placed(&sweep.profile, "profile")?, self.placed(&sweep.guide, "guide")?);
        let path = Arc::new(Path::new(&guide.curves()).map_err(|error| guide.explain(error))?);
        let path_frame = guide.frame.moved(&placed.frame.placement().inverse());
        let form = Form::Sweep { profile: placed.profile()?, path, path_frame };
        // Each pair of curves makes a face, of two triangles at least.
        if 2 * guide.sketch.curves.len() * placed.sketch.curves.len() > crate::limits::TRIANGLES {
            return Err(SolidError::TooManyTriangles.into());
        }
        let pairs = guide.sketch.profile().flat_map(|along| placed.sketch.profile().map(move |curve| (curve, along)));
        let sides = pairs
            .map(|(curve, along)| BasicName::sweep_side(self.name, placed.name, &curve.name, guide.name, &along.name));
        self.carry(sweep.boolean, form, &placed, Kind::Sweep, sides.collect())
    }

    pub(super) fn carry(
        &mut self,
        boolean: Boolean,
        form: Form,
        placed: &Placed,
        kind: Kind,
        sides: Vec<BasicName>,
    ) -> Result<(), Failure> {
        let seed = self.seed(boolean, form, placed, kind, sides);
        self.apply(vec![seed])
    }

    /// Also gives the step its sketch's frame.
    pub(super) fn seed(
        &mut self,
        boolean: Boolean,
        form: Form,
        placed: &Placed,
        kind: Kind,
        sides: Vec<BasicName>,
    ) -> Seed {
        let caps = [Cap::Start, Cap::End].map(|cap| BasicName::cap(self.name, kind, cap));
        // A cut with nothing to cut becomes the body.
        let cuts = boolean == Boolean::Cut && !self.model.body().is_empty();
        let operation = if cuts { Operation::Cut } else { Operation::Add };
        (self.frame, self.mirrored) = (Some(placed.frame), placed.mirrored);
        Seed { operation, form, frame: placed.frame, names: caps.into_iter().chain(sides).collect() }
    }

    pub(super) fn placed(&self, selection: &Selection, role: &str) -> Result<Placed<'a>, Failure> {
        if selection.is_topological() {
            return fail(format!("its {role} must be a sketch, not a face or an edge"));
        }
        let (feature, step) = self.earlier(selection, role)?;
        match (self.replay.position(&feature.name).and_then(|at| self.replay.sketch(at)), step.frame) {
            (Some(sketch), _) if !sketch.profile().all(|curve| curve.shape.is_plain()) => {
                fail(format!("its {role} {} has an ellipse or a spline, which is not supported", feature.name))
            }
            (Some(sketch), Some(frame)) => Ok(Placed { name: &feature.name, sketch, frame, mirrored: step.mirrored }),
            _ => fail(format!("its {role} {} is not a sketch", feature.name)),
        }
    }
}

impl Placed<'_> {
    fn curves(&self) -> Vec<Curve> {
        let curves = self.sketch.profile().map(|curve| match curve.shape {
            Shape::Line { start, end } | Shape::Centerline { start, end } => Curve::Line { start, end },
            Shape::Circle { center, radius } => Curve::Circle { centre: center, radius },
            Shape::Arc { center, start, end, .. } => Curve::Arc { centre: center, start, end },
            _ => Curve::Line { start: DVec2::NAN, end: DVec2::NAN },
        });
        curves.collect()
    }

    pub(super) fn profile(&self) -> Result<Arc<Profile>, Failure> {
        Profile::new(&self.curves()).map(Arc::new).map_err(|error| self.explain(error))
    }

    pub(super) fn sides(&self, feature: &str, kind: Kind) -> Vec<BasicName> {
        self.sketch.profile().map(|curve| BasicName::side(feature, kind, self.name, &curve.name)).collect()
    }

    fn explain(&self, error: CurveError) -> Failure {
        let name = |index: usize| self.sketch.profile().nth(index).map_or("", |curve| &curve.name);
        let (sketch, place) = (self.name, |at: DVec2| format!("({}, {})", short(at.x), short(at.y)));
        Failure(match error {
            CurveError::Empty => format!("{sketch} has no lines, arcs or circles"),
            CurveError::TooMany => SolidError::TooManyTriangles.to_string(),
            CurveError::Degenerate(curve) => format!("{} of {sketch} has no size, or encloses nothing", name(curve)),
            CurveError::Lopsided(curve) => {
                format!("the ends of {} in {sketch} are at different distances from its centre", name(curve))
            }
            CurveError::Open { curve, at } => {
                format!("the profile {sketch} is open: nothing joins {} at {}", name(curve), place(at))
            }
            CurveError::Branch { curve, at } => {
                format!("{sketch} branches where {} meets two other curves at {}", name(curve), place(at))
            }
            CurveError::Crossing(a, b) => format!("{} crosses {} in {sketch}", name(a), name(b)),
            CurveError::Apart(curve) => {
                format!("the guide {sketch} is not one chain: {} is apart from the rest", name(curve))
            }
        })
    }
}
