//! The new history as forms: each feature with its outcome and its fields.

use std::rc::Rc;

use namesake_model::history::{BODY, Feature, FeatureKind};
use namesake_model::replay::{Outcome, Replay};

use super::number::Parameter;
use super::parameters::{self};
use super::problem::sentence;
use super::run::Run;
use super::sameness::digest;
use super::scene::{FeatureForm, Field, SlotForm};
use super::side::Side;
use super::slots::{self, Slot};
use super::words::Words;

pub fn is_plane(feature: &Feature) -> bool {
    matches!(feature.kind, FeatureKind::OffsetPlane(_) | FeatureKind::FreePlane(_))
}

/// The fields for these parameters of a feature: all of them, or only the main ones.
fn fields(run: &Run, feature: &Feature, listed: fn(&Feature) -> Vec<Parameter>, all: bool) -> Vec<Field> {
    if !all && matches!(feature.kind, FeatureKind::Sketch(_)) {
        return Vec::new();
    }
    let before = run.old_feature(&feature.name).map(parameters::list).unwrap_or_default();
    let size = run.size();
    let field = |(at, Parameter { key, label, unit, value, main }): (usize, Parameter)| {
        // Unless a sketch has gained or lost curves, a parameter has the same place in both lists.
        let old = before.get(at).filter(|old| old.key == key).or_else(|| before.iter().find(|old| old.key == key));
        (all || main || old.is_some_and(|old| old.main)).then(|| Field {
            id: format!("{}/{key}", feature.name),
            group: key.rsplit_once('/').map_or("", |(curve, _)| curve).into(),
            label,
            unit,
            value,
            old: old.map(|old| old.value),
            range: unit.range(old.map(|old| old.value), size),
        })
    };
    listed(feature).into_iter().enumerate().filter_map(field).collect()
}

/// The field with this id, labelled to stand on its own.
pub fn field(run: &Run, id: &str) -> Option<Field> {
    let (index, _) = parameters::locate(run.new.history(), id)?;
    let feature = &run.new.history().features[index];
    let field = fields(run, feature, parameters::list, true).into_iter().find(|field| field.id == id)?;
    let label = [feature.name.as_str(), &field.group, &field.label].map(str::split_whitespace);
    Some(Field { label: label.into_iter().flatten().collect::<Vec<_>>().join(" "), ..field })
}

/// What a feature's selection has come to, in a few words.
fn selected(replay: &Replay, step: usize, index: usize) -> String {
    let (model, words) = (replay.model_at(step), Words(replay));
    let selection = replay.history().features[step].selections().nth(index).expect("a slot holds selections");
    match (replay.steps()[step].entities(index), selection.entity.parse()) {
        ([], _) if selection.entity == BODY => "the whole body".into(),
        ([], _) if selection.entity.is_empty() => "what was picked".into(),
        ([], Ok(name)) if selection.is_topological() => words.short(&name),
        ([], _) => selection.entity.clone(),
        ([one], _) => words.short(&model.name(*one)),
        ([first, others @ ..], _) => format!("{} and {} more", words.short(&model.name(*first)), others.len()),
    }
}

/// A folded form has only the main slots that are filled.
fn slot_forms(replay: &Replay, step: usize, all: bool) -> Vec<SlotForm> {
    let feature = &replay.history().features[step];
    let mut slots = slots::of(&feature.kind);
    slots.retain(|(slot, held)| all || slot.choice.is_some() || (slot.main && !held.is_empty()));
    let form = |(slot, held): (Slot, std::ops::Range<usize>)| SlotForm {
        label: slot.label,
        wanted: slot.wanted,
        choice: slot.choice.map(|key| format!("{}/{key}", feature.name)),
        adds: slot.adds,
        removable: held.len() > slot.least,
        first: held.start,
        items: held.map(|index| selected(replay, step, index)).collect(),
    };
    slots.into_iter().map(form).collect()
}

/// The forms of one scene.
pub struct Forms {
    pub key: String,
    run: Rc<Run>,
    /// Only this feature has all its fields.
    focus: Option<String>,
}

impl Forms {
    pub fn new(run: Rc<Run>, focus: Option<String>) -> Self {
        Self { key: format!("features {:x}", digest((run.key(Side::New), &focus))), run, focus }
    }

    /// Each form, or None where the page holds the same one.
    pub fn changed_since(&self, held: Option<&Forms>) -> Vec<Option<FeatureForm>> {
        let (old, size) = (self.run.key(Side::Old), self.run.size());
        let held = held.filter(|held| held.run.key(Side::Old) == old && held.run.size() == size);
        let changed =
            |(at, source)| (held.and_then(|held| held.source(at)).as_ref() != Some(&source)).then(|| self.form(source));
        (0..).map_while(|at| self.source(at)).enumerate().map(changed).collect()
    }

    fn source(&self, at: usize) -> Option<Source<'_>> {
        let (feature, step) = self.run.new.history().features.get(at).zip(self.run.new.steps().get(at))?;
        let is_open = self.focus.as_ref() == Some(&feature.name);
        let old_step = self.run.alignment.old_step(at);
        let (failed, slots) = (step.outcome == Outcome::Failed, slot_forms(&self.run.new, at, is_open));
        Some(Source { feature, old_step, failed, message: &step.message, is_open, slots })
    }

    fn form(&self, Source { feature, failed, message, is_open, slots, .. }: Source) -> FeatureForm {
        let sketch = matches!(feature.kind, FeatureKind::Sketch(_));
        FeatureForm {
            name: feature.name.clone(),
            kind: feature.kind.label().into(),
            sketch,
            solid: !sketch && !is_plane(feature),
            suppressed: feature.suppressed,
            edited: self.run.old_feature(&feature.name) != Some(feature),
            failed,
            message: sentence(&message),
            fields: fields(&self.run, feature, parameters::shown, is_open),
            slots,
        }
    }
}

/// All that decides a form, besides the old history and the part's size.
#[derive(PartialEq)]
struct Source<'a> {
    feature: &'a Feature,
    old_step: Option<usize>,
    failed: bool,
    message: &'a str,
    is_open: bool,
    slots: Vec<SlotForm>,
}
