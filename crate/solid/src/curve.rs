//! The curves of a sketch, and how their ends join them into contours.

use std::f64::consts::TAU;

use glam::DVec2;

use super::angles;
use super::facets::Facets;
use super::frame::{Range, touching_pairs};
use super::spline::Spline;
use super::tolerance::{CHORD_GAP, LOPSIDED, ROUNDING, SKETCH_GAP};
use super::trace::{Piece, Trace};

#[derive(Clone, Debug, PartialEq)]
pub enum Curve {
    Line {
        start: DVec2,
        end: DVec2,
    },
    /// Counter-clockwise from `start` to `end`.
    Arc {
        centre: DVec2,
        start: DVec2,
        end: DVec2,
    },
    Circle {
        centre: DVec2,
        radius: f64,
    },
    /// `axis` is the unit vector along the first radius. With `ends`, it is the arc counter-clockwise between them.
    Ellipse {
        centre: DVec2,
        axis: DVec2,
        radii: DVec2,
        ends: Option<[DVec2; 2]>,
    },
    Spline(Spline),
}

/// Why curves make no profile or path. Curves are given by their index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CurveError {
    Empty,
    /// The solid would pass the limit of triangles.
    TooMany,
    /// A radius that is not positive, an arc whose ends are equal, or nothing but lines of no length.
    Degenerate(usize),
    /// The ends of an arc are at different distances from its centre, or off its ellipse.
    Lopsided(usize),
    Open {
        curve: usize,
        at: DVec2,
    },
    Branch {
        curve: usize,
        at: DVec2,
    },
    Crossing(usize, usize),
    /// A path has a second contour, which holds this curve.
    Apart(usize),
}

/// A curve as a contour runs through it.
#[derive(Clone, Debug)]
pub(super) struct Span {
    /// Its index in the sketch.
    pub curve: usize,
    pub start: DVec2,
    pub end: DVec2,
    /// An arc's centre and its signed angle.
    pub turn: Option<(DVec2, f64)>,
    /// An ellipse or a spline.
    pub free: Option<Piece>,
    /// If it is a curved edge of a solid: where that solid's facets meet, between its ends or all around it.
    pub given: Vec<DVec2>,
}

impl Span {
    fn new(index: usize, curve: &Curve) -> Result<Span, CurveError> {
        let (start, end, turn) = match *curve {
            Curve::Line { start, end } => (start, end, None),
            Curve::Arc { centre, start, end } => {
                let angle = angles::turn(start - centre, end - centre);
                (start, end, Some((centre, if angle > 0.0 { angle } else { angle + TAU })))
            }
            Curve::Circle { centre, radius } => {
                let start = centre + DVec2::X * radius;
                (start, start, Some((centre, TAU)))
            }
            Curve::Ellipse { centre, radii, ends, .. } if radii.x == radii.y => {
                let circle = Curve::Circle { centre, radius: radii.x };
                return Span::new(index, &ends.map_or(circle, |[start, end]| Curve::Arc { centre, start, end }));
            }
            Curve::Ellipse { centre, axis, radii, ends } => {
                if !(radii.min_element() > ROUNDING * radii.max_element() && axis.is_finite()) {
                    return Err(CurveError::Degenerate(index));
                }
                let [a, b] = [axis * radii.x, axis.perp() * radii.y].map(|radius| radius.extend(0.0));
                // The major axis comes first, as in other programs, since a loft starts from there.
                let trace = Trace::ellipse(centre.extend(0.0), if radii.x > radii.y { [a, b] } else { [b, -a] });
                let Some(ends) = ends else { return Ok(Span::along(index, Piece::whole(trace))) };
                let [from, to] = ends.map(|end| trace.nearest(end.extend(0.0)).rem_euclid(1.0));
                let span = Span::along(index, Piece { trace, range: [from, from + (to - from).rem_euclid(1.0)] });
                let miss = span.start.distance(ends[0]).max(span.end.distance(ends[1]));
                return if miss > LOPSIDED * radii.max_element() { Err(CurveError::Lopsided(index)) } else { Ok(span) };
            }
            Curve::Spline(ref spline) => {
                let trace = Trace::spline(spline).ok_or(CurveError::Degenerate(index))?;
                return Ok(Span::along(index, Piece::whole(trace)));
            }
        };
        Ok(Span { turn, ..Span::line(index, start, end) })
    }

    pub fn line(curve: usize, start: DVec2, end: DVec2) -> Span {
        Span { curve, start, end, turn: None, free: None, given: Vec::new() }
    }

    /// A spline that is straight is a line, so that its side is a plane.
    fn along(curve: usize, piece: Piece) -> Span {
        let [start, end] = [0.0, f64::from(!piece.is_closed())].map(|share| piece.jet(share)[0].truncate());
        let is_on_chord = |share| {
            let offset = piece.jet(share)[0].truncate() - start;
            offset.perp_dot(end - start).abs() < ROUNDING * start.distance_squared(end)
        };
        let is_straight = piece.marks(Facets::default()).into_iter().chain([0.3, 0.5]).all(is_on_chord);
        Span { free: (!is_straight).then_some(piece), ..Span::line(curve, start, end) }
    }

