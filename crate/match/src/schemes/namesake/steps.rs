//! Tells how a family was paired, from the point of view of one old piece.

use namesake_model::naming::BasicName;
use namesake_solid::{Entity, FaceId};

use super::family::Piece;
use super::lineage::{Lineage, Wall};
use super::pairing::{Link, Pairing};
use super::sides::Objection;
use crate::words;
use crate::{NEW, OLD};
use crate::{Ruling, Trace};

/// Tells which of an entity's faces the other model knows by another name.
pub(super) fn spelling(lineage: &Lineage, entity: Entity, trace: &mut Trace) {
    if !trace.is_on() {
        return;
    }
    let [from, to] = &lineage.stages;
    let clause = |&face: &FaceId| {
        let (own, name) = (from.own_primary(face), from.model.primary(face));
        let theirs = to.model.faces_carrying(name).iter().filter(|&&it| to.model.primary(it) == name);
        let mut theirs: Vec<String> = theirs.map(|&it| words::face(to.own_primary(it))).collect();
        theirs.dedup();
        let own = words::face(own);
        theirs.iter().any(|it| *it != own).then(|| format!("{own} is {}", words::list(theirs)))
    };
    let clauses: Vec<String> = from.solid().faces_of(&entity).iter().filter_map(clause).collect();
    if !clauses.is_empty() {
        let rule = format!("The histories are aligned first. In the other model, {}.", clauses.join("; "));
        trace.gather(rule, "", Vec::new());
    }
}

pub(super) fn lineage(names: &[BasicName], candidates: &[Entity], trace: &mut Trace) {
    if trace.is_on() {
        let (list, why) = (words::list(names.iter().map(words::face)), "has the same basic names");
        let rule = match names.len() {
            1 => format!("Candidates are the faces that carry the name of {list}."),
            2 => format!("Candidates are the edges between {list}."),
            _ => format!("Candidates are the vertices where {list} meet."),
        };
        trace.record(rule, candidates, |entity| Ruling::new(entity, true, why));
    }
}

pub(super) fn tell(pairing: &Pairing, entity: Entity, trace: &mut Trace) {
    let family = &pairing.family;
    let Some(piece) = family.piece(OLD, entity).filter(|_| trace.is_on()) else { return };
    lineage(&family.names, &family.entities[family.pieces(NEW)], trace);
    let mut story = Story { pairing, piece, left: family.pieces(NEW).collect(), trace };
    if pairing.is_settled(piece) {
        story.same_boundary();
    } else {
        story.taken_by_others();
        story.sides();
        story.walls_and_position();
        story.claims();
    }
}

struct Story<'a, 'b> {
    pairing: &'a Pairing<'b>,
    piece: Piece,
    /// The candidates that no rule has dropped so far.
    left: Vec<Piece>,
    trace: &'a mut Trace,
}

const SAME_BOUNDARY: &str = "A piece that the same faces bound, in the same order, is the same piece.";

impl Story<'_, '_> {
    fn rule(&mut self, rule: &str, judge: impl Fn(Piece) -> (bool, String)) {
        let family = &self.pairing.family;
        let entities: Vec<Entity> = self.left.iter().map(|&it| family.entities[it]).collect();
        let mut kept = Vec::new();
        if !entities.is_empty() {
            self.trace.record(rule, &entities, |entity| {
                let candidate = family.piece(NEW, entity).expect("it is of the family");
                let (is_kept, why) = judge(candidate);
                kept.extend(is_kept.then_some(candidate));
                Ruling::new(entity, is_kept, why)
            });
        }
        self.left = kept;
    }

    fn same_boundary(&mut self) {
        let (pairing, piece) = (self.pairing, self.piece);
        self.rule(SAME_BOUNDARY, |other| match pairing.bounds[other].marks == pairing.bounds[piece].marks {
            true => (true, boundary(pairing, other)),
            false => (false, difference(pairing, piece, other)),
        });
        if self.left.len() > 1 {
            self.rule("Pieces that are bounded alike keep their places among each other.", |other| {
                let is_partner = pairing.link_of(piece, other).is_some();
                (is_partner, if is_partner { "has the same place" } else { "has another place" }.into())
            });
        }
    }

    fn taken_by_others(&mut self) {
        let pairing = self.pairing;
        if self.left.iter().any(|&other| pairing.is_settled(other)) {
            self.rule(SAME_BOUNDARY, |other| match pairing.is_settled(other) {
                true => (false, "is another piece, whose boundary has not changed".into()),
                false => (true, "has a boundary that no piece had before".into()),
            });
        }
    }

