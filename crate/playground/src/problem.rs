//! What the page is told when something is wrong.

use namesake_formats::Error;
use serde::Serialize;
use ts_rs::TS;

use super::side::Side;

/// Something wrong with a text or an edit.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Problem {
    pub message: String,
    pub side: Option<Side>,
    pub line: Option<u32>,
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
