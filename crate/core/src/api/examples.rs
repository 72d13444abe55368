//! The playground's lessons and models.

use namesake_formats::quote;
use namesake_gallery as gallery;
use serde::Serialize;

use super::{Case, Error, ErrorKind};

/// A built-in case. [`read`](crate::read) opens it as `example/ID`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Example {
    /// What [`Case::example`] takes. It never changes.
    pub id: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// What it shows, in a sentence.
    pub summary: &'static str,
}

/// Every built-in example: the lessons in the order in which they are taught, and then plain models.
pub fn examples() -> Vec<Example> {
    gallery::all().iter().map(|it| Example { id: it.id, title: it.title, summary: it.summary }).collect()
}

impl Case {
    /// The case of one of the [`examples`].
    pub fn example(id: &str) -> Result<Self, Error> {
        let example = gallery::find(id).ok_or_else(|| {
            let known = gallery::all().iter().map(|example| example.id).collect::<Vec<_>>().join(", ");
            Error::new(ErrorKind::NotFound, format!("there is no example {}; the examples are {known}", quote(id)))
        })?;
        Ok(Self::new((example.case)()))
    }
}
