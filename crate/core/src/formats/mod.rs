//! Readers and writers of files and links.
//!
//! [`read`] tells the format from the content, never from a file's name. Whatever is in doubt is either read in its
//! evident meaning with a [`Warning`], or refused with an [`Error`] that gives the line. Nothing is run or fetched.

#[cfg(feature = "exchange")]
mod basic;
mod case;
pub mod case_file;
pub(crate) mod catia;
mod check;
mod diagnostic;
mod export;
pub mod link;
#[cfg(feature = "exchange")]
mod losses;
#[cfg(feature = "exchange")]
mod mesh;
mod number;
#[cfg(any(test, fuzzing))]
pub mod properties;
#[cfg(feature = "exchange")]
mod recording;
pub(crate) mod settle;
#[cfg(feature = "exchange")]
mod solidworks;
#[cfg(feature = "exchange")]
mod step;
#[cfg(test)]
mod tests;
mod text;
pub mod xml;

pub use case::{Case, Intent, View};
pub use check::check;
pub use diagnostic::{Error, ErrorKind, Warning, Warnings, quote};
pub use export::{Format, Output};
pub(crate) use export::{names_in_systems, write, write_assembly};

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
        vec![read_script(&text, &mut warnings)?]
    };
    Ok(Document { parts, warnings: warnings.into_vec() })
}

/// Tells the two programs' macros apart by words that every one of them has outside its comments.
fn read_script(text: &str, warnings: &mut Warnings) -> Result<Case, Error> {
    let code = text.lines().map(str::trim_start).filter(|line| !line.starts_with('\''));
    let dialect = code.map(str::to_ascii_lowercase).find_map(|line| {
        let has = |words: &[&str]| words.iter().any(|word| line.contains(word));
        let catia = has(&["catmain", "catia.", ".shapefactory"]);
        (catia || has(&["sldworks", "swapp", ".sketchmanager", ".featuremanager"])).then_some(catia)
    });
    match dialect {
        #[cfg(feature = "exchange")]
        Some(true) => catia::read(text, warnings),
        #[cfg(feature = "exchange")]
        Some(false) => solidworks::read(text, warnings),
        #[cfg(not(feature = "exchange"))]
        Some(_) => {
            _ = warnings;
            Err(Error::needs_exchange())
        }
        None => Err(Error::new(
            ErrorKind::UnknownFormat,
            "this is not macro XML, a CATScript, a SolidWorks macro, a case file or a share link",
        )),
    }
}
