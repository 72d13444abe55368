//! Results as tables for people. Names are long, so they come last on their lines.

use namesake::{FeatureStatus, Model};

use crate::table::table;

pub fn model(model: &Model, all: bool) -> String {
    let features = model.features.iter().map(|it| [it.name.clone(), word(&it.status), it.message.clone()]);
    let faces = model.faces.iter().map(|it| [number(it.area), point(it.centroid), it.name.clone()]);
    let mut sections =
        vec![table(["Feature", "Status", "Message"], features), table([">Area", "Centroid", "Face"], faces)];
    if all {
        let edges = model.edges.iter().map(|it| [number(it.length), point(it.centroid), it.name.clone()]);
        let vertices = model.vertices.iter().map(|it| [point(it.point), it.name.clone()]);
        sections.extend([table([">Length", "Centroid", "Edge"], edges), table(["Point", "Vertex"], vertices)]);
    }
    sections.push(format!("{}{}\n", summary(model), if all { "" } else { " --all lists the edges and vertices too." }));
    sections.join("\n")
}

fn summary(model: &Model) -> String {
    let Model { faces, edges, vertices, volume, features, .. } = model;
    let failed = match features.iter().filter(|feature| feature.status == FeatureStatus::Failed).count() {
        0 => String::new(),
        count => format!(" {count} of {} features failed.", features.len()),
    };
    format!(
        "Faces {}, edges {}, vertices {}, volume {} mm³.{failed}",
        faces.len(),
        edges.len(),
        vertices.len(),
        number(*volume)
    )
}

/// A status as the JSON spells it.
fn word(status: &impl serde::Serialize) -> String {
    crate::json(status).trim().trim_matches('"').to_owned()
}

fn number(value: f64) -> String {
    format!("{value:.2}")
}

fn point(point: [f64; 3]) -> String {
    point.map(|value| ((value * 100.0).round() / 100.0 + 0.0).to_string()).join(", ")
}
