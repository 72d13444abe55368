//! For each scheme, an edit that it handles and one that shows its weakness. Most are stories of `tests/edits`.

use namesake_formats as formats;
use namesake_model::history::Boolean;
use namesake_model::naming::EntityKind::{self, Edge, Face, Vertex};
use namesake_model::replay::Replay;
use namesake_testing::{On, Part, circle, rect};

use crate::Verdict::{self, Flagged, Incomplete, Right, Wrong};
use crate::tests::stories::{Story, folder};
use crate::tests::{Pair, at, method, method_with};
use crate::{Matched, Stage, Status};

#[track_caller]
fn assert_verdicts(scheme: &str, expected: &[(&str, Verdict)]) {
    for &(name, verdict) in expected {
        let story = Story::read("upright", name);
        assert_eq!(story.verdict(&story.run(&method(scheme))), verdict, "{name}");
    }
}

fn slotted() -> Part {
    Part::block(80.0, 40.0, 20.0).slot("Cut1", 20.0)
}

/// A row of holes along x, at 10 and then every `pitch`.
fn drilled(count: i32, pitch: f64) -> Part {
    let seed = Part::block(80.0, 30.0, 8.0).cut("Cut1", On::XY(8.0), circle(10.0, 15.0, 3.0), f64::INFINITY);
    seed.grid("Pattern1", "Cut1", (count, pitch), (1, 0.0))
}

#[track_caller]
fn name(scheme: &str, part: &Part, kind: EntityKind, point: [f64; 3]) -> String {
    let replay = part.built();
    let stage = Stage::last(&replay);
    method(scheme).name(&stage, at(&stage, kind, point)).unwrap()
}

#[test]
fn a_profile_that_is_redrawn_from_another_corner_misleads_the_schemes_that_believe_names() {
    let case = formats::read(&std::fs::read(folder("redrawn-profile.json")).unwrap(), &formats::Unlinked)
        .unwrap()
        .parts
        .remove(0);
    let old = Replay::new(case.old);
    for (scheme, verdict) in [("mun-han", Wrong), ("namesake", Right), ("geometry", Right), ("solidworks", Right)] {
        let run = Matched::new(&old, case.new.clone(), &method(scheme));
        assert_eq!(run.verdict(&run.references[0], &case.intents), Some(verdict), "{scheme}");
    }
}

#[test]
fn namesake_counts_copies_from_the_first_even_if_the_last_is_meant() {
    let pair = Pair::new(method("namesake"), &drilled(3, 30.0), &drilled(5, 15.0));
    pair.assert(Edge, [73.0, 15.0, 8.0], Status::Same, &[[43.0, 15.0, 8.0]]);
}

#[test]
fn mun_han_follows_merges_but_is_misled_by_ranges_that_move_far() {
    assert_verdicts("mun-han", &[("face-merges-into-neighbour", Right), ("slot-moves-far", Wrong)]);
}

#[test]
fn farjana_follows_instances_but_has_no_order_for_twins() {
    assert_verdicts("farjana", &[("pattern-loses-last-instance", Right), ("twin-vertices", Flagged)]);
}

#[test]
fn farjana_numbers_an_instance_in_id5() {
    let wall = |x: f64| name("farjana", &drilled(3, 30.0), Face, [x + 3.0, 15.0, 4.0]);
    assert_eq!(wall(10.0), "Cut1,Cut1Sketch,Circle1,0,0,0,ExtrudeFeature:0,0:0;0");
    assert_eq!(wall(70.0), "Cut1,Cut1Sketch,Circle1,0,0,2,Linear Pattern:0,0:0;0");
}

#[test]
fn farjana_classes_each_face() {
    let step = |height| slotted().pad("Pad2", On::XY(0.0), rect(-20.0, 8.0, 0.0, 30.0), height);
    let class = |old, new, point| Pair::new(method("farjana"), &old, &new).explain(Face, point).row.reason;
    assert!(class(slotted(), slotted(), [10.0, 20.0, 20.0]).starts_with("Unchanged"));
    assert!(class(Part::block(80.0, 40.0, 20.0), slotted(), [10.0, 20.0, 20.0]).starts_with("Split"));
    assert!(class(step(12.0), step(20.0), [-10.0, 20.0, 12.0]).starts_with("Merged"));
    assert!(class(drilled(3, 30.0), drilled(4, 20.0), [43.0, 15.0, 4.0]).starts_with("Patterned"));
}

#[test]
fn transcad_finds_a_merged_face_but_takes_one_piece_of_a_split_and_the_seed_of_a_lost_copy() {
    assert_verdicts(
        "transcad",
        &[
            ("face-merges-into-neighbour", Right),
            ("slot-splits-filleted-edge", Incomplete),
            ("pattern-drops-referenced-instance", Wrong),
        ],
    );
}

