//! What the writers of both programs' macros must leave out or spell out.

use std::borrow::Cow;

use glam::DVec2;
use namesake_formats::Warnings;
use namesake_model::history::{Curve, Feature, FeatureKind, History, Revolve, Shape, Sketch};
use namesake_model::replay::{Outcome, Step};

/// Only what we have built can be written, since its selections and frames come from the model.
pub(super) fn is_exported(feature: &Feature, step: &Step, warnings: &mut Warnings) -> bool {
    let Feature { name, line, kind, .. } = feature;
    match step.outcome {
        Outcome::Suppressed => warnings.add(*line, format!("{name} is suppressed, and is left out")),
        Outcome::Failed => warnings.add(*line, format!("{} It is left out", step.message)),
        _ => {}
    }
    match kind {
        FeatureKind::Sketch(sketch) if step.is_built() && !sketch.constraints.is_empty() => {
            warnings.add(*line, format!("the {} constraints of {name} are left out", sketch.constraints.len()));
        }
        _ => {}
    }
    step.is_built()
}

/// Macro XML turns a sketch with no centerline about its y axis. Other programs need that axis drawn.
pub fn with_explicit_axis<'a>(history: &History, name: &str, sketch: &'a Sketch) -> Cow<'a, Sketch> {
    let turns_it = |feature: &Feature| matches!(&feature.kind, FeatureKind::Revolve(it) if it.profile.entity == name);
    let mut sketch = Cow::Borrowed(sketch);
    if sketch.centerline().is_none() && history.features.iter().any(turns_it) {
        sketch.to_mut().curves.push(Curve::new("", Shape::Centerline { start: DVec2::ZERO, end: DVec2::Y * 10.0 }));
    }
    sketch
}

/// A revolve's right-handed and left-handed angles, which together make no more than a turn.
pub fn angles(revolve: &Revolve) -> [f64; 2] {
    match *revolve {
        Revolve { start_angle, end_angle, .. } if start_angle + end_angle >= 360.0 => [360.0, 0.0],
        Revolve { start_angle, end_angle, flip: true, .. } => [end_angle, start_angle],
        Revolve { start_angle, end_angle, .. } => [start_angle, end_angle],
    }
}
