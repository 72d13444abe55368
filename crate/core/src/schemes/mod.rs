//! The naming schemes, a file each. A scheme does two things: it writes a name for an entity, and it finds that name's
//! entities in another model. Each uses only the information that its authors allow it.

mod agbodan;
mod boxes;
mod capoyleas;
mod catia;
mod farjana;
mod geometry;
mod index;
mod kripac;
mod memo;
mod method;
mod mun_han;
mod namesake;
mod point;
mod rappoport;
mod solidworks;
pub(crate) mod surroundings;
#[cfg(test)]
mod tests;
mod transcad;
mod words;
mod wu;

pub(crate) use self::method::{Method, Setting, Settings};
use crate::history::Feature;
use crate::matching::{Answer, Stage, Trace};
use crate::solid::Entity;

/// Our own method, then the four of KAIST's line of work, then the other papers', then those of programs.
pub(crate) const ALL: &[&dyn Scheme] = &[
    &namesake::Namesake,
    &mun_han::MunHan,
    &farjana::Farjana,
    &transcad::TransCad,
    &point::Point,
    &wu::Wu,
    &capoyleas::Capoyleas,
    &kripac::Kripac,
    &agbodan::Agbodan,
    &rappoport::Rappoport,
    &geometry::Geometry,
    &solidworks::SolidWorks,
    &catia::Catia,
    &index::Index,
];

pub(crate) trait Scheme: Sync {
    fn about(&self) -> &'static About;

    /// The scheme's own text for an entity. None if it cannot name it.
    fn name(&self, stage: &Stage, entity: Entity, settings: &Settings) -> Option<String>;

    /// Prepares to find the entities of one stage in another. Any real work is left until an entity is asked for.
    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, settings: &Settings) -> Box<dyn Finder + 'a>;
}

pub(crate) trait Finder {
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
pub(crate) struct About {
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
