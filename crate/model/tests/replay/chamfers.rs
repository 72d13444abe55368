//! Chamfers by two lengths, or by a length and an angle.

use std::f64::consts::PI;

use namesake_model::history::{FeatureKind, Second, Slope};
use namesake_model::naming::EntityKind;
use namesake_testing::{On, Part, circle};

use super::{assert_part, last_message};

fn sloped(part: Part, length: f64, second: Second, flip: bool, at: &[[f64; 3]]) -> Part {
    part.chamfer("Chamfer1", length, at).edit("Chamfer1", |feature| {
        let FeatureKind::Chamfer(chamfer) = &mut feature.kind else { unreachable!() };
        chamfer.slope = Some(Slope { second, flip });
    })
}

fn cube() -> Part {
    Part::block(20.0, 20.0, 20.0)
}

#[test]
fn the_length_lies_on_the_face_whose_name_sorts_first_unless_flipped() {
    for (flip, on_top, on_wall) in [(false, 2.0, 5.0), (true, 5.0, 2.0)] {
        let part = sloped(cube(), 2.0, Second::Length(5.0), flip, &[[9.0, 0.0, 20.0]]);
        assert_part(&part, [7, 15, 10], 8000.0 - 100.0);
        part.pick(EntityKind::Vertex, [0.0, on_top, 20.0]);
        part.pick(EntityKind::Vertex, [0.0, 0.0, 20.0 - on_wall]);
    }
}

#[test]
fn the_length_lies_on_a_selected_face() {
    let part = sloped(cube(), 2.0, Second::Length(5.0), false, &[[9.0, 0.0, 9.0]]);
    let frustum = 5.0 / 3.0 * (400.0 + 20.0 * 16.0 + 256.0);
    assert_part(&part, [10, 20, 12], 6000.0 + frustum);
}

#[test]
fn the_angle_is_taken_from_the_first_face() {
    let rod = Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 10.0), 10.0);
    let depth = 3.0 * 30f64.to_radians().tan();
    let cone = PI * depth / 3.0 * (100.0 + 70.0 + 49.0);
    let part = sloped(rod, 3.0, Second::Angle(30.0), false, &[[10.0, 0.0, 10.0]]);
    assert_part(&part, [4, 3, 0], 100.0 * PI * (10.0 - depth) + cone);
}

#[test]
fn the_first_face_stays_on_its_side_along_a_tangent_chain() {
    // The top's name sorts before that of a wall, but after that of the fillet.
    let part = cube().fillet("Fillet1", 5.0, &[[0.0, 0.0, 9.0]]);
    let way = 30.0 + PI / 2.0 * (5.0 - 1.0 / 3.0);
    let before = 8000.0 - 20.0 * 25.0 * (1.0 - PI / 4.0);
    assert_part(&sloped(part, 1.0, Second::Length(4.0), false, &[[9.0, 0.0, 20.0]]), [10, 22, 14], before - 2.0 * way);
}

#[test]
fn an_angle_at_which_the_chamfer_misses_the_second_face_is_refused() {
    for (angle, reason) in [(0.0, "between 0° and 180°"), (100.0, "a length of 2 at 100°")] {
        let message = last_message(&sloped(cube(), 2.0, Second::Angle(angle), false, &[[9.0, 0.0, 20.0]]));
        assert!(message.contains("was not built") && message.contains(reason), "{message}");
    }
}
