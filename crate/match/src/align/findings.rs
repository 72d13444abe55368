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
    let [olds, news] = replays.map(|it| &it.history().features);
    for (step, new) in news.iter().enumerate().take(stages[NEW].count) {
        let (name, sort) = (&new.name, Sort::of(new));
        let Some(old_step) = partners.across(NEW, step) else {
            let is_taken = replays[OLD].position(name).is_some() && !matches!(sort, Sort::Sketch | Sort::Plane);
            findings.extend(is_taken.then(|| format!("{name} is new, though the old history has that name.")));
            continue;
        };
        let old = &olds[old_step].name;
        // No face is named after a plane, and a sketch that is renamed with its feature goes without saying.
        let keeps_name = |at: usize| partners.across(NEW, at).is_some_and(|was| olds[was].name == news[at].name);
        let is_taken_by = |at: usize| news[at].selections().any(|it| it.entity == *name);
        let matters = || match sort {
            Sort::Plane => false,
            Sort::Sketch => (step..news.len()).filter(|&at| is_taken_by(at)).all(keeps_name),
            _ => true,
        };
        findings.extend((old != name && matters()).then(|| format!("{name} is the old {old}.")));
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
        for (names, renaming) in &fit.by_name.sections {
            findings.extend(curves(renaming, &names[NEW]));
        }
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
