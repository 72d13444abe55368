//! What the page offers, whatever the case.

use namesake_formats::Format;
use namesake_gallery as gallery;
use namesake_match::{About, Setting, schemes};
use namesake_model::limits;
use serde::Serialize;
use ts_rs::TS;

use super::number::Unit;
use super::recipes::{Group, MENU};
use super::scene::Field;

#[derive(Debug, Serialize, TS)]
pub struct Catalogue {
    pub lessons: Vec<Listing>,
    pub models: Vec<Listing>,
    pub schemes: Vec<Scheme>,
    pub recipes: &'static [Group],
    /// The id and the label of each format in which a case can be saved.
    pub exports: Vec<(&'static str, &'static str)>,
    /// The most bytes that a file may have.
    pub text_limit: usize,
}

#[derive(Debug, Serialize, TS)]
pub struct Listing {
    pub id: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
}

#[derive(Debug, Serialize, TS)]
pub struct Scheme {
    pub id: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub source: &'static str,
    pub reading: &'static str,
    /// Each with its default as the value.
    pub settings: Vec<Field>,
}

fn field(&Setting { id, label, default, min, max, step, is_switch }: &Setting) -> Field {
    let (unit, range) = (if is_switch { Unit::Switch } else { Unit::Length }, [min, max, step]);
    Field { id: id.into(), group: String::new(), label: label.into(), unit, value: default, old: Some(default), range }
}

pub fn catalogue() -> Catalogue {
    let listings = |lessons: bool| {
        let examples = gallery::all().iter().filter(|example| example.lesson.is_some() == lessons);
        examples.map(|it| Listing { id: it.id, title: it.title, summary: it.summary }).collect()
    };
    let scheme = |&About { id, title, summary, source, reading, settings }| Scheme {
        id,
        title,
        summary,
        source,
        reading,
        settings: <[Setting]>::iter(settings).map(field).collect(),
    };
    Catalogue {
        lessons: listings(true),
        models: listings(false),
        schemes: schemes::ALL.iter().map(|it| scheme(it.about())).collect(),
        recipes: &MENU,
        exports: Format::ALL.iter().map(|format| (format.id(), format.label())).collect(),
        text_limit: limits::TEXT_BYTES,
    }
}
