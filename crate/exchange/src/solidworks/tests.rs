use glam::{DVec2, DVec3};
use namesake_formats::{ErrorKind, Format};
use namesake_model::history::*;
use namesake_model::naming::EntityKind;
use namesake_model::replay::Replay;
use namesake_solid::Range;

use super::select_by_point;
use crate::tests::scripts::*;
use crate::tests::{BLOCK, history, refusal};

const BOSS: &str = "Part.FeatureManager.FeatureExtrusion3 True, False, False, 0, 0, 0.005, 0, False, False, False, \
    False, 0, 0, False, False, False, False, True, True, True, 0, 0, False";

fn select(name: &str, kind: &str, point: &str) -> String {
    format!("Part.Extension.SelectByID2 \"{name}\", \"{kind}\", {point}, False, 0, Nothing, 0")
}

fn on_plane(plane: &str, lines: &str) -> String {
    format!("{}\nPart.SketchManager.InsertSketch True\n{lines}", select(plane, "PLANE", "0, 0, 0"))
}

fn corners(history: &History) -> [[f64; 3]; 2] {
    let solid = Replay::new(history.clone()).model().solid().clone();
    let Range { min, max } = Range::of(solid.vertices().map(|vertex| solid.point(vertex)));
    [min, max].map(|corner| (corner * 1e3).round().to_array().map(|value| value / 1e3))
}

#[test]
fn a_recording_with_all_its_noise_gives_the_part() {
    let (case, warnings) = read(SOLIDWORKS);
    assert_eq!((case.is_edited(), warnings), (false, vec![]));
    assert_same_shape(&case.new, &history(BLOCK));
    let edge =
        "Boss-Extrude1,0,-2,0,0,0,ExtrudeFeature:2,2:0;0#Boss-Extrude1,Sketch1,Line1,0,0,0,ExtrudeFeature:0,0:0;0";
    assert_eq!(selected(&case.new.features[4]), [edge]);
}

#[test]
fn y_is_up_on_each_default_plane_in_any_language() {
    let boss = format!("Part.SketchManager.CreateCornerRectangle 0.001, 0.002, 0, 0.01, 0.02, 0\n{BOSS}");
    for (planes, expected) in [
        (["Front Plane", "정면"], [[1.0, 2.0, 0.0], [10.0, 20.0, 5.0]]),
        (["Top Plane", "Ebene oben"], [[1.0, 0.0, -20.0], [10.0, 5.0, -2.0]]),
        (["Right Plane", "右视基准面"], [[0.0, 2.0, -10.0], [5.0, 20.0, -1.0]]),
    ] {
        planes.iter().for_each(|plane| assert_eq!(corners(&read(&on_plane(plane, &boss)).0.new), expected));
    }
}

#[test]
fn arcs_run_the_way_that_the_call_says() {
    let arc = |call: &str| {
        let (case, _) = read(&on_plane("Front Plane", &format!("Part.SketchManager.{call}")));
        let FeatureKind::Sketch(sketch) = &case.new.features[0].kind else { panic!() };
        sketch.curves[0].shape.clone()
    };
    let (center, start, end) = (DVec2::new(1.0, 2.0), DVec2::new(6.0, 2.0), DVec2::new(1.0, 7.0));
    for call in [
        "CreateArc 0.001, 0.002, 0, 0.006, 0.002, 0, 0.001, 0.007, 0, 1",
        "CreateArc 0.001, 0.002, 0, 0.001, 0.007, 0, 0.006, 0.002, 0, -1",
        "Create3PointArc 0.006, 0.002, 0, 0.001, 0.007, 0, 0.004, 0.006, 0",
        "Create3PointArc 0.001, 0.007, 0, 0.006, 0.002, 0, 0.004, 0.006, 0",
    ] {
        assert_eq!(arc(call), Shape::Arc { center, start, end, marked_cw: false }, "{call}");
    }
}

