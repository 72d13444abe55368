//! The features and options that the other programs' macros lack: each is written rightly, or else reported.

use glam::DVec2;
use namesake_formats::{Case, Format};
use namesake_model::history::*;
use namesake_model::naming::EntityKind::{Edge, Face};
use namesake_testing::{On, Part, circle, rect};

use super::scripts::{assert_same_shape, export, read};

const MACROS: [Format; 2] = [Format::CatScript, Format::SolidWorks];
const TOP: [f64; 3] = [2.0, 2.0, 10.0];
const FRONT: [f64; 3] = [20.0, 0.0, 5.0];
const FRONT_EDGE: [f64; 3] = [20.0, 0.0, 10.0];

fn block() -> Part {
    Part::block(40.0, 30.0, 10.0)
}

fn bossed() -> Part {
    block().pad("Boss", On::XY(10.0), circle(20.0, 15.0, 3.0), 5.0)
}

fn extruded(part: Part, change: impl FnOnce(&mut Extrude)) -> Part {
    part.set(|kind| {
        let FeatureKind::Extrude(it) = kind else { return };
        change(it);
    })
}

fn also(part: Part, target: &str) -> Part {
    part.set(|kind| {
        let FeatureKind::RectangularPattern(it) = kind else { return };
        it.targets.push(Selection::new(SelectionKind::Feature, target));
    })
}

/// Each part, what is said of it, and the part that a macro makes in its place.
fn losses() -> Vec<(Part, &'static str, Part)> {
    let edge = || block().pick(Edge, FRONT_EDGE);
    let chamfered = || block().chamfer("Chamfer1", 2.0, &[FRONT_EDGE]);
    let uneven = chamfered().set(|kind| {
        let FeatureKind::Chamfer(it) = kind else { return };
        it.slope = Some(Slope { second: Second::Angle(30.0), flip: false });
    });
    let along_edge = bossed().grid("Row", "Boss", (2, 8.0), (1, 0.0)).set(|kind| {
        let FeatureKind::RectangularPattern(it) = kind else { return };
        it.column_edge = Some(edge());
    });
    let turned =
        block().revolve("Turn", Boolean::Protrusion, On::XY(10.0), rect(5.0, 0.0, 9.0, 3.0), 360.0).set(|kind| {
            let FeatureKind::Revolve(it) = kind else { return };
            it.axis = Some(edge());
        });
    let (boolean, sections) = (Boolean::Protrusion, ["Low", "High"].map(Selection::object).into());
    let sketched = block().sketch("Low", On::XY(10.0), rect(5.0, 5.0, 15.0, 15.0));
    let sketched = sketched.sketch("High", On::XY(20.0), circle(10.0, 10.0, 3.0));
    let lofted = sketched.with("Loft1", FeatureKind::Loft(Loft { boolean, sections, ruled: false }));
    let piped = block().sketch("Ring", On::YZ(0.0), circle(0.0, 10.0, 2.0)).with(
        "Pipe",
        FeatureKind::Sweep(Sweep { boolean, profile: Selection::object("Ring"), guide: edge(), further_edges: vec![] }),
    );
    let of_face = Extrude::new(boolean, block().pick(Face, FRONT), Extent::depth(3.0));
    let oval = Shape::Ellipse(Ellipse { center: DVec2::splat(15.0), radii: DVec2::new(5.0, 3.0), angle: 0.0 });
    let pierced = Part::default().pad("Pad1", On::XY(0.0), [rect(0.0, 0.0, 40.0, 30.0), vec![oval]].concat(), 10.0);
    let pocket = block().cut("Cut1", On::XY(10.0), circle(20.0, 15.0, 3.0), 5.0);
    let last = Some(Stop { at: StopAt::Last, offset: -1.0 });
    vec![
        (block().shell("Shell1", [2.0, 0.0], &[TOP]), "Shell1 is left out", block()),
        (block().draft("Draft1", 5.0, &[FRONT]), "Draft1 is left out", block()),
        (block().offset("Offset1", 2.0, &[FRONT]), "Offset1 is left out", block()),
        (bossed().mirror("Mirror1", &["Boss"], Selection::object("XYPlane")), "Mirror1 is left out", bossed()),
        (extruded(pocket, |it| it.stop = last), "Cut1 is left out", block()),
        (extruded(bossed(), |it| it.taper[0] = 10.0), "Boss is written without its taper", bossed()),
        (extruded(bossed(), |it| it.slant.x = 0.5), "Boss is written without its slant", bossed()),
        (uneven, "Chamfer1 is written without its angle", chamfered()),
        (along_edge, "Row is left out", bossed()),
        (turned, "Turn is left out", block()),
        (lofted, "Loft1 is left out", block()),
        (piped, "Pipe is left out", block()),
        (block().with("Pad2", FeatureKind::Extrude(of_face)), "Pad2 is left out", block()),
        (pierced, "Pad1Sketch is written without Ellipse1", block()),
    ]
}

