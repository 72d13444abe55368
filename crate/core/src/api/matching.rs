//! Old names matched to new ones, as plain data.

use namesake_match::{self as matching, Matched};
use namesake_model::replay::{self, Outcome};
use namesake_solid::Entity;
use serde::Serialize;

use super::{Case, EntityKind, Error, Model, Status, Verdict};

/// What an edit did to every name. All names are standard ones, whatever the scheme.
///
/// It serializes to the JSON of `namesake match --json`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Matching {
    /// The id of the scheme that gave the answers.
    pub scheme: String,
    /// The part before the edit.
    pub old: Model,
    /// The part after it, built with the scheme's answers.
    pub new: Model,
    /// One for each entity of the old model, then one for each new entity that nothing matches.
    pub rows: Vec<Row>,
    /// One for each face or edge that a feature of the new history selects.
    pub references: Vec<Reference>,
}

/// What became of one face, edge or vertex.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Row {
    /// Face, edge or vertex.
    pub kind: EntityKind,
    /// None if the status is `new`.
    pub old: Option<String>,
    /// Empty if the status is `deleted` or `ambiguous`.
    pub new: Vec<String>,
    /// What could not be told apart, if the status is `ambiguous`.
    pub candidates: Vec<String>,
    /// How the old and the new relate.
    pub status: Status,
    /// Why, for people.
    pub reason: String,
}

/// What became of one selection. Its names are those of the part as its feature finds it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Reference {
    /// The feature that selects. For a sketch's plane, it is the sketch.
    pub feature: String,
    /// What it selected before the edit.
    pub old: String,
    /// What it selects now. Empty if the status is `deleted` or `ambiguous`.
    pub new: Vec<String>,
    /// What could not be told apart, if the status is `ambiguous`.
    pub candidates: Vec<String>,
    /// How the old and the new relate.
    pub status: Status,
    /// Why, for people.
    pub reason: String,
    /// How the answer compares with what the case's author intends. None if no intent is recorded.
    pub verdict: Option<Verdict>,
}

/// One edit under every scheme.
///
/// It serializes to the JSON of `namesake compare --json`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Comparison {
    /// In the order of [`schemes`].
    pub schemes: Vec<SchemeResult>,
}

/// One scheme's share of a [`Comparison`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct SchemeResult {
    /// The scheme's id.
    pub scheme: String,
    /// The same selections in the same order under every scheme.
    pub references: Vec<Reference>,
    /// The volume of the part that the scheme's answers build.
    pub volume: f64,
    /// The features that could not be built with those answers.
    pub failed: Vec<String>,
}

/// A way of naming entities and finding them again.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Scheme {
    /// What [`Case::with_scheme`] takes. It never changes.
    pub id: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// How it works, in a sentence.
    pub summary: &'static str,
    /// Where it was published.
    pub source: &'static str,
    /// The ids that [`Case::with_setting`] takes for it.
    pub settings: Vec<&'static str>,
}

/// Every naming scheme. The first, `namesake`, is the default.
pub fn schemes() -> Vec<Scheme> {
    let describe = |about: &matching::About| Scheme {
        id: about.id,
        title: about.title,
        summary: about.summary,
        source: about.source,
        settings: about.settings.iter().map(|setting| setting.id).collect(),
    };
    namesake_match::schemes::ALL.iter().map(|scheme| describe(scheme.about())).collect()
}

impl Case {
    /// Matches every name of the old model to the new one, under the case's scheme.
    pub fn match_names(&self) -> Result<Matching, Error> {
        let matched = self.matched()?;
        let (old, new) = (matched.old.model(), matched.new.model());
        let row = |row: matching::Row| Row {
            kind: row.kind,
            old: row.old.map(|entity| old.name(entity).to_string()),
            new: names(&new, &row.new),
            candidates: names(&new, &row.candidates),
            status: row.status,
            reason: row.reason.into(),
        };
        Ok(Matching {
            scheme: self.data.scheme.clone(),
            old: Model::of(&matched.old),
            new: Model::of(&matched.new),
            rows: matched.forward().rows().into_iter().map(row).collect(),
            references: self.references(&matched),
        })
    }

    /// Carries the references across the edit under every scheme, and builds the part with each one's answers.
    pub fn compare(&self) -> Result<Comparison, Error> {
        let (old, new) = (self.old_replay()?, self.data.new.clone().into());
        let comparison = self.watched(|options| matching::compare(&old, &new, &self.data.settings, options))?;
        let result = |run: &Matched| {
            let failed = new.features.iter().zip(run.new.steps()).filter(|(_, step)| step.outcome == Outcome::Failed);
            SchemeResult {
                scheme: run.method.about().id.into(),
                references: self.references(run),
                volume: run.new.model().solid().volume(),
                failed: failed.map(|(feature, _)| feature.name.clone()).collect(),
            }
        };
        Ok(Comparison { schemes: comparison.runs.iter().map(result).collect() })
    }

    fn references(&self, matched: &Matched) -> Vec<Reference> {
        let describe = |reference: &matching::Reference| Reference {
            feature: matched.feature(reference).name.clone(),
            old: matched.old_name(reference),
            new: matched.new_names(reference),
            candidates: names(&matched.new.model_at(reference.step), &reference.candidates),
            status: reference.status,
            reason: reference.reason.to_string(),
            verdict: matched.verdict(reference, &self.data.intents),
        };
        matched.references.iter().map(describe).collect()
    }
}

fn names(model: &replay::Model, entities: &[Entity]) -> Vec<String> {
    entities.iter().map(|&entity| model.name(entity).to_string()).collect()
}
