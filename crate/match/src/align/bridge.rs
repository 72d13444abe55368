//! The models of two stages under one spelling.

use std::sync::Arc;

use namesake_model::history::FeatureKind;
use namesake_model::naming::{BasicName, Pair, Role};
use namesake_model::replay::Model;
use namesake_solid::{Entity, Frame};
use rustc_hash::{FxHashMap, FxHashSet};

use super::copies::{self, Copies};
use super::features::Partners;
use super::likeness::Sort;
use super::orphans;
use super::spelling::{Fits, Glossary, Speller};
use crate::descent::{ancestor, leader, maker, moves_faces, unmoved};
use crate::twins::Twins;
use crate::{NEW, OLD, Stage};

pub(crate) struct Bridge {
    /// Each wall goes with the curve or the end that made it.
    pub by_name: [Arc<Spelled>; 2],
    /// The walls of a reversed slot or rib go with the side on which they stand. None if nothing was reversed.
    pub by_side: Option<[Arc<Spelled>; 2]>,
    /// The old walls that now face the other way, and whether their sides are as good a guide as their curves.
    reversed: FxHashMap<Pair, bool>,
    pub twins: Twins,
}

/// How an old entity stands to the walls that now face the other way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stance {
    /// It lies on none of them, so it stays on its own side.
    Beside,
    /// It lies on one, and goes with it.
    On,
    /// It lies on one, which may have crossed over or been drawn again.
    InDoubt,
}

/// A model under the bridge's spelling.
pub(crate) struct Spelled {
    pub model: Arc<Model>,
    /// What the model's own history calls the names that are spelled otherwise here, before a draft or an offset.
    own: FxHashMap<BasicName, BasicName>,
    /// The old frames of the faces that stay where they were, though their features have other frames.
    frames: FxHashMap<BasicName, Frame>,
}

impl Spelled {
    fn plain(model: &Arc<Model>) -> Spelled {
        Spelled { model: model.clone(), own: FxHashMap::default(), frames: FxHashMap::default() }
    }

    pub fn own<'a>(&'a self, name: &'a BasicName) -> &'a BasicName {
        self.own.get(name).unwrap_or(name)
    }

    pub fn kept_frame(&self, name: &BasicName) -> Option<Frame> {
        self.frames.get(name).copied()
    }

    fn respell(&mut self, mut spell: impl FnMut(&BasicName) -> BasicName) {
        let (mut own, mut is_changed) = (FxHashMap::default(), false);
        let model = self.model.respelled(|name| {
            let spelled = spell(name);
            is_changed |= spelled != *name;
            own.entry(spelled.clone()).or_insert_with(|| unmoved(self.own(name)).clone());
            spelled
        });
        if is_changed {
            (self.model, self.own) = (Arc::new(model), own);
        }
    }
}

impl Bridge {
    pub(super) fn new<'a>(stages: [&'a Stage<'a>; 2], partners: &'a Partners, fits: Fits<'a>) -> Bridge {
        let features = stages.map(|it| &it.replay.history().features);
        let steps = (0..stages[NEW].count).filter_map(|new| Some([partners.across(NEW, new)?, new]));
        let done = steps.filter(|it| it[OLD] < stages[OLD].count);
        let fitted = done.clone().filter_map(|steps| Some((steps, fits(steps[NEW])?)));

        let is_resketched = |steps: [usize; 2]| {
            let names = [OLD, NEW].map(|side| features[side][steps[side]].name.as_str());
            orphans::is_in_place(stages.map(|it| &*it.model), names)
        };
        let foreign = fitted.clone().filter(|&(steps, fit)| fit.is_foreign || (fit.is_tilted && is_resketched(steps)));
        let foreign: FxHashSet<usize> = foreign.map(|(steps, _)| steps[NEW]).collect();
        let copies: Vec<Copies> =
            done.flat_map(|steps| copies::renumbered(stages.map(|it| it.replay), partners, steps)).collect();
        let mut reversed = FxHashMap::default();
        for (steps, fit) in fitted.filter(|(steps, _)| !foreign.contains(&steps[NEW])) {
            let pair = |id: &String| Pair { feature: features[OLD][steps[OLD]].name.clone(), id: id.clone() };
            reversed.extend(fit.reversed.iter().map(|id| (pair(id), fit.is_doubtful && !id.starts_with('-'))));
        }

        let (fits, none) = (&|step| fits(step), &FxHashSet::default());
        let glossary =
            Glossary { stages, partners, fits, copies: &copies, foreign: &foreign, moved: none, by_side: false };
        let glossary = Glossary { moved: &moved(glossary), ..glossary };
        Bridge {
            by_name: spell(glossary),
            by_side: (!reversed.is_empty()).then(|| spell(Glossary { by_side: true, ..glossary })),
            reversed,
            twins: Twins::new(stages.map(|it| it.model.solid().clone())),
        }
    }

    /// `old` is the old model under its own names.
    pub fn stance(&self, old: &Model, entity: Entity) -> Stance {
        let names = old.solid().faces_of(&entity).iter().flat_map(|&face| old.face_name(face).basics());
        let walls = names.map(ancestor).flat_map(|name| match name.role() {
            Role::Blend(pairs) | Role::Corner(pairs) => pairs.clone(),
            _ => vec![name.pair()],
        });
        let stances = walls.filter_map(|it| Some(if *self.reversed.get(&it)? { Stance::InDoubt } else { Stance::On }));
        stances.max().unwrap_or(Stance::Beside)
    }
}

