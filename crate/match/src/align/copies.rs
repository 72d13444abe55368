//! Which copies of a pattern are the same, when the pattern is laid out the other way round.
//!
//! A copy is known by its number as long as the pattern runs as it did. If it starts from its other end, or its rows
//! and columns trade roles, the numbers mean something else.

use glam::{DVec2, DVec3};
use namesake_model::history::{Feature, FeatureKind};
use namesake_model::naming::BasicName;
use namesake_model::replay::Replay;
use rustc_hash::FxHashMap;

use super::features::Partners;
use super::figure::{PARALLEL, Stroke};
use crate::descent::{copying, start_cap, targets};
use crate::{NEW, OLD};

/// Column and row, or angle and ring. The original is `[0, 0]`.
pub(super) type Number = [u32; 2];

/// The copies of one feature in one pattern, by their steps in the new history.
pub(super) struct Copies {
    pub pattern: usize,
    pub seed: usize,
    /// The old number of each new copy that has one.
    pub was: FxHashMap<Number, Number>,
}

struct Layout<'a> {
    targets: Vec<&'a str>,
    counts: [i32; 2],
    directions: [DVec3; 2],
}

fn layout(feature: &Feature) -> Option<Layout<'_>> {
    let (counts, directions) = match &feature.kind {
        FeatureKind::RectangularPattern(it) => (
            [it.columns, it.rows],
            [it.column_direction * it.column_spacing.signum(), it.row_direction * it.row_spacing.signum()],
        ),
        FeatureKind::CircularPattern(it) => ([it.count, it.rings.max(1)], [it.axis * it.step.signum(); 2]),
        _ => return None,
    };
    let targets = targets(feature).iter().map(|it| it.entity.as_str()).collect();
    Some(Layout { targets, counts, directions: directions.map(DVec3::normalize_or_zero) })
}

/// The targets of the new pattern at a step whose copies have other numbers than before.
pub(super) fn renumbered(replays: [&Replay; 2], partners: &Partners, steps: [usize; 2]) -> Vec<Copies> {
    let [Some(old), Some(new)] = [OLD, NEW].map(|side| layout(&replays[side].history().features[steps[side]])) else {
        return Vec::new();
    };
    let runs_along = |was: usize, is: usize| old.directions[was].distance(new.directions[is]) <= PARALLEL;
    if runs_along(0, 0) && runs_along(1, 1) {
        return Vec::new();
    }
    let of_seed = |target: &&str| {
        let seed = replays[NEW].position(target)?;
        let before = places(replays[OLD], steps[OLD], partners.across(NEW, seed)?, old.counts)?;
        let after = places(replays[NEW], steps[NEW], seed, new.counts)?;
        let transposed = || after.iter().map(|&([i, j], _)| ([i, j], [j, i])).collect();
        let was = by_place(&before, &after).or_else(|| (runs_along(0, 1) && runs_along(1, 0)).then(transposed))?;
        was.iter().any(|(is, was)| is != was).then_some(Copies { pattern: steps[NEW], seed, was })
    };
    new.targets.iter().filter_map(of_seed).collect()
}

/// A point of each copy of a feature.
fn places(replay: &Replay, pattern: usize, seed: usize, [columns, rows]: [i32; 2]) -> Option<Vec<(Number, DVec3)>> {
    let features = &replay.history().features;
    let profile = features[seed].selections().next().and_then(|it| replay.sketch(replay.position(&it.entity)?));
    let middles: Vec<DVec2> =
        profile.iter().flat_map(|it| it.profile()).map(|it| Stroke::new(&it.shape).middle).collect();
    let middle = middles.iter().sum::<DVec2>() / middles.len().max(1) as f64;
    let (original, at) = (start_cap(&features[seed])?, replay.steps().get(seed)?.frame?.on_plane(middle));
    let place = |number @ [i, j]: Number| {
        let copy = BasicName::instance(&features[pattern].name, i, j, &original);
        Some((number, if number == [0, 0] { at } else { copying(replay, &copy)?.transform_point3(at) }))
    };
    replay.steps()[pattern].is_built().then_some(())?;
    (0..columns as u32).flat_map(|i| (0..rows as u32).map(move |j| [i, j])).map(place).collect()
}

/// Pairs the copies that lie at one place, if all of one side do. If the sides have as many copies, they may all have
/// moved together, as when their plate is made thicker, provided that the original is no longer at its own end.
fn by_place(before: &[(Number, DVec3)], after: &[(Number, DVec3)]) -> Option<FxHashMap<Number, Number>> {
    let middle = |copies: &[(Number, DVec3)]| copies.iter().map(|it| it.1).sum::<DVec3>() / copies.len() as f64;
    let grain = PARALLEL * before.iter().map(|it| it.1.distance(before[0].1)).fold(0.0, f64::max);
    let together = middle(after) - middle(before);
    let has_stayed = before.len() == after.len() && together.length() < before[0].1.distance(after[0].1) / 2.0;
    let shift = if has_stayed { together } else { DVec3::ZERO };
    let twin =
        |&(is, at): &(Number, DVec3)| Some((is, before.iter().find(|it| (it.1 + shift).distance(at) <= grain)?.0));
    let was: FxHashMap<Number, Number> = after.iter().filter_map(twin).collect();
    (was.len() > 1 && was.len() >= before.len().min(after.len())).then_some(was)
}
