//! The public interface: text in, plain data out.

mod case;
mod model;

pub use self::case::{Case, Document, read};
pub use self::model::{Edge, Face, Feature, FeatureStatus, Model, Vertex};
pub use crate::formats::{Error, ErrorKind, Warning};

/// The most bytes that [`read`] accepts.
pub const MAX_INPUT_BYTES: usize = crate::limits::TEXT_BYTES;
