//! What a sketch stands for: closed regions with holes.

use glam::DVec2;

use super::curve::{Contour, Curve, CurveError, Span, contours};
use super::facets::Facets;
use super::frame::{Range, touching_pairs};
use super::tolerance::{NO_AREA, ROUNDING, SKETCH_GAP};
use super::triangle::nearest_on_segment;
use crate::MOST_TRIANGLES;

/// The closed regions of a sketch. Nested loops alternate between material and hole.
#[derive(Debug)]
pub struct Profile {
    /// Each region's outer loop, then its holes. The material is on the left of every span.
    pub(super) regions: Vec<Vec<Contour>>,
    pub(super) curve_count: usize,
    /// Two curves of outer loops that cross, if any do. That of the smaller loop is first.
    pub overlap: Option<[usize; 2]>,
}

impl Profile {
    /// Outer loops may cross one another: their regions are united. Any other crossing is an error.
    pub fn new(curves: &[Curve]) -> Result<Profile, CurveError> {
        Profile::of(contours(curves)?, curves.len())
    }

    pub(super) fn of(mut loops: Vec<Contour>, curve_count: usize) -> Result<Profile, CurveError> {
        if let Some(open) = loops.iter().find(|contour| !contour.is_closed()) {
            return Err(CurveError::Open { curve: open.0[0].curve, at: open.0[0].start });
        }
        let outlines: Vec<Outline> = loops.iter().map(Outline::new).collect();
        // Each corner gives at least two triangles of a side, and about one of each cap.
        if 4 * outlines.iter().map(|outline| outline.corners.len()).sum::<usize>() > MOST_TRIANGLES {
            return Err(CurveError::TooMany);
        }
        let crossings = crossings(&outlines);
        let mut hosts = vec![Vec::new(); loops.len()];
        let ranges: Vec<Range> = outlines.iter().map(|outline| outline.range).collect();
        touching_pairs(&ranges, 0.0, |a, b| {
            let (inner, outer) = if outlines[a].area.abs() < outlines[b].area.abs() { (a, b) } else { (b, a) };
            if !crossings.iter().any(|crossing| crossing.loops == (a, b)) && outlines[outer].holds(&outlines[inner]) {
                hosts[inner].push(outer);
            }
        });
        let is_hole = |index: usize| hosts[index].len() % 2 == 1;
        if let Some(bad) = crossings.iter().find(|c| c.loops.0 == c.loops.1 || is_hole(c.loops.0) || is_hole(c.loops.1))
        {
            return Err(CurveError::Crossing(bad.curves.0, bad.curves.1));
        }
        if let Some(flat) =
            outlines.iter().find(|outline| outline.area.abs() <= NO_AREA * outline.range.diagonal().powi(2))
        {
            return Err(CurveError::Degenerate(flat.corners[0].1));
        }

        let mut regions = vec![Vec::new(); loops.len()];
        for (index, mut contour) in loops.drain(..).enumerate() {
            if (outlines[index].area < 0.0) != is_hole(index) {
                contour.reverse();
            }
            match hosts[index].iter().max_by_key(|&&host| hosts[host].len()) {
                Some(&host) if is_hole(index) => regions[host].push(contour),
                _ => regions[index].insert(0, contour),
            }
        }
        regions.retain(|region| !region.is_empty());
        let overlap = crossings.first().map(|&Crossing { loops: (a, b), curves: (first, second) }| {
            if outlines[a].area.abs() < outlines[b].area.abs() * (1.0 - ROUNDING) {
                [first, second]
            } else {
                [second, first]
            }
        });
        Ok(Profile { regions, curve_count, overlap })
    }

    pub(super) fn spans(&self) -> impl Iterator<Item = &Span> {
        self.regions.iter().flatten().flat_map(|contour| &contour.0)
    }
}

/// A loop as a polygon, good enough to tell what lies inside what.
struct Outline {
    /// Each corner, with the curve that leaves it.
    corners: Vec<(DVec2, usize)>,
    range: Range,
    area: f64,
}

