//! Shells: the solid with its faces moved out, less the solid with its faces moved in.
//!
//! An open face stays where it is in both, so the cavity breaks through it. One that is tangent to a wall cannot stay,
//! since the two would no longer meet. It is moved like a wall, and then pierced.

use std::collections::BTreeSet;

use glam::{DVec2, DVec3};

use super::change::Course;
use super::{Change, Obstacle, ReshapeError};
use crate::boolean::Lumps;
use crate::lump::Lump;
use crate::recover::Finish;
use crate::{Blend, BlendError, EdgeId, Entity, FaceId, Form, Frame, Label, Operation, PlacedForm, Section, Solid};

pub struct Hollow<'a> {
    pub open: &'a [FaceId],
    /// How far the wall reaches inside the skin, and outside it. Neither is negative.
    pub thickness: [f64; 2],
    /// Whether an arc joins the new walls where they part at an edge.
    pub round: bool,
    /// Gives the label of the inner wall of a face with one old label, or of the round join between faces with several.
    pub label: &'a mut dyn FnMut(&[Label]) -> Label,
}

impl Solid {
    pub fn shell(&self, hollow: &mut Hollow) -> Result<Solid, ReshapeError> {
        self.hollowed(hollow).map_err(|error| self.in_part_coordinates(error))
    }

    fn hollowed(&self, hollow: &mut Hollow) -> Result<Solid, ReshapeError> {
        let is_tangent_to_wall = |face: &FaceId| {
            let mut edges = self[*face].edges.iter().map(|&edge| &self[edge]);
            edges.any(|edge| edge.smooth && !hollow.open.contains(&edge.across(*face)))
        };
        let (pierced, staying): (Vec<FaceId>, Vec<FaceId>) = hollow.open.iter().copied().partition(is_tangent_to_wall);
        if let Some(&face) = pierced.iter().find(|&&face| !self[face].carrier.is_plane()) {
            return Err(Obstacle::TangentOpening.at(self.inside(face)));
        }
        let walls = self.faces().filter(|face| !staying.contains(face));
        let renewed = self.renewed(walls, &mut |label| (hollow.label)(&[label]));
        let [inward, outward] = hollow.thickness;
        let outer = if outward > 0.0 { &self.wall(outward, &staying, hollow)? } else { self };
        let cavity = self.wall(-inward, &staying, hollow)?;

        let is_among =
            |faces: &[FaceId], labels: &[Label]| faces.iter().any(|&it| labels.contains(&self[it].labels[0]));
        let labels = |face: FaceId| match &cavity[face].labels[..] {
            labels if is_among(&staying, labels) => labels.to_vec(),
            labels => renewed(labels),
        };
        let mut lumps = Lumps { whole: vec![cavity.as_lump(labels)], ..Lumps::default() };
        for &opening in &pierced {
            let refusal = Obstacle::TangentOpening.at(self.inside(opening));
            let before = lumps.whole.len();
            for face in cavity.faces().filter(|&face| is_among(&[opening], &cavity[face].labels)) {
                lumps.whole.extend(cavity.punch(face, inward + outward, &labels(face)).ok_or(refusal)?);
            }
            (lumps.whole.len() > before).then_some(()).ok_or(refusal)?;
        }
        let cut = |outer: &Solid| {
            let solid = outer.combine(&lumps, Operation::Cut, Finish::Now)?.solid;
            // A wall that is thinner than the sag of its facets can have holes, where the inside meets the outside.
            let walls = |from: &Solid, labels: &dyn Fn(FaceId) -> Vec<Label>| -> BTreeSet<Label> {
                from.faces().filter(|&face| !is_among(hollow.open, &from[face].labels)).flat_map(labels).collect()
            };
            let (inside, outside) = (walls(&cavity, &labels), walls(outer, &|face| outer[face].labels.to_vec()));
            let has = |faces: [FaceId; 2], side: &BTreeSet<Label>| {
                faces.iter().any(|&it| side.contains(&solid[it].labels[0]))
            };
            match solid.edges.iter().find(|edge| has(edge.faces, &inside) && has(edge.faces, &outside)) {
                Some(edge) => Err(Obstacle::TooThin.at(edge.points[0])),
                None => Ok(solid),
            }
        };
        // Facets that were laid in the same way as the cavity's keep clear of them for longer.
        cut(outer).or_else(|error| {
            cut(&outer
                .moved(&vec![Course::default(); outer.faces.len()], |it| outer[it].labels.to_vec())
                .map_err(|_| error)?)
        })
    }

