use std::f64::consts::PI;

use namesake_model::history::{Boolean, Ellipse, FeatureKind, Loft, Selection, Shape};
use namesake_model::naming::{EntityKind, Role};
use namesake_solid::Entity;
use namesake_testing::{On, Part, arc, circle, line, polygon, rect};

use super::{assert_part, last_message};

const TOP: [f64; 3] = [20.0, 15.0, 20.0];
const UPRIGHTS: [[f64; 3]; 4] = [[0.0, 0.0, 9.0], [40.0, 0.0, 9.0], [40.0, 30.0, 9.0], [0.0, 30.0, 9.0]];

fn block() -> Part {
    Part::block(40.0, 30.0, 20.0)
}

fn rounded(part: Part) -> Part {
    part.set(|kind| {
        let FeatureKind::Shell(it) = kind else { return };
        it.round = true;
    })
}

/// Of a box whose upright and bottom edges have this radius.
fn tub(x: f64, y: f64, z: f64, radius: f64) -> f64 {
    let (x, y, z) = (x - 2.0 * radius, y - 2.0 * radius, z - radius);
    x * y * (z + radius) + 2.0 * (x + y) * z * radius + PI * radius.powi(2) * (z + (x + y) / 2.0 + 2.0 * radius / 3.0)
}

#[test]
fn a_box_is_hollowed_inward_outward_or_both() {
    assert_part(&block().shell("Shell1", [2.0, 0.0], &[TOP]), [11, 24, 16], 24000.0 - 36.0 * 26.0 * 18.0);
    assert_part(&block().shell("Shell1", [0.0, 2.0], &[TOP]), [11, 24, 16], 44.0 * 34.0 * 22.0 - 24000.0);
    assert_part(&block().shell("Shell1", [1.0, 2.0], &[]), [12, 24, 16], 44.0 * 34.0 * 24.0 - 38.0 * 28.0 * 18.0);
    let corner = block().shell("Shell1", [2.0, 0.0], &[TOP, [0.0, 15.0, 10.0]]);
    assert_part(&corner, [10, 24, 16], 24000.0 - 38.0 * 26.0 * 18.0);
}

#[test]
fn an_inner_wall_is_named_after_its_face_and_the_rim_keeps_its_name() {
    let part = block().shell("Shell1", [2.0, 0.0], &[TOP]);
    let name = |point| part.pick(EntityKind::Face, point).entity;
    assert_eq!(name([20.0, 15.0, 2.0]), "Shell1,{Pad1,0,-1,0,0,0,ExtrudeFeature:0,0:0;0},ShellFeature:0,0:0;0");
    assert_eq!(name([1.0, 1.0, 20.0]), "Pad1,0,-2,0,0,0,ExtrudeFeature:0,0:0;0");
}

#[test]
fn a_fillet_shrinks_inside_the_wall_and_vanishes_at_its_radius() {
    let part = block().fillet("Fillet1", 3.0, &[&UPRIGHTS[..], &[[20.0, 15.0, 0.0]]].concat());
    for wall in [1.0, 2.9, 3.0, 3.1, 5.0] {
        let cavity = tub(40.0 - 2.0 * wall, 30.0 - 2.0 * wall, 20.0 - wall, f64::max(3.0 - wall, 0.0));
        let counts = if wall < 3.0 { [35, 72, 40] } else { [23, 48, 28] };
        assert_part(&part.clone().shell("Shell1", [wall, 0.0], &[TOP]), counts, tub(40.0, 30.0, 20.0, 3.0) - cavity);
    }
}

