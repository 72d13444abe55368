//! Builds one feature on the steps before it.

use std::sync::{Arc, OnceLock};

use namesake_solid::{Body, Entity, Frame, PlacedForm, SolidError, Tool};

use super::lookup::{place, short};
use super::reblend::BlendSeed;
use super::step::Seed;
use super::{Model, Outcome, Replay, Resolution, Step};
use crate::history::{Feature, FeatureKind, Selection, SelectionKind};
use crate::naming::BasicName;

/// Why a feature cannot be built. It completes a sentence about the feature.
pub(super) struct Failure(pub String);

impl From<SolidError> for Failure {
    fn from(error: SolidError) -> Failure {
        Failure(error.to_string())
    }
}

pub(super) fn fail<T>(why: impl Into<String>) -> Result<T, Failure> {
    Err(Failure(why.into()))
}

/// Passes on a size that is greater than zero.
pub(super) fn positive(value: f64, what: &str) -> Result<f64, Failure> {
    if value > 0.0 { Ok(value) } else { fail(format!("its {what} must be greater than 0, not {}", short(value))) }
}

pub(super) struct Builder<'a> {
    pub replay: &'a Replay,
    pub feature: &'a Feature,
    pub name: &'a str,
    pub references: &'a [(usize, Resolution)],
    pub model: Arc<Model>,
    pub frame: Option<Frame>,
    pub mirrored: bool,
    pub seeds: Vec<Seed>,
    pub blends: Vec<BlendSeed>,
    pub doubts: Vec<String>,
}

impl<'a> Builder<'a> {
    pub fn step(replay: &Replay, feature: &Feature, references: Vec<(usize, Resolution)>) -> Step {
        let (name, before) = (feature.name.as_str(), replay.model());
        let mut builder = Builder {
            replay,
            feature,
            name,
            references: &references,
            model: before.clone(),
            frame: None,
            mirrored: false,
            seeds: Vec::new(),
            blends: Vec::new(),
            doubts: Vec::new(),
        };
        let result = (!feature.suppressed).then(|| builder.build(feature));
        let Builder { mut model, frame, mirrored, mut seeds, mut blends, doubts, .. } = builder;
        let (outcome, message) = match result {
            None => (Outcome::Suppressed, String::new()),
            Some(Ok(())) if doubts.is_empty() => (Outcome::Ok, String::new()),
            Some(Ok(())) => (Outcome::Warning, format!("{name} was built, but {}.", doubts.join("; and "))),
            Some(Err(Failure(why))) => {
                (model, seeds, blends) = (before, Vec::new(), Vec::new());
                (Outcome::Failed, format!("{name} was not built: {why}."))
            }
        };
        Step {
            outcome,
            message,
            frame,
            mirrored,
            references,
            model,
            seeds,
            blends,
            instance_frames: OnceLock::new(),
            tool: OnceLock::new(),
        }
    }

    fn build(&mut self, feature: &Feature) -> Result<(), Failure> {
        if let Some(unknown) = feature.selections().find(|it| it.kind == SelectionKind::Undefined) {
            return fail(format!("it uses \"{}\", which no SELECT_Object before it defines", unknown.reference));
        }
        for (_, reference) in self.references {
            match reference {
                Resolution::Found { doubt, .. } => self.doubts.extend(doubt.clone()),
                Resolution::Lost(why) => return fail(why),
            }
        }
        match &feature.kind {
            FeatureKind::OffsetPlane(plane) => self.offset_plane(plane),
            FeatureKind::FreePlane(plane) => self.free_plane(plane),
            FeatureKind::Sketch(sketch) => self.sketch(sketch),
            FeatureKind::Extrude(extrude) => self.extrude(extrude),
            FeatureKind::Revolve(revolve) => self.revolve(revolve),
            FeatureKind::Sweep(sweep) => self.sweep(sweep),
            FeatureKind::Loft(loft) => self.loft(loft),
            FeatureKind::Hole(hole) => self.hole(hole),
            FeatureKind::Fillet(fillet) => self.fillet(fillet),
            FeatureKind::Chamfer(chamfer) => self.chamfer(chamfer),
            FeatureKind::RectangularPattern(pattern) => self.rectangular_pattern(pattern),
            FeatureKind::CircularPattern(pattern) => self.circular_pattern(pattern),
            FeatureKind::Shell(shell) => self.shell(shell),
            FeatureKind::Draft(draft) => self.draft(draft),
            FeatureKind::OffsetFaces(offset) => self.offset_faces(offset),
            FeatureKind::Mirror(mirror) => self.mirror(mirror),
            FeatureKind::Unknown(command) => fail(command.cause()),
            other => fail(format!("the command {} ({}) is not supported", other.command(), other.label())),
        }
    }

    /// What one of the feature's own selections came to. None if it is no face, edge or vertex.
    pub fn resolution(&self, selection: &Selection) -> Option<&'a Resolution> {
        let index = self.feature.selections().position(|own| std::ptr::eq(own, selection))?;
        self.references.iter().find(|(own, _)| *own == index).map(|(_, found)| found)
    }

    /// The entities of that. Several are the pieces of what was selected.
    pub fn found(&self, selection: &Selection) -> &'a [Entity] {
        self.resolution(selection).map_or(&[], Resolution::entities)
    }

    /// The earlier feature that a selection names, with its step. `role` is what it is wanted as.
    pub fn earlier(&self, selection: &Selection, role: &str) -> Result<(&'a Feature, &'a Step), Failure> {
        let (name, replay) = (&selection.entity, self.replay);
        let Some(position) = replay.position(name) else {
            return fail(format!("its {role} \"{name}\" does not exist"));
        };
        match replay.steps.get(position) {
            None => fail(format!("its {role} {name} does not come before it in the history")),
            Some(step) if step.outcome == Outcome::Suppressed => fail(format!("its {role} {name} is suppressed")),
            Some(step) if !step.is_built() => fail(format!("its {role} {name} was not built")),
            Some(step) => Ok((&replay.history.features[position], step)),
        }
    }

    /// Adds and cuts the seeds in turn, and keeps them for patterns.
    pub fn apply(&mut self, seeds: Vec<Seed>) -> Result<(), Failure> {
        let mut shows = seeds.is_empty();
        for run in seeds.chunk_by(|a, b| a.operation == b.operation) {
            let (tool, names) = tool(run, &self.model);
            let (body, tool_shows) = self.model.body().apply(&tool)?;
            shows |= tool_shows;
            self.adopt(body, names);
        }
        if !shows {
            self.doubts.push("it changes nothing: none of its faces shows in the part".into());
        }
        self.seeds.extend(seeds);
        Ok(())
    }

    /// Takes a new body, whose new labels have these names.
    pub fn adopt(&mut self, body: Body, names: Vec<BasicName>) {
        if let (None, Some(point)) = (self.model.body().pinch(), body.pinch()) {
            self.doubts.push(format!(
                "it leaves material of no thickness near {}, where four faces meet on an edge",
                place(point)
            ));
        }
        self.model = Arc::new(self.model.followed_by(body, names));
    }
}

/// Seeds with one operation as a tool for a model, with the names of the tool's labels.
pub(super) fn tool(seeds: &[Seed], model: &Model) -> (Tool, Vec<BasicName>) {
    let mut names = Vec::new();
    let placed = |seed: &Seed| {
        let first_label = model.next_label().plus(names.len());
        names.extend_from_slice(&seed.names);
        PlacedForm { form: seed.form.clone(), frame: seed.frame, first_label }
    };
    (Tool { operation: seeds[0].operation, forms: seeds.iter().map(placed).collect() }, names)
}
