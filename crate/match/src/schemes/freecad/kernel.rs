//! What an operation did to each element, as OpenCascade reports it to FreeCAD. Our kernel keeps no such record, so it is
//! read off the solids before and after the operation, and the feature's tool.

use std::sync::Arc;

use namesake_model::naming::{BasicName, EntityKind, Role};
use namesake_model::replay::{Replay, split_order};
use namesake_solid::{Entity, FaceId};

use crate::Stage;
use crate::schemes::surroundings;

/// An element of an operation's input. The tool's sort first, as their negative tags do in FreeCAD.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Input {
    Tool(Entity),
    Base(Entity),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Report {
    Untouched(Input),
    /// It is a piece of this element, or this element with another boundary.
    Modified(Input),
    /// It is several elements of its own kind, which Refine has made one.
    Merged(Vec<Input>),
    /// It is where these elements cross, or the blend of one.
    Generated(Vec<Input>),
    /// The kernel says nothing of a blend's own edges and vertices.
    Nothing,
}

pub(super) struct Operation<'a> {
    base: Stage<'a>,
    /// A blend, a shell, a draft or an offset has none.
    tool: Option<Stage<'a>>,
    pub result: Stage<'a>,
}

impl<'a> Operation<'a> {
    pub fn new(replay: &'a Replay, step: usize) -> Operation<'a> {
        let result = Stage::at(replay, step + 1);
        let tool = replay.tool(step).map(|model| Stage { model, ..result.clone() });
        Operation { base: Stage::at(replay, step), tool, result }
    }

    pub fn tool(&self) -> &Stage<'a> {
        self.tool.as_ref().expect("only an operation with a tool has inputs from it")
    }

    fn stage_of(&self, input: Input) -> (&Stage<'a>, Entity) {
        match input {
            Input::Tool(entity) => (self.tool(), entity),
            Input::Base(entity) => (&self.base, entity),
        }
    }

    fn inputs(&self, find: impl Fn(&Stage) -> Vec<Entity>) -> Vec<Input> {
        let of_tool = self.tool.iter().flat_map(&find).map(Input::Tool);
        of_tool.chain(find(&self.base).into_iter().map(Input::Base)).collect()
    }

    pub fn report(&self, entity: Entity) -> Report {
        let is_whole = |input| {
            let (stage, source) = self.stage_of(input);
            is_whole(stage, source, &self.result, entity)
        };
        let sources = self.inputs(|input| overlapping(&self.result, entity, input));
        match *sources.as_slice() {
            [source] if is_whole(source) => Report::Untouched(source),
            [source] => Report::Modified(source),
            [_, _, ..] => Report::Merged(sources),
            [] => {
                let sources = match (&self.tool, entity) {
                    (Some(_), _) => self.inputs(|input| crossing(&self.result, entity, input)),
                    (None, _) => Vec::new(),
                };
                let sources = match entity {
                    Entity::Face(face) if sources.is_empty() => {
                        self.blended(face).or_else(|| self.repeated(face)).map(Input::Base).into_iter().collect()
                    }
                    _ => sources,
                };
                if sources.is_empty() { Report::Nothing } else { Report::Generated(sources) }
            }
        }
    }

    /// The edge that a blend's face replaces, or the vertex that its corner patch does.
    fn blended(&self, face: FaceId) -> Option<Entity> {
        let (pairs, count) = match self.result.model.primary(face).role() {
            Role::Blend(pairs) => (pairs, 2),
            Role::Corner(pairs) => (pairs, 3),
            _ => return None,
        };
        let is_recalled = |name: &BasicName| pairs.iter().any(|it| it.feature == name.feature() && *it == name.pair());
        let solid = self.base.solid();
        let faces: Vec<FaceId> = solid.faces().filter(|&it| is_recalled(self.base.model.primary(it))).collect();
        let middle = self.result.solid().point_on(Entity::Face(face));
        let gaps = self.base.between(&vec![&faces; count]).into_iter().map(|it| (solid.distance(it, middle), it));
        gaps.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, nearest)| nearest)
    }

    /// The face that a shell's wall or a moved face is parallel to, or the blend that one in a pattern is a copy of.
    fn repeated(&self, face: FaceId) -> Option<Entity> {
        let (Role::Derived(source) | Role::Instance { seed: source, .. }) = self.result.model.primary(face).role()
        else {
            return None;
        };
        let middle = self.result.solid().point_on(Entity::Face(face));
        let gap = |it: &Entity| self.base.solid().distance(*it, middle);
        let faces = self.base.model.faces_carrying(source).iter().copied().map(Entity::Face);
        faces.min_by(|a, b| gap(a).total_cmp(&gap(b)))
    }

    /// An entity's place, from 1, in the list of those with the same report. They go by x, y and z in their feature's frame.
    pub fn ordinal(&self, entity: Entity, report: impl Fn(Entity) -> Report) -> usize {
        let (result, own) = (&self.result, report(entity));
        let mut alike = match own {
            Report::Modified(source) => {
                let (stage, source) = self.stage_of(source);
                overlapping(stage, source, result)
            }
            _ => surroundings::between(result, entity, result, |face| result.kin(result, face)),
        };
        alike.retain(|&it| report(it) == own);
        let oldest = alike.iter().flat_map(|it| result.solid().faces_of(it)).min();
        let frame = oldest.map_or(*result.solid().home(), |&face| result.frame(result.model.primary(face)));
        split_order(result.solid(), &frame, &mut alike);
        alike.iter().rev().take_while(|&&it| it != entity).count() + 1
    }
}

