//! What this crate leaves to `namesake-exchange`, which a build may do without.

use namesake_model::history::Line;
use namesake_model::replay::Replay;

use crate::{Case, Error, ErrorKind, Format, Warnings};

/// A CAD program whose macros can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Program {
    Catia,
    SolidWorks,
}

/// The encodings and formats of other programs.
pub trait Foreign {
    /// Reads text that is in no Unicode encoding. `line` is the first that shows it.
    fn code_page(&self, bytes: &[u8], line: Line, warnings: &mut Warnings) -> Result<String, Error>;

    fn read_macro(&self, program: Program, text: &str, warnings: &mut Warnings) -> Result<Case, Error>;

    /// Writes any format but macro XML and the case file.
    fn write(&self, format: Format, replay: &Replay, warnings: &mut Warnings) -> Result<Vec<u8>, Error>;
}

/// Stands in for them in a build that has none, and refuses with [`ErrorKind::NeedsExchange`].
pub struct Unlinked;

impl Foreign for Unlinked {
    fn code_page(&self, _: &[u8], line: Line, _: &mut Warnings) -> Result<String, Error> {
        Err(Error::new(ErrorKind::NeedsExchange, "the text is not UTF-8, and this build reads no code pages").at(line))
    }

    fn read_macro(&self, _: Program, _: &str, _: &mut Warnings) -> Result<Case, Error> {
        Err(needs_exchange())
    }

    fn write(&self, _: Format, _: &Replay, _: &mut Warnings) -> Result<Vec<u8>, Error> {
        Err(needs_exchange())
    }
}

fn needs_exchange() -> Error {
    Error::new(ErrorKind::NeedsExchange, "this build of Namesake lacks the formats of other systems")
}
