//! The share of the way at which a smooth loft passes each section.
//!
//! The steps are as long as the sections are apart. OpenCascade takes that between their poles, after it has written all
//! of them as polynomial splines with the same knots. The poles of a circle lie well outside it, and the volume depends
//! on that by about a hundredth, so it is done in the same way here.

use std::f64::consts::TAU;

use glam::DVec3;

use super::basis::Basis;
use super::side::Rim;
use crate::frame::Frame;
use crate::tolerance::{CONIC_MISS, PARALLEL};
use crate::trace::Law;

/// The highest degree of the polynomials that stand for a conic. If that is too low, it is halved.
const CONIC_DEGREE: usize = 14;

pub(super) fn shares(columns: &[Vec<Rim>], planes: &[Frame]) -> Vec<f64> {
    let degree = columns.iter().flatten().map(|rim| as_spline(rim).0).max().unwrap_or(1);
    let mut squares = vec![0.0; planes.len() - 1];
    for (index, rims) in columns.iter().enumerate() {
        let mut joints: Vec<(f64, usize)> = rims.iter().flat_map(|rim| as_spline(rim).1).collect();
        joints.retain(|(share, _)| (PARALLEL..1.0 - PARALLEL).contains(share));
        joints.sort_by(|a, b| a.0.total_cmp(&b.0));
        let knots = joints
            .chunk_by(|a, b| b.0 - a.0 < PARALLEL)
            .flat_map(|same| std::iter::repeat_n(same[0].0, degree - same.iter().map(|it| it.1).min().unwrap_or(0)));
        let basis = Basis::new(degree, &knots.collect::<Vec<_>>());
        let sites = basis.sites();
        let poles = |(rim, plane): (&Rim, &Frame)| {
            basis.poles(&sites, sites.iter().map(|&site| plane.on_plane(rim.jet(site)[0])).collect())
        };
        let poles: Vec<Vec<DVec3>> = rims.iter().zip(planes).map(poles).collect();
        for (square, pair) in squares.iter_mut().zip(poles.windows(2)) {
            // A column's first pole is the last of the one before.
            let pairs = pair[0].iter().zip(&pair[1]).skip(index.min(1));
            *square += pairs.map(|(from, to)| from.distance_squared(*to)).sum::<f64>();
        }
    }
    let mut shares = vec![0.0];
    squares.iter().for_each(|square| shares.push(shares[shares.len() - 1] + square.sqrt()));
    shares.iter().map(|share| share / shares[squares.len()]).collect()
}

/// A rim's degree, and each of its joints with the number of derivatives that run on there.
fn as_spline(rim: &Rim) -> (usize, Vec<(f64, usize)>) {
    let length = rim.range[1] - rim.range[0];
    match (&rim.span.free, rim.span.turn) {
        (None, None) => (1, Vec::new()),
        (None, Some((centre, angle))) => as_polynomials(centre.distance(rim.span.start), angle * length),
        (Some(piece), _) => match &piece.trace.law {
            Law::Ellipse([_, major, _]) => as_polynomials(major.length(), TAU * piece.length() * length),
            Law::Stretches(all) => {
                let joints = all.iter().map(|it| ((piece.share(it.range[1]) - rim.range[0]) / length, it.smoothness));
                (all[0].powers.len() - 1, joints.collect())
            }
        },
    }
}

/// The same for an arc of a conic. A polynomial misses it by about the first term of its Chebyshev series that it lacks.
fn as_polynomials(radius: f64, angle: f64) -> (usize, Vec<(f64, usize)>) {
    let degree = |parts: u32| {
        let quarter = angle.abs() / f64::from(4 * parts);
        let mut term = radius * quarter * quarter / 2.0;
        (2..=CONIC_DEGREE).find(|&degree| {
            term *= quarter / (degree + 1) as f64;
            term <= CONIC_MISS * (degree as f64).sqrt()
        })
    };
    let fit = [1, 2, 4, 8].into_iter().find_map(|parts| Some((degree(parts)?, parts)));
    let (degree, parts) = fit.unwrap_or((CONIC_DEGREE, 16));
    (degree, (1..parts).map(|joint| (f64::from(joint) / f64::from(parts), 1)).collect())
}
