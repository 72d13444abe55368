//! The gallery's lessons as the page shows them.

use namesake_gallery::{self as gallery, Example};
use serde::Serialize;
use ts_rs::TS;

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
