//! Planes and sketch frames, and how they follow the face that they stand on.

use glam::{DAffine3, DQuat, DVec3};
use namesake_solid::{Entity, FaceId, Frame, Solid};

use super::Resolution;
use super::build::{Builder, Failure, fail};
use super::lookup::short;
use crate::history::{FreePlane, OffsetPlane, Selection, Sketch};

/// Directions that differ by less than this are the same. Files round them.
const SAME_DIRECTION: f64 = 1e-4;

/// How a face lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Seat {
    centroid: DVec3,
    pub(super) normal: DVec3,
    /// The frame of the feature that made it.
    frame: Frame,
}

impl Seat {
    pub(super) fn of(solid: &Solid, face: FaceId, frame: Frame) -> Seat {
        let centroid = solid.measure(Entity::Face(face)).centroid;
        Seat { centroid, normal: solid.carrier(face).normal(centroid), frame }
    }

    /// Carries what stood on this face to another. It turns as the face's feature did, then by the least that aligns
    /// the normals, and keeps its place relative to the centroid.
    pub(super) fn motion_to(&self, now: &Seat) -> DAffine3 {
        let with_feature = now.frame.placement().matrix3 * self.frame.placement().matrix3.transpose();
        let rest = DQuat::from_rotation_arc((with_feature * self.normal).normalize(), now.normal);
        let turn = DAffine3::from_quat(rest) * DAffine3::from_mat3(with_feature);
        DAffine3::from_translation(now.centroid) * turn * DAffine3::from_translation(-self.centroid)
    }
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
    pub was: Option<Seat>,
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
        let placed = match &sketch.frame {
            Some(stored) => self.follow(frame(stored.origin, stored.x, stored.y)?, support, &sketch.support)?,
            None => support,
        };
        let origin = placed.origin - support.z * support.local_point(placed.origin).z;
        self.frame = Some(frame(origin, placed.x.reject_from_normalized(support.z), support.z.cross(placed.x))?);
        match sketch.unknown.first() {
            Some((name, command)) => {
                fail(format!("{name} is a {}, which is not a command of the macro format", command.tag))
            }
            None => Ok(()),
        }
    }

    /// Turns a stored frame to face as its support now does.
    fn follow(&self, stored: Frame, support: Frame, selection: &Selection) -> Result<Frame, Failure> {
        if same_direction(stored.z, support.z) {
            return Ok(stored);
        }
        let on_face = selection.is_topological().then(|| self.support()).transpose()?;
        let was = on_face.as_ref().and_then(|it| it.was).filter(|was| same_direction(was.normal, stored.z));
        if was.is_none() && same_direction(stored.z, -support.z) {
            return Ok(Frame { origin: stored.origin, x: -support.x, y: -support.y, z: support.z });
        }
        let Some(on_face) = on_face else { return Ok(support) };
        let now = self.seat_now(&on_face);
        // With no old model, the old centroid is taken to be the point of the stored plane beside the new one.
        let beside = now.centroid - stored.z * stored.local_point(now.centroid).z;
        let was = was.unwrap_or(Seat { centroid: beside, normal: stored.z, frame: now.frame });
        Ok(stored.moved(&was.motion_to(&now)))
    }

    /// The seat of the pieces of a face, taken together.
    pub(super) fn seat_now(&self, support: &Support) -> Seat {
        let pieces = support.faces.iter().map(|&face| self.model.solid().measure(Entity::Face(face)));
        let (area, moment) =
            pieces.fold((0.0, DVec3::ZERO), |sum, it| (sum.0 + it.size, sum.1 + it.centroid * it.size));
        Seat { centroid: moment / area, ..self.replay.seat(self.replay.steps.len(), support.faces[0]) }
    }

    /// The faces of the feature's first selection.
    pub(super) fn support(&self) -> Result<Support, Failure> {
        let Some((_, Resolution::Found { entities, was, .. })) = self.references.first() else {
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
        Ok(Support { faces: entities.iter().map(face).collect::<Result<_, _>>()?, was: *was })
    }

    /// The own frame of a plane or of a flat face.
    fn plane(&self, selection: &Selection) -> Result<Frame, Failure> {
        if selection.is_topological() {
            return self.face_plane(&self.support()?.faces);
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
