//! Lofts.

use std::f64::consts::PI;

use glam::{DVec2, DVec3};
use namesake_model::history::*;
use namesake_model::naming::EntityKind;
use namesake_solid::{Surface, angles};
use namesake_testing::{On, Part, circle, line, polygon, rect};

use super::curves::{PILLOW, assert_in_any_pose, ellipse, pillow};
use super::{assert_part, counts, last_message, names};

/// Through sketches `S0`, `S1`, … at these heights.
fn lofted(mut part: Part, boolean: Boolean, ruled: bool, sections: Vec<(f64, Vec<Shape>)>) -> Part {
    let names: Vec<String> = (0..sections.len()).map(|index| format!("S{index}")).collect();
    for (name, (height, shapes)) in names.iter().zip(sections) {
        part = part.sketch(name, On::XY(height), shapes);
    }
    part.with(
        "Loft1",
        FeatureKind::Loft(Loft { boolean, sections: names.iter().map(Selection::object).collect(), ruled }),
    )
}

fn smooth(sections: Vec<(f64, Vec<Shape>)>) -> Part {
    lofted(Part::default(), Boolean::Protrusion, false, sections)
}

fn ruled(sections: Vec<(f64, Vec<Shape>)>) -> Part {
    lofted(Part::default(), Boolean::Protrusion, true, sections)
}

fn square(half: f64) -> Vec<Shape> {
    rect(-half, -half, half, half)
}

fn round(radius: f64) -> Vec<Shape> {
    circle(0.0, 0.0, radius)
}

fn tip(x: f64, y: f64) -> Vec<Shape> {
    vec![Shape::Point(DVec2::new(x, y))]
}

/// How many faces are planes, cylinders, cones, and anything else.
fn kinds(part: &Part) -> [usize; 4] {
    let (model, mut kinds) = (part.built().model(), [0; 4]);
    for face in model.solid().faces() {
        kinds[match model.solid().carrier(face).surface {
            Surface::Plane { .. } => 0,
            Surface::Cylinder { .. } => 1,
            Surface::Cone { .. } => 2,
            _ => 3,
        }] += 1;
    }
    kinds
}

/// The volume between a circle of radius 6 and the square around it.
fn circle_to_square(height: f64) -> f64 {
    // Each quarter joins an arc, by its angle, to a side. Their mixed area is the integral of the cross products.
    let mixed = 4.0 * 12.0 * 6.0 * 2.0 * 2.0_f64.sqrt() / PI;
    height * (PI * 36.0 + 144.0 + mixed / 2.0) / 3.0
}

#[test]
fn sides_are_planes_cylinders_and_cones_where_they_can_be() {
    let frustum = smooth(vec![(0.0, square(10.0)), (12.0, square(4.0))]);
    assert_in_any_pose(&frustum, [6, 12, 8], 4.0 * (400.0 + 160.0 + 64.0));
    assert_eq!(kinds(&frustum), [6, 0, 0, 0]);
    assert!(names(&frustum.built()).contains(&"Loft1,S0,Line2,S1,Line2,0,LoftFeature:0,0:0;0".to_owned()));
    let bottle = ruled(vec![(0.0, round(8.0)), (-10.0, round(8.0)), (-16.0, round(3.0))]);
    assert_in_any_pose(&bottle, [4, 3, 0], PI * (640.0 + 2.0 * 97.0));
    assert_eq!(kinds(&bottle), [2, 1, 1, 0]);
    assert!(names(&bottle.built()).contains(&"Loft1,S1,Circle1,S2,Circle1,0,LoftFeature:0,0:0;0".to_owned()));
}

#[test]
fn other_sides_are_free() {
    assert_in_any_pose(&smooth(vec![(0.0, round(8.0)), (9.0, circle(7.0, 2.0, 3.0))]), [3, 2, 0], PI * 3.0 * 97.0);
    let flared = smooth(vec![(0.0, ellipse(0.0, 0.0, 8.0, 4.0, 0.0)), (9.0, round(3.0))]);
    assert_in_any_pose(&flared, [3, 2, 0], PI * 3.0 * (32.0 + 18.0 + 9.0));
    assert_in_any_pose(&smooth(vec![(0.0, pillow()), (9.0, tip(3.0, 1.0))]), [2, 1, 0], 3.0 * PILLOW);
    // Halfway up, a square that turns by an angle is shrunk by the cosine of half that.
    let corners =
        [0.0, 90.0, 180.0, 270.0].map(|it: f64| angles::direction((it + 75.0).to_radians()) * 50.0_f64.sqrt());
    let twisted = smooth(vec![(0.0, square(5.0)), (12.0, polygon(&corners.map(Into::into)))]);
    assert_in_any_pose(&twisted, [6, 12, 8], 400.0 * (2.0 + 30.0_f64.to_radians().cos()));
    assert_in_any_pose(&smooth(vec![(0.0, round(6.0)), (10.0, square(6.0))]), [6, 12, 8], circle_to_square(10.0));
}

