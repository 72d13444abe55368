//! Pairs the curves of two lofts, section by section.

use namesake_model::history::Loft;
use namesake_model::replay::Replay;

use super::{Fit, Placed, Role};
use crate::align::features::Partners;
use crate::{NEW, OLD};

impl Fit {
    pub(super) fn of_lofts(replays: [&Replay; 2], lofts: [&Loft; 2], partners: &Partners) -> Fit {
        let partner = |new: usize| {
            let was = partners.across(NEW, replays[NEW].position(&lofts[NEW].sections[new].entity)?)?;
            lofts[OLD].sections.iter().position(|it| replays[OLD].position(&it.entity) == Some(was))
        };
        let pairs: Vec<[usize; 2]> = (0..lofts[NEW].sections.len()).filter_map(|at| Some([partner(at)?, at])).collect();
        let mut fit = Fit::default();
        fit.by_name.swaps_caps = pairs.first().zip(pairs.last()).is_some_and(|(first, last)| first[OLD] > last[OLD]);
        for pair in pairs {
            let sections = [OLD, NEW].map(|side| &lofts[side].sections[pair[side]]);
            let [Some(old), Some(new)] = [OLD, NEW].map(|side| Placed::new(replays[side], sections[side])) else {
                continue;
            };
            let section = Fit::of_profiles([old, new], Role::Base, false);
            if pair[OLD] == 0 {
                fit.local = section.local;
            }
            fit.by_name.sections.push((sections.map(|it| it.entity.clone()), section.by_name.curves));
        }
        fit
    }
}
