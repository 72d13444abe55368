//! Edits of a sketch. There is no constraint solver: ends that coincide move together, so a closed profile stays closed.
//!
//! | Key | Value |
//! |---|---|
//! | `x`, `y`, `width`, `height` | the middle and the size of the box around the profile's points |
//! | `Line3/x`, `Line3/y` | the middle of a line's or arc's ends, or a circle's centre |
//! | `Line3/x1`, `y1`, `x2`, `y2` | the start and the end |
//! | `Circle1/radius`, `Arc1/angle` | a circle's radius; the degrees through which an arc turns between its ends |
//! | `Line5/loop-x`, `loop-y` | the middle of the loop that begins with this curve, if the sketch has others |

use std::f64::consts::TAU;

use glam::DVec2;
use namesake_model::history::{Curve, Shape, Sketch};
use rustc_hash::FxHashMap;
use serde::Deserialize;
use ts_rs::TS;

use super::number::{Parameter, Unit};

/// Ends nearer than this are one point. Recorded macros round theirs to 0.001.
const JOINED: f64 = 2e-3;

#[derive(Clone, Debug, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum SketchEdit {
    /// Moves the ends and circle centres that lie at `from`.
    Drag {
        from: [f64; 2],
        to: [f64; 2],
    },
    Draw {
        tool: Tool,
        from: [f64; 2],
        to: [f64; 2],
    },
    Remove {
        curves: Vec<String>,
    },
}

/// What two points draw: opposite corners, a centre and a point of the rim, or two ends.
#[derive(Clone, Copy, Debug, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Tool {
    Rectangle,
    Circle,
    Line,
    Arc,
    Centerline,
}

/// The two ends of a curve, or a circle's centre twice.
pub fn ends(shape: &Shape) -> [DVec2; 2] {
    match *shape {
        Shape::Line { start, end } | Shape::Centerline { start, end } | Shape::Arc { start, end, .. } => [start, end],
        Shape::Circle { center, .. } => [center; 2],
        Shape::Ellipse(it) => [it.center; 2],
        Shape::Point(at) => [at; 2],
        Shape::EllipticArc { .. } | Shape::Spline(_) => {
            let points = shape.points();
            [points[0], points[points.len() - 1]]
        }
    }
}

/// The radians through which an arc turns, counter-clockwise.
pub fn turn(center: DVec2, start: DVec2, end: DVec2) -> f64 {
    let (from, to) = (start - center, end - center);
    libm::atan2(from.perp_dot(to), from.dot(to)).rem_euclid(TAU)
}

fn arc_centre(start: DVec2, end: DVec2, turn: f64) -> DVec2 {
    tidy(start.midpoint(end) + (end - start).perp() / (2.0 * libm::tan(turn.clamp(1e-3, TAU - 1e-3) / 2.0)))
}

/// Drops the noise of arithmetic, which would fill the XML and the link with digits.
fn tidy(point: DVec2) -> DVec2 {
    (point * 1e9).round() / 1e9 + 0.0
}

/// Moves a curve's ends. An arc keeps the angle through which it turns.
fn shift(shape: &mut Shape, to: impl Fn(DVec2) -> DVec2) {
    let before = ends(shape);
    if before.map(&to) == before {
        return;
    }
    let [first, second] = before.map(|point| tidy(to(point)));
    match shape {
        Shape::Line { start, end } | Shape::Centerline { start, end } => (*start, *end) = (first, second),
        Shape::Circle { center, .. } => *center = first,
        Shape::Arc { center, start, end, .. } => {
            (*center, *start, *end) = (arc_centre(first, second, turn(*center, *start, *end)), first, second);
        }
        Shape::Ellipse(it) => it.center = first,
        Shape::EllipticArc { ellipse, start, end } => {
            (ellipse.center, *start, *end) = (tidy(to(ellipse.center)), first, second);
        }
        Shape::Spline(it) => it.poles.iter_mut().for_each(|pole| *pole = tidy(to(*pole))),
        Shape::Point(at) => *at = first,
    }
}

