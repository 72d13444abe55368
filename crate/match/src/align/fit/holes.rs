//! Pairs the faces of two holes by the parts that they play.

use namesake_model::history::HoleShape;

use super::{Fit, primed};
use crate::{NEW, OLD};

impl Fit {
    /// A hole's faces are numbered from its mouth down, so a number means something else in each kind of hole.
    pub(super) fn of_holes(shapes: [HoleShape; 2]) -> Fit {
        // The wall at the mouth, the shoulder, the bore and the floor.
        let parts = |shape, other| match (shape, other) {
            (HoleShape::Simple { radius, .. }, HoleShape::Counterbored { upper_radius, lower_radius, .. })
                if radius == upper_radius && radius != lower_radius =>
            {
                ["Side", "Bottom", "", ""]
            }
            (HoleShape::Simple { .. }, _) => ["", "", "Side", "Bottom"],
            (HoleShape::Counterbored { .. }, _) => ["Line1", "Line2", "Line3", "Line4"],
            (HoleShape::Countersunk { .. }, _) => ["Line1", "", "Line2", "Line3"],
        };
        let (old, mut fit) = (parts(shapes[OLD], shapes[NEW]), Fit::default());
        for (was, is) in old.into_iter().zip(parts(shapes[NEW], shapes[OLD])).filter(|(was, is)| was != is) {
            match (was, is) {
                (_, "") => {}
                ("", _) => _ = fit.by_name.curves[NEW].insert(is.into(), primed(is)),
                _ => _ = fit.by_name.curves[NEW].insert(is.into(), was.into()),
            }
        }
        fit
    }
}
