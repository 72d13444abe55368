//! One step of a history.

use super::{
    Argument, Boolean, Chamfer, CircularPattern, Draft, Extrude, Fillet, FreePlane, Hole, HoleShape, Loft, Mirror,
    OffsetFaces, OffsetPlane, RectangularPattern, Revolve, Selection, Shell, Sketch, Stop, StopAt, Sweep,
    UnknownCommand,
};

/// A line of the source file, counted from 1.
///
/// All lines compare equal: a feature that only moved in its file is the same feature, and need not be rebuilt.
#[derive(Clone, Copy, Debug, Default)]
pub struct Line(pub u32);

impl Line {
    /// For things that were not read from a file.
    pub const NONE: Self = Self(0);

    pub fn number(self) -> Option<u32> {
        (self.0 > 0).then_some(self.0)
    }
}

impl PartialEq for Line {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Feature {
    /// Unique in its history.
    pub name: String,
    pub line: Line,
    /// A suppressed feature stays in the history and is not built.
    pub suppressed: bool,
    pub kind: FeatureKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FeatureKind {
    OffsetPlane(OffsetPlane),
    FreePlane(FreePlane),
    Sketch(Sketch),
    Extrude(Extrude),
    Revolve(Revolve),
    Sweep(Sweep),
    Hole(Hole),
    Fillet(Fillet),
    Chamfer(Chamfer),
    RectangularPattern(RectangularPattern),
    CircularPattern(CircularPattern),
    Mirror(Mirror),
    Loft(Loft),
    Shell(Shell),
    Draft(Draft),
    OffsetFaces(OffsetFaces),
    /// A solid from another file. The path is only ever text: nothing opens it.
    Import(String),
    Unknown(UnknownCommand),
}

/// Lists a feature's selections, shared or mutable, so that the two orders cannot differ.
macro_rules! selections {
    ($kind:expr, $iter:ident $(, $mutable:tt)?) => {{
        fn collect<'a>(arguments: &'a $($mutable)? [(String, Argument)], found: &mut Vec<&'a $($mutable)? Selection>) {
            for (_, argument) in arguments {
                match argument {
                    Argument::Text(_) => {}
                    Argument::Selection(selection) => found.push(selection),
                    Argument::Group(inner) => collect(inner, found),
                }
            }
        }
        let mut found = Vec::new();
        match $kind {
            FeatureKind::FreePlane(_) | FeatureKind::Import(_) => {}
            FeatureKind::OffsetPlane(OffsetPlane { base: one, .. })
            | FeatureKind::Sketch(Sketch { support: one, .. })
            | FeatureKind::Hole(Hole { face: one, .. }) => found.push(one),
            FeatureKind::Extrude(Extrude { profile, stop: Some(Stop { at: StopAt::Chosen(face), .. }), .. }) => {
                found.extend([profile, face]);
            }
            FeatureKind::Extrude(Extrude { profile, .. }) => found.push(profile),
            FeatureKind::Revolve(Revolve { profile, axis, .. }) => found.extend([profile].into_iter().chain(axis)),
            FeatureKind::Sweep(Sweep { profile, guide, further_edges, .. }) => {
                found.extend([profile, guide].into_iter().chain(further_edges));
            }
            FeatureKind::RectangularPattern(RectangularPattern { targets, column_edge, row_edge, .. }) => {
                found.extend(targets.$iter().chain(column_edge).chain(row_edge));
            }
            FeatureKind::CircularPattern(CircularPattern { targets: many, axis_edge: optional, .. })
            | FeatureKind::Draft(Draft { faces: many, neutral: optional, .. }) => {
                found.extend(many.$iter().chain(optional));
            }
            FeatureKind::Mirror(Mirror { targets, plane }) => found.extend(targets.$iter().chain([plane])),
            FeatureKind::Fillet(Fillet { targets: many, .. })
            | FeatureKind::Chamfer(Chamfer { targets: many, .. })
            | FeatureKind::Loft(Loft { sections: many, .. })
            | FeatureKind::Shell(Shell { faces: many, .. })
            | FeatureKind::OffsetFaces(OffsetFaces { faces: many, .. }) => found.extend(many.$iter()),
            FeatureKind::Unknown(UnknownCommand { arguments, .. }) => collect(arguments, &mut found),
        }
        found.into_iter()
    }};
}

impl Feature {
    pub fn new(name: impl Into<String>, kind: FeatureKind) -> Self {
        Self { name: name.into(), line: Line::NONE, suppressed: false, kind }
    }

