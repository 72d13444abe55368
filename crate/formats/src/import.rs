//! Tells a file's format from its content, and hands it to that format's reader.

use crate::{Case, Error, ErrorKind, Foreign, Program, Warning, Warnings, case_file, link, text, xml};

/// What a file or link holds.
#[derive(Clone, Debug)]
pub struct Document {
    /// Never empty. Only an assembly has several, each named by its history's `part`.
    /// The old and new histories are equal unless the source records an edit.
    pub parts: Vec<Case>,
    pub warnings: Vec<Warning>,
}

/// Reads macro XML, a CATScript, a SolidWorks macro, a case file or a share link.
pub fn read(bytes: &[u8], foreign: &dyn Foreign) -> Result<Document, Error> {
    let mut warnings = Warnings::default();
    let text = text::decode(bytes, foreign, &mut warnings)?;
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
        vec![foreign.read_macro(program(&text)?, &text, &mut warnings)?]
    };
    Ok(Document { parts, warnings: warnings.into_vec() })
}

/// Tells the two programs' macros apart by words that every one of them has outside its comments.
fn program(text: &str) -> Result<Program, Error> {
    let code = text.lines().map(str::trim_start).filter(|line| !line.starts_with('\''));
    let program = code.map(str::to_ascii_lowercase).find_map(|line| {
        let has = |words: &[&str]| words.iter().any(|word| line.contains(word));
        let catia = has(&["catmain", "catia.", ".shapefactory"]).then_some(Program::Catia);
        catia.or(has(&["sldworks", "swapp", ".sketchmanager", ".featuremanager"]).then_some(Program::SolidWorks))
    });
    let unknown = "this is not macro XML, a CATScript, a SolidWorks macro, a case file or a share link";
    program.ok_or_else(|| Error::new(ErrorKind::UnknownFormat, unknown))
}
