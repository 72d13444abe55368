//! The feature history as typed data.
//!
//! A history is a list of [`Feature`]s in the order in which they are built; planes and sketches are features too.
//! Values are kept as the file gave them: nothing is normalised or checked for geometric sense here, so a history
//! that cannot be built can still be shown, edited and saved. Lengths are millimetres and angles degrees.

mod feature;
mod operations;
mod primitives;
mod selection;
mod sketch;

pub use feature::{Feature, FeatureKind, Line};
pub use operations::{
    Argument, Boolean, Chamfer, CircularPattern, Draft, Extent, Extrude, Fillet, FreePlane, Hole, HoleShape, Loft,
    Mirror, OffsetFaces, OffsetPlane, Propagation, RectangularPattern, Revolve, Second, Shell, Slope, Stop, StopAt,
    Sweep, UnknownCommand,
};
pub use primitives::{Primitive, Support};
pub use selection::{Selection, SelectionKind};
pub use sketch::{Anchor, Constraint, ConstraintKind, Curve, Ellipse, Frame, Shape, Sketch, Spline};

/// The planes that every part has, which no file defines.
pub const DEFAULT_PLANES: [&str; 3] = ["XYPlane", "YZPlane", "ZXPlane"];

/// The name by which a pattern selects the whole solid.
pub const BODY: &str = "PartBody";

/// The features of one part, in the order in which they are built.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct History {
    pub features: Vec<Feature>,
    /// Set when the part came out of an assembly file.
    pub part: Option<PartName>,
    /// Selections that no command uses. They are kept only so that saving loses nothing.
    pub unused: Vec<Selection>,
}

/// Where a part stands in an assembly file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PartName {
    pub parent: String,
    pub name: String,
}

impl History {
    pub fn new(features: Vec<Feature>) -> Self {
        Self { features, ..Self::default() }
    }

    /// The index of the feature with this name.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.features.iter().position(|feature| feature.name == name)
    }

    pub fn feature(&self, name: &str) -> Option<&Feature> {
        self.features.iter().find(|feature| feature.name == name)
    }

    /// The first of `stem1`, `stem2`, … that no feature has.
    pub fn fresh_name(&self, stem: &str) -> String {
        (1..=self.features.len() + 1)
            .map(|number| format!("{stem}{number}"))
            .find(|name| self.position(name).is_none())
            .expect("there are more candidates than features")
    }
}
