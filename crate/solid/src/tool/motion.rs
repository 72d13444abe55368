//! How a profile moves along one leg of its way.

use std::sync::Arc;

use glam::{DAffine3, DMat3, DQuat, DVec3};

use crate::facets::Facets;
use crate::frame::Axis;
use crate::tolerance::{INSIDE_END, PARALLEL, TANGENT};
use crate::trace::{Piece, breadth};

#[derive(Clone, Debug)]
pub(crate) enum Motion {
    Shift(DVec3),
    /// By a positive angle.
    Turn(Axis, f64),
    /// With the point and the tangent of a curve, and without twist about it.
    Follow(Arc<Spine>),
}

#[derive(Debug)]
pub(crate) struct Spine {
    pub piece: Piece,
    /// It runs smoothly into its own start.
    pub loops: bool,
    start: DVec3,
    /// Close shares of the way, each with the tangent there, and the rotation since the start.
    stations: Vec<(f64, DVec3, DQuat)>,
}

impl Spine {
    fn new(piece: Piece) -> Spine {
        let marks: Vec<f64> = [0.0].into_iter().chain(piece.marks(Facets::default())).chain([1.0]).collect();
        let mut stations = vec![(0.0, piece.tangent(0.0), DQuat::IDENTITY)];
        for ends in marks.windows(2) {
            for part in 1..=8 {
                let (share, (_, before, rotation)) =
                    (ends[0] + (ends[1] - ends[0]) * f64::from(part) / 8.0, stations[stations.len() - 1]);
                let tangent = piece.tangent(share);
                stations.push((share, tangent, (least_turn(before, tangent) * rotation).normalize()));
            }
        }
        let loops = piece.is_closed() && piece.tangent(0.0).distance(piece.tangent(1.0)) < TANGENT;
        Spine { start: piece.jet(0.0)[0], piece, loops, stations }
    }

    /// The share on the curve itself, and how far the given one is past an end.
    fn within(&self, share: f64) -> (f64, f64) {
        if self.loops && !(0.0..=1.0).contains(&share) {
            return (share.rem_euclid(1.0), 0.0);
        }
        (share.clamp(0.0, 1.0), share - share.clamp(0.0, 1.0))
    }

    /// The point, how it moves, and how the tangent spins.
    fn state(&self, share: f64) -> [DVec3; 3] {
        let (share, past) = self.within(share);
        let [point, velocity, acceleration] = self.piece.jet(share.clamp(INSIDE_END, 1.0 - INSIDE_END));
        if past != 0.0 || velocity.length() < PARALLEL * acceleration.length() {
            let speed = velocity.length().max(PARALLEL * acceleration.length());
            let velocity = self.piece.tangent(share) * speed;
            return [point + velocity * past, velocity, DVec3::ZERO];
        }
        [point, velocity, velocity.cross(acceleration) / velocity.length_squared()]
    }

    fn part(&self, share: f64) -> DAffine3 {
        let within = self.within(share).0;
        let (_, tangent, rotation) = self.stations[self.stations.partition_point(|it| it.0 <= within).max(1) - 1];
        let turn = DMat3::from_quat(least_turn(tangent, self.piece.tangent(within)) * rotation);
        DAffine3::from_mat3_translation(turn, self.state(share)[0] - turn * self.start)
    }
}

/// The rotation from one unit vector to another, about their common normal. It is good for the smallest angles too.
pub(crate) fn least_turn(from: DVec3, to: DVec3) -> DQuat {
    let turn = from.cross(to).extend(1.0 + from.dot(to)).try_normalize();
    DQuat::from_vec4(turn.unwrap_or(from.any_orthonormal_vector().extend(0.0)))
}

impl Motion {
    pub fn follow(piece: Piece) -> Motion {
        Motion::Follow(Arc::new(Spine::new(piece)))
    }

    /// The shift or the turn that takes the first of these points through all the others, within `gap`.
    pub fn through(points: &[DVec3], gap: f64) -> Option<Motion> {
        let (start, end) = (points[0], points[points.len() - 1]);
        let line = Axis { origin: start, direction: (end - start).normalize_or_zero() };
        if points.iter().all(|&point| line.radial(point).length() <= gap) {
            return Some(Motion::Shift(end - start));
        }
        let most = |size: &dyn Fn(DVec3) -> f64| {
            points.iter().map(|point| point - start).max_by(|a, b| size(*a).total_cmp(&size(*b)))
        };
        let a = most(&|offset| offset.length_squared())?;
        let b = most(&|offset| offset.cross(a).length_squared())?;
        let axis = Axis::of_circle([start, start + a, start + b])?;
        let radius = start - axis.origin;
        let miss = |point: DVec3| axis.height(point).abs().max((point.distance(axis.origin) - radius.length()).abs());
        points.iter().all(|&point| miss(point) <= gap.min(PARALLEL * breadth(points))).then_some(())?;
        let angle: f64 = points.windows(2).map(|ends| axis.angle_between(ends[0], ends[1])).sum();
        let size = if start == end { std::f64::consts::TAU } else { angle.abs() };
        Some(Motion::Turn(Axis { direction: axis.direction * angle.signum(), ..axis }, size))
    }

    /// The motion after a share of the way. Shares below 0 and above 1 prolong it.
    pub fn part(&self, share: f64) -> DAffine3 {
        match self {
            Motion::Shift(shift) => DAffine3::from_translation(shift * share),
            Motion::Turn(axis, angle) => axis.rotation(angle * share),
            Motion::Follow(spine) => spine.part(share),
        }
    }

    /// How a point that has come to this place after a share of the way moves on, per whole way.
    pub fn velocity(&self, share: f64, point: DVec3) -> DVec3 {
        match self {
            Motion::Shift(shift) => *shift,
            Motion::Turn(axis, angle) => axis.direction.cross(point - axis.origin) * angle,
            Motion::Follow(spine) => {
                let [centre, velocity, spin] = spine.state(share);
                velocity + spin.cross(point - centre)
            }
        }
    }

    /// From its end to its start.
    pub fn reversed(&self) -> Motion {
        match self {
            Motion::Shift(shift) => Motion::Shift(-shift),
            Motion::Turn(axis, angle) => Motion::Turn(Axis { direction: -axis.direction, ..*axis }, *angle),
            Motion::Follow(spine) => Motion::follow(spine.piece.reversed()),
        }
    }

    /// At another place, or reflected.
    pub fn moved(&self, map: &DAffine3) -> Motion {
        match self {
            Motion::Shift(shift) => Motion::Shift(map.transform_vector3(*shift)),
            Motion::Turn(axis, angle) => {
                let Axis { origin, direction } = axis.moved(map);
                Motion::Turn(Axis { origin, direction: direction * map.matrix3.determinant().signum() }, *angle)
            }
            Motion::Follow(spine) => Motion::follow(Piece { trace: spine.piece.trace.mapped(map), ..spine.piece }),
        }
    }

    /// The shares of the way, with 0 and 1, that part it into facets wherever it lies.
    pub fn marks(&self, facets: Facets) -> Vec<f64> {
        match self {
            Motion::Shift(_) => vec![0.0, 1.0],
            Motion::Turn(_, angle) => facets.evenly(*angle),
            Motion::Follow(spine) => [0.0].into_iter().chain(spine.piece.marks(facets)).chain([1.0]).collect(),
        }
    }
}
