//! Evidence against a match: an old and a new piece lie on different sides of something that both models have.

use std::cell::OnceCell;
use std::rc::Rc;

use glam::DVec3;
use namesake_model::history::FeatureKind;
use namesake_solid::Carrier;
use rustc_hash::{FxHashMap, FxHashSet};

use super::bounds::{Boundaries, Mark};
use super::family::{Family, Piece};
use super::lineage::Wall;
use crate::{NEW, OLD};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Objection {
    /// One piece has this mark, and the other has it backwards.
    Reversed(Mark),
    /// This wall bounds one piece, and the other lies wholly beyond it.
    Beyond(Wall),
    /// They are related only through a merge, and one is a ridge and the other a valley.
    Bend,
}

/// On which side of each wall the pieces of a family lie.
pub(super) struct Sides<'a> {
    family: Rc<Family<'a>>,
    bounds: Rc<Boundaries<'a>>,
    /// Worked out when it is first needed.
    survey: OnceCell<Survey>,
}

struct Survey {
    /// The telling walls that bound pieces in both models.
    dividers: FxHashMap<Wall, [Divider; 2]>,
    outlines: Vec<OnceCell<Vec<DVec3>>>,
}

/// A wall in one model.
#[derive(Default)]
struct Divider {
    bounded: Vec<Piece>,
    /// Its carrier, with the sign of the side on which the first piece that it bounds begins.
    near_side: OnceCell<(Carrier, f64)>,
    is_one_sided: OnceCell<bool>,
}

impl<'a> Sides<'a> {
    pub fn new(family: Rc<Family<'a>>, bounds: Rc<Boundaries<'a>>) -> Sides<'a> {
        Sides { family, bounds, survey: OnceCell::new() }
    }

    /// Why two pieces, one of each model, cannot be the same.
    pub fn objection(&self, a: Piece, b: Piece) -> Option<Objection> {
        let (old, new) = (a.min(b), a.max(b));
        let is_merged = |piece: Piece| {
            self.family
                .faces(piece)
                .iter()
                .any(|&face| !self.family.names.contains(self.family.stage(piece).model.primary(face)))
        };
        if (is_merged(old) || is_merged(new))
            && self.family.lineage.bends_otherwise(self.family.entities[old], self.family.entities[new])
        {
            return Some(Objection::Bend);
        }
        let reversed = self.reversed_mark(old, new);
        if self.family.entities.len() == 2 {
            // With no rival it takes a perfect mirror image, as the two lips of a round notch are.
            let is_mirror = self.bounds[old].marks.iter().all(|mark| self.bounds[new].has(mark.reversed()));
            return reversed.filter(|_| is_mirror).map(Objection::Reversed);
        }
        let beyond = || self.wall_between(old, new).or_else(|| self.wall_between(new, old));
        reversed.map(Objection::Reversed).or_else(|| beyond().map(Objection::Beyond))
    }

    /// Whether a wall divides the family in either model: it has whole pieces on both of its sides.
    pub fn divides(&self, wall: Wall) -> bool {
        self.family.all().any(|piece| self.is_beyond(piece, wall))
    }

    fn reversed_mark(&self, old: Piece, new: Piece) -> Option<Mark> {
        let (own, other) = (&self.bounds[old], &self.bounds[new]);
        let is_reversed = |mark: &Mark| other.has(mark.reversed()) && !other.has(*mark) && !own.has(mark.reversed());
        own.marks.iter().copied().filter(is_reversed).find(|mark| mark.walls().all(|wall| self.bounds.is_telling(wall)))
    }

    /// A wall of `bounded` that has `other` wholly on its far side.
    fn wall_between(&self, bounded: Piece, other: Piece) -> Option<Wall> {
        self.bounds[bounded].walls.iter().map(|it| it.0).find(|&wall| self.is_beyond(other, wall))
    }

    /// Whether a piece lies wholly on the far side of a wall that does not bound it.
    pub fn is_beyond(&self, piece: Piece, wall: Wall) -> bool {
        let Some(dividers) = self.survey().dividers.get(&wall) else { return false };
        let depths = || self.depths(piece, wall, &dividers[self.family.side(piece)]);
        self.bounds[piece].face_of(wall).is_none()
            && depths().all(|depth| depth < 1.0)
            && depths().any(|depth| depth < -1.0)
            && self.is_one_sided(wall)
    }

    /// The side of a wall means something only if, in both models, all that it bounds lies wholly on one side of it.
    /// That holds for the wall of a slot, and not for that of a pocket.
    pub fn is_one_sided(&self, wall: Wall) -> bool {
        let is_one_sided = |divider: &Divider| {
            let is_near = |&piece: &Piece| self.depths(piece, wall, divider).all(|depth| depth > -1.0);
            *divider.is_one_sided.get_or_init(|| divider.bounded.iter().all(is_near))
        };
        self.survey().dividers.get(&wall).is_some_and(|dividers| dividers.iter().all(is_one_sided))
    }

    /// How far the points of a piece's outline are on a wall's near side, in units of what rounding may do.
    fn depths(&self, piece: Piece, wall: Wall, divider: &Divider) -> impl Iterator<Item = f64> {
        let solid = self.family.stage(piece).solid();
        let slack = solid.least_detail();
        let (carrier, sign) = divider.near_side.get_or_init(|| {
            let first = divider.bounded[0];
            let carrier = solid.carrier(self.bounds[first].face_of(wall).expect("the wall bounds it"));
            let points = self.outline(first).iter().copied().chain([solid.point_on(self.family.entities[first])]);
            let clear = points.map(|point| carrier.distance(point)).find(|distance| distance.abs() > slack);
            (carrier, clear.map_or(0.0, f64::signum))
        });
        self.outline(piece).iter().map(move |&point| sign * carrier.distance(point) / slack)
    }

    fn outline(&self, piece: Piece) -> &[DVec3] {
        self.survey().outlines[piece]
            .get_or_init(|| self.family.stage(piece).solid().outline(self.family.entities[piece]))
    }

    /// The features that a circular pattern repeats around the family. Going round, one comes to both of their sides.
    fn circling(&self) -> FxHashSet<&str> {
        let mut features = FxHashSet::default();
        for piece in self.family.all() {
            let stage = self.family.stage(piece);
            for name in self.bounds[piece].walls.iter().map(|it| stage.model.primary(it.1)) {
                let kind = || &stage.replay.history().features[stage.age(name)].kind;
                let is_copy = name.original() != name && name.feature() != self.family.names[0].feature();
                if is_copy && matches!(kind(), FeatureKind::CircularPattern(_)) {
                    features.insert(name.original().feature());
                }
            }
        }
        features
    }

    fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| {
            let mut dividers: FxHashMap<Wall, [Divider; 2]> = FxHashMap::default();
            let circling = self.circling();
            for piece in self.family.all() {
                let has_sides =
                    |face| !circling.contains(self.family.stage(piece).model.primary(face).original().feature());
                for &(wall, _) in
                    self.bounds[piece].walls.iter().filter(|it| self.bounds.is_telling(it.0) && has_sides(it.1))
                {
                    dividers.entry(wall).or_default()[self.family.side(piece)].bounded.push(piece);
                }
            }
            dividers.retain(|_, it| !it[OLD].bounded.is_empty() && !it[NEW].bounded.is_empty());
            Survey { dividers, outlines: vec![OnceCell::new(); self.family.entities.len()] }
        })
    }
}
