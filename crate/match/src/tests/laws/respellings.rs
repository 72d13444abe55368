//! Gives features and curves other names. The selections of faces and edges keep their text, as after any edit.

use fastrand::Rng;
use namesake_model::history::{FeatureKind, History};

/// Says what it did.
pub fn respell(history: &mut History, rng: &mut Rng) -> String {
    let (features, curves) = [(true, false), (false, true), (true, true)][rng.usize(..3)];
    let is_fresh = rng.bool();
    if features {
        let old: Vec<String> = history.features.iter().map(|it| it.name.clone()).collect();
        let new = other_names(&old, is_fresh, rng);
        for (feature, name) in history.features.iter_mut().zip(&new) {
            feature.name.clone_from(name);
            for selection in feature.selections_mut().filter(|it| !it.is_topological()) {
                if let Some(at) = old.iter().position(|it| *it == selection.entity) {
                    selection.entity.clone_from(&new[at]);
                }
            }
        }
    }
    for feature in history.features.iter_mut().filter(|_| curves) {
        let FeatureKind::Sketch(sketch) = &mut feature.kind else { continue };
        let old: Vec<String> = sketch.curves.iter().map(|it| it.name.clone()).collect();
        sketch.curves.iter_mut().zip(other_names(&old, is_fresh, rng)).for_each(|(curve, name)| curve.name = name);
        sketch.constraints.clear();
    }
    let what = [("features", features), ("curves", curves)].into_iter().filter(|it| it.1).map(|it| it.0);
    format!("{} {}", if is_fresh { "renaming" } else { "shuffling" }, what.collect::<Vec<_>>().join(" and "))
}

/// Names that were never used, or the same ones in another order.
fn other_names(names: &[String], is_fresh: bool, rng: &mut Rng) -> Vec<String> {
    let mut names: Vec<String> = names.iter().map(|it| if is_fresh { format!("{it}b") } else { it.clone() }).collect();
    rng.shuffle(&mut names);
    names
}
