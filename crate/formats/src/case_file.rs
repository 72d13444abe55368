//! The case file: JSON that holds both histories as macro XML, a command to a line, so that it can be read and diffed.

use namesake_model::history::Line;
use serde::{Deserialize, Serialize};

use super::{Case, Error, ErrorKind, Warnings, xml};

const FORMAT: &str = "namesake-case";
const VERSION: u32 = 1;

#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    version: Option<u32>,
}

#[derive(Deserialize)]
struct Histories {
    old: Vec<String>,
    new: Option<Vec<String>>,
}

#[derive(Serialize)]
struct File<'a> {
    format: &'a str,
    version: u32,
    #[serde(flatten)]
    case: &'a Case,
    old: Vec<String>,
    new: Vec<String>,
}

pub fn write(case: &Case) -> String {
    let (old, new) = (xml::write_lines(&case.old), xml::write_lines(&case.new));
    let file = File { format: FORMAT, version: VERSION, case, old, new };
    serde_json::to_string_pretty(&file).expect("all keys are strings") + "\n"
}

pub fn read(text: &str, warnings: &mut Warnings) -> Result<Case, Error> {
    let header: Header = parse(text)?;
    if header.format.as_deref() != Some(FORMAT) {
        let message = format!("this JSON is not a case file: it lacks \"format\": \"{FORMAT}\"");
        return Err(Error::new(ErrorKind::UnknownFormat, message));
    }
    match header.version {
        Some(VERSION) => {}
        Some(version) if version > VERSION => return Err(newer_version("case file", version, VERSION)),
        _ => return Err(Error::malformed(Line::NONE, "the case file has no valid \"version\"")),
    }
    let histories: Histories = parse(text)?;
    let mut history = |which: &str, lines: &[String]| {
        let place =
            |line: Option<u32>| line.map_or(format!("\"{which}\""), |line| format!("\"{which}\", entry {line}"));
        let (history, found) = xml::read(&lines.join("\n"))
            .map_err(|error| Error::new(error.kind, format!("{}: {}", place(error.line), error.message)))?;
        for warning in found {
            warnings.add(Line::NONE, format!("{}: {}", place(warning.line), warning.message));
        }
        Ok::<_, Error>(history)
    };
    let old = history("old", &histories.old)?;
    let new = histories.new.map_or_else(|| Ok(old.clone()), |lines| history("new", &lines))?;
    Ok(Case { old, new, ..parse(text)? })
}

pub fn newer_version(what: &str, version: u32, known: u32) -> Error {
    let message = format!(
        "this {what} has format version {version}, and this Namesake reads up to {known}; reload the page or update it"
    );
    Error::new(ErrorKind::NewerVersion, message)
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Error> {
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
        Error::malformed(Line(error.line() as u32), format!("the case file is not valid: {cause}"))
    })
}
