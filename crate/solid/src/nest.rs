//! Boxes within boxes, to find which of many things is nearest to a point.

use glam::DVec3;

use super::frame::Range;

#[derive(Clone, Debug)]
pub(super) struct Nest {
    /// A binary tree, depth first. A node over `n` things takes `2n - 1` places, and its first child has `n / 2`.
    ranges: Vec<Range>,
    /// The things, in the order of the leaves.
    things: Vec<usize>,
}

impl Nest {
    /// Takes the box of each thing. There is at least one.
    pub fn new(boxes: &[Range]) -> Nest {
        fn split(things: &mut [usize], boxes: &[Range], ranges: &mut Vec<Range>) {
            ranges.push(things.iter().fold(Range::EMPTY, |all, &thing| all.union(boxes[thing])));
            if things.len() > 1 {
                let centres = Range::of(things.iter().map(|&thing| boxes[thing].centre()));
                let axis = (centres.max - centres.min).max_position();
                things.sort_by(|&a, &b| boxes[a].centre()[axis].total_cmp(&boxes[b].centre()[axis]));
                let (first, second) = things.split_at_mut(things.len() / 2);
                split(first, boxes, ranges);
                split(second, boxes, ranges);
            }
        }
        let mut nest = Nest { ranges: Vec::new(), things: (0..boxes.len()).collect() };
        split(&mut nest.things, boxes, &mut nest.ranges);
        nest
    }

    /// The thing for which `gap`, the square of its distance from the point, is least.
    pub fn nearest(&self, point: DVec3, gap: impl Fn(usize) -> f64) -> usize {
        let mut best = (f64::INFINITY, 0);
        self.search(0, &self.things, point, &gap, &mut best);
        best.1
    }

    fn search(
        &self,
        node: usize,
        things: &[usize],
        point: DVec3,
        gap: &impl Fn(usize) -> f64,
        best: &mut (f64, usize),
    ) {
        if let [thing] = *things {
            let gap = gap(thing);
            *best = if gap < best.0 { (gap, thing) } else { *best };
            return;
        }
        let (first, second) = things.split_at(things.len() / 2);
        let mut children = [(node + 1, first), (node + 2 * first.len(), second)].map(|(node, things)| {
            let Range { min, max } = self.ranges[node];
            (point.max(min).min(max).distance_squared(point), node, things)
        });
        if children[1].0 < children[0].0 {
            children.swap(0, 1);
        }
        for (least, node, things) in children {
            if least < best.0 {
                self.search(node, things, point, gap, best);
            }
        }
    }
}
