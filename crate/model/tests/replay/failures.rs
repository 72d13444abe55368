use namesake_model::history::{Boolean, FeatureKind, Selection, SelectionKind};
use namesake_model::replay::Outcome;
use namesake_testing::{On, Part, line, polygon, rect};

use super::{counts, last_message};

fn block() -> Part {
    Part::block(10.0, 10.0, 10.0)
}

#[test]
fn a_failure_names_the_feature_the_cause_and_the_place() {
    let open = vec![line([0.0, 0.0], [5.0, 0.0]), line([5.0, 0.0], [5.0, 5.0])];
    let bow_tie = polygon(&[[0.0, 0.0], [6.0, 4.0], [6.0, 0.0], [0.0, 5.0]]);
    let cases = [
        (block().pad("F", On::XY(10.0), open, 5.0), "the profile FSketch is open: nothing joins Line"),
        (block().pad("F", On::XY(10.0), bow_tie, 5.0), "Line1 crosses Line3 in FSketch"),
        (block().pad("F", On::XY(10.0), rect(1.0, 1.0, 2.0, 2.0), 0.0), "its depth must not be 0"),
        (block().cut("F", On::XY(10.0), rect(0.0, 0.0, 10.0, 10.0), 10.0), "it would remove the whole part"),
        (
            block().revolve("F", Boolean::Protrusion, On::XY(0.0), rect(-1.0, 0.0, 3.0, 2.0), 360.0),
            "its profile crosses the axis",
        ),
        (block().fillet("F", -1.0, &[[5.0, 0.0, 0.0]]), "its radius must be greater than 0, not -1"),
        (block().grid("F", "Pad7", (2, 5.0), (1, 0.0)), "its target \"Pad7\" does not exist"),
        (block().with("F", FeatureKind::Import("a.sat".into())), "the command SOLID_Import_Brep"),
    ];
    for (part, cause) in cases {
        let message = last_message(&part);
        assert!(message.starts_with(&format!("F was not built: {cause}")), "{message}");
    }
}

#[test]
fn the_replay_goes_on_past_a_reference_that_is_gone() {
    let gone = "Pad9,0,-1,0,0,0,ExtrudeFeature:0,0:0;0";
    let part = block()
        .fillet("Fillet1", 1.0, &[[5.0, 0.0, 0.0]])
        .chamfer("Chamfer1", 1.0, &[[5.0, 10.0, 10.0]])
        .edit("Fillet1", |it| *it.selections_mut().next().unwrap() = Selection::new(SelectionKind::Face, gone));
    let replay = part.replay();
    assert_eq!(replay.steps()[2].message, format!("Fillet1 was not built: the part has no face named {gone}."));
    assert_eq!(replay.steps()[3].outcome, Outcome::Ok);
    assert_eq!(counts(&replay.model()), [7, 15, 10]);
}

#[test]
fn a_feature_on_a_suppressed_sketch_says_so() {
    let part = block().edit("Pad1Sketch", |sketch| sketch.suppressed = true);
    assert_eq!(last_message(&part), "Pad1 was not built: its profile Pad1Sketch is suppressed.");
}

#[test]
fn a_doubtful_feature_is_built_with_a_warning() {
    let misses = block().cut("Cut1", On::XY(10.0), rect(20.0, 0.0, 25.0, 5.0), 5.0);
    assert!(last_message(&misses).starts_with("Cut1 was built, but it changes nothing"));
    let pinched = block().pad("Pad2", On::XY(0.0), rect(10.0, 10.0, 20.0, 20.0), 10.0);
    assert!(last_message(&pinched).contains("no thickness near (10, 10, "));
}
