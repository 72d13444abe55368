//! Calls the playground as the worker does, in a real browser. Run by `wasm-pack test`.
#![cfg(all(target_arch = "wasm32", feature = "playground", feature = "exchange"))]

use js_sys::{Array, Error, Float32Array, Function, JSON, Reflect, Uint32Array};
use namesake_wasm::playground::Playground;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

const BLOCK: &str = include_str!("block.xml");

fn get(value: &JsValue, path: &str) -> JsValue {
    path.split('.').fold(value.clone(), |value, key| Reflect::get(&value, &key.into()).expect(path))
}

fn playground() -> Playground {
    Playground::new(Function::new_no_args(""))
}

fn query() -> JsValue {
    JSON::parse(r#"{ "overlays": [], "held": [], "lineage": false, "reverse": false }"#).unwrap()
}

fn block(playground: &Playground) -> JsValue {
    get(&playground.open_file("block.xml", BLOCK.as_bytes()).unwrap(), "0.document")
}

#[wasm_bindgen_test]
fn an_edit_gives_rows_and_a_mesh_in_typed_arrays() {
    let mut playground = playground();
    let (document, edit) = (block(&playground), r#"{ "set": { "parameter": "Pad1/depth", "value": 5 } }"#);
    let scene = playground.edit(document.clone(), JSON::parse(edit).unwrap(), query()).unwrap();
    assert_eq!(get(&scene, "document.old"), get(&document, "old"));
    assert!(get(&scene, "document.new").as_string().unwrap().contains("<start_depth>5<"));
    assert!((get(&scene, "new.model.volume").as_f64().unwrap() - 16_000.0).abs() < 0.1);
    let statuses: Vec<_> = Array::from(&get(&scene, "table.rows")).iter().map(|row| get(&row, "status")).collect();
    assert_eq!(statuses, vec![JsValue::from("same"); 6 + 12 + 8]);
    assert_eq!(get(&scene, "new.model.triangles").dyn_into::<Uint32Array>().unwrap().length(), 12 * 3);
    assert_eq!(get(&scene, "new.model.points").dyn_into::<Float32Array>().unwrap().length(), 6 * 4 * 7);
}

#[wasm_bindgen_test]
fn a_link_gives_the_case_back() {
    let mut playground = playground();
    let document = block(&playground);
    let link = playground.link(document.clone(), JSON::parse(r#"{ "step": 1 }"#).unwrap()).unwrap();
    let opened = playground.open_link(&link.as_string().unwrap()).unwrap();
    assert_eq!(get(&opened, "view.step"), 1);
    let volume = get(&playground.show(get(&opened, "document"), query()).unwrap(), "old.model.volume");
    assert!((volume.as_f64().unwrap() - 64_000.0).abs() < 0.1);
}

#[wasm_bindgen_test]
fn bad_input_is_thrown_as_a_problem_and_never_as_an_error() {
    let mut playground = playground();
    let malformed = playground.open_file("bad.xml", b"<MACRO_PARAMETRICS>\n<a></b>").unwrap_err();
    assert_eq!(get(&malformed, "line"), 2);
    for problem in [
        malformed,
        playground.show(JsValue::NULL, query()).unwrap_err(),
        playground.open_link("case/1/9/x").unwrap_err(),
    ] {
        assert!(get(&problem, "message").is_string() && !problem.is_instance_of::<Error>());
    }
}
