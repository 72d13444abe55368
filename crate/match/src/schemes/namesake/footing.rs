//! A hole or a sketch has a place of its own. Of pieces that nothing else tells apart, it stands on the one there.

use glam::DVec3;
use namesake_model::history::{Feature, FeatureKind, Shape};
use namesake_solid::{Entity, Frame, Solid};

use crate::{Answer, Trace};

/// None unless the candidates are faces in one plane, and exactly one lies under the feature.
pub(super) fn under(solid: &Solid, feature: &Feature, candidates: &[Entity], trace: &mut Trace) -> Option<Answer> {
    let Entity::Face(first) = candidates[0] else { return None };
    let plane = solid.carrier(first);
    let in_plane = |&it: &Entity| plane.distance(solid.point_on(it)).abs() <= solid.tolerance();
    let places: Vec<DVec3> = places(feature)?.into_iter().map(|point| plane.project(point)).collect();
    if !plane.is_plane() || !candidates.iter().all(in_plane) {
        return None;
    }
    let mut left = candidates.to_vec();
    trace.sift(
        "The candidates lie in one plane, and the feature has a place of its own on it.",
        &mut left,
        ["lies under the feature", "lies elsewhere"],
        |face| places.iter().any(|&point| solid.distance(face, point) <= solid.tolerance()),
    );
    (left.len() == 1).then(|| Answer::found(left, "Its walls do not decide, but the feature stands on this piece."))
}

/// A hole's centre, or a point of each curve of a sketch.
fn places(feature: &Feature) -> Option<Vec<DVec3>> {
    match &feature.kind {
        FeatureKind::Hole(hole) => Some(vec![hole.center]),
        FeatureKind::Sketch(sketch) => {
            let frame = sketch.frame.as_ref().and_then(|it| Frame::new(it.origin, it.x, it.y))?;
            let place = |shape: Shape| match shape {
                Shape::Circle { center, .. } => center,
                Shape::Line { start, end } | Shape::Centerline { start, end } | Shape::Arc { start, end, .. } => {
                    start.midpoint(end)
                }
            };
            Some(sketch.profile().map(|curve| frame.on_plane(place(curve.shape))).collect())
        }
        _ => None,
    }
}
