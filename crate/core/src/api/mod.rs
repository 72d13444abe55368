//! The public interface: text in, plain data out.

mod case;
mod examples;
mod matching;
mod model;

pub use self::case::{Case, Document, read};
pub use self::examples::{Example, examples};
pub use self::matching::{Comparison, Matching, Reference, Row, Scheme, SchemeResult, schemes};
pub use self::model::{Edge, Face, Feature, FeatureStatus, Model, Vertex};
pub use crate::formats::{Error, ErrorKind, Format, Output, Warning};
pub use crate::matching::{Status, Verdict};
pub use crate::naming::EntityKind;

/// The most bytes that [`read`] accepts.
pub const MAX_INPUT_BYTES: usize = crate::limits::TEXT_BYTES;
