//! Takes out of a net what is about to shrink to nothing.
//!
//! A wire that vanishes joins its two knots. A face that is then left between two wires at one place goes too, and
//! they become one. If that brings two faces back to back, as the walls of a thin rib, both go.

use super::net::{Net, Wire};
use super::step::Stage;
use super::{Obstacle, ReshapeError};
use crate::tolerance::{GRAZING, GUIDE_BULGE, VANISHED_REACH};
use crate::{FaceId, Sets};

struct Mending<'a> {
    stage: &'a Stage<'a>,
    /// None for one that is gone.
    wires: Vec<Option<Wire>>,
    knots: Sets,
    /// Wires that are this near are at one place.
    reach: f64,
    /// The wires that two have become.
    merged: Vec<usize>,
}

impl Net {
    /// Drops what would vanish within `window` of the way, at its present rate. Returns whether there was anything.
    pub(super) fn drop_vanishing(&mut self, stage: &Stage, window: f64) -> Result<bool, ReshapeError> {
        let margin = stage.solid.margin();
        let vanishes = |size: f64, rate: f64| rate < 0.0 && size + rate * window < margin;
        let wires: Vec<_> =
            (0..self.wires.len()).filter(|&it| vanishes(self.wires[it].length(), self.wires[it].rate)).collect();
        let bands: Vec<_> = self.bands.iter().filter(|it| vanishes(it.width.length(), it.rate)).collect();
        let sizes = wires.iter().map(|&it| self.wires[it].length()).chain(bands.iter().map(|it| it.width.length()));
        let Some(greatest) = sizes.reduce(f64::max) else { return Ok(false) };

        let mut mending = Mending {
            stage,
            wires: self.wires.iter().cloned().map(Some).collect(),
            knots: Sets::new(self.knots.len()),
            reach: VANISHED_REACH * greatest + margin,
            merged: Vec::new(),
        };
        for wire in wires {
            if let Some([start, end]) = mending.wires[wire].take().and_then(|it| it.ends) {
                mending.knots.join(start as u32, end as u32);
            }
        }
        bands.iter().for_each(|band| mending.merge(band.wires, [band.face; 2]));
        while mending.close_strip() || mending.close_fold()? {}

        let Mending { wires, knots, .. } = mending;
        let roots = knots.into_roots();
        self.wires = wires.into_iter().flatten().filter(|wire| wire.faces[0] != wire.faces[1]).collect();
        for ends in self.wires.iter_mut().filter_map(|wire| wire.ends.as_mut()) {
            *ends = ends.map(|knot| roots[knot] as usize);
        }
        self.find_bands(stage);
        Ok(true)
    }
}

impl Mending<'_> {
    fn of(&self, face: FaceId) -> Vec<usize> {
        (0..self.wires.len()).filter(|&it| self.wires[it].as_ref().is_some_and(|it| it.faces.contains(&face))).collect()
    }

    /// Makes one wire of two at one place, each of which gives up its face among `faces`.
    fn merge(&mut self, [kept, other]: [usize; 2], faces: [FaceId; 2]) {
        let Ok([Some(wire), slot @ Some(_)]) = self.wires.get_disjoint_mut([kept, other]) else { return };
        let Some(gone) = slot.take_if(|it| it.faces.contains(&faces[1]) && wire.faces.contains(&faces[0])) else {
            return;
        };
        let side = usize::from(wire.faces[1] == faces[0]);
        // Two wires that bound one strip run against each other, with the strip on their left.
        let is_reversed = (gone.faces[1] == faces[1]) == (side == 1);
        wire.faces[side] = gone.across(faces[1]);
        if let (Some(own), Some(others)) = (wire.ends, gone.ends) {
            (0..2).for_each(|end| self.knots.join(own[end] as u32, others[end ^ usize::from(is_reversed)] as u32));
        }
        wire.ends = wire.ends.or(gone.ends.map(|it| [it[0]; 2]));
        let [left, right] = wire.faces.map(|face| self.stage.carrier(face).map(|it| it.normal(wire.points[0])));
        wire.smooth = left.zip(right).is_some_and(|(left, right)| left.distance(right) < GRAZING);
        self.merged.push(kept);
    }

    fn are_at_one_place(&self, pair: [usize; 2]) -> bool {
        let [Some(a), Some(b)] = pair.map(|it| self.wires[it].as_ref()) else { return false };
        let lies_along = |own: &Wire, other: &Wire| {
            let is_near = |point| {
                let (foot, chord) = other.nearest(point);
                let sag = if own.points.len() + other.points.len() > 4 { 2.0 * GUIDE_BULGE * chord } else { 0.0 };
                foot.distance(point) < self.reach + sag
            };
            own.points.iter().copied().all(is_near)
        };
        lies_along(a, b) && lies_along(b, a)
    }

    /// Merges two wires of a face that have the same knots and lie at one place. Returns whether there were any.
    fn close_strip(&mut self) -> bool {
        let mut keyed = Vec::new();
        for (index, wire) in self.wires.iter().enumerate() {
            let Some(Wire { faces, ends: Some(ends), .. }) = wire else { continue };
            let [start, end] = ends.map(|knot| self.knots.root(knot as u32));
            keyed.extend(faces.map(|face| ((face, start.min(end), start.max(end)), index)));
        }
        keyed.sort_unstable();
        keyed.dedup();
        let mut pairs = keyed.windows(2).filter(|it| it[0].0 == it[1].0).map(|it| ([it[0].1, it[1].1], it[0].0.0));
        let strip = pairs.find(|(pair, _)| self.are_at_one_place(*pair));
        strip.map(|(pair, face)| self.merge(pair, [face; 2])).is_some()
    }

    /// Drops two faces that have come back to back. Returns whether there were any. They must cover one another.
    fn close_fold(&mut self) -> Result<bool, ReshapeError> {
        while let Some(index) = self.merged.pop() {
            let Some(Wire { faces, points, .. }) = self.wires[index].clone() else { continue };
            let [left, right] = faces.map(|face| self.stage.carrier(face).map(|it| it.normal(points[0])));
            if !left.zip(right).is_some_and(|(left, right)| left.distance(-right) < GRAZING) {
                continue;
            }
            for slot in &mut self.wires {
                slot.take_if(|wire| faces.iter().all(|face| wire.faces.contains(face)));
            }
            for own in self.of(faces[0]) {
                if let Some(other) = self.of(faces[1]).into_iter().find(|&it| self.are_at_one_place([own, it])) {
                    self.merge([own, other], faces);
                }
            }
            return match faces.iter().all(|&face| self.of(face).is_empty()) {
                true => Ok(true),
                false => Err(Obstacle::Clash.at(points[0])),
            };
        }
        Ok(false)
    }
}
