//! Extrudes: how far each side goes.

use glam::DVec2;
use namesake_solid::Form;

use super::build::{Builder, Failure, fail};
use crate::history::{Boolean, Extent, Extrude};
use crate::naming::Kind;

impl Builder<'_> {
    pub(super) fn extrude(&mut self, extrude: &Extrude) -> Result<(), Failure> {
        let placed = self.placed(&extrude.profile, "profile")?;
        let mut direction = if (extrude.boolean == Boolean::Cut) == extrude.flip { 1.0 } else { -1.0 };
        let lengths = |sense: f64| [extrude.start, extrude.end].map(|side| length(side, sense));
        let [mut depth, mut back] = lengths(1.0);
        // Beside a length, TransCAD drops a negative one. Alone, it can only mean the other direction.
        if [depth, back] == [Some(0.0); 2] {
            (direction, [depth, back]) = (-direction, lengths(-1.0));
        }
        if [depth, back] == [Some(0.0); 2] {
            return fail("its depth must not be 0");
        }
        let slant = extrude.slant * DVec2::new(1.0, if placed.mirrored { -1.0 } else { 1.0 });
        let form = Form::Extrusion { profile: placed.profile()?, direction, depth, back, slant };
        self.carry(extrude.boolean, form, &placed, Kind::Extrude, placed.sides(self.name, Kind::Extrude))
    }
}

/// None is "through all".
fn length(side: Extent, sense: f64) -> Option<f64> {
    (!side.through_all).then_some((sense * side.depth).max(0.0))
}
