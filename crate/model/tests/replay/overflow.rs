//! Blends that outgrow their faces, or meet others. Each volume is integrated from the drawing.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use namesake_model::history::Boolean;
use namesake_model::naming::EntityKind;
use namesake_testing::{On, Part, arc, circle, line, polygon, rect};

use super::counts;

const STEPS: usize = 200;

fn places(from: f64, to: f64) -> impl Iterator<Item = f64> {
    (0..STEPS).map(move |index| from + (to - from) * (index as f64 + 0.5) / STEPS as f64)
}

fn integral(from: f64, to: f64, value: impl Fn(f64) -> f64) -> f64 {
    places(from, to).map(value).sum::<f64>() * (to - from) / STEPS as f64
}

/// The other leg of a right triangle.
fn leg(hypotenuse: f64, first: f64) -> f64 {
    (hypotenuse * hypotenuse - first * first).max(0.0).sqrt()
}

/// How far a fillet in a right angle is from one face, at a distance from the other.
fn inset(radius: f64, along: f64) -> f64 {
    radius - leg(radius, (radius - along).max(0.0))
}

/// The part of a disc that lies past a line.
fn segment(radius: f64, line: f64) -> f64 {
    if radius > line { radius * radius * (line / radius).acos() - line * leg(radius, line) } else { 0.0 }
}

/// What the last feature adds to the volume, and the number of faces after it.
#[track_caller]
fn change(part: &Part) -> (f64, usize) {
    let replay = part.built();
    let before = replay.model_at(replay.steps().len() - 1).solid().volume();
    (replay.model().solid().volume() - before, counts(&replay.model())[0])
}

/// The blend adds the expected volume, within half a per cent, at each of some sizes. It has `faces` at the last.
#[track_caller]
fn assert_sizes(sizes: &[f64], faces: usize, part: impl Fn(f64) -> Part, expected: impl Fn(f64) -> f64) {
    for &size in sizes {
        let ((added, count), expected) = (change(&part(size)), expected(size));
        assert!((added / expected - 1.0).abs() < 5e-3, "a size of {size} adds {added}, and not {expected}");
        assert!(count == faces || Some(&size) != sizes.last(), "{count} faces");
    }
}

/// Sizes on both sides of the one at which the faces change, and then a larger one.
fn around(size: f64, last: f64) -> [f64; 8] {
    [size - 0.3, size - 0.03, size - 0.001, size, size + 0.001, size + 0.03, size + 0.3, last]
}

/// The section of a fillet that is tangent to one face and rests on the far edge of the other, if it is that wide.
fn on_brink(radius: f64, height: f64) -> f64 {
    let width = leg(radius, (radius - height).max(0.0));
    integral(0.0, width, |along| radius - leg(radius, along))
}

#[test]
fn a_fillet_that_is_taller_than_its_wall_rests_on_the_far_edge() {
    let plate = Part::block(40.0, 30.0, 3.0);
    let part = |radius| plate.clone().fillet("Fillet1", radius, &[[9.0, 0.0, 3.0]]);
    assert_sizes(&around(3.0, 4.0), 6, part, |radius| -40.0 * on_brink(radius, 3.0));

    let step = Part::block(40.0, 30.0, 10.0).pad("Pad2", On::XY(10.0), rect(0.0, 15.0, 40.0, 30.0), 2.0);
    let part = |radius| step.clone().fillet("Fillet1", radius, &[[9.0, 15.0, 10.0]]);
    assert_sizes(&around(2.0, 3.0), 8, part, |radius| 40.0 * on_brink(radius, 2.0));
}

#[test]
fn a_fillet_that_is_taller_than_a_round_boss_rests_on_its_foot_or_its_rim() {
    let boss = Part::block(40.0, 30.0, 10.0).pad("Pad2", On::XY(10.0), circle(20.0, 15.0, 6.0), 2.0);
    for (height, outward) in [(10.0, 1.0), (12.0, -1.0)] {
        let part = |radius| boss.clone().fillet("Fillet1", radius, &[[26.0, 15.0, height]]);
        assert_sizes(&around(2.0, 4.0), 8, part, |radius| {
            let width = leg(radius, (radius - 2.0).max(0.0));
            let ring = |along: f64| TAU * (6.0 + outward * (width - along)) * (radius - leg(radius, along));
            outward * integral(0.0, width, ring)
        });
    }
}

