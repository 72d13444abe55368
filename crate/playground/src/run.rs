//! A case, replayed and matched.

use std::ops::Deref;

use namesake_match::{Matched, Matcher, Reference, Stage, Verdict};
use namesake_model::Intent;
use namesake_model::history::Feature;
use namesake_model::replay::Replay;
use namesake_solid::{Entity, Range};

use super::side::Side;

/// What an empty model is taken to span, so that its first feature has a sensible size.
const EMPTY_SIZE: f64 = 100.0;

pub struct Run {
    matched: Matched,
    /// Digests of all that decides the old replay, and the new one. No two workers use one for different things.
    keys: [u64; 2],
    /// The box around both finished models.
    pub bounds: Range,
}

/// The two models on show, and the direction in which they are matched.
pub struct Shown<'a> {
    pub run: &'a Run,
    pub old: Stage<'a>,
    pub new: Stage<'a>,
    /// The side that matching starts from.
    pub from: Side,
}

impl Deref for Run {
    type Target = Matched;

    fn deref(&self) -> &Matched {
        &self.matched
    }
}

impl Run {
    pub fn new(matched: Matched, keys: [u64; 2]) -> Self {
        let mut bounds = matched.old.model().solid().bounds().union(matched.new.model().solid().bounds());
        if bounds.diagonal() == 0.0 {
            bounds = Range::of([-0.3, 0.3].map(|share| glam::DVec3::splat(share * EMPTY_SIZE)));
        }
        Self { matched, keys, bounds }
    }

    pub fn key(&self, side: Side) -> u64 {
        self.keys[side as usize]
    }

    pub fn replay(&self, side: Side) -> &Replay {
        if side == Side::Old { &self.old } else { &self.new }
    }

    pub fn old_feature(&self, name: &str) -> Option<&Feature> {
        self.old.position(name).map(|step| &self.old.history().features[step])
    }

    /// The old model's diagonal, which a drag leaves alone; or else the new one's.
    pub fn size(&self) -> f64 {
        let sizes = [&self.old, &self.new].map(|replay| replay.model().solid().size());
        sizes.into_iter().find(|&size| size > 0.0).unwrap_or(EMPTY_SIZE)
    }

    pub fn reference(&self, feature: &str, index: usize) -> Option<&Reference> {
        let step = self.new.position(feature)?;
        self.references.iter().find(|it| it.step == step && it.index == index)
    }

    /// The model in which a reference's entities of one side lie, and those entities.
    pub fn ends<'a>(&'a self, reference: &'a Reference, side: Side) -> (Stage<'a>, &'a [Entity]) {
        match side {
            Side::Old => (Stage::at(&self.old, reference.old_step.unwrap_or(0)), &reference.old),
            Side::New => (Stage::at(&self.new, reference.step), &reference.new),
        }
    }

    /// What a reference is meant to select. An intent whose names a later edit has made void counts as none.
    pub fn intended(&self, reference: &Reference, intents: &[Intent]) -> Option<Vec<Entity>> {
        let (names, model) = (&self.intent(reference, intents)?.new, self.new.model_at(reference.step));
        names.iter().map(|name| model.find(&name.parse().ok()?)).collect()
    }

    /// A scheme that never built what is intended, because it lost an earlier reference, counts as flagged.
    pub fn judge(&self, reference: &Reference, intents: &[Intent]) -> Option<Verdict> {
        if self.intended(reference, intents).is_some() {
            return self.verdict(reference, intents);
        }
        let lost_earlier = self.references.iter().any(|it| it.step < reference.step && it.new.is_empty());
        self.intent(reference, intents).filter(|_| lost_earlier && reference.new.is_empty()).map(|_| Verdict::Flagged)
    }

    /// The models after `step` features of the new history, and after as many of those as the old one has.
    pub fn shown(&self, step: Option<usize>, reverse: bool) -> Shown<'_> {
        let features = &self.new.history().features;
        let (old, new) = match step.filter(|&step| step < features.len()) {
            Some(step) => {
                let last = features[..step].iter().filter_map(|feature| self.old.position(&feature.name)).max();
                (Stage::at(&self.old, last.map_or(0, |last| last + 1)), Stage::at(&self.new, step))
            }
            None => (Stage::last(&self.old), Stage::last(&self.new)),
        };
        Shown { run: self, old, new, from: if reverse { Side::New } else { Side::Old } }
    }
}

impl<'a> Shown<'a> {
    pub fn stage(&self, side: Side) -> &Stage<'a> {
        if side == Side::Old { &self.old } else { &self.new }
    }

    pub fn matcher(&self) -> Matcher<'a> {
        Matcher::new(&self.run.method, self.stage(self.from).clone(), self.stage(self.from.other()).clone())
    }
}
