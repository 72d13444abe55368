use glam::{DVec3, Vec3};
use namesake_formats::{Case, Format};
use namesake_match::{Matched, Method};
use namesake_model::history::History;
use namesake_model::replay::Replay;
use namesake_solid::{Entity, FaceId};
use serde_json::Value;

use super::scripts::{assert_same_shape, export};
use super::{BLOCK, EVERY_COMMAND, history};

fn bytes(replay: &Replay, format: Format) -> Vec<u8> {
    crate::write(format, &Case::unedited(History::clone(replay.history())), replay).unwrap().bytes
}

fn vectors(bytes: &[u8]) -> Vec<DVec3> {
    let numbers: Vec<_> = bytes.as_chunks().0.iter().map(|&number| f32::from_le_bytes(number)).collect();
    numbers.as_chunks().0.iter().map(|&it| Vec3::from_array(it).as_dvec3()).collect()
}

#[test]
fn a_picking_point_stands_in_for_an_edges_order() {
    // A slot that stops short leaves the top in one piece, and its front edge in two.
    let mut ordered = history(&BLOCK.replace("<coordinates>35<", "<coordinates>20<").replace(":2,2:", ":0,0:"));
    ordered.features[4].selections_mut().for_each(|edge| edge.entity += "#2,2");
    let (text, warnings) = export(&ordered, Format::Xml);
    let back = history(&text);
    let edge = back.features[4].selections().next().unwrap();
    assert_eq!(edge.entity.matches('#').count(), 1);
    assert!(edge.point.distance(DVec3::new(7.5, 0.0, 10.0)) < 1e-6 && warnings[0].message.contains("picking point"));
    assert_same_shape(&back, &ordered);
}

#[test]
fn commands_that_cannot_be_built_stay_in_xml_and_are_named_when_left_out() {
    let all = history(EVERY_COMMAND);
    assert_eq!(history(&export(&all, Format::Xml).0), all);
    for format in [Format::CatScript, Format::SolidWorks] {
        let warnings = export(&all, format).1;
        for name in ["Loft1", "Shell1", "Draft1", "Offset1", "Brep1", "constraints of Sketch1"] {
            assert!(warnings.iter().any(|it| it.message.contains(name) && it.message.contains("left out")), "{name}");
        }
    }
}

#[test]
fn an_edited_part_leaves_with_the_names_that_it_has_now() {
    // The slot no longer splits the top, so the fillet's edge has another name.
    let case = Case::new(history(BLOCK), history(&BLOCK.replace("<coordinates>35<", "<coordinates>20<")));
    let new = Matched::new(&Replay::new(case.old.clone()), case.new.clone(), &Method::default()).new;
    let output = crate::write(Format::Xml, &case, &new).unwrap();
    assert!(output.warnings[0].message.contains("only the part after the edit"));
    let alone = Replay::new(history(std::str::from_utf8(&output.bytes).unwrap()));
    assert!(alone.steps().iter().all(|step| step.message.is_empty()));
    assert_eq!(alone.steps()[4].entities(0), new.steps()[4].entities(0));
}

#[test]
fn the_stl_is_closed_and_holds_the_volume() {
    let replay = Replay::new(history(BLOCK));
    let stl = bytes(&replay, Format::Stl);
    let facets: Vec<_> = stl[84..].chunks(50).map(|facet| vectors(&facet[12..48])).collect();
    assert_eq!(stl[80..84], (facets.len() as u32).to_le_bytes());
    let volume: f64 = facets.iter().map(|it| it[0].dot(it[1].cross(it[2])) / 6.0).sum();
    assert!((volume / replay.model().solid().volume() - 1.0).abs() < 1e-3);
    let sides: Vec<_> = facets.iter().flat_map(|it| [(it[0], it[1]), (it[1], it[2]), (it[2], it[0])]).collect();
    assert!(sides.iter().all(|&(from, to)| sides.contains(&(to, from))));
}

#[test]
fn each_face_is_a_named_node_of_the_gltf() {
    let replay = Replay::new(history(BLOCK));
    let (model, glb) = (replay.model(), bytes(&replay, Format::Glb));
    let length = u32::from_le_bytes(glb[12..16].try_into().unwrap()) as usize;
    let (json, buffer): (Value, _) = (serde_json::from_slice(&glb[20..20 + length]).unwrap(), &glb[28 + length..]);
    for face in model.solid().faces() {
        let node = &json["nodes"][face.0 as usize];
        assert_eq!(node["name"], model.face_name(face).to_string());
        let index = |value: &Value| value.as_u64().unwrap() as usize;
        let positions = &json["meshes"][index(&node["mesh"])]["primitives"][0]["attributes"]["POSITION"];
        let accessor = &json["accessors"][index(positions)];
        let points = vectors(&buffer[index(&accessor["byteOffset"])..][..12 * index(&accessor["count"])]);
        assert!(points.len() > 2 && points.iter().all(|&it| model.solid().distance(Entity::Face(face), it) < 1e-4));
    }
}

#[test]
fn an_entity_has_a_name_in_every_system() {
    let names = crate::names_in_systems(&Replay::new(history(BLOCK)), 4, Entity::Face(FaceId(0)));
    let expected = [
        ("Neutral", "Pad1,0,-1,0,0,0,ExtrudeFeature:0,0:0;0"),
        ("CATIA", "Face:(Brp:(Pad.1;1);None:();Cf11:())"),
        ("SolidWorks", "SelectByID2(\"\", \"FACE\", 0.0"),
        ("Point-oriented", ""),
        ("STEP", "#1=BASIC_NAME('Pad1','0','-1','0','0','0',.EXTRUDE.);"),
    ];
    assert_eq!(names.len(), expected.len());
    names.iter().zip(expected).for_each(|(got, want)| assert!(got.0 == want.0 && got.1.starts_with(want.1), "{got:?}"));
}
