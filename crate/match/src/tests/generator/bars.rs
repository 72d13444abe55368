//! A block whose top is divided by slots, ribs and notches, in one direction or in both.

use fastrand::Rng;
use glam::dvec3;
use namesake_model::naming::EntityKind::{Edge, Face, Vertex};
use namesake_testing::{On, Part, circle, rect};

use super::row::{Divider, Row, fates, fates_where, walls};
use super::{Fate, NEW, OLD, Plan, Target, dimension, one_in};

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Slot,
    Rib,
    /// A slot that stops short. It divides the front edge, and not the top.
    Notch,
    /// The same, but round, so that its two lips lie on the same faces.
    RoundNotch,
}

/// A divider of one of the two rows, with its form before and after the edit.
#[derive(Clone, Copy)]
struct Tool {
    axis: usize,
    id: usize,
    forms: [Form; 2],
}

/// Dividers along x.
pub fn bar(rng: &mut Rng) -> Plan {
    let counts = [rng.usize(1..=5), 0];
    block(rng, counts)
}

/// Dividers along x and along y, which cross.
pub fn grid(rng: &mut Rng) -> Plan {
    let counts = [rng.usize(1..=3), rng.usize(1..=2)];
    block(rng, counts)
}

fn block(rng: &mut Rng, counts: [usize; 2]) -> Plan {
    let rows = counts.map(|count| Row::edited(rng, count));
    let heights = dimension(rng, 12, 30);
    let mut tools: Vec<Tool> = (0..2)
        .flat_map(|axis| (0..counts[axis]).map(move |id| (axis, id)))
        .map(|(axis, id)| {
            let forms = match rng.u32(..if axis == 0 { 10 } else { 7 }) {
                0..4 => [Form::Slot; 2],
                4..7 => [Form::Rib; 2],
                7 => [Form::RoundNotch; 2],
                8 => [Form::Notch, Form::Slot],
                _ => [Form::Slot, Form::Notch],
            };
            Tool { axis, id, forms }
        })
        .collect();
    let is_across = |side: usize, id: usize| matches!(tools[id].forms[side], Form::Slot | Form::Rib);
    let across = [OLD, NEW].map(|side| rows[0][side].with(|id| is_across(side, id)));
    let always_across = across.each_ref().map(|row| row.with(|id| is_across(OLD, id) && is_across(NEW, id)));
    let targets = targets(&rows, &across, &always_across, heights);

    let has_hole = rng.bool();
    let parts = [OLD, NEW].map(|side| {
        if one_in(rng, 4) {
            rng.shuffle(&mut tools);
        }
        let rows = [&rows[0][side], &rows[1][side]];
        let mut part = Part::block(rows[0].length, rows[1].length, heights[side]);
        for tool in &tools {
            let (divider, name) = (rows[tool.axis].divider(tool.id), format!("{}{}", ["X", "Y"][tool.axis], tool.id));
            // What a part lacks is left out of its history, or else suppressed.
            if divider.is_some() || rng.bool() {
                let place = divider.unwrap_or(Divider { id: tool.id, from: 1.0, to: 3.0 });
                part = divide(part, &name, tool, side, place, rows[1 - tool.axis].length, heights[side])
                    .edit(&name, |feature| feature.suppressed = divider.is_none());
            }
        }
        // A decoy: it lands in any piece, whichever it was in before.
        let [x, y] = rows.map(|row| rng.choice(row.stretches()).unwrap());
        let hole = circle(x[0] + 1.2, y[1] - 1.2, 0.6);
        if has_hole { part.cut("Hole", On::XY(heights[side]), hole, 3.0) } else { part }
    });
    Plan { parts, targets }
}

fn divide(part: Part, name: &str, tool: &Tool, side: usize, place: Divider, span: f64, top: f64) -> Part {
    let Divider { from, to, .. } = place;
    let strip =
        |start: f64, end: f64| if tool.axis == 0 { rect(from, start, to, end) } else { rect(start, from, end, to) };
    // Slots come down from above any rib that they cross.
    let (above, size) = (On::XY(top + 10.0), 3.0 + 0.5 * tool.id as f64);
    match tool.forms[side] {
        Form::Slot => part.cut(name, above, strip(-5.0, span + 5.0), 10.0 + size),
        Form::Rib => part.pad(name, On::XY(top), strip(0.0, span), size),
        Form::Notch => part.cut(name, above, strip(-5.0, 2.0), 10.0 + size),
        Form::RoundNotch => {
            // The circle is behind the front, so the notch is shallow.
            let half = (to - from) / 2.0;
            part.cut(name, above, circle(from + half, -0.75 * half, 1.25 * half), 10.0 + size)
        }
    }
}

/// The pieces of the top and of its front edge, and the edges and corners at the dividers' walls.
fn targets(rows: &[[Row; 2]; 2], across: &[Row; 2], always_across: &[Row; 2], [old, new]: [f64; 2]) -> Vec<Target> {
    let has_short_slot = (0..2).any(|side| across[side].dividers != always_across[side].dividers);
    let mut targets = Vec::new();
    for (y, y_fate) in fates(&rows[1]) {
        for (x, x_fate) in fates_where(across, !has_short_slot) {
            let fate = match (&x_fate, &y_fate) {
                (Fate::Becomes(xs), Fate::Becomes(ys)) => {
                    Fate::Becomes(xs.iter().flat_map(|&x| ys.iter().map(move |&y| dvec3(x, y, new))).collect())
                }
                _ => Fate::Undecidable,
            };
            targets.push(Target { kind: Face, point: dvec3(x, y, old), fate });
        }
        for (x, after) in walls(always_across) {
            let fate = after.map_or(Fate::Becomes(Vec::new()), |x| y_fate.map(|&y| dvec3(x, y, new)));
            targets.push(Target { kind: Edge, point: dvec3(x, y, old), fate });
        }
    }
    for (x, fate) in fates(&rows[0]) {
        targets.push(Target { kind: Edge, point: dvec3(x, 0.0, old), fate: fate.map(|&x| dvec3(x, 0.0, new)) });
    }
    for (x, after) in [(0.0, Some(0.0))].into_iter().chain(walls(&rows[0])) {
        targets.push(Target::whole(Vertex, dvec3(x, 0.0, old), after.map(|x| dvec3(x, 0.0, new))));
    }
    targets
}
