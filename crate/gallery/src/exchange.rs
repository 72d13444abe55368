//! Lessons on names that travel from one CAD system to another.

use namesake_model::Intent;

use super::draft::{self, Draft};
use super::names::{edge, front_edge, side, unchanged, whole};
use super::sources::{self, mun_han};
use super::{Example, Lesson};

pub const PSI: Example = Example {
    id: "psi-and-osi",
    title: "PSI against OSI",
    summary: "The same part, read by another system.",
    case: || {
        let draft = Draft::of(draft::FORK).without(&["Plane1", "Sketch3", "Slit"]).under("wu");
        draft.selecting("Fillet1/0").intending(unchanged("Fillet1", front_edge(2, 2))).case()
    },
    lesson: Some(Lesson {
        text: &[
            "Wu orders pieces by parametric space information (PSI): where they lie in the (u, v) coordinates of their \
             surface. Every CAD kernel lays out (u, v) in its own way.",
            "Here the old model is the sender’s and the new one the receiver’s. Nothing is edited.",
        ],
        task: "Tick the box, and watch the fillet. Then choose mun-han.",
        question: "Why does OSI survive the journey?",
        answer: "It orders pieces in the feature’s x, y and z, which the macro records and both systems share. A macro \
                 does not record (u, v), so the receiver may count from the other end.",
        sources: &[mun_han!("Fig. 5")],
        schemes: &["wu", "mun-han"],
        slider: None,
        overlays: &[],
        intent: None,
    }),
};

pub const POINTS: Example = Example {
    id: "point-names",
    title: "Point-oriented names",
    summary: "Two edges between the same two faces.",
    case: || {
        let draft = Draft::of(draft::NOTCH).under("transcad").seen_from(20.0, 30.0);
        draft.selecting("Fillet1/0").sliding("Sketch2/Circle1/x").intending(left_twin(40.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "The notch leaves two edges between the top and the front. TransCAD gives them one name, so the fillet can \
             go astray with no edit at all.",
            "Safdar and others name points instead, by sketch curves, feature and coordinates. An edge is the list of \
             its points.",
        ],
        task: "Choose point, open the Name tab, and move the notch.",
        question: "Its coordinates change. How does the name hold?",
        answer: "The curves and the feature are compared first, and one end of this edge is the corner of Line1 and \
                 Line4. Coordinates only break ties, and serve systems that select by position.",
        sources: &[sources::SAFDAR],
        schemes: &["transcad", "point", "namesake"],
        slider: Some(("Notch position", [20.0, 60.0, 1.0])),
        overlays: &[],
        intent: Some(left_twin),
    }),
};

fn left_twin(_: f64) -> Vec<Intent> {
    unchanged("Fillet1", front_edge(0, 0) + "#2,2")
}

pub const MAPPING: Example = Example {
    id: "naming-mapping",
    title: "Naming mapping",
    summary: "One edge, as CATIA, SolidWorks and STEP call it.",
    case: || {
        let draft = Draft::of(draft::L_BLOCK).under("solidworks");
        draft.selecting("Fillet1/0").sliding("Sketch1/Line4/x").intending(inner_edge(38.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "A CATIA macro selects this edge by the sketch lines that made its faces. A SolidWorks macro selects \
             whatever lies at a point.",
            "Moving a history between them means translating each selection. That is naming mapping.",
        ],
        task: "Open the “Other systems” tab. Then move the wall’s face, and choose catia.",
        question: "Can a translator do this on the text alone?",
        answer: "No. Nothing in a point says which lines made the edge. The translator must replay the history up to \
                 the fillet, find the edge by one name and write the other, and do so again after each edit.",
        sources: &[sources::KIM],
        schemes: &["solidworks", "catia", "namesake"],
        slider: Some(("Face of the wall", [20.0, 44.0, 1.0])),
        overlays: &[],
        intent: Some(inner_edge),
    }),
};

fn inner_edge(_: f64) -> Vec<Intent> {
    let [wall, floor] = ["Line4", "Line5"].map(|line| whole(&side("Block", "Sketch1", line)));
    unchanged("Fillet1", edge(&wall, &floor))
}
