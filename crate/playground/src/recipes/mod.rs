//! New features, made from what the user picked and sized to the part so that they build at once.
//!
//! This is the menu. What each entry makes is in [`shapes`] if it adds or cuts a shape, and otherwise in [`changes`].

mod changes;
mod shapes;

use std::sync::Arc;

use glam::DVec3;
use namesake_model::history::Boolean::{Cut, Protrusion};
use namesake_model::history::{Feature, FeatureKind, FreePlane, OffsetPlane, Selection, Sketch};
use namesake_solid::Solid;
use serde::Serialize;
use ts_rs::TS;

use super::number::round_up;
use super::picks::TargetKind::{self, Edge, Face, Plane};
use super::picks::{Picked, Wanted};
use super::sketching;
use super::slots::{MIRROR_PLANE, MOVED, NEUTRAL_PLANE, PATH, SEEDS, TILTED};

type Made = Result<FeatureKind, String>;

#[derive(Clone, Copy, Debug, Serialize, TS)]
pub struct Recipe {
    pub label: &'static str,
    /// What to pick, in turn. Of two requests, one is for a single thing.
    pub wanted: &'static [Wanted],
    /// The start of the new feature's name.
    #[serde(skip)]
    stem: &'static str,
    #[serde(skip)]
    build: fn(&mut Kitchen) -> Made,
}

#[derive(Debug, Serialize, TS)]
pub struct Group {
    pub title: &'static str,
    pub recipes: &'static [Recipe],
}

const SUPPORT: &[Wanted] = &[Wanted::one("Pick a plane or a flat face.", &[Plane, Face])];
const PROFILE: &[Wanted] = &[Wanted::one(
    "Pick a plane or a flat face to start a new sketch on, or a sketch from the list.",
    &[TargetKind::Sketch, Plane, Face],
)];
const OUTLINE: &[Wanted] = &[Wanted::one("Pick a flat face. Its own outline is the profile.", &[Face])];
const SWEPT: &[Wanted] = &[
    Wanted::one("Pick the profile: a sketch from the list, or a flat face.", &[TargetKind::Sketch, Face]),
    PATH.wanted,
];
const CHAIN: &[Wanted] = &[Wanted::many("Pick edges that follow one another. A new circle runs along them.", &[Edge])];
const LOFTED: &[Wanted] = &[Wanted::many(
    "Pick one plane or flat face to start two new sketches on, or else the sections in order: sketches or flat faces.",
    &[TargetKind::Sketch, Plane, Face],
)];
const FACE: &[Wanted] = &[Wanted::one("Pick a face.", &[Face])];
const EDGES: &[Wanted] = &[Wanted::many("Pick edges, or a face for all its edges.", &[Edge, Face])];
const OPEN: &[Wanted] =
    &[Wanted { least: 0, ..Wanted::many("Pick the faces to leave open, or none for a closed cavity.", &[Face]) }];

const fn recipe(
    label: &'static str,
    stem: &'static str,
    wanted: &'static [Wanted],
    build: fn(&mut Kitchen) -> Made,
) -> Recipe {
    Recipe { label, wanted, stem, build }
}

