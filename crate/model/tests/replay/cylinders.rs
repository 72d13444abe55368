//! Features that share a cylinder, or put an edge on one, at angles where its facets have no corner.

use std::f64::consts::PI;

use namesake_model::history::{HoleShape, Shape};
use namesake_testing::{On, Part, arc, circle, line, polygon};

use super::assert_part;

/// In degrees. The second is a hundredth of a degree from a corner of the facets.
const TURNS: [f64; 4] = [7.0, 11.26, 40.3, 200.9];

fn polar(radius: f64, degrees: f64) -> [f64; 2] {
    [radius * degrees.to_radians().cos(), radius * degrees.to_radians().sin()]
}

fn disc(radius: f64, height: f64) -> Part {
    Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, radius), height)
}

/// Half a disc of radius 9.
fn half(turn: f64) -> Vec<Shape> {
    let [start, end] = [turn, turn + 180.0].map(|it| polar(9.0, it));
    vec![arc([0.0, 0.0], start, end), line(end, start)]
}

#[test]
fn corners_that_lie_on_a_cylinder_do_not_split_it() {
    for turn in TURNS {
        let hexagon = polygon(&[0.0, 60.0, 120.0, 180.0, 240.0, 300.0].map(|it| polar(10.0, turn + it)));
        let volume = 300.0 * PI + 150.0 * 3f64.sqrt() * 6.0;
        assert_part(&disc(10.0, 3.0).pad("Pad2", On::XY(0.0), hexagon, 9.0), [15, 25, 12], volume);
    }
}

#[test]
fn a_bore_and_a_deeper_pocket_on_its_cylinder_have_one_wall_in_either_order() {
    for turn in TURNS {
        let bore = |part: Part| part.cut("Bore", On::XY(20.0), circle(0.0, 0.0, 9.0), 4.0);
        let pocket = |part: Part| part.cut("Pocket", On::XY(20.0), half(turn), 10.0);
        for part in [bore(pocket(disc(14.0, 20.0))), pocket(bore(disc(14.0, 20.0)))] {
            assert_part(&part, [7, 9, 4], (196.0 * 20.0 - 81.0 * 7.0) * PI);
        }
    }
}

/// The part of a ring from radius 9 to 14 that spans a quarter turn.
fn lug(turn: f64) -> Vec<Shape> {
    let [[a, b], [c, d]] = [9.0, 14.0].map(|radius| [polar(radius, turn), polar(radius, turn + 90.0)]);
    vec![line(a, c), arc([0.0, 0.0], c, d), line(d, b), arc([0.0, 0.0], a, b)]
}

#[test]
fn a_lug_sits_on_a_shaft_without_a_crack_in_either_order() {
    for turn in TURNS {
        let volume = (81.0 * 20.0 + 115.0 / 4.0 * 5.0) * PI;
        assert_part(&disc(9.0, 20.0).pad("Lug", On::XY(5.0), lug(turn), 5.0), [8, 14, 8], volume);
        let first = Part::default().pad("Lug", On::XY(5.0), lug(turn), 5.0);
        assert_part(&first.pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 9.0), 20.0), [8, 14, 8], volume);
    }
}

#[test]
fn a_cut_or_a_hole_on_the_cylinder_of_an_arc_leaves_no_skin() {
    for turn in TURNS {
        // Half a disc, with a block of 24 by 20 behind it.
        let place = |x: f64, y: f64| polar(x.hypot(y), turn + y.atan2(x).to_degrees());
        let corners = [[-9.0, 0.0], [-12.0, 0.0], [-12.0, -20.0], [12.0, -20.0], [12.0, 0.0], [9.0, 0.0]];
        let mut curves = polygon(&corners.map(|[x, y]| place(x, y)));
        curves[5] = half(turn)[0].clone();
        let part = || Part::default().pad("Pad1", On::XY(0.0), curves.clone(), 5.0);
        let volume = (480.0 - 40.5 * PI) * 5.0;
        assert_part(&part().cut("Cut1", On::XY(5.0), circle(0.0, 0.0, 9.0), 5.0), [8, 18, 12], volume);
        let drill = HoleShape::Simple { radius: 9.0, depth: 8.0 };
        assert_part(&part().hole("Hole1", [0.0, 0.0, 5.0], drill), [8, 18, 12], volume);
    }
}
