//! The new history as forms: each feature with its outcome and its fields.

use std::rc::Rc;

use namesake_model::history::{Feature, FeatureKind};
use namesake_model::replay::Outcome;

use super::number::Parameter;
use super::parameters::{self};
use super::problem::sentence;
use super::run::Run;
use super::sameness::digest;
use super::scene::{FeatureForm, Field};
use super::side::Side;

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

/// The forms of one scene.
pub struct Forms {
    pub key: String,
    run: Rc<Run>,
    /// Only this feature has all its fields.
    focus: Option<String>,
}

impl Forms {
    pub fn new(run: Rc<Run>, focus: Option<String>) -> Self {
        Self { key: format!("features {:x}", digest((run.key(Side::New), &focus))), run, focus }
    }

    /// Each form, or None where the page holds the same one.
    pub fn changed_since(&self, held: Option<&Forms>) -> Vec<Option<FeatureForm>> {
        let (old, size) = (self.run.key(Side::Old), self.run.size());
        let held = held.filter(|held| held.run.key(Side::Old) == old && held.run.size() == size);
        let changed = |(at, source)| (held.and_then(|held| held.source(at)) != Some(source)).then(|| self.form(source));
        (0..).map_while(|at| self.source(at)).enumerate().map(changed).collect()
    }

    fn source(&self, at: usize) -> Option<Source<'_>> {
        let (feature, step) = self.run.new.history().features.get(at).zip(self.run.new.steps().get(at))?;
        let is_open = self.focus.as_ref() == Some(&feature.name);
        Some(Source { feature, failed: step.outcome == Outcome::Failed, message: &step.message, is_open })
    }

    fn form(&self, Source { feature, failed, message, is_open }: Source) -> FeatureForm {
        let sketch = matches!(feature.kind, FeatureKind::Sketch(_));
        FeatureForm {
            name: feature.name.clone(),
            kind: feature.kind.label().into(),
            sketch,
            solid: !sketch && !is_plane(feature),
            suppressed: feature.suppressed,
            edited: self.run.old_feature(&feature.name) != Some(feature),
            failed,
            message: sentence(&message),
            fields: fields(&self.run, feature, is_open),
        }
    }
}

/// All that decides a form, besides the old history and the part's size.
#[derive(Clone, Copy, PartialEq)]
struct Source<'a> {
    feature: &'a Feature,
    failed: bool,
    message: &'a str,
    is_open: bool,
}
