//! CATIA V5: recorded macros (CATScript) and the BRep names by which they select.
//!
//! A BRep name is a [`query`] written in [`keys`]: what made each face, and, where that fits several pieces, which
//! faces the wanted one touches. Names are mapped through the replayed model, as on slides 33 to 35 of Kim (2013).

mod keys;
pub(crate) mod query;
#[cfg(feature = "exchange")]
mod read;
#[cfg(all(test, feature = "exchange"))]
mod tests;
#[cfg(feature = "exchange")]
mod tree;
#[cfg(feature = "exchange")]
mod write;

pub(crate) use keys::Keys;
#[cfg(feature = "exchange")]
pub use read::read;
#[cfg(feature = "exchange")]
pub(crate) use write::write;

use crate::history::{Boolean, FeatureKind};

/// What CATIA calls a kind of feature, before the dot and the count.
fn stem(kind: &FeatureKind) -> &'static str {
    let either = |boolean, protrusion, cut| if boolean == Boolean::Cut { cut } else { protrusion };
    match kind {
        FeatureKind::OffsetPlane(_) | FeatureKind::FreePlane(_) => "Plane",
        FeatureKind::Sketch(_) => "Sketch",
        FeatureKind::Extrude(it) => either(it.boolean, "Pad", "Pocket"),
        FeatureKind::Revolve(it) => either(it.boolean, "Shaft", "Groove"),
        FeatureKind::Sweep(it) => either(it.boolean, "Rib", "Slot"),
        FeatureKind::Hole(_) => "Hole",
        FeatureKind::Fillet(_) => "EdgeFillet",
        FeatureKind::Chamfer(_) => "Chamfer",
        FeatureKind::RectangularPattern(_) => "RectPattern",
        FeatureKind::CircularPattern(_) => "CircPattern",
        _ => "Solid",
    }
}
