//! Planes and sketch frames, and how they follow the face that they stand on.

use glam::{DAffine3, DQuat, DVec3};
use namesake_solid::{Entity, FaceId, Frame};

use super::Resolution;
use super::build::{Builder, Failure, fail};
use super::lookup::short;
use crate::history::{FeatureKind, FreePlane, OffsetPlane, Selection, Sketch};

/// Directions that differ by less than this are the same. Files round them.
const SAME_DIRECTION: f64 = 1e-4;

/// How an edit has moved the face under a sketch, a hole or a plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Seat {
    /// Rigid. It is a reflection if the feature that made the face was mirrored.
    pub motion: DAffine3,
    /// Where the sketch or hole lay in the old model, unless the edit has given it another place.
    pub was: Option<Frame>,
}

pub(super) fn same_direction(a: DVec3, b: DVec3) -> bool {
    a.distance(b) < SAME_DIRECTION
}

pub(super) fn default_plane(name: &str) -> Option<Frame> {
    let (x, y, z) = match name {
        "XYPlane" => (DVec3::X, DVec3::Y, DVec3::Z),
        "YZPlane" => (DVec3::Y, DVec3::Z, DVec3::X),
        "ZXPlane" => (DVec3::Z, DVec3::X, DVec3::Y),
        _ => return None,
    };
    Some(Frame { origin: DVec3::ZERO, x, y, z })
}

/// The faces that a selection came to.
pub(super) struct Support {
    pub faces: Vec<FaceId>,
    pub seat: Option<Seat>,
}

