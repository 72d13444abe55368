use std::f64::consts::PI;

use glam::{DVec2, DVec3};
use namesake_model::history::{Boolean, FeatureKind, Frame, Primitive, Support};
use namesake_model::naming::EntityKind;
use namesake_solid::Range;
use namesake_testing::Part;

fn cylinder(angle: f64, skew: [f64; 2]) -> Primitive {
    Primitive::Cylinder { radius: 2.0, height: 4.0, angle, skew }
}

fn cone(radii: [f64; 2], angle: f64) -> Primitive {
    Primitive::Cone { radii, height: 3.0, angle }
}

fn sphere(latitudes: [f64; 2], angle: f64) -> Primitive {
    Primitive::Sphere { radius: 2.0, latitudes, angle }
}

fn wedge(top: [[f64; 2]; 2]) -> Primitive {
    Primitive::Wedge { y: [1.0, 4.0], base: [DVec2::ZERO, DVec2::new(4.0, 2.0)], top: top.map(DVec2::from) }
}

/// Each with its faces, its volume, and the corners of its box in its own frame.
fn samples() -> Vec<(Primitive, usize, f64, [[f64; 3]; 2])> {
    let of_wedge = [[0.0, 1.0, 0.0], [4.0, 4.0, 2.0]];
    vec![
        (Primitive::Box { length: 2.0, width: 3.0, height: 4.0 }, 6, 24.0, [[0.0; 3], [2.0, 3.0, 4.0]]),
        (cylinder(360.0, [0.0; 2]), 3, 16.0 * PI, [[-2.0, -2.0, 0.0], [2.0, 2.0, 4.0]]),
        (cylinder(90.0, [0.0; 2]), 5, 4.0 * PI, [[0.0; 3], [2.0, 2.0, 4.0]]),
        (cylinder(180.0, [45.0, -45.0]), 4, 8.0 * PI, [[-2.0, -4.0, 0.0], [6.0, 2.0, 4.0]]),
        (cone([2.0, 1.0], 360.0), 3, 7.0 * PI, [[-2.0, -2.0, 0.0], [2.0, 2.0, 3.0]]),
        (cone([1.0, 2.0], 360.0), 3, 7.0 * PI, [[-2.0, -2.0, 0.0], [2.0, 2.0, 3.0]]),
        (cone([2.0, 0.0], 360.0), 2, 4.0 * PI, [[-2.0, -2.0, 0.0], [2.0, 2.0, 3.0]]),
        (cone([0.0, 2.0], 90.0), 4, PI, [[0.0; 3], [2.0, 2.0, 3.0]]),
        (sphere([-90.0, 90.0], 360.0), 1, 32.0 * PI / 3.0, [[-2.0; 3], [2.0; 3]]),
        (sphere([0.0, 90.0], 90.0), 4, 4.0 * PI / 3.0, [[0.0; 3], [2.0; 3]]),
        (sphere([-30.0, 30.0], 360.0), 3, 22.0 * PI / 3.0, [[-2.0, -2.0, -1.0], [2.0, 2.0, 1.0]]),
        (wedge([[1.0, 0.5], [3.0, 1.5]]), 6, 14.0, of_wedge),
        (wedge([[0.0, 0.0], [0.0, 2.0]]), 5, 12.0, of_wedge),
        (wedge([[1.0, 1.0], [3.0, 1.0]]), 5, 10.0, of_wedge),
        (wedge([[1.0, 1.0], [1.0, 1.0]]), 5, 8.0, of_wedge),
    ]
}

fn followed_by(mut part: Part, it: Primitive, boolean: Boolean, support: Option<&Support>, frame: &Frame) -> Part {
    part.0.features.extend(it.features("It", boolean, support, frame).unwrap());
    part
}

fn block() -> (Part, Support) {
    let block = Part::block(40.0, 40.0, 20.0);
    let selection = block.pick(EntityKind::Face, [20.0, 20.0, 20.0]);
    (block, Support { selection, frame: Frame::new(DVec3::Z * 20.0, DVec3::X, DVec3::Y) })
}

