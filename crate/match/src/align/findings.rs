//! Says what aligning two histories found, where the names would have misled.

use namesake_model::history::FeatureKind;

use super::copies;
use super::features::Partners;
use super::fit::{Renaming, primed};
use super::likeness::Sort;
use super::spelling::Fits;
use crate::words;
use crate::{NEW, OLD, Stage};

/// Past so many, the curves of one feature are only counted.
const MOST_CURVES: usize = 4;

pub(super) fn tell(stages: [&Stage; 2], partners: &Partners, fits: Fits) -> Vec<String> {
    let (replays, mut findings) = (stages.map(|it| it.replay), Vec::new());
    for (step, new) in replays[NEW].history().features.iter().enumerate().take(stages[NEW].count) {
        let (name, sort) = (&new.name, Sort::of(new));
        let Some(old_step) = partners.across(NEW, step) else {
            let is_taken = replays[OLD].position(name).is_some() && !matches!(sort, Sort::Sketch | Sort::Plane);
            findings.extend(is_taken.then(|| format!("{name} is new, though the old history has that name.")));
            continue;
        };
        let old = &replays[OLD].history().features[old_step].name;
        // A sketch that is renamed with its feature goes without saying.
        let takes_it = |(at, it): (usize, &namesake_model::history::Feature)| {
            let is_renamed =
                partners.across(NEW, at).is_some_and(|was| replays[OLD].history().features[was].name != it.name);
            is_renamed && it.selections().any(|it| it.entity == *name)
        };
        let is_implied = || sort == Sort::Sketch && replays[NEW].history().features.iter().enumerate().any(takes_it);
        if old != name && !is_implied() {
            findings.push(format!("{name} is the old {old}."));
        }
        if old_step >= stages[OLD].count {
            continue;
        }
        if !copies::renumbered(replays, partners, [old_step, step]).is_empty() {
            findings.push(format!("{name} is laid out the other way round, so its copies go by their places."));
        }
        let Some(fit) = fits(step) else { continue };
        if fit.is_foreign {
            findings.push(format!("{name} has another shape in another place: none of its curves is an old one."));
            continue;
        }
        let owner = match &new.kind {
            FeatureKind::Sweep(_) => format!("the profile of {name}"),
            _ => name.clone(),
        };
        findings.extend(curves(&fit.by_name.curves, &owner));
        findings.extend(curves(&fit.by_name.guide, &format!("the guide of {name}")));
        findings.extend(fit.by_name.swaps_caps.then(|| format!("The caps of {name} have traded names.")));
        if fit.by_side.is_some() {
            findings.push(format!("{name} is reversed, so what lies beside it goes by the sides of its walls."));
        }
    }
    findings
}

fn curves(renaming: &Renaming, owner: &str) -> Option<String> {
    let joined = renaming[OLD].iter().map(|(was, with)| (was, format!("the old {was} is one with {with}")));
    let renamed = renaming[NEW].iter().map(|(is, was)| match *was == primed(is) {
        true => (is, format!("{is} is new")),
        false => (is, format!("{is} is the old {was}")),
    });
    let mut clauses: Vec<(&String, String)> = renamed.chain(joined).collect();
    clauses.sort_by_key(|it| (it.0.len(), it.clone()));
    let more = clauses.split_off(clauses.len().min(MOST_CURVES)).len();
    let rest = (more > 0).then(|| format!("{more} more {} renamed", if more == 1 { "curve is" } else { "curves are" }));
    (!clauses.is_empty())
        .then(|| format!("In {owner}, {}.", words::list(clauses.into_iter().map(|it| it.1).chain(rest))))
}
