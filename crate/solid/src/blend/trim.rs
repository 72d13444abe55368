//! Ends a tube on a surface. Each point of the ring runs on a *rail*, and stops where that crosses the surface.

use glam::DVec3;
use rustc_hash::FxHashMap;

use crate::Carrier;
use crate::lump::Lump;
use crate::mesh::PointId;
use crate::tolerance::{CAP_SAG, CAP_SLANT, RAIL_STRIDE, ROUNDING};

/// The rings of a tube. A place along it is an index into them, with a fraction. Past the ends, rails run straight on.
pub(super) struct Rails(pub Vec<Vec<DVec3>>);

/// Where a tube is to end.
pub(super) struct Barrier<'a> {
    /// Its normal points out of the tube.
    pub surface: &'a Carrier,
    /// The place of the edge's vertex.
    pub place: f64,
    /// 1 at the far end of the tube, and −1 at the near one.
    pub outward: f64,
    /// How far from the vertex a rail may cross.
    pub reach: f64,
    pub width: f64,
}

impl Rails {
    fn segment(&self, place: f64) -> usize {
        (place.max(0.0) as usize).min(self.0.len() - 2)
    }

    pub fn point(&self, rail: usize, place: f64) -> DVec3 {
        let index = self.segment(place);
        let (from, to) = (self.0[index][rail], self.0[index + 1][rail]);
        if place == (index + 1) as f64 { to } else { from + (to - from) * (place - index as f64) }
    }

    pub fn ring(&self, places: &[f64]) -> Vec<DVec3> {
        places.iter().enumerate().map(|(rail, &place)| self.point(rail, place)).collect()
    }

    /// The normal of the ring at a place, on the side of `roughly`.
    pub fn heading(&self, place: f64, roughly: DVec3) -> DVec3 {
        let ring = self.ring(&vec![place; self.0[0].len()]);
        let area: DVec3 = ring.windows(2).map(|ends| (ends[0] - ring[0]).cross(ends[1] - ring[0])).sum();
        (area * area.dot(roughly).signum()).normalize_or(roughly)
    }

    /// How far the fastest rail moves for a whole step of place.
    pub fn pace(&self, place: f64) -> f64 {
        let index = self.segment(place);
        self.0[index].iter().zip(&self.0[index + 1]).map(|(from, to)| from.distance(*to)).fold(0.0, f64::max)
    }

    /// The place at which each rail is at a signed distance from the barrier, and whether all of them get there.
    pub fn crossings(&self, barrier: &Barrier, level: f64) -> (Vec<f64>, bool) {
        let found: Vec<Result<f64, f64>> =
            (0..self.0[0].len()).map(|rail| self.crossing(rail, barrier, level)).collect();
        (found.iter().map(|(Ok(place) | Err(place))| *place).collect(), found.iter().all(Result::is_ok))
    }

    /// The crossing nearest to the vertex. A rail that misses gives the place where it comes nearest.
    fn crossing(&self, rail: usize, barrier: &Barrier, level: f64) -> Result<f64, f64> {
        let height = |place: f64| barrier.surface.distance(self.point(rail, place)) - level;
        let (mut here, mut closest) = ((barrier.place, height(barrier.place)), (barrier.place, f64::INFINITY));
        let sense = if here.1 < 0.0 { barrier.outward } else { -barrier.outward };
        let mut travelled = 0.0;
        for _ in 0..500 {
            let pace = self.pace(here.0 + sense * ROUNDING);
            let stride = (RAIL_STRIDE * barrier.width / pace).min(1.0);
            let mut there = (here.0 + sense * stride, height(here.0 + sense * stride));
            if (there.1 < 0.0) != (here.1 < 0.0) {
                let between = |a: (f64, f64), b: (f64, f64)| a.0 + (b.0 - a.0) * a.1 / (a.1 - b.1);
                for _ in 0..12 {
                    let middle = (here.0.midpoint(there.0), height(here.0.midpoint(there.0)));
                    *if (middle.1 < 0.0) == (here.1 < 0.0) { &mut here } else { &mut there } = middle;
                }
                return Ok(between(here, there));
            }
            closest = if there.1.abs() < closest.1 { (there.0, there.1.abs()) } else { closest };
            (here, travelled) = (there, travelled + stride * pace);
            if travelled > barrier.reach {
                break;
            }
        }
        Err(closest.0)
    }
}

/// Halves the inner sides of a cap's triangles, and moves the new points along `direction` to a level of the surface.
pub(super) fn bend(
    lump: &mut Lump,
    triangles: Vec<[PointId; 3]>,
    surface: &Carrier,
    level: f64,
    direction: DVec3,
) -> Vec<[PointId; 3]> {
    let sides = |[a, b, c]: [PointId; 3]| [(a, b), (b, c), (c, a)];
    let all: Vec<(PointId, PointId)> = triangles.iter().copied().flat_map(sides).collect();
    let mut middles = FxHashMap::default();
    for &(from, to) in all.iter().filter(|&&(from, to)| from < to && all.contains(&(to, from))) {
        let [start, end] = [from, to].map(|point| lump.points[point]);
        let middle = (0..3).fold(start.midpoint(end), |point, _| {
            let probe = surface.probe(point);
            point + direction * (level - probe.distance) / probe.normal.dot(direction).max(CAP_SLANT)
        });
        if middle.distance(start.midpoint(end)) > CAP_SAG * level {
            let middle = lump.point(middle);
            middles.extend([((from, to), middle), ((to, from), middle)]);
        }
    }
    let (mut open, mut done) = (triangles, Vec::new());
    while let Some([a, b, c]) = open.pop() {
        match [[a, b, c], [b, c, a], [c, a, b]].into_iter().find_map(|it| Some((it, *middles.get(&(it[0], it[1]))?))) {
            Some(([from, to, apex], middle)) => open.extend([[from, middle, apex], [middle, to, apex]]),
            None => done.push([a, b, c]),
        }
    }
    done
}