#[test]
fn a_ring_of_fillet_or_chamfer_vanishes_too() {
    let cup = Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 20.0), 20.0);
    let (rim, top, cavity) = ([[20.0, 0.0, 0.0]], [[0.0, 0.0, 20.0]], PI * 17.0 * 17.0 * 17.0);
    let chamfered = cup.clone().chamfer("Chamfer1", 1.0, &rim).shell("Shell1", [3.0, 0.0], &top);
    assert_part(&chamfered, [6, 5, 0], PI * (8000.0 - (20.0 - 1.0 / 3.0)) - cavity);
    let lost = 2.0 * PI * (4.0 * 19.0 - PI * (18.0 + 8.0 / (3.0 * PI)));
    assert_part(
        &cup.fillet("Fillet1", 2.0, &rim).shell("Shell1", [3.0, 0.0], &top),
        [6, 5, 0],
        PI * 8000.0 - lost - cavity,
    );
}

#[test]
fn round_joins_keep_the_wall_as_thick_at_an_edge() {
    assert_part(
        &rounded(block().shell("Shell1", [0.0, 2.0], &[TOP])),
        [23, 48, 28],
        tub(44.0, 34.0, 22.0, 2.0) - 24000.0,
    );
    let ell = polygon(&[[0.0, 0.0], [40.0, 0.0], [40.0, 10.0], [10.0, 10.0], [10.0, 30.0], [0.0, 30.0]]);
    let sharp = Part::default().pad("Pad1", On::XY(0.0), ell, 20.0).shell("Shell1", [2.0, 0.0], &[[5.0, 5.0, 20.0]]);
    let volume = 12000.0 - (36.0 * 6.0 + 6.0 * 20.0) * 18.0;
    assert_part(&sharp, [15, 36, 24], volume);
    assert_part(&rounded(sharp), [16, 39, 26], volume - (4.0 - PI) * 18.0);
}

#[test]
fn a_ball_joins_the_round_joins_at_a_tip_of_four_faces() {
    let pyramid = Part::block(20.0, 20.0, 30.0).set(|kind| {
        let FeatureKind::Extrude(it) = kind else { return };
        it.taper[0] = 45.0;
    });
    // By Steiner's formula: the faces, a sector along each edge, and one whole ball.
    let (area, turns) = (400.0 + 400.0 * 2f64.sqrt(), 80.0 * 0.75 * PI + 4.0 * 300f64.sqrt() * PI / 3.0);
    let volume = 2.0 * area + 2.0 * turns + 32.0 * PI / 3.0;
    assert_part(&rounded(pyramid.shell("Shell1", [0.0, 2.0], &[])), [23, 40, 21], volume);
}

#[test]
fn the_cavity_does_not_enter_a_pin_or_a_rib_that_is_thinner_than_two_walls() {
    let cavity = 36.0 * 26.0 * 18.0;
    let pin = block().pad("Pad2", On::XY(0.0), circle(20.0, 15.0, 1.5), -8.0);
    assert_part(&pin.shell("Shell1", [2.0, 0.0], &[TOP]), [13, 26, 16], 24000.0 + 18.0 * PI - cavity);
    let rib = block().pad("Pad2", On::XY(0.0), rect(10.0, 10.0, 13.0, 20.0), -8.0);
    assert_part(&rib.shell("Shell1", [2.0, 0.0], &[TOP]), [16, 36, 24], 24240.0 - cavity);
    let across = block().pad("Pad2", On::XY(0.0), rect(10.0, 0.0, 13.0, 30.0), -8.0);
    assert_part(&across.shell("Shell1", [2.0, 0.0], &[TOP]), [15, 36, 24], 24720.0 - cavity);
}

