//! Rational B-splines in a sketch's plane.

use glam::{DVec2, DVec3};

use super::tolerance::ROUNDING;

/// The highest degree of a spline, which is OpenCascade's too.
pub const MOST_DEGREE: usize = 25;

#[derive(Clone, Debug, PartialEq)]
pub struct Spline {
    pub degree: usize,
    pub poles: Vec<DVec2>,
    /// One for each pole.
    pub weights: Vec<f64>,
    /// In rising order, each as often as its multiplicity. An open spline has `poles + degree + 1`. In a periodic one
    /// the last value is the first again, a period later, and there is one knot for each pole before that last value.
    pub knots: Vec<f64>,
    /// It closes on itself. Its first stretch is shaped by the first `degree + 1` poles.
    pub periodic: bool,
}

/// A spline from one knot to the next.
pub(super) struct Bezier {
    pub range: [f64; 2],
    /// As `(wx, wy, w)`.
    pub poles: Vec<DVec3>,
    /// How many of its derivatives the next one takes over.
    pub smoothness: usize,
}

impl Spline {
    /// With even knots and equal weights. An open one runs from its first pole to its last.
    pub fn uniform(degree: usize, poles: Vec<DVec2>, periodic: bool) -> Spline {
        let count = poles.len();
        let knots = if periodic {
            (0..=count).map(|knot| knot as f64).collect()
        } else {
            (0..=count + degree).map(|knot| knot.min(count).saturating_sub(degree) as f64).collect()
        };
        Spline { degree, weights: vec![1.0; count], poles, knots, periodic }
    }

    /// Why the numbers make no curve, as the rest of a sentence about it.
    pub fn fault(&self) -> Option<&'static str> {
        let Spline { degree, poles, weights, knots, periodic } = self;
        let runs: Vec<usize> = knots.chunk_by(|a, b| a == b).map(<[f64]>::len).collect();
        let (&first, &last) = (runs.first().unwrap_or(&0), runs.last().unwrap_or(&0));
        Some(if !(1..=MOST_DEGREE).contains(degree) {
            "needs a degree from 1 to 25"
        } else if poles.len() < if *periodic { 2 } else { degree + 1 } {
            "has too few poles for its degree"
        } else if weights.len() != poles.len() || !weights.iter().all(|weight| weight.is_finite() && *weight > 0.0) {
            "needs a weight above 0 for each pole"
        } else if weights.iter().zip(&weights[1..]).any(|(a, b)| a.min(*b) < ROUNDING * a.max(*b)) {
            "has weights that are too far apart to compute with"
        } else if runs.len() < 2 || !knots.is_sorted() || !(knots[knots.len() - 1] - knots[0]).is_finite() {
            "needs knots that rise"
        } else if *periodic && (first != last || knots.len() != poles.len() + last) {
            "is periodic, and needs a knot for each pole, and then the first again, a period later and as often"
        } else if !periodic && (knots.len() != poles.len() + degree + 1 || knots[*degree] == knots[poles.len()]) {
            "needs as many knots as its poles and its degree together, and one more"
        } else if runs[1..runs.len() - 1].iter().any(|run| run > degree)
            || first.max(last) > degree + usize::from(!periodic)
        {
            "repeats a knot so often that it falls apart"
        } else {
            return None;
        })
    }

    /// Its stretches from knot to knot. There are none if it has a [fault](Spline::fault).
    pub(super) fn stretches(&self) -> Vec<Bezier> {
        if self.fault().is_some() {
            return Vec::new();
        }
        let (degree, count) = (self.degree, self.poles.len());
        let repeats = self.knots.len() - count;
        let knot = |index: usize| {
            if !self.periodic {
                return self.knots[index];
            }
            let index = (index + repeats) as isize - (degree + 1) as isize;
            let period = self.knots[count] - self.knots[0];
            self.knots[index.rem_euclid(count as isize) as usize] + period * index.div_euclid(count as isize) as f64
        };
        let pole = |index: usize| self.poles[index % count].extend(1.0) * self.weights[index % count];
        let stretch = |span: usize| {
            // A Bézier pole is the blossom at the stretch's two ends, each taken so many times.
            let blossom = |at_end: usize| {
                let mut points: Vec<DVec3> = (span - degree..=span).map(pole).collect();
                for round in 1..=degree {
                    let at = knot(span + usize::from(round <= at_end));
                    for index in (round..=degree).rev() {
                        let (from, to) = (knot(span - degree + index), knot(span + 1 + index - round));
                        points[index] = points[index - 1].lerp(points[index], (at - from) / (to - from));
                    }
                }
                points[degree]
            };
            let smoothness = (1..=degree).filter(|ahead| knot(span + ahead) > knot(span + 1)).count();
            Bezier { range: [knot(span), knot(span + 1)], poles: (0..=degree).map(blossom).collect(), smoothness }
        };
        let end = if self.periodic { count + degree } else { count };
        (degree..end).filter(|&span| knot(span) < knot(span + 1)).map(stretch).collect()
    }

    /// Points along it from start to end, `each` to a stretch between knots. They are its poles if it has a fault.
    pub fn points(&self, each: usize) -> Vec<DVec2> {
        let stretches = self.stretches();
        let Some(Bezier { poles: first, .. }) = stretches.first() else { return self.poles.clone() };
        let at = |poles: &[DVec3], share: f64| {
            let mut points = poles.to_vec();
            for last in (1..poles.len()).rev() {
                (0..last).for_each(|index| points[index] = points[index].lerp(points[index + 1], share));
            }
            points[0].truncate() / points[0].z
        };
        let mut points = vec![at(first, 0.0)];
        for Bezier { poles, .. } in &stretches {
            points.extend((1..=each).map(|step| at(poles, step as f64 / each as f64)));
        }
        if self.periodic {
            points[stretches.len() * each] = points[0];
        }
        points
    }
}
