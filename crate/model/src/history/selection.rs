//! What a feature refers to.

use glam::DVec3;

use super::Line;
use crate::naming::{EntityKind, Name};

/// A `SELECT_Object` command, folded into the feature that uses it.
///
/// Two selections are equal when they select the same thing, whatever the reference is called.
#[derive(Clone, Debug)]
pub struct Selection {
    /// The name by which the file's commands refer to this selection. If it is empty, the writer makes one up.
    pub reference: String,
    pub line: Line,
    pub kind: SelectionKind,
    /// The name of a plane, sketch or feature, or a persistent name. Empty if only `point` is known.
    pub entity: String,
    /// A point on the entity, in part coordinates. Zero means that none was recorded.
    pub point: DVec3,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SelectionKind {
    /// A plane, a sketch or the whole body.
    Object,
    Feature,
    Face,
    Edge,
    Vertex,
    SketchSegment,
    /// No `SELECT_Object` defines `reference`. The feature fails, and says so.
    Undefined,
}

impl Selection {
    pub fn new(kind: SelectionKind, entity: impl Into<String>) -> Self {
        Self { reference: String::new(), line: Line::NONE, kind, entity: entity.into(), point: DVec3::ZERO }
    }

    /// Selects a plane, a sketch or the body.
    pub fn object(name: impl Into<String>) -> Self {
        Self::new(SelectionKind::Object, name)
    }

    /// Selects the face, edge or vertex with this name.
    pub fn named(name: &Name) -> Self {
        Self::new(name.kind().into(), name.to_string())
    }

    pub fn undefined(reference: impl Into<String>) -> Self {
        Self { reference: reference.into(), ..Self::new(SelectionKind::Undefined, "") }
    }

    /// Whether this selects a face, an edge or a vertex, and so needs persistent naming.
    pub fn is_topological(&self) -> bool {
        matches!(self.kind, SelectionKind::Face | SelectionKind::Edge | SelectionKind::Vertex)
    }

    /// The picking point, if one was recorded.
    pub fn picking_point(&self) -> Option<DVec3> {
        (self.point != DVec3::ZERO).then_some(self.point)
    }
}

impl PartialEq for Selection {
    fn eq(&self, other: &Self) -> bool {
        // An undefined selection has nothing but its reference, which its error message quotes.
        let same_reference = self.kind != SelectionKind::Undefined || self.reference == other.reference;
        self.kind == other.kind && self.entity == other.entity && self.point == other.point && same_reference
    }
}

impl From<EntityKind> for SelectionKind {
    fn from(kind: EntityKind) -> Self {
        match kind {
            EntityKind::Face => Self::Face,
            EntityKind::Edge => Self::Edge,
            EntityKind::Vertex => Self::Vertex,
        }
    }
}
