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

/// Sizes are held to a share of the expected one, and places to millimetres.
fn compare(ours: &[Entity], theirs: &[Entity], size_limit: f64, place_limit: f64) -> Result<(), String> {
    let by_name: BTreeMap<_, _> = ours.iter().map(|entity| (sorted(&entity.name), entity)).collect();
    if (ours.len(), by_name.len()) != (theirs.len(), theirs.len()) {
        return Err(format!("{} entities with {} names, expected {}", ours.len(), by_name.len(), theirs.len()));
    }
    theirs.iter().try_for_each(|expected| match by_name.get(&sorted(&expected.name)) {
        Some(found)
            if found.centroid.distance(expected.centroid) <= place_limit
                && (found.size - expected.size).abs() <= size_limit * expected.size =>
        {
            Ok(())
        }
        found => Err(format!("expected {expected:?}, found {found:?}")),
    })
}

/// The usual limits, but for those that the model's folder has of its own.
fn limits_of(path: &Path) -> BTreeMap<String, f64> {
    let folder = path.parent().unwrap();
    let text = fs::read(folder.with_file_name("limits.json")).unwrap();
    let mut all: BTreeMap<String, BTreeMap<String, f64>> = serde_json::from_slice(&text).unwrap();
    let mut limits = all.remove("usual").unwrap();
    limits.extend(all.remove(folder.file_name().unwrap().to_str().unwrap()).unwrap_or_default());
    limits
}

fn check(path: &Path) -> Result<(), String> {
    let model = namesake::read(fs::read(path).unwrap()).unwrap().case().unwrap().replay().unwrap();
    let ours: Part = serde_json::from_value(serde_json::to_value(&model).unwrap()).unwrap();
    let theirs: Part = serde_json::from_slice(&fs::read(path.with_extension("json")).unwrap()).unwrap();
    let limits = limits_of(path);
    if (ours.volume / theirs.volume - 1.0).abs() > limits["volume"] {
        return Err(format!("volume {}, expected {}", ours.volume, theirs.volume));
    }
    compare(&ours.faces, &theirs.faces, limits["area"], limits["face_centroid"])?;
    compare(&ours.edges, &theirs.edges, limits["length"], limits["edge_centroid"])?;
    compare(&ours.vertices, &theirs.vertices, 0.0, limits["vertex"])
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
