//! What decides the shape of a loft. These are OpenCascade's values, or were fitted to its results.

/// A sine. Sections that differ by less are parallel, and a direction is carried from one to the other unturned.
pub(crate) const SAME_PLANES: f64 = 1e-4;

/// A share of the way between two sections' centres. If it leaves the angle of their normals by less, it is within it.
pub(crate) const LEAST_LEAN: f64 = 1e-5;

/// A share of a curve. A seam that lands this near to its end goes to that corner, and leaves no narrow face.
pub(crate) const CORNER_PULL: f64 = 0.1;

/// In millimetres, for each root of the degree: the term of its series that a polynomial for a conic may lack. It is no
/// share of the part, so a smooth loft through arcs changes its shape a little with its scale.
pub(crate) const CONIC_MISS: f64 = 0.67e-8;
