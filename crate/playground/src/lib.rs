//! All the logic of the page, which itself only draws.
//!
//! The page holds a [`Document`], sends it with an [`Edit`] and a [`Query`], and draws the [`Scene`] that comes back.
//! A [`Playground`] keeps nothing but caches, so it can be thrown away at any time and no work is lost.

mod cache;
mod catalogue;
mod document;
mod edit;
mod files;
mod forms;
mod intents;
mod lessons;
mod lineage;
mod marks;
mod number;
mod outline;
mod pane;
mod parameters;
mod picks;
mod playground;
mod problem;
mod recipes;
mod rows;
mod run;
mod sameness;
mod scene;
mod selection;
mod side;
mod sketch_view;
mod sketching;
mod slots;
mod table;
#[cfg(test)]
mod tests;
mod typescript;
mod words;

pub use self::catalogue::catalogue;
pub use self::document::Document;
pub use self::edit::Edit;
pub use self::files::{open_file, open_link};
pub use self::playground::{Playground, replay};
pub use self::problem::Problem;
pub use self::scene::{Comparison, ModelView, Pane, Query, Row, Scene};
pub use self::side::Side;
pub use self::typescript::typescript;
