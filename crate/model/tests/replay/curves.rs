//! Ellipses and splines, and the part's own faces and edges as profiles, guides and axes.

use std::f64::consts::PI;

use glam::{DAffine3, DQuat, DVec2, DVec3};
use namesake_model::history::*;
use namesake_model::naming::EntityKind;
use namesake_testing::{On, Part, circle, line, polygon, rect};

use super::{assert_part, counts, last_message, names};

fn oval(x: f64, y: f64, a: f64, b: f64, angle: f64) -> Ellipse {
    Ellipse { center: DVec2::new(x, y), radii: DVec2::new(a, b), angle }
}

pub fn ellipse(x: f64, y: f64, a: f64, b: f64, angle: f64) -> Vec<Shape> {
    vec![Shape::Ellipse(oval(x, y, a, b, angle))]
}

pub fn spline(degree: usize, poles: &[[f64; 2]], periodic: bool) -> Shape {
    Shape::Spline(Spline::uniform(degree, poles.iter().map(|&pole| pole.into()).collect(), periodic))
}

/// A parabola over a base of 20, 10 high. Its area is two thirds of their product.
fn arch() -> Vec<Shape> {
    vec![line([0.0, 0.0], [20.0, 0.0]), spline(2, &[[0.0, 0.0], [10.0, 20.0], [20.0, 0.0]], false)]
}

/// Four parabolas in a square of 20, which they fill to five sixths.
pub fn pillow() -> Vec<Shape> {
    vec![spline(2, &[[-10.0, -10.0], [10.0, -10.0], [10.0, 10.0], [-10.0, 10.0]], true)]
}

pub const PILLOW: f64 = 1000.0 / 3.0;

/// Upright, and tilted with the same names.
#[track_caller]
pub fn assert_in_any_pose(part: &Part, expected_counts: [usize; 3], volume: f64) {
    let motion =
        DAffine3::from_rotation_translation(DQuat::from_scaled_axis([0.4, -0.9, 0.3].into()), DVec3::splat(7.0));
    let tilted = part.clone().placed(motion);
    assert_part(part, expected_counts, volume);
    assert_part(&tilted, expected_counts, volume);
    assert_eq!(names(&part.built()), names(&tilted.built()));
}

fn pad(shapes: Vec<Shape>) -> Part {
    Part::default().pad("Pad1", On::XY(0.0), shapes, 10.0)
}

/// The length of a curve, by a fine polygon.
fn length(at: impl Fn(f64) -> DVec2) -> f64 {
    (0..20_000).map(|step| at(f64::from(step) / 2e4).distance(at(f64::from(step + 1) / 2e4))).sum()
}

#[test]
fn each_curve_is_extruded_to_one_face() {
    assert_in_any_pose(&pad(ellipse(1.0, 2.0, 12.0, 5.0, 25.0)), [3, 2, 0], PI * 600.0);
    assert_in_any_pose(&pad(ellipse(1.0, 2.0, 1.0, 30.0, 0.0)), [3, 2, 0], PI * 300.0);
    assert_in_any_pose(&pad(arch()), [4, 6, 4], 4000.0 / 3.0);
    assert_in_any_pose(
        &pad([pillow(), ellipse(0.0, 0.0, 4.0, 2.0, 10.0)].concat()),
        [4, 4, 0],
        10.0 * (PILLOW - PI * 8.0),
    );
    let it = oval(0.0, 0.0, 12.0, 5.0, 40.0);
    let (start, end) = (it.at(-0.4), it.at(1.7));
    let segment = vec![Shape::EllipticArc { ellipse: it, start, end }, Shape::Line { start, end }];
    assert_in_any_pose(&pad(segment), [4, 6, 4], 300.0 * (2.1 - 2.1_f64.sin()));
    // A cubic that closes with a corner encloses 3/20 of the parallelogram of its handles.
    let drop = spline(3, &[[0.0, 0.0], [30.0, 0.0], [0.0, 20.0], [0.0, 0.0]], false);
    assert_in_any_pose(&pad(vec![drop]), [3, 2, 0], 900.0);
    let slanted = pad(pillow()).set(|kind| {
        let FeatureKind::Extrude(it) = kind else { return };
        it.slant = [0.5, 0.2].into();
    });
    assert_in_any_pose(&slanted, [3, 2, 0], 10.0 * PILLOW);
}

