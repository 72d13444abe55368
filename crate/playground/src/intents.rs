//! What becomes of the recorded intents when the new history is edited again.
//!
//! An intent holds names of the new model, so it suffers from the very problem that it is there to judge. One that may
//! have come to mean something else is dropped: no verdict is better than a false one.

use std::collections::BTreeMap;

use namesake_formats::Case;
use namesake_gallery as gallery;
use namesake_match::{Matcher, Method, Stage};
use namesake_model::Intent;
use namesake_model::history::{Feature, FeatureKind, History};

use super::parameters;
use super::run::Run;

/// Whether two features give the same faces to refer to. The size of a blend makes no difference to that.
fn alike(one: &Feature, other: &Feature) -> bool {
    let (these, those) = (parameters::list(one), parameters::list(other));
    let same_numbers = these.len() == those.len()
        && these.iter().zip(&those).all(|(this, that)| this.key == that.key && (this.value - that.value).abs() < 1e-6);
    let is_blend = matches!(one.kind, FeatureKind::Fillet(_) | FeatureKind::Chamfer(_));
    (&one.name, one.suppressed) == (&other.name, other.suppressed) && (is_blend || same_numbers)
}

/// A lesson's intents after an edit: it has some only while nothing but its slider has moved. None if the lesson's
/// intents do not vary, or if the user has recorded others.
pub fn of_lesson(id: &str, intents: &[Intent], before: &History, after: &History) -> Option<Vec<Intent>> {
    let example = gallery::find(id)?;
    let (intent, case) = (example.lesson.as_ref()?.intent?, (example.case)());
    let slider = case.view.slider.as_deref()?;
    let taught = |history: &History| {
        let (value, mut own) = (parameters::get(history, slider)?, case.new.clone());
        parameters::set(&mut own, slider, value).ok()?;
        let mut pairs = own.features.iter().zip(&history.features);
        let fits = own.features.len() == history.features.len() && pairs.all(|(one, other)| alike(one, other));
        fits.then(|| intent(value))
    };
    (taught(before).unwrap_or_default() == intents).then(|| taught(after).unwrap_or_default())
}

/// Whether an edit may have passed one of an intent's names on to another entity. The default scheme is asked only to
/// raise this doubt, and never says what was meant.
pub fn is_in_doubt(intent: &Intent, before: &Run, after: &Run) -> bool {
    let stages = [before, after].map(|run| Some(Stage::at(&run.new, run.new.position(&intent.feature)?)));
    let [Some(from), Some(to)] = stages else { return false };
    let method = Method::new(&Case::default().scheme, &BTreeMap::new()).expect("the default scheme exists");
    let matcher = Matcher::new(&method, from.clone(), to.clone());
    intent.new.iter().filter_map(|text| text.parse().ok()).any(|name| {
        let (was, is) = (from.model.find(&name), to.model.find(&name));
        was.zip(is).is_some_and(|(was, is)| matcher.explain(was).row.new != [is])
    })
}
