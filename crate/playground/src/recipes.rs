//! New features, made from what the user picked and sized to the part so that they build at once.

use glam::{DVec2, DVec3};
use namesake_model::history::{
    Boolean, Chamfer, CircularPattern, Extent, Extrude, Feature, FeatureKind, Fillet, FreePlane, Hole, HoleShape,
    OffsetPlane, Propagation, RectangularPattern, Revolve, Selection, SelectionKind, Sketch, Sweep,
};
use serde::Serialize;
use ts_rs::TS;

use super::number::round_up;
use super::picks::{Picked, TargetKind};
use super::sketching::{self, Tool};

#[derive(Clone, Copy, Debug, Serialize, TS)]
pub struct Wanted {
    pub prompt: &'static str,
    pub takes: &'static [TargetKind],
    pub least: usize,
    pub most: usize,
}

#[derive(Clone, Copy, Debug, Serialize, TS)]
pub struct Recipe {
    pub label: &'static str,
    pub wanted: Wanted,
    /// The start of the new feature's name.
    #[serde(skip)]
    stem: &'static str,
    #[serde(skip)]
    build: fn(&mut Kitchen) -> Result<FeatureKind, String>,
}

const fn wanted(prompt: &'static str, takes: &'static [TargetKind], least: usize, most: usize) -> Wanted {
    Wanted { prompt, takes, least, most }
}

const SUPPORT: Wanted = wanted("Pick a plane or a flat face.", &[TargetKind::Plane, TargetKind::Face], 1, 1);
const PROFILE: Wanted = wanted(
    "Pick a plane or a flat face to start a new sketch on, or a sketch from the list.",
    &[TargetKind::Sketch, TargetKind::Plane, TargetKind::Face],
    1,
    1,
);
const PATH: Wanted = wanted("Pick the profile's sketch, then the path's, from the list.", &[TargetKind::Sketch], 2, 2);
const FACE: Wanted = wanted("Pick a face.", &[TargetKind::Face], 1, 1);
const EDGES: Wanted = wanted("Pick edges, or a face for all its edges.", &[TargetKind::Edge, TargetKind::Face], 1, 100);
const SEEDS: Wanted = wanted("Pick a face of each feature to copy.", &[TargetKind::Feature, TargetKind::Face], 1, 100);

const fn recipe(
    label: &'static str,
    stem: &'static str,
    wanted: Wanted,
    build: fn(&mut Kitchen) -> Result<FeatureKind, String>,
) -> Recipe {
    Recipe { label, wanted, stem, build }
}

pub const RECIPES: [Recipe; 16] = [
    recipe("Sketch", "Sketch", SUPPORT, |it| it.sketch().map(FeatureKind::Sketch)),
    recipe("Extrude", "Pad", PROFILE, |it| it.extrude(Boolean::Protrusion)),
    recipe("Extruded cut", "Cut", PROFILE, |it| it.extrude(Boolean::Cut)),
    recipe("Revolve", "Revolve", PROFILE, |it| it.revolve(Boolean::Protrusion)),
    recipe("Revolved cut", "Groove", PROFILE, |it| it.revolve(Boolean::Cut)),
    recipe("Sweep", "Sweep", PATH, |it| Ok(it.sweep(Boolean::Protrusion))),
    recipe("Swept cut", "Slot", PATH, |it| Ok(it.sweep(Boolean::Cut))),
    recipe("Fillet", "Fillet", EDGES, |it| {
        let (targets, radius) = (it.selections(), it.blend_size());
        Ok(FeatureKind::Fillet(Fillet { targets, radius, propagation: Propagation::Tangency }))
    }),
    recipe("Chamfer", "Chamfer", EDGES, |it| {
        Ok(FeatureKind::Chamfer(Chamfer {
            targets: it.selections(),
            length: it.blend_size(),
            marked_angle: false,
            slope: None,
        }))
    }),
    recipe("Hole", "Hole", FACE, |it| Ok(it.hole(|radius| HoleShape::Simple { radius, depth: 2.0 * radius }))),
    recipe("Counterbored hole", "Hole", FACE, |it| {
        Ok(it.hole(|radius| HoleShape::Counterbored {
            upper_radius: radius,
            upper_depth: radius / 2.0,
            lower_radius: radius / 2.0,
            lower_depth: radius,
            bottom_angle: 180.0,
        }))
    }),
    recipe("Countersunk hole", "Hole", FACE, |it| {
        Ok(it.hole(|sink_radius| HoleShape::Countersunk {
            radius: sink_radius / 2.0,
            depth: 1.5 * sink_radius,
            sink_radius,
            sink_angle: 90.0,
            bottom_angle: 180.0,
        }))
    }),
    recipe("Rectangular pattern", "Pattern", SEEDS, |it| {
        let spacing = round_up(it.size / 8.0);
        Ok(FeatureKind::RectangularPattern(RectangularPattern {
            targets: it.seeds(),
            column_direction: DVec3::X,
            row_direction: DVec3::Y,
            columns: 2,
            column_spacing: spacing,
            rows: 1,
            row_spacing: spacing,
            column_edge: None,
            row_edge: None,
        }))
    }),
    recipe("Circular pattern", "Pattern", SEEDS, |it| {
        Ok(FeatureKind::CircularPattern(CircularPattern {
            targets: it.seeds(),
            center: it.centre,
            axis: DVec3::Z,
            count: 4,
            step: 90.0,
            rings: 1,
            ring_spacing: round_up(it.size / 20.0),
            aligned: true,
            axis_edge: None,
        }))
    }),
    recipe("Offset plane", "Plane", SUPPORT, |it| {
        let (base, distance) = (it.sketch()?.support, round_up(it.size / 10.0));
        Ok(FeatureKind::OffsetPlane(OffsetPlane { base, distance, flip: false }))
    }),
    recipe("Plane by numbers", "Plane", wanted("", &[], 0, 0), |it| {
        Ok(FeatureKind::FreePlane(FreePlane { origin: it.centre, x: DVec3::X, y: DVec3::Y, flip: false }))
    }),
];

