//! Features that are inserted, deleted, suppressed or reordered; and matching locally, globally and backwards.

use namesake_model::history::HoleShape;
use namesake_model::naming::EntityKind::{self, Edge, Face, Vertex};
use namesake_model::replay::Outcome;
use namesake_testing::{On, Part, circle, rect};

use super::{Pair, all_at, method};
use crate::{Matched, Stage, Status};

fn block() -> Part {
    Part::block(80.0, 40.0, 20.0)
}

fn ours(old: &Part, new: &Part) -> Matched {
    Matched::of(old, new, &method("namesake"))
}

fn pair(old: &Part, new: &Part) -> Pair {
    Pair::new(method("namesake"), old, new)
}

/// Asserts what the only reference of a case comes to.
#[track_caller]
fn assert_takes(run: &Matched, status: Status, kind: EntityKind, points: &[[f64; 3]]) {
    let [reference] = run.references.as_slice() else { panic!("{:?}", run.references) };
    let expected = all_at(&Stage::at(&run.new, reference.step), kind, points);
    assert_eq!((reference.status, &reference.new), (status, &expected), "{}", reference.reason);
}

#[track_caller]
fn assert_builds(run: &Matched, intended: &Part) {
    let [built, intended] = [&run.new, &intended.built()].map(|replay| replay.model().solid().volume());
    assert!((built - intended).abs() < 1e-6 * intended, "volume {built}, not {intended}");
}

#[test]
fn an_inserted_slot_splits_a_filleted_edge_and_both_pieces_are_filleted() {
    let old = block().slot("Cut1", 20.0).fillet("Fillet1", 2.0, &[[50.0, 0.0, 20.0]]);
    let base = block().slot("Cut1", 20.0).slot("Cut2", 60.0);
    let (run, pieces) = (ours(&old, &base.clone().ending_as(&old)), [[50.0, 0.0, 20.0], [70.0, 0.0, 20.0]]);
    assert_takes(&run, Status::Split, Edge, &pieces);
    assert_builds(&run, &base.fillet("Fillet1", 2.0, &pieces));
}

#[test]
fn a_deleted_or_suppressed_slot_merges_the_pieces() {
    let base = block().slot("Cut1", 20.0).slot("Cut2", 60.0);
    let old = base.clone().fillet("Fillet1", 2.0, &[[70.0, 0.0, 20.0]]);
    for new in [block().slot("Cut1", 20.0), base.edit("Cut2", |it| it.suppressed = true)] {
        assert_takes(&ours(&old, &new.ending_as(&old)), Status::Merged, Edge, &[[62.0, 0.0, 20.0]]);
    }
}

#[test]
fn a_dead_reference_keeps_its_row_and_the_replay_goes_on() {
    let drilled = |part: Part| part.cut("Cut2", On::XY(20.0), circle(60.0, 20.0, 5.0), 5.0);
    let filleted = block().slot("Cut1", 20.0).fillet("Fillet1", 1.0, &[[20.0, 10.0, 20.0]]);
    let run = ours(&drilled(filleted.clone()), &drilled(block().ending_as(&filleted)));
    assert_takes(&run, Status::Deleted, Edge, &[]);
    assert!(run.old_name(&run.references[0]).starts_with("Cut1,Cut1Sketch,Line4,"));
    assert_eq!(run.new.steps()[run.references[0].step].outcome, Outcome::Failed);
    assert_builds(&run, &drilled(block()));
}

#[test]
fn a_feature_that_is_no_longer_suppressed_finds_its_edge() {
    let filleted = block().slot("Cut1", 20.0).fillet("Fillet1", 2.0, &[[50.0, 0.0, 20.0]]);
    let old = filleted.clone().edit("Fillet1", |it| it.suppressed = true);
    let run = ours(&old, &block().slot("Cut1", 20.0).slot("Cut2", 8.0).ending_as(&filleted));
    assert_takes(&run, Status::Renamed, Edge, &[[50.0, 0.0, 20.0]]);
}

