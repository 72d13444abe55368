//! Our own method: lineage first, then what bounds a piece and on which side, and only then position.
//!
//! - [`lineage`] finds the candidates: the entities whose faces carry the same basic names.
//! - Those and the sought entity's own siblings are a [`family`]. Most families are one old and one new entity.
//! - In a larger one, [`bounds`], [`sides`] and [`position`] are the evidence, and [`pairing`] weighs it.
//! - An [`answer`] is given only if none of the evidence contradicts it.
//! - Where that does not decide, a hole or a sketch still has its [`footing`].
//! - [`steps`] tells the result rule by rule, and [`untouched`] reaches the plain ones quickly.
//!
//! docs/matching.md gives the rules with examples.

mod answer;
mod bounds;
mod family;
mod footing;
mod lineage;
mod pairing;
mod position;
mod sides;
mod steps;
#[cfg(test)]
mod tests;
mod untouched;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use namesake_model::history::Feature;
use namesake_model::naming::BasicName;
use namesake_solid::{Entity, FaceId};
use rustc_hash::FxHashMap;

use self::family::{Family, NEW, OLD};
use self::lineage::Lineage;
use self::pairing::Pairing;
use self::untouched::{Heir, untouched};
use crate::{About, Answer, Finder, Scheme, Settings, Stage, Trace};

pub(super) struct Namesake;

impl Scheme for Namesake {
    fn about(&self) -> &'static About {
        &About {
            id: "namesake",
            title: "Namesake",
            summary: "Follows basic names, then the walls that bound a piece, then position; says so if they do not decide.",
            source: "This project, building on Mun & Han's names.",
            reading: "The names are TransCAD's. The matching is our own: it tells pieces apart by the faces that bound \
                them and by the side of those faces on which they lie, and compares positions only after that.",
            settings: &[],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        Some(stage.model.name(entity).to_string())
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        Box::new(Search::new(from, to))
    }
}

struct Search<'a> {
    lineage: Rc<Lineage<'a>>,
    /// The families with several pieces, by their names. Each is worked out once.
    paired: RefCell<FxHashMap<Vec<BasicName>, Rc<Pairing<'a>>>>,
    /// For each old face.
    heirs: Vec<OnceCell<Option<Heir>>>,
}

const ONLY: &str = "It is the only one with the same basic names.";
const SAME_BOUNDARY: &str = "The same faces bound it, in the same order.";

impl Finder for Search<'_> {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        let [from, to] = &self.lineage.stages;
        if Arc::ptr_eq(&from.model, &to.model) {
            let itself = trace.gather("Nothing up to this step was edited.", "is the very same", vec![entity]);
            return Answer::found(itself, "Nothing up to this step was edited.");
        }
        let Some(answer) = self.by_short_cut(entity) else { return self.by_rules(entity, trace) };
        if trace.is_on() {
            self.by_rules(entity, trace);
        }
        answer
    }

    fn find_for(&self, entity: Entity, feature: &Feature, trace: &mut Trace) -> Answer {
        let answer = self.find(entity, trace);
        if answer.undecided.is_empty() {
            answer
        } else {
            footing::under(self.lineage.stages[NEW].solid(), feature, &answer.undecided, trace).unwrap_or(answer)
        }
    }
}

