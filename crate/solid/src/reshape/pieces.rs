//! Takes a net apart at the holes in its flat faces, so that a bore may break through a wall or run into another.
//!
//! What hangs on the inner loop of a flat face is a solid of its own once that loop is capped: a boss, or the inside-out
//! form of a pocket or a hole. Such pieces may cross one another, since Booleans put them together again.

use std::collections::BTreeMap;

use glam::DVec3;

use super::net::Net;
use super::step::Stage;
use crate::{FaceId, Sets};

pub(super) struct Piece {
    pub net: Net,
    /// The flat faces of which it has only inner loops. They close it, facing the other way.
    pub caps: Vec<FaceId>,
    /// How many pieces, one on another, lie under it.
    pub depth: usize,
}

impl Net {
    /// The pieces, each after those that it stands on. None if there is only one, or no such order.
    pub(super) fn pieces(&self, stage: &Stage) -> Option<Vec<Piece>> {
        let (solid, mut sets) = (stage.solid, Sets::<u32>::new(self.wires.len()));
        solid.faces.iter().all(|face| !face.edges.is_empty()).then_some(())?;
        let is_flat = |face: FaceId| stage.carrier(face).is_some_and(|it| it.is_plane());
        let at_knots = self.spokes().into_iter().map(|spokes| spokes.iter().map(|it| it.wire).collect());
        let bounds = self.bounds(solid.faces.len()).into_iter().zip(solid.faces());
        for wires in at_knots.chain(bounds.filter(|(_, face)| !is_flat(*face)).map(|(wires, _)| wires)) {
            wires.iter().for_each(|&wire: &usize| sets.join(wires[0] as u32, wire as u32));
        }

        // For each flat face, twice the area that the wires of each piece enclose in it.
        let (roots, mut areas) = (sets.into_roots(), BTreeMap::<(FaceId, u32), f64>::new());
        for (wire, &root) in self.wires.iter().zip(&roots) {
            let swept: DVec3 = wire.points.windows(2).map(|ends| ends[0].cross(ends[1])).sum();
            for (face, sense) in wire.faces.into_iter().zip([1.0, -1.0]).filter(|(face, _)| is_flat(*face)) {
                *areas.entry((face, root)).or_default() += sense * swept.dot(stage.carrier(face)?.normal(DVec3::ZERO));
            }
        }
        let mut pieces = BTreeMap::<u32, Piece>::new();
        for (wire, root) in self.wires.iter().zip(roots) {
            let net = || Net { knots: self.knots.clone(), wires: Vec::new(), bands: Vec::new() };
            pieces
                .entry(root)
                .or_insert_with(|| Piece { net: net(), caps: Vec::new(), depth: 0 })
                .net
                .wires
                .push(wire.clone());
        }
        let mut stands_on = Vec::new();
        for (&(face, root), _) in areas.iter().filter(|(_, area)| **area < 0.0) {
            let (&(_, host), _) = areas.range((face, 0)..=(face, u32::MAX)).find(|(_, area)| **area > 0.0)?;
            pieces.get_mut(&root)?.caps.push(face);
            stands_on.push((root, host));
        }
        while let Some((root, host)) = stands_on.iter().find(|(root, host)| pieces[root].depth <= pieces[host].depth) {
            pieces.get_mut(root)?.depth = Some(pieces[host].depth + 1).filter(|&depth| depth < pieces.len())?;
        }
        let mut pieces: Vec<Piece> = pieces.into_values().collect();
        pieces.sort_by_key(|piece| piece.depth);
        (pieces.len() > 1).then_some(pieces)
    }
}
