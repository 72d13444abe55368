//! Details that are very small beside the part, and lines that are very short.

use std::f64::consts::PI;

use namesake_model::history::Boolean;
use namesake_solid::Entity;
use namesake_testing::{On, Part, arc, line, rect};

use super::{assert_part, last_message, names};

#[test]
fn a_line_of_no_length_is_left_out_and_the_others_keep_their_names() {
    let mut curves = rect(0.0, 0.0, 20.0, 10.0);
    curves.insert(2, line([20.0, 10.0], [20.0, 10.0]));
    curves.push(line([5.0, 5.0], [5.0, 5.0]));
    let part = Part::default().pad("Pad1", On::XY(0.0), curves, 5.0);
    assert_part(&part, [6, 12, 8], 1000.0);
    let names = names(&part.replay()).concat();
    assert!(names.contains("Line5") && !names.contains("Line3"));

    let dot = Part::default().pad("Pad1", On::XY(0.0), vec![line([1.0, 1.0], [1.0, 1.0])], 5.0);
    assert!(last_message(&dot).contains("Line1 of Pad1Sketch has no size"));
}

/// The area of the face that the sketch's first line sweeps.
fn area_of_first_line(part: &Part) -> f64 {
    let model = part.built().model();
    let mut faces = model.solid().faces().map(Entity::Face);
    model.solid().measure(faces.find(|&face| model.name(face).to_string().contains(",Line1,")).unwrap()).size
}

#[test]
fn a_short_line_that_is_nearly_tangent_to_an_arc_sweeps_a_narrow_face() {
    for lean in [-5e-6, 5e-6] {
        let tip = [100.0 + lean, -0.01];
        let curves = vec![
            line(tip, [100.0, 0.0]),
            arc([0.0, 0.0], [100.0, 0.0], [0.0, 100.0]),
            line([0.0, 100.0], [0.0, -0.01]),
            line([0.0, -0.01], tip),
        ];
        let padded = area_of_first_line(&Part::default().pad("Pad1", On::XY(0.0), curves.clone(), 40.0));
        assert!((padded / 0.4 - 1.0).abs() < 1e-3, "{padded}");
        let turned =
            area_of_first_line(&Part::default().revolve("Turn1", Boolean::Protrusion, On::XY(0.0), curves, 360.0));
        assert!((turned / (2.0 * PI) - 1.0).abs() < 1e-2, "{turned}");
    }
}

#[test]
fn blends_of_a_micron_are_built_and_outlast_later_features() {
    let block = || Part::block(120.0, 100.0, 60.0);
    let rounded = block().fillet("Fillet1", 0.001, &[[50.0, 50.0, 60.0]]);
    assert_part(&rounded, [10, 20, 12], 720_000.0);
    assert_part(&rounded.cut("Cut1", On::XY(60.0), rect(10.0, 10.0, 20.0, 20.0), 10.0), [15, 32, 20], 719_000.0);
    assert_part(&block().chamfer("Chamfer1", 0.001, &[[0.0, 0.0, 30.0]]), [7, 15, 10], 720_000.0);
    assert!(last_message(&block().fillet("Fillet1", 1e-5, &[[0.0, 0.0, 30.0]])).contains("too small"));
}

#[test]
fn a_pocket_breaks_through_a_pad_whose_side_nearly_lay_on_another() {
    for miss in 1..=12 {
        let part = Part::block(40.0, 30.0, 5.0)
            .pad("Pad2", On::XY(5.0), rect(f64::from(miss) * 1e-6, 5.0, 20.0, 25.0), 5.0)
            .cut("Cut1", On::XY(10.0), rect(5.0, 10.0, 15.0, 20.0), 2.0);
        assert_eq!(super::counts(&part.built().model()), [15, 36, 24], "at a miss of {miss}");
    }
}
