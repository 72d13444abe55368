//! Lines and words to draw over a model.

use glam::DVec3;
use namesake_match::{Stage, Verdict};
use namesake_model::Intent;
use namesake_model::history::{DEFAULT_PLANES, FeatureKind};
use namesake_model::replay::{Model, Replay};
use namesake_solid::{Entity, Frame, Solid};

use super::forms::is_plane;
use super::outline::{MOST, mark, middle, outline};
use super::run::Shown;
use super::scene::{Mark, MarkRole, Overlay};
use super::selection::Selected;
use super::side::Side;

const MOST_PINS: usize = 2;
const PIN_POINTS: usize = 8;

/// The faces that are one of several with their basic name.
fn pieces(model: &Model) -> impl Iterator<Item = Entity> {
    model.solid().faces().map(Entity::Face).filter(|&face| !model.order(face).is_only()).take(MOST)
}

fn order(model: &Model, piece: Entity) -> Mark {
    let order = model.order(piece);
    mark(MarkRole::Order, format!("{}/{}", order.order, order.total), middle(model.solid(), piece), [])
}

/// The frame of the feature that made an entity's first face.
fn local_frame(replay: &Replay, model: &Model, entity: Entity) -> Frame {
    replay.frame_of(model.primary(model.solid().faces_of(&entity)[0])).unwrap_or(*model.solid().home())
}

fn range(solid: &Solid, entity: Entity, frame: &Frame) -> Mark {
    let range = solid.range(entity, frame);
    let corner = |bits: usize| {
        let share = DVec3::from([1, 2, 4].map(|bit| f64::from(u8::from(bits & bit > 0))));
        frame.point(range.min + (range.max - range.min) * share)
    };
    let sides = (0..8).flat_map(|from| [1, 2, 4].map(|bit| (from, from | bit))).filter(|(from, to)| from != to);
    mark(MarkRole::Range, "", corner(7), sides.map(|(from, to)| vec![corner(from), corner(to)]))
}

fn axes(frame: &Frame, size: f64) -> [Mark; 3] {
    [("x", frame.x), ("y", frame.y), ("z", frame.z)].map(|(name, axis)| {
        let at = |share: f64| frame.origin + axis * size * share;
        mark(MarkRole::Axis, name, at(0.24), [vec![frame.origin, at(0.2)]])
    })
}

/// The planes that exist after `step` features, each as a small square near `centre`.
fn planes(replay: &Replay, step: usize, centre: DVec3, size: f64) -> Vec<Mark> {
    let made = replay.history().features[..step].iter().filter(|feature| is_plane(feature));
    let names = DEFAULT_PLANES.into_iter().chain(made.map(|feature| feature.name.as_str())).take(MOST);
    let square = |(index, name): (usize, &str)| {
        let frame = replay.plane(name)?;
        // Staggered, since parallel planes would hide one another when seen along their normal.
        let shift = size * 0.1 * index.saturating_sub(2).min(5) as f64;
        // The default planes may all cross at the centre, so each moves along its own x.
        let aside = if index < DEFAULT_PLANES.len() { size * 0.2 } else { 0.0 };
        let middle = frame.local_point(centre).truncate() + shift + glam::DVec2::X * aside;
        let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]];
        let corners = corners.map(|corner| frame.on_plane(middle + glam::DVec2::from(corner) * size * 0.08));
        Some(mark(MarkRole::Plane, name, frame.on_plane(middle), [corners.to_vec()]))
    };
    names.enumerate().filter_map(square).collect()
}

/// Names the fillets and chamfers, which are small and easy to miss, unless there are many.
fn pins(replay: &Replay, model: &Model) -> Vec<Mark> {
    let features = replay.history().features.iter();
    let blends: Vec<_> =
        features.filter(|it| matches!(it.kind, FeatureKind::Fillet(_) | FeatureKind::Chamfer(_))).collect();
    let pin = |name: &str| {
        let face = model.solid().faces().find(|&face| model.primary(face).feature() == name)?;
        let mesh = model.solid().face_mesh(face);
        let spread = mesh.triangles.iter().step_by(mesh.triangles.len() / PIN_POINTS + 1);
        let others = spread.map(|corners| corners.iter().map(|&it| mesh.points[it as usize]).sum::<DVec3>() / 3.0);
        Some(mark(MarkRole::Pin, name, middle(model.solid(), Entity::Face(face)), [others.collect()]))
    };
    if blends.len() > MOST_PINS { Vec::new() } else { blends.iter().filter_map(|it| pin(&it.name)).collect() }
}

/// Traces what the references that went astray were meant to select, and missed.
fn intended(shown: &Shown, intents: &[Intent]) -> Vec<Mark> {
    let (run, mut marks) = (shown.run, Vec::new());
    for reference in run.references.iter().filter(|reference| reference.step < shown.new.count) {
        if run.judge(reference, intents).is_some_and(|verdict| verdict != Verdict::Right) {
            let (model, entities) = (run.new.model_at(reference.step), run.intended(reference, intents));
            let missed = entities.into_iter().flatten().filter(|entity| !reference.new.contains(entity));
            marks.extend(missed.map(|entity| outline(model.solid(), entity, MarkRole::Intended, "intended")));
        }
    }
    marks
}

/// All the marks of one side.
pub fn marks(
    shown: &Shown,
    side: Side,
    overlays: &[Overlay],
    selected: Option<&Selected>,
    intents: &[Intent],
) -> Vec<Mark> {
    let (Stage { replay, count, model }, size) = (shown.stage(side), shown.run.size());
    let (solid, mut marks) = (model.solid(), Vec::new());
    if overlays.contains(&Overlay::Planes) && side == Side::New {
        return planes(replay, *count, shown.run.bounds.centre(), size);
    }
    let (holder, chosen) = selected.map_or((shown.stage(side), &[][..]), |selected| selected.end(side));
    let (chosen, frame_of) = (&chosen[..chosen.len().min(MOST)], |entity| local_frame(replay, &holder.model, entity));
    // A reference's entities may be gone from the model on show, so the viewer cannot light them.
    if selected.is_some_and(|selected| selected.is_reference) {
        marks.extend(chosen.iter().map(|&entity| outline(holder.solid(), entity, MarkRole::Entity, "")));
    }
    if overlays.contains(&Overlay::Ranges) {
        marks.extend(pieces(model).map(|piece| range(solid, piece, solid.home())));
        marks.extend(chosen.iter().map(|&entity| range(holder.solid(), entity, &frame_of(entity))));
    }
    if overlays.contains(&Overlay::Frame) {
        marks.extend(axes(&chosen.first().map_or(*solid.home(), |&entity| frame_of(entity)), size));
    }
    if overlays.contains(&Overlay::Orders) {
        marks.extend(pieces(model).map(|piece| order(model, piece)));
    }
    if side == Side::New {
        marks.extend(intended(shown, intents));
    }
    marks.extend(pins(replay, model));
    marks
}
