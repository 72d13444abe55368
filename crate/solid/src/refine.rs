//! Moves a point of the mesh to where its carriers really meet, so that its place does not depend on the facets.

use glam::{DMat3, DVec3};

use super::carrier::Carrier;
use super::tolerance::{
    ALREADY_MET, ANY_NOVELTY, CLEAR_NOVELTY, CONVERGED, FAIR_NOVELTY, GRAZING, MAYBE_TANGENT, PROBE_STEP, ROUNDING,
    SLOPE_NOVELTY, TOUCH_ASIDE, TOUCH_REACH,
};

/// The shortest step that meets a list of linear conditions. One that says little new is left out.
#[derive(Default)]
pub(super) struct Step {
    basis: [DVec3; 3],
    rank: usize,
    pub vector: DVec3,
}

impl Step {
    /// Requires `gradient · step = change`, unless less than `novelty` of the gradient is a new direction.
    pub fn require(&mut self, gradient: DVec3, change: f64, novelty: f64) {
        let fresh = self.basis[..self.rank].iter().fold(gradient, |rest, known| rest.reject_from_normalized(*known));
        let length = fresh.length();
        if self.rank < 3 && length > novelty {
            self.vector += fresh * ((change - gradient.dot(self.vector)) / (length * length));
            self.basis[self.rank] = fresh / length;
            self.rank += 1;
        }
    }
}

/// The search for a point at the signed distance `level` from each of some carriers.
pub(super) struct Meeting<'a> {
    pub carriers: &'a [&'a Carrier],
    pub level: f64,
    /// How far from the carriers the answer may be.
    pub tolerance: f64,
}

impl Meeting<'_> {
    /// The meeting point nearest to `start`, or None if there is none nearby.
    ///
    /// Where two carriers touch, their distances fix the point only to the square root of the rounding error, so
    /// there the condition is that their normals agree.
    pub fn near(&self, start: DVec3) -> Option<DVec3> {
        if self.error(start) < self.tolerance * ALREADY_MET {
            // A vertex on a tangent edge can be well beside that edge, and still all but on its carriers.
            let is_beside = |touch: &DVec3| touch.distance(start) < TOUCH_ASIDE * self.tolerance;
            let touch = (self.carriers.len() > 2).then(|| self.touching(start)).flatten().filter(is_beside);
            return Some(touch.unwrap_or_else(|| start + self.crossing_step(start, CLEAR_NOVELTY).vector));
        }
        let Some(touch) = self.touching(start) else { return self.crossing(start) };
        if touch.distance(start) < TOUCH_REACH * self.error(start) + self.tolerance {
            return Some(touch);
        }
        // Carriers that touch in a point may cross all around it, as two equal cylinders do.
        let is_clear = |point: &DVec3| {
            let sine = |&(a, b): &(usize, usize)| {
                self.carriers[a].normal(*point).cross(self.carriers[b].normal(*point)).length()
            };
            self.tangent_pairs(*point).iter().all(|pair| sine(pair) > GRAZING)
        };
        self.crossing(start).filter(is_clear).or(Some(touch))
    }

    /// The meeting point nearest to `start` of carriers that cross.
    pub fn crossing(&self, start: DVec3) -> Option<DVec3> {
        self.iterate(start, 40, |point| self.crossing_step(point, ANY_NOVELTY))
    }

    /// The meeting point nearest to `start` at which the carriers that are nearly tangent there touch.
    pub fn touching(&self, start: DVec3) -> Option<DVec3> {
        let pairs = self.tangent_pairs(start);
        (!pairs.is_empty()).then(|| self.iterate(start, 12, |point| self.touching_step(point, &pairs)))?
    }

    fn error(&self, point: DVec3) -> f64 {
        self.carriers.iter().map(|carrier| (carrier.distance(point) - self.level).abs()).fold(0.0, f64::max)
    }

    fn iterate(&self, mut point: DVec3, limit: usize, step: impl Fn(DVec3) -> Step) -> Option<DVec3> {
        for _ in 0..limit {
            let step = step(point).vector;
            point += step;
            if step.length() < self.tolerance * CONVERGED {
                break;
            }
        }
        (point.is_finite() && self.error(point) < self.tolerance).then_some(point)
    }

    fn crossing_step(&self, point: DVec3, novelty: f64) -> Step {
        let mut step = Step::default();
        for carrier in self.carriers {
            let probe = carrier.probe(point);
            step.require(probe.normal, self.level - probe.distance, novelty);
        }
        step
    }

    fn tangent_pairs(&self, point: DVec3) -> Vec<(usize, usize)> {
        let normals: Vec<DVec3> = self.carriers.iter().map(|carrier| carrier.normal(point)).collect();
        let pairs = (0..normals.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        pairs
            .filter(|&(a, b)| !(self.carriers[a].is_plane() && self.carriers[b].is_plane()))
            .filter(|&(a, b)| normals[a].dot(normals[b]).abs() > MAYBE_TANGENT)
            .collect()
    }

    fn touching_step(&self, point: DVec3, pairs: &[(usize, usize)]) -> Step {
        let mut step = Step::default();
        for (index, carrier) in self.carriers.iter().enumerate() {
            if pairs.iter().all(|&(_, second)| second != index) {
                let probe = carrier.probe(point);
                step.require(probe.normal, self.level - probe.distance, FAIR_NOVELTY);
            }
        }
        for &(a, b) in pairs {
            let mismatch = |point: DVec3| {
                let (a, b) = (self.carriers[a].normal(point), self.carriers[b].normal(point));
                a - b * a.dot(b).signum()
            };
            let (here, nudge) = (mismatch(point), self.tolerance * PROBE_STEP);
            let [x, y, z] = DVec3::AXES.map(|axis| (mismatch(point + axis * nudge) - here) / nudge);
            let slopes = DMat3::from_cols(x, y, z);
            let mut rows = [0, 1, 2].map(|row| (slopes.row(row), -here[row]));
            rows.sort_by(|a, b| b.0.length_squared().total_cmp(&a.0.length_squared()));
            let novelty = (SLOPE_NOVELTY * rows[0].0.length()).max(ROUNDING / self.tolerance);
            for (gradient, change) in rows {
                step.require(gradient, change, novelty);
            }
        }
        step
    }
}
