use glam::DVec3;
use namesake_formats::{ErrorKind, Format};
use namesake_match::schemes::catia::Keys;
use namesake_match::{Matched, Method};
use namesake_model::history::*;
use namesake_model::naming::EntityKind;
use namesake_model::replay::Replay;

use crate::tests::scripts::*;
use crate::tests::{BLOCK, history, refusal};

const TOP: &str = "Pad.1,0,-2,0,0,0,ExtrudeFeature";
const FRONT: &str = "Pad.1,Sketch.1,Line.1,0,0,0,ExtrudeFeature:0,0:0;0";

fn volume(history: &History) -> f64 {
    Replay::new(history.clone()).model().solid().volume()
}

/// The block and its slot, and then these lines in place of the fillet.
fn after_slot(lines: &str) -> String {
    format!("{}{lines}\nEnd Sub", CATSCRIPT.split("Set reference2").next().unwrap())
}

fn sample(name: &str) -> History {
    history(&std::fs::read_to_string(format!("../../tests/reference/{name}.xml")).unwrap())
}

#[test]
fn a_recording_gives_the_part_and_its_neutral_names() {
    let (case, warnings) = read(CATSCRIPT);
    assert_eq!(warnings, []);
    assert!(!case.is_edited(), "the dialog's first values are no modification");
    assert_same_shape(&case.new, &history(BLOCK));
    assert_eq!(selected(&case.new.features[4]), [format!("{TOP}:2,2:0;0#{FRONT}")]);
}

#[test]
fn a_filter_picks_the_piece_by_its_neighbours() {
    let right = read(&replaced(CATSCRIPT, "(Sketch.1;9)", "(Sketch.1;6)")).0;
    assert_eq!(selected(&right.new.features[4]), [format!("{TOP}:1,2:0;0#{FRONT}")]);
    let unfiltered = replaced(CATSCRIPT, "AtLeastOneNoSharedIncluded:(Brp:(Pad.1;0:(Brp:(Sketch.1;9))))", "None:()");
    assert_reported(&unfiltered, "AddObjectToFillet", "fits 2 edges", false);
    let limited =
        replaced(&unfiltered, "None:(Limits1:()", "AllOrientedIncluded:(Limits1:(Brp:(Pocket.1;0:(Brp:(Sketch.2;7))))");
    assert_eq!(read(&limited).0, right);
}

#[test]
fn letter_case_does_not_matter_outside_texts() {
    let upper: Vec<_> = (0..)
        .zip(CATSCRIPT.split('"'))
        .map(|(at, it)| if at % 2 == 0 { it.to_uppercase() } else { it.into() })
        .collect();
    assert_eq!(read(&upper.join("\"")), read(CATSCRIPT));
}

