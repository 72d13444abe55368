//! The selected row, matched on its own and explained.
//!
//! A row's key stays the same from edit to edit, and goes into links. It is `<feature>/<index>` for a reference, and
//! `old:<name>` or `new:<name>` for an entity.

use namesake_match::{Decision, Ruling, Stage};
use namesake_solid::Entity;

use super::lineage;
use super::outline::outline;
use super::run::Shown;
use super::scene::{Candidate, DecisionStep, Detail, Explained, Lineage, MarkRole};
use super::side::Side;
use super::words::Words;

/// What the inspector has room for.
const MOST_NAMES: usize = 6;
const MOST_CANDIDATES: usize = 26;

pub struct Selected<'a> {
    /// For each side, the row's entities and the model that has them.
    ends: [(Stage<'a>, Vec<Entity>); 2],
    /// The side on which the candidates lie.
    to: Side,
    steps: Vec<Decision>,
    pub is_reference: bool,
}

impl<'a> Selected<'a> {
    /// None if the key means nothing in these models.
    pub fn find(shown: &Shown<'a>, key: &str) -> Option<Self> {
        let (mut selected, undecided) = Self::entity(shown, key).or_else(|| Self::reference(shown, key))?;
        if !undecided.is_empty() {
            let left =
                |entity| Ruling { entity, kept: true, why: "nothing tells it from the others".into(), range: None };
            let candidates = undecided.into_iter().map(left).collect();
            selected.steps.push(Decision { rule: "These candidates are left, and none is taken.".into(), candidates });
        }
        Some(selected)
    }

    fn entity(shown: &Shown<'a>, key: &str) -> Option<(Self, Vec<Entity>)> {
        let (side, name) = key.split_once(':')?;
        let side = [("old", Side::Old), ("new", Side::New)].into_iter().find(|(text, _)| *text == side)?.1;
        let entity = shown.stage(side).model.find(&name.parse().ok()?)?;
        let mut ends = Side::BOTH.map(|side| (shown.stage(side).clone(), Vec::new()));
        ends[side as usize].1.push(entity);
        let (mut steps, mut undecided) = (Vec::new(), Vec::new());
        if side == shown.from {
            let found = shown.matcher().explain(entity);
            (ends[side.other() as usize].1, steps, undecided) = (found.row.new, found.steps, found.row.candidates);
        }
        Some((Self { ends, to: side.other(), steps, is_reference: false }, undecided))
    }

    fn reference(shown: &Shown<'a>, key: &str) -> Option<(Self, Vec<Entity>)> {
        let (feature, index) = key.rsplit_once('/')?;
        let reference = shown.run.reference(feature, index.parse().ok()?).filter(|it| it.step < shown.new.count)?;
        let ends = Side::BOTH.map(|side| shown.run.ends(reference, side)).map(|(stage, found)| (stage, found.to_vec()));
        let steps = shown.run.explain(reference);
        Some((Self { ends, to: Side::New, steps, is_reference: true }, reference.candidates.clone()))
    }

    pub fn end(&self, side: Side) -> (&Stage<'a>, &[Entity]) {
        let (stage, entities) = &self.ends[side as usize];
        (stage, entities)
    }

    fn decision(&self, Decision { rule, candidates }: &Decision) -> DecisionStep {
        let (stage, _) = self.end(self.to);
        let mut shown: Vec<_> = candidates.iter().collect();
        if shown.len() > MOST_CANDIDATES {
            shown.sort_by_key(|ruling| !ruling.kept);
        }
        let lettered = shown.into_iter().zip('A'..).take(MOST_CANDIDATES).map(|(ruling, letter)| Candidate {
            label: Words(stage.replay).short(&stage.model.name(ruling.entity)),
            kept: ruling.kept,
            why: ruling.why.to_string(),
            range: ruling.range,
            mark: outline(stage.solid(), ruling.entity, MarkRole::Entity, &letter.to_string()),
        });
        let kept = candidates.iter().filter(|ruling| ruling.kept).count();
        DecisionStep { rule: rule.to_string(), candidates: lettered.collect(), kept, total: candidates.len() }
    }

    pub fn detail(&self, shown: &Shown, with_lineage: bool) -> Detail {
        let (mut names, mut lineage) = (Vec::new(), Vec::new());
        for side in Side::BOTH {
            let (stage, entities) = self.end(side);
            for &entity in entities.iter().take(MOST_NAMES) {
                let name = stage.model.name(entity);
                names.push(Explained {
                    side,
                    step: stage.count,
                    name: name.to_string(),
                    label: Words(stage.replay).short(&name),
                    parts: Words(stage.replay).explain(&name),
                    scheme_name: shown.run.method.name(stage, entity),
                });
            }
            if with_lineage && !entities.is_empty() {
                lineage.push(Lineage { side, generations: lineage::generations(stage.replay, stage.count, entities) });
            }
        }
        Detail { names, steps: self.steps.iter().map(|it| self.decision(it)).collect(), searched: self.to, lineage }
    }
}
