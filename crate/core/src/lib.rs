//! Replays a parametric CAD history, names every face, edge and vertex, and matches the names across an edit.

mod api;
mod formats;
mod gallery;
mod history;
mod limits;
mod matching;
mod naming;
#[cfg(feature = "playground")]
#[doc(hidden)]
pub mod playground;
mod replay;
mod schemes;
mod solid;
#[cfg(test)]
mod testing;

pub use api::*;
#[cfg(fuzzing)]
pub use formats::properties;
