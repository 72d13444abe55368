//! The formats that can be written.

use std::fmt;
use std::str::FromStr;

use serde::Serialize;

use crate::{Error, ErrorKind};

/// A format that a case can be written in.
///
/// It parses from its [`id`](Self::id) or any of its file extensions, in either letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// TransCAD's neutral macro XML.
    Xml,
    /// Namesake's case file, the only format that holds both histories of an edit.
    Case,
    /// A CATIA V5 macro.
    CatScript,
    /// A SolidWorks macro as text.
    SolidWorks,
    /// The names of all entities as a STEP Part 21 file. It has no geometry.
    Step,
    /// The EXPRESS schema of [`Format::Step`]. It is the same for every case.
    Express,
    /// The mesh as binary STL.
    Stl,
    /// The mesh as glTF, with a named node for each face.
    Gltf,
    /// The same as binary glTF.
    Glb,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Xml,
        Self::Case,
        Self::CatScript,
        Self::SolidWorks,
        Self::Step,
        Self::Express,
        Self::Stl,
        Self::Gltf,
        Self::Glb,
    ];

    fn row(self) -> (&'static str, &'static str, &'static [&'static str]) {
        match self {
            Self::Xml => ("xml", "Macro XML (TransCAD)", &["xml"]),
            Self::Case => ("case", "Case file", &["json"]),
            Self::CatScript => ("catscript", "CATIA V5 macro", &["CATScript"]),
            Self::SolidWorks => ("solidworks", "SolidWorks macro", &["swb", "bas"]),
            Self::Step => ("step", "Names as STEP Part 21", &["stp", "p21"]),
            Self::Express => ("express", "EXPRESS schema of the names", &["exp"]),
            Self::Stl => ("stl", "STL mesh", &["stl"]),
            Self::Gltf => ("gltf", "glTF mesh with named faces", &["gltf"]),
            Self::Glb => ("glb", "Binary glTF mesh with named faces", &["glb"]),
        }
    }

    /// One lower-case word.
    pub fn id(self) -> &'static str {
        self.row().0
    }

    /// What to call it in a menu.
    pub fn label(self) -> &'static str {
        self.row().1
    }

    /// The usual file extension, without its dot.
    pub fn extension(self) -> &'static str {
        self.row().2[0]
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let fits = |word: &&str| word.eq_ignore_ascii_case(text);
        Self::ALL.iter().copied().find(|format| fits(&format.id()) || format.row().2.iter().any(fits)).ok_or_else(
            || {
                let known: Vec<_> = Self::ALL.iter().map(|format| format.extension()).collect();
                Error::new(ErrorKind::NotFound, format!("\"{text}\" is no format; choose from {}", known.join(", ")))
            },
        )
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.id())
    }
}