/// The first two groups stand side by side, with each shape on one line.
pub static MENU: [Group; 6] = [
    Group {
        title: "Add",
        recipes: &[
            recipe("Extrude", "Pad", PROFILE, |it| it.extrude(Protrusion)),
            recipe("Extrude a face", "Pad", OUTLINE, |it| it.extrude_face(Protrusion)),
            recipe("Revolve", "Revolve", PROFILE, |it| it.revolve(Protrusion)),
            recipe("Sweep", "Sweep", SWEPT, |it| it.sweep(Protrusion)),
            recipe("Sweep along edges", "Sweep", CHAIN, |it| it.sweep_along_edges(Protrusion)),
            recipe("Loft", "Loft", LOFTED, |it| it.loft(Protrusion)),
            recipe("Box", "Box", SUPPORT, |it| it.cuboid(Protrusion)),
            recipe("Cylinder", "Cylinder", SUPPORT, |it| it.cylinder(Protrusion)),
            recipe("Cone", "Cone", SUPPORT, |it| it.cone(Protrusion)),
            recipe("Sphere", "Sphere", SUPPORT, |it| it.sphere(Protrusion)),
            recipe("Wedge", "Wedge", SUPPORT, |it| it.wedge(Protrusion)),
        ],
    },
    Group {
        title: "Cut",
        recipes: &[
            recipe("Extruded cut", "Cut", PROFILE, |it| it.extrude(Cut)),
            recipe("Cut from a face", "Cut", OUTLINE, |it| it.extrude_face(Cut)),
            recipe("Revolved cut", "Groove", PROFILE, |it| it.revolve(Cut)),
            recipe("Swept cut", "Slot", SWEPT, |it| it.sweep(Cut)),
            recipe("Cut along edges", "Slot", CHAIN, |it| it.sweep_along_edges(Cut)),
            recipe("Lofted cut", "Loft", LOFTED, |it| it.loft(Cut)),
            recipe("Box cut", "Box", SUPPORT, |it| it.cuboid(Cut)),
            recipe("Cylinder cut", "Cylinder", SUPPORT, |it| it.cylinder(Cut)),
            recipe("Cone cut", "Cone", SUPPORT, |it| it.cone(Cut)),
            recipe("Sphere cut", "Sphere", SUPPORT, |it| it.sphere(Cut)),
            recipe("Wedge cut", "Wedge", SUPPORT, |it| it.wedge(Cut)),
        ],
    },
    Group {
        title: "Change",
        recipes: &[
            recipe("Fillet", "Fillet", EDGES, |it| Ok(it.fillet())),
            recipe("Chamfer", "Chamfer", EDGES, |it| Ok(it.chamfer())),
            recipe("Shell", "Shell", OPEN, |it| it.shell()),
            recipe("Draft", "Draft", &[TILTED.wanted, NEUTRAL_PLANE.wanted], |it| it.draft()),
            recipe("Face offset", "Offset", &[MOVED.wanted], |it| Ok(it.offset_faces())),
        ],
    },
    Group {
        title: "Drill",
        recipes: &[
            recipe("Hole", "Hole", FACE, |it| Ok(it.simple_hole())),
            recipe("Counterbored hole", "Hole", FACE, |it| Ok(it.counterbored_hole())),
            recipe("Countersunk hole", "Hole", FACE, |it| Ok(it.countersunk_hole())),
        ],
    },
    Group {
        title: "Copy",
        recipes: &[
            recipe("Rectangular pattern", "Pattern", &[SEEDS.wanted], |it| it.rectangular_pattern()),
            recipe("Circular pattern", "Pattern", &[SEEDS.wanted], |it| it.circular_pattern()),
            recipe("Mirror features", "Mirror", &[SEEDS.wanted, MIRROR_PLANE.wanted], |it| it.mirror()),
            recipe("Mirror the body", "Mirror", &[MIRROR_PLANE.wanted], |it| it.mirror()),
        ],
    },
    Group {
        title: "Construct",
        recipes: &[
            recipe("Sketch", "Sketch", SUPPORT, |it| it.sketch().map(FeatureKind::Sketch)),
            recipe("Offset plane", "Plane", SUPPORT, |it| {
                let (base, distance) = (it.sketch()?.support, round_up(it.size / 10.0));
                Ok(FeatureKind::OffsetPlane(OffsetPlane { base, distance, flip: false }))
            }),
            recipe("Plane by numbers", "Plane", &[], |it| {
                Ok(FeatureKind::FreePlane(FreePlane { origin: it.centre, x: DVec3::X, y: DVec3::Y, flip: false }))
            }),
        ],
    },
];

pub fn all() -> impl Iterator<Item = &'static Recipe> {
    MENU.iter().flat_map(|group| group.recipes)
}

/// What a recipe works with.
pub struct Kitchen<'a> {
    /// For all of the recipe's requests, in their order.
    pub picked: Vec<Picked>,
    /// The middle and the diagonal of the part.
    pub centre: DVec3,
    pub size: f64,
    /// The part as the new feature finds it.
    pub body: Arc<Solid>,
    /// The names of the features of both histories. A new feature with one of them would be taken for the old one.
    pub taken: Vec<&'a str>,
    /// The name of the recipe's own feature, and those made so far to go before it.
    pub name: String,
    pub made: Vec<Feature>,
}

impl Kitchen<'_> {
    /// The feature with this label, after the planes and sketches that it needs.
    pub fn cook(mut self, label: &str) -> Result<Vec<Feature>, String> {
        let recipe = all().find(|it| it.label == label).ok_or(format!("There is no feature called {label}."))?;
        let mut rest = &self.picked[..];
        for (at, wanted) in recipe.wanted.iter().enumerate() {
            let later = recipe.wanted.len() - 1 - at;
            let count = if later == 0 { rest.len() } else { rest.len().saturating_sub(later).min(wanted.most) };
            wanted.check(&rest[..count])?;
            rest = &rest[count..];
        }
        self.name = self.next_name(recipe.stem);
        let kind = (recipe.build)(&mut self)?;
        self.made.push(Feature::new(self.name, kind));
        Ok(self.made)
    }

    /// `Box1Sketch` takes `Box1` too, even if that is gone.
    fn next_name(&self, stem: &str) -> String {
        let used = self.taken.iter().copied().chain(self.made.iter().map(|it| it.name.as_str()));
        sketching::next_name(stem, used.map(|name| name.trim_end_matches(char::is_alphabetic)))
    }

    fn add(&mut self, stem: &str, kind: FeatureKind) -> Selection {
        let name = self.next_name(stem);
        self.made.push(Feature::new(&name, kind));
        Selection::object(name)
    }

    fn selections(&self) -> Vec<Selection> {
        self.picked.iter().map(|it| it.selection.clone()).collect()
    }

    /// A length that suits the first thing picked.
    fn unit(&self) -> f64 {
        round_up(self.picked[0].size / 12.0)
    }

    /// A length that is small beside all that was picked.
    fn blend_size(&self) -> f64 {
        round_up(self.picked.iter().fold(self.size / 100.0, |size, it| size.min(it.size / 10.0)))
    }

    /// A length that is small beside the part's walls. Twice a plate's volume over its area is its thickness.
    fn skin(&self) -> f64 {
        let area: f64 = self.body.faces().map(|face| self.body.measure(namesake_solid::Entity::Face(face)).size).sum();
        round_up(self.body.volume() / area / 5.0)
    }

    fn sketch(&self) -> Result<Sketch, String> {
        Ok(Sketch::new(self.picked[0].selection.clone(), Some(self.picked[0].flat()?.clone()), Vec::new()))
    }
}
