//! Tests that span the formats.

mod curves;
mod encodings;
mod limits;
mod stored;

pub use namesake_testing::{BLOCK, EVERY_COMMAND, history};

use crate::{Case, Document, Error, Unlinked};

pub fn read(bytes: impl AsRef<[u8]>) -> Result<Document, Error> {
    crate::read(bytes.as_ref(), &Unlinked)
}

pub fn case(bytes: impl AsRef<[u8]>) -> Case {
    read(bytes).unwrap().parts.remove(0)
}

pub fn refusal(bytes: impl AsRef<[u8]>) -> Error {
    read(bytes).map(|document| document.warnings).unwrap_err()
}
