//! A replayed part as plain data.

use namesake_model::replay::{Outcome, Replay};
use namesake_solid::Entity;
use serde::Serialize;

/// A part with the name of each face, edge and vertex. Lengths are millimetres.
///
/// It serializes to the JSON of `namesake replay --json`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Model {
    /// Zero if no solid feature was built.
    pub volume: f64,
    /// Oldest first.
    pub faces: Vec<Face>,
    /// In the order of their faces.
    pub edges: Vec<Edge>,
    /// In the order of their faces.
    pub vertices: Vec<Vertex>,
    /// In the order of the history, planes and sketches included.
    pub features: Vec<Feature>,
}

/// A connected region of one surface.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Face {
    /// Such as `Pad1,0,-2,0,0,0,ExtrudeFeature:0,0:0;0`. It is unique in its model.
    pub name: String,
    /// In square millimetres.
    pub area: f64,
    /// The centre of its area, which need not lie on it.
    pub centroid: [f64; 3],
}

/// A whole connected curve between two faces.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Edge {
    /// The names of its faces joined by `#`, and `#order,total` if other edges have the same faces.
    pub name: String,
    /// Along the curve.
    pub length: f64,
    /// The centre of its length, which need not lie on it.
    pub centroid: [f64; 3],
}

/// A point where three or more faces meet.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Vertex {
    /// Formed as an edge's is.
    pub name: String,
    /// Where it is.
    pub point: [f64; 3],
}

/// What became of one step of the history.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Feature {
    /// As the file gives it.
    pub name: String,
    /// Whether it was built.
    pub status: FeatureStatus,
    /// Why it failed or what is in doubt, for people. Empty if all is well.
    pub message: String,
}

/// Whether a [`Feature`] was built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FeatureStatus {
    /// Built.
    Ok,
    /// Built, but perhaps not as its author meant.
    Warning,
    /// Not built. The replay went on without it.
    Failed,
    /// Switched off by its author.
    Suppressed,
}

impl Model {
    /// Whether no feature failed.
    pub fn is_complete(&self) -> bool {
        self.features.iter().all(|feature| feature.status != FeatureStatus::Failed)
    }

    pub(crate) fn of(replay: &Replay) -> Self {
        let model = replay.model();
        let solid = model.solid();
        let measured = |entity| {
            let measure = solid.measure(entity);
            (model.name(entity).to_string(), measure.size, measure.centroid.to_array())
        };
        let faces = solid.faces().map(Entity::Face).map(measured);
        let edges = solid.edges().map(Entity::Edge).map(measured);
        let vertices = solid.vertices().map(Entity::Vertex).map(measured);
        let features = replay.history().features.iter().zip(replay.steps()).map(|(feature, step)| Feature {
            name: feature.name.clone(),
            status: match step.outcome {
                Outcome::Ok => FeatureStatus::Ok,
                Outcome::Warning => FeatureStatus::Warning,
                Outcome::Failed => FeatureStatus::Failed,
                Outcome::Suppressed => FeatureStatus::Suppressed,
            },
            message: step.message.clone(),
        });
        Self {
            volume: solid.volume(),
            faces: faces.map(|(name, area, centroid)| Face { name, area, centroid }).collect(),
            edges: edges.map(|(name, length, centroid)| Edge { name, length, centroid }).collect(),
            vertices: vertices.map(|(name, _, point)| Vertex { name, point }).collect(),
            features: features.collect(),
        }
    }
}
