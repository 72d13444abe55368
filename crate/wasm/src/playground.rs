//! The class that the page's worker runs. `web/src/messages.ts` gives the types of its methods.

use js_sys::{Float32Array, Function, Reflect, Uint32Array};
use namesake::playground::{self as core, ModelView, Problem, Query, Scene};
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

/// Puts a model's mesh on it as typed arrays, which the worker can transfer.
fn attach_mesh(target: &JsValue, ModelView { mesh, .. }: &ModelView) -> Result<(), JsValue> {
    Reflect::set(target, &"points".into(), &Float32Array::from(&mesh.points[..]))?;
    Reflect::set(target, &"triangles".into(), &Uint32Array::from(&mesh.triangles[..]))?;
    Reflect::set(target, &"strokes".into(), &Float32Array::from(&mesh.strokes[..]))?;
    Ok(())
}

fn with_meshes(scene: &Scene) -> Answer {
    let value = to_js(scene)?;
    for (side, pane) in [("old", &scene.old), ("new", &scene.new)] {
        if let Some(model) = &pane.model {
            attach_mesh(&Reflect::get(&Reflect::get(&value, &side.into())?, &"model".into())?, model)?;
        }
    }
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

#[cfg(feature = "exchange")]
#[wasm_bindgen(js_name = replayMacro)]
pub fn replay_macro(xml: &str) -> Answer {
    let model = core::replay(xml).map_err(thrown)?;
    let value = to_js(&model)?;
    attach_mesh(&value, &model)?;
    Ok(value)
}

#[cfg(feature = "typescript")]
#[wasm_bindgen]
pub fn typescript() -> String {
    core::typescript()
}
