//! Mends the rings of a tube where they would not follow on from one another.

use glam::DVec3;

use super::ring::Layout;
use super::strip::Strip;
use super::track::Station;
use crate::Axis;
use crate::refine::Step;
use crate::tolerance::TANGENT;

type Ring = Vec<DVec3>;

/// The ring at which one strip passes into the next at a slight kink: their mitre. Returns its plane's normal too.
pub(super) fn mitre(layout: &Layout, [before, after]: [&Strip; 2]) -> (Ring, DVec3) {
    let stations = [before.stations[before.stations.len() - 1], after.stations[0]];
    let rings = [layout.ring(&before.track, &stations[0]), layout.ring(&after.track, &stations[1])];
    let (count, onward) = (rings[0].len(), (stations[0].tangent + stations[1].tangent).normalize());
    let corner = rings[0][count - layout.along].midpoint(rings[1][count - layout.along]);
    let slid = |point: DVec3, it: &Station| point + it.tangent * (corner - point).dot(onward) / it.tangent.dot(onward);
    let mut ring: Ring = (0..count)
        .map(|rail| slid(rings[0][rail], &stations[0]).midpoint(slid(rings[1][rail], &stations[1])))
        .collect();

    // Unless the kink is symmetric, the two sections differ a little. The walls must still keep to both their faces.
    let onto_both = |rail: usize, side: usize| {
        let mut step = Step::default();
        for (strip, own) in [before, after].into_iter().zip(&rings) {
            let carrier = &strip.track.supports[side].carrier;
            let probe = carrier.probe(ring[rail]);
            step.require(probe.normal, carrier.distance(own[rail]) - probe.distance, TANGENT);
        }
        step.vector.clamp_length_max(stations[0].width())
    };
    let rim = count - 2 * layout.along;
    let rims = [onto_both(0, 0), onto_both(rim, 1)];
    let shifts: Vec<DVec3> = (0..count)
        .map(|rail| match rail {
            _ if rail <= rim => rims[0].lerp(rims[1], rail as f64 / rim as f64),
            _ if rail == count - layout.along => DVec3::ZERO,
            _ => onto_both(rail, usize::from(rail < count - layout.along)),
        })
        .collect();
    ring.iter_mut().zip(shifts).for_each(|(point, shift)| *point += shift);
    (ring, onward)
}

/// Puts a mitre in the place of the first of some rings, and draws back to it the points of the others that lie behind.
pub(super) fn start_at<'a>(mitre: &Ring, onward: DVec3, mut rings: impl Iterator<Item = &'a mut Ring>) {
    rings.next().into_iter().for_each(|first| first.clone_from(mitre));
    for ring in rings {
        let mut behind =
            ring.iter_mut().zip(mitre).filter(|(point, own)| (**point - **own).dot(onward) < 0.0).peekable();
        if behind.peek().is_none() {
            break;
        }
        behind.for_each(|(point, own)| *point = *own);
    }
}

/// Cuts off the part of each ring that lies past the axis about which they turn. `outward` points from the axis to the
/// first ring's corner. Returns which of the old sides each new side is a part of.
pub(super) fn stop_at_axis(rings: &mut [Ring], axis: Axis, outward: DVec3, tolerance: f64) -> Vec<usize> {
    let radii: Vec<f64> = rings[0].iter().map(|&point| axis.radial(point).dot(outward)).collect();
    let next = |side: usize| (side + 1) % radii.len();
    // Each new point, as a side and a share of it. One on the axis must lie just there, to be shared by all rings.
    let mut kept: Vec<(usize, f64, bool)> = Vec::new();
    for side in 0..radii.len() {
        let (from, to) = (radii[side], radii[next(side)]);
        if from > tolerance {
            kept.push((side, 0.0, false));
        }
        if (from > tolerance) != (to > tolerance) {
            kept.push((side, (from / (from - to)).clamp(0.0, 1.0), true));
        }
    }
    for ring in rings {
        let points = kept.iter().map(|&(side, share, on_axis)| {
            let point = ring[side].lerp(ring[next(side)], share);
            if on_axis { point - axis.radial(point) } else { point }
        });
        *ring = points.collect();
    }
    kept.into_iter().map(|(side, ..)| side).collect()
}
