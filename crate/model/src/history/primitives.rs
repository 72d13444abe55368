//! Boxes, cylinders, cones, spheres and wedges, written as ordinary features.
//!
//! Each has the dimensions of FreeCAD's primitive, and lies in its frame as that does. The solid feature comes last and
//! gets the name. Before it are its sketches and their planes: `Box1Sketch`, `Box1Plane` and so on.
//!
//! Only a sketch that is parallel to a support can follow it. So a primitive is drawn in that way where it can be, and
//! otherwise on a plane by numbers, which stays where it is.

use glam::{DVec2, DVec3};
use namesake_solid::tolerance::{PARALLEL, ROUNDING};
use namesake_solid::{self as solid, angles};

use super::{
    Boolean, Curve, Extent, Extrude, Feature, FeatureKind, Frame, FreePlane, Loft, OffsetPlane, Revolve, Selection,
    Shape, Sketch,
};

/// Degrees. A cone that is flatter than this is revolved, and not tapered.
const STEEPEST_TAPER: f64 = 80.0;

/// A plane or a flat face for a primitive to stand on.
#[derive(Clone, Debug)]
pub struct Support {
    pub selection: Selection,
    /// Any frame that lies on it and has its normal.
    pub frame: Frame,
}

/// Angles are in degrees. An `angle` runs from x towards y, and is 360 for the whole.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Primitive {
    /// From the origin along x, y and z.
    Box { length: f64, width: f64, height: f64 },
    /// Along z. `skew` leans it towards x and towards y.
    Cylinder { radius: f64, height: f64, angle: f64, skew: [f64; 2] },
    /// Along z, with the radii of its bottom and its top. Either may be 0.
    Cone { radii: [f64; 2], height: f64, angle: f64 },
    /// About the origin, cut off flat at two latitudes, which are −90 and 90 for the whole.
    Sphere { radius: f64, latitudes: [f64; 2], angle: f64 },
    /// From a rectangle at the first `y` to one at the second, which may be a line or a point. Each is its least
    /// (x, z) and its greatest.
    Wedge { y: [f64; 2], base: [DVec2; 2], top: [DVec2; 2] },
}

impl Primitive {
    /// The features that add or cut it, or else why it has no shape, which completes a sentence about the feature.
    pub fn features(
        &self,
        name: &str,
        boolean: Boolean,
        support: Option<&Support>,
        frame: &Frame,
    ) -> Result<Vec<Feature>, String> {
        let placed = |it: &Frame| {
            solid::Frame::new(it.origin, it.x, it.y).ok_or("the two directions of its frame are zero or parallel")
        };
        let support = support.map(|it| placed(&it.frame).map(|frame| (&it.selection, frame))).transpose()?;
        let mut drawing = Drawing { name, boolean, support, frame: placed(frame)?, features: Vec::new() };
        let kind = match *self {
            Self::Box { length, width, height } => {
                let corner = DVec2::new(positive(length, "length")?, positive(width, "width")?);
                drawing.extrude(rectangle([DVec2::ZERO, corner]), positive(height, "height")?, 0.0, DVec2::ZERO)
            }
            Self::Cylinder { radius, height, angle, skew } => drawing.cylinder(radius, height, turn(angle)?, skew)?,
            Self::Cone { radii, height, angle } => drawing.cone(radii, positive(height, "height")?, turn(angle)?)?,
            Self::Sphere { radius, latitudes, angle } => {
                drawing.sphere(positive(radius, "radius")?, latitudes, turn(angle)?)?
            }
            Self::Wedge { y, base, top } => drawing.wedge(y, base, top)?,
        };
        drawing.features.push(Feature::new(name, kind));
        Ok(drawing.features)
    }
}

struct Drawing<'a> {
    name: &'a str,
    boolean: Boolean,
    support: Option<(&'a Selection, solid::Frame)>,
    frame: solid::Frame,
    features: Vec<Feature>,
}

