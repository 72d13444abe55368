//! Pairs by place the basic names that no feature or curve pairs, as when a hole is remodelled as an extruded cut.
//!
//! An *orphan* is a name that only one of two models has. An old and a new one are the same if faces of theirs lie on
//! one surface, face the same way and overlap.

use std::collections::{BTreeMap, BTreeSet};

use namesake_model::naming::{BasicName, Kind, Role};
use namesake_model::replay::Model;
use namesake_solid::{Entity, FaceId, Frame, Sets, Solid};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::boxes::BoxTree;
use crate::twins::lies_on;
use crate::{NEW, OLD};

/// Each face with each of its names that pass a test.
fn carrying(model: &Model, test: impl Fn(&BasicName) -> bool) -> Vec<(&BasicName, FaceId)> {
    let names = |face| model.face_name(face).basics().map(move |name| (name, face));
    model.solid().faces().flat_map(names).filter(|it| test(it.0)).collect()
}

/// The indices of the old and the new faces that coincide.
fn coinciding(solids: [&Solid; 2], faces: &[Vec<(&BasicName, FaceId)>; 2]) -> Vec<[usize; 2]> {
    if faces.iter().any(Vec::is_empty) {
        return Vec::new();
    }
    let mut indices: FxHashMap<Entity, Vec<usize>> = FxHashMap::default();
    faces[NEW].iter().enumerate().for_each(|(at, it)| indices.entry(Entity::Face(it.1)).or_default().push(at));
    let range = |side: usize, face| solids[side].range(face, &Frame::WORLD);
    let tree = BoxTree::new(&Vec::from_iter(indices.keys().copied()), &|face| range(NEW, face));
    let mut pairs = Vec::new();
    for (old, &(_, was)) in faces[OLD].iter().enumerate() {
        for new in tree.near(&range(OLD, Entity::Face(was)), solids[NEW].margin()).iter().flat_map(|it| &indices[it]) {
            let is = faces[NEW][*new].1;
            if lies_on(solids[OLD], was, solids[NEW], is) || lies_on(solids[NEW], is, solids[OLD], was) {
                pairs.push([old, *new]);
            }
        }
    }
    pairs
}

/// For each orphan that has a partner, on either side: the first old name of its set.
pub(super) fn joined(models: [&Model; 2]) -> FxHashMap<BasicName, BasicName> {
    let orphans = [OLD, NEW].map(|side| carrying(models[side], |it| models[NEW - side].faces_carrying(it).is_empty()));
    let mut links = coinciding(models.map(|it| &**it.solid()), &orphans);
    // A blend is known by its edge, whichever feature now has that.
    let edge =
        |name: &BasicName| matches!(name.role(), Role::Blend(_) | Role::Corner(_)).then(|| name.role().to_string());
    let blends: FxHashMap<String, usize> =
        orphans[NEW].iter().zip(0..).filter_map(|(it, at)| Some((edge(it.0)?, at))).collect();
    links.extend(orphans[OLD].iter().enumerate().filter_map(|(at, it)| Some([at, *blends.get(&edge(it.0)?)?])));

    let all: Vec<&BasicName> = orphans.iter().flatten().map(|it| it.0).collect();
    let first: FxHashMap<&BasicName, u32> = all.iter().enumerate().rev().map(|(at, &it)| (it, at as u32)).collect();
    let mut sets = Sets::new(all.len());
    let sides = loft_sides(&all, orphans[OLD].len());
    sides.into_iter().for_each(|[a, b]| sets.join(first[a], first[b]));
    links.into_iter().for_each(|[old, new]| sets.join(first[all[old]], first[all[orphans[OLD].len() + new]]));
    let roots = sets.into_roots();
    let spelled = all.iter().map(|&name| (name.clone(), all[roots[first[name] as usize] as usize].clone()));
    spelled.filter(|(name, root)| name != root).collect()
}

/// A loft's side is known by either of its curves, when the loft gains or loses a section, or one is redrawn. These are
/// the links among some names, of which the first are old.
fn loft_sides<'a>(names: &[&'a BasicName], olds: usize) -> Vec<[&'a BasicName; 2]> {
    // For each curve and model, the sides that start on it and those that end on it.
    let mut holders: BTreeMap<[&str; 3], [[BTreeSet<&BasicName>; 2]; 2]> = BTreeMap::new();
    for (at, &name) in names.iter().enumerate().filter(|it| it.1.kind() == Kind::Loft) {
        let Role::SweptSide { sketch, curve, guide_sketch, guide_curve } = name.role() else { continue };
        for (end, (sketch, curve)) in [(sketch, curve), (guide_sketch, guide_curve)].into_iter().enumerate() {
            holders.entry([name.feature(), sketch, curve]).or_default()[usize::from(at >= olds)][end].insert(name);
        }
    }
    let mut links = Vec::new();
    for sides in holders.values() {
        let [old, new] = sides.each_ref().map(|[starting, ending]| starting.len().max(ending.len()));
        // A circle that several sides share says nothing of them, unless they were one.
        if old == 1 || new == 1 {
            let all: Vec<&BasicName> = sides.iter().flatten().flatten().copied().collect();
            links.extend(all.iter().map(|&it| [all[0], it]));
        }
    }
    links
}

/// Whether a feature that was sketched again on another plane is where it was: all of its faces are, but one at most.
pub(super) fn is_in_place(models: [&Model; 2], features: [&str; 2]) -> bool {
    let faces = [OLD, NEW].map(|side| carrying(models[side], |name| name.feature() == features[side]));
    let pairs = coinciding(models.map(|it| &**it.solid()), &faces);
    let found: FxHashSet<&BasicName> = pairs.iter().map(|it| faces[OLD][it[OLD]].0).collect();
    let all: FxHashSet<&BasicName> = faces[OLD].iter().map(|it| it.0).collect();
    found.len() == all.len() && !all.is_empty() || found.len() > 1 && found.len() + 1 == all.len()
}
