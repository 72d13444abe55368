//! Mirrors, and what patterns take from the part.

use std::f64::consts::PI;

use glam::{DAffine3, DQuat, DVec3};
use namesake_model::history::{BODY, Boolean, FeatureKind, HoleShape, Selection};
use namesake_model::naming::EntityKind;
use namesake_solid::Entity;
use namesake_testing::{On, Part, arc, circle, line, polygon, rect};

use super::{assert_part, last_message};

fn plate() -> Part {
    Part::default().pad("Pad1", On::XY(0.0), rect(-30.0, -30.0, 30.0, 30.0), 10.0)
}

fn drill(radius: f64, depth: f64) -> HoleShape {
    HoleShape::Simple { radius, depth }
}

/// Each face of the part has a twin with its area, at its mirror image in a plane through the origin.
#[track_caller]
fn assert_symmetric(part: &Part, normal: DVec3) {
    let model = part.built().model();
    let faces: Vec<_> = model.solid().faces().map(|face| model.solid().measure(Entity::Face(face))).collect();
    for face in &faces {
        let image = face.centroid.reflect(normal);
        let is_twin = |size: f64, at: DVec3| (size / face.size - 1.0).abs() < 1e-3 && at.distance(image) < 1e-2;
        assert!(faces.iter().any(|it| is_twin(it.size, it.centroid)), "no twin of {face:?}");
    }
}

#[test]
fn every_form_is_mirrored_with_the_names_of_its_own_faces() {
    let bend = vec![line([0.0, 10.0], [8.0, 10.0]), arc([8.0, 15.0], [8.0, 10.0], [13.0, 15.0])];
    let parts = [
        plate().pad("F", On::XY(10.0), polygon(&[[5.0, 5.0], [15.0, 6.0], [8.0, 14.0]]), 4.0),
        plate().pad("F", On::XY(10.0), circle(10.0, 10.0, 3.0), 4.0).set(|kind| {
            let FeatureKind::Extrude(it) = kind else { return };
            it.slant = [0.5, 0.2].into();
        }),
        plate().revolve("F", Boolean::Protrusion, On::XY(10.0), rect(-9.0, 5.0, -4.0, 12.0), 70.0),
        plate().sweep("F", Boolean::Cut, rect(9.0, -1.0, 11.0, 2.0), bend),
        plate().hole("F", [10.0, 12.0, 10.0], drill(2.0, 5.0)),
    ];
    for part in parts {
        let mirrored = part.mirror("Mirror1", &["F"], Selection::object("ZXPlane"));
        assert_symmetric(&mirrored, DVec3::Y);
        let model = mirrored.built().model();
        let centroid = |face| model.solid().measure(Entity::Face(face)).centroid;
        let copies: Vec<_> = model.solid().faces().filter(|&it| model.primary(it).feature() == "Mirror1").collect();
        assert!(copies.len() > 1);
        for copy in copies {
            let original = model.faces_carrying(model.primary(copy).original())[0];
            assert!(centroid(copy).distance(centroid(original).reflect(DVec3::Y)) < 1e-2, "{}", model.primary(copy));
        }
    }
}

#[test]
fn the_body_mirrored_in_its_own_face_merges_with_its_image() {
    let half = Part::block(20.0, 10.0, 5.0).hole("Hole1", [8.0, 5.0, 5.0], drill(2.0, 5.0));
    let face = half.pick(EntityKind::Face, [20.0, 5.0, 2.0]);
    let whole = half.mirror("Mirror1", &[BODY], face);
    let tilt =
        DAffine3::from_rotation_translation(DQuat::from_rotation_x(0.5) * DQuat::from_rotation_z(0.3), DVec3::ONE);
    for part in [whole.clone(), whole.placed(tilt)] {
        assert_part(&part, [8, 16, 8], 2.0 * (1000.0 - 20.0 * PI));
    }
}

#[test]
fn a_pocket_breaks_through_both_halves_of_a_mirrored_body() {
    let steps = (1..5).map(f64::from).fold(Part::block(20.0, 20.0, 5.0), |part, step| {
        part.pad(&format!("Step{step}"), On::XY(4.0 + step), rect(0.0, 0.0, 20.0, 20.0), 1.0)
    });
    let part = steps.mirror("Mirror1", &[BODY], Selection::object("YZPlane"));
    assert_part(&part.cut("Cut1", On::XY(9.0), rect(-5.0, 5.0, 5.0, 15.0), 2.0), [11, 24, 16], 7000.0);
}

#[test]
fn mirrors_and_patterns_take_one_another_as_targets() {
    let part = plate()
        .hole("Hole1", [10.0, 12.0, 10.0], drill(2.0, 5.0))
        .grid("Row", "Hole1", (2, 8.0), (1, 0.0))
        .mirror("Mirror1", &["Row"], Selection::object("ZXPlane"))
        .mirror("Mirror2", &["Mirror1"], Selection::object("YZPlane"));
    assert_part(&part, [22, 28, 8], 36000.0 - 8.0 * 20.0 * PI);
    assert_symmetric(&part, DVec3::X);
}

