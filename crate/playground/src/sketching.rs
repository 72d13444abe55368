//! Edits of a sketch. There is no constraint solver: ends that coincide move together, so a closed profile stays closed.
//!
//! | Key | Value |
//! |---|---|
//! | `x`, `y`, `width`, `height` | the middle and the size of the box around the profile's points |
//! | `Line3/x`, `Line3/y` | the middle of a line's or arc's ends, or a circle's centre |
//! | `Line3/x1`, `y1`, `x2`, `y2` | the start and the end |
//! | `Circle1/radius`, `Arc1/angle` | a circle's radius; the degrees through which an arc turns between its ends |
//! | `Ellipse1/radius`, `radius2`, `angle` | along its first axis and across; the degrees from x to that axis |
//! | `Spline1/x3`, `y3` | its third pole |
//! | `Line5/loop-x`, `loop-y` | the middle of the loop that begins with this curve, if the sketch has others |

use std::f64::consts::TAU;

use glam::DVec2;
use namesake_model::history::{Curve, Ellipse, Shape, Sketch, Spline};
use rustc_hash::FxHashMap;
use serde::Deserialize;
use ts_rs::TS;

use super::number::{Parameter, Unit};

/// Ends nearer than this are one point. Recorded macros round theirs to 0.001.
const JOINED: f64 = 2e-3;

#[derive(Clone, Debug, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum SketchEdit {
    /// Moves the ends, centres and poles that lie at `from`.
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

/// What two points draw: opposite corners, a centre and a point of the rim, or two ends. An ellipse has its centre and
/// a corner of its box, and a point is the second.
#[derive(Clone, Copy, Debug, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Tool {
    Rectangle,
    Circle,
    Line,
    Arc,
    Centerline,
    Ellipse,
    Spline,
    Point,
}

/// The two ends of a curve, or the centre of a circle or an ellipse twice.
pub fn ends(shape: &Shape) -> [DVec2; 2] {
    match *shape {
        Shape::Line { start, end } | Shape::Centerline { start, end } | Shape::Arc { start, end, .. } => [start, end],
        Shape::Circle { center, .. } => [center; 2],
        Shape::Ellipse(it) => [it.center; 2],
        Shape::Point(at) => [at; 2],
        Shape::EllipticArc { start, end, .. } => [start, end],
        Shape::Spline(ref it) => {
            let last = if it.periodic { it.poles.first() } else { it.poles.last() };
            [it.poles.first(), last].map(|pole| pole.copied().unwrap_or_default())
        }
    }
}

