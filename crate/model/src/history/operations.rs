//! The parameters of planes and solid features.

use glam::DVec3;

use super::Selection;

/// Whether a feature's body is added to the part or taken from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Boolean {
    Protrusion,
    Cut,
}

/// A plane parallel to a plane or face. It keeps the base's normal; `flip` only chooses the side.
#[derive(Clone, Debug, PartialEq)]
pub struct OffsetPlane {
    pub base: Selection,
    pub distance: f64,
    pub flip: bool,
}

/// A plane given by numbers. `flip` reverses `x`, and so the normal.
#[derive(Clone, Debug, PartialEq)]
pub struct FreePlane {
    pub origin: DVec3,
    pub x: DVec3,
    pub y: DVec3,
    pub flip: bool,
}

/// How far one side of an extrude reaches. The depth is kept, unused, while `through_all` is set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extent {
    pub depth: f64,
    pub through_all: bool,
}

/// `start` is the main length: along the sketch's normal for a protrusion and against it for a cut, unless `flip`.
#[derive(Clone, Debug, PartialEq)]
pub struct Extrude {
    pub boolean: Boolean,
    pub profile: Selection,
    pub start: Extent,
    pub end: Extent,
    pub flip: bool,
}

/// Spans from `-end_angle` to `start_angle` about the sketch's centerline. `flip` swaps the two.
#[derive(Clone, Debug, PartialEq)]
pub struct Revolve {
    pub boolean: Boolean,
    pub profile: Selection,
    pub start_angle: f64,
    pub end_angle: f64,
    pub flip: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    pub boolean: Boolean,
    pub profile: Selection,
    pub guide: Selection,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Loft {
    pub boolean: Boolean,
    pub sections: Vec<Selection>,
}

/// A blind hole into `face`, at the point of it nearest to `center` (in part coordinates).
#[derive(Clone, Debug, PartialEq)]
pub struct Hole {
    pub face: Selection,
    pub center: DVec3,
    pub shape: HoleShape,
}

/// Cone angles are full included angles; a `bottom_angle` of 180 is flat.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HoleShape {
    Simple {
        radius: f64,
        depth: f64,
    },
    /// `lower_depth` counts from the shoulder.
    Counterbored {
        upper_radius: f64,
        upper_depth: f64,
        lower_radius: f64,
        lower_depth: f64,
        bottom_angle: f64,
    },
    /// `depth` counts from the face.
    Countersunk {
        radius: f64,
        depth: f64,
        sink_radius: f64,
        sink_angle: f64,
        bottom_angle: f64,
    },
}

/// Targets are edges, or faces that stand for all their edges.
#[derive(Clone, Debug, PartialEq)]
pub struct Fillet {
    pub targets: Vec<Selection>,
    pub radius: f64,
    pub propagation: Propagation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Propagation {
    Minimal,
    Tangency,
}

/// An equal setback on both faces.
#[derive(Clone, Debug, PartialEq)]
pub struct Chamfer {
    pub targets: Vec<Selection>,
    pub length: f64,
    /// The file says `chamfer_angle`. The format has no angle to go with it, so this changes nothing.
    pub marked_angle: bool,
}

/// Counts include the original.
#[derive(Clone, Debug, PartialEq)]
pub struct RectangularPattern {
    pub targets: Vec<Selection>,
    pub column_direction: DVec3,
    pub row_direction: DVec3,
    pub columns: i32,
    pub column_spacing: f64,
    pub rows: i32,
    pub row_spacing: f64,
}

/// `count` instances, `step` degrees apart, on each of `rings` rings. Counts include the original.
#[derive(Clone, Debug, PartialEq)]
pub struct CircularPattern {
    pub targets: Vec<Selection>,
    pub center: DVec3,
    pub axis: DVec3,
    pub count: i32,
    pub step: f64,
    pub rings: i32,
    pub ring_spacing: f64,
    /// Whether the copies turn, or keep their orientation.
    pub aligned: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Shell {
    pub faces: Vec<Selection>,
    pub inner_thickness: f64,
    pub outer_thickness: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    pub faces: Vec<Selection>,
    pub origin: DVec3,
    pub direction: DVec3,
    pub angle: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct OffsetFaces {
    pub faces: Vec<Selection>,
    pub thickness: f64,
}

/// A command that the format does not have, kept as it was read.
#[derive(Clone, Debug, PartialEq)]
pub struct UnknownCommand {
    pub tag: String,
    /// Its children, each with its tag.
    pub arguments: Vec<(String, Argument)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    Text(String),
    /// Text that was the name of a reference.
    Selection(Selection),
    Group(Vec<(String, Argument)>),
}

impl Extent {
    pub const NONE: Self = Self::depth(0.0);
    pub const THROUGH_ALL: Self = Self { depth: 0.0, through_all: true };

    pub const fn depth(depth: f64) -> Self {
        Self { depth, through_all: false }
    }
}

impl UnknownCommand {
    /// Stands for a feature of another system's macro that could not be read.
    pub const UNREAD: &str = "NAMESAKE_Unread";

    pub fn unread(name: &str, cause: &str) -> Self {
        let text = |tag: &str, text: &str| (tag.to_owned(), Argument::Text(text.to_owned()));
        Self { tag: Self::UNREAD.into(), arguments: vec![text("result_object_name", name), text("cause", cause)] }
    }

    /// Why it cannot be built.
    pub fn cause(&self) -> String {
        match self.arguments.as_slice() {
            [_, (_, Argument::Text(cause))] if self.tag == Self::UNREAD => cause.clone(),
            _ => format!("{} is not a command of the macro format", self.tag),
        }
    }
}
