//! Tests that span the formats.

mod encodings;
#[cfg(feature = "exchange")]
mod exports;
mod limits;
mod random;
mod stored;

use super::{Case, Error, xml};
use crate::history::History;

#[cfg(feature = "exchange")]
pub mod scripts;

/// A 40 × 30 × 10 block, a slot that splits its top, and a fillet on the front edge of the left piece.
pub const BLOCK: &str = include_str!("../../../tests/samples/slotted-block.xml");
/// Each command once. It is not meant to be built.
pub const EVERY_COMMAND: &str = include_str!("../../../tests/samples/every-command.xml");

pub fn history(text: &str) -> History {
    xml::read(text).unwrap().0
}

pub fn case(bytes: impl AsRef<[u8]>) -> Case {
    super::read(bytes.as_ref()).unwrap().parts.remove(0)
}

pub fn refusal(bytes: impl AsRef<[u8]>) -> Error {
    super::read(bytes.as_ref()).map(|document| document.warnings).unwrap_err()
}
