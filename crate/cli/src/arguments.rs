//! The commands and their options. The comments here are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

/// Replays a parametric CAD history, names every face, edge and vertex, and matches the names across an edit.
#[derive(Parser)]
#[command(name = "namesake", version, max_term_width = 100)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build a part and list its faces, edges and vertices by name
    Replay {
        /// A file, a link, or - for standard input
        file: PathBuf,
        #[command(flatten)]
        part: Part,
        #[command(flatten)]
        view: View,
    },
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
