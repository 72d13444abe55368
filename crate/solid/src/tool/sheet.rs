//! A *sheet*: a surface that is known by its points, each at two shares.

use std::fmt::Debug;
use std::sync::OnceLock;

use glam::{DMat2, DVec2, DVec3};

use crate::carrier::{Carrier, Field, Probe};
use crate::facets::Facets;
use crate::frame::{Axis, Range};
use crate::nest::Nest;
use crate::tolerance::{FIRST_STRIDE, LEAST_BOWL, NEAR_TIP, NEGLIGIBLE, PARALLEL, SHARE_CONVERGED, SHARE_STEP};
use crate::trace::breadth;
use crate::triangle::{nearest, nearest_on_triangle};

pub(super) trait Map: Debug + Send + Sync + 'static {
    /// The point at two shares, and its derivatives by both. Shares below 0 and above 1 prolong the surface.
    fn at(&self, place: DVec2) -> [DVec3; 3];
}

/// Its normal is the cross product of the two derivatives.
#[derive(Debug)]
pub(super) struct Sheet<M> {
    map: M,
    /// For each share, the values that part it into facets, with 0 and 1.
    marks: [Vec<f64>; 2],
    closed: [bool; 2],
    /// The bounds of the second share. It stops short of a tip, which has no normal, and nothing beyond it.
    bounds: [f64; 2],
    /// The points at the marks, row by row, and the cells between them.
    net: OnceLock<(Vec<DVec3>, Nest)>,
}

impl<M: Map> Sheet<M> {
    /// `tips` tells whether the surface narrows to a point where the second share is 0, and where it is 1.
    pub fn new(map: M, marks: [Vec<f64>; 2], closed: [bool; 2], tips: [bool; 2]) -> Sheet<M> {
        let bounds =
            [if tips[0] { NEAR_TIP } else { f64::NEG_INFINITY }, if tips[1] { 1.0 - NEAR_TIP } else { f64::INFINITY }];
        Sheet { map, marks, closed, bounds, net: OnceLock::new() }
    }

    /// A plane if it is one, or a cylinder or a cone about `axis`, and else the sheet itself.
    pub fn carrier(self, axis: Option<Axis>) -> Carrier {
        let [across, along] = self.marks.each_ref().map(|marks| {
            let stride = marks.len().div_ceil(12);
            Vec::from_iter(marks.iter().copied().step_by(stride).chain([0.31, 0.73, 1.0]))
        });
        let places = along.iter().flat_map(|&y| across.iter().map(move |&x| DVec2::new(x, y)));
        let points: Vec<DVec3> = places.map(|place| self.map.at(place)[0]).collect();
        let [point, u, v] = self.map.at(DVec2::splat(0.5));
        let (normal, gap) = (u.cross(v).normalize_or_zero(), NEGLIGIBLE * PARALLEL * breadth(&points));
        let plain =
            [Carrier::plane(point, normal)].into_iter().chain(axis.map(|it| Carrier::revolved_line(it, point, normal)));
        let fits = |carrier: &Carrier| points.iter().all(|&point| carrier.distance(point).abs() < gap);
        plain.filter(|_| normal != DVec3::ZERO).find(fits).unwrap_or_else(|| Carrier::free(self))
    }

    /// The corners of a cell, in turn around it.
    fn corners(&self, points: &[DVec3], cell: usize) -> [DVec3; 4] {
        let width = self.marks[0].len();
        let first = cell + cell / (width - 1);
        [first, first + 1, first + width + 1, first + width].map(|index| points[index])
    }

    /// The shares of the nearest point of the net.
    fn guess(&self, point: DVec3) -> DVec2 {
        let [across, along] = &self.marks;
        let (points, cells) = self.net.get_or_init(|| {
            let places = along.iter().flat_map(|&y| across.iter().map(move |&x| DVec2::new(x, y)));
            let points: Vec<DVec3> = places.map(|place| self.map.at(place)[0]).collect();
            let cells = (0..(across.len() - 1) * (along.len() - 1)).map(|cell| Range::of(self.corners(&points, cell)));
            let cells = Nest::new(&cells.collect::<Vec<_>>());
            (points, cells)
        });
        let foot = |cell: usize| {
            let [a, b, c, d] = self.corners(points, cell);
            nearest([[a, b, c], [a, c, d]].map(|half| nearest_on_triangle(half, point)), point).unwrap_or(a)
        };
        let cell = cells.nearest(point, |cell| foot(cell).distance_squared(point));
        let [a, b, c, d] = self.corners(points, cell);
        let (u, v, rest) = ((b + c - a - d) / 2.0, (c + d - a - b) / 2.0, foot(cell) - (a + b + c + d) / 4.0);
        let within = metric(u, v).inverse() * DVec2::new(rest.dot(u), rest.dot(v));
        let within = if within.is_finite() { within.clamp(DVec2::splat(-0.5), DVec2::splat(0.5)) } else { DVec2::ZERO };
        let place = DVec2::new((cell % (across.len() - 1)) as f64, (cell / (across.len() - 1)) as f64) + within + 0.5;
        self.bounded(DVec2::new(Facets::at_place(across, false, place.x), Facets::at_place(along, false, place.y)))
    }

