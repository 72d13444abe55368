//! Pairs the features of two histories.
//!
//! A feature that is unchanged but for its name is that feature. Those are the anchors. The rest pair by how alike they
//! are, helped by their names and by their order between the anchors.

use namesake_model::history::{Feature, FeatureKind, History};
use rustc_hash::FxHashMap;

use super::likeness::{Describer, Distance, Drawing, Indexed, Likeness, Sort, distance};
use crate::{NEW, OLD};

/// What it counts for that two features have the same name, and that they have the same place in the order. Together
/// they outweigh a move, but not a move that puts one feature exactly where another was.
const WITNESS: f64 = 0.6;

/// With more pairs than this to weigh, only those that a name or the order suggests are.
const MOST_PAIRS: usize = 250_000;

/// For each step of each history, the step of the same feature in the other.
pub(super) struct Partners([Vec<Option<usize>>; 2]);

impl Partners {
    pub fn in_order(count: usize) -> Partners {
        Partners([(); 2].map(|()| (0..count).map(Some).collect()))
    }

    pub fn of(histories: [&History; 2]) -> Partners {
        let [old, new] = histories.map(|it| &it.features);
        let differing = || old.iter().zip(new).filter(|(a, b)| a != b);
        // Most edits change one feature, and leave nothing to choose.
        if old.len() == new.len()
            && differing().nth(1).is_none()
            && differing().all(|(a, b)| a.name == b.name && Sort::of(a) == Sort::of(b))
        {
            return Partners::in_order(new.len());
        }
        let histories = histories.map(Indexed::new);
        let cell = Indexed::cell(&histories);
        let mut partners = Partners([old, new].map(|it| vec![None; it.len()]));
        for sort in Sort::ALL {
            Group::new(&histories, &mut partners, sort, cell).pair();
            partners.adopt_inputs(&histories, sort);
        }
        partners
    }

    pub fn across(&self, side: usize, step: usize) -> Option<usize> {
        self.0[side][step]
    }

    fn join(&mut self, [old, new]: [usize; 2]) {
        if self.0[OLD][old].is_none() && self.0[NEW][new].is_none() {
            (self.0[OLD][old], self.0[NEW][new]) = (Some(new), Some(old));
        }
    }

    /// Paired features bring their sketches along.
    fn adopt_inputs(&mut self, histories: &[Indexed; 2], sort: Sort) {
        if sort != Sort::Body {
            return;
        }
        for (step, feature) in histories[NEW].features.iter().enumerate() {
            let Some(old) = self.across(NEW, step).filter(|_| Sort::of(feature) == sort) else { continue };
            let mut inputs = [(OLD, &histories[OLD].features[old]), (NEW, feature)].map(|(side, it)| {
                let sketch = |name| histories[side].sketch(name).and(histories[side].step(name));
                it.selections().map(|it| sketch(&it.entity)).collect::<Vec<_>>()
            });
            if matches!(feature.kind, FeatureKind::Loft(_)) && !self.adopt_sections(histories, &mut inputs) {
                continue;
            }
            let pairs = inputs[OLD].iter().zip(&inputs[NEW]);
            pairs.filter_map(|(&was, &is)| Some([was?, is?])).for_each(|pair| self.join(pair));
        }
    }

    /// A loft may gain a section anywhere, or list them backwards. This pairs those that are as they were, and leaves
    /// the others. Tells whether those can go by their order.
    fn adopt_sections(&mut self, histories: &[Indexed; 2], sections: &mut [Vec<Option<usize>>; 2]) -> bool {
        let drawn = |side: usize, step: Option<usize>| {
            let FeatureKind::Sketch(sketch) = &histories[side].features[step?].kind else { return None };
            let support = sketch.frame.is_none().then_some(&sketch.support);
            Some((&sketch.frame, support, sketch.curves.iter().map(|it| &it.shape).collect::<Vec<_>>()))
        };
        let [olds, news] = sections;
        news.retain(|&new| {
            let at = olds.iter().position(|&old| drawn(OLD, old) == drawn(NEW, new));
            at.and_then(|at| olds.remove(at)).zip(new).map(|pair| self.join(pair.into())).is_none()
        });
        olds.len() == news.len()
    }
}

/// What the unchanged features, and the part's first, show of the names.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Names {
    Unknown,
    Kept,
    /// A name has passed from one feature to another.
    Changed,
}

