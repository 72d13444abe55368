//! The replay against OpenCascade's results for the same macros. See `tests/reference/README.md` in the workspace.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use glam::DVec3;
use serde::Deserialize;

#[derive(Deserialize)]
struct Part {
    volume: f64,
    faces: Vec<Entity>,
    edges: Vec<Entity>,
    vertices: Vec<Entity>,
}

#[derive(Debug, Deserialize)]
struct Entity {
    name: String,
    #[serde(default, alias = "area", alias = "length")]
    size: f64,
    #[serde(alias = "point")]
    centroid: DVec3,
}

/// Splits at a mark, except inside the braces of a pattern's instance.
fn split(text: &str, mark: char) -> Vec<&str> {
    let mut depth = 0;
    let is_mark = |it: char| {
        depth += i32::from(it == '{') - i32::from(it == '}');
        depth == 0 && it == mark
    };
    text.split(is_mark).collect()
}

/// A name with its faces and their secondary names sorted, since their order carries no meaning.
fn sorted(name: &str) -> Vec<Vec<&str>> {
    let mut faces: Vec<Vec<&str>> = name.split('#').map(|face| split(face, ':')).collect();
    for face in &mut faces {
        if let [_, _, secondary] = face[..] {
            face.splice(2.., split(secondary, ';'));
            face[2..].sort_unstable();
        }
    }
    faces.sort_unstable();
    faces
}

fn compare(ours: &[Entity], theirs: &[Entity]) -> Result<(), String> {
    let by_name: BTreeMap<_, _> = ours.iter().map(|entity| (sorted(&entity.name), entity)).collect();
    if (ours.len(), by_name.len()) != (theirs.len(), theirs.len()) {
        return Err(format!("{} entities with {} names, expected {}", ours.len(), by_name.len(), theirs.len()));
    }
    theirs.iter().try_for_each(|expected| match by_name.get(&sorted(&expected.name)) {
        Some(found)
            if found.centroid.distance(expected.centroid) <= 0.1
                && (found.size - expected.size).abs() <= 0.02 * expected.size + 0.05 =>
        {
            Ok(())
        }
        found => Err(format!("expected {expected:?}, found {found:?}")),
    })
}

fn check(path: &Path) -> Result<(), String> {
    let model = namesake::read(fs::read(path).unwrap()).unwrap().case().unwrap().replay().unwrap();
    let ours: Part = serde_json::from_value(serde_json::to_value(&model).unwrap()).unwrap();
    let theirs: Part = serde_json::from_slice(&fs::read(path.with_extension("json")).unwrap()).unwrap();
    if (ours.volume / theirs.volume - 1.0).abs() > 0.003 {
        return Err(format!("volume {}, expected {}", ours.volume, theirs.volume));
    }
    compare(&ours.faces, &theirs.faces)?;
    compare(&ours.edges, &theirs.edges)?;
    compare(&ours.vertices, &theirs.vertices)
}

#[test]
fn every_model_has_the_faces_edges_and_vertices_that_opencascade_finds() {
    let list = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/reference");
    let files = list(&root).filter(|path| path.is_dir()).flat_map(|folder| list(&folder));
    let macros: Vec<_> = files.filter(|path| path.extension().is_some_and(|it| it == "xml")).collect();
    assert!(!macros.is_empty());
    let faults: Vec<String> =
        macros.iter().filter_map(|path| Some(format!("{}: {}", path.display(), check(path).err()?))).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
