//! Lessons on finding faces, edges and vertices again.

use namesake_model::Intent;

use super::draft::{self, Draft};
use super::names::{FRONT, TOP, front_edge, intent, piece, side, unchanged, whole};
use super::sources::mun_han;
use super::{Example, Lesson};

pub const FACES: Example = Example {
    id: "face-matching",
    title: "Matching faces",
    summary: "Four ways in which an old range and a new one can lie.",
    case: || {
        let draft = Draft::of(draft::SLOTTED_TOP).under("mun-han").seen_from(20.0, 30.0);
        draft.selecting("Chamfer1/0").sliding("Sketch2/y").intending(right_piece(20.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "Mun & Han gather the new faces with the old face’s basic name, and compare their ranges in x, y and z.",
            "A new range may lie within the old (a), around it (b), partly over it (c) or apart (d). The Why tab shows \
             each candidate’s case.",
        ],
        task: "Move the slot to the right until the left piece is chamfered too. Then choose namesake.",
        question: "Why is the left piece taken?",
        answer: "Half of it now lies where the right piece was, and case c accepts that. No threshold suits every \
                 edit. namesake asks instead which wall of the slot a piece touches.",
        sources: &[mun_han!("Figs. 9 to 11")],
        schemes: &["mun-han", "namesake"],
        slider: Some(("Slot position", [12.0, 68.0, 1.0])),
        overlays: &["ranges"],
        intent: Some(right_piece),
    }),
};

fn right_piece(_: f64) -> Vec<Intent> {
    unchanged("Chamfer1", piece(TOP, 1, 2))
}

pub const EDGES: Example = Example {
    id: "edge-matching",
    title: "Matching edges",
    summary: "An edge is found through its two faces.",
    case: || {
        let draft = Draft::of(draft::GROOVES).under("mun-han").seen_from(20.0, 30.0);
        draft.selecting("Chamfer1/0").sliding("Grooves/depth").intending(left_of_slot(15.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "An edge has no name but that of its two faces. So those are matched first, and the candidates are the \
             new edges between them. Ranges then decide, as they do for faces.",
        ],
        task: "Run the grooves out through the front, and follow the steps in the Why tab.",
        question: "Four edges now lie between top and front. Why does one stay sharp?",
        answer: "The old piece of the top matches the three pieces within its range (case a), and their edges take \
                 the chamfer. The piece beyond the slot lies apart (case d), so its edge is never a candidate.",
        sources: &[mun_han!("Figs. 13 and 14")],
        schemes: &["mun-han", "transcad", "namesake"],
        slider: Some(("Groove length", [5.0, 40.0, 1.0])),
        overlays: &[],
        intent: Some(left_of_slot),
    }),
};

fn left_of_slot(grooves: f64) -> Vec<Intent> {
    let new = if grooves < 40.0 { vec![front_edge(2, 2)] } else { (2..=4).map(|order| front_edge(order, 4)).collect() };
    intent("Chamfer1", front_edge(2, 2), new)
}

pub const VERTICES: Example = Example {
    id: "vertex-matching",
    title: "Matching vertices",
    summary: "The nearest vertex is not always the same vertex.",
    case: || {
        let [top, front, notch] = [TOP, FRONT, &side("Notch", "Sketch2", "Circle1")].map(whole);
        let draft = Draft::of(draft::NOTCH).without(&["Fillet1"]).under("mun-han").seen_from(12.0, 30.0);
        draft.selecting(&format!("old:{top}#{front}#{notch}#1,2")).sliding("Sketch2/Circle1/x").case()
    },
    lesson: Some(Lesson {
        text: &[
            "Both upper corners of the notch lie on the same three faces: top, front and notch. The right one is \
             selected.",
            "A vertex has no range to compare, so Mun & Han take the candidate that is nearest to where it was.",
        ],
        task: "Move the notch to the right until the mark changes corners. Then choose namesake.",
        question: "How far can the notch move?",
        answer: "Less than its radius, 9. Past that, the left corner is the nearer one. But going round the two corners \
                 you meet the three faces in opposite orders, and namesake uses that at any distance.",
        sources: &[mun_han!("Fig. 15")],
        schemes: &["mun-han", "namesake"],
        slider: Some(("Notch position", [34.0, 66.0, 2.0])),
        overlays: &[],
        intent: None,
    }),
};

pub const AMBIGUITY: Example = Example {
    id: "ambiguity",
    title: "When only the designer knows",
    summary: "Sometimes the right answer is “I cannot tell”.",
    case: || {
        let draft = Draft::of(draft::PASSING_SLOTS).seen_from(20.0, 32.0);
        draft.selecting("Fillet1/0").sliding("Sketch3/y").case()
    },
    lesson: Some(Lesson {
        text: &[
            "The fillet is on the piece to the right of the deep slot and to the left of the shallow one.",
            "If the slots change places, no piece is both. A scheme can guess, or say that the reference is ambiguous.",
        ],
        task: "Move the shallow slot to the far left. Then settle it yourself with “Mend by picking”.",
        question: "Which edge is the right one?",
        answer: "The model does not say. The designer may have meant the piece between the slots, or the one beside \
                 either. namesake lists the candidates and takes none, since a wrong guess could go unnoticed.",
        sources: &[],
        schemes: &["namesake", "transcad", "mun-han"],
        slider: Some(("Shallow slot", [16.0, 68.0, 1.0])),
        overlays: &[],
        intent: None,
    }),
};
