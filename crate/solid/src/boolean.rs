//! Adds and cuts shells.
//!
//! Coincident faces are the normal case in CAD, and rounding turns them into skins and gaps. The one rule here: **a tool
//! is grown by a hair more than anything that it touches.** So a pad always overlaps the face that it stands on, and a
//! cut always breaks through the face that it starts from. What that leaves is slivers, which count as absent.
//!
//! Each tool is also nudged by a small part of a hair, its own way, so that no symmetry makes two sides meet exactly.

use std::borrow::Cow;

use glam::DVec3;

use super::classes::classes;
use super::frame::{Range, sweep};
use super::mesh::{Mesh, Operation};
use super::recover::{Built, Finish, Recovery, Source};
use super::shell::Shell;
use super::triangle::Triangle;
use super::{FaceId, SAME_PLACE, Solid, SolidError};

/// The hair, as a share of the part's size.
const GROWTH: f64 = 5e-10;
/// The least hair, as a share of the greatest coordinate. Much less would drown in rounding.
const RESOLUTION: f64 = 2e-11;

/// The most by which a tool is shifted along each axis, in hairs.
const NUDGE: f64 = 0.05;
/// Triangles that are this flat, in hairs, are one facet.
const FLATNESS: f64 = 2e-3;

/// A tool as meshes. The lumps may overlap.
#[derive(Default)]
pub(super) struct Lumps {
    pub whole: Vec<Shell>,
    /// Of each of these pairs, only what the two have in common.
    pub common: Vec<[Shell; 2]>,
}

impl Solid {
    /// The solid with the first face of each pair made part of the second.
    pub(super) fn fuse(mut self, pairs: &[(FaceId, FaceId)]) -> Result<Solid, SolidError> {
        let fused = |tag: u32| pairs.iter().find(|pair| pair.0.0 == tag).map_or(tag, |pair| pair.1.0);
        let tags: Vec<u32> = (0..self.mesh.triangle_count()).map(|triangle| fused(self.mesh.tag(triangle))).collect();
        self.mesh.retag(&tags);
        Ok(self.combine(&Lumps::default(), Operation::Add, Finish::Now)?.solid)
    }

    /// A patch with no labels that shows gives a face with none.
    pub(super) fn combine(&self, lumps: &Lumps, operation: Operation, finish: Finish) -> Result<Built, SolidError> {
        let shells: Vec<&Shell> = lumps.whole.iter().chain(lumps.common.iter().flatten()).collect();
        let ranges: Vec<Range> = shells.iter().map(|shell| shell.range()).collect();
        let body = self.faces.iter().fold(Range::EMPTY, |range, face| range.union(face.rough));
        let tool = ranges.iter().fold(Range::EMPTY, |all, &range| all.union(range));
        let part = if operation == Operation::Add { body.union(tool) } else { body };
        let size = self.size.max(part.diagonal());
        let tolerance = SAME_PLACE * size;
        if ranges.iter().any(|range| range.diagonal() < 10.0 * tolerance) {
            return Err(SolidError::TooSmall);
        }

        let mut sources = self.sources(&shells, operation);
        let first_patch = self.faces.len();
        let mismatch = classify(&mut sources, first_patch, [part, tool], tolerance);
        let farthest = body.union(tool).min.abs().max(body.union(tool).max.abs()).max_element();
        let hair = (GROWTH * size).max(RESOLUTION * farthest) + 2.0 * mismatch;
        let touched = self.faces.iter().filter(|face| face.rough.touches(&tool, tolerance));
        let mut growth = touched.map(|face| face.growth).fold(if self.is_empty() { -hair } else { 0.0 }, f64::max);

        let firsts: Vec<usize> = shells
            .iter()
            .scan(first_patch, |next, shell| Some(std::mem::replace(next, *next + shell.patches.len())))
            .collect();
        let mut grown = |batch: &[usize]| {
            growth += hair;
            let (mut all, nudge) =
                (Shell::default(), if growth > 0.0 { scatter(growth / hair) * NUDGE * hair } else { DVec3::ZERO });
            for &index in batch {
                let (shell, first) = (shells[index], firsts[index]);
                sources[first..first + shell.patches.len()].iter_mut().for_each(|source| source.growth = growth);
                all.append(shell, shell.grown(growth, tolerance), first as u32);
            }
            all.points.iter_mut().for_each(|point| *point += nudge);
            Mesh::new(all.points, &all.triangles, &all.patch_of, FLATNESS * hair)
        };
        let mut mesh = Cow::Borrowed(&self.mesh);
        for batch in batches(&ranges[..lumps.whole.len()], 10.0 * tolerance) {
            mesh = Cow::Owned(mesh.combined(grown(&batch)?, operation)?);
        }
        for first in (lumps.whole.len()..shells.len()).step_by(2) {
            mesh = Cow::Owned(mesh.combined(grown(&[first])?.common(grown(&[first + 1])?)?, operation)?);
        }

        let triangles_of = |source: usize| -> Vec<Triangle> {
            if let Some(face) = self.faces.get(source) {
                return face.triangles.iter().map(|&triangle| self.mesh.corners(triangle as usize)).collect();
            }
            let index = firsts.partition_point(|&first| first <= source) - 1;
            let facing = |[a, b, c]: Triangle| if operation == Operation::Cut { [c, b, a] } else { [a, b, c] };
            shells[index].triangles_of((source - firsts[index]) as u32).map(facing).collect()
        };
        let frame = Solid { size, home: self.home, ..Solid::empty(self.facets) };
        Recovery { sources: &sources, first_patch, triangles_of: &triangles_of }.solid(frame, mesh.into_owned(), finish)
    }

    /// The body's faces, then the patches of each shell, facing as they would in the result.
    fn sources<'a>(&'a self, shells: &[&'a Shell], operation: Operation) -> Vec<Source<'a>> {
        let source = |carrier, labels, growth, rough| Source { carrier, labels, growth, rough, class: 0 };
        let mut sources =
            Vec::with_capacity(self.faces.len() + shells.iter().map(|it| it.patches.len()).sum::<usize>());
        sources.extend(
            self.faces.iter().map(|face| source(face.carrier.clone(), &face.labels[..], face.growth, face.rough)),
        );
        for shell in shells {
            let patches = shell.patches.iter().zip(shell.patch_ranges());
            sources.extend(patches.map(|(patch, rough)| {
                source(patch.carrier.clone().flipped_if(operation == Operation::Cut), &patch.labels[..], 0.0, rough)
            }));
        }
        sources
    }
}

/// Gives the sources on one surface one class. Those out of the tool's reach cannot come to merge, and are left apart.
/// Returns the most by which a patch misses a surface that it is taken to lie on.
fn classify(sources: &mut [Source], first_patch: usize, [part, tool]: [Range; 2], tolerance: f64) -> f64 {
    let is_near = |&index: &usize| index >= first_patch || sources[index].rough.touches(&tool, 10.0 * tolerance);
    let near: Vec<usize> = (0..sources.len()).filter(is_near).collect();
    let classes = classes(near.iter().map(|&index| &sources[index].carrier), part, tolerance);
    sources.iter_mut().zip(2 * near.len() as u32..).for_each(|(source, own)| source.class = own);
    near.iter().zip(&classes).for_each(|(&index, class)| sources[index].class = class.id);
    near.iter().zip(&classes).filter(|(index, _)| **index >= first_patch).map(|(_, it)| it.mismatch).fold(0.0, f64::max)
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
