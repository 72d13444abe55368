//! The surface that a curve sweeps when its plane is not square to the path.

use glam::DVec3;

use super::carry::Motion;
use crate::carrier::{Field, Probe};
use crate::curve::Span;
use crate::frame::Frame;

#[derive(Debug)]
pub(super) struct Skewed {
    pub span: Span,
    pub frame: Frame,
    pub motion: Motion,
}

impl Skewed {
    /// The point at a share of the span and a share of the motion, with its derivatives by both.
    fn patch(&self, along: f64, share: f64) -> [DVec3; 3] {
        let frame = self.frame.moved(&self.motion.part(share));
        let at = |along: f64| frame.on_plane(self.span.at(along));
        [at(along), (at(along + 1e-5) - at(along - 1e-5)) / 2e-5, self.motion.velocity(at(along))]
    }
}

impl Field for Skewed {
    /// Walks to the foot of the point, from the nearest node of a coarse net.
    fn probe(&self, point: DVec3) -> Probe {
        let net = (0..=8).flat_map(|along| (0..=6).map(move |share| (f64::from(along) / 8.0, f64::from(share) / 6.0)));
        let gaps = net.map(|(along, share)| (self.patch(along, share)[0].distance_squared(point), along, share));
        let (_, mut along, mut share) = gaps.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        let mut probe = Probe { distance: 0.0, normal: self.frame.x };
        for _ in 0..30 {
            let [foot, u, v] = self.patch(along, share);
            let (normal, rest) = (u.cross(v), point - foot);
            let Some(unit) = normal.try_normalize() else { break };
            probe = Probe { distance: rest.dot(unit), normal: unit };
            let step = [rest.cross(v), u.cross(rest)].map(|area| area.dot(normal) / normal.length_squared());
            (along, share) = (along + step[0], share + step[1]);
            if step[0].abs() + step[1].abs() < 1e-10 {
                break;
            }
        }
        probe
    }
}
