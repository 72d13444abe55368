//! The built-in examples: lessons, in the order in which they are taught, and then plain models.

use crate::formats::{Case, Intent, View, xml};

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
    /// Any of `orders`, `ranges` and `frame`.
    pub overlays: &'static [&'static str],
    /// The intents at a value of the slider, if they vary with it.
    pub intent: Option<fn(f64) -> Vec<Intent>>,
}

pub fn all() -> &'static [Example] {
    &[THE_PROBLEM]
}

pub fn find(id: &str) -> Option<&'static Example> {
    all().iter().find(|example| example.id == id)
}

const THE_PROBLEM: Example = Example {
    id: "the-problem",
    title: "The fillet that jumps",
    summary: "One slider sends a fillet to the wrong edge.",
    case: || {
        let (new, _) = xml::read(include_str!("macros/fork.xml")).expect("the gallery's macros are valid");
        let mut old = new.clone();
        old.features.retain(|feature| !["Plane1", "Sketch3", "Slit"].contains(&feature.name.as_str()));
        let view = View { selection: Some("Fillet1/0".into()), slider: Some("Slit/depth".into()), ..View::default() };
        Case { intents: left_edge(16.0), view, ..Case::new(old, new) }
    },
    lesson: Some(Lesson {
        text: &[
            "After every edit a CAD model is rebuilt from nothing, so a fillet must find its edge again by name.",
            "This one remembers “the front edge of piece 2 of the top”.",
        ],
        task: "Lengthen the slit until it reaches the slot, and watch the fillet. Then switch to namesake.",
        question: "Why did the fillet jump?",
        answer: "The slit cut the top into three, and the pieces were numbered afresh. Number 2 is now another \
                 piece. namesake looks at what bounds each piece instead of its number.",
        sources: &[],
        schemes: &["transcad", "namesake"],
        slider: Some(("Slit length", [4.0, 42.0, 0.5])),
        overlays: &["orders"],
        intent: Some(left_edge),
    }),
};

/// The front edge of the top's left piece, which is the last of two pieces until the slit makes them three.
fn left_edge(slit: f64) -> Vec<Intent> {
    let edge = |pieces| {
        format!(
            "Block,0,-2,0,0,0,ExtrudeFeature:{pieces},{pieces}:0;0#Block,Sketch1,Line1,0,0,0,ExtrudeFeature:0,0:0;0"
        )
    };
    vec![Intent { feature: "Fillet1".into(), old: edge(2), new: vec![edge(if slit < 34.0 { 2 } else { 3 })] }]
}
