//! Lessons on the problem, and on each part of a name.

use namesake_model::Intent;

use super::names::{FRONT, TOP, cap, edge, front_edge, inner, intent, merged, piece, side, unchanged, whole};
use super::setup::{self, Setup};
use super::sources::{self, mun_han};
use super::{Example, Lesson};

pub const THE_PROBLEM: Example = Example {
    id: "the-problem",
    title: "The fillet that jumps",
    summary: "One slider sends a fillet to the wrong edge.",
    case: || {
        let setup = Setup::of(setup::FORK).adding(&["Plane1", "Sketch3", "Slit"]);
        setup.selecting("Fillet1/0").sliding("Slit/depth").intending(left_edge(16.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "After every edit a CAD model is rebuilt from nothing, so a fillet must find its edge again by name.",
            "This one remembers “the front edge of the top’s piece 2 of 2”.",
        ],
        task: "Lengthen the slit until it reaches the slot: the fillet stays put. Now choose transcad.",
        question: "Why did the fillet jump?",
        answer: "The top is now in three pieces, so none is “2 of 2”. transcad settles for any piece with a front \
                 edge, and does not tell you. namesake takes the piece that has the same walls around it as before.",
        sources: &[],
        schemes: &["namesake", "transcad"],
        slider: Some(("Slit length", [4.0, 42.0, 0.5])),
        overlays: &["orders"],
        intent: Some(left_edge),
    }),
};

/// The top's left piece is the last of two, until the slit makes them three.
fn left_edge(slit: f64) -> Vec<Intent> {
    let pieces = if slit < 34.0 { 2 } else { 3 };
    intent("Fillet1", front_edge(2, 2), vec![front_edge(pieces, pieces)])
}

pub const HALF_A_FILLET: Example = Example {
    id: "half-a-fillet",
    title: "Half a fillet",
    summary: "The problem as Mun & Han met it: one edge becomes two.",
    case: || {
        let setup = Setup::of(setup::TWO_SLOTS).under("transcad").seen_from(22.0, 20.0);
        setup.selecting("Fillet1/0").sliding("Slot/depth").intending(both_halves(24.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "Mun & Han open their paper with this edit. A slot goes right through and cuts a filleted edge in two. \
             SolidWorks then rounded only one half.",
            "The cure has two parts: give every entity a name, and match the old names to the new.",
        ],
        task: "Raise the slot until it breaks through the top. Then choose mun-han.",
        question: "Would a better name be enough?",
        answer: "No. A name picks out one edge, and now two edges are meant. Only matching, which compares the old \
                 model with the new, can answer with both.",
        sources: &[mun_han!("Figs. 1 and 2")],
        schemes: &["transcad", "mun-han", "namesake"],
        slider: Some(("Slot height", [22.0, 40.0, 1.0])),
        overlays: &[],
        intent: Some(both_halves),
    }),
};

/// The front's pieces count from the right, and then from the top.
fn both_halves(slot: f64) -> Vec<Intent> {
    let above = |order, total| edge(&whole(TOP), &piece(FRONT, order, total));
    intent("Fillet1", above(1, 3), if slot < 40.0 { vec![above(1, 3)] } else { vec![above(1, 4), above(3, 4)] })
}

pub const BASIC_NAMES: Example = Example {
    id: "basic-names",
    title: "Basic names",
    summary: "Name a face by what made it, not by its number.",
    case: || {
        let setup = Setup::of(setup::BRACKET).under("index");
        setup.selecting("Fillet1/0").sliding("Pocket/depth").intending(lip(6.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "The simplest name is a number in the kernel’s list, such as Edge7.",
            "A basic name says what made a face: “the side that Block swept from Line5 of Sketch1”. An edge is named \
             by its two faces. The Name tab spells this out.",
        ],
        task: "Deepen the pocket until it becomes a hole. Then choose mun-han.",
        question: "The pocket never touches the fillet. Why does it matter?",
        answer: "It gives the underside a new edge, and every later number in the list moves up by one. Line5 and \
                 Line6 still make the same two faces, so a name built from them holds.",
        sources: &[mun_han!("section 3.1, after Wu et al. 2001")],
        schemes: &["index", "mun-han", "namesake"],
        slider: Some(("Pocket depth", [2.0, 14.0, 1.0])),
        overlays: &[],
        intent: Some(lip),
    }),
};

fn lip(_: f64) -> Vec<Intent> {
    let [floor, front] = ["Line5", "Line6"].map(|line| whole(&side("Block", "Sketch1", line)));
    unchanged("Fillet1", edge(&floor, &front))
}

