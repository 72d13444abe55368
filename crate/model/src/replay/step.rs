//! What became of one feature.

use std::sync::{Arc, OnceLock};

use glam::DAffine3;
use namesake_solid::{Form, Frame, Operation};
use rustc_hash::FxHashMap;

use super::reblend::BlendSeed;
use super::{Model, Resolution};
use crate::naming::BasicName;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Ok,
    /// Built, but perhaps not as its author meant.
    Warning,
    /// Not built. The model is as it was before.
    Failed,
    Suppressed,
}

pub struct Step {
    pub outcome: Outcome,
    /// Why it failed or what is in doubt, as a sentence that names the feature. Empty if all is well.
    pub message: String,
    /// Where a plane, a sketch, a hole or a solid feature's sketch came to lie. A pattern has its first seed's.
    pub frame: Option<Frame>,
    /// The sketch, or the feature's sketch, went with a face that was mirrored. Its curves are drawn with y negated.
    pub mirrored: bool,
    /// For each face, edge and vertex selection: its index among the feature's selections, and what it came to.
    pub references: Vec<(usize, Resolution)>,
    pub(super) model: Arc<Model>,
    /// What a pattern of this feature repeats.
    pub(super) seeds: Vec<Seed>,
    pub(super) blends: Vec<BlendSeed>,
    pub(super) instance_frames: OnceLock<FxHashMap<BasicName, Frame>>,
    pub(super) tool: OnceLock<Option<Arc<Model>>>,
}

/// A form that a feature added or cut, with the names of its faces.
#[derive(Clone)]
pub(super) struct Seed {
    pub operation: Operation,
    pub form: Form,
    pub frame: Frame,
    pub names: Arc<[BasicName]>,
}

impl Seed {
    /// After a rigid motion, or a reflection.
    pub fn moved(&self, motion: &DAffine3) -> Seed {
        match motion.matrix3.determinant() > 0.0 {
            true => Seed { frame: self.frame.moved(motion), ..self.clone() },
            false => Seed { frame: self.frame.reflected(motion), form: self.form.mirrored(), ..self.clone() },
        }
    }
}

impl Step {
    pub fn is_built(&self) -> bool {
        matches!(self.outcome, Outcome::Ok | Outcome::Warning)
    }

    /// What the feature's selection with this index came to. Empty if it is lost, or is no face, edge or vertex.
    pub fn entities(&self, index: usize) -> &[namesake_solid::Entity] {
        self.references.iter().find(|(own, _)| *own == index).map_or(&[], |(_, found)| found.entities())
    }

    pub(super) fn frame_of_instance(&self, basic: &BasicName) -> Option<Frame> {
        let named = || self.seeds.iter().flat_map(|seed| seed.names.iter().map(|name| (name.clone(), seed.frame)));
        self.instance_frames.get_or_init(|| named().collect()).get(basic).copied()
    }
}
