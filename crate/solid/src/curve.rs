//! The curves of a sketch, and how their ends join them into contours.

use std::f64::consts::TAU;

use glam::DVec2;

use super::angles;
use super::facets::Facets;
use super::frame::{Range, touching_pairs};
use super::tolerance::{CHORD_GAP, LOPSIDED, ROUNDING, SKETCH_GAP};

#[derive(Clone, Copy, Debug, PartialEq)]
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
}

/// Why curves make no profile or path. Curves are given by their index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CurveError {
    Empty,
    /// The solid would pass the limit of triangles.
    TooMany,
    /// A radius that is not positive, an arc whose ends are equal, or nothing but lines of no length.
    Degenerate(usize),
    /// The ends of an arc are at different distances from its centre.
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
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    /// Its index in the sketch.
    pub curve: usize,
    pub start: DVec2,
    pub end: DVec2,
    /// An arc's centre and its signed angle.
    pub turn: Option<(DVec2, f64)>,
}

impl Span {
    fn new(index: usize, curve: Curve) -> Span {
        let (start, end, turn) = match curve {
            Curve::Line { start, end } => (start, end, None),
            Curve::Arc { centre, start, end } => {
                let angle = angles::turn(start - centre, end - centre);
                (start, end, Some((centre, if angle > 0.0 { angle } else { angle + TAU })))
            }
            Curve::Circle { centre, radius } => {
                let start = centre + DVec2::X * radius;
                (start, start, Some((centre, TAU)))
            }
        };
        Span { curve: index, start, end, turn }
    }

    pub fn reversed(self) -> Span {
        Span { start: self.end, end: self.start, turn: self.turn.map(|(centre, angle)| (centre, -angle)), ..self }
    }

    pub fn is_circle(&self) -> bool {
        self.start == self.end
    }

    /// The point at a share of the way, from 0 to 1.
    pub fn at(&self, share: f64) -> DVec2 {
        match self.turn {
            None => self.start.lerp(self.end, share),
            Some((centre, angle)) => centre + angles::direction(angle * share).rotate(self.start - centre),
        }
    }

    pub fn tangent(&self, share: f64) -> DVec2 {
        match self.turn {
            None => (self.end - self.start).normalize(),
            Some((centre, angle)) => (self.at(share) - centre).perp().normalize() * angle.signum(),
        }
    }

    /// The corners of its facets, without the end. The grid of angles starts in the direction `zero`.
    pub fn corners(&self, facets: Facets, zero: DVec2) -> Vec<DVec2> {
        let Some((centre, angle)) = self.turn else { return vec![self.start] };
        let phase = angles::turn(self.start - centre, zero) * angle.signum();
        let at = |turned: f64| self.at(turned / angle.abs());
        if self.is_circle() {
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
    fn pinned(self, start: DVec2, end: DVec2) -> Span {
        let turn = self.turn.map(|(centre, angle)| {
            let middle = start.midpoint(end);
            let centre = middle + (centre - middle).reject_from(end - start);
            let swept = (angles::turn(start - centre, end - centre) * angle.signum()).rem_euclid(TAU);
            (centre, swept * angle.signum())
        });
        Span { start, end, turn, ..self }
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

    /// Makes neighbours share their end. Files round the ends of arcs, so a line's end is trusted first.
    fn close_gaps(&mut self, closed: bool) {
        let spans = self.0.clone();
        let joint = |before: &Span, after: &Span| if after.turn.is_none() { after.start } else { before.end };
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
    let mut spans: Vec<Span> = curves.iter().enumerate().map(|(index, &curve)| Span::new(index, curve)).collect();
    let size = Range::of(spans.iter().flat_map(|s| [s.start, s.at(0.5), s.end]).map(|p| p.extend(0.0))).diagonal();
    check(curves, size)?;
    // A line of no length is a slip of the mouse. It sweeps no face, and the others join as if it were not there.
    spans.retain(|span| span.turn.is_some() || span.start.distance(span.end) > size * ROUNDING);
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
            contour.0.push(if end % 2 == 0 { spans[end / 2] } else { spans[end / 2].reversed() });
            entry = partner[end ^ 1];
        }
        if let Some(span) = contour.0.first() {
            if !span.is_circle() {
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
        let both_lines_or_arcs = !spans[a / 2].is_circle() && !spans[b / 2].is_circle();
        if both_lines_or_arcs && point(a).distance(point(b)) <= reach(a).min(reach(b)) {
            near.push((a, b));
        }
    });
    // Where two loops share a corner, curves that were drawn one after the other belong together.
    near.sort_by_key(|&(a, b)| (b / 2 - a / 2, a, b));
    let mut partner: Vec<_> = (0..ranges.len()).map(|end| spans[end / 2].is_circle().then_some(end ^ 1)).collect();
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
