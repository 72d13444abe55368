//! Verdicts against a recorded intent, and the comparison of schemes without one.

use std::collections::BTreeMap;

use namesake_model::Intent;
use namesake_model::naming::EntityKind::Edge;
use namesake_model::replay::Options;
use namesake_testing::Part;

use super::method;
use crate::schemes::ALL;
use crate::{Matched, Verdict, compare};

/// A second slot splits a filleted edge. The intent is the new edges at these x.
fn case(intended: &[f64]) -> (Part, Part, Vec<Intent>) {
    let before = Part::block(80.0, 40.0, 20.0).slot("Cut1", 20.0);
    let after = before.clone().slot("Cut2", 60.0);
    let name = |part: &Part, x: f64| part.pick(Edge, [x, 0.0, 20.0]).entity;
    let new = intended.iter().map(|&x| name(&after, x)).collect();
    let intent = Intent { feature: "Fillet1".into(), old: name(&before, 50.0), new };
    let old = before.fillet("Fillet1", 2.0, &[[50.0, 0.0, 20.0]]);
    let new = after.ending_as(&old);
    (old, new, vec![intent])
}

fn verdict(scheme: &str, intended: &[f64]) -> Option<Verdict> {
    let (old, new, intents) = case(intended);
    let run = Matched::of(&old, &new, &method(scheme));
    run.verdict(&run.references[0], &intents)
}

#[test]
fn an_answer_is_right_incomplete_flagged_or_wrong() {
    assert_eq!(verdict("namesake", &[50.0, 70.0]), Some(Verdict::Right));
    assert_eq!(verdict("solidworks", &[50.0, 70.0]), Some(Verdict::Incomplete));
    assert_eq!(verdict("wu", &[50.0, 70.0]), Some(Verdict::Flagged));
    assert_eq!(verdict("solidworks", &[70.0]), Some(Verdict::Wrong));
}

#[test]
fn our_own_answer_is_not_the_truth() {
    assert_eq!(verdict("namesake", &[50.0]), Some(Verdict::Wrong));
    assert_eq!(verdict("solidworks", &[50.0]), Some(Verdict::Right));
}

#[test]
fn a_reference_that_is_meant_to_be_lost_is_right_only_if_it_is() {
    assert_eq!(verdict("wu", &[]), Some(Verdict::Right));
    assert_eq!(verdict("namesake", &[]), Some(Verdict::Wrong));
}

#[test]
fn without_an_intent_there_is_no_verdict_and_each_scheme_builds_its_own_part() {
    let (old, new, _) = case(&[]);
    let runs = compare(&old.built(), &new.0.into(), &BTreeMap::new(), Options::default()).unwrap().runs;
    assert_eq!(runs.len(), ALL.len());
    assert!(runs.iter().all(|run| run.verdict(&run.references[0], &[]).is_none()));

    let volume = |id| runs.iter().find(|run| run.method.about().id == id).unwrap().new.model().solid().volume();
    let filleted_length = |id| (volume("wu") - volume(id)) / (4.0 - std::f64::consts::PI);
    assert!((filleted_length("namesake") - 52.0).abs() < 0.5);
    assert!((filleted_length("solidworks") - 36.0).abs() < 0.5);
}