/// The features of one sort. Indices are into `steps`.
struct Group<'a> {
    histories: &'a [Indexed<'a>; 2],
    partners: &'a mut Partners,
    sort: Sort,
    steps: [Vec<usize>; 2],
    described: [Vec<(Likeness, Drawing)>; 2],
}

impl<'a> Group<'a> {
    fn new(histories: &'a [Indexed<'a>; 2], partners: &'a mut Partners, sort: Sort, cell: f64) -> Group<'a> {
        let steps = histories.each_ref().map(|history| {
            (0..history.features.len()).filter(|&step| Sort::of(&history.features[step]) == sort).collect::<Vec<_>>()
        });
        let described = [OLD, NEW].map(|side| {
            let identity = |step| if side == OLD { step } else { partners.across(NEW, step).unwrap_or(!step) };
            let describer = Describer { history: &histories[side], cell, identity: &identity };
            steps[side].iter().map(|&step| describer.describe(&histories[side].features[step])).collect()
        });
        Group { histories, partners, sort, steps, described }
    }

    fn pair(mut self) {
        for old in self.left(OLD) {
            let namesake = self.namesake(OLD, old);
            if let Some(new) = namesake.filter(|&new| self.described[OLD][old].0 == self.described[NEW][new].0) {
                self.join([old, new]);
            }
        }
        self.unchanged().into_iter().for_each(|pair| self.join(pair));
        self.changed().into_iter().for_each(|pair| self.join(pair));
    }

    /// The pairs that differ only in their names.
    fn unchanged(&self) -> Vec<[usize; 2]> {
        let mut waiting: FxHashMap<&Likeness, Vec<usize>> = FxHashMap::default();
        for new in self.left(NEW).into_iter().rev() {
            waiting.entry(&self.described[NEW][new].0).or_default().push(new);
        }
        let twin = |old: usize| Some([old, waiting.get_mut(&self.described[OLD][old].0)?.pop()?]);
        let mut pairs: Vec<[usize; 2]> = self.left(OLD).into_iter().filter_map(twin).collect();
        let shifted = self.shifted_rows(&pairs);
        pairs.retain(|pair| !shifted.contains(&pair[OLD]));
        pairs
    }

    /// When a row of like features moves by one pitch, each but the last lands where the next one was. That is one
    /// move, and not a delete, an insert and a renumbering. These are the old features of such rows.
    fn shifted_rows(&self, twins: &[[usize; 2]]) -> Vec<usize> {
        if self.steps[OLD].len() != self.steps[NEW].len() {
            return Vec::new();
        }
        let was_at: FxHashMap<usize, usize> = twins.iter().map(|&[old, new]| (new, old)).collect();
        let has_moved =
            |&at: &usize| self.partner(NEW, at).is_none() && self.distance([at, at]).is_some_and(|it| it.is_congruent);
        let firsts = self.left(OLD).into_iter().filter(|&old| twins.iter().all(|pair| pair[OLD] != old));
        let row = |first| std::iter::successors(Some(first), |at| was_at.get(at).copied()).collect::<Vec<_>>();
        firsts.map(row).filter(|row| row.iter().all(has_moved)).flatten().collect()
    }

    /// The pairs that may be one edited feature, the likeliest first.
    fn changed(&self) -> Vec<[usize; 2]> {
        let ([olds, news], in_order) = ([OLD, NEW].map(|side| self.left(side)), self.in_order());
        let names = self.names();
        let weigh = |pair @ [old, new]: [usize; 2]| {
            let (distance, is_next) = (self.distance(pair)?, in_order.get(&old) == Some(&new));
            let is_named = self.namesake(NEW, new) == Some(old) || self.share_a_sketch_name(pair);
            let is_possible = is_named
                || (self.sort == Sort::Body && pair == [0, 0])
                || match names {
                    Names::Kept => self.is_renamed(pair, distance),
                    Names::Unknown | Names::Changed => distance.is_near || is_next,
                };
            let witnesses = u8::from(is_next) + u8::from(if names == Names::Changed { is_next } else { is_named });
            is_possible.then_some((distance.total - WITNESS * f64::from(witnesses), pair))
        };
        let suggested = |old: usize| match olds.len() * news.len() {
            ..=MOST_PAIRS => news.clone(),
            _ => in_order.get(&old).copied().into_iter().chain(self.namesake(OLD, old)).collect(),
        };
        let all = olds.iter().flat_map(|&old| suggested(old).into_iter().map(move |new| [old, new]));
        let mut weighed: Vec<(f64, [usize; 2])> = all.filter_map(weigh).collect();
        weighed.sort_by(|a, b| a.0.total_cmp(&b.0));
        weighed.into_iter().map(|it| it.1).collect()
    }

