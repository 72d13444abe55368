//! What a scheme answers, and the row of the table that the answer becomes.

use std::fmt;

use namesake_model::naming::EntityKind;
use namesake_solid::Entity;
use serde::{Deserialize, Serialize};

/// What became of an entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// One entity, with the same name.
    Same,
    /// One entity, with another name.
    Renamed,
    /// Several entities.
    Split,
    /// One entity, which another old one matches too.
    Merged,
    /// None.
    Deleted,
    /// A new entity that nothing matches.
    New,
    /// The evidence does not decide, so no candidate is taken.
    Ambiguous,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Same => "same",
            Self::Renamed => "renamed",
            Self::Split => "split",
            Self::Merged => "merged",
            Self::Deleted => "deleted",
            Self::New => "new",
            Self::Ambiguous => "ambiguous",
        })
    }
}

/// What a scheme finds for one entity. At most one of the two lists is filled.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub taken: Vec<Entity>,
    /// The candidates that the scheme cannot choose between.
    pub undecided: Vec<Entity>,
    /// One short sentence. It says "the other model", since matching runs in both directions.
    pub reason: &'static str,
}

impl Answer {
    pub fn found(taken: Vec<Entity>, reason: &'static str) -> Answer {
        Answer { taken, undecided: Vec::new(), reason }
    }

    pub fn lost(reason: &'static str) -> Answer {
        Answer::found(Vec::new(), reason)
    }

    pub fn ambiguous(undecided: Vec<Entity>, reason: &'static str) -> Answer {
        Answer { taken: Vec::new(), undecided, reason }
    }

    /// For a scheme that can return only one entity: the reasons are for no candidate, one, and several.
    pub fn single(candidates: Vec<Entity>, [none, one, several]: [&'static str; 3]) -> Answer {
        match candidates.len() {
            0 => Answer::lost(none),
            1 => Answer::found(candidates, one),
            _ => Answer::ambiguous(candidates, several),
        }
    }

    /// For a scheme that takes every candidate that is left: the reasons are for no candidate, one, and several.
    pub fn all(candidates: Vec<Entity>, reasons: [&'static str; 3]) -> Answer {
        let reason = reasons[candidates.len().min(2)];
        Answer::found(candidates, reason)
    }
}

/// One line of the table. `old` is in the stage that is matched from, and the lists in the one that is matched into.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Row {
    pub kind: EntityKind,
    /// None for an entity that nothing matches.
    pub old: Option<Entity>,
    /// Empty if the status is deleted or ambiguous.
    pub new: Vec<Entity>,
    /// Empty unless the status is ambiguous.
    pub candidates: Vec<Entity>,
    pub status: Status,
    pub reason: &'static str,
}
