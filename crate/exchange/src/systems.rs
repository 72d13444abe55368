//! An entity's name in each system.

use namesake_match::schemes::catia::Keys;
use namesake_match::{Method, Stage};
use namesake_model::replay::Replay;
use namesake_solid::Entity;

use crate::{solidworks, step};

/// What each system calls an entity of `replay.model_at(count)`, as pairs of the system and the text.
pub fn names_in_systems(replay: &Replay, count: usize, entity: Entity) -> Vec<(&'static str, String)> {
    let (model, point) = (replay.model_at(count), Method::new("point", &Default::default()));
    let names = [
        ("Neutral", Some(model.name(entity).to_string())),
        ("CATIA", Keys::new(replay).name(&model, entity)),
        ("SolidWorks", Some(solidworks::select_by_point(&model, entity))),
        ("Point-oriented", point.ok().and_then(|it| it.name(&Stage::at(replay, count), entity))),
        ("STEP", Some(step::instances(replay.history(), &model.name(entity)))),
    ];
    names.into_iter().filter_map(|(system, name)| Some((system, name?))).collect()
}
