//! Agbodan, Marcheix, Pierra & Thabaud (2003): faces in a shell graph, matched globally by how much boundary they share.
//!
//! The *generic cover* scores each old face against each new one. The *real matching* then chooses from the scores.

use std::collections::BTreeMap;
use std::rc::Rc;

use namesake_model::naming::BasicName;
use namesake_solid::{Entity, FaceId};

use super::memo::Memo;
use super::{surroundings, words};
use crate::{About, Answer, Finder, Ruling, Scheme, Settings, Stage, Trace};

pub(super) struct Agbodan;

/// Covers, which are shares of a boundary, are equal within this. Equal lengths differ by no more than rounding.
const TIE: f64 = 1e-6;

impl Scheme for Agbodan {
    fn about(&self) -> &'static About {
        &About {
            id: "agbodan",
            title: "Agbodan et al.",
            summary: "Scores all old pieces against all new ones by the length of boundary that keeps its edge names.",
            source: "D. Agbodan, D. Marcheix, G. Pierra and C. Thabaud, A topological entity matching technique for \
                geometric parametric models, Shape Modeling International, 2003; as described by Mun & Han.",
            reading: "The shell graph, the two phases and the measure of similarity are the source's. We count no edge as \
                longer than it was, so that a face covers itself best. The real matching is ours: an old face takes \
                the new one that covers it best, and every new one that covers no other face better. Edges and \
                vertices go through their faces.",
            settings: &[],
        }
    }

    /// A face is a node under its feature's shell, with the edges that bound it.
    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        let node = |&face: &FaceId| {
            let name = stage.model.primary(face);
            format!("shell({})/{}{{{}}}", name.feature(), words::id(name), words::ids(boundary(stage, face).keys()))
        };
        let mut nodes: Vec<String> = stage.solid().faces_of(&entity).iter().map(node).collect();
        nodes.sort();
        Some(nodes.join(" & "))
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        let [from, to] = [from, to].map(Stage::with_first_names);
        Box::new(Matching { from, to, covers: Memo::new(), faces: Memo::new() })
    }
}

/// The length of a face's boundary, by the name of the face across it: that names the edge.
fn boundary(stage: &Stage, face: FaceId) -> BTreeMap<BasicName, f64> {
    let (solid, mut lengths) = (stage.solid(), BTreeMap::new());
    for &edge in &solid[face].edges {
        let name = stage.model.primary(solid[edge].across(face));
        *lengths.entry(name.clone()).or_default() += solid.measure(Entity::Edge(edge)).size;
    }
    lengths
}

/// The generic cover of the faces under one node of the graph.
struct Cover {
    /// By old face, then by new face.
    scores: Vec<Vec<f64>>,
    /// For each new face, its best score.
    best: Vec<f64>,
}

struct Matching<'a> {
    from: Stage<'a>,
    to: Stage<'a>,
    covers: Memo<BasicName, Rc<Cover>>,
    faces: Memo<FaceId, Vec<FaceId>>,
}

impl Finder for Matching<'_> {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        if let Entity::Face(face) = entity {
            return self.face(face, trace);
        }
        let matched = |face| self.faces.get(face, || surroundings::faces(&self.face(face, &mut Trace::off()).taken));
        let between = surroundings::between(&self.from, entity, &self.to, matched);
        let candidates = trace.gather("Candidates lie between the matches of its faces.", "lies between them", between);
        let reasons = ["The matches of its faces do not meet.", "It lies between the matches of its faces."];
        if matches!(entity, Entity::Vertex(_)) || surroundings::has_twin(&self.from, entity) {
            Answer::single(candidates, [reasons[0], reasons[1], "Several lie between the same faces."])
        } else {
            Answer::all(candidates, [reasons[0], reasons[1], "They lie between the matches of its faces."])
        }
    }
}

impl Matching<'_> {
    fn face(&self, face: FaceId, trace: &mut Trace) -> Answer {
        let (from, to) = (&self.from, &self.to);
        let Some(name) = from.model.face_name(face).basics().find(|it| !to.model.faces_carrying(it).is_empty()) else {
            trace.gather(CANDIDATES, "", Vec::new());
            return Answer::lost("Its node of the shell graph has no face.");
        };
        let mut candidates = trace.gather(CANDIDATES, "lies under it", to.between(&[to.model.faces_carrying(name)]));
        if candidates.len() == 1 {
            return Answer::found(candidates, "It is the only face under the same node.");
        }
        let cover = self.covers.get(name.clone(), || Rc::new(self.generic_cover(name)));
        let own = &cover.scores[from.model.faces_carrying(name).partition_point(|&it| it < face)];
        let top = own.iter().copied().fold(0.0, f64::max);
        let all = candidates.clone();
        let index = |it| all.partition_point(|&other| other < it);
        let is_kept = |it| own[index(it)] > 0.0 && own[index(it)] + TIE >= top.min(cover.best[index(it)]);
        trace.record("A face is kept if it covers this one best, or covers no other better.", &candidates, |it| {
            let [here, best] = [own[index(it)], cover.best[index(it)]].map(words::percent);
            Ruling::new(it, is_kept(it), format!("covers {here} of its boundary; its best for any face is {best}"))
        });
        candidates.retain(|&it| is_kept(it));
        let edge_names = |stage: &Stage, it| surroundings::primaries(stage, &surroundings::bounding(stage.solid(), it));
        let is_whole = |it| own[index(it)] + TIE >= 1.0 && edge_names(to, it) == edge_names(from, Entity::Face(face));
        if trace.prefer(
            "A whole cover with no other edges is preferred.",
            &mut candidates,
            ["is one", "is not"],
            is_whole,
        ) {
            return Answer::single(
                candidates,
                ["", "It covers its whole boundary.", "Several cover its whole boundary."],
            );
        }
        Answer::all(
            candidates,
            ["No face shares any of its boundary.", "It covers its boundary best.", "They share its boundary."],
        )
    }

    fn generic_cover(&self, name: &BasicName) -> Cover {
        let boundaries =
            |stage: &Stage| stage.model.faces_carrying(name).iter().map(|&it| boundary(stage, it)).collect::<Vec<_>>();
        let (old, new) = (boundaries(&self.from), boundaries(&self.to));
        let similarity = |old: &BTreeMap<BasicName, f64>, new: &BTreeMap<BasicName, f64>| {
            let common: f64 = old.iter().filter_map(|(edge, length)| Some(length.min(*new.get(edge)?))).sum();
            common / old.values().sum::<f64>()
        };
        let scores: Vec<Vec<f64>> =
            old.iter().map(|old| new.iter().map(|new| similarity(old, new)).collect()).collect();
        let best = (0..new.len()).map(|index| scores.iter().map(|row| row[index]).fold(0.0, f64::max)).collect();
        Cover { scores, best }
    }
}

const CANDIDATES: &str = "Candidates lie under the same node of the shell graph.";
