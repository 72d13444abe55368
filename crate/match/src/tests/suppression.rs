//! Suppresses each cut or protrusion of the random reference models in turn. Nothing moves, so geometry alone says what
//! is right: an entity can only be what it overlaps.

use namesake_model::history::FeatureKind;
use namesake_model::replay::Replay;
use namesake_solid::Entity;
use namesake_testing::reference_models;

use crate::{Matcher, Method, Stage};

/// Whether the middle and the whole outline of one entity lie on another.
fn lies_on(own: &Stage, entity: Entity, other: &Stage, theirs: Entity) -> bool {
    let is_on = |point| other.solid().distance(theirs, point) <= 100.0 * other.solid().tolerance();
    is_on(own.solid().point_on(entity)) && own.solid().outline(entity).into_iter().all(is_on)
}

fn faults(from: &Stage, to: &Stage) -> Vec<String> {
    let rows = Matcher::new(&Method::default(), from.clone(), to.clone()).rows();
    let mut faults = Vec::new();
    for (old, row) in from.solid().entities().zip(rows) {
        let kin: Vec<_> = from.solid().faces_of(&old).iter().map(|&face| to.kin(from, face)).collect();
        for new in to.between(&kin) {
            let is_taken = row.new.contains(&new);
            let is_equal = || lies_on(from, old, to, new) && lies_on(to, new, from, old);
            let boxes = [(from, old), (to, new)].map(|(stage, it)| stage.solid().range(it, from.solid().home()));
            let is_apart = !boxes[0].touches(&boxes[1], 100.0 * to.solid().tolerance());
            if (is_taken && is_apart) || (!is_taken && !is_apart && is_equal()) {
                faults.push(format!("{} and {}: {row:?}", from.model.name(old), to.model.name(new)));
            }
        }
    }
    faults
}

#[test]
fn what_stays_in_place_is_matched_and_nothing_that_lies_apart() {
    let (mut all, mut edits) = (Vec::new(), 0);
    for (name, history) in reference_models(&["random-boxes", "random-cylinders", "random-shafts"]) {
        let whole = Replay::new(history);
        let is_solid = |kind: &FeatureKind| matches!(kind, FeatureKind::Extrude(_) | FeatureKind::Revolve(_));
        let features = whole.history().features.iter().enumerate();
        for (step, feature) in features.filter(|(_, it)| is_solid(&it.kind)).skip(1) {
            let mut history = (**whole.history()).clone();
            history.features[step].suppressed = true;
            let lacking = Replay::new(history);
            let [a, b] = [&whole, &lacking].map(Stage::last);
            let found = [faults(&a, &b), faults(&b, &a)].concat();
            all.extend(found.iter().map(|fault| format!("{name} without {}: {fault}", feature.name)));
            edits += 1;
        }
    }
    assert!(edits > 50 && all.is_empty(), "{edits} edits\n{}", all.join("\n"));
}