#[test]
fn what_a_macro_cannot_say_is_reported_and_the_rest_is_written() {
    for (part, said, rest) in losses() {
        part.built();
        for format in MACROS {
            let (text, warnings) = export(&part.0, format);
            assert!(warnings.iter().any(|it| it.message.contains(said)), "{said} is not among {warnings:?}");
            assert_same_shape(&read(&text).0.new, &rest.0);
        }
    }
}

#[test]
fn what_stands_on_a_loss_goes_with_it_and_later_features_keep_their_faces() {
    let rounded = |part: Part| {
        part.pad("Pin", On::XY(0.0), circle(30.0, 15.0, 3.0), -4.0).fillet("Fillet1", 1.0, &[[33.0, 15.0, -4.0]])
    };
    let lost =
        extruded(bossed(), |it| it.stop = Some(Stop { at: StopAt::Chosen(Selection::object("XYPlane")), offset: 0.0 }));
    let part = rounded(lost.shell("Shell1", [2.0, 0.0], &[TOP]).fillet("Inner", 1.0, &[[2.0, 2.0, 5.0]]));
    for format in MACROS {
        let (text, warnings) = export(&part.0, format);
        assert!(warnings.iter().any(|it| it.message.contains("Inner is left out")), "{warnings:?}");
        assert_same_shape(&read(&text).0.new, &rounded(block()).0);
    }
}

#[test]
fn a_pattern_is_written_without_its_blends() {
    let rounded = || bossed().fillet("Fillet1", 1.0, &[[23.0, 15.0, 15.0]]).grid("Row", "Boss", (2, 8.0), (1, 1.0));
    let (text, warnings) = export(&also(rounded(), "Fillet1").0, Format::CatScript);
    assert!(warnings.iter().any(|it| it.message.contains("Row is written without its copies of Fillet1")));
    assert_same_shape(&read(&text).0.new, &rounded().0);
}

#[test]
fn negative_numbers_and_through_holes_are_written_rightly() {
    let downward = extruded(block(), |it| it.start.depth = -10.0).fillet("Fillet1", 2.0, &[[20.0, 0.0, -10.0]]);
    let drilled = block().hole("Hole1", [9.0, 9.0, 10.0], HoleShape::Simple { radius: 2.0, depth: 0.0 }).set(|kind| {
        let FeatureKind::Hole(it) = kind else { return };
        it.through_all = true;
    });
    for (part, formats) in [
        (downward, &MACROS[..]),
        (drilled, &MACROS[..1]),
        (bossed().grid("Row", "Boss", (2, -8.0), (2, -7.0)), &MACROS[..1]),
        (bossed().ring("Ring", "Boss", 2, -20.0), &MACROS[..1]),
    ] {
        for &format in formats {
            let (text, warnings) = export(&part.0, format);
            assert!(warnings.is_empty(), "{warnings:?}");
            assert_same_shape(&read(&text).0.new, &part.0);
        }
    }
}

#[test]
fn every_new_feature_has_its_kind_in_step_its_meshes_and_its_names_in_other_systems() {
    let mut step = String::new();
    for (part, ..) in losses() {
        let (replay, case) = (part.built(), Case::unedited(part.0.clone()));
        let bytes = |format| crate::write(format, &case, &replay).unwrap().bytes;
        assert!(bytes(Format::Stl).len() > 84 && bytes(Format::Glb).starts_with(b"glTF"));
        step += std::str::from_utf8(&bytes(Format::Step)).unwrap();
        for entity in replay.model().solid().entities() {
            let names = crate::names_in_systems(&replay, replay.steps().len(), entity);
            assert!(names.len() >= 5 && names.iter().all(|(_, name)| !name.is_empty()), "{names:?}");
        }
    }
    for kind in ["shell", "draft", "face_offset", "mirror", "loft"] {
        assert!(step.contains(&format!(".{}.", kind.to_uppercase())) && crate::step::SCHEMA.contains(kind), "{kind}");
    }
    assert!(step.contains("('Shell1','Pad1,0,-1,0,0,0,ExtrudeFeature','0','0','0','0',.SHELL.)"));
}
