//! The `freecad` scheme beside the names that FreeCAD 1.0.0 writes, and the verdicts that it gets.

use namesake_model::history::HoleShape;
use namesake_model::naming::EntityKind::{self, Edge, Face};
use namesake_testing::{On, Part, circle, rect};

use crate::tests::stories::{Story, real_freecad};
use crate::tests::{at, method};
use crate::{Matched, Stage, Status};

fn block() -> Part {
    Part::block(80.0, 40.0, 20.0)
}

#[track_caller]
fn name(part: &Part, kind: EntityKind, point: [f64; 3]) -> String {
    let replay = part.built();
    let stage = Stage::last(&replay);
    method("freecad").name(&stage, at(&stage, kind, point)).unwrap()
}

const BOTTOM: &str = "Line1;SKT;:HPad1Sketch,E;FAC;:HPad1Sketch,F";
const FRONT: &str = "Line1;SKT;:HPad1Sketch,E;:G;XTR;:HPad1Sketch,F";

#[test]
fn a_pad_is_named_from_its_sketch() {
    assert_eq!(name(&block(), Face, [40.0, 20.0, 0.0]), BOTTOM);
    assert_eq!(name(&block(), Face, [40.0, 20.0, 20.0]), format!("{BOTTOM};:G0;XTR;:HPad1Sketch,F"));
    assert_eq!(name(&block(), Face, [40.0, 0.0, 10.0]), FRONT);
    assert_eq!(name(&block(), Edge, [0.0, 0.0, 10.0]), "Line1v1;SKT;:HPad1Sketch,V;:G;XTR;:HPad1Sketch,E");
    assert_eq!(name(&block(), Edge, [40.0, 0.0, 20.0]), format!("{FRONT};:U;:HPad1,E"));
}

#[test]
fn a_slot_adds_a_step_to_every_name() {
    let (slotted, edge) = (block().slot("Cut1", 20.0), name(&block(), Edge, [40.0, 0.0, 20.0]));
    assert_eq!(name(&slotted, Face, [40.0, 20.0, 0.0]), format!("{BOTTOM};:HPad1,F"));
    assert_eq!(name(&slotted, Edge, [10.0, 0.0, 20.0]), format!("{edge};:M;CUT;:HPad1,E"));
    assert_eq!(name(&slotted, Edge, [50.0, 0.0, 20.0]), format!("{edge};:M2;CUT;:HPad1,E"));
    assert!(name(&slotted, Face, [22.0, 20.0, 15.0]).ends_with(";:G0;XTR;:HCut1Sketch,F;:M;CUT;:H-Cut1,F"));
    assert_eq!(
        name(&slotted, Edge, [24.0, 0.0, 18.0]),
        format!("Line2;SKT;:HCut1Sketch,E;:G;XTR;:HCut1Sketch,F;:G({FRONT});CUT;:H-Cut1,E")
    );
}

#[test]
fn a_merged_face_and_a_copy_have_steps_of_their_own() {
    let flush = block().pad("Pad2", On::XY(0.0), rect(-25.0, 8.0, 0.0, 30.0), 20.0);
    assert!(name(&flush, Face, [40.0, 20.0, 0.0]).ends_with(&format!(";:G({BOTTOM});RFI;:H-Pad2,F")));
    let row = block().cut("Cut1", On::XY(20.0), circle(10.0, 20.0, 3.0), 5.0).grid("Row", "Cut1", (3, 20.0), (1, 0.0));
    assert!(name(&row, Edge, [53.0, 20.0, 20.0]).starts_with("Circle1;SKT;:HCut1Sketch,E;_3"));
}

#[test]
fn an_inserted_feature_loses_an_untouched_edge_only_directly_before_the_fillet() {
    let pocket = |part: Part, name, x| part.cut(name, On::XY(20.0), circle(x, 20.0, 3.0), 5.0);
    let old = pocket(block(), "Cut1", 20.0).fillet("Fillet1", 2.0, &[[0.0, 0.0, 10.0]]);
    let outcome = |new: Part| Matched::of(&old, &new.ending_as(&old), &method("freecad")).references.remove(0);
    assert_eq!(outcome(pocket(pocket(block(), "Cut1", 20.0), "Cut2", 60.0)).status, Status::Deleted);
    let earlier = outcome(pocket(pocket(block(), "Cut2", 60.0), "Cut1", 20.0));
    assert!(earlier.status == Status::Same && earlier.reason.contains("same place"), "{earlier:?}");
}

#[test]
fn an_attachment_does_not_guess_at_a_face_from_another_curve() {
    let bosses = |loops| block().pad("Pad2", On::XY(20.0), loops, 5.0);
    let old = bosses([circle(20.0, 20.0, 6.0), circle(60.0, 20.0, 6.0)].concat());
    let old = old.hole("Hole1", [60.0, 20.0, 25.0], HoleShape::Simple { radius: 2.0, depth: 3.0 });
    let new = bosses(circle(20.0, 20.0, 6.0)).ending_as(&old);
    assert_eq!(Matched::of(&old, &new, &method("freecad")).references[0].status, Status::Deleted);
}

#[test]
fn it_gets_the_verdict_of_the_real_program_on_at_least_20_of_the_22_stories() {
    let (real, stories) = (real_freecad("upright"), Story::all("upright"));
    let differs = |story: &&Story| story.verdict(&story.run(&method("freecad"))) != real[&story.name];
    let different: Vec<&str> = stories.iter().filter(differs).map(|it| it.name.as_str()).collect();
    assert!(stories.len() == 22 && different.len() <= 2, "{different:?}");
}
