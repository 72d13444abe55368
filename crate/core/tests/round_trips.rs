//! Every reference model with all the features and blends, through each macro format and back.
#![cfg(feature = "exchange")]

use std::fs;

use namesake::{Case, Format, Model};

fn cases() -> Vec<(String, Case)> {
    let files =
        ["features", "blends"].iter().flat_map(|it| fs::read_dir(format!("../../tests/reference/{it}")).unwrap());
    let paths = files.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|it| it == "xml"));
    let cases: Vec<_> = paths.map(|path| (path.display().to_string(), read(&fs::read(path).unwrap()))).collect();
    assert!(cases.len() >= 47);
    cases
}

fn read(bytes: &[u8]) -> Case {
    namesake::read(bytes).unwrap().case().unwrap()
}

fn through(case: &Case, formats: &[Format]) -> Model {
    formats.iter().fold(case.clone(), |case, &format| read(&case.write(format).unwrap().bytes)).replay().unwrap()
}

/// The kind, size and place of each entity.
fn geometry(model: &Model) -> Vec<[f64; 5]> {
    let row = |kind, size, [x, y, z]: [f64; 3]| [kind, size, x, y, z];
    let faces = model.faces.iter().map(|it| row(2.0, it.area.sqrt(), it.centroid));
    let edges = model.edges.iter().map(|it| row(1.0, it.length, it.centroid));
    faces.chain(edges).chain(model.vertices.iter().map(|it| row(0.0, 0.0, it.point))).collect()
}

fn assert_same_geometry(name: &str, got: &Model, wanted: &Model) {
    assert!(got.is_complete() && wanted.is_complete(), "{name}");
    let (got, wanted) = (geometry(got), geometry(wanted));
    assert_eq!(got.len(), wanted.len(), "{name}");
    for entity in wanted {
        let is_it = |other: &[f64; 5]| other.iter().zip(entity).all(|(a, b)| (a - b).abs() < 0.01);
        assert!(got.iter().any(is_it), "{name}: {entity:?}");
    }
}

#[test]
fn xml_keeps_the_names() {
    for (name, case) in cases() {
        assert_eq!(through(&case, &[Format::Xml]), case.replay().unwrap(), "{name}");
    }
}

#[test]
fn catscript_keeps_the_faces_edges_and_vertices() {
    for (name, case) in cases() {
        assert_same_geometry(&name, &through(&case, &[Format::CatScript, Format::Xml]), &case.replay().unwrap());
    }
}

#[test]
fn solidworks_keeps_them_too_or_names_what_it_leaves_out() {
    for (name, case) in cases() {
        let xml = String::from_utf8(case.write(Format::Xml).unwrap().bytes).unwrap();
        let beyond_subset = ["_Sweep>", "_Hole_", "_Pattern_"].iter().any(|command| xml.contains(command));
        let warnings = case.write(Format::SolidWorks).unwrap().warnings;
        assert_eq!(warnings.iter().any(|it| it.message.contains("left out")), beyond_subset, "{name}");
        if !beyond_subset {
            let wanted = case.replay().unwrap();
            assert_same_geometry(&name, &through(&case, &[Format::SolidWorks, Format::Xml]), &wanted);
            assert_same_geometry(&name, &through(&case, &[Format::CatScript, Format::SolidWorks]), &wanted);
        }
    }
}
