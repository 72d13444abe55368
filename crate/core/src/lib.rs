#![doc = include_str!("../README.md")]
#![warn(missing_docs)]
// Some of the core serves only the page, so dead code is looked for in the build that has every feature.
#![cfg_attr(not(all(feature = "playground", feature = "exchange")), allow(dead_code, unused_imports))]

mod api;
mod formats;
mod gallery;
mod history;
mod limits;
mod matching;
mod naming;
#[cfg(feature = "playground")]
#[doc(hidden)]
#[allow(missing_docs)]
pub mod playground;
mod replay;
mod schemes;
mod solid;
#[cfg(test)]
mod testing;

pub use api::*;
#[cfg(fuzzing)]
pub use formats::properties;