impl Drawing<'_> {
    fn cylinder(&mut self, radius: f64, height: f64, angle: f64, skew: [f64; 2]) -> Result<FeatureKind, String> {
        let (center, radius, height) = (DVec2::ZERO, positive(radius, "radius")?, positive(height, "height")?);
        if !skew.iter().all(|it| it.abs() < 90.0) {
            return Err("it must lean by less than 90 degrees".into());
        }
        let [start, end] = [0.0, angle].map(|it| on_circle(radius, it));
        let shapes = match angle < 360.0 {
            true => vec![Shape::Arc { center, start, end, marked_cw: false }, line(end, center), line(center, start)],
            false => vec![Shape::Circle { center, radius }],
        };
        Ok(self.extrude(shapes, height, 0.0, skew.map(|it| libm::tan(it.to_radians())).into()))
    }

    fn cone(&mut self, [bottom, top]: [f64; 2], height: f64, angle: f64) -> Result<FeatureKind, String> {
        if !(bottom >= 0.0 && top >= 0.0 && bottom + top > 0.0) {
            return Err(format!("it needs a radius above 0 and none below, and has {bottom} and {top}"));
        }
        let taper = libm::atan2(bottom - top, height).to_degrees();
        let is_frustum = angle == 360.0 && bottom.min(top) > 0.0 && taper.abs() <= STEEPEST_TAPER;
        if is_frustum && self.parallel_support(self.frame.z).is_some() {
            let circle = Shape::Circle { center: DVec2::ZERO, radius: bottom };
            return Ok(self.extrude(vec![circle], height, taper, DVec2::ZERO));
        }
        let [low, high] = [DVec2::new(bottom, 0.0), DVec2::new(top, height)];
        Ok(self.revolve(self.upright(), line(low, high), [low, high], angle))
    }

    fn sphere(&mut self, radius: f64, latitudes @ [south, north]: [f64; 2], angle: f64) -> Result<FeatureKind, String> {
        if !(-90.0 <= south && south < north && north <= 90.0) {
            return Err(format!("its latitudes must rise from −90 to 90 at most, and are {south} and {north}"));
        }
        let ends @ [start, end] = latitudes.map(|it| on_circle(radius, it));
        // A whole sphere turns as well about a line that is parallel to its support.
        let lying = self.support.filter(|_| latitudes == [-90.0, 90.0] && angle == 360.0);
        let plane = lying.map_or(self.upright(), |(_, on)| solid::Frame { origin: self.frame.origin, ..on });
        Ok(self.revolve(plane, Shape::Arc { center: DVec2::ZERO, start, end, marked_cw: false }, ends, angle))
    }

    fn wedge(&mut self, y: [f64; 2], base: [DVec2; 2], top: [DVec2; 2]) -> Result<FeatureKind, String> {
        positive(y[1] - y[0], "height")?;
        positive((base[1] - base[0]).min_element(), "base")?;
        let tip = match (top[1] - top[0]).to_array() {
            [0.0, 0.0] => vec![Shape::Point(swap(top[0]))],
            [x, z] if x > 0.0 && z > 0.0 => rectangle(top.map(swap)),
            [x, z] if x >= 0.0 && z >= 0.0 => vec![line(swap(top[0]), swap(top[1]))],
            _ => return Err("its top must not end before it starts".into()),
        };
        let solid::Frame { origin, x, y: up, z } = self.frame;
        let plane = |height: f64| solid::Frame { origin: origin + up * height, x: z, y: x, z: up };
        let sections = [("", y[0], rectangle(base.map(swap))), ("Top", y[1], tip)];
        let sections = sections.map(|(part, height, shapes)| self.sketch(part, plane(height), shapes).0);
        Ok(FeatureKind::Loft(Loft { boolean: self.boolean, sections: sections.into(), ruled: true }))
    }

    /// From the frame's xy plane along its z.
    fn extrude(&mut self, shapes: Vec<Shape>, height: f64, taper: f64, slant: DVec2) -> FeatureKind {
        let (profile, is_turned) = self.sketch("", self.frame, shapes);
        FeatureKind::Extrude(Extrude {
            flip: (self.boolean == Boolean::Cut) != is_turned,
            taper: [taper, 0.0],
            slant: if is_turned { DVec2::new(0.0 - slant.x, slant.y) } else { slant },
            ..Extrude::new(self.boolean, profile, Extent::depth(height))
        })
    }

    /// The plane of the frame's x and z.
    fn upright(&self) -> solid::Frame {
        solid::Frame { y: self.frame.z, z: -self.frame.y, ..self.frame }
    }

    /// Turns what lies between a curve and the plane's y axis about that axis.
    fn revolve(&mut self, plane: solid::Frame, curve: Shape, [low, high]: [DVec2; 2], angle: f64) -> FeatureKind {
        let [start, end] = [low, high].map(|it| it.with_x(0.0));
        let shapes = [curve, line(high, end), line(end, start), line(start, low), Shape::Centerline { start, end }];
        let (profile, flip) = self.sketch("", plane, shapes.into());
        let (boolean, start_angle) = (self.boolean, angle);
        FeatureKind::Revolve(Revolve { boolean, profile, start_angle, end_angle: 0.0, flip, axis: None })
    }

    fn parallel_support(&self, normal: DVec3) -> Option<(Selection, solid::Frame)> {
        let (selection, frame) = self.support.filter(|(_, frame)| frame.z.cross(normal).length() < PARALLEL)?;
        Some((selection.clone(), frame))
    }

    /// Also says whether the sketch had to be turned over, to face as its support does.
    fn sketch(&mut self, part: &str, plane: solid::Frame, shapes: Vec<Shape>) -> (Selection, bool) {
        let solid::Frame { origin, x, y, z } = plane;
        let (support, is_turned) = match self.parallel_support(z) {
            Some((base, on)) => {
                let rise = on.local_point(origin).z;
                let offset = OffsetPlane { base: base.clone(), distance: rise.abs(), flip: rise < 0.0 };
                let is_on = rise.abs() <= PARALLEL * origin.length().max(1.0);
                (
                    if is_on { base } else { self.add(part, "Plane", FeatureKind::OffsetPlane(offset)) },
                    on.z.dot(z) < 0.0,
                )
            }
            None => (self.add(part, "Plane", FeatureKind::FreePlane(FreePlane { origin, x, y, flip: false })), false),
        };
        let frame = Frame::new(origin, x, if is_turned { DVec3::ZERO - y } else { y });
        let sketch = Sketch::new(support, Some(frame), named(shapes));
        let sketch = if is_turned { sketch.mirrored() } else { sketch };
        (self.add(part, "Sketch", FeatureKind::Sketch(sketch)), is_turned)
    }

    fn add(&mut self, part: &str, what: &str, kind: FeatureKind) -> Selection {
        let name = format!("{}{part}{what}", self.name);
        self.features.push(Feature::new(&name, kind));
        Selection::object(name)
    }
}

