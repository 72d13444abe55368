//! Gives a tool the body's own facets where both lie on one cylinder.
//!
//! Whole circles agree, since their corners lie on one grid. But an arc also has corners at its ends, and a fillet has
//! its own. Facets that differ would leave a wall or a crack of no thickness between the tool and the body.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};

use super::carry::Leg;
use super::motion::Motion;
use crate::curve::{Contour, Span};
use crate::tolerance::{PARALLEL, PAST_GRID, TANGENT};
use crate::{Axis, Facets, Range, Solid, Surface};

/// The angles at which a body's facets have corners on some cylinders about one axis.
pub(super) struct Marks {
    /// In order, from 0 to a whole turn. There is at least one.
    angles: Vec<f64>,
    facets: Facets,
    /// The angle of the grid's first corner.
    phase: f64,
    /// Angles that are closer are one.
    gap: f64,
}

/// The part of a cylinder that a tool has.
#[derive(Clone, Copy)]
struct Band {
    radius: f64,
    /// Along the axis, the lesser first.
    heights: [f64; 2],
}

impl Band {
    fn new(axis: &Axis, [from, to]: [DVec3; 2]) -> Band {
        let [a, b] = [axis.height(from), axis.height(to)];
        Band { radius: axis.radial(from).length(), heights: [a.min(b), a.max(b)] }
    }

    /// The corners of the body's faces that lie on this cylinder, and reach this part of it.
    fn corners(self, axis: &Axis, body: &Solid) -> Vec<DVec3> {
        let (tolerance, mut corners) = (body.tolerance(), Vec::new());
        for face in body.faces() {
            let Surface::Cylinder { axis: own, radius } = body[face].carrier.surface else { continue };
            if (radius - self.radius).abs() > tolerance
                || own.direction.cross(axis.direction).length() > PARALLEL
                || axis.radial(own.origin).length() > tolerance
            {
                continue;
            }
            let points = || body.own_triangles(face).flat_map(|triangle| body.mesh.corners(triangle));
            if points().any(|point| axis.height(point) > self.heights[0] - tolerance)
                && points().any(|point| axis.height(point) < self.heights[1] + tolerance)
            {
                corners.extend(points().filter(|&point| body.is_corner(face, point)));
            }
        }
        // A loft's side ends on the circle of its section.
        let ends = self.heights.map(|height| axis.origin + axis.direction * height);
        for face in body.free_faces(Range::of(ends.into_iter().flat_map(|end| [end - self.radius, end + self.radius])))
        {
            let is_on = |point: &DVec3| {
                (axis.radial(*point).length() - self.radius).abs() < tolerance
                    && (self.heights[0] - tolerance..self.heights[1] + tolerance).contains(&axis.height(*point))
            };
            let points = body.own_triangles(face).flat_map(|triangle| body.mesh.corners(triangle));
            corners.extend(points.filter(is_on).filter(|&point| body.is_corner(face, point)));
        }
        corners
    }
}

impl Marks {
    /// Angles are taken from `start`. None if the body has no face on any of the bands.
    fn new(body: &Solid, axis: &Axis, start: DVec3, bands: impl Iterator<Item = Band>) -> Option<Marks> {
        let corners = bands.flat_map(|band| band.corners(axis, body));
        let mut angles: Vec<f64> = corners.map(|corner| axis.angle_between(start, corner)).collect();
        if angles.is_empty() {
            return None;
        }
        let (phase, gap) = (Facets::phase(axis, start), body.tolerance() / axis.radial(start).length());
        let grid = Marks { angles: Vec::new(), facets: body.facets, phase, gap };
        angles.iter_mut().for_each(|angle| *angle = grid.on_grid(*angle).unwrap_or(*angle).rem_euclid(TAU));
        angles.sort_by(f64::total_cmp);
        angles.dedup_by(|later, earlier| *later - *earlier < gap);
        Some(Marks { angles, ..grid })
    }

    /// The corner of the grid that is at this angle, if one is.
    fn on_grid(&self, angle: f64) -> Option<f64> {
        let step = self.facets.step();
        Some(self.phase + ((angle - self.phase) / step).round() * step).filter(|it| (it - angle).abs() < self.gap)
    }

    fn are_on_grid(&self) -> bool {
        self.angles.iter().all(|&angle| self.on_grid(angle).is_some())
    }

    /// The marks of this turn, and of those before and after it.
    fn repeated(&self) -> impl Iterator<Item = f64> {
        [-TAU, 0.0, TAU].into_iter().flat_map(|turn| self.angles.iter().map(move |angle| angle + turn))
    }

    /// The corners strictly between two angles: the marks, and the grid's where no facet joins two of them.
    pub fn between(&self, from: f64, to: f64) -> Vec<f64> {
        let (mut corners, mut last) = (Vec::new(), from);
        for next in self.repeated().filter(|&angle| from + self.gap < angle && angle < to - self.gap).chain([to]) {
            if next - last > PAST_GRID * self.facets.step() {
                corners.extend(self.facets.between(self.phase, last, next));
            }
            corners.push(next);
            last = next;
        }
        corners.pop();
        corners
    }