    /// What a flat face sweeps on its way outward. All its sides get the same labels.
    fn punch(&self, face: FaceId, depth: f64, labels: &[Label]) -> Option<Vec<Lump>> {
        let (origin, normal) = (self.point_on(Entity::Face(face)), self.carrier(face).normal(DVec3::ZERO));
        let (x, y) = normal.any_orthonormal_pair();
        let frame = Frame::new(origin, x, y)?;
        let profile = self.profile(&self[face].edges, &frame).ok()?.into();
        let form = Form::Extrusion { profile, direction: 1.0, depth: Some(depth), back: Some(0.0), slant: DVec2::ZERO };
        let mut lumps = PlacedForm { form, frame, first_label: labels[0] }.lumps(self).ok()?;
        lumps.iter_mut().flat_map(|lump| lump.patches.iter_mut()).for_each(|patch| patch.labels = labels.into());
        Some(lumps)
    }

    /// The solid with all its faces but those that stay moved out by this much, and its joins rounded if need be.
    fn wall(&self, distance: f64, staying: &[FaceId], hollow: &mut Hollow) -> Result<Solid, ReshapeError> {
        let course = |face: FaceId| {
            if !staying.contains(&face) {
                return Course(Some(Change::Offset(distance)));
            }
            // The cavity must break through the facets of a curved face, wherever they lie. Tangent faces go together.
            let sunk = self.tangent_faces(&[face]).into_iter().map(|it| self.facet_clearance(it)).fold(0.0, f64::max);
            Course((sunk > 0.0 && distance <= 0.0).then(|| Change::Onto { carrier: self[face].carrier.clone(), sunk }))
        };
        let sharp = self.moved(&self.faces().map(course).collect::<Vec<_>>(), |face| self[face].labels.to_vec())?;

        let stays = |face: &FaceId| staying.iter().any(|&it| sharp[*face].labels.contains(&self[it].labels[0]));
        let parts =
            |edge: &EdgeId| sharp.is_convex(*edge) == Some(distance > 0.0) && !sharp[*edge].faces.iter().any(stays);
        let edges: Vec<EdgeId> = sharp.edges().filter(|edge| hollow.round && distance != 0.0 && parts(edge)).collect();
        if edges.is_empty() {
            return Ok(sharp);
        }
        let mut blend = Blend { section: Section::Round(distance.abs()), follow: false, label: hollow.label };
        let round = sharp.blend(&edges, &mut blend).map_err(|error| match error {
            BlendError::Misfit(_, point) => Obstacle::Join.at(self.home.local_point(point)),
            BlendError::Solid(error) => error.into(),
        })?;

        // A fillet that had to leave its faces is no longer the same distance from the old edge all along.
        let newest = self.faces.iter().flat_map(|face| face.labels.last()).max();
        let joins = round.faces().filter(|&face| round[face].labels.first() > newest).map(|face| round.inside(face));
        let is_astray = |&point: &_| {
            let gaps = self.edges().map(|edge| self.nearest_on_edge(edge, point).distance(point));
            !gaps.into_iter().any(|gap| (gap - distance.abs()).abs() < self.least_detail())
        };
        match joins.into_iter().find(is_astray) {
            Some(point) => Err(Obstacle::Join.at(point)),
            None => Ok(round),
        }
    }
}
