//! Each expected volume is worked out from the drawing, with no help from the kernel.

mod blends;
mod chamfers;
mod curves;
mod cylinders;
mod details;
mod failures;
mod features;
mod lofts;
mod mirrors;
mod overflow;
mod primitives;
mod properties;
mod random;
mod reshapes;
mod reuse;
mod shells;

use namesake_model::replay::{Model, Replay};
use namesake_testing::Part;

/// Faces, edges and vertices.
fn counts(model: &Model) -> [usize; 3] {
    let solid = model.solid();
    [solid.faces().len(), solid.edges().len(), solid.vertices().len()]
}

fn names(replay: &Replay) -> Vec<String> {
    let model = replay.model();
    let mut names: Vec<String> = model.solid().entities().map(|entity| model.name(entity).to_string()).collect();
    names.sort_unstable();
    names
}

#[track_caller]
fn assert_part(part: &Part, expected_counts: [usize; 3], expected_volume: f64) {
    let model = part.built().model();
    assert_eq!(counts(&model), expected_counts);
    let volume = model.solid().volume();
    assert!((volume / expected_volume - 1.0).abs() < 1e-4, "volume {volume}, expected {expected_volume}");
}

/// What the replay says of the last feature.
fn last_message(part: &Part) -> String {
    part.replay().steps().last().unwrap().message.clone()
}