/// A line of no length is dropped after it has had its number, so the others keep theirs when a cone gets a tip.
fn named(shapes: Vec<Shape>) -> Vec<Curve> {
    let mut stems = Vec::new();
    let curves = shapes.into_iter().map(|shape| {
        let stem = match shape {
            Shape::Line { .. } => "Line",
            Shape::Centerline { .. } => "Centerline",
            Shape::Circle { .. } => "Circle",
            Shape::Point(_) => "Point",
            _ => "Arc",
        };
        stems.push(stem);
        Curve::new(format!("{stem}{}", stems.iter().filter(|&&it| it == stem).count()), shape)
    });
    curves.filter(|curve| !matches!(curve.shape, Shape::Line { start, end } if start == end)).collect()
}

fn positive(value: f64, what: &str) -> Result<f64, String> {
    if value > 0.0 { Ok(value) } else { Err(format!("its {what} must be greater than 0, not {value}")) }
}

fn turn(angle: f64) -> Result<f64, String> {
    positive(angle, "angle").map(|angle| angle.min(360.0))
}

/// A point on an axis is exactly so, or a sphere would get a flat at each pole.
fn on_circle(radius: f64, degrees: f64) -> DVec2 {
    angles::direction(degrees.to_radians()).map(|it| if it.abs() < ROUNDING { 0.0 } else { it * radius })
}

/// A wedge's sections have z as their first axis, so that they face along y.
fn swap(point: DVec2) -> DVec2 {
    DVec2::new(point.y, point.x)
}

fn line(start: DVec2, end: DVec2) -> Shape {
    Shape::Line { start, end }
}

fn rectangle([low, high]: [DVec2; 2]) -> Vec<Shape> {
    let corners = [low, DVec2::new(high.x, low.y), high, DVec2::new(low.x, high.y), low];
    corners.windows(2).map(|ends| line(ends[0], ends[1])).collect()
}
