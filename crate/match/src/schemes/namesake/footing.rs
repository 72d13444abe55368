//! A hole or a sketch has a place of its own: its *footing*. Where a face has come apart, it stays on the piece there.

use namesake_solid::{Entity, FaceId};

use crate::seat::Sitter;
use crate::{Answer, NEW, Ruling, Trace};

/// How far each point of the feature would be from some faces of one plane, if it went with them.
fn gaps(sitter: &Sitter, old: FaceId, faces: &[Entity]) -> Vec<f64> {
    let (Some(&Entity::Face(first)), solid) = (faces.first(), sitter.stages[NEW].solid()) else { return Vec::new() };
    let gap = |point| faces.iter().map(|&face| solid.distance(face, point)).fold(f64::INFINITY, f64::min);
    sitter.footprint([old, first]).into_iter().map(gap).collect()
}

/// Of pieces that nothing else tells apart. None unless they lie in one plane, and exactly one is under the feature.
pub(super) fn among(sitter: &Sitter, old: FaceId, candidates: &[Entity], trace: &mut Trace) -> Option<Answer> {
    let (Entity::Face(first), solid) = (candidates[0], sitter.stages[NEW].solid()) else { return None };
    let plane = solid.carrier(first);
    let in_plane = |&it: &Entity| plane.distance(solid.point_on(it)).abs() <= solid.tolerance();
    if !plane.is_plane() || !candidates.iter().all(in_plane) || gaps(sitter, old, candidates).is_empty() {
        return None;
    }
    let mut left = candidates.to_vec();
    trace.sift(
        "The candidates lie in one plane, and the feature has a place of its own on it.",
        &mut left,
        ["lies under the feature", "lies elsewhere"],
        |face| gaps(sitter, old, &[face]).into_iter().any(|gap| gap <= solid.tolerance()),
    );
    (left.len() == 1).then(|| Answer::found(left, "Its walls do not decide, but the feature stands on this piece."))
}

/// Of the parts of a merged face. None if the feature stands on what was `found`, or is no nearer to another part.
pub(super) fn on_part(
    sitter: &Sitter,
    old: FaceId,
    found: &[Entity],
    parts: Vec<Vec<Entity>>,
    trace: &mut Trace,
) -> Option<Answer> {
    let gap = |part: &[Entity]| {
        let gaps = gaps(sitter, old, part);
        if gaps.is_empty() { f64::INFINITY } else { gaps.iter().sum::<f64>() / gaps.len() as f64 }
    };
    let others = parts.into_iter().filter(|part| !part.iter().all(|it| found.contains(it)));
    let (least, nearest) = others.map(|part| (gap(&part), part)).min_by(|a, b| a.0.total_cmp(&b.0))?;
    if least + sitter.stages[NEW].solid().margin() >= gap(found) {
        return None;
    }
    let mut all = [found, &nearest].concat();
    all.sort_unstable();
    all.dedup();
    trace.record("The face was merged, and has come apart. The feature goes with the part under it.", &all, |it| {
        let is_under = nearest.contains(&it);
        Ruling::new(it, is_under, if is_under { "lies under the feature" } else { "lies elsewhere" })
    });
    Some(Answer::found(nearest, "Its face has come apart, and the feature stands on this part."))
}
