//! Patterns whose counts and spacings change. A copy is known by its place in the pattern, counted from the original.

use fastrand::Rng;
use glam::dvec3;
use namesake_model::naming::EntityKind::{Edge, Face};
use namesake_testing::{On, Part, circle, rect};

use super::row::{Divider, Row, fates};
use super::{NEW, OLD, Plan, Target, between, dimension};

pub fn pattern(rng: &mut Rng) -> Plan {
    let counts = [(); 2].map(|()| rng.i32(2..=6));
    [comb, plate, flange, castle][rng.usize(..4)](rng, counts)
}

fn comb(rng: &mut Rng, counts: [i32; 2]) -> Plan {
    let pitches = [(); 2].map(|()| between(rng, 8, 16));
    let parts = [OLD, NEW].map(|side| {
        let seed = Part::block(100.0, 20.0, 20.0).slot("Slot", 8.0);
        seed.grid("Pattern", "Slot", (counts[side], pitches[side]), (1, 0.0))
    });
    let rows = [OLD, NEW].map(|side| {
        let slot = |id| (id, 8.0 + id as f64 * pitches[side]);
        let slots = (0..counts[side] as usize).map(slot).map(|(id, from)| Divider { id, from, to: from + 4.0 });
        Row { length: 100.0, dividers: slots.collect() }
    });
    let targets = fates(&rows).into_iter().flat_map(|(x, fate)| {
        [(Face, 10.0), (Edge, 0.0)].map(|(kind, y)| Target {
            kind,
            point: dvec3(x, y, 20.0),
            fate: fate.map(|&x| dvec3(x, y, 20.0)),
        })
    });
    Plan { parts, targets: targets.collect() }
}

/// A washer with radial slots. From the first slot round to itself, the others are a row.
fn castle(rng: &mut Rng, counts: [i32; 2]) -> Plan {
    let (counts, radii) = (counts.map(|count| count + rng.i32(0..=3)), dimension(rng, 25, 32));
    let step = |side: usize| 360.0 / f64::from(counts[side]);
    let parts = [OLD, NEW].map(|side| {
        let rings = [circle(0.0, 0.0, radii[side]), circle(0.0, 0.0, 15.0)].concat();
        let seed = Part::default().pad("Washer", On::XY(0.0), rings, 6.0).cut(
            "Slot",
            On::XY(6.0),
            rect(10.0, -1.0, 35.0, 1.0),
            3.0,
        );
        seed.ring("Pattern", "Slot", counts[side], step(side))
    });
    let rows = [OLD, NEW].map(|side| {
        let slot = |id| Divider { id, from: id as f64 * step(side), to: id as f64 * step(side) };
        Row { length: 360.0, dividers: (1..counts[side] as usize).map(slot).collect() }
    });
    let targets = fates(&rows).into_iter().flat_map(|(degrees, fate)| {
        [(Face, 5.0), (Edge, 0.0)].map(|(kind, inset)| {
            let on = |side: usize, degrees: f64| {
                (namesake_solid::angles::direction(degrees.to_radians()) * (radii[side] - inset)).extend(6.0)
            };
            Target { kind, point: on(OLD, degrees), fate: fate.map(|&degrees| on(NEW, degrees)) }
        })
    });
    Plan { parts, targets: targets.collect() }
}

fn plate(rng: &mut Rng, columns: [i32; 2]) -> Plan {
    let (rows, pitches) = ([(); 2].map(|()| rng.i32(1..=3)), dimension(rng, 8, 14));
    let parts = [OLD, NEW].map(|side| {
        let seed = Part::block(90.0, 45.0, 6.0).cut("Window", On::XY(6.0), rect(6.0, 6.0, 10.0, 10.0), f64::INFINITY);
        seed.grid("Pattern", "Window", (columns[side], pitches[side]), (rows[side], pitches[side]))
    });
    let sill = |side: usize, i: i32, j: i32| {
        let shift = dvec3(i.into(), j.into(), 0.0) * pitches[side];
        (i < columns[side] && j < rows[side]).then_some(dvec3(8.0, 6.0, 6.0) + shift)
    };
    let places = (0..columns[OLD]).flat_map(|i| (0..rows[OLD]).map(move |j| (i, j)));
    Plan {
        parts,
        targets: places.filter_map(|(i, j)| Some(Target::whole(Edge, sill(OLD, i, j)?, sill(NEW, i, j)))).collect(),
    }
}

fn flange(rng: &mut Rng, counts: [i32; 2]) -> Plan {
    let radii = dimension(rng, 14, 22);
    let step = |side: usize| 360.0 / f64::from(counts[side]);
    let parts = [OLD, NEW].map(|side| {
        let disc = Part::default().pad("Disc", On::XY(0.0), circle(0.0, 0.0, 30.0), 6.0);
        let seed = disc.cut("Bolt", On::XY(6.0), circle(radii[side], 0.0, 3.0), f64::INFINITY);
        seed.ring("Pattern", "Bolt", counts[side], step(side))
    });
    let rim = |side: usize, i: i32| {
        let outward = namesake_solid::angles::direction((f64::from(i) * step(side)).to_radians());
        (i < counts[side]).then_some((outward * (radii[side] + 3.0)).extend(6.0))
    };
    Plan {
        parts,
        targets: (0..counts[OLD]).filter_map(|i| Some(Target::whole(Edge, rim(OLD, i)?, rim(NEW, i)))).collect(),
    }
}
