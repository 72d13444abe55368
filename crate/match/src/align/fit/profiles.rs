//! Pairs the walls of two features by their sketches, and finds those that now face the other way.

use glam::{DAffine2, DAffine3, DVec2, DVec3};
use namesake_solid::Sets;
use rustc_hash::FxHashSet;

use super::{
    FACING, Fit, Placed, Renaming, Role, Wording, is_against_part, is_reframed, is_shift_along_normal, primed,
};
use crate::align::change::{Change, Pair};
use crate::align::curves::{self, Setting};
use crate::align::figure::{Figure, PARALLEL};
use crate::align::outline;
use crate::{NEW, OLD};

/// What it costs to say that a sketch's frame was moved in its plane, in changed numbers.
const MOVED_FRAME: f64 = 1.0;

/// A pairing by sides that needs no more changes than this beyond the one by curves is as good a story.
const AS_LIKELY: f64 = 1.0;

impl Fit {
    pub(super) fn of_profiles(placed: [Placed; 2], role: Role, keeps_material: bool) -> Fit {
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