#[test]
fn the_fillets_of_a_thin_rib_trim_each_other() {
    let rib = Part::block(40.0, 3.0, 10.0);
    let part = |radius| rib.clone().fillet("Fillet1", radius, &[[9.0, 0.0, 10.0], [9.0, 3.0, 10.0]]);
    let removed = |radius: f64| -80.0 * integral(0.0, 1.5, |along| inset(radius, along));
    assert_sizes(&around(1.5, 2.0), 7, part, removed);
    assert_sizes(&[1.5], 6, part, removed);
    assert_sizes(&around(3.0, 4.0), 7, part, removed);
}

#[test]
fn blends_around_two_holes_or_two_bosses_trim_each_other() {
    let pair = |apart: f64| [circle(18.0, 15.0, 5.0), circle(18.0 + apart, 15.0, 5.0)].concat();
    let rims = |apart: f64| [[13.0, 15.0, 8.0], [23.0 + apart, 15.0, 8.0]];
    let both = |wider: f64, apart: f64| 2.0 * (PI * ((5.0 + wider).powi(2) - 25.0) - segment(5.0 + wider, apart / 2.0));

    let holes = Part::block(60.0, 30.0, 8.0).cut("Cut1", On::XY(8.0), pair(11.0), f64::INFINITY);
    let part = |length| holes.clone().chamfer("Chamfer1", length, &rims(11.0));
    assert_sizes(&around(0.5, 1.0), 10, part, |length| -integral(0.0, length, |wider| both(wider, 11.0)));

    let bosses = Part::block(60.0, 30.0, 8.0).pad("Pad2", On::XY(8.0), pair(14.0), 10.0);
    let part = |radius| bosses.clone().fillet("Fillet1", radius, &rims(14.0));
    assert_sizes(&around(2.0, 3.0), 12, part, |radius| integral(0.0, radius, |up| both(inset(radius, up), 14.0)));
}

#[test]
fn the_chamfer_of_a_hole_runs_out_through_a_wall() {
    let drilled = Part::block(40.0, 30.0, 10.0).cut("Cut1", On::XY(10.0), circle(20.0, 5.5, 5.0), f64::INFINITY);
    let part = |length| drilled.clone().chamfer("Chamfer1", length, &[[25.0, 5.5, 10.0]]);
    let ring = |radius: f64| PI * (radius * radius - 25.0) - segment(radius, 5.5);
    assert_sizes(&around(0.5, 1.0), 8, part, |length| -integral(5.0, 5.0 + length, ring));
}

#[test]
fn a_blend_that_outgrows_a_rounded_corner_closes_it_to_a_mitre() {
    let corners = [[0.0, 0.0, 9.0], [40.0, 0.0, 9.0], [40.0, 30.0, 9.0], [0.0, 30.0, 9.0]];
    let block = Part::block(40.0, 30.0, 20.0).fillet("Fillet1", 3.0, &corners);
    let area = |by: f64| (40.0 - 2.0 * by) * (30.0 - 2.0 * by) - (4.0 - PI) * (3.0 - by).max(0.0).powi(2);

    let part = |length| block.clone().chamfer("Chamfer1", length, &[[9.0, 0.0, 20.0]]);
    assert_sizes(&around(3.0, 7.0), 18, part, |length| integral(0.0, length, |by| area(by) - area(0.0)));
    let part = |radius| block.clone().fillet("Fillet2", radius, &[[9.0, 0.0, 20.0]]);
    let removed = |radius| integral(0.0, radius, |down| area(inset(radius, down)) - area(0.0));
    assert_sizes(&around(3.0, 5.0), 18, part, removed);
}

#[test]
fn a_blend_that_outgrows_a_rod_gives_it_a_point() {
    let rod = Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 4.0), 30.0);
    let part = |radius| rod.clone().fillet("Fillet1", radius, &[[4.0, 0.0, 30.0]]);
    let lost = |by: f64| PI * ((4.0 - by).max(0.0).powi(2) - 16.0);
    assert_sizes(&around(4.0, 6.0), 3, part, |radius| integral(0.0, radius, |down| lost(inset(radius, down))));
}