    fn bounded(&self, place: DVec2) -> DVec2 {
        place.with_y(place.y.max(self.bounds[0]).min(self.bounds[1]))
    }

    /// The shares of the point's foot, and the map there. Newton's method finds it, and never strides uphill.
    fn foot(&self, point: DVec3) -> (DVec2, [DVec3; 3]) {
        let mut place = self.guess(point);
        let (mut here, mut reach) = (self.map.at(place), FIRST_STRIDE);
        for _ in 0..30 {
            let (rest, [_, u, v]) = (here[0] - point, here);
            let (slope, flat) = (DVec2::new(rest.dot(u), rest.dot(v)), metric(u, v));
            if (flat.inverse() * slope).abs().element_sum() < SHARE_CONVERGED {
                break;
            }
            let [x, y] = DVec2::AXES.map(|axis| {
                let [_, next_u, next_v] = self.map.at(place + axis * SHARE_STEP);
                DVec2::new(rest.dot(next_u - u), rest.dot(next_v - v)) / SHARE_STEP
            });
            let bent = flat + DMat2::from_cols(x, y);
            let is_bowl = bent.x_axis.x > 0.0 && bent.determinant() > LEAST_BOWL * flat.determinant();
            let bowl = if is_bowl { bent } else { flat };
            let mut stride = -(bowl.inverse() * slope);
            if self.bounded(place + stride) != place + stride {
                stride.y = self.bounded(place + stride).y - place.y;
                stride.x = -(slope.x + bowl.y_axis.x * stride.y) / bowl.x_axis.x;
            }
            if !stride.is_finite() {
                break;
            }
            (stride, reach) = (stride.clamp_length_max(reach), 2.0 * reach);
            // The gain of a short stride is lost in rounding, so it is taken on trust.
            let tries = (0..12).map(|halvings| stride / f64::from(1 << halvings));
            let mut tried = tries.map(|stride| (stride, self.map.at(place + stride)));
            let is_better = |(stride, next): &(DVec2, [DVec3; 3])| {
                stride.length() < SHARE_STEP || next[0].distance_squared(point) < rest.length_squared()
            };
            let Some((stride, next)) = tried.find(is_better) else { break };
            (place, here) = (place + stride, next);
            if stride.length() < SHARE_CONVERGED {
                break;
            }
        }
        (place, here)
    }

    /// Whether the map's x is the second share: the one that closes, or else the one with more facets.
    fn is_swapped(&self) -> bool {
        (self.closed[1], self.marks[1].len()) > (self.closed[0], self.marks[0].len())
    }
}

fn metric(u: DVec3, v: DVec3) -> DMat2 {
    DMat2::from_cols_array(&[u.dot(u), u.dot(v), u.dot(v), v.dot(v)])
}

impl<M: Map> Field for Sheet<M> {
    fn probe(&self, point: DVec3) -> Probe {
        let (place, [foot, u, v]) = self.foot(point);
        let normal = u.cross(v).try_normalize().unwrap_or_else(|| {
            let [_, u, v] = self.map.at(place.lerp(DVec2::splat(0.5), SHARE_STEP));
            u.cross(v).normalize_or(DVec3::Z)
        });
        Probe { distance: (point - foot).dot(normal), normal }
    }

    fn chart(&self, point: DVec3) -> Option<DVec2> {
        let shares = self.foot(point).0;
        let [x, y] = [0, 1].map(|way| Facets::place(&self.marks[way], self.closed[way], shares[way]));
        Some(if self.is_swapped() { DVec2::new(y, x) } else { DVec2::new(x, y) })
    }

    fn charted(&self, place: DVec2) -> Option<DVec3> {
        let place = if self.is_swapped() { [place.y, place.x] } else { [place.x, place.y] };
        Some(self.map.at([0, 1].map(|way| Facets::at_place(&self.marks[way], self.closed[way], place[way])).into())[0])
    }

    fn period(&self) -> Option<usize> {
        let way = usize::from(self.is_swapped());
        self.closed[way].then_some(self.marks[way].len() - 1)
    }
}
