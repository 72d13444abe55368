//! What the tests of both programs' macros share.

use glam::DVec3;
use namesake_formats::{Case, Format, Warning};
use namesake_model::history::{Feature, History};
use namesake_model::replay::{Outcome, Replay};
pub use namesake_testing::{CATSCRIPT, SOLIDWORKS};

pub fn read(text: &str) -> (Case, Vec<Warning>) {
    let mut document = crate::read(text.as_bytes()).unwrap();
    (document.parts.remove(0), document.warnings)
}

/// The macro with more lines at its end.
pub fn followed_by(text: &str, lines: &str) -> String {
    text.replace("End Sub", &format!("{lines}\nEnd Sub"))
}

pub fn replaced(text: &str, from: &str, to: &str) -> String {
    assert!(text.contains(from), "{from}");
    text.replacen(from, to, 1)
}

pub fn export(history: &History, format: Format) -> (String, Vec<Warning>) {
    let output = crate::write(format, &Case::unedited(history.clone()), &Replay::new(history.clone())).unwrap();
    (String::from_utf8(output.bytes).unwrap(), output.warnings)
}

pub fn selected(feature: &Feature) -> Vec<&str> {
    feature.selections().map(|selection| selection.entity.as_str()).collect()
}

/// Asserts that both are built whole, and have their faces, edges and vertices in the same places.
pub fn assert_same_shape(a: &History, b: &History) {
    let [a, b] = [a, b].map(|history| {
        let replay = Replay::new(history.clone());
        replay.steps().iter().for_each(|step| assert_ne!(step.outcome, Outcome::Failed, "{}", step.message));
        let solid = replay.model().solid().clone();
        solid.entities().map(|entity| (entity.kind(), solid.measure(entity).centroid)).collect::<Vec<(_, DVec3)>>()
    });
    assert_eq!(a.len(), b.len());
    for (kind, place) in a {
        assert!(b.iter().any(|other| other.0 == kind && other.1.distance(place) < 0.01), "no {kind} at {place}");
    }
}

/// Asserts that the one line that holds `text` draws a warning with `cause`, and whether a feature fails for it.
pub fn assert_reported(script: &str, text: &str, cause: &str, fails: bool) {
    let (case, warnings) = read(script);
    let line = script.lines().position(|line| line.contains(text)).map(|index| index as u32 + 1);
    assert!(warnings.iter().any(|it| it.line == line && it.message.contains(cause)), "{line:?} {warnings:?}");
    let replay = Replay::new(case.new);
    assert_eq!(replay.steps().iter().any(|it| it.outcome == Outcome::Failed && it.message.contains(cause)), fails);
}
