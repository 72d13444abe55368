//! The `namesake` command.

mod arguments;
mod input;
mod progress;
mod report;
mod table;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::arguments::{Arguments, Command};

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
            let model = progress::show(input::case(&file, &part)?, |case| case.replay())?;
            print(if view.json { json(&model) } else { report::model(&model, view.all) })?;
            Ok(model.is_complete())
        }
    }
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
