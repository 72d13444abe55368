//! The edges and vertices of a solid, as wires and knots that can move and be joined anew.

use glam::DVec3;

use crate::tolerance::GUIDE_BULGE;
use crate::triangle::nearest_on_segment;
use crate::{Axis, FaceId, Solid};

#[derive(Clone)]
pub(super) struct Net {
    /// Some may have no wire.
    pub knots: Vec<DVec3>,
    pub wires: Vec<Wire>,
    /// The faces that two rings bound, and nothing else.
    pub bands: Vec<Band>,
}

#[derive(Clone)]
pub(super) struct Wire {
    /// On its left and on its right, seen from outside.
    pub faces: [FaceId; 2],
    /// The knots at its start and its end. A *ring* has none.
    pub ends: Option<[usize; 2]>,
    /// Enough to tell its course, from its start to its end. A closed wire ends on its first point.
    pub points: Vec<DVec3>,
    pub smooth: bool,
    /// How its length changed in the last step, for a whole way.
    pub rate: f64,
}

#[derive(Clone)]
pub(super) struct Band {
    pub face: FaceId,
    pub wires: [usize; 2],
    /// From the first point of one ring to the other ring.
    pub width: DVec3,
    /// As a wire's, for the length of `width`.
    pub rate: f64,
}

/// The end of a wire at a knot.
#[derive(Clone, Copy)]
pub(super) struct Spoke {
    pub wire: usize,
    /// 0 for the wire's start, and 1 for its end.
    pub end: usize,
}

impl Net {
    pub fn new(solid: &Solid) -> Net {
        let mut net =
            Net { knots: solid.vertices.iter().map(|it| it.point).collect(), wires: Vec::new(), bands: Vec::new() };
        for edge in &solid.edges {
            // Where two faces cross themselves, edges end in a point that is no vertex.
            let mut knot = |end: usize| {
                let point = edge.points[end * (edge.points.len() - 1)];
                let known =
                    edge.ends[end].map(|it| it.0 as usize).or_else(|| net.knots.iter().position(|&it| it == point));
                net.knots.extend(known.is_none().then_some(point));
                known.unwrap_or(net.knots.len() - 1)
            };
            let ends = (edge.ends != [None; 2] || !edge.is_closed()).then(|| [knot(0), knot(1)]);
            let points = guides(&edge.points);
            net.wires.push(Wire { faces: edge.faces, ends, points, smooth: edge.smooth, rate: 0.0 });
        }
        net.find_bands(&super::step::Stage::unchanged(solid));
        net
    }

    /// For each knot, the wires that end there.
    pub fn spokes(&self) -> Vec<Vec<Spoke>> {
        let mut spokes = vec![Vec::new(); self.knots.len()];
        for (wire, ends) in self.wires.iter().enumerate().filter_map(|(index, wire)| Some((index, wire.ends?))) {
            (0..2).for_each(|end| spokes[ends[end]].push(Spoke { wire, end }));
        }
        spokes
    }

    /// For each of this many faces, its wires.
    pub fn bounds(&self, faces: usize) -> Vec<Vec<usize>> {
        let mut bounds = vec![Vec::new(); faces];
        for (index, wire) in self.wires.iter().enumerate() {
            wire.faces.iter().for_each(|face| bounds[face.0 as usize].push(index));
        }
        bounds
    }
}

impl Wire {
    pub fn length(&self) -> f64 {
        self.points.windows(2).map(|ends| ends[0].distance(ends[1])).sum()
    }

    pub fn last(&self) -> DVec3 {
        self.points[self.points.len() - 1]
    }

    /// A point of its chords, about halfway along.
    pub fn middle(&self) -> DVec3 {
        self.points[(self.points.len() - 1) / 2].midpoint(self.points[self.points.len() / 2])
    }

    /// The face on the other side.
    pub fn across(&self, face: FaceId) -> FaceId {
        self.faces[usize::from(self.faces[0] == face)]
    }

    /// The point of its chords that is nearest to a point, and the length of that chord.
    pub fn nearest(&self, point: DVec3) -> (DVec3, f64) {
        let feet = self.points.windows(2).map(|it| (nearest_on_segment(it[0], it[1], point), it[0].distance(it[1])));
        feet.min_by(|a, b| a.0.distance_squared(point).total_cmp(&b.0.distance_squared(point))).unwrap_or_default()
    }

    /// The point beside another on the circle through the three of its points that are nearest. A search along a small
    /// fillet must start this near: from a chord, it would find the far side.
    pub fn beside(&self, point: DVec3) -> DVec3 {
        let gap = |three: &&[DVec3]| three[1].distance_squared(point);
        let Some(&[a, b, c]) = self.points.windows(3).min_by(|a, b| gap(a).total_cmp(&gap(b))) else { return point };
        let Some(axis) = Axis::of_circle([a, b, c]) else { return point };
        axis.origin + axis.radial(point).normalize_or_zero() * axis.origin.distance(b)
    }

    /// The direction in which it leaves one of its ends.
    pub fn heading(&self, end: usize) -> DVec3 {
        let chord =
            if end == 0 { self.points[1] - self.points[0] } else { self.points[self.points.len() - 2] - self.last() };
        chord.normalize_or_zero()
    }
}

/// Enough of a curve's points to guide a search: three at least, if it has them.
pub(super) fn guides(points: &[DVec3]) -> Vec<DVec3> {
    let mut guides = thinned(points, GUIDE_BULGE);
    if guides.len() == 2 && points.len() > 2 {
        guides.insert(1, points[points.len() / 2]);
    }
    guides
}

/// The ends of a line of points, with enough of the others that none is off a chord by more than this share of it.
pub(super) fn thinned(points: &[DVec3], bulge: f64) -> Vec<DVec3> {
    let (first, last) = (points[0], points[points.len() - 1]);
    let miss = |at: &usize| nearest_on_segment(first, last, points[*at]).distance(points[*at]);
    let farthest = (1..points.len() - 1).max_by(|a, b| miss(a).total_cmp(&miss(b)));
    let Some(at) = farthest.filter(|at| miss(at) > bulge * first.distance(last)) else { return vec![first, last] };
    let mut kept = thinned(&points[..=at], bulge);
    kept.extend(&thinned(&points[at..], bulge)[1..]);
    kept
}
