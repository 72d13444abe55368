use std::f64::consts::PI;

use namesake_model::history::{FeatureKind, Propagation};
use namesake_model::naming::EntityKind;
use namesake_testing::{On, Part, circle, polygon, rect};

use super::{assert_part, counts, last_message};

/// The area that a fillet takes from a right angle.
fn spandrel(radius: f64) -> f64 {
    (1.0 - PI / 4.0) * radius * radius
}

/// The distance from the corner of a spandrel to its centroid, along either side.
fn spandrel_centre(radius: f64) -> f64 {
    radius * (10.0 - 3.0 * PI) / (12.0 - 3.0 * PI)
}

fn cube() -> Part {
    Part::block(20.0, 20.0, 20.0)
}

const CUBE_FACES: [[f64; 3]; 6] =
    [[0., 9., 9.], [20., 9., 9.], [9., 0., 9.], [9., 20., 9.], [9., 9., 0.], [9., 9., 20.]];

fn l_block() -> Part {
    let outline = polygon(&[[0.0, 0.0], [40.0, 0.0], [40.0, 15.0], [15.0, 15.0], [15.0, 40.0], [0.0, 40.0]]);
    Part::default().pad("Pad1", On::XY(0.0), outline, 20.0)
}

#[test]
fn all_twelve_edges_of_a_cube_give_26_faces() {
    // A cube of 14, grown by a ball of radius 3.
    let rounded = 14f64.powi(3) + 6.0 * 196.0 * 3.0 + 3.0 * 14.0 * 9.0 * PI + 36.0 * PI;
    assert_part(&cube().fillet("Fillet1", 3.0, &CUBE_FACES), [26, 48, 24], rounded);
    let bevelled = 14f64.powi(3) + 6.0 * 196.0 * 3.0 + 12.0 * 14.0 * 4.5 + 8.0 * 4.5;
    assert_part(&cube().chamfer("Chamfer1", 3.0, &CUBE_FACES), [26, 48, 24], bevelled);
}

#[test]
fn a_convex_edge_loses_material_and_a_concave_one_gains_it() {
    assert_part(&l_block().fillet("Fillet1", 4.0, &[[0.0, 0.0, 9.0]]), [9, 21, 14], 19500.0 - 20.0 * spandrel(4.0));
    assert_part(&l_block().fillet("Fillet1", 4.0, &[[15.0, 15.0, 9.0]]), [9, 21, 14], 19500.0 + 20.0 * spandrel(4.0));
}

#[test]
fn every_edge_of_an_l_block_takes_a_fillet_at_once() {
    let points = [[5.0, 5.0, 0.0], [5.0, 5.0, 20.0], [20.0, 0.0, 9.0], [0.0, 20.0, 9.0]];
    let upright = [[40.0, 15.0, 9.0], [15.0, 15.0, 9.0], [15.0, 40.0, 9.0]];
    let model = l_block().fillet("Fillet1", 3.0, &[&points[..], &upright].concat()).built().model();
    // 8 faces, 18 edges and 12 corners of the block each give a face.
    assert_eq!(counts(&model)[0], 38);
    assert!(model.solid().edges().all(|edge| model.solid()[edge].smooth));
}

#[test]
fn three_fillets_meet_in_the_corner_of_a_pocket_and_of_a_boss() {
    let (inset, corners) = (rect(4.0, 4.0, 16.0, 16.0), [[4.0, 4.0], [16.0, 4.0], [16.0, 16.0], [4.0, 16.0]]);
    // A square of 8 grown by a disc of radius 2, for a height of 4; then half of what a ball makes of that square.
    let rounded = (64.0 + 64.0 + 4.0 * PI) * 4.0 + (128.0 + 32.0 * PI + 16.0 * PI / 3.0);
    let blended = |part: Part, end: f64, side: f64| {
        part.fillet("Fillet1", 2.0, &[&corners.map(|[x, y]| [x, y, side])[..], &[[10.0, 10.0, end]]].concat())
    };
    let pocket = cube().cut("Cut1", On::XY(20.0), inset.clone(), 6.0);
    assert_part(&blended(pocket, 14.0, 17.0), [23, 48, 28], 8000.0 - rounded);
    let boss = cube().pad("Pad2", On::XY(20.0), inset, 6.0);
    assert_part(&blended(boss, 26.0, 23.0), [23, 48, 28], 8000.0 + rounded);
}

#[test]
fn a_closed_rim_gives_one_torus() {
    let part = Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 10.0), 10.0);
    let removed = spandrel(3.0) * 2.0 * PI * (10.0 - spandrel_centre(3.0));
    assert_part(&part.fillet("Fillet1", 3.0, &[[10.0, 0.0, 10.0]]), [4, 3, 0], 1000.0 * PI - removed);
}

#[test]
fn a_fillet_runs_on_along_tangent_edges_unless_told_not_to() {
    let part = cube().fillet("Fillet1", 5.0, &[[0.0, 0.0, 9.0]]).fillet("Fillet2", 2.0, &[[12.0, 0.0, 20.0]]);
    let before = 8000.0 - 20.0 * spandrel(5.0);
    let way = 30.0 + PI / 2.0 * (5.0 - spandrel_centre(2.0));
    assert_part(&part, [10, 22, 14], before - way * spandrel(2.0));

    let minimal = part.edit("Fillet2", |feature| {
        let FeatureKind::Fillet(fillet) = &mut feature.kind else { unreachable!() };
        fillet.propagation = Propagation::Minimal;
    });
    assert_part(&minimal, [9, 20, 13], before - 15.0 * spandrel(2.0));
}

