use std::f64::consts::PI;

use glam::DVec3;
use namesake_model::history::{BODY, Boolean, CircularPattern, FeatureKind, HoleShape, Shape};
use namesake_model::naming::EntityKind;
use namesake_solid::Entity;
use namesake_testing::{On, Part, arc, circle, line, polygon, rect};

use super::{assert_part, names};

fn name_at(part: &Part, kind: EntityKind, point: [f64; 3]) -> String {
    part.pick(kind, point).entity
}

fn edit_ring(part: Part, change: impl FnOnce(&mut CircularPattern)) -> Part {
    part.edit("Pattern1", |feature| match &mut feature.kind {
        FeatureKind::CircularPattern(pattern) => change(pattern),
        _ => unreachable!(),
    })
}

#[test]
fn a_slot_splits_a_face_and_the_piece_at_greater_x_comes_first() {
    let part = Part::block(40.0, 20.0, 10.0).cut("Cut1", On::XY(10.0), rect(10.0, -5.0, 15.0, 25.0), 4.0);
    assert_part(&part, [10, 24, 16], 8000.0 - 400.0);
    assert_eq!(name_at(&part, EntityKind::Face, [30.0, 5.0, 10.0]), "Pad1,0,-2,0,0,0,ExtrudeFeature:1,2:0;0");
    assert_eq!(name_at(&part, EntityKind::Face, [5.0, 5.0, 10.0]), "Pad1,0,-2,0,0,0,ExtrudeFeature:2,2:0;0");
}

#[test]
fn a_face_that_merges_keeps_the_older_name_first() {
    let part = Part::block(10.0, 10.0, 10.0).pad("Pad2", On::XY(0.0), rect(10.0, 0.0, 20.0, 5.0), 10.0);
    assert_part(&part, [8, 18, 12], 1500.0);
    assert_eq!(
        name_at(&part, EntityKind::Face, [15.0, 2.0, 10.0]),
        "Pad1,0,-2,0,0,0,ExtrudeFeature:0,0:1;Pad2,0,-2,0,0,0,ExtrudeFeature"
    );
}

#[test]
fn a_closed_cut_leaves_a_void_and_a_distant_pad_a_second_lump() {
    let block = Part::block(10.0, 10.0, 10.0);
    assert_part(&block.clone().cut("Cut1", On::XY(7.0), circle(5.0, 5.0, 2.0), 4.0), [9, 14, 8], 1000.0 - 16.0 * PI);
    assert_part(&block.pad("Pad2", On::XY(0.0), rect(20.0, 0.0, 25.0, 5.0), 5.0), [12, 24, 16], 1125.0);
}

#[test]
fn a_partial_revolve_has_caps_and_a_whole_one_has_no_seam() {
    let ring = |degrees| {
        Part::default().revolve("Shaft1", Boolean::Protrusion, On::XY(0.0), rect(10.0, 0.0, 20.0, 5.0), degrees)
    };
    assert_part(&ring(90.0), [6, 12, 8], 375.0 * PI);
    assert_part(&ring(360.0), [4, 4, 0], 1500.0 * PI);
}

#[test]
fn a_sweep_is_mitred_at_a_corner_and_smooth_along_an_arc() {
    let sweep = |profile, path| Part::default().sweep("Rib1", Boolean::Protrusion, profile, path);
    let corner = || vec![line([0.0, 0.0], [20.0, 0.0]), line([20.0, 0.0], [20.0, 30.0])];
    assert_part(&sweep(rect(-2.0, -1.0, 2.0, 1.0), corner()), [8, 18, 12], 8.0 * 50.0);
    assert_part(&sweep(circle(0.0, 0.0, 2.0), corner()), [4, 3, 0], 4.0 * PI * 50.0);
    let bend = vec![line([0.0, 0.0], [20.0, 0.0]), arc([20.0, 10.0], [20.0, 0.0], [30.0, 10.0])];
    assert_part(&sweep(circle(0.0, 0.0, 2.0), bend), [4, 3, 0], 4.0 * PI * (20.0 + 5.0 * PI));
}

#[test]
fn each_kind_of_hole_removes_its_own_outline() {
    let drilled = |shape| Part::block(20.0, 20.0, 20.0).hole("Hole1", [10.0, 10.0, 20.0], shape);
    assert_part(&drilled(HoleShape::Simple { radius: 2.0, depth: 5.0 }), [8, 14, 8], 8000.0 - 20.0 * PI);
    let counterbored = HoleShape::Counterbored {
        upper_radius: 4.0,
        upper_depth: 2.0,
        lower_radius: 3.0,
        lower_depth: 5.0,
        bottom_angle: 90.0,
    };
    assert_part(&drilled(counterbored), [10, 16, 8], 8000.0 - (32.0 + 45.0 + 9.0) * PI);
    let countersunk =
        HoleShape::Countersunk { radius: 2.0, depth: 8.0, sink_radius: 5.0, sink_angle: 90.0, bottom_angle: 180.0 };
    assert_part(&drilled(countersunk), [9, 15, 8], 8000.0 - (39.0 + 20.0) * PI);
}

