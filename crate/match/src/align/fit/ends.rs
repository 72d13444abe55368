//! Pairs the caps of two extrudes or revolves, and tells a flipped feature from one that was only restated.

use glam::{DAffine3, DVec3};
use namesake_model::history::{Boolean, Extent, Extrude, Revolve};
use namesake_model::naming::Cap;

use super::{Fit, Placed, Role, is_against_part, is_reframed, is_shift_along_normal};
use crate::align::figure::PARALLEL;
use crate::{NEW, OLD};

impl Fit {
    pub(super) fn extrude(&mut self, placed: [Placed; 2], extrudes: [&Extrude; 2], role: Role) {
        let relative = placed[OLD].placement.inverse() * placed[NEW].placement;
        let is_raised = is_reframed(placed) && is_shift_along_normal(&relative);
        let back = if is_raised { relative } else { self.local.inverse() };
        let [old, new] = extrudes.map(heights);
        let is_two_sided = !old.contains(&0.0) && !new.contains(&0.0);
        let new = new.map(|height| back.matrix3.z_axis.z * height + back.translation.z);
        if (old[0] < old[1]) == (new[0] < new[1]) {
            return;
        }
        if !matches!(role, Role::InMirroredPart) && trades_caps(old, new, is_two_sided || is_raised || self.stays) {
            self.wordings().for_each(|it| it.swaps_caps = true);
            if is_raised {
                (self.stays, self.local) = (true, relative.inverse() * self.local);
            }
            return;
        }
        // The mirror image in the sketch's plane, wherever that now is.
        self.local.translation.z = 0.0;
        self.local *= DAffine3::from_scale(DVec3::new(1.0, 1.0, -1.0));
        let normal = placed[OLD].placement.transform_vector3(DVec3::Z);
        if extrudes[OLD].boolean == extrudes[NEW].boolean {
            self.turned.push(normal);
            if is_against_part(normal, role) {
                self.reversed.extend([Cap::Start, Cap::End].map(|cap| cap.as_str().to_owned()));
                self.by_side.get_or_insert_with(|| self.by_name.clone()).swaps_caps = true;
            }
        }
    }

    pub(super) fn revolve(&mut self, placed: [Placed; 2], revolves: [&Revolve; 2]) {
        let (axis, back) = (placed[OLD].axis(), self.local.inverse());
        let is_against = placed[NEW].axis().moved(&back).direction.dot(axis.direction) < 0.0;
        let sense = if is_against == (back.matrix3.determinant() < 0.0) { 1.0 } else { -1.0 };
        let [old, new] =
            revolves.map(|it| if it.flip { [-it.start_angle, it.end_angle] } else { [-it.end_angle, it.start_angle] });
        let mut new = new.map(|angle| sense * angle);
        let is_two_sided = !old.contains(&0.0) && !new.contains(&0.0);
        let is_flipped = sense < 0.0 || revolves[OLD].flip != revolves[NEW].flip;
        // Where all the material has gone to the other side of the sketch, the far cap is still the far one.
        if is_flipped && trades_caps(old, new, sense < 0.0 && is_two_sided) {
            new.reverse();
            self.wordings().for_each(|it| it.swaps_caps = true);
        }
        let is_whole = |[start, end]: [f64; 2]| (end - start).abs() >= 360.0;
        if (old[0] < old[1]) != (new[0] < new[1]) && !is_whole(old) && !is_whole(new) {
            self.local *= DAffine3::from_scale(DVec3::new(1.0, 1.0, -1.0));
            new = new.map(|angle| -angle);
        }
        self.caps = [0, 1].map(|cap| axis.rotation((new[cap] - old[cap]).to_radians()));
    }
}

/// Of the start cap and the end cap, over the sketch. An end that the part decides counts as far.
fn heights(extrude: &Extrude) -> [f64; 2] {
    let direction = if (extrude.boolean == Boolean::Cut) == extrude.flip { 1.0 } else { -1.0 };
    let main = if extrude.stop.is_some() { Extent::THROUGH_ALL } else { extrude.start };
    let [forward, backward] = [1.0, -1.0].map(|sense: f64| {
        let length = |side: Extent| if side.through_all { f64::INFINITY } else { (sense * side.depth).max(0.0) };
        [-length(extrude.end), length(main)].map(|it| sense * direction * it)
    });
    if forward == [0.0; 2] { backward } else { forward }
}

/// Whether fewer caps have moved if the start is taken for the end. Each is given by its height or its angle.
fn trades_caps(old: [f64; 2], new: [f64; 2], on_a_tie: bool) -> bool {
    let grain = PARALLEL * old.into_iter().filter(|it| it.is_finite()).map(f64::abs).fold(0.0, f64::max);
    let moved = |new: [f64; 2]| old.iter().zip(new).filter(|&(&was, is)| was != is && (was - is).abs() > grain).count();
    let (kept, traded) = (moved(new), moved([new[1], new[0]]));
    traded < kept || (traded == kept && on_a_tie)
}
