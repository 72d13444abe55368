//! Lets a blend pass a boss or a hole that stands on one of its faces.
//!
//! The tool alone undercuts the boss, or roofs over the hole, and there its wall shows. That footprint is prolonged
//! through the tool and put back, so that the obstacle's own walls reach the blend.

use glam::DVec3;
use rustc_hash::FxHashMap;

use super::{BlendError, Misfit, Section};
use crate::boolean::Lumps;
use crate::lump::Lump;
use crate::mesh::PointId;
use crate::recover::Finish;
use crate::tolerance::{NICK_LENGTH, NICK_WIDTH};
use crate::{Carrier, EdgeId, Entity, FaceId, Operation, Range, Solid};

impl Solid {
    /// This solid without the unlabelled faces that the tool left in it.
    pub(super) fn cleared(self, tool: &[Lump], applied: Operation, section: Section) -> Result<Solid, BlendError> {
        if self.unlabelled().next().is_none() {
            return Ok(self);
        }
        self.past_obstacles(tool, applied).or_else(|error| {
            let nicks: Option<Vec<_>> =
                self.unlabelled().map(|face| Some((face, self.nicked(face, section)?))).collect();
            self.fuse(&nicks.ok_or(error)?).map_err(|_| error)
        })
    }

    /// Where a blend meets a curved face at a shallow angle, its wall can nick the facets. This is the face nicked.
    fn nicked(&self, wall: FaceId, section: Section) -> Option<FaceId> {
        let (area, length) = (self.measure(Entity::Face(wall)).size, self[wall].rough.diagonal());
        if length > NICK_LENGTH * section.size() || area > NICK_WIDTH * section.size() * length {
            return None;
        }
        let length = |edge: &&EdgeId| self.measure(Entity::Edge(**edge)).size;
        let edges = self[wall].edges.iter().filter(|&&edge| !self[self[edge].across(wall)].labels.is_empty());
        edges.max_by(|a, b| length(a).total_cmp(&length(b))).map(|&edge| self[edge].across(wall))
    }

    /// This solid without the trench that a blend has dug, which is taller than its face, in what that face stands on.
    /// The floor goes on to meet the blend. None if the floor is not flat.
    pub(super) fn levelled(self, tool: &[Lump], applied: Operation) -> Option<Solid> {
        let walls: Vec<FaceId> = self.unlabelled().collect();
        if walls.is_empty() {
            return Some(self);
        }
        let (undo, mut lumps) = (opposite(applied), Lumps::default());
        let newest = self.faces.iter().flat_map(|face| &face.labels).max()?.step;
        for lump in tool {
            let near = walls.iter().filter(|&&wall| lump.range().touches(&self[wall].rough, self.tolerance()));
            let borders = near.flat_map(|&wall| self[wall].edges.iter().map(move |&it| (it, wall)));
            let borders = borders.map(|(edge, wall)| (edge, self[edge].across(wall)));
            let old = borders.filter(|&(_, face)| self[face].labels.first().is_some_and(|it| it.step < newest));
            let length = |edge: EdgeId| self.measure(Entity::Edge(edge)).size;
            let Some((_, floor)) = old.max_by(|a, b| length(a.0).total_cmp(&length(b.0))) else { continue };
            lumps.common.push([self.slab(floor, lump.range(), undo)?, hidden(lump)]);
        }
        let solid = self.combine(&lumps, undo, Finish::Now).ok()?.solid;
        let is_clean = solid.unlabelled().next().is_none();
        is_clean.then_some(solid)
    }

    /// A block that has a flat face's plane for its top, and holds all of a box that lies under that.
    fn slab(&self, floor: FaceId, range: Range, operation: Operation) -> Option<Lump> {
        let carrier =
            Some(self[floor].carrier.clone().flipped_if(operation == Operation::Cut)).filter(Carrier::is_plane)?;
        let (centre, up, half) = (carrier.project(range.centre()), carrier.normal(range.centre()), range.diagonal());
        let ((x, y), mut lump) = (up.any_orthonormal_pair(), Lump::default());
        let (top, plain) =
            (lump.patch(carrier, &self[floor].labels[..]), lump.patch(Carrier::plane(centre - up * half, -up), []));
        let [upper, lower] =
            [0.0, half].map(|depth| lump.ring(&[x, y, -x, -y].map(|it| centre + it * half - up * depth), None));
        (0..4).for_each(|side| lump.quad([&lower, &upper], side, (side + 1) % 4, plain));
        lump.cap(&upper, &[[0, 1, 2], [0, 2, 3]], true, top);
        lump.cap(&lower, &[[0, 1, 2], [0, 2, 3]], false, plain);
        Some(lump.oriented())
    }

