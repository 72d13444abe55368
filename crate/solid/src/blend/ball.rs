//! Places a ball so that it touches two supports.
//!
//! The unknowns are the two touches, and not the centre. A ball that is larger than the rounded corner which it rolls
//! in has no centre at the right distance from it, but it still touches it, with its centre past the axis.

use glam::{DMat4, DVec3, DVec4};

use super::support::{Support, Touch};
use crate::Axis;
use crate::tolerance::{BALL_DAMPING, BALL_LEAP, BALL_STEP, INNER_CONVERGED, SLOPES_HOLD};

pub(super) struct Ball<'a> {
    pub supports: &'a [Support; 2],
    pub radius: f64,
    pub tolerance: f64,
}

/// How far a ball has rolled.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// The plane of its centre and its touches holds this point.
    Through(DVec3),
    /// Its centre is level with the origin of this line.
    Abreast(Axis),
}

impl Ball<'_> {
    pub fn centre(&self, touch: Touch) -> DVec3 {
        touch.point - touch.normal * self.radius
    }

    /// The touches of the ball at a place, by Newton's method from a guess.
    pub fn at(&self, place: Place, mut touches: [Touch; 2]) -> Option<[Touch; 2]> {
        let (mut miss, mut known) = (self.miss(touches, place), None);
        for _ in 0..20 {
            if miss.length() < INNER_CONVERGED * self.tolerance {
                break;
            }
            let is_fresh = known.is_none();
            let (ways, inverse) = known.or_else(|| self.slopes(touches, place, miss))?;
            let step = (inverse * -miss).clamp_length_max(BALL_LEAP * self.radius);
            let next = [
                self.shifted(0, touches[0], ways[0][0] * step.x + ways[0][1] * step.y)?,
                self.shifted(1, touches[1], ways[1][0] * step.z + ways[1][1] * step.w)?,
            ];
            let next_miss = self.miss(next, place);
            known = (next_miss.length() < SLOPES_HOLD * miss.length()).then_some((ways, inverse));
            if is_fresh && miss.length() < self.tolerance && 2.0 * next_miss.length() > miss.length() {
                break;
            }
            (touches, miss) = (next, next_miss);
        }
        (miss.length() < self.tolerance).then_some(touches)
    }

    /// Two ways in which each touch can move, and the matrix that turns a change of the miss into steps along them.
    fn slopes(&self, touches: [Touch; 2], place: Place, miss: DVec4) -> Option<([[DVec3; 2]; 2], DMat4)> {
        let ways = touches.map(|touch| <[DVec3; 2]>::from(touch.normal.any_orthonormal_pair()));
        let (nudge, mut slopes) = (BALL_STEP * self.radius, DMat4::ZERO);
        for (side, way) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let mut nudged = touches;
            nudged[side] = self.shifted(side, touches[side], ways[side][way] * nudge)?;
            *slopes.col_mut(2 * side + way) = (self.miss(nudged, place) - miss) / nudge;
        }
        // Least squares, since a ball that just fits a round face touches it along a whole arc.
        let square = slopes.transpose() * slopes + DMat4::IDENTITY * BALL_DAMPING;
        Some((ways, square.inverse() * slopes.transpose()))
    }

    fn shifted(&self, side: usize, touch: Touch, by: DVec3) -> Option<Touch> {
        self.supports[side].touch(touch.point + by, self.centre(touch), self.tolerance)
    }

    /// How far apart the centres of the two touches are, and how far the ball is from its place.
    fn miss(&self, [first, second]: [Touch; 2], place: Place) -> DVec4 {
        let centres = [self.centre(first), self.centre(second)];
        (centres[0] - centres[1]).extend(match place {
            Place::Through(point) => {
                (point - first.point.midpoint(second.point)).dot(first.normal.cross(second.normal).normalize_or_zero())
            }
            Place::Abreast(Axis { origin, direction }) => (centres[0].midpoint(centres[1]) - origin).dot(direction),
        })
    }
}
