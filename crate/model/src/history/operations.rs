//! The parameters of planes and solid features.

use glam::{DVec2, DVec3};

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
    /// A sketch, or a flat face of the part.
    pub profile: Selection,
    pub start: Extent,
    pub end: Extent,
    pub flip: bool,
    /// Ends the main side. `start` is then kept, unused.
    pub stop: Option<Stop>,
    /// The angles by which the main side and the other narrow on their way from the sketch. A negative one widens.
    pub taper: [f64; 2],
    /// How far the profile moves along the sketch's x and y for each unit along its normal.
    pub slant: DVec2,
}

/// Where an extrude ends: `offset` past a face, or short of it if that is negative.
#[derive(Clone, Debug, PartialEq)]
pub struct Stop {
    pub at: StopAt,
    pub offset: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StopAt {
    /// The first face of the part that the profile meets.
    First,
    Last,
    /// A face or a plane.
    Chosen(Selection),
}

/// Spans from `-end_angle` to `start_angle` about the sketch's centerline. `flip` swaps the two.
#[derive(Clone, Debug, PartialEq)]
pub struct Revolve {
    pub boolean: Boolean,
    pub profile: Selection,
    pub start_angle: f64,
    pub end_angle: f64,
    pub flip: bool,
    /// An edge in the profile's plane to turn about, in place of the centerline.
    pub axis: Option<Selection>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    pub boolean: Boolean,
    pub profile: Selection,
    /// A sketch, or an edge of the part.
    pub guide: Selection,
    /// The other edges of a guide that is an edge.
    pub further_edges: Vec<Selection>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Loft {
    pub boolean: Boolean,
    pub sections: Vec<Selection>,
    /// Straight from each section to the next, and not smooth through all of them.
    pub ruled: bool,
}

/// A hole into `face`, at the point of it nearest to `center` (in part coordinates).
#[derive(Clone, Debug, PartialEq)]
pub struct Hole {
    pub face: Selection,
    pub center: DVec3,
    pub shape: HoleShape,
    /// It goes through the whole part. Its last depth and its bottom angle are then kept, unused.
    pub through_all: bool,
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

/// A setback of `length` on both faces or, with a slope, on the first.
#[derive(Clone, Debug, PartialEq)]
pub struct Chamfer {
    pub targets: Vec<Selection>,
    pub length: f64,
    /// The file says `chamfer_angle`. The format has no angle to go with it, so this changes nothing.
    pub marked_angle: bool,
    pub slope: Option<Slope>,
}

/// What makes a chamfer uneven. An edge's first face is the selected one, or else the one whose name sorts first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slope {
    pub second: Second,
    /// The other face is the first.
    pub flip: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Second {
    /// The setback on the second face.
    Length(f64),
    /// Between the chamfer and the first face.
    Angle(f64),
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
    /// Edges that give the directions of the columns and the rows. Of a direction's numbers, only the sense then counts.
    pub column_edge: Option<Selection>,
    pub row_edge: Option<Selection>,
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
    /// A straight or circular edge, or a round face, that gives the axis. Of `axis`, only the sense then counts.
    pub axis_edge: Option<Selection>,
}

/// The mirror image of features, or of the whole body, in a plane or a flat face.
#[derive(Clone, Debug, PartialEq)]
pub struct Mirror {
    pub targets: Vec<Selection>,
    pub plane: Selection,
}

/// A wall from `inner_thickness` inside the part's skin to `outer_thickness` outside it, open at `faces`.
#[derive(Clone, Debug, PartialEq)]
pub struct Shell {
    pub faces: Vec<Selection>,
    pub inner_thickness: f64,
    pub outer_thickness: f64,
    /// Where the new walls part at an edge, an arc joins them. Otherwise they are prolonged until they meet.
    pub round: bool,
}

/// Tilts faces about where they cross the plane through `origin`, so that the part narrows along `direction`.
#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    pub faces: Vec<Selection>,
    pub origin: DVec3,
    pub direction: DVec3,
    pub angle: f64,
    /// A plane or flat face to use in place of that plane. Of `direction`, only the sense then counts.
    pub neutral: Option<Selection>,
}

/// Moves faces outward, or inward if `thickness` is negative.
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

impl Extrude {
    /// Straight, and to one side.
    pub fn new(boolean: Boolean, profile: Selection, start: Extent) -> Self {
        Self {
            boolean,
            profile,
            start,
            end: Extent::NONE,
            flip: false,
            stop: None,
            taper: [0.0; 2],
            slant: DVec2::ZERO,
        }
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
