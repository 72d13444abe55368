//! Parts after those that the papers name. We have not seen their drawings, so the shapes are our own; each shows what
//! its paper reports of the original.

use super::Example;
use super::draft::{self, Draft};

pub const L_BLOCK: Example = Example {
    id: "l-block",
    title: "After the L-block",
    summary: "Extrude, select an edge, fillet it: the least that needs a name.",
    case: || {
        let note = "After the STEP example in Kim’s slides 10 and 11. The fillet’s edge is named by its two faces.";
        Draft::of(draft::L_BLOCK).exhibit(note).selecting("Fillet1/0").sliding("Block/depth").case()
    },
    lesson: None,
};

pub const GAS_SPRING: Example = Example {
    id: "gas-spring",
    title: "After the gas spring",
    summary: "Flats split the faces of a revolve in two.",
    case: || {
        let note =
            "After Mun & Han, Fig. 17. The flats at each eye split two of the shaft’s faces into pieces 1 and 2.";
        Draft::of(draft::GAS_SPRING).exhibit(note).sliding("Fillet1/radius").case()
    },
    lesson: None,
};

pub const Y_MODEL: Example = Example {
    id: "y-model",
    title: "After the Y-model",
    summary: "A sweep merges with two revolves.",
    case: || {
        let note = "After Mun & Han, Figs. 18 and 19. The swept fork is flush with its revolved eyes, so its top and its \
                    bottom each carry three names.";
        Draft::of(draft::Y_MODEL).exhibit(note).sliding("Chamfer1/length").case()
    },
    lesson: None,
};

pub const K2: Example = Example {
    id: "k2",
    title: "Lever, after K2",
    summary: "Four revolved faces merge into a sweep.",
    case: || {
        let note = "After Farjana, Mun & Han 2016. Four faces of the revolved hubs are merged into the swept arm.";
        Draft::of(draft::K2).exhibit(note).sliding("Sketch4/Line3/y").case()
    },
    lesson: None,
};

pub const K3: Example = Example {
    id: "k3",
    title: "Valve spool, after K3",
    summary: "Three grooves cut a revolved face into 4 pieces.",
    case: || {
        let note = "After Farjana, Mun & Han 2016. A revolved cut leaves the face of Line2 in 4 pieces.";
        Draft::of(draft::K3).exhibit(note).sliding("Sketch2/Line5/loop-x").case()
    },
    lesson: None,
};

pub const K4: Example = Example {
    id: "k4",
    title: "Angle bracket, after K4",
    summary: "A rib with three linear instances.",
    case: || {
        let note = "After Farjana, Mun & Han 2016. The farjana scheme numbers the rib’s three copies 1, 2 and 3.";
        Draft::of(draft::K4).exhibit(note).under("farjana").sliding("Pattern1/columns").case()
    },
    lesson: None,
};

pub const K5: Example = Example {
    id: "k5",
    title: "Finned cylinder, after K5",
    summary: "A face in 12 pieces, two merges, and holes in a row and in a ring.",
    case: || {
        let note = "After Farjana, Mun & Han 2016. The grooves leave each side in 12 pieces, the lug merges with the \
                    flange, and each pattern of holes has three copies.";
        Draft::of(draft::K5).exhibit(note).under("farjana").sliding("Fins/columns").case()
    },
    lesson: None,
};

pub const K6: Example = Example {
    id: "k6",
    title: "Pin coupling, after K6",
    summary: "A pin with three circular instances.",
    case: || {
        let note = "After Farjana, Mun & Han 2016. The farjana scheme numbers the pin’s three copies 1, 2 and 3.";
        Draft::of(draft::K6).exhibit(note).under("farjana").sliding("Pattern1/step").case()
    },
    lesson: None,
};
