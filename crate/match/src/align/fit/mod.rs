//! How the faces of one feature in the old history correspond to those of its partner, and how they have moved.

mod ends;
mod holes;
mod lofts;
mod profiles;

use glam::{DAffine3, DVec2, DVec3};
use namesake_model::history::{FeatureKind, Selection, Sketch};
use namesake_model::naming::Cap;
use namesake_model::replay::Replay;
use namesake_solid::Axis;
use rustc_hash::FxHashMap;

use super::features::Partners;
use super::figure::PARALLEL;
use crate::descent::placement;
use crate::{NEW, OLD};

/// A cosine, of 60°. A wall whose normal is within this of the opposite of its old one faces the other way.
const FACING: f64 = 0.5;

/// The place of a feature in its part.
#[derive(Clone, Copy)]
pub(super) enum Role<'a> {
    Base,
    /// With the base's fit.
    Later(Option<&'a Fit>),
    InMirroredPart,
}

/// For each side, the curves or parts of a hole that go by another name once the two are spelled alike. A new one
/// that has no partner, but the name of an old one, gets a prime.
pub(super) type Renaming = [FxHashMap<String, String>; 2];

#[derive(Clone, Default)]
pub(super) struct Wording {
    pub curves: Renaming,
    pub guide: Renaming,
    /// For each section that both lofts have: its name on each side, and its curves.
    pub sections: Vec<([String; 2], Renaming)>,
    pub swaps_caps: bool,
}

impl Wording {
    pub fn is_plain(&self) -> bool {
        let sections = self.sections.iter().flat_map(|it| &it.1);
        !self.swaps_caps && self.curves.iter().chain(&self.guide).chain(sections).all(FxHashMap::is_empty)
    }
}

#[derive(Default)]
pub(crate) struct Fit {
    /// Each wall goes with the curve or the end that made it.
    pub(super) by_name: Wording,
    /// Each wall goes with the side on which it stands. Only for a slot or rib that was reversed on its part.
    pub(super) by_side: Option<Wording>,
    /// The old curves and caps that now face the other way, as their names' third field.
    pub(super) reversed: Vec<String>,
    /// The two wordings explain the edit equally well.
    pub(super) is_doubtful: bool,
    /// No curve has a partner: it is another shape under the same name.
    pub(super) is_foreign: bool,
    /// For each side, whether some of its curves have no partner.
    pub(super) has_leftovers: [bool; 2],
    /// The sketch has another frame, but the feature is where it was.
    pub(super) stays: bool,
    /// The sketch was put on a plane that is not parallel to its old one.
    pub(super) is_tilted: bool,
    /// The old normals, in part coordinates, of the walls that now face the other way.
    turned: Vec<DVec3>,
    /// From the old sketch's coordinates to the new one's.
    local: DAffine3,
    /// The further motion of a revolve's start cap and end cap, in the old sketch's coordinates.
    caps: [DAffine3; 2],
}

/// A sketch, with the motion from the coordinates that the file gives its curves to the part's.
#[derive(Clone, Copy)]
struct Placed<'a> {
    sketch: &'a Sketch,
    placement: DAffine3,
}

impl<'a> Placed<'a> {
    fn new(replay: &'a Replay, selection: &Selection) -> Option<Placed<'a>> {
        let step = replay.position(&selection.entity)?;
        let FeatureKind::Sketch(sketch) = &replay.history().features[step].kind else { return None };
        Some(Placed { sketch, placement: placement(replay.steps().get(step)?)? })
    }

    fn axis(&self) -> Axis {
        let (start, end) = self.sketch.centerline().unwrap_or((DVec2::ZERO, DVec2::Y));
        Axis { origin: start.extend(0.0), direction: (end - start).normalize_or_zero().extend(0.0) }
    }
}

impl Fit {
    pub(super) fn new(replays: [&Replay; 2], steps: [usize; 2], partners: &Partners, role: Role) -> Option<Fit> {
        let kinds = [OLD, NEW].map(|side| &replays[side].history().features[steps[side]].kind);
        if [OLD, NEW].into_iter().any(|side| !replays[side].steps()[steps[side]].is_built()) {
            return None;
        }
        let both = |old, new| Some([Placed::new(replays[OLD], old)?, Placed::new(replays[NEW], new)?]);
        match kinds {
            [FeatureKind::Hole(old), FeatureKind::Hole(new)] => Some(Fit::of_holes([old.shape, new.shape])),
            [FeatureKind::Extrude(old), FeatureKind::Extrude(new)] => {
                let placed = both(&old.profile, &new.profile)?;
                let mut fit = Fit::of_profiles(placed, role, old.boolean == new.boolean);
                fit.extrude(placed, [old, new], role);
                Some(fit)
            }
            [FeatureKind::Revolve(old), FeatureKind::Revolve(new)] => {
                let placed = both(&old.profile, &new.profile)?;
                let mut fit = Fit::of_profiles(placed, role, old.boolean == new.boolean);
                fit.revolve(placed, [old, new]);
                Some(fit)
            }
            [FeatureKind::Sweep(old), FeatureKind::Sweep(new)] => {
                let mut fit = Fit::of_profiles(both(&old.profile, &new.profile)?, role, old.boolean == new.boolean);
                if let Some(guides) = both(&old.guide, &new.guide) {
                    let guide = Fit::of_profiles(guides, Role::Base, false).by_name.curves;
                    fit.wordings().for_each(|it| it.guide = guide.clone());
                }
                Some(fit)
            }
            [FeatureKind::Loft(old), FeatureKind::Loft(new)] => Some(Fit::of_lofts(replays, [old, new], partners)),
            _ => None,
        }
    }

    /// How a face moves within the feature: from the old sketch's coordinates to the new one's.
    pub(crate) fn motion(&self, cap: Option<Cap>) -> DAffine3 {
        self.local * cap.map_or(DAffine3::IDENTITY, |cap| self.caps[cap as usize])
    }

    fn wordings(&mut self) -> impl Iterator<Item = &mut Wording> {
        [&mut self.by_name].into_iter().chain(&mut self.by_side)
    }
}

/// Whether the edit gave a sketch another frame or plane. One that only goes with its face has the same.
fn is_reframed([old, new]: [Placed; 2]) -> bool {
    old.sketch.frame != new.sketch.frame || old.sketch.support != new.sketch.support
}

fn is_shift_along_normal(motion: &DAffine3) -> bool {
    let offset = motion.translation;
    motion.matrix3.abs_diff_eq(glam::DMat3::IDENTITY, PARALLEL)
        && offset.truncate().length() <= PARALLEL * offset.z.abs()
}

/// Whether a wall with this normal has turned while the part that it stands on has not.
fn is_against_part(normal: DVec3, role: Role) -> bool {
    let Role::Later(base) = role else { return false };
    !base.is_some_and(|base| base.turned.iter().any(|it| it.dot(normal).abs() > FACING))
}

pub(super) fn primed(name: &str) -> String {
    format!("{name}′")
}
