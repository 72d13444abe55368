//! The public interface: text in, plain data out.

mod case;
mod examples;
mod matching;
mod model;

pub use namesake_formats::{Error, ErrorKind, Format, Output, Warning};
pub use namesake_match::{Status, Verdict};
pub use namesake_model::naming::EntityKind;

pub use self::case::{Case, Document, read};
pub use self::examples::{Example, examples};
pub use self::matching::{Comparison, Matching, Reference, Row, Scheme, SchemeResult, schemes};
pub use self::model::{Edge, Face, Feature, FeatureStatus, Model, Vertex};

/// The most bytes that [`read`] accepts.
pub const MAX_INPUT_BYTES: usize = namesake_model::limits::TEXT_BYTES;
