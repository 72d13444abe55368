//! Turns the links of an old piece into its answer, unless some evidence contradicts them.

use namesake_solid::Entity;

use super::bounds::Mark;
use super::family::Piece;
use super::lineage::Wall;
use super::pairing::{Link, Pairing};
use crate::Answer;
use crate::{NEW, OLD};

pub(super) const ONLY: &str = "It is the only one with the same basic names.";
pub(super) const SAME_BOUNDARY: &str = "The same faces bound it, in the same order.";

impl Pairing<'_> {
    pub fn answer(&self, entity: Entity) -> Answer {
        let family = &self.family;
        let Some(piece) = family.piece(OLD, entity) else { return Answer::lost("Its faces no longer meet.") };
        let claimants = self.claimants(piece);
        let mut entities: Vec<Entity> =
            self.partners(piece).chain(claimants.iter().copied()).map(|it| family.entities[it]).collect();
        entities.sort_unstable();
        entities.dedup();
        let Some(weakest) = self.links[piece].iter().map(|it| it.1).max() else {
            return match claimants.len() {
                0 => Answer::lost("Others have its basic names, but they are bounded otherwise or lie elsewhere."),
                _ => Answer::ambiguous(entities, "Neither its walls nor its position point to one candidate."),
            };
        };
        match (weakest, entities.len()) {
            _ if !claimants.is_empty() => {
                Answer::ambiguous(entities, "The walls that bounded it now bound different pieces.")
            }
            (_, 2..) if matches!(entity, Entity::Vertex(_)) => {
                Answer::ambiguous(entities, "Several vertices fit equally well.")
            }
            _ if family.entities.len() == 2 => Answer::found(entities, ONLY),
            (Link::SameBoundary, _) => Answer::found(entities, SAME_BOUNDARY),
            (Link::Layout, _) => {
                Answer::found(entities, "It has the same place among the pieces that are bounded alike.")
            }
            (Link::Walls, 1) => Answer::found(entities, "It lies on the same side of the walls that both models have."),
            (Link::Walls, _) => Answer::found(entities, "These pieces lie within the walls that bounded it."),
            (Link::Position, _) => Answer::found(entities, "Its walls do not decide, but its position does."),
        }
    }

    /// The new pieces whose claim to an old piece the other evidence contradicts. Any of them makes it ambiguous.
    pub fn claimants(&self, piece: Piece) -> Vec<Piece> {
        let family = &self.family;
        if family.entities.len() == 2 || self.is_settled(piece) {
            return Vec::new();
        }
        if self.links[piece].is_empty() {
            // Whatever has a mark of its own, and whatever could be it and is nothing else.
            let marked = self.holders(piece, self.bounds.own_marks(piece));
            let is_free = |other: Piece| self.links[other].is_empty() && self.sides.objection(piece, other).is_none();
            let has_claim = |&other: &Piece| !self.is_settled(other) && (marked.contains(&other) || is_free(other));
            return family.pieces(NEW).filter(has_claim).collect();
        }
        let mut claimants = self.by_parted_walls(piece);
        claimants.retain(|&other| !self.is_settled(other));
        if self.is_cut_through(piece) || self.is_disputed_from_across(piece) {
            claimants.extend(self.partners(piece));
        }
        claimants
    }

    /// Whether a piece and its one partner would be in doubt on the way back.
    fn is_disputed_from_across(&self, piece: Piece) -> bool {
        let [(partner, _)] = self.links[piece][..] else { return false };
        self.links[partner].len() == 1
            && (self.by_parted_walls(partner).into_iter().any(|it| !self.is_settled(it))
                || self.is_cut_through(partner))
    }

    /// The other pieces that a wall of this one now bounds, if that wall divides the family or they overlap it too.
    fn by_parted_walls(&self, piece: Piece) -> Vec<Piece> {
        let divides =
            |&mark: &Mark| self.bounds.is_two_sided(piece, mark) || mark.walls().any(|wall| self.sides.divides(wall));
        let mut overlapping = self.holders(piece, self.stray_marks(piece));
        overlapping.retain(|&other| self.covers(piece, other));
        [self.holders(piece, self.stray_marks(piece).filter(divides)), overlapping].concat()
    }

    /// Whether a wall that was elsewhere has come between a piece's partners, as when one slot jumps over another.
    fn is_cut_through(&self, piece: Piece) -> bool {
        let is_between = |wall: Wall| {
            let beyond = self.partners(piece).filter(|&it| self.sides.is_beyond(it, wall)).count();
            (1..self.links[piece].len()).contains(&beyond)
        };
        let lacks =
            |a: Piece, b: Piece| self.bounds.shared(b).iter().copied().filter(move |&it| !self.bounds[a].has(it));
        let foreign_walls = |other: Piece| {
            lacks(piece, other).flat_map(Mark::walls).filter(|&wall| self.bounds[piece].face_of(wall).is_none())
        };
        // A round wall has no far side. It shows by taking the place of one of the piece's own.
        let has_round_wall = |partner: Piece| {
            lacks(piece, partner).any(|mark| self.bounds.is_two_sided(partner, mark))
                && lacks(partner, piece).next().is_some()
        };
        self.partners(piece).any(|partner| foreign_walls(partner).any(is_between) || has_round_wall(partner))
            || self
                .enclosed(piece)
                .into_iter()
                .flat_map(foreign_walls)
                .any(|wall| self.sides.is_beyond(piece, wall) && is_between(wall))
    }
}
