//! Where a piece would lie in the other model: it goes with its feature's frame, and then with its carriers.

use std::cell::OnceCell;
use std::rc::Rc;

use glam::{DAffine3, DVec3};
use namesake_model::naming::Role;
use namesake_solid::{Carrier, Entity, Frame, Range, Solid};

use super::family::{Family, Piece};
use super::lineage::land;
use crate::boxes::BoxTree;
use crate::{NEW, OLD};

/// How many points stand for a face or an edge.
const SAMPLES: usize = 40;

/// How many of them must land on another piece: a fifth. A sliver is no reason to blend a whole edge.
const ENOUGH: usize = SAMPLES / 5;

/// How near a point must land to a piece to be on it, as a share of the part's size.
const ON: f64 = 1e-4;

/// Where the pieces of a family lie to one another.
pub(super) struct Positions<'a> {
    family: Rc<Family<'a>>,
    /// Worked out when it is first needed.
    places: OnceCell<Places>,
}

struct Places {
    frames: [Frame; 2],
    /// For the pieces of each model: the motion into the other, and the carriers to land on.
    moves: [(DAffine3, Vec<Carrier>); 2],
    ranges: Vec<OnceCell<Range>>,
    trees: [OnceCell<BoxTree>; 2],
    /// Each piece's samples in the other model, and the range that it has there.
    landed: Vec<OnceCell<(Vec<DVec3>, Range)>>,
}

