//! Triangulates outlines with any number of holes, by a line that sweeps them from left to right.
//!
//! Where the line is inside, it crosses a *lane* between a lower and an upper border. Behind the line, all of a lane is
//! filled up to its *front*, a chain of corners that bulges toward the line.

use std::cmp::Ordering;
use std::collections::VecDeque;

use glam::DVec2;
use robust::Coord;

/// A border, from its left end to its right.
type Rail = [u32; 2];

struct Lane {
    lower: Rail,
    upper: Rail,
    /// From the lower border to the upper.
    front: VecDeque<u32>,
}

struct Sweep<'a> {
    points: &'a [DVec2],
    /// From the bottom up.
    lanes: Vec<Lane>,
    triangles: Vec<[u32; 3]>,
}

/// Each border has the inside on its left. Outlines may touch in a corner. None if they are found to cross.
pub(super) fn triangles(points: &[DVec2], borders: &[[u32; 2]]) -> Option<Vec<[u32; 3]>> {
    let mut sweep = Sweep { points, lanes: Vec::new(), triangles: Vec::with_capacity(borders.len()) };
    let mut corners: Vec<u32> = borders.iter().map(|ends| ends[0]).collect();
    corners.sort_by(|&a, &b| sweep.order(a, b));
    corners.dedup();
    let mut turn = vec![0; points.len()];
    corners.iter().zip(0..).for_each(|(&corner, index)| turn[corner as usize] = index);

    // Each border waits at its left end: with that end's turn, its right end, and whether it is a lower border.
    let rail = |&[from, to]: &[u32; 2]| match turn[from as usize] < turn[to as usize] {
        true => (turn[from as usize], to, true),
        false => (turn[to as usize], from, false),
    };
    let mut rails: Vec<(u32, u32, bool)> = borders.iter().map(rail).collect();
    rails.sort_by_key(|rail| rail.0);
    let mut rest = &mut rails[..];
    for (&corner, index) in corners.iter().zip(0..) {
        let leaving;
        (leaving, rest) = rest.split_at_mut(rest.iter().take_while(|rail| rail.0 == index).count());
        leaving.sort_by(|a, b| sweep.bend(corner, b.1, a.1));
        sweep.pass(corner, leaving.iter().map(|&(_, end, is_lower)| ([corner, end], is_lower)))?;
    }
    sweep.lanes.is_empty().then_some(sweep.triangles)
}

impl Sweep<'_> {
    /// From left to right, and upward among equals.
    fn order(&self, a: u32, b: u32) -> Ordering {
        let [p, q] = [a, b].map(|corner| self.points[corner as usize] + 0.0);
        p.x.total_cmp(&q.x).then(p.y.total_cmp(&q.y)).then(a.cmp(&b))
    }

    /// Greater for a turn to the left.
    fn bend(&self, a: u32, b: u32, c: u32) -> Ordering {
        if b == c {
            return Ordering::Equal;
        }
        let exact = |corner: u32| Coord { x: self.points[corner as usize].x, y: self.points[corner as usize].y };
        (robust::orient2d(exact(a), exact(b), exact(c)) + 0.0).total_cmp(&0.0)
    }

    /// Moves the line past a corner. The borders that leave it are listed from the bottom up.
    fn pass(&mut self, corner: u32, leaving: impl Iterator<Item = (Rail, bool)>) -> Option<()> {
        let mut at = self.lanes.partition_point(|lane| self.bend(lane.upper[0], lane.upper[1], corner).is_gt());
        // The lanes that the corner leaves without an upper border, and without a lower.
        let (mut below, mut above) = (None, None);
        while self.lanes.get(at).is_some_and(|lane| self.bend(lane.lower[0], lane.lower[1], corner).is_ge()) {
            let mut lane = self.lanes.remove(at);
            match (lane.lower[1] == corner, lane.upper[1] == corner) {
                (true, true) => (self.advance_lower(lane, corner).front.len() == 2).then_some(())?,
                (true, false) => above = Some(self.advance_lower(lane, corner)),
                (false, true) => below = Some(self.advance_upper(lane, corner)),
                (false, false) => {
                    let tip = (0..lane.front.len()).max_by(|&a, &b| self.order(lane.front[a], lane.front[b]))?;
                    let front = lane.front.split_off(tip);
                    lane.front.push_back(front[0]);
                    above = Some(self.advance_lower(Lane { front, ..lane }, corner));
                    below = Some(self.advance_upper(lane, corner));
                }
            }
        }
        for (rail, is_lower) in leaving {
            match (below.take(), is_lower) {
                (None, true) => below = Some(Lane { lower: rail, upper: rail, front: [corner].into() }),
                (Some(lane), false) => {
                    self.lanes.insert(at, Lane { upper: rail, ..lane });
                    at += 1;
                }
                _ => return None,
            }
        }
        match (below, above) {
            (Some(below), Some(mut above)) => {
                below.front.iter().rev().skip(1).for_each(|&it| above.front.push_front(it));
                self.lanes.insert(at, Lane { lower: below.lower, ..above });
            }
            (None, None) => {}
            _ => return None,
        }
        Some(())
    }

    /// Fills what the corner sees of the front from its lower end, and becomes that end.
    fn advance_lower(&mut self, mut lane: Lane, corner: u32) -> Lane {
        while lane.front.len() > 1 && self.add([lane.front[0], corner, lane.front[1]]) {
            lane.front.pop_front();
        }
        lane.front.push_front(corner);
        lane
    }

    fn advance_upper(&mut self, mut lane: Lane, corner: u32) -> Lane {
        while let count @ 2.. = lane.front.len()
            && self.add([lane.front[count - 2], corner, lane.front[count - 1]])
        {
            lane.front.pop_back();
        }
        lane.front.push_back(corner);
        lane
    }

    /// Takes a triangle if it is counter-clockwise.
    fn add(&mut self, triangle @ [a, b, c]: [u32; 3]) -> bool {
        let is_sound = self.bend(a, b, c).is_gt();
        self.triangles.extend(is_sound.then_some(triangle));
        is_sound
    }
}
