//! What a CATIA V5 macro records of a selection: `Brp:` keys that say what made each face, and a filter of neighbours
//! where the keys fit several pieces. The CATScript reader and writer use the same keys and filters.

mod keys;
mod query;

use namesake_solid::Entity;

pub use self::keys::{Keys, curve_ids, stem};
pub use self::query::{EdgeQuery, FaceQuery, Filter, Origin};
use super::surroundings;
use crate::{About, Answer, Finder, Scheme, Settings, Stage, Trace};

pub(super) struct Catia;

impl Scheme for Catia {
    fn about(&self) -> &'static About {
        &About {
            id: "catia",
            title: "CATIA macro",
            summary: "Records what made each face, and for a split face some neighbours that only this piece has.",
            source: "Recorded CATIA V5 macros (CATScript), and Kim's slide 5.",
            reading: "This models what the program's macros record, not its private matching within a session. The keys \
                are as recorded. What the filters mean is inferred from their names and from samples: we keep the \
                pieces that touch the most of the listed faces. A name with no filter takes every piece.",
            settings: &[],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        Keys::singles_out(&stage.model, entity).then(|| Keys::new(stage.replay).name(&stage.model, entity))?
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        Box::new(move |entity: Entity, trace: &mut Trace| {
            let faces = |face| FaceQuery::of(&from.model, face).find(&to.model);
            let found = match entity {
                Entity::Edge(edge) => {
                    EdgeQuery::of(&from.model, edge).find(&to.model).into_iter().map(Entity::Edge).collect()
                }
                _ => surroundings::between(&from, entity, &to, faces),
            };
            if trace.is_on() {
                let keyed = surroundings::between(&from, entity, &to, |face| to.kin(&from, face));
                let mut candidates = trace.gather("Candidates have the same keys.", "has them", keyed);
                let rule = "Its filter keeps those that touch the most of the neighbours that it lists.";
                trace.sift(rule, &mut candidates, ["passes", "fits less well"], |it| found.contains(&it));
            }
            let reasons = ["Nothing has its keys.", "It has the same keys, and passes the filter."];
            // The keys of a merged face are a set. If they now fit different faces, none of them comes first.
            let keys = |it: &Entity| surroundings::primaries(&to, to.solid().faces_of(it));
            let is_mixed = || found.iter().any(|it| keys(it) != keys(&found[0]));
            let is_vertex = matches!(entity, Entity::Vertex(_));
            if found.len() > 1 && (is_vertex || is_mixed() || !Keys::singles_out(&from.model, entity)) {
                Answer::ambiguous(found, "Its keys and filter fit several.")
            } else {
                Answer::all(found, [reasons[0], reasons[1], "They have the same keys, and pass the filter."])
            }
        })
    }
}
