//! A closed groove leaves an island in the top. It moves and changes size, and a slot may cut across it or beside it.

use fastrand::Rng;
use glam::{DVec2, dvec2};
use namesake_model::naming::EntityKind::Face;
use namesake_testing::{On, Part, circle, rect};

use super::{Fate, NEW, OLD, Plan, Target, between, dimension};

const HEIGHT: f64 = 20.0;

pub fn island(rng: &mut Rng) -> Plan {
    let centres = [(); 2].map(|()| dvec2(between(rng, 35, 70), between(rng, 19, 21)));
    let (radii, is_round) = (dimension(rng, 7, 12), rng.bool());
    // Only one part has the slot, if any does.
    let (slotted, crosses) = (rng.usize(..3), rng.bool());
    let parts = [OLD, NEW].map(|side| {
        let DVec2 { x, y } = centres[side];
        let outline = |r: f64| if is_round { circle(x, y, r) } else { rect(x - r, y - r, x + r, y + r) };
        let groove = [outline(radii[side]), outline(radii[side] + 2.0)].concat();
        let part = Part::block(100.0, 40.0, HEIGHT).cut("Groove", On::XY(HEIGHT), groove, 3.0);
        if side == slotted { part.slot("Slot", if crosses { x - 2.0 } else { 10.0 }) } else { part }
    });

    // A point on each piece of the island, and on each piece of what lies around it.
    let island = |side: usize| {
        let shifts: &[f64] = if side == slotted && crosses { &[-4.0, 4.0] } else { &[0.0] };
        shifts.iter().map(|&x| (centres[side] + dvec2(x, 0.0)).extend(HEIGHT)).collect::<Vec<_>>()
    };
    let around = |side: usize| {
        let places: &[f64] = if side == slotted { &[2.0, 98.0] } else { &[2.0] };
        places.iter().map(|&x| dvec2(x, 2.0).extend(HEIGHT)).collect::<Vec<_>>()
    };
    let targets = [[OLD, NEW].map(island), [OLD, NEW].map(around)].into_iter().flat_map(|[old, new]| {
        old.into_iter().map(move |point| Target { kind: Face, point, fate: Fate::Becomes(new.clone()) })
    });
    Plan { parts, targets: targets.collect() }
}
