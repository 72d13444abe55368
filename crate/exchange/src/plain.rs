//! The part as far as the writers of CATIA's and SolidWorks's macros have words for it.
//!
//! A macro names a face by what the program will have built. So what a macro cannot say is taken out of the history,
//! each time with a warning, and the rest is replayed: the writers then see the very part that they describe.

use std::borrow::Cow;

use glam::{DVec2, DVec3};
use namesake_formats::Warnings;
use namesake_model::history::*;
use namesake_model::replay::{Outcome, Replay};

pub(super) fn part<'a>(replay: &'a Replay, warnings: &mut Warnings) -> Cow<'a, Replay> {
    let settled = replay.settled();
    let mut history = settled.clone();
    let mut steps = replay.steps().iter();
    history.features.retain_mut(|feature| {
        if !steps.next().is_some_and(|step| step.is_built()) {
            return true;
        }
        let Feature { name, line, kind, .. } = feature;
        if let Some(what) = unwritten(kind) {
            warnings.add(*line, format!("{name} is left out: Namesake writes no {what} in this format"));
            return false;
        }
        for what in drop_options(kind, &settled) {
            warnings.add(*line, format!("{name} is written without {what}, so the part will differ"));
        }
        turn_negatives(kind);
        true
    });
    if history == settled {
        return Cow::Borrowed(replay);
    }

    let plain = Replay::reusing(history.clone(), &[replay]);
    let mut steps = plain.steps().iter();
    history.features.retain(|Feature { name, line, .. }| {
        let (Some(now), Some(at)) = (steps.next(), replay.position(name)) else { return true };
        let was = &replay.steps()[at];
        match (was.outcome, now.outcome) {
            (Outcome::Failed, _) => warnings.add(*line, format!("{} It is left out", was.message)),
            (_, Outcome::Failed) => warnings.add(*line, format!("{name} is left out: it needs what is lost before it")),
            (_, Outcome::Warning) if now.message != was.message => {
                warnings.add(*line, format!("without what is lost before it, {}", now.message));
            }
            _ => {}
        }
        was.outcome != Outcome::Failed && now.outcome != Outcome::Failed
    });
    Cow::Owned(Replay::reusing(history, &[&plain]))
}

/// What a feature is, if it has no sense without something that neither writer has.
fn unwritten(kind: &FeatureKind) -> Option<&str> {
    use FeatureKind as Kind;
    match kind {
        Kind::Extrude(Extrude { stop: Some(_), .. }) => Some("extrude up to a face"),
        Kind::Extrude(Extrude { profile, .. })
        | Kind::Revolve(Revolve { profile, .. })
        | Kind::Sweep(Sweep { profile, .. })
            if profile.is_topological() =>
        {
            Some("profile that is a face of the part")
        }
        Kind::Revolve(Revolve { axis, .. }) => axis.as_ref().map(|_| "revolve about an edge"),
        Kind::Sweep(Sweep { guide, .. }) => guide.is_topological().then_some("sweep along edges"),
        Kind::RectangularPattern(it) => {
            it.column_edge.as_ref().or(it.row_edge.as_ref()).map(|_| "pattern along an edge")
        }
        Kind::CircularPattern(it) if it.axis_edge.is_some() => Some("pattern about an edge"),
        Kind::CircularPattern(it) => (it.rings > 1 && it.ring_spacing < 0.0).then_some("pattern whose rings go inward"),
        Kind::Mirror(_) | Kind::Loft(_) | Kind::Shell(_) | Kind::Draft(_) | Kind::OffsetFaces(_) => Some(kind.label()),
        Kind::Import(_) | Kind::Unknown(_) => Some(kind.label()),
        Kind::OffsetPlane(_) | Kind::FreePlane(_) | Kind::Sketch(_) | Kind::Extrude(_) => None,
        Kind::Hole(_) | Kind::Fillet(_) | Kind::Chamfer(_) => None,
    }
}

/// Takes out what a feature can be written without, and says what that was.
fn drop_options(kind: &mut FeatureKind, history: &History) -> Vec<String> {
    match kind {
        FeatureKind::Extrude(Extrude { taper, slant, .. }) => {
            let dropped = [(*taper != [0.0; 2], "its taper"), (*slant != DVec2::ZERO, "its slant")];
            (*taper, *slant) = Default::default();
            dropped.into_iter().filter(|it| it.0).map(|it| it.1.into()).collect()
        }
        FeatureKind::Chamfer(Chamfer { slope, .. }) => match slope.take() {
            Some(Slope { second: Second::Length(_), .. }) => vec!["its second length".into()],
            Some(Slope { second: Second::Angle(_), .. }) => vec!["its angle".into()],
            None => Vec::new(),
        },
        FeatureKind::Sketch(sketch) => {
            let dropped = sketch.curves.extract_if(.., |curve| !curve.shape.is_plain());
            dropped.map(|curve| format!("{}, which is no line, arc or circle", curve.name)).collect()
        }
        FeatureKind::RectangularPattern(RectangularPattern { targets, .. })
        | FeatureKind::CircularPattern(CircularPattern { targets, .. }) => {
            let is_blend = |target: &mut Selection| {
                let kind = history.feature(&target.entity).map(|it| &it.kind);
                matches!(kind, Some(FeatureKind::Fillet(_) | FeatureKind::Chamfer(_)))
            };
            targets.extract_if(.., is_blend).map(|blend| format!("its copies of {}", blend.entity)).collect()
        }
        _ => Vec::new(),
    }
}

/// Says the same with positive numbers: to the other programs, a negative one means something else or nothing.
fn turn_negatives(kind: &mut FeatureKind) {
    let turn = |step: &mut f64, direction: &mut DVec3| {
        if *step < 0.0 {
            (*step, *direction) = (-*step, DVec3::ZERO - *direction);
        }
    };
    match kind {
        FeatureKind::Extrude(it) if [it.start, it.end].iter().all(|side| !side.through_all && side.depth <= 0.0) => {
            (it.start.depth, it.end.depth, it.flip) = (it.start.depth.abs(), it.end.depth.abs(), !it.flip);
        }
        FeatureKind::RectangularPattern(it) => {
            turn(&mut it.column_spacing, &mut it.column_direction);
            turn(&mut it.row_spacing, &mut it.row_direction);
            // A direction with no copies along it need not be one, but CATIA wants two.
            match (it.column_direction.cross(it.row_direction) == DVec3::ZERO, it.columns > 1) {
                (true, true) => it.row_direction = it.column_direction.any_orthogonal_vector(),
                (true, false) if it.rows > 1 => it.column_direction = it.row_direction.any_orthogonal_vector(),
                (true, false) => (it.column_direction, it.row_direction) = (DVec3::X, DVec3::Y),
                (false, _) => {}
            }
        }
        FeatureKind::CircularPattern(it) => turn(&mut it.step, &mut it.axis),
        _ => {}
    }
}
