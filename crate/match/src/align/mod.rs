//! Finds what is the same in two histories, by name and by content, as a diff does.
//!
//! A name can change its meaning: an insert renumbers features, a redrawn sketch renumbers lines, and a flipped pad
//! trades its caps. So the histories are aligned before anything is matched by name.
//!
//! 1. [`features`] pairs the features, from the histories alone.
//! 2. For each pair that was built, a [`Fit`] pairs the [`curves`], the caps and the parts of a hole.
//! 3. A [`Bridge`] between two stages spells the names of both models alike, so that equal names mean the same.
//!
//! Every choice is the one that explains the edit with the fewest changes. docs/matching.md gives the rules.

mod bridge;
mod change;
mod copies;
mod curves;
mod features;
mod figure;
mod findings;
mod fit;
mod likeness;
mod mirror;
mod orphans;
mod outline;
mod spelling;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use namesake_model::history::History;
use namesake_model::replay::Replay;

pub(crate) use self::bridge::{Bridge, Spelled, Stance};
use self::features::Partners;
pub(crate) use self::figure::Stroke;
use self::fit::{Fit, Role};
use crate::{NEW, OLD, Stage};

/// It keeps what it learns from the replays that it is shown, so it serves one pair of replays.
pub struct Alignment {
    partners: Partners,
    /// The whole part was mirrored or turned over, so every feature and curve is the one at its place in the file.
    is_mirrored: bool,
    /// The first solid feature of the new history, against which the others move.
    base: Option<usize>,
    /// For each new feature.
    fits: Vec<OnceLock<Option<Fit>>>,
    /// The last bridge, with the counts of its stages. The references of one feature all cross the same.
    bridge: Mutex<Option<([usize; 2], Arc<Bridge>)>>,
}

impl Alignment {
    pub fn new(old: &History, new: &History) -> Alignment {
        let is_mirrored = mirror::is_mirrored([old, new]);
        Alignment {
            partners: if is_mirrored { Partners::in_order(new.features.len()) } else { Partners::of([old, new]) },
            is_mirrored,
            base: new.features.iter().position(|it| !it.suppressed && likeness::is_body(it)),
            fits: new.features.iter().map(|_| OnceLock::new()).collect(),
            bridge: Mutex::default(),
        }
    }

    /// The step that a feature of the new history had in the old one.
    pub fn old_step(&self, new_step: usize) -> Option<usize> {
        self.partners.across(NEW, new_step)
    }

    /// The step that a feature of the old history has in the new one.
    pub fn new_step(&self, old_step: usize) -> Option<usize> {
        self.partners.across(OLD, old_step)
    }

    /// What was found that the names do not say, as sentences such as "Pad3 is the old Pad2."
    pub fn findings(&self, old: &Stage, new: &Stage) -> Vec<String> {
        let stages = [old, new];
        findings::tell(stages, &self.partners, &|step| self.fit(stages.map(|it| it.replay), step))
    }

    pub(crate) fn bridge(&self, stages: [&Stage; 2]) -> Arc<Bridge> {
        let counts = stages.map(|it| it.count);
        let mut last = self.bridge.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, bridge)) = last.as_ref().filter(|it| it.0 == counts) {
            return bridge.clone();
        }
        let bridge = Bridge::new(stages, &self.partners, &|step| self.fit(stages.map(|it| it.replay), step));
        last.insert((counts, Arc::new(bridge))).1.clone()
    }

    /// None unless the new feature at this step has a partner, and both were built from a sketch or are holes.
    pub(crate) fn fit(&self, replays: [&Replay; 2], step: usize) -> Option<&Fit> {
        let steps = [self.old_step(step)?, step];
        if [OLD, NEW].into_iter().any(|side| steps[side] >= replays[side].steps().len()) {
            return None;
        }
        let role = || match self.base.filter(|&base| base < step) {
            _ if self.is_mirrored => Role::InMirroredPart,
            Some(base) => Role::Later(self.fit(replays, base)),
            None => Role::Base,
        };
        self.fits[step].get_or_init(|| Fit::new(replays, steps, &self.partners, role())).as_ref()
    }
}
