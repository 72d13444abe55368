//! Scores an answer against what the author of a case intends. No scheme's answer is ever taken as the truth.

use std::fmt;

use namesake_model::Intent;
use namesake_model::naming::Name;
use namesake_model::replay::Model;
use namesake_solid::Entity;
use serde::{Deserialize, Serialize};

use super::{Matched, Reference};

/// How an answer compares with the intent, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Exactly what was intended, which may be nothing.
    Right,
    /// Nothing is taken, and the scheme says so: the reference is lost or ambiguous.
    Flagged,
    /// Some of the intended pieces, and nothing else.
    Incomplete,
    /// Something that was not intended is taken, in silence.
    Wrong,
}

impl Verdict {
    /// Scores the entities that were taken in a model against the standard names that were intended.
    pub fn of(model: &Model, taken: &[Entity], intended: &[String]) -> Verdict {
        let find = |text: &String| model.find(&text.parse().ok()?);
        let wanted: Vec<Option<Entity>> = intended.iter().map(find).collect();
        if taken.iter().any(|&entity| !wanted.contains(&Some(entity))) {
            Verdict::Wrong
        } else if wanted.iter().all(|it| it.is_some_and(|entity| taken.contains(&entity))) {
            Verdict::Right
        } else if taken.is_empty() {
            Verdict::Flagged
        } else {
            Verdict::Incomplete
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Right => "right",
            Self::Flagged => "flagged",
            Self::Incomplete => "incomplete",
            Self::Wrong => "wrong",
        })
    }
}

impl Matched {
    /// The intent that is recorded for a reference, if one is.
    pub fn intent<'a>(&self, reference: &Reference, intents: &'a [Intent]) -> Option<&'a Intent> {
        let mut own = intents.iter().filter(|it| it.feature == self.feature(reference).name).peekable();
        let old = own.peek().map(|_| self.old_name(reference))?;
        let is_spelled_otherwise = |text: &str| text.parse::<Name>().is_ok_and(|name| name.to_string() == old);
        own.find(|it| it.old == old || is_spelled_otherwise(&it.old))
    }

    /// None if no intent is recorded for the reference.
    pub fn verdict(&self, reference: &Reference, intents: &[Intent]) -> Option<Verdict> {
        let intent = self.intent(reference, intents)?;
        Some(Verdict::of(&self.new.model_at(reference.step), &reference.new, &intent.new))
    }
}
