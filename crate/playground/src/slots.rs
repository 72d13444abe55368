//! The selections of a feature that its form can set, change and remove, each under a plain label.

use std::ops::Range;

use namesake_model::history::{Feature, FeatureKind, Selection, Stop, StopAt};

use super::picks::TargetKind::{self, Edge, Face, Plane, Sketch};
use super::picks::{Picked, Wanted};

#[derive(Clone, Copy, PartialEq)]
pub struct Slot {
    pub label: &'static str,
    pub wanted: Wanted,
    /// How many selections the feature needs here.
    pub least: usize,
    /// Picks join those that it has, and do not replace them.
    pub adds: bool,
    /// Shown even while the feature is folded.
    pub main: bool,
    /// The key of the parameter whose last choice is to fill it.
    pub choice: Option<&'static str>,
    /// What the table calls one of its selections, unless it is evident.
    role: Option<&'static str>,
}

const fn optional(label: &'static str, prompt: &'static str, takes: &'static [TargetKind]) -> Slot {
    let wanted = Wanted::one(prompt, takes);
    Slot { label, wanted, least: 0, adds: false, main: true, choice: None, role: Some(label) }
}

const fn list(label: &'static str, role: Option<&'static str>, least: usize, wanted: Wanted) -> Slot {
    Slot { label, wanted, least, adds: true, main: false, choice: None, role }
}

const ALONG: &str = "Pick a straight edge, or a circular edge or round face for its axis.";

const PROFILE: Slot = Slot {
    least: 1,
    main: false,
    ..optional("Profile", "Pick a flat face, or a sketch from the list.", &[Sketch, Face])
};
const UP_TO: Slot =
    Slot { choice: Some("ends"), ..optional("Up to", "Pick the face or the plane to end at.", &[Plane, Face]) };
const AXIS: Slot = optional("Axis", ALONG, &[Edge, Face]);
const COLUMNS: Slot = optional("Columns along", ALONG, &[Edge, Face]);
const ROWS: Slot = optional("Rows along", ALONG, &[Edge, Face]);
pub const NEUTRAL_PLANE: Slot =
    optional("Neutral plane", "Pick the plane or flat face at which the part keeps its size.", &[Plane, Face]);
pub const MIRROR_PLANE: Slot =
    Slot { least: 1, ..optional("Mirror plane", "Pick the plane or flat face to mirror in.", &[Plane, Face]) };
pub const PATH: Slot = Slot {
    adds: false,
    ..list("Path", Some("Path"), 1, Wanted::many("Pick the path: edges, or a sketch from the list.", &[Sketch, Edge]))
};
pub const SEEDS: Slot = list(
    "Copies",
    None,
    1,
    Wanted::many(
        "Pick a face of each feature to copy, or the whole body from the list.",
        &[TargetKind::Body, TargetKind::Feature, Face],
    ),
);
pub const SECTIONS: Slot = list(
    "Sections",
    Some("Section"),
    2,
    Wanted::many("Pick further sketches from the list, or flat faces.", &[Sketch, Face]),
);
const OPEN_FACES: Slot = list("Open faces", Some("Open face"), 0, Wanted::many("Pick the faces to open.", &[Face]));
pub const TILTED: Slot = list("Faces", None, 1, Wanted::many("Pick the faces to tilt.", &[Face]));
pub const MOVED: Slot = list("Faces", None, 1, Wanted::many("Pick the faces to move.", &[Face]));

/// A feature's slots, each with the places of what it holds among the feature's selections.
pub fn of(kind: &FeatureKind) -> Vec<(Slot, Range<usize>)> {
    let count = |it: &Option<Selection>| it.iter().len();
    let slots = match kind {
        FeatureKind::Extrude(it) => {
            vec![(PROFILE, 1), (UP_TO, usize::from(matches!(it.stop, Some(Stop { at: StopAt::Chosen(_), .. }))))]
        }
        FeatureKind::Revolve(it) => vec![(PROFILE, 1), (AXIS, count(&it.axis))],
        FeatureKind::Sweep(it) => vec![(PROFILE, 1), (PATH, 1 + it.further_edges.len())],
        FeatureKind::Loft(it) => vec![(SECTIONS, it.sections.len())],
        FeatureKind::RectangularPattern(it) => {
            vec![(SEEDS, it.targets.len()), (COLUMNS, count(&it.column_edge)), (ROWS, count(&it.row_edge))]
        }
        FeatureKind::CircularPattern(it) => vec![(SEEDS, it.targets.len()), (AXIS, count(&it.axis_edge))],
        FeatureKind::Mirror(it) => vec![(SEEDS, it.targets.len()), (MIRROR_PLANE, 1)],
        FeatureKind::Shell(it) => vec![(OPEN_FACES, it.faces.len())],
        FeatureKind::Draft(it) => vec![(TILTED, it.faces.len()), (NEUTRAL_PLANE, count(&it.neutral))],
        FeatureKind::OffsetFaces(it) => vec![(MOVED, it.faces.len())],
        _ => Vec::new(),
    };
    let mut end = 0;
    let placed = slots.into_iter().map(|(slot, count)| {
        end += count;
        (slot, end - count..end)
    });
    placed.collect()
}

