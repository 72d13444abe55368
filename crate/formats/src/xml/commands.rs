//! The vocabulary of macro XML: TransCAD's 33 commands and our own, their children in order, and the spellings of its enums.

use namesake_model::history::{Anchor, Propagation, SelectionKind};

/// The first child of every command.
pub const NAME: &str = "result_object_name";

/// Wraps the commands of a suppressed feature. TransCAD skips elements that it does not know, so it builds the same
/// shape as we do.
pub const SUPPRESSED: &str = "NAMESAKE_Suppressed";

/// Defines [`Command`] and its table from one list.
macro_rules! commands {
    ($($command:ident $code:literal $tag:literal $children:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command { $($command),* }

        const TABLE: &[(Command, char, &str, &str)] = &[$((Command::$command, $code, $tag, $children)),*];
    };
}

// The letter stands for the command in share links, and must never change. A child marked `+` may repeat.
commands! {
    Select 's' "SELECT_Object" "type_edit entity picking_point"
    Open 'o' "SKETCH_Open" "reference_edit"
    Frame 'f' "CONSTRAINTS_Create_3DReference_CoordSys" "origin first_direction second_direction"
    Line 'l' "SKETCH_Create_2D_Line_2Points" "start_point end_point"
    Centerline 'x' "SKETCH_Create_2D_Centerline" "start_point end_point"
    Circle 'c' "SKETCH_Create_2D_Circle_CenterPoint" "center_point radius"
    Arc 'a' "SKETCH_Create_2D_Arc_CenterEnds" "center_point start_point end_point own_rotation_direction"
    Coincident 'i' "CONSTRAINTS_Create_Constraint_Coincident_SamePoints"
        "first_object first_type second_object second_type"
    Perpendicular 't' "CONSTRAINTS_Create_Constraint_Perpendicular" "reference_edit target"
    Parallel 'u' "CONSTRAINTS_Create_Constraint_Parallel" "reference_edit target"
    Horizontal 'h' "CONSTRAINTS_Create_Constraint_Horizontal" "target"
    Vertical 'v' "CONSTRAINTS_Create_Constraint_Vertical" "target"
    Close 'z' "SKETCH_Close" ""
    OffsetPlane 'p' "CONSTRAINTS_Create_3DReference_OffsetPlanes" "selected_object distance flip"
    FreePlane 'q' "CONSTRAINTS_Create_3DReference_OffsetPlanes2" "origin xdirection ydirection flip"
    Extrude 'E' "SOLID_Create_Protrusion_Extrude"
        "profile_sketch start_depth start_condition end_depth end_condition flip"
    CutExtrude 'e' "SOLID_Create_Cut_Extrude" "profile_sketch start_depth start_condition end_depth end_condition flip"
    Revolve 'R' "SOLID_Create_Protrusion_Revolve"
        "profile_sketch start_angle start_condition end_angle end_condition flip"
    CutRevolve 'r' "SOLID_Create_Cut_Revolve" "profile_sketch start_angle start_condition end_angle end_condition flip"
    Sweep 'W' "SOLID_Create_Protrusion_Sweep" "profile_sketch guide_curve"
    CutSweep 'w' "SOLID_Create_Cut_Sweep" "profile_sketch guide_curve"
    Loft 'L' "SOLID_Create_Loft_Sections" "number_of_sections loft_section+ isCut"
    SimpleHole 'H' "SOLID_Create_Hole_Simple" "target_face center_point radius depth"
    Counterbored 'B' "SOLID_Create_Hole_Counterbored"
        "target_face center_position upper_hole_radius upper_hole_depth lower_hole_radius lower_hole_depth bottom_angle"
    Countersunk 'K' "SOLID_Create_Hole_Countersunk"
        "target_face center_position radius depth sink_radius sink_angle bottom_angle"
    Fillet 'F' "SOLID_Operate_Filleting_Fillet_Constant" "selected_objects+ radius propagation"
    Chamfer 'C' "SOLID_Operate_Filleting_Chamfer" "selected_objects+ length chamfer_type"
    Rectangular 'G' "SOLID_Operate_Pattern_Rectangular"
        "selected_objects+ column_direction row_direction column_number column_spacing row_number row_spacing"
    Circular 'O' "SOLID_Operate_Pattern_Circular"
        "selected_objects+ center_position center_axis angle_number angle_increment radial_number radial_spacing \
         radial_alignment"
    Shell 'S' "SOLID_Create_Shell" "target_faces+ inner_thickness outer_thickness"
    Draft 'D' "SOLID_Create_Draft" "target_faces+ pulling_origin pulling_direction draft_angle"
    OffsetFaces 'M' "SOLID_Create_Offset" "target_faces+ offset_thickness"
    Import 'I' "SOLID_Import_Brep" "file_path"

    Mirror 'm' "NAMESAKE_Mirror" "selected_objects+ mirror_plane"
    Ellipse '0' "NAMESAKE_Ellipse" "center_point first_radius second_radius angle"
    EllipticArc '1' "NAMESAKE_Elliptic_Arc" "center_point first_radius second_radius angle start_point end_point"
    Spline '2' "NAMESAKE_Spline" "degree periodic knots weights pole+"
    Point '3' "NAMESAKE_Point" "point"

    // Each of these is an option of the feature before it, whose name it repeats.
    UpToBody 'U' "NAMESAKE_Up_To_Body" "limit offset"
    UpToFace 'V' "NAMESAKE_Up_To_Face" "selected_object offset"
    Taper 'T' "NAMESAKE_Taper" "start_angle end_angle"
    Slant 'Y' "NAMESAKE_Slant" "shift"
    Axis 'A' "NAMESAKE_Axis" "selected_object"
    RowAxis 'X' "NAMESAKE_Row_Axis" "selected_object"
    NeutralPlane 'N' "NAMESAKE_Neutral_Plane" "selected_object"
    GuideEdges 'g' "NAMESAKE_Guide_Edges" "selected_objects+"
    SecondLength 'd' "NAMESAKE_Second_Length" "length flip"
    ChamferAngle 'k' "NAMESAKE_Chamfer_Angle" "angle flip"
    Ruled 'j' "NAMESAKE_Ruled" ""
    RoundJoins 'J' "NAMESAKE_Round_Joins" ""
    ThroughAll 'Z' "NAMESAKE_Through_All" ""
}

pub const SELECTION_KINDS: &[(&str, SelectionKind)] = &[
    ("OBJECT", SelectionKind::Object),
    ("FEATURE", SelectionKind::Feature),
    ("FACE", SelectionKind::Face),
    ("EDGE", SelectionKind::Edge),
    ("VERTEX", SelectionKind::Vertex),
    ("SKETCHSEGMENT", SelectionKind::SketchSegment),
];

// In these, the first spelling is what TransCAD takes any unknown text for.
pub const THROUGH_ALL: &[(&str, bool)] = &[("Dimension", false), ("ThroughAll", true)];
pub const UP_TO_LAST: &[(&str, bool)] = &[("First", false), ("Last", true)];
pub const CLOCKWISE: &[(&str, bool)] = &[("ccw", false), ("cw", true)];
pub const CHAMFER_BY_ANGLE: &[(&str, bool)] = &[("chamfer_length", false), ("chamfer_angle", true)];
pub const PROPAGATIONS: &[(&str, Propagation)] =
    &[("Tangency", Propagation::Tangency), ("Minimal", Propagation::Minimal)];
pub const ANCHORS: &[(&str, Anchor)] = &[
    ("Whole", Anchor::Whole),
    ("StartPoint", Anchor::Start),
    ("EndPoint", Anchor::End),
    ("CenterPoint", Anchor::Center),
];

impl Command {
    pub fn from_tag(tag: &str) -> Option<Self> {
        TABLE.iter().find(|entry| entry.2.eq_ignore_ascii_case(tag)).map(|entry| entry.0)
    }

    pub fn from_code(code: char) -> Option<Self> {
        TABLE.iter().find(|entry| entry.1 == code).map(|entry| entry.0)
    }

    pub fn is_option(self) -> bool {
        self as usize >= Command::UpToBody as usize
    }

    pub fn code(self) -> char {
        TABLE[self as usize].1
    }

    pub fn tag(self) -> &'static str {
        TABLE[self as usize].2
    }

    /// The distinct tags of the children, the name's first, and whether each may repeat.
    pub fn children(self) -> impl Iterator<Item = (&'static str, bool)> + Clone {
        let tags = std::iter::once(NAME).chain(TABLE[self as usize].3.split_ascii_whitespace());
        tags.map(|tag| (tag.trim_end_matches('+'), tag.ends_with('+')))
    }

    /// The tags of a command that has `count` children: the repeated one takes up the slack.
    pub fn tags(self, count: usize) -> impl Iterator<Item = &'static str> {
        let repeats = count.saturating_sub(self.children().filter(|(_, repeated)| !repeated).count());
        self.children().flat_map(move |(tag, repeated)| std::iter::repeat_n(tag, if repeated { repeats } else { 1 }))
    }
}
