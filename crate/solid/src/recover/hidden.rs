//! Finds the sources that a region covers. Such a face has merged, though none of its triangles is left.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Recovery;
use crate::frame::{Range, touching_pairs};
use crate::triangle::{Triangle, overlap};

/// A region of the result, with the sources that it is known to hold.
pub(super) struct Region {
    pub sources: SmallVec<[u32; 4]>,
    pub rough: Range,
    pub triangles: SmallVec<[u32; 4]>,
}

impl Recovery<'_> {
    /// Adds to each region the sources on its carrier that it overlaps by more than `width`.
    pub(super) fn uncover(&self, regions: &mut [Region], corners: impl Fn(u32) -> Triangle, width: f64) {
        let touched: FxHashSet<u32> = self.sources[self.first_patch..].iter().map(|source| source.class).collect();
        let mut classes: FxHashMap<u32, (Vec<usize>, Vec<usize>)> = FxHashMap::default();
        for (index, source) in self.sources.iter().enumerate() {
            if touched.contains(&source.class) && !source.labels.is_empty() {
                classes.entry(source.class).or_default().0.push(index);
            }
        }
        for (index, region) in regions.iter().enumerate() {
            if let Some(members) = classes.get_mut(&self.sources[region.sources[0] as usize].class) {
                members.1.push(index);
            }
        }
        for (sources, members) in classes.values().filter(|(sources, members)| sources.len() > 1 && !members.is_empty())
        {
            let ranges =
                sources.iter().map(|&it| self.sources[it].rough).chain(members.iter().map(|&it| regions[it].rough));
            touching_pairs(&ranges.collect::<Vec<_>>(), width, |a, b| {
                let (Some(&source), Some(member)) = (sources.get(a), b.checked_sub(sources.len())) else { return };
                let region = &mut regions[members[member]];
                // Two faces of the body were apart before, and still are.
                let meets_tool =
                    source >= self.first_patch || region.sources.iter().any(|&it| it as usize >= self.first_patch);
                if meets_tool && !region.sources.contains(&(source as u32)) {
                    let own = region.triangles.iter().map(|&triangle| corners(triangle));
                    if covers(own, &(self.triangles_of)(source), self.sources[source].rough, width) {
                        region.sources.push(source as u32);
                    }
                }
            });
        }
    }
}

fn covers(own: impl Iterator<Item = Triangle>, others: &[Triangle], rough: Range, width: f64) -> bool {
    let boxed = |triangle: Triangle| (triangle, Range::of(triangle));
    let others: Vec<_> = others.iter().copied().map(boxed).collect();
    own.map(boxed).filter(|(_, range)| range.touches(&rough, width)).any(|(triangle, range)| {
        others.iter().any(|(other, other_range)| range.touches(other_range, width) && overlap(triangle, *other, width))
    })
}
