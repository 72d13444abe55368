//! Makes the same solid in another way.

use std::f64::consts::{FRAC_PI_2, PI};

use fastrand::Rng;
use glam::{DAffine2, DVec2};
use namesake_model::history::{Curve, Extent, FeatureKind, Frame, History, Shape, Sketch};
use namesake_model::replay::Replay;
use namesake_solid::angles;

use super::points_of;

/// Changes one feature, if the one that it draws allows that, and says how. `old` has the same features.
pub fn remodel(history: &mut History, old: &Replay, rng: &mut Rng) -> Option<String> {
    let step = rng.usize(..history.features.len());
    let name = history.features[step].name.clone();
    let users = history.features.iter().filter(|it| it.selections().any(|it| it.entity == name));
    let is_extruded = users.clone().all(|it| matches!(&it.kind, FeatureKind::Extrude(it) if it.slant == DVec2::ZERO));
    let is_guide = users.clone().any(|it| matches!(it.kind, FeatureKind::Sweep(_) | FeatureKind::Loft(_)));
    let how = match (&mut history.features[step].kind, rng.usize(..4)) {
        (FeatureKind::Sketch(_), _) if is_guide => return None,
        (FeatureKind::Sketch(sketch), 0) => redraw(sketch, rng),
        (FeatureKind::Sketch(sketch), 1) => split(sketch, rng)?,
        (FeatureKind::Sketch(sketch), _) if is_extruded && sketch.frame == frame_at(old, step) => {
            reframe(sketch, old.steps()[step].frame?, rng)
        }
        (FeatureKind::Extrude(it), 0) if it.stop.is_none() && it.end == Extent::NONE && !it.start.through_all => {
            (it.start.depth, it.flip) = (-it.start.depth, !it.flip);
            "negated"
        }
        (FeatureKind::Extrude(it), _) if it.stop.is_none() => {
            (it.start, it.end, it.flip) = (it.end, it.start, !it.flip);
            it.taper.reverse();
            "flipped"
        }
        (FeatureKind::Revolve(it), _) => {
            (it.start_angle, it.end_angle, it.flip) = (it.end_angle, it.start_angle, !it.flip);
            "flipped"
        }
        (FeatureKind::RectangularPattern(it), 0) => {
            (it.column_direction, it.column_spacing) = (-it.column_direction, -it.column_spacing);
            "negated"
        }
        (FeatureKind::RectangularPattern(it), _) => {
            std::mem::swap(&mut it.column_edge, &mut it.row_edge);
            (it.column_direction, it.row_direction) = (it.row_direction, it.column_direction);
            (it.columns, it.rows, it.column_spacing, it.row_spacing) =
                (it.rows, it.columns, it.row_spacing, it.column_spacing);
            "transposed"
        }
        (FeatureKind::CircularPattern(it), _) if it.step * f64::from(it.count) == 360.0 => {
            it.axis = -it.axis;
            "reversed"
        }
        _ => return None,
    };
    Some(format!("{name} {how}"))
}

fn frame_at(replay: &Replay, step: usize) -> Option<Frame> {
    let FeatureKind::Sketch(sketch) = &replay.history().features[step].kind else { return None };
    sketch.frame.clone()
}

/// Draws the curves in another order and direction, and numbers them as they are drawn.
fn redraw(sketch: &mut Sketch, rng: &mut Rng) -> &'static str {
    let mut drawn: Vec<&mut Curve> =
        sketch.curves.iter_mut().filter(|it| !matches!(it.shape, Shape::Centerline { .. })).collect();
    let mut shapes: Vec<Shape> = drawn.iter().map(|it| it.shape.clone()).collect();
    shapes.rotate_left(rng.usize(..drawn.len().max(1)));
    if rng.bool() {
        shapes.reverse();
        for shape in &mut shapes {
            if let Shape::Line { start, end } = shape {
                std::mem::swap(start, end);
            }
        }
    }
    drawn.iter_mut().zip(shapes).for_each(|(curve, shape)| curve.shape = shape);
    "redrawn"
}

/// Cuts a line or a circle in two.
fn split(sketch: &mut Sketch, rng: &mut Rng) -> Option<&'static str> {
    let at = rng.usize(..sketch.curves.len().max(1));
    let halves = match sketch.curves.get(at)?.shape {
        Shape::Line { start, end } => {
            let middle = start.midpoint(end);
            [Shape::Line { start, end: middle }, Shape::Line { start: middle, end }]
        }
        Shape::Circle { center, radius } => {
            let [a, b] = [radius, -radius].map(|it| center + it * DVec2::X);
            [(a, b), (b, a)].map(|(start, end)| Shape::Arc { center, start, end, marked_cw: false })
        }
        _ => return None,
    };
    sketch.curves[at].shape = halves[0].clone();
    sketch.curves.insert(at + 1, Curve::new(format!("Half{}", sketch.curves.len()), halves[1].clone()));
    Some("split")
}

/// Turns and shifts the frame in its plane, and the curves the other way.
fn reframe(sketch: &mut Sketch, frame: namesake_solid::Frame, rng: &mut Rng) -> &'static str {
    let square = [(FRAC_PI_2, DVec2::Y), (PI, DVec2::NEG_X)];
    let free = rng.bool().then(|| rng.f64() * 6.0).map(|turn| (turn, angles::direction(turn)));
    let (turn, x) = free.unwrap_or_else(|| square[rng.usize(..2)]);
    let origin = DVec2::new(rng.i32(-5..5).into(), rng.i32(-5..5).into());
    let [first, second] = [x, x.perp()].map(|it| frame.direction(it.extend(0.0)));
    sketch.frame = Some(Frame::new(frame.on_plane(origin), first, second));
    let back = DAffine2::from_cols(x, x.perp(), origin).inverse();
    for curve in &mut sketch.curves {
        if let Shape::Ellipse(ellipse) | Shape::EllipticArc { ellipse, .. } = &mut curve.shape {
            ellipse.angle -= turn.to_degrees();
        }
        let points = points_of(&mut curve.shape);
        points.into_iter().for_each(|point| *point = back.transform_point2(*point));
    }
    "reframed"
}
