//! Capoyleas, Chen & Hoffmann (1996) for the names, and Chen & Hoffmann (1995) for matching them.
//!
//! An entity is named after the element or the vertex of the profile that swept it out. Where that is not enough, its
//! neighbours are listed in order: `[f1, f3, f4]` and `[f1, f4, f3]` are two different edges.

use std::rc::Rc;

use namesake_model::naming::{BasicName, Role};
use namesake_solid::Entity;

use super::memo::Memo;
use super::{surroundings, words};
use crate::{About, Answer, Finder, Scheme, Settings, Stage, Trace};

pub(super) struct Capoyleas;

impl Scheme for Capoyleas {
    fn about(&self) -> &'static About {
        &About {
            id: "capoyleas",
            title: "Capoyleas, Chen & Hoffmann",
            summary: "Names by profile element and the ordered list of neighbours; takes the most similar neighbourhood.",
            source: "V. Capoyleas, X. Chen and C. Hoffmann, Generic naming in generative, constraint-based design, \
                Computer-Aided Design 28(1), 1996; X. Chen and C. Hoffmann, On editability of feature-based design, \
                Computer-Aided Design 27(12), 1995; as described by Mun & Han, by Farjana et al. and in Kim's slides.",
            reading: "Generic names, ordered neighbours, local matching by similarity and the lack of merges are the \
                sources'. The measure is ours: one point for each neighbour in common, and one for each that is met in \
                the same order. Faces and edges that tie are all taken. We leave out feature orientation.",
            settings: &[],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        Some(format!("{} {}", generic_name(stage, entity), neighbours(stage, entity)))
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        let [from, to] = [from, to].map(Stage::with_first_names);
        let known: Memo<Entity, Rc<Vec<Fact>>> = Memo::new();
        Box::new(move |entity: Entity, trace: &mut Trace| {
            let alike = surroundings::namesakes(&from, entity, &to);
            let mut candidates =
                trace.gather("Candidates come from the same profile elements.", "has the same generic name", alike);
            if candidates.len() < 2 {
                return Answer::all(
                    candidates,
                    ["Nothing has its generic name.", "It alone has the same generic name.", ""],
                );
            }
            let (sought, theirs) = (facts(&from, entity), |it| known.get(it, || Rc::new(facts(&to, it))));
            let rule = "The ordered lists of neighbours are compared.";
            if trace.prefer(rule, &mut candidates, ["has the same list", "has another"], |it| *theirs(it) == sought) {
                return Answer::single(
                    candidates,
                    [
                        "",
                        "It has the same neighbours in the same order.",
                        "Several have the same neighbours in the same order.",
                    ],
                );
            }
            let similarity = |it| theirs(it).iter().filter(|fact| sought.binary_search(fact).is_ok()).count() as f64;
            trace.best("The most similar neighbourhoods are kept.", &mut candidates, 0.0, similarity, |score| {
                format!("scores {score}")
            });
            if candidates.len() > 1 && (similarity(candidates[0]) == 0.0 || matches!(entity, Entity::Vertex(_))) {
                return Answer::ambiguous(candidates, "Their neighbourhoods do not tell them apart.");
            }
            Answer::all(
                candidates,
                ["", "Its neighbourhood is the most similar.", "Their neighbourhoods are equally similar."],
            )
        })
    }
}

/// What swept the entity out, such as `e(v(Pad1.Line2 & Pad1.Line3))`.
fn generic_name(stage: &Stage, entity: Entity) -> String {
    let names = surroundings::primaries(stage, stage.solid().faces_of(&entity));
    match (entity, names.as_slice()) {
        (Entity::Face(_), _) => format!("f({})", words::ids(&names)),
        (Entity::Edge(_), [a, b]) if is_profile_vertex(a, b) => format!("e(v({} & {}))", words::id(a), words::id(b)),
        (Entity::Edge(_), _) => format!("e({})", words::ids(&names)),
        (Entity::Vertex(_), _) => format!("v({})", words::ids(&names)),
    }
}

fn neighbours(stage: &Stage, entity: Entity) -> String {
    let lists: Vec<String> = lists(stage, entity).iter().map(|list| format!("[{}]", words::ids(list))).collect();
    format!("L = {}", lists.join(""))
}

/// How a name of this scheme becomes a neutral one (Kim's slides 34 and 35).
pub struct Mapping {
    pub generic_name: String,
    /// Slide 34: the generic name as faces. A vertex of the profile is where two of its curves meet, so the edge that
    /// it sweeps out lies between their faces.
    pub faces: String,
    /// Slide 35: the entities with those faces' basic names.
    pub candidates: Vec<Entity>,
    /// Those of them whose neighbours are the name's, in the same order.
    pub found: Vec<Entity>,
}

impl Mapping {
    pub fn of(stage: &Stage, entity: Entity) -> Mapping {
        let names = surroundings::primaries(stage, stage.solid().faces_of(&entity));
        let faces: Vec<String> = names.iter().map(|name| format!("f({})", words::id(name))).collect();
        let (candidates, sought) = (surroundings::namesakes(stage, entity, stage), lists(stage, entity));
        Mapping {
            generic_name: generic_name(stage, entity),
            faces: faces.join("#"),
            found: candidates.iter().copied().filter(|&it| lists(stage, it) == sought).collect(),
            candidates,
        }
    }
}

fn is_profile_vertex(a: &BasicName, b: &BasicName) -> bool {
    a.feature() == b.feature() && [a, b].iter().all(|it| matches!(it.role(), Role::Side { .. }))
}

/// The loops around a face or a vertex, each from its least name; or the faces at an edge's start and at its end.
fn lists(stage: &Stage, entity: Entity) -> Vec<Vec<BasicName>> {
    let solid = stage.solid();
    match entity {
        Entity::Face(face) => {
            let mut loops: Vec<_> =
                surroundings::loops(solid, face).iter().map(|faces| surroundings::cycle(stage, faces)).collect();
            loops.sort();
            loops
        }
        Entity::Edge(edge) => {
            surroundings::ends(stage, edge, &surroundings::primaries(stage, &solid[edge].faces)[0]).into()
        }
        Entity::Vertex(vertex) => vec![surroundings::cycle(stage, &solid[vertex].faces)],
    }
}

/// One thing that two neighbourhoods can have in common.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fact {
    Neighbour(BasicName),
    Follows(BasicName, BasicName),
    AtEnd(usize, BasicName),
}

fn facts(stage: &Stage, entity: Entity) -> Vec<Fact> {
    let mut facts = Vec::new();
    for (end, list) in lists(stage, entity).iter().enumerate() {
        for (name, next) in list.iter().zip(list.iter().cycle().skip(1)) {
            facts.push(Fact::Neighbour(name.clone()));
            facts.push(match entity {
                Entity::Edge(_) => Fact::AtEnd(end, name.clone()),
                _ => Fact::Follows(name.clone(), next.clone()),
            });
        }
    }
    facts.sort_unstable();
    facts.dedup();
    facts
}
