//! Kripac (1997): a graph records how each face id was split and merged through the history.
//!
//! To match a face, go back through the old graph to what both graphs have, and forward through the new one. An edge is
//! `[adjFaceIds, endFaceIds0, endFaceIds1]` (Kim's slide 3).

use std::rc::Rc;

use namesake_model::naming::BasicName;
use namesake_model::replay::Replay;
use namesake_solid::{EdgeId, Entity, FaceId};
use rustc_hash::FxHashMap;

use super::memo::Memo;
use super::{surroundings, words};
use crate::{About, Answer, Finder, Scheme, Settings, Stage, Trace};

pub(super) struct Kripac;

impl Scheme for Kripac {
    fn about(&self) -> &'static About {
        &About {
            id: "kripac",
            title: "Kripac",
            summary: "Traces each face through the splits and merges of both histories; an edge is its faces and end faces.",
            source: "J. Kripac, A mechanism for persistently naming topological entities in history-based parametric solid \
                models, Computer-Aided Design 29(2), 1997; as described by Mun & Han and in Kim's slides.",
            reading: "The graph of face ids, global matching over it, and the form of an edge's id are the source's. Mun & \
                Han note that it omits how faces are named: we use basic names, and label each branch of a split by \
                the faces of the splitting feature that bound it. Two faces match unless they took different branches \
                of one split; equal neighbours are preferred. A vertex is its faces in their order.",
            settings: &[],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        let graph = Graph::new(stage.replay);
        let id = |&face: &FaceId| {
            let branches =
                graph.branches(stage.count, face).into_iter().map(|walls| format!("/<{}>", words::ids(&walls)));
            words::id(stage.model.primary(face)) + &branches.collect::<String>()
        };
        let faces = stage.solid().faces_of(&entity).iter().map(id).collect::<Vec<_>>().join(", ");
        Some(match entity {
            Entity::Face(_) => format!("FaceId = {faces}"),
            Entity::Edge(edge) => {
                let left = stage.model.primary(stage.solid()[edge].faces[0]);
                let [start, end] = surroundings::ends(stage, edge, left).map(|names| words::ids(&names));
                format!("EdgeId = [adjFaceIds: <{faces}> endFaceIds0: {{{start}}} endFaceIds1: {{{end}}}]")
            }
            Entity::Vertex(_) => format!("VertexId = [adjFaceIds: <{faces}>]"),
        })
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        let [from, to] = [from, to].map(Stage::with_first_names);
        let graphs = [Graph::new(from.replay), Graph::new(to.replay)];
        Box::new(Matching { graphs, from, to, faces: Memo::new(), neighbours: Memo::new() })
    }
}

/// The faces of one feature that bound one of the pieces into which it split a face.
type Branch = Vec<BasicName>;

/// The graph of one history, walked backwards from the faces that are asked about.
struct Graph<'a> {
    replay: &'a Replay,
    paths: Memo<(usize, FaceId), Vec<Branch>>,
}

impl<'a> Graph<'a> {
    fn new(replay: &'a Replay) -> Graph<'a> {
        Graph { replay, paths: Memo::new() }
    }

    /// The branches that lead from its first appearance to a face of the model after `count` features.
    fn branches(&self, count: usize, face: FaceId) -> Vec<Branch> {
        // A loop rather than recursion: a face can be split by thousands of features in turn.
        let (mut ancestors, mut node) = (Vec::new(), Some((count, face)));
        while let Some((count, face)) = node.filter(|node| !self.paths.has(node)) {
            let (branch, parent) = self.step_back(&Stage::at(self.replay, count), face);
            ancestors.push(((count, face), branch));
            node = parent;
        }
        let mut path = node.map_or_else(Vec::new, |known| self.paths.get(known, Vec::new));
        for (node, branch) in ancestors.into_iter().rev() {
            path.extend(branch);
            self.paths.get(node, || path.clone());
        }
        path
    }

    /// Undoes the last feature that touched a face: the branch if that split it, and the face that it was part of.
    fn step_back(&self, stage: &Stage, face: FaceId) -> (Option<Branch>, Option<(usize, FaceId)>) {
        let (name, solid) = (stage.model.primary(face), stage.solid());
        if stage.model.faces_carrying(name).len() < 2 {
            return (None, None);
        }
        let mut walls = neighbours(stage, Entity::Face(face));
        let step = walls.iter().map(|it| stage.age(it)).fold(stage.age(name), usize::max);
        let (before, after) = (self.replay.model_at(step), self.replay.model_at(step + 1));
        let earlier = before.faces_carrying(name);
        walls.retain(|it| stage.age(it) == step);
        let is_split = after.faces_carrying(name).len() > earlier.len().max(1) && !walls.is_empty();
        let point = solid.point_on(Entity::Face(face));
        let gaps = earlier.iter().map(|&it| (before.solid().distance(Entity::Face(it), point), it));
        (is_split.then_some(walls), gaps.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, parent)| (step, parent)))
    }
}

