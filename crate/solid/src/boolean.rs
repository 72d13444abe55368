//! Adds and cuts lumps.
//!
//! Coincident faces are the normal case in CAD, and rounding turns them into skins and gaps. The one rule here: **a tool
//! is grown by a hair more than anything that it touches.** So a pad always overlaps the face that it stands on, and a
//! cut always breaks through the face that it starts from. What that leaves is slivers, which count as absent.
//!
//! Each tool is also nudged by a small part of a hair, its own way, so that no symmetry makes two sides meet exactly.

use std::borrow::Cow;

use glam::DVec3;

use super::classes::{ClassId, classes};
use super::frame::{Range, sweep, touching_pairs};
use super::handle::{Handle, Table};
use super::lump::Lump;
use super::mesh::{Mesh, Operation, Tag};
use super::recover::{Built, Finish, Recovery, Source};
use super::tolerance::{FLATNESS, HAIR, LEAST_HAIR, MARGIN, NUDGE, OVER_MISMATCH};
use super::triangle::Triangle;
use super::{FaceId, Solid, SolidError};

/// A tool as meshes. The lumps may overlap.
#[derive(Default)]
pub(super) struct Lumps {
    pub whole: Vec<Lump>,
    /// Of each of these pairs, only what the two have in common.
    pub common: Vec<[Lump; 2]>,
}

impl Solid {
    /// The solid with the first face of each pair made part of the second.
    pub(super) fn fuse(mut self, pairs: &[(FaceId, FaceId)]) -> Result<Solid, SolidError> {
        let fused = |tag: Tag| pairs.iter().find(|pair| Tag::of(pair.0) == tag).map_or(tag, |pair| Tag::of(pair.1));
        let tags = self.mesh.triangles().map(|triangle| fused(self.mesh.tag(triangle))).collect();
        self.mesh.retag(&tags);
        Ok(self.combine(&Lumps::default(), Operation::Add, Finish::Now)?.solid)
    }

    /// A patch with no labels that shows gives a face with none.
    pub(super) fn combine(&self, lumps: &Lumps, operation: Operation, finish: Finish) -> Result<Built, SolidError> {
        let all: Vec<&Lump> = lumps.whole.iter().chain(lumps.common.iter().flatten()).collect();
        let ranges: Vec<Range> = all.iter().map(|lump| lump.range()).collect();
        let body = self.faces.iter().fold(Range::EMPTY, |range, face| range.union(face.rough));
        let tool = ranges.iter().fold(Range::EMPTY, |both, &range| both.union(range));
        let part = if operation == Operation::Add { body.union(tool) } else { body };
        let size = self.size.max(part.diagonal());
        let tolerance = self.same_place * size;
        if ranges.iter().any(|range| range.diagonal() < MARGIN * tolerance) {
            return Err(SolidError::TooSmall);
        }

        let mut sources = self.sources(&all, operation);
        let first_patch = self.faces.len();
        let mismatch = classify(&mut sources, first_patch, [part, tool], tolerance);
        let farthest = body.union(tool).min.abs().max(body.union(tool).max.abs()).max_element();
        let hair = (HAIR * size).max(LEAST_HAIR * farthest) + OVER_MISMATCH * mismatch;
        // The next tool may have a shorter hair, and must outgrow this one's nudge too.
        let reach_of_nudge = 2.0 * NUDGE * OVER_MISMATCH * mismatch;
        let touched = self.faces.iter().filter(|face| face.rough.touches(&tool, tolerance));
        let mut growth = touched.map(|face| face.growth).fold(if self.is_empty() { -hair } else { 0.0 }, f64::max);

        let firsts: Vec<usize> = all
            .iter()
            .scan(first_patch, |next, lump| Some(std::mem::replace(next, *next + lump.patches.len())))
            .collect();
        let mut grown = |batch: &[usize]| {
            growth += hair;
            let (mut joined, nudge) =
                (Lump::default(), if growth > 0.0 { scatter(growth / hair) * NUDGE * hair } else { DVec3::ZERO });
            for &index in batch {
                let (lump, first) = (all[index], firsts[index]);
                sources.as_mut_slice()[first..first + lump.patches.len()]
                    .iter_mut()
                    .for_each(|source| source.growth = growth + reach_of_nudge + lump.growth);
                joined.append(lump, lump.grown(growth, tolerance), Tag::at(first));
            }
            joined.points.iter_mut().for_each(|point| *point += nudge);
            Mesh::new(joined.points, &joined.triangles, &joined.patch_of, FLATNESS * hair)
        };
        let mut mesh = Cow::Borrowed(&self.mesh);
        for batch in batches(&ranges[..lumps.whole.len()], MARGIN * tolerance) {
            mesh = Cow::Owned(mesh.combined(grown(&batch)?, operation)?);
        }
        let pairs: Vec<Range> = ranges[lumps.whole.len()..].chunks(2).map(|pair| pair[0].union(pair[1])).collect();
        for batch in batches(&pairs, MARGIN * tolerance) {
            let halves = |half: usize| batch.iter().map(|pair| lumps.whole.len() + 2 * pair + half).collect::<Vec<_>>();
            mesh = Cow::Owned(mesh.combined(grown(&halves(0))?.common(grown(&halves(1))?)?, operation)?);
        }

        let triangles_of = |source: Tag| -> Vec<Triangle> {
            let source = source.index();
            if let Some(face) = self.faces.get(source) {
                return face.triangles.iter().map(|&triangle| self.mesh.corners(triangle)).collect();
            }
            let index = firsts.partition_point(|&first| first <= source) - 1;
            let facing = |[a, b, c]: Triangle| if operation == Operation::Cut { [c, b, a] } else { [a, b, c] };
            all[index].triangles_of(Tag::at(source - firsts[index])).map(facing).collect()
        };
        let frame = Solid { size, same_place: self.same_place, home: self.home, ..Solid::empty(self.facets) };
        let recovery = Recovery { sources: &sources, first_patch: Tag::at(first_patch), triangles_of: &triangles_of };
        recovery.solid(frame, mesh.into_owned(), finish)
    }

