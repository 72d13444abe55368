//! Point-oriented names (Safdar, Han, Kwon & Song, 2019). Only points are named; edges and faces list theirs.
//!
//! | A point made by | Name | Where |
//! |---|---|---|
//! | a feature | `[SI, CI, GFI]` | SI: the sketch and its elements; CI: coordinates; GFI: the generating feature |
//! | a blend | `[TP, TFI]` | TP: the point that was blended away; TFI: the blend |
//! | a pattern | `[RP, RFI]` | RP: the point that was copied; RFI: the pattern and the instance |

use std::cell::OnceCell;

use glam::DVec3;
use rustc_hash::FxHashMap;

use super::memo::Memo;
use super::{About, Finder, Scheme, Settings, words};
use crate::matching::{Answer, Stage, Trace};
use crate::naming::{BasicName, Pair, Role};
use crate::replay::sort_descending;
use crate::solid::{EdgeId, Entity, Range, Solid};

pub(super) struct Point;

impl Scheme for Point {
    fn about(&self) -> &'static About {
        &About {
            id: "point",
            title: "Point-oriented (Safdar et al.)",
            summary: "Names points by sketch elements, feature and coordinates; an edge or face is the list of its points.",
            source: "M. Safdar, S. Han, S. Kwon and I. Song, Point-oriented Identification for Exchanging Parametric CAD \
                Data, Proceedings of CAD'19, 59-63.",
            reading: "The parts of a name are the paper's; it gives no matching. We compare the topological part first. \
                Coordinates, in the feature's frame, break ties: by their order if the points are as many as before, \
                else by distance. A closed curve gets its centre as a point, and a blended point the coordinates that \
                it has now. An edge or face that has lost points takes what lies between those that are left.",
            settings: &[],
        }
    }

    /// `[EI, FI, VNs]`: the kind of entity, its feature, and its points.
    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        let named = |point| Origin::of(stage, point).text(coordinates(stage, point));
        let mut points: Vec<String> = points(stage.solid(), entity).into_iter().map(named).collect();
        points.sort();
        let (kind, feature) = (entity.kind().to_string().to_ascii_uppercase(), stage.maker(entity).feature());
        (!points.is_empty()).then(|| format!("[{kind}, {feature}, {}]", points.join(", ")))
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        Box::new(Matching { old: Cloud::new(from), new: Cloud::new(to), matched: Memo::new() })
    }
}

/// An entity's points. A closed edge stands for the point of its own.
fn points(solid: &Solid, entity: Entity) -> Vec<Entity> {
    let of_edge = |&edge: &EdgeId| solid[edge].ends.map(|end| end.map_or(Entity::Edge(edge), Entity::Vertex));
    let mut points = match entity {
        Entity::Face(face) => solid[face].edges.iter().flat_map(of_edge).collect(),
        Entity::Edge(edge) => of_edge(&edge).to_vec(),
        Entity::Vertex(_) => vec![entity],
    };
    points.sort_unstable();
    points.dedup();
    points
}

/// CI, in the frame of the feature that made the point. A copy therefore has the coordinates of its original.
fn coordinates(stage: &Stage, point: Entity) -> DVec3 {
    stage.frame(stage.maker(point)).local_point(stage.solid().measure(point).centroid)
}

/// The topological part of a point's name.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Origin {
    /// SI: sketches and their elements.
    elements: Vec<(String, String)>,
    /// GFI.
    generator: String,
    /// TFI and RFI, from the inside out.
    derivations: Vec<String>,
}

impl Origin {
    fn of(stage: &Stage, point: Entity) -> Origin {
        let (mut origin, mut generators) = (Origin::default(), Vec::new());
        for &face in stage.solid().faces_of(&point) {
            origin.add(stage, stage.model.primary(face), &mut generators);
        }
        origin.elements.sort();
        origin.elements.dedup();
        origin.derivations.dedup();
        origin.generator = generators.into_iter().max_by_key(|it| stage.replay.position(it)).unwrap_or_default().into();
        origin
    }

    fn add<'a>(&mut self, stage: &Stage, name: &'a BasicName, generators: &mut Vec<&'a str>) {
        match name.role() {
            Role::Instance { i, j, seed } => {
                self.add(stage, seed, generators);
                self.derivations.push(format!("{}({i},{j})", name.feature()));
            }
            Role::Blend(pairs) | Role::Corner(pairs) => {
                for Pair { feature, id } in pairs {
                    let profile = stage.replay.history().feature(feature).and_then(|it| it.selections().next());
                    let sketch = profile.filter(|it| !it.is_topological()).map_or(feature, |it| &it.entity);
                    self.elements.extend((!id.starts_with('-')).then(|| (sketch.clone(), id.clone())));
                    generators.push(feature);
                }
                self.derivations.push(name.feature().into());
            }
            role => {
                self.elements.extend(match role {
                    Role::Side { sketch, curve } | Role::SweptSide { sketch, curve, .. } => {
                        Some((sketch.clone(), curve.clone()))
                    }
                    Role::Part(part) => Some((name.feature().into(), part.clone())),
                    _ => None,
                });
                generators.push(name.feature());
            }
        }
    }

    fn text(&self, coordinates: DVec3) -> String {
        let mut fields = Vec::new();
        for elements in self.elements.chunk_by(|a, b| a.0 == b.0) {
            fields.push(elements[0].0.clone());
            fields.extend(elements.iter().map(|it| it.1.clone()));
        }
        fields.extend([words::point(coordinates), self.generator.clone()]);
        self.derivations
            .iter()
            .fold(format!("[{}]", fields.join(", ")), |point, feature| format!("[{point}, {feature}]"))
    }
}

