//! A feature history, and the named solid that it builds.
//!
//! 1. A [`history`] is plain data: features, and the selections by which they refer to earlier ones.
//! 2. A [`replay`] builds each feature in turn, and keeps every step.
//! 3. [`naming`] is the grammar of the names that it gives to faces, edges and vertices.
//!
//! Nothing here reads a file or compares two models.

pub mod history;
mod intent;
pub mod limits;
pub mod naming;
pub mod replay;

pub use self::intent::Intent;
