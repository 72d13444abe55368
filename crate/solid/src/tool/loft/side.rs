//! The surface of one column, from the first section of a bay to its last.

use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::basis::Basis;
use crate::carrier::Carrier;
use crate::curve::Span;
use crate::facets::Facets;
use crate::frame::{Axis, Frame};
use crate::tolerance::{MOST_BEND, MOST_TWIST, OFF_CORNER, PARALLEL, SHARE_STEP};
use crate::tool::sheet::{Map, Sheet};
use crate::{angles, powers};

/// The highest degree along a smooth loft, which is FreeCAD's.
const DEGREE: usize = 5;

/// The part of a span between two shares. On a tip or a ridge it may have no length.
#[derive(Clone, Debug)]
pub(super) struct Rim {
    pub span: Span,
    pub range: [f64; 2],
}

impl Rim {
    pub fn length(&self) -> f64 {
        self.range[1] - self.range[0]
    }

    pub fn jet(&self, share: f64) -> [DVec2; 2] {
        let [point, velocity] = self.span.jet(self.range[0] + share * self.length());
        [point, velocity * self.length()]
    }

    pub fn part(&self, range: [f64; 2]) -> Rim {
        Rim { span: self.span.clone(), range: range.map(|share| self.range[0] + share * self.length()) }
    }
}

/// How much say each section has at a share of the way.
#[derive(Debug)]
pub(super) struct Weights {
    /// Where one polynomial follows another, with 0 and 1.
    breaks: Vec<f64>,
    /// By stretch, and then by section.
    powers: Vec<Vec<Vec<f64>>>,
}

impl Weights {
    /// Takes the share of each section. A few get one polynomial. More get a spline of the lowest degree that has a pole
    /// for each and no jump in its curvature, or else a cubic one with a knot at nearly every section.
    pub fn new(shares: &[f64]) -> Weights {
        let count = shares.len();
        let repeats = |degree: usize| degree.saturating_sub(2).max(1);
        let poles = |(joints, degree): (usize, usize)| degree + 1 + joints * repeats(degree);
        let mut kinds = (0..count).flat_map(|joints| (1 + joints.min(1)..=DEGREE).map(move |degree| (joints, degree)));
        let (degree, inner) = match kinds.find(|&kind| poles(kind) >= count).filter(|&kind| poles(kind) == count) {
            Some((joints, degree)) => {
                let joint =
                    |index: usize| Facets::at_place(shares, false, (index * (count - 1)) as f64 / (joints + 1) as f64);
                (degree, (1..=joints).flat_map(|index| std::iter::repeat_n(joint(index), repeats(degree))).collect())
            }
            None => (3, shares[2..count - 2].to_vec()),
        };
        let basis = Basis::new(degree, &inner);
        let alone = |own: usize| basis.poles(shares, (0..count).map(|section| f64::from(section == own)).collect());
        let splines: Vec<Vec<f64>> = (0..count).map(alone).collect();
        let mut breaks = [&[0.0], &inner[..], &[1.0]].concat();
        breaks.dedup();
        let stretch = |ends: &[f64]| {
            let fitted =
                |poles: &Vec<f64>| powers::fitted(degree, |at| basis.at(poles, ends[0] + (ends[1] - ends[0]) * at));
            splines.iter().map(fitted).collect()
        };
        Weights { powers: breaks.windows(2).map(stretch).collect(), breaks }
    }

    /// Each section's weight, and its derivative. Past the ends they run on straight.
    fn at(&self, share: f64) -> impl Iterator<Item = [f64; 2]> {
        let within = share.clamp(0.0, 1.0);
        let stretch = self.breaks.partition_point(|&it| it <= within).clamp(1, self.powers.len()) - 1;
        let (from, rate) = (self.breaks[stretch], 2.0 / (self.breaks[stretch + 1] - self.breaks[stretch]));
        self.powers[stretch].iter().map(move |powers| {
            let [value, slope, _] = powers::jet(powers, (within - from) * rate - 1.0);
            [value + slope * rate * (share - within), slope * rate]
        })
    }
}

/// Its first share runs along the rims, and its second through the sections.
#[derive(Clone, Debug)]
pub(super) struct Side {
    pub rims: Vec<(Frame, Rim)>,
    pub weights: Arc<Weights>,
}

impl Map for Side {
    fn at(&self, place: DVec2) -> [DVec3; 3] {
        let mut sum = [DVec3::ZERO; 3];
        for ((plane, rim), [weight, slope]) in self.rims.iter().zip(self.weights.at(place.y)) {
            let [point, velocity] = rim.jet(place.x);
            let (point, velocity) = (plane.on_plane(point), plane.direction(velocity.extend(0.0)));
            sum = [sum[0] + point * weight, sum[1] + velocity * weight, sum[2] + point * slope];
        }
        sum
    }
}

