//! Changes one dimension of a history.

use fastrand::Rng;
use namesake_model::history::{FeatureKind, History, Shape};

use super::points_of;

/// Degrees for each millimetre of a nudge.
const DEGREES: f64 = 2.0;

#[derive(Debug)]
pub enum Nudge {
    /// The main length or angle of the feature at a step.
    Size { step: usize },
    /// The points of a sketch's lines and the centres of its circles that have this x or y.
    Wall { step: usize, axis: usize, at: f64 },
    /// A whole sketch.
    Shift { step: usize, axis: usize },
}

impl Nudge {
    pub fn random(history: &History, rng: &mut Rng) -> Option<Nudge> {
        let mut all = Vec::new();
        for (step, feature) in history.features.iter().enumerate() {
            let axis = rng.usize(..2);
            let FeatureKind::Sketch(sketch) = &feature.kind else {
                all.extend(size(&mut feature.kind.clone()).map(|_| Nudge::Size { step }));
                continue;
            };
            all.push(Nudge::Shift { step, axis });
            let corners = sketch.profile().map(|curve| match curve.shape {
                Shape::Line { start: point, .. } | Shape::Circle { center: point, .. } => Some(point[axis]),
                _ => None,
            });
            let corners = corners.collect::<Option<Vec<f64>>>().unwrap_or_default();
            all.extend(rng.choice(corners).map(|at| Nudge::Wall { step, axis, at }));
        }
        rng.choice(all)
    }

    pub fn apply(&self, history: &History, by: f64) -> History {
        let mut history = history.clone();
        let (step, axis, only) = match *self {
            Nudge::Size { step } => {
                let (value, rate) = size(&mut history.features[step].kind).unwrap();
                *value = (*value + by * rate).abs().copysign(*value);
                return history;
            }
            Nudge::Wall { step, axis, at } => (step, axis, Some(at)),
            Nudge::Shift { step, axis } => (step, axis, None),
        };
        let FeatureKind::Sketch(sketch) = &mut history.features[step].kind else { unreachable!() };
        for curve in &mut sketch.curves {
            let stays = only.is_some() && matches!(curve.shape, Shape::Centerline { .. });
            let points = if stays { Vec::new() } else { points_of(&mut curve.shape) };
            points.into_iter().filter(|it| only.is_none_or(|at| it[axis] == at)).for_each(|it| it[axis] += by);
        }
        history
    }
}

/// A feature's main number, and by how much it changes for a millimetre.
fn size(kind: &mut FeatureKind) -> Option<(&mut f64, f64)> {
    match kind {
        FeatureKind::Extrude(it) => match &mut it.stop {
            Some(stop) => Some((&mut stop.offset, 0.2)),
            None => (!it.start.through_all).then_some((&mut it.start.depth, 1.0)),
        },
        FeatureKind::Revolve(it) if it.start_angle + it.end_angle < 300.0 => Some((&mut it.start_angle, DEGREES)),
        FeatureKind::OffsetPlane(it) => Some((&mut it.distance, 1.0)),
        FeatureKind::RectangularPattern(it) => Some((&mut it.column_spacing, 0.5)),
        FeatureKind::CircularPattern(it) => Some((&mut it.step, 1.0)),
        FeatureKind::Fillet(it) => Some((&mut it.radius, 0.1)),
        FeatureKind::Chamfer(it) if it.slope.is_some() => Some((&mut it.length, 0.1)),
        FeatureKind::Shell(it) => {
            Some((if it.inner_thickness > 0.0 { &mut it.inner_thickness } else { &mut it.outer_thickness }, 0.1))
        }
        FeatureKind::Draft(it) => Some((&mut it.angle, 0.5)),
        FeatureKind::OffsetFaces(it) => Some((&mut it.thickness, 0.2)),
        _ => None,
    }
}
