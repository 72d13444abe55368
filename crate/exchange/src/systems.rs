//! An entity's name in each system.

use namesake_match::schemes::capoyleas::Mapping;
use namesake_match::schemes::catia::Keys;
use namesake_match::{Method, Stage};
use namesake_model::replay::Replay;
use namesake_solid::Entity;

use crate::{solidworks, step};

/// What each system calls an entity of `replay.model_at(count)`, as pairs of the system and the text.
pub fn names_in_systems(replay: &Replay, count: usize, entity: Entity) -> Vec<(&'static str, String)> {
    let stage = Stage::at(replay, count);
    let under = |scheme| Method::new(scheme, &Default::default()).ok()?.name(&stage, entity);
    let (model, [as_faces, by_neighbours]) = (&stage.model, kims_mapping(&stage, entity));
    let names = [
        ("Neutral", Some(model.name(entity).to_string())),
        ("CATIA", Keys::new(replay).name(model, entity)),
        ("SolidWorks", Some(solidworks::select_by_point(model, entity))),
        ("FreeCAD 1.0", under("freecad")),
        ("Point-oriented", under("point")),
        ("STEP", Some(step::instances(replay.history(), &model.name(entity)))),
        ("Capoyleas", under("capoyleas")),
        ("Kim’s mapping, step 1", Some(as_faces)),
        ("Kim’s mapping, step 2", Some(by_neighbours)),
    ];
    names.into_iter().filter_map(|(system, name)| Some((system, name?))).collect()
}

/// The two steps from Capoyleas's name to the neutral one: Kim's slide 34, and slide 35.
fn kims_mapping(stage: &Stage, entity: Entity) -> [String; 2] {
    let Mapping { generic_name, faces, candidates, found } = Mapping::of(stage, entity);
    let choice = match (candidates.len(), found.len()) {
        (1, _) => "The only candidate:".into(),
        (all, 1) => format!("L picks 1 of {all} candidates:"),
        (all, alike) => format!("L cannot decide between {alike} of {all} candidates:"),
    };
    let names = found.iter().map(|&it| format!("\n{}", stage.model.name(it)));
    [format!("{generic_name} → {faces}"), std::iter::once(choice).chain(names).collect()]
}
