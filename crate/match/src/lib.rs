//! Finds the entities of one model in another, with a reason for each answer.
//!
//! A [`Method`] is a naming scheme with its settings. [`Matched::run`] replays the edited history under it, so that each
//! reference takes what the scheme answers and a wrong answer shows in the solid. A [`Matcher`] compares any two
//! [`Stage`]s, in either direction: globally with [`Matcher::rows`], or locally with [`Matcher::explain`].
//! An [`Alignment`] says which features and curves of the two histories are the same, whatever they are called.
//! [`compare`] runs every scheme on one edit, and [`Verdict`] scores an answer against its author's intent.

mod align;
mod answer;
mod boxes;
mod compare;
mod descent;
mod matcher;
mod method;
mod references;
mod scheme;
pub mod schemes;
mod seat;
mod stage;
#[cfg(test)]
mod tests;
mod trace;
mod twins;
mod verdict;
mod words;

pub use self::align::Alignment;
pub use self::answer::{Answer, Row, Status};
pub use self::compare::compare;
pub use self::matcher::Matcher;
pub use self::method::Method;
pub use self::references::{Matched, Reference};
pub use self::scheme::{About, Finder, Scheme, Setting, Settings};
pub use self::stage::Stage;
use self::stage::{NEW, OLD};
pub use self::trace::{Decision, RangeCase, Ruling, Trace};
pub use self::verdict::Verdict;
