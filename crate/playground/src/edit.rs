//! Every change that the page can make to a case.

use namesake_formats::xml;
use namesake_model::Intent;
use namesake_model::history::{Feature, FeatureKind, History, Selection, Sketch};
use serde::Deserialize;
use ts_rs::TS;

use super::cache::Cache;
use super::document::Document;
use super::number::round_up;
use super::picks::{self, Picked, Target, snap};
use super::problem::Problem;
use super::recipes::Kitchen;
use super::run::Run;
use super::sameness::is_same;
use super::side::Side;
use super::sketching::{self, SketchEdit};
use super::{intents, parameters, slots};

#[derive(Clone, Debug, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Edit {
    Text {
        side: Side,
        text: String,
    },
    Scheme(String),
    Setting {
        id: String,
        value: f64,
    },
    Note(String),
    /// Makes the new history the same as the old one.
    Reset,
    Swap,
    /// Makes the new history the old one too.
    Baseline,
    /// Records what a reference should select. `index` counts the feature's selections.
    Intend {
        feature: String,
        index: usize,
        picks: Vec<Target>,
    },
    /// Replaces a reference.
    Mend {
        feature: String,
        index: usize,
        picks: Vec<Target>,
    },
    /// Puts picks into the slot with this label.
    Fill {
        feature: String,
        slot: String,
        picks: Vec<Target>,
    },
    /// Removes a selection that the feature can do without.
    Release {
        feature: String,
        index: usize,
    },
    Set {
        parameter: String,
        value: f64,
    },
    Sketch {
        feature: String,
        change: SketchEdit,
    },
    /// Inserts a feature after `at` others, or at the end.
    Add {
        recipe: String,
        picks: Vec<Target>,
        at: Option<usize>,
    },
    Move {
        feature: String,
        to: usize,
    },
    Suppress {
        feature: String,
        on: bool,
    },
    Delete {
        feature: String,
    },
}

fn position(history: &History, feature: &str) -> Result<usize, String> {
    history.position(feature).ok_or(format!("The new history has no feature {feature}."))
}

fn find_all(run: &Run, step: usize, picks: &[Target]) -> Result<Vec<Picked>, String> {
    picks.iter().map(|target| picks::find(run, step, target)).collect()
}

/// Puts selections in the place of one. Only a blend or a sweep's path takes more than the first.
fn replace_selection(feature: &mut Feature, index: usize, with: Vec<Selection>) {
    let Some((slot, first)) = feature.selections_mut().nth(index).zip(with.first()) else { return };
    *slot = Selection { reference: slot.reference.clone(), ..first.clone() };
    let targets = match &mut feature.kind {
        FeatureKind::Fillet(fillet) => &mut fillet.targets,
        FeatureKind::Chamfer(chamfer) => &mut chamfer.targets,
        FeatureKind::Sweep(sweep) if index > 0 => &mut sweep.further_edges,
        _ => return,
    };
    targets.extend(with.into_iter().skip(1));
}

fn intend(run: &Run, feature: String, index: usize, picks: &[Target], intents: &mut Vec<Intent>) -> Result<(), String> {
    let picked = find_all(run, position(run.new.history(), &feature)?, picks)?;
    let old = run.old_name(run.reference(&feature, index).ok_or(format!("{feature} has no such reference."))?);
    intents.retain(|intent| intent.feature != feature || intent.old != old);
    intents.push(Intent { feature, old, new: picked.into_iter().map(|it| it.selection.entity).collect() });
    Ok(())
}

/// Finds what is to take the place of a feature's selections, or to join them.
fn find_anew(run: &Run, feature: &str, step: usize, picks: &[Target]) -> Result<Vec<Picked>, String> {
    let mut picked = find_all(run, step, picks)?;
    for Picked { selection, .. } in picked.iter_mut().filter(|it| it.selection.is_topological()) {
        // The old history's very selection would go through the scheme again, so there the point stands alone.
        if run.old_feature(feature).is_some_and(|old| old.selections().any(|it| it == selection)) {
            selection.entity.clear();
        }
    }
    Ok(picked)
}

fn mend(run: &Run, feature: &str, index: usize, picks: &[Target], history: &mut History) -> Result<(), String> {
    let step = position(history, feature)?;
    let with = find_anew(run, feature, step, picks)?.into_iter().map(|it| it.selection).collect();
    replace_selection(&mut history.features[step], index, with);
    Ok(())
}

