//! Steps beside a block, which rise flush with its top, so that faces merge, or leave it again.

use fastrand::Rng;
use glam::dvec3;
use namesake_model::naming::EntityKind::{Edge, Face, Vertex};
use namesake_testing::{On, Part, rect};

use super::{NEW, OLD, Plan, Target, dimension};

pub fn steps(rng: &mut Rng) -> Plan {
    let (count, tops) = (rng.usize(1..=3), dimension(rng, 15, 25));
    let mut parts = tops.map(|top| Part::block(60.0, 20.0, top));
    let on_block = |kind, y: f64| Target::whole(kind, dvec3(30.0, y, tops[OLD]), Some(dvec3(30.0, y, tops[NEW])));
    let mut targets = vec![on_block(Face, 10.0), on_block(Edge, 20.0)];
    for id in 0..count {
        let (x, reaches) = (5.0 + 18.0 * id as f64, dimension(rng, 6, 20));
        let heights = tops.map(|top| top + rng.choice([-6.0, 0.0, 0.0, 6.0]).unwrap());
        parts = [OLD, NEW].map(|side| {
            let outline = rect(x, -reaches[side], x + 12.0, 0.0);
            parts[side].clone().pad(&format!("Step{id}"), On::XY(0.0), outline, heights[side])
        });
        let mut watch = |kind, along: f64, out: f64| {
            let [old, new] = [OLD, NEW].map(|side| dvec3(x + along, -out * reaches[side], heights[side]));
            targets.push(Target::whole(kind, old, Some(new)));
        };
        watch(Edge, 6.0, 1.0);
        watch(Edge, 0.0, 0.5);
        watch(Vertex, 12.0, 1.0);
        // While it is flush, the step has no top of its own to select.
        if heights[OLD] != tops[OLD] {
            watch(Face, 6.0, 0.5);
        }
    }
    Plan { parts, targets }
}
