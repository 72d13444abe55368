//! Which carriers are one surface.
//!
//! A surface is told by its signed distances from a few points in general position. That needs no case for each kind of
//! surface, and none for the many ways to describe one cylinder.

use glam::DVec3;

use super::carrier::Carrier;
use super::frame::Range;

/// As shares of the part's diagonal, from its centre.
const PROBES: [[f64; 3]; 5] = [
    [0.3187, 0.1129, 0.2371],
    [-0.2713, 0.3517, -0.0931],
    [0.0743, -0.3911, -0.2269],
    [-0.1531, -0.1877, 0.4153],
    [0.4421, -0.0617, -0.3343],
];

#[derive(Clone, Copy, Default)]
pub(super) struct Class {
    /// Equal for carriers on one surface that face the same way.
    pub id: u32,
    /// How far this carrier is from the first on its surface, whichever way that one faces.
    pub mismatch: f64,
}

pub(super) fn classes<'a>(carriers: impl Iterator<Item = &'a Carrier>, part: Range, tolerance: f64) -> Vec<Class> {
    let probes = PROBES.map(|share| part.centre() + DVec3::from(share) * part.diagonal());
    let marks: Vec<[f64; 5]> = carriers.map(|carrier| probes.map(|probe| carrier.distance(probe))).collect();
    let key = |index: usize| marks[index][0].abs();
    let mut order: Vec<usize> = (0..marks.len()).collect();
    order.sort_by(|&a, &b| key(a).total_cmp(&key(b)));

    let mut classes = vec![Class::default(); marks.len()];
    for run in order.chunk_by_mut(|&a, &b| key(b) - key(a) <= tolerance) {
        run.sort_unstable();
        let mut firsts: Vec<usize> = Vec::new();
        for &index in &*run {
            let compare = |first: usize, opposed: bool| {
                let gaps = marks[index]
                    .iter()
                    .zip(marks[first])
                    .map(|(own, other)| if opposed { own + other } else { own - other });
                let mismatch = gaps.fold(0.0, |most: f64, gap| most.max(gap.abs()));
                (mismatch <= tolerance).then_some(Class { id: 2 * first as u32 + u32::from(opposed), mismatch })
            };
            let known = firsts.iter().find_map(|&first| compare(first, false).or_else(|| compare(first, true)));
            classes[index] = known.unwrap_or_else(|| {
                firsts.push(index);
                Class { id: 2 * index as u32, mismatch: 0.0 }
            });
        }
    }
    classes
}
