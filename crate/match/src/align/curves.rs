//! Decides which curves of two profiles are the same.
//!
//! There are three witnesses: the order in the file, the names, and the [`outline`]. Each proposes a pairing, and the
//! one that needs the least [`change`](super::change) is believed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::change::{Change, Pair};
use super::figure::Figure;
use super::outline;
use crate::{NEW, OLD};

/// How many changes the outline must save to overrule the order, and the names. In a row of like holes, a move can put
/// one where another was by chance.
const ORDER_MARGIN: f64 = 1.0;
const NAME_MARGIN: f64 = 0.5;

/// What is known of an edit besides the two figures.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    /// The figure is the part's first, or its guide.
    Alone,
    /// It stands on a part.
    OnPart,
    /// The whole part was mirrored.
    Mirrored,
}

pub(super) fn pair(figures: &[Figure; 2], setting: Setting) -> Change {
    let change = |pairs| Change::of(figures, pairs, setting != Setting::Alone);
    let (named, count) = (by_name(figures), figures[OLD].strokes.len());
    let in_order: Vec<Pair> = (0..count).map(|at| [at, at]).collect();
    let has_order = count == figures[NEW].strokes.len();
    if has_order && setting == Setting::Mirrored {
        return change(in_order);
    }
    // A curve that keeps both its name and its place is itself, wherever the file now lists it.
    let stays = |&[old, new]: &Pair| figures[OLD].strokes[old].is_same(&figures[NEW].strokes[new], figures[OLD].grain);
    let has_order = has_order && !named.iter().any(|pair| pair[OLD] != pair[NEW] && stays(pair));
    // If some names are gone, and the rest still have curves of their own sizes, no resizing is believed instead.
    let are_names_sound = (1..count).contains(&named.len()) && keep_sizes(figures, &named);
    let mut witnesses = Vec::new();
    if !(has_order && named == in_order) {
        witnesses.push((change(named), NAME_MARGIN));
    }
    if has_order {
        witnesses.insert(0, (change(in_order), ORDER_MARGIN));
    }
    witnesses.push((change(outline::pairs(figures)), 0.0));
    witnesses.retain(|it| !are_names_sound || keep_sizes(figures, &it.0.pairs));
    let score = |(change, margin): &(Change, f64)| if change.cost == 0.0 { f64::MIN } else { change.cost - margin };
    let best = witnesses.into_iter().min_by(|a, b| score(a).total_cmp(&score(b)));
    let mut best = best.expect("the outline is a witness, unless the names are").0;
    drop_strangers(figures, &mut best.pairs);
    best
}

fn by_name(figures: &[Figure; 2]) -> Vec<Pair> {
    let new: FxHashMap<&str, usize> = figures[NEW].names.iter().copied().zip(0..).collect();
    figures[OLD].names.iter().enumerate().filter_map(|(old, name)| Some([old, *new.get(name)?])).collect()
}

fn keep_sizes(figures: &[Figure; 2], pairs: &[Pair]) -> bool {
    pairs.iter().all(|pair| {
        let [old, new] = [OLD, NEW].map(|side| &figures[side].strokes[pair[side]]);
        (old.chord() - new.chord()).abs().max((old.radius() - new.radius()).abs()) <= figures[OLD].grain
    })
}

/// For each stroke, the index of its loop.
fn loop_of(figure: &Figure) -> Vec<usize> {
    let mut loops = vec![0; figure.strokes.len()];
    figure.loops.iter().enumerate().for_each(|(at, strokes)| strokes.iter().for_each(|&it| loops[it] = at));
    loops
}

/// A loop with fresh names, clear of the old one's place, was drawn afresh if other loops keep their names or if it has
/// other kinds of curves.
fn drop_strangers(figures: &[Figure; 2], pairs: &mut Vec<Pair>) {
    let is_named_alike = |&[old, new]: &Pair| figures[OLD].names[old] == figures[NEW].names[new];
    if pairs.iter().all(is_named_alike) {
        return;
    }
    let has_kept_names = pairs.iter().any(is_named_alike);
    let known: FxHashSet<&str> = figures[OLD].names.iter().copied().collect();
    let loops = figures.each_ref().map(loop_of);
    let mut verdicts: FxHashMap<Pair, bool> = FxHashMap::default();
    pairs.retain(|pair| {
        let key = [OLD, NEW].map(|side| loops[side][pair[side]]);
        *verdicts.entry(key).or_insert_with(|| {
            let [was, is] = [OLD, NEW].map(|side| &figures[side].loops[key[side]]);
            is.iter().any(|&it| known.contains(figures[NEW].names[it]))
                || figures[OLD].range(was).touches(&figures[NEW].range(is), 0.0)
                || (!has_kept_names && was.len() == is.len())
        })
    });
}

/// The pairs, and a further one for each unpaired stroke that is a piece of a paired one: the rest of a side with a
/// notch in it, or the second half of a circle.
pub(super) fn with_pieces(figures: &[Figure; 2], change: &Change) -> Vec<Pair> {
    let grain = figures[OLD].grain.max(figures[NEW].grain);
    let stroke = |side: usize, at: usize| match side {
        OLD => figures[OLD].strokes[at].moved(&change.turn),
        _ => figures[NEW].strokes[at],
    };
    let mut all = change.pairs.clone();
    for side in [OLD, NEW] {
        let partner: FxHashMap<usize, usize> = change.pairs.iter().map(|it| (it[side], it[NEW - side])).collect();
        for strokes in &figures[side].loops {
            for &piece in strokes.iter().filter(|it| !partner.contains_key(it)) {
                let own = stroke(side, piece);
                let whole = |sibling: &usize| {
                    let whole = *partner.get(sibling).filter(|_| stroke(side, *sibling).is_along(&own, grain))?;
                    stroke(NEW - side, whole).overlaps(&own, grain).then_some(whole)
                };
                all.extend(
                    strokes.iter().find_map(whole).map(|it| if side == OLD { [piece, it] } else { [it, piece] }),
                );
            }
        }
    }
    all
}
