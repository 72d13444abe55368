//! Rappoport (1997), the Generic Geometric Complex: an entity is where its carriers meet, and its *signs* say on which
//! side of other carriers it lies.

use std::rc::Rc;

use glam::DVec3;
use namesake_model::naming::BasicName;
use namesake_solid::Entity;

use super::memo::Memo;
use super::{surroundings, words};
use crate::{About, Answer, Finder, Scheme, Settings, Stage, Trace};

pub(super) struct Rappoport;

impl Scheme for Rappoport {
    fn about(&self) -> &'static About {
        &About {
            id: "rappoport",
            title: "Rappoport",
            summary: "Names an entity by its carriers, and by the side of other carriers on which it lies.",
            source: "A. Rappoport, The Generic Geometric Complex (GGC): a modeling scheme for families of decomposed \
                pointsets, Solid Modeling '97; as described by Mun & Han.",
            reading: "Carriers, signs and adjacency are the source's; it gives no matching. We record the sign against \
                each bounding carrier that sets the entity apart from another on the same carriers, and the adjacent \
                carriers where signs do not suffice. A match must not have the opposite sign. We leave out special \
                geometry and local ordering.",
            settings: &[],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        let Generic { carriers, signs, adjacent } = Complex::new(stage.clone()).generic(entity);
        let signs: Vec<String> = signs
            .iter()
            .map(|(name, sign)| format!(" {}{}", ["-", "±", "+"][*sign as usize], words::id(name)))
            .collect();
        let adjacent = adjacent.map(|names| format!(" adjacent({})", words::ids(&names))).unwrap_or_default();
        Some(format!("on({}){}{adjacent}", words::ids(&carriers), signs.concat()))
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        let (old, new) = (Complex::new(from), Complex::new(to));
        Box::new(move |entity: Entity, trace: &mut Trace| {
            let Generic { signs, adjacent, .. } = old.generic(entity);
            let mut candidates = trace.gather(
                "Candidates lie on the same carriers.",
                "lies on them",
                new.on_carriers(&old.stage, entity),
            );
            let theirs = |it| {
                signs
                    .iter()
                    .map(move |(name, sign)| (it, name, *sign))
                    .filter_map(|(it, name, sign)| Some((sign, new.sign(it, name)?)))
            };
            if !signs.is_empty() {
                let is_possible =
                    |it| theirs(it).all(|(own, other)| own == other || own == Sign::Both || other == Sign::Both);
                trace.sift(
                    "A match has no opposite sign.",
                    &mut candidates,
                    ["has none", "lies on the other side of a carrier"],
                    is_possible,
                );
                trace.prefer(
                    "Equal signs are preferred.",
                    &mut candidates,
                    ["has equal signs", "lies on both sides of a carrier"],
                    |it| theirs(it).all(|(own, other)| own == other),
                );
            }
            if let Some(adjacent) = &adjacent {
                trace.prefer(
                    "Signs do not suffice, so adjacent carriers are compared.",
                    &mut candidates,
                    ["has the same", "has others"],
                    |it| new.adjacent(it) == *adjacent,
                );
            }
            let reasons = ["Nothing has its carriers and signs.", "It has the same carriers and signs."];
            if adjacent.is_some() || matches!(entity, Entity::Vertex(_)) {
                Answer::single(candidates, [reasons[0], reasons[1], "Signs and adjacency do not tell them apart."])
            } else {
                Answer::all(candidates, [reasons[0], reasons[1], "They have the same carriers and signs."])
            }
        })
    }
}

/// Where an entity lies to a carrier, whose normal points out of the material.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    Behind,
    /// On both sides, or on the carrier itself.
    Both,
    InFront,
}

/// A generic name.
struct Generic {
    carriers: Vec<BasicName>,
    signs: Vec<(BasicName, Sign)>,
    /// Only if another entity has the same carriers and signs.
    adjacent: Option<Vec<BasicName>>,
}

struct Complex<'a> {
    stage: Stage<'a>,
    outlines: Memo<Entity, Rc<[DVec3]>>,
}

impl<'a> Complex<'a> {
    fn new(stage: Stage<'a>) -> Complex<'a> {
        Complex { stage, outlines: Memo::new() }
    }

    fn generic(&self, entity: Entity) -> Generic {
        let carriers = surroundings::primaries(&self.stage, self.stage.solid().faces_of(&entity));
        let mut others = self.on_carriers(&self.stage, entity);
        others.retain(|&it| it != entity);
        let (adjacent, mut signs) = (self.adjacent(entity), Vec::new());
        for name in adjacent.iter().filter(|_| !others.is_empty()) {
            let own = self.sign(entity, name);
            if others.iter().any(|&it| self.sign(it, name) != own) {
                signs.extend(own.map(|sign| (name.clone(), sign)));
            }
        }
        let has_double = others.iter().any(|&it| signs.iter().all(|(name, sign)| self.sign(it, name) == Some(*sign)));
        Generic { carriers, signs, adjacent: has_double.then_some(adjacent) }
    }

    /// The entities that lie on the carriers of an entity of some stage. Merged faces have one carrier.
    fn on_carriers(&self, from: &Stage, entity: Entity) -> Vec<Entity> {
        surroundings::between(from, entity, &self.stage, |face| {
            self.stage.model.faces_carrying(from.model.primary(face)).to_vec()
        })
    }

    fn adjacent(&self, entity: Entity) -> Vec<BasicName> {
        surroundings::primaries(&self.stage, &surroundings::bounding(self.stage.solid(), entity))
    }

    /// None if the model has no such carrier.
    fn sign(&self, entity: Entity, name: &BasicName) -> Option<Sign> {
        let solid = self.stage.solid();
        let (carrier, slack) =
            (solid.carrier(*self.stage.model.faces_carrying(name).first()?), 100.0 * solid.tolerance());
        let outline = self.outlines.get(entity, || solid.outline(entity).into());
        let reaches = |sense: f64| outline.iter().any(|&point| sense * carrier.distance(point) > slack);
        Some(match (reaches(-1.0), reaches(1.0)) {
            (true, false) => Sign::Behind,
            (false, true) => Sign::InFront,
            _ => Sign::Both,
        })
    }
}
