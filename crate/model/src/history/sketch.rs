//! Sketches: curves in a frame on a plane or a planar face.

use glam::{DVec2, DVec3};

use super::{Line, Selection, UnknownCommand};

#[derive(Clone, Debug, PartialEq)]
pub struct Sketch {
    /// A plane or a planar face.
    pub support: Selection,
    /// `None` if the file gives no frame: the support's own is used.
    pub frame: Option<Frame>,
    /// Profile curves and centerlines, in the file's order.
    pub curves: Vec<Curve>,
    /// Kept for other systems. They move nothing.
    pub constraints: Vec<Constraint>,
    /// Commands inside the sketch that the format does not have, such as a spline.
    pub unknown: Vec<(String, UnknownCommand)>,
}

/// A sketch's frame in part coordinates. Its normal is `x × y`; neither need be a unit vector.
#[derive(Clone, Debug)]
pub struct Frame {
    /// Nothing refers to a frame, so equality ignores its name.
    pub name: String,
    pub origin: DVec3,
    pub x: DVec3,
    pub y: DVec3,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    pub name: String,
    pub line: Line,
    pub shape: Shape,
}

/// A curve in the sketch's own coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Line {
        start: DVec2,
        end: DVec2,
    },
    /// An axis of revolution. It is no part of the profile.
    Centerline {
        start: DVec2,
        end: DVec2,
    },
    Circle {
        center: DVec2,
        radius: f64,
    },
    /// Always counter-clockwise from `start` to `end`, as in TransCAD, which stores `marked_cw` and ignores it.
    Arc {
        center: DVec2,
        start: DVec2,
        end: DVec2,
        marked_cw: bool,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Constraint {
    pub name: String,
    pub kind: ConstraintKind,
    /// One for a horizontal or vertical constraint, else two.
    pub targets: Vec<Selection>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConstraintKind {
    Coincident(Anchor, Anchor),
    Perpendicular,
    Parallel,
    Horizontal,
    Vertical,
}

/// The part of a curve that a coincidence holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    End,
    Center,
    Whole,
}

impl Sketch {
    pub fn new(support: Selection, frame: Option<Frame>, curves: Vec<Curve>) -> Self {
        Self { support, frame, curves, constraints: Vec::new(), unknown: Vec::new() }
    }

    /// The curves that make the profile or the guide: all but the centerlines.
    pub fn profile(&self) -> impl Iterator<Item = &Curve> {
        self.curves.iter().filter(|curve| !matches!(curve.shape, Shape::Centerline { .. }))
    }

    /// Start and end of the last centerline, about which a revolve turns.
    pub fn centerline(&self) -> Option<(DVec2, DVec2)> {
        self.curves.iter().rev().find_map(|curve| match curve.shape {
            Shape::Centerline { start, end } => Some((start, end)),
            _ => None,
        })
    }
}

impl Frame {
    /// A frame that the writer will name.
    pub fn new(origin: DVec3, x: DVec3, y: DVec3) -> Self {
        Self { name: String::new(), origin, x, y }
    }
}

impl PartialEq for Frame {
    fn eq(&self, other: &Self) -> bool {
        (self.origin, self.x, self.y) == (other.origin, other.x, other.y)
    }
}

impl Curve {
    pub fn new(name: impl Into<String>, shape: Shape) -> Self {
        Self { name: name.into(), line: Line::NONE, shape }
    }
}
