//! Spells the basic names of two stages alike, as the old history does, so that equal names mean the same face.

use namesake_model::history::{BODY, FeatureKind};
use namesake_model::naming::{BasicName, Cap, Kind, Pair, Role};
use namesake_model::replay::Replay;
use namesake_solid::{Entity, FaceId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::copies::Copies;
use super::features::Partners;
use super::fit::{Fit, Renaming, Wording, primed};
use super::likeness::Sort;
use crate::descent::unmoved;
use crate::{NEW, OLD, Stage};

/// The fit of the new feature at a step.
pub(super) type Fits<'a> = &'a dyn Fn(usize) -> Option<&'a Fit>;

/// What both spellers of a bridge know.
#[derive(Clone, Copy)]
pub(super) struct Glossary<'a> {
    pub stages: [&'a Stage<'a>; 2],
    pub partners: &'a Partners,
    pub fits: Fits<'a>,
    pub copies: &'a [Copies],
    /// The new steps whose faces are paired with their partners' only by where they lie.
    pub foreign: &'a FxHashSet<usize>,
    /// The faces that a draft or an offset moves on either side, as they are spelled.
    pub moved: &'a FxHashSet<BasicName>,
    /// Whether the walls of a reversed feature go by their sides.
    pub by_side: bool,
}

/// Spells the names of one side.
pub(super) struct Speller<'a> {
    glossary: Glossary<'a>,
    side: usize,
    /// For each blend, by its step: how the pairs in its names are spelled.
    pairs: FxHashMap<usize, FxHashMap<Pair, Pair>>,
}

impl<'a> Speller<'a> {
    pub fn new(glossary: Glossary<'a>, side: usize) -> Speller<'a> {
        Speller { glossary, side, pairs: FxHashMap::default() }
    }

    pub fn spell(&mut self, name: &BasicName) -> BasicName {
        let name = unmoved(name);
        let (copies, step) = (self.copies(), self.replay().position(name.feature()));
        match (name.role(), step) {
            (Role::Instance { i, j, seed }, Some(step)) => {
                let seed_step = self.replay().position(seed.feature());
                let own = copies.iter().find(|it| it.pattern == step && Some(it.seed) == seed_step);
                let seed = if self.repeats_copies(step) && own.is_none() { self.spell(seed) } else { self.plain(seed) };
                self.copy(step, [*i, *j], own, &seed)
            }
            _ => match copies.iter().find(|it| Some(it.seed) == step) {
                Some(own) => {
                    let seed = self.plain(name);
                    self.copy(own.pattern, [0, 0], Some(own), &seed)
                }
                None => self.plain(name),
            },
        }
    }

    fn replay(&self) -> &'a Replay {
        self.glossary.stages[self.side].replay
    }

