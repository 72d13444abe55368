//! One number of a feature, and the slider that suits it.

use serde::Serialize;
use ts_rs::TS;

/// What a parameter measures, which decides its slider's range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Unit {
    Length,
    /// A length that is small beside the part.
    Thickness,
    /// A length that goes the other way if it is negative.
    Distance,
    /// A small length to either side, by which a face is moved.
    Offset,
    Coordinate,
    /// One component of a direction.
    Direction,
    Angle,
    /// An angle in either sense.
    Turn,
    /// A small angle in either sense: a draft or a taper.
    Tilt,
    /// An angle between 0 and 90.
    Acute,
    Count,
    /// 0 or 1.
    Switch,
    /// The place of one of these words.
    Choice(&'static [&'static str]),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub key: String,
    pub label: String,
    pub unit: Unit,
    pub value: f64,
    /// Shown even while the feature is folded.
    pub main: bool,
}

/// The least of 1, 2, 5, 10, 20, … (and their tenths) that is at least `value`.
pub fn round_up(value: f64) -> f64 {
    let decade = libm::exp10(libm::floor(libm::log10(value.max(1e-6))));
    [1.0, 2.0, 5.0].into_iter().map(|factor| factor * decade).find(|&nice| nice >= value).unwrap_or(10.0 * decade)
}

impl Unit {
    /// Minimum, maximum and step of a slider for a part `size` across. It rests on the value in the old history, if
    /// there is one, since a range that followed the new value would move under the hand.
    pub fn range(self, old: Option<f64>, size: f64) -> [f64; 3] {
        let is_new = old.is_none();
        let old = old.unwrap_or(0.0);
        let step = |span: f64| round_up(span / 200.0);
        match self {
            Self::Length => {
                let max = round_up((2.0 * old).max(if old > 1e-9 { (size / 10.0).min(5.0 * old) } else { size / 2.0 }));
                [0.0, max, step(max)]
            }
            Self::Thickness => {
                let max = round_up((2.0 * old).max(size / 10.0));
                [0.0, max, step(max)]
            }
            Self::Distance => {
                let [_, max, step] = Self::Length.range(Some(old.abs()), size);
                [-max, max, step]
            }
            Self::Offset => {
                let [_, max, step] = Self::Thickness.range(Some(old.abs()), size);
                [-max, max, step]
            }
            Self::Coordinate => {
                let reach = round_up(if is_new { size } else { size * 0.6 });
                let middle = (old / step(2.0 * reach)).round() * step(2.0 * reach);
                [middle - reach, middle + reach, step(2.0 * reach)]
            }
            Self::Direction => [-1.0, 1.0, 0.05],
            Self::Angle => [0.0, 360.0, 1.0],
            Self::Turn => [-360.0, 360.0, 1.0],
            Self::Tilt => [-45.0, 45.0, 0.5],
            Self::Acute => [1.0, 89.0, 1.0],
            Self::Count => [1.0, (2.0 * old).max(12.0), 1.0],
            Self::Switch => [0.0, 1.0, 1.0],
            Self::Choice(options) => [0.0, (options.len() - 1) as f64, 1.0],
        }
    }
}