#[test]
fn a_rational_periodic_spline_with_doubled_knots_is_a_circle() {
    let root = 3.0_f64.sqrt();
    let poles = [[0.0, -1.0], [root, -1.0], [root / 2.0, 0.5], [0.0, 2.0], [-root / 2.0, 0.5], [-root, -1.0]];
    let (poles, weights) = (poles.map(|it| DVec2::from(it) * 5.0).into(), [1.0, 0.5].repeat(3));
    let knots = vec![0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0];
    let round = Shape::Spline(Spline { degree: 2, poles, weights, knots, periodic: true });
    assert!(round.points().iter().all(|point| (point.length() - 5.0).abs() < 1e-12));
    assert_part(&pad(vec![round]), [3, 2, 0], PI * 250.0);
}

#[test]
fn they_are_revolved_and_swept() {
    let revolve =
        |shapes, degrees| Part::default().revolve("Shaft1", Boolean::Protrusion, On::XY(0.0), shapes, degrees);
    assert_in_any_pose(&revolve(ellipse(20.0, 0.0, 6.0, 3.0, 30.0), 360.0), [1, 0, 0], PI * 18.0 * 40.0 * PI);
    assert_in_any_pose(&revolve(ellipse(20.0, 0.0, 6.0, 3.0, 30.0), 90.0), [3, 2, 0], PI * 18.0 * 10.0 * PI);
    let (start, end) = (DVec2::new(0.0, -9.0), DVec2::new(0.0, 9.0));
    let half =
        vec![Shape::EllipticArc { ellipse: oval(0.0, 0.0, 5.0, 9.0, 0.0), start, end }, Shape::Line { start, end }];
    assert_in_any_pose(&revolve(half, 360.0), [1, 0, 0], PI * 300.0);

    // A profile whose centroid is on the guide sweeps its area times that length.
    let sweep = |shapes, guide| Part::default().sweep("Rib1", Boolean::Protrusion, shapes, guide);
    let bend = vec![spline(2, &[[0.0, 0.0], [20.0, 0.0], [40.0, 30.0]], false)];
    let way = length(|at| DVec2::new(40.0 * at, 30.0 * at * at));
    assert_part(&sweep(ellipse(0.0, 0.0, 4.0, 2.0, 20.0), bend.clone()), [3, 2, 0], PI * 8.0 * way);
    assert_part(&sweep(rect(-2.0, -1.0, 2.0, 1.0), bend.clone()), [6, 12, 8], 8.0 * way);
    let cornered = [bend.clone(), vec![line([40.0, 30.0], [70.0, 30.0])]].concat();
    assert_eq!(counts(&sweep(circle(0.0, 0.0, 2.0), cornered).built().model()), [4, 3, 0]);
    let track = oval(0.0, 15.0, 25.0, 15.0, 0.0);
    let ring = sweep(rect(-2.0, -1.0, 2.0, 1.0), vec![Shape::Ellipse(track)]);
    assert_part(&ring, [4, 4, 0], 8.0 * length(|at| track.at(2.0 * PI * at)));
    assert!(last_message(&sweep(circle(0.0, 0.0, 30.0), bend)).contains("turns too tightly"));
}

