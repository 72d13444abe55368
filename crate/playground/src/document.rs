//! A case as the page holds it: the histories are text, so that what the user typed is never lost.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use namesake_formats::{self as formats, Case, View, xml};
use namesake_model::Intent;
use namesake_model::history::History;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::problem::{Problem, sentence};
use super::sameness::{digest, is_same};
use super::side::Side;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Document {
    pub old: Rc<str>,
    pub new: Rc<str>,
    pub scheme: String,
    #[ts(type = "Record<string, number>")]
    pub settings: BTreeMap<String, f64>,
    pub intents: Vec<Intent>,
    pub note: String,
}

impl Document {
    pub fn of(case: &Case) -> Self {
        let Case { scheme, settings, intents, note, .. } = case.clone();
        Self { old: xml::write(&case.old).into(), new: xml::write(&case.new).into(), scheme, settings, intents, note }
    }

    pub fn text_mut(&mut self, side: Side) -> &mut Rc<str> {
        if side == Side::Old { &mut self.old } else { &mut self.new }
    }
}

pub struct Parsed {
    text: Rc<str>,
    pub digest: u64,
    pub history: Arc<History>,
    warnings: Vec<Problem>,
    /// Whether the text is just as we would write it.
    is_ours: OnceCell<bool>,
}

/// Reads texts, and remembers the last few: during a drag only one of them changes.
#[derive(Default)]
pub struct Reader(Vec<Rc<Parsed>>);

impl Reader {
    const REMEMBERED: usize = 4;

    pub fn read(&mut self, text: &Rc<str>, side: Side) -> Result<Rc<Parsed>, Problem> {
        let parsed = match self.0.iter().position(|parsed| is_same(&parsed.text, text)) {
            Some(at) => self.0.remove(at),
            None => {
                let (history, warnings) = xml::read(text).map_err(|error| Problem::from(error).on(side))?;
                let warnings = warnings.iter().map(|it| Problem { line: it.line, ..sentence(it).into() }).collect();
                let (digest, history) = (digest(text), Arc::new(history));
                Rc::new(Parsed { text: text.clone(), digest, history, warnings, is_ours: OnceCell::new() })
            }
        };
        self.remember(parsed.clone());
        Ok(parsed)
    }

    /// Writes a history that differs from the text `before` in one number. That moves no line of a text of ours, so
    /// during a drag only one feature is written, and nothing is read again.
    pub fn write_changed_number(&mut self, before: &Rc<str>, history: History) -> Result<Rc<str>, Problem> {
        let before = self.read(before, Side::New)?;
        let is_ours = *before.is_ours.get_or_init(|| is_same(&before.text, &xml::write(&before.history)));
        let is_plain = is_ours && before.warnings.is_empty() && formats::check(&history).is_ok();
        let changed = before.history.features.iter().zip(&history.features).find(|(was, now)| was != now);
        let spliced = changed.filter(|_| is_plain).and_then(|(was, now)| {
            let [was, now] = [was, now].map(xml::write_feature);
            // An option, such as a taper, is a command only while it is set.
            let (head, tail) = before.text.rsplit_once(&was).filter(|_| was.lines().count() == now.lines().count())?;
            Some((Rc::<str>::from([head, &now, tail].concat()), digest((before.digest, now))))
        });
        let Some((text, digest)) = spliced else { return Ok(xml::write(&history).into()) };
        let (history, warnings, is_ours) = (Arc::new(history), Vec::new(), true.into());
        self.remember(Rc::new(Parsed { text: text.clone(), digest, history, warnings, is_ours }));
        Ok(text)
    }

    fn remember(&mut self, parsed: Rc<Parsed>) {
        self.0.insert(0, parsed);
        self.0.truncate(Self::REMEMBERED);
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
