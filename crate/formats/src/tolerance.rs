//! The few numbers that a file's reader or writer takes as nothing. A file knows no part's size, so they are absolute.

/// In millimetres: the last of the six decimals that macros have. A sketch's point that is off its plane by less was
/// meant to lie in it, and is worth no warning.
pub(crate) const IN_PLANE: f64 = 1e-6;

/// In millimetres. It makes a point at the origin differ from "no point", and is far too short to pick another entity.
pub(crate) const OFF_ORIGIN: f64 = 1e-9;

/// In millimetres or degrees: what arithmetic on numbers of up to some thousands leaves of a zero.
pub(crate) const NOISE: f64 = 1e-12;
