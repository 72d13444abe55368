//! What bounds a piece, and in which order.

use std::cell::OnceCell;
use std::ops::Index;
use std::rc::Rc;

use glam::DVec3;
use namesake_model::naming::{BasicName, Role};
use namesake_solid::{EdgeId, Entity, FaceId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::family::{Family, Piece};
use super::lineage::Wall;
use crate::{NEW, OLD};

/// One fact about a boundary, as two walls in order. Read backwards, it is what a piece on the other side would have.
///
/// | Piece | Mark | Meaning |
/// |---|---|---|
/// | face | `w, w` | it borders `w` |
/// | face | `a, b` | it has a corner that goes from `a` to `b` |
/// | face | `w, RIM` or `RIM, w` | it meets `w` in a closed edge that winds one way, or the other |
/// | edge | `w, OPEN` or `OPEN, w` | it starts on `w`, or ends on it |
/// | closed edge | `RIM, OPEN` or `OPEN, RIM` | it winds one way, or the other |
/// | vertex | `a, b` | `b` follows `a` around it |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Mark(Wall, Wall);

const OPEN: Wall = Wall(u32::MAX);
const RIM: Wall = Wall(u32::MAX - 1);

impl Mark {
    pub fn reversed(self) -> Mark {
        Mark(self.1, self.0)
    }

    fn reversed_if(self, reverse: bool) -> Mark {
        if reverse { self.reversed() } else { self }
    }

    pub fn is_corner(&self) -> bool {
        self.0 != self.1 && self.walls().count() == 2
    }

    pub fn walls(self) -> impl Iterator<Item = Wall> {
        [self.0, self.1].into_iter().filter(|&wall| wall < RIM)
    }
}

/// Both lists are sorted, without repeats.
#[derive(Default)]
pub(super) struct Bounds {
    pub marks: Vec<Mark>,
    /// A face's neighbours, or the faces that end an edge: one face for each wall.
    pub walls: Vec<(Wall, FaceId)>,
}

impl Bounds {
    pub fn has(&self, mark: Mark) -> bool {
        self.marks.binary_search(&mark).is_ok()
    }

    pub fn face_of(&self, wall: Wall) -> Option<FaceId> {
        self.walls.binary_search_by_key(&wall, |it| it.0).ok().map(|index| self.walls[index].1)
    }
}

/// The marks that can tell pieces apart.
///
/// A later feature that touches only one piece, such as a hole or a notch, divides nothing. It can move to another
/// piece without making that the same piece, so its walls are left out.
struct Telling {
    walls: FxHashSet<Wall>,
    /// The old and the new pieces that have each mark.
    holders: FxHashMap<Mark, [Vec<Piece>; 2]>,
    /// For each piece, its marks that some piece of the other model has too.
    shared: Vec<Vec<Mark>>,
}

/// The bounds of each piece of a family.
pub(super) struct Boundaries<'a> {
    family: Rc<Family<'a>>,
    pieces: Vec<Bounds>,
    /// Worked out only if the edit has changed a boundary.
    telling: OnceCell<Telling>,
}

impl Index<Piece> for Boundaries<'_> {
    type Output = Bounds;

    fn index(&self, piece: Piece) -> &Bounds {
        &self.pieces[piece]
    }
}

