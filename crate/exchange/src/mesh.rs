//! The part's triangles as STL and as glTF 2.0.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use glam::{DVec3, Vec3};
use namesake_model::replay::Model;
use namesake_solid::Range;
use serde_json::{Value, json};

fn bytes(vector: DVec3) -> impl Iterator<Item = u8> {
    vector.as_vec3().to_array().into_iter().flat_map(f32::to_le_bytes)
}

/// Binary STL, in millimetres.
pub(super) fn stl(model: &Model) -> Vec<u8> {
    let (solid, mut facets) = (model.solid(), Vec::new());
    for mesh in solid.faces().map(|face| solid.face_mesh(face)) {
        for [a, b, c] in mesh.triangles.iter().map(|triangle| triangle.map(|at| mesh.points[at as usize])) {
            facets.extend([(b - a).cross(c - a).normalize_or_zero(), a, b, c].into_iter().flat_map(bytes));
            facets.extend([0, 0]);
        }
    }
    let count = (facets.len() / 50) as u32;
    [format!("{:80}", "Namesake, in millimetres").as_bytes(), &count.to_le_bytes(), &facets].concat()
}

/// Each face is a node and a mesh that bear its name. The root node turns millimetres with Z up into glTF's metres
/// with Y up, so the points keep the part's own coordinates.
pub(super) fn gltf(model: &Model, binary: bool) -> Vec<u8> {
    const FLOAT: u32 = 5126;
    const UNSIGNED_INT: u32 = 5125;
    const VERTEX_BUFFER: u32 = 34962;
    const INDEX_BUFFER: u32 = 34963;

    let solid = model.solid();
    let (mut vectors, mut indices) = (Vec::new(), Vec::new());
    let (mut nodes, mut meshes, mut accessors) = (Vec::new(), Vec::new(), Vec::new());
    for face in solid.faces() {
        let (mesh, name, first) = (solid.face_mesh(face), model.face_name(face).to_string(), accessors.len());
        if mesh.triangles.is_empty() {
            continue;
        }
        for list in [&mesh.points, &mesh.normals] {
            let Range { min, max } = Range::of(list.iter().copied());
            let [min, max] = [min, max].map(|corner| Vec3::to_array(&corner.as_vec3()));
            accessors.push(json!({
                "bufferView": 0, "byteOffset": vectors.len(), "componentType": FLOAT, "type": "VEC3",
                "count": list.len(), "min": min, "max": max,
            }));
            vectors.extend(list.iter().copied().flat_map(bytes));
        }
        accessors.push(json!({
            "bufferView": 1, "byteOffset": indices.len(), "componentType": UNSIGNED_INT, "type": "SCALAR",
            "count": 3 * mesh.triangles.len(),
        }));
        indices.extend(mesh.triangles.as_flattened().iter().flat_map(|index| index.to_le_bytes()));
        nodes.push(json!({ "name": name, "mesh": meshes.len() }));
        let primitive =
            json!({ "attributes": { "POSITION": first, "NORMAL": first + 1 }, "indices": first + 2, "material": 0 });
        meshes.push(json!({ "name": name, "primitives": [primitive] }));
    }

    let mut root = json!({ "asset": { "version": "2.0", "generator": "Namesake" } });
    let buffer = [vectors.as_slice(), &indices].concat();
    // glTF allows no empty list, so an empty part is a file with nothing in it.
    if !nodes.is_empty() {
        let (faces, half) = (nodes.len(), std::f64::consts::FRAC_1_SQRT_2);
        nodes.push(json!({
            "name": "PartBody", "children": Vec::from_iter(0..faces),
            "rotation": [-half, 0.0, 0.0, half], "scale": [0.001, 0.001, 0.001],
        }));
        root = json!({
            "asset": root["asset"], "scene": 0, "scenes": [{ "nodes": [faces] }],
            "materials": [{ "pbrMetallicRoughness": { "baseColorFactor": [0.7, 0.7, 0.75, 1], "metallicFactor": 0 } }],
            "buffers": [{ "byteLength": buffer.len() }],
            "bufferViews": [
                { "buffer": 0, "byteLength": vectors.len(), "byteStride": 12, "target": VERTEX_BUFFER },
                { "buffer": 0, "byteOffset": vectors.len(), "byteLength": indices.len(), "target": INDEX_BUFFER },
            ],
        });
        for (key, list) in [("nodes", nodes), ("meshes", meshes), ("accessors", accessors)] {
            root[key] = Value::Array(list);
        }
        if !binary {
            root["buffers"][0]["uri"] =
                format!("data:application/octet-stream;base64,{}", STANDARD.encode(&buffer)).into();
        }
    }
    if binary { glb(root.to_string().into(), &buffer) } else { format!("{root}\n").into() }
}

fn glb(mut json: Vec<u8>, buffer: &[u8]) -> Vec<u8> {
    json.resize(json.len().next_multiple_of(4), b' ');
    let chunk = |kind: &[u8], data: &[u8]| [&(data.len() as u32).to_le_bytes(), kind, data].concat();
    let chunks = [chunk(b"JSON", &json), if buffer.is_empty() { Vec::new() } else { chunk(b"BIN\0", buffer) }].concat();
    [b"glTF".as_slice(), &2_u32.to_le_bytes(), &(12 + chunks.len() as u32).to_le_bytes(), &chunks].concat()
}