#[test]
fn a_ray_from_afar_takes_the_first_thing_that_it_meets() {
    let picked = |ray: &str, kind: u8| {
        let lines = format!(
            "Part.Extension.SelectByRay {ray}, 0.0005, {kind}, False, 0, 0\n\
                             Part.FeatureManager.InsertFeatureChamfer 4, 1, 0.001, 0.785398, 0, 0, 0, 0"
        );
        let history = read(&followed_by(SOLIDWORKS, &lines)).0.new;
        let replay = Replay::new(history);
        replay.model_at(5).solid().measure(replay.steps()[5].entities(0)[0]).centroid
    };
    assert!(picked("0.1, 0.02, 0.008, -1, 0, 0", 2).distance(DVec3::new(40.0, 15.0, 5.0)) < 1e-6);
    assert!(picked("0.0402, 0.02, 0.1, 0, 0, -1", 1).distance(DVec3::new(40.0, 15.0, 10.0)) < 1e-6);
}

#[test]
fn the_point_of_every_face_and_edge_leads_back_to_it() {
    let replay = Replay::new(read(SOLIDWORKS).0.new);
    let model = replay.model();
    for entity in [EntityKind::Face, EntityKind::Edge].into_iter().flat_map(|kind| model.of_kind(kind)) {
        let lines = format!(
            "Part.Extension.{}\nPart.InsertFeatureChamfer 4, 16, 0, 0, 0.001, 0, 0, 0",
            select_by_point(&model, entity)
        );
        assert_eq!(
            selected(&read(&followed_by(SOLIDWORKS, &lines)).0.new.features[5]),
            [model.name(entity).to_string()]
        );
    }
}

#[test]
fn what_is_deselected_is_not_blended() {
    let dim = "Dim radiiArray0 As Variant";
    let noise = [
        "Part.Extension.SelectByID2 \"\", \"EDGE\", 0.04, 0.01, 0.01, True, 1, Nothing, 0",
        "Part.Extension.SelectByID2 \"Top Plane\", \"PLANE\", 0, 0, 0, True, 1, Nothing, 0",
        "Part.DeSelectByID \"\", \"EDGE\", 0.04, 0.025, 0.01",
        "Part.DeSelectByID \"Top Plane\", \"PLANE\", 0, 0, 0",
    ];
    assert_eq!(read(&replaced(SOLIDWORKS, dim, &noise.join("\n"))), read(SOLIDWORKS));
}

#[test]
fn an_undo_takes_back_the_feature_just_before_it_and_nothing_else() {
    let undone = followed_by(SOLIDWORKS, "Part.EditUndo2 1");
    assert_reported(&undone, "EditUndo2", "undo Fillet1", false);
    assert!(read(&undone).0.new.features[4].suppressed);
    for lines in ["Part.EditUndo2 2", "Part.Parameter(\"D1@Fillet1\").SystemValue = 0.001\nPart.EditUndo2 1"] {
        assert_reported(&followed_by(SOLIDWORKS, lines), "EditUndo2", "EditUndo2", true);
    }
}

#[test]
fn a_recording_may_start_inside_its_first_sketch() {
    let script = format!("Part.SketchManager.CreateCornerRectangle 0, 0, 0, 0.01, 0.02, 0\n{BOSS}");
    assert_reported(&script, "CreateCornerRectangle", "the Front plane is taken", false);
    assert_eq!(corners(&read(&script).0.new)[1], [10.0, 20.0, 5.0]);
}

#[test]
fn a_late_dimension_gives_an_old_and_a_new_model() {
    let (case, warnings) = read(&followed_by(SOLIDWORKS, "Part.Parameter(\"D1@Boss-Extrude1\").SystemValue = 0.025"));
    assert_eq!((corners(&case.old)[1][2], corners(&case.new)[1][2], warnings), (10.0, 25.0, vec![]));
}

