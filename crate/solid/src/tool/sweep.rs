//! The legs of a sweep: the profile keeps its angle to the path, and turns with it at each corner.

use glam::{DAffine3, DVec2};

use super::carry::{Leg, Motion, Passage};
use crate::curve::Span;
use crate::facets::Facets;
use crate::frame::{Axis, Frame, Range};
use crate::profile::{Path, Profile};
use crate::{SolidError, angles};

pub(super) fn passage(profile: &Profile, mut frame: Frame, path: &Path, plane: Frame) -> Result<Passage, SolidError> {
    let points = profile.spans().flat_map(|span| [span.start, span.at(0.5)]);
    let centre = plane.local_point(Range::of(points.map(|point| frame.on_plane(point))).centre()).truncate();
    let mut chain = path.0.clone();
    let closed = chain.is_closed();
    let upright = |point: DVec2| Axis { origin: plane.on_plane(point), direction: plane.z };
    let motion = |span: &Span| match span.turn {
        None => Motion::Shift(plane.direction((span.end - span.start).extend(0.0))),
        Some((centre, angle)) => {
            Motion::Turn(Axis { direction: plane.z * angle.signum(), ..upright(centre) }, angle.abs())
        }
    };
    if closed {
        // A closed path has no start of its own: take the span beside the profile, and slide the profile back on it.
        let gap = |span: &Span| span.at(share_beside(span, centre)).distance(centre);
        let nearest = (0..chain.0.len()).min_by(|&a, &b| gap(&chain.0[a]).total_cmp(&gap(&chain.0[b])));
        chain.0.rotate_left(nearest.unwrap_or(0));
        frame = frame.moved(&motion(&chain.0[0]).part(-share_beside(&chain.0[0], centre)));
    } else {
        let height = |point: DVec2| frame.local_point(plane.on_plane(point)).z.abs() + point.distance(centre);
        if height(chain.0[chain.0.len() - 1].end) < height(chain.0[0].start) * (1.0 - 1e-9) {
            chain.reverse();
        }
    }

    let zero = Facets::zero(frame.z);
    let mut legs = Vec::new();
    for (span, next) in chain.0.iter().zip(chain.0.iter().cycle().skip(1)) {
        let leg = Leg { frame, motion: motion(span), group: span.curve };
        let corner: DAffine3 = upright(span.end).rotation(angles::turn(span.tangent(1.0), next.tangent(0.0)));
        frame = frame.moved(&(corner * leg.motion.part(1.0)));
        legs.push(leg);
    }
    Ok(Passage { legs, closed, swap_caps: false, zero })
}

/// The share of the span at which it comes nearest to a point.
fn share_beside(span: &Span, point: DVec2) -> f64 {
    let share = match span.turn {
        None => (point - span.start).dot(span.end - span.start) / span.start.distance_squared(span.end),
        Some((centre, angle)) => 0.5 + angles::turn(span.at(0.5) - centre, point - centre) / angle,
    };
    share.clamp(0.0, 1.0)
}
