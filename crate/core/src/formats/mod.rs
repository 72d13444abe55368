//! Readers and writers of files and links.
//!
//! [`read`] tells the format from the content, never from a file's name. Whatever is in doubt is either read in its
//! evident meaning with a [`Warning`], or refused with an [`Error`] that gives the line. Nothing is run or fetched.

mod case;
pub mod case_file;
mod check;
mod diagnostic;
pub mod link;
mod number;
#[cfg(test)]
mod tests;
mod text;
pub mod xml;

pub use case::{Case, Intent, View};
pub use check::check;
pub use diagnostic::{Error, ErrorKind, Warning, Warnings};

/// What a file or link holds.
#[derive(Clone, Debug)]
pub struct Document {
    /// Never empty. Only an assembly has several, each named by its history's `part`.
    /// The old and new histories are equal unless the source records an edit.
    pub parts: Vec<Case>,
    pub warnings: Vec<Warning>,
}

/// Reads macro XML, a CATScript, a SolidWorks macro, a case file or a share link.
pub fn read(bytes: &[u8]) -> Result<Document, Error> {
    let mut warnings = Warnings::default();
    let text = text::decode(bytes, &mut warnings)?;
    let start = text.trim_start();
    let parts = if start.is_empty() {
        return Err(Error::new(ErrorKind::UnknownFormat, "the file is empty"));
    } else if !start.starts_with('{') && link::is_link(start) {
        vec![link::read(start)?]
    } else if start.starts_with('<') {
        xml::read_parts(&text, &mut warnings)?.into_iter().map(Case::unedited).collect()
    } else if start.starts_with('{') {
        vec![case_file::read(&text, &mut warnings)?]
    } else {
        return Err(Error::new(
            ErrorKind::UnknownFormat,
            "this is not macro XML, a CATScript, a SolidWorks macro, a case file or a share link",
        ));
    };
    Ok(Document { parts, warnings: warnings.into_vec() })
}
