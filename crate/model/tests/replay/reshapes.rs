//! Drafts, face offsets, tapers, and extrudes that stop at a face.

use std::f64::consts::PI;

use namesake_model::history::{Boolean, Extrude, FeatureKind, Selection, Stop, StopAt};
use namesake_model::naming::EntityKind;
use namesake_testing::{On, Part, circle, polygon, rect};

use super::{assert_part, last_message};

const SIDES: [[f64; 3]; 4] = [[20.0, 0.0, 5.0], [40.0, 15.0, 5.0], [20.0, 30.0, 5.0], [0.0, 15.0, 5.0]];

fn block() -> Part {
    Part::block(40.0, 30.0, 10.0)
}

fn extruded(part: Part, change: impl FnOnce(&mut Extrude)) -> Part {
    part.set(|kind| {
        let FeatureKind::Extrude(it) = kind else { panic!("the last feature is no extrude") };
        change(it);
    })
}

fn up_to(part: Part, at: StopAt, offset: f64) -> Part {
    extruded(part, |it| it.stop = Some(Stop { at, offset }))
}

/// Of a prism whose section, at each height, has this area. Simpson's rule is exact for these.
fn simpson(height: f64, area: impl Fn(f64) -> f64) -> f64 {
    height * (area(0.0) + 4.0 * area(height / 2.0) + area(height)) / 6.0
}

fn slope(degrees: f64) -> f64 {
    degrees.to_radians().tan()
}

#[test]
fn a_draft_narrows_the_part_along_the_pull_and_renames_its_faces() {
    let part = block().draft("Draft1", 10.0, &SIDES[..2]);
    assert_part(&part, [6, 12, 8], simpson(10.0, |z| (40.0 - z * slope(10.0)) * (30.0 - z * slope(10.0))));
    let name = part.pick(EntityKind::Face, [20.0, 5.0 * slope(10.0), 5.0]).entity;
    assert_eq!(name, "Draft1,{Pad1,Pad1Sketch,Line1,0,0,0,ExtrudeFeature:0,0:0;0},DraftFeature:0,0:0;0");
}

#[test]
fn a_draft_takes_tangent_faces_along_and_widens_a_bore() {
    let corners = [[0.0, 0.0, 5.0], [40.0, 0.0, 5.0], [40.0, 30.0, 5.0], [0.0, 30.0, 5.0]];
    let part = block().fillet("Fillet1", 5.0, &corners).cut("Cut1", On::XY(10.0), circle(20.0, 15.0, 4.0), 10.0);
    let area = |z: f64| {
        let inset = z * slope(8.0);
        (40.0 - 2.0 * inset) * (30.0 - 2.0 * inset) - (4.0 - PI) * (5.0 - inset).powi(2) - PI * (4.0 + inset).powi(2)
    };
    assert_part(&part.draft("Draft1", 8.0, &[SIDES[0], [24.0, 15.0, 5.0]]), [11, 26, 16], simpson(10.0, area));
}

#[test]
fn a_face_across_the_pull_cannot_be_drafted() {
    assert!(last_message(&block().draft("Draft1", 5.0, &[[20.0, 15.0, 10.0]])).contains("cannot be tilted"));
}

#[test]
fn an_offset_face_prolongs_its_neighbours_until_it_vanishes() {
    let roof =
        Part::default().pad("Pad1", On::XY(0.0), polygon(&[[0.0, 0.0], [20.0, 0.0], [12.0, 8.0], [8.0, 8.0]]), 5.0);
    let top = [[10.0, 8.0, 2.0]];
    assert_part(&roof.clone().offset("Offset1", 1.0, &top), [6, 12, 8], 99.0 * 5.0);
    assert_part(&roof.clone().offset("Offset1", -3.0, &top), [6, 12, 8], 75.0 * 5.0);
    assert_part(&roof.offset("Offset1", 4.0, &top), [5, 9, 6], 100.0 * 5.0);
}

#[test]
fn the_flat_of_a_shaft_slides_round_its_cylinder() {
    let shaft = Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 10.0), 5.0);
    let flat = shaft.cut("Cut1", On::XY(5.0), rect(8.0, -20.0, 20.0, 20.0), 5.0);
    assert_part(
        &flat.offset("Offset1", -13.0, &[[8.0, 0.0, 2.0]]),
        [4, 6, 4],
        5.0 * (100.0 * PI / 3.0 - 25.0 * 3f64.sqrt()),
    );
}

