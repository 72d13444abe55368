//! Gives a tool the body's own carriers and facets where both lie on one free surface.
//!
//! Two descriptions of such a surface agree on it, but not where they are prolonged. So they would not be told as one.

use glam::{DVec2, DVec3};

use super::carry::Leg;
use super::motion::Motion;
use crate::carrier::Carrier;
use crate::curve::Span;
use crate::frame::Range;
use crate::lump::Lump;
use crate::tolerance::{ON_GRID, OVER_GROWTH, ROUNDING, TANGENT};
use crate::triangle::centroid;
use crate::{FaceId, Solid, Surface};

fn is_free(carrier: &Carrier) -> bool {
    matches!(carrier.surface, Surface::Free { .. })
}

impl Solid {
    /// The faces on free surfaces that reach a box.
    pub(super) fn free_faces(&self, range: Range) -> impl Iterator<Item = FaceId> {
        self.faces()
            .filter(move |&face| is_free(&self[face].carrier) && self[face].rough.touches(&range, self.margin()))
    }

    /// Whether a point of a face's mesh is a corner of its facets, and not where a Boolean has cut one.
    pub(super) fn is_corner(&self, face: FaceId, point: DVec3) -> bool {
        self[face].carrier.distance(point).abs() < OVER_GROWTH * self[face].growth + ROUNDING * self.size
    }
}

impl Lump {
    pub(super) fn on_carriers_of(mut self, body: &Solid) -> Lump {
        if !self.patches.iter().any(|patch| is_free(&patch.carrier)) {
            return self;
        }
        for (tag, &range) in self.patch_ranges().entries() {
            let own = &self.patches[tag].carrier;
            if !is_free(own) || body.free_faces(range).next().is_none() {
                continue;
            }
            let middles: Vec<DVec3> = self.triangles_of(tag).map(centroid).collect();
            let some = middles.iter().step_by(middles.len().div_ceil(24).max(1) | 1).chain(middles.last());
            let samples: Vec<(DVec3, DVec3)> = some.map(|&point| (own.project(point), own.normal(point))).collect();
            let holds = |carrier: &&Carrier| {
                samples.iter().all(|&(point, normal)| {
                    let probe = carrier.probe(point);
                    probe.distance.abs() < body.tolerance() && probe.normal.cross(normal).length() < TANGENT
                })
            };
            let same = body.free_faces(range).map(|face| &body[face].carrier).find(holds);
            if let (Some(same), Some(&(point, normal))) = (same, samples.first()) {
                self.patches[tag].carrier = same.clone().flipped_if(same.normal(point).dot(normal) < 0.0);
            }
        }
        self
    }
}

impl Leg {
    /// The sides of the body's facets that lie along an extruded free span, each as its two shares, the lesser first.
    fn shared_sides(&self, span: &Span, body: &Solid) -> Vec<[f64; 2]> {
        let Motion::Shift(shift) = self.motion else { return Vec::new() };
        let outline = span.corners(body.facets, DVec2::X).into_iter().chain([span.end]);
        let range = Range::of(outline.map(|point| self.frame.on_plane(point)).flat_map(|point| [point, point + shift]));
        let mut sides = Vec::new();
        for face in body.free_faces(range) {
            let share = |point: DVec3| {
                let local = self.frame.local_point(point);
                let flat = (local - self.frame.local_direction(shift) * local.z / shift.dot(self.frame.z)).truncate();
                let share = span.share_beside(flat);
                (span.at(share).distance(flat) < body.tolerance() && body.is_corner(face, point)).then_some(share)
            };
            for triangle in body.own_triangles(face) {
                let shares = body.mesh.corners(triangle).map(share);
                for side in 0..3 {
                    let (Some(a), Some(b)) = (shares[side], shares[(side + 1) % 3]) else { continue };
                    let (low, high) = (a.min(b), a.max(b));
                    match span.period().filter(|period| high - low > period / 2.0) {
                        Some(period) => sides.extend([[high, low + period], [high - period, low]]),
                        None => sides.push([low, high]),
                    }
                }
            }
        }
        sides
    }

    /// An extruded free span with the body's facets: its corners, and the points of those facets under its two ends.
    /// None if the body has none there.
    pub(super) fn adopted(&self, span: &Span, body: &Solid) -> Option<(Vec<DVec2>, [Option<DVec2>; 2])> {
        let sides = Some(self.shared_sides(span, body)).filter(|sides| !sides.is_empty())?;
        let own = span.marks(body.facets);
        let gap = ON_GRID * own.windows(2).map(|pair| pair[1] - pair[0]).fold(1.0, f64::min);
        let over = |share: f64| sides.iter().find(|[low, high]| low + gap < share && share < high - gap);
        let is_left = |share: &&f64| !sides.iter().any(|[low, high]| low - gap < **share && **share < high + gap);
        let mut shares: Vec<f64> = sides.iter().flatten().chain(own.iter().filter(is_left)).copied().collect();
        shares.retain(|share| gap < *share && *share < 1.0 - gap);
        shares.sort_by(f64::total_cmp);
        shares.dedup_by(|later, earlier| *later - *earlier < gap);
        let foot = |end: f64| {
            let &[low, high] = over(end)?;
            Some(span.at(low).lerp(span.at(high), (end - low) / (high - low)))
        };
        let first = if span.is_closed() && foot(0.0).is_some() { None } else { Some(span.start) };
        let corners: Vec<DVec2> = first.into_iter().chain(shares.into_iter().map(|share| span.at(share))).collect();
        // As for an arc, only a tool that is on the outer side of the bend must step down to the facet.
        let below = |end: f64| {
            foot(end).filter(|foot| !span.is_closed() && span.tangent(end).perp_dot(foot - span.at(end)) < 0.0)
        };
        (corners.len() > 1).then(|| (corners, [below(0.0), below(1.0)]))
    }
}
