//! The way that a sweep takes: a chain of curves in space.

use glam::{DAffine3, DVec3};

use super::curve::{Curve, CurveError, contours};
use super::frame::Axis;
use super::tolerance::ROUNDING;
use super::tool::Motion;
use super::trace::{Piece, breadth};

#[derive(Clone, Debug)]
pub struct Path {
    pub(super) courses: Vec<Course>,
    pub(super) closed: bool,
    /// It lies in the plane of its frame.
    pub(super) flat: bool,
}

/// A smooth part of a path.
#[derive(Clone, Debug)]
pub(super) struct Course {
    /// The index of its curve in the sketch, or of its edge.
    pub curve: usize,
    pub ends: [DVec3; 2],
    /// What takes its start to its end.
    pub motion: Motion,
}

impl Path {
    /// The single contour of a sketch.
    pub fn new(curves: &[Curve]) -> Result<Path, CurveError> {
        let contours = contours(curves)?;
        if let Some(second) = contours.get(1) {
            return Err(CurveError::Apart(second.0[0].curve));
        }
        let mut courses = Vec::new();
        for span in &contours[0].0 {
            let ends = [span.start, span.end].map(|end| end.extend(0.0));
            let motion = match (&span.free, span.turn) {
                (Some(piece), _) => {
                    courses.extend(Course::along(span.curve, piece));
                    continue;
                }
                (None, None) => Motion::Shift(ends[1] - ends[0]),
                (None, Some((centre, angle))) => {
                    Motion::Turn(Axis { origin: centre.extend(0.0), direction: DVec3::Z * angle.signum() }, angle.abs())
                }
            };
            courses.push(Course { curve: span.curve, ends, motion });
        }
        Ok(Path { courses, closed: contours[0].is_closed(), flat: true })
    }

    /// Joins courses, in any order and direction, by ends that are within `gap`.
    pub(super) fn chained(mut loose: Vec<Course>, gap: f64) -> Result<Path, CurveError> {
        if loose.is_empty() {
            return Err(CurveError::Empty);
        }
        let mut courses = vec![loose.remove(0)];
        for _ in 0..2 {
            loop {
                let end = courses[courses.len() - 1].ends[1];
                let meets = |course: &Course| course.ends.iter().any(|own| own.distance(end) <= gap);
                let Some(index) = loose.iter().position(meets) else { break };
                let next = loose.remove(index);
                courses.push(if next.ends[0].distance(end) <= gap { next } else { next.reversed() });
            }
            courses = courses.iter().rev().map(Course::reversed).collect();
        }
        if let Some(apart) = loose.first() {
            return Err(CurveError::Apart(apart.curve));
        }
        let closed = courses[0].ends[0].distance(courses[courses.len() - 1].ends[1]) <= gap;
        Ok(Path { courses, closed, flat: false })
    }
}

impl Course {
    /// One for each part between kinks.
    pub fn along(curve: usize, piece: &Piece) -> impl Iterator<Item = Course> + use<> {
        piece.smooth_pieces().into_iter().map(move |piece| {
            let ends = [0.0, 1.0].map(|share| piece.jet(share)[0]);
            let points: Vec<DVec3> = (0..=16).map(|step| piece.jet(f64::from(step) / 16.0)[0]).collect();
            let plain = Motion::through(&points, ROUNDING * breadth(&points));
            let straight = plain.filter(|it| matches!(it, Motion::Shift(_)));
            Course { curve, ends, motion: straight.unwrap_or_else(|| Motion::follow(piece)) }
        })
    }

    pub fn reversed(&self) -> Course {
        Course { ends: [self.ends[1], self.ends[0]], motion: self.motion.reversed(), ..*self }
    }

    pub fn moved(&self, map: &DAffine3) -> Course {
        Course { ends: self.ends.map(|end| map.transform_point3(end)), motion: self.motion.moved(map), ..*self }
    }

    pub fn at(&self, share: f64) -> DVec3 {
        self.motion.part(share).transform_point3(self.ends[0])
    }

    pub fn tangent(&self, share: f64) -> DVec3 {
        self.motion.velocity(share, self.at(share)).normalize()
    }

    /// The share of the way at which it comes nearest to a point.
    pub fn share_beside(&self, point: DVec3) -> f64 {
        let share = match &self.motion {
            Motion::Shift(shift) => (point - self.ends[0]).dot(*shift) / shift.length_squared(),
            Motion::Turn(axis, angle) => 0.5 + axis.angle_between(self.at(0.5), point) / angle,
            Motion::Follow(spine) => spine.piece.share(spine.piece.trace.nearest(point)),
        };
        share.clamp(0.0, 1.0)
    }
}
