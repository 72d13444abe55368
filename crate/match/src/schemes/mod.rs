//! The naming schemes, a file each. A scheme does two things: it writes a name for an entity, and it finds that name's
//! entities in another model. Each uses only the information that its authors allow it.

mod agbodan;
mod boxes;
mod capoyleas;
pub mod catia;
mod farjana;
mod geometry;
mod index;
mod kripac;
mod memo;
mod mun_han;
mod namesake;
mod point;
mod rappoport;
mod solidworks;
mod surroundings;
#[cfg(test)]
mod tests;
mod transcad;
mod words;
mod wu;

use crate::Scheme;

/// Our own method, then the four of KAIST's line of work, then the other papers', then those of programs.
pub const ALL: &[&dyn Scheme] = &[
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
