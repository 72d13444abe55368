//! The naming schemes, a file each. A scheme does two things: it writes a name for an entity, and it finds that name's
//! entities in another model. Each uses only the information that its authors allow it.
//!
//! One rule holds for all the rivals of our own. What a source states is done as stated. What a paper leaves open is filled
//! in as well as we can with the evidence that its names rest on, and with no other. A program gets nothing added.

mod agbodan;
pub mod capoyleas;
pub mod catia;
mod farjana;
mod freecad;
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
mod wu;

use crate::{Scheme, boxes, words};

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
    &freecad::FreeCad,
    &index::Index,
];
