//! Keeps a history to what TransCAD's reader accepts.

use glam::DVec3;
use namesake_model::history::{FeatureKind, Frame, History, Selection};
use namesake_model::naming::Name;
use namesake_model::replay::{Model, Replay, Resolution};
use namesake_solid::Entity;

use super::options;
use crate::Warnings;
use crate::tolerance::OFF_ORIGIN;

/// The replay's history with every name in TransCAD's grammar and every sketch framed. All else stays as it is.
pub fn conformed(replay: &Replay, warnings: &mut Warnings) -> History {
    let mut history = History::clone(replay.history());
    for (index, (feature, step)) in history.features.iter_mut().zip(replay.steps()).enumerate() {
        let (name, line) = (feature.name.clone(), feature.line);
        let mut warn = |problem: &str| warnings.add(line, format!("{name} {problem}"));
        for (at, selection) in feature.selections_mut().enumerate().filter(|(_, it)| it.is_topological()) {
            let found = step.references.iter().find_map(|(own, found)| match found {
                Resolution::Found { entities, doubt: None, .. } if *own == at => entities.first(),
                _ => None,
            });
            match found {
                Some(&entity) if conform(selection, &replay.model_at(index), entity) => {
                    warn(
                        "selects one of several edges between two faces; its picking point tells which, but not to TransCAD",
                    );
                }
                None if selection.entity.parse().is_ok_and(|name: Name| name != name.without_suffix()) => {
                    warn("selects an edge that was not found, so its order number stays, which TransCAD cannot read");
                }
                _ => {}
            }
        }
        match (&mut feature.kind, step.frame) {
            (FeatureKind::Unknown(_), _) => warn("is no command of macro XML; it is written, and TransCAD skips it"),
            (FeatureKind::Mirror(_), _) => warn("is a mirror, which TransCAD has no command for, and skips"),
            (FeatureKind::Sketch(sketch), Some(frame)) => {
                _ = sketch.frame.get_or_insert(Frame::new(frame.origin, frame.x, frame.y));
            }
            _ => {}
        }
        if let FeatureKind::Sketch(sketch) = &feature.kind {
            for curve in sketch.curves.iter().filter(|curve| !curve.shape.is_plain()) {
                warn(&format!("has {}, a kind of curve that TransCAD has no command for, and skips", curve.name));
            }
        }
        for option in options::of(&feature.kind) {
            warn(&format!("needs <{}>, which TransCAD skips, so that it builds another shape", option.command.tag()));
        }
        if name.contains([',', ':', ';', '#', '{', '}']) || !name.is_ascii() {
            warn("has a name that TransCAD may misread: it knows no escapes and declares no encoding");
        }
    }
    history
}

/// Returns whether the picking point has had to stand in for an order number.
fn conform(selection: &mut Selection, model: &Model, entity: Entity) -> bool {
    let name = model.name(entity);
    let plain = name.without_suffix();
    let mut faces: Vec<_> = selection.entity.split('#').collect();
    faces.sort_unstable();
    let mut wanted: Vec<_> = plain.faces().iter().map(ToString::to_string).collect();
    wanted.sort_unstable();
    if faces != wanted {
        selection.entity = plain.to_string();
    }
    if name != plain {
        // A point at the very origin would read as no point at all.
        let point = model.solid().point_on(entity);
        selection.point = if point == DVec3::ZERO { DVec3::X * OFF_ORIGIN } else { point };
    }
    name != plain
}
