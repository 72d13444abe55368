//! The gallery's lessons as the page shows them.

use serde::Serialize;
use ts_rs::TS;

use super::parameters;
use crate::formats::Intent;
use crate::gallery::{self, Example};
use crate::history::History;

#[derive(Debug, Serialize, TS)]
pub struct Lesson {
    pub id: &'static str,
    pub text: &'static [&'static str],
    pub task: &'static str,
    pub question: &'static str,
    pub answer: &'static str,
    pub sources: &'static [(&'static str, &'static str)],
    pub schemes: &'static [&'static str],
    pub slider: Option<LessonSlider>,
}

/// What a lesson puts in the place of its parameter's own label and range.
#[derive(Debug, Serialize, TS)]
pub struct LessonSlider {
    pub parameter: String,
    pub label: &'static str,
    pub range: [f64; 3],
}

pub fn lesson(example: &Example) -> Option<Lesson> {
    let &gallery::Lesson { text, task, question, answer, sources, schemes, slider, .. } = example.lesson.as_ref()?;
    let slider = slider.zip((example.case)().view.slider);
    let slider = slider.map(|((label, range), parameter)| LessonSlider { parameter, label, range });
    Some(Lesson { id: example.id, text, task, question, answer, sources, schemes, slider })
}

/// A lesson's intents after an edit. None if they do not vary, or if the user has recorded others.
pub fn intents_after(id: &str, intents: &[Intent], before: &History, after: &History) -> Option<Vec<Intent>> {
    let example = gallery::find(id)?;
    let (intent, slider) = (example.lesson.as_ref()?.intent?, (example.case)().view.slider?);
    let [was, now] = [before, after].map(|history| parameters::get(history, &slider).map(intent));
    now.filter(|_| was.is_none_or(|was| was == intents))
}
