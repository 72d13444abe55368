//! Hands libFuzzer's inputs to the property that the variable `PROPERTY` names. `npm run fuzz` runs it.
#![no_main]

use std::sync::LazyLock;

use namesake::properties;

static PROPERTY: LazyLock<String> = LazyLock::new(|| std::env::var("PROPERTY").expect("PROPERTY is set"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match PROPERTY.as_str() {
    "file" => properties::file(bytes),
    "link" => properties::link_payload(&String::from_utf8_lossy(bytes)),
    "name" => properties::name(&String::from_utf8_lossy(bytes)),
    other => panic!("there is no property {other}"),
});
