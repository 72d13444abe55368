//! A sketch's profile as bare geometry: strokes that run counter-clockwise round their loops, however they were drawn.

use glam::{DAffine2, DVec2};
use namesake_model::history::{Shape, Sketch};
use namesake_solid::Range;

/// A share of a figure's size. Points that are closer are one, since files round the ends of arcs.
const GRAIN: f64 = 2e-4;

/// A sine. Lines that differ by less are parallel: across the figure they draw apart by less than its grain.
pub(super) const PARALLEL: f64 = GRAIN;

/// A curve. All three points of a closed one are its centre.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub ends: [DVec2; 2],
    pub middle: DVec2,
    /// Centre and radius. A closed ellipse or spline has the mean of each.
    pub circle: Option<(DVec2, f64)>,
    /// For an ellipse or a spline, its points at each eighth of the way, in either direction.
    pub through: Option<[DVec2; 9]>,
}

impl Stroke {
    pub fn new(shape: &Shape) -> Stroke {
        match *shape {
            Shape::Line { start, end } | Shape::Centerline { start, end } => {
                Stroke { ends: [start, end], middle: start.midpoint(end), circle: None, through: None }
            }
            Shape::Circle { center, radius } => {
                Stroke { ends: [center; 2], middle: center, circle: Some((center, radius)), through: None }
            }
            Shape::Arc { center, start, end, .. } => {
                let radius = center.distance(start);
                let middle = center + radius * (start - end).perp().normalize_or_zero();
                let ends = if start == end { [center; 2] } else { [start, end] };
                Stroke { ends, middle, circle: Some((center, radius)), through: None }
            }
            Shape::Point(at) => Stroke { ends: [at; 2], middle: at, circle: None, through: None },
            Shape::Ellipse(_) | Shape::EllipticArc { .. } | Shape::Spline(_) => {
                let points = shape.points();
                let through: [DVec2; 9] = std::array::from_fn(|eighth| points[eighth * (points.len() - 1) / 8]);
                let centre = through[1..].iter().sum::<DVec2>() / 8.0;
                let radius = through[1..].iter().map(|point| point.distance(centre)).sum::<f64>() / 8.0;
                let (ends, middle, circle) = match through[0].distance(through[8]) <= GRAIN * radius {
                    true => ([centre; 2], centre, Some((centre, radius))),
                    false => ([through[0], through[8]], through[4], None),
                };
                Stroke { ends, middle, circle, through: Some(through) }
            }
        }
    }

    pub fn is_closed(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    pub fn chord(&self) -> f64 {
        self.ends[0].distance(self.ends[1])
    }

    /// Zero for a line.
    pub fn radius(&self) -> f64 {
        self.circle.map_or(0.0, |it| it.1)
    }

    /// How far from the origin it can reach.
    pub fn reach(&self) -> f64 {
        let farthest = self.ends.iter().chain(self.through.iter().flatten()).map(|it| it.length()).fold(0.0, f64::max);
        self.circle.filter(|_| self.through.is_none()).map_or(farthest, |(centre, radius)| centre.length() + radius)
    }

    /// Out of its loop, at its middle. Zero for a circle.
    pub fn normal(&self) -> DVec2 {
        (self.ends[0] - self.ends[1]).perp().normalize_or_zero()
    }

    /// Whether the two lie on one line or one circle, and have the inside of their loops on the same side. Other
    /// curves must be the same.
    pub fn is_along(&self, other: &Stroke, grain: f64) -> bool {
        let is_convex = |it: &Stroke, centre: DVec2| it.normal().dot(it.middle - centre) >= 0.0;
        let passes = |all: &[DVec2; 9], point: &DVec2| all.iter().any(|own| own.distance(*point) <= grain);
        match (self.through, other.through) {
            (None, None) => {}
            (Some(own), Some(others)) => {
                return others.iter().all(|point| passes(&own, point)) && self.normal().dot(other.normal()) >= 0.0;
            }
            _ => return false,
        }
        match (self.circle, other.circle) {
            (Some((a, first)), Some((b, second))) => {
                a.distance(b) <= grain && (first - second).abs() <= grain && is_convex(self, a) == is_convex(other, b)
            }
            (None, None) => {
                let is_on = |point: &DVec2| self.normal().dot(point - self.middle).abs() <= grain;
                self.normal().dot(other.normal()) > 0.0 && other.ends.iter().all(is_on)
            }
            _ => false,
        }
    }

    /// Whether some of the other stroke lies beside this one, and not beyond its ends.
    pub fn overlaps(&self, other: &Stroke, grain: f64) -> bool {
        let spans = |own: &Stroke, point: DVec2| match own.circle {
            _ if own.is_closed() => true,
            Some((centre, radius)) => {
                let on = centre + radius * (point - centre).normalize_or_zero();
                on.distance(own.middle) < own.ends[0].distance(own.middle) - grain
            }
            None => own.normal().perp_dot(point - own.middle).abs() < own.chord() / 2.0 - grain,
        };
        let touches = |a: &Stroke, b: &Stroke| [b.middle, b.ends[0], b.ends[1]].into_iter().any(|it| spans(a, it));
        touches(self, other) || touches(other, self)
    }

    pub fn is_same(&self, other: &Stroke, grain: f64) -> bool {
        self.is_along(other, grain) && self.shared_ends(other, grain) == 2
    }

    /// How many of its ends are where the other's are.
    pub fn shared_ends(&self, other: &Stroke, grain: f64) -> usize {
        self.ends.iter().zip(&other.ends).filter(|(a, b)| a.distance(**b) <= grain).count()
    }

    fn reversed(self) -> Stroke {
        Stroke { ends: [self.ends[1], self.ends[0]], ..self }
    }

    pub fn moved(&self, motion: &DAffine2) -> Stroke {
        let at = |point| motion.transform_point2(point);
        let circle = self.circle.map(|(centre, radius)| (at(centre), radius));
        let moved = Stroke {
            ends: self.ends.map(at),
            middle: at(self.middle),
            circle,
            through: self.through.map(|it| it.map(at)),
        };
        if motion.matrix2.determinant() < 0.0 { moved.reversed() } else { moved }
    }
}

#[derive(Clone)]
pub(super) struct Figure<'a> {
    /// In the order of the file.
    pub strokes: Vec<Stroke>,
    pub names: Vec<&'a str>,
    /// The strokes of each loop, in its order. A guide is one loop that may be open.
    pub loops: Vec<Vec<usize>>,
    /// Lengths that differ by less are equal.
    pub grain: f64,
}

