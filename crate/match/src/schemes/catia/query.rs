//! What a BRep name says, in neutral terms. CATIA has no order number: it tells pieces apart by their neighbours.

use namesake_model::naming::BasicName;
use namesake_model::replay::Model;
use namesake_solid::{EdgeId, FaceId, VertexId};

/// A face by what made it. A merged face has several names, and the order of these means nothing.
pub type Origin = Vec<BasicName>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filter {
    None,
    /// The piece touches a listed face that no other piece touches.
    NotShared,
    /// The piece touches all the listed faces, though other pieces touch some.
    PartlyShared,
    /// As above, and for an edge the first limit is where it starts, with its first face on the left.
    Oriented,
}

pub struct FaceQuery {
    pub origin: Origin,
    pub filter: Filter,
    pub neighbours: Vec<Origin>,
}

pub struct EdgeQuery {
    pub faces: [FaceQuery; 2],
    pub filter: Filter,
    /// The further faces at each of its ends.
    pub limits: [Vec<Origin>; 2],
}

impl Filter {
    pub fn word(self) -> &'static str {
        match self {
            Self::None => "None",
            Self::NotShared => "AtLeastOneNoSharedIncluded",
            Self::PartlyShared => "AllPartiallySharedIncluded",
            Self::Oriented => "AllOrientedIncluded",
        }
    }
}

impl FaceQuery {
    /// The shortest query that singles out a face, or the fullest if none does.
    pub fn of(model: &Model, face: FaceId) -> Self {
        let mut query = Self { origin: origin(model, face), filter: Filter::None, neighbours: Vec::new() };
        let rivals: Vec<_> = pieces(model, &query.origin).into_iter().filter(|&other| other != face).collect();
        if !rivals.is_empty() {
            let all: Vec<_> = neighbours(model, face).into_iter().map(|it| origin(model, it)).collect();
            let around: Vec<_> = rivals.iter().flat_map(|&rival| neighbours(model, rival)).collect();
            let own: Vec<_> = all.iter().filter(|origin| !includes(model, &around, origin)).cloned().collect();
            (query.filter, query.neighbours) =
                if own.is_empty() { (Filter::PartlyShared, all) } else { (Filter::NotShared, own) };
        }
        query
    }

    /// Several faces come back only if the query cannot tell them apart.
    pub fn find(&self, model: &Model) -> Vec<FaceId> {
        best(self.filtered(model), |&face| self.fit(model, face))
    }

    fn filtered(&self, model: &Model) -> Vec<FaceId> {
        let pieces = pieces(model, &self.origin);
        if self.filter == Filter::None {
            return pieces;
        }
        best(pieces, |&face| {
            let around = neighbours(model, face);
            let touched = self.neighbours.iter().filter(|origin| includes(model, &around, origin)).count();
            // Of the pieces that touch all that is listed, the one meant touches least else.
            let complete = touched == self.neighbours.len() && self.filter != Filter::NotShared;
            (touched, if complete { -(around.len() as isize) } else { 0 })
        })
    }

    /// Greater for a face that has fewer names besides those asked for.
    fn fit(&self, model: &Model, face: FaceId) -> isize {
        -(model.face_name(face).basics().filter(|basic| !self.origin.contains(basic)).count() as isize)
    }
}

impl EdgeQuery {
    pub fn of(model: &Model, edge: EdgeId) -> Self {
        let solid = model.solid();
        let faces = solid[edge].faces.map(|face| FaceQuery::of(model, face));
        let mut query = Self { faces, filter: Filter::None, limits: Default::default() };
        for filter in [Filter::PartlyShared, Filter::Oriented] {
            if query.find(model) != [edge] {
                let at = |end| end_faces(model, edge, end).into_iter().map(|face| origin(model, face)).collect();
                (query.filter, query.limits) = (filter, solid[edge].ends.map(at));
            }
        }
        query
    }

    pub fn find(&self, model: &Model) -> Vec<EdgeId> {
        let solid = model.solid();
        let seconds = self.faces[1].filtered(model);
        let mut between = Vec::new();
        for first in self.faces[0].filtered(model) {
            let edges = solid[first].edges.iter().filter(|&&edge| seconds.contains(&solid[edge].across(first)));
            between.extend(edges.map(|&edge| (edge, first)));
        }
        let between = best(between, |&(edge, first)| {
            let ends = solid[edge].ends.map(|end| end_faces(model, edge, end));
            let met = |reversed: bool| {
                let at = |limit: usize| {
                    let faces = &ends[limit ^ usize::from(reversed)];
                    self.limits[limit].iter().filter(|origin| includes(model, faces, origin)).count()
                };
                at(0) + at(1)
            };
            let in_order = if self.filter == Filter::Oriented { met(solid[edge].faces[0] != first) } else { 0 };
            let fit = self.faces[0].fit(model, first) + self.faces[1].fit(model, solid[edge].across(first));
            (met(false).max(met(true)), in_order, fit)
        });
        let mut edges: Vec<_> = between.into_iter().map(|(edge, _)| edge).collect();
        edges.sort_unstable();
        edges.dedup();
        edges
    }
}

fn origin(model: &Model, face: FaceId) -> Origin {
    model.face_name(face).basics().cloned().collect()
}

/// The faces that carry most of these names.
fn pieces(model: &Model, origin: &Origin) -> Vec<FaceId> {
    let mut faces: Vec<_> = origin.iter().flat_map(|basic| model.faces_carrying(basic)).copied().collect();
    faces.sort_unstable();
    best(faces.chunk_by(FaceId::eq).collect(), |same| same.len()).into_iter().map(|same| same[0]).collect()
}

fn includes(model: &Model, faces: &[FaceId], origin: &Origin) -> bool {
    faces.iter().any(|&face| model.face_name(face).basics().any(|basic| origin.contains(basic)))
}

fn neighbours(model: &Model, face: FaceId) -> Vec<FaceId> {
    let solid = model.solid();
    let mut faces: Vec<_> = solid[face].edges.iter().map(|&edge| solid[edge].across(face)).collect();
    faces.sort_unstable();
    faces.dedup();
    faces
}

fn end_faces(model: &Model, edge: EdgeId, end: Option<VertexId>) -> Vec<FaceId> {
    let solid = model.solid();
    let faces = end.iter().flat_map(|&vertex| &solid[vertex].faces);
    faces.copied().filter(|face| !solid[edge].faces.contains(face)).collect()
}

/// All the items that have the highest score.
fn best<T, S: Ord + Copy>(items: Vec<T>, score: impl Fn(&T) -> S) -> Vec<T> {
    let scores: Vec<_> = items.iter().map(score).collect();
    let highest = scores.iter().max().copied();
    items.into_iter().zip(scores).filter(|(_, score)| Some(*score) == highest).map(|(item, _)| item).collect()
}
