//! CATIA V5: recorded macros (CATScript) and the BRep names by which they select.
//!
//! A BRep name is a query in the keys of the `catia` scheme: what made each face, and, where that fits several pieces, which
//! faces the wanted one touches. Names are mapped through the replayed model, as on slides 33 to 35 of Kim (2013).

mod read;
#[cfg(test)]
mod tests;
mod tree;
mod write;

pub use read::read;
pub use write::write;