    /// What the feature refers to, in the order of its commands. A sketch's constraints are left out.
    pub fn selections(&self) -> std::vec::IntoIter<&Selection> {
        selections!(&self.kind, iter)
    }

    /// The same selections as [`Self::selections`], in the same order.
    pub fn selections_mut(&mut self) -> std::vec::IntoIter<&mut Selection> {
        selections!(&mut self.kind, iter_mut, mut)
    }
}

impl FeatureKind {
    /// What to call this kind of feature in a message.
    pub fn label(&self) -> &str {
        let either = |boolean, protrusion, cut| if boolean == Boolean::Cut { cut } else { protrusion };
        match self {
            Self::OffsetPlane(_) => "offset plane",
            Self::FreePlane(_) => "plane",
            Self::Sketch(_) => "sketch",
            Self::Extrude(extrude) => either(extrude.boolean, "extrude", "extruded cut"),
            Self::Revolve(revolve) => either(revolve.boolean, "revolve", "revolved cut"),
            Self::Sweep(sweep) => either(sweep.boolean, "sweep", "swept cut"),
            Self::Hole(Hole { shape: HoleShape::Simple { .. }, .. }) => "hole",
            Self::Hole(Hole { shape: HoleShape::Counterbored { .. }, .. }) => "counterbored hole",
            Self::Hole(Hole { shape: HoleShape::Countersunk { .. }, .. }) => "countersunk hole",
            Self::Fillet(_) => "fillet",
            Self::Chamfer(_) => "chamfer",
            Self::RectangularPattern(_) => "rectangular pattern",
            Self::CircularPattern(_) => "circular pattern",
            Self::Mirror(_) => "mirror",
            Self::Loft(_) => "loft",
            Self::Shell(_) => "shell",
            Self::Draft(_) => "draft",
            Self::OffsetFaces(_) => "face offset",
            Self::Import(_) => "imported solid",
            Self::Unknown(command) => &command.tag,
        }
    }

    /// The tag of this feature's command in macro XML.
    pub fn command(&self) -> &str {
        let either = |boolean, protrusion, cut| if boolean == Boolean::Cut { cut } else { protrusion };
        match self {
            Self::OffsetPlane(_) => "CONSTRAINTS_Create_3DReference_OffsetPlanes",
            Self::FreePlane(_) => "CONSTRAINTS_Create_3DReference_OffsetPlanes2",
            Self::Sketch(_) => "SKETCH_Open",
            Self::Extrude(it) => either(it.boolean, "SOLID_Create_Protrusion_Extrude", "SOLID_Create_Cut_Extrude"),
            Self::Revolve(it) => either(it.boolean, "SOLID_Create_Protrusion_Revolve", "SOLID_Create_Cut_Revolve"),
            Self::Sweep(it) => either(it.boolean, "SOLID_Create_Protrusion_Sweep", "SOLID_Create_Cut_Sweep"),
            Self::Hole(Hole { shape: HoleShape::Simple { .. }, .. }) => "SOLID_Create_Hole_Simple",
            Self::Hole(Hole { shape: HoleShape::Counterbored { .. }, .. }) => "SOLID_Create_Hole_Counterbored",
            Self::Hole(Hole { shape: HoleShape::Countersunk { .. }, .. }) => "SOLID_Create_Hole_Countersunk",
            Self::Fillet(_) => "SOLID_Operate_Filleting_Fillet_Constant",
            Self::Chamfer(_) => "SOLID_Operate_Filleting_Chamfer",
            Self::RectangularPattern(_) => "SOLID_Operate_Pattern_Rectangular",
            Self::CircularPattern(_) => "SOLID_Operate_Pattern_Circular",
            Self::Mirror(_) => "NAMESAKE_Mirror",
            Self::Loft(_) => "SOLID_Create_Loft_Sections",
            Self::Shell(_) => "SOLID_Create_Shell",
            Self::Draft(_) => "SOLID_Create_Draft",
            Self::OffsetFaces(_) => "SOLID_Create_Offset",
            Self::Import(_) => "SOLID_Import_Brep",
            Self::Unknown(command) => &command.tag,
        }
    }
}