pub const SPLITS: Example = Example {
    id: "splits",
    title: "Splits and their order (OSI)",
    summary: "Pieces of one face are numbered by where they lie.",
    case: || {
        let setup = Setup::of(setup::RAILS).under("transcad").seen_from(62.0, 26.0).zoomed(0.95);
        setup.selecting("Fillet1/0").sliding("Sketch1/Line2/x2").intending(front_rail(90.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "The channel splits the top into two pieces with one basic name.",
            "Object space information (OSI) tells them apart by numbering them: the piece that reaches farthest in x \
             is first. Ties go to y, then to z.",
        ],
        task: "Shorten the back rail until it is the shorter one, and watch the numbers. Then choose mun-han.",
        question: "The fillet’s name still fits exactly. Why is it wrong?",
        answer: "An order is unique within one model, but an edit can hand it to another piece. So mun-han uses it \
                 to name a piece, and compares positions to find that piece again.",
        sources: &[mun_han!("Fig. 6"), sources::OBLIKOVATI],
        schemes: &["transcad", "mun-han", "namesake"],
        slider: Some(("Back rail", [50.0, 90.0, 1.0])),
        overlays: &["orders"],
        intent: Some(front_rail),
    }),
};

/// The front rail is 70 long. When both are, y decides for the back one.
fn front_rail(back: f64) -> Vec<Intent> {
    let tip = |order| edge(&piece(TOP, order, 2), &whole(&side("Block", "Sketch1", "Line2")));
    intent("Fillet1", tip(2), vec![tip(if back < 70.0 { 1 } else { 2 })])
}

pub const MERGES: Example = Example {
    id: "merges",
    title: "Merges and their names (SN)",
    summary: "A face that vanishes into another leaves its name behind.",
    case: || {
        let setup = Setup::of(setup::STEP).under("wu");
        setup.selecting("Hole1/0").sliding("Step/depth").intending(top_of_step(12.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "Faces that come to lie flush merge into one, which keeps the older basic name. The hole is drilled in \
             the younger face.",
            "Mun & Han add a list of secondary names (SN): all the faces that a face has absorbed. Wu’s earlier \
             scheme has no such list.",
        ],
        task: "Raise the step until it is flush with the block. Then choose mun-han.",
        question: "The step’s top is gone. How is it found?",
        answer: "No face has its basic name, so mun-han searches the secondary names. The block’s top, now marked +1, \
                 lists it there.",
        sources: &[mun_han!("Figs. 4 and 12")],
        schemes: &["wu", "mun-han", "namesake"],
        slider: Some(("Step height", [10.0, 24.0, 1.0])),
        overlays: &[],
        intent: Some(top_of_step),
    }),
};

fn top_of_step(height: f64) -> Vec<Intent> {
    let step = cap("Step");
    intent("Hole1", whole(&step), vec![if height == 24.0 { merged(TOP, &step) } else { whole(&step) }])
}

pub const LOOPS: Example = Example {
    id: "loops",
    title: "Several loops in a sketch",
    summary: "Two bosses share a name without any split.",
    case: || {
        let setup = Setup::of(setup::BOSSES).under("transcad").seen_from(20.0, 30.0);
        setup.selecting("Fillet1/0").sliding("Sketch2/Circle1/x").intending(square_cap(20.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "One extrude makes both bosses. Their sides are named after different curves, but both tops are just \
             “the end cap of Bosses”.",
            "So they are numbered like the pieces of a split face. The fillet rounds the top that is 1 of 2.",
        ],
        task: "Slide the round boss past the square one. Then choose namesake.",
        question: "What tells the tops apart, wherever they lie?",
        answer: "Their neighbours. One is bounded by the faces of four lines, the other by that of Circle1. namesake \
                 looks at these before it looks at positions.",
        sources: &[mun_han!("section 3.2.2")],
        schemes: &["transcad", "namesake"],
        slider: Some(("Round boss", [14.0, 76.0, 2.0])),
        overlays: &["orders"],
        intent: Some(square_cap),
    }),
};

/// The square reaches x = 55, and the circle has a radius of 10.
fn square_cap(circle: f64) -> Vec<Intent> {
    let top = |order| piece(&cap("Bosses"), order, 2);
    intent("Fillet1", top(1), vec![top(if circle < 45.0 { 1 } else { 2 })])
}