    pub fn reversed(&self) -> Span {
        let (turn, free) = (self.turn.map(|(centre, angle)| (centre, -angle)), self.free.as_ref().map(Piece::reversed));
        Span {
            curve: self.curve,
            start: self.end,
            end: self.start,
            turn,
            free,
            given: self.given.iter().rev().copied().collect(),
        }
    }

    pub fn is_closed(&self) -> bool {
        self.start == self.end
    }

    pub fn is_line(&self) -> bool {
        self.turn.is_none() && self.free.is_none()
    }

    /// The share after which it repeats, if it is a part of a closed curve.
    pub fn period(&self) -> Option<f64> {
        let free = self.free.as_ref().filter(|piece| piece.trace.closed).map(|piece| piece.length().abs().recip());
        free.or(self.turn.map(|(_, angle)| TAU / angle.abs()))
    }

    /// The point at a share of the way, from 0 to 1.
    pub fn at(&self, share: f64) -> DVec2 {
        self.jet(share)[0]
    }

    /// The point, and its derivative by the share.
    pub fn jet(&self, share: f64) -> [DVec2; 2] {
        match (&self.free, self.turn) {
            (Some(piece), _) => {
                let [point, velocity, _] = piece.jet(share);
                [point.truncate(), velocity.truncate()]
            }
            (None, None) => [self.start.lerp(self.end, share), self.end - self.start],
            (None, Some((centre, angle))) => {
                let radius = angles::direction(angle * share).rotate(self.start - centre);
                [centre + radius, radius.perp() * angle]
            }
        }
    }

    pub fn tangent(&self, share: f64) -> DVec2 {
        self.free.as_ref().map_or_else(|| self.jet(share)[1].normalize(), |piece| piece.tangent(share).truncate())
    }

    /// The share at which it comes nearest to a point, prolonged if need be.
    pub fn share_beside(&self, point: DVec2) -> f64 {
        match (&self.free, self.turn) {
            (Some(piece), _) => piece.share(piece.trace.nearest(point.extend(0.0))),
            (None, None) => (point - self.start).dot(self.end - self.start) / self.start.distance_squared(self.end),
            (None, Some((centre, angle))) => {
                let (middle, offset) = (self.at(0.5) - centre, point - centre);
                0.5 + libm::atan2(middle.perp_dot(offset), middle.dot(offset)) / angle
            }
        }
    }

    /// The shares, with 0 and 1, that part it into facets wherever it lies.
    pub fn marks(&self, facets: Facets) -> Vec<f64> {
        match &self.free {
            Some(piece) => [0.0].into_iter().chain(piece.marks(facets)).chain([1.0]).collect(),
            None => facets.evenly(self.turn.map_or(0.0, |(_, angle)| angle)),
        }
    }

    /// The corners of its facets, without the end. The grid of angles starts in the direction `zero`.
    pub fn corners(&self, facets: Facets, zero: DVec2) -> Vec<DVec2> {
        if !self.given.is_empty() {
            return [self.start].into_iter().filter(|_| !self.is_closed()).chain(self.given.iter().copied()).collect();
        }
        if let Some(piece) = &self.free {
            let marks = Some(piece.marks(facets)).filter(|marks| !marks.is_empty()).unwrap_or(vec![0.5]);
            return [self.start].into_iter().chain(marks.into_iter().map(|share| self.at(share))).collect();
        }
        let Some((centre, angle)) = self.turn else { return vec![self.start] };
        let phase = angles::turn(self.start - centre, zero) * angle.signum();
        let at = |turned: f64| self.at(turned / angle.abs());
        if self.is_closed() {
            return facets.around(phase).map(at).collect();
        }
        let mut corners = vec![self.start];
        corners.extend(facets.between(phase, 0.0, angle.abs()).map(at));
        if corners.len() == 1 {
            // With no corner of its own, a short arc and its chord would enclose nothing.
            corners.push(self.at(0.5));
        }
        corners
    }

    /// Moves the ends. An arc's centre follows by the least that keeps both ends on it.
    fn pinned(&self, start: DVec2, end: DVec2) -> Span {
        let turn = self.turn.map(|(centre, angle)| {
            let middle = start.midpoint(end);
            let centre = middle + (centre - middle).reject_from(end - start);
            let swept = (angles::turn(start - centre, end - centre) * angle.signum()).rem_euclid(TAU);
            (centre, swept * angle.signum())
        });
        Span { start, end, turn, ..self.clone() }
    }
}

/// Spans that follow one another exactly.
#[derive(Clone, Debug)]
pub(super) struct Contour(pub Vec<Span>);

impl Contour {
    pub fn is_closed(&self) -> bool {
        self.0[0].start == self.0[self.0.len() - 1].end
    }

    pub fn reverse(&mut self) {
        self.0 = self.0.iter().rev().map(|span| span.reversed()).collect();
    }