fn drag(sketch: &mut Sketch, points: &[DVec2], by: DVec2) {
    for curve in &mut sketch.curves {
        shift(&mut curve.shape, |at| if points.iter().any(|point| point.distance(at) < JOINED) { at + by } else { at });
    }
}

fn bounds<'a>(curves: impl IntoIterator<Item = &'a Curve>) -> (DVec2, DVec2) {
    let points = curves.into_iter().flat_map(|curve| ends(&curve.shape));
    let (low, high) = points.fold((DVec2::MAX, DVec2::MIN), |(low, high), point| (low.min(point), high.max(point)));
    if low.x > high.x { (DVec2::ZERO, DVec2::ZERO) } else { (low.midpoint(high), high - low) }
}

/// The indices of the lines and arcs that hang together, each group and the list in the sketch's order.
pub fn contours(sketch: &Sketch) -> Vec<Vec<usize>> {
    let joins = |curve: &Curve| matches!(curve.shape, Shape::Line { .. } | Shape::Arc { .. });
    let cells =
        |index: usize| ends(&sketch.curves[index].shape).map(|at| (at / JOINED).round().to_array().map(|x| x as i64));
    let members: Vec<_> = (0..sketch.curves.len()).filter(|&index| joins(&sketch.curves[index])).collect();
    let mut at_cell = FxHashMap::<_, Vec<usize>>::default();
    for &index in &members {
        cells(index).into_iter().for_each(|cell| at_cell.entry(cell).or_default().push(index));
    }
    let contour_from = |first| {
        let (mut contour, mut open) = (Vec::new(), cells(first).to_vec());
        while let Some(cell) = open.pop() {
            for index in at_cell.remove(&cell).unwrap_or_default() {
                contour.push(index);
                open.extend(cells(index));
            }
        }
        contour.sort_unstable();
        contour.dedup();
        contour
    };
    members.into_iter().map(contour_from).filter(|contour| !contour.is_empty()).collect()
}

pub fn parameters(sketch: &Sketch) -> Vec<Parameter> {
    let mut found = Vec::new();
    let mut add = |curve: &str, key: &str, label: &str, unit, value: f64| {
        let key = if curve.is_empty() { key.into() } else { format!("{curve}/{key}") };
        found.push(Parameter { key, label: label.into(), unit, value: tidy(DVec2::splat(value)).x, main: false });
    };
    let (middle, size) = bounds(sketch.profile());
    add("", "x", "X", Unit::Coordinate, middle.x);
    add("", "y", "Y", Unit::Coordinate, middle.y);
    for (key, label, length) in [("width", "Width", size.x), ("height", "Height", size.y)] {
        if length > 0.0 {
            add("", key, label, Unit::Length, length);
        }
    }
    for contour in contours(sketch).iter().filter(|contour| (2..sketch.profile().count()).contains(&contour.len())) {
        let (middle, _) = bounds(contour.iter().map(|&index| &sketch.curves[index]));
        add(&sketch.curves[contour[0]].name, "loop-x", "Loop X", Unit::Coordinate, middle.x);
        add(&sketch.curves[contour[0]].name, "loop-y", "Loop Y", Unit::Coordinate, middle.y);
    }
    for Curve { name, shape, .. } in &sketch.curves {
        let [start, end] = ends(shape);
        add(name, "x", "X", Unit::Coordinate, start.midpoint(end).x);
        add(name, "y", "Y", Unit::Coordinate, start.midpoint(end).y);
        if let Shape::Circle { radius, .. } = *shape {
            add(name, "radius", "Radius", Unit::Length, radius);
            continue;
        }
        add(name, "x1", "Start x", Unit::Coordinate, start.x);
        add(name, "y1", "Start y", Unit::Coordinate, start.y);
        add(name, "x2", "End x", Unit::Coordinate, end.x);
        add(name, "y2", "End y", Unit::Coordinate, end.y);
        if let Shape::Arc { center, .. } = *shape {
            add(name, "angle", "Angle", Unit::Angle, turn(center, start, end).to_degrees());
        }
    }
    found
}