impl<'a> Figure<'a> {
    /// The sketch's profile after a motion in its plane.
    pub fn new(sketch: &'a Sketch, motion: &DAffine2) -> Figure<'a> {
        let strokes: Vec<Stroke> = sketch.profile().map(|curve| Stroke::new(&curve.shape).moved(motion)).collect();
        let names = sketch.profile().map(|curve| curve.name.as_str()).collect();
        let mut figure = Figure { strokes, names, loops: Vec::new(), grain: 0.0 };
        let count = figure.strokes.len();
        figure.grain = GRAIN * figure.range(&Vec::from_iter(0..count)).diagonal();
        let mut is_free = vec![true; count];
        for first in 0..count {
            if is_free[first] {
                let chain = figure.chain(first, &mut is_free);
                figure.loops.push(chain);
            }
        }
        figure
    }

    /// The box around some strokes, at height 0. That of an arc is rough.
    pub fn range(&self, strokes: &[usize]) -> Range {
        let corners = |&at: &usize| match self.strokes[at] {
            it if it.is_closed() => [it.middle - it.radius(), it.middle, it.middle + it.radius()],
            it => [it.ends[0], it.middle, it.ends[1]],
        };
        Range::of(strokes.iter().flat_map(corners).map(|point| point.extend(0.0)))
    }

    /// Takes the strokes that are joined to one, and turns them to run counter-clockwise.
    fn chain(&mut self, first: usize, is_free: &mut [bool]) -> Vec<usize> {
        is_free[first] = false;
        let mut chain = vec![first];
        if !self.extend(&mut chain, is_free) {
            self.reverse(&mut chain);
            self.extend(&mut chain, is_free);
        }
        let origin = self.strokes[first].middle;
        let twice_area = |&at: &usize| {
            let Stroke { ends: [start, end], middle, .. } = self.strokes[at];
            (start - origin).perp_dot(middle - origin) + (middle - origin).perp_dot(end - origin)
        };
        if chain.iter().map(twice_area).sum::<f64>() < 0.0 {
            self.reverse(&mut chain);
        }
        chain
    }

    /// Adds strokes at the chain's end. Tells whether it has closed.
    fn extend(&mut self, chain: &mut Vec<usize>, is_free: &mut [bool]) -> bool {
        let (start, count) = (self.strokes[chain[0]].ends[0], self.strokes.len());
        loop {
            let last = chain[chain.len() - 1];
            let end = self.strokes[last].ends[1];
            let meets = |point: DVec2| point.distance(end) <= self.grain.min(self.strokes[last].chord() / 2.0);
            if meets(start) {
                return true;
            }
            // It is nearly always the next in the file.
            let others = (last..count).chain(0..last).filter(|&at| is_free[at] && !self.strokes[at].is_closed());
            let Some(next) = others.into_iter().find(|&at| self.strokes[at].ends.into_iter().any(meets)) else {
                return false;
            };
            if !meets(self.strokes[next].ends[0]) {
                self.strokes[next] = self.strokes[next].reversed();
            }
            is_free[next] = false;
            chain.push(next);
        }
    }

    fn reverse(&mut self, chain: &mut [usize]) {
        chain.reverse();
        chain.iter().for_each(|&at| self.strokes[at] = self.strokes[at].reversed());
    }
}

#[cfg(test)]
mod tests {
    use namesake_model::history::{Ellipse, Spline};

    use super::*;

    #[test]
    fn free_curves_are_compared_by_their_shape_and_not_their_spelling() {
        let ellipse =
            |a, b, angle| Stroke::new(&Shape::Ellipse(Ellipse { center: DVec2::ONE, radii: DVec2::new(a, b), angle }));
        assert!(ellipse(5.0, 3.0, 10.0).is_same(&ellipse(3.0, 5.0, 100.0), 1e-6));
        assert!(!ellipse(5.0, 3.0, 10.0).is_same(&ellipse(5.0, 3.0, 20.0), 1e-6));

        let spline = |poles: [DVec2; 3]| Stroke::new(&Shape::Spline(Spline::uniform(2, poles.into(), false)));
        let (start, end) = (DVec2::ZERO, DVec2::X);
        let arch = spline([start, DVec2::Y, end]);
        assert!(arch.is_same(&spline([end, DVec2::Y, start]).reversed(), 1e-6));
        assert!(!arch.is_same(&spline([start, DVec2::ONE, end]), 1e-6));
        assert!(!arch.is_same(&Stroke::new(&Shape::Line { start, end }), 1e-6));
    }
}