/// Around all the faces that the primitive has made.
fn range(part: &Part, frame: &Frame) -> Range {
    let (model, frame) = (part.built().model(), namesake_solid::Frame::new(frame.origin, frame.x, frame.y).unwrap());
    let own = model.solid().faces().filter(|&face| model.primary(face).feature() == "It");
    own.map(|face| model.solid().range(namesake_solid::Entity::Face(face), &frame)).fold(Range::EMPTY, Range::union)
}

#[test]
fn each_primitive_has_its_volume_and_its_place_in_any_frame_added_or_cut() {
    let (block, top) = block();
    let turned = [[DVec3::X, DVec3::Y], [DVec3::Y, DVec3::X], [DVec3::X, DVec3::NEG_Z], [DVec3::X, DVec3::Z]];
    let tilted = [DVec3::new(1.0, 2.0, 2.0), DVec3::new(2.0, 1.0, -2.0)];
    for (primitive, faces, volume, [min, max]) in samples() {
        for [x, y] in turned.into_iter().chain([tilted]) {
            for (boolean, height, sign) in [(Boolean::Protrusion, 30.0, 1.0), (Boolean::Cut, 10.0, -1.0)] {
                let frame = Frame::new(DVec3::new(20.0, 20.0, height), x, y);
                let part = followed_by(block.clone(), primitive, boolean, Some(&top), &frame);
                let (model, range) = (part.built().model(), range(&part, &frame));
                let change = sign * (model.solid().volume() - 32000.0);
                let what = format!("{primitive:?} as {boolean:?} along {x} and {y}");
                assert!((change / volume - 1.0).abs() < 1e-3, "{what} has the volume {change}");
                assert_eq!(model.solid().faces().len(), 6 + faces, "{what}");
                let miss = range.min.distance(min.into()).max(range.max.distance(max.into()));
                assert!(miss < 0.01, "{what} spans {range:?}");
            }
        }
    }
}

#[test]
fn a_primitive_that_can_be_drawn_on_its_support_follows_it() {
    let (block, top) = block();
    let [upright, lying] = [DVec3::Y, DVec3::Z].map(|y| Frame::new(DVec3::splat(20.0), DVec3::X, y));
    for (primitive, frame) in [
        (cylinder(90.0, [0.0; 2]), &upright),
        (cone([2.0, 1.0], 360.0), &upright),
        (sphere([-90.0, 90.0], 360.0), &upright),
        (wedge([[0.0, 0.0], [0.0, 2.0]]), &lying),
    ] {
        let part = followed_by(block.clone(), primitive, Boolean::Protrusion, Some(&top), frame);
        let raised = part.clone().edit("Pad1", |pad| {
            let FeatureKind::Extrude(it) = &mut pad.kind else { return };
            it.start.depth += 5.0;
        });
        let rise = range(&raised, &upright).max - range(&part, &upright).max;
        assert!(rise.distance(DVec3::Z * 5.0) < 1e-6, "{primitive:?} moved by {rise}");
    }
}

#[test]
fn a_primitive_needs_no_support_and_one_of_no_shape_is_refused() {
    let frame = Frame::new(DVec3::ONE, DVec3::Y, DVec3::Z);
    for (primitive, _, volume, _) in samples() {
        let model = followed_by(Part::default(), primitive, Boolean::Protrusion, None, &frame).built().model();
        assert!((model.solid().volume() / volume - 1.0).abs() < 1e-3, "{primitive:?}");
    }
    for (primitive, cause) in [
        (Primitive::Box { length: 1.0, width: -1.0, height: 1.0 }, "width"),
        (cylinder(0.0, [0.0; 2]), "angle"),
        (cylinder(360.0, [90.0, 0.0]), "lean"),
        (cone([0.0, 0.0], 360.0), "radius"),
        (sphere([30.0, 30.0], 360.0), "latitudes"),
        (wedge([[2.0, 0.0], [1.0, 2.0]]), "top"),
    ] {
        let refusal = primitive.features("It", Boolean::Cut, None, &frame).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
}