#[test]
fn transcad_reports_a_tie_as_arbitrary() {
    let notched = Part::block(80.0, 40.0, 20.0).cut("Cut1", On::XY(20.0), circle(30.0, 0.0, 6.0), 10.0);
    let pair = Pair::new(method("transcad"), &notched, &notched);
    let [left, right] = [10.0, 60.0].map(|x| pair.explain(Edge, [x, 0.0, 20.0]).row);
    assert_eq!((left.new.len(), &left.new), (1, &right.new));
    assert!(left.reason.contains("arbitrary"));
}

#[test]
fn point_tells_twin_edges_apart_but_misses_a_piece_that_has_none_of_the_old_points() {
    assert_verdicts(
        "point",
        &[("one-of-twin-edges", Right), ("face-merges-into-neighbour", Right), ("edge-splits-in-three", Incomplete)],
    );
}

#[test]
fn point_writes_created_blended_and_copied_points() {
    let block = Part::block(80.0, 40.0, 20.0);
    assert_eq!(
        name("point", &block, Vertex, [80.0, 0.0, 20.0]),
        "[VERTEX, Pad1, [Pad1Sketch, Line1, Line2, (80, 0, 20), Pad1]]"
    );
    let blended = block.chamfer("Chamfer1", 2.0, &[[80.0, 0.0, 10.0]]);
    assert_eq!(
        name("point", &blended, Vertex, [78.0, 0.0, 20.0]),
        "[VERTEX, Chamfer1, [[Pad1Sketch, Line1, Line2, (78, 0, 20), Pad1], Chamfer1]]"
    );
    assert_eq!(
        name("point", &drilled(3, 30.0), Edge, [73.0, 15.0, 8.0]),
        "[EDGE, Pattern1, [[Cut1Sketch, Circle1, (10, 15, 0), Cut1], Pattern1(2,0)]]"
    );
}

#[test]
fn wu_survives_a_turned_part_and_a_new_piece_but_not_pieces_that_trade_places() {
    assert_verdicts(
        "wu",
        &[("part-turns-half-way", Right), ("rib-renumbers-pieces", Right), ("two-loops-trade-places", Wrong)],
    );
}

/// Mun & Han, Fig. 5.
#[test]
fn wu_takes_the_other_piece_in_a_system_with_another_parametrisation() {
    let [left, right] = [[10.0, 20.0, 20.0], [50.0, 20.0, 20.0]];
    Pair::new(method("wu"), &slotted(), &slotted()).assert(Face, left, Status::Same, &[left]);
    Pair::new(method_with("wu", &[("turn-uv", 1.0)]), &slotted(), &slotted()).assert(
        Face,
        left,
        Status::Renamed,
        &[right],
    );
}

#[test]
fn capoyleas_tells_twins_apart_by_order_but_knows_no_merges() {
    assert_verdicts("capoyleas", &[("twin-vertices-move-far", Right), ("face-merges-into-neighbour", Flagged)]);
}

#[test]
fn kripac_follows_splits_but_cannot_tell_apart_closed_edges_between_the_same_faces() {
    assert_verdicts("kripac", &[("shaft-gains-a-groove", Right), ("edge-splits-in-three", Right)]);
    let shaft = Part::default().revolve("Shaft1", Boolean::Protrusion, On::XY(0.0), rect(0.0, 0.0, 10.0, 60.0), 360.0);
    let pierced = |y| shaft.clone().cut("Cut1", On::XY(20.0), circle(0.0, y, 3.0), f64::INFINITY);
    let pair = Pair::new(method("kripac"), &pierced(30.0), &pierced(32.0));
    pair.assert(Edge, [0.0, 33.0, 10.0], Status::Ambiguous, &[[0.0, 35.0, 10.0], [0.0, 35.0, -10.0]]);
}

#[test]
fn agbodan_follows_boundaries_but_prefers_a_long_one_to_the_right_one() {
    assert_verdicts("agbodan", &[("rib-renumbers-pieces", Right), ("slot-moves-far", Wrong)]);
}

#[test]
fn rappoport_follows_a_slot_anywhere_but_not_loops_that_change_sides() {
    assert_verdicts("rappoport", &[("slot-moves-far", Right), ("two-loops-trade-places", Wrong)]);
}

#[test]
fn geometry_needs_no_names_but_fails_on_whatever_moves() {
    assert_verdicts(
        "geometry",
        &[("rib-renumbers-pieces", Right), ("split-face-rises", Flagged), ("bolt-circle-doubles", Wrong)],
    );
}

#[test]
fn solidworks_needs_no_names_but_takes_whatever_comes_to_its_point() {
    assert_verdicts("solidworks", &[("rib-renumbers-pieces", Right), ("bolt-circle-doubles", Wrong)]);
}

#[test]
fn catia_filters_pieces_but_has_no_primary_among_merged_keys() {
    assert_verdicts("catia", &[("rib-renumbers-pieces", Right), ("merge-comes-undone", Flagged)]);
}

#[test]
fn index_survives_a_change_of_size_but_not_a_new_face() {
    assert_verdicts("index", &[("l-block", Right), ("boss-overhangs", Wrong)]);
}