#[test]
fn a_ring_turns_about_a_circular_edge_and_a_row_runs_along_a_straight_one() {
    let disc = Part::default().pad("Pad1", On::XY(0.0), circle(40.0, 7.0, 15.0), 4.0);
    let rim = disc.pick(EntityKind::Edge, [55.0, 7.0, 4.0]);
    let ring = disc.hole("Hole1", [50.0, 7.0, 4.0], drill(1.0, 4.0)).ring("Ring", "Hole1", 5, 72.0).set(|kind| {
        let FeatureKind::CircularPattern(it) = kind else { return };
        it.axis_edge = Some(rim);
    });
    assert_part(&ring, [8, 12, 0], 4.0 * PI * (225.0 - 5.0));

    let wedge = Part::default().pad("Pad1", On::XY(0.0), polygon(&[[0.0, 0.0], [40.0, 30.0], [0.0, 30.0]]), 4.0);
    let slope = wedge.pick(EntityKind::Edge, [20.0, 15.0, 4.0]);
    let row =
        wedge.hole("Hole1", [4.0, 8.0, 4.0], drill(1.0, 4.0)).grid("Row", "Hole1", (3, 10.0), (1, 0.0)).set(|kind| {
            let FeatureKind::RectangularPattern(it) = kind else { return };
            it.column_edge = Some(slope);
        });
    assert!(row.pick(EntityKind::Face, [21.0, 20.0, 2.0]).entity.starts_with("Row,2,0,"));
}

#[test]
fn a_flat_face_gives_no_axis() {
    let top = plate().pick(EntityKind::Face, [0.0, 0.0, 10.0]);
    let part = plate().ring("Ring", "Pad1", 2, 30.0).set(|kind| {
        let FeatureKind::CircularPattern(it) = kind else { return };
        it.axis_edge = Some(top);
    });
    assert!(last_message(&part).contains("gives no axis"), "{}", last_message(&part));
}

#[test]
fn a_negative_spacing_or_depth_goes_the_other_way() {
    let row = plate().hole("Hole1", [0.0, 0.0, 10.0], drill(1.0, 4.0)).grid("Row", "Hole1", (3, -10.0), (1, 0.0));
    assert!(row.pick(EntityKind::Face, [-21.0, 0.0, 8.0]).entity.starts_with("Row,2,0,"));
    let sunk = Part::block(4.0, 4.0, 3.0).set(|kind| {
        let FeatureKind::Extrude(it) = kind else { return };
        it.start.depth = -3.0;
    });
    assert!(sunk.pick(EntityKind::Face, [2.0, 2.0, -3.0]).entity.starts_with("Pad1,0,-2,"));
}

#[test]
fn a_through_hole_has_no_bottom_however_shallow_its_depth() {
    let part = plate().hole("Hole1", [0.0, 0.0, 10.0], drill(2.0, 1.0)).set(|kind| {
        let FeatureKind::Hole(it) = kind else { return };
        it.through_all = true;
    });
    assert_part(&part, [7, 14, 8], 36000.0 - 40.0 * PI);
}

#[test]
fn a_pattern_makes_a_chamfer_again_on_each_copy_and_a_mirror_takes_them_all() {
    let hole =
        plate().hole("Hole1", [5.0, 12.0, 10.0], drill(2.0, 10.0)).chamfer("Chamfer1", 1.0, &[[7.0, 12.0, 10.0]]);
    let row = hole.grid("Row", "Hole1", (3, 8.0), (1, 0.0)).set(|kind| {
        let FeatureKind::RectangularPattern(it) = kind else { return };
        it.targets.push(Selection::object("Chamfer1"));
    });
    let part = row.mirror("Mirror1", &["Row"], Selection::object("ZXPlane"));
    assert_part(&part, [18, 30, 8], 36000.0 - 6.0 * PI * (40.0 + 2.0 + 1.0 / 3.0));
    let chamfer = "Chamfer1,Hole1,Side,Pad1,-2,0,ChamferFeature:0,0:0;0";
    let name = format!("Mirror1,1,0,{{Row,2,0,{{{chamfer}}},PatternFeature:0,0:0;0}},PatternFeature:0,0:0;0");
    assert_eq!(part.pick(EntityKind::Face, [23.5, -12.0, 9.5]).entity, name);
}

#[test]
fn a_mirrored_boss_has_its_fillets_and_their_corners() {
    let boss = plate().pad("Boss", On::XY(10.0), rect(5.0, 5.0, 15.0, 20.0), 6.0);
    let rounded = boss.fillet("Fillet1", 2.0, &[[10.0, 10.0, 16.0], [5.0, 5.0, 13.0]]);
    let part = rounded.mirror("Mirror1", &["Boss", "Fillet1"], Selection::object("ZXPlane"));
    assert_symmetric(&part, DVec3::Y);
    let model = part.built().model();
    let mut copies = model.solid().faces().map(|face| model.primary(face)).filter(|it| it.feature() == "Mirror1");
    assert_eq!(copies.clone().count(), 11);
    assert!(copies.all(|copy| model.faces_carrying(copy.original()).len() == 1));
}

#[test]
fn a_blend_whose_edge_has_no_copy_is_left_out_with_a_warning() {
    let part = plate().fillet("Fillet1", 1.0, &[[30.0, 0.0, 10.0]]).grid("Row", "Fillet1", (3, -5.0), (1, 0.0));
    assert!(last_message(&part).contains("leaves out Fillet1 on 2 of its 2 copies"), "{}", last_message(&part));
}
