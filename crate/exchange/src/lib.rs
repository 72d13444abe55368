//! The formats of other programs: CATIA and SolidWorks macros, STEP, and meshes.
//!
//! A macro is Basic (`basic`) that drives a program. Its reader plays that program, and notes the features that the
//! calls would make (`recording`). Selections are mapped through the replayed model, in both directions.

mod basic;
mod catia;
mod code_page;
mod losses;
mod mesh;
mod plain;
mod recording;
mod solidworks;
mod step;
mod systems;
#[cfg(test)]
mod tests;
mod tolerance;

use namesake_formats::{Case, Document, Error, Foreign, Format, Output, Program, Unlinked, Warnings};
use namesake_model::history::Line;
use namesake_model::replay::Replay;

pub use self::systems::names_in_systems;

/// Reads a file in any format.
pub fn read(bytes: &[u8]) -> Result<Document, Error> {
    namesake_formats::read(bytes, &Exchange)
}

/// Writes a case in any format, given the replay of its new history.
pub fn write(format: Format, case: &Case, replay: &Replay) -> Result<Output, Error> {
    namesake_formats::write(format, case, replay, &Exchange)
}

/// The readers and writers of this crate.
pub struct Exchange;

impl Foreign for Exchange {
    fn code_page(&self, bytes: &[u8], line: Line, warnings: &mut Warnings) -> Result<String, Error> {
        Ok(code_page::decode(bytes, line, warnings))
    }

    fn read_macro(&self, program: Program, text: &str, warnings: &mut Warnings) -> Result<Case, Error> {
        match program {
            Program::Catia => catia::read(text, warnings),
            Program::SolidWorks => solidworks::read(text, warnings),
        }
    }

    fn write(&self, format: Format, replay: &Replay, warnings: &mut Warnings) -> Result<Vec<u8>, Error> {
        Ok(match format {
            Format::CatScript => catia::write(&plain::part(replay, warnings), warnings).into(),
            Format::SolidWorks => solidworks::write(&plain::part(replay, warnings), warnings).into(),
            Format::Step => step::write(replay).into(),
            Format::Express => step::SCHEMA.into(),
            Format::Stl => mesh::stl(&replay.model()),
            Format::Gltf | Format::Glb => mesh::gltf(&replay.model(), format == Format::Glb),
            _ => return Unlinked.write(format, replay, warnings),
        })
    }
}
