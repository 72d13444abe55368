//! How the faces of a solid are followed on their way to other carriers, and cut into facets there.

/// A share of the way. A step that fails though it is this short has met something that vanishes. What vanishes within
/// two such steps does so at once.
pub(crate) const EVENT_STEP: f64 = 1.0 / 512.0;

/// A share of the way. Steps this short have stalled: the searches fail on a face that is nearly gone.
pub(crate) const STALLED_STEP: f64 = 1e-4;

/// A share of the way: how far ahead to look for what vanishes, once the steps have stalled.
pub(crate) const EVENT_WINDOW: f64 = 0.02;

/// A share of the way. It moves no face by a tolerance, so if it fails, all would.
pub(crate) const LEAST_STEP: f64 = 1e-6;

/// Each size of fillet that vanishes takes some twenty steps. This bounds the time for input that never settles.
pub(crate) const MOST_STEPS: usize = 2000;

/// A multiple of the longest wire that vanishes. The sides of its face are no farther apart, even at a slant.
pub(crate) const VANISHED_REACH: f64 = 3.0;

/// A share of a chord: how far a wire may be from the points that guide its search. An arc of 14° is that far.
pub(crate) const GUIDE_BULGE: f64 = 0.03;

/// A share of a chord, for each radian of a facet. A circle misses its own facets by an eighth, so they are not halved.
pub(crate) const CHORD_BULGE: f64 = 0.2;

/// In facets. A point that is nearer to the line between two columns is on it, since it would make a sliver.
pub(crate) const ON_COLUMN: f64 = 2e-3;
