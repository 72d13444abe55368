//! What the tests of several crates share. No product depends on it.

mod files;
mod part;

pub use self::files::{BLOCK, CATSCRIPT, EVERY_COMMAND, SOLIDWORKS, history, in_tests, reference_models};
pub use self::part::{On, Part, arc, circle, line, polygon, rect};
