//! Reads what an argument names: a file, standard input or a link.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use namesake::{Case, Document};

use crate::arguments::{Edit, Part};
use crate::{Failure, tell};

/// Reads a document, and reports its warnings.
pub fn document(source: &Path) -> Result<Document, Failure> {
    let name = describe(source);
    let bytes = match link(source) {
        Some(link) => Ok(link.into()),
        None if source == Path::new("-") => within_limit(io::stdin()),
        None => File::open(source).and_then(within_limit),
    };
    let bytes = bytes.map_err(|error| Failure(format!("cannot read {name}: {error}")))?;
    let document = namesake::read(bytes).map_err(|error| Failure(format!("{name}: {error}")))?;
    document.warnings().iter().for_each(|warning| tell("warning", &format!("{name}: {warning}")));
    Ok(document)
}

pub fn case(source: &Path, part: &Part) -> Result<Case, Failure> {
    choose(&document(source)?, source, part)
}

/// The edit between two inputs, or the one that a single input records.
pub fn edit(edit: &Edit, scheme: Option<&str>) -> Result<Case, Failure> {
    if edit.old == Path::new("-") && edit.new.as_ref() == Some(&edit.old) {
        return Err(Failure("standard input can stand for only one of the two parts".into()));
    }
    let mut whole = case(&edit.old, &edit.part)?;
    if let Some(new) = &edit.new {
        whole = Case::between(&whole, &case(new, &edit.part)?)?;
    }
    if let Some(scheme) = scheme {
        whole = whole.with_scheme(scheme)?;
    }
    Ok(edit.settings.iter().try_fold(whole, |case, (id, value)| case.with_setting(id, *value))?)
}

pub fn choose(document: &Document, source: &Path, part: &Part) -> Result<Case, Failure> {
    let (case, hint) = match &part.name {
        Some(name) if !document.part_names().is_empty() => (document.part(name), ""),
        _ => (document.case(), "; use --part"),
    };
    case.map_err(|error| Failure(format!("{}: {error}{hint}", describe(source))))
}

/// An argument is a link if it looks like one and no file has that name.
fn link(source: &Path) -> Option<&str> {
    let text = source.to_str().filter(|_| !source.exists())?;
    let route = text.rsplit('#').next().unwrap_or(text);
    (text.contains("://") || route.starts_with("case/") || route.starts_with("example/")).then_some(text)
}

fn describe(source: &Path) -> String {
    match link(source) {
        Some(link) if link.starts_with("example/") => link.into(),
        Some(_) => "the link".into(),
        None if source == Path::new("-") => "standard input".into(),
        None => source.display().to_string(),
    }
}

/// Reads one byte past the limit at most, which is enough for the library to refuse.
fn within_limit(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(namesake::MAX_INPUT_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
}
