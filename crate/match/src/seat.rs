//! How a sketch or hole moves with its face.
//!
//! It goes as the feature that made the face goes: with that feature's frame, with a turn or mirror of its sketch, and
//! with the cap of a revolve, sweep or loft. What is left to bring it onto the face is the least motion: straight across if the
//! face has shifted, and about the hinge if it has tilted. The face's extent plays no part, so lengthening a wall moves
//! nothing on it.

use glam::{DAffine3, DMat3, DVec3};
use namesake_model::history::{Feature, FeatureKind};
use namesake_model::naming::{BasicName, Cap, Role};
use namesake_model::replay::{Replay, Seat};
use namesake_solid::{Carrier, Entity, FaceId, Frame};

use crate::align::{Alignment, Stroke};
use crate::descent::{ancestor, maker, placement, placement_of};
use crate::{NEW, OLD, Stage};

/// A sine, or a length as a share of the part's size. A motion that is smaller is only rounding.
const STILL: f64 = 1e-9;

/// The distance of two unit normals that are the same. Files round them.
const SAME_NORMAL: f64 = 1e-4;

/// One feature in both histories, with the stages that it sees.
pub(crate) struct Sitter<'a> {
    pub alignment: &'a Alignment,
    pub stages: [&'a Stage<'a>; 2],
    /// The new feature, which follows the new stage.
    pub feature: &'a Feature,
}

