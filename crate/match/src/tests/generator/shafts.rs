//! A shaft along y with grooves and collars, and perhaps a cross hole, whose two rims lie on the same faces.

use fastrand::Rng;
use glam::dvec3;
use namesake_model::history::Boolean;
use namesake_model::naming::EntityKind::{Edge, Face};
use namesake_testing::{On, Part, circle, rect};

use super::row::{Divider, Row, fates, walls};
use super::{NEW, OLD, Plan, Target, dimension, one_in};

pub fn shaft(rng: &mut Rng) -> Plan {
    let count = rng.usize(1..=4);
    let (rows, radii) = (Row::edited(rng, count), dimension(rng, 8, 14));
    let is_collar: Vec<bool> = (0..count).map(|_| one_in(rng, 3)).collect();
    let hole = one_in(rng, 3).then(|| rows.each_ref().map(|row| rng.choice(row.stretches()).unwrap()[0] + 3.0));
    let parts = [OLD, NEW].map(|side| {
        let (row, radius, plane) = (&rows[side], radii[side], On::XY(0.0));
        let mut part =
            Part::default().revolve("Shaft", Boolean::Protrusion, plane, rect(0.0, 0.0, radius, row.length), 360.0);
        for Divider { id, from, to } in (0..count).filter_map(|id| row.divider(id)) {
            let boolean = if is_collar[id] { Boolean::Protrusion } else { Boolean::Cut };
            let size = 3.0 + 0.25 * id as f64;
            let outline = rect(radius - size, from, radius + size, to);
            part = part.revolve(&format!("Ring{id}"), boolean, plane, outline, 360.0);
        }
        match hole {
            Some(y) => part.cut("Hole", On::XY(20.0), circle(0.0, y[side], 2.0), f64::INFINITY),
            None => part,
        }
    });

    let on = |side: usize, y: f64| dvec3(radii[side], y, 0.0);
    let pieces = fates(&rows).into_iter().map(|(y, fate)| Target {
        kind: Face,
        point: on(OLD, y),
        fate: fate.map(|&y| on(NEW, y)),
    });
    let lips = walls(&rows).into_iter().map(|(y, after)| Target::whole(Edge, on(OLD, y), after.map(|y| on(NEW, y))));
    let end = Target::whole(Edge, on(OLD, 0.0), Some(on(NEW, 0.0)));
    let rims = hole.into_iter().flat_map(|y| {
        let rim = move |side: usize, sense: f64| dvec3(0.0, y[side] + 2.0, sense * radii[side]);
        [1.0, -1.0].map(|sense| Target::whole(Edge, rim(OLD, sense), Some(rim(NEW, sense))))
    });
    Plan { parts, targets: pieces.chain(lips).chain(rims).chain([end]).collect() }
}
