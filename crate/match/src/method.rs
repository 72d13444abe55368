//! A scheme with its settings.

use std::collections::BTreeMap;

use namesake_solid::Entity;

use crate::schemes::ALL;
use crate::{About, Finder, Scheme, Settings, Stage};

#[derive(Clone)]
pub struct Method {
    scheme: &'static dyn Scheme,
    settings: Settings,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no scheme \"{0}\"; the schemes are {ids}", ids = ids())]
pub struct UnknownScheme(pub String);

fn ids() -> String {
    ALL.iter().map(|scheme| scheme.about().id).collect::<Vec<_>>().join(", ")
}

impl Method {
    pub fn new(id: &str, settings: &BTreeMap<String, f64>) -> Result<Method, UnknownScheme> {
        Method::all(settings).find(|it| it.about().id == id).ok_or_else(|| UnknownScheme(id.to_owned()))
    }

    pub fn all(settings: &BTreeMap<String, f64>) -> impl Iterator<Item = Method> {
        ALL.iter().map(|&scheme| Method { scheme, settings: Settings(settings.clone()) })
    }

    pub fn about(&self) -> &'static About {
        self.scheme.about()
    }

    /// The scheme's own text for an entity. None if it cannot name it.
    pub fn name(&self, stage: &Stage, entity: Entity) -> Option<String> {
        self.scheme.name(stage, entity, &self.settings)
    }

    pub fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>) -> Box<dyn Finder + 'a> {
        self.scheme.finder(from, to, &self.settings)
    }
}

/// Our own method.
impl Default for Method {
    fn default() -> Method {
        Method { scheme: ALL[0], settings: Settings::default() }
    }
}