#[test]
fn a_late_change_gives_an_old_and_a_new_model() {
    for change in
        ["length1.Value = 15", r#"part1.Parameters.Item("Part1\PartBody\Pad.1\FirstLimit\Length").Value = 15"#]
    {
        let (case, warnings) = read(&followed_by(CATSCRIPT, change));
        assert_eq!((&case.old, warnings), (&read(CATSCRIPT).0.new, vec![]));
        assert!((volume(&case.new) - volume(&case.old) - 40.0 * 30.0 * 5.0).abs() < 1e-6);
    }
    assert!(!read(&followed_by(CATSCRIPT, "length1.Value = 10")).0.is_edited());
}

#[test]
fn names_after_a_modification_describe_the_new_shape() {
    let bore = |x: u32| {
        let face = "FSur:(Face:(Brp:(Pad.1;1);None:();Cf11:()))";
        format!("shapeFactory1.AddNewHoleFromPoint {x}, 20, 0, part1.CreateReferenceFromBRepName(\"{face}\", pad1), 2")
    };
    let once = followed_by(CATSCRIPT, &format!("part1.Inactivate pocket1\n{}", bore(8)));
    let (case, _) = read(&once);
    assert_eq!((case.old.features.len(), case.new.features.len()), (5, 6));

    let twice = followed_by(&once, "length1.Value = 12");
    assert_reported(&twice, "= 12", "modified here once more", false);
    let (case, _) = read(&twice);
    assert!(case.old.features[3].suppressed);
    assert_eq!(selected(&case.old.features[4]), [format!("{TOP}:0,0:0;0#{FRONT}")]);
    let new = Matched::new(&Replay::new(case.old.clone()), case.new, &Method::default()).new;
    assert!((new.model().solid().volume() - volume(&case.old) - 2400.0).abs() < 1e-6);
}

#[test]
fn what_is_not_understood_is_reported_with_its_line() {
    for (line, cause, fails) in [
        ("Set shell1 = shapeFactory1.AddNewShell(reference1, 1, 0)", "AddNewShell", true),
        ("Set spline1 = factory2D2.CreateSpline(points)", "CreateSpline", true),
        ("pocket1.FirstLimit.LimitMode = catUpToNextLimit", "up to the next face", true),
        ("pocket1.SecondLimit.Dimension.Value = -1", "negative length", true),
        ("pocket1.IsThin = True", "thin", true),
        ("pocket1.SetDirection reference1", "SetDirection", true),
        ("sketches1.Add part1.CreateReferenceFromName(\"RSur:(Face:(Brp:(Pad.7;2)))\")", "fits no face", true),
        ("constraint1.Dimension.Value = 45", "no solver", false),
        ("part1.Parameters.Item(\"Length.1\").Value = 3", "which parameter", true),
        ("part1.Frobnicate", "Frobnicate", false),
    ] {
        assert_reported(&after_slot(line), line, cause, fails);
    }
    let comma = refusal(replaced(CATSCRIPT, "sketch2, 4.000000", "sketch2, 4,000000"));
    assert!(comma.message.contains("decimal comma"), "{comma}");
    assert_eq!(refusal(after_slot("products1.AddComponentsFromFiles files, \"All\"")).kind, ErrorKind::Unsupported);
}

#[test]
fn a_pocket_follows_its_orientation_and_limits() {
    let cut = |lines: &str| 12_000.0 - volume(&read(&after_slot(lines)).0.new);
    assert!((cut("") - 1200.0).abs() < 1e-6);
    assert!((cut("pocket1.FirstLimit.LimitMode = 2") - 3000.0).abs() < 1e-6);
    assert!(cut("pocket1.DirectionOrientation = catRegularOrientation").abs() < 1e-6);
    assert!((cut("pocket1.DirectionOrientation = 0: pocket1.IsSymmetric = True") - 1200.0).abs() < 1e-6);
}

#[test]
fn a_sketch_that_faces_away_from_its_plane_keeps_its_place_and_direction() {
    let turned = replaced(CATSCRIPT.split("Set reference1").next().unwrap(), "axes(7) = 1", "axes(7) = -1") + "End Sub";
    let solid = Replay::new(read(&turned).0.new).model().solid().clone();
    let middle = solid.vertices().map(|vertex| solid.point(vertex)).sum::<DVec3>() / 8.0;
    assert!(middle.distance(DVec3::new(20.0, -15.0, -5.0)) < 1e-9);
}

#[test]
fn the_axis_of_a_shaft_may_be_a_line_of_its_profile() {
    let axis = "WireREdge:(Wire:(Brp:(Sketch.9;4);None:(Limits1:();Limits2:());Cf11:()))";
    let lines = format!(
        "Set shaft1 = shapeFactory1.AddNewShaft(sketch1)\n\
         shaft1.RevoluteAxis = part1.CreateReferenceFromBRepName(\"{axis}\", sketch1)\nEnd Sub"
    );
    let (case, _) = read(&format!("{}{lines}", CATSCRIPT.split("Set pad1").next().unwrap()));
    assert!(!case.is_edited());
    assert!((volume(&case.new) / (std::f64::consts::PI * 900.0 * 40.0) - 1.0).abs() < 0.003);
}

#[test]
fn a_localised_catia_has_other_names_for_features_and_axes() {
    let lines = "Set v = sketch1.GeometricElements.Item(\"绝对轴\").GetItem(\"纵向\")\n\
                 v.ReportName = 2\n\
                 Set shaft1 = shapeFactory1.AddNewShaft(sketches1.Item(\"草图.1\"))\n\
                 shaft1.RevoluteAxis = part1.CreateReferenceFromObject(v)\n\
                 body1.Shapes.Item(\"旋转体.1\").FirstAngle.Value = 180\nEnd Sub";
    let (case, warnings) = read(&format!("{}{lines}", CATSCRIPT.split("Set pad1").next().unwrap()));
    assert_eq!(warnings, []);
    assert!((volume(&case.new) / (std::f64::consts::FRAC_PI_2 * 1600.0 * 30.0) - 1.0).abs() < 0.003);
}

#[test]
fn holes_and_patterns_are_read_as_the_api_means_them() {
    let (case, _) = read(&after_slot(
        r#"Set hole1 = shapeFactory1.AddNewHole(part1.CreateReferenceFromName("FSur:(Face:(Brp:(Pad.1;1)))"), 5)
        hole1.Type = catCounterboredHole: hole1.Diameter.Value = 2: hole1.HeadDiameter.Value = 4
        hole1.HeadDepth.Value = 1.5
        Set none = part1.CreateReferenceFromName("")
        Set grid = shapeFactory1.AddNewRectPattern(hole1, 2, 1, 20, 20, 1, 1, none, none, True, True, 0)
        grid.SetFirstDirection part1.OriginElements.PlaneYZ
        grid.FirstDirectionRepartition.Spacing.Value = -6
        Set ring = shapeFactory1.AddNewCircPattern(hole1, 1, 4, 0, 45, 1, 1, none, none, True, 0, True)
        ring.SetRotationAxis part1.OriginElements.PlaneZX
        ring.CircularPatternParameters = catCompleteCrown: ring.RotationOrientation = False"#,
    ));
    let kinds: Vec<_> = case.new.features[4..].iter().map(|feature| &feature.kind).collect();
    let [FeatureKind::Hole(hole), FeatureKind::RectangularPattern(grid), FeatureKind::CircularPattern(ring)] =
        kinds[..]
    else {
        panic!("{kinds:?}")
    };
    assert!(hole.center.distance(DVec3::new(20.0, 15.0, 0.0)) < 1e-6);
    assert!(matches!(hole.shape, HoleShape::Counterbored { upper_radius: 2.0, lower_depth: 3.5, .. }));
    assert_eq!((grid.column_direction, grid.column_spacing, grid.columns), (DVec3::NEG_Y, 6.0, 2));
    assert_eq!((ring.axis, ring.count, ring.step, ring.rings), (DVec3::NEG_Y, 4, 90.0, 1));
}

#[test]
fn planes_on_faces_and_slanted_patterns_of_several_features_come_back() {
    let mut part = history(BLOCK);
    let top = part.features[2].selections().next().unwrap().clone();
    let plane = |name: &str, base, distance, flip| {
        Feature::new(name, FeatureKind::OffsetPlane(OffsetPlane { base, distance, flip }))
    };
    part.features.splice(2..2, [plane("Above", top, 5.0, false), plane("Back", Selection::object("Above"), 4.0, true)]);
    *part.features[4].selections_mut().next().unwrap() = Selection::object("Back");
    part.features.push(Feature::new(
        "Row",
        FeatureKind::RectangularPattern(RectangularPattern {
            targets: ["Slot1", "Pad1"].map(|name| Selection::new(SelectionKind::Feature, name)).into(),
            column_direction: DVec3::new(3.0, 4.0, 0.0),
            row_direction: DVec3::NEG_Z,
            columns: 2,
            column_spacing: 100.0,
            rows: 2,
            row_spacing: 30.0,
            column_edge: None,
            row_edge: None,
        }),
    ));
    assert_same_shape(&read(&export(&part, Format::CatScript).0).0.new, &part);
}

#[test]
fn the_name_of_every_face_and_edge_leads_back_to_it() {
    let names = [
        "features/gear-splits-rim",
        "features/holes",
        "features/island",
        "features/pattern-of-pattern",
        "features/sweep-merges-with-revolve",
        "features/two-regions",
        "features/coaxial-merge",
        "blends/fillet-on-a-fillet",
        "blends/fillet-three-edge-corner",
        "blends/chamfer-then-cut",
    ];
    for name in names {
        let replay = Replay::new(sample(name));
        let (model, keys) = (replay.model(), Keys::new(&replay));
        let entities = [EntityKind::Face, EntityKind::Edge].map(|kind| model.of_kind(kind)).concat();
        let mut lines = "Set all = shapeFactory1.AddNewEdgeFilletWithConstantRadius(Nothing, 0, 1)".to_owned();
        for &entity in &entities {
            lines += &format!(
                "\nall.AddObjectToFillet part1.CreateReferenceFromName(\"{}\")",
                keys.name(&model, entity).unwrap()
            );
        }
        let mut back = read(&followed_by(&export(replay.history(), Format::CatScript).0, &lines)).0.new;
        let (fillet, other) = (back.features.pop().unwrap(), Replay::new(back).model());
        assert_eq!(selected(&fillet).len(), entities.len(), "{name}");
        for (text, entity) in selected(&fillet).into_iter().zip(entities) {
            let found = other.solid().measure(other.find(&text.parse().unwrap()).unwrap()).centroid;
            assert!(found.distance(model.solid().measure(entity).centroid) < 0.01, "{name}: {text}");
        }
    }
}

#[test]
fn a_long_macro_is_refused_before_it_is_replayed() {
    let error = refusal(followed_by(CATSCRIPT, &"shapeFactory1.AddNewPad sketch1, 1\n".repeat(5_000)));
    assert!(error.kind == ErrorKind::Limit && error.message.contains("5000 features"), "{error}");
    let error = refusal(replaced(CATSCRIPT, "Cf11:()", &"a:(".repeat(40)));
    assert!(error.kind == ErrorKind::Limit && error.message.contains("32 levels"), "{error}");
}
