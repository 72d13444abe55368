//! A case as the page holds it: the histories are text, so that what the user typed is never lost.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::run::digest;
use super::scene::Problem;
use crate::formats::{Case, Error, Intent, View, xml};
use crate::history::History;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    Old,
    New,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Document {
    pub old: String,
    pub new: String,
    pub scheme: String,
    #[ts(type = "Record<string, number>")]
    pub settings: BTreeMap<String, f64>,
    pub intents: Vec<Intent>,
    pub note: String,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Old, Self::New];

    pub fn other(self) -> Self {
        if self == Self::Old { Self::New } else { Self::Old }
    }
}

impl Document {
    pub fn of(case: &Case) -> Self {
        let Case { scheme, settings, intents, note, .. } = case.clone();
        Self { old: xml::write(&case.old), new: xml::write(&case.new), scheme, settings, intents, note }
    }

    pub fn text_mut(&mut self, side: Side) -> &mut String {
        if side == Side::Old { &mut self.old } else { &mut self.new }
    }
}

pub struct Parsed {
    text: String,
    pub digest: u64,
    pub history: Arc<History>,
    warnings: Vec<Problem>,
}

/// Reads texts, and remembers the last few: during a drag only one of them changes.
#[derive(Default)]
pub struct Reader(Vec<Rc<Parsed>>);

impl Reader {
    const REMEMBERED: usize = 4;

    pub fn read(&mut self, text: &str, side: Side) -> Result<Rc<Parsed>, Problem> {
        let parsed = match self.0.iter().position(|parsed| parsed.text == text) {
            Some(at) => self.0.remove(at),
            None => {
                let (history, warnings) = xml::read(text).map_err(|error| Problem::from(error).on(side))?;
                let warnings = warnings.iter().map(|it| Problem { line: it.line, ..sentence(it).into() }).collect();
                Rc::new(Parsed { text: text.into(), digest: digest(text), history: Arc::new(history), warnings })
            }
        };
        self.0.insert(0, parsed.clone());
        self.0.truncate(Self::REMEMBERED);
        Ok(parsed)
    }

    /// The old history and the new one.
    pub fn histories(&mut self, document: &Document) -> Result<[Arc<History>; 2], Problem> {
        Ok([self.read(&document.old, Side::Old)?.history.clone(), self.read(&document.new, Side::New)?.history.clone()])
    }

    pub fn warnings(&mut self, document: &Document) -> Result<Vec<Problem>, Problem> {
        let mut all = Vec::new();
        for (text, side) in [(&document.old, Side::Old), (&document.new, Side::New)] {
            all.extend(self.read(text, side)?.warnings.iter().map(|warning| warning.clone().on(side)));
        }
        Ok(all)
    }

    pub fn case(&mut self, document: &Document, view: View) -> Result<Case, Problem> {
        let [old, new] = self.histories(document)?.map(Arc::unwrap_or_clone);
        let Document { scheme, settings, intents, note, .. } = document.clone();
        Ok(Case { old, new, scheme, settings, intents, note, view })
    }
}

/// A message of the core with a capital and a full stop, for the page.
pub fn sentence(message: &dyn std::fmt::Display) -> String {
    let mut text = message.to_string();
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    if !text.is_empty() && !text.ends_with('.') {
        text.push('.');
    }
    text
}

impl Problem {
    pub(super) fn on(self, side: Side) -> Self {
        Self { side: Some(side), ..self }
    }
}

impl From<String> for Problem {
    fn from(message: String) -> Self {
        Self { message, side: None, line: None }
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self { line: error.line, ..sentence(&error).into() }
    }
}