/// What a recipe works with.
pub struct Kitchen<'a> {
    pub picked: Vec<Picked>,
    /// The middle and the diagonal of the part.
    pub centre: DVec3,
    pub size: f64,
    /// The names of the features of both histories. A new feature with one of them would be taken for the old one.
    pub taken: Vec<&'a str>,
    /// The features made so far.
    pub made: Vec<Feature>,
}

impl Kitchen<'_> {
    /// The feature with this label, after the sketch that it needs, if any.
    pub fn cook(mut self, label: &str) -> Result<Vec<Feature>, String> {
        let recipe =
            RECIPES.iter().find(|it| it.label == label).ok_or(format!("There is no feature called {label}."))?;
        let Wanted { prompt, takes, least, most } = recipe.wanted;
        if !(least..=most).contains(&self.picked.len()) || self.picked.iter().any(|it| !takes.contains(&it.kind)) {
            return Err(prompt.into());
        }
        let kind = (recipe.build)(&mut self)?;
        self.add(recipe.stem, kind);
        Ok(self.made)
    }

    fn add(&mut self, stem: &str, kind: FeatureKind) -> Selection {
        let name = sketching::next_name(stem, self.taken.iter().copied());
        self.made.push(Feature::new(&name, kind));
        Selection::object(name)
    }

    fn selections(&self) -> Vec<Selection> {
        self.picked.iter().map(|it| it.selection.clone()).collect()
    }

    fn seeds(&self) -> Vec<Selection> {
        let mut names: Vec<_> = self.picked.iter().map(|it| &it.feature).collect();
        names.sort();
        names.dedup();
        names.into_iter().map(|name| Selection::new(SelectionKind::Feature, name)).collect()
    }

    fn blend_size(&self) -> f64 {
        round_up(self.picked.iter().fold(self.size / 100.0, |size, it| size.min(it.size / 10.0)))
    }

    /// A length that suits the first thing picked.
    fn unit(&self) -> f64 {
        round_up(self.picked[0].size / 12.0)
    }

    fn sketch(&self) -> Result<Sketch, String> {
        let Picked { selection, frame, .. } = &self.picked[0];
        let frame = frame.clone().ok_or("That face is curved. Pick a plane or a flat face.")?;
        Ok(Sketch::new(selection.clone(), Some(frame), Vec::new()))
    }

    /// The sketch that was picked, or a new one with these shapes, measured in units.
    fn profile(&mut self, shapes: &[(Tool, [f64; 2], [f64; 2])]) -> Result<Selection, String> {
        if self.picked[0].kind == TargetKind::Sketch {
            return Ok(self.picked[0].selection.clone());
        }
        let mut sketch = self.sketch()?;
        for &(tool, from, to) in shapes {
            sketching::draw(&mut sketch, None, tool, DVec2::from(from) * self.unit(), DVec2::from(to) * self.unit());
        }
        Ok(self.add("Sketch", FeatureKind::Sketch(sketch)))
    }

    fn extrude(&mut self, boolean: Boolean) -> Result<FeatureKind, String> {
        let profile = self.profile(&[(Tool::Rectangle, [-1.0; 2], [1.0; 2])])?;
        let start = Extent::depth(self.unit());
        Ok(FeatureKind::Extrude(Extrude::new(boolean, profile, start)))
    }

    fn revolve(&mut self, boolean: Boolean) -> Result<FeatureKind, String> {
        let shapes = [(Tool::Rectangle, [0.0, -1.0], [1.0, 1.0]), (Tool::Centerline, [0.0, -2.0], [0.0, 2.0])];
        let profile = self.profile(&shapes)?;
        Ok(FeatureKind::Revolve(Revolve {
            boolean,
            profile,
            start_angle: 360.0,
            end_angle: 0.0,
            flip: false,
            axis: None,
        }))
    }

    fn sweep(&self, boolean: Boolean) -> FeatureKind {
        let [profile, guide] = [0, 1].map(|index| self.picked[index].selection.clone());
        FeatureKind::Sweep(Sweep { boolean, profile, guide, further_edges: Vec::new() })
    }

    fn hole(&self, shape: fn(f64) -> HoleShape) -> FeatureKind {
        let Picked { selection, point, .. } = &self.picked[0];
        FeatureKind::Hole(Hole {
            face: selection.clone(),
            center: *point,
            shape: shape(self.unit()),
            through_all: false,
        })
    }
}
