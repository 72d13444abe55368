//! TransCAD's neutral macro XML.
//!
//! Text becomes a tree of elements (`tree`), whose commands (`commands`) are read value by value (`fields`) into
//! features (`read`) and their `options`. Writing goes the other way, and loses nothing that reading kept.

pub mod commands;
mod fields;
mod options;
mod read;
#[cfg(test)]
mod tests;
pub mod transcad;
pub mod tree;
mod write;

use namesake_model::history::{Feature, History, PartName};
pub use read::history_from;
use tree::Element;
pub use write::{Labels, commands_of};

use super::{Error, ErrorKind, Unlinked, Warning, Warnings};

const DECLARATION: &str = "<?xml version='1.0' ?>";
const ROOT: &str = "MACRO_PARAMETRICS";

/// Reads the text of one part.
pub fn read(text: &str) -> Result<(History, Vec<Warning>), Error> {
    let mut warnings = Warnings::default();
    let text = super::text::decode(text.as_bytes(), &Unlinked, &mut warnings)?;
    match <[History; 1]>::try_from(read_parts(&text, &mut warnings)?) {
        Ok([history]) => Ok((history, warnings.into_vec())),
        Err(parts) => Err(Error::new(ErrorKind::Unsupported, format!("expected one part, found {}", parts.len()))),
    }
}

/// Reads a part, or each part of an assembly.
pub fn read_parts(text: &str, warnings: &mut Warnings) -> Result<Vec<History>, Error> {
    let root = tree::parse(text, warnings)?;
    if !root.tag.eq_ignore_ascii_case(ROOT) {
        let message = format!("this XML is not a macro: its root is <{}>, not <{ROOT}>", root.tag);
        return Err(Error::new(ErrorKind::UnknownFormat, message).at(root.line));
    }
    if !root.children.iter().any(|child| child.tag == "Part") {
        return Ok(vec![history_from(&root.children, warnings)?]);
    }
    let part = |part: &Element| match part.children.as_slice() {
        _ if part.tag != "Part" => Err(Error::malformed(part.line, format!("<{}> is outside any <Part>", part.tag))),
        [parent, name, commands @ ..] if parent.children.is_empty() && name.children.is_empty() => {
            let part = Some(part_name(&parent.text, &name.text));
            Ok(History { part, ..history_from(commands, warnings)? })
        }
        _ => Err(Error::malformed(part.line, "a <Part> must start with <ParentName> and <PartName>")),
    };
    root.children.iter().map(part).collect()
}

/// These names only label a part, so each is made one plain line, which every format can hold.
pub fn part_name(parent: &str, name: &str) -> PartName {
    let [parent, name] = [parent, name].map(|text| text.replace(|it| !tree::is_plain(it), " ").trim().into());
    PartName { parent, name }
}

/// Writes a history as it stands, indented for people.
pub fn write(history: &History) -> String {
    write_parts(std::slice::from_ref(history))
}

/// Writes the parts of an assembly, or one plain part.
pub fn write_parts(parts: &[History]) -> String {
    let mut text = format!("{DECLARATION}\n");
    Element::group(ROOT, parts.iter().flat_map(body).collect()).write(&mut text, Some(0));
    text
}

/// The commands of one feature, as [`write`] indents them in a plain part.
pub fn write_feature(feature: &Feature) -> String {
    let mut text = String::new();
    for command in body(&History { features: vec![feature.clone()], ..History::default() }) {
        command.write(&mut text, Some(1));
    }
    text
}

/// Writes a history with each command on one line.
pub fn write_lines(history: &History) -> Vec<String> {
    let mut lines = vec![format!("<{ROOT}>")];
    lines.extend(body(history).iter().map(Element::to_line));
    lines.push(format!("</{ROOT}>"));
    lines
}

fn body(history: &History) -> Vec<Element<'_>> {
    let commands = commands_of(history, Labels::Kept);
    let Some(part) = &history.part else { return commands };
    let names = [Element::leaf("ParentName", &part.parent), Element::leaf("PartName", &part.name)];
    vec![Element::group("Part", names.into_iter().chain(commands).collect())]
}
