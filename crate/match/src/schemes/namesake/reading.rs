//! Matches by lineage, under one spelling of the two models' names.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use namesake_model::naming::{BasicName, Kind, Role};
use namesake_solid::{Entity, FaceId};
use rustc_hash::FxHashMap;

use super::answer::{ONLY, SAME_BOUNDARY};
use super::family::Family;
use super::lineage::Lineage;
use super::pairing::Pairing;
use super::steps;
use super::untouched::{Heir, untouched};
use super::view::View;
use crate::{Alignment, Answer, NEW, OLD, Trace};

pub(super) struct Reading<'a> {
    pub lineage: Rc<Lineage<'a>>,
    /// The families with several pieces, by their names. Each is worked out once.
    paired: RefCell<FxHashMap<Vec<BasicName>, Rc<Pairing<'a>>>>,
    /// For each old face.
    heirs: Vec<OnceCell<Option<Heir>>>,
}

impl<'a> Reading<'a> {
    pub fn new(views: [View<'a>; 2], alignment: Arc<Alignment>) -> Reading<'a> {
        let heirs = vec![OnceCell::new(); views[OLD].solid().faces().len()];
        Reading { lineage: Rc::new(Lineage::new(views, alignment)), paired: RefCell::default(), heirs }
    }

    pub fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        steps::spelling(&self.lineage, entity, trace);
        let Some(answer) = self.by_short_cut(entity) else { return self.by_rules(entity, trace) };
        if trace.is_on() {
            self.by_rules(entity, trace);
        }
        answer
    }

    /// Whether some other old entity takes a new one.
    pub fn is_claimed(&self, new: Entity, but_for: Entity) -> bool {
        let [from, to] = &self.lineage.stages;
        let kin: Vec<Vec<FaceId>> = to.solid().faces_of(&new).iter().map(|&face| from.kin(to, face)).collect();
        from.between(&kin)
            .into_iter()
            .any(|old| old != but_for && self.find(old, &mut Trace::off()).taken.contains(&new))
    }

    /// What each secondary name of a merged face has become.
    pub fn secondary_parts(&self, face: FaceId) -> Vec<Vec<Entity>> {
        let names = self.lineage.stages[OLD].model.face_name(face).merged.iter();
        names.map(|name| self.in_family(Entity::Face(face), vec![name.clone()], &mut Trace::off()).taken).collect()
    }

    pub fn by_short_cut(&self, entity: Entity) -> Option<Answer> {
        let (found, reason) = match entity {
            Entity::Face(face) => {
                let heir = self.heir(face)?;
                (Entity::Face(heir.face), if heir.is_piece { SAME_BOUNDARY } else { ONLY })
            }
            _ => {
                let solids = self.lineage.stages.each_ref().map(|it| it.solid());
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
            let is_merged = |stage: &View, face| !stage.model.face_name(face).merged.is_empty();
            let is_flat = from.solid().carrier(face).is_plane() && to.solid().carrier(heir).is_plane();
            (!is_merged(from, face) && !is_merged(to, heir)).then_some(Heir { face: heir, is_piece, is_flat })
        })
    }

    pub fn by_rules(&self, entity: Entity, trace: &mut Trace) -> Answer {
        let from = &self.lineage.stages[OLD];
        let faces = from.solid().faces_of(&entity);
        let mut primary =
            self.in_family(entity, faces.iter().map(|&face| from.model.primary(face).clone()).collect(), trace);
        if primary.reason != SAME_BOUNDARY
            && matches!(primary.taken[..], [only] if self.lineage.is_lent_its_names(entity, only))
        {
            let rule = "A merge has lent its names to another edge, which bends the other way.";
            trace.sift(rule, &mut primary.taken, ["", "is another edge"], |_| false);
            primary = Answer::lost("The edge that now has its names is another one.");
        }
        if primary.taken.is_empty()
            && primary.undecided.is_empty()
            && let Some(at_end) = self.at_end_of_sweep(entity, trace)
        {
            return at_end;
        }
        let has_others = faces.len() > 3 || faces.iter().any(|&face| !from.model.face_name(face).merged.is_empty());
        // When a merge comes undone, the primary names may meet in a valley where they used to meet in a ridge.
        let is_poor = || primary.taken.iter().all(|&found| self.lineage.bends_otherwise(entity, found));
        if !has_others || !primary.undecided.is_empty() {
            return primary;
        }
        let parts = self.by_parts(entity, &primary, trace);
        parts.or_else(|| is_poor().then(|| self.by_other_names(entity, trace)).flatten()).unwrap_or(primary)
    }

    /// The rim of a sweep's cap stays its rim when the guide gains or loses a curve at that end.
    fn at_end_of_sweep(&self, entity: Entity, trace: &mut Trace) -> Option<Answer> {
        let [from, to] = &self.lineage.stages;
        let names: Vec<&BasicName> = from.solid().faces_of(&entity).iter().map(|&it| from.model.primary(it)).collect();
        let cap = names.iter().find(|it| it.kind() == Kind::Sweep && matches!(it.role(), Role::Cap(_)))?;
        let traced = |name: &BasicName| match name.role() {
            Role::SweptSide { curve, .. } if name.feature() == cap.feature() => Some(curve.clone()),
            _ => None,
        };
        let heirs = |name: &&BasicName| match traced(name) {
            None => self.lineage.carrying(NEW, name).to_vec(),
            curve => to.solid().faces().filter(|&face| traced(to.model.primary(face)) == curve).collect(),
        };
        let found = to.between(&names.iter().map(heirs).collect::<Vec<_>>());
        (found.len() == 1 && self.lineage.members(NEW, &names.into_iter().cloned().collect::<Vec<_>>()).is_empty())
            .then(|| {
                let rule = "The guide ends in another curve, so the cap's rim goes by the curves of the profile alone.";
                Answer::found(
                    trace.gather(rule, "is on the cap", found),
                    "It is on the same cap, and the same curve of the profile.",
                )
            })
    }

    /// An edge of a merged face is all of its parts, when that face comes apart. None if one name finds them all.
    fn by_parts(&self, entity: Entity, primary: &Answer, trace: &mut Trace) -> Option<Answer> {
        let Entity::Edge(_) = entity else { return None };
        let lineage = &self.lineage;
        let is_ridge_still = |&part: &Entity| !lineage.bends_otherwise(entity, part);
        let other = |names| self.in_family(entity, names, &mut Trace::off()).taken;
        let mut others: Vec<Vec<Entity>> = lineage.other_names(entity).into_iter().map(other).collect();
        others.iter_mut().for_each(|it| it.retain(|part| is_ridge_still(part) && lineage.lies_along(entity, *part)));
        others.push(primary.taken.iter().copied().filter(is_ridge_still).collect());
        let mut parts = others.concat();
        parts.sort_unstable();
        parts.dedup();
        others.iter().all(|it| it.len() < parts.len()).then(|| {
            let rule =
                "Its faces were merged, and have come apart. Every edge of theirs that lies along it is part of it.";
            Answer::found(
                trace.gather(rule, "lies along it", parts),
                "Its faces have come apart, and these are its parts.",
            )
        })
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
