//! Errors and warnings, each with the line that caused it.

use std::fmt;

use namesake_model::history::Line;
use serde::Serialize;

/// Why something could not be read or written.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "ReadError"))]
#[non_exhaustive]
pub struct Error {
    /// The kind of fault.
    pub kind: ErrorKind,
    /// The line of the input, from 1, if the fault has one.
    pub line: Option<u32>,
    /// The cause, for people. It does not repeat the line.
    pub message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is in none of the formats that Namesake reads.
    UnknownFormat,
    /// The input breaks the rules of its format.
    Malformed,
    /// The input is valid, but uses something that a neutral history cannot hold.
    Unsupported,
    /// The input is past one of the size limits.
    Limit,
    /// A link lacks its end.
    CutLink,
    /// A link has been altered.
    DamagedLink,
    /// A link or case file was written by a later version.
    NewerVersion,
    /// The input needs the crate's `exchange` feature, which this build lacks.
    NeedsExchange,
    /// No scheme, example, part or setting has the name that was asked for.
    NotFound,
    /// The caller stopped the work.
    Cancelled,
}

/// Something that was read or written in a way that its author may not expect.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Warning {
    /// The line of the input, from 1, if the matter has one.
    pub line: Option<u32>,
    /// What happened, for people. It does not repeat the line.
    pub message: String,
}

/// Collects warnings, up to as many as a person would read.
#[derive(Debug, Default)]
pub struct Warnings {
    kept: Vec<Warning>,
    dropped: usize,
}

// For Namesake's own crates. They are no part of the public interface.
impl Error {
    #[doc(hidden)]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, line: None, message: message.into() }
    }

    #[doc(hidden)]
    pub fn malformed(line: Line, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Malformed, message).at(line)
    }

    #[doc(hidden)]
    pub fn limit(line: Line, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message).at(line)
    }

    /// Gives the error a line, unless it has one.
    #[doc(hidden)]
    pub fn at(self, line: Line) -> Self {
        Self { line: self.line.or(line.number()), ..self }
    }
}

impl Warnings {
    const MOST: usize = 200;

    pub fn add(&mut self, line: Line, message: impl Into<String>) {
        if self.kept.len() < Self::MOST {
            self.kept.push(Warning { line: line.number(), message: message.into() });
        } else {
            self.dropped += 1;
        }
    }

    pub fn into_vec(mut self) -> Vec<Warning> {
        if self.dropped > 0 {
            self.kept.push(Warning { line: None, message: format!("{} more warnings are not shown", self.dropped) });
        }
        self.kept
    }
}

/// Quotes a piece of the input in a message, cut short if it is long.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 80;
    let mut shown: String = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(LONGEST).is_some() {
        shown.push('…');
    }
    format!("\"{shown}\"")
}

fn write_placed(f: &mut fmt::Formatter, line: Option<u32>, message: &str) -> fmt::Result {
    match line {
        Some(line) => write!(f, "line {line}: {message}"),
        None => f.write_str(message),
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write_placed(f, self.line, &self.message)
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write_placed(f, self.line, &self.message)
    }
}