#[test]
fn a_fillet_narrows_to_a_point_along_the_mitre_of_two_others() {
    let block = Part::block(40.0, 30.0, 20.0).fillet("Fillet1", 2.0, &[[9.0, 0.0, 20.0], [0.0, 9.0, 20.0]]);
    let part = |radius| block.clone().fillet("Fillet2", radius, &[[0.0, 0.0, 9.0]]);
    assert_sizes(&[1.0, 1.9, 2.0, 2.1, 3.0, 4.0], 10, part, |radius| {
        // Above the walls. The ball's centre runs on an ellipse, and the balls that fit leave their union.
        let ball = |x: f64, y: f64, angle: f64| {
            let (aside, up) = (2.0 + (radius - 2.0) * angle.cos(), (2.0 - radius) * angle.sin());
            let off = (x - aside).hypot(y - aside);
            if off < radius { (up + leg(radius, off)).max(0.0) } else { 0.0 }
        };
        let lost = |x: f64, y: f64| {
            let balls = (0..=40).map(|index| ball(x, y, FRAC_PI_2 * f64::from(index) / 40.0));
            2.0 - inset(2.0, y) - balls.reduce(if radius < 2.0 { f64::max } else { f64::min }).unwrap()
        };
        let contact = |y: f64| 2.0 + (radius - 2.0) * (1.0 - y / 2.0);
        -18.0 * (1.0 - PI / 4.0) * radius * radius
            - 2.0 * integral(0.0, 2.0, |y| integral(y, contact(y), |x| lost(x, y)))
    });
    // More than twice as large, it cannot follow the mitre, and runs straight on.
    let through = |y: f64| (inset(6.0, y) - y).max(0.0) * (20.0 - inset(2.0, y));
    assert_sizes(&[6.0], 9, part, |_| -2.0 * integral(0.0, 2.0, through));
}

#[test]
fn a_fillet_rolls_over_an_earlier_one_all_round_a_shaft() {
    let outline = polygon(&[[0.0, 0.0], [20.0, 0.0], [20.0, 30.0], [11.0, 30.0], [11.0, 45.0], [0.0, 45.0]]);
    let shaft = Part::default().revolve("Shaft", Boolean::Protrusion, On::XY(0.0), outline, 360.0);
    let shaft = shaft.fillet("Fillet1", 8.0, &[[20.0, 30.0, 0.0]]);
    let part = |radius| shaft.clone().fillet("Fillet2", radius, &[[11.0, 30.0, 0.0]]);
    assert_sizes(&around(1.0, 5.0), 6, part, |radius| {
        let past = (radius - 1.0).max(0.0);
        let (centre, contact) = (22.0 + leg(8.0 + radius, past), 11.0 + radius - past * radius / (8.0 + radius));
        let height = |x: f64| centre - leg(radius, 11.0 + radius - x) - 22.0 - leg(8.0, (x - 12.0).max(0.0));
        integral(11.0, contact, |x| TAU * x * height(x))
    });
}

#[test]
fn the_fillet_at_the_foot_of_a_boss_rolls_on_to_the_fillet_of_an_edge_and_off_again() {
    let block = Part::block(40.0, 30.0, 10.0).fillet("Fillet1", 3.0, &[[9.0, 0.0, 10.0]]);
    let boss = block.pad("Pad2", On::XY(10.0), circle(20.0, 9.5, 5.0), 10.0);
    let part = |radius| boss.clone().fillet("Fillet2", radius, &[[25.0, 9.5, 10.0]]);
    assert_sizes(&[1.4, 1.6, 2.0, 4.0, 6.2], 10, part, |radius| {
        // About the boss's axis, with y toward the edge. The earlier fillet starts at 6.5, and its axis is at -3.
        let balls: Vec<[f64; 3]> = places(-PI, PI)
            .map(|angle| {
                let (x, y) = ((5.0 + radius) * angle.sin(), (5.0 + radius) * angle.cos());
                [x, y, leg(3.0 + radius, (y - 6.5).max(0.0)) - 3.0]
            })
            .collect();
        let height = |x: f64, y: f64| {
            let past = leg(5.0 + radius, x) - 6.5;
            if y > 6.5 + past.max(0.0) * 3.0 / (3.0 + radius) {
                return 0.0;
            }
            let under = balls.iter().map(|ball| (ball[2], (x - ball[0]).hypot(y - ball[1]))).filter(|it| it.1 < radius);
            under.map(|(z, off)| z - leg(radius, off)).fold(radius, f64::min) + 3.0 - leg(3.0, (y - 6.5).max(0.0))
        };
        let ring = |out: f64| 2.0 * out * integral(0.0, PI, |angle| height(out * angle.sin(), out * angle.cos()));
        integral(5.0, 5.0 + radius, ring)
    });
}

