//! Tells whether one history is the other with a coordinate negated throughout: a left-hand version, or a half turn.
//!
//! Taken one by one, a symmetric sketch would seem to be redrawn in place, and two like bosses to trade their names.

use glam::DVec3;
use namesake_model::history::{Feature, FeatureKind, History};

use super::likeness::{Indexed, Sort, is_body};

/// The signs of x, y and z.
const FLIPS: [[f64; 3]; 6] =
    [[-1.0, 1.0, 1.0], [1.0, -1.0, 1.0], [1.0, 1.0, -1.0], [-1.0, -1.0, 1.0], [-1.0, 1.0, -1.0], [1.0, -1.0, -1.0]];

pub(super) fn is_mirrored(histories: [&History; 2]) -> bool {
    let [old, new] = histories.map(|it| &it.features);
    let pairs = || old.iter().zip(new);
    // One changed feature is read well enough by itself.
    if old.len() != new.len()
        || pairs().filter(|(a, b)| a != b).nth(1).is_none()
        || pairs().any(|(a, b)| Sort::of(a) != Sort::of(b))
    {
        return false;
    }
    let histories = histories.map(Indexed::new);
    let near = 2.0 * Indexed::cell(&histories);
    let bodies: Vec<[Vec<DVec3>; 2]> = pairs()
        .filter(|(a, b)| is_body(a) && !(a == b && matches!(a.kind, FeatureKind::Hole(_))))
        .map(|(a, b)| [points(&histories[0], a), points(&histories[1], b)])
        .collect();
    let fits = |signs: DVec3| {
        let is_image = |[was, is]: &[Vec<DVec3>; 2]| {
            was.len() == is.len() && was.iter().zip(is).all(|(a, b)| (a * signs).distance(*b) <= near)
        };
        bodies.iter().all(is_image)
    };
    let has_moved = |[was, is]: &[Vec<DVec3>; 2]| was.iter().any(|a| is.iter().all(|b| a.distance(*b) > near));
    FLIPS.into_iter().map(DVec3::from).any(fits) && bodies.iter().any(has_moved)
}

/// A hole's centre, or a point for each curve of a profile.
fn points(history: &Indexed, feature: &Feature) -> Vec<DVec3> {
    match &feature.kind {
        FeatureKind::Hole(hole) => vec![hole.center],
        _ => history.strokes(feature).iter().flatten().map(|(stroke, frame)| frame.on_plane(stroke.middle)).collect(),
    }
}