#[test]
fn a_smooth_loft_is_one_polynomial_through_a_few_sections() {
    // The radius is 8 − 4t², for t from −1 to 1.
    let mean = 64.0 - 64.0 / 3.0 + 16.0 / 5.0;
    assert_in_any_pose(
        &smooth(vec![(0.0, round(4.0)), (10.0, round(8.0)), (20.0, round(4.0))]),
        [3, 2, 0],
        PI * 20.0 * mean,
    );
    assert_in_any_pose(
        &smooth(vec![(0.0, square(4.0)), (10.0, square(8.0)), (20.0, square(4.0))]),
        [6, 12, 8],
        80.0 * mean,
    );
    let spindle = smooth(vec![(0.0, tip(0.0, 0.0)), (10.0, round(6.0)), (20.0, tip(0.0, 0.0))]);
    assert_in_any_pose(&spindle, [1, 0, 0], PI * 36.0 * 20.0 * 8.0 / 15.0);
    // However many sections lean to and fro, each slice has their area.
    for count in [7, 8, 18] {
        let sections = (0..count).map(|index| (f64::from(index) * 10.0, circle(f64::from(index % 2), 0.0, 5.0)));
        assert_part(&smooth(sections.collect()), [3, 2, 0], PI * 250.0 * f64::from(count - 1));
    }
}

#[test]
fn a_loft_ends_in_a_tip_or_a_ridge() {
    assert_in_any_pose(&smooth(vec![(0.0, square(6.0)), (10.0, tip(2.0, 9.0))]), [5, 8, 5], 480.0);
    let cone = smooth(vec![(10.0, tip(0.0, 0.0)), (0.0, round(6.0))]);
    assert_in_any_pose(&cone, [2, 1, 0], PI * 120.0);
    assert_eq!(kinds(&cone), [1, 0, 1, 0]);
    let wedge = smooth(vec![(0.0, rect(0.0, 0.0, 20.0, 8.0)), (6.0, vec![line([15.0, 3.0], [2.0, 3.0])])]);
    assert_in_any_pose(&wedge, [5, 9, 6], 8.0 * (40.0 + 13.0));
    assert_eq!(kinds(&wedge), [5, 0, 0, 0]);
    assert!(names(&wedge.built()).contains(&"Loft1,S0,Line3,S1,Line1,0,LoftFeature:0,0:0;0".to_owned()));
    // Halfway up, each half is the mean of a half circle and of the ridge, which runs evenly with its angle.
    let chisel = smooth(vec![(9.0, vec![line([0.0, -5.0], [0.0, 5.0])]), (0.0, round(5.0))]);
    let volume = chisel.built().model().solid().volume();
    assert!((volume / (3.0 * (PI * 25.0 + 100.0 / PI)) - 1.0).abs() < 1e-4, "{volume}");
}

#[test]
fn holes_and_regions_find_their_partners() {
    let below = [square(10.0), circle(-5.0, 0.0, 2.0), circle(5.0, 0.0, 3.0)].concat();
    let above = [circle(5.0, 0.0, 3.0), circle(-5.0, 0.0, 1.0), square(10.0)].concat();
    assert_in_any_pose(&smooth(vec![(0.0, below), (9.0, above)]), [8, 16, 8], 3600.0 - PI * (81.0 + 21.0));
    let pair = |near, far| [circle(near, 0.0, 2.0), circle(far, 0.0, 2.0)].concat();
    assert_part(&smooth(vec![(0.0, pair(-5.0, 5.0)), (9.0, pair(8.0, -8.0))]), [6, 4, 0], PI * 72.0);
}

#[test]
fn a_loft_fits_the_pads_at_its_ends() {
    let rod = || Part::default().pad("Pad1", On::XY(0.0), round(6.0), -5.0);
    let adapter = |top| lofted(rod(), Boolean::Protrusion, false, vec![(0.0, round(6.0)), (10.0, top)]);
    assert_in_any_pose(&adapter(square(6.0)), [7, 13, 8], PI * 180.0 + circle_to_square(10.0));
    assert_in_any_pose(&adapter(round(6.0)), [3, 2, 0], PI * 540.0);
    let corners = [0.0, 120.0, 240.0].map(|it: f64| (angles::direction((it + 50.0).to_radians()) * 5.0).into());
    assert_eq!(counts(&adapter(polygon(&corners)).built().model()), [6, 10, 6]);
    let spout = smooth(vec![(0.0, polygon(&corners)), (10.0, round(6.0))]).pad("Pad2", On::XY(10.0), round(6.0), 5.0);
    assert_eq!(counts(&spout.built().model()), [6, 10, 6]);

    let top = rod().pick(EntityKind::Face, [0.0, 0.0, 0.0]);
    let loft = Loft { boolean: Boolean::Protrusion, sections: vec![top, Selection::object("S")], ruled: false };
    let on_face = rod().sketch("S", On::XY(6.0), round(3.0)).with("Loft1", FeatureKind::Loft(loft));
    assert_in_any_pose(&on_face, [4, 3, 0], PI * (180.0 + 126.0));
}

