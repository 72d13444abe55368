//! The `namesake` command.

mod arguments;
mod examples;
mod input;
mod progress;
mod report;
mod table;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use namesake::{Case, Format};

use crate::arguments::{Arguments, Command, Edit, Part};

/// In characters. Chat and mail programs cut longer links.
const LONGEST_SAFE_LINK: usize = 8_000;

/// Why the command could not do its work, for people.
struct Failure(String);

impl From<namesake::Error> for Failure {
    fn from(error: namesake::Error) -> Self {
        Self(error.to_string())
    }
}

fn main() -> ExitCode {
    match run(Arguments::parse().command) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(Failure(message)) => {
            tell("error", &message);
            ExitCode::from(2)
        }
    }
}

/// Returns whether every feature was built.
fn run(command: Command) -> Result<bool, Failure> {
    match command {
        Command::Replay { file, part, view } => {
            let model = progress::show(input::case(&file, &part)?, Case::replay)?;
            print(if view.json { json(&model) } else { report::model(&model, view.all) })?;
            Ok(model.is_complete())
        }
        Command::Match { edit, scheme, view } => {
            let matching = progress::show(edited(&edit, scheme.id.as_deref())?, Case::match_names)?;
            print(if view.json { json(&matching) } else { report::matching(&matching, view.all) })?;
            Ok(matching.old.is_complete() && matching.new.is_complete())
        }
        Command::Compare { edit, json: as_json } => {
            let comparison = progress::show(edited(&edit, None)?, Case::compare)?;
            print(if as_json { json(&comparison) } else { report::comparison(&comparison) })?;
            // That some schemes lose a feature is the finding. It is a failure only if none keeps them all.
            Ok(comparison.schemes.iter().any(|result| result.failed.is_empty()))
        }
        Command::Convert { file, out, to, part } => convert(&file, &out, to, &part),
        Command::Link { edit, scheme, base } => {
            let link = input::edit(&edit, scheme.id.as_deref())?.link(&base);
            if link.len() > LONGEST_SAFE_LINK {
                tell(
                    "warning",
                    "a link this long may be cut on its way; convert it to a .json case file and send that",
                );
            }
            print(link + "\n").map(|()| true)
        }
        Command::Examples { write: None, ids } => print(examples::list(&ids)?).map(|()| true),
        Command::Examples { write: Some(folder), ids } => examples::write(&ids, &folder).map(|()| true),
    }
}

/// The case to match. One input that records no edit is most likely a slip.
fn edited(edit: &Edit, scheme: Option<&str>) -> Result<Case, Failure> {
    let case = input::edit(edit, scheme)?;
    if edit.new.is_none() && !case.is_edited() {
        tell("warning", "this input records no edit, so it is matched with itself; give the edited part as NEW");
    }
    Ok(case)
}

fn convert(file: &Path, out: &Path, to: Option<Format>, part: &Part) -> Result<bool, Failure> {
    let format = match (to, out.extension()) {
        (Some(format), _) => format,
        (None, Some(extension)) => extension.to_string_lossy().parse()?,
        (None, None) => {
            return Err(Failure(format!("{} has no extension to tell the format; use --to", out.display())));
        }
    };
    let document = input::document(file)?;
    let output = if format == Format::Xml && part.name.is_none() && !document.part_names().is_empty() {
        document.write(format)?
    } else {
        progress::show(input::choose(&document, file, part)?, |case| case.write(format))?
    };
    output.warnings.iter().for_each(|warning| tell("warning", &warning.to_string()));
    if out == Path::new("-") { print(&output.bytes) } else { save(out, &output.bytes) }.map(|()| output.complete)
}

fn save(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    std::fs::write(path, bytes).map_err(|error| Failure(format!("cannot write {}: {error}", path.display())))
}

fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("all keys are strings") + "\n"
}

/// Writes the result. A reader that stops early, such as `head`, is no fault.
fn print(output: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(output.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure(format!("cannot write: {error}"))),
        _ => Ok(()),
    }
}

/// Says something on standard error.
fn tell(level: &str, message: &str) {
    _ = writeln!(io::stderr(), "{level}: {}", table::printable(message));
}