struct Matching<'a> {
    from: Stage<'a>,
    to: Stage<'a>,
    graphs: [Graph<'a>; 2],
    faces: Memo<FaceId, Vec<FaceId>>,
    /// Of the faces that are matched into.
    neighbours: Memo<Entity, Rc<[BasicName]>>,
}

impl Finder for Matching<'_> {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        let (from, to) = (&self.from, &self.to);
        if let Entity::Face(face) = entity {
            return self.face(face, trace);
        }
        let matched = |face| self.faces.get(face, || surroundings::faces(&self.face(face, &mut Trace::off()).taken));
        let between = surroundings::between(from, entity, to, matched);
        let mut candidates =
            trace.gather("Candidates lie between the matches of its faces.", "lies between them", between);
        if let (Entity::Edge(edge), 2..) = (entity, candidates.len()) {
            return self.by_end_faces(edge, candidates, trace);
        }
        let cycle = |stage: &Stage, it| surroundings::cycle(stage, stage.solid().faces_of(&it));
        trace.prefer("The order of its faces is compared.", &mut candidates, ["has the same", "has another"], |it| {
            cycle(to, it) == cycle(from, entity)
        });
        Answer::single(
            candidates,
            ["The matches of its faces do not meet.", "It lies between the matches of its faces.", SAME_ID],
        )
    }
}

const SAME_ID: &str = "Several have the same id.";

impl Matching<'_> {
    fn by_end_faces(&self, edge: EdgeId, mut candidates: Vec<Entity>, trace: &mut Trace) -> Answer {
        let (from, to) = (&self.from, &self.to);
        let left = from.model.primary(from.solid()[edge].faces[0]);
        let sought = surroundings::ends(from, edge, left);
        let same_ends = |it| {
            let Entity::Edge(it) = it else { return 0 };
            surroundings::ends(to, it, left).iter().zip(&sought).filter(|(a, b)| a == b).count()
        };
        if trace
            .prefer("End faces are compared.", &mut candidates, ["has both ends", "has not"], |it| same_ends(it) == 2)
        {
            return Answer::single(candidates, ["", "It has the same faces and end faces.", SAME_ID]);
        }
        let rule = "Of several edges between the same two faces, those with one of its ends are kept.";
        let is_told = |it| same_ends(it) == 1 || !surroundings::has_twin(to, it);
        if !trace.prefer(rule, &mut candidates, ["is alone there or has an end", "has neither end"], is_told) {
            return Answer::ambiguous(candidates, "None of them has its end faces.");
        }
        Answer::all(
            candidates,
            ["", "It has its faces and one of its ends.", "Its faces split, and these lie between them."],
        )
    }

    fn face(&self, face: FaceId, trace: &mut Trace) -> Answer {
        let (from, to) = (&self.from, &self.to);
        let roots = from.model.face_name(face).basics().map(|name| to.model.faces_carrying(name));
        let leaves = to.between(&[roots.into_iter().find(|it| !it.is_empty()).unwrap_or_default()]);
        let rule = "Candidates descend from the same first face, by splits or merges.";
        let mut candidates = trace.gather(rule, "descends from it", leaves);
        if candidates.len() > 1 {
            let path = self.graphs[0].branches(from.count, face);
            let taken: FxHashMap<&str, &Branch> = path.iter().map(|it| (it[0].feature(), it)).collect();
            let agrees = |theirs: &Branch| {
                taken.get(theirs[0].feature()).is_none_or(|own| theirs.iter().any(|it| own.contains(it)))
            };
            let is_on_path =
                |it: Entity| self.graphs[1].branches(to.count, to.solid().faces_of(&it)[0]).iter().all(agrees);
            let sought = neighbours(from, Entity::Face(face));
            let is_alike = |it| *self.neighbours.get(it, || neighbours(to, it).into()) == *sought;
            // The two rules below leave the same in either order, and comparing paths is the dearer one.
            if !trace.is_on() && candidates.iter().any(|&it| is_alike(it) && is_on_path(it)) {
                candidates.retain(|&it| is_alike(it));
            }
            let rule = "At each split that both graphs have, a match takes the same branch.";
            trace.sift(rule, &mut candidates, ["takes the same branches", "takes another branch"], is_on_path);
            trace.prefer("Neighbours are compared.", &mut candidates, ["has the same", "has others"], is_alike);
            if candidates.len() > 1 && is_alike(candidates[0]) {
                return Answer::ambiguous(candidates, "Several have the same branches and neighbours.");
            }
        }
        Answer::all(
            candidates,
            [
                "Its branch of the graph has no face.",
                "It ends the same branch of the graph.",
                "Its branch of the graph splits into these.",
            ],
        )
    }
}

fn neighbours(stage: &Stage, face: Entity) -> Vec<BasicName> {
    surroundings::primaries(stage, &surroundings::bounding(stage.solid(), face))
}