#[test]
fn the_pieces_of_a_split_edge_give_faces_with_one_basic_name() {
    let slotted = cube().cut("Cut1", On::XY(20.0), rect(8.0, -1.0, 12.0, 21.0), 6.0);
    let part = slotted.fillet("Fillet1", 2.0, &[[4.0, 0.0, 20.0], [16.0, 0.0, 20.0]]);
    assert_part(&part, [12, 30, 20], 8000.0 - 480.0 - 16.0 * spandrel(2.0));
    let inset = 2.0 - 2f64.sqrt();
    let [left, right] = [4.0, 16.0].map(|x| part.pick(EntityKind::Face, [x, inset, 20.0 - inset]).entity);
    assert!(right.ends_with("FilletFeature:1,2:0;0"), "{right}");
    assert_eq!(left, right.replace(":1,2:", ":2,2:"));
}

#[test]
fn a_fillet_passes_a_hole_beside_its_edge() {
    let drilled = cube().cut("Cut1", On::XY(20.0), circle(10.0, 5.0, 2.0), 10.0);
    let model = drilled.fillet("Fillet1", 5.0, &[[3.0, 0.0, 20.0]]).built().model();
    assert_eq!(counts(&model), [9, 19, 12]);
}

#[test]
fn a_blend_that_does_not_fit_says_why_and_leaves_the_part_as_it_was() {
    let rod = Part::default().pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 4.0), 30.0);
    let flat = rod.cut("Cut1", On::XY(30.0), rect(0.0, -5.0, 5.0, 5.0), 30.0);
    for (part, reason) in [
        (cube().fillet("Fillet1", 25.0, &[[9.0, 0.0, 20.0]]), "wider than a face"),
        (flat.fillet("Fillet1", 3.0, &[[0.0, 4.0, 9.0]]), "curves too tightly"),
    ] {
        let message = last_message(&part);
        assert!(message.contains("was not built") && message.contains(reason), "{message}");
        let replay = part.replay();
        assert_eq!(replay.model().solid().volume(), replay.model_at(replay.steps().len() - 1).solid().volume());
    }
}

#[test]
fn a_chamfer_goes_round_a_gear_whose_corners_a_file_has_rounded() {
    let teeth = 120;
    let corner = |index: usize| {
        let (turn, radius) = [(0.0, 160.0), (0.25, 160.0), (0.5, 163.0), (0.75, 163.0)][index % 4];
        let angle = 2.0 * PI * ((index / 4) as f64 + turn) / teeth as f64;
        [angle.cos(), angle.sin()].map(|it| (it * radius * 1e6).round() / 1e6)
    };
    let outline = polygon(&(0..4 * teeth).map(corner).collect::<Vec<_>>());
    let gear = Part::default().pad("Pad1", On::XY(0.0), outline, 10.0).chamfer("Chamfer1", 0.3, &[[0.0, 0.0, 10.0]]);
    assert_eq!(counts(&gear.built().model()), [8 * teeth + 2, 20 * teeth, 12 * teeth]);
}

#[test]
fn a_chamfer_that_is_deeper_than_a_plate_runs_out_through_its_far_side() {
    let plate = || Part::block(30.0, 30.0, 1.5);
    let wedge = (2.0 + 0.5) / 2.0 * 1.5 * 30.0;
    assert_part(&plate().chamfer("Chamfer1", 2.0, &[[9.0, 0.0, 1.5]]), [6, 12, 8], 1350.0 - wedge);
    let drilled = plate().cut("Cut1", On::XY(1.5), circle(15.0, 15.0, 4.0), f64::INFINITY);
    let cone = PI * 1.5 / 3.0 * (6.0 * 6.0 + 6.0 * 4.5 + 4.5 * 4.5);
    assert_part(&drilled.chamfer("Chamfer1", 2.0, &[[19.0, 15.0, 1.5]]), [7, 14, 8], 1350.0 - cone);
}

#[test]
fn a_chamfer_that_is_deeper_than_a_boss_does_not_dig_into_what_it_stands_on() {
    let boss = cube().pad("Pad2", On::XY(20.0), rect(4.0, 4.0, 16.0, 16.0), 1.0);
    let before = 8000.0 + 144.0;
    assert_part(&boss.clone().chamfer("Chamfer1", 2.0, &[[9.0, 4.0, 21.0]]), [11, 24, 16], before - 1.5 * 12.0);
    assert_part(
        &boss.chamfer("Chamfer1", 2.0, &[[9.0, 9.0, 21.0]]),
        [11, 24, 16],
        8000.0 + (100.0 + 80.0 + 64.0) / 3.0,
    );
    let round = cube().pad("Pad2", On::XY(20.0), circle(10.0, 10.0, 6.0), 1.0);
    let cone = PI / 3.0 * (25.0 + 20.0 + 16.0);
    assert_part(&round.chamfer("Chamfer1", 2.0, &[[16.0, 10.0, 21.0]]), [8, 14, 8], 8000.0 + cone);
}
