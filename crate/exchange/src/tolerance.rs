//! How far the numbers of a macro may be from what they mean. A macro knows no part's size, so most lengths are absolute.

/// In millimetres. A point that we computed to lie on a line is off it by less, and so by nothing that a macro records.
pub(crate) const ON_LINE: f64 = 1e-9;

/// In millimetres, or a sine: how far CATIA's six decimals can leave a point or a direction from where it was meant.
pub(crate) const SIX_DECIMALS: f64 = 1e-3;

/// In millimetres. A direction's error grows with the way along it, by [`SIX_DECIMALS`] for each such length.
const LEVER: f64 = 100.0;

/// In millimetres: how far a recorded dimension may be from the drawn one without meaning a change. Both are rounded.
pub(crate) const SAME_DIMENSION: f64 = 2e-3;

/// In millimetres or degrees: the last of six decimals. Parameters that differ by less were typed alike.
pub(crate) const SAME_PARAMETER: f64 = 1e-6;

/// In radians. The two angles of a CATIA arc have six decimals each, so a whole turn is short by less than this.
pub(crate) const WHOLE_TURN: f64 = 1e-5;

/// In radians. It takes 0.785, as a person would type it, for 45°.
pub(crate) const TYPED_ANGLE: f64 = 1e-3;

/// In degrees. SolidWorks macros spell 2π with anything from five digits up.
pub(crate) const TYPED_TURN: f64 = 0.01;

/// A cosine. Faces that miss a right angle by less give a 45° chamfer sides that are equal to four digits.
pub(crate) const SQUARE: f64 = 1e-4;

/// One less a cosine, of about a millionth of a radian. A plane that is tilted by less stands along an axis of the part.
pub(crate) const UPRIGHT: f64 = 1e-12;

/// One less a cosine. It is tighter than [`UPRIGHT`], since the axis is then written in the place of the direction.
pub(crate) const IS_AXIS: f64 = 1e-14;

/// A share of the part's size: how far from an entity a recorded click can be. That is a few pixels.
pub(crate) const CLICK: f64 = 0.02;

/// A share of the part's size: how far the facets can be from the exact entity.
pub(crate) const SAG: f64 = 2e-3;

/// In square millimetres. A ray along the side that two triangles share must not be rounded out of both.
pub(crate) const ON_SIDE: f64 = 1e-12;

/// In metres, as it is written: the radius of a ray that selects. The ray starts on its entity, so it can be thin.
pub(crate) const RAY_RADIUS: &str = "0.00001";

/// [`SIX_DECIMALS`] for a point at this distance from the origin.
pub(crate) fn six_decimals_at(distance: f64) -> f64 {
    SIX_DECIMALS * (1.0 + distance / LEVER)
}
