//! The commands and their options. The comments here are the text of `--help`.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Args, Parser, Subcommand};
use namesake::Format;

const GUIDE: &str = "\
An input is macro XML, a CATScript, a SolidWorks macro (.swb, .bas), a case file or a share link.
Its content tells its format. Give - for standard input, or example/ID for a built-in example.

Try:
  namesake examples
  namesake compare example/the-problem
  namesake match old.xml new.xml --scheme mun-han
  namesake convert bolt.CATScript bolt.swb

Exit status:
  0  every feature was built
  1  a feature failed; the result is still printed or written
  2  the input cannot be read, or the usage is wrong";

const STATUSES: &str = "\
Statuses:
  same       one entity, with the same name
  renamed    one entity, with another name
  split      several entities
  merged     it shares its new entity with another old one
  deleted    none; a feature that needs it is skipped
  new        a new entity that nothing matches
  ambiguous  the evidence does not decide; the candidates are listed, and none is taken";

/// Replays a parametric CAD history, names every face, edge and vertex, and matches the names across an edit.
#[derive(Parser)]
#[command(name = "namesake", version, max_term_width = 100, after_help = GUIDE)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build a part and list its faces, edges and vertices by name
    Replay {
        /// A file, a link, example/ID, or - for standard input
        file: PathBuf,
        #[command(flatten)]
        part: Part,
        #[command(flatten)]
        view: View,
    },
    /// Match the names of a part before an edit to those after it
    #[command(after_help = STATUSES)]
    Match {
        #[command(flatten)]
        edit: Edit,
        #[command(flatten)]
        scheme: Scheme,
        #[command(flatten)]
        view: View,
    },
    /// Run one edit through every naming scheme
    #[command(after_help = STATUSES)]
    Compare {
        #[command(flatten)]
        edit: Edit,
        /// Print everything as JSON
        #[arg(long)]
        json: bool,
    },
    /// Write a part for another CAD system, or as a mesh
    #[command(after_help = formats())]
    Convert {
        /// A file, a link, example/ID, or - for standard input
        #[arg(value_name = "IN")]
        file: PathBuf,
        /// The file to write, whose extension chooses the format, or - for standard output
        out: PathBuf,
        /// The format, whatever the extension
        #[arg(long, value_name = "FORMAT")]
        to: Option<Format>,
        #[command(flatten)]
        part: Part,
    },
    /// Print a link that opens a part or an edit in the playground
    Link {
        #[command(flatten)]
        edit: Edit,
        #[command(flatten)]
        scheme: Scheme,
        /// The address of the playground
        #[arg(long, value_name = "URL", default_value = "http://localhost:4173/")]
        base: String,
    },
    /// List the built-in examples, or write them out as files to edit
    Examples {
        /// Write each into this folder: the part as ID.xml and, if it has an edit, the whole case as ID.json
        #[arg(long, value_name = "FOLDER")]
        write: Option<PathBuf>,
        /// Only these examples
        #[arg(value_name = "ID")]
        ids: Vec<String>,
    },
}

#[derive(Args)]
pub struct Edit {
    /// The part before the edit, or a case file, link or macro that records the whole edit
    pub old: PathBuf,
    /// The part after the edit
    pub new: Option<PathBuf>,
    #[command(flatten)]
    pub part: Part,
    /// Change a setting of a scheme, such as overlap=0.25
    #[arg(long = "set", value_name = "SETTING=VALUE", value_parser = setting)]
    pub settings: Vec<(String, f64)>,
}

#[derive(Args)]
pub struct Scheme {
    /// The naming scheme [default: the case's own, or namesake]
    #[arg(long = "scheme", value_name = "ID", value_parser = schemes())]
    pub id: Option<String>,
}

#[derive(Args)]
pub struct Part {
    /// Which part of an assembly file, by name or by number from 1
    #[arg(long = "part", value_name = "NAME")]
    pub name: Option<String>,
}

#[derive(Args)]
pub struct View {
    /// Print everything as JSON
    #[arg(long)]
    pub json: bool,
    /// List every face, edge and vertex
    #[arg(long)]
    pub all: bool,
}

fn schemes() -> PossibleValuesParser {
    PossibleValuesParser::new(namesake::schemes().iter().map(|it| PossibleValue::new(it.id).help(it.summary)))
}

fn formats() -> String {
    let line = |format: &Format| format!("\n  {format:12}.{:11}{}", format.extension(), format.label());
    format!("Formats:{}", Format::ALL.iter().map(line).collect::<String>())
}

fn setting(text: &str) -> Result<(String, f64), &'static str> {
    let parts = text.split_once('=').and_then(|(id, value)| Some((id.to_owned(), value.parse().ok()?)));
    parts.ok_or("expected a name, = and a number")
}
