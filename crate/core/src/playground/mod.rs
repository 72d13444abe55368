//! All the logic of the page, which itself only draws.
//!
//! The page holds a [`Document`], sends it in a [`Query`] with the edit to make, and draws the [`Scene`] that comes
//! back. A [`Playground`] keeps nothing but caches, so it can be thrown away at any time and no work is lost.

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
pub use self::files::{open_file, open_link};
use self::run::{Run, digest};
pub use self::scene::{Comparison, ModelView, Pane, Problem, Query, Scene};
use self::selection::Selected;
pub use self::typescript::typescript;

/// A macro's named and meshed model, with nothing taken from a cache. This is what the benchmark times.
#[cfg(feature = "exchange")]
pub fn replay(xml: &str) -> Result<ModelView, Problem> {
    let replay = crate::replay::Replay::new(crate::formats::xml::read(xml)?.0);
    Ok(pane::model_view(&replay, &replay.model()))
}

pub struct Playground {
    reader: Reader,
    /// The run on show, and the last one made for the comparison of schemes.
    latest: Option<Rc<Run>>,
    aside: Option<Rc<Run>>,
    progress: Box<dyn Fn(usize, usize)>,
}

impl Playground {
    /// During a replay, `progress` is told how many features are done, of how many.
    pub fn new(progress: impl Fn(usize, usize) + 'static) -> Self {
        Self { reader: Reader::default(), latest: None, aside: None, progress: Box::new(progress) }
    }

    /// Makes the query's edit, if it has one, and shows the result. Fails if the edit cannot be made.
    pub fn scene(&mut self, mut query: Query) -> Result<Scene, Problem> {
        let edited =
            query.edit.take().map(|edit| self.apply(&query.document, edit, query.lesson.as_deref())).transpose()?;
        let scene = self.show(edited.as_ref().unwrap_or(&query.document), &query)?;
        Ok(Scene { document: edited, ..scene })
    }

    /// Fails if a text cannot be read. A feature that cannot be built is part of the scene.
    pub fn show(&mut self, document: &Document, query: &Query) -> Result<Scene, Problem> {
        let run = self.run(document)?;
        let shown = run.shown(query.step, query.reverse);
        let selected = query.selection.as_deref().and_then(|key| Selected::find(&shown, key));
        let [old, new] = Side::BOTH.map(|side| {
            let stage = shown.stage(side);
            let key = format!("{side:?} {:x} {}", run.key(side), stage.count);
            Pane {
                model: (!query.held.contains(&key)).then(|| pane::model_view(stage.replay, &stage.model)),
                key,
                marks: marks::marks(&shown, side, &query.overlays, selected.as_ref(), &document.intents),
                failures: pane::failures(stage.replay, side),
            }
        });
        let intents: Vec<_> = document.intents.iter().map(|it| (&it.feature, &it.old, &it.new)).collect();
        let rows_key = format!("{:x}", digest((&new.key, query.reverse, intents)));
        Ok(Scene {
            old,
            new,
            bounds: [run.bounds.min.into(), run.bounds.max.into()],
            features: forms::forms(&run, query.focus.as_deref()),
            rows: (!query.held.contains(&rows_key)).then(|| rows::rows(&shown, &document.intents)),
            rows_key,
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