#[test]
fn a_fillet_keeps_the_rim_of_a_countersink_that_it_reaches() {
    let disc = Part::default().pad("Pad1", On::XY(0.0), [circle(0.0, 0.0, 20.0), circle(0.0, 16.0, 2.5)].concat(), 5.0);
    let sunk = disc.chamfer("Chamfer1", 1.3, &[[0.0, 18.5, 5.0]]);
    let part = sunk.fillet("Fillet1", 1.0, &[[20.0, 0.0, 5.0]]);
    assert_eq!(counts(&part.built().model()), [6, 7, 2]);
    part.pick(EntityKind::Edge, [0.0, 19.8, 5.0]);
}

#[test]
fn a_blend_follows_a_kink_of_five_degrees_but_not_of_seven() {
    for (degrees, length, faces) in [(1.0, 40.0, 9), (5.0, 40.0, 9), (-5.0, 40.0, 9), (7.0, 20.0, 8)] {
        let (sine, cosine) = f64::to_radians(degrees).sin_cos();
        let tip = [20.0 + 20.0 * cosine, 20.0 * sine];
        let outline =
            polygon(&[[0.0, 0.0], [20.0, 0.0], tip, [tip[0] - 15.0 * sine, tip[1] + 15.0 * cosine], [0.0, 15.0]]);
        let block = Part::default().pad("Pad1", On::XY(0.0), outline, 6.0);
        let (fillet, chamfer) =
            (block.clone().fillet("Blend", 1.5, &[[9.0, 0.0, 6.0]]), block.chamfer("Blend", 1.5, &[[9.0, 0.0, 6.0]]));
        for (part, section) in [(fillet, 2.25 * (1.0 - PI / 4.0)), (chamfer, 1.125)] {
            let (added, count) = change(&part);
            // Past a kink that it does not follow, a blend runs out through the next wall.
            let most = if faces == 8 { 0.25 } else { 2e-3 };
            assert!(count == faces && (added / (length * section) + 1.0).abs() < most, "{degrees}°: {count}, {added}");
        }
    }
}

#[test]
fn a_chamfer_that_never_runs_out_through_the_flat_of_a_shaft_goes_all_round() {
    let (x, y) = (-2.3, leg(2.5, 2.3));
    let outline = vec![arc([0.0, 0.0], [x, -y], [x, y]), line([x, y], [x, -y])];
    let shaft = Part::default().pad("Pad1", On::XY(0.0), outline, 12.0);
    let part = |length| shaft.clone().chamfer("Chamfer1", length, &[[2.5, 0.0, 12.0]]);
    let area = |radius: f64| PI * radius * radius - segment(radius, 2.3);
    let removed = |length| integral(0.0, length, |by| area(2.5 - by) - area(2.5));
    assert_sizes(&[0.1, 0.18, 0.22, 0.25, 1.0], 5, part, removed);
}

#[test]
fn a_fillet_that_is_deeper_than_a_groove_across_it_stops_under_the_groove() {
    let grooved = Part::block(40.0, 30.0, 20.0).cut("Cut1", On::XY(20.0), rect(18.0, -1.0, 22.0, 31.0), 1.0);
    let part = |radius| grooved.clone().fillet("Fillet1", radius, &[[9.0, 0.0, 20.0]]);
    assert_sizes(&around(1.0, 3.0), 12, part, |radius| -18.0 * (1.0 - PI / 4.0) * radius * radius);
}
