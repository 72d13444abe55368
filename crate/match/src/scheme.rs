//! What a naming scheme is: the questions that it answers, and what people are told about it.

use std::collections::BTreeMap;

use namesake_model::history::Feature;
use namesake_solid::Entity;

use crate::{Answer, Stage, Trace};

pub trait Scheme: Sync {
    fn about(&self) -> &'static About;

    /// The scheme's own text for an entity. None if it cannot name it.
    fn name(&self, stage: &Stage, entity: Entity, settings: &Settings) -> Option<String>;

    /// Prepares to find the entities of one stage in another. Any real work is left until an entity is asked for.
    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, settings: &Settings) -> Box<dyn Finder + 'a>;
}

pub trait Finder {
    /// The answer does not depend on the trace, nor on what was asked before.
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer;

    /// The answer for a feature that refers to the entity.
    fn find_for(&self, entity: Entity, _feature: &Feature, trace: &mut Trace) -> Answer {
        self.find(entity, trace)
    }
}

/// A scheme that keeps nothing between entities is a function.
impl<F: Fn(Entity, &mut Trace) -> Answer> Finder for F {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        self(entity, trace)
    }
}

/// What people are told about a scheme.
#[derive(Debug)]
pub struct About {
    /// Stored in links and case files, so it never changes.
    pub id: &'static str,
    pub title: &'static str,
    /// One plain sentence of at most 110 characters.
    pub summary: &'static str,
    pub source: &'static str,
    /// What comes from the source, and what is our reading of it.
    pub reading: &'static str,
    pub settings: &'static [Setting],
}

/// A number or a switch that a scheme's source leaves open.
#[derive(Debug)]
pub struct Setting {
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
pub struct Settings(pub(crate) BTreeMap<String, f64>);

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
