//! The old and the new entities that share some basic names, and so must be told apart by other means.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use namesake_model::naming::BasicName;
use namesake_solid::{Entity, FaceId};

use super::bounds::{Bounds, Telling};
use super::lineage::Lineage;
use super::position::Places;
use super::sides::Sides;
use crate::Stage;

/// The model that is matched from. It is the newer one when matching runs backwards.
pub(super) const OLD: usize = 0;
/// The model that is matched into.
pub(super) const NEW: usize = 1;

/// An index into [`Family::entities`].
pub(super) type Piece = usize;

pub(super) struct Family<'a> {
    pub lineage: Rc<Lineage<'a>>,
    /// One for a face, two for an edge, and more for a vertex.
    pub names: Vec<BasicName>,
    /// The old pieces, then the new, each in the order of their ids.
    pub entities: Vec<Entity>,
    old_count: usize,
    pub bounds: Vec<Bounds>,
    /// The rest is worked out only for a family whose boundaries the edit has changed.
    pub telling: OnceCell<Telling>,
    pub sides: OnceCell<Sides>,
    pub places: OnceCell<Places>,
}

impl<'a> Family<'a> {
    pub fn new(lineage: Rc<Lineage<'a>>, names: Vec<BasicName>, members: [Vec<Entity>; 2]) -> Family<'a> {
        let (old_count, entities) = (members[OLD].len(), members.concat());
        let (bounds, telling, sides, places) = Default::default();
        let mut family = Family { lineage, names, entities, old_count, bounds, telling, sides, places };
        family.bounds = family.all().map(|piece| family.bounds_of(piece)).collect();
        family
    }

    pub fn all(&self) -> Range<Piece> {
        0..self.entities.len()
    }

    pub fn pieces(&self, side: usize) -> Range<Piece> {
        if side == OLD { 0..self.old_count } else { self.old_count..self.entities.len() }
    }

    pub fn side(&self, piece: Piece) -> usize {
        if piece < self.old_count { OLD } else { NEW }
    }

    /// The side of the other model.
    pub fn across(&self, piece: Piece) -> usize {
        NEW - self.side(piece)
    }

    pub fn stage(&self, piece: Piece) -> &Stage<'a> {
        &self.lineage.stages[self.side(piece)]
    }

    pub fn piece(&self, side: usize, entity: Entity) -> Option<Piece> {
        let pieces = self.pieces(side);
        self.entities[pieces.clone()].binary_search(&entity).ok().map(|index| pieces.start + index)
    }

    /// The faces that a piece is, or lies between.
    pub fn faces(&self, piece: Piece) -> &[FaceId] {
        self.stage(piece).solid().faces_of(&self.entities[piece])
    }

    /// The name whose feature brought the family about. Its frame is the family's.
    pub fn youngest(&self) -> &BasicName {
        let youngest = self.names.iter().max_by_key(|name| self.lineage.stages[OLD].age(name));
        youngest.expect("a family has a name")
    }
}
