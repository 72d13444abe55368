//! Sample files, and the models in the top-level `tests` folder.

use std::fs;
use std::path::{Path, PathBuf};

use namesake_formats::xml;
use namesake_model::history::History;

/// A 40 × 30 × 10 block, a slot that splits its top, and a fillet on the front edge of the left piece.
pub const BLOCK: &str = include_str!("../../core/tests/samples/slotted-block.xml");
/// The same part for CATIA.
pub const CATSCRIPT: &str = include_str!("../../core/tests/samples/slotted-block.CATScript");
/// The same part for SolidWorks.
pub const SOLIDWORKS: &str = include_str!("../../core/tests/samples/slotted-block.swb");
/// Each command once. It is not meant to be built.
pub const EVERY_COMMAND: &str = include_str!("../../core/tests/samples/every-command.xml");

pub fn history(text: &str) -> History {
    xml::read(text).unwrap().0
}

pub fn in_tests(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests").join(path)
}

/// The models of some folders of `tests/reference`, with the paths of their files.
pub fn reference_models(folders: &[&str]) -> Vec<(String, History)> {
    let files = |name: &&str| fs::read_dir(in_tests("reference").join(name)).unwrap().map(|it| it.unwrap().path());
    let mut macros: Vec<_> = folders.iter().flat_map(files).collect();
    macros.retain(|path| path.extension().is_some_and(|it| it == "xml"));
    macros.sort();
    macros.iter().map(|path| (path.display().to_string(), history(&fs::read_to_string(path).unwrap()))).collect()
}