    /// The corners of a whole circle.
    pub fn around(&self) -> Vec<f64> {
        let first = self.angles[0];
        [vec![first], self.between(first, first + TAU)].concat()
    }

    /// The share of the radius at which the body's facet passes this angle. None if there is a corner, or no facet.
    fn depth(&self, angle: f64) -> Option<f64> {
        let before = self.repeated().take_while(|&mark| mark < angle + self.gap).last()?;
        let after = self.repeated().find(|&mark| mark > angle - self.gap)?;
        let half = (after - before) / 2.0;
        (0.0 < half && 2.0 * half <= PAST_GRID * self.facets.step())
            .then(|| libm::cos(half) / libm::cos(angle - before - half))
    }
}

/// An arc or circle in facets.
struct Faceted {
    /// Without its end.
    corners: Vec<DVec2>,
    /// The points of the body's facets under its start and its end, where it must step down to them.
    feet: [Option<DVec2>; 2],
}

impl Leg {
    /// The marks of a revolution, with angles from `start`. None if the grid will do.
    pub fn marks(&self, spans: &[&Span], start: DVec3, body: &Solid) -> Option<Marks> {
        let Motion::Turn(axis, _) = self.motion else { return None };
        let lines = spans.iter().filter(|span| span.is_line());
        let ends = lines.map(|span| [span.start, span.end].map(|point| self.frame.on_plane(point)));
        let upright = ends.filter(|[from, to]| axis.radial(*from).distance(axis.radial(*to)) < body.tolerance());
        Marks::new(body, &axis, start, upright.map(|ends| Band::new(&axis, ends))).filter(|it| !it.are_on_grid())
    }

    /// For each span of a closed contour, the corners of the facets that it sweeps, without its end.
    pub fn corners(&self, contour: &Contour, zero: DVec2, body: &Solid) -> Vec<Vec<DVec2>> {
        let plain = |span: &Span| Faceted { corners: span.corners(body.facets, zero), feet: [None; 2] };
        let spans = &contour.0;
        let mut all: Vec<Faceted> =
            spans.iter().map(|span| self.conformed(span, body).unwrap_or_else(|| plain(span))).collect();
        for before in 0..spans.len() {
            // The step from a foot up to the joint counts as the neighbour's. On the carriers it has no size. A
            // neighbour that heads into the cylinder would cross it, and gets none.
            let after = (before + 1) % spans.len();
            let joint = spans[after].start;
            let stays_out = |foot: DVec2, heading: DVec2| (joint - foot).normalize_or_zero().dot(heading) > -TANGENT;
            match (all[before].feet[1], all[after].feet[0]) {
                (Some(foot), None) if stays_out(foot, spans[after].tangent(0.0)) => all[after].corners.insert(0, foot),
                (None, Some(foot)) if stays_out(foot, -spans[before].tangent(1.0)) => {
                    all[before].corners.push(joint);
                    all[after].corners[0] = foot;
                }
                (Some(foot), Some(same)) if foot.distance(same) < body.tolerance() => all[after].corners[0] = foot,
                _ => {}
            }
        }
        all.into_iter().map(|it| it.corners).collect()
    }

    /// The corners of the facets that one span sweeps, without its end.
    pub fn faceted(&self, span: &Span, zero: DVec2, body: &Solid) -> Vec<DVec2> {
        self.conformed(span, body).map_or_else(|| span.corners(body.facets, zero), |it| it.corners)
    }

    /// An extruded curve with the body's facets. None if the grid will do.
    fn conformed(&self, span: &Span, body: &Solid) -> Option<Faceted> {
        if span.free.is_some() {
            return self.adopted(span, body).map(|(corners, feet)| Faceted { corners, feet });
        }
        let (&Motion::Shift(shift), Some((centre, angle))) = (&self.motion, span.turn) else { return None };
        (shift.normalize().cross(self.frame.z).length() < PARALLEL).then_some(())?;
        let axis = Axis { origin: self.frame.on_plane(centre), direction: self.frame.z * angle.signum() };
        let start = self.frame.on_plane(span.start);
        let marks = Marks::new(body, &axis, start, [Band::new(&axis, [start, start + shift])].into_iter())?;
        let at = |turned: f64| span.at(turned / angle.abs());
        if span.is_closed() {
            let corners = (!marks.are_on_grid()).then(|| marks.around().into_iter().map(at).collect())?;
            return Some(Faceted { corners, feet: [None; 2] });
        }
        let inner = Some(marks.between(0.0, angle.abs())).filter(|inner| !inner.is_empty())?;
        let corners = [span.start].into_iter().chain(inner.into_iter().map(at)).collect();
        // An arc's end lies outside the body's facet. A tool that is inside the cylinder then covers that facet, but
        // one that is outside would not reach it.
        let foot = |turned: f64| Some(centre.lerp(at(turned), marks.depth(turned).filter(|_| angle < 0.0)?));
        Some(Faceted { corners, feet: [foot(0.0), foot(angle.abs())] })
    }
}
