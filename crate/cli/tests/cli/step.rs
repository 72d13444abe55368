//! The schema and the files are read by `espr` and `ruststep`, which share no code with ours.

use std::collections::BTreeMap;

use espr::ast::SyntaxTree;
use ruststep::ast::{EntityInstance, Name, Parameter, Record};

use super::{BLOCK, Folder};

/// The standard text of a name, put together again from the parsed instances.
fn spell(records: &BTreeMap<u64, &Record>, parameter: &Parameter) -> String {
    let all = |list: &[Parameter]| list.iter().map(|it| spell(records, it)).collect::<Vec<_>>();
    let record = match parameter {
        Parameter::Ref(Name::Entity(id)) => records[id],
        Parameter::String(text) | Parameter::Enumeration(text) => return text.clone(),
        Parameter::Integer(number) => return number.to_string(),
        Parameter::List(list) => return all(list).join("#"),
        other => panic!("{other:?}"),
    };
    let Parameter::List(fields) = &record.parameter else { panic!() };
    let fields = all(fields);
    match record.name.as_str() {
        "BASIC_NAME" => fields.join(",").replace("EXTRUDE", "ExtrudeFeature").replace("ROUND", "FilletFeature"),
        "OBJECT_SPACE_INFORMATION" => fields.join(","),
        "SECONDARY_NAME" if fields[1].is_empty() => "0;0".into(),
        "SECONDARY_NAME" => fields.join(";").replace('#', ";"),
        "FACE_NAME" => fields.join(":"),
        _ => fields.join("#").trim_end_matches("#0,0").into(),
    }
}

#[test]
fn another_parser_finds_every_name_in_a_file_that_fits_the_schema() {
    let folder = Folder::with(&[]);
    let tree = SyntaxTree::parse(&folder.pipe(BLOCK, "convert - - --to express").exits(0).out).unwrap();
    espr::ir::IR::from_syntax_tree(&tree).unwrap();
    let entities = tree.schemas[0].entities.iter();
    let attributes: BTreeMap<_, _> = entities.map(|it| (it.name.to_uppercase(), it.attributes.len())).collect();

    // The second pad lengthens the block, and so merges with four of its faces.
    let pad = BLOCK.lines().find(|line| line.contains("name>Pad1<")).unwrap();
    let merged = BLOCK.replace("</MACRO", &(pad.replace("Pad1", "Pad2").replace("<flip>0", "<flip>1") + "</MACRO"));
    let text = folder.pipe(&merged, "convert - - --to step").exits(0).out;
    // Part 21 allows an empty list, but ruststep does not, so it is shown a list of one empty text.
    let file = ruststep::parser::parse(&text.replace(",())", ",(''))")).unwrap();
    let simple = file.data[0].entities.iter().map(|instance| match instance {
        EntityInstance::Simple { id, record } => (*id, record),
        other => panic!("{other:?}"),
    });
    let records: BTreeMap<_, _> = simple.collect();
    for record in records.values() {
        assert!(matches!(&record.parameter, Parameter::List(list) if list.len() == attributes[&record.name]));
    }
    let named = records.iter().filter(|(_, it)| ["FACE_NAME", "EDGE_NAME", "VERTEX_NAME"].contains(&it.name.as_str()));
    let found: Vec<_> = named.map(|(id, _)| spell(&records, &Parameter::Ref(Name::Entity(*id)))).collect();
    let model = folder.pipe(&merged, "replay - --json").json();
    let entities = ["faces", "edges", "vertices"].iter().flat_map(|kind| model[kind].as_array().unwrap());
    assert_eq!(found, entities.map(|it| it["name"].as_str().unwrap()).collect::<Vec<_>>());
    assert!(found.iter().any(|name| name.contains(":1;Pad2")));
}
