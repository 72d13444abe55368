#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

mod api;
#[cfg(any(test, fuzzing))]
pub mod properties;

pub use api::*;
#[cfg(feature = "exchange")]
use namesake_exchange::Exchange as OtherPrograms;
#[cfg(not(feature = "exchange"))]
use namesake_formats::Unlinked as OtherPrograms;
#[cfg(feature = "playground")]
#[doc(hidden)]
pub use namesake_playground as playground;
