//! Moves the faces of a solid to other carriers. Drafts, face offsets, tapers and [`shell`]s are all made this way.
//!
//! 1. Each face is given a [`change`], which says what its carrier is at every share of the way.
//! 2. The edges and vertices become a [`net`] of *wires* and *knots*, which follows the carriers [`step`] by step.
//! 3. A knot whose faces no longer meet in one point is [`split`]. What shrinks to nothing will [`vanish`], as a fillet
//!    does inside a wall that is thicker than its radius.
//! 4. The faces get a new [`skin`] of facets. If that has a [`clash`], faces have passed through one another,
//!    and the solid is put together from [`pieces`] if they are free of it.

mod change;
mod clash;
mod net;
mod pieces;
mod shell;
mod skin;
mod split;
mod step;
mod vanish;

use glam::DVec3;

pub use self::change::Change;
use self::change::Course;
use self::net::Net;
pub use self::shell::Hollow;
use self::step::Stage;
use super::boolean::Lumps;
use super::lump::Lump;
use super::recover::Finish;
use super::tolerance::{EVENT_STEP, EVENT_WINDOW, LEAST_STEP, MOST_STEPS, STALLED_STEP};
use super::{FaceId, Label, Operation, Solid, SolidError};

/// What stands in the way of a change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// Faces that meet would no longer meet.
    Apart,
    /// Faces would pass through one another.
    Clash,
    /// The face neither runs along the direction of pull nor crosses the neutral plane in a line.
    NoTilt,
    /// An open face is tangent to a wall, and cannot be pierced: it is curved, or vanishes inside.
    TangentOpening,
    /// A wall is thinner than the gap between a face and its facets.
    TooThin,
    /// A round join has no room.
    Join,
}

#[derive(Clone, Copy, Debug)]
pub enum ReshapeError {
    Obstacle(Obstacle, DVec3),
    Solid(SolidError),
}

impl Obstacle {
    fn at(self, point: DVec3) -> ReshapeError {
        ReshapeError::Obstacle(self, point)
    }
}

impl From<SolidError> for ReshapeError {
    fn from(error: SolidError) -> ReshapeError {
        ReshapeError::Solid(error)
    }
}

impl Solid {
    /// The solid with these faces changed. `relabel` gives their new labels, and is asked from the oldest on.
    pub fn reshape(
        &self,
        changes: &[(FaceId, Change)],
        relabel: &mut dyn FnMut(Label) -> Label,
    ) -> Result<Solid, ReshapeError> {
        let mut courses = vec![Course::default(); self.faces.len()];
        for (face, change) in changes {
            courses[face.0 as usize] = change.course(self);
        }
        let renewed = self.renewed(changes.iter().map(|it| it.0), relabel);
        let labels = |face: FaceId| match changes.iter().any(|it| it.0 == face) {
            true => renewed(&self[face].labels),
            false => self[face].labels.to_vec(),
        };
        self.moved(&courses, labels).map_err(|error| self.in_part_coordinates(error))
    }

    /// These faces, and all that are tangent to them, directly or through others.
    pub fn tangent_faces(&self, faces: &[FaceId]) -> Vec<FaceId> {
        let (mut found, mut next) = (faces.to_vec(), 0);
        while let Some(&face) = found.get(next) {
            for edge in self[face].edges.iter().map(|&edge| &self[edge]) {
                if edge.smooth && !found.contains(&edge.across(face)) {
                    found.push(edge.across(face));
                }
            }
            next += 1;
        }
        found
    }

    /// Asks for a new label for each that these faces have, and returns what replaces any list of those.
    fn renewed<Faces: Iterator<Item = FaceId>>(
        &self,
        faces: Faces,
        relabel: &mut dyn FnMut(Label) -> Label,
    ) -> impl Fn(&[Label]) -> Vec<Label> + use<Faces> {
        let old: std::collections::BTreeSet<Label> = faces.flat_map(|face| self[face].labels.clone()).collect();
        let new: std::collections::BTreeMap<Label, Label> = old.into_iter().map(|it| (it, relabel(it))).collect();
        move |labels| labels.iter().map(|label| *new.get(label).unwrap_or(label)).collect()
    }

