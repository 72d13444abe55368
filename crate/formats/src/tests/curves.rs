//! The curves that TransCAD does not have.

use glam::DVec2;
use namesake_model::history::*;
use namesake_model::replay::Replay;

use super::limits::assert_limit;
use super::{BLOCK, case, refusal};
use crate::{Warnings, link, xml};

fn pole(x: f64, y: f64) -> String {
    format!("<pole><coordinates>{x}</coordinates><coordinates>{y}</coordinates><coordinates>0</coordinates></pole>")
}

/// The block, with a spline of three poles in its first sketch.
fn with_spline(degree: &str, knots: &str, weights: &str) -> String {
    let spline = format!(
        "<NAMESAKE_Spline><result_object_name>Spline1</result_object_name><degree>{degree}</degree><periodic>0</periodic>\
         <knots>{knots}</knots><weights>{weights}</weights>{}</NAMESAKE_Spline><SKETCH_Close>",
        [pole(0.0, 0.0), pole(4.0, 7.0), pole(9.0, 0.0)].concat()
    );
    BLOCK.replacen("<SKETCH_Close>", &spline, 1)
}

fn curves(history: &mut History) -> &mut Vec<Curve> {
    let sketch = history.features.iter_mut().find_map(|feature| match &mut feature.kind {
        FeatureKind::Sketch(sketch) => Some(sketch),
        _ => None,
    });
    &mut sketch.unwrap().curves
}

#[test]
fn they_survive_xml_and_links_and_transcad_is_warned_of() {
    let mut sent = case(with_spline("2", "0 0 0\n 0.1 0.1 0.1", "1 0.7071067811865476 1"));
    let ellipse = Ellipse { center: DVec2::new(1.0, 2.0), radii: DVec2::new(3.0, 4.5), angle: -20.0 };
    curves(&mut sent.new).extend([
        Curve::new("Ellipse1", Shape::Ellipse(ellipse)),
        Curve::new("Ellipse2", Shape::EllipticArc { ellipse, start: ellipse.at(1.0), end: ellipse.at(2.0) }),
        Curve::new("Spline2", Shape::Spline(Spline::uniform(3, vec![DVec2::ZERO, DVec2::X, DVec2::Y], true))),
        Curve::new("Point1", Shape::Point(DVec2::ONE)),
    ]);
    assert_eq!(case(xml::write(&sent.new)).new, sent.new);
    assert_eq!(link::read(&link::write(&sent)).unwrap().new, sent.new);
    let mut warnings = Warnings::default();
    xml::transcad::conformed(&Replay::new(sent.new), &mut warnings);
    assert_eq!(format!("{warnings:?}").matches("a kind of curve that TransCAD has no command for").count(), 5);
}

#[test]
fn knots_and_weights_may_be_left_empty() {
    assert_eq!(case(with_spline("2", "", "")).new, case(with_spline("2", "0 0 0 1 1 1", "1 1 1")).new);
}

#[test]
fn numbers_that_make_no_spline_are_refused() {
    for (text, why) in [
        (with_spline("0", "", ""), "a degree from 1 to 25"),
        (with_spline("2000000000", "", ""), "a degree from 1 to 25"),
        (with_spline("3", "", ""), "too few poles"),
        (with_spline("2", "0 1", ""), "as many knots as"),
        (with_spline("2", "0 0 1 0 1 1", ""), "knots that rise"),
        (with_spline("1", "0 0 0 1 1", ""), "falls apart"),
        (with_spline("2", "", "1 0 1"), "a weight above 0"),
        (with_spline("2", "", "1e-300 1e300 1"), "too far apart"),
    ] {
        let message = refusal(text).message;
        assert!(message.starts_with("Spline1") && message.contains(why), "{message}");
    }
    assert_limit(
        with_spline("2", "", "").replace(&pole(4.0, 7.0), &pole(4.0, 7.0).repeat(20_000)),
        "20000 sketch curves",
    );
}
