//! The full names of faces, edges and vertices.

use std::cmp::Ordering;
use std::fmt;

use namesake_solid::EntityKind;

use super::BasicName;

/// Which of several entities with an otherwise equal name this is: Mun & Han's object space information (OSI).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Order {
    /// From 1.
    pub order: u32,
    pub total: u32,
}

/// `BN:OSI:SN`. Names are ordered as their texts are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FaceName {
    /// The primary name: the oldest of those that the face carries.
    pub basic: BasicName,
    pub order: Order,
    /// The secondary names, oldest first.
    pub merged: Vec<BasicName>,
}

/// The name of a face, or of the edge or vertex where some faces meet.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name {
    faces: Vec<FaceName>,
    order: Order,
}

impl Order {
    /// `0,0`: the entity is the only one.
    pub const ONLY: Self = Self { order: 0, total: 0 };

    /// The order of the entity at `index`, from 0, in a sorted group of `total`.
    pub fn of(index: usize, total: usize) -> Self {
        if total > 1 { Self { order: index as u32 + 1, total: total as u32 } } else { Self::ONLY }
    }

    pub fn is_only(self) -> bool {
        self == Self::ONLY
    }
}

impl FaceName {
    /// The name of a face that is neither split nor merged.
    pub fn whole(basic: BasicName) -> Self {
        Self { basic, order: Order::ONLY, merged: Vec::new() }
    }

    /// The primary name, then the secondary ones.
    pub fn basics(&self) -> impl Iterator<Item = &BasicName> {
        std::iter::once(&self.basic).chain(&self.merged)
    }
}

impl Name {
    pub fn face(face: FaceName) -> Self {
        Self { faces: vec![face], order: Order::ONLY }
    }

    /// The edge of two faces or the vertex of more, given in any order.
    pub fn between(faces: impl IntoIterator<Item = FaceName>, order: Order) -> Self {
        let mut faces: Vec<_> = faces.into_iter().collect();
        faces.sort();
        Self { faces, order }
    }

    pub fn kind(&self) -> EntityKind {
        match self.faces.len() {
            1 => EntityKind::Face,
            2 => EntityKind::Edge,
            _ => EntityKind::Vertex,
        }
    }

    /// The face itself, or the faces that meet here, in text order.
    pub fn faces(&self) -> &[FaceName] {
        &self.faces
    }

    /// A face's order among the pieces of its basic name; an edge's or vertex's among those with the same faces.
    pub fn order(&self) -> Order {
        match self.faces.as_slice() {
            [face] => face.order,
            _ => self.order,
        }
    }

    /// The name as TransCAD writes it, which has no `#order,total` after an edge or vertex.
    pub fn without_suffix(&self) -> Self {
        Self { faces: self.faces.clone(), order: Order::ONLY }
    }
}

impl Ord for FaceName {
    fn cmp(&self, other: &Self) -> Ordering {
        self.basic.cmp(&other.basic).then_with(|| self.to_string().cmp(&other.to_string()))
    }
}

impl PartialOrd for FaceName {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{},{}", self.order, self.total)
    }
}

impl fmt::Display for FaceName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.basic.as_str())?;
        if self.order.is_only() && self.merged.is_empty() {
            return f.write_str(":0,0:0;0");
        }
        write!(f, ":{}:{}", self.order, self.merged.len())?;
        if self.merged.is_empty() {
            return f.write_str(";0");
        }
        self.merged.iter().try_for_each(|basic| write!(f, ";{basic}"))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (index, face) in self.faces.iter().enumerate() {
            if index > 0 {
                f.write_str("#")?;
            }
            face.fmt(f)?;
        }
        if self.order.is_only() { Ok(()) } else { write!(f, "#{}", self.order) }
    }
}
