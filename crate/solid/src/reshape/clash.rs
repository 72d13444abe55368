//! Finds where a lump passes through itself.

use glam::DVec3;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::frame::{Range, touching_pairs};
use crate::handle::{Handle, Table};
use crate::lump::Lump;
use crate::mesh::{PointId, Tag};
use crate::triangle::{Triangle, piercing};

/// A point at which two patches cross by more than `tolerance`. Neighbours are not tried: their facets may cross beside
/// a sharp edge, and if they cross elsewhere, some other pair does too.
pub(super) fn find(lump: &Lump, tolerance: f64) -> Option<DVec3> {
    let mut triangles: Table<Tag, Vec<([PointId; 3], Range)>> = Table::filled(Vec::new(), lump.patches.len());
    let (mut owners, mut neighbours) = (FxHashMap::default(), FxHashSet::default());
    for (&corners @ [a, b, c], &patch) in lump.triangles.iter().zip(&lump.patch_of) {
        triangles[patch].push((corners, Range::of_triangle(lump.corners(corners))));
        for (from, to) in [(a, b), (b, c), (c, a)] {
            if let Some(other) = owners.insert((from.min(to), from.max(to)), patch) {
                neighbours.insert((patch.min(other), patch.max(other)));
            }
        }
    }
    let (ranges, mut found) = (lump.patch_ranges(), None);
    touching_pairs(&ranges, 0.0, |a, b| {
        let (a, b) = (Tag::at(a), Tag::at(b));
        if found.is_some() || neighbours.contains(&(a, b)) {
            return;
        }
        let near =
            |own: Tag, other: Tag| triangles[own].iter().filter(|it| it.1.touches(&ranges[other], 0.0)).collect();
        let (first, second): (Vec<_>, Vec<_>) = (near(a, b), near(b, a));
        let mut pairs = first.iter().flat_map(|own| second.iter().map(move |other| (own, other)));
        found = pairs.find_map(|((own, range), (other, other_range))| {
            (range.touches(other_range, 0.0) && !own.iter().any(|it| other.contains(it))).then_some(())?;
            let [own, other] = [*own, *other].map(|it| lump.corners(it));
            pierces(own, other, tolerance).or_else(|| pierces(other, own, tolerance))
        });
    });
    found
}

/// Where a side of one triangle goes through another. Its border does not count: the diagonal of a flat face may run
/// through a corner of that face, and so touch the faces there.
fn pierces([a, b, c]: Triangle, target: Triangle, tolerance: f64) -> Option<DVec3> {
    [[a, b], [b, c], [c, a]].into_iter().find_map(|side| piercing(side, target, tolerance, tolerance))
}
