//! The built-in examples: lessons, in the order in which they are taught, and then the papers' models.
//!
//! Each is a file in `macros`, a [`Setup`](setup::Setup) that makes a case of it, and its words. An id is part of a
//! link, `#example/<id>`, so it never changes. The tests check what each lesson says at every stop of its slider.

mod exchange;
mod matching;
mod models;
mod names;
mod naming;
mod reports;
mod setup;
mod sources;
#[cfg(test)]
mod tests;

use namesake_formats::Case;
use namesake_model::Intent;

pub struct Example {
    pub id: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub case: fn() -> Case,
    pub lesson: Option<Lesson>,
}

pub struct Lesson {
    pub text: &'static [&'static str],
    /// The one thing to try.
    pub task: &'static str,
    pub question: &'static str,
    pub answer: &'static str,
    /// Each with its address, or an empty one.
    pub sources: &'static [(&'static str, &'static str)],
    /// The schemes offered beside the slider.
    pub schemes: &'static [&'static str],
    /// The label of the slider that the case's view names, and its minimum, maximum and step.
    pub slider: Option<(&'static str, [f64; 3])>,
    /// Any of `orders`, `ranges`, `frame` and `features`.
    pub overlays: &'static [&'static str],
    /// The intents at a value of the slider.
    pub intent: Option<fn(f64) -> Vec<Intent>>,
}

pub fn all() -> &'static [Example] {
    &[
        naming::THE_PROBLEM,
        naming::HALF_A_FILLET,
        naming::BASIC_NAMES,
        naming::SPLITS,
        naming::MERGES,
        naming::LOOPS,
        naming::PATTERNS,
        naming::FRAMES,
        naming::SHELLS,
        matching::FACES,
        matching::EDGES,
        matching::VERTICES,
        matching::SAME_GEOMETRY,
        matching::REDRAWN,
        matching::AMBIGUITY,
        exchange::PSI,
        exchange::POINTS,
        exchange::MAPPING,
        reports::OVERHANG,
        reports::INSERTED_CUT,
        reports::HIDDEN_FACE,
        models::L_BLOCK,
        models::GAS_SPRING,
        models::Y_MODEL,
        models::K2,
        models::K3,
        models::K4,
        models::K5,
        models::K6,
    ]
}

pub fn find(id: &str) -> Option<&'static Example> {
    all().iter().find(|example| example.id == id)
}
