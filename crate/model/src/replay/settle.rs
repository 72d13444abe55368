//! Turns an edit into a history that stands on its own.
//!
//! The new history of a case still has the old model's names in it. Another system has no old model to match them
//! from, so before such a history leaves, each reference takes the name that its entity has now.

use super::{Replay, Step};
use crate::history::{Feature, FeatureKind, Frame, History, Selection};

impl Replay {
    /// The history with the names, sketch frames and hole centres that it came to.
    pub fn settled(&self) -> History {
        let mut history = History::clone(self.history());
        for (index, (feature, step)) in history.features.iter_mut().zip(self.steps()).enumerate() {
            rename(feature, step, |entity| self.model_at(index).name(entity).to_string());
            match (&mut feature.kind, step.frame) {
                (FeatureKind::Hole(hole), Some(frame)) => hole.center = frame.origin,
                (FeatureKind::Sketch(sketch), Some(frame)) => {
                    if step.mirrored {
                        *sketch = sketch.mirrored();
                    }
                    let name = sketch.frame.take().map(|stored| stored.name).unwrap_or_default();
                    sketch.frame = Some(Frame { name, origin: frame.origin, x: frame.x, y: frame.y });
                }
                _ => {}
            }
        }
        history
    }
}

/// A list of faces or edges takes every piece of what it selected, and any other selection the first. A lost reference
/// stays as it is.
fn rename(feature: &mut Feature, step: &Step, name: impl Fn(namesake_solid::Entity) -> String) {
    let listed = match &feature.kind {
        FeatureKind::Draft(it) => 0..it.faces.len(),
        FeatureKind::Sweep(_) => 1..usize::MAX,
        _ => 0..usize::MAX,
    };
    let mut further = Vec::new();
    for (index, selection) in feature.selections_mut().enumerate() {
        let named = |&entity| Selection { entity: name(entity), point: glam::DVec3::ZERO, ..selection.clone() };
        let mut all = step.entities(index).iter().map(named).collect::<Vec<_>>().into_iter();
        if let Some(first) = all.next() {
            *selection = first;
        }
        further.extend(all.filter(|_| listed.contains(&index)));
    }
    match &mut feature.kind {
        FeatureKind::Fillet(it) => it.targets.extend(further),
        FeatureKind::Chamfer(it) => it.targets.extend(further),
        FeatureKind::Shell(it) => it.faces.extend(further),
        FeatureKind::OffsetFaces(it) => it.faces.extend(further),
        FeatureKind::Draft(it) => it.faces.extend(further),
        FeatureKind::Sweep(it) => it.further_edges.extend(further),
        _ => {}
    }
}
