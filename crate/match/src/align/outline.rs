//! Pairs the curves of two figures by their geometry alone: first the loops, then the curves round each pair of loops.

use glam::DVec3;
use namesake_solid::Range;

use super::change::{Pair, UNPAIRED};
use super::figure::{Figure, PARALLEL, Stroke};
use crate::{NEW, OLD};

/// The most comparisons that one step makes. A larger job is left to the names.
const MOST_WORK: usize = 4_000_000;

/// A cosine, of 60°. A line that has turned further is another line.
const TILTED: f64 = 0.5;

// What each change of a stroke costs. They are ranked by how much of the stroke is left, and [`UNPAIRED`] is their scale.

/// For each end that has moved along it.
const TRIMMED: f64 = 0.1;
/// It is parallel to what it was.
const SHIFTED: f64 = 0.6;
/// Both of its ends stay.
const BENT: f64 = 0.7;
/// One of its ends stays, and its kind.
const SWUNG: f64 = 1.0;
/// Only one end stays, or only its rough direction.
const REDRAWN: f64 = 1.6;
/// The most that distance adds.
const FAR: f64 = 0.2;

pub(super) fn pairs(figures: &[Figure; 2]) -> Vec<Pair> {
    let grain = figures[OLD].grain.max(figures[NEW].grain);
    let round = |[old, new]: Pair| round_loops(figures, [&figures[OLD].loops[old], &figures[NEW].loops[new]], grain);
    loops(figures, grain).into_iter().flat_map(round).collect()
}

/// Loops pair if they overlap or have the same kinds of curves: the unchanged first, then the most alike.
fn loops(figures: &[Figure; 2], grain: f64) -> Vec<Pair> {
    let ranges = figures.each_ref().map(|it| it.loops.iter().map(|each| it.range(each)).collect::<Vec<Range>>());
    if ranges[OLD].len() * ranges[NEW].len() > MOST_WORK {
        return Vec::new();
    }
    let mut left = ranges.each_ref().map(|it| Vec::from_iter(0..it.len()));
    let mut found = Vec::new();
    let [olds, news] = &mut left;
    olds.retain(|&old| {
        let (was, is) = (ranges[OLD][old], &ranges[NEW]);
        let stays = |&new: &usize| was.min.distance(is[new].min) + was.max.distance(is[new].max) <= grain;
        let at = news.iter().position(stays);
        found.extend(at.map(|at| [old, news.remove(at)]));
        at.is_none()
    });

    // If as many are left on each side, they may all have moved together.
    let middle = |side: usize| left[side].iter().map(|&it| ranges[side][it].centre()).sum::<DVec3>();
    let is_even = left[OLD].len() == left[NEW].len();
    let shift = if is_even { (middle(NEW) - middle(OLD)) / left[OLD].len().max(1) as f64 } else { DVec3::ZERO };
    let weigh = |pair: Pair| {
        let [was, is] = [OLD, NEW].map(|side| ranges[side][pair[side]]);
        let kinds = |side: usize| {
            let strokes = &figures[side].loops[pair[side]];
            (strokes.len(), strokes.iter().filter(|&&at| figures[side].strokes[at].circle.is_some()).count())
        };
        let gap = (was.min + shift).distance(is.min) + (was.max + shift).distance(is.max);
        let unlike = if kinds(OLD) == kinds(NEW) { 0.0 } else { was.diagonal().max(is.diagonal()) };
        (unlike == 0.0 || was.touches(&is, -grain)).then_some((gap + unlike, pair))
    };
    let all = left[OLD].iter().flat_map(|&old| left[NEW].iter().map(move |&new| [old, new]));
    let mut weighed: Vec<(f64, Pair)> = all.filter_map(weigh).collect();
    weighed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut is_taken = ranges.each_ref().map(|it| vec![false; it.len()]);
    for (_, [old, new]) in weighed {
        if !is_taken[OLD][old] && !is_taken[NEW][new] {
            (is_taken[OLD][old], is_taken[NEW][new]) = (true, true);
            found.push([old, new]);
        }
    }
    found
}

