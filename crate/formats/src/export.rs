//! Writes a case in any format, and says what that format could not hold.

use namesake_model::history::{History, Line};
use namesake_model::replay::{Outcome, Replay};

use crate::xml::{self, transcad};
use crate::{Case, Error, Foreign, Format, Warning, Warnings, case_file};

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

/// Writes a case, given the replay of its new history. Every format but the case file takes only that.
pub fn write(format: Format, case: &Case, replay: &Replay, foreign: &dyn Foreign) -> Result<Output, Error> {
    let mut warnings = Warnings::default();
    let is_macro = matches!(format, Format::Xml | Format::CatScript | Format::SolidWorks);
    if is_macro && case.is_edited() {
        warnings.add(Line::NONE, "only the part after the edit is written; a case file would hold the edit too");
    }
    let bytes = match format {
        Format::Xml => xml::write(&History { part: None, ..for_transcad(case, replay, &mut warnings) }).into(),
        Format::Case => case_file::write(case).into(),
        _ => foreign.write(format, replay, &mut warnings)?,
    };
    // The two programs' writers report a failed feature themselves, as they leave it out.
    let reported = matches!(format, Format::CatScript | Format::SolidWorks);
    let complete = report(replay, |outcome| outcome == Outcome::Warning || !reported, &mut warnings);
    Ok(Output { bytes, warnings: warnings.into_vec(), complete })
}

/// Writes all the parts of an assembly as macro XML.
pub fn write_assembly(parts: &[Case]) -> Output {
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
    let settled = case.is_edited().then(|| Replay::reusing(replay.settled(), &[replay]));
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
