//! The rims of a section that has no area.
//!
//! At a tip they are all one point. Along a ridge, the ring beside it is cut at its two extremes in that direction, and
//! each half is spread over the ridge as it advances along it. So a curve that is square to the ridge meets it in a
//! point, and a rectangle makes a wedge.

use std::f64::consts::TAU;

use glam::DVec3;

use super::Figure;
use super::pairing::least;
use super::side::Rim;
use crate::curve::Span;
use crate::facets::Facets;
use crate::frame::Frame;
use crate::tolerance::PARALLEL;

/// Gives each column a first rim, or a last one if `far`, unless the section has an area. `plane` is that of its
/// neighbour. None if a ridge is square to that.
pub(super) fn close(columns: &mut Vec<Vec<Rim>>, far: bool, plane: &Frame, section: &(Frame, Figure)) -> Option<()> {
    let beside = if far { columns[0].len() - 1 } else { 0 };
    let (span, stops) = match section.1 {
        Figure::Regions(_) => return Some(()),
        Figure::Tip(point) => (Span::line(0, point, point), vec![0.0; columns.len()]),
        Figure::Ridge([start, end]) => {
            let along = plane.local_direction(section.0.direction((end - start).extend(0.0)).normalize_or_zero());
            (along.truncate().length() > PARALLEL).then_some(())?;
            (Span::line(0, start, end), spread(columns, beside, along))
        }
    };
    for (index, column) in columns.iter_mut().enumerate() {
        let rim = Rim { span: span.clone(), range: [stops[index], stops[(index + 1) % stops.len()]] };
        column.insert(beside + usize::from(far), rim);
    }
    Some(())
}

/// The share of the ridge at which each column starts. Columns are cut where the ring `beside` has an extreme.
fn spread(columns: &mut Vec<Vec<Rim>>, beside: usize, along: DVec3) -> Vec<f64> {
    let height = |column: &[Rim], share: f64| column[beside].jet(share)[0].dot(along.truncate());
    let shares = Facets::default().evenly(TAU);
    let samples: Vec<f64> = columns.iter().flat_map(|it| shares.iter().map(|&share| height(it, share))).collect();
    let gap = PARALLEL * samples.iter().map(|it| (it - samples[0]).abs()).fold(0.0, f64::max);
    for sense in [1.0, -1.0] {
        let lowest = |column: &Vec<Rim>| {
            let depth = |share: f64| sense * height(column, share);
            let best = (0..shares.len()).min_by(|&a, &b| depth(shares[a]).total_cmp(&depth(shares[b]))).unwrap_or(0);
            let share = least(depth, [shares[best.max(1) - 1], shares[(best + 1).min(shares.len() - 1)]]);
            (depth(share), share)
        };
        let at_corners = columns.iter().map(|column| sense * height(column, 0.0)).fold(f64::INFINITY, f64::min);
        let within = columns.iter().map(lowest).enumerate().min_by(|a, b| a.1.0.total_cmp(&b.1.0));
        if let Some((index, (_, share))) = within.filter(|(_, (depth, _))| *depth < at_corners - gap) {
            let part = |range: [f64; 2]| columns[index].iter().map(|rim| rim.part(range)).collect();
            let halves = [part([0.0, share]), part([share, 1.0])];
            columns.splice(index..=index, halves);
        }
    }
    let (heights, count) = (Vec::from_iter(columns.iter().map(|column| height(column, 0.0))), columns.len());
    let order = |a: &usize, b: &usize| heights[*a].total_cmp(&heights[*b]);
    let [low, high] = [(0..count).min_by(order), (0..count).max_by(order)].map(|index| index.unwrap_or(0));
    let mut stops = vec![0.0; count];
    for step in [1, count - 1] {
        let (mut half, mut index, mut way) = (Vec::new(), low, 0.0);
        while index != high {
            let next = (index + step) % count;
            way += Some((heights[next] - heights[index]).abs()).filter(|rise| *rise > gap).unwrap_or(0.0);
            half.push((next, way));
            index = next;
        }
        half.into_iter().for_each(|(index, so_far)| stops[index] = so_far / way);
    }
    stops
}