    fn past_obstacles(&self, tool: &[Lump], applied: Operation) -> Result<Solid, BlendError> {
        let obstructed =
            |solid: &Solid| solid.unlabelled().next().map(|face| Misfit::Obstructed.at(solid[face].rough.centre()));
        let error = obstructed(self).expect("some wall shows");
        let (undo, sense) = (opposite(applied), if applied == Operation::Cut { 1.0 } else { -1.0 });
        let mut lumps = Lumps::default();
        for face in self.unlabelled() {
            if !self[face].carrier.is_plane() {
                return Err(error);
            }
            for lump in tool.iter().filter(|lump| lump.range().touches(&self[face].rough, self.tolerance())) {
                let shift = self[face].carrier.normal(DVec3::ZERO) * sense * lump.range().diagonal();
                lumps.common.push([self.prism(face, shift, undo), hidden(lump)]);
            }
        }
        let solid = self.combine(&lumps, undo, Finish::Now).map_err(|_| error)?.solid;
        obstructed(&solid).map_or(Ok(solid), |_| Err(error))
    }

    pub(super) fn unlabelled(&self) -> impl Iterator<Item = FaceId> {
        self.faces().filter(|&face| self[face].labels.is_empty())
    }

    /// What a flat face sweeps. A side has the labels of the neighbour that it prolongs, if it does.
    fn prism(&self, face: FaceId, shift: DVec3, operation: Operation) -> Lump {
        let mut lump = Lump::default();
        let plain = lump.patch(Carrier::plane(self[face].rough.centre() + shift, shift.normalize()), []);
        let triangles: Vec<[PointId; 3]> = self.welded_triangles(face).collect();
        let (mut copies, mut beside) = (FxHashMap::default(), FxHashMap::default());
        for &node in triangles.iter().flatten() {
            copies.entry(node).or_insert_with(|| [DVec3::ZERO, shift].map(|by| lump.point(self.mesh.point(node) + by)));
        }
        for neighbour in self[face].edges.iter().map(|&edge| self[edge].across(face)) {
            let carrier = &self[neighbour].carrier;
            if carrier.slides_along(shift.normalize()) {
                let patch =
                    lump.patch(carrier.clone().flipped_if(operation == Operation::Cut), &self[neighbour].labels[..]);
                beside.extend(self.welded_triangles(neighbour).flat_map(sides).map(|side| (side, patch)));
            }
        }
        let own: rustc_hash::FxHashSet<[PointId; 2]> = triangles.iter().copied().flat_map(sides).collect();
        for &triangle in &triangles {
            let [a, b, c] = triangle.map(|node| copies[&node]);
            lump.triangle([c[0], b[0], a[0]], plain);
            lump.triangle([a[1], b[1], c[1]], plain);
            for [from, to] in sides(triangle).into_iter().filter(|&[from, to]| !own.contains(&[to, from])) {
                let [near, far] = [0, 1].map(|end| [copies[&from][end], copies[&to][end]]);
                lump.quad([&near, &far], 0, 1, beside.get(&[to, from]).copied().unwrap_or(plain));
            }
        }
        lump.oriented()
    }
}

fn opposite(operation: Operation) -> Operation {
    if operation == Operation::Cut { Operation::Add } else { Operation::Cut }
}

/// The lump with no labels.
fn hidden(lump: &Lump) -> Lump {
    let mut hidden = lump.clone();
    hidden.patches.iter_mut().for_each(|patch| patch.labels.clear());
    hidden
}

fn sides([a, b, c]: [PointId; 3]) -> [[PointId; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}
