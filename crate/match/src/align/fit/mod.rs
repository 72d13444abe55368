//! How the faces of one feature in the old history correspond to those of its partner, and how they have moved.

use glam::{DAffine2, DAffine3, DVec2, DVec3};
use namesake_model::history::{Boolean, Extent, Extrude, FeatureKind, HoleShape, Revolve, Selection, Sketch};
use namesake_model::naming::Cap;
use namesake_model::replay::{Replay, Step};
use namesake_solid::{Axis, Sets};
use rustc_hash::{FxHashMap, FxHashSet};

use super::change::{Change, Pair};
use super::curves::{self, Setting};
use super::figure::{Figure, PARALLEL};
use super::outline;
use crate::{NEW, OLD};

/// What it costs to say that a sketch's frame was moved in its plane, in changed numbers.
const MOVED_FRAME: f64 = 1.0;

/// A pairing by sides that needs no more changes than this beyond the one by curves is as good a story.
const AS_LIKELY: f64 = 1.0;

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
    pub swaps_caps: bool,
}

impl Wording {
    pub fn is_plain(&self) -> bool {
        !self.swaps_caps && self.curves.iter().chain(&self.guide).all(FxHashMap::is_empty)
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

/// From the coordinates in which the file gives a feature's sketch to the part's.
pub(crate) fn placement(step: &Step) -> Option<DAffine3> {
    Some(step.frame?.placement() * mirror_of(step))
}

pub(crate) fn mirror_of(step: &Step) -> DAffine3 {
    DAffine3::from_scale(DVec3::new(1.0, if step.mirrored { -1.0 } else { 1.0 }, 1.0))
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
    pub(super) fn new(replays: [&Replay; 2], steps: [usize; 2], role: Role) -> Option<Fit> {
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
                let guide = Fit::of_profiles(both(&old.guide, &new.guide)?, Role::Base, false).by_name.curves;
                fit.wordings().for_each(|it| it.guide = guide.clone());
                Some(fit)
            }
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

    /// A hole's faces are numbered from its mouth down, so a number means something else in each kind of hole.
    fn of_holes(shapes: [HoleShape; 2]) -> Fit {
        // The wall at the mouth, the shoulder, the bore and the floor.
        let parts = |shape, other| match (shape, other) {
            (HoleShape::Simple { radius, .. }, HoleShape::Counterbored { upper_radius, lower_radius, .. })
                if radius == upper_radius && radius != lower_radius =>
            {
                ["Side", "Bottom", "", ""]
            }
            (HoleShape::Simple { .. }, _) => ["", "", "Side", "Bottom"],
            (HoleShape::Counterbored { .. }, _) => ["Line1", "Line2", "Line3", "Line4"],
            (HoleShape::Countersunk { .. }, _) => ["Line1", "", "Line2", "Line3"],
        };
        let (old, mut fit) = (parts(shapes[OLD], shapes[NEW]), Fit::default());
        for (was, is) in old.into_iter().zip(parts(shapes[NEW], shapes[OLD])).filter(|(was, is)| was != is) {
            match (was, is) {
                (_, "") => {}
                ("", _) => _ = fit.by_name.curves[NEW].insert(is.into(), primed(is)),
                _ => _ = fit.by_name.curves[NEW].insert(is.into(), was.into()),
            }
        }
        fit
    }

    fn of_profiles(placed: [Placed; 2], role: Role, keeps_material: bool) -> Fit {
        let [old, new] = placed.map(|it| it.sketch);
        let relative = placed[OLD].placement.inverse() * placed[NEW].placement;
        let is_reframed = is_reframed(placed);
        let is_parallel = relative.matrix3.z_axis.truncate().length() <= PARALLEL;
        let mut fit = Fit { is_tilted: is_reframed && !is_parallel, ..Fit::default() };
        if old.curves == new.curves && !(is_reframed && is_parallel) {
            return fit;
        }
        let setting = match role {
            Role::Base => Setting::Alone,
            Role::Later(_) => Setting::OnPart,
            Role::InMirroredPart => Setting::Mirrored,
        };
        let read = |motion: DAffine2| {
            let figures = [Figure::new(old, &DAffine2::IDENTITY), Figure::new(new, &motion)];
            (curves::pair(&figures, setting), figures)
        };
        let (mut change, mut figures) = read(DAffine2::IDENTITY);
        // Either the curves went along with the frame, or they were drawn again where they were.
        if is_reframed && is_parallel && setting != Setting::Mirrored && !is_shift_along_normal(&relative) {
            let [x, y, _, origin] = relative.to_cols_array_2d().map(|[x, y, _]| DVec2::new(x, y));
            let in_place = read(DAffine2::from_cols(x, y, origin));
            if in_place.0.cost < change.cost + MOVED_FRAME {
                ((change, figures), fit.stays, fit.local) = (in_place, true, relative.inverse());
            }
        }
        let [x, y, origin] = change.turn.to_cols_array_2d().map(|[x, y]| DVec3::new(x, y, 0.0));
        fit.local *= DAffine3::from_cols(x, y, DVec3::Z, origin);
        let pairs = curves::with_pieces(&figures, &change);
        fit.is_foreign = pairs.is_empty();
        fit.has_leftovers = [OLD, NEW]
            .map(|side| pairs.iter().map(|it| it[side]).collect::<FxHashSet<_>>().len() < figures[side].strokes.len());
        fit.by_name.curves = renaming(&figures, &pairs);
        if keeps_material {
            fit.find_reversed_walls(&figures, &change, &placed[OLD].placement, role);
        }
        fit
    }

    fn find_reversed_walls(&mut self, figures: &[Figure; 2], change: &Change, placement: &DAffine3, role: Role) {
        let normal = |side: usize, pair: &Pair| figures[side].strokes[pair[side]].normal();
        let turned = change.pairs.iter().filter(|it| normal(OLD, it).dot(normal(NEW, it)) < -FACING);
        self.turned = turned.clone().map(|it| placement.transform_vector3(normal(OLD, it).extend(0.0))).collect();
        if !self.turned.iter().any(|&normal| is_against_part(normal, role)) {
            return;
        }
        let by_side = Change::of(figures, outline::pairs(figures), false);
        let curves = renaming(figures, &curves::with_pieces(figures, &by_side));
        self.is_doubtful = by_side.cost <= change.cost + AS_LIKELY;
        self.reversed = turned.map(|it| figures[OLD].names[it[OLD]].to_owned()).collect();
        self.by_side = Some(Wording { curves, ..Wording::default() });
    }

    fn extrude(&mut self, placed: [Placed; 2], extrudes: [&Extrude; 2], role: Role) {
        let relative = placed[OLD].placement.inverse() * placed[NEW].placement;
        let is_raised = is_reframed(placed) && is_shift_along_normal(&relative);
        let back = if is_raised { relative } else { self.local.inverse() };
        let [old, new] = extrudes.map(|it| {
            let length = |side: Extent| if side.through_all { f64::INFINITY } else { side.depth.max(0.0) };
            let direction = if (it.boolean == Boolean::Cut) == it.flip { 1.0 } else { -1.0 };
            [-direction * length(it.end), direction * length(it.start)]
        });
        let is_two_sided = !old.contains(&0.0) && !new.contains(&0.0);
        let new = new.map(|height| back.matrix3.z_axis.z * height + back.translation.z);
        if (old[0] < old[1]) == (new[0] < new[1]) {
            return;
        }
        if !matches!(role, Role::InMirroredPart) && trades_caps(old, new, is_two_sided || is_raised || self.stays) {
            self.wordings().for_each(|it| it.swaps_caps = true);
            if is_raised {
                (self.stays, self.local) = (true, relative.inverse() * self.local);
            }
            return;
        }
        // The mirror image in the sketch's plane, wherever that now is.
        self.local.translation.z = 0.0;
        self.local *= DAffine3::from_scale(DVec3::new(1.0, 1.0, -1.0));
        let normal = placed[OLD].placement.transform_vector3(DVec3::Z);
        if extrudes[OLD].boolean == extrudes[NEW].boolean {
            self.turned.push(normal);
            if is_against_part(normal, role) {
                self.reversed.extend([Cap::Start, Cap::End].map(|cap| cap.as_str().to_owned()));
                self.by_side.get_or_insert_with(|| self.by_name.clone()).swaps_caps = true;
            }
        }
    }

    fn revolve(&mut self, placed: [Placed; 2], revolves: [&Revolve; 2]) {
        let (axis, back) = (placed[OLD].axis(), self.local.inverse());
        let is_against = placed[NEW].axis().moved(&back).direction.dot(axis.direction) < 0.0;
        let sense = if is_against == (back.matrix3.determinant() < 0.0) { 1.0 } else { -1.0 };
        let [old, new] =
            revolves.map(|it| if it.flip { [-it.start_angle, it.end_angle] } else { [-it.end_angle, it.start_angle] });
        let mut new = new.map(|angle| sense * angle);
        let is_two_sided = !old.contains(&0.0) && !new.contains(&0.0);
        let is_flipped = sense < 0.0 || revolves[OLD].flip != revolves[NEW].flip;
        // Where all the material has gone to the other side of the sketch, the far cap is still the far one.
        if is_flipped && trades_caps(old, new, sense < 0.0 && is_two_sided) {
            new.reverse();
            self.wordings().for_each(|it| it.swaps_caps = true);
        }
        let is_whole = |[start, end]: [f64; 2]| (end - start).abs() >= 360.0;
        if (old[0] < old[1]) != (new[0] < new[1]) && !is_whole(old) && !is_whole(new) {
            self.local *= DAffine3::from_scale(DVec3::new(1.0, 1.0, -1.0));
            new = new.map(|angle| -angle);
        }
        self.caps = [0, 1].map(|cap| axis.rotation((new[cap] - old[cap]).to_radians()));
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

/// Whether fewer caps have moved if the start is taken for the end. Each is given by its height or its angle.
fn trades_caps(old: [f64; 2], new: [f64; 2], on_a_tie: bool) -> bool {
    let grain = PARALLEL * old.into_iter().filter(|it| it.is_finite()).map(f64::abs).fold(0.0, f64::max);
    let moved = |new: [f64; 2]| old.iter().zip(new).filter(|&(&was, is)| was != is && (was - is).abs() > grain).count();
    let (kept, traded) = (moved(new), moved([new[1], new[0]]));
    traded < kept || (traded == kept && on_a_tie)
}

/// Whether a wall with this normal has turned while the part that it stands on has not.
fn is_against_part(normal: DVec3, role: Role) -> bool {
    let Role::Later(base) = role else { return false };
    !base.is_some_and(|base| base.turned.iter().any(|it| it.dot(normal).abs() > FACING))
}

pub(super) fn primed(name: &str) -> String {
    format!("{name}′")
}

/// Spells each set of paired curves as its first old one.
fn renaming(figures: &[Figure; 2], pairs: &[Pair]) -> Renaming {
    let (olds, names) = (figures[OLD].names.len(), [&figures[OLD].names[..], &figures[NEW].names].concat());
    let mut sets = Sets::new(names.len());
    pairs.iter().for_each(|&[old, new]| sets.join(old as u32, (olds + new) as u32));
    let taken: FxHashSet<&str> = figures[OLD].names.iter().copied().collect();
    let mut renaming = Renaming::default();
    for (at, root) in sets.into_roots().into_iter().map(|root| root as usize).enumerate() {
        let spelled = if root >= olds && taken.contains(names[at]) { primed(names[at]) } else { names[root].into() };
        if spelled != names[at] {
            renaming[usize::from(at >= olds)].insert(names[at].into(), spelled);
        }
    }
    renaming
}