#[test]
fn a_loft_is_cut_repeated_and_mirrored() {
    let plate = Part::default().pad("Pad1", On::XY(0.0), square(40.0), 10.0);
    let sections = vec![(0.0, circle(20.0, 15.0, 6.0)), (10.0, rect(15.0, 11.0, 27.0, 23.0))];
    let (duct, whole) = (lofted(plate, Boolean::Cut, false, sections), 64_000.0);
    assert_in_any_pose(&duct, [10, 24, 16], whole - circle_to_square(10.0));
    assert_part(&duct.clone().ring("Ring1", "Loft1", 4, 90.0), [22, 60, 40], whole - 4.0 * circle_to_square(10.0));
    let mirrored = duct.mirror("Mirror1", &["Loft1"], Selection::object("YZPlane"));
    assert_part(&mirrored, [14, 36, 24], whole - 2.0 * circle_to_square(10.0));
    mirrored.pick(EntityKind::Vertex, [-27.0, 23.0, 10.0]);
}

#[test]
fn sections_may_lie_on_any_planes() {
    // Equal squares on two planes through the y axis bound a prism over a trapezium.
    let plane = FreePlane { origin: DVec3::ZERO, x: DVec3::Y, y: DVec3::new(0.6, 0.0, 0.8), flip: false };
    let tilted = Part::default().with("Plane1", FeatureKind::FreePlane(plane));
    let part = lofted(
        tilted,
        Boolean::Protrusion,
        false,
        vec![(0.0, rect(10.0, 0.0, 20.0, 10.0)), (0.0, rect(0.0, 10.0, 10.0, 20.0))],
    );
    let part = part.edit("S1", |feature| feature.selections_mut().for_each(|it| *it = Selection::object("Plane1")));
    assert_part(&part, [6, 12, 8], 10.0 * 0.8 * (400.0 - 100.0) / 2.0);
}

#[test]
fn a_hollow_section_is_joined_along_its_length() {
    let hook = polygon(&[
        [0.0, 0.0],
        [20.0, 0.0],
        [20.0, 4.0],
        [4.0, 4.0],
        [4.0, 16.0],
        [20.0, 16.0],
        [20.0, 20.0],
        [0.0, 20.0],
    ]);
    let other = [vec![line([0.0, 0.0], [9.0, 0.0]), line([9.0, 0.0], [20.0, 0.0])], hook[1..].to_vec()].concat();
    assert_part(&smooth(vec![(0.0, hook), (10.0, other)]), [10, 24, 16], 2080.0);
}

#[test]
fn what_makes_no_solid_is_refused() {
    let cases = [
        (smooth(vec![(0.0, round(5.0))]), "at least two sections"),
        (smooth(vec![(0.0, round(5.0)), (0.0, round(3.0))]), "S0 and S1 lie in one plane"),
        (smooth(vec![(0.0, round(5.0)), (5.0, tip(0.0, 0.0)), (9.0, round(3.0))]), "S1 is only a point or a line"),
        (smooth(vec![(0.0, tip(0.0, 0.0)), (5.0, tip(0.0, 0.0))]), "only a point or a line"),
        (smooth(vec![(0.0, round(5.0)), (5.0, [round(5.0), round(2.0)].concat())]), "numbers of outlines or of holes"),
        (ruled(vec![(0.0, round(5.0)), (10.0, round(5.0)), (4.0, circle(3.0, 0.0, 5.0))]), "run into itself"),
        (ruled(vec![(0.0, square(5.0)), (10.0, square(5.0)), (4.0, square(5.0))]), "run into itself"),
        (
            smooth(vec![(0.0, round(20.0)), (10.0, round(0.5)), (20.0, round(0.5)), (30.0, round(20.0))]),
            "run into itself",
        ),
    ];
    for (index, (part, why)) in cases.iter().enumerate() {
        assert!(last_message(part).contains(why), "{index}: {}", last_message(part));
    }
}

/// These volumes follow from choices, and are those of OpenCascade 8.0 with FreeCAD's settings.
#[test]
fn corners_are_paired_and_sections_spaced_as_in_opencascade() {
    assert_part(&smooth(vec![(0.0, round(10.0)), (10.0, round(20.0)), (30.0, round(10.0))]), [3, 2, 0], 27842.41);
    assert_part(&smooth(vec![(0.0, round(40.0)), (20.0, round(50.0)), (70.0, round(30.0))]), [3, 2, 0], 458351.0);
    let triangle = polygon(&[[7.0, 6.0], [-9.0, 1.0], [3.0, -7.0]]);
    let volume = smooth(vec![(0.0, square(8.0)), (10.0, triangle)]).built().model().solid().volume();
    assert!((volume / 1727.330 - 1.0).abs() < 1e-4, "{volume}");
    let vase = [9.0, 11.0, 10.0, 12.0, 9.0, 10.0, 8.0]
        .into_iter()
        .zip(0..)
        .map(|(radius, at)| (f64::from(10 * at), round(radius)));
    assert_part(&smooth(vase.collect()), [3, 2, 0], 20505.45);
}