#[test]
fn a_circle_takes_its_dimension_and_a_deleted_line_is_gone() {
    let lines = [
        "Part.SketchManager.CreateCircle 0, 0, 0, 0.0031, 0.0012, 0: Part.SketchManager.CreateLine 0, 0, 0, 1, 1, 0",
        &select("Line1", "SKETCHSEGMENT", "0, 0, 0"),
        "Part.EditDelete",
        &select("Arc1", "SKETCHSEGMENT", "0, 0, 0"),
        "Part.AddDimension2 0, 0, 0: Part.Parameter(\"D1@Skizze1\").SystemValue = 0.008",
    ];
    let (case, warnings) = read(&on_plane("Top Plane", &lines.join("\n")));
    let FeatureKind::Sketch(sketch) = &case.new.features[0].kind else { panic!() };
    assert_eq!(sketch.curves, [Curve::new("Arc1", Shape::Circle { center: DVec2::ZERO, radius: 4.0 })]);
    assert_eq!(warnings, []);
}

#[test]
fn what_is_not_understood_is_reported_with_its_line() {
    for (from, to, cause) in [
        ("myModelView.RotateAboutCenter 0.12, -0.3", "Part.InsertFeatureShell 0.001, False", "InsertFeatureShell"),
        ("Part.ViewZoomtofit2", "Part.SketchManager.CreateEllipse 0, 0, 0, 1, 0, 0, 0, 2, 0", "CreateEllipse"),
        ("FeatureCut4(True, False, False, 0", "FeatureCut4(True, False, False, 2", "up to the next face"),
        ("0.004, 0.01, False", "0.004, 0.01, True", "draft"),
        ("FeatureFillet3(194", "FeatureFillet3(16578", "not circular"),
        ("SelectByRay(7.1E-03", "SelectByRay(7.1E-01", "no edge lies"),
    ] {
        assert_reported(&replaced(SOLIDWORKS, from, to), to, cause, true);
    }
    assert_eq!(refusal(followed_by(SOLIDWORKS, "swApp.OpenDoc6 \"a.sldprt\", 1")).kind, ErrorKind::Unsupported);
}

#[test]
fn a_plane_that_faces_the_other_way_still_gives_the_same_part() {
    let mut part = read(&on_plane("Front Plane", &format!(
        "Part.SketchManager.CreateArc 0, 0, 0, 0.005, 0, 0, 0, 0.005, 0, 1: Part.CreateLine2 0, 0.005, 0, 0.005, 0, 0\n{BOSS}"
    ))).0.new;
    let plane = FreePlane { origin: DVec3::new(1.0, 2.0, 3.0), x: DVec3::Z, y: DVec3::Y, flip: false };
    let FeatureKind::Sketch(sketch) = &mut part.features[0].kind else { panic!() };
    (sketch.support, sketch.frame) = (Selection::object("Side"), None);
    part.features.insert(0, Feature::new("Side", FeatureKind::FreePlane(plane)));
    let (text, warnings) = export(&part, Format::SolidWorks);
    assert_eq!(warnings, []);
    assert_same_shape(&read(&text).0.new, &part);
}

#[test]
fn what_stands_on_a_feature_that_is_left_out_is_left_out_too() {
    let face = |name: &str| Selection::new(SelectionKind::Face, format!("{name}:0,0:0;0"));
    let (center, shape) = (DVec3::new(8.0, 15.0, 0.0), HoleShape::Simple { radius: 3.0, depth: 4.0 });
    let hole = Hole { face: face("Pad1,0,-1,0,0,0,ExtrudeFeature"), center, shape, through_all: false };
    let chamfer = Chamfer {
        targets: vec![face("Hole1,0,Side,0,0,0,HoleFeature")],
        length: 1.0,
        marked_angle: false,
        slope: None,
    };
    let mut part = history(BLOCK);
    part.features.push(Feature::new("Hole1", FeatureKind::Hole(hole)));
    part.features.push(Feature::new("Chamfer1", FeatureKind::Chamfer(chamfer)));
    let (text, warnings) = export(&part, Format::SolidWorks);
    assert_eq!(warnings[1].message, "Chamfer1 is left out: it needs Hole1, which is left out");
    assert_same_shape(&read(&text).0.new, &history(BLOCK));
}

#[test]
fn a_catscript_reaches_solidworks_through_the_neutral_form() {
    let (text, warnings) = export(&read(CATSCRIPT).0.new, Format::SolidWorks);
    assert_eq!(warnings, []);
    assert_same_shape(&read(&text).0.new, &history(BLOCK));
}