    fn copies(&self) -> &'a [Copies] {
        if self.side == NEW { self.glossary.copies } else { &[] }
    }

    /// Whether a pattern takes the copies of an earlier one along.
    fn repeats_copies(&self, step: usize) -> bool {
        let (replay, features) = (self.replay(), &self.replay().history().features);
        let is_pattern = |name: &str| replay.position(name).is_some_and(|at| Sort::of(&features[at]) == Sort::Pattern);
        features[step].selections().any(|it| it.entity == BODY || is_pattern(&it.entity))
    }

    fn copy(&self, pattern: usize, number: [u32; 2], copies: Option<&Copies>, seed: &BasicName) -> BasicName {
        let feature = self.feature(pattern);
        match copies.map_or(Some(&number), |it| it.was.get(&number)) {
            Some([0, 0]) => seed.clone(),
            Some(&[i, j]) => BasicName::instance(&feature, i, j, seed),
            None => BasicName::instance(&primed(&feature), number[0], number[1], seed),
        }
    }

    /// The steps of a feature and its partner.
    fn steps(&self, step: usize) -> Option<[usize; 2]> {
        let other = self.glossary.partners.across(self.side, step)?;
        Some(if self.side == OLD { [step, other] } else { [other, step] })
            .filter(|it| !self.glossary.foreign.contains(&it[NEW]))
    }

    fn feature(&self, step: usize) -> String {
        let (old, own) = (self.glossary.stages[OLD].replay, &self.replay().history().features[step].name);
        match self.steps(step) {
            Some(steps) => old.history().features[steps[OLD]].name.clone(),
            None if self.side == NEW && old.position(own).is_some() => primed(own),
            None => own.clone(),
        }
    }

    fn wording(&self, step: usize) -> Option<&'a Wording> {
        let fit = (self.glossary.fits)(self.steps(step)?[NEW])?;
        Some(fit.by_side.as_ref().filter(|_| self.glossary.by_side).unwrap_or(&fit.by_name))
    }

    /// Spells a name, with no regard to the copies that a later pattern makes of it.
    fn plain(&mut self, name: &BasicName) -> BasicName {
        let name = unmoved(name);
        let Some(step) = self.replay().position(name.feature()) else { return name.clone() };
        let old = self.steps(step).map(|it| &self.glossary.stages[OLD].replay.history().features[it[OLD]]);
        let (wording, side) = (self.wording(step), self.side);
        let renamed = |of: fn(&Wording) -> &Renaming, id: &String| {
            wording.and_then(|it| of(it)[side].get(id)).unwrap_or(id).clone()
        };
        let input = |at: usize, own: &String| {
            let theirs = old.and_then(|it| it.selections().nth(at)).filter(|it| !it.is_topological());
            theirs.map_or(own, |it| &it.entity).clone()
        };
        let role = match name.role() {
            Role::Cap(cap) if side == NEW && wording.is_some_and(|it| it.swaps_caps) => {
                Role::Cap(if *cap == Cap::Start { Cap::End } else { Cap::Start })
            }
            Role::Side { sketch, curve } => {
                Role::Side { sketch: input(0, sketch), curve: renamed(|it| &it.curves, curve) }
            }
            Role::SweptSide { sketch, curve, guide_sketch, guide_curve } if name.kind() == Kind::Loft => {
                let [sketch, curve] = self.in_section(wording, sketch, curve);
                let [guide_sketch, guide_curve] = self.in_section(wording, guide_sketch, guide_curve);
                Role::SweptSide { sketch, curve, guide_sketch, guide_curve }
            }
            Role::SweptSide { sketch, curve, guide_sketch, guide_curve } => Role::SweptSide {
                sketch: input(0, sketch),
                curve: renamed(|it| &it.curves, curve),
                guide_sketch: input(1, guide_sketch),
                guide_curve: renamed(|it| &it.guide, guide_curve),
            },
            Role::Part(part) => Role::Part(renamed(|it| &it.curves, part)),
            Role::Blend(pairs) => Role::Blend(self.blended(step, pairs)),
            Role::Corner(pairs) => Role::Corner(self.blended(step, pairs)),
            Role::Instance { .. } => return self.spell(name),
            Role::Derived(face) => Role::Derived(self.before(step, face)),
            other => other.clone(),
        };
        let kind = match old.map(|it| &it.kind) {
            Some(FeatureKind::Fillet(_)) => Kind::Fillet,
            Some(FeatureKind::Chamfer(_)) => Kind::Chamfer,
            _ => name.kind(),
        };
        let feature = self.feature(step);
        let is_same = feature == name.feature() && kind == name.kind() && role == *name.role();
        if is_same { name.clone() } else { BasicName::new(&feature, kind, role) }
    }

    /// One of a loft's sections, and a curve of it.
    fn in_section(&self, wording: Option<&Wording>, sketch: &String, curve: &String) -> [String; 2] {
        let section = wording.and_then(|it| it.sections.iter().find(|(names, _)| names[self.side] == *sketch));
        let curve = section.and_then(|(_, curves)| curves[self.side].get(curve)).unwrap_or(curve);
        [self.replay().position(sketch).map_or_else(|| sketch.clone(), |step| self.feature(step)), curve.clone()]
    }

    /// A pair keeps too little of a name to be spelled by itself, so its face is looked for under the blend.
    fn blended(&mut self, step: usize, pairs: &[Pair]) -> Vec<Pair> {
        if !self.pairs.contains_key(&step) {
            let model = self.replay().model_at(step);
            let solid = model.solid();
            let selected = self.replay().steps()[step].references.iter().flat_map(|it| it.1.entities());
            let beside = selected.flat_map(|entity| match *entity {
                Entity::Face(face) => solid[face].edges.iter().flat_map(|&edge| solid[edge].faces).collect(),
                _ => solid.faces_of(entity).to_vec(),
            });
            let mut spelled = FxHashMap::default();
            for face in beside.chain(solid.faces()).collect::<Vec<FaceId>>() {
                let name = model.primary(face);
                spelled.entry(name.pair()).or_insert_with(|| self.recalled(step, name));
            }
            self.pairs.insert(step, spelled);
        }
        pairs.iter().map(|pair| self.pairs[&step].get(pair).unwrap_or(pair).clone()).collect()
    }

    /// The pair of a drafted or offset face does not tell it from the others of its feature. So all faces that either
    /// side moves share one, and the blends between them are pieces.
    fn recalled(&mut self, step: usize, name: &BasicName) -> Pair {
        let spelled = self.before(step, name);
        if self.glossary.moved.contains(&spelled) {
            Pair { feature: primed(""), id: primed("") }
        } else {
            spelled.pair()
        }
    }

    /// Spells a name as it stood at a step: an original is no copy before its pattern is made.
    fn before(&mut self, step: usize, name: &BasicName) -> BasicName {
        let seed = self.replay().position(unmoved(name).feature());
        let is_early = self.copies().iter().any(|it| Some(it.seed) == seed && it.pattern > step);
        if is_early { self.plain(name) } else { self.spell(name) }
    }
}