/// The entities of `to` that have a part in common with one of `from`, which is a model of the same history.
pub(super) fn overlapping(from: &Stage, entity: Entity, to: &Stage) -> Vec<Entity> {
    if Arc::ptr_eq(&from.model, &to.model) {
        return vec![entity];
    }
    let (own, other) = (from.solid(), to.solid());
    let (faces, gap) = (own.faces_of(&entity), own.least_detail().max(other.least_detail()));
    let kin: Vec<FaceId> = faces.iter().flat_map(|&face| to.kin(from, face)).collect();
    if let (Entity::Face(face), &[only]) = (entity, kin.as_slice())
        && from.kin(to, only) == [face]
    {
        return vec![Entity::Face(only)];
    }
    let (middle, edges) = (own.point_on(entity), kin.iter().flat_map(|&face| &other[face].edges).copied());
    let mut found: Vec<Entity> = match entity {
        Entity::Face(_) => kin.iter().copied().map(Entity::Face).collect(),
        Entity::Edge(_) => {
            let carriers = [faces[0], faces[1]].map(|face| own.carrier(face));
            let is_on_curve = |point| carriers.iter().all(|carrier| carrier.distance(point).abs() <= gap);
            edges.filter(|&edge| other.polyline(edge).all(is_on_curve)).map(Entity::Edge).collect()
        }
        Entity::Vertex(_) => {
            let ends = edges.flat_map(|edge| other[edge].ends).flatten();
            ends.filter(|&vertex| other.point(vertex).distance(middle) <= gap).map(Entity::Vertex).collect()
        }
    };
    found.sort_unstable();
    found.dedup();
    found.retain(|&it| other.distance(it, middle) <= gap || own.distance(entity, other.point_on(it)) <= gap);
    found
}

/// Whether two entities that overlap are one and the same: as large, and with as many edges or ends.
pub(super) fn is_whole(from: &Stage, entity: Entity, to: &Stage, other: Entity) -> bool {
    let (own, theirs) = (from.solid(), to.solid());
    let change = || (own.measure(entity).size - theirs.measure(other).size).abs();
    match (entity, other) {
        (Entity::Face(a), Entity::Face(b)) => {
            own[a].edges.len() == theirs[b].edges.len() && change() <= theirs.margin() * theirs.size()
        }
        _ => change() <= theirs.least_detail(),
    }
}

/// The elements of an input that a new edge or vertex lies within: the edge that a vertex is on, or else faces.
fn crossing(result: &Stage, entity: Entity, input: &Stage) -> Vec<Entity> {
    let (middle, gap) = (result.solid().point_on(entity), result.solid().least_detail());
    let mut faces: Vec<FaceId> =
        result.solid().faces_of(&entity).iter().flat_map(|&it| input.kin(result, it)).collect();
    faces.sort_unstable();
    faces.dedup();
    let is_there = |it: &Entity| input.solid().distance(*it, middle) <= gap;
    let mut edges = if entity.kind() == EntityKind::Vertex && faces.len() > 1 {
        input.between(&[&faces, &faces])
    } else {
        Vec::new()
    };
    edges.retain(is_there);
    if !edges.is_empty() {
        return edges;
    }
    let is_alone = faces.len() == 1;
    faces.into_iter().map(Entity::Face).filter(|it| is_alone || is_there(it)).collect()
}
