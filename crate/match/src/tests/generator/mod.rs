//! Makes random edits whose right answers are known by construction.
//!
//! Each kind of edit lays out a part twice from a list of numbered things, such as slots, and works out from that list
//! alone what becomes of each target. Targets are points in space: no name and no matcher has a say in the answer.
//!
//! The things of one list differ in size. If two that are alike traded places, the solid would be the same, and only
//! their names would have changed.

mod bars;
mod islands;
mod loops;
mod patterns;
mod row;
mod shafts;
mod steps;

use fastrand::Rng;
use glam::{DAffine3, DQuat, DVec3};
use namesake_model::naming::EntityKind;
use namesake_model::replay::Replay;
use namesake_solid::Entity;
use namesake_testing::Part;

use super::at;
use crate::{Row, Stage, Status, Verdict};

/// An index into whatever there is one of before the edit and one after.
const OLD: usize = 0;
const NEW: usize = 1;

/// What becomes of something.
#[derive(Clone, Debug, PartialEq)]
pub enum Fate<T> {
    /// These, which may be none.
    Becomes(Vec<T>),
    /// Two authors could make this very edit and mean different things. The right answer is `ambiguous`.
    Undecidable,
}

impl<T> Fate<T> {
    fn map<U>(&self, change: impl FnMut(&T) -> U) -> Fate<U> {
        match self {
            Fate::Becomes(all) => Fate::Becomes(all.iter().map(change).collect()),
            Fate::Undecidable => Fate::Undecidable,
        }
    }
}

/// An entity of the old part and its fate, as points on them.
struct Target {
    kind: EntityKind,
    point: DVec3,
    fate: Fate<DVec3>,
}

impl Target {
    /// One that stays whole, or is gone.
    fn whole(kind: EntityKind, old: DVec3, new: Option<DVec3>) -> Target {
        Target { kind, point: old, fate: Fate::Becomes(Vec::from_iter(new)) }
    }
}

struct Plan {
    parts: [Part; 2],
    targets: Vec<Target>,
}

pub struct Edit {
    pub replays: [Replay; 2],
    /// In random order, and never empty.
    pub questions: Vec<Question>,
}

#[derive(Debug)]
pub struct Question {
    pub entity: Entity,
    pub fate: Fate<Entity>,
}

impl Edit {
    /// The same seed always gives the same edit.
    pub fn generate(seed: u64) -> Edit {
        let rng = &mut Rng::with_seed(seed);
        let Plan { parts: [old, new], mut targets } = match seed % 10 {
            0..=2 => bars::bar(rng),
            3 | 4 => bars::grid(rng),
            5 | 6 => shafts::shaft(rng),
            7 if seed % 20 == 7 => loops::loops(rng),
            7 => islands::island(rng),
            8 => patterns::pattern(rng),
            _ => steps::steps(rng),
        };
        let tilt = if one_in(rng, 3) { motion(rng) } else { DAffine3::IDENTITY };
        let motions = [tilt, if one_in(rng, 10) { motion(rng) } else { tilt }];
        let replays = [old.placed(motions[OLD]).built(), new.placed(motions[NEW]).built()];
        let entity =
            |side: usize, kind, point| at(&Stage::last(&replays[side]), kind, motions[side].transform_point3(point));
        let ask = |Target { kind, point, fate }: &Target| Question {
            entity: entity(OLD, *kind, *point),
            fate: fate.map(|&point| entity(NEW, *kind, point)),
        };
        rng.shuffle(&mut targets);
        Edit { questions: targets.iter().map(ask).collect(), replays }
    }

    pub fn stages(&self) -> [Stage<'_>; 2] {
        self.replays.each_ref().map(Stage::last)
    }

    pub fn verdict(&self, question: &Question, row: &Row) -> Verdict {
        let model = self.replays[NEW].model();
        match (&question.fate, row.status) {
            (Fate::Becomes(intended), _) => {
                let names: Vec<String> = intended.iter().map(|&it| model.name(it).to_string()).collect();
                Verdict::of(&model, &row.new, &names)
            }
            (Fate::Undecidable, Status::Ambiguous) => Verdict::Right,
            (Fate::Undecidable, Status::Deleted) => Verdict::Flagged,
            (Fate::Undecidable, _) => Verdict::Wrong,
        }
    }
}

fn one_in(rng: &mut Rng, count: u32) -> bool {
    rng.u32(..count) == 0
}

/// A whole number, so that walls of the two parts often coincide.
fn between(rng: &mut Rng, least: u32, most: u32) -> f64 {
    rng.u32(least..=most).into()
}

/// A size before and after the edit, which changes it now and then.
fn dimension(rng: &mut Rng, least: u32, most: u32) -> [f64; 2] {
    let old = between(rng, least, most);
    [old, if one_in(rng, 3) { between(rng, least, most) } else { old }]
}

fn motion(rng: &mut Rng) -> DAffine3 {
    let [axis, shift] = [(); 2].map(|()| DVec3::from([(); 3].map(|()| rng.f64() - 0.5)));
    DAffine3::from_rotation_translation(DQuat::from_axis_angle(axis.normalize(), 6.0 * rng.f64()), 100.0 * shift)
}
