//! Macro XML, links and case files, and the one way in and out for every format.
//!
//! [`read`] tells the format from the content, never from a file's name. Whatever is in doubt is either read in its
//! evident meaning with a [`Warning`], or refused with an [`Error`] that gives the line. Nothing is run or fetched.
//!
//! The formats of other programs are in another crate. [`read`] and [`write`] reach them through [`Foreign`].

mod case;
pub mod case_file;
pub mod check;
mod diagnostic;
mod export;
mod foreign;
mod format;
mod import;
pub mod link;
pub mod number;
#[cfg(test)]
mod tests;
mod text;
pub mod xml;

pub use self::case::{Case, View};
pub use self::check::check;
pub use self::diagnostic::{Error, ErrorKind, Warning, Warnings, quote};
pub use self::export::{Output, write, write_assembly};
pub use self::foreign::{Foreign, Program, Unlinked};
pub use self::format::Format;
pub use self::import::{Document, read};
pub use self::text::too_large;
