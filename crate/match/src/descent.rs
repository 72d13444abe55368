//! How a face descends from another: as a copy, as a shell's inner wall, or moved by a draft or an offset.

use glam::{DAffine3, DVec3};
use namesake_model::history::{Feature, FeatureKind, Selection};
use namesake_model::naming::{BasicName, Cap, Kind, Role};
use namesake_model::replay::{Replay, Step};

/// Whether a feature gives new names to the faces that it moves.
pub(crate) fn moves_faces(feature: &Feature) -> bool {
    matches!(feature.kind, FeatureKind::Draft(_) | FeatureKind::OffsetFaces(_))
}

/// The name that a face had before the drafts and offsets that last moved it.
pub(crate) fn unmoved(name: &BasicName) -> &BasicName {
    match (name.kind(), name.role()) {
        (Kind::Draft | Kind::Offset, Role::Derived(face)) => unmoved(face),
        _ => name,
    }
}

/// The same, also for the names within it.
pub(crate) fn first_name(name: &BasicName) -> BasicName {
    let name = unmoved(name);
    match name.role() {
        Role::Instance { i, j, seed } => BasicName::instance(name.feature(), *i, *j, &first_name(seed)),
        Role::Derived(face) => BasicName::derived(name.feature(), name.kind(), &first_name(face)),
        _ => name.clone(),
    }
}

/// The face that a drafted or offset face, or a shell's inner wall, goes with.
pub(crate) fn leader(name: &BasicName) -> &BasicName {
    match (name.kind(), name.role()) {
        (Kind::Draft | Kind::Offset | Kind::Shell, Role::Derived(face)) => leader(face),
        _ => name,
    }
}

/// The same, through copies too: the face as a sketch, a hole or a blend made it.
pub(crate) fn ancestor(name: &BasicName) -> &BasicName {
    match leader(name).role() {
        Role::Instance { seed, .. } => ancestor(seed),
        _ => leader(name),
    }
}

/// The step of the feature whose sketch or hole a face goes with. That of a blend is its youngest neighbour's.
pub(crate) fn maker(replay: &Replay, name: &BasicName) -> Option<usize> {
    match ancestor(name).role() {
        Role::Blend(pairs) | Role::Corner(pairs) => pairs.iter().filter_map(|it| replay.position(&it.feature)).max(),
        _ => replay.position(ancestor(name).feature()),
    }
}

/// What a pattern or a mirror repeats. It is empty for any other feature.
pub(crate) fn targets(feature: &Feature) -> &[Selection] {
    match &feature.kind {
        FeatureKind::RectangularPattern(it) => &it.targets,
        FeatureKind::CircularPattern(it) => &it.targets,
        FeatureKind::Mirror(it) => &it.targets,
        _ => &[],
    }
}

/// A name that every feature with a tool of its own has, whether or not a face is left to carry it.
pub(crate) fn start_cap(feature: &Feature) -> Option<BasicName> {
    let kind = match feature.kind {
        FeatureKind::Extrude(_) => Kind::Extrude,
        FeatureKind::Revolve(_) => Kind::Revolve,
        FeatureKind::Sweep(_) => Kind::Sweep,
        FeatureKind::Loft(_) => Kind::Loft,
        FeatureKind::Hole(_) => Kind::Hole,
        _ => return None,
    };
    Some(BasicName::cap(&feature.name, kind, Cap::Start))
}

/// From the coordinates in which the file gives a feature's sketch to the part's.
pub(crate) fn placement(step: &Step) -> Option<DAffine3> {
    Some(step.frame?.placement() * mirror_of(step))
}

fn mirror_of(step: &Step) -> DAffine3 {
    DAffine3::from_scale(DVec3::new(1.0, if step.mirrored { -1.0 } else { 1.0 }, 1.0))
}

/// From the coordinates of the sketch of a face's [`maker`] to where the face is, or its [`leader`].
pub(crate) fn placement_of(replay: &Replay, name: &BasicName) -> Option<DAffine3> {
    match leader(name).role() {
        Role::Instance { seed, .. } => Some(copying(replay, leader(name))? * placement_of(replay, seed)?),
        _ => placement(replay.steps().get(maker(replay, name)?)?),
    }
}

/// The motion or the reflection that takes an instance's seed to the instance.
pub(crate) fn copying(replay: &Replay, instance: &BasicName) -> Option<DAffine3> {
    let (Role::Instance { i, j, seed }, step) = (instance.role(), replay.position(instance.feature())?) else {
        return None;
    };
    let kind = &replay.history().features[step].kind;
    let (from, to) = match kind {
        // Each target has a motion of its own.
        FeatureKind::CircularPattern(it) if it.rings > 1 || !it.aligned => {
            (replay.frame_of(seed)?, replay.frame_of(instance)?)
        }
        // A face's own frame need not be that of the seed that brings it, which may be the whole body.
        _ => {
            let first = BasicName::instance(instance.feature(), *i, *j, &first_seed(replay, step)?);
            (replay.steps().get(step)?.frame?, replay.frame_of(&first)?)
        }
    };
    // The frame of a mirror image is right-handed, by its normal.
    let hand = DVec3::new(1.0, 1.0, if matches!(kind, FeatureKind::Mirror(_)) { -1.0 } else { 1.0 });
    Some(to.placement() * DAffine3::from_scale(hand) * from.placement().inverse())
}

/// A name in the seed whose frame a pattern has.
fn first_seed(replay: &Replay, pattern: usize) -> Option<BasicName> {
    let features = &replay.history().features;
    let has_seeds = |&step: &usize| start_cap(&features[step]).is_some() || !targets(&features[step]).is_empty();
    let steps = targets(&features[pattern]).iter().filter_map(|it| replay.position(&it.entity));
    match steps.filter(|&step| step < pattern).filter(has_seeds).min() {
        Some(step) => start_cap(&features[step]).or_else(|| first_seed(replay, step)),
        None => {
            let body = replay.model_at(pattern);
            body.solid().faces().next().map(|face| body.primary(face).clone())
        }
    }
}
