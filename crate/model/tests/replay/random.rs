//! Seeded parts. Their sizes are whole numbers from a short range, so faces often coincide or touch.

use fastrand::Rng;
use namesake_model::history::{Boolean, HoleShape};
use namesake_solid::{Entity, Solid};
use namesake_testing::{On, Part, circle, polygon, rect};

pub fn part(seed: u64) -> Part {
    let mut dice = Dice(Rng::with_seed(seed));
    let mut part = dice.base();
    for number in 1..=dice.0.u32(2..=4) {
        part = dice.feature(part, &format!("Feature{number}"));
    }
    dice.blend(part)
}

struct Dice(Rng);

impl Dice {
    fn whole(&mut self, range: std::ops::RangeInclusive<i32>) -> f64 {
        self.0.i32(range).into()
    }

    fn base(&mut self) -> Part {
        let (wide, narrow) = (self.whole(10..=14), self.whole(6..=9));
        let shaft = polygon(&[[0.0, -12.0], [wide, -12.0], [wide, 0.0], [narrow, 2.0], [narrow, 12.0], [0.0, 12.0]]);
        match self.0.u32(0..3) {
            0 => Part::default().pad("Base", On::XY(0.0), rect(-wide, -narrow, wide, narrow), 10.0),
            1 => Part::default().pad("Base", On::XY(0.0), circle(0.0, 0.0, wide), 10.0),
            _ => Part::default().revolve("Base", Boolean::Protrusion, On::XY(0.0), shaft, 360.0),
        }
    }

    fn feature(&mut self, part: Part, name: &str) -> Part {
        let on = self.0.choice([On::XY(10.0), On::XY(6.0), On::YZ(4.0), On::ZX(0.0)]).unwrap();
        let (x, y, size, depth) = (self.whole(-8..=8), self.whole(-8..=8), self.whole(2..=6), self.whole(2..=10));
        let shapes = if self.0.bool() { circle(x, y, size) } else { rect(x, y, x + size, y + self.whole(2..=12)) };
        let pattern = format!("{name}Pattern");
        match self.0.u32(0..8) {
            0..3 => part.cut(name, on, shapes, depth),
            3..5 => part.pad(name, on, shapes, depth),
            5 => part.cut(name, on, shapes, depth).ring(&pattern, name, 3, 90.0),
            6 => part.pad(name, on, shapes, depth).grid(&pattern, name, (2, self.whole(3..=8)), (1, 0.0)),
            _ => {
                let at = self.point(&part, |solid| solid.faces().map(Entity::Face).collect());
                part.hole(name, at, HoleShape::Simple { radius: 1.1, depth })
            }
        }
    }

    fn blend(&mut self, part: Part) -> Part {
        let at = self.point(&part, |solid| solid.edges().map(Entity::Edge).collect());
        if self.0.bool() { part.fillet("Blend", 0.7, &[at]) } else { part.chamfer("Blend", 0.7, &[at]) }
    }

    /// A point of one of these entities, and of no other.
    fn point(&mut self, part: &Part, entities: impl Fn(&Solid) -> Vec<Entity>) -> [f64; 3] {
        let model = part.replay().model();
        let entities = entities(model.solid());
        let points = entities.iter().map(|&entity| model.solid().point_on(entity));
        let clear: Vec<_> = points.filter(|&point| model.pick(entities.clone(), point).len() == 1).collect();
        self.0.choice(clear).unwrap().into()
    }
}
