//! The figures of Mun & Han's paper, rebuilt from their descriptions in its text, under the `mun-han` scheme.

use glam::DAffine3;
use namesake_model::naming::EntityKind::{self, Edge, Face, Vertex};
use namesake_testing::{On, Part, circle, rect};

use crate::tests::{Pair, at, method, method_with};
use crate::{Decision, Method, RangeCase, Stage, Status};

const TOP: &str = "Pad1,0,-2,0,0,0,ExtrudeFeature";
const FRONT: &str = "Pad1,Pad1Sketch,Line1,0,0,0,ExtrudeFeature";

fn block() -> Part {
    Part::block(80.0, 40.0, 20.0)
}

fn mun_han() -> Method {
    method("mun-han")
}

fn name(method: &Method, part: &Part, kind: EntityKind, point: [f64; 3]) -> String {
    let replay = part.built();
    let stage = Stage::last(&replay);
    method.name(&stage, at(&stage, kind, point)).unwrap()
}

/// The range case of each candidate of the last step, and whether it is returned; in the order of the cases.
fn cases(steps: &[Decision]) -> Vec<(RangeCase, bool)> {
    let mut cases: Vec<_> = steps.last().unwrap().candidates.iter().map(|it| (it.range.unwrap(), it.kept)).collect();
    cases.sort_by_key(|it| it.0 as u8);
    cases
}

fn stepped(height: f64) -> Part {
    block().pad("Pad2", On::XY(0.0), rect(-25.0, 8.0, 0.0, 30.0), height)
}

#[test]
fn fig_4_a_merged_face_records_the_other_as_its_secondary_name() {
    let top = |part| name(&mun_han(), &part, Face, [5.0, 5.0, 20.0]);
    assert_eq!(top(stepped(12.0)), format!("{TOP}:0,0:0;0"));
    assert_eq!(top(stepped(20.0)), format!("{TOP}:0,0:1;Pad2,0,-2,0,0,0,ExtrudeFeature"));
}

#[test]
fn fig_6_of_two_pieces_with_equal_x_the_one_with_the_greater_y_is_first() {
    let part = block().cut("Cut1", On::XY(20.0), rect(-5.0, 15.0, 85.0, 20.0), 5.0);
    assert_eq!(name(&mun_han(), &part, Face, [40.0, 30.0, 20.0]), format!("{TOP}:1,2:0;0"));
    assert_eq!(name(&mun_han(), &part, Face, [40.0, 5.0, 20.0]), format!("{TOP}:2,2:0;0"));
}

#[test]
fn fig_7_turning_the_part_changes_osi_in_global_coordinates_but_not_in_local_ones() {
    let upright = block().slot("Cut1", 30.0).placed(DAffine3::IDENTITY);
    let turned = block().slot("Cut1", 30.0).placed(DAffine3::from_rotation_z(std::f64::consts::PI));
    let global = method_with("mun-han", &[("global-frame", 1.0)]);
    for (method, after) in [(mun_han(), "2,2"), (global, "1,2")] {
        assert_eq!(name(&method, &upright, Face, [10.0, 20.0, 20.0]), format!("{TOP}:2,2:0;0"));
        assert_eq!(name(&method, &turned, Face, [-10.0, -20.0, 20.0]), format!("{TOP}:{after}:0;0"));
    }
    Pair::new(mun_han(), &upright, &turned).assert(Face, [10.0, 20.0, 20.0], Status::Same, &[[-10.0, -20.0, 20.0]]);
}

#[test]
fn fig_10_the_four_cases_of_ranges() {
    use RangeCase::{A, B, C, D};
    // The piece that is sought runs from x = 24 to 50.
    let slotted = |left, right| block().slot("Cut1", left).slot("Cut2", right);
    let compared = |method, left, right| {
        cases(&Pair::new(method, &slotted(20.0, 50.0), &slotted(left, right)).explain(Face, [40.0, 20.0, 20.0]).steps)
    };
    assert_eq!(compared(mun_han(), 22.0, 48.0), [(A, true), (D, false), (D, false)]);
    assert_eq!(compared(mun_han(), 10.0, 60.0), [(B, true), (D, false), (D, false)]);
    // From 34 to 54, of which 80% is overlapped; and from 0 to 30, of which 20% is.
    let kept = |threshold| {
        let cases = compared(method_with("mun-han", &[("overlap", threshold)]), 30.0, 54.0);
        assert_eq!(cases.iter().map(|it| it.0).collect::<Vec<_>>(), [C, C, D]);
        cases.iter().filter(|it| it.1).count()
    };
    assert_eq!([0.15, 0.25, 0.75, 0.85].map(kept), [2, 1, 1, 0]);
}