/// The points of a model.
struct Cloud<'a> {
    stage: Stage<'a>,
    /// Those of one origin are in the order of their coordinates.
    by_origin: OnceCell<FxHashMap<Origin, Vec<Entity>>>,
}

impl<'a> Cloud<'a> {
    fn new(stage: Stage<'a>) -> Cloud<'a> {
        Cloud { stage, by_origin: OnceCell::new() }
    }

    fn with(&self, origin: &Origin) -> &[Entity] {
        let (stage, solid) = (&self.stage, self.stage.solid());
        let all = self.by_origin.get_or_init(|| {
            let closed = solid.edges().filter(|&edge| solid[edge].ends[0].is_none()).map(Entity::Edge);
            let mut all: FxHashMap<Origin, Vec<Entity>> = FxHashMap::default();
            for point in closed.chain(solid.vertices().map(Entity::Vertex)) {
                all.entry(Origin::of(stage, point)).or_default().push(point);
            }
            let key = |&point: &Entity, level: usize| if level < 3 { coordinates(stage, point)[level] } else { 0.0 };
            all.values_mut().for_each(|points| sort_descending(points, 0, &key, 100.0 * solid.tolerance()));
            all
        });
        all.get(origin).map_or(&[], Vec::as_slice)
    }
}

struct Matching<'a> {
    old: Cloud<'a>,
    new: Cloud<'a>,
    matched: Memo<Entity, Option<Entity>>,
}

impl Matching<'_> {
    fn point(&self, point: Entity, trace: &mut Trace) -> Answer {
        let (old, new) = (&self.old.stage, &self.new.stage);
        let origin = Origin::of(old, point);
        let (before, after) = (self.old.with(&origin), self.new.with(&origin));
        let mut candidates =
            trace.gather("Candidates have the same sketch elements and features.", "has them", after.to_vec());
        if before.len() == after.len() && after.len() > 1 {
            let is_ranked_alike = |it| before.iter().zip(after).any(|pair| pair == (&point, &it));
            trace.sift(
                "They are as many as before, so the order of their coordinates decides.",
                &mut candidates,
                ["has the same place in it", "has another"],
                is_ranked_alike,
            );
        }
        let distance = |it| coordinates(new, it).distance(coordinates(old, point));
        trace.nearest("The nearest coordinates decide.", &mut candidates, new.solid().tolerance(), distance);
        Answer::single(
            candidates,
            [
                "No point has its sketch elements and features.",
                "It has the same sketch elements and features.",
                "Several points fit equally well.",
            ],
        )
    }
}

impl Finder for Matching<'_> {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        let (old, new) = (&self.old.stage, &self.new.stage);
        let (solid, own) = (new.solid(), points(old.solid(), entity));
        if let Entity::Vertex(_) = entity {
            let answer = self.point(entity, trace);
            let is_vertex = answer.taken.iter().all(|it| it.kind() == entity.kind());
            return if is_vertex { answer } else { Answer::lost("Its point has become a closed curve.") };
        }
        let matched =
            |&point: &Entity| self.matched.get(point, || self.point(point, &mut Trace::off()).taken.first().copied());
        let mut found = trace.gather(
            "Its points are matched first.",
            "is one of its points",
            own.iter().filter_map(matched).collect(),
        );
        found.sort_unstable();
        found.dedup();

        // Each entity comes once for each of these points that it has.
        let mut through: Vec<Entity> = found
            .iter()
            .flat_map(|point| -> Vec<Entity> {
                match (entity, *point) {
                    (Entity::Face(_), _) => solid.faces_of(point).iter().copied().map(Entity::Face).collect(),
                    (_, Entity::Vertex(vertex)) => solid[vertex].edges.iter().copied().map(Entity::Edge).collect(),
                    _ => vec![*point],
                }
            })
            .collect();
        through.sort_unstable();
        let shared =
            |it: Entity| through.partition_point(|other| *other <= it) - through.partition_point(|other| *other < it);
        let mut candidates = through.clone();
        candidates.dedup();
        candidates = trace.gather("Candidates have one of these points.", "has one", candidates);
        let is_same_feature = |it| new.maker(it).feature() == old.maker(entity).feature();
        trace.prefer(
            "The feature information is compared.",
            &mut candidates,
            ["is of the same feature", "is of another"],
            is_same_feature,
        );

        if candidates.iter().any(|&it| shared(it) >= found.len()) {
            trace.sift(
                "One that has all the points is preferred.",
                &mut candidates,
                ["has them all", "lacks some"],
                |it| shared(it) >= found.len(),
            );
            let others = |it| points(solid, it).len().abs_diff(own.len()) as f64;
            trace.best(
                "The number of points is compared.",
                &mut candidates,
                0.0,
                |it| -others(it),
                |score| format!("differs by {}", -score + 0.0),
            );
            return Answer::single(
                candidates,
                ["", "It has the same points.", "Several have the points that are left."],
            );
        }
        let frame = new.frame(old.maker(entity));
        let span = found.iter().map(|&point| solid.range(point, &frame)).fold(Range::EMPTY, Range::union);
        let is_between = |it| span.touches(&Range::of([solid.range(it, &frame).centre()]), 10.0 * solid.tolerance());
        trace.sift(
            "None has all the points, so their coordinates decide.",
            &mut candidates,
            ["lies between them", "lies outside them"],
            is_between,
        );
        Answer::all(
            candidates,
            ["Nothing joins its points.", "It lies between its points.", "They lie between its points."],
        )
    }
}
