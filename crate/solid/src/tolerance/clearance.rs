//! What allows for the gap between facets and their carriers, above all where a blend's tool meets a curved face.

/// In facets. A corner of the grid that is nearer to the end of an arc is left out, since it would make a sliver.
pub(crate) const ON_GRID: f64 = 0.01;

/// In facets. Any angle this wide holds a corner of the grid that is not [`ON_GRID`] at one of its ends.
pub(crate) const PAST_GRID: f64 = 1.1;

/// A share of the part's size, for each radian of a facet. A radius is half the size at most, so this is a little more
/// than the longest facet, and no point of the mesh is farther than that from where it belongs.
pub(crate) const FACET_REACH: f64 = 0.6;

/// A multiple of the gap between facets and carrier, for what must lie just under a face. The gap is only sampled. More
/// would show as a ledge.
pub(crate) const SINK: f64 = 1.3;

/// A multiple of that gap, for a wall that must not show. It lies in the air, so it can be generous.
pub(crate) const LIFT: f64 = 2.0;

/// A multiple of a wall's lift, at a corner. Its walls are single facets, which cut across more of a curved face.
pub(crate) const CORNER_LIFT: f64 = 8.0;

/// In facets: the most between two loops on the ball at a corner. They then sag about as much as the fillets beside it.
pub(crate) const BALL_STRIDE: f64 = 1.2;

/// A share of a blend's width: how far it is carried past a curved face that it runs out through.
pub(crate) const RUN_OUT: f64 = 0.05;

/// A multiple of how far a blend would run on to a flat face at the same slant. A curved face can fall away from it.
pub(crate) const END_REACH: f64 = 1.5;

/// A share of how deep a cap is sunk. A side of the cap that misses that depth by more is halved.
pub(crate) const CAP_SAG: f64 = 0.25;

/// A share of a blend's size: the widest strip of wall that may be an artefact of the facets.
pub(crate) const NICK_WIDTH: f64 = 0.05;

/// A multiple of a blend's size: the longest such strip. A nick lies at the blend's end, and does not run along it.
pub(crate) const NICK_LENGTH: f64 = 2.0;

/// A share of the distance between stations. One that is nearer to an end is left out, since it would make a sliver.
pub(crate) const CROWDED: f64 = 0.2;

/// In facets. A track that turns by more from one station to the next has jumped to another branch.
pub(crate) const TRACK_JUMP: f64 = 5.0;

/// In facets. Where a track turns by more from one station to the next, another is put between them.
pub(crate) const TRACK_TURN: f64 = 1.5;

/// In facets: the width at which a fillet that narrows to a point is cut off. The rest is too thin for them to show.
pub(crate) const TIP_WIDTH: f64 = 0.5;

/// A share of a side of a wall. One that rises from a rim leans toward the corner by this, so that it has a width.
pub(crate) const WALL_LEAN: f64 = 0.1;

/// A share of a blend's width. Sections that are farther apart at a kink are no two ends of one mitre.
pub(crate) const KINK_GAP: f64 = 0.2;

/// As [`KINK_GAP`], where there is no kink. It is about what a facet misses by, and what a file's rounding does.
pub(crate) const JUNCTION_GAP: f64 = 0.02;

/// A multiple of the farthest that a blend's rim was seen from its edge. A border within this may be in its way.
pub(crate) const MARCH_REACH: f64 = 1.5;

/// A multiple of a blend's size. An edge that is longer is not left out of a chain: it would stay sharp.
pub(crate) const TIGHT_SPOT: f64 = 3.0;

// A length is divided by the sine of a slant, to get across a gap. These are the least sines that are used, so that a
// grazing surface cannot send a point far away.

/// For the rim of a chamfer, which is prolonged until it clears its face.
pub(crate) const RIM_SLANT: f64 = 0.05;

/// For the reach of a blend's end.
pub(crate) const END_SLANT: f64 = 0.1;

/// For a point of a cap, which is moved along the blend.
pub(crate) const CAP_SLANT: f64 = 0.2;

/// In steps of the grid: the most by which a free curve turns along one facet. Halving leaves half of it or more.
pub(crate) const MOST_BEND: f64 = 1.4;

/// A facet's length times its turn, as a share of the curve's size times the square of the step. A circle has a half.
pub(crate) const MOST_SAG: f64 = 0.8;

/// The most by which a cell's fourth corner is off the plane of the others, as a share of the loft's size times the square
/// of the step. Its triangles miss the surface by a quarter of that, which is the sag of a circle of that size.
pub(crate) const MOST_TWIST: f64 = 0.25;

/// A share of a loft's side. Normals are compared that far inside it, since it may have none at a tip or a corner.
pub(crate) const OFF_CORNER: f64 = 0.01;
