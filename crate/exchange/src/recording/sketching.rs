//! What the macros of both programs do to a sketch.

use glam::DVec2;
use namesake_formats::{Error, number};
use namesake_model::history::{Curve, FeatureKind, Line, Shape, Sketch};

use super::Recording;
use crate::tolerance::{ON_LINE, SAME_DIMENSION};

pub fn arc_point(center: DVec2, radius: f64, angle: f64) -> DVec2 {
    (center + radius * DVec2::new(libm::cos(angle), libm::sin(angle))).map(number::tidy)
}

impl Recording<'_> {
    pub fn sketch(&self, name: &str) -> Option<&Sketch> {
        if let FeatureKind::Sketch(sketch) = &self.feature(name)?.kind { Some(sketch) } else { None }
    }

    pub fn curve(&self, sketch: &str, name: &str) -> Option<&Curve> {
        self.sketch(sketch)?.curves.iter().rfind(|curve| curve.name == name)
    }

    pub fn edit_sketch(&mut self, name: &str, line: Line, change: impl Fn(&mut Sketch)) -> Result<(), Error> {
        self.edit(name, line, |entry| {
            if let FeatureKind::Sketch(sketch) = &mut entry.feature.kind {
                change(sketch);
            }
        })
    }

    pub fn edit_curve(
        &mut self,
        sketch: &str,
        name: &str,
        line: Line,
        change: impl Fn(&mut Curve),
    ) -> Result<(), Error> {
        self.edit_sketch(sketch, line, |it| {
            it.curves.iter_mut().rfind(|it| it.name == name).into_iter().for_each(&change)
        })
    }

    /// Macro XML has no construction curves, so these leave the sketch. An axis is out of the profile already.
    pub fn set_construction(&mut self, sketch: &str, curve: &Curve, on: bool, line: Line) -> Result<(), Error> {
        self.edit_sketch(sketch, line, |sketch| {
            match sketch.curves.iter().rposition(|other| other.name == curve.name) {
                Some(at) if on && !matches!(sketch.curves[at].shape, Shape::Centerline { .. }) => {
                    sketch.curves.remove(at);
                }
                None if !on => sketch.curves.push(curve.clone()),
                _ => {}
            }
        })
    }

    /// Makes a line the last centerline of a revolve's sketch. That is part of making the revolve, and no modification.
    pub fn set_axis(&mut self, revolve: &str, sketch: &str, ends: [DVec2; 2], line: Line) -> Result<(), Error> {
        let [start, end] = ends.map(|point| point.map(number::tidy));
        let Some(own) = self.sketch(sketch) else { return Ok(()) };
        let (from, to) = own.centerline().unwrap_or((DVec2::ZERO, DVec2::Y));
        let along = (to - from).normalize_or_zero();
        if along.dot(end - start) > 0.0 && [start, end].iter().all(|&it| along.perp_dot(it - from).abs() < ON_LINE) {
            return Ok(());
        }
        let shares_it = |entry: &super::Entry| {
            entry.feature.name != revolve
                && matches!(&entry.feature.kind, FeatureKind::Revolve(it) if it.profile.entity == sketch)
        };
        if self.entries.iter().any(shares_it) {
            return self.fail(revolve, line, "macro XML cannot turn one sketch about two axes".into());
        }
        let curve = Curve { line, ..Curve::new(&*self.next_name("Axis"), Shape::Centerline { start, end }) };
        let modifying = std::mem::replace(&mut self.modifying, true);
        self.edit_sketch(sketch, line, |sketch| sketch.curves.push(curve.clone()))?;
        self.modifying = modifying;
        Ok(())
    }

    /// Sets a dimension of a sketch. Its `target` is a sketch and a curve, if it is the length or size of one curve;
    /// a circle's radius is the value times `to_radius`. Any other change would need a constraint solver.
    pub fn set_dimension(
        &mut self,
        target: Option<(&str, &str)>,
        value: f64,
        to_radius: f64,
        line: Line,
    ) -> Result<(), Error> {
        let drawn =
            match target.and_then(|(sketch, name)| Some((sketch, name, self.curve(sketch, name)?.shape.clone()))) {
                Some((sketch, name, Shape::Circle { center, .. })) => {
                    let radius = value * to_radius;
                    return self.edit_curve(sketch, name, line, |curve| curve.shape = Shape::Circle { center, radius });
                }
                Some((.., Shape::Line { start, end } | Shape::Centerline { start, end })) => Some(start.distance(end)),
                Some((.., Shape::Arc { center, start, .. })) => Some(center.distance(start)),
                _ => None,
            };
        if !drawn.is_some_and(|drawn| (drawn - value).abs() < SAME_DIMENSION) {
            let message = "this dimension may move the sketch's curves; with no solver, they stay as they were drawn";
            self.warn(line, message);
        }
        Ok(())
    }
}
