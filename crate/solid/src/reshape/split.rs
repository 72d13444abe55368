//! Splits a knot of four or more faces that no longer meet in one point.
//!
//! The faces around it are taken as the corners of a polygon. Each way to cut that into triangles gives a knot for each
//! triangle and a wire for each cut. Of the ways in which no face's outline crosses itself, the shortest is taken.

use glam::DVec3;

use super::net::{Net, Spoke, Wire};
use super::step::Stage;
use crate::tolerance::TANGENT;
use crate::{FaceId, Sets};

/// A knot of more faces is not split: it has too many ways, and is seldom met.
const MOST_FACES: usize = 8;

/// Three places in the ring of faces, in order, and where those faces meet.
type Triple = ([usize; 3], DVec3);

/// The faces around a knot. Face `k` lies between spokes `k` and `k + 1`.
struct Ring<'a> {
    stage: &'a Stage<'a>,
    centre: DVec3,
    faces: Vec<FaceId>,
    headings: Vec<DVec3>,
}

impl Net {
    /// The new knots and wires are placed at the stage. None if there is no way.
    pub(super) fn split(&mut self, knot: usize, mut spokes: Vec<Spoke>, stage: &Stage) -> Option<()> {
        let count = Some(spokes.len()).filter(|count| (4..=MOST_FACES).contains(count))?;
        let left = |spoke: &Spoke| self.wires[spoke.wire].faces[spoke.end];
        let right = |spoke: &Spoke| self.wires[spoke.wire].faces[1 - spoke.end];
        for next in 1..count {
            let follows = (next..count).find(|&it| right(&spokes[it]) == left(&spokes[next - 1]))?;
            spokes.swap(next, follows);
        }
        let headings = spokes.iter().map(|spoke| self.wires[spoke.wire].heading(spoke.end)).collect();
        let ring = Ring { stage, centre: self.knots[knot], faces: spokes.iter().map(left).collect(), headings };
        let spread = |way: &Vec<Triple>| way.iter().map(|it| it.1.distance(ring.centre)).sum::<f64>();
        let ways = ring.ways(0, count - 1).into_iter().filter(|way| ring.is_sound(way));
        let way = ways.min_by(|a, b| spread(a).total_cmp(&spread(b)))?;

        let mut same = Sets::<u32>::new(way.len());
        for (a, b) in (0..way.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            if way[a].1.distance(way[b].1) < stage.solid.margin() {
                same.join(a as u32, b as u32);
            }
        }
        let knots: Vec<usize> = same.into_roots().into_iter().map(|root| self.knots.len() + root as usize).collect();
        self.knots.extend(way.iter().map(|it| it.1));
        for (index, &([a, b, c], point)) in way.iter().enumerate() {
            for (before, after) in [(a, b), (b, c), (c, a)] {
                if after == (before + 1) % count {
                    self.wires[spokes[after].wire].ends.as_mut()?[spokes[after].end] = knots[index];
                    continue;
                }
                let other = (0..way.len()).find(|&it| it != index && has(&way[it], before, after))?;
                if knots[index] < knots[other] {
                    let faces = [ring.faces[after], ring.faces[before]];
                    let (ends, points) = (Some([knots[index], knots[other]]), vec![point, way[other].1]);
                    self.wires.push(Wire { faces, ends, points, smooth: ring.are_tangent(before, after), rate: 0.0 });
                }
            }
        }
        Some(())
    }
}

fn has(triple: &Triple, a: usize, b: usize) -> bool {
    triple.0.contains(&a) && triple.0.contains(&b)
}

impl Ring<'_> {
    /// The ways to cut the polygon from `first` to `last` in which the faces of every triangle meet.
    fn ways(&self, first: usize, last: usize) -> Vec<Vec<Triple>> {
        if last - first < 2 {
            return vec![Vec::new()];
        }
        let mut ways = Vec::new();
        for middle in first + 1..last {
            let (places, sides) = ([first, middle, last], [(first, middle), (middle, last), (first, last)]);
            let smooth = sides.iter().any(|&(a, b)| self.are_tangent(a, b));
            let are_distinct = sides.iter().all(|&(a, b)| self.faces[a] != self.faces[b]);
            let meeting = || self.stage.meeting(&places.map(|it| self.faces[it]), smooth, self.centre);
            let Some(point) = are_distinct.then(meeting).flatten() else { continue };
            let later = self.ways(middle, last);
            for earlier in self.ways(first, middle) {
                ways.extend(later.iter().map(|later| [&earlier[..], later, &[(places, point)]].concat()));
            }
        }
        ways
    }

    fn normal(&self, place: usize) -> DVec3 {
        self.stage.carrier(self.faces[place]).map_or(DVec3::ZERO, |carrier| carrier.normal(self.centre))
    }

    fn are_tangent(&self, a: usize, b: usize) -> bool {
        self.normal(a).distance(self.normal(b)) < TANGENT
    }

    /// Whether in no face the two old wires cross, as they leave their new knots.
    fn is_sound(&self, way: &[Triple]) -> bool {
        let count = self.faces.len();
        let start = |spoke: usize| way.iter().find(|it| has(it, spoke, (spoke + count - 1) % count)).map(|it| it.1);
        (0..count).all(|face| {
            let (next, normal) = ((face + 1) % count, self.normal(face));
            let (Some(from), Some(to)) = (start(face), start(next)) else { return false };
            let turn = |a: DVec3, b: DVec3| a.cross(b).dot(normal);
            let (own, other) = (self.headings[face], self.headings[next]);
            let reaches = [other, own].map(|heading| turn(to - from, heading) * turn(own, other).signum());
            turn(own, other).abs() < TANGENT || reaches.iter().any(|&it| it < self.stage.solid.margin())
        })
    }
}
