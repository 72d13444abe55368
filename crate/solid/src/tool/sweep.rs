//! The legs of a sweep: the profile keeps its angle to the path, and turns with it at each corner.

use glam::{DAffine3, DVec3};

use super::carry::{Leg, Passage};
use super::motion::least_turn;
use crate::SolidError;
use crate::facets::Facets;
use crate::frame::{Frame, Range};
use crate::path::{Course, Path};
use crate::profile::Profile;
use crate::tolerance::{PARALLEL, ROUNDING, TOO_SHALLOW};

/// The path lies in `plane`, which may be left-handed.
pub(super) fn passage(profile: &Profile, mut frame: Frame, path: &Path, plane: Frame) -> Result<Passage, SolidError> {
    let points = profile.spans().flat_map(|span| [span.start, span.at(0.5)]);
    let range = Range::of(points.map(|point| frame.on_plane(point)));
    let mut centre = range.centre();
    if path.flat {
        centre = plane.on_plane(plane.local_point(centre).truncate());
    }
    let mut courses: Vec<Course> = path.courses.iter().map(|course| course.moved(&plane.placement())).collect();
    let beside = |course: &Course| course.at(course.share_beside(centre));
    let gap = |course: &Course| beside(course).distance(centre);
    let nearest =
        |courses: &[Course]| (0..courses.len()).min_by(|&a, &b| gap(&courses[a]).total_cmp(&gap(&courses[b])));
    let height = |point: DVec3| frame.local_point(point).z.abs();
    let remoteness = |point: DVec3| height(point) + point.distance(centre);
    if path.closed {
        // A closed path has no start of its own: take the course beside the profile.
        let first = nearest(&courses).unwrap_or(0);
        courses.rotate_left(first);
    } else if remoteness(courses[courses.len() - 1].ends[1]) < remoteness(courses[0].ends[0]) * (1.0 - ROUNDING) {
        courses = courses.iter().rev().map(Course::reversed).collect();
    }
    // A profile that was drawn part of the way along slides back to the start.
    let (at, meets) = (nearest(&courses).unwrap_or(0), |point: DVec3| height(point) < TOO_SHALLOW * range.diagonal());
    if path.closed || (!meets(courses[0].ends[0]) && meets(beside(&courses[at]))) {
        let earlier = courses[..=at].windows(2).fold(DAffine3::IDENTITY, |way, two| onward(&two[0], &two[1]) * way);
        frame = frame.moved(&(courses[at].motion.part(courses[at].share_beside(centre)) * earlier).inverse());
    }

    let zero = Facets::zero(frame.z);
    let mut legs: Vec<Leg> = Vec::new();
    for (course, next) in courses.iter().zip(courses.iter().cycle().skip(1)) {
        legs.push(Leg { frame, motion: course.motion.clone(), group: course.curve });
        frame = frame.moved(&onward(course, next));
    }
    if path.closed && frame.x.distance(legs[0].frame.x).max(frame.y.distance(legs[0].frame.y)) > PARALLEL {
        return Err(SolidError::ComesBackTwisted);
    }
    Ok(Passage { legs, closed: path.closed, swap_caps: false, zero })
}

/// The motion along a course, and round the corner to the next.
fn onward(course: &Course, next: &Course) -> DAffine3 {
    let (turn, pivot) = (least_turn(course.tangent(1.0), next.tangent(0.0)), course.ends[1]);
    DAffine3::from_rotation_translation(turn, pivot - turn * pivot) * course.motion.part(1.0)
}