#[test]
fn domes_cones_and_bends_are_hollowed() {
    let turned = |shapes, degrees| Part::default().revolve("Rev1", Boolean::Protrusion, On::XY(0.0), shapes, degrees);
    let dome =
        vec![arc([0.0, 0.0], [10.0, 0.0], [0.0, 10.0]), line([0.0, 10.0], [0.0, 0.0]), line([0.0, 0.0], [10.0, 0.0])];
    assert_part(
        &turned(dome, 360.0).shell("Shell1", [2.0, 0.0], &[[3.0, 0.0, 0.0]]),
        [3, 2, 0],
        2.0 / 3.0 * PI * 488.0,
    );
    // The flat top of 0.3 closes to a tip inside, and the wall is 1.25 wide across.
    let cone = turned(polygon(&[[0.0, 0.0], [12.3, 0.0], [0.3, 16.0], [0.0, 16.0]]), 360.0);
    let volume = PI * 4.0 / 9.0 * (12.3f64.powi(3) - 0.027 - 11.05f64.powi(3));
    assert_part(&cone.shell("Shell1", [1.0, 0.0], &[[3.0, 0.0, 0.0]]), [4, 3, 0], volume);
    let bend = turned(circle(20.0, 0.0, 5.0), 90.0).shell("Shell1", [1.0, 0.0], &[[20.0, 0.0, 0.0], [0.0, 0.0, -20.0]]);
    assert_part(&bend, [4, 4, 0], 9.0 * PI * 10.0 * PI);
    assert_part(
        &turned(circle(20.0, 0.0, 5.0), 360.0).shell("Shell1", [1.0, 0.0], &[]),
        [2, 0, 0],
        9.0 * PI * 40.0 * PI,
    );
}

#[test]
fn a_curved_face_can_be_open() {
    let disc = Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 10.0), 8.0);
    assert_part(&disc.shell("Shell1", [1.0, 0.0], &[[10.0, 0.0, 4.0]]), [6, 4, 0], 200.0 * PI);
}

#[test]
fn a_wall_that_is_too_thick_is_refused() {
    let solid = last_message(&block().shell("Shell1", [16.0, 0.0], &[TOP]));
    assert!(solid.starts_with("Shell1 was not built: with a wall of 16, the faces would close up"), "{solid}");
    let groove = block().cut("Cut1", On::XY(20.0), rect(10.0, -1.0, 30.0, 31.0), 17.0);
    let floor = last_message(&groove.shell("Shell1", [2.0, 0.0], &[[0.0, 15.0, 10.0]]));
    assert!(floor.contains("faces would pass through one another"), "{floor}");
}

#[test]
fn the_wall_round_a_pocket_or_a_hole_may_run_into_another() {
    let pocket = block().cut("Cut1", On::XY(20.0), rect(10.0, 10.0, 30.0, 20.0), 17.0);
    let cavity = (38.0 * 26.0 - 24.0 * 14.0) * 16.0;
    assert_part(&pocket.shell("Shell1", [2.0, 0.0], &[[0.0, 15.0, 10.0]]), [20, 48, 32], 24000.0 - 3400.0 - cavity);

    // The wall round the hole has a radius of 4, and its centre is 2 from the cavity's side.
    let hole = block().cut("Cut1", On::XY(20.0), circle(20.0, 4.0, 2.0), 20.0);
    let cavity = (36.0 * 26.0 - 32.0 * PI / 3.0 - 12f64.sqrt() * 2.0) * 18.0;
    assert_part(&hole.shell("Shell1", [2.0, 0.0], &[TOP]), [14, 32, 20], 24000.0 - 80.0 * PI - cavity);
}

#[test]
fn tangent_faces_can_be_open_together() {
    let arch = block().fillet("Fillet1", 8.0, &[[40.0, 15.0, 20.0]]);
    let round = [32.0 + 32f64.sqrt(), 15.0, 12.0 + 32f64.sqrt()];
    let (side, cavity) = (800.0 - 64.0 + 16.0 * PI, 38.0 * 18.0 - 64.0 + 16.0 * PI);
    assert_part(
        &arch.shell("Shell1", [2.0, 0.0], &[TOP, round, [40.0, 15.0, 5.0]]),
        [12, 30, 20],
        side * 30.0 - cavity * 26.0,
    );
}

