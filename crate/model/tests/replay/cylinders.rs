//! Features that share a cylinder, or put an edge on one, at angles where its facets have no corner.

use std::f64::consts::PI;

use namesake_model::history::Shape;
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