/// Sets the parameter with this key, if there is one.
pub fn set(sketch: &mut Sketch, key: &str, value: f64) {
    let Some(now) = parameters(sketch).into_iter().find(|parameter| parameter.key == key) else { return };
    let (curve, key) = key.rsplit_once('/').unwrap_or(("", key));
    let axis = if key.contains('y') || key == "height" { DVec2::Y } else { DVec2::X };
    let by = axis * (value - now.value);
    let Some(index) = sketch.curves.iter().position(|it| it.name == curve) else {
        let (middle, _) = bounds(sketch.profile());
        // A profile of no width could never be widened again.
        let stretch = axis * (value.max(10.0 * JOINED) / now.value - 1.0);
        for curve in sketch.curves.iter_mut().filter(|curve| !matches!(curve.shape, Shape::Centerline { .. })) {
            shift(&mut curve.shape, |at| at + if now.unit == Unit::Length { (at - middle) * stretch } else { by });
        }
        return;
    };
    let [start, end] = ends(&sketch.curves[index].shape);
    match (key, &mut sketch.curves[index].shape) {
        ("radius", Shape::Circle { radius, .. }) => *radius = value,
        ("angle", Shape::Arc { center, .. }) => *center = arc_centre(start, end, value.to_radians()),
        (_, circle @ Shape::Circle { .. }) => shift(circle, |at| at + by),
        ("x1" | "y1", _) => drag(sketch, &[start], by),
        ("x2" | "y2", _) => drag(sketch, &[end], by),
        ("x" | "y", _) => drag(sketch, &[start, end], by),
        _ => {
            for member in contours(sketch).into_iter().find(|contour| contour[0] == index).unwrap_or_default() {
                shift(&mut sketch.curves[member].shape, |at| at + by);
            }
        }
    }
}

/// Adds curves under names that neither this sketch nor its `old` self has: a reused name would claim a lineage.
pub fn draw(sketch: &mut Sketch, old: Option<&Sketch>, tool: Tool, from: DVec2, to: DVec2) {
    let line = |start, end| ("Line", Shape::Line { start, end });
    let shapes = match tool {
        Tool::Rectangle => {
            let (low, high) = (from.min(to), from.max(to));
            let corners = [low, DVec2::new(high.x, low.y), high, DVec2::new(low.x, high.y), low];
            corners.windows(2).map(|pair| line(pair[0], pair[1])).collect()
        }
        Tool::Circle => {
            vec![("Circle", Shape::Circle { center: from, radius: (from.distance(to) * 1e3).round() / 1e3 })]
        }
        Tool::Line => vec![line(from, to)],
        Tool::Arc => vec![("Arc", Shape::Arc { center: from.midpoint(to), start: from, end: to, marked_cw: false })],
        Tool::Centerline => vec![("Centerline", Shape::Centerline { start: from, end: to })],
    };
    for (stem, shape) in shapes {
        let used = sketch.curves.iter().chain(old.iter().flat_map(|old| &old.curves));
        let name = next_name(stem, used.map(|curve| curve.name.as_str()));
        sketch.curves.push(Curve::new(name, shape));
    }
}

/// `stem` with a number above any that it has among `used`.
pub fn next_name<'a>(stem: &str, used: impl Iterator<Item = &'a str>) -> String {
    let last = used.filter_map(|name| name.strip_prefix(stem)?.parse::<u32>().ok()).max().unwrap_or(0);
    format!("{stem}{}", u64::from(last) + 1)
}

pub fn apply(sketch: &mut Sketch, old: Option<&Sketch>, edit: &SketchEdit) {
    match *edit {
        SketchEdit::Drag { from, to } => drag(sketch, &[from.into()], DVec2::from(to) - DVec2::from(from)),
        SketchEdit::Draw { tool, from, to } => draw(sketch, old, tool, from.into(), to.into()),
        SketchEdit::Remove { ref curves } => {
            let removed = |name: &str| curves.iter().any(|curve| curve == name);
            sketch.curves.retain(|curve| !removed(&curve.name));
            // A constraint names its curve as `Sketch1,Line1,…`.
            let holds_removed = |entity: &str| entity.split(',').nth(1).is_some_and(removed);
            sketch.constraints.retain(|it| !it.targets.iter().any(|target| holds_removed(&target.entity)));
        }
    }
}
