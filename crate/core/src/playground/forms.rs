//! The new history as forms: each feature with its outcome and its fields.

use super::Playground;
use super::document::{Side, sentence};
use super::parameters::{self, Parameter};
use super::run::{Run, digest};
use super::scene::{FeatureForm, Field, Query};
use crate::history::{Feature, FeatureKind};
use crate::replay::Outcome;

pub fn is_plane(feature: &Feature) -> bool {
    matches!(feature.kind, FeatureKind::OffsetPlane(_) | FeatureKind::FreePlane(_))
}

/// A feature's fields: all of them, or only the main ones.
fn fields(run: &Run, feature: &Feature, all: bool) -> Vec<Field> {
    if !all && matches!(feature.kind, FeatureKind::Sketch(_)) {
        return Vec::new();
    }
    let before = run.old_feature(&feature.name).map(parameters::list).unwrap_or_default();
    let size = run.size();
    let field = |(at, Parameter { key, label, unit, value, main }): (usize, Parameter)| {
        // Unless a sketch has gained or lost curves, a parameter has the same place in both lists.
        let old = before.get(at).filter(|old| old.key == key).or_else(|| before.iter().find(|old| old.key == key));
        (all || main || old.is_some_and(|old| old.main)).then(|| Field {
            id: format!("{}/{key}", feature.name),
            group: key.rsplit_once('/').map_or("", |(curve, _)| curve).into(),
            label,
            unit,
            value,
            old: old.map(|old| old.value),
            range: unit.range(old.map(|old| old.value), size),
        })
    };
    parameters::list(feature).into_iter().enumerate().filter_map(field).collect()
}

/// The field with this id, labelled to stand on its own.
pub fn field(run: &Run, id: &str) -> Option<Field> {
    let (index, _) = parameters::locate(run.new.history(), id)?;
    let feature = &run.new.history().features[index];
    let field = fields(run, feature, true).into_iter().find(|field| field.id == id)?;
    let label = [feature.name.as_str(), &field.group, &field.label].map(str::split_whitespace);
    Some(Field { label: label.into_iter().flatten().collect::<Vec<_>>().join(" "), ..field })
}

/// Only the feature in `focus` has all its fields.
fn forms(run: &Run, focus: Option<&str>) -> Vec<FeatureForm> {
    let features = run.new.history().features.iter().zip(run.new.steps());
    let forms = features.map(|(feature, step)| {
        let sketch = matches!(feature.kind, FeatureKind::Sketch(_));
        FeatureForm {
            name: feature.name.clone(),
            kind: feature.kind.label().into(),
            sketch,
            solid: !sketch && !is_plane(feature),
            suppressed: feature.suppressed,
            edited: run.old_feature(&feature.name) != Some(feature),
            failed: step.outcome == Outcome::Failed,
            message: sentence(&step.message),
            fields: fields(run, feature, focus == Some(&feature.name)),
        }
    });
    forms.collect()
}

impl Playground {
    /// The key of the forms, and those of them that differ from what the page holds.
    pub(super) fn changed_forms(&mut self, run: &Run, query: &Query) -> (String, Vec<Option<FeatureForm>>) {
        let key = format!("features {:x}", digest((run.key(Side::New), &query.focus)));
        let (last_key, last) = std::mem::replace(&mut self.forms, (key.clone(), forms(run, query.focus.as_deref())));
        let held = if query.held.contains(&last_key) { last } else { Vec::new() };
        let changed = |(at, form): (usize, &FeatureForm)| (held.get(at) != Some(form)).then(|| form.clone());
        (key, self.forms.1.iter().enumerate().map(changed).collect())
    }
}