    fn sides(&mut self) {
        let (pairing, piece) = (self.pairing, self.piece);
        let objection = |other| pairing.link_of(piece, other).is_none().then(|| pairing.sides.objection(piece, other));
        self.rule("A piece stays on its own side of the walls that both models have.", |other| {
            match objection(other).flatten() {
                None => (true, "lies on the same side of them".into()),
                Some(Objection::Bend) => (false, "is a valley where that is a ridge, or the reverse".into()),
                Some(Objection::Beyond(wall)) => {
                    (false, format!("lies on the other side of {}", named(pairing, [wall], [piece, other])))
                }
                Some(Objection::Reversed(mark)) => match mark.walls().next() {
                    Some(_) => {
                        (false, format!("meets {} from the other side", named(pairing, mark.walls(), [piece, other])))
                    }
                    None => (false, "winds the other way round".into()),
                },
            }
        });
    }

    fn walls_and_position(&mut self) {
        let (pairing, piece) = (self.pairing, self.piece);
        let is_walled = |other| pairing.link_of(piece, other) == Some(Link::Walls);
        let is_decided = pairing.partners(piece).next().is_some() && pairing.partners(piece).all(is_walled);
        self.rule(
            "A piece goes with the walls that bound it. Walls that only one model has count for nothing.",
            |other| {
                let walls = pairing.bounds[other]
                    .walls
                    .iter()
                    .map(|it| it.0)
                    .filter(|&it| pairing.bounds[piece].face_of(it).is_some());
                match (is_walled(other), walls.clone().next()) {
                    (true, Some(_)) => (true, format!("is bounded by {} too", named(pairing, walls, [piece, other]))),
                    (true, None) => (true, "can belong to no other piece".into()),
                    (false, _) if is_decided => (false, "is not tied to it by any wall".into()),
                    (false, _) => (true, "is not decided by its walls".into()),
                }
            },
        );
        if !is_decided {
            self.rule("Positions are compared in the feature's frame, after moving with the surfaces.", |other| {
                let overlap = words::percent(pairing.positions.overlap(piece, other));
                (pairing.link_of(piece, other).is_some(), format!("overlaps by {overlap}"))
            });
        }
    }

    fn claims(&mut self) {
        let (pairing, piece) = (self.pairing, self.piece);
        let claimants = pairing.claimants(piece);
        if !claimants.is_empty() {
            self.left.extend(claimants);
            self.left.sort_unstable();
            self.left.dedup();
            self.rule("The evidence does not agree on any of these, so none is taken.", |other| {
                (true, boundary(pairing, other))
            });
        }
    }
}

fn boundary(pairing: &Pairing, piece: Piece) -> String {
    match pairing.bounds[piece].walls.as_slice() {
        [] => "has its faces in the same order".into(),
        walls => format!("is bounded by {}", named(pairing, walls.iter().map(|it| it.0), [piece; 2])),
    }
}

fn difference(pairing: &Pairing, piece: Piece, other: Piece) -> String {
    let bounds = &pairing.bounds;
    let only =
        |a: Piece, b: Piece| bounds[a].walls.iter().map(|it| it.0).filter(move |&it| bounds[b].face_of(it).is_none());
    match (only(piece, other).next(), only(other, piece).next()) {
        (Some(_), _) => format!("is not bounded by {}", named(pairing, only(piece, other), [piece; 2])),
        (_, Some(_)) => format!("is also bounded by {}", named(pairing, only(other, piece), [other; 2])),
        _ => "meets the same faces in another order".into(),
    }
}

/// The words for some walls, each of which bounds one of two pieces or is a face of it.
fn named(pairing: &Pairing, walls: impl IntoIterator<Item = Wall>, pieces: [Piece; 2]) -> String {
    let family = &pairing.family;
    let name = |wall: Wall, piece: Piece| {
        let own =
            || family.faces(piece).iter().copied().find(|&it| family.lineage.wall(family.side(piece), it) == wall);
        Some(words::face(family.stage(piece).model.primary(pairing.bounds[piece].face_of(wall).or_else(own)?)))
    };
    words::list(walls.into_iter().filter_map(|wall| pieces.into_iter().find_map(|piece| name(wall, piece))))
}
