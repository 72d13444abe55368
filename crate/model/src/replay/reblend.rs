//! The fillets and chamfers that a pattern or a mirror takes along.
//!
//! A blend has no form of its own: its shape depends on the faces that it runs between. So it is made again, on the
//! edges that lie where the pattern takes its own.

use std::sync::Arc;

use glam::{DAffine3, DVec3};
use namesake_solid::{Entity, Label, Section, Sided, Solid};
use rustc_hash::FxHashMap;

use super::build::{Builder, Failure};
use super::{Model, blend};
use crate::naming::{BasicName, Pair};

/// A blend as a pattern can repeat it: as its feature made it, or a copy of that.
#[derive(Clone)]
pub(super) struct BlendSeed {
    made: Arc<Made>,
    /// From where it was made.
    motion: DAffine3,
    /// The patterns that have copied it, each with the instance, the earliest first.
    copies: Vec<(String, u32, u32)>,
}

struct Made {
    feature: String,
    /// Before the blend.
    model: Arc<Model>,
    section: Section,
    edges: Vec<Sided>,
    follow: bool,
}

impl BlendSeed {
    pub fn new(feature: &str, model: Arc<Model>, section: Section, edges: &[Sided], follow: bool) -> BlendSeed {
        let made = Arc::new(Made { feature: feature.into(), model, section, edges: edges.into(), follow });
        BlendSeed { made, motion: DAffine3::IDENTITY, copies: Vec::new() }
    }

    pub fn copied(&self, motion: &DAffine3, pattern: &str, i: u32, j: u32) -> BlendSeed {
        let copies = self.copies.iter().cloned().chain([(pattern.into(), i, j)]).collect();
        BlendSeed { made: self.made.clone(), motion: *motion * self.motion, copies }
    }

    /// The fillet or chamfer that first made it.
    pub fn feature(&self) -> &str {
        &self.made.feature
    }

    /// Tells it from every other.
    pub fn key(&self) -> BasicName {
        self.name(Vec::new())
    }

    fn name(&self, pairs: Vec<Pair>) -> BasicName {
        let original = blend::name(self.feature(), self.made.section, pairs);
        self.copies.iter().fold(original, |seed, (pattern, i, j)| BasicName::instance(pattern, *i, *j, &seed))
    }

    /// The sharp edges that lie along this copy of one of its own. `middles` has a point of each edge of the solid.
    fn images(&self, own: Sided, solid: &Solid, middles: &[DVec3]) -> Vec<Sided> {
        let (before, back) = (self.made.model.solid(), self.motion.inverse());
        let carriers = [own.first, before[own.edge].across(own.first)].map(|it| before.carrier(it).moved(&self.motion));
        let middle = self.motion.transform_point3(before.point_on(Entity::Edge(own.edge)));
        let is_near = |gap: f64| gap.abs() < solid.margin();
        let along = solid.edges().zip(middles).filter(|&(edge, &point)| {
            carriers.iter().all(|carrier| is_near(carrier.distance(point)))
                && solid.is_convex(edge) == before.is_convex(own.edge)
                && (is_near(before.distance(Entity::Edge(own.edge), back.transform_point3(point)))
                    || is_near(solid.distance(Entity::Edge(edge), middle)))
        });
        let sided = along.map(|(edge, &point)| {
            let [left, right] =
                solid[edge].faces.map(|face| solid.carrier(face).normal(point).dot(carriers[0].normal(point)));
            Sided { edge, first: solid[edge].faces[usize::from(right > left)] }
        });
        sided.collect()
    }
}

impl Builder<'_> {
    /// Makes copies of one blend, all at once so that they may meet.
    pub(super) fn reblend(&mut self, copies: &[BlendSeed]) -> Result<(), Failure> {
        let (model, made) = (self.model.clone(), &copies[0].made);
        let (solid, before) = (model.solid(), made.model.solid());
        let middles: Vec<DVec3> = solid.edges().map(|edge| solid.point_on(Entity::Edge(edge))).collect();
        let mut own: Vec<_> = made.edges.iter().map(|it| it.edge).collect();
        own = if made.follow { before.tangent_edges(&own) } else { own };
        let followed = own.into_iter().filter(|edge| made.edges.iter().all(|it| it.edge != *edge));
        let followed: Vec<Sided> = followed.map(|edge| Sided { edge, first: before[edge].faces[0] }).collect();

        // For each copy, which face of the original each face beside its edges stands for.
        let (mut edges, mut originals, mut missed) = (Vec::new(), Vec::<FxHashMap<Label, Pair>>::new(), 0);
        for copy in copies {
            let mut pairs = FxHashMap::default();
            for (index, &own) in made.edges.iter().chain(&followed).enumerate() {
                for image in copy.images(own, solid, &middles) {
                    let faces = |solid: &Solid, it: Sided| [it.first, solid[it.edge].across(it.first)];
                    let labels = faces(solid, image).map(|face| solid[face].labels[0]);
                    pairs
                        .extend(labels.into_iter().zip(faces(before, own).map(|face| made.model.primary(face).pair())));
                    edges.extend((index < made.edges.len()).then_some(image));
                }
            }
            missed += usize::from(pairs.is_empty());
            originals.push(pairs);
        }
        if missed > 0 {
            let which =
                if copies.len() == 1 { "its copy".into() } else { format!("{missed} of its {} copies", copies.len()) };
            self.doubts.push(format!("it leaves out {} on {which}, where the part has no such edge", made.feature));
        }
        self.blends.extend_from_slice(copies);
        if edges.is_empty() {
            return Ok(());
        }
        let name = |labels: &[Label], pairs: Vec<Pair>| {
            let known = |copy: &usize| labels.iter().filter(|label| originals[*copy].contains_key(label)).count();
            let copy = (0..copies.len()).rev().max_by_key(known).unwrap_or(0);
            let original = |pair: Pair| {
                let label =
                    labels.iter().find(|it| it.step < model.next_label().step && model.basic(**it).pair() == pair);
                label.and_then(|label| originals[copy].get(label)).cloned().unwrap_or(pair)
            };
            let known: Option<Vec<Pair>> = labels.iter().map(|label| originals[copy].get(label).cloned()).collect();
            copies[copy].name(known.unwrap_or_else(|| pairs.into_iter().map(original).collect()))
        };
        self.blend_named(made.section, &edges, made.follow, Vec::new(), name)
            .map_err(|Failure(why)| Failure(format!("on a copy of {}, {why}", made.feature)))
    }
}
