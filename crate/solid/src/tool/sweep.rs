//! The legs of a sweep: the profile keeps its angle to the path, and turns with it at each corner.

use glam::{DAffine3, DVec3};

use super::carry::{Leg, Passage};
use super::motion::least_turn;
use crate::SolidError;
use crate::facets::Facets;
use crate::frame::{Frame, Range};
use crate::path::{Course, Path};
use crate::profile::Profile;
use crate::tolerance::{PARALLEL, ROUNDING};

/// The path lies in `plane`, which may be left-handed.
pub(super) fn passage(profile: &Profile, mut frame: Frame, path: &Path, plane: Frame) -> Result<Passage, SolidError> {
    let points = profile.spans().flat_map(|span| [span.start, span.at(0.5)]);
    let mut centre = Range::of(points.map(|point| frame.on_plane(point))).centre();
    if path.flat {
        centre = plane.on_plane(plane.local_point(centre).truncate());
    }
    let mut courses: Vec<Course> = path.courses.iter().map(|course| course.moved(&plane.placement())).collect();
    if path.closed {
        // A closed path has no start of its own: take the course beside the profile, and slide the profile back on it.
        let gap = |course: &Course| course.at(course.share_beside(centre)).distance(centre);
        let nearest = (0..courses.len()).min_by(|&a, &b| gap(&courses[a]).total_cmp(&gap(&courses[b])));
        courses.rotate_left(nearest.unwrap_or(0));
        frame = frame.moved(&courses[0].motion.part(courses[0].share_beside(centre)).inverse());
    } else {
        let height = |point: DVec3| frame.local_point(point).z.abs() + point.distance(centre);
        if height(courses[courses.len() - 1].ends[1]) < height(courses[0].ends[0]) * (1.0 - ROUNDING) {
            courses = courses.iter().rev().map(Course::reversed).collect();
        }
    }

    let zero = Facets::zero(frame.z);
    let mut legs: Vec<Leg> = Vec::new();
    for (course, next) in courses.iter().zip(courses.iter().cycle().skip(1)) {
        legs.push(Leg { frame, motion: course.motion.clone(), group: course.curve });
        let (turn, pivot) = (least_turn(course.tangent(1.0), next.tangent(0.0)), course.ends[1]);
        frame =
            frame.moved(&(DAffine3::from_rotation_translation(turn, pivot - turn * pivot) * course.motion.part(1.0)));
    }
    if path.closed && frame.x.distance(legs[0].frame.x).max(frame.y.distance(legs[0].frame.y)) > PARALLEL {
        return Err(SolidError::ComesBackTwisted);
    }
    Ok(Passage { legs, closed: path.closed, swap_caps: false, zero })
}
