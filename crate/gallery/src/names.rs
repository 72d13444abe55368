//! Spells out the standard names that the lessons intend. They are worked out from each model's drawing, and never
//! taken from a scheme's answer.

use namesake_model::Intent;

/// Basic names of the block that most lessons begin with.
pub const TOP: &str = "Block,0,-2,0,0,0,ExtrudeFeature";
pub const FRONT: &str = "Block,Sketch1,Line1,0,0,0,ExtrudeFeature";

/// The basic name of an extrude's end cap.
pub fn cap(feature: &str) -> String {
    format!("{feature},0,-2,0,0,0,ExtrudeFeature")
}

/// The basic name of the face that an extrude makes of a curve.
pub fn side(feature: &str, sketch: &str, curve: &str) -> String {
    format!("{feature},{sketch},{curve},0,0,0,ExtrudeFeature")
}

/// The basic name of the wall that a shell puts behind a face.
pub fn inner(shell: &str, outer: &str) -> String {
    format!("{shell},{{{}}},ShellFeature", whole(outer))
}

pub fn whole(basic: &str) -> String {
    piece(basic, 0, 0)
}

pub fn piece(basic: &str, order: u8, total: u8) -> String {
    format!("{basic}:{order},{total}:0;0")
}

pub fn merged(primary: &str, secondary: &str) -> String {
    format!("{primary}:0,0:1;{secondary}")
}

/// The faces must be in text order.
pub fn edge(first: &str, second: &str) -> String {
    format!("{first}#{second}")
}

/// The edge between a piece of the block's top and its whole front.
pub fn front_edge(order: u8, total: u8) -> String {
    edge(&piece(TOP, order, total), &whole(FRONT))
}

/// The feature's one reference selects `old`, and is meant to come to `new`.
pub fn intent(feature: &str, old: String, new: Vec<String>) -> Vec<Intent> {
    vec![Intent { feature: feature.into(), old, new }]
}

/// The feature's one reference is meant to keep its name.
pub fn unchanged(feature: &str, name: String) -> Vec<Intent> {
    intent(feature, name.clone(), vec![name])
}
