//! A solid's own edges as curves: a flat face as a profile, and a chain of edges as a path.

use glam::{DVec2, DVec3};
use rustc_hash::FxHashMap;

use super::curve::{CurveError, Span, joined};
use super::frame::Frame;
use super::path::{Course, Path};
use super::profile::Profile;
use super::tolerance::NEGLIGIBLE;
use super::tool::Motion;
use super::trace::{Law, Piece, Stretch, Trace};
use super::{EdgeId, Solid, powers};

/// Of the polynomials that stand for an edge, one to a facet. They then miss it by less than the hair.
const DEGREE: usize = 6;

impl Solid {
    /// The regions that these edges bound, which lie in the plane of `frame`. Each edge is one curve.
    pub fn profile(&self, edges: &[EdgeId], frame: &Frame) -> Result<Profile, CurveError> {
        let key = |point: DVec3| point.to_array().map(f64::to_bits);
        let nodes = self.nodes.iter().map(|&node| (key(self.points[node]), self.mesh.point(node)));
        let nodes: FxHashMap<[u64; 3], DVec3> = nodes.collect();
        let on_facets = |point: DVec3| nodes.get(&key(point)).copied().unwrap_or(point);
        let span = |(curve, &edge): (usize, &EdgeId)| {
            let (ends, shape) = self.edge_curve(edge, frame);
            let [start, end] = ends.map(DVec3::truncate);
            let line = Span::line(curve, start, end);
            let flat = |point: &DVec3| frame.local_point(self.home.point(on_facets(*point))).truncate();
            let inner = &self[edge].points[usize::from(start != end)..self[edge].points.len() - 1];
            let given = inner.iter().map(flat).collect();
            match shape {
                Ok(Motion::Turn(axis, angle)) => {
                    let (centre, angle) = (axis.origin.truncate(), angle * axis.direction.z.signum());
                    // A circle starts where one that is drawn would.
                    let ends =
                        if start == end { [centre + DVec2::X * centre.distance(start); 2] } else { [start, end] };
                    Span { start: ends[0], end: ends[1], turn: Some((centre, angle)), given, ..line }
                }
                Ok(_) => line,
                Err(piece) => Span { free: Some(piece), given, ..line },
            }
        };
        Profile::of(joined(edges.iter().enumerate().map(span).collect())?, edges.len())
    }

    /// The chain of these edges, in part coordinates.
    pub fn path(&self, edges: &[EdgeId]) -> Result<Path, CurveError> {
        let mut courses = Vec::new();
        for (curve, &edge) in edges.iter().enumerate() {
            match self.edge_curve(edge, &Frame::WORLD) {
                (ends, Ok(motion)) => courses.push(Course { curve, ends, motion }),
                (_, Err(piece)) => courses.extend(Course::along(curve, &piece)),
            }
        }
        Path::chained(courses, self.margin())
    }

    /// An edge within a frame: its ends, and the shift or the turn along it, or else its trace.
    fn edge_curve(&self, edge: EdgeId, frame: &Frame) -> ([DVec3; 2], Result<Motion, Piece>) {
        let all = &self[edge].points;
        let mut nodes = all.to_vec();
        nodes.dedup_by(|next, kept| next.distance(*kept) < self.least_detail());
        nodes.truncate((nodes.len() - 1).max(1));
        nodes.push(all[all.len() - 1]);
        let at = |chord: &[DVec3], share: f64| {
            let point = match share {
                0.0 => chord[0],
                1.0 => chord[1],
                _ => self.onto_edge(edge, chord[0].lerp(chord[1], share)),
            };
            frame.local_point(self.home.point(point))
        };
        let halves = nodes.windows(2).flat_map(|chord| [0.0, 0.5].map(|share| at(chord, share)));
        let points: Vec<DVec3> = halves.chain([at(&nodes[nodes.len() - 2..], 1.0)]).collect();
        let ends = [points[0], points[points.len() - 1]];
        let trace = || {
            let (whole, mut from) = (nodes.windows(2).map(|chord| chord[0].distance(chord[1])).sum::<f64>(), 0.0);
            let stretch = |chord: &[DVec3]| {
                let range = [from, from + chord[0].distance(chord[1])];
                from = range[1];
                let powers = powers::fitted(DEGREE, |share| at(chord, share).extend(1.0));
                Stretch { range: range.map(|length| length / whole), powers, smoothness: 0 }
            };
            Piece::whole(Trace::new(Law::Stretches(nodes.windows(2).map(stretch).collect()), self[edge].is_closed()))
        };
        (ends, Motion::through(&points, NEGLIGIBLE * self.tolerance()).ok_or_else(trace))
    }
}