    /// The body's faces, then the patches of each lump, facing as they would in the result.
    fn sources<'a>(&'a self, lumps: &[&'a Lump], operation: Operation) -> Table<Tag, Source<'a>> {
        let source = |carrier, labels, growth, rough| Source { carrier, labels, growth, rough, class: ClassId::NONE };
        let mut sources =
            Table::with_capacity(self.faces.len() + lumps.iter().map(|it| it.patches.len()).sum::<usize>());
        sources.extend(
            self.faces.iter().map(|face| source(face.carrier.clone(), &face.labels[..], face.growth, face.rough)),
        );
        for lump in lumps {
            let patches = lump.patches.iter().zip(lump.patch_ranges().into_vec());
            sources.extend(patches.map(|(patch, rough)| {
                source(patch.carrier.clone().flipped_if(operation == Operation::Cut), &patch.labels[..], 0.0, rough)
            }));
        }
        sources
    }
}

/// Gives the sources on one surface one class. Those out of the tool's reach cannot come to merge, and are left apart.
/// Returns the most by which a patch misses a source that it touches, and whose surface it is taken to lie on.
fn classify(sources: &mut [Source], first_patch: usize, [part, tool]: [Range; 2], tolerance: f64) -> f64 {
    let is_near = |&index: &usize| index >= first_patch || sources[index].rough.touches(&tool, MARGIN * tolerance);
    let near: Vec<usize> = (0..sources.len()).filter(is_near).collect();
    let classes = classes(near.iter().map(|&index| &sources[index].carrier), part, tolerance);
    sources.iter_mut().zip(2 * near.len()..).for_each(|(source, own)| source.class = ClassId::at(own));
    near.iter().zip(&classes).for_each(|(&index, class)| sources[index].class = class.id);

    // Sources that are far apart can lie on nearly one surface by chance, as the teeth of a gear do. Their mismatch
    // decides nothing. To find those that touch takes time, which only a mismatch beyond rounding is worth.
    let mut members: Vec<_> = near.into_iter().zip(classes).collect();
    members.sort_by_key(|(_, class)| class.surface());
    let mut most: f64 = 0.0;
    for group in members.chunk_by(|a, b| a.1.surface() == b.1.surface()) {
        if group.iter().all(|(_, class)| class.miss() < FLATNESS * HAIR * part.diagonal()) {
            let patches = group.iter().filter(|(index, _)| *index >= first_patch);
            most = patches.map(|(_, class)| class.miss()).fold(most, f64::max);
            continue;
        }
        let ranges: Vec<Range> = group.iter().map(|&(index, _)| sources[index].rough).collect();
        touching_pairs(&ranges, MARGIN * tolerance, |earlier, later| {
            if group[later].0 >= first_patch {
                most = most.max(group[later].1.mismatch(&group[earlier].1));
            }
        });
    }
    most
}

/// A vector within ±1 on each axis, with no simple relation to that of any other number.
fn scatter(number: f64) -> DVec3 {
    (DVec3::new(0.819_172_5, 0.671_043_6, 0.549_700_5) * (number + 0.3)).fract() * 2.0 - 1.0
}

/// Sorts boxes into few groups, in each of which none touches another. One Boolean serves a whole group.
fn batches(ranges: &[Range], gap: f64) -> Vec<Vec<usize>> {
    let (mut batch_of, mut batches) = (vec![0; ranges.len()], Vec::<Vec<usize>>::new());
    sweep(ranges, gap, |index, near| {
        let mut taken = vec![false; batches.len()];
        near.iter().for_each(|&other| taken[batch_of[other]] = true);
        batch_of[index] = taken.iter().position(|taken| !taken).unwrap_or(batches.len());
        batches.resize(batches.len().max(batch_of[index] + 1), Vec::new());
        batches[batch_of[index]].push(index);
    });
    batches
}
