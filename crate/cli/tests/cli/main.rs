//! The command as its users run it.

mod commands;
#[cfg(target_os = "linux")]
mod limits;
mod step;

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// A 40 × 30 × 10 block, a slot that splits its top, and a fillet on one piece, in each format.
const BLOCK: &str = include_str!("../../../core/tests/samples/slotted-block.xml");
const CATSCRIPT: &str = include_str!("../../../core/tests/samples/slotted-block.CATScript");
const SOLIDWORKS: &str = include_str!("../../../core/tests/samples/slotted-block.swb");

const NAMESAKE: &str = env!("CARGO_BIN_EXE_namesake");

/// An empty working folder.
struct Folder(TempDir);

#[derive(Debug)]
struct Ran {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> Option<Vec<u8>> {
        fs::read(self.0.path().join(name)).ok()
    }

    fn run(&self, arguments: &str) -> Ran {
        self.pipe("", arguments)
    }

    fn pipe(&self, input: &str, arguments: &str) -> Ran {
        self.start(Command::new(NAMESAKE).args(arguments.split_whitespace()), input)
    }

    fn start(&self, command: &mut Command, input: &str) -> Ran {
        let command = command.current_dir(&self.0).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ran { status: output.status.code(), out, err }
    }
}

impl Ran {
    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}", self.err);
        self
    }

    /// The result of a command that succeeded.
    #[track_caller]
    fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.exits(0).out).unwrap()
    }
}
