//! What one side of a blend rests on: a face, or the *brink* at which a face ends.

use glam::DVec3;

use crate::refine::Meeting;
use crate::{Carrier, EdgeId, FaceId};

#[derive(Clone, Debug)]
pub(super) struct Support {
    pub face: FaceId,
    /// Its normal points away from the corner that the blend takes.
    pub carrier: Carrier,
    pub brink: Option<Brink>,
}

/// A sharp edge of a support's face. A ball that is too large for the face rolls along it.
#[derive(Clone, Debug)]
pub(super) struct Brink {
    pub edge: EdgeId,
    /// The face past the edge, and its carrier, which is turned as the support's.
    pub face: FaceId,
    pub carrier: Carrier,
    /// That face falls away from the support. Otherwise it rises from it, as a boss does.
    pub falls: bool,
}

/// A point at which a ball can touch a support, and the ball's normal there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Touch {
    pub point: DVec3,
    pub normal: DVec3,
}

impl Support {
    /// Equal for supports that are the same.
    pub fn key(&self) -> (FaceId, Option<EdgeId>) {
        (self.face, self.brink.as_ref().map(|brink| brink.edge))
    }

    pub fn carriers(&self) -> impl Iterator<Item = &Carrier> {
        [&self.carrier].into_iter().chain(self.brink.iter().map(|brink| &brink.carrier))
    }

    /// The touch near a point of a ball about `centre`. On a face the point alone decides it, and so the ball may be
    /// larger than the face's own curvature allows.
    pub fn touch(&self, point: DVec3, centre: DVec3, tolerance: f64) -> Option<Touch> {
        let Some(brink) = &self.brink else {
            let probe = self.carrier.probe(point);
            return Some(Touch { point: point - probe.normal * probe.distance, normal: probe.normal });
        };
        let carriers = [&self.carrier, &brink.carrier];
        let radial = point - centre;
        let point = Meeting { carriers: &carriers, level: 0.0, tolerance }.crossing(point)?;
        let along = carriers[0].normal(point).cross(carriers[1].normal(point)).try_normalize()?;
        Some(Touch { point, normal: radial.reject_from_normalized(along).try_normalize()? })
    }
}
