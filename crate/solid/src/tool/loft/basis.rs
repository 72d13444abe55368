//! Interpolation by B-splines, from 0 to 1.

use crate::powers::Value;

pub(super) struct Basis {
    pub degree: usize,
    knots: Vec<f64>,
}

impl Basis {
    /// Takes the knots between 0 and 1, each as often as its multiplicity.
    pub fn new(degree: usize, inner: &[f64]) -> Basis {
        Basis { degree, knots: [&vec![0.0; degree + 1], inner, &vec![1.0; degree + 1]].concat() }
    }

    /// For each pole, the mean of its knots. Values there always have a spline through them.
    pub fn sites(&self) -> Vec<f64> {
        let inner = &self.knots[1..self.knots.len() - 1];
        inner.windows(self.degree).map(|knots| knots.iter().sum::<f64>() / self.degree as f64).collect()
    }

    /// The first of the poles that have a say at a share, and the weights of them all, by Cox and de Boor's rule.
    fn weights(&self, share: f64) -> (usize, Vec<f64>) {
        let (degree, knots) = (self.degree, &self.knots);
        let span = knots.partition_point(|&knot| knot <= share).clamp(degree + 1, knots.len() - degree - 1) - 1;
        let mut weights = vec![1.0];
        for order in 1..=degree {
            let mut carried = 0.0;
            for (index, weight) in weights.iter_mut().enumerate() {
                let (from, to) = (knots[span + 1 + index - order], knots[span + 1 + index]);
                let part = *weight / (to - from);
                (*weight, carried) = (carried + part * (to - share), part * (share - from));
            }
            weights.push(carried);
        }
        (span - degree, weights)
    }

    pub fn at<T: Value>(&self, poles: &[T], share: f64) -> T {
        let (first, weights) = self.weights(share);
        poles[first..].iter().zip(weights).fold(T::default(), |sum, (&pole, weight)| sum + pole * weight)
    }

    /// The poles of the spline with these values at these sites. Each site is one at which its own pole has a say.
    ///
    /// The equations are banded and totally positive, so Gauss's elimination needs no exchange of rows.
    pub fn poles<T: Value>(&self, sites: &[f64], mut values: Vec<T>) -> Vec<T> {
        let mut rows: Vec<(usize, Vec<f64>)> = Vec::new();
        for (own, &site) in sites.iter().enumerate() {
            let (first, mut row) = self.weights(site);
            for earlier in first..own {
                let pivots = &rows[earlier].1[earlier - rows[earlier].0..];
                let factor = row[earlier - first] / pivots[0];
                row[earlier - first..].iter_mut().zip(pivots).for_each(|(entry, pivot)| *entry -= factor * pivot);
                values[own] = values[own] - values[earlier] * factor;
            }
            rows.push((first, row));
        }
        for (own, (first, row)) in rows.iter().enumerate().rev() {
            let known = row[own + 1 - first..].iter().zip(&values[own + 1..]);
            values[own] =
                known.fold(values[own], |rest, (&entry, &pole)| rest - pole * entry) * row[own - first].recip();
        }
        values
    }
}
