//! Which carriers are one surface.
//!
//! A surface is told by its signed distances from a few points in general position. That needs no case for each kind of
//! surface, and none for the many ways to describe one cylinder.

use glam::DVec3;

use super::carrier::Carrier;
use super::frame::Range;
use super::handle::{Handle, handle};

/// As shares of the part's diagonal, from its centre.
const PROBES: [[f64; 3]; 5] = [
    [0.3187, 0.1129, 0.2371],
    [-0.2713, 0.3517, -0.0931],
    [0.0743, -0.3911, -0.2269],
    [-0.1531, -0.1877, 0.4153],
    [0.4421, -0.0617, -0.3343],
];

handle! {
    /// Equal for carriers on one surface that face the same way.
    pub(crate) struct ClassId
}

#[derive(Clone, Copy)]
pub(super) struct Class {
    pub id: ClassId,
    /// At each probe, how far this carrier is from the first on its surface, as if it faced that one's way.
    misses: [f64; 5],
}

impl Class {
    /// Equal for carriers on one surface, whichever way they face.
    pub fn surface(&self) -> usize {
        self.id.index() / 2
    }

    /// How far this carrier is from the first on its surface.
    pub fn miss(&self) -> f64 {
        self.misses.iter().fold(0.0, |most, miss| miss.abs().max(most))
    }

    /// How far this carrier is from another on its surface.
    pub fn mismatch(&self, other: &Class) -> f64 {
        self.misses.iter().zip(other.misses).fold(0.0, |most, (own, other)| (own - other).abs().max(most))
    }
}

pub(super) fn classes<'a>(carriers: impl Iterator<Item = &'a Carrier>, part: Range, tolerance: f64) -> Vec<Class> {
    let probes = PROBES.map(|share| part.centre() + DVec3::from(share) * part.diagonal());
    let marks: Vec<[f64; 5]> = carriers.map(|carrier| probes.map(|probe| carrier.distance(probe))).collect();
    let key = |index: usize| marks[index][0].abs();
    let mut order: Vec<usize> = (0..marks.len()).collect();
    order.sort_by(|&a, &b| key(a).total_cmp(&key(b)));

    let mut classes = vec![Class { id: ClassId::NONE, misses: [0.0; 5] }; marks.len()];
    for run in order.chunk_by_mut(|&a, &b| key(b) - key(a) <= tolerance) {
        run.sort_unstable();
        let mut firsts: Vec<usize> = Vec::new();
        for &index in &*run {
            let compare = |first: usize, opposed: bool| {
                let sense = if opposed { -1.0 } else { 1.0 };
                let misses = std::array::from_fn(|probe| sense * marks[index][probe] - marks[first][probe]);
                Some(Class { id: ClassId::at(2 * first + usize::from(opposed)), misses })
                    .filter(|it| it.miss() <= tolerance)
            };
            let known = firsts.iter().find_map(|&first| compare(first, false).or_else(|| compare(first, true)));
            classes[index] = known.unwrap_or_else(|| {
                firsts.push(index);
                Class { id: ClassId::at(2 * index), misses: [0.0; 5] }
            });
        }
    }
    classes
}
