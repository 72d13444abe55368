//! The class that the page's worker runs. `web/src/messages.ts` gives the types of its methods.

use js_sys::{Float32Array, Function, Object, Reflect, Uint32Array};
use namesake_playground::{self as core, Document, ModelView, Problem, Scene};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::texts::Texts;

/// What is thrown is a `Problem`, never an `Error`: the worker takes an `Error` for a crash.
type Answer = Result<JsValue, JsValue>;

const SIDES: [&str; 2] = ["old", "new"];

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
    for (side, pane) in SIDES.into_iter().zip([&scene.old, &scene.new]) {
        if let Some(model) = &pane.model {
            attach_mesh(&Reflect::get(&Reflect::get(&value, &side.into())?, &"model".into())?, model)?;
        }
    }
    Ok(value)
}

#[wasm_bindgen]
pub struct Playground {
    core: core::Playground,
    texts: Texts,
}

impl Playground {
    fn document(&mut self, value: &JsValue) -> Result<Document, JsValue> {
        let rest = Object::assign(&Object::new(), value.unchecked_ref());
        let [old, new] = SIDES.map(|side| {
            let text = self.texts.incoming(&Reflect::get(&rest, &side.into()).ok()?)?;
            Reflect::set(&rest, &side.into(), &"".into()).ok().and(Some(text))
        });
        // A history that is no string is still in its place, and is refused here.
        let rest: Document = from_js(rest.into())?;
        Ok(Document { old: old.unwrap_or_default(), new: new.unwrap_or_default(), ..rest })
    }
}

#[wasm_bindgen]
impl Playground {
    /// `progress` is called with the work done and the work in all, during a replay.
    #[wasm_bindgen(constructor)]
    pub fn new(progress: Function) -> Self {
        console_error_panic_hook::set_once();
        let tell = move |done: usize, total: usize| drop(progress.call2(&JsValue::NULL, &done.into(), &total.into()));
        Self { core: core::Playground::new(tell), texts: Texts::default() }
    }

    pub fn catalogue(&self) -> Answer {
        to_js(&core::catalogue())
    }

    pub fn show(&mut self, document: JsValue, query: JsValue) -> Answer {
        let document = self.document(&document)?;
        with_meshes(&self.core.show(&document, &from_js(query)?).map_err(thrown)?)
    }

    pub fn compare(&mut self, document: JsValue, scheme: &str) -> Answer {
        let document = self.document(&document)?;
        answer(self.core.compare(&document, scheme))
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
    pub fn edit(&mut self, document: JsValue, edit: JsValue, query: JsValue) -> Answer {
        let document = self.document(&document)?;
        let mut scene = self.core.edit(&document, from_js(edit)?, &from_js(query)?).map_err(thrown)?;
        let texts = scene.document.as_mut().map(|it| [&mut it.old, &mut it.new].map(std::mem::take));
        let value = with_meshes(&scene)?;
        let edited = Reflect::get(&value, &"document".into())?;
        for (side, text) in SIDES.into_iter().zip(texts.into_iter().flatten()) {
            Reflect::set(&edited, &side.into(), &self.texts.outgoing(text))?;
        }
        Ok(value)
    }

    pub fn link(&mut self, document: JsValue, view: JsValue) -> Answer {
        let document = self.document(&document)?;
        answer(self.core.link(&document, from_js(view)?))
    }

    #[wasm_bindgen(js_name = openFile)]
    pub fn open_file(&self, name: &str, bytes: &[u8]) -> Answer {
        answer(core::open_file(name, bytes))
    }

    pub fn save(&mut self, format: &str, document: JsValue, view: JsValue) -> Answer {
        let document = self.document(&document)?;
        answer(self.core.save(format, &document, from_js(view)?))
    }

    pub fn systems(&mut self, document: JsValue, side: JsValue, step: usize, name: &str) -> Answer {
        let document = self.document(&document)?;
        answer(self.core.systems(&document, from_js(side)?, step, name))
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
