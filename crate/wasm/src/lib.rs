//! A thin layer between the core and JavaScript. It converts values and decides nothing.

#[cfg(feature = "package")]
pub mod api;
#[cfg(feature = "playground")]
pub mod playground;
#[cfg(feature = "playground")]
mod texts;