impl<'a> Search<'a> {
    fn new(from: Stage<'a>, to: Stage<'a>) -> Search<'a> {
        let heirs = vec![OnceCell::new(); from.solid().faces().len()];
        Search { lineage: Rc::new(Lineage::new(from, to)), paired: RefCell::default(), heirs }
    }

    fn by_short_cut(&self, entity: Entity) -> Option<Answer> {
        let (found, reason) = match entity {
            Entity::Face(face) => {
                let heir = self.heir(face)?;
                (Entity::Face(heir.face), if heir.is_piece { SAME_BOUNDARY } else { ONLY })
            }
            _ => {
                let solids = self.lineage.stages.each_ref().map(Stage::solid);
                let (found, is_on_piece) = untouched(solids, entity, |face| self.heir(face))?;
                (found, if is_on_piece { "It lies between the same pieces of the same faces." } else { ONLY })
            }
        };
        Some(Answer::found(vec![found], reason))
    }

    /// None for a face with secondary names in either model, whose edges may go by those.
    fn heir(&self, face: FaceId) -> Option<Heir> {
        *self.heirs[face.0 as usize].get_or_init(|| {
            let [from, to] = &self.lineage.stages;
            let name = from.model.primary(face);
            let (heir, is_piece) = match [from, to].map(|stage| stage.model.faces_carrying(name)) {
                [_, []] => return None,
                [[_], &[only]] => (only, false),
                _ => (self.pieces(name).unchanged(face)?, true),
            };
            let is_merged = |stage: &Stage, face| !stage.model.face_name(face).merged.is_empty();
            let is_flat = from.solid().carrier(face).is_plane() && to.solid().carrier(heir).is_plane();
            (!is_merged(from, face) && !is_merged(to, heir)).then_some(Heir { face: heir, is_piece, is_flat })
        })
    }

    fn by_rules(&self, entity: Entity, trace: &mut Trace) -> Answer {
        let from = &self.lineage.stages[OLD];
        let faces = from.solid().faces_of(&entity);
        let primary =
            self.in_family(entity, faces.iter().map(|&face| from.model.primary(face).clone()).collect(), trace);
        let has_others = faces.len() > 3 || faces.iter().any(|&face| !from.model.face_name(face).merged.is_empty());
        // When a merge comes undone, the primary names may meet in a valley where they used to meet in a ridge.
        let is_poor = || primary.taken.iter().all(|&found| self.lineage.bends_otherwise(entity, found));
        if has_others && primary.undecided.is_empty() && is_poor() {
            self.by_other_names(entity, trace).unwrap_or(primary)
        } else {
            primary
        }
    }

    /// Matches an entity among those whose faces carry these names.
    fn in_family(&self, entity: Entity, mut names: Vec<BasicName>, trace: &mut Trace) -> Answer {
        names.sort_unstable();
        let known = self.paired.borrow().get(&names).cloned();
        let pairing = match known {
            Some(pairing) => pairing,
            None => {
                let new = self.lineage.members(NEW, &names);
                if new.is_empty() {
                    steps::lineage(&names, &[], trace);
                    return Answer::lost("Nothing in the other model has its basic names.");
                }
                let old = self.lineage.members(OLD, &names);
                if old.len() == 1 && new.len() == 1 && self.lineage.is_plain_pair(entity, new[0]) {
                    steps::lineage(&names, &new, trace);
                    return Answer::found(new, ONLY);
                }
                self.pair(names, [old, new])
            }
        };
        steps::tell(&pairing, entity, trace);
        pairing.answer(entity)
    }

    /// The pairing of the faces that carry a name.
    fn pieces(&self, name: &BasicName) -> Rc<Pairing<'a>> {
        let names = std::slice::from_ref(name);
        let known = self.paired.borrow().get(names).cloned();
        known.unwrap_or_else(|| self.pair(names.to_vec(), [OLD, NEW].map(|side| self.lineage.members(side, names))))
    }

    fn pair(&self, names: Vec<BasicName>, members: [Vec<Entity>; 2]) -> Rc<Pairing<'a>> {
        let pairing = Rc::new(Pairing::new(Family::new(self.lineage.clone(), names.clone(), members)));
        self.paired.borrow_mut().insert(names, pairing.clone());
        pairing
    }

    /// Tries the secondary names, and three faces at a time of a vertex with more. None if they find nothing either.
    fn by_other_names(&self, entity: Entity, trace: &mut Trace) -> Option<Answer> {
        let mut found: Vec<Vec<Entity>> = Vec::new();
        let mut undecided = Vec::new();
        for names in self.lineage.other_names(entity) {
            let answer = self.in_family(entity, names, trace);
            undecided.extend(answer.undecided);
            found.extend(Some(answer.taken).filter(|taken| !taken.is_empty() && !found.contains(taken)));
        }
        let is_decided = undecided.is_empty() && (found.len() == 1 || self.lineage.is_crowded(entity));
        let mut all: Vec<Entity> = found.into_iter().flatten().chain(undecided).collect();
        all.sort_unstable();
        all.dedup();
        match (all.is_empty(), is_decided) {
            (true, _) => None,
            (_, true) if self.lineage.is_crowded(entity) => Some(Answer::found(all, "Three of its faces still meet.")),
            (_, true) => Some(Answer::found(all, "Its primary name leads nowhere, but a secondary name does.")),
            _ => Some(Answer::ambiguous(all, "Its primary name leads nowhere, and its other names lead apart.")),
        }
    }
}
