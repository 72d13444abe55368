//! Triangulates flat outlines.

use glam::DVec2;

use super::import::twins;
use super::sweep::{self, Corner};
use super::tolerant;
use crate::handle::Handle;
use crate::tolerance::PARALLEL;

/// Takes a counter-clockwise loop with clockwise holes. Points are counted through all the loops.
pub(crate) fn triangulate(loops: &[&[DVec2]]) -> Vec<[usize; 3]> {
    if let [only] = loops
        && is_convex(only)
    {
        return convex_triangles(only.len());
    }
    tolerant::triangulate(loops.iter().map(|points| points.iter().copied()))
}

/// Takes borders in any order, each with the inside on its left. None if they cross.
pub(crate) fn fill_borders(points: &[DVec2], borders: &[[usize; 2]]) -> Option<Vec<[usize; 3]>> {
    let borders: Vec<[Corner; 2]> = borders.iter().map(|ends| ends.map(Corner::at)).collect();
    let triangles = sweep::triangles(&points.to_vec().into(), &borders)?;
    let inner = triangles.iter().flat_map(|&[a, b, c]| [[b, a], [c, b], [a, c]]);
    twins(&inner.chain(borders).collect(), points.len())?;
    Some(triangles.into_iter().map(|corners| corners.map(Corner::index)).collect())
}

/// Cuts off every second corner, again and again. That leaves few long sides for a later tool to cross.
pub(crate) fn convex_triangles(corners: usize) -> Vec<[usize; 3]> {
    let strides = std::iter::successors(Some(1), |stride| Some(2 * stride)).take_while(|stride| 2 * stride < corners);
    let ears = |stride: usize| {
        let firsts = (0..corners - stride).step_by(2 * stride);
        firsts.map(move |first| {
            [first, first + stride, if first + 2 * stride < corners { first + 2 * stride } else { 0 }]
        })
    };
    strides.flat_map(ears).collect()
}

fn is_convex(points: &[DVec2]) -> bool {
    let side = |index: usize| points[(index + 1) % points.len()] - points[index % points.len()];
    (0..points.len()).all(|at| side(at).perp_dot(side(at + 1)) > PARALLEL * side(at).length() * side(at + 1).length())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_triangles_of_a_convex_outline_cover_it_once() {
        for count in 3..70 {
            let step = std::f64::consts::TAU / count as f64;
            let points: Vec<DVec2> = (0..count).map(|index| crate::angles::direction(index as f64 * step)).collect();
            let twice_the_area = |[a, b, c]: [usize; 3]| (points[b] - points[a]).perp_dot(points[c] - points[a]);
            let areas: Vec<f64> = triangulate(&[&points]).into_iter().map(twice_the_area).collect();
            assert_eq!(areas.len(), count - 2);
            assert!(areas.iter().all(|&area| area > 0.0));
            assert!((areas.iter().sum::<f64>() - count as f64 * step.sin()).abs() < 1e-12);
        }
    }
}
