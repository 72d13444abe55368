//! Results as tables for people. Names are long, so they come last on their lines.

use std::fmt;

use namesake::{Comparison, FeatureStatus, Matching, Model, Status};

use crate::table::{printable, table};

/// What the Status column says.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    Named(Status),
    Unnameable,
}

impl Fate {
    fn of(status: Status, unnameable: bool) -> Fate {
        if unnameable { Fate::Unnameable } else { Fate::Named(status) }
    }
}

impl fmt::Display for Fate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Fate::Named(status) => status.fmt(f),
            Fate::Unnameable => f.pad("cannot be named"),
        }
    }
}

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

pub fn matching(matching: &Matching, all: bool) -> String {
    let mut sections = Vec::new();
    let references = matching.references.iter().flat_map(|it| {
        let verdict = it.verdict.map_or(String::new(), |verdict| format!(", {verdict}"));
        block(
            [it.feature.clone(), format!("{}{verdict}", Fate::of(it.status, it.unnameable))],
            &it.reason,
            Some(&it.old),
            &it.new,
            &it.candidates,
        )
    });
    if !matching.references.is_empty() {
        sections.push(table(["Reference of", "Status", "", "Reason and names"], references));
    }
    let shown: Vec<_> = matching.rows.iter().filter(|row| all || row.status != Status::Same).collect();
    let rows = shown.iter().flat_map(|it| {
        let fate = Fate::of(it.status, it.unnameable).to_string();
        block([it.kind.to_string(), fate], &it.reason, it.old.as_ref(), &it.new, &it.candidates)
    });
    if !shown.is_empty() {
        sections.push(table(["Entity", "Status", "", "Reason and names"], rows));
    }
    let mut ending = String::new();
    for (which, model) in [("Old", &matching.old), ("New", &matching.new)] {
        ending += &format!("{which}: {}\n", summary(model));
        let messages = model.features.iter().filter(|feature| !feature.message.is_empty());
        ending.extend(messages.map(|feature| format!("     {}\n", printable(&feature.message))));
    }
    // What cannot be named has a row in each model, and is counted in the old one.
    let counted = matching.rows.iter().filter(|row| !row.unnameable || row.old.is_some());
    let mut fates: Vec<_> = counted.map(|row| Fate::of(row.status, row.unnameable)).collect();
    fates.sort_unstable();
    let counts: Vec<_> = fates.chunk_by(Fate::eq).map(|same| format!("{} {}", same.len(), same[0])).collect();
    let hint = if shown.len() < matching.rows.len() { " --all lists the same ones too." } else { "" };
    sections.push(format!("{ending}Under {}: {}.{hint}\n", matching.scheme, counts.join(", ")));
    sections.join("\n")
}

/// A line with the reason, and then one for each name.
fn block(
    head: [String; 2],
    reason: &str,
    old: Option<&String>,
    new: &[String],
    candidates: &[String],
) -> Vec<[String; 4]> {
    let [what, status] = head;
    let names = old.map(|name| ("old", name)).into_iter().chain(new.iter().map(|name| ("new", name)));
    let names = names.chain(candidates.iter().map(|name| ("new?", name)));
    let lines = names.map(|(side, name)| [String::new(), String::new(), side.into(), name.clone()]);
    std::iter::once([what, status, String::new(), reason.into()]).chain(lines).collect()
}

/// A table for each reference. Schemes that take the same entities share a number, and no number is the right one.
pub fn comparison(comparison: &Comparison) -> String {
    let references = comparison.schemes.first().map_or(&[][..], |first| &first.references);
    let mut sections = Vec::new();
    for (index, reference) in references.iter().enumerate() {
        let mut answers: Vec<Vec<&String>> = Vec::new();
        let rows = comparison.schemes.iter().map(|result| {
            let own = &result.references[index];
            let mut taken: Vec<_> = own.new.iter().collect();
            taken.sort();
            if !taken.is_empty() && !answers.contains(&taken) {
                answers.push(taken.clone());
            }
            let answer = answers.iter().position(|it| *it == taken).map_or("none".into(), |at| format!("[{}]", at + 1));
            let verdict = own.verdict.map_or("-".into(), |verdict| verdict.to_string());
            [
                result.scheme.clone(),
                Fate::of(own.status, own.unnameable).to_string(),
                answer,
                verdict,
                own.reason.clone(),
            ]
        });
        let table = table(["Scheme", "Status", "Takes", "Verdict", "Reason"], rows);
        let key = (1..)
            .zip(answers)
            .flat_map(|(number, names)| names.into_iter().map(move |name| format!("[{number}] {}\n", printable(name))));
        let heading = printable(&format!("{} selected {}", reference.feature, reference.old));
        sections.push(format!("{heading}\n\n{table}\n{}", key.collect::<String>()));
    }
    if references.is_empty() {
        sections.push("No feature selects a face or an edge, so the schemes have nothing to differ on.\n".into());
    }
    let results = comparison.schemes.iter().map(|it| [it.scheme.clone(), number(it.volume), it.failed.join(", ")]);
    sections.push(table(["Scheme", ">Volume", "Failed features"], results));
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
