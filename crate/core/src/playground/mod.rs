//! All the logic of the page, which itself only draws.
//!
//! The page holds a [`Document`], sends it with an [`Edit`] and a [`Query`], and draws the [`Scene`] that comes back.
//! A [`Playground`] keeps nothing but caches, so it can be thrown away at any time and no work is lost.

mod catalogue;
mod document;
mod edit;
mod files;
mod forms;
mod intents;
mod lessons;
mod lineage;
mod marks;
mod pane;
mod parameters;
mod picks;
mod recipes;
mod rows;
mod run;
mod scene;
mod selection;
mod sketch_view;
mod sketching;
mod table;
#[cfg(test)]
mod tests;
mod typescript;
mod words;

use std::rc::Rc;

pub use self::catalogue::catalogue;
use self::document::Reader;
pub use self::document::{Document, Side};
pub use self::edit::Edit;
pub use self::files::{open_file, open_link};
use self::forms::Forms;
use self::run::{Run, digest};
pub use self::scene::{Comparison, ModelView, Pane, Problem, Query, Row, Scene};
use self::selection::Selected;
pub use self::typescript::typescript;

/// A macro's named and meshed model, with nothing taken from a cache. This is what the benchmark times.
#[cfg(feature = "exchange")]
pub fn replay(xml: &str) -> Result<ModelView, Problem> {
    let replay = crate::replay::Replay::new(crate::formats::xml::read(xml)?.0);
    Ok(pane::model_view(&replay, &replay.model(), Side::New, &[]))
}

pub struct Playground {
    reader: Reader,
    /// The run on show, and the last one made for the comparison of schemes.
    latest: Option<Rc<Run>>,
    aside: Option<Rc<Run>>,
    /// The forms of the last scene.
    forms: Option<Forms>,
    progress: Box<dyn Fn(usize, usize)>,
}

impl Playground {
    /// During a replay, `progress` is told how many features are done, of how many.
    pub fn new(progress: impl Fn(usize, usize) + 'static) -> Self {
        let (reader, latest, aside, forms) = Default::default();
        Self { reader, latest, aside, forms, progress: Box::new(progress) }
    }

    /// Makes an edit and shows the result. Fails if the edit cannot be made.
    pub fn edit(&mut self, document: &Document, edit: Edit, query: &Query) -> Result<Scene, Problem> {
        let edited = self.apply(document, edit, query.lesson.as_deref())?;
        let scene = self.show(&edited, query)?;
        Ok(Scene { document: Some(edited), ..scene })
    }

    /// Fails if a text cannot be read. A feature that cannot be built is part of the scene.
    pub fn show(&mut self, document: &Document, query: &Query) -> Result<Scene, Problem> {
        let run = self.run(document)?;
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
            warnings: self.reader.warnings(document)?,
            document: None,
        })
    }

    /// One scheme's answers to the document's edit.
    pub fn compare(&mut self, document: &Document, scheme: &str) -> Result<Comparison, Problem> {
        let run = self.run_under(document, scheme)?;
        Ok(rows::comparison(self.aside.insert(run), &document.intents))
    }
}
