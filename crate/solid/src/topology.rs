//! Faces, edges and vertices, and how they adjoin. There are no seams: a drilled wall is one face with two edges.
//!
//! Faces are listed by the age of their labels, and edges and vertices by their faces.

use std::fmt;
use std::ops::Index;

use glam::DVec3;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::carrier::Carrier;
use super::frame::Range;
use super::handle::handle;
use super::mesh::TriangleId;
use super::{Label, Solid};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FaceId(pub u32);

handle!(impl FaceId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EdgeId(pub u32);

handle!(impl EdgeId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VertexId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Entity {
    Face(FaceId),
    Edge(EdgeId),
    Vertex(VertexId),
}

/// A face, an edge or a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum EntityKind {
    /// A connected region of one surface.
    Face,
    /// A whole connected curve between two faces.
    Edge,
    /// A point where three or more faces meet.
    Vertex,
}

impl Entity {
    pub fn kind(self) -> EntityKind {
        match self {
            Entity::Face(_) => EntityKind::Face,
            Entity::Edge(_) => EntityKind::Edge,
            Entity::Vertex(_) => EntityKind::Vertex,
        }
    }
}

impl fmt::Display for EntityKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Face => "face",
            Self::Edge => "edge",
            Self::Vertex => "vertex",
        })
    }
}

/// A connected region of one carrier.
#[derive(Clone)]
pub struct Face {
    /// Oldest first, and never empty.
    pub labels: SmallVec<[Label; 2]>,
    pub edges: SmallVec<[EdgeId; 4]>,
    pub(super) carrier: Carrier,
    /// How far its triangles were moved off the carrier, to settle coincidences.
    pub(super) growth: f64,
    /// The box of its triangles.
    pub(super) rough: Range,
    /// Slivers included, so that the faces together close the solid.
    pub(super) triangles: SmallVec<[TriangleId; 4]>,
}

/// A whole connected curve between two faces.
#[derive(Clone)]
pub struct Edge {
    /// Seen from outside, along the edge: the face on the left, which has the lower id, and the one on the right.
    pub faces: [FaceId; 2],
    /// Its start and its end. A closed edge may have none.
    pub ends: [Option<VertexId>; 2],
    /// Its faces are tangent all along it.
    pub smooth: bool,
    /// At least two. A closed edge ends on its first point.
    pub(super) points: SmallVec<[DVec3; 2]>,
}

/// A point where three or more faces meet.
#[derive(Clone)]
pub struct Vertex {
    /// Counter-clockwise, seen from outside, from the lowest id.
    pub faces: SmallVec<[FaceId; 4]>,
    /// An edge that has both ends here is listed twice.
    pub edges: SmallVec<[EdgeId; 4]>,
    pub(super) point: DVec3,
}

impl Edge {
    /// The face on the other side.
    pub fn across(&self, face: FaceId) -> FaceId {
        self.faces[usize::from(self.faces[0] == face)]
    }

    pub fn is_closed(&self) -> bool {
        self.points.first() == self.points.last()
    }
}

impl Solid {
    pub fn faces(&self) -> impl ExactSizeIterator<Item = FaceId> + Clone + use<> {
        (0..self.faces.len() as u32).map(FaceId)
    }

    pub fn edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + Clone + use<> {
        (0..self.edges.len() as u32).map(EdgeId)
    }

    pub fn vertices(&self) -> impl ExactSizeIterator<Item = VertexId> + Clone + use<> {
        (0..self.vertices.len() as u32).map(VertexId)
    }

    /// Faces, then edges, then vertices.
    pub fn entities(&self) -> impl Iterator<Item = Entity> + Clone + use<> {
        let (faces, edges) = (self.faces().map(Entity::Face), self.edges().map(Entity::Edge));
        faces.chain(edges).chain(self.vertices().map(Entity::Vertex))
    }

    /// An entity's place in [`Self::entities`].
    pub fn number(&self, entity: Entity) -> usize {
        match entity {
            Entity::Face(face) => face.0 as usize,
            Entity::Edge(edge) => self.faces.len() + edge.0 as usize,
            Entity::Vertex(vertex) => self.faces.len() + self.edges.len() + vertex.0 as usize,
        }
    }

    /// A face itself, or the faces that meet at an edge or vertex.
    pub fn faces_of<'a>(&'a self, entity: &'a Entity) -> &'a [FaceId] {
        match entity {
            Entity::Face(face) => std::slice::from_ref(face),
            Entity::Edge(edge) => &self[*edge].faces,
            Entity::Vertex(vertex) => &self[*vertex].faces,
        }
    }

    /// The vertices on a face's boundary, in the order of their ids.
    pub fn corners(&self, face: FaceId) -> Vec<VertexId> {
        let mut corners: Vec<VertexId> = self[face].edges.iter().flat_map(|&edge| self[edge].ends).flatten().collect();
        corners.sort_unstable();
        corners.dedup();
        corners
    }

    /// Its normal points out of the material.
    pub fn carrier(&self, face: FaceId) -> Carrier {
        self[face].carrier.moved(&self.home.placement())
    }

    pub fn point(&self, vertex: VertexId) -> DVec3 {
        self.home.point(self[vertex].point)
    }

    /// Points of the exact edge, from its start to its end.
    pub fn polyline(&self, edge: EdgeId) -> impl ExactSizeIterator<Item = DVec3> + DoubleEndedIterator + Clone {
        self[edge].points.iter().map(|&point| self.home.point(point))
    }

    /// Points along a face's boundary or along an edge, or a vertex's point.
    pub fn outline(&self, entity: Entity) -> Vec<DVec3> {
        match entity {
            Entity::Face(face) => self[face].edges.iter().flat_map(|&edge| self.polyline(edge)).collect(),
            Entity::Edge(edge) => self.polyline(edge).collect(),
            Entity::Vertex(vertex) => vec![self.point(vertex)],
        }
    }
}

macro_rules! index_by {
    ($id:ty, $item:ty, $list:ident) => {
        impl Index<$id> for Solid {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0 as usize]
            }
        }
    };
}

index_by!(FaceId, Face, faces);
index_by!(EdgeId, Edge, edges);
index_by!(VertexId, Vertex, vertices);