impl Builder<'_> {
    pub(super) fn offset_plane(&mut self, plane: &OffsetPlane) -> Result<(), Failure> {
        if plane.distance < 0.0 {
            return fail(format!("its distance {} is negative; flip chooses the other side", short(plane.distance)));
        }
        let base = self.plane(&plane.base)?;
        let distance = if plane.flip { -plane.distance } else { plane.distance };
        self.frame = Some(Frame { origin: base.origin + base.z * distance, ..base });
        Ok(())
    }

    pub(super) fn free_plane(&mut self, plane: &FreePlane) -> Result<(), Failure> {
        self.frame = Some(frame(plane.origin, if plane.flip { -plane.x } else { plane.x }, plane.y)?);
        Ok(())
    }

    pub(super) fn sketch(&mut self, sketch: &Sketch) -> Result<(), Failure> {
        let support = self.plane(&sketch.support)?;
        let stored = sketch.frame.as_ref().map(|it| frame(it.origin, it.x, it.y)).transpose()?;
        let placed = match (self.carried(stored, support, &sketch.support), stored) {
            (Some(carried), _) => carried,
            (None, Some(stored)) => self.follow(stored, support, &sketch.support)?,
            (None, None) => support,
        };
        self.mirrored = placed.x.cross(placed.y).dot(placed.z) < 0.0;
        let origin = placed.origin - support.z * support.local_point(placed.origin).z;
        self.frame = Some(frame(origin, placed.x.reject_from_normalized(support.z), support.z.cross(placed.x))?);
        match sketch.unknown.first() {
            Some((name, command)) => {
                fail(format!("{name} is a {}, which is not a command of the macro format", command.tag))
            }
            None => Ok(()),
        }
    }

    /// A sketch's frame after the motion of the face that it stands on, directly or through offset planes.
    fn carried(&self, stored: Option<Frame>, support: Frame, selection: &Selection) -> Option<Frame> {
        let (was, motion) = if selection.is_topological() {
            let seat = self.support(selection).ok()?.seat?;
            (seat.was.or(stored)?, seat.motion)
        } else {
            // A frame that faces as its plane does may have been stored after the edit.
            (stored.filter(|it| !same_direction(it.z, support.z))?, self.motion_of_plane(&selection.entity)?)
        };
        Some(was.moved(&motion)).filter(|it| same_direction(it.z, support.z))
    }

    fn motion_of_plane(&self, name: &str) -> Option<DAffine3> {
        let mut step = self.replay.position(name)?;
        loop {
            let FeatureKind::OffsetPlane(plane) = &self.replay.history.features[step].kind else { return None };
            if let Some((_, Resolution::Found { seat, .. })) = self.replay.steps[step].references.first() {
                return seat.as_ref().map(|it| it.motion);
            }
            step = self.replay.position(&plane.base.entity).filter(|&base| base < step)?;
        }
    }

    /// Turns a stored frame to face as its support now does, with no old model to say how that has moved.
    fn follow(&self, stored: Frame, support: Frame, selection: &Selection) -> Result<Frame, Failure> {
        if same_direction(stored.z, support.z) {
            return Ok(stored);
        }
        if same_direction(stored.z, -support.z) {
            return Ok(Frame { origin: stored.origin, x: -support.x, y: -support.y, z: support.z });
        }
        if !selection.is_topological() {
            return Ok(support);
        }
        // All that is known of the face's place is its centroid, so the frame turns about that.
        let pieces =
            self.support(selection)?.faces.into_iter().map(|face| self.model.solid().measure(Entity::Face(face)));
        let (area, moment) =
            pieces.fold((0.0, DVec3::ZERO), |sum, it| (sum.0 + it.size, sum.1 + it.centroid * it.size));
        let centroid = moment / area;
        let beside = centroid - stored.z * stored.local_point(centroid).z;
        let turn = DAffine3::from_rotation_translation(DQuat::from_rotation_arc(stored.z, support.z), centroid);
        Ok(stored.moved(&(turn * DAffine3::from_translation(-beside))))
    }

    /// The faces of one of the feature's selections.
    pub(super) fn support(&self, selection: &Selection) -> Result<Support, Failure> {
        let Some(Resolution::Found { entities, seat, .. }) = self.resolution(selection) else {
            return fail("it must stand on a face of the part");
        };
        let face = |entity: &Entity| match entity {
            Entity::Face(face) => Ok(*face),
            other => fail(format!(
                "it must stand on a face, but its selection is the name of this {}: {}",
                other.kind(),
                self.model.name(*other)
            )),
        };
        Ok(Support { faces: entities.iter().map(face).collect::<Result<_, _>>()?, seat: seat.as_deref().copied() })
    }

    /// The own frame of a plane or of a flat face.
    pub(super) fn plane(&self, selection: &Selection) -> Result<Frame, Failure> {
        if selection.is_topological() {
            return self.face_plane(&self.support(selection)?.faces);
        }
        if let Some(frame) = self.replay.plane(&selection.entity) {
            return Ok(frame);
        }
        let (feature, _) = self.earlier(selection, "plane")?;
        fail(format!("it must stand on a plane or a flat face, and {} is neither", feature.name))
    }

    /// The common plane of some faces. Its origin and x axis are those of the part's first sketch, projected.
    pub(super) fn face_plane(&self, faces: &[FaceId]) -> Result<Frame, Failure> {
        let solid = self.model.solid();
        if let Some(&curved) = faces.iter().find(|&&face| !solid.carrier(face).is_plane()) {
            return fail(format!("it must stand on a flat face, and {} is curved", self.model.face_name(curved)));
        }
        let (home, carrier) = (solid.home(), solid.carrier(faces[0]));
        let (origin, normal) = (carrier.project(home.origin), carrier.normal(home.origin));
        let in_plane = |&face: &FaceId| {
            let probe = solid.carrier(face).probe(origin);
            same_direction(probe.normal, normal) && probe.distance.abs() < 10.0 * solid.tolerance()
        };
        if !faces.iter().all(in_plane) {
            return fail(format!("its face is now {} faces that do not lie in one plane", faces.len()));
        }
        let x = if home.x.dot(normal).abs() < 0.9 { home.x } else { home.y }.reject_from_normalized(normal);
        frame(origin, x, normal.cross(x))
    }
}

fn frame(origin: DVec3, x: DVec3, y: DVec3) -> Result<Frame, Failure> {
    Frame::new(origin, x, y).map_or_else(|| fail("the two directions of its frame are zero or parallel"), Ok)
}
