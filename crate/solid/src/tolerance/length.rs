//! Lengths in a part. All follow from the part's size, so a scaled part gets the same answers.

use crate::Solid;

/// A share of the part's size: the *tolerance*. Points that are closer are one point. It allows for files that round
/// their numbers.
pub(crate) const SAME_PLACE: f64 = 1e-6;

/// In tolerances. A point may be a tolerance off each of its carriers, and more off the place where they meet. So two
/// results that were found apart agree only within this, and a gap must be this wide to be sure.
pub(crate) const MARGIN: f64 = 10.0;

/// In tolerances. A detail must be well clear of the [`MARGIN`] on both its sides.
pub(crate) const LEAST_DETAIL: f64 = 100.0;

impl Solid {
    /// Points closer than this are the same point.
    pub fn tolerance(&self) -> f64 {
        SAME_PLACE * self.size
    }

    /// Ten tolerances: how far two lengths or places may differ that should be equal, but were found apart.
    pub fn margin(&self) -> f64 {
        MARGIN * self.tolerance()
    }

    /// A hundred tolerances: the least length that can be meant as a detail of the part. No blend is smaller.
    pub fn least_detail(&self) -> f64 {
        LEAST_DETAIL * self.tolerance()
    }
}
