//! Links and files, in and out.

use namesake_exchange as exchange;
use namesake_formats::{self as formats, Case, Format, View, link};
use namesake_gallery as gallery;
use serde::{Serialize, Serializer};
use ts_rs::TS;

use super::document::Document;
use super::lessons::{self, Lesson};
use super::playground::Playground;
use super::problem::{Problem, sentence};
use super::scene::Overlay;
use super::side::Side;
use super::{rows, table};

#[derive(Debug, Serialize, TS)]
pub struct Opened {
    pub title: String,
    pub document: Document,
    pub view: View,
    /// The view's own, or else its lesson's.
    pub overlays: Vec<Overlay>,
    pub lesson: Option<Lesson>,
    pub warnings: Vec<String>,
}

#[derive(Debug, Serialize, TS)]
pub struct Saved {
    pub extension: &'static str,
    #[serde(serialize_with = "as_bytes")]
    #[ts(type = "Uint8Array<ArrayBuffer>")]
    pub bytes: Vec<u8>,
    /// What the format could not hold.
    pub warnings: Vec<String>,
}

/// What one CAD system, or one standard, calls an entity.
#[derive(Debug, Serialize, TS)]
pub struct SystemName {
    pub system: &'static str,
    pub text: String,
}

fn as_bytes<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(bytes)
}

fn opened(case: Case, title: &str, warnings: Vec<String>) -> Opened {
    let example = case.view.lesson.as_deref().and_then(gallery::find);
    let taught = example.and_then(|example| example.lesson.as_ref()).map_or(&[][..], |lesson| lesson.overlays);
    Opened {
        overlays: case.view.overlays.as_deref().map_or_else(|| Overlay::named(taught), Overlay::named),
        title: example.map_or(title, |example| example.title).into(),
        document: Document::of(&case),
        lesson: example.and_then(lessons::lesson),
        view: case.view,
        warnings,
    }
}

pub fn open_link(fragment: &str) -> Result<Opened, Problem> {
    let Some(id) = link::example_id(fragment) else {
        return Ok(opened(link::read(fragment)?, "Shared case", Vec::new()));
    };
    let missing = || format!("There is no example called “{id}”. The Lessons button lists those that there are.");
    let mut case = (gallery::find(id).ok_or_else(missing)?.case)();
    case.view.lesson = Some(id.into());
    Ok(opened(case, id, Vec::new()))
}

/// One case for each part in the file.
pub fn open_file(name: &str, bytes: &[u8]) -> Result<Vec<Opened>, Problem> {
    let formats::Document { parts, warnings } = exchange::read(bytes)?;
    let stem = name.split('.').find(|piece| !piece.is_empty()).unwrap_or("Untitled");
    let open = |case: Case| {
        let title = case.new.part.as_ref().map_or(stem, |part| &part.name).to_owned();
        opened(case, &title, warnings.iter().map(|warning| format!("{name}: {}", sentence(warning))).collect())
    };
    Ok(parts.into_iter().map(open).collect())
}

impl Playground {
    /// The fragment of a share link.
    pub fn link(&mut self, document: &Document, view: View) -> Result<String, Problem> {
        Ok(link::write(&self.cache.reader.case(document, view)?))
    }

    /// `format` is `markdown`, `csv` or `table-json` for the table, or else the id of an export format.
    pub fn save(&mut self, format: &str, document: &Document, view: View) -> Result<Saved, Problem> {
        let Document { scheme, note, .. } = document;
        let (extension, text) = match format {
            "markdown" => ("md", table::markdown(&rows::lines(&*self.cache.run(document)?), scheme, note)),
            "csv" => ("csv", table::csv(&rows::lines(&*self.cache.run(document)?))),
            "table-json" => ("json", table::json(&rows::lines(&*self.cache.run(document)?), scheme, note)),
            id => {
                let (format, case) = (id.parse::<Format>()?, self.cache.reader.case(document, view)?);
                let written = exchange::write(format, &case, &self.cache.run(document)?.new)?;
                let warnings = written.warnings.iter().map(|warning| sentence(&warning.message)).collect();
                return Ok(Saved { extension: format.extension(), bytes: written.bytes, warnings });
            }
        };
        Ok(Saved { extension, bytes: text.into(), warnings: Vec::new() })
    }

    /// The names in every system of the entity with this standard name, after `step` features.
    pub fn systems(
        &mut self,
        document: &Document,
        side: Side,
        step: usize,
        name: &str,
    ) -> Result<Vec<SystemName>, Problem> {
        let run = self.cache.run(document)?;
        let (replay, missing) = (run.replay(side), || format!("The model has no entity named {name}."));
        let step = step.min(replay.steps().len());
        let entity = name.parse().ok().and_then(|name| replay.model_at(step).find(&name)).ok_or_else(missing)?;
        let names = exchange::names_in_systems(replay, step, entity);
        Ok(names.into_iter().map(|(system, text)| SystemName { system, text }).collect())
    }
}
