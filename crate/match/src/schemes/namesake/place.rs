//! Place is the second witness. It speaks where lineage is silent, and raises a doubt where the two disagree.

use namesake_solid::{Entity, FaceId};

use super::reading::Reading;
use crate::twins::Twins;
use crate::{Answer, NEW, OLD, Ruling, Trace};

/// If the solid is the same, every entity is the one at its place, whatever its names say.
pub(super) fn in_same_solid(twins: &Twins, entity: Entity, by_lineage: &Answer, trace: &mut Trace) -> Option<Answer> {
    let twin = twins.is_same_solid().then(|| twins.of(OLD, entity)).flatten().filter(|&it| by_lineage.taken != [it])?;
    weigh("The solid is the same, so everything stays where it is.", twin, by_lineage, false, trace);
    Some(Answer::found(vec![twin], "The solid is the same, and this lies where it did."))
}

/// The answer, once place has been heard.
pub(super) fn witness(twins: &Twins, reading: &Reading, entity: Entity, answer: Answer, trace: &mut Trace) -> Answer {
    if !answer.undecided.is_empty() || (!answer.taken.is_empty() && reading.by_short_cut(entity).is_some()) {
        return answer;
    }
    let [from, to] = &reading.lineage.stages;
    let is_free = |&twin: &Entity| {
        let bends_alike = match (entity, twin) {
            (Entity::Edge(old), Entity::Edge(new)) => from.solid().is_convex(old) == to.solid().is_convex(new),
            _ => true,
        };
        !answer.taken.contains(&twin) && bends_alike && !reading.is_claimed(twin, entity)
    };
    let Some(twin) = twins.of(OLD, entity).filter(is_free) else { return answer };
    if answer.taken.is_empty() {
        weigh("Lineage finds nothing, so what lies exactly in its place is taken.", twin, &answer, false, trace);
        return Answer::found(vec![twin], "Its names lead nowhere, but this lies exactly where it did.");
    }
    if has_cause_to_move(reading, entity) {
        return answer;
    }
    let rule = "Nothing that bounds it has moved, yet its names lead away from its place. Neither is taken.";
    let candidates = weigh(rule, twin, &answer, true, trace);
    Answer::ambiguous(candidates, "Its names lead to one, its place to another, and no change explains it.")
}

/// Records a step that sets the twin beside what lineage found, and returns them all.
fn weigh(rule: &str, twin: Entity, by_lineage: &Answer, keeps_all: bool, trace: &mut Trace) -> Vec<Entity> {
    let mut all = [&[twin][..], &by_lineage.taken, &by_lineage.undecided].concat();
    all.sort_unstable();
    all.dedup();
    trace.record(rule, &all, |it| match it == twin {
        true => Ruling::new(it, true, "lies exactly where it did"),
        false => Ruling::new(it, keeps_all, "lies elsewhere"),
    });
    all
}

/// Whether the edit has moved or removed one of an entity's faces, or of the walls that bound it.
fn has_cause_to_move(reading: &Reading, entity: Entity) -> bool {
    let [from, to] = &reading.lineage.stages;
    let solid = from.solid();
    let around: Vec<FaceId> = match entity {
        Entity::Face(face) => solid[face].edges.iter().flat_map(|&edge| solid[edge].faces).collect(),
        Entity::Edge(edge) => {
            let ends = solid[edge].ends.into_iter().flatten();
            ends.flat_map(|end| solid[end].faces.iter().copied()).chain(solid[edge].faces).collect()
        }
        Entity::Vertex(_) => solid.faces_of(&entity).to_vec(),
    };
    around.into_iter().any(|face| {
        let (point, heirs) =
            (solid.point_on(Entity::Face(face)), reading.lineage.carrying(NEW, from.model.primary(face)));
        heirs.first().is_none_or(|&heir| to.solid().carrier(heir).distance(point).abs() > solid.margin())
    })
}
