mod models;

use std::collections::BTreeSet;

use namesake_model::replay::{Outcome, Replay};

use super::all;

#[test]
fn every_example_builds_without_a_warning() {
    for example in all() {
        let case = (example.case)();
        for step in Replay::new(case.old).steps() {
            assert_eq!(step.outcome, Outcome::Ok, "{}: {}", example.id, step.message);
        }
    }
}

/// Course pages link to these. One may be added, but none renamed or removed.
#[test]
fn published_ids_stay() {
    let published = "the-problem half-a-fillet basic-names splits merges loops patterns frames face-matching \
                     edge-matching vertex-matching ambiguity psi-and-osi point-names naming-mapping overhang \
                     inserted-cut hidden-face l-block gas-spring y-model k2 k3 k4 k5 k6 same-geometry redrawn-sketch \
                     shells";
    let ids: BTreeSet<_> = all().iter().map(|example| example.id).collect();
    assert_eq!(ids.len(), all().len(), "two examples share an id");
    assert_eq!(published.split_whitespace().find(|id| !ids.contains(id)), None);
}

#[test]
fn a_lesson_is_short_enough_for_its_card() {
    for (example, lesson) in all().iter().filter_map(|example| Some((example, example.lesson.as_ref()?))) {
        let words = |text: &str| text.split_whitespace().count();
        assert!(words(&lesson.text.join(" ")) <= 55, "the text of {} is too long", example.id);
        assert!(words(lesson.answer) <= 45, "the answer of {} is too long", example.id);
    }
}
