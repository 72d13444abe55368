//! Iterations: when they stop, how they take slopes, and which conditions they trust.

/// In tolerances. A search stops at a shorter stride, so that its error is no part of any later decision.
pub(crate) const CONVERGED: f64 = 0.01;

/// In tolerances. As [`CONVERGED`], for a search within a carrier's probe, whose answers feed other searches.
pub(crate) const INNER_CONVERGED: f64 = 1e-3;

/// A share of the way along a curve or a leg. It is [`INNER_CONVERGED`] or finer for a search that has no part to
/// measure by, since no way is much longer than the part.
pub(crate) const SHARE_CONVERGED: f64 = 1e-10;

/// A share of a leg's length: the gap that is left in a mitre. It is a corner of a tool, so it must be below the hair.
pub(crate) const MITRE_CONVERGED: f64 = 1e-11;

/// In tolerances. A point that is this near to its carriers is off by growth alone, and needs no search.
pub(crate) const ALREADY_MET: f64 = 0.02;

/// A multiple of a point's distance from its carriers. A place this near at which they touch is where it belongs.
pub(crate) const TOUCH_REACH: f64 = 3.0;

/// In tolerances. This far beside their line of contact, carriers as large as the part are still [`ALREADY_MET`].
pub(crate) const TOUCH_ASIDE: f64 = 150.0;

/// In tolerances: the step over which a change of normal is taken. It is long beside the error of a probe, and short
/// beside the least detail.
pub(crate) const PROBE_STEP: f64 = 10.0;

/// In tolerances. As [`PROBE_STEP`], between points that are each the result of a search.
pub(crate) const STATION_STEP: f64 = 100.0;

/// A share of a curve: the step of a central difference. The cube root of one rounding balances its two errors.
pub(crate) const SHARE_STEP: f64 = 1e-5;

/// Shares of a chord: half the spread of each three samples that a parabola is put through. The first spans the chord,
/// and the second the error of the first.
pub(crate) const PEAK_STEPS: [f64; 2] = [0.5, 0.02];

/// A share of a chord. A parabola's top may be this far past an end, and the curve's own still within.
pub(crate) const PEAK_OVERRUN: f64 = 0.05;

/// A share of a blend's width: the stride in which a rail is searched. Two crossings within one stride are missed.
pub(crate) const RAIL_STRIDE: f64 = 0.25;

/// The factor by which the secant method may lengthen or shorten a stride. A slope beyond that comes from rounding.
pub(crate) const MOST_GAIN: f64 = 5.0;

/// A share of a ball's radius: the step over which the slopes of its touches are taken.
pub(crate) const BALL_STEP: f64 = 1e-4;

/// A share of a ball's radius: the longest stride of its touches, so that they stay on their side of it.
pub(crate) const BALL_LEAP: f64 = 0.5;

/// A share of a ball's miss. While a step leaves less, the next one uses the same slopes.
pub(crate) const SLOPES_HOLD: f64 = 0.02;

/// The square of a slope. It holds a ball's touches still in directions that change nothing.
pub(crate) const BALL_DAMPING: f64 = 1e-10;

// A *novelty* is how much of a condition's gradient must be a new direction, or else the condition is left out.
// For unit normals it is a sine. The error of a condition is divided by it.

/// A novelty, for a search that checks its own result. It leaves out only a carrier that repeats another.
pub(crate) const ANY_NOVELTY: f64 = 1e-7;

/// A novelty, for a correction that is taken on trust. An error of one tolerance moves it by a hundredth of the part.
pub(crate) const FAIR_NOVELTY: f64 = 1e-4;

/// A novelty, for a point that is [`ALREADY_MET`]. It then moves by less than a tolerance for each carrier.
pub(crate) const CLEAR_NOVELTY: f64 = 0.05;

/// A novelty, as a share of the steepest slope of the mismatch of two normals. Along a line of contact the slope is
/// zero, but from beside the line it only looks small.
pub(crate) const SLOPE_NOVELTY: f64 = 0.2;

/// A share of a blend's width. A search for its tool's corner that ends farther off has failed, and the guess is kept.
pub(crate) const CORNER_MISS: f64 = 1e-3;

/// A share of a curve. That far inside an end or past a kink, rounding cannot confuse the two sides, and nothing has moved.
pub(crate) const INSIDE_END: f64 = 1e-13;

/// A share of the way along a surface. That near to a tip it still has a normal, and is within the tolerance of the tip.
pub(crate) const NEAR_TIP: f64 = 1e-7;

/// A share of a surface: the longest first stride towards a point's foot. Each further one may be twice as long.
pub(crate) const FIRST_STRIDE: f64 = 0.25;

/// The least by which the distance to a surface must curve upward, beside that to a plane, for Newton's stride to be
/// trusted. It is less near a centre of curvature.
pub(crate) const LEAST_BOWL: f64 = 0.01;
