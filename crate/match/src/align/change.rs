//! How much must have been edited, if certain curves of two figures are the same.
//!
//! The unit is one changed number. Walls that move by the same length count once, since one dimension moves them all,
//! and a curve that is only trimmed counts for nothing. A turn or a mirror of the whole figure may be the cheaper story.

use glam::{DAffine2, DMat2, DVec2};

use super::figure::{Figure, PARALLEL, Stroke};
use crate::{NEW, OLD};

/// A curve that is erased or drawn. It is a little dearer than a move, so that curves pair where they can.
pub(super) const UNPAIRED: f64 = 1.1;
/// A line that becomes an arc, or the reverse.
const OTHER_KIND: f64 = 1.0;
/// For each line that tilts, and again if neither of its ends stays.
const TILT: f64 = 0.5;
/// For each wall that comes to face the other way, if one of them stays: the other was dragged across it.
const DRAGGED_ACROSS: f64 = 0.25;
/// The same, if none stays.
const REVERSED: f64 = 1.0;
/// A turn or a mirror about the origin, a corner or the middle.
const PLAIN_TURN: f64 = 1.0;
/// About anywhere else. People seldom do that, and a redrawn rectangle that has moved looks just like it.
const ODD_MIRROR: f64 = 2.5;
const ODD_TURN: f64 = 3.5;
/// For changing sizes in the same edit as a turn.
const AND_RESIZED: f64 = 1.0;

/// An old and a new stroke.
pub(super) type Pair = [usize; 2];

/// The cheapest story for some pairs.
#[derive(Clone)]
pub(super) struct Change {
    pub pairs: Vec<Pair>,
    /// How the whole figure was turned or mirrored. A mere shift is no part of it.
    pub turn: DAffine2,
    pub cost: f64,
}

impl Change {
    /// With `mirrors_freely`, a mirror about any line is plain: a slot is mirrored about the middle of its block.
    pub fn of(figures: &[Figure; 2], pairs: Vec<Pair>, mirrors_freely: bool) -> Change {
        let grain = figures[OLD].grain.max(figures[NEW].grain);
        let strokes: Vec<[Stroke; 2]> =
            pairs.iter().map(|it| [OLD, NEW].map(|at| figures[at].strokes[it[at]])).collect();
        let (mut turn, mut cost) = (DAffine2::IDENTITY, moves(&strokes, &DAffine2::IDENTITY, grain));
        for (motion, price) in if cost > PLAIN_TURN { turns(&strokes, grain, mirrors_freely) } else { Vec::new() } {
            let rest = moves(&strokes, &motion, grain);
            let total = price + if rest > 0.0 { rest + AND_RESIZED } else { 0.0 };
            if total < cost {
                (turn, cost) = (motion, total);
            }
        }
        let unpaired = figures[OLD].strokes.len() + figures[NEW].strokes.len() - 2 * pairs.len();
        Change { pairs, turn, cost: cost + UNPAIRED * unpaired as f64 }
    }
}

/// The cost of what is left to change after a motion of the old strokes.
fn moves(pairs: &[[Stroke; 2]], motion: &DAffine2, grain: f64) -> f64 {
    let (mut lengths, mut angles, mut cost) = (Vec::new(), Vec::new(), 0.0);
    let (mut reversed, mut one_stays) = (0.0, false);
    for [old, new] in pairs {
        let old = old.moved(motion);
        match (old.circle, new.circle) {
            (Some((from, before)), Some((to, after))) => lengths.extend((to - from).extend(after - before).to_array()),
            (None, None) => {
                let (sine, cosine) = (old.normal().perp_dot(new.normal()), old.normal().dot(new.normal()));
                let offset = old.normal().dot(new.middle - old.middle);
                if sine.abs() > PARALLEL {
                    angles.push(sine);
                    cost += if old.shared_ends(new, grain) > 0 { TILT } else { 2.0 * TILT };
                    continue;
                }
                lengths.push(offset);
                if cosine < 0.0 {
                    (reversed, one_stays) = (reversed + 1.0, one_stays || offset.abs() <= grain);
                }
            }
            _ => cost += OTHER_KIND,
        }
    }
    let each_reversed = if one_stays { DRAGGED_ACROSS } else { REVERSED };
    cost + distinct(lengths, grain) + distinct(angles, PARALLEL) + reversed * each_reversed
}

/// How many sizes there are, other than 0.
fn distinct(values: Vec<f64>, grain: f64) -> f64 {
    let mut sizes: Vec<f64> = values.into_iter().map(f64::abs).chain([0.0]).collect();
    sizes.sort_by(f64::total_cmp);
    sizes.windows(2).filter(|it| it[1] - it[0] > grain).count() as f64
}

/// The turns and mirrors that lay the old figure's main direction along the new one's, each with its cost.
fn turns(pairs: &[[Stroke; 2]], grain: f64, mirrors_freely: bool) -> Vec<(DAffine2, f64)> {
    let middles = [OLD, NEW].map(|side| pairs.iter().map(|it| it[side].middle).sum::<DVec2>() / pairs.len() as f64);
    let along = |pair: &[Stroke; 2]| pair.map(|it| it.ends[1] - it.ends[0]);
    let outward = |pair: &[Stroke; 2]| [OLD, NEW].map(|side| pair[side].middle - middles[side]);
    let longest = |of: &dyn Fn(&[Stroke; 2]) -> [DVec2; 2]| {
        let best = pairs.iter().map(of).max_by(|a, b| a[OLD].length().total_cmp(&b[OLD].length()));
        best.filter(|it| it.iter().all(|it| it.length() > grain)).map(|it| it.map(DVec2::normalize))
    };
    let Some([from, to]) = longest(&along).or_else(|| longest(&outward)) else { return Vec::new() };
    let back = DMat2::from_cols(from, from.perp()).transpose();
    let mut turns = Vec::new();
    for (to, hand) in [(to, 1.0), (-to, 1.0), (to, -1.0), (-to, -1.0)] {
        let linear = DMat2::from_cols(to, hand * to.perp()) * back;
        if linear.abs_diff_eq(DMat2::IDENTITY, PARALLEL) {
            continue;
        }
        let motion = DAffine2::from_mat2_translation(linear, middles[NEW] - linear * middles[OLD]);
        let mut pivots = pairs.iter().flat_map(|it| it[OLD].ends).chain([middles[OLD]]);
        let price = match hand < 0.0 {
            _ if pivots.any(|it| motion.transform_point2(it).distance(it) <= grain) => PLAIN_TURN,
            true if mirrors_freely => PLAIN_TURN,
            true => ODD_MIRROR,
            false => ODD_TURN,
        };
        turns.extend([(DAffine2::from_mat2(linear), PLAIN_TURN), (motion, price)]);
    }
    turns
}
