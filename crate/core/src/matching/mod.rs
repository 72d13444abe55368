//! Finds the entities of one model in another, with a reason for each answer.
//!
//! A [`Method`] is a naming scheme with its settings. [`Matched::run`] replays the edited history under it, so that each
//! reference takes what the scheme answers and a wrong answer shows in the solid. A [`Matcher`] compares any two
//! [`Stage`]s, in either direction: globally with [`Matcher::rows`], or locally with [`Matcher::explain`].
//! [`compare`] runs every scheme on one edit, and [`Verdict`] scores an answer against its author's intent.

mod answer;
mod compare;
mod matcher;
mod references;
mod stage;
#[cfg(test)]
pub(crate) mod tests;
mod trace;
mod verdict;

pub use self::answer::Status;
pub(crate) use self::answer::{Answer, Row};
pub(crate) use self::compare::compare;
pub(crate) use self::matcher::Matcher;
pub(crate) use self::references::{Matched, Reference};
pub(crate) use self::stage::Stage;
pub use self::trace::RangeCase;
pub(crate) use self::trace::{Decision, Ruling, Trace};
pub use self::verdict::Verdict;
pub(crate) use crate::schemes::Method;