/// The shares at which a side is looked at, across the way in which it is being parted.
const LOOKS: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];

impl Side {
    /// This side and the next as one, if that goes on along the same curves at the same pace.
    pub fn joined(&self, next: &Side) -> Option<Side> {
        let mut ratios = Vec::new();
        let rim = |((plane, own), (_, next)): (&(Frame, Rim), &(Frame, Rim))| {
            let step = next.range[0] - own.range[1];
            let goes_on = own.span.curve == next.span.curve && (step == 0.0 || own.span.is_closed());
            let whole = own.length().abs() + next.length().abs();
            ratios.extend((whole > 0.0).then(|| own.length().abs() / whole));
            let range = [own.range[0], own.range[1] + next.length()];
            (goes_on && own.length() * next.length() >= 0.0).then(|| (*plane, Rim { span: own.span.clone(), range }))
        };
        let rims = self.rims.iter().zip(&next.rims).map(rim).collect::<Option<_>>()?;
        ratios
            .iter()
            .all(|ratio| (ratio - ratios[0]).abs() < PARALLEL)
            .then(|| Side { rims, weights: self.weights.clone() })
    }

    fn normal(&self, place: DVec2) -> DVec3 {
        let [_, u, v] = self.at(place.clamp(DVec2::splat(OFF_CORNER), DVec2::splat(1.0 - OFF_CORNER)));
        u.cross(v).normalize_or_zero()
    }

    /// Whether a facet between two values of one share, `way`, would be too long. `size` is the loft's.
    pub fn is_too_long(&self, way: usize, range: [f64; 2], facets: Facets, size: f64) -> bool {
        LOOKS.iter().any(|&look| {
            let place = |share: f64| if way == 0 { DVec2::new(share, look) } else { DVec2::new(look, share) };
            angles::between(self.normal(place(range[0])), self.normal(place(range[1]))) > MOST_BEND * facets.step()
                || facets.bends_too_far(|share| self.at(place(share))[0], range, size)
        })
    }

    /// How many cells it needs for its twist, by which a cell's four corners are not in one plane.
    pub fn cells(&self, facets: Facets, size: f64) -> f64 {
        let twist = |place: DVec2| {
            let [before, after] = [0.0, SHARE_STEP].map(|step| self.at(place + DVec2::Y * step)[1]);
            ((after - before) / SHARE_STEP).dot(self.normal(place)).abs()
        };
        let places = LOOKS.iter().flat_map(|&x| LOOKS.map(|y| DVec2::new(x, y)));
        let places = places.map(|place| place.clamp(DVec2::splat(OFF_CORNER), DVec2::splat(1.0 - OFF_CORNER)));
        places.map(twist).fold(0.0, f64::max) / (MOST_TWIST * size * facets.step() * facets.step())
    }

    /// The marks along its rims, given how many rows of cells it has.
    pub fn marks(&self, rows: usize, facets: Facets, size: f64) -> Vec<f64> {
        let stretches =
            |rim: &Rim| rim.span.free.as_ref().map_or(1.0, |it| (it.joints().len() + 1) as f64 * rim.length());
        let least =
            self.rims.iter().map(|(_, rim)| stretches(rim)).fold(self.cells(facets, size) / rows as f64, f64::max);
        facets.halved(&even(least), |range| self.is_too_long(0, range, facets, size))
    }

    /// `rows` are its marks through the sections.
    pub fn carrier(self, rows: &[f64], size: f64) -> Carrier {
        let marks = [self.marks(rows.len() - 1, Facets::default(), size), rows.to_vec()];
        let is_point = |(_, rim): &(Frame, Rim)| rim.length() == 0.0;
        let is_whole = |it: &(Frame, Rim)| is_point(it) || (it.1.span.is_closed() && it.1.length() > 1.0 - PARALLEL);
        let closed = [self.rims.iter().all(is_whole), false];
        let tips = [&self.rims[0], &self.rims[self.rims.len() - 1]].map(is_point);
        let axis = self
            .rims
            .iter()
            .find_map(|(plane, rim)| Some(Axis { origin: plane.on_plane(rim.span.turn?.0), direction: plane.z }));
        Sheet::new(self, marks, closed, tips).carrier(axis)
    }
}

/// The marks of at least this many equal parts.
pub(super) fn even(least: f64) -> Vec<f64> {
    let count = (least - PARALLEL).ceil().max(1.0) as u32;
    (0..=count).map(|mark| f64::from(mark) / f64::from(count)).collect()
}
