//! The question that a replay asks of a naming scheme: which entities does this selection mean now?

use namesake_solid::Entity;

use super::{Lookup, Replay, Seat};
use crate::history::Selection;

pub trait Resolver {
    fn resolve(&mut self, request: &Request) -> Resolution;
}

pub struct Request<'a> {
    /// The steps so far. The answer is wanted in its `model()`.
    pub replay: &'a Replay,
    /// The index of the feature that asks.
    pub step: usize,
    /// Which of the feature's selections this is.
    pub index: usize,
    pub selection: &'a Selection,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Resolution {
    Found {
        /// At least one. A blend takes them all; a sketch or hole takes their common plane.
        entities: Vec<Entity>,
        /// Becomes a warning on the feature.
        doubt: Option<String>,
        /// How the face has moved since the reference was made. None if that is unknown, or moves nothing on it.
        seat: Option<Box<Seat>>,
    },
    /// The feature fails with this message, which completes a sentence about it: "its edge no longer exists".
    Lost(String),
}

impl Resolution {
    pub fn entities(&self) -> &[Entity] {
        match self {
            Resolution::Found { entities, .. } => entities,
            Resolution::Lost(_) => &[],
        }
    }
}

/// Looks each selection up as it stands, with no old model to compare.
pub struct Direct;

impl Resolver for Direct {
    fn resolve(&mut self, request: &Request) -> Resolution {
        request.replay.model().look_up(request.selection).into()
    }
}

impl From<Lookup> for Resolution {
    fn from(lookup: Lookup) -> Resolution {
        match lookup {
            Lookup::Exact(entity) => Resolution::Found { entities: vec![entity], doubt: None, seat: None },
            Lookup::Inexact(entities, how) => Resolution::Found { entities, doubt: Some(how), seat: None },
            Lookup::Ambiguous(_, why) | Lookup::Missing(why) => Resolution::Lost(why),
        }
    }
}
