//! The page's requests: show a case, edit it, or run it under another scheme.

use namesake_formats::xml;
use namesake_model::replay::Replay;

use super::cache::Cache;
use super::document::Document;
use super::edit::Edit;
use super::forms::{self, Forms};
use super::problem::Problem;
use super::sameness::digest;
use super::scene::{Comparison, ModelView, Pane, Query, Scene};
use super::selection::Selected;
use super::side::Side;
use super::{marks, pane, rows, sketch_view};

/// A macro's named and meshed model, with nothing taken from a cache. This is what the benchmark times.
pub fn replay(xml: &str) -> Result<ModelView, Problem> {
    let replay = Replay::new(xml::read(xml)?.0);
    Ok(pane::model_view(&replay, &replay.model(), Side::New, &[]))
}

pub struct Playground {
    pub(super) cache: Cache,
    /// The forms of the last scene.
    forms: Option<Forms>,
}

impl Playground {
    /// During a replay, `progress` is told how many features are done, of how many.
    pub fn new(progress: impl Fn(usize, usize) + 'static) -> Self {
        Self { cache: Cache::new(Box::new(progress)), forms: None }
    }

    /// Makes an edit and shows the result. Fails if the edit cannot be made.
    pub fn edit(&mut self, document: &Document, edit: Edit, query: &Query) -> Result<Scene, Problem> {
        let edited = self.cache.apply(document, edit, query.lesson.as_deref())?;
        let scene = self.show(&edited, query)?;
        Ok(Scene { document: Some(edited), ..scene })
    }

    /// Fails if a text cannot be read. A feature that cannot be built is part of the scene.
    pub fn show(&mut self, document: &Document, query: &Query) -> Result<Scene, Problem> {
        let run = self.cache.run(document)?;
        let shown = run.shown(query.step, query.reverse);
        let selected = query.selection.as_deref().and_then(|key| Selected::find(&shown, key));
        let [old, new] = Side::BOTH.map(|side| {
            let stage = shown.stage(side);
            let key = format!("{side:?} {:x} {}", run.key(side), stage.count);
            let view = || pane::model_view(stage.replay, &stage.model, side, &query.held);
            Pane {
                model: (!query.held.contains(&key)).then(view),
                key,
                marks: marks::marks(&shown, side, &query.overlays, selected.as_ref(), &document.intents),
                failures: pane::failures(stage.replay, side),
            }
        });
        let intents: Vec<_> = document.intents.iter().map(|it| (&it.feature, &it.old, &it.new)).collect();
        let table_key = format!("table {:x}", digest((&new.key, query.reverse, intents)));
        let held_forms = self.forms.take().filter(|forms| query.held.contains(&forms.key));
        let forms = self.forms.insert(Forms::new(run.clone(), query.focus.clone()));
        Ok(Scene {
            old,
            new,
            bounds: [run.bounds.min.into(), run.bounds.max.into()],
            features_key: forms.key.clone(),
            features: forms.changed_since(held_forms.as_ref()),
            table: (!query.held.contains(&table_key)).then(|| rows::table(&shown, &document.intents, &query.held)),
            table_key,
            detail: selected.map(|selected| selected.detail(&shown, query.lineage)),
            slider: query.slider.as_deref().and_then(|id| forms::field(&run, id)),
            sketch: query.focus.as_deref().and_then(|feature| sketch_view::sketch_view(&run.new, feature)),
            warnings: self.cache.reader.warnings(document)?,
            document: None,
        })
    }

    /// One scheme's answers to the document's edit.
    pub fn compare(&mut self, document: &Document, scheme: &str) -> Result<Comparison, Problem> {
        let run = self.cache.run_aside(document, scheme)?;
        Ok(rows::comparison(&run, &document.intents))
    }
}
