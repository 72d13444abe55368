//! The features that move faces: shell, draft and face offset.

use std::collections::BTreeSet;

use namesake_solid::{Axis, Change, Entity, FaceId, Hollow, Label, Obstacle, ReshapeError, SolidError};

use super::axis::in_sense_of;
use super::build::{Builder, Failure, fail};
use super::lookup::{place, short};
use crate::history::{Draft, OffsetFaces, Selection, Shell};
use crate::naming::{BasicName, Kind};

/// The steepest draft or taper, in degrees. At a right angle a face would lie in the neutral plane.
const STEEPEST: f64 = 89.0;

impl Builder<'_> {
    pub(super) fn shell(&mut self, shell: &Shell) -> Result<(), Failure> {
        let thickness @ [inner, outer] = [shell.inner_thickness, shell.outer_thickness];
        if inner.min(outer) < 0.0 || inner + outer == 0.0 {
            let [inner, outer] = thickness.map(short);
            return fail(format!("it needs a thickness above 0 and none below, and has {inner} and {outer}"));
        }
        let (model, open) = (self.model.clone(), self.faces(&shell.faces)?);
        if open.len() == model.solid().faces().len() {
            return fail("it opens every face, which leaves no wall");
        }
        let (first, mut names) = (model.next_label(), Vec::<BasicName>::new());
        let mut label = |faces: &[Label]| {
            let pairs = faces.iter().flat_map(|label| match label.step == first.step {
                true => names[label.index as usize].blended(),
                false => vec![model.basic(*label).pair()],
            });
            let name = match faces {
                [face] => BasicName::derived(self.name, Kind::Shell, model.basic(*face)),
                _ => BasicName::between(self.name, Kind::Shell, pairs.collect()),
            };
            names.push(name);
            first.plus(names.len() - 1)
        };
        let hollow = model.solid().shell(&mut Hollow { open: &open, thickness, round: shell.round, label: &mut label });
        let hollow = hollow.map_err(|error| explain(error, &format!("a wall of {}", short(inner + outer))))?;
        self.frame = Some(*hollow.home());
        self.adopt(hollow.into(), names);
        Ok(())
    }

    pub(super) fn draft(&mut self, draft: &Draft) -> Result<(), Failure> {
        let pull = match (&draft.neutral, draft.direction.try_normalize()) {
            (Some(neutral), _) => {
                let plane = self.plane(neutral)?;
                Axis { origin: plane.origin, direction: in_sense_of(plane.z, draft.direction) }
            }
            (None, Some(direction)) => Axis { origin: draft.origin, direction },
            (None, None) => return fail("its direction of pull is zero"),
        };
        let change = Change::Tilt { pull, angle: tilt(draft.angle, "angle")? };
        self.change_faces(&draft.faces, change, Kind::Draft, &format!("an angle of {}°", short(draft.angle)))
    }

    pub(super) fn offset_faces(&mut self, offset: &OffsetFaces) -> Result<(), Failure> {
        let size = format!("an offset of {}", short(offset.thickness));
        self.change_faces(&offset.faces, Change::Offset(offset.thickness), Kind::Offset, &size)
    }

    /// Faces that are tangent to the selected ones go with them, or they would no longer meet.
    fn change_faces(&mut self, selected: &[Selection], change: Change, kind: Kind, size: &str) -> Result<(), Failure> {
        let (model, faces) = (self.model.clone(), self.faces(selected)?);
        if faces.is_empty() {
            return fail("it has no faces");
        }
        let changes: Vec<_> = model.solid().tangent_faces(&faces).into_iter().map(|it| (it, change.clone())).collect();
        let mut names = Vec::new();
        let mut relabel = |old: Label| {
            names.push(BasicName::derived(self.name, kind, model.basic(old)));
            model.next_label().plus(names.len() - 1)
        };
        let solid = model.solid().reshape(&changes, &mut relabel).map_err(|error| explain(error, size))?;
        self.frame = Some(*solid.home());
        self.adopt(solid.into(), names);
        Ok(())
    }

    /// Every piece of each selected face.
    fn faces(&self, selections: &[Selection]) -> Result<Vec<FaceId>, Failure> {
        if self.model.body().is_empty() {
            return fail("there is no body yet");
        }
        let mut faces = BTreeSet::new();
        for selection in selections {
            if !selection.is_topological() {
                return fail(format!("it needs faces, and \"{}\" is none", selection.entity));
            }
            for &entity in self.found(selection) {
                let Entity::Face(face) = entity else {
                    return fail(format!("it needs faces, not the {} {}", entity.kind(), self.model.name(entity)));
                };
                faces.insert(face);
            }
        }
        Ok(faces.into_iter().collect())
    }
}

/// An angle of draft or taper, in radians.
pub(super) fn tilt(degrees: f64, what: &str) -> Result<f64, Failure> {
    match degrees.abs() <= STEEPEST {
        true => Ok(degrees.to_radians()),
        false => fail(format!("its {what} must lie within ±{STEEPEST} degrees, not {}", short(degrees))),
    }
}

/// `size` is what was asked for, such as "a wall of 2".
pub(super) fn explain(error: ReshapeError, size: &str) -> Failure {
    let (obstacle, near) = match error {
        ReshapeError::Obstacle(obstacle, point) => (obstacle, place(point)),
        ReshapeError::Solid(SolidError::NothingLeft) => {
            return Failure(format!("with {size}, the faces would close up, and leave nothing between them"));
        }
        ReshapeError::Solid(error) => return error.into(),
    };
    Failure(match obstacle {
        Obstacle::Apart => format!("with {size}, the faces that meet near {near} would no longer meet"),
        Obstacle::Clash => format!("with {size}, faces would pass through one another near {near}"),
        Obstacle::NoTilt => format!(
            "the face at {near} cannot be tilted: that takes a flat face that crosses the neutral plane, or a round one \
             along the pull. A tangent face goes with a selected one, so draft before rounding"
        ),
        Obstacle::TangentOpening => {
            format!("the face at {near} cannot be open: it is tangent to a wall, and is curved or vanishes inside")
        }
        Obstacle::TooThin => format!("{size} is too thin to be built near {near}, where a face curves widely"),
        Obstacle::Join => format!("with {size}, a round join has no room near {near}; sharp joins may fit"),
    })
}