#[test]
fn reordered_slots_keep_every_name() {
    let pair = pair(&block().slot("Cut1", 20.0).slot("Cut2", 60.0), &block().slot("Cut2", 60.0).slot("Cut1", 20.0));
    assert!(pair.matcher().rows().iter().all(|row| row.status == Status::Same));
}

#[test]
fn reordered_pads_trade_primary_names_and_still_match() {
    let left = |part: Part| part.pad("Left", On::XY(0.0), rect(-30.0, 0.0, 0.0, 20.0), 10.0);
    let right = |part: Part| part.pad("Right", On::XY(0.0), rect(0.0, 5.0, 30.0, 15.0), 10.0);
    let pair = pair(&right(left(Part::default())), &left(right(Part::default())));
    let rows = pair.matcher().rows();
    let (old, new) = (pair.from.model(), pair.to.model());
    assert!(rows.iter().any(|row| row.status == Status::Renamed));
    for row in rows {
        let (Some(before), &[after]) = (row.old, row.new.as_slice()) else { panic!("{row:?}") };
        assert!(old.solid().measure(before).centroid.distance(new.solid().measure(after).centroid) < 1e-3, "{row:?}");
    }
}

#[test]
fn a_fillet_that_moves_before_a_slot_takes_the_whole_edge_and_back() {
    let late = block().slot("Cut1", 20.0).fillet("Fillet1", 2.0, &[[50.0, 0.0, 20.0]]);
    let run = ours(&late, &block().ending_as(&late).slot("Cut1", 20.0));
    assert_takes(&run, Status::Merged, Edge, &[[50.0, 0.0, 20.0]]);

    let early = block().fillet("Fillet1", 2.0, &[[50.0, 0.0, 20.0]]);
    let run = ours(&early.clone().slot("Cut1", 20.0), &block().slot("Cut1", 20.0).ending_as(&early));
    assert_takes(&run, Status::Split, Edge, &[[10.0, 0.0, 20.0], [50.0, 0.0, 20.0]]);
}

#[test]
fn a_selection_that_was_changed_is_looked_up_in_the_new_model() {
    let old = block().slot("Cut1", 20.0).fillet("Fillet1", 2.0, &[[50.0, 0.0, 20.0]]);
    let run = ours(&old, &block().slot("Cut1", 60.0).fillet("Fillet1", 2.0, &[[10.0, 0.0, 20.0]]));
    assert_takes(&run, Status::Same, Edge, &[[10.0, 0.0, 20.0]]);
    assert_eq!(run.references[0].old_step, None);
}

#[test]
fn a_blend_is_followed_when_a_merge_renames_it() {
    let step = |height| block().pad("Pad2", On::XY(0.0), rect(20.0, -20.0, 40.0, 0.0), height);
    let old = step(12.0).chamfer("Chamfer1", 2.0, &[[30.0, -20.0, 12.0]]);
    let pair = pair(&old, &step(20.0).chamfer("Chamfer1", 2.0, &[[30.0, -20.0, 20.0]]));
    pair.assert(Face, [30.0, -19.0, 11.0], Status::Renamed, &[[30.0, -19.0, 19.0]]);
}

#[test]
fn swapped_slots_are_ambiguous_unless_the_feature_has_a_place_of_its_own() {
    let deeper = |part: Part, x: f64| part.cut("Cut2", On::XY(20.0), rect(x, -5.0, x + 4.0, 45.0), 8.0);
    let (base, swapped) = (deeper(block().slot("Cut1", 20.0), 50.0), deeper(block().slot("Cut1", 50.0), 20.0));
    let filleted = base.clone().fillet("Fillet1", 2.0, &[[10.0, 0.0, 20.0]]);
    let run = ours(&filleted, &swapped.clone().ending_as(&filleted));
    assert_takes(&run, Status::Ambiguous, Edge, &[]);
    let by_either_wall = all_at(&Stage::last(&run.new), Edge, &[[10.0, 0.0, 20.0], [35.0, 0.0, 20.0]]);
    assert_eq!(run.references[0].candidates, by_either_wall);
    assert_builds(&run, &swapped);

    let drilled = base.hole("Hole1", [10.0, 20.0, 20.0], HoleShape::Simple { radius: 3.0, depth: 5.0 });
    assert_takes(&ours(&drilled, &swapped.ending_as(&drilled)), Status::Same, Face, &[[10.0, 20.0, 20.0]]);
}

