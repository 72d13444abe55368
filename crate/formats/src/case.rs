//! A case: one edit, and all that is needed to show it to someone else.

use std::collections::BTreeMap;

use namesake_model::Intent;
use namesake_model::history::History;
use serde::{Deserialize, Serialize};

/// The scheme of a case that names none.
pub const DEFAULT_SCHEME: &str = "namesake";

/// A model before and after an edit.
///
/// Links and case files store every field under its name here and leave out the empty ones, so a field may be added
/// without a new version, but never renamed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Case {
    #[serde(skip)]
    pub old: History,
    #[serde(skip)]
    pub new: History,
    /// The id of the naming scheme.
    #[serde(skip_serializing_if = "is_default_scheme")]
    pub scheme: String,
    /// Settings of schemes, by id. Those left out have their defaults.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub settings: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub intents: Vec<Intent>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub note: String,
    #[serde(skip_serializing_if = "View::is_empty")]
    pub view: View,
}

/// How the page shows a case. Nothing else reads it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default)]
pub struct View {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub selection: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub camera: Option<[f32; 5]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lesson: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slider: Option<String>,
    /// Whether the table runs from new to old.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reverse: Option<bool>,
    /// What is drawn on the models, such as `orders`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub overlays: Option<Vec<String>>,
}

impl Case {
    pub fn new(old: History, new: History) -> Self {
        Self { old, new, ..Self::default() }
    }

    pub fn unedited(history: History) -> Self {
        Self::new(history.clone(), history)
    }

    pub fn is_edited(&self) -> bool {
        self.old != self.new
    }
}

impl Default for Case {
    fn default() -> Self {
        Self {
            old: History::default(),
            new: History::default(),
            scheme: DEFAULT_SCHEME.into(),
            settings: BTreeMap::new(),
            intents: Vec::new(),
            note: String::new(),
            view: View::default(),
        }
    }
}

impl View {
    fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

fn is_default_scheme(scheme: &str) -> bool {
    scheme == DEFAULT_SCHEME
}