#[test]
fn a_circular_pattern_has_rings_and_can_keep_its_instances_upright() {
    let disc = Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 50.0), 5.0);
    let part = disc.cut("Cut1", On::XY(5.0), rect(17.0, -1.0, 23.0, 1.0), 2.0).ring("Pattern1", "Cut1", 4, 90.0);
    let instance = |i, j, curve| {
        format!("Pattern1,{i},{j},{{Cut1,Cut1Sketch,{curve},0,0,0,ExtrudeFeature:0,0:0;0}},PatternFeature:0,0:0;0")
    };
    assert_eq!(name_at(&part, EntityKind::Face, [0.0, 23.0, 4.0]), instance(1, 0, "Line2"));

    let upright = edit_ring(part.clone(), |pattern| pattern.aligned = false);
    assert_eq!(name_at(&upright, EntityKind::Face, [3.0, 20.0, 4.0]), instance(1, 0, "Line2"));

    let two_rings = edit_ring(part, |pattern| (pattern.rings, pattern.ring_spacing) = (2, 15.0));
    assert_part(&two_rings, [3 + 8 * 5, 2 + 8 * 12, 8 * 8], 12500.0 * PI - 8.0 * 24.0);
    assert_eq!(name_at(&two_rings, EntityKind::Face, [-38.0, 0.0, 4.0]), instance(2, 1, "Line2"));
}

#[test]
fn a_pattern_of_the_whole_body_repeats_its_blends_and_merges_what_touches() {
    let body = Part::block(10.0, 10.0, 10.0).chamfer("Chamfer1", 2.0, &[[5.0, 0.0, 10.0]]);
    assert_part(&body.clone().grid("Pattern1", BODY, (3, 15.0), (1, 0.0)), [21, 45, 30], 3.0 * 980.0);
    assert_part(&body.grid("Pattern1", BODY, (3, 10.0), (1, 0.0)), [7, 15, 10], 3.0 * 980.0);
}

#[test]
fn a_sketch_and_a_hole_follow_their_face_when_it_rises_or_tilts() {
    let wedge = |heights: [f64; 2]| polygon(&[[0.0, 0.0], [40.0, 0.0], [40.0, heights[1]], [0.0, heights[0]]]);
    let part = Part::default()
        .pad("Pad1", On::YZ(0.0), wedge([20.0, 20.0]), 30.0)
        .hole("Hole1", [8.0, 20.0, 20.0], HoleShape::Simple { radius: 2.0, depth: 5.0 })
        .pad("Pad2", On::Face([20.0, 20.0, 20.0]), circle(20.0, -20.0, 3.0), 6.0);
    for heights in [[30.0, 30.0], [16.0, 28.0]] {
        let edited = part.clone().edit("Pad1Sketch", |feature| {
            let FeatureKind::Sketch(sketch) = &mut feature.kind else { unreachable!() };
            let shapes: Vec<Shape> = wedge(heights);
            sketch.curves.iter_mut().zip(shapes).for_each(|(curve, shape)| curve.shape = shape);
        });
        assert_part(&edited, [10, 16, 8], 600.0 * (heights[0] + heights[1]) + (54.0 - 20.0) * PI);
        let replay = edited.built();
        assert_eq!(names(&replay), names(&part.built()));
        let normal = DVec3::new(0.0, heights[0] - heights[1], 40.0).normalize();
        assert!(replay.plane("Pad2Sketch").unwrap().z.abs_diff_eq(normal, 1e-9));
    }
}

#[test]
fn a_point_just_past_a_sharp_corner_is_off_the_face() {
    let wedge = polygon(&[[0.0, 0.0], [100.0, -10.0], [100.0, 10.0]]);
    let model = Part::default().pad("Wedge", On::XY(0.0), wedge, 10.0).replay().model();
    let solid = model.solid();
    let top = solid.faces().map(Entity::Face).find(|&it| solid.measure(it).centroid.z > 9.0).unwrap();
    for y in [-0.04, 0.04] {
        assert!((solid.distance(top, DVec3::new(-0.03, y, 10.0)) - 0.05).abs() < 1e-6);
    }
    assert!(solid.distance(top, DVec3::new(0.03, 0.0, 10.0)) < 1e-6);
}

#[test]
fn a_profile_part_of_the_way_along_its_guide_is_swept_both_ways() {
    let guide = vec![line([-4.0, -9.0], [-4.0, 0.0]), line([-4.0, 0.0], [20.0, 0.0])];
    let model = Part::default().sweep("Sweep1", Boolean::Protrusion, rect(-1.0, -1.0, 1.0, 1.0), guide).built().model();
    let bounds = model.solid().bounds();
    assert!(
        bounds.min.distance([-5.0, -9.0, -1.0].into()) + bounds.max.distance([20.0, 1.0, 1.0].into()) < 1e-6,
        "{bounds:?}"
    );
    assert!((model.solid().volume() - 4.0 * 33.0).abs() < 1e-6);
}