#[test]
fn fig_11_a_face_that_splits_in_three_matches_them_all_by_case_a() {
    let new = block().slot("Cut1", 20.0).slot("Cut2", 50.0);
    let pieces = [70.0, 40.0, 10.0].map(|x| [x, 20.0, 20.0]);
    for (order, piece) in (1..).zip(pieces) {
        assert_eq!(name(&mun_han(), &new, Face, piece), format!("{TOP}:{order},3:0;0"));
    }
    let pair = Pair::new(mun_han(), &block(), &new);
    pair.assert(Face, pieces[0], Status::Split, &pieces);
    assert_eq!(cases(&pair.explain(Face, pieces[0]).steps), [(RangeCase::A, true); 3]);
}

#[test]
fn fig_12_a_face_that_merges_is_found_by_the_secondary_name_with_no_test_of_ranges() {
    let pair = Pair::new(mun_han(), &stepped(12.0), &stepped(20.0));
    pair.assert(Face, [-10.0, 20.0, 12.0], Status::Merged, &[[5.0, 5.0, 20.0]]);
    let steps = pair.explain(Face, [-10.0, 20.0, 12.0]).steps;
    assert_eq!(steps.iter().map(|step| step.candidates.len()).collect::<Vec<_>>(), [0, 1]);
}

#[test]
fn fig_14_an_edge_matches_three_by_case_a_and_each_matches_back_by_case_b() {
    let old = block().slot("Cut1", 55.0);
    let new = old.clone().slot("Cut2", 15.0).slot("Cut3", 35.0);
    let (e1, [e11, e12, e13]) = ([25.0, 0.0, 20.0], [45.0, 25.0, 5.0].map(|x| [x, 0.0, 20.0]));
    assert_eq!(name(&mun_han(), &old, Edge, e1), format!("{TOP}:2,2:0;0#{FRONT}:0,0:0;0#0,0"));
    for (order, edge) in (2..).zip([e11, e12, e13]) {
        assert_eq!(name(&mun_han(), &new, Edge, edge), format!("{TOP}:{order},4:0;0#{FRONT}:0,0:0;0#0,0"));
    }
    let pair = Pair::new(mun_han(), &old, &new);
    pair.assert(Edge, e1, Status::Split, &[e11, e12, e13]);
    assert_eq!(cases(&pair.explain(Edge, e1).steps), [(RangeCase::A, true); 3]);

    // The paper weighs e1 against e2 here. By its flow chart, the same test has already chosen between their faces.
    let pair = pair.reversed();
    pair.assert(Edge, e12, Status::Merged, &[e1]);
    assert_eq!(cases(&pair.explain(Face, [25.0, 20.0, 20.0]).steps), [(RangeCase::B, true), (RangeCase::D, false)]);
}

#[test]
fn fig_15_a_face_becomes_whole_and_a_vertex_takes_the_nearer_of_two() {
    let notched = |depth| block().cut("Cut1", On::XY(20.0), circle(30.0, 0.0, 6.0), depth);
    let (old, new) = (notched(f64::INFINITY), notched(10.0));
    assert_eq!(name(&mun_han(), &old, Face, [10.0, 0.0, 5.0]), format!("{FRONT}:2,2:0;0"));
    assert_eq!(name(&mun_han(), &new, Face, [10.0, 0.0, 5.0]), format!("{FRONT}:0,0:0;0"));
    let (pair, v1) = (Pair::new(mun_han(), &old, &new), [24.0, 0.0, 20.0]);
    pair.assert(Vertex, v1, Status::Renamed, &[v1]);
    let steps = pair.explain(Vertex, v1).steps;
    let mut last: Vec<_> = steps.last().unwrap().candidates.iter().map(|it| (it.why.as_str(), it.kept)).collect();
    last.sort_unstable();
    assert_eq!(last, [("0.00 away", true), ("12.00 away", false)]);
}
