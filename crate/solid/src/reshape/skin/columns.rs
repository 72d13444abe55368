//! Fills a face with triangles, one column of its chart at a time.

use std::collections::BTreeMap;

use glam::DVec2;
use rustc_hash::FxHashMap;

use super::chart::{Chart, Limit};
use crate::lump::Lump;
use crate::mesh::{self, PointId};
use crate::tolerance::CROWDED;

/// A point of the lump, at its place on the chart. In a column, x runs from 0 to 1.
#[derive(Clone, Copy, PartialEq)]
struct Corner {
    point: PointId,
    place: DVec2,
}

/// It has the face on its left.
type Border = [Corner; 2];

struct Grid<'a> {
    chart: &'a Chart<'a>,
    lump: &'a mut Lump,
    /// The borders in each column.
    columns: BTreeMap<i64, Vec<Border>>,
    /// On the line at the start of each column: the corners of the borders, by their y.
    lines: BTreeMap<i64, Vec<Corner>>,
    /// The points that were made on the lines, by their line and row.
    made: FxHashMap<(i64, i64), PointId>,
}

/// Each border has the face on its left, seen from outside, and keeps to one column. None if they cross.
/// A face that is `turned` has its outside where its carrier has the inside.
pub(super) fn fill(
    chart: &Chart,
    borders: Vec<[PointId; 2]>,
    turned: bool,
    lump: &mut Lump,
) -> Option<Vec<[PointId; 3]>> {
    let mut places = FxHashMap::default();
    let mut corner =
        |point| Corner { point, place: *places.entry(point).or_insert_with(|| chart.place(lump.points[point])) };
    let mut borders: Vec<Border> = borders.into_iter().map(|ends| ends.map(&mut corner)).collect();
    let is_mirrored = turned != chart.is_mirrored(borders.first().map_or(DVec2::ZERO, |it| it[0].place));
    for border in &mut borders {
        if let Some(end) = border.iter().position(|corner| chart.tip(lump.points[corner.point]).is_some()) {
            border[end].place.x = border[1 - end].place.x;
        }
        border[1].place.x = chart.beside(border[1].place.x, border[0].place.x);
        border.swap(0, usize::from(is_mirrored));
    }
    let mut triangles = match chart.is_flat() {
        true => triangles(&borders)?,
        false => {
            let (columns, lines, made) = Default::default();
            Grid { chart, lump, columns, lines, made }.triangles(borders)?
        }
    };
    triangles.iter_mut().for_each(|triangle| triangle.swap(0, usize::from(is_mirrored)));
    Some(triangles)
}

/// Sweeps them along y, so that a column is filled with a ladder.
fn triangles(borders: &[Border]) -> Option<Vec<[PointId; 3]>> {
    let (mut numbers, mut corners) = (FxHashMap::default(), Vec::new());
    let mut number = |corner: Corner| {
        *numbers.entry((corner.point, (corner.place + 0.0).to_array().map(f64::to_bits))).or_insert_with(|| {
            corners.push(corner);
            corners.len() - 1
        })
    };
    let borders: Vec<[usize; 2]> = borders.iter().map(|border| border.map(&mut number)).collect();
    let places: Vec<DVec2> = corners.iter().map(|corner| -corner.place.perp()).collect();
    Some(mesh::fill_borders(&places, &borders)?.into_iter().map(|it| it.map(|at| corners[at].point)).collect())
}