#[test]
fn a_flat_face_that_is_tangent_to_a_wall_is_pierced() {
    let can = Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 20.0), 20.0);
    let part = can.fillet("Fillet1", 5.0, &[[20.0, 0.0, 20.0]]).shell("Shell1", [2.0, 0.0], &[[0.0, 0.0, 20.0]]);
    let shoulder = 2.0 * PI * (PI / 4.0 * 16.0 * 15.0 + (125.0 - 27.0) / 3.0);
    assert_part(&part, [7, 6, 0], PI * (400.0 * 15.0 - 324.0 * 13.0) + shoulder);

    let lid = block().fillet("Fillet1", 1.0, &[TOP]).shell("Shell1", [2.0, 0.0], &[TOP]);
    let rounded = block().fillet("Fillet1", 1.0, &[TOP]).built().model().solid().volume();
    assert_part(&lid, [15, 32, 20], rounded - 36.0 * 26.0 * 18.0);
}

#[test]
fn a_wall_that_is_thinner_than_the_sag_of_its_facets_has_no_holes() {
    let disc = Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 250.0), 10.0);
    let half = disc.cut("Cut1", On::XY(10.0), rect(37.0, -300.0, 300.0, 300.0), 10.0);
    let part = half.fillet("Fillet1", 4.0, &[[-250.0, 0.0, 10.0]]).shell("Shell1", [0.1, 0.0], &[]);
    assert_eq!(super::counts(&part.built().model()), [10, 18, 12]);
}

/// The least and the greatest distance from the inner walls of the last feature to the part before it.
fn wall_range(part: &Part) -> [f64; 2] {
    let replay = part.built();
    let (before, after) = (replay.model_at(replay.steps().len() - 1), replay.model());
    let walls = after.solid().faces().filter(|&face| after.primary(face).feature() == "Shell1");
    let gaps = walls.map(|wall| {
        let Role::Derived(outer) = after.primary(wall).role() else { panic!("the joins are sharp") };
        let point = after.solid().point_on(Entity::Face(wall));
        before.solid().distance(Entity::Face(before.faces_carrying(outer)[0]), point)
    });
    gaps.fold([f64::INFINITY, 0.0], |[least, most], gap| [least.min(gap), most.max(gap)])
}

#[test]
fn a_part_with_free_faces_gets_a_wall_of_even_thickness() {
    let oval = || vec![Shape::Ellipse(Ellipse { center: [0.0, 0.0].into(), radii: [14.0, 9.0].into(), angle: 20.0 })];
    let lofted = |sections: Vec<Vec<Shape>>, ruled| {
        let (mut part, mut names, last) = (Part::default(), Vec::new(), (sections.len() - 1) as f64);
        for (index, shapes) in sections.into_iter().enumerate() {
            part = part.sketch(&format!("Section{index}"), On::XY(20.0 * index as f64 / last), shapes);
            names.push(Selection::object(format!("Section{index}")));
        }
        part.with("Loft1", FeatureKind::Loft(Loft { boolean: Boolean::Protrusion, sections: names, ruled }))
    };
    let parts = [
        ("oval", Part::default().pad("Pad1", On::XY(0.0), oval(), 20.0)),
        ("leaning", lofted(vec![circle(4.0, 0.0, 12.0), circle(0.0, 0.0, 7.0)], true)),
        ("vase", lofted(vec![circle(0.0, 0.0, 8.0), oval(), circle(0.0, 0.0, 7.0)], false)),
        (
            "twisted",
            lofted(
                vec![rect(-9.0, -9.0, 9.0, 9.0), polygon(&[[-8.0, -5.0], [5.0, -8.0], [8.0, 5.0], [-5.0, 8.0]])],
                true,
            ),
        ),
        ("duct", lofted(vec![rect(-12.0, -9.0, 12.0, 9.0), circle(0.0, 0.0, 7.0)], true)),
    ];
    for (name, part) in parts {
        let shell = part.shell("Shell1", [1.0, 0.0], &[[0.0, 0.0, 20.0]]);
        let range = wall_range(&shell);
        assert!(range.iter().all(|gap| (gap - 1.0).abs() < 1e-4), "{name}: {range:?}");
    }
}
