//! Sketches: curves in a frame on a plane or a planar face.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};
pub use namesake_solid::Spline;
use namesake_solid::angles;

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
    /// Commands inside the sketch that the format does not have.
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
#[derive(Clone, Debug, PartialEq)]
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
    Ellipse(Ellipse),
    /// Counter-clockwise from `start` to `end`, which lie on the ellipse.
    EllipticArc {
        ellipse: Ellipse,
        start: DVec2,
        end: DVec2,
    },
    Spline(Spline),
    /// The tip of a loft. It is no part of the profile.
    Point(DVec2),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ellipse {
    pub center: DVec2,
    /// Along its first axis, and across. Either may be the greater.
    pub radii: DVec2,
    /// Degrees from the sketch's x to the first axis.
    pub angle: f64,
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

    /// The curves that make the profile or the guide: all but the centerlines and the points.
    pub fn profile(&self) -> impl Iterator<Item = &Curve> {
        self.curves.iter().filter(|curve| !matches!(curve.shape, Shape::Centerline { .. } | Shape::Point(_)))
    }

    /// Start and end of the last centerline, about which a revolve turns.
    pub fn centerline(&self) -> Option<(DVec2, DVec2)> {
        self.curves.iter().rev().find_map(|curve| match curve.shape {
            Shape::Centerline { start, end } => Some((start, end)),
            _ => None,
        })
    }

    /// The sketch with y negated. Arcs and centerlines run the other way, so that they make the mirror image too.
    pub fn mirrored(&self) -> Self {
        let (mut sketch, flip) = (self.clone(), |point: DVec2| DVec2::new(point.x, 0.0 - point.y));
        let flipped = |it: Ellipse| Ellipse { center: flip(it.center), angle: 0.0 - it.angle, ..it };
        for curve in &mut sketch.curves {
            curve.shape = match curve.shape {
                Shape::Line { start, end } => Shape::Line { start: flip(start), end: flip(end) },
                Shape::Centerline { start, end } => Shape::Centerline { start: flip(end), end: flip(start) },
                Shape::Circle { center, radius } => Shape::Circle { center: flip(center), radius },
                Shape::Arc { center, start, end, marked_cw } => {
                    Shape::Arc { center: flip(center), start: flip(end), end: flip(start), marked_cw }
                }
                Shape::Ellipse(ellipse) => Shape::Ellipse(flipped(ellipse)),
                Shape::EllipticArc { ellipse, start, end } => {
                    Shape::EllipticArc { ellipse: flipped(ellipse), start: flip(end), end: flip(start) }
                }
                Shape::Spline(ref it) => {
                    Shape::Spline(Spline { poles: it.poles.iter().copied().map(flip).collect(), ..it.clone() })
                }
                Shape::Point(at) => Shape::Point(flip(at)),
            };
        }
        let is_reversed = |target: &Selection| {
            let curve = self.curves.iter().find(|it| Some(it.name.as_str()) == target.entity.split(',').nth(1));
            curve.is_some_and(|it| {
                matches!(it.shape, Shape::Centerline { .. } | Shape::Arc { .. } | Shape::EllipticArc { .. })
            })
        };
        for Constraint { kind, targets, .. } in &mut sketch.constraints {
            let ConstraintKind::Coincident(first, second) = kind else { continue };
            for (anchor, _) in [first, second].into_iter().zip(&*targets).filter(|(_, target)| is_reversed(target)) {
                *anchor = match *anchor {
                    Anchor::Start => Anchor::End,
                    Anchor::End => Anchor::Start,
                    other => other,
                };
            }
        }
        sketch
    }
}

impl Shape {
    /// Whether it is a line, an arc or a circle, which TransCAD has commands for.
    pub fn is_plain(&self) -> bool {
        matches!(self, Shape::Line { .. } | Shape::Centerline { .. } | Shape::Circle { .. } | Shape::Arc { .. })
    }

    /// Points along it from start to end, close enough to draw it by. A curve has one at each eighth of its way, and
    /// a line one in the middle.
    pub fn points(&self) -> Vec<DVec2> {
        const STEPS: usize = 64;
        let round = |center, radius| Ellipse { center, radii: DVec2::splat(radius), angle: 0.0 };
        let (ellipse, start, end) = match *self {
            Shape::Line { start, end } | Shape::Centerline { start, end } => {
                return vec![start, start.midpoint(end), end];
            }
            Shape::Spline(ref it) if it.poles.is_empty() => return vec![DVec2::ZERO],
            Shape::Spline(ref it) => return it.points(8 * (STEPS / 8).div_ceil(it.poles.len() / 2 + 1)),
            Shape::Point(at) => return vec![at],
            Shape::Circle { center, radius } => return Shape::Ellipse(round(center, radius)).points(),
            Shape::Arc { center, start, end, .. } => (round(center, center.distance(start)), start, end),
            Shape::Ellipse(ellipse) => (ellipse, ellipse.at(0.0), ellipse.at(0.0)),
            Shape::EllipticArc { ellipse, start, end } => (ellipse, start, end),
        };
        let from = ellipse.phase(start);
        let turn = TAU - (from - ellipse.phase(end)).rem_euclid(TAU);
        let between = (1..STEPS).map(|step| ellipse.at(from + turn * step as f64 / STEPS as f64));
        [start].into_iter().chain(between).chain([end]).collect()
    }
}

impl Ellipse {
    /// The direction of its first axis.
    pub fn axis(&self) -> DVec2 {
        angles::direction(self.angle.to_radians())
    }

    /// The point at a phase: the angle, in radians, on the circle of which it is a stretched copy.
    pub fn at(&self, phase: f64) -> DVec2 {
        self.center + self.axis().rotate(self.radii * angles::direction(phase))
    }

    pub fn phase(&self, point: DVec2) -> f64 {
        let (axis, offset) = (self.axis(), point - self.center);
        libm::atan2(axis.perp_dot(offset) * self.radii.x, axis.dot(offset) * self.radii.y)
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