/// What it takes to make one stroke of another. Past twice [`UNPAIRED`], erasing and drawing is cheaper.
fn unlikeness(old: &Stroke, new: &Stroke, grain: f64) -> f64 {
    let (is_alike, ends) = (old.circle.is_some() == new.circle.is_some(), old.shared_ends(new, grain));
    let is_parallel = old.normal().distance(new.normal()) <= PARALLEL;
    let apart = old.middle.distance(new.middle);
    // From 0 to 1, to break ties in favour of the nearer.
    let far = apart / (apart + old.chord() + new.chord() + grain);
    let cosine = old.normal().dot(new.normal());
    let cost = match ends {
        _ if old.is_along(new, grain) && old.overlaps(new, grain) => TRIMMED * (2 - ends) as f64,
        _ if is_alike && (is_parallel || old.is_closed() || new.is_closed()) => SHIFTED,
        2 => BENT,
        1 if is_alike && cosine > 0.0 => SWUNG,
        1 if cosine > 0.0 => REDRAWN,
        _ if is_alike && cosine > TILTED => REDRAWN,
        _ => f64::INFINITY,
    };
    cost + FAR * far
}

/// The cheapest pairing that keeps the order round both loops: Needleman & Wunsch's alignment, from several starts.
fn round_loops(figures: &[Figure; 2], [olds, news]: [&[usize]; 2], grain: f64) -> Vec<Pair> {
    let (n, m) = (olds.len(), news.len());
    let starts = (MOST_WORK / (n * m)).min(m);
    if starts == 0 {
        return Vec::new();
    }
    let row = |&old: &usize| {
        news.iter().map(move |&new| unlikeness(&figures[OLD].strokes[old], &figures[NEW].strokes[new], grain))
    };
    let costs: Vec<f64> = olds.iter().flat_map(row).collect();
    let first = (0..n * m).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0) / m;
    let mut order = Vec::from_iter(0..m);
    order.sort_by(|&a, &b| costs[first * m + a].total_cmp(&costs[first * m + b]));
    let from = |start: usize| (start, align([n, m], |i, j| costs[(first + i) % n * m + (start + j) % m]));
    let best = order.into_iter().take(starts).map(from).min_by(|a, b| a.1.0.total_cmp(&b.1.0));
    let Some((start, (_, pairs))) = best else { return Vec::new() };
    fill_gaps(pairs, [n, m]).into_iter().map(|[i, j]| [olds[(first + i) % n], news[(start + j) % m]]).collect()
}

/// The cheapest pairs of two sequences that keep their order, and what they cost.
fn align([n, m]: [usize; 2], cost: impl Fn(usize, usize) -> f64) -> (f64, Vec<Pair>) {
    // The cost of aligning what is left from each pair of places on.
    let at = |i: usize, j: usize| i * (m + 1) + j;
    let mut rest = vec![0.0; at(n, m) + 1];
    for (i, j) in (0..=n).rev().flat_map(|i| (0..=m).rev().map(move |j| (i, j))) {
        rest[at(i, j)] = if i == n || j == m {
            UNPAIRED * (n - i + m - j) as f64
        } else {
            (cost(i, j) + rest[at(i + 1, j + 1)]).min(UNPAIRED + rest[at(i + 1, j)].min(rest[at(i, j + 1)]))
        };
    }
    let (mut i, mut j, mut pairs) = (0, 0, Vec::new());
    while i < n && j < m {
        if rest[at(i, j)] == cost(i, j) + rest[at(i + 1, j + 1)] {
            pairs.push([i, j]);
            (i, j) = (i + 1, j + 1);
        } else if rest[at(i + 1, j)] <= rest[at(i, j + 1)] {
            i += 1;
        } else {
            j += 1;
        }
    }
    (rest[0], pairs)
}

/// Where both loops have as many curves between two pairs, those are the same curves, however they have changed.
fn fill_gaps(mut pairs: Vec<Pair>, [n, m]: [usize; 2]) -> Vec<Pair> {
    let nexts: Vec<Pair> = pairs.iter().skip(1).copied().chain(pairs.first().map(|[i, j]| [i + n, j + m])).collect();
    for (at, [to_i, to_j]) in nexts.into_iter().enumerate() {
        let [i, j] = pairs[at];
        if to_i - i == to_j - j {
            pairs.extend((1..to_i - i).map(|step| [i + step, j + step]));
        }
    }
    pairs
}
