//! A model as the viewer and the table take it.

use glam::DVec3;

use super::document::{Side, sentence};
use super::scene::{self, Mesh, ModelView, Problem};
use super::words;
use crate::replay::{Model, Outcome, Replay};
use crate::solid::{Entity, Solid};

pub fn describe(replay: &Replay, model: &Model, entity: Entity) -> scene::Entity {
    let name = model.name(entity);
    let makers = name.faces().iter().map(|face| face.basic.feature());
    let feature = makers.max_by_key(|feature| replay.position(feature)).unwrap_or_default().into();
    scene::Entity { kind: entity.kind(), name: name.to_string(), label: words::short(&name), feature }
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

pub fn model_view(replay: &Replay, model: &Model) -> ModelView {
    let entities = model.solid().entities().map(|entity| describe(replay, model, entity)).collect();
    ModelView { entities, volume: model.solid().volume(), mesh: mesh(model.solid()) }
}

pub fn failures(replay: &Replay, side: Side) -> Vec<Problem> {
    let steps =
        replay.history().features.iter().zip(replay.steps()).filter(|(_, step)| step.outcome == Outcome::Failed);
    steps
        .map(|(feature, step)| Problem { line: feature.line.number(), ..sentence(&step.message).into() }.on(side))
        .collect()
}
