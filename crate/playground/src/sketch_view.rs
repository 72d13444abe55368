//! A sketch, flat, over the edges of the part as it stands before the sketch.

use std::f64::consts::PI;

use glam::DVec2;
use namesake_model::history::{FeatureKind, Shape};
use namesake_model::replay::Replay;
use namesake_solid::{Range, angles};

use super::number::round_up;
use super::scene::{CurveView, SketchView};
use super::sketching::{contours, ends, handles, turn};

/// A backdrop of more edges would be slow to draw, and no clearer.
const BACKDROP_EDGES: usize = 3000;
/// Leaves room to draw around what is there.
const MARGIN: f64 = 1.35;

fn pair(point: DVec2) -> String {
    format!("{},{}", point.x as f32, point.y as f32)
}

/// A curve's SVG path, its middle, and how far it can reach from that.
fn trace(shape: &Shape) -> (String, DVec2, f64) {
    let arc =
        |radius: f64, long: bool, to| format!("A{} 0 {} 1 {}", pair(DVec2::splat(radius)), u8::from(long), pair(to));
    match *shape {
        Shape::Line { start, end } | Shape::Centerline { start, end } => {
            (format!("M{}L{}", pair(start), pair(end)), start.midpoint(end), 0.0)
        }
        Shape::Circle { center, radius } => {
            let (top, bottom) = (center + radius * DVec2::Y, center - radius * DVec2::Y);
            (format!("M{}{}{}", pair(top), arc(radius, false, bottom), arc(radius, false, top)), top, radius)
        }
        Shape::Arc { center, start, end, .. } => {
            let angle = turn(center, start, end);
            let middle = center + angles::direction(angle / 2.0).rotate(start - center);
            (format!("M{}{}", pair(start), arc(center.distance(start), angle > PI, end)), middle, 0.0)
        }
        Shape::Point(at) => (format!("M{}h0", pair(at)), at, 0.0),
        Shape::Ellipse(_) | Shape::EllipticArc { .. } | Shape::Spline(_) => {
            let points = shape.points();
            let path = points.iter().map(|&point| pair(point)).collect::<Vec<_>>().join("L");
            (format!("M{path}"), points[points.len() / 2], 0.0)
        }
    }
}

/// None unless the feature is a sketch.
pub fn sketch_view(replay: &Replay, feature: &str) -> Option<SketchView> {
    let step = replay.position(feature)?;
    let FeatureKind::Sketch(sketch) = &replay.history().features[step].kind else { return None };
    let (mut seen, mut backdrop) = (Vec::new(), String::new());
    if let Some(frame) = replay.steps()[step].frame {
        let model = replay.model_at(step);
        // A sketch that went with a mirrored face is seen from behind.
        let hand = DVec2::new(1.0, if replay.steps()[step].mirrored { -1.0 } else { 1.0 });
        for edge in model.solid().edges().take(BACKDROP_EDGES) {
            let points: Vec<_> =
                model.solid().polyline(edge).map(|point| frame.local_point(point).truncate() * hand).collect();
            backdrop += &format!("M{}", points.iter().map(|&point| pair(point)).collect::<Vec<_>>().join("L"));
            seen.extend(points);
        }
    }

    let mut curves = Vec::new();
    for curve in &sketch.curves {
        let ((path, middle, reach), [start, end]) = (trace(&curve.shape), ends(&curve.shape));
        seen.extend([start - reach, end + reach, middle]);
        let shared = start == end || sketch.curves.iter().any(|other| ends(&other.shape)[0] == end);
        let mut handles = handles(&curve.shape);
        if !curve.shape.is_plain() {
            seen.extend(curve.shape.points().iter().chain(&handles));
        }
        if shared && handles.last() == Some(&end) && handles.len() > 1 {
            handles.pop();
        }
        curves.push(CurveView {
            name: curve.name.clone(),
            path,
            centerline: matches!(curve.shape, Shape::Centerline { .. }),
            middle: middle.into(),
            handles: handles.into_iter().map(Into::into).collect(),
            chain: Vec::new(),
        });
    }
    for contour in contours(sketch) {
        curves[contour[0]].chain = contour.iter().map(|&index| sketch.curves[index].name.clone()).collect();
    }

    let mut range = Range::of(seen.iter().map(|point| point.extend(0.0)));
    if range.diagonal() < 1e-9 {
        range = Range::of([-50.0, 50.0].map(|reach| DVec2::splat(reach).extend(0.0)));
    }
    let size = (range.max - range.min).truncate().max(DVec2::splat(range.diagonal() / 4.0)) * MARGIN;
    let grid = round_up(size.max_element() / 120.0);
    let centre = (range.centre().truncate() / grid).round() * grid;
    Some(SketchView { curves, backdrop, centre: centre.into(), size: size.into(), grid })
}
