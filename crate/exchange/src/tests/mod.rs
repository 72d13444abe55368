//! Tests that span the formats.

mod code_pages;
mod exports;
mod losses;
pub mod scripts;

use namesake_formats::Error;
pub use namesake_testing::{BLOCK, EVERY_COMMAND, history};

pub fn refusal(bytes: impl AsRef<[u8]>) -> Error {
    crate::read(bytes.as_ref()).map(|document| document.warnings).unwrap_err()
}