#[test]
fn a_face_is_offset_beside_a_cone_that_is_cut_through_its_tip() {
    let outline = polygon(&[[0.0, 0.0], [6.0, 0.0], [6.0, 4.0], [0.0, 9.0]]);
    for degrees in [100.0, 250.0] {
        let sector = Part::default().revolve("Rev1", Boolean::Protrusion, On::XY(0.0), outline.clone(), degrees);
        let volume = PI * 36.0 * (6.0 + 5.0 / 3.0) * degrees / 360.0;
        assert_part(&sector.offset("Offset1", 2.0, &[[2.0, 0.0, -2.0]]), [5, 9, 6], volume);
    }
}

#[test]
fn a_tip_of_four_faces_becomes_a_ridge() {
    let pyramid = extruded(Part::block(20.0, 20.0, 30.0), |it| it.taper[0] = 45.0);
    assert_part(&pyramid, [5, 8, 5], 4000.0 / 3.0);
    let ridged = pyramid.offset("Offset1", 2f64.sqrt(), &[[5.0, 10.0, 5.0]]);
    assert_part(&ridged, [5, 9, 6], 4000.0 / 3.0 + 2.0 * 100.0);
}

#[test]
fn each_side_of_an_extrude_has_its_own_taper() {
    let ring =
        Part::default().pad("Pad1", On::XY(0.0), [rect(-10.0, -10.0, 10.0, 10.0), circle(0.0, 0.0, 3.0)].concat(), 6.0);
    let area = |inset: f64| (20.0 - 2.0 * inset).powi(2) - PI * (3.0 + inset).powi(2);
    let part = extruded(ring, |it| (it.taper, it.end.depth) = ([10.0, -5.0], 4.0));
    assert_part(&part, [12, 23, 12], simpson(6.0, |z| area(z * slope(10.0))) + simpson(4.0, |z| area(-z * slope(5.0))));
}

#[test]
fn a_slanted_extrude_keeps_its_volume() {
    let part = extruded(Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 5.0), 10.0), |it| it.slant.x = 0.5);
    assert_part(&part, [3, 2, 0], 250.0 * PI);
    assert!(part.pick(EntityKind::Face, [9.0, 0.0, 10.0]).entity.starts_with("Pad1,0,-2,"));
}

#[test]
fn a_cut_stops_at_the_first_face_the_last_or_a_chosen_one() {
    let channel = block().cut("Cut1", On::YZ(40.0), rect(5.0, 3.0, 25.0, 8.0), 40.0);
    let floor = channel.pick(EntityKind::Face, [20.0, 15.0, 3.0]);
    let cut =
        |at, offset| up_to(channel.clone().cut("Cut2", On::XY(10.0), rect(10.0, 10.0, 20.0, 20.0), 1.0), at, offset);
    assert_part(&cut(StopAt::First, 0.0), [14, 36, 24], 8000.0 - 200.0);
    assert_part(&cut(StopAt::Last, 0.0), [18, 48, 32], 8000.0 - 500.0);
    assert_part(&cut(StopAt::Chosen(floor), 1.0), [19, 48, 32], 8000.0 - 300.0);
    assert_part(&cut(StopAt::Chosen(Selection::object("XYPlane")), -9.0), [15, 36, 24], 8000.0 - 100.0);
}

#[test]
fn a_pad_meets_a_slope_or_a_cylinder_without_a_gap() {
    let wedge = Part::default().pad("Pad1", On::YZ(0.0), polygon(&[[0.0, 0.0], [20.0, 0.0], [0.0, 10.0]]), 20.0);
    let post = wedge.pad("Post", On::XY(20.0), circle(10.0, 10.0, 3.0), -1.0);
    assert_part(&up_to(post, StopAt::First, 0.0), [7, 11, 6], 2000.0 + 9.0 * PI * 15.0);

    let shaft = Part::default().pad("Pad1", On::YZ(0.0), circle(0.0, 0.0, 10.0), 30.0);
    let lug = up_to(shaft.pad("Lug", On::XY(20.0), rect(10.0, -5.0, 20.0, 5.0), -1.0), StopAt::First, 0.0);
    assert_part(&lug, [8, 14, 8], 3000.0 * PI + 10.0 * (200.0 - 100.0 * PI / 6.0 - 25.0 * 3f64.sqrt()));
}

#[test]
fn an_extrude_that_meets_no_face_says_so() {
    let away = up_to(block().pad("Pad2", On::XY(10.0), rect(1.0, 1.0, 3.0, 3.0), 1.0), StopAt::First, 0.0);
    assert_eq!(last_message(&away), "Pad2 was not built: from (2, 2, 10) in its direction, it does not meet a face.");
}