impl Sitter<'_> {
    /// None if the feature has no place on its face, or if it needs no more than to be dropped onto it.
    pub fn seat(&self, faces: [FaceId; 2]) -> Option<Seat> {
        if !matches!(self.feature.kind, FeatureKind::Sketch(_) | FeatureKind::Hole(_) | FeatureKind::OffsetPlane(_)) {
            return None;
        }
        let (motion, was) = (self.motion(faces), self.old_frame().filter(|_| !self.is_placed_anew()));
        let (carrier, size) = (self.stages[NEW].solid().carrier(faces[NEW]), self.stages[NEW].solid().size());
        let shift = motion.translation;
        let slide = if carrier.is_plane() { shift.reject_from_normalized(carrier.normal(shift)) } else { shift };
        let is_still = motion.matrix3.abs_diff_eq(DMat3::IDENTITY, STILL) && slide.length() <= STILL * size;
        let needs_no_seat = match &self.feature.kind {
            FeatureKind::Sketch(sketch) => match &sketch.frame {
                Some(it) => it.x.cross(it.y).normalize().distance(carrier.normal(it.origin)) <= SAME_NORMAL,
                // A face's own frame goes by the part's first sketch.
                None => self.stages[OLD].solid().home() == self.stages[NEW].solid().home(),
            },
            _ => true,
        };
        let is_seated = is_still && needs_no_seat || self.has_gone_ahead(&motion);
        (!is_seated).then_some(Seat { motion, was })
    }

    /// Where the feature would stand on a new face: a hole's centre, or a point for each curve of a sketch.
    pub fn footprint(&self, faces: [FaceId; 2]) -> Vec<DVec3> {
        let seat = self.seat(faces);
        let own = self.stored_frame().or(self.old_frame());
        let frame = seat.and_then(|it| it.was).or(own).map(|it| seat.map_or(it, |seat| it.moved(&seat.motion)));
        let carrier = self.stages[NEW].solid().carrier(faces[NEW]);
        frame.map_or_else(Vec::new, |it| points(self.feature, &it)).into_iter().map(|it| carrier.project(it)).collect()
    }

    fn old_feature(&self) -> &Feature {
        &self.stages[OLD].replay.history().features[self.stages[OLD].count]
    }

    fn old_frame(&self) -> Option<Frame> {
        self.stages[OLD].replay.steps().get(self.stages[OLD].count)?.frame
    }

    fn stored_frame(&self) -> Option<Frame> {
        match &self.feature.kind {
            FeatureKind::Hole(hole) => Some(Frame { origin: hole.center, ..Frame::WORLD }),
            FeatureKind::Sketch(sketch) => sketch.frame.as_ref().and_then(|it| Frame::new(it.origin, it.x, it.y)),
            _ => None,
        }
    }

    /// Whether the edit changed the hole's centre or the sketch's frame.
    fn is_placed_anew(&self) -> bool {
        match (&self.old_feature().kind, &self.feature.kind) {
            (FeatureKind::Hole(old), FeatureKind::Hole(new)) => old.center != new.center,
            (FeatureKind::Sketch(old), FeatureKind::Sketch(new)) => old.frame != new.frame,
            _ => true,
        }
    }

    /// Whether the edit has itself moved the feature along: it is nearer to where the motion would take it than to
    /// where it was. A small change on top of the motion is not.
    fn has_gone_ahead(&self, motion: &DAffine3) -> bool {
        let Some(was) = self.old_frame() else { return false };
        let is = self.stored_frame().unwrap_or(was);
        let [before, after] = [points(self.old_feature(), &was), points(self.feature, &is)];
        let middle = |points: &[DVec3]| points.iter().sum::<DVec3>() / points.len().max(1) as f64;
        let is_sketch = matches!(self.feature.kind, FeatureKind::Sketch(_));
        let faces_as = |normal: DVec3| !is_sketch || is.z.distance(normal) <= SAME_NORMAL;
        let (from, to) = (middle(&before), middle(&after));
        let is_edited = self.is_placed_anew() || self.old_feature().kind != self.feature.kind;
        // Only a move within the face tells, since anything is dropped onto it.
        let gap = |point: DVec3, normal: DVec3| (to - point).reject_from_normalized(normal).length();
        let normal = motion.transform_vector3(was.z);
        let is_nearer = match was.z.distance(normal) <= SAME_NORMAL {
            true => gap(motion.transform_point3(from), normal) < gap(from, normal),
            false => is_sketch || motion.transform_point3(from).distance(to) < from.distance(to),
        };
        is_edited && faces_as(normal) && is_nearer
    }

    /// The motion that takes an old face's surface to a new one's.
    fn motion(&self, faces: [FaceId; 2]) -> DAffine3 {
        let bridge = self.alignment.bridge(self.stages);
        if bridge.twins.of(OLD, Entity::Face(faces[OLD])) == Some(Entity::Face(faces[NEW])) {
            return DAffine3::IDENTITY;
        }
        let [old, new] = &bridge.by_name;
        let is_carried = |name: &&BasicName| new.model.face_name(faces[NEW]).basics().any(|it| it == *name);
        let name = old.model.face_name(faces[OLD]).basics().find(is_carried).filter(|it| new.kept_frame(it).is_none());
        let with_feature = name.and_then(|it| self.with_feature([old.own(it), new.own(it)], faces)).unwrap_or_default();
        let [from, to] = [OLD, NEW].map(|side| self.stages[side].solid().carrier(faces[side]));
        let [was, is] = [OLD, NEW].map(|side| self.stages[side].solid().point_on(Entity::Face(faces[side])));
        let (point, normal) = (with_feature.transform_point3(was), with_feature.transform_vector3(from.normal(was)));
        let rest = match (from.axis(), to.axis()) {
            _ if from.is_plane() && to.is_plane() => onto_plane(point, normal, &to, is),
            (Some(from), Some(to)) => {
                DAffine3::from_translation(-to.radial(with_feature.transform_point3(from.origin)))
            }
            _ => DAffine3::IDENTITY,
        };
        rest * with_feature
    }

    /// The motion of a face with the feature that made it, given its name in each model.
    fn with_feature(&self, names: [&BasicName; 2], faces: [FaceId; 2]) -> Option<DAffine3> {
        let replays = self.stages.map(|it| it.replay);
        let steps = [maker(replays[OLD], names[OLD])?, maker(replays[NEW], names[NEW])?];
        let cap = match ancestor(names[OLD]).role() {
            Role::Cap(cap) => Some(*cap),
            _ => None,
        };
        if let (Some(Cap::End), Some(old), Some(new)) = (cap, self.tip(OLD, steps, faces), self.tip(NEW, steps, faces))
        {
            return Some(new.placement() * old.placement().inverse());
        }
        let [old, new] = [placement_of(replays[OLD], names[OLD])?, placement_of(replays[NEW], names[NEW])?];
        let sections = [OLD, NEW].map(|side| end_section(replays[side], steps[side], ancestor(names[side])));
        let within = match sections {
            [Some(old), Some(new)] => new * old.inverse(),
            _ => self.alignment.fit(replays, steps[NEW]).map(|fit| fit.motion(cap)).unwrap_or_default(),
        };
        Some(new * within * old.inverse())
    }

    /// The frame at the end of a sweep's guide, on the face that closes it.
    fn tip(&self, side: usize, steps: [usize; 2], faces: [FaceId; 2]) -> Option<Frame> {
        let (replay, solid) = (self.stages[side].replay, self.stages[side].solid());
        let FeatureKind::Sweep(sweep) = &replay.history().features[steps[side]].kind else { return None };
        let guide = replay.position(&sweep.guide.entity)?;
        let (sketch, plane) = (replay.sketch(guide)?, replay.steps()[guide].frame?);
        let (cap, middle) = (solid.carrier(faces[side]), solid.point_on(Entity::Face(faces[side])));
        let ends = sketch.profile().flat_map(|curve| Stroke::new(&curve.shape).ends).map(|end| plane.on_plane(end));
        let on_cap = ends.filter(|&end| cap.distance(end).abs() <= solid.least_detail());
        Frame::new(
            on_cap.min_by(|a, b| a.distance(middle).total_cmp(&b.distance(middle)))?,
            cap.normal(middle),
            plane.z,
        )
    }
}

