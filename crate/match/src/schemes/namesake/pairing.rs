//! Weighs the evidence in a family, from the strongest down. Old and new pieces are treated alike, so a merge is found
//! as a split is.

use std::rc::Rc;

use namesake_solid::{Entity, FaceId};
use rustc_hash::FxHashMap;

use super::bounds::{Boundaries, Mark};
use super::family::{Family, Piece};
use super::position::Positions;
use super::sides::Sides;
use crate::{NEW, OLD};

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
    pub family: Rc<Family<'a>>,
    pub bounds: Rc<Boundaries<'a>>,
    pub sides: Sides<'a>,
    pub positions: Positions<'a>,
    /// For each piece, its partners in the other model.
    pub links: Vec<Vec<(Piece, Link)>>,
    /// Whether a piece of the other model has the same boundary, though the two could not be paired.
    has_double: Vec<bool>,
    /// The pieces that have several partners.
    divided: Vec<Piece>,
}

impl<'a> Pairing<'a> {
    pub fn new(family: Family<'a>) -> Pairing<'a> {
        let (count, family) = (family.entities.len(), Rc::new(family));
        let bounds = Rc::new(Boundaries::new(family.clone()));
        let (sides, positions) = (Sides::new(family.clone(), bounds.clone()), Positions::new(family.clone()));
        let (links, has_double) = (vec![Vec::new(); count], vec![false; count]);
        let mut pairing = Pairing { family, bounds, sides, positions, links, has_double, divided: Vec::new() };
        if count == 2 {
            if pairing.bounds[0].marks == pairing.bounds[1].marks || pairing.sides.objection(0, 1).is_none() {
                pairing.link(0, 1, Link::Walls);
            }
            return pairing;
        }
        pairing.settle();
        let open: Vec<Piece> = pairing.family.all().filter(|&piece| !pairing.is_settled(piece)).collect();
        // Each rule sees only what the rules before it found, so the order of the pieces does not matter.
        let rules = [
            Self::by_own_walls,
            Self::by_corners,
            Self::by_lined_walls,
            Self::by_enclosure,
            Self::by_elimination,
            Self::by_position,
        ];
        for rule in rules {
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
            alike.entry(&self.bounds[piece].marks).or_default()[self.family.side(piece)].push(piece);
        }
        let groups: Vec<[Vec<Piece>; 2]> =
            alike.into_values().filter(|it| it.iter().all(|side| !side.is_empty())).collect();
        for group in groups {
            if let (&[old], &[new]) = (group[OLD].as_slice(), group[NEW].as_slice()) {
                self.link(old, new, Link::SameBoundary);
            } else if let Some(pairs) =
                (group[OLD].len() == group[NEW].len()).then(|| self.positions.pair_by_layout(&group)).flatten()
            {
                pairs.into_iter().for_each(|(old, new)| self.link(old, new, Link::Layout));
            } else {
                group.iter().flatten().for_each(|&piece| self.has_double[piece] = true);
            }
        }
    }

    /// A piece with a mark that none of its siblings has goes where its marks go, if that is one place.
    fn by_own_walls(&self, piece: Piece) -> (Vec<Piece>, Link) {
        let is_marked = self.bounds.own_marks(piece).next().is_some();
        (is_marked.then(|| self.only_home(piece)).flatten().into_iter().collect(), Link::Walls)
    }

    /// One edit can both split a face and merge it. A corner that just one piece has in each model still ties the two.
    fn by_corners(&self, piece: Piece) -> (Vec<Piece>, Link) {
        let is_own_corner =
            |mark: &Mark| mark.is_corner() && self.bounds.holders(self.family.side(piece), *mark).len() == 1;
        (self.sole_holders(piece, self.stray_marks(piece).filter(is_own_corner)), Link::Walls)
    }

    /// A face that lined a wall goes to the piece that alone lines it now, as the halves of a round island do.
    fn by_lined_walls(&self, piece: Piece) -> (Vec<Piece>, Link) {
        let family = &self.family;
        let is_lined = |mark: &Mark| {
            matches!(family.entities[piece], Entity::Face(_))
                && self.bounds.holders(family.side(piece), *mark).len() > 1
                && self.bounds.holders(family.across(piece), *mark).len() == 1
                && mark.walls().all(|wall| self.sides.is_one_sided(wall))
        };
        (self.sole_holders(piece, self.stray_marks(piece).filter(is_lined)), Link::Walls)
    }

    /// What lies amid a piece's partners belongs to it too, if the two line one wall or cross as strips do.
    fn by_enclosure(&self, piece: Piece) -> (Vec<Piece>, Link) {
        let belongs = |&other: &Piece| {
            (self.share_a_mark(other, piece) || self.encloses(other, piece))
                && !self.is_settled(other)
                && self.sides.objection(piece, other).is_none()
        };
        (self.enclosed(piece).into_iter().filter(belongs).collect(), Link::Walls)
    }

    /// A piece that no wall ties, such as one between two new slots, goes to the only piece whose partners it lies
    /// among. Failing that it goes to its only home, if it lies there.
    fn by_elimination(&self, piece: Piece) -> (Vec<Piece>, Link) {
        let family = &self.family;
        if !self.links[piece].is_empty() {
            return (Vec::new(), Link::Walls);
        }
        let is_host = |&host: &Piece| {
            family.side(host) != family.side(piece)
                && (self.encloses(host, piece) || self.share_a_mark(piece, host) || self.is_cut_from(piece, host))
                && self.sides.objection(piece, host).is_none()
        };
        let mut hosts: Vec<Piece> = self.divided.iter().copied().filter(is_host).collect();
        if hosts.len() > 1 {
            hosts.retain(|&host| self.encloses(host, piece));
        }
        let home = match hosts[..] {
            [host] if !self.is_other_loop(piece) && !self.has_double[piece] => Some(host),
            _ => self.only_home(piece).filter(|&home| self.positions.overlaps(piece, home)),
        };
        (Vec::from_iter(home), Link::Walls)
    }

    /// A piece that is still alone goes to those that it overlaps.
    fn by_position(&self, piece: Piece) -> (Vec<Piece>, Link) {
        let near = if self.links[piece].is_empty() { self.positions.near(piece) } else { Vec::new() };
        (near.into_iter().filter(|&other| self.covers(piece, other)).collect(), Link::Position)
    }

    /// Whether two pieces, one of each model, overlap and could be the same.
    pub fn covers(&self, piece: Piece, other: Piece) -> bool {
        !self.is_settled(other) && self.positions.overlaps(piece, other) && self.sides.objection(piece, other).is_none()
    }

    fn share_a_mark(&self, piece: Piece, other: Piece) -> bool {
        self.bounds.shared(piece).iter().any(|&mark| self.bounds[other].has(mark))
    }

    /// Whether a piece's walls are all its own model's, and made by features that bound the partners of another too.
    fn is_cut_from(&self, piece: Piece, host: Piece) -> bool {
        let family = &self.family;
        let makers = |piece: Piece| {
            let fresh = self.bounds[piece].walls.iter().filter(|it| !family.lineage.is_common(it.0));
            fresh.map(move |it| family.stage(piece).model.primary(it.1).feature())
        };
        let is_known = |maker| self.partners(host).flat_map(makers).any(|it| it == maker);
        self.bounds.shared(piece).is_empty() && makers(piece).next().is_some() && makers(piece).all(is_known)
    }

    /// Whether a piece has several partners, and a piece of their model lies amid them.
    fn encloses(&self, host: Piece, piece: Piece) -> bool {
        self.links[host].len() > 1 && self.positions.is_in(piece, &self.positions.around(self.partners(host)))
    }

    /// The pieces that lie amid a piece's partners, and are none of them.
    pub fn enclosed(&self, piece: Piece) -> Vec<Piece> {
        let family = &self.family;
        if self.links[piece].len() < 2 {
            return Vec::new();
        }
        let around = self.positions.around(self.partners(piece));
        let mut others = self.positions.touching(family.across(piece), &around);
        others.retain(|&other| self.link_of(piece, other).is_none() && self.positions.is_in(other, &around));
        others
    }

    /// The one piece of the other model that has all of this one's shared marks and meets no objection. If none has
    /// them all, the one that has any.
    fn only_home(&self, piece: Piece) -> Option<Piece> {
        let (family, marks) = (&self.family, self.bounds.shared(piece));
        let is_possible = |other: &Piece| self.sides.objection(piece, *other).is_none();
        let rarest =
            marks.iter().map(|&mark| self.bounds.holders(family.across(piece), mark)).min_by_key(|it| it.len());
        let first_two =
            |pieces: &mut dyn Iterator<Item = Piece>| pieces.filter(is_possible).take(2).collect::<Vec<_>>();
        let mut homes = match rarest {
            _ if self.has_double[piece] => return None,
            None => first_two(&mut family.pieces(family.across(piece))),
            Some(holders) => first_two(
                &mut holders.iter().copied().filter(|&it| marks.iter().all(|&mark| self.bounds[it].has(mark))),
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
        self.bounds[piece].walls.iter().any(|&(wall, face)| is_own(face) && !family.lineage.is_common(wall))
    }

    /// A piece's shared marks that none of its partners has.
    pub fn stray_marks(&self, piece: Piece) -> impl Iterator<Item = Mark> {
        let family = &self.family;
        let is_stray = move |&mark: &Mark| {
            // Either list can be as long as the family, but seldom both.
            match self.bounds.holders(family.across(piece), mark) {
                holders if holders.len() < self.links[piece].len() => {
                    !holders.iter().any(|&it| self.link_of(it, piece).is_some())
                }
                _ => !self.partners(piece).any(|it| self.bounds[it].has(mark)),
            }
        };
        self.bounds.shared(piece).iter().copied().filter(is_stray)
    }

    /// The pieces of the other model that are alone in having one of some marks, and could be this one.
    fn sole_holders(&self, piece: Piece, marks: impl Iterator<Item = Mark>) -> Vec<Piece> {
        let family = &self.family;
        let mut homes =
            self.holders(piece, marks.filter(|&mark| self.bounds.holders(family.across(piece), mark).len() == 1));
        homes.retain(|&home| !self.is_settled(home) && self.sides.objection(piece, home).is_none());
        homes
    }

    /// The pieces of the other model that have any of some marks.
    pub fn holders(&self, piece: Piece, marks: impl Iterator<Item = Mark>) -> Vec<Piece> {
        let mut pieces: Vec<Piece> =
            marks.flat_map(|mark| self.bounds.holders(self.family.across(piece), mark)).copied().collect();
        pieces.sort_unstable();
        pieces.dedup();
        pieces
    }

    /// The new piece that has the whole boundary of an old piece of a face.
    pub fn unchanged(&self, face: FaceId) -> Option<FaceId> {
        let piece = self.family.piece(OLD, Entity::Face(face))?;
        let &(partner, link) = self.links[piece].first()?;
        (link == Link::SameBoundary).then(|| self.family.faces(partner)[0])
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
            for (piece, partner) in [(a, b), (b, a)] {
                self.links[piece].push((partner, why));
                self.divided.extend((self.links[piece].len() == 2).then_some(piece));
            }
        }
    }
}