impl<'a> Positions<'a> {
    pub fn new(family: Rc<Family<'a>>) -> Positions<'a> {
        Positions { family, places: OnceCell::new() }
    }

    /// The share of the smaller of two pieces, one of each model, that the other covers.
    pub fn overlap(&self, a: Piece, b: Piece) -> f64 {
        let share = |piece, target| self.hits(piece, target).count() as f64 / self.landed(piece).0.len() as f64;
        share(a, b).max(share(b, a))
    }

    /// Whether that share counts. It stops as soon as it knows.
    pub fn overlaps(&self, a: Piece, b: Piece) -> bool {
        let is_enough = |piece, target| {
            self.hits(piece, target).nth(ENOUGH.min(self.landed(piece).0.len()).saturating_sub(1)).is_some()
        };
        is_enough(a, b) || is_enough(b, a)
    }

    /// The pieces of the other model whose boxes touch the place where this one lands.
    pub fn near(&self, piece: Piece) -> Vec<Piece> {
        self.touching(self.family.across(piece), &self.landed(piece).1)
    }

    /// The pieces of one model whose boxes touch a box in the family's frame.
    pub fn touching(&self, side: usize, range: &Range) -> Vec<Piece> {
        let (places, solid) = (self.places(), self.family.lineage.stages[side].solid());
        let build = || {
            BoxTree::new(&self.family.entities[self.family.pieces(side)], &|it| solid.range(it, &places.frames[side]))
        };
        let near = places.trees[side].get_or_init(build).near(range, ON * solid.size());
        near.into_iter().filter_map(|entity| self.family.piece(side, entity)).collect()
    }

    /// The box around some pieces of one model.
    pub fn around(&self, pieces: impl Iterator<Item = Piece>) -> Range {
        pieces.map(|it| self.range(it)).fold(Range::EMPTY, Range::union)
    }

    /// Whether a piece's middle is in a box.
    pub fn is_in(&self, piece: Piece, range: &Range) -> bool {
        range.touches(&Range::of([self.range(piece).centre()]), self.family.stage(piece).solid().tolerance())
    }

    /// Pairs as many old pieces as new ones by their places within their own groups, wherever the groups have moved.
    /// None unless each old piece is plainly nearest to a new one of its own.
    pub fn pair_by_layout(&self, groups: &[Vec<Piece>; 2]) -> Option<Vec<(Piece, Piece)>> {
        let [before, after] = groups.each_ref().map(|group| {
            let around = Range::of(group.iter().map(|&piece| self.range(piece).centre()));
            let place = |&piece: &Piece| (self.range(piece).centre() - around.centre()) / around.diagonal();
            group.iter().map(place).collect::<Vec<DVec3>>()
        });
        let nearest = |place: &DVec3| {
            let gap = |index: usize| place.distance(after[index]);
            let best = (0..after.len()).min_by(|&a, &b| gap(a).total_cmp(&gap(b)))?;
            (0..after.len()).all(|other| other == best || 2.0 * gap(best) < gap(other)).then(|| groups[NEW][best])
        };
        let partners: Vec<Piece> = before.iter().map(nearest).collect::<Option<_>>()?;
        groups[NEW].iter().all(|it| partners.contains(it)).then(|| groups[OLD].iter().copied().zip(partners).collect())
    }

    /// The samples of one piece that land on another.
    fn hits(&self, piece: Piece, target: Piece) -> impl Iterator<Item = &DVec3> {
        let ((points, range), solid) = (self.landed(piece), self.family.stage(target).solid());
        let reach = ON * solid.size();
        let points = if range.touches(&self.range(target), reach) { points.as_slice() } else { &[] };
        points.iter().filter(move |&&point| solid.distance(self.family.entities[target], point) <= reach)
    }

    fn range(&self, piece: Piece) -> Range {
        let Places { frames, ranges, .. } = self.places();
        *ranges[piece].get_or_init(|| {
            self.family.stage(piece).solid().range(self.family.entities[piece], &frames[self.family.side(piece)])
        })
    }

    fn landed(&self, piece: Piece) -> &(Vec<DVec3>, Range) {
        let places = self.places();
        places.landed[piece].get_or_init(|| {
            let (motion, carriers) = &places.moves[self.family.side(piece)];
            let land = |point| land(motion.transform_point3(point), carriers);
            let (solid, entity) = (self.family.stage(piece).solid(), self.family.entities[piece]);
            let points: Vec<DVec3> = samples(solid, entity).into_iter().map(land).collect();
            let all = solid.outline(entity).into_iter().map(land).chain(points.iter().copied());
            let range = Range::of(all.map(|point| places.frames[self.family.across(piece)].local_point(point)));
            (points, range)
        })
    }

    fn places(&self) -> &Places {
        self.places.get_or_init(|| {
            let frames = self.family.lineage.stages.each_ref().map(|stage| stage.frame(self.family.youngest()));
            let count = self.family.entities.len();
            let moves = [OLD, NEW]
                .map(|side| self.motion(side, frames[NEW - side].placement() * frames[side].placement().inverse()));
            let (ranges, landed) = (vec![OnceCell::new(); count], vec![OnceCell::new(); count]);
            Places { frames, moves, ranges, trees: Default::default(), landed }
        })
    }

    fn motion(&self, side: usize, mut motion: DAffine3) -> (DAffine3, Vec<Carrier>) {
        let mut carriers = Vec::new();
        for name in &self.family.names {
            let faces = [side, NEW - side].map(|side| self.family.lineage.carrying(side, name));
            // The blends of a row of holes share one name, and have no one carrier to go with.
            if matches!(name.role(), Role::Blend(_) | Role::Corner(_)) && faces.iter().any(|it| it.len() > 1) {
                continue;
            }
            let here = self.family.lineage.stages[side].solid().carrier(faces[0][0]).moved(&motion);
            let there = self.family.lineage.stages[NEW - side].solid().carrier(faces[1][0]);
            if let (true, Some(from), Some(to)) = (name == self.family.youngest(), here.axis(), there.axis()) {
                motion.translation -= to.radial(from.origin);
            }
            carriers.push(there);
        }
        (motion, carriers)
    }
}

/// Points spread evenly over an entity. None is on its boundary, so pieces that only touch share none.
fn samples(solid: &Solid, entity: Entity) -> Vec<DVec3> {
    match entity {
        Entity::Vertex(vertex) => vec![solid.point(vertex)],
        Entity::Edge(edge) => {
            let chords: Vec<(DVec3, DVec3)> = solid.polyline(edge).zip(solid.polyline(edge).skip(1)).collect();
            spread(&chords, |(a, b)| a.distance(*b), |(a, b), along, _| a.lerp(*b, along))
        }
        Entity::Face(face) => {
            let mesh = solid.face_mesh(face);
            let triangles: Vec<[DVec3; 3]> =
                mesh.triangles.iter().map(|it| it.map(|at| mesh.points[at as usize])).collect();
            let area = |[a, b, c]: &[DVec3; 3]| (b - a).cross(c - a).length();
            spread(&triangles, area, |[a, b, c], along, across| a.lerp(b.lerp(*c, across), along.sqrt()))
        }
    }
}

/// Shares out the samples by weight. `point` is told how far into its part a sample falls, and an unrelated fraction.
fn spread<T>(parts: &[T], weight: impl Fn(&T) -> f64, point: impl Fn(&T, f64, f64) -> DVec3) -> Vec<DVec3> {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let stride = parts.iter().map(&weight).sum::<f64>() / SAMPLES as f64;
    let (mut points, mut next) = (Vec::new(), stride / 2.0);
    for part in parts {
        let weight = weight(part);
        while next < weight {
            points.push(point(part, next / weight, ((points.len() + 1) as f64 * GOLDEN).fract()));
            next += stride;
        }
        next -= weight;
    }
    points
}