fn add(run: &Run, recipe: &str, picks: &[Target], step: usize) -> Result<Vec<Feature>, String> {
    let features = run.old.history().features.iter().chain(&run.new.history().features);
    let kitchen = Kitchen {
        picked: find_all(run, step, picks)?,
        centre: snap(run.bounds.centre(), round_up(run.size() / 200.0)),
        size: run.size(),
        body: run.new.model_at(step).solid().clone(),
        taken: features.map(|it| it.name.as_str()).collect(),
        name: String::new(),
        made: Vec::new(),
    };
    kitchen.cook(recipe)
}

fn sketch<'a>(history: &'a History, feature: &str) -> Option<&'a Sketch> {
    match &history.feature(feature)?.kind {
        FeatureKind::Sketch(sketch) => Some(sketch),
        _ => None,
    }
}

impl Cache {
    /// `lesson` is the one that the case came from, if any. The XML is written afresh only if the history changes.
    pub(super) fn apply(&mut self, before: &Document, edit: Edit, lesson: Option<&str>) -> Result<Document, Problem> {
        let mut document = before.clone();
        let [old, new] = self.reader.histories(before)?;
        let mut history = History::clone(&new);
        let (count, is_number) = (history.features.len(), matches!(edit, Edit::Set { .. }));
        match edit {
            Edit::Text { side, text } => *document.text_mut(side) = text.into(),
            Edit::Scheme(id) => document.scheme = id,
            Edit::Setting { id, value } => _ = document.settings.insert(id, value),
            Edit::Note(note) => document.note = note,
            Edit::Reset => {
                document.new = before.old.clone();
                document.intents.retain(|intent| intent.new == [intent.old.as_str()]);
            }
            Edit::Swap | Edit::Baseline => {
                // The new history's references were made in the old model, and must now stand on their own.
                document.old = xml::write(&self.run(before)?.new.settled()).into();
                document.new = if matches!(edit, Edit::Swap) { &before.old } else { &document.old }.clone();
                document.intents.clear();
            }
            Edit::Intend { feature, index, picks } => {
                intend(&*self.run(before)?, feature, index, &picks, &mut document.intents)?;
            }
            Edit::Mend { feature, index, picks } => mend(&*self.run(before)?, &feature, index, &picks, &mut history)?,
            Edit::Fill { feature, slot, picks } => {
                let step = position(&new, &feature)?;
                let picked = find_anew(&*self.run(before)?, &feature, step, &picks)?;
                slots::fill(&mut history.features[step], &slot, &picked)?;
            }
            Edit::Release { feature, index } => {
                slots::release(&mut history.features[position(&new, &feature)?], index)?
            }
            Edit::Set { parameter, value } => parameters::set(&mut history, &parameter, value)?,
            Edit::Sketch { feature, change } => {
                let mut drawn = sketch(&new, &feature).ok_or(format!("{feature} is not a sketch."))?.clone();
                sketching::apply(&mut drawn, sketch(&old, &feature), &change);
                history.features[position(&new, &feature)?].kind = FeatureKind::Sketch(drawn);
            }
            Edit::Add { recipe, picks, at } => {
                let at = at.unwrap_or(count).min(count);
                history.features.splice(at..at, add(&*self.run(before)?, &recipe, &picks, at)?);
            }
            Edit::Move { feature, to } => {
                let moved = history.features.remove(position(&new, &feature)?);
                history.features.insert(to.min(count - 1), moved);
            }
            Edit::Suppress { feature, on } => history.features[position(&new, &feature)?].suppressed = on,
            Edit::Delete { feature } => _ = history.features.remove(position(&new, &feature)?),
        }
        if history != *new {
            document.new = match is_number {
                true => self.reader.write_changed_number(&before.new, history)?,
                false => xml::write(&history).into(),
            };
        }
        if !is_same(&document.new, &before.new) && is_same(&document.old, &before.old) {
            document.intents = self.intents_after(before, &document, lesson)?;
        }
        Ok(document)
    }

    fn intents_after(&mut self, was: &Document, now: &Document, lesson: Option<&str>) -> Result<Vec<Intent>, Problem> {
        let ([_, before], [_, after]) = (self.reader.histories(was)?, self.reader.histories(now)?);
        if let Some(taught) = lesson.and_then(|id| intents::of_lesson(id, &was.intents, &before, &after)) {
            return Ok(taught);
        }
        let mut kept = now.intents.clone();
        if !kept.is_empty() {
            // Every step of a drag starts from the same case, so its run is kept at hand.
            let before = self.run_aside(was, &was.scheme)?;
            let after = self.run(now)?;
            kept.retain(|intent| !intents::is_in_doubt(intent, &before, &after));
        }
        Ok(kept)
    }
}
