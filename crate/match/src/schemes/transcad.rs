//! TransCAD 7.1.1 as shipped: it looks a name up as text, by ranks, and returns exactly one entity.
//!
//! | Rank | A face | Each face of an edge |
//! |---|---|---|
//! | 0 | equals the query | equals the query's face |
//! | 1 | starts with the query's `basic:order,total` | its `basic:order,total` occurs in the query's face |
//! | 2 | contains the query's basic name anywhere | its basic name occurs in the query's face |
//! | 3 | | one of its merged names occurs there |

use std::cell::OnceCell;
use std::rc::Rc;

use namesake_model::naming::{BasicName, FaceName, Order, Role};
use namesake_solid::{Entity, FaceId};
use rustc_hash::FxHashMap;

use super::memo::Memo;
use super::surroundings;
use crate::{About, Answer, Finder, Scheme, Settings, Stage, Trace};

pub(super) struct TransCad;

impl Scheme for TransCad {
    fn about(&self) -> &'static About {
        &About {
            id: "transcad",
            title: "TransCAD",
            summary: "Looks the name up as text, more loosely rank by rank, and always takes exactly one entity.",
            source: "The source code of TransCAD 7.1.1 (KAIST iCAD laboratory), read but not run.",
            reading: "The ranks, the single result, and the lack of a name for vertices and of an order for edges are \
                TransCAD's. It settles a tie by memory address; we take the first candidate and say that this is \
                arbitrary. We renumber pieces after every feature, where TransCAD can keep stale numbers.",
            settings: &[],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        self.can_name(stage, entity).then(|| stage.model.name(entity).without_suffix().to_string())
    }

    fn can_name(&self, _: &Stage, entity: Entity) -> bool {
        !matches!(entity, Entity::Vertex(_))
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        let (ranked, containing) = (Memo::<FaceId, Rc<Ranked>>::new(), OnceCell::new());
        Box::new(move |entity: Entity, trace: &mut Trace| {
            let at_rank = |rank: usize| match entity {
                Entity::Face(face) => {
                    let query = from.model.face_name(face);
                    let faces = containing.get_or_init(|| by_occurring_name(&to)).get(&query.basic);
                    let fits = |&&it: &&FaceId| face_rank(query, to.model.face_name(it)) <= rank;
                    faces.into_iter().flatten().filter(fits).map(|&it| Entity::Face(it)).collect()
                }
                _ => surroundings::between(&from, entity, &to, |face| {
                    ranked.get(face, || Rc::new(edge_faces(&to, from.model.face_name(face))))[rank].clone()
                }),
            };
            let ranks = match entity {
                Entity::Face(_) => &RANKS[..3],
                Entity::Edge(_) => &RANKS[..],
                Entity::Vertex(_) => {
                    trace.gather("A name of three or more parts is never looked up.", "", Vec::new());
                    return Answer::lost("TransCAD cannot select a vertex by name.");
                }
            };
            for (rank, (rule, reason)) in ranks.iter().enumerate() {
                let mut found = trace.gather(rule, "fits", at_rank(rank));
                match *found.as_slice() {
                    [] => {}
                    [_] => return Answer::found(found, reason),
                    [first, ..] => {
                        trace.sift(
                            "Exactly one is returned, and a tie is arbitrary.",
                            &mut found,
                            ["happens to come first", "fits as well"],
                            |it| it == first,
                        );
                        return Answer::found(found, "Several fit equally well, so this choice is arbitrary.");
                    }
                }
            }
            Answer::lost("No name fits at any rank.")
        })
    }
}

const RANKS: [(&str, &str); 4] = [
    ("Rank 0: the whole name is equal.", "It has the same text (rank 0)."),
    ("Rank 1: the basic name, order and total fit.", "Its basic name, order and total fit (rank 1)."),
    ("Rank 2: the basic name occurs anywhere.", "Its basic name occurs in the text (rank 2)."),
    ("Rank 3: the faces fit through their merge lists.", "Its faces fit through their merge lists (rank 3)."),
];

/// The faces that fit at each rank, or better.
type Ranked = [Vec<FaceId>; 4];

/// For a candidate in whose text the query's basic name occurs.
fn face_rank(query: &FaceName, candidate: &FaceName) -> usize {
    if (&candidate.basic, candidate.order) == (&query.basic, query.order) { usize::from(candidate != query) } else { 2 }
}

fn edge_faces(stage: &Stage, query: &FaceName) -> Ranked {
    let occurs = |name: &BasicName| occurring(query).any(|it| it == name);
    // An instance, a shell's wall or a drafted face has another's name in braces, followed by `:0,0`.
    let is_seed = |name: &BasicName| {
        query.basics().flat_map(with_seeds).any(|it| it == name && !query.basics().any(|own| own == it))
    };
    let rank = |candidate: &FaceName| match (&candidate.basic, candidate.order) {
        _ if candidate == query => 0,
        (basic, order) if (basic, order) == (&query.basic, query.order) || (order == Order::ONLY && is_seed(basic)) => {
            1
        }
        (basic, _) if occurs(basic) => 2,
        _ => 3,
    };
    let mut faces: Vec<FaceId> = occurring(query).flat_map(|name| stage.model.faces_carrying(name)).copied().collect();
    faces.sort_unstable();
    faces.dedup();
    [0, 1, 2, 3].map(|most| faces.iter().copied().filter(|&it| rank(stage.model.face_name(it)) <= most).collect())
}

/// The basic names that a text search finds in a face's name.
fn occurring(name: &FaceName) -> impl Iterator<Item = &BasicName> {
    name.basics().flat_map(with_seeds)
}

fn with_seeds(name: &BasicName) -> impl Iterator<Item = &BasicName> {
    std::iter::successors(Some(name), |it| match it.role() {
        Role::Instance { seed: inner, .. } | Role::Derived(inner) => Some(inner),
        _ => None,
    })
}

fn by_occurring_name(stage: &Stage) -> FxHashMap<BasicName, Vec<FaceId>> {
    let mut index: FxHashMap<BasicName, Vec<FaceId>> = FxHashMap::default();
    for face in stage.solid().faces() {
        occurring(stage.model.face_name(face)).for_each(|name| index.entry(name.clone()).or_default().push(face));
    }
    index.values_mut().for_each(Vec::dedup);
    index
}
