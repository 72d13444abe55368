//! The class that the page's worker runs. `web/src/messages.ts` gives the types of its methods.

use js_sys::{Float32Array, Function, Reflect, Uint32Array};
use namesake::playground::{self as core, Pane, Problem, Query, Scene};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

/// What is thrown is a `Problem`, never an `Error`: the worker takes an `Error` for a crash.
type Answer = Result<JsValue, JsValue>;

fn to_js(value: &impl Serialize) -> Answer {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible().serialize_bytes_as_arrays(false);
    Ok(value.serialize(&serializer)?)
}

fn thrown(problem: Problem) -> JsValue {
    to_js(&problem).unwrap_or_else(|error| error)
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    serde_wasm_bindgen::from_value(value).map_err(|error| thrown(error.to_string().into()))
}

fn answer(result: Result<impl Serialize, Problem>) -> Answer {
    to_js(&result.map_err(thrown)?)
}

/// Puts a pane's mesh on its model as typed arrays, which the worker can transfer.
fn attach_mesh(scene: &JsValue, side: &str, pane: &Pane) -> Result<(), JsValue> {
    let Some(mesh) = pane.model.as_ref().map(|model| &model.mesh) else { return Ok(()) };
    let model = Reflect::get(&Reflect::get(scene, &side.into())?, &"model".into())?;
    Reflect::set(&model, &"points".into(), &Float32Array::from(&mesh.points[..]))?;
    Reflect::set(&model, &"triangles".into(), &Uint32Array::from(&mesh.triangles[..]))?;
    Reflect::set(&model, &"strokes".into(), &Float32Array::from(&mesh.strokes[..]))?;
    Ok(())
}

fn with_meshes(scene: &Scene) -> Answer {
    let value = to_js(scene)?;
    attach_mesh(&value, "old", &scene.old)?;
    attach_mesh(&value, "new", &scene.new)?;
    Ok(value)
}

#[wasm_bindgen]
pub struct Playground(core::Playground);

#[wasm_bindgen]
impl Playground {
    /// `progress` is called with the work done and the work in all, during a replay.
    #[wasm_bindgen(constructor)]
    pub fn new(progress: Function) -> Self {
        console_error_panic_hook::set_once();
        Self(core::Playground::new(move |done, total| {
            drop(progress.call2(&JsValue::NULL, &done.into(), &total.into()))
        }))
    }

    pub fn catalogue(&self) -> Answer {
        to_js(&core::catalogue())
    }

    pub fn show(&mut self, query: JsValue) -> Answer {
        let query: Query = from_js(query)?;
        with_meshes(&self.0.show(&query.document, &query).map_err(thrown)?)
    }

    pub fn compare(&mut self, document: JsValue, scheme: &str) -> Answer {
        answer(self.0.compare(&from_js(document)?, scheme))
    }

    #[wasm_bindgen(js_name = openLink)]
    pub fn open_link(&self, fragment: &str) -> Answer {
        answer(core::open_link(fragment))
    }
}

/// What the first model does not need, and the small build leaves out.
#[cfg(feature = "exchange")]
#[wasm_bindgen]
impl Playground {
    pub fn scene(&mut self, query: JsValue) -> Answer {
        with_meshes(&self.0.scene(from_js(query)?).map_err(thrown)?)
    }

    pub fn link(&mut self, document: JsValue, view: JsValue) -> Answer {
        answer(self.0.link(&from_js(document)?, from_js(view)?))
    }

    #[wasm_bindgen(js_name = openFile)]
    pub fn open_file(&self, name: &str, bytes: &[u8]) -> Answer {
        answer(core::open_file(name, bytes))
    }

    pub fn save(&mut self, format: &str, document: JsValue, view: JsValue) -> Answer {
        answer(self.0.save(format, &from_js(document)?, from_js(view)?))
    }

    pub fn systems(&mut self, document: JsValue, side: JsValue, step: usize, name: &str) -> Answer {
        answer(self.0.systems(&from_js(document)?, from_js(side)?, step, name))
    }
}

#[cfg(feature = "typescript")]
#[wasm_bindgen]
pub fn typescript() -> String {
    core::typescript()
}
