//! Local and global matching between two stages, under one scheme.

use std::sync::Arc;

use namesake_model::history::Feature;
use namesake_solid::Entity;

use super::{Answer, Decision, Matched, Method, Reference, Row, Stage, Status, Trace};
use crate::{Alignment, Finder};

/// Matches entities of one stage into another. To match from new to old, give the stages the other way round.
pub struct Matcher<'a> {
    from: Stage<'a>,
    to: Stage<'a>,
    method: Method,
    finder: Box<dyn Finder + 'a>,
}

/// A row with the steps that led to it.
#[derive(Clone, Debug, PartialEq)]
pub struct Explanation {
    pub row: Row,
    pub steps: Vec<Decision>,
}

impl<'a> Matcher<'a> {
    /// Costs next to nothing: the work is done for the entities that are asked about.
    pub fn new(method: &Method, from: Stage<'a>, to: Stage<'a>) -> Matcher<'a> {
        Matcher { finder: method.finder(from.clone(), to.clone()), method: method.clone(), from, to }
    }

    /// The same, with the alignment of the stages' histories at hand.
    pub(super) fn aligned(method: &Method, [from, to]: [Stage<'a>; 2], alignment: &Arc<Alignment>) -> Matcher<'a> {
        Matcher {
            finder: method.aligned_finder([from.clone(), to.clone()], alignment),
            method: method.clone(),
            from,
            to,
        }
    }

    /// Global matching: a row for each entity of the first stage, in the order of [`namesake_solid::Solid::entities`],
    /// then one for each entity of the second that nothing matches.
    pub fn rows(&self) -> Vec<Row> {
        let (from, to) = (self.from.solid(), self.to.solid());
        let answers: Vec<Answer> = from.entities().map(|it| self.finder.find(it, &mut Trace::off())).collect();
        let mut takers = vec![0_u32; to.entities().count()];
        let mut in_doubt = vec![false; takers.len()];
        for answer in &answers {
            answer.taken.iter().for_each(|&it| takers[to.number(it)] += 1);
            answer.undecided.iter().for_each(|&it| in_doubt[to.number(it)] = true);
        }
        let is_shared = |entity| takers[to.number(entity)] > 1;
        let matched = from.entities().zip(answers).map(|(old, answer)| self.row(old, answer, is_shared));
        let unmatched = to.entities().filter(|&it| takers[to.number(it)] == 0).map(|entity| {
            let unnameable = !self.method.can_name(&self.to, entity);
            let reason = match (in_doubt[to.number(entity)], unnameable) {
                (true, _) => "It is a candidate of an ambiguous match, and nothing takes it.",
                (_, true) => "The scheme has no name for it, so nothing matches it.",
                _ => "Nothing in the other model matches it.",
            };
            let (kind, new) = (entity.kind(), vec![entity]);
            Row { kind, old: None, new, candidates: Vec::new(), status: Status::New, unnameable, reason }
        });
        matched.chain(unmatched).collect()
    }

    /// Local matching: the row that one entity has in [`Self::rows`], with its steps.
    pub fn explain(&self, entity: Entity) -> Explanation {
        let mut trace = Trace::on();
        let answer = self.finder.find(entity, &mut trace);
        let row = self.row(entity, answer, |new| self.has_rival(entity, new, self.from.model.of_kind(entity.kind())));
        Explanation { row, steps: trace.into_steps() }
    }

    /// The row of an entity that a feature refers to.
    pub(super) fn follow(&self, entity: Entity, feature: &Feature, trace: &mut Trace) -> Row {
        let answer = self.finder.find_for(entity, feature, trace);
        // Looking for a merge only among relatives keeps the cost of a reference apart from the size of the model.
        let relatives = |new: Entity| {
            let faces = self.to.solid().faces_of(&new).iter();
            self.from.between(&faces.map(|&face| self.from.kin(&self.to, face)).collect::<Vec<_>>())
        };
        let is_edited = !Arc::ptr_eq(&self.from.model, &self.to.model);
        self.row(entity, answer, |new| is_edited && self.has_rival(entity, new, relatives(new)))
    }

    pub(super) fn taken(&self, entity: Entity) -> Vec<Entity> {
        self.finder.find(entity, &mut Trace::off()).taken
    }

    fn has_rival(&self, old: Entity, new: Entity, among: Vec<Entity>) -> bool {
        among.into_iter().any(|it| it != old && self.taken(it).contains(&new))
    }

    fn row(&self, old: Entity, answer: Answer, is_shared: impl Fn(Entity) -> bool) -> Row {
        let status = match answer.taken.as_slice() {
            [] if answer.undecided.is_empty() => Status::Deleted,
            [] => Status::Ambiguous,
            &[new] if is_shared(new) => Status::Merged,
            &[new] if self.from.is_named_like(old, &self.to, new) => Status::Same,
            [_] => Status::Renamed,
            _ => Status::Split,
        };
        let Answer { taken, undecided, reason } = answer;
        let unnameable = taken.is_empty() && !self.method.can_name(&self.from, old);
        Row { kind: old.kind(), old: Some(old), new: taken, candidates: undecided, status, unnameable, reason }
    }
}

impl Matched {
    /// [`Row::unnameable`] for a reference.
    pub fn is_unnameable(&self, reference: &Reference) -> bool {
        let has_no_name = |step| reference.old.iter().any(|&it| !self.method.can_name(&Stage::at(&self.old, step), it));
        reference.new.is_empty() && reference.old_step.is_some_and(has_no_name)
    }
}
