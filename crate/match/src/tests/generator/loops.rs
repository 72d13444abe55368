//! Bosses or pockets from one sketch, whose caps share a basic name. Its loops are moved, added, removed or redrawn.

use fastrand::Rng;
use glam::{DVec2, dvec2};
use namesake_model::history::{Curve, FeatureKind};
use namesake_model::naming::EntityKind::Face;
use namesake_testing::{On, Part, circle, rect};

use super::{Fate, NEW, OLD, Plan, Target, dimension, one_in};

struct Loop {
    is_round: bool,
    /// None where the sketch lacks it.
    centres: [Option<DVec2>; 2],
}

impl Loop {
    /// A curve keeps its name whatever becomes of the others.
    fn curves(&self, id: usize, side: usize) -> Vec<Curve> {
        let size = 2.0 + 0.2 * id as f64;
        let shapes = self.centres[side].map_or_else(Vec::new, |DVec2 { x, y }| match self.is_round {
            true => circle(x, y, size),
            false => rect(x - size, y - size, x + size, y + size),
        });
        shapes.into_iter().enumerate().map(|(index, shape)| Curve::new(format!("Curve{id}{index}"), shape)).collect()
    }
}

pub fn loops(rng: &mut Rng) -> Plan {
    let mut cells: Vec<DVec2> =
        (0..6).map(|cell| dvec2(f64::from(cell % 3), f64::from(cell / 3)) * 24.0 + 12.0).collect();
    rng.shuffle(&mut cells);
    let mut loops: Vec<Loop> =
        cells[..rng.usize(2..=4)].iter().map(|&it| Loop { is_round: rng.bool(), centres: [Some(it); 2] }).collect();
    let is_doubled = one_in(rng, 4);
    if is_doubled {
        // The first loop is redrawn as two, mirrored about where it was. Either could be the one that is meant.
        let centre = loops[0].centres[NEW].take();
        let beside = |x: f64| Loop { is_round: true, centres: [None, centre.map(|it| it + dvec2(x, 0.0))] };
        loops.extend([beside(-7.0), beside(7.0)]);
    } else {
        // A loop may move to where a removed one was. A new one goes where none was, so it is no redrawing.
        let unused = cells.pop();
        rng.shuffle(&mut cells);
        for (index, (each, &cell)) in loops.iter_mut().zip(&cells).enumerate() {
            each.centres[NEW] = (index == 0 || !one_in(rng, 4)).then_some(cell);
        }
        loops.extend(rng.bool().then(|| Loop { is_round: rng.bool(), centres: [None, unused] }));
    }

    let (heights, is_boss) = (dimension(rng, 10, 20), rng.bool());
    let parts = [OLD, NEW].map(|side| {
        let extrude = if is_boss { Part::pad } else { Part::cut };
        let part = extrude(Part::block(72.0, 48.0, heights[side]), "Loops", On::XY(heights[side]), Vec::new(), 5.0);
        part.edit("LoopsSketch", |feature| {
            let FeatureKind::Sketch(sketch) = &mut feature.kind else { unreachable!() };
            sketch.curves = loops.iter().enumerate().flat_map(|(id, it)| it.curves(id, side)).collect();
        })
    });
    let cap = |it: &Loop, side: usize| Some(it.centres[side]?.extend(heights[side] + if is_boss { 5.0 } else { -5.0 }));
    let mut targets: Vec<Target> =
        loops.iter().filter_map(|it| Some(Target::whole(Face, cap(it, OLD)?, cap(it, NEW)))).collect();
    if is_doubled {
        targets[0].fate = Fate::Undecidable;
    }
    Plan { parts, targets }
}
