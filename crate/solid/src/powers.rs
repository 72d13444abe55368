//! Polynomials by their coefficients, the constant first, for arguments from −1 to 1.

use std::f64::consts::PI;
use std::ops::{Add, Mul, Sub};

/// A number or a vector.
pub(super) trait Value:
    Copy + Default + Add<Output = Self> + Sub<Output = Self> + Mul<f64, Output = Self>
{
}

impl<T: Copy + Default + Add<Output = T> + Sub<Output = T> + Mul<f64, Output = T>> Value for T {}

/// The value, and the first two derivatives.
pub(super) fn jet<T: Value>(powers: &[T], at: f64) -> [T; 3] {
    let horner =
        |[value, slope, bend]: [T; 3], &power| [value * at + power, slope * at + value, bend * at + slope * 2.0];
    powers.iter().rev().fold([T::default(); 3], horner)
}

/// The polynomial that agrees with a function at Chebyshev's points, the ends among them. It is asked at shares, from
/// 0 to 1.
pub(super) fn fitted<T: Value>(degree: usize, at_share: impl Fn(f64) -> T) -> Vec<T> {
    let nodes: Vec<f64> = (0..=degree).map(|node| -libm::cos(PI * node as f64 / degree as f64)).collect();
    let mut values: Vec<T> = nodes.iter().map(|node| at_share((node + 1.0) / 2.0)).collect();
    // Newton's divided differences, and then his form multiplied out.
    for order in 1..=degree {
        for at in (order..=degree).rev() {
            values[at] = (values[at] - values[at - 1]) * (nodes[at] - nodes[at - order]).recip();
        }
    }
    for order in (0..degree).rev() {
        for at in order..degree {
            values[at] = values[at] - values[at + 1] * nodes[order];
        }
    }
    values
}

/// The polynomial with these Bézier poles.
pub(super) fn of_poles<T: Value>(poles: &[T]) -> Vec<T> {
    let mut rows: Vec<Vec<T>> = poles.iter().map(|&pole| vec![pole]).collect();
    while rows.len() > 1 {
        // De Casteljau's step, with the argument left open.
        let step = |pair: &[Vec<T>]| {
            let means = pair[0].iter().zip(&pair[1]).map(|(&a, &b)| (a + b) * 0.5).chain([T::default()]);
            let slopes = [T::default()].into_iter().chain(pair[0].iter().zip(&pair[1]).map(|(&a, &b)| (b - a) * 0.5));
            means.zip(slopes).map(|(mean, slope)| mean + slope).collect()
        };
        rows = rows.windows(2).map(step).collect();
    }
    rows.swap_remove(0)
}