    fn names(&self) -> Names {
        let [old, new] = self.histories;
        let has_other_sort =
            |it: &Feature| old.step(&it.name).is_some_and(|was| Sort::of(&old.features[was]) != Sort::of(it));
        if new.features.iter().any(has_other_sort) {
            return Names::Changed;
        }
        let has_base = self.sort == Sort::Body && !self.steps[OLD].is_empty();
        let partner = |at: usize| self.partner(NEW, at).or((has_base && at == 0).then_some(0));
        let show = |pair: [usize; 2]| {
            let [was, is] = [OLD, NEW].map(|side| &self.feature(side, pair[side]).name);
            match (was == is, new.step(was).or(old.step(is))) {
                (true, _) => Names::Kept,
                (false, Some(_)) => Names::Changed,
                (false, None) => Names::Unknown,
            }
        };
        let anchors = (0..self.steps[NEW].len()).filter_map(|at| Some([partner(at)?, at]));
        anchors.map(show).max().unwrap_or(Names::Unknown)
    }

    fn feature(&self, side: usize, at: usize) -> &Feature {
        &self.histories[side].features[self.steps[side][at]]
    }

    /// Whether two features are one, though their names differ and no other feature was renumbered.
    fn is_renamed(&self, pair: [usize; 2], distance: Distance) -> bool {
        let namesakes =
            [OLD, NEW].map(|side| self.namesake(side, pair[side]).filter(|&it| self.partner(NEW - side, it).is_none()));
        let rivals = [namesakes[OLD].map(|new| [pair[OLD], new]), namesakes[NEW].map(|old| [old, pair[NEW]])];
        match rivals.map(|it| it.and_then(|it| self.distance(it))) {
            // A feature that is far, or that has other numbers too, is a fresh one.
            [None, None] => distance.is_in_place || (distance.is_near && distance.keeps_numbers),
            distances => {
                // A feature that is inserted or deleted renumbers those after it, and none before.
                let is_renumbered = rivals.iter().flatten().any(|rival| *rival < pair);
                let is_likelier = |rival: &Distance| {
                    (rival.keeps_numbers && !distance.keeps_numbers) || rival.in_line >= distance.in_line.max(1)
                };
                is_renumbered && distance.is_near && !distances.iter().flatten().any(is_likelier)
            }
        }
    }

    /// For each old feature that is left, the new one at its place, if as many are left between the same anchors.
    fn in_order(&self) -> FxHashMap<usize, usize> {
        let mut gaps: FxHashMap<Option<usize>, [Vec<usize>; 2]> = FxHashMap::default();
        for side in [OLD, NEW] {
            let mut anchor = None;
            for at in 0..self.steps[side].len() {
                match self.partner(side, at) {
                    Some(partner) => anchor = Some(if side == OLD { at } else { partner }),
                    None => gaps.entry(anchor).or_default()[side].push(at),
                }
            }
        }
        let even = gaps.into_values().filter(|[olds, news]| olds.len() == news.len());
        even.flat_map(|[olds, news]| olds.into_iter().zip(news)).collect()
    }

    fn share_a_sketch_name(&self, pair: [usize; 2]) -> bool {
        let profile = |side: usize| {
            let feature = self.feature(side, pair[side]);
            feature.selections().next().filter(|it| !it.is_topological()).map(|it| &it.entity)
        };
        self.sort == Sort::Body && profile(OLD).is_some() && profile(OLD) == profile(NEW)
    }

    fn distance(&self, [old, new]: [usize; 2]) -> Option<Distance> {
        distance(&self.described[OLD][old], &self.described[NEW][new])
    }

    /// The feature of the other history that has the same name.
    fn namesake(&self, side: usize, at: usize) -> Option<usize> {
        let step = self.histories[NEW - side].step(&self.feature(side, at).name)?;
        self.steps[NEW - side].binary_search(&step).ok()
    }

    fn partner(&self, side: usize, at: usize) -> Option<usize> {
        self.steps[NEW - side].binary_search(&self.partners.across(side, self.steps[side][at])?).ok()
    }

    fn left(&self, side: usize) -> Vec<usize> {
        (0..self.steps[side].len()).filter(|&at| self.partner(side, at).is_none()).collect()
    }

    fn join(&mut self, [old, new]: [usize; 2]) {
        self.partners.join([self.steps[OLD][old], self.steps[NEW][new]]);
    }
}
