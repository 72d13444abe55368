//! Angles, from the least to the greatest. A small angle, its sine and the distance of two unit vectors are alike.
//!
//! "Tangent" is one question, and [`TANGENT`] alone answers it, for a smooth edge and for a chain of edges. Its
//! neighbours ask others: [`TOO_SHALLOW`] whether a crossing can be computed, [`GRAZING`] whether a blend can end on a
//! face, and [`MAYBE_TANGENT`] whether to search for a point of contact at all.

/// A sine, or a length as a share of the figure that it tilts. Directions that are closer are parallel: across the
/// whole part, they draw apart by less than the tolerance.
pub const PARALLEL: f64 = 1e-6;

/// A sine. Lines or surfaces that cross at less give no crossing to build on: an error of one tolerance would move it
/// by a thousand. Unlike [`TANGENT`], it says what can be computed, and not what was meant.
pub(crate) const TOO_SHALLOW: f64 = 1e-3;

/// A sine. Faces or edges that meet at less are meant to be tangent. Files round the ends of arcs, which turns the
/// tangent of a small arc by a few thousandths.
pub(crate) const TANGENT: f64 = 5e-3;

/// A sine. The sides of an edge are more than [`TANGENT`] apart, even if each is off by that much.
pub(crate) const CREASED: f64 = 2.0 * TANGENT;

/// A sine. What meets a surface at less grazes it, and cannot be ended on it: it would run on for fifty times its width.
pub(crate) const GRAZING: f64 = 0.02;

/// A sine, of 5.7°. A blend follows its edge round a kink that is slighter, as OpenCascade's does.
pub(crate) const KINK: f64 = 0.1;

/// A share of the angle between an edge's own faces. It caps the [`KINK`], so that the edge itself turns by little.
pub(crate) const KINK_SHARE: f64 = 0.25;

/// A cosine, of 16°. Surfaces that touch look this far from tangent at a point of the mesh that is a few facets away.
pub(crate) const MAYBE_TANGENT: f64 = 0.96;

/// A cosine, of 26°. Directions that are closer are much the same: so are the normals of neighbouring facets.
pub(crate) const ROUGHLY_PARALLEL: f64 = 0.9;

/// A cosine, of 60°. No smooth surface turns its normal by more within a [`PROBE_STEP`](super::PROBE_STEP).
pub(crate) const NORMAL_JUMP: f64 = 0.5;
