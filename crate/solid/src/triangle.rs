//! Small questions about segments and triangles.

use glam::{DVec2, DVec3};

use super::tolerance::ROUGHLY_PARALLEL;

pub(super) type Triangle = [DVec3; 3];

/// The normal, as long as twice the area.
pub(super) fn area_vector([a, b, c]: Triangle) -> DVec3 {
    (b - a).cross(c - a)
}

pub(super) fn centroid([a, b, c]: Triangle) -> DVec3 {
    (a + b + c) / 3.0
}

pub(super) fn side_midpoints([a, b, c]: Triangle) -> Triangle {
    [a.midpoint(b), b.midpoint(c), c.midpoint(a)]
}

/// Whether the height over the longest side is at most `width`.
pub(super) fn is_thin(triangle @ [a, b, c]: Triangle, width: f64) -> bool {
    let longest = DVec3::new(a.distance_squared(b), b.distance_squared(c), c.distance_squared(a)).max_element();
    area_vector(triangle).length_squared() <= width * width * longest
}

pub(super) fn nearest_on_segment(from: DVec3, to: DVec3, point: DVec3) -> DVec3 {
    let share = (point - from).dot(to - from) / from.distance_squared(to);
    if share > 0.0 { from.lerp(to, share.min(1.0)) } else { from }
}

pub(super) fn nearest_on_triangle(triangle @ [a, b, c]: Triangle, point: DVec3) -> DVec3 {
    let (normal, sides) = (area_vector(triangle), [(a, b), (b, c), (c, a)]);
    if sides.iter().all(|&(from, to)| (to - from).cross(point - from).dot(normal) > 0.0) {
        return point - (point - a).project_onto(normal);
    }
    nearest(sides.map(|(from, to)| nearest_on_segment(from, to, point)), point).unwrap_or(a)
}

/// Where a segment meets a triangle more than `inset` within its border, if its ends are more than `gap` off it on
/// either side.
pub(super) fn piercing([from, to]: [DVec3; 2], triangle @ [a, b, c]: Triangle, gap: f64, inset: f64) -> Option<DVec3> {
    let normal = area_vector(triangle).normalize_or_zero();
    let [above, below] = [from, to].map(|end| (end - a).dot(normal));
    if above.min(below) > -gap || above.max(below) < gap || is_thin(triangle, gap) {
        return None;
    }
    let point = from.lerp(to, above / (above - below));
    let is_within = |(from, to): (DVec3, DVec3)| (to - from).normalize().cross(point - from).dot(normal) > inset;
    [(a, b), (b, c), (c, a)].into_iter().all(is_within).then_some(point)
}

/// The first of the candidates that are nearest to `point`.
pub(super) fn nearest(candidates: impl IntoIterator<Item = DVec3>, point: DVec3) -> Option<DVec3> {
    candidates.into_iter().min_by(|a, b| a.distance_squared(point).total_cmp(&b.distance_squared(point)))
}

/// Whether two triangles that face much the same way overlap by more than `width`, seen along the first one's normal.
pub(super) fn overlap(first: Triangle, second: Triangle, width: f64) -> bool {
    let normal = area_vector(first).normalize_or_zero();
    if normal.dot(area_vector(second).normalize_or_zero()) < ROUGHLY_PARALLEL {
        return false;
    }
    let (u, v) = normal.any_orthonormal_pair();
    let [first, second] = [first, second].map(|t| t.map(|p| DVec2::new(p.dot(u), p.dot(v))));
    // Convex figures are apart exactly when the line of some side separates them.
    let separates = |own: [DVec2; 3], other: [DVec2; 3]| {
        (0..3).any(|side| {
            let inward = (own[(side + 1) % 3] - own[side]).perp().normalize_or_zero();
            other.iter().all(|&corner| (corner - own[side]).dot(inward) <= width)
        })
    };
    !separates(first, second) && !separates(second, first)
}
