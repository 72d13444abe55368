//! The corners of the facets along a wire: one wherever it enters another column, and more where it bends.

use glam::DVec3;

use super::chart::Chart;
use crate::reshape::net::{Wire, thinned};
use crate::reshape::step::Stage;
use crate::tolerance::{CHORD_BULGE, ON_COLUMN};

/// How often a chord is halved at most. It bounds the work beside a cusp.
const DEEPEST: usize = 12;

struct Laying<'a> {
    wire: &'a Wire,
    stage: &'a Stage<'a>,
    /// Those of its faces that are curved.
    charts: Vec<&'a Chart<'a>>,
    /// The share of a chord by which the wire may miss it.
    bulge: f64,
}

/// From the wire's start to its end. A ring starts where it likes. None if some point of it cannot be found.
pub(super) fn along(wire: &Wire, stage: &Stage, charts: &[&Chart]) -> Option<Vec<DVec3>> {
    let charts: Vec<&Chart> = charts.iter().copied().filter(|chart| !chart.is_flat()).collect();
    let Some(step) = charts.first().map(|chart| chart.step) else { return Some(vec![wire.points[0], wire.last()]) };
    let laying = Laying { wire, stage, charts, bulge: CHORD_BULGE * step };
    let mut points = laying.divided(&wire.points, |from, to| laying.crossing(from, to))?;
    let stops = |points: &[DVec3]| {
        (1..points.len() - 1).filter(|&at| laying.is_stop(&points[at - 1..=at + 1])).collect::<Vec<_>>()
    };
    if let (None, Some(&first)) = (wire.ends, stops(&points).first()) {
        points = [&points[first..], &points[1..=first]].concat();
    }

    // The wire's own points only guided the search, and would put corners off the grid.
    let (mut kept, mut last) = (vec![points[0]], 0);
    for stop in stops(&points).into_iter().chain([points.len() - 1]) {
        kept.extend(&thinned(&points[last..=stop], 2.0 * laying.bulge)[1..]);
        last = stop;
    }
    laying.divided(&kept, |from, to| {
        laying.crossing(from, to)?.map_or_else(|| laying.bend(from, to), |it| Some(Some(it)))
    })
}

impl Laying<'_> {
    /// The points, with all those between that `find` asks for. It gives None if it fails.
    fn divided(&self, points: &[DVec3], find: impl Fn(DVec3, DVec3) -> Option<Option<DVec3>>) -> Option<Vec<DVec3>> {
        let mut done = vec![points[0]];
        let mut ahead: Vec<(DVec3, usize)> = points[1..].iter().rev().map(|&point| (point, 0)).collect();
        while let Some((to, depth)) = ahead.pop() {
            match if depth < DEEPEST { find(done[done.len() - 1], to)? } else { None } {
                Some(between) => ahead.extend([(to, depth + 1), (between, depth + 1)]),
                None => done.push(to),
            }
        }
        Some(done)
    }

    /// Whether the middle one of three points is on a line between columns, which the wire does not run along.
    fn is_stop(&self, three: &[DVec3]) -> bool {
        self.charts.iter().any(|chart| {
            let x = chart.place(three[1]).x;
            x.fract() == 0.0 && [three[0], three[2]].iter().any(|&it| chart.beside(chart.place(it).x, x) != x)
        })
    }

    /// A point between two others at which the wire enters another column.
    fn crossing(&self, from: DVec3, to: DVec3) -> Option<Option<DVec3>> {
        for chart in self.charts.iter().filter(|chart| chart.tip(from).or(chart.tip(to)).is_none()) {
            let start = chart.place(from).x;
            let end = chart.beside(chart.place(to).x, start);
            let line = start.midpoint(end).round();
            if line <= start.min(end) || line >= start.max(end) {
                continue;
            }
            let mut ends = [(from, start - line), (to, end - line)];
            for _ in 0..30 {
                let guess = ends[0].0.lerp(ends[1].0, ends[0].1 / (ends[0].1 - ends[1].1));
                let point = self.stage.onto(self.wire, guess)?;
                let miss = chart.beside(chart.exact_place(point).x, line) - line;
                if miss.abs() < ON_COLUMN.powi(3) {
                    break;
                }
                ends[usize::from((miss < 0.0) != (ends[0].1 < 0.0))] = (point, miss);
            }
            let point = self.stage.onto(self.wire, ends[0].0.lerp(ends[1].0, ends[0].1 / (ends[0].1 - ends[1].1)));
            return point.map(Some);
        }
        Some(None)
    }

    /// The point beside the middle of a chord, if the wire bends too far from it.
    fn bend(&self, from: DVec3, to: DVec3) -> Option<Option<DVec3>> {
        let middle = self.stage.onto(self.wire, from.midpoint(to))?;
        let miss = (middle - from).reject_from(to - from).length();
        Some((miss > self.bulge * from.distance(to) + self.stage.solid.margin()).then_some(middle))
    }
}
