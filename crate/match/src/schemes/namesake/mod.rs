//! Our own method: align the two histories, then hear lineage and place as two witnesses.
//!
//! - The [`Alignment`] spells the names of both models alike. Each model is seen in that spelling, as a [`view`].
//! - A [`reading`] matches by those names:
//!   - [`lineage`] finds the candidates: the entities whose faces carry the same basic names.
//!   - Those and the sought entity's own siblings are a [`family`]. Most families are one old and one new entity.
//!   - In a larger one, [`bounds`], [`sides`] and [`position`] are the evidence, and [`pairing`] weighs it.
//!   - An [`answer`] is given only if none of the evidence contradicts it.
//!   - [`steps`] tells the result rule by rule, and [`untouched`] reaches the plain ones quickly.
//! - A slot or rib that was reversed has a second reading, in which its walls go by their sides.
//! - [`place`] has its say after lineage, and a hole or a sketch also has its [`footing`].
//!
//! docs/matching.md gives the rules with examples.

mod answer;
mod bounds;
mod family;
mod footing;
mod lineage;
mod pairing;
mod place;
mod position;
mod reading;
mod sides;
mod steps;
#[cfg(test)]
mod tests;
mod untouched;
mod view;

use std::cell::OnceCell;
use std::sync::Arc;

use namesake_model::history::Feature;
use namesake_solid::Entity;

use self::reading::Reading;
use self::view::View;
use crate::align::{Bridge, Stance};
use crate::seat::Sitter;
use crate::{About, Alignment, Answer, Finder, NEW, OLD, Ruling, Scheme, Settings, Stage, Trace};

pub(super) struct Namesake;

impl Scheme for Namesake {
    fn about(&self) -> &'static About {
        &About {
            id: "namesake",
            title: "Namesake",
            summary: "Aligns the histories, then follows names, walls and place; says so if they do not decide.",
            source: "This project, building on Mun & Han's names.",
            reading: "The names are TransCAD's. The matching is our own. It first pairs features and curves by their \
                content. It tells pieces apart by the faces that bound them and by the side of those faces on which \
                they lie, and takes place as a second witness.",
            settings: &[],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        Some(stage.model.name(entity).to_string())
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        Box::new(Search { stages: [from, to], alignment: OnceCell::new(), readings: OnceCell::new() })
    }

    fn aligned_finder<'a>(
        &self,
        stages: [Stage<'a>; 2],
        alignment: &Arc<Alignment>,
        _: &Settings,
    ) -> Box<dyn Finder + 'a> {
        Box::new(Search { stages, alignment: alignment.clone().into(), readings: OnceCell::new() })
    }
}

struct Search<'a> {
    stages: [Stage<'a>; 2],
    alignment: OnceCell<Arc<Alignment>>,
    readings: OnceCell<Readings<'a>>,
}

struct Readings<'a> {
    bridge: Arc<Bridge>,
    by_name: Reading<'a>,
    by_side: Option<Reading<'a>>,
}

impl Finder for Search<'_> {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        if !self.is_edited() {
            let itself = trace.gather("Nothing up to this step was edited.", "is the very same", vec![entity]);
            return Answer::found(itself, "Nothing up to this step was edited.");
        }
        let (twins, (reading, rival)) = (&self.readings().bridge.twins, self.readings_for(entity, trace));
        let answer = reading.find(entity, trace);
        if let Some(in_place) = place::in_same_solid(twins, entity, &answer, trace) {
            return in_place;
        }
        let doubt = rival.filter(|_| !twins.is_same_solid()).and_then(|rival| doubt(&answer, rival, entity, trace));
        doubt.unwrap_or_else(|| place::witness(twins, reading, entity, answer, trace))
    }

    fn find_for(&self, entity: Entity, feature: &Feature, trace: &mut Trace) -> Answer {
        let answer = self.find(entity, trace);
        let (Entity::Face(face), true) = (entity, self.is_edited()) else { return answer };
        let sitter = Sitter { alignment: self.alignment(), stages: self.stages.each_ref(), feature };
        let parts = self.readings_for(entity, &mut Trace::off()).0.secondary_parts(face);
        let footed = footing::on_part(&sitter, face, &[&answer.taken[..], &answer.undecided].concat(), parts, trace);
        let among =
            |trace| answer.undecided.first().and_then(|_| footing::among(&sitter, face, &answer.undecided, trace));
        footed.or_else(|| among(trace)).unwrap_or(answer)
    }
}

impl<'a> Search<'a> {
    fn is_edited(&self) -> bool {
        !Arc::ptr_eq(&self.stages[OLD].model, &self.stages[NEW].model)
    }

    fn alignment(&self) -> &Arc<Alignment> {
        let [old, new] = self.stages.each_ref().map(|it| it.replay.history());
        self.alignment.get_or_init(|| Arc::new(Alignment::new(old, new)))
    }

    fn readings(&self) -> &Readings<'a> {
        self.readings.get_or_init(|| {
            let bridge = self.alignment().bridge(self.stages.each_ref());
            let read = |spelled| Reading::new(View::both(&self.stages, spelled), self.alignment().clone());
            let (by_name, by_side) = (read(&bridge.by_name), bridge.by_side.as_ref().map(read));
            Readings { bridge, by_name, by_side }
        })
    }

    /// The reading that holds for an entity, and a second one if that is as likely.
    fn readings_for(&self, entity: Entity, trace: &mut Trace) -> (&Reading<'a>, Option<&Reading<'a>>) {
        let Readings { bridge, by_name, by_side: Some(by_side) } = self.readings() else {
            return (&self.readings().by_name, None);
        };
        match bridge.stance(&self.stages[OLD].model, entity) {
            Stance::On => (by_name, None),
            Stance::InDoubt => (by_name, Some(by_side)),
            Stance::Beside => {
                let rule = "A slot or rib is reversed. Its walls are known by the sides on which they stand.";
                trace.gather(rule, "", Vec::new());
                (by_side, None)
            }
        }
    }
}

/// What lies on a reversed wall may go with the wall's curve or keep to its side. None if that comes to the same.
fn doubt(by_name: &Answer, by_side: &Reading, entity: Entity, trace: &mut Trace) -> Option<Answer> {
    let by_side = by_side.find(entity, &mut Trace::off()).taken;
    if by_name.taken.is_empty() || by_side.is_empty() || by_side == by_name.taken {
        return None;
    }
    let mut all = [&by_name.taken[..], &by_side].concat();
    all.sort_unstable();
    all.dedup();
    trace.record("Its wall now faces the other way, so its curve and its side disagree.", &all, |it| {
        Ruling::new(
            it,
            true,
            if by_side.contains(&it) { "stands on the same side" } else { "comes from the same curve" },
        )
    });
    Some(Answer::ambiguous(all, "Its wall is reversed: it may have crossed over, or been drawn again."))
}