#[test]
fn features_on_one_curve_merge_their_faces() {
    let on_top = |below: Vec<Shape>, above| pad(below).pad("Pad2", On::XY(10.0), above, 5.0);
    assert_in_any_pose(&on_top(pillow(), pillow()), [3, 2, 0], 15.0 * PILLOW);
    let backward = vec![spline(2, &[[20.0, 0.0], [10.0, 20.0], [0.0, 0.0]], false), line([0.0, 0.0], [20.0, 0.0])];
    assert_in_any_pose(&on_top(arch(), backward), [4, 6, 4], 2000.0);
    assert_in_any_pose(
        &on_top(ellipse(0.0, 0.0, 9.0, 4.0, 10.0), ellipse(0.0, 0.0, 4.0, 9.0, 100.0)),
        [3, 2, 0],
        PI * 540.0,
    );
    assert_part(&pad(arch()).mirror("Mirror1", &["Pad1"], Selection::object("XYPlane")), [4, 6, 4], 8000.0 / 3.0);
    assert_part(&pad(pillow()).mirror("Mirror1", &[BODY], Selection::object("XYPlane")), [3, 2, 0], 20.0 * PILLOW);
    let it = oval(0.0, 0.0, 9.0, 4.0, 10.0);
    let (start, end) = (it.at(-0.4), it.at(1.7));
    let segment = vec![Shape::EllipticArc { ellipse: it, start, end }, Shape::Line { start, end }];
    let area = 18.0 * (2.1 - 2.1_f64.sin());
    assert_in_any_pose(&on_top(vec![Shape::Ellipse(it)], segment.clone()), [5, 7, 4], PI * 360.0 + 5.0 * area);
    assert_in_any_pose(&on_top(segment, vec![Shape::Ellipse(it)]), [5, 7, 4], PI * 180.0 + 10.0 * area);
}

#[test]
fn their_edges_are_blended() {
    // What a blend takes from a closed convex rim is its section times the way of that section's centroid.
    let it = oval(0.0, 0.0, 12.0, 7.0, 0.0);
    let rim = length(|at| it.at(2.0 * PI * at));
    let part = pad(vec![Shape::Ellipse(it)]);
    let (section, inset) = (4.0 - PI, 2.0 * (10.0 - 3.0 * PI) / (12.0 - 3.0 * PI));
    let filleted = part.clone().fillet("Fillet1", 2.0, &[[12.0, 0.0, 10.0]]);
    assert_in_any_pose(&filleted, [4, 3, 0], PI * 840.0 - section * (rim - 2.0 * PI * inset));
    let chamfered = part.chamfer("Chamfer1", 1.5, &[[12.0, 0.0, 10.0]]);
    assert_in_any_pose(&chamfered, [4, 3, 0], PI * 840.0 - 1.125 * (rim - PI));
    assert_eq!(counts(&pad(arch()).fillet("Fillet1", 1.0, &[[10.0, 10.0, 10.0]]).built().model()), [5, 9, 6]);
    assert_eq!(counts(&pad(arch()).fillet("Fillet1", 1.0, &[[0.0, 0.0, 5.0]]).built().model()), [5, 9, 6]);
}

fn pad_of_face(part: Part, at: [f64; 3], boolean: Boolean, depth: f64) -> Part {
    let face = part.pick(EntityKind::Face, at);
    part.with("Pad2", FeatureKind::Extrude(Extrude::new(boolean, face, Extent::depth(depth))))
}

#[test]
fn a_flat_face_is_a_profile() {
    let plate = pad([pillow(), circle(0.0, 0.0, 3.0)].concat());
    let area = PILLOW - PI * 9.0;
    assert_in_any_pose(&pad_of_face(plate.clone(), [5.0, 5.0, 10.0], Boolean::Protrusion, 4.0), [4, 4, 0], 14.0 * area);
    assert_in_any_pose(&pad_of_face(plate, [5.0, 5.0, 10.0], Boolean::Cut, 4.0), [4, 4, 0], 6.0 * area);
    assert_in_any_pose(&pad_of_face(pad(arch()), [5.0, 2.0, 10.0], Boolean::Protrusion, 5.0), [4, 6, 4], 2000.0);

    // A rod cut at 45° ends in an ellipse.
    let rod = Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 5.0), 30.0);
    let cut = rod.cut("Cut1", On::YZ(10.0), polygon(&[[-15.0, 5.0], [15.0, 35.0], [-15.0, 35.0]]), 20.0);
    let elbow = pad_of_face(cut, [0.0, 0.0, 20.0], Boolean::Protrusion, 6.0);
    assert_part(&elbow, [4, 3, 0], PI * 25.0 * (20.0 + 6.0 * 2.0_f64.sqrt()));
    let side = "Pad2,{Pad1,Pad1Sketch,Circle1,0,0,0,ExtrudeFeature:0,0:0;0},ExtrudeFeature:0,0:0;0";
    assert!(names(&elbow.built()).contains(&side.to_owned()));
    let curved = pad_of_face(pad(circle(0.0, 0.0, 5.0)), [5.0, 0.0, 5.0], Boolean::Protrusion, 1.0);
    assert!(last_message(&curved).contains("must be a sketch or a flat face"));
}

