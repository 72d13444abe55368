//! A model as the viewer and the table take it.

use std::hash::{DefaultHasher, Hash, Hasher};

use glam::DVec3;
use namesake_model::replay::{Model, Outcome, Replay};
use namesake_solid::{Entity, FaceId, Solid};

use super::problem::{Problem, sentence};
use super::scene::{self, Mesh, ModelView};
use super::side::Side;
use super::words::Words;

pub fn describe(replay: &Replay, model: &Model, entity: Entity) -> scene::Entity {
    let name = model.name(entity);
    let makers = name.faces().iter().map(|face| face.basic.feature());
    let feature = makers.max_by_key(|feature| replay.position(feature)).unwrap_or_default().into();
    scene::Entity { kind: entity.kind(), name: name.to_string(), label: Words(replay).short(&name), feature }
}

/// As [`describe`] on each entity, but the words of a face are made once for all its edges and vertices.
fn describe_all(replay: &Replay, model: &Model) -> Vec<scene::Entity> {
    let solid = model.solid();
    let mut all: Vec<_> = solid.faces().map(|face| describe(replay, model, Entity::Face(face))).collect();
    let steps: Vec<_> = all.iter().map(|face| replay.position(&face.feature)).collect();
    for entity in solid.entities().skip(all.len()) {
        let mut faces: Vec<usize> = solid.faces_of(&entity).iter().map(|face| face.0 as usize).collect();
        faces.sort_by_key(|&face| model.face_name(FaceId(face as u32)));
        let joined = |text: fn(&scene::Entity) -> &str, mark| {
            faces.iter().map(|&it| text(&all[it])).collect::<Vec<_>>().join(mark)
        };
        all.push(match faces.iter().max_by_key(|&&face| steps[face]).filter(|_| model.order(entity).is_only()) {
            Some(&latest) => scene::Entity {
                kind: entity.kind(),
                name: joined(|face| &face.name, "#"),
                label: joined(|face| &face.label, " × "),
                feature: all[latest].feature.clone(),
            },
            None => describe(replay, model, entity),
        });
    }
    all
}

fn mesh(solid: &Solid) -> Mesh {
    let record = |first: DVec3, second: DVec3, entity: Entity| {
        [first.x, first.y, first.z, second.x, second.y, second.z, solid.number(entity) as f64].map(|it| it as f32)
    };
    let mut mesh = Mesh::default();
    for entity in solid.entities() {
        match entity {
            Entity::Face(face) => {
                let (face, first) = (solid.face_mesh(face), mesh.points.len() as u32 / 7);
                mesh.triangles.extend(face.triangles.as_flattened().iter().map(|corner| first + corner));
                mesh.points.extend(face.points.iter().zip(&face.normals).flat_map(|(&at, &up)| record(at, up, entity)));
            }
            Entity::Edge(edge) => {
                let pieces = solid.polyline(edge).zip(solid.polyline(edge).skip(1));
                mesh.strokes.extend(pieces.flat_map(|(start, end)| record(start, end, entity)));
            }
            Entity::Vertex(vertex) => mesh.strokes.extend(record(solid.point(vertex), solid.point(vertex), entity)),
        }
    }
    mesh
}

/// A digest of all that decides [`describe_all`], which takes far less time than the words.
fn names_digest(replay: &Replay, model: &Model) -> u64 {
    let (solid, mut hasher) = (model.solid(), DefaultHasher::new());
    for face in solid.faces() {
        (model.face_name(face), replay.position(model.primary(face).feature())).hash(&mut hasher);
    }
    Words(replay).told_by_history().for_each(|fact| fact.hash(&mut hasher));
    for entity in solid.entities().skip(solid.faces().len()) {
        (solid.faces_of(&entity), model.order(entity)).hash(&mut hasher);
    }
    hasher.finish()
}

pub fn model_view(replay: &Replay, model: &Model, side: Side, held: &[String]) -> ModelView {
    let entities_key = format!("{side:?} entities {:x}", names_digest(replay, model));
    let entities = (!held.contains(&entities_key)).then(|| describe_all(replay, model));
    ModelView { entities_key, entities, volume: model.solid().volume(), mesh: mesh(model.solid()) }
}

pub fn failures(replay: &Replay, side: Side) -> Vec<Problem> {
    let steps =
        replay.history().features.iter().zip(replay.steps()).filter(|(_, step)| step.outcome == Outcome::Failed);
    steps
        .map(|(feature, step)| Problem { line: feature.line.number(), ..sentence(&step.message).into() }.on(side))
        .collect()
}

#[cfg(test)]
mod tests {
    use namesake_gallery as gallery;

    use super::*;

    #[test]
    fn describing_all_entities_gives_what_describing_each_gives() {
        for example in gallery::all() {
            let replay = Replay::new((example.case)().old);
            let model = replay.model();
            let each: Vec<_> = model.solid().entities().map(|entity| describe(&replay, &model, entity)).collect();
            assert_eq!(format!("{:?}", describe_all(&replay, &model)), format!("{each:?}"), "{}", example.id);
        }
    }
}
