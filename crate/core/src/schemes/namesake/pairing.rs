//! Weighs the evidence in a family, from the strongest down. Old and new pieces are treated alike, so a merge is found
//! as a split is.

use rustc_hash::FxHashMap;

use super::ONLY;
use super::bounds::Mark;
use super::family::{Family, NEW, OLD, Piece};
use crate::matching::Answer;
use crate::solid::Entity;

/// The least overlap that counts. A sliver is no reason to blend a whole edge.
pub(super) const OVERLAP: f64 = 0.2;

/// Why two pieces are linked, from the strongest reason to the weakest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Link {
    SameBoundary,
    /// Several have the same boundary in each model, and these two have the same place among them.
    Layout,
    Walls,
    Position,
}

pub(super) struct Pairing<'a> {
    pub family: Family<'a>,
    /// For each piece, its partners in the other model.
    links: Vec<Vec<(Piece, Link)>>,
    /// Whether a piece of the other model has the same boundary, though the two could not be paired.
    has_double: Vec<bool>,
}

impl<'a> Pairing<'a> {
    pub fn new(family: Family<'a>) -> Pairing<'a> {
        let count = family.entities.len();
        let mut pairing = Pairing { family, links: vec![Vec::new(); count], has_double: vec![false; count] };
        if count == 2 {
            if pairing.family.bounds[0].marks == pairing.family.bounds[1].marks
                || pairing.family.objection(0, 1).is_none()
            {
                pairing.link(0, 1, Link::Walls);
            }
            return pairing;
        }
        pairing.settle();
        let open: Vec<Piece> = pairing.family.all().filter(|&piece| !pairing.is_settled(piece)).collect();
        // Each rule sees only what the rules before it found, so the order of the pieces does not matter.
        for rule in [Self::by_own_walls, Self::by_elimination, Self::by_position] {
            let found: Vec<_> = open.iter().map(|&piece| (piece, rule(&pairing, piece))).collect();
            for (piece, (partners, why)) in found {
                partners.into_iter().for_each(|partner| pairing.link(piece, partner, why));
            }
        }
        pairing
    }

    /// Pairs off the pieces whose whole boundary the edit left alone. That is nearly all of them, in linear time.
    fn settle(&mut self) {
        let mut alike: FxHashMap<&[Mark], [Vec<Piece>; 2]> = FxHashMap::default();
        for piece in self.family.all() {
            alike.entry(&self.family.bounds[piece].marks).or_default()[self.family.side(piece)].push(piece);
        }
        let groups: Vec<[Vec<Piece>; 2]> =
            alike.into_values().filter(|it| it.iter().all(|side| !side.is_empty())).collect();
        for group in groups {
            if let (&[old], &[new]) = (group[OLD].as_slice(), group[NEW].as_slice()) {
                self.link(old, new, Link::SameBoundary);
            } else if let Some(pairs) =
                (group[OLD].len() == group[NEW].len()).then(|| self.family.pair_by_layout(&group)).flatten()
            {
                pairs.into_iter().for_each(|(old, new)| self.link(old, new, Link::Layout));
            } else {
                group.iter().flatten().for_each(|&piece| self.has_double[piece] = true);
            }
        }
    }

    /// A piece with a mark that none of its siblings has goes where its marks go, if that is one place.
    fn by_own_walls(&self, piece: Piece) -> (Vec<Piece>, Link) {
        let is_marked = self.family.own_marks(piece).next().is_some();
        (is_marked.then(|| self.only_home(piece)).flatten().into_iter().collect(), Link::Walls)
    }

    /// So does any other piece, such as one between two new slots, provided that it lies there or amid others that go.
    fn by_elimination(&self, piece: Piece) -> (Vec<Piece>, Link) {
        let family = &self.family;
        let is_near = |&home: &Piece| {
            (!self.is_other_loop(piece) && family.is_amid(piece, self.partners(home)))
                || family.overlap(piece, home) >= OVERLAP
        };
        let home = self.links[piece].is_empty().then(|| self.only_home(piece)).flatten();
        (home.filter(is_near).into_iter().collect(), Link::Walls)
    }

    /// A piece that is still alone, or has marks that its partners lack, goes to the rivals that it overlaps.
    fn by_position(&self, piece: Piece) -> (Vec<Piece>, Link) {
        let family = &self.family;
        let rivals = if self.links[piece].is_empty() {
            family.pieces(family.across(piece)).collect()
        } else {
            self.holders(piece, self.stray_marks(piece))
        };
        let covers = |&rival: &Piece| {
            !self.is_settled(rival)
                && family.overlap(piece, rival) >= OVERLAP
                && family.objection(piece, rival).is_none()
        };
        (rivals.into_iter().filter(covers).collect(), Link::Position)
    }

    /// The one piece of the other model that has all of this one's shared marks and meets no objection. If none has
    /// them all, the one that has any.
    fn only_home(&self, piece: Piece) -> Option<Piece> {
        let (family, marks) = (&self.family, self.family.shared(piece));
        let is_possible = |other: &Piece| family.objection(piece, *other).is_none();
        let rarest = marks.iter().map(|&mark| family.holders(family.across(piece), mark)).min_by_key(|it| it.len());
        let first_two =
            |pieces: &mut dyn Iterator<Item = Piece>| pieces.filter(is_possible).take(2).collect::<Vec<_>>();
        let mut homes = match rarest {
            _ if self.has_double[piece] => return None,
            None => first_two(&mut family.pieces(family.across(piece))),
            Some(holders) => first_two(
                &mut holders.iter().copied().filter(|&it| marks.iter().all(|&mark| family.bounds[it].has(mark))),
            ),
        };
        if homes.is_empty() {
            homes = first_two(&mut self.holders(piece, marks.iter().copied()).into_iter());
        }
        Some(homes).filter(|it| it.len() == 1 && !self.is_settled(it[0])).map(|it| it[0])
    }

    /// Whether a piece is bounded by a side of its own feature that the other model lacks, as the cap of another loop
    /// of the sketch is.
    fn is_other_loop(&self, piece: Piece) -> bool {
        let family = &self.family;
        let is_own = |face| family.stage(piece).model.primary(face).feature() == family.youngest().feature();
        family.bounds[piece].walls.iter().any(|&(wall, face)| is_own(face) && !family.lineage.is_common(wall))
    }

    /// A piece's shared marks that none of its partners has.
    fn stray_marks(&self, piece: Piece) -> impl Iterator<Item = Mark> {
        let family = &self.family;
        let is_stray = move |&mark: &Mark| {
            !family.holders(family.across(piece), mark).iter().any(|&it| self.link_of(it, piece).is_some())
        };
        family.shared(piece).iter().copied().filter(is_stray)
    }

    /// The pieces of the other model that have any of some marks.
    fn holders(&self, piece: Piece, marks: impl Iterator<Item = Mark>) -> Vec<Piece> {
        let mut pieces: Vec<Piece> =
            marks.flat_map(|mark| self.family.holders(self.family.across(piece), mark)).copied().collect();
        pieces.sort_unstable();
        pieces.dedup();
        pieces
    }

    /// The new pieces that are not an old piece's partners, and yet have a claim to it. Any of them makes it ambiguous.
    pub fn claimants(&self, piece: Piece) -> Vec<Piece> {
        let family = &self.family;
        if family.entities.len() == 2 || self.is_settled(piece) {
            return Vec::new();
        }
        if self.links[piece].is_empty() {
            // Whatever has a mark of its own, and whatever could be it and is nothing else.
            let marked = self.holders(piece, family.own_marks(piece));
            let is_free = |other: Piece| self.links[other].is_empty() && family.objection(piece, other).is_none();
            let has_claim = |&other: &Piece| !self.is_settled(other) && (marked.contains(&other) || is_free(other));
            return family.pieces(NEW).filter(has_claim).collect();
        }
        // One slot has jumped over another: a wall of this piece, and its place, now go with a piece on the wrong side.
        let parted = self.stray_marks(piece).filter(|mark| mark.walls().any(|wall| family.divides(wall)));
        let mut claimants = self.holders(piece, parted);
        claimants.retain(|&other| !self.is_settled(other) && family.overlap(piece, other) >= OVERLAP);
        claimants
    }

    pub fn answer(&self, entity: Entity) -> Answer {
        let family = &self.family;
        let Some(piece) = family.piece(OLD, entity) else { return Answer::lost("Its faces no longer meet.") };
        let claimants = self.claimants(piece);
        let mut entities: Vec<Entity> =
            self.partners(piece).chain(claimants.iter().copied()).map(|it| family.entities[it]).collect();
        entities.sort_unstable();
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
            (Link::SameBoundary, _) => Answer::found(entities, "The same faces bound it, in the same order."),
            (Link::Layout, _) => {
                Answer::found(entities, "It has the same place among the pieces that are bounded alike.")
            }
            (Link::Walls, 1) => Answer::found(entities, "It lies on the same side of the walls that both models have."),
            (Link::Walls, _) => Answer::found(entities, "These pieces lie within the walls that bounded it."),
            (Link::Position, _) => Answer::found(entities, "Its walls do not decide, but its position does."),
        }
    }

    pub fn partners(&self, piece: Piece) -> impl Iterator<Item = Piece> {
        self.links[piece].iter().map(|it| it.0)
    }

    pub fn link_of(&self, piece: Piece, partner: Piece) -> Option<Link> {
        // A face in a thousand pieces has a long list, and each of the pieces a short one.
        let (short, long) =
            if self.links[piece].len() <= self.links[partner].len() { (piece, partner) } else { (partner, piece) };
        self.links[short].iter().find(|it| it.0 == long).map(|it| it.1)
    }

    /// A settled piece has one partner, and takes no part in the later rules.
    pub fn is_settled(&self, piece: Piece) -> bool {
        self.links[piece].first().is_some_and(|it| it.1 <= Link::Layout)
    }

    fn link(&mut self, a: Piece, b: Piece, why: Link) {
        if self.link_of(a, b).is_none() {
            self.links[a].push((b, why));
            self.links[b].push((a, why));
        }
    }
}