#[test]
fn a_face_turns_about_an_edge() {
    let turned = |edge: [f64; 3]| {
        let block = Part::block(20.0, 8.0, 10.0);
        let (profile, axis) =
            (block.pick(EntityKind::Face, [5.0, 5.0, 10.0]), Some(block.pick(EntityKind::Edge, edge)));
        let boolean = Boolean::Protrusion;
        block.with(
            "Shaft1",
            FeatureKind::Revolve(Revolve { boolean, profile, start_angle: 60.0, end_angle: 0.0, flip: false, axis }),
        )
    };
    assert_in_any_pose(&turned([5.0, 0.0, 10.0]), [7, 15, 10], 1600.0 + 20.0 * 64.0 * PI / 6.0);
    assert!(last_message(&turned([5.0, 0.0, 0.0])).contains("does not lie in the plane of its profile"));
}

fn along_edges(part: Part, boolean: Boolean, (on, shapes): (On, Vec<Shape>), edges: &[[f64; 3]]) -> Part {
    let mut edges = edges.iter().map(|&at| part.pick(EntityKind::Edge, at)).collect::<Vec<_>>();
    let sweep = Sweep { boolean, profile: Selection::object("Bead"), guide: edges.remove(0), further_edges: edges };
    part.sketch("Bead", on, shapes).with("Rib1", FeatureKind::Sweep(sweep))
}

#[test]
fn edges_are_a_guide() {
    let block = || Part::block(20.0, 30.0, 10.0);
    let square = || (On::XY(0.0), rect(-1.0, -1.0, 1.0, 1.0));
    // Up, along and across. A quarter of the profile is within the block, and at each corner two legs share a unit cube.
    let edges = [[5.0, 0.0, 10.0], [0.0, 0.0, 5.0], [20.0, 5.0, 10.0]];
    let groove = along_edges(block(), Boolean::Cut, square(), &edges);
    assert!((groove.built().model().solid().volume() - (6000.0 - 58.0)).abs() < 1e-3);
    let apart = along_edges(block(), Boolean::Cut, square(), &[edges[1], edges[2]]);
    assert!(last_message(&apart).contains("not one chain"));

    let it = oval(0.0, 0.0, 12.0, 7.0, 0.0);
    let notch = (On::YZ(0.0), rect(6.0, 9.0, 8.0, 11.0));
    let rebate = along_edges(pad(vec![Shape::Ellipse(it)]), Boolean::Cut, notch, &[[12.0, 0.0, 10.0]]);
    assert_part(&rebate, [5, 4, 0], PI * 840.0 - (length(|at| it.at(2.0 * PI * at)) - PI));
    let bead = (On::YZ(0.0), circle(8.0, 10.0, 1.0));
    let rim = along_edges(pad(circle(0.0, 0.0, 8.0)), Boolean::Protrusion, bead, &[[8.0, 0.0, 10.0]]);
    assert_part(&rim, [4, 3, 0], PI * 640.0 + 2.0 * PI * (6.0 * PI + 1.0 / 3.0));
}

#[test]
fn a_hole_that_is_dragged_across_its_outline_gives_a_warning() {
    let plate = |x: f64| pad([rect(0.0, 0.0, 40.0, 30.0), circle(x, 15.0, 4.0)].concat());
    assert_eq!(last_message(&plate(30.0)), "");
    assert_eq!(last_message(&plate(50.0)), "");
    for x in [39.0, 40.0, 43.0] {
        assert!(
            last_message(&plate(x)).contains("Circle1 crosses Line2 in Pad1Sketch, so their loops are joined"),
            "{x}"
        );
    }
    assert_part(&plate(40.0), [8, 18, 12], 12_000.0 + PI * 80.0);
}
