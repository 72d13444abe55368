//! A scheme with its settings.

use std::collections::BTreeMap;

use super::{ALL, About, Finder, Scheme};
use crate::matching::Stage;
use crate::solid::Entity;

/// A number or a switch that a scheme's source leaves open.
#[derive(Debug)]
pub(crate) struct Setting {
    /// Unique over all schemes. It is stored in links and case files.
    pub id: &'static str,
    pub label: &'static str,
    pub default: f64,
    pub min: f64,
    pub max: f64,
    pub step: f64,
    /// A switch is 0 or 1.
    pub is_switch: bool,
}

impl Setting {
    /// It is off by default.
    pub const fn switch(id: &'static str, label: &'static str) -> Setting {
        Setting { id, label, default: 0.0, min: 0.0, max: 1.0, step: 1.0, is_switch: true }
    }
}

/// The values that a case gives to settings, by id.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Settings(BTreeMap<String, f64>);

impl Settings {
    /// The default if the value is missing or no number; the nearest limit if it lies beyond one.
    pub fn get(&self, setting: &Setting) -> f64 {
        let given = self.0.get(setting.id).filter(|value| !value.is_nan());
        given.map_or(setting.default, |value| value.clamp(setting.min, setting.max))
    }

    pub fn is_on(&self, switch: &Setting) -> bool {
        self.get(switch) >= 0.5
    }
}

#[derive(Clone)]
pub(crate) struct Method {
    scheme: &'static dyn Scheme,
    settings: Settings,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no scheme \"{0}\"; the schemes are {ids}", ids = ids())]
pub(crate) struct UnknownScheme(pub String);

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