/// See [`Glossary::moved`].
fn moved(glossary: Glossary) -> FxHashSet<BasicName> {
    let mut moved = FxHashSet::default();
    for (side, stage) in glossary.stages.into_iter().enumerate() {
        let (features, mut speller) = (&stage.replay.history().features, Speller::new(glossary, side));
        for step in (0..stage.count).filter(|&step| moves_faces(&features[step])) {
            let model = stage.replay.model_at(step + 1);
            let names = model.solid().faces().map(|face| model.primary(face));
            moved.extend(names.filter(|it| it.feature() == features[step].name).map(|it| speller.spell(it)));
        }
    }
    moved
}

fn spell(glossary: Glossary) -> [Arc<Spelled>; 2] {
    let stages = glossary.stages;
    let mut spelled = stages.map(|it| Spelled::plain(&it.model));
    if !is_plain(glossary) {
        for side in [OLD, NEW] {
            let mut speller = Speller::new(glossary, side);
            spelled[side].respell(|name| speller.spell(name));
        }
    }
    let mut joined = FxHashMap::default();
    if has_leftovers(glossary, OLD) && has_leftovers(glossary, NEW) {
        joined = orphans::joined(spelled.each_ref().map(|it| &*it.model));
        spelled.iter_mut().for_each(|it| it.respell(|name| joined.get(name).unwrap_or(name).clone()));
    }

    let stays = |step: usize| (glossary.fits)(step).is_some_and(|fit| fit.stays);
    if !joined.is_empty() || !glossary.moved.is_empty() || (0..stages[NEW].count).any(stays) {
        let ([old, new], roots) = (&spelled, joined.values().collect::<FxHashSet<_>>());
        let names = new.model.solid().faces().flat_map(|face| new.model.face_name(face).basics());
        // A blend has the frame of a draft, in the model that has one under it.
        let has_other_maker = |name: &BasicName, step: usize| {
            !glossary.moved.is_empty()
                && glossary.partners.across(NEW, step) != maker(stages[OLD].replay, old.own(name))
        };
        let is_kept = |name: &&BasicName| {
            let step = maker(stages[NEW].replay, new.own(name));
            roots.contains(name) || step.is_some_and(|step| stays(step) || has_other_maker(name, step))
        };
        let kept = names.filter(is_kept);
        let frames = kept.filter_map(|name| Some((name.clone(), stages[OLD].replay.frame_of(leader(old.own(name)))?)));
        spelled[NEW].frames = frames.collect();
    }
    spelled.map(Arc::new)
}

/// Whether every name already means the same on both sides, as after most edits.
fn is_plain(Glossary { stages, partners, fits, copies, foreign, moved, by_side }: Glossary) -> bool {
    let is_plain = |(step, new): (usize, &namesake_model::history::Feature)| {
        let Some(old) = partners.across(NEW, step) else { return stages[OLD].replay.position(&new.name).is_none() };
        let old = &stages[OLD].replay.history().features[old];
        let inputs = [old, new].map(|it| it.selections().filter(|it| !it.is_topological()).map(|it| &it.entity));
        let [was, is] = inputs;
        old.name == new.name
            && std::mem::discriminant(&old.kind) == std::mem::discriminant(&new.kind)
            && (Sort::of(new) != Sort::Body || was.eq(is))
            && fits(step).is_none_or(|fit| fit.by_name.is_plain())
    };
    let mut features = stages[NEW].replay.history().features.iter().enumerate().take(stages[NEW].count);
    !by_side && copies.is_empty() && foreign.is_empty() && moved.is_empty() && features.all(is_plain)
}

/// Whether one side has a feature or a curve that the other lacks.
fn has_leftovers(Glossary { stages, partners, fits, foreign, .. }: Glossary, side: usize) -> bool {
    let features = &stages[side].replay.history().features;
    let makes_faces = |&step: &usize| !matches!(Sort::of(&features[step]), Sort::Sketch | Sort::Plane);
    let is_left = |step: usize| {
        let other = partners.across(side, step).filter(|&it| it < stages[NEW - side].count);
        let Some(other) = other.filter(|&it| stages[NEW - side].replay.steps()[it].is_built()) else { return true };
        let partner = &stages[NEW - side].replay.history().features[other];
        let new = if side == NEW { step } else { other };
        let is_other_kind = std::mem::discriminant(&features[step].kind) != std::mem::discriminant(&partner.kind);
        let selects_otherwise =
            || Sort::of(partner) != Sort::Body && !features[step].selections().eq(partner.selections());
        foreign.contains(&new)
            || is_other_kind
            // Any change of its sections may join other curves.
            || matches!(partner.kind, FeatureKind::Loft(_))
            || selects_otherwise()
            || fits(new).is_some_and(|it| it.has_leftovers[side])
    };
    (0..stages[side].count).filter(makes_faces).any(is_left)
}
