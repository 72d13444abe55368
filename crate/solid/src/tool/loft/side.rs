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
    /// Takes the share of each section. Up to six get one polynomial. Up to twelve get a spline with one or two joints
    /// and no jump in its curvature, if one has just a pole for each. All others get a cubic one with a knot at nearly
    /// every section, which stays close to them however many they are.
    pub fn new(shares: &[f64]) -> Weights {
        let count = shares.len();
        let repeats = |degree: usize| degree.saturating_sub(2).max(1);
        let poles = |(joints, degree): (usize, usize)| degree + 1 + joints * repeats(degree);
        let mut kinds = (0..=2).flat_map(|joints| (1 + joints.min(1)..=DEGREE).map(move |degree| (joints, degree)));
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
    /// Whether the next side goes on along the same curves, in the same direction.
    pub fn runs_into(&self, next: &Side) -> bool {
        self.rims.iter().zip(&next.rims).all(|((_, own), (_, next))| {
            own.span.curve == next.span.curve && own.length().partial_cmp(&0.0) == next.length().partial_cmp(&0.0)
        })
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
}

/// Sides that only the start of a closed curve parts, as one surface. Its first share gives each an equal part.
#[derive(Debug)]
pub(super) struct Wall {
    pub sides: Vec<Side>,
    /// It goes all around its tube.
    pub closed: bool,
}

impl Map for Wall {
    fn at(&self, place: DVec2) -> [DVec3; 3] {
        let count = self.sides.len() as f64;
        let along = count * if self.closed { place.x.rem_euclid(1.0) } else { place.x };
        let side = (along as usize).min(self.sides.len() - 1);
        let [point, u, v] = self.sides[side].at(place.with_x(along - side as f64));
        [point, u * count, v]
    }
}

impl Wall {
    /// `rows` are its marks through the sections.
    pub fn carrier(self, rows: &[f64], size: f64) -> Carrier {
        let mut marks = vec![0.0];
        for (index, side) in self.sides.iter().enumerate() {
            let own = side.marks(rows.len() - 1, Facets::default(), size);
            marks.extend(own[1..].iter().map(|mark| (index as f64 + mark) / self.sides.len() as f64));
        }
        let (rims, closed) = (&self.sides[0].rims, [self.closed, false]);
        let tips = [&rims[0], &rims[rims.len() - 1]].map(|(_, rim)| rim.length() == 0.0);
        let axis =
            |(plane, rim): &(Frame, Rim)| Some(Axis { origin: plane.on_plane(rim.span.turn?.0), direction: plane.z });
        let axis = rims.iter().find_map(axis);
        Sheet::new(self, [marks, rows.to_vec()], closed, tips).carrier(axis)
    }
}

/// The marks of at least this many equal parts.
pub(super) fn even(least: f64) -> Vec<f64> {
    let count = (least - PARALLEL).ceil().max(1.0) as u32;
    (0..=count).map(|mark| f64::from(mark) / f64::from(count)).collect()
}