impl Grid<'_> {
    fn triangles(mut self, mut borders: Vec<Border>) -> Option<Vec<[PointId; 3]>> {
        borders.extend(self.across_tip(&borders).unwrap_or_default());
        borders.extend(self.limits(&borders)?);
        borders.into_iter().try_for_each(|border| self.add(border))?;
        for corners in self.lines.values_mut() {
            corners.sort_by(|a, b| a.place.y.total_cmp(&b.place.y));
            corners.dedup();
        }
        let mut all = Vec::new();
        for (column, mut borders) in std::mem::take(&mut self.columns) {
            let sides = [0, 1].map(|side| self.side(column, side, &borders));
            sides.into_iter().try_for_each(|side| side.map(|it| borders.extend(it)))?;
            all.extend(triangles(&borders)?);
        }
        Some(all)
    }

    fn wrapped(&self, line: i64) -> i64 {
        self.chart.period.map_or(line, |period| line.rem_euclid(period))
    }

    /// Where the outline passes through the tip of a cone, the borders from the x at which it arrives to where it leaves.
    fn across_tip(&self, borders: &[Border]) -> Option<Vec<Border>> {
        let at_tip = |end: usize| {
            borders.iter().find_map(|it| Some((it[end], self.chart.tip(self.lump.points[it[end].point])?)))
        };
        let ((from, limit), (to, _)) = (at_tip(1)?, at_tip(0)?);
        let sense = [1.0, -1.0][limit];
        let start = from.place.x * sense;
        let end = start + (to.place.x * sense - start).rem_euclid(self.chart.period? as f64);
        let lines = (start.floor() as i64 + 1..end.ceil() as i64).map(|line| line as f64);
        let stops = [start].into_iter().chain(lines).chain([end]);
        let corners: Vec<Corner> = stops.map(|x| Corner { place: from.place.with_x(x * sense), ..from }).collect();
        Some(corners.windows(2).map(|ends| [ends[0], ends[1]]).collect())
    }

    /// The borders that the face has on the chart alone: where it covers a pole, or the cut round a torus.
    fn limits(&mut self, borders: &[Border]) -> Option<Vec<Border>> {
        let Some(period) = self.chart.period else { return Some(Vec::new()) };
        let widths = || borders.iter().map(|[from, to]| (to.place.x - from.place.x, from.place.y.midpoint(to.place.y)));
        let turns = (widths().map(|(width, _)| width).sum::<f64>() / period as f64).round();
        let is_around_holes = turns == 0.0 && widths().map(|(width, y)| width * y).sum::<f64>() >= 0.0;
        let mut limits = Vec::new();
        for end in (0..2).filter(|&end| is_around_holes || turns == [-1.0, 1.0][end]) {
            let Limit { y, is_pole } = self.chart.limits[end]?;
            let mut corner = |line: i64| {
                let key = if is_pole { (end as i64, i64::MAX) } else { (self.wrapped(line), i64::MIN) };
                self.corner(key, DVec2::new(line as f64, y))
            };
            limits.extend((0..period).map(|line| [line + end as i64, line + 1 - end as i64].map(&mut corner)));
        }
        Some(limits)
    }

    fn corner(&mut self, key: (i64, i64), place: DVec2) -> Corner {
        Corner { point: *self.made.entry(key).or_insert_with(|| self.lump.point(self.chart.point(place))), place }
    }

    /// None if it is wider than a column.
    fn add(&mut self, mut border @ [from, to]: Border) -> Option<()> {
        let rises_along_line = from.place.x == to.place.x && from.place.x.fract() == 0.0 && to.place.y > from.place.y;
        let column = from.place.x.min(to.place.x).floor() as i64 - i64::from(rises_along_line);
        for corner in &mut border {
            let x = Some(corner.place.x - column as f64).filter(|x| (0.0..=1.0).contains(x))?;
            if x.fract() == 0.0 {
                let line = self.wrapped(column + x as i64);
                self.lines.entry(line).or_default().push(Corner { place: corner.place.with_x(0.0), ..*corner });
            }
            corner.place.x = x;
        }
        self.columns.entry(self.wrapped(column)).or_default().push(border);
        Some(())
    }

    /// The borders that close a column along its left side, 0, or its right, 1. None if its own do not pair up there.
    fn side(&mut self, column: i64, side: i64, borders: &[Border]) -> Option<Vec<Border>> {
        let (line, x) = (self.wrapped(column + side), side as f64);
        let stops: Vec<Corner> = self.lines.get(&line).cloned().unwrap_or_default();
        let (mut closing, mut open) = (Vec::new(), 0);
        for (at, stop) in stops.iter().enumerate() {
            let here = Corner { place: stop.place.with_x(x), ..*stop };
            let count = |end: usize| borders.iter().filter(|border| border[end] == here).count() as i64;
            // The outline goes up the right side, and down the left.
            open += (count(1) - count(0)) * (2 * side - 1);
            if open == 0 {
                continue;
            }
            let next = stops.get(at + 1).filter(|_| open == 1)?;
            let rows = (stop.place.y + CROWDED).ceil() as i64..=(next.place.y - CROWDED).floor() as i64;
            let mut run = vec![here];
            for row in rows.filter(|_| self.chart.has_rows()) {
                let corner = self.corner((line, row), DVec2::new(line as f64, row as f64));
                run.push(Corner { place: corner.place.with_x(x), ..corner });
            }
            run.push(Corner { place: next.place.with_x(x), ..*next });
            closing.extend(run.windows(2).map(|ends| if side == 1 { [ends[0], ends[1]] } else { [ends[1], ends[0]] }));
        }
        Some(closing)
    }
}
