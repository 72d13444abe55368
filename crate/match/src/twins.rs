//! Place as a witness: the entity of one solid that lies exactly where one of another does. That is its *twin*.

use std::sync::{Arc, OnceLock};

use glam::DVec3;
use namesake_solid::{EdgeId, Entity, FaceId, Solid};

use crate::{NEW, OLD};

/// Entities are sorted along this direction, on which no two points of a grid fall together.
const SKEW: DVec3 = DVec3::new(0.573_1, 0.674_3, 0.465_7);

/// A share of an edge's length: how far other facets can move the middle of its polyline.
const FACET_SLACK: f64 = 0.02;

/// The distance of two unit normals that are the same. Files round the ends of lines.
const SAME_NORMAL: f64 = 1e-3;

/// Entities, in the order of the heights of their middles along [`SKEW`].
type ByHeight = Vec<(f64, Entity)>;

pub(crate) struct Twins {
    solids: [Arc<Solid>; 2],
    /// The vertices and the edges of each solid.
    sorted: [OnceLock<[ByHeight; 2]>; 2],
    is_same_solid: OnceLock<bool>,
}

impl Twins {
    pub fn new(solids: [Arc<Solid>; 2]) -> Twins {
        Twins { solids, sorted: Default::default(), is_same_solid: OnceLock::new() }
    }

    /// Whether every entity has a twin.
    pub fn is_same_solid(&self) -> bool {
        *self.is_same_solid.get_or_init(|| {
            let [old, new] = self.solids.each_ref().map(|it| [it.faces().len(), it.edges().len(), it.vertices().len()]);
            let sum = |side: usize| self.solids[side].vertices().map(|it| self.solids[side].point(it)).sum::<DVec3>();
            let solid = &self.solids[OLD];
            let mut entities = (solid.vertices().map(Entity::Vertex))
                .chain(solid.edges().map(Entity::Edge))
                .chain(solid.faces().map(Entity::Face));
            old == new
                && sum(OLD).distance(sum(NEW)) <= self.margin() * old[2] as f64
                && entities.all(|it| self.of(OLD, it).is_some())
        })
    }

    /// The twin, in the other solid, of an entity of one side.
    pub fn of(&self, side: usize, entity: Entity) -> Option<Entity> {
        let (own, other) = (&*self.solids[side], &*self.solids[NEW - side]);
        match entity {
            Entity::Vertex(vertex) => {
                let is_there = |it: &Entity| other.point_on(*it).distance(own.point(vertex)) <= self.margin();
                self.near(side, entity).find(is_there)
            }
            Entity::Edge(edge) => self.near(side, entity).find(|it| match *it {
                Entity::Edge(twin) => self.is_same_edge([own, other], [edge, twin]),
                _ => false,
            }),
            Entity::Face(face) => self.of_face(side, face).map(Entity::Face),
        }
    }

    fn of_face(&self, side: usize, face: FaceId) -> Option<FaceId> {
        let (own, other) = (&*self.solids[side], &*self.solids[NEW - side]);
        let mut candidates: Option<Vec<FaceId>> = None;
        for &edge in &own[face].edges {
            let twin = self.of(side, Entity::Edge(edge))?;
            let beside = other.faces_of(&twin);
            candidates.get_or_insert_with(|| beside.to_vec()).retain(|it| beside.contains(it));
        }
        let is_twin = |&it: &FaceId| other[it].edges.len() == own[face].edges.len() && lies_on(own, face, other, it);
        candidates.unwrap_or_else(|| other.faces().collect()).into_iter().find(is_twin)
    }

    fn is_same_edge(&self, solids: [&Solid; 2], edges: [EdgeId; 2]) -> bool {
        let polyline = |at: usize| solids[at].polyline(edges[at]);
        // The ends, and points on the way. An edge that the edit left alone has the very same.
        let runs_along = |own: usize| {
            let (points, other) = (polyline(own), 1 - own);
            let mut some = points.clone().step_by(points.len().div_ceil(4)).chain(points.clone().next_back());
            some.all(|point| solids[other].distance(Entity::Edge(edges[other]), point) <= self.margin())
        };
        polyline(0).eq(polyline(1)) || (runs_along(0) && runs_along(1))
    }

    /// The entities of the other solid whose middles are about as high as that of a vertex or an edge.
    fn near(&self, side: usize, entity: Entity) -> impl Iterator<Item = Entity> {
        let other = &self.solids[NEW - side];
        let sort = |entities: &mut dyn Iterator<Item = Entity>| {
            let mut heights: Vec<(f64, Entity)> = entities.map(|it| (height(other, it).0, it)).collect();
            heights.sort_by(|a, b| a.0.total_cmp(&b.0));
            heights
        };
        let all = || [sort(&mut other.vertices().map(Entity::Vertex)), sort(&mut other.edges().map(Entity::Edge))];
        let sorted = &self.sorted[NEW - side].get_or_init(all)[usize::from(matches!(entity, Entity::Edge(_)))];
        let (height, slack) = height(&self.solids[side], entity);
        let reach = slack + self.margin();
        let first = sorted.partition_point(|it| it.0 < height - reach);
        sorted[first..].iter().take_while(move |it| it.0 <= height + reach).map(|it| it.1)
    }

    fn margin(&self) -> f64 {
        self.solids[OLD].margin().max(self.solids[NEW].margin())
    }
}

/// The height of the middle of a vertex or an edge, and how far the facets may have moved it.
fn height(solid: &Solid, entity: Entity) -> (f64, f64) {
    let Entity::Edge(edge) = entity else { return (solid.point_on(entity).dot(SKEW), 0.0) };
    let points = solid.polyline(edge);
    let chords = points.clone().zip(points.clone().skip(1)).map(|(a, b)| (a.distance(b), a.midpoint(b).dot(SKEW)));
    let (length, moment) = chords.fold((0.0, 0.0), |sum, (length, at)| (sum.0 + length, sum.1 + length * at));
    (moment / length, FACET_SLACK * length)
}

/// Whether a face lies on the surface of another and faces as that does, with its middle on that face.
pub(crate) fn lies_on(own: &Solid, face: FaceId, other: &Solid, under: FaceId) -> bool {
    let (margin, carrier) = (own.margin().max(other.margin()), other.carrier(under));
    let middle = own.point_on(Entity::Face(face));
    carrier.distance(middle).abs() <= margin
        && own.carrier(face).normal(middle).distance(carrier.normal(middle)) <= SAME_NORMAL
        && own.outline(Entity::Face(face)).into_iter().all(|point| carrier.distance(point).abs() <= margin)
        && other.distance(Entity::Face(under), middle) <= margin
}
