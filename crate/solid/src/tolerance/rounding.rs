//! What floating-point arithmetic loses. One operation is off by 10⁻¹⁶ of its result.

/// A share of the quantities that are compared, or radians. Values that differ by less are one value, computed in two
/// ways. It is far above what a long computation loses, and far below anything that is drawn.
pub const ROUNDING: f64 = 1e-9;

/// A share of the square of a figure's extent. An area that is smaller may have the wrong sign.
pub(crate) const NO_AREA: f64 = 1e-12;

/// A share of the greatest coordinate. It bounds the error of a dot product many times over, for a filter that may
/// pass too much but never too little.
pub(crate) const DOT_ERROR: f64 = 1e-13;

/// A share of a whole turn: a few units in the last place. It makes a strict comparison pass, and moves nothing.
pub(crate) const LAST_PLACES: f64 = 1e-15;
