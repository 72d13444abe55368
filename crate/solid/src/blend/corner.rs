//! The patch where three or more blends meet: a piece of the rolling ball, or a triangle between chamfers.

use glam::DVec3;

use super::ring::{Clearance, Layout};
use super::track::Track;
use crate::lump::{Lump, triangulate_ring};
use crate::mesh::{PointId, Tag};
use crate::refine::{Meeting, Step};
use crate::tolerance::{BALL_STRIDE, CORNER_LIFT, FAIR_NOVELTY, GRAZING};
use crate::{Carrier, Facets, Label, Surface, angles};

/// A blend as it arrives at the corner. Side 1 of each arm is on the face of side 0 of the next.
pub(super) struct Arm {
    pub track: Track,
    pub layout: Layout,
    pub carrier: Carrier,
}

/// The centre of the ball that touches the first face of each track.
pub(super) fn ball_centre<'a>(mut tracks: impl Iterator<Item = &'a Track> + Clone, vertex: DVec3) -> Option<DVec3> {
    let (carriers, first): (Vec<&Carrier>, _) =
        (tracks.clone().map(|track| &track.carriers[0]).collect(), tracks.next()?);
    Meeting { carriers: &carriers, level: first.level(), tolerance: first.tolerance }.crossing(vertex)
}

/// The clearance of each arm's first face, enough for both arms on it.
fn clearances(arms: &[Arm]) -> Vec<Clearance> {
    let earlier = arms.iter().cycle().skip(arms.len() - 1);
    let both = arms.iter().zip(earlier).map(|(arm, before)| arm.layout.clearances[0].max(before.layout.clearances[1]));
    both.map(|it| Clearance { above: CORNER_LIFT * it.above, ..it }).collect()
}

fn apex(arms: &[Arm], vertex: DVec3) -> DVec3 {
    let mut step = Step::default();
    arms.iter()
        .zip(clearances(arms))
        .for_each(|(arm, it)| step.require(arm.track.carriers[0].normal(vertex), it.above, FAIR_NOVELTY));
    vertex + step.vector
}

/// What lies between the ball, the vertex and the ends of the fillets.
pub(super) fn ball(arms: &[Arm], vertex: DVec3, label: Label, facets: Facets) -> Option<Lump> {
    let (centre, radius) = (ball_centre(arms.iter().map(|arm| &arm.track), vertex)?, -arms[0].track.level());
    let (clearances, mut lump) = (clearances(arms), Lump::default());
    let patch = lump.patch(Carrier::from(Surface::Sphere { centre, radius }).flipped_if(true), [label]);
    let (apex, mut rim) = (lump.point(apex(arms, vertex)), Vec::new());
    for (index, arm) in arms.iter().enumerate() {
        let layout = Layout { clearances: [clearances[index], clearances[(index + 1) % arms.len()]], ..arm.layout };
        let station = arm.track.station_about(centre, vertex)?;
        let mut share = |point: DVec3| {
            let known = lump.points.handles().find(|&it| lump.points[it].distance(point) < arm.track.tolerance);
            known.unwrap_or_else(|| lump.point(point))
        };
        let ring: Vec<PointId> = layout.ring(&arm.track, &station).into_iter().map(&mut share).collect();
        rim.extend(ring.iter().skip(layout.steps(arm.track.section)[0]).take(layout.across));
        // Where the ball is sunk deeper than the fillet, a ledge of this cap shows.
        triangulate_ring(&lump, &ring, station.tangent).into_iter().for_each(|triangle| lump.triangle(triangle, patch));
        let walls = [1, 0].map(|side| lump.patch(arm.track.carriers[side].clone(), []));
        for (count, side) in (ring.len() - 2 * layout.along..ring.len()).enumerate() {
            lump.triangle([apex, ring[(side + 1) % ring.len()], ring[side]], walls[count / layout.along]);
        }
    }
    let outline: Vec<DVec3> = rim.iter().map(|&point: &PointId| (lump.points[point] - centre).normalize()).collect();
    let pole = outline.iter().sum::<DVec3>().normalize();
    let widest = outline.iter().map(|&it| angles::between(it, pole)).fold(0.0, f64::max);
    let loops = (widest / facets.step() / BALL_STRIDE).ceil() as usize;
    for level in (0..loops).rev() {
        let count = (outline.len() * level / loops).max(if level > 0 { 3 } else { 1 });
        let place = |index: usize| {
            let along = (index * outline.len()) as f64 / count as f64;
            let edge = outline[along as usize].lerp(outline[(along as usize + 1) % outline.len()], along.fract());
            let point = centre + pole.lerp(edge, level as f64 / loops as f64).normalize() * radius;
            arms.iter().zip(&clearances).fold(point, |point, (arm, it)| it.sink(&arm.track.carriers[0], point))
        };
        let inner: Vec<PointId> = (0..count).map(|index| lump.point(place(index))).collect();
        stitch(&mut lump, &rim, &inner, patch);
        rim = inner;
    }
    Some(lump.oriented())
}

/// Fills the space between two loops, against the sense of the outer one.
fn stitch(lump: &mut Lump, outer: &[PointId], inner: &[PointId], patch: Tag) {
    let (mut out, mut within) = (0, 0);
    while out < outer.len() || within < inner.len() {
        let (here, there) = (outer[out % outer.len()], inner[within % inner.len()]);
        if within == inner.len() || (out < outer.len() && (2 * out + 1) * inner.len() <= (2 * within + 1) * outer.len())
        {
            out += 1;
            lump.triangle([outer[out % outer.len()], here, there], patch);
        } else {
            within += 1;
            lump.triangle([here, there, inner[within % inner.len()]], patch);
        }
    }
}

/// The tip of the corner, cut off by the plane through the three points where two chamfers meet on a face.
pub(super) fn tip(arms: &[Arm], vertex: DVec3, label: Label) -> Option<Lump> {
    let meeting = |index: usize| {
        let (arm, next) = (&arms[index], &arms[(index + 1) % 3]);
        let carriers = [&arm.track.carriers[1], &arm.carrier, &next.carrier];
        Meeting { carriers: &carriers, level: 0.0, tolerance: arm.track.tolerance }.crossing(vertex)
    };
    let [a, b, c] = [meeting(0)?, meeting(1)?, meeting(2)?];
    let (apex, normal) = (apex(arms, vertex), (b - a).cross(c - a).try_normalize()?);
    let normal = normal * normal.dot(a - vertex).signum();
    let (mut lump, mut base) = (Lump::default(), Vec::new());
    for arm in arms {
        let back = -arm.track.station(vertex)?.tangent;
        (back.dot(normal) > GRAZING).then_some(())?;
        base.push(lump.point(apex + back * (a - apex).dot(normal) / back.dot(normal)));
    }
    let (apex, patch) = (lump.point(apex), lump.patch(Carrier::plane(a, normal), [label]));
    lump.triangle([base[0], base[1], base[2]], patch);
    for (index, arm) in arms.iter().enumerate() {
        let wall = lump.patch(arm.track.carriers[1].clone(), []);
        lump.triangle([apex, base[(index + 1) % 3], base[index]], wall);
    }
    Some(lump.oriented())
}