/// Where the section that a loft's cap lies on is, in the coordinates of the loft's first section.
fn end_section(replay: &Replay, loft: usize, name: &BasicName) -> Option<DAffine3> {
    let section = match (&replay.history().features[loft].kind, name.role()) {
        (FeatureKind::Loft(it), Role::Cap(Cap::Start)) => it.sections.first(),
        (FeatureKind::Loft(it), Role::Cap(Cap::End)) => it.sections.last(),
        _ => None,
    };
    let [loft, section] = [loft, replay.position(&section?.entity)?].map(|step| placement(&replay.steps()[step]));
    Some(loft?.inverse() * section?)
}

/// A hole's centre, or a point for each curve of a sketch: its middle, or a circle's centre.
fn points(feature: &Feature, frame: &Frame) -> Vec<DVec3> {
    match &feature.kind {
        FeatureKind::Hole(_) => vec![frame.origin],
        FeatureKind::Sketch(sketch) => {
            sketch.profile().map(|it| frame.on_plane(Stroke::new(&it.shape).middle)).collect()
        }
        _ => Vec::new(),
    }
}

/// The least motion that takes the plane through a point to another, whose face is around `near`.
fn onto_plane(point: DVec3, normal: DVec3, plane: &Carrier, near: DVec3) -> DAffine3 {
    let (to, [old, new]) = (plane.normal(near), [normal.dot(point), plane.normal(near).dot(near)]);
    // Two mirrors make the turn about the line where the planes meet, or the shift between parallel ones.
    let hinged = || mirror(normal + to, old + new) * mirror(normal, old);
    // A wall that was dragged through its opposite has not turned. It is its own mirror image.
    let crossed = || mirror(normal - to, old - new);
    let miss = |motion: DAffine3| motion.transform_point3(point).distance(near);
    let has_crossed =
        normal.distance(-to) <= SAME_NORMAL || (normal.dot(to) < 0.0 && 2.0 * miss(crossed()) < miss(hinged()));
    if has_crossed { crossed() } else { hinged() }
}

/// The reflection in the plane of the points whose product with `normal` is `offset`.
fn mirror(normal: DVec3, offset: f64) -> DAffine3 {
    let twice = 2.0 * normal / normal.length_squared();
    let [x, y, z] = DVec3::AXES.map(|axis| axis - twice * normal.dot(axis));
    DAffine3::from_cols(x, y, z, twice * offset)
}
