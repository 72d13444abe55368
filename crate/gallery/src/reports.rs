//! Lessons on edits that broke real programs. The models are ours, made after the reports; those programs are not run.

use namesake_model::Intent;

use super::draft::{self, Draft};
use super::names::{FRONT, TOP, cap, edge, front_edge, intent, merged, piece, unchanged, whole};
use super::{Example, Lesson, sources};

pub const OVERHANG: Example = Example {
    id: "overhang",
    title: "Reported: the overhang",
    summary: "A boss outgrows its base, and a sketch loses its face.",
    case: || {
        let draft = Draft::of(draft::OVERHANG).under("index").seen_from(25.0, 18.0);
        draft.selecting("Sketch3/0").sliding("Sketch2/Line2/x").intending(top_of_boss(50.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "A FreeCAD user stretched a pad past the one below it, and the next sketch lost its face.",
            "The pin here is sketched on top of the boss. The index scheme, which just numbers the faces, shows why so \
             small an edit is a hard one.",
        ],
        task: "Stretch the boss over the edge of the base, and watch the pin. Then choose namesake.",
        question: "What does the overhang add?",
        answer: "A face: the underside of the boss, which lay hidden against the base. It takes the top’s number, and \
                 the sketch goes with the number. By basic name it is the start cap, and the top is still the end cap.",
        sources: &[sources::FREECAD_OVERHANG],
        schemes: &["index", "namesake"],
        slider: Some(("End of the boss", [44.0, 80.0, 1.0])),
        overlays: &[],
        intent: Some(top_of_boss),
    }),
};

fn top_of_boss(_: f64) -> Vec<Intent> {
    unchanged("Sketch3", whole(&cap("Boss")))
}

pub const INSERTED_CUT: Example = Example {
    id: "inserted-cut",
    title: "Reported: the inserted cut",
    summary: "A feature is put in ahead of a chamfer.",
    case: || {
        let draft = Draft::of(draft::WINDOW).adding(&["Plane1", "Sketch2", "Pocket"]).under("index");
        draft.selecting("Chamfer1/0").sliding("Sketch2/y").intending(what_is_left(20.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "A FreeCAD report says that fillets and chamfers break when a feature is added ahead of them.",
            "Here a pocket has been put into the history before the chamfer, whose edge was picked in a model that had \
             no pocket. Under index it has already gone astray.",
        ],
        task: "Choose namesake. Then drag the slider down until the pocket cuts the edge in two.",
        question: "In which model must the chamfer’s edge be sought?",
        answer: "In the one just before the chamfer, since the finished part no longer has that edge. The edge is \
                 found at that step of the old history and matched into the same step of the new, pocket and all.",
        sources: &[sources::FREECAD_INSERTED_CUT],
        schemes: &["index", "namesake"],
        slider: Some(("Pocket position", [0.0, 30.0, 1.0])),
        overlays: &[],
        intent: Some(what_is_left),
    }),
};

/// The pocket is 14 long, so it parts the front once its middle is within 7 of it.
fn what_is_left(pocket: f64) -> Vec<Intent> {
    let halves = [1, 2].map(|order| edge(&whole(TOP), &piece(FRONT, order, 2)));
    intent("Chamfer1", front_edge(0, 0), if pocket > 7.0 { vec![front_edge(0, 0)] } else { halves.into() })
}

pub const HIDDEN_FACE: Example = Example {
    id: "hidden-face",
    title: "Reported: the hidden face",
    summary: "A merge that nobody could see comes undone.",
    case: || {
        let draft = Draft::of(draft::HIDDEN_POST);
        draft.selecting("Sketch3/0").sliding("Post/depth").intending(top_of_block(14.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "This top looks like one face, but a post inside the block ends flush with it. So it has two names, and \
             the pocket’s sketch refers to both.",
            "A FreeCAD user lengthened such a hidden pad, and lost a face that looked just as before.",
        ],
        task: "Raise the post, and watch the first row of the table.",
        question: "Two faces now have a claim to the old name. Which one wins?",
        answer: "The one with the primary name, which is the oldest: the block’s top. The reference is renamed, and \
                 the pocket stays where it was.",
        sources: &[sources::FREECAD_HIDDEN_FACE],
        schemes: &["namesake"],
        slider: Some(("Post height", [14.0, 34.0, 1.0])),
        overlays: &[],
        intent: Some(top_of_block),
    }),
};

fn top_of_block(post: f64) -> Vec<Intent> {
    let flush = merged(TOP, &cap("Post"));
    intent("Sketch3", flush.clone(), vec![if post == 14.0 { flush } else { whole(TOP) }])
}