/// The points by which a curve is moved.
pub fn handles(shape: &Shape) -> Vec<DVec2> {
    if let Shape::Spline(it) = shape { it.poles.clone() } else { ends(shape).into() }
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

/// Moves a curve's ends. An arc keeps the angle through which it turns, and one of an ellipse its proportions.
fn shift(shape: &mut Shape, to: impl Fn(DVec2) -> DVec2) {
    let before = ends(shape);
    if handles(shape).into_iter().all(|point| to(point) == point) {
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
            // The similarity that takes the old chord to the new one, as a complex factor.
            let (old, new) = (*end - *start, second - first);
            let factor = DVec2::new(old.dot(new), old.perp_dot(new)) / old.length_squared();
            if factor.is_finite() && factor != DVec2::ZERO {
                let angle = tidy(DVec2::splat(ellipse.angle + libm::atan2(factor.y, factor.x).to_degrees())).x;
                let center = tidy(first + factor.rotate(ellipse.center - *start));
                *ellipse = Ellipse { center, radii: tidy(ellipse.radii * factor.length()), angle };
            }
            (*start, *end) = (first, second);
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
    let points = curves.into_iter().flat_map(|curve| handles(&curve.shape));
    let (low, high) = points.fold((DVec2::MAX, DVec2::MIN), |(low, high), point| (low.min(point), high.max(point)));
    if low.x > high.x { (DVec2::ZERO, DVec2::ZERO) } else { (low.midpoint(high), high - low) }
}

/// The indices of the open curves that hang together, each group and the list in the sketch's order.
pub fn contours(sketch: &Sketch) -> Vec<Vec<usize>> {
    let joins = |curve: &Curve| match &curve.shape {
        Shape::Spline(it) => !it.periodic,
        other => matches!(other, Shape::Line { .. } | Shape::Arc { .. } | Shape::EllipticArc { .. }),
    };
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
        match shape {
            Shape::Circle { radius, .. } => add(name, "radius", "Radius", Unit::Length, *radius),
            Shape::Ellipse(it) | Shape::EllipticArc { ellipse: it, .. } => {
                add(name, "radius", "First radius", Unit::Length, it.radii.x);
                add(name, "radius2", "Second radius", Unit::Length, it.radii.y);
                add(name, "angle", "Angle", Unit::Angle, it.angle);
            }
            Shape::Spline(it) => {
                for (pole, number) in it.poles.iter().zip(1..) {
                    add(name, &format!("x{number}"), &format!("Pole {number} x"), Unit::Coordinate, pole.x);
                    add(name, &format!("y{number}"), &format!("Pole {number} y"), Unit::Coordinate, pole.y);
                }
            }
            _ => {}
        }
        if matches!(shape, Shape::Circle { .. } | Shape::Ellipse(_) | Shape::Spline(_) | Shape::Point(_)) {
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
    let points = handles(&sketch.curves[index].shape);
    let [start, end] = ends(&sketch.curves[index].shape);
    let reshaped = |it: Ellipse| match key {
        "angle" => Ellipse { angle: value, ..it },
        "radius" => Ellipse { radii: it.radii.with_x(value), ..it },
        _ => Ellipse { radii: it.radii.with_y(value), ..it },
    };
    let number = key.strip_prefix(['x', 'y']).and_then(|number| number.parse::<usize>().ok());
    match (key, &mut sketch.curves[index].shape) {
        ("radius", Shape::Circle { radius, .. }) => *radius = value,
        ("angle", Shape::Arc { center, .. }) => *center = arc_centre(start, end, value.to_radians()),
        ("radius" | "radius2" | "angle", Shape::Ellipse(it)) => *it = reshaped(*it),
        ("radius" | "radius2" | "angle", &mut Shape::EllipticArc { ellipse: old, .. }) => {
            // Its ends keep their places on the ellipse, and their neighbours follow.
            let ellipse = reshaped(old);
            let moves = [start, end].map(|end| (end, tidy(ellipse.at(old.phase(end)))));
            let to = |at: DVec2| moves.iter().find(|(from, _)| from.distance(at) < JOINED).map_or(at, |it| it.1);
            sketch.curves.iter_mut().for_each(|curve| shift(&mut curve.shape, to));
            sketch.curves[index].shape = Shape::EllipticArc { ellipse, start: moves[0].1, end: moves[1].1 };
        }
        (_, alone @ (Shape::Circle { .. } | Shape::Ellipse(_) | Shape::Point(_))) => shift(alone, |at| at + by),
        ("x" | "y", _) => drag(sketch, &points, by),
        _ if number.is_some() => drag(sketch, &Vec::from_iter(number.map(|number| points[number - 1])), by),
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
        Tool::Ellipse => {
            // A drag along an axis has no box, and gives an ellipse half as wide as long.
            let radii = tidy(to - from).abs();
            let radii =
                if radii.min_element() > 0.0 { radii } else { radii.max(DVec2::splat(radii.max_element() / 2.0)) };
            vec![("Ellipse", Shape::Ellipse(Ellipse { center: from, radii, angle: 0.0 }))]
        }
        Tool::Spline => {
            let bulging = |share: f64| tidy(from.lerp(to, share) - (to - from).perp() / 2.0);
            vec![("Spline", Shape::Spline(Spline::uniform(3, vec![from, bulging(0.25), bulging(0.75), to], false)))]
        }
        Tool::Point => vec![("Point", Shape::Point(to))],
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

#[cfg(test)]
mod tests {
    use namesake_model::history::Selection;

    use super::*;

    fn drawn(tools: &[Tool]) -> Sketch {
        let mut sketch = Sketch::new(Selection::object("XYPlane"), None, Vec::new());
        tools.iter().for_each(|&tool| draw(&mut sketch, None, tool, DVec2::ZERO, DVec2::new(8.0, 0.0)));
        sketch
    }

    #[test]
    fn every_number_of_a_free_curve_can_be_set() {
        let sketch = drawn(&[Tool::Ellipse, Tool::Spline, Tool::Point]);
        let own = parameters(&sketch).into_iter().filter(|it| it.key.contains('/')).collect::<Vec<_>>();
        assert_eq!(own.len(), 5 + 10 + 2);
        for Parameter { key, value, .. } in own {
            let mut edited = sketch.clone();
            set(&mut edited, &key, value + 1.5);
            assert_eq!(parameters(&edited).iter().find(|it| it.key == key).unwrap().value, value + 1.5, "{key}");
        }
    }

    #[test]
    fn a_loop_with_a_free_curve_stays_closed() {
        let mut sketch = drawn(&[Tool::Line, Tool::Spline]);
        set(&mut sketch, "Spline1/y4", 3.0);
        assert_eq!(ends(&sketch.curves[0].shape), [DVec2::ZERO, DVec2::new(8.0, 3.0)]);

        let mut sketch = drawn(&[Tool::Line]);
        let ellipse = Ellipse { center: DVec2::new(4.0, 0.0), radii: DVec2::new(4.0, 2.0), angle: 0.0 };
        sketch.curves.push(Curve::new("Arc1", Shape::EllipticArc { ellipse, start: DVec2::ZERO, end: DVec2::X * 8.0 }));
        set(&mut sketch, "Arc1/radius", 5.0);
        assert_eq!(ends(&sketch.curves[0].shape), [DVec2::NEG_X, DVec2::X * 9.0]);
        set(&mut sketch, "Line1/y2", 10.0);
        let Shape::EllipticArc { ellipse, end, .. } = sketch.curves[1].shape else { panic!() };
        assert_eq!((end, ellipse.angle), (DVec2::new(9.0, 10.0), 45.0));
        assert!(ellipse.at(0.0).distance(end) < 1e-8);
    }
}