    /// Makes neighbours share their end. Files round the ends of arcs, so a line's end is trusted before
    /// theirs. A free curve cannot follow its ends, and is trusted most.
    fn close_gaps(&mut self, closed: bool) {
        let spans = self.0.clone();
        let joint = |before: &Span, after: &Span| {
            if after.turn.is_none() && before.free.is_none() { after.start } else { before.end }
        };
        let last = spans.len() - 1;
        for (index, span) in spans.iter().enumerate() {
            let (before, after) = (&spans[(index + last) % spans.len()], &spans[(index + 1) % spans.len()]);
            let start = if closed || index > 0 { joint(before, span) } else { span.start };
            let end = if closed || index < last { joint(span, after) } else { span.end };
            self.0[index] = span.pinned(start, end);
        }
    }
}

/// Joins curves by their end points, in any order and direction. Open contours come first.
pub(super) fn contours(curves: &[Curve]) -> Result<Vec<Contour>, CurveError> {
    let spans: Vec<Span> =
        curves.iter().enumerate().map(|(at, curve)| Span::new(at, curve)).collect::<Result<_, _>>()?;
    check(curves, size(&spans))?;
    joined(spans)
}

fn size(spans: &[Span]) -> f64 {
    Range::of(spans.iter().flat_map(|span| [span.start, span.at(0.5), span.end]).map(|it| it.extend(0.0))).diagonal()
}

pub(super) fn joined(mut spans: Vec<Span>) -> Result<Vec<Contour>, CurveError> {
    let size = size(&spans);
    // A line of no length is a slip of the mouse. It sweeps no face, and the others join as if it were not there.
    spans.retain(|span| !span.is_line() || span.start.distance(span.end) > size * ROUNDING);
    if spans.is_empty() {
        return Err(CurveError::Degenerate(0));
    }
    let partner = partners(&spans, size)?;
    let mut used = vec![false; spans.len()];
    let mut contours = Vec::new();
    let loose = (0..partner.len()).filter(|&end| partner[end].is_none());
    for first in loose.chain((0..partner.len()).step_by(2)) {
        let (mut contour, mut entry) = (Contour(Vec::new()), Some(first));
        while let Some(end) = entry.filter(|end| !used[end / 2]) {
            used[end / 2] = true;
            contour.0.push(if end % 2 == 0 { spans[end / 2].clone() } else { spans[end / 2].reversed() });
            entry = partner[end ^ 1];
        }
        if let Some(span) = contour.0.first() {
            if !span.is_closed() {
                contour.close_gaps(entry.is_some());
            }
            contours.push(contour);
        }
    }
    Ok(contours)
}

fn check(curves: &[Curve], size: f64) -> Result<(), CurveError> {
    for (index, curve) in curves.iter().enumerate() {
        let extent = match *curve {
            Curve::Line { start, end } if start.is_finite() && end.is_finite() => continue,
            Curve::Line { .. } => f64::NAN,
            Curve::Circle { radius, .. } => radius,
            Curve::Ellipse { radii, ends, .. } => ends.map_or(radii.min_element(), |[start, end]| start.distance(end)),
            Curve::Spline(ref it) => Range::of(it.poles.iter().map(|pole| pole.extend(0.0))).diagonal(),
            Curve::Arc { centre, start, end } => {
                if (centre.distance(start) - centre.distance(end)).abs() > LOPSIDED * centre.distance(start) {
                    return Err(CurveError::Lopsided(index));
                }
                start.distance(end)
            }
        };
        if extent.is_nan() || extent <= size * ROUNDING {
            return Err(CurveError::Degenerate(index));
        }
    }
    if curves.is_empty() { Err(CurveError::Empty) } else { Ok(()) }
}

/// For each end (`2 × span`, plus 1 for the far end), the end that it meets.
fn partners(spans: &[Span], size: f64) -> Result<Vec<Option<usize>>, CurveError> {
    let point = |end: usize| if end.is_multiple_of(2) { spans[end / 2].start } else { spans[end / 2].end };
    let reach = |end: usize| (SKETCH_GAP * size).min(CHORD_GAP * spans[end / 2].start.distance(spans[end / 2].end));
    let ranges: Vec<Range> = (0..2 * spans.len()).map(|end| Range::of([point(end).extend(0.0)])).collect();
    let mut near = Vec::new();
    touching_pairs(&ranges, SKETCH_GAP * size, |a, b| {
        let both_open = !spans[a / 2].is_closed() && !spans[b / 2].is_closed();
        if both_open && point(a).distance(point(b)) <= reach(a).min(reach(b)) {
            near.push((a, b));
        }
    });
    // Where two loops share a corner, curves that were drawn one after the other belong together.
    near.sort_by_key(|&(a, b)| (b / 2 - a / 2, a, b));
    let mut partner: Vec<_> = (0..ranges.len()).map(|end| spans[end / 2].is_closed().then_some(end ^ 1)).collect();
    for &(a, b) in &near {
        if partner[a].is_none() && partner[b].is_none() {
            (partner[a], partner[b]) = (Some(b), Some(a));
        }
    }
    match near.iter().flat_map(|&(a, b)| [a, b]).find(|&end| partner[end].is_none()) {
        Some(end) => Err(CurveError::Branch { curve: spans[end / 2].curve, at: point(end) }),
        None => Ok(partner),
    }
}
