//! The library for the npm package. `pkg-template/src/index.ts` gives it its public form.

use std::collections::BTreeMap;

use namesake::{Comparison, Error, Example, Format, Matching, Model, Scheme, Warning};
use serde::Serialize;
use ts_rs::{Config, TS, TypeVisitor};
use wasm_bindgen::prelude::*;

/// What is thrown is the library's `Error` as plain data.
type Answer<T = JsValue> = Result<T, JsValue>;

fn to_js(value: impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).expect("all keys are strings")
}

#[wasm_bindgen]
pub struct Document(namesake::Document);

#[wasm_bindgen]
impl Document {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8]) -> Answer<Self> {
        console_error_panic_hook::set_once();
        namesake::read(bytes).map(Self).map_err(to_js)
    }

    #[wasm_bindgen(unchecked_return_type = "Warning[]")]
    pub fn warnings(&self) -> JsValue {
        to_js(self.0.warnings())
    }

    #[wasm_bindgen(js_name = isAssembly)]
    pub fn is_assembly(&self) -> bool {
        !self.0.part_names().is_empty()
    }

    pub fn case(&self, part: Option<String>) -> Answer<Case> {
        let case = part.filter(|_| self.is_assembly()).map_or_else(|| self.0.case(), |name| self.0.part(&name));
        case.map(Case).map_err(to_js)
    }

    pub fn write(&self, format: &str, part: Option<String>) -> Answer<Output> {
        let format = format.parse().map_err(to_js)?;
        let output = if part.is_some() { self.case(part)?.0.write(format) } else { self.0.write(format) };
        let namesake::Output { bytes, warnings, complete, .. } = output.map_err(to_js)?;
        Ok(Output { bytes, warnings: to_js(warnings), complete })
    }
}

#[wasm_bindgen(getter_with_clone)]
pub struct Output {
    pub bytes: Vec<u8>,
    pub warnings: JsValue,
    pub complete: bool,
}

#[wasm_bindgen]
pub struct Case(namesake::Case);

#[wasm_bindgen]
impl Case {
    /// Makes this the edit that leads to `new`.
    #[wasm_bindgen(js_name = editTo)]
    pub fn edit_to(&mut self, edited: &Self) -> Answer<()> {
        self.change(|old| namesake::Case::between(&old, &edited.0))
    }

    #[wasm_bindgen(js_name = setScheme)]
    pub fn set_scheme(&mut self, id: &str) -> Answer<()> {
        self.change(|case| case.with_scheme(id))
    }

    #[wasm_bindgen(js_name = setSetting)]
    pub fn set_setting(&mut self, id: &str, value: f64) -> Answer<()> {
        self.change(|case| case.with_setting(id, value))
    }

    #[wasm_bindgen(unchecked_return_type = "Model")]
    pub fn replay(&self) -> Answer {
        self.0.replay().map(to_js).map_err(to_js)
    }

    #[wasm_bindgen(js_name = matchNames, unchecked_return_type = "Matching")]
    pub fn match_names(&self) -> Answer {
        self.0.match_names().map(to_js).map_err(to_js)
    }

    #[wasm_bindgen(unchecked_return_type = "Comparison")]
    pub fn compare(&self) -> Answer {
        self.0.compare().map(to_js).map_err(to_js)
    }

    pub fn link(&self, base: &str) -> String {
        self.0.link(base)
    }

    fn change(&mut self, change: impl FnOnce(namesake::Case) -> Result<namesake::Case, Error>) -> Answer<()> {
        self.0 = change(self.0.clone()).map_err(to_js)?;
        Ok(())
    }
}

#[wasm_bindgen(unchecked_return_type = "Scheme[]")]
pub fn schemes() -> JsValue {
    to_js(namesake::schemes())
}

#[wasm_bindgen(unchecked_return_type = "Example[]")]
pub fn examples() -> JsValue {
    to_js(namesake::examples())
}

#[wasm_bindgen(typescript_custom_section)]
const IMPORTS: &str = r#"import type { Comparison, Example, Matching, Model, Scheme, Warning } from "./types.js";"#;

/// The TypeScript declarations of the data above, which the build writes out so that they cannot drift.
#[wasm_bindgen]
pub fn declarations() -> String {
    struct Found(Config, BTreeMap<String, String>);

    impl TypeVisitor for Found {
        fn visit<T: TS + 'static + ?Sized>(&mut self) {
            // Only the types that derive TS have a path; the rest are built in.
            if T::output_path().is_some() && !self.1.contains_key(&T::ident(&self.0)) {
                let text = format!("{}export {}\n", T::docs().unwrap_or_default(), T::decl(&self.0));
                self.1.insert(T::ident(&self.0), text);
                T::visit_dependencies(self);
            }
        }
    }

    let mut found = Found(Config::new(), BTreeMap::new());
    <(Matching, Comparison, Model, Scheme, Example, Warning, Error, Format)>::visit_generics(&mut found);
    found.1.into_values().collect()
}