#[test]
fn a_piece_that_is_cut_away_is_lost_and_does_not_move_to_its_neighbour() {
    let widened = block().cut("Cut1", On::XY(20.0), rect(20.0, -5.0, 90.0, 45.0), 5.0);
    let pair = pair(&block().slot("Cut1", 20.0), &widened);
    for (kind, y) in [(Face, 20.0), (Edge, 0.0)] {
        pair.assert(kind, [50.0, y, 20.0], Status::Deleted, &[]);
        pair.assert(kind, [10.0, y, 20.0], Status::Renamed, &[[10.0, y, 20.0]]);
    }
}

#[test]
fn a_step_that_moves_to_the_other_end_loses_its_edge() {
    let stepped = |from, to| block().cut("Cut1", On::XY(20.0), rect(from, -5.0, to, 45.0), 5.0);
    let pair = pair(&stepped(20.0, 90.0), &stepped(-10.0, 60.0));
    // The top is still the top, but nothing is left of the edge that ran along the step.
    pair.assert(Face, [10.0, 20.0, 20.0], Status::Same, &[[70.0, 20.0, 20.0]]);
    pair.assert(Edge, [20.0, 20.0, 20.0], Status::Deleted, &[]);
}

#[test]
fn a_slot_whose_walls_are_redrawn_leaves_each_piece_on_its_side() {
    let pair = pair(&block().slot("Cut1", 20.0).slot("Cut2", 50.0), &block().slot("Cut3", 20.0).slot("Cut4", 50.0));
    for (kind, y, x) in [10.0, 35.0, 70.0].into_iter().flat_map(|x| [(Face, 20.0, x), (Edge, 0.0, x)]) {
        pair.assert(kind, [x, y, 20.0], Status::Same, &[[x, y, 20.0]]);
    }
}

#[test]
fn a_split_is_a_merge_when_read_backwards() {
    let pair = pair(&block().slot("Cut1", 20.0), &block().slot("Cut1", 10.0).slot("Cut2", 60.0));
    for (kind, y) in [(Face, 20.0), (Edge, 0.0)] {
        pair.assert(kind, [50.0, y, 20.0], Status::Split, &[[50.0, y, 20.0], [70.0, y, 20.0]]);
    }
    let pair = pair.reversed();
    for (kind, y) in [(Face, 20.0), (Edge, 0.0)] {
        pair.assert(kind, [16.0, y, 20.0], Status::Merged, &[[50.0, y, 20.0]]);
        pair.assert(kind, [70.0, y, 20.0], Status::Merged, &[[50.0, y, 20.0]]);
        pair.assert(kind, [5.0, y, 20.0], Status::Renamed, &[[5.0, y, 20.0]]);
    }
    pair.assert(Vertex, [60.0, 0.0, 20.0], Status::Deleted, &[]);
}

#[test]
fn the_table_accounts_for_every_entity_of_both_models() {
    let pair = pair(&block().slot("Cut1", 20.0), &block().slot("Cut1", 10.0).slot("Cut2", 60.0));
    let rows = pair.matcher().rows();
    assert!(rows.iter().filter_map(|row| row.old).eq(pair.from.model().solid().entities()));
    let mut taken: Vec<_> = rows.iter().flat_map(|row| row.new.clone()).collect();
    taken.sort_unstable();
    assert!(taken.into_iter().eq(pair.to.model().solid().entities()));
    // The second slot's 3 faces, 10 edges and 8 vertices.
    assert_eq!(rows.iter().filter(|row| row.status == Status::New).count(), 21);
}
