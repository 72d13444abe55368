//! Seeded parts. Their sizes are whole numbers from a short range, so faces often coincide or touch.

use fastrand::Rng;
use glam::DVec2;
use namesake_model::history::*;
use namesake_solid::{Entity, Solid};
use namesake_testing::{On, Part, circle, polygon, rect};

/// The name of each part's last feature.
pub const LAST: &str = "Last";

/// Ends on a fillet or a chamfer.
pub fn blended(seed: u64) -> Part {
    let mut dice = Dice(Rng::with_seed(seed));
    let mut part = dice.base();
    for number in 1..=dice.0.u32(2..=4) {
        part = dice.feature(part, &format!("Feature{number}"));
    }
    dice.blend(part, LAST)
}

/// Ends on each of the other kinds of feature in turn, after a blend in every second part.
pub fn varied(seed: u64) -> Part {
    let mut dice = Dice(Rng::with_seed(seed));
    let base = dice.base();
    let mut part = dice.feature(base, "Feature1");
    if dice.0.bool() {
        part = dice.blend(part, "Blend");
    }
    let face = dice.point(&part, |solid| solid.faces().map(Entity::Face).collect());
    let plane = Selection::object(*dice.0.choice(&DEFAULT_PLANES).unwrap());
    match seed % 13 {
        0 => part.mirror(LAST, &[BODY], plane),
        1 => {
            let repeated: Vec<&str> =
                ["Feature1", "Blend"].into_iter().filter(|it| part.0.feature(it).is_some()).collect();
            part.mirror(LAST, &repeated, plane)
        }
        2 | 3 => dice.shell(part, face),
        4 => {
            let is_upright =
                |solid: &Solid, face| solid.carrier(face).normal(solid.point_on(Entity::Face(face))).z.abs() < 1e-9;
            let upright = dice
                .point(&part, |solid| solid.faces().filter(|&it| is_upright(solid, it)).map(Entity::Face).collect());
            part.draft(LAST, dice.whole(1..=4), &[upright])
        }
        5 => part.offset(LAST, dice.0.choice([-0.45, 0.45]).unwrap(), &[face]),
        6 => part.hole(LAST, face, HoleShape::Simple { radius: 0.9, depth: 1.0 }).set(|kind| {
            let FeatureKind::Hole(it) = kind else { return };
            it.through_all = true;
        }),
        7 | 8 => dice.loft(part),
        9 => {
            let second = dice.0.choice([Second::Length(0.4), Second::Angle(35.0)]).unwrap();
            let at = dice.point(&part, |solid| solid.edges().map(Entity::Edge).collect());
            part.chamfer(LAST, 0.6, &[at]).set(|kind| {
                let FeatureKind::Chamfer(it) = kind else { return };
                it.slope = Some(Slope { second, flip: false });
            })
        }
        _ => dice.extrude(part),
    }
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

    fn blend(&mut self, part: Part, name: &str) -> Part {
        let at = self.point(&part, |solid| solid.edges().map(Entity::Edge).collect());
        if self.0.bool() { part.fillet(name, 0.7, &[at]) } else { part.chamfer(name, 0.7, &[at]) }
    }

    fn shell(&mut self, part: Part, open: [f64; 3]) -> Part {
        let thickness = self.0.choice([[0.35, 0.0], [0.8, 0.0], [0.0, 0.35], [0.2, 0.15]]).unwrap();
        let (open, round) = (&[open][..self.0.usize(0..=1)], self.0.bool());
        part.shell(LAST, thickness, open).set(|kind| {
            let FeatureKind::Shell(it) = kind else { return };
            it.round = round;
        })
    }

    /// A small loop near the z axis.
    fn section(&mut self) -> Vec<Shape> {
        let (x, y, size) = (self.whole(-3..=2), self.whole(-3..=2), self.whole(1..=3));
        let center = DVec2::new(x, y);
        match self.0.u32(0..6) {
            0 | 1 => circle(x, y, size),
            2 | 3 => rect(x, y, x + size, y + 2.0),
            4 => vec![Shape::Ellipse(Ellipse { center, radii: DVec2::new(size + 1.0, size), angle: 20.0 })],
            _ => {
                let poles = [[2.0, 0.0], [1.0, 1.5], [-1.0, 1.0], [-2.0, -0.5], [0.0, -1.5]];
                vec![Shape::Spline(Spline::uniform(3, poles.map(|it| center + DVec2::from(it) * size).into(), true))]
            }
        }
    }

    /// From within the part to above it.
    fn loft(&mut self, mut part: Part) -> Part {
        let mut sections = Vec::new();
        for height in [3.0, 18.0, 26.0].into_iter().take(self.0.usize(2..=3)) {
            sections.push(Selection::object(format!("Section{height}")));
            part = part.sketch(&format!("Section{height}"), On::XY(height), self.section());
        }
        let boolean = if self.0.bool() { Boolean::Cut } else { Boolean::Protrusion };
        part.with(LAST, FeatureKind::Loft(Loft { boolean, sections, ruled: self.0.bool() }))
    }

    /// From above the part, down into it.
    fn extrude(&mut self, part: Part) -> Part {
        let (shapes, cuts) = (self.section(), self.0.bool());
        let part =
            if cuts { part.cut(LAST, On::XY(17.0), shapes, 13.0) } else { part.pad(LAST, On::XY(17.0), shapes, -13.0) };
        part.set(|kind| {
            let FeatureKind::Extrude(it) = kind else { return };
            match self.0.u32(0..3) {
                0 => it.taper[0] = self.0.choice([-3.0, 2.0, 9.0]).unwrap(),
                1 => it.slant.x = 0.15,
                _ => it.stop = Some(Stop { at: if cuts { StopAt::Last } else { StopAt::First }, offset: 0.0 }),
            }
        })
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
