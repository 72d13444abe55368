//! Puts the working of Mun & Han's procedure into words. Nothing here decides anything.

use namesake_solid::Entity;

use super::{Compared, FoundBy, Match, Overlap, PreliminarySet};
use crate::schemes::words;
use crate::{Answer, RangeCase, Ruling, Stage, Trace};

const NO_CANDIDATE: &str = "Its names lead to no candidate.";

pub(super) fn answer(found: Match) -> Answer {
    let is_single = found.is_single();
    let reasons = match found.compared {
        Compared::Nothing => [NO_CANDIDATE, "A single candidate is returned as it is.", ""],
        Compared::Ranges(_) if is_single => {
            ["", "Its range lies within this one's (case b).", "Its range lies within several equal ones."]
        }
        Compared::Ranges(_) => [
            "No candidate's range overlaps it enough.",
            "This one's range overlaps it (case a or c).",
            "Their ranges overlap it (case a or c).",
        ],
        Compared::Distances(_) => {
            [NO_CANDIDATE, "It is the nearest vertex on the matched faces.", "Several vertices are equally near."]
        }
    };
    if is_single { Answer::single(found.returned, reasons) } else { Answer::all(found.returned, reasons) }
}

pub(super) fn record(found: &Match, old: &Stage, trace: &mut Trace) {
    if trace.is_on() {
        record_set(&found.set, old, trace);
        record_comparison(found, trace);
    }
}

/// Steps ① and ②.
fn record_set(set: &PreliminarySet, old: &Stage, trace: &mut Trace) {
    const BASIC: &str = "Candidates are the faces with the same basic name.";
    let (rule, why) = match &set.found_by {
        FoundBy::BasicName => (BASIC, "has the basic name"),
        FoundBy::SecondaryName => {
            trace.gather(BASIC, "", Vec::new());
            ("There are none, so the secondary names are searched.", "shares a name through a merge")
        }
        FoundBy::AdjacentFaces(table) => {
            for (face, matches) in table {
                let rule = format!("Its face, {}, is matched first.", words::face(old.model.primary(*face)));
                trace.gather(rule, "matches that face", matches.iter().copied().map(Entity::Face).collect());
            }
            ("Candidates lie between the matched faces.", "lies between them")
        }
    };
    trace.gather(rule, why, set.entities.clone());
}

/// Step ③.
fn record_comparison(found: &Match, trace: &mut Trace) {
    let candidates = &found.set.entities;
    let place = |entity| candidates.partition_point(|&it| it < entity);
    let ruling = |entity, why| Ruling::new(entity, found.returned.contains(&entity), why);
    match &found.compared {
        Compared::Ranges(overlaps) => trace.record("Ranges in x, y and z are compared.", candidates, |it| {
            let overlap = &overlaps[place(it)];
            Ruling { range: Some(overlap.case), ..ruling(it, phrase(overlap)) }
        }),
        Compared::Distances(distances) if distances.len() > 1 => {
            let away = |it| ruling(it, format!("{:.2} away", distances[place(it)]));
            trace.record("The nearest vertex is returned.", candidates, away);
        }
        _ => {}
    }
}

fn phrase(overlap: &Overlap) -> String {
    match overlap.case {
        RangeCase::A => "lies within the range that is sought".into(),
        RangeCase::B => "holds the range that is sought".into(),
        RangeCase::C => format!("overlaps it with {} of its own range", words::percent(overlap.share)),
        RangeCase::D => "lies apart from it".into(),
    }
}