impl<'a> Boundaries<'a> {
    pub fn new(family: Rc<Family<'a>>) -> Boundaries<'a> {
        let mut boundaries = Boundaries { family, pieces: Vec::new(), telling: OnceCell::new() };
        boundaries.pieces = boundaries.family.all().map(|piece| boundaries.bounds_of(piece)).collect();
        boundaries
    }

    fn bounds_of(&self, piece: Piece) -> Bounds {
        let (side, solid) = (self.family.side(piece), self.family.stage(piece).solid());
        let wall = |face: FaceId| self.family.lineage.wall(side, face);
        let Bounds { mut marks, mut walls } = Bounds::default();
        match self.family.entities[piece] {
            Entity::Face(face) => {
                for &edge in &solid[face].edges {
                    let (other, is_backwards) = (solid[edge].across(face), solid[edge].faces[0] != face);
                    walls.push((wall(other), other));
                    marks.push(Mark(wall(other), wall(other)));
                    let Some(end) = solid[edge].ends[usize::from(!is_backwards)] else {
                        marks.push(Mark(wall(other), RIM).reversed_if(self.winds_back(piece, edge) != is_backwards));
                        continue;
                    };
                    let around = &solid[end].faces;
                    let at = |index: usize| around[index % around.len()];
                    let corners = (1..=around.len()).filter(|&index| at(index) == face);
                    marks.extend(corners.map(|index| Mark(wall(at(index - 1)), wall(at(index + 1)))));
                }
            }
            Entity::Edge(edge) => {
                // An edge runs with the face of the family's first name on its left.
                let own = &solid[edge].faces;
                let is_backwards =
                    self.family.lineage.carrying(side, &self.family.names[0]).binary_search(&own[0]).is_err();
                for (end, is_last) in solid[edge].ends.into_iter().flatten().zip([false, true]) {
                    for &face in solid[end].faces.iter().filter(|face| !own.contains(face)) {
                        walls.push((wall(face), face));
                        marks.push(Mark(wall(face), OPEN).reversed_if(is_last != is_backwards));
                    }
                }
                if marks.is_empty() {
                    marks.push(Mark(RIM, OPEN).reversed_if(self.winds_back(piece, edge) != is_backwards));
                }
            }
            Entity::Vertex(vertex) => {
                let around = &solid[vertex].faces;
                marks.extend(around.iter().zip(around.iter().cycle().skip(1)).map(|(&a, &b)| Mark(wall(a), wall(b))));
            }
        }
        let is_mirrored = self.family.faces(piece).iter().any(|&face| self.family.lineage.is_turned(wall(face)));
        for mark in &mut marks {
            if is_mirrored || mark.walls().any(|wall| self.family.lineage.is_turned(wall)) {
                *mark = mark.reversed().min(*mark);
            }
        }
        marks.sort_unstable();
        marks.dedup();
        walls.sort_unstable();
        walls.dedup_by_key(|it| it.0);
        Bounds { marks, walls }
    }

    /// Whether a closed edge winds clockwise about the normal of its flat face, or else about the axis of its younger
    /// one. That tells where a cross hole enters a shaft from where it leaves, wherever the hole has moved.
    fn winds_back(&self, piece: Piece, edge: EdgeId) -> bool {
        let stage = self.family.stage(piece);
        let solid = stage.solid();
        let points = solid.polyline(edge);
        let area: DVec3 = points.clone().zip(points.skip(1)).map(|(a, b)| a.cross(b)).sum();
        let [older, younger] = solid[edge].faces.map(|face| solid.carrier(face));
        if let Some(plane) = [&older, &younger].into_iter().find(|it| it.is_plane()) {
            return area.dot(plane.normal(DVec3::ZERO)) < 0.0;
        }
        let frame = stage.frame(stage.maker(Entity::Edge(edge)));
        let axis = younger.axis().map_or(DVec3::Z, |axis| frame.local_direction(axis.direction));
        frame.local_direction(area).dot(axis) * axis[axis.abs().max_position()] < 0.0
    }

    /// Whether a wall is more than a hole or a notch in one piece.
    pub fn is_telling(&self, wall: Wall) -> bool {
        self.telling().walls.contains(&wall)
    }

    /// A piece's telling marks that some piece of the other model has too.
    pub fn shared(&self, piece: Piece) -> &[Mark] {
        &self.telling().shared[piece]
    }

    /// The pieces of one model that have a telling mark.
    pub fn holders(&self, side: usize, mark: Mark) -> &[Piece] {
        self.telling().holders.get(&mark).map_or(&[], |holders| &holders[side])
    }

    /// Whether a sibling has a piece's mark backwards, so that one wall stands between them, as a round notch does.
    pub fn is_two_sided(&self, piece: Piece, mark: Mark) -> bool {
        let has_it = |piece: Piece| self[piece].has(mark.reversed());
        !has_it(piece) && self.holders(self.family.side(piece), mark.reversed()).iter().any(|&it| !self[it].has(mark))
    }

    /// A piece's shared marks that none of its siblings has.
    pub fn own_marks(&self, piece: Piece) -> impl Iterator<Item = Mark> {
        self.shared(piece).iter().copied().filter(move |&mark| self.holders(self.family.side(piece), mark).len() == 1)
    }

    fn telling(&self) -> &Telling {
        self.telling.get_or_init(|| {
            let walls = self.telling_walls();
            let mut holders: FxHashMap<Mark, [Vec<Piece>; 2]> = FxHashMap::default();
            for piece in self.family.all() {
                for &mark in self[piece].marks.iter().filter(|mark| mark.walls().all(|it| walls.contains(&it))) {
                    holders.entry(mark).or_default()[self.family.side(piece)].push(piece);
                }
            }
            let is_shared =
                |mark: &Mark| holders.get(mark).is_some_and(|it| !it[OLD].is_empty() && !it[NEW].is_empty());
            let shared = self.pieces.iter().map(|it| it.marks.iter().copied().filter(is_shared).collect()).collect();
            Telling { walls, holders, shared }
        })
    }

    fn telling_walls(&self) -> FxHashSet<Wall> {
        let touches = || {
            let of = move |piece: Piece| self[piece].walls.iter().map(move |&(wall, face)| (piece, wall, face));
            self.family
                .all()
                .flat_map(of)
                .map(|(piece, wall, face)| (piece, wall, self.family.stage(piece).model.primary(face)))
        };
        let (mut first_touched, mut dividing) = (FxHashMap::default(), FxHashSet::default());
        for (piece, _, name) in touches() {
            if *first_touched.entry((self.family.side(piece), tool(name))).or_insert(piece) != piece {
                dividing.insert(tool(name));
            }
        }
        let youngest = self.family.youngest();
        let tells = |piece: Piece, name: &BasicName| {
            dividing.contains(&tool(name))
                || matches!(name.role(), Role::Blend(_))
                || self.family.stage(piece).age(name) <= self.family.stage(piece).age(youngest)
        };
        let own = self.family.all().flat_map(|piece| {
            self.family.faces(piece).iter().map(move |&it| self.family.lineage.wall(self.family.side(piece), it))
        });
        touches().filter(|&(piece, _, name)| tells(piece, name)).map(|it| it.1).chain(own).collect()
    }
}

/// The feature that made a face, with the copy if that is a pattern.
fn tool(name: &BasicName) -> (&str, u32, u32) {
    match name.role() {
        Role::Instance { i, j, .. } => (name.feature(), *i, *j),
        _ => (name.feature(), 0, 0),
    }
}
