//! Runs a history feature by feature, and keeps each step.
//!
//! A feature that cannot be built is a value, not an error: its [`Step`] says why, and the replay goes on without it.
//! Faces and edges are found by a [`Resolver`], which is where a naming scheme comes in. A step whose feature and
//! references are those of an earlier replay is taken from there, so an edit rebuilds only what follows it.
//!
//! Step `n` is the feature at index `n`. It sees `model_at(n)`, and leaves `model_at(n + 1)`.

mod axis;
mod blend;
mod build;
mod extrude;
mod hole;
mod loft;
mod lookup;
mod model;
mod order;
mod pattern;
mod plane;
mod reblend;
mod reshape;
mod resolver;
mod settle;
mod step;
mod swept;
mod tool;

use std::borrow::Cow;
use std::ops::ControlFlow;
use std::sync::Arc;

use namesake_solid::{Facets, Frame};
use rustc_hash::FxHashMap;

use self::build::Builder;
pub use self::lookup::Lookup;
pub use self::model::Model;
pub use self::order::{sort_descending, split_order};
pub use self::plane::Seat;
pub use self::resolver::{Direct, Request, Resolution, Resolver};
pub use self::step::{Outcome, Step};
use crate::history::{FeatureKind, History, Sketch};
use crate::naming::{BasicName, Role};

/// How to replay.
#[derive(Default)]
pub struct Options<'a> {
    pub facets: Facets,
    /// Earlier replays, whose steps may be taken over. The result is the same with and without them.
    pub reuse: &'a [&'a Replay],
    /// Told before each feature how many are done, of how many. It can stop the replay.
    pub progress: Option<&'a mut dyn FnMut(usize, usize) -> ControlFlow<()>>,
}

/// The progress function stopped the replay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

/// A history with the outcome of each feature. Cloning it copies no geometry.
#[derive(Clone)]
pub struct Replay {
    history: Arc<History>,
    positions: Arc<FxHashMap<String, usize>>,
    facets: Facets,
    start: Arc<Model>,
    steps: Vec<Arc<Step>>,
}

impl Replay {
    /// Replays a history on its own, looking each reference up as it stands.
    pub fn new(history: impl Into<Arc<History>>) -> Replay {
        Replay::reusing(history, &[])
    }

    /// The same, with the steps that earlier replays can give.
    pub fn reusing(history: impl Into<Arc<History>>, reuse: &[&Replay]) -> Replay {
        let replay = Replay::run(history.into(), &mut Direct, Options { reuse, ..Options::default() });
        replay.expect("nothing can cancel a replay that has no progress function")
    }

    /// The resolver is asked for every face, edge and vertex selection of every feature that is not suppressed.
    pub fn run(history: Arc<History>, resolver: &mut dyn Resolver, mut options: Options) -> Result<Replay, Cancelled> {
        let mut donors: Vec<&Replay> = options.reuse.iter().copied().filter(|it| it.facets == options.facets).collect();
        let positions = history.features.iter().enumerate().map(|(step, it)| (it.name.clone(), step)).collect();
        let mut replay = Replay {
            history: history.clone(),
            positions: Arc::new(positions),
            facets: options.facets,
            start: Arc::new(Model::empty(options.facets)),
            steps: Vec::with_capacity(history.features.len()),
        };
        for (step, feature) in history.features.iter().enumerate() {
            if options.progress.as_mut().is_some_and(|tell| tell(step, history.features.len()).is_break()) {
                return Err(Cancelled);
            }
            let selections =
                feature.selections().enumerate().filter(|(_, it)| it.is_topological() && !feature.suppressed);
            let references: Vec<_> = selections
                .map(|(index, selection)| {
                    (index, resolver.resolve(&Request { replay: &replay, step, index, selection }))
                })
                .collect();
            donors
                .retain(|it| it.history.features.get(step) == Some(feature) && it.steps[step].references == references);
            let built = match donors.first() {
                Some(donor) => donor.steps[step].clone(),
                None => Arc::new(Builder::step(&replay, feature, references)),
            };
            replay.steps.push(built);
        }
        Ok(replay)
    }

    pub fn history(&self) -> &Arc<History> {
        &self.history
    }

    /// One for each feature. While the replay runs, only those that are done.
    pub fn steps(&self) -> &[Arc<Step>] {
        &self.steps
    }

    /// The step of the feature with this name.
    pub fn position(&self, feature: &str) -> Option<usize> {
        self.positions.get(feature).copied()
    }

    /// The frame of a default plane, or of a plane or sketch that was built.
    pub fn plane(&self, name: &str) -> Option<Frame> {
        let Some(step) = self.position(name) else { return plane::default_plane(name) };
        let is_flat = matches!(
            self.history.features[step].kind,
            FeatureKind::OffsetPlane(_) | FeatureKind::FreePlane(_) | FeatureKind::Sketch(_)
        );
        self.steps.get(step).filter(|step| is_flat && step.is_built())?.frame
    }

    /// The model after the last step.
    pub fn model(&self) -> Arc<Model> {
        self.model_at(self.steps.len())
    }

    /// The model after this many features. Steps that change nothing share one model.
    pub fn model_at(&self, count: usize) -> Arc<Model> {
        count.checked_sub(1).map_or(&self.start, |last| &self.steps[last].model).clone()
    }

    /// The frame of the feature that made a face: its sketch's, moved along with a pattern's instance.
    /// A blend has the frame of the youngest feature that it touches. None if no step that is done made the face.
    pub fn frame_of(&self, basic: &BasicName) -> Option<Frame> {
        let done = |feature: &str| self.position(feature).filter(|&step| step < self.steps.len());
        let own = &self.steps[done(basic.feature())?];
        match basic.role() {
            Role::Instance { .. } => own.frame_of_instance(basic),
            Role::Blend(pairs) | Role::Corner(pairs) => {
                pairs.iter().filter_map(|pair| done(&pair.feature)).max().and_then(|step| self.steps[step].frame)
            }
            _ => None,
        }
        .or(own.frame)
    }

    /// The sketch at a step, as it is drawn in the step's frame. None for any other feature.
    pub fn sketch(&self, step: usize) -> Option<Cow<'_, Sketch>> {
        let FeatureKind::Sketch(sketch) = &self.history.features[step].kind else { return None };
        Some(if self.steps.get(step)?.mirrored { Cow::Owned(sketch.mirrored()) } else { Cow::Borrowed(sketch) })
    }
}
