//! One step of the way: the knots and wires go to where their carriers now meet.

use glam::DVec3;

use super::change::Course;
use super::net::{Band, Net, Wire, guides};
use crate::refine::Meeting;
use crate::tolerance::{MAYBE_TANGENT, ROUGHLY_PARALLEL, TANGENT};
use crate::{Carrier, FaceId, Solid};

/// The carriers of a solid's faces, some share of the way.
pub(super) struct Stage<'a> {
    pub solid: &'a Solid,
    /// None for one that has shrunk to nothing.
    carriers: Vec<Option<Carrier>>,
    moves: Vec<bool>,
}

impl<'a> Stage<'a> {
    pub fn new(solid: &'a Solid, courses: &[Course], share: f64) -> Stage<'a> {
        let carriers = solid.faces.iter().zip(courses).map(|(face, course)| course.at(&face.carrier, share)).collect();
        Stage { solid, carriers, moves: courses.iter().map(|course| course.0.is_some()).collect() }
    }

    pub fn unchanged(solid: &'a Solid) -> Stage<'a> {
        Stage::new(solid, &vec![Course::default(); solid.faces.len()], 0.0)
    }

    pub fn carrier(&self, face: FaceId) -> Option<&Carrier> {
        self.carriers[face.0 as usize].as_ref()
    }

    /// Where these faces meet near a point. `smooth` says that some of them are tangent.
    pub fn meeting(&self, faces: &[FaceId], smooth: bool, near: DVec3) -> Option<DVec3> {
        let mut carriers: Vec<&Carrier> = faces.iter().map(|&face| self.carrier(face)).collect::<Option<_>>()?;
        carriers.sort_by_key(|carrier| !carrier.is_plane());
        let meeting = Meeting { carriers: &carriers, level: 0.0, tolerance: self.solid.tolerance() };
        let (touching, crossing) = (|| meeting.touching(near), || meeting.crossing(near));
        let point = if smooth { touching().or_else(crossing) } else { crossing().or_else(touching) }?;
        // Curved carriers meet in several places, and the search must not have jumped to another.
        carriers.iter().all(|it| it.normal(point).dot(it.normal(near)) > ROUGHLY_PARALLEL).then_some(point)
    }

    /// The point near another of a wire that lies at this stage.
    pub fn onto(&self, wire: &Wire, near: DVec3) -> Option<DVec3> {
        self.meeting(&wire.faces, wire.smooth, wire.beside(near))
    }

    fn moves(&self, faces: &[FaceId]) -> bool {
        faces.iter().any(|face| self.moves[face.0 as usize])
    }
}

impl Net {
    /// The net at a stage that lies `stride` ahead. The error is a place at which it cannot follow in one step.
    pub fn advanced(&self, stage: &Stage, stride: f64) -> Result<Net, DVec3> {
        let mut net = self.clone();
        for (knot, spokes) in self.spokes().into_iter().enumerate() {
            let wires = || spokes.iter().map(|spoke| &self.wires[spoke.wire]);
            let mut faces: Vec<FaceId> = wires().flat_map(|wire| wire.faces).collect();
            faces.sort_unstable();
            faces.dedup();
            if stage.moves(&faces) {
                match stage.meeting(&faces, wires().any(|wire| wire.smooth), self.knots[knot]) {
                    Some(point) => net.knots[knot] = point,
                    None => net.split(knot, spokes, stage).ok_or(self.knots[knot])?,
                }
            }
        }
        for (wire, old) in net.wires.iter_mut().zip(&self.wires) {
            let ends = wire.ends.map(|ends| ends.map(|knot| net.knots[knot]));
            if stage.moves(&wire.faces) || ends.is_some_and(|ends| ends != [old.points[0], old.last()]) {
                wire.points = old.followed(stage, ends).ok_or(old.middle())?;
                wire.rate = (wire.length() - old.length()) / stride;
                (wire.length() > stage.solid.margin().min(old.length() / 2.0)).then_some(()).ok_or(old.middle())?;
            }
        }
        for band in &mut net.bands {
            let rings = band.wires.map(|wire| &net.wires[wire]);
            let width = width(stage, rings);
            let is_open =
                width.dot(band.width) > 0.0 && width.length() > stage.solid.margin().min(band.width.length() / 2.0);
            is_open.then_some(()).ok_or(rings[0].points[0])?;
            (band.width, band.rate) = (width, (width.length() - band.width.length()) / stride);
        }
        Ok(net)
    }

    pub fn find_bands(&mut self, stage: &Stage) {
        let band = |(wires, face): (Vec<usize>, FaceId)| {
            let wires = <[usize; 2]>::try_from(wires).ok()?;
            let rings =
                Some(wires.map(|wire| &self.wires[wire])).filter(|all| all.iter().all(|it| it.ends.is_none()))?;
            Some(Band { face, wires, width: width(stage, rings), rate: 0.0 })
        };
        self.bands = self.bounds(stage.carriers.len()).into_iter().zip(stage.solid.faces()).filter_map(band).collect();
    }
}

fn width(stage: &Stage, [from, to]: [&Wire; 2]) -> DVec3 {
    let start = from.points[0];
    stage.onto(to, start).unwrap_or(to.beside(start)) - start
}

impl Wire {
    /// Its points at a stage, between these ends. None if it does not lie there, or has turned back.
    fn followed(&self, stage: &Stage, ends: Option<[DVec3; 2]>) -> Option<Vec<DVec3>> {
        let across = |point: &DVec3| stage.meeting(&self.faces, self.smooth, *point);
        let points = match ends {
            Some(ends) if self.points.len() == 2 => ends.into(),
            _ => {
                let moved = Wire { points: self.points.iter().map(across).collect::<Option<_>>()?, ..*self };
                ends.map_or_else(|| Some(moved.points.clone()), |ends| moved.slid(stage, ends))?
            }
        };
        let runs_on = |(old, new): (&[DVec3], &[DVec3])| (old[1] - old[0]).dot(new[1] - new[0]) > 0.0;
        self.points.windows(2).zip(points.windows(2)).all(runs_on).then(|| Wire { points, ..*self }.respaced(stage))?
    }

    /// Its points after its ends have slid along it to these places. The others slide with them.
    fn slid(&self, stage: &Stage, ends: [DVec3; 2]) -> Option<Vec<DVec3>> {
        let (first, last) =
            ((ends[0] - self.points[0]).dot(self.heading(0)), (self.last() - ends[1]).dot(self.heading(1)));
        let (length, mut walked) = (self.length(), 0.0);
        let inner = self.points.windows(3).map(|three| {
            walked += three[0].distance(three[1]);
            let slide = first + (last - first) * walked / length;
            let is_still = slide.abs() < stage.solid.tolerance();
            if is_still {
                Some(three[1])
            } else {
                stage.onto(self, three[1] + (three[2] - three[0]).normalize_or_zero() * slide)
            }
        });
        [Some(ends[0])].into_iter().chain(inner).chain([Some(ends[1])]).collect()
    }

    /// Its points, with one more wherever a face has come to turn far along one chord.
    fn respaced(&self, stage: &Stage) -> Option<Vec<DVec3>> {
        let carriers = [stage.carrier(self.faces[0])?, stage.carrier(self.faces[1])?];
        let mut spaced = vec![self.points[0]];
        for chord in self.points.windows(2) {
            let least = if self.points.len() == 2 { 1.0 - TANGENT.powi(2) } else { MAYBE_TANGENT };
            if carriers.iter().any(|it| it.normal(chord[0]).dot(it.normal(chord[1])) < least) {
                spaced.push(stage.onto(self, chord[0].midpoint(chord[1]))?);
            }
            spaced.push(chord[1]);
        }
        Some(guides(&spaced))
    }
}
