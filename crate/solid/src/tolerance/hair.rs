//! The *hair* by which a tool is grown, and the slivers that this leaves.
//!
//! The hair lies far above rounding, so that it decides every coincidence. It lies far below the tolerance, so that
//! what it leaves counts as absent, even where many tools have each outgrown the last.

/// The hair, as a share of the part's size.
pub(crate) const HAIR: f64 = 5e-10;

/// The least hair, as a share of the greatest coordinate. Far from the origin, much less would drown in rounding.
pub(crate) const LEAST_HAIR: f64 = 2e-11;

/// A multiple of the most by which a tool misses a surface that it is taken to lie on. The hair is longer by this,
/// since the gap is measured at a few points only.
pub(crate) const OVER_MISMATCH: f64 = 2.0;

/// A multiple of a face's growth. No corner of its facets is farther from its carrier, even where several have pulled it.
pub(crate) const OVER_GROWTH: f64 = 3.0;

/// In hairs: the most by which a tool is shifted along each axis. It breaks symmetries, and cannot undo the growth.
pub(crate) const NUDGE: f64 = 0.05;

/// In hairs. Triangles that are this flat are one facet. It is well below the [`NUDGE`], which it must not cancel.
pub(crate) const FLATNESS: f64 = 2e-3;

/// A multiple of the [`FLATNESS`], which makes it about a tolerance. A narrower triangle has too poor a normal to give
/// a facet its plane.
pub(crate) const FACET_SEED: f64 = 1e6;

/// A weight, beside 1 for each triangle. It holds a growing point still in directions that no triangle has a say in.
pub(crate) const DAMPING: f64 = 1e-6;

/// A multiple of the greatest growth. With one tolerance more, it is the *sliver width*. Where facets meet at a shallow
/// angle, a sliver is many times wider than the growth that made it.
pub(crate) const SLIVER_SPREAD: f64 = 30.0;

/// In sliver widths, tried in turn. A sliver of just about one width can leave seams unpaired, and another then does not.
pub(crate) const SLIVER_TRIALS: [f64; 4] = [1.0, 0.3, 3.0, 10.0];

/// In sliver widths. A triangle that is wider is no sliver in any of the [`SLIVER_TRIALS`].
pub(crate) const NO_SLIVER: f64 = SLIVER_TRIALS[3];

/// In sliver widths: how far a node may be from a side that it lies on. There is one for the sliver between them, and
/// one each for the welding of the node and of the side's ends.
pub(crate) const ON_SIDE: f64 = 3.0;
