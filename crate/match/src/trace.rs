//! The steps of a decision, as data. They are written down only when someone asks for them.

use std::fmt;

use namesake_solid::Entity;
use serde::{Deserialize, Serialize};

/// How a candidate's range lies to that of the entity that is sought (Mun & Han, Fig. 10).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum RangeCase {
    /// The new range lies within the old.
    A,
    /// The old range lies within the new.
    B,
    /// They overlap in part.
    C,
    /// They are apart.
    D,
}

impl fmt::Display for RangeCase {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(["a", "b", "c", "d"][*self as usize])
    }
}

/// One rule, and what it made of each candidate.
#[derive(Clone, Debug, PartialEq)]
pub struct Decision {
    /// A sentence.
    pub rule: String,
    pub candidates: Vec<Ruling>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Ruling {
    /// In the stage that is matched into.
    pub entity: Entity,
    pub kept: bool,
    /// A phrase about the candidate.
    pub why: String,
    pub range: Option<RangeCase>,
}

impl Ruling {
    pub fn new(entity: Entity, kept: bool, why: impl Into<String>) -> Ruling {
        Ruling { entity, kept, why: why.into(), range: None }
    }
}

/// Applies rules to candidates, and records them if it is on. No text is built while it is off.
pub struct Trace(Option<Vec<Decision>>);

impl Trace {
    pub fn off() -> Trace {
        Trace(None)
    }

    pub fn on() -> Trace {
        Trace(Some(Vec::new()))
    }

    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    pub fn into_steps(self) -> Vec<Decision> {
        self.0.unwrap_or_default()
    }

    pub fn record(&mut self, rule: impl fmt::Display, candidates: &[Entity], ruling: impl FnMut(Entity) -> Ruling) {
        if let Some(steps) = &mut self.0 {
            steps.push(Decision {
                rule: rule.to_string(),
                candidates: candidates.iter().copied().map(ruling).collect(),
            });
        }
    }

    /// Records where candidates come from, and passes them on.
    pub fn gather(&mut self, rule: impl fmt::Display, why: &str, candidates: Vec<Entity>) -> Vec<Entity> {
        self.record(rule, &candidates, |entity| Ruling::new(entity, true, why));
        candidates
    }

    /// Keeps the candidates that pass a test. The phrases are for those that pass and those that fail.
    pub fn sift(&mut self, rule: &str, candidates: &mut Vec<Entity>, why: [&str; 2], test: impl Fn(Entity) -> bool) {
        if !candidates.is_empty() {
            self.record(rule, candidates, |it| Ruling::new(it, test(it), why[usize::from(!test(it))]));
            candidates.retain(|&it| test(it));
        }
    }

    /// Of several candidates, keeps those that pass a test, unless none does. Tells whether it applied.
    pub fn prefer(
        &mut self,
        rule: &str,
        candidates: &mut Vec<Entity>,
        why: [&str; 2],
        test: impl Fn(Entity) -> bool,
    ) -> bool {
        let applies = candidates.len() > 1 && candidates.iter().any(|&it| test(it));
        if applies {
            self.sift(rule, candidates, why, test);
        }
        applies
    }

    /// Of several candidates, keeps those whose score is within `tie` of the highest.
    pub fn best(
        &mut self,
        rule: &str,
        candidates: &mut Vec<Entity>,
        tie: f64,
        score: impl Fn(Entity) -> f64,
        why: impl Fn(f64) -> String,
    ) {
        if candidates.len() > 1 {
            let least = candidates.iter().map(|&it| score(it)).fold(f64::NEG_INFINITY, f64::max) - tie;
            self.record(rule, candidates, |it| Ruling::new(it, score(it) >= least, why(score(it))));
            candidates.retain(|&it| score(it) >= least);
        }
    }

    /// Of several candidates, keeps the nearest, with any that are within `tie` of being as near.
    pub fn nearest(&mut self, rule: &str, candidates: &mut Vec<Entity>, tie: f64, distance: impl Fn(Entity) -> f64) {
        self.best(rule, candidates, tie, |it| -distance(it), |score| format!("{:.2} away", -score));
    }
}