    fn in_part_coordinates(&self, error: ReshapeError) -> ReshapeError {
        match error {
            ReshapeError::Obstacle(obstacle, point) => obstacle.at(self.home.point(point)),
            other => other,
        }
    }

    /// `courses` has one for each face.
    fn moved(&self, courses: &[Course], labels: impl Fn(FaceId) -> Vec<Label>) -> Result<Solid, ReshapeError> {
        if let Some(face) = self.faces().find(|&face| !courses[face.0 as usize].suits(self, face)) {
            return Err(Obstacle::NoTilt.at(self.inside(face)));
        }
        let (net, stage) = self.followed(courses)?;
        let patch = |face: FaceId| Some((courses[face.0 as usize].end(&self[face].carrier)?, labels(face)));
        let lump = |net: &Net, caps: &[FaceId]| {
            let lump = skin::lump(net, &stage, caps, patch)?;
            clash::find(&lump, self.tolerance()).map_or(Ok(lump), |point| Err(Obstacle::Clash.at(point)))
        };
        let mut lumps = match lump(&net, &[]) {
            Ok(whole) => vec![(0, whole)],
            Err(error @ ReshapeError::Obstacle(Obstacle::Clash, _)) => {
                let pieces = net.pieces(&stage).ok_or(error)?;
                pieces
                    .iter()
                    .map(|it| lump(&it.net, &it.caps).map(|lump| (it.depth, lump)))
                    .collect::<Result<_, _>>()?
            }
            Err(error) => return Err(error),
        };

        let is_hollow = |lump: &Lump| lump.moment().0 <= 0.0;
        lumps.sort_by_cached_key(|(depth, lump)| (*depth, is_hollow(lump)));
        let mut solid =
            Solid { home: self.home, size: self.size, same_place: self.same_place, ..Solid::empty(self.facets) };
        for same in lumps.chunk_by(|a, b| is_hollow(&a.1) == is_hollow(&b.1)) {
            let operation = if is_hollow(&same[0].1) { Operation::Cut } else { Operation::Add };
            if operation == Operation::Cut && solid.is_empty() {
                return Err(SolidError::NothingLeft.into());
            }
            let whole = same.iter().map(|(_, lump)| outward(lump.clone(), operation)).collect();
            solid = solid.combine(&Lumps { whole, ..Lumps::default() }, operation, Finish::Now)?.solid;
        }
        Ok(solid)
    }

    /// The net at the end of the way. Most changes take one step. One that fails is halved, until it is clear what
    /// vanishes within it.
    fn followed<'a>(&'a self, courses: &[Course]) -> Result<(Net, Stage<'a>), ReshapeError> {
        let (mut net, mut share, mut stride, mut may_grow) = (Net::new(self), 0.0, 1.0, false);
        let mut trouble = DVec3::ZERO;
        for _ in 0..MOST_STEPS {
            let next = f64::min(share + stride, 1.0);
            let stage = Stage::new(self, courses, next);
            match net.advanced(&stage, next - share) {
                Ok(advanced) if next == 1.0 => return Ok((advanced, stage)),
                Ok(advanced) => {
                    (net, share) = (advanced, next);
                    stride *= if std::mem::replace(&mut may_grow, true) { 2.0 } else { 1.0 };
                }
                Err(point) => {
                    (trouble, may_grow) = (point, false);
                    let window = if stride < STALLED_STEP { EVENT_WINDOW } else { 2.0 * stride };
                    let here = || Stage::new(self, courses, share);
                    if stride <= EVENT_STEP && net.drop_vanishing(&here(), window)? {
                        stride = 2.0 * EVENT_WINDOW;
                    } else if stride < LEAST_STEP {
                        break;
                    } else {
                        stride = (next - share) / 2.0;
                    }
                }
            }
        }
        Err(Obstacle::Apart.at(trouble))
    }
}

/// A lump that is to be cut was made inside out.
fn outward(mut lump: Lump, operation: Operation) -> Lump {
    lump.patches.iter_mut().for_each(|patch| patch.carrier.flipped ^= operation == Operation::Cut);
    lump.oriented()
}