impl Outline {
    fn new(contour: &Contour) -> Outline {
        let corners_of = |span: &Span| {
            let curve = span.curve;
            span.corners(Facets::default(), DVec2::X).into_iter().map(move |corner| (corner, curve))
        };
        let corners: Vec<_> = contour.0.iter().flat_map(corners_of).collect();
        let range = Range::of(corners.iter().map(|corner| corner.0.extend(0.0)));
        let origin = corners[0].0;
        let mut outline = Outline { corners, range, area: 0.0 };
        outline.area = outline.sides().map(|(from, to, _)| (from - origin).perp_dot(to - origin) / 2.0).sum();
        outline
    }

    fn sides(&self) -> impl Iterator<Item = (DVec2, DVec2, usize)> {
        self.corners.iter().zip(self.corners.iter().cycle().skip(1)).map(|(from, to)| (from.0, to.0, from.1))
    }

    /// The loops do not cross but may touch, so the majority of a few points decides.
    fn holds(&self, other: &Outline) -> bool {
        let points: Vec<DVec2> =
            other.sides().step_by(other.corners.len().div_ceil(5)).map(|s| s.0.midpoint(s.1)).collect();
        2 * points.iter().filter(|&&point| self.contains(point)).count() > points.len()
    }

    /// Whether some of the other loop is well inside this one, and some well outside.
    fn parts(&self, other: &Outline) -> bool {
        let gap = SKETCH_GAP * self.range.diagonal();
        let is_clear = |point: &DVec2| {
            let foot = |(from, to, _): (DVec2, DVec2, _)| {
                nearest_on_segment(from.extend(0.0), to.extend(0.0), point.extend(0.0))
            };
            self.sides().all(|side| foot(side).truncate().distance(*point) > gap)
        };
        let mut within = other.sides().map(|side| side.0.midpoint(side.1)).filter(is_clear).map(|it| self.contains(it));
        within.next().is_some_and(|first| within.any(|next| next != first))
    }

    fn contains(&self, point: DVec2) -> bool {
        let passes = |&(from, to, _): &(DVec2, DVec2, usize)| {
            (from.y > point.y) != (to.y > point.y) && ((to - from).perp_dot(point - from) > 0.0) == (to.y > from.y)
        };
        self.sides().filter(passes).count() % 2 == 1
    }
}

struct Crossing {
    loops: (usize, usize),
    curves: (usize, usize),
}

fn crossings(outlines: &[Outline]) -> Vec<Crossing> {
    let sides: Vec<_> = outlines
        .iter()
        .enumerate()
        .flat_map(|(index, outline)| outline.sides().map(move |side| (index, side)))
        .collect();
    let ranges: Vec<Range> =
        sides.iter().map(|(_, side)| Range::of([side.0.extend(0.0), side.1.extend(0.0)])).collect();
    // How far a side reaches past the line of another, on the side where that is less.
    let reach = |(from, to): (DVec2, DVec2), ends: [DVec2; 2]| {
        let [a, b] = ends.map(|end| (to - from).perp_dot(end - from) / from.distance_squared(to));
        (-a.min(b)).min(a.max(b))
    };
    let (mut found, mut touching) = (Vec::new(), Vec::new());
    let gap = ROUNDING * outlines.iter().map(|outline| outline.range.diagonal()).fold(0.0, f64::max);
    touching_pairs(&ranges, gap, |a, b| {
        let ((first, a), (second, b)) = (sides[a], sides[b]);
        let reach = reach((a.0, a.1), [b.0, b.1]).min(reach((b.0, b.1), [a.0, a.1]));
        let crossing = Crossing { loops: (first, second), curves: (a.2, b.2) };
        if reach > ROUNDING {
            found.push(crossing);
        } else if reach >= -ROUNDING && first != second {
            touching.push(crossing);
        }
    });
    // Loops may also cross just where one has a corner, as a circle does whose centre is on a line.
    touching.sort_by_key(|it| (it.loops, it.curves));
    touching.dedup_by_key(|it| it.loops);
    found.extend(touching.into_iter().filter(|it| {
        outlines[it.loops.0].parts(&outlines[it.loops.1]) && outlines[it.loops.1].parts(&outlines[it.loops.0])
    }));
    found.sort_by_key(|it| (it.loops, it.curves));
    found
}
