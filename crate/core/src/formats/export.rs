//! The formats that can be written, and an entity's name in each system.

use std::fmt;
use std::str::FromStr;

use serde::Serialize;

use super::xml::{self, transcad};
use super::{Case, Error, ErrorKind, Warning, Warnings, case_file, settle};
use crate::history::{History, Line};
use crate::replay::{Outcome, Replay};
use crate::solid::Entity;

/// A format that a case can be written in.
///
/// It parses from its [`id`](Self::id) or any of its file extensions, in either letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "playground", derive(ts_rs::TS))]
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

/// A written file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Output {
    /// UTF-8, except for [`Format::Stl`] and [`Format::Glb`].
    pub bytes: Vec<u8>,
    /// Names everything that the format could not express.
    pub warnings: Vec<Warning>,
    /// Whether no feature failed when the part was built.
    pub complete: bool,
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

/// Writes a case, given the replay of its new history. Every format but the case file takes only that.
pub(crate) fn write(format: Format, case: &Case, replay: &Replay) -> Result<Output, Error> {
    let mut warnings = Warnings::default();
    let is_macro = matches!(format, Format::Xml | Format::CatScript | Format::SolidWorks);
    if is_macro && case.is_edited() {
        warnings.add(Line::NONE, "only the part after the edit is written; a case file would hold the edit too");
    }
    let bytes = match format {
        Format::Xml => xml::write(&History { part: None, ..for_transcad(case, replay, &mut warnings) }).into(),
        Format::Case => case_file::write(case).into(),
        #[cfg(not(feature = "exchange"))]
        _ => return Err(Error::needs_exchange()),
        #[cfg(feature = "exchange")]
        Format::CatScript => super::catia::write(replay, &mut warnings).into(),
        #[cfg(feature = "exchange")]
        Format::SolidWorks => super::solidworks::write(replay, &mut warnings).into(),
        #[cfg(feature = "exchange")]
        Format::Step => super::step::write(replay).into(),
        #[cfg(feature = "exchange")]
        Format::Express => super::step::SCHEMA.into(),
        #[cfg(feature = "exchange")]
        Format::Stl => super::mesh::stl(&replay.model()),
        #[cfg(feature = "exchange")]
        Format::Gltf | Format::Glb => super::mesh::gltf(&replay.model(), format == Format::Glb),
    };
    // The two programs' writers report a failed feature themselves, as they leave it out.
    let reported = matches!(format, Format::CatScript | Format::SolidWorks);
    let complete = report(replay, |outcome| outcome == Outcome::Warning || !reported, &mut warnings);
    Ok(Output { bytes, warnings: warnings.into_vec(), complete })
}

/// Writes all the parts of an assembly as macro XML.
pub(crate) fn write_assembly(parts: &[Case]) -> Output {
    let (mut warnings, mut complete) = (Warnings::default(), true);
    let conform = |case: &Case| {
        let replay = Replay::new(case.new.clone());
        complete &= report(&replay, |_| true, &mut warnings);
        transcad::conformed(&replay, &mut warnings)
    };
    let bytes = xml::write_parts(&parts.iter().map(conform).collect::<Vec<_>>()).into();
    Output { bytes, warnings: warnings.into_vec(), complete }
}

fn for_transcad(case: &Case, replay: &Replay, warnings: &mut Warnings) -> History {
    let settled = case.is_edited().then(|| settle::rebuild(None, settle::history(replay), Some(replay)));
    transcad::conformed(settled.as_ref().unwrap_or(replay), warnings)
}

/// Passes on what the replay had to say of the features with a `wanted` outcome. Returns whether none failed.
fn report(replay: &Replay, wanted: impl Fn(Outcome) -> bool, warnings: &mut Warnings) -> bool {
    for (feature, step) in replay.history().features.iter().zip(replay.steps()) {
        if !step.message.is_empty() && wanted(step.outcome) {
            warnings.add(feature.line, &step.message);
        }
    }
    replay.steps().iter().all(|step| step.outcome != Outcome::Failed)
}

/// What each system calls an entity of `replay.model_at(count)`, as pairs of the system and the text.
pub(crate) fn names_in_systems(
    replay: &Replay,
    count: usize,
    entity: Entity,
) -> Result<Vec<(&'static str, String)>, Error> {
    #[cfg(not(feature = "exchange"))]
    {
        _ = (replay, count, entity);
        Err(Error::needs_exchange())
    }
    #[cfg(feature = "exchange")]
    {
        use crate::matching::{Method, Stage};
        let (model, point) = (replay.model_at(count), Method::new("point", &Default::default()));
        let names = [
            ("Neutral", Some(model.name(entity).to_string())),
            ("CATIA", super::catia::Keys::new(replay).name(&model, entity)),
            ("SolidWorks", Some(super::solidworks::select_by_point(&model, entity))),
            ("Point-oriented", point.ok().and_then(|it| it.name(&Stage::at(replay, count), entity))),
            ("STEP", Some(super::step::instances(replay.history(), &model.name(entity)))),
        ];
        Ok(names.into_iter().filter_map(|(system, name)| Some((system, name?))).collect())
    }
}