pub const PATTERNS: Example = Example {
    id: "patterns",
    title: "Patterns",
    summary: "Copies need numbers, and a lost copy must stay lost.",
    case: || {
        let setup = Setup::of(setup::HOLE_ROW).under("transcad").seen_from(15.0, 42.0);
        setup.selecting("Chamfer1/0").sliding("Row/columns").intending(fourth_rim(4.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "Every hole in this row comes from the same circle, so a copy’s name is the original’s with an instance \
             number.",
            "The chamfer is on the fourth hole, which is copy 3.",
        ],
        task: "Add a hole, then go down to three. Then choose farjana.",
        question: "With three holes, where should the chamfer be?",
        answer: "Nowhere: its hole is gone, and the designer should be told. transcad finds the original’s name inside \
                 the copy’s and chamfers the first hole. A feature that fails aloud is better than that.",
        sources: &[sources::FARJANA],
        schemes: &["transcad", "farjana", "namesake"],
        slider: Some(("Holes", [2.0, 5.0, 1.0])),
        overlays: &[],
        intent: Some(fourth_rim),
    }),
};

fn fourth_rim(holes: f64) -> Vec<Intent> {
    let copy = format!("Row,3,0,{{{}}},PatternFeature", whole(&side("Hole", "Sketch2", "Circle1")));
    let rim = edge(&whole(&cap("Bar")), &whole(&copy));
    if holes < 4.0 { intent("Chamfer1", rim, Vec::new()) } else { unchanged("Chamfer1", rim) }
}

pub const FRAMES: Example = Example {
    id: "frames",
    title: "Local and global frames",
    summary: "Turning a feature should not renumber its pieces.",
    case: || {
        let setup = Setup::of(setup::SWING_ARM).under("transcad").seen_from(85.0, 30.0).zoomed(0.9);
        setup.selecting("Fillet1/0").sliding("Hub/angle").intending(outer_prong(60.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "Pieces are ordered by x, y and z. But whose?",
            "The numbers on these two prongs use one frame for the whole part, as TransCAD does. Mun & Han use the \
             frame of the feature that made the face, drawn here, which turns with the arm.",
        ],
        task: "Swing the arm past 90°, and watch the numbers. Then choose mun-han.",
        question: "The arm has not changed. Why did its prongs trade numbers?",
        answer: "Seen from the part, the outer prong went from one side of the inner prong to the other. Seen from the \
                 arm’s own frame nothing moved, so there the order and the ranges hold.",
        sources: &[mun_han!("Fig. 7")],
        schemes: &["transcad", "mun-han", "namesake"],
        slider: Some(("Angle", [45.0, 135.0, 1.0])),
        overlays: &["orders", "frame"],
        intent: Some(outer_prong),
    }),
};

/// The arm starts on the side of negative X, where the outer prong comes second.
fn outer_prong(angle: f64) -> Vec<Intent> {
    let tip = |order| edge(&piece(&cap("Arm"), order, 2), &whole(&side("Arm", "Sketch2", "Line3")));
    intent("Fillet1", tip(2), vec![tip(if angle <= 90.0 { 2 } else { 1 })])
}

pub const SHELLS: Example = Example {
    id: "shells",
    title: "Shells",
    summary: "A thicker wall has fewer faces inside.",
    case: || {
        let setup = Setup::of(setup::TRAY).under("index").seen_from(25.0, 48.0).zoomed(0.85);
        setup.selecting("Sketch3/0").sliding("Shell1/inner-thickness").intending(top_of_hump(2.0)).case()
    },
    lesson: Some(Lesson {
        text: &[
            "A shell is a classic source of broken references. No sketch draws its inner faces, and how many there are \
             depends on its thickness.",
            "This tray’s corners have a radius of 5. The pin is sketched on the hump that a recess below makes inside.",
        ],
        task: "Thicken the wall to 5 or more, and watch the corners and the pin. Then choose namesake.",
        question: "Which faces go, and why does the pin care?",
        answer: "The four inner corners, whose radius is 5 less the wall. The faces after them move up four places, so \
                 the hump’s top gives its number to a side. Named as the inner wall of the recess’s floor, it is found \
                 at any thickness.",
        sources: &[],
        schemes: &["index", "namesake"],
        slider: Some(("Wall thickness", [1.0, 8.0, 1.0])),
        overlays: &[],
        intent: Some(top_of_hump),
    }),
};

fn top_of_hump(_: f64) -> Vec<Intent> {
    unchanged("Sketch3", whole(&inner("Shell1", &cap("Recess"))))
}
