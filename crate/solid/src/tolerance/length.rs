//! Lengths in a part and in a sketch. All follow from its size, so a scaled part gets the same answers.

use std::borrow::Cow;

use crate::Solid;

/// A share of the part's size: the *tolerance*. Points that are closer are one point. It allows for files that round
/// their numbers.
pub(crate) const SAME_PLACE: f64 = 1e-6;

/// A share of the part's size: the least to which the tolerance is tightened for a very small blend. It is forty hairs,
/// so the slivers that the hair leaves are still about a tolerance wide.
pub(crate) const FINEST_PLACE: f64 = 2e-8;

/// In tolerances. A departure that is smaller may be left out, and the result is still good to a tolerance.
pub(crate) const NEGLIGIBLE: f64 = 0.1;

/// In tolerances. A point may be a tolerance off each of its carriers, and more off the place where they meet. So two
/// results that were found apart agree only within this, and a gap must be this wide to be sure.
pub(crate) const MARGIN: f64 = 10.0;

/// In tolerances. A detail must be well clear of the [`MARGIN`] on both its sides.
pub(crate) const LEAST_DETAIL: f64 = 100.0;

/// In tolerances: the cell of the grid on which points are sorted. It is about the [`LEAST_DETAIL`], and no round
/// number, so that round coordinates do not fall on the border of two cells.
pub(crate) const SORTING_CELL: f64 = 97.3;

/// A share of the part's size: how far "through all" goes past the last corner. It is several times the sag of a facet.
pub(crate) const OVERSHOOT: f64 = 0.01;

/// A share of the way from a triangle's corner to its middle. A normal is taken there, since a cone has none at its tip.
pub(crate) const OFF_TIP: f64 = 1e-4;

/// A share of the sketch's size. Ends of curves that are closer are joined, since files round the ends of arcs.
pub(crate) const SKETCH_GAP: f64 = 2e-4;

/// A share of a curve's chord. It caps the [`SKETCH_GAP`], so that a short curve is neither closed nor bridged.
pub(crate) const CHORD_GAP: f64 = 0.25;

/// A share of an arc's radius: the most by which its ends may disagree on it. More is no rounding, but a wrong centre.
pub(crate) const LOPSIDED: f64 = 0.01;

impl Solid {
    /// Points closer than this are the same point.
    pub fn tolerance(&self) -> f64 {
        self.same_place * self.size
    }

    /// Ten tolerances: how far two lengths or places may differ that should be equal, but were found apart.
    pub fn margin(&self) -> f64 {
        MARGIN * self.tolerance()
    }

    /// A hundred tolerances: the least length that can be told as a detail of the part.
    pub fn least_detail(&self) -> f64 {
        LEAST_DETAIL * self.tolerance()
    }

    /// This solid, with its tolerance tightened if that is needed to tell a detail of this length. Later solids inherit
    /// it. None if the detail is too small even for [`FINEST_PLACE`].
    pub(crate) fn fit_for(&self, detail: f64) -> Option<Cow<'_, Solid>> {
        if detail >= self.least_detail() {
            return Some(Cow::Borrowed(self));
        }
        let same_place = detail / (LEAST_DETAIL * self.size);
        (same_place >= FINEST_PLACE).then(|| Cow::Owned(Solid { same_place, ..self.clone() }))
    }
}
