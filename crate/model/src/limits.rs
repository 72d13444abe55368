//! The sizes past which input is refused at once, so that no file can exhaust time or memory.

/// Bytes of text, also after a link is inflated.
pub const TEXT_BYTES: usize = 16 * 1024 * 1024;
/// Levels of XML elements, of braces in a name, or of brackets in a macro.
pub const NESTING: usize = 32;
/// XML elements, or statements of a macro.
pub const ELEMENTS: usize = 1_000_000;
pub const FEATURES: usize = 5_000;
/// In all patterns together.
pub const PATTERN_INSTANCES: usize = 20_000;
/// In all sketches together.
pub const SKETCH_CURVES: usize = 20_000;
pub const TRIANGLES: usize = namesake_solid::MOST_TRIANGLES;
/// The greatest size of a coordinate or a length.
pub const COORDINATE: f64 = 1e6;
