//! The last few histories, as both JavaScript and Rust strings. Converting a long one takes longer than editing it.

use std::rc::Rc;

use wasm_bindgen::JsValue;

/// The old history, and the new one before a drag, at its last step and at this one.
const REMEMBERED: usize = 4;

#[derive(Default)]
pub struct Texts(Vec<(JsValue, Rc<str>)>);

impl Texts {
    /// None if the value is not a string.
    pub fn incoming(&mut self, value: &JsValue) -> Option<Rc<str>> {
        let pair = match self.0.iter().position(|(known, _)| known == value) {
            Some(at) => self.0.remove(at),
            None => (value.clone(), value.as_string()?.into()),
        };
        Some(self.remember(pair).1.clone())
    }

    #[cfg(feature = "exchange")]
    pub fn outgoing(&mut self, text: Rc<str>) -> JsValue {
        let pair = match self.0.iter().position(|(_, known)| Rc::ptr_eq(known, &text)) {
            Some(at) => self.0.remove(at),
            None => (JsValue::from_str(&text), text),
        };
        self.remember(pair).0.clone()
    }

    fn remember(&mut self, pair: (JsValue, Rc<str>)) -> &(JsValue, Rc<str>) {
        self.0.insert(0, pair);
        self.0.truncate(REMEMBERED);
        &self.0[0]
    }
}