/// Replaces all that a slot holds. There are at least as many as it needs.
fn put(kind: &mut FeatureKind, slot: Slot, mut all: Vec<Selection>) {
    match (kind, slot) {
        (FeatureKind::Extrude(it), PROFILE) => it.profile = all.remove(0),
        (FeatureKind::Extrude(it), _) => {
            let offset = it.stop.as_ref().map_or(0.0, |stop| stop.offset);
            it.stop = all.pop().map(|face| Stop { at: StopAt::Chosen(face), offset });
        }
        (FeatureKind::Revolve(it), PROFILE) => it.profile = all.remove(0),
        (FeatureKind::Revolve(it), _) => it.axis = all.pop(),
        (FeatureKind::Sweep(it), PROFILE) => it.profile = all.remove(0),
        (FeatureKind::Sweep(it), _) => (it.guide, it.further_edges) = (all.remove(0), all),
        (FeatureKind::Loft(it), _) => it.sections = all,
        (FeatureKind::RectangularPattern(it), SEEDS) => it.targets = all,
        (FeatureKind::RectangularPattern(it), COLUMNS) => it.column_edge = all.pop(),
        (FeatureKind::RectangularPattern(it), _) => it.row_edge = all.pop(),
        (FeatureKind::CircularPattern(it), SEEDS) => it.targets = all,
        (FeatureKind::CircularPattern(it), _) => it.axis_edge = all.pop(),
        (FeatureKind::Mirror(it), SEEDS) => it.targets = all,
        (FeatureKind::Mirror(it), _) => it.plane = all.remove(0),
        (FeatureKind::Shell(it), _) => it.faces = all,
        (FeatureKind::Draft(it), TILTED) => it.faces = all,
        (FeatureKind::Draft(it), _) => it.neutral = all.pop(),
        (FeatureKind::OffsetFaces(it), _) => it.faces = all,
        _ => {}
    }
}

fn held(feature: &Feature, places: &Range<usize>) -> Vec<Selection> {
    feature.selections().take(places.end).skip(places.start).cloned().collect()
}

/// What the feature uses one of its selections as, unless that is evident.
pub fn role(kind: &FeatureKind, index: usize) -> Option<&'static str> {
    of(kind).into_iter().find(|(_, places)| places.contains(&index))?.0.role
}

impl Slot {
    /// What these picks select in it, after those that it keeps.
    pub fn take(self, mut kept: Vec<Selection>, picked: &[Picked]) -> Result<Vec<Selection>, String> {
        self.wanted.check(picked)?;
        if self == PATH && picked.len() > 1 && picked.iter().any(|it| it.kind == Sketch) {
            return Err("A path is one sketch, or else edges.".into());
        }
        for it in picked {
            if it.kind == Face && [PROFILE, SECTIONS, MIRROR_PLANE, NEUTRAL_PLANE].contains(&self) {
                it.flat()?;
            }
            let selection = if self == SEEDS { it.seed() } else { it.selection.clone() };
            if !kept.contains(&selection) {
                kept.push(selection);
            }
        }
        Ok(kept)
    }
}

pub fn fill(feature: &mut Feature, label: &str, picked: &[Picked]) -> Result<(), String> {
    let found = of(&feature.kind).into_iter().find(|(slot, _)| slot.label == label);
    let (slot, places) = found.ok_or(format!("{} has nothing called {label}.", feature.name))?;
    let all = slot.take(if slot.adds { held(feature, &places) } else { Vec::new() }, picked)?;
    put(&mut feature.kind, slot, all);
    Ok(())
}

/// Removes the selection with this place among the feature's.
pub fn release(feature: &mut Feature, index: usize) -> Result<(), String> {
    let found = of(&feature.kind).into_iter().find(|(slot, it)| it.contains(&index) && it.len() > slot.least);
    let (slot, places) = found.ok_or(format!("{} cannot do without that selection.", feature.name))?;
    let mut rest = held(feature, &places);
    rest.remove(index - places.start);
    put(&mut feature.kind, slot, rest);
    Ok(())
}
