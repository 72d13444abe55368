//! Names and their grammar, after Mun & Han's `BN:OSI:SN` in the spelling of TransCAD.
//!
//! ```text
//! face   = basic ":" order "," total ":" merged      Pad1,Sketch1,Line2,0,0,0,ExtrudeFeature:2,3:0;0
//! merged = "0;0" | count ";" basic { ";" basic }
//! edge   = face "#" face [ "#" order "," total ]
//! vertex = face "#" face "#" face { "#" face } [ "#" order "," total ]
//! ```
//!
//! A [`BasicName`] says what made a face, an [`Order`] which piece of it this is, and the merge list which other
//! faces it has absorbed. `Display` prints the standard text; `FromStr` reads that and the papers' spellings.

mod basic;
mod escape;
mod name;
mod parse;
#[cfg(test)]
mod tests;

pub use basic::{BasicName, Cap, Kind, Pair, Role};
pub use name::{FaceName, Name, Order};
pub use namesake_solid::EntityKind;
