//! Point-oriented names (Safdar, Han, Kwon & Song, 2019). Only points are named; edges and faces list theirs.
//!
//! | A point made by | Name | Where |
//! |---|---|---|
//! | a feature | `[SI, CI, GFI]` | SI: the sketch and its elements; CI: coordinates; GFI: the generating feature |
//! | a blend | `[TP, TFI]` | TP: the point that was blended away; TFI: the blend |
//! | a pattern | `[RP, RFI]` | RP: the point that was copied; RFI: the pattern and the instance |

use std::cell::OnceCell;
use std::rc::Rc;

use glam::DVec3;
use namesake_model::naming::{BasicName, Cap, EntityKind, Kind, Pair, Role};
use namesake_model::replay::sort_descending;
use namesake_solid::{EdgeId, Entity, Range, Solid};
use rustc_hash::{FxHashMap, FxHashSet};

use super::memo::Memo;
use super::words;
use crate::descent::ancestor;
use crate::{About, Answer, Finder, Scheme, Settings, Stage, Trace};

pub(super) struct Point;

impl Scheme for Point {
    fn about(&self) -> &'static About {
        &About {
            id: "point",
            title: "Point-oriented (Safdar et al.)",
            summary: "Names points by sketch elements, feature and coordinates; an edge or face is the list of its points.",
            source: "M. Safdar, S. Han, S. Kwon and I. Song, Point-oriented Identification for Exchanging Parametric CAD \
                Data, Proceedings of CAD'19, 59-63.",
            reading: "The parts of a name are the paper's; it gives no matching. We compare the topological part \
                first. Coordinates, in the feature's frame, break ties: by their order if the points are as many as \
                before, else by distance. A closed curve gets its centre as a point, as do an arc and a chord with \
                the same ends, and a blended point the coordinates that it has now. An edge or face that has lost \
                points takes what has those that are left or lies between them, unless that is plainly a neighbour. \
                The scheme borrows from our names: a point's sketch elements and features are read from the basic \
                names of the faces around it, so our rule for merged faces decides them, and coordinates are ordered \
                as our pieces are.",
            settings: &[],
        }
    }

    /// `[EI, FI, VNs]`: the kind of entity, its feature, and its points.
    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        let named = |point| Origin::of(stage, point).text(coordinates(stage, point));
        let mut points: Vec<String> = points(stage.solid(), entity).into_iter().map(named).collect();
        points.sort();
        let own = self::points(stage.solid(), entity);
        let is_double = |&other: &Entity| other != entity && self::points(stage.solid(), other) == own;
        if !matches!(entity, Entity::Vertex(_)) && through(stage.solid(), entity.kind(), &own).iter().any(is_double) {
            points.push(words::point(coordinates(stage, entity)));
        }
        let (kind, feature) = (entity.kind().to_string().to_ascii_uppercase(), stage.maker(entity).feature());
        self.can_name(stage, entity).then(|| format!("[{kind}, {feature}, {}]", points.join(", ")))
    }

    /// A whole sphere or torus has no point.
    fn can_name(&self, stage: &Stage, entity: Entity) -> bool {
        !matches!(entity, Entity::Face(face) if stage.solid()[face].edges.is_empty())
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        Box::new(Matching { old: Cloud::new(from), new: Cloud::new(to), matched: Memo::new(), images: Memo::new() })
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

/// The edges or the faces that have any of some points, in the order of their ids.
fn through(solid: &Solid, kind: EntityKind, points: &[Entity]) -> Vec<Entity> {
    let mut found = Vec::new();
    for point in points {
        match (kind, *point) {
            (EntityKind::Face, _) => found.extend(solid.faces_of(point).iter().copied().map(Entity::Face)),
            (_, Entity::Vertex(vertex)) => found.extend(solid[vertex].edges.iter().copied().map(Entity::Edge)),
            _ => found.push(*point),
        }
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// CI, in the frame of the feature that made the point. A copy therefore has the coordinates of its original.
fn coordinates(stage: &Stage, point: Entity) -> DVec3 {
    stage.frame(stage.maker(point)).local_point(stage.solid().measure(point).centroid)
}

/// How an entity's middle lies to its points. That tells an arc from its chord.
fn bulge(stage: &Stage, entity: Entity, points: &[Entity]) -> DVec3 {
    let centroid = |&it: &Entity| stage.solid().measure(it).centroid;
    let mean = points.iter().map(centroid).sum::<DVec3>() / points.len() as f64;
    stage.frame(stage.maker(entity)).local_direction(centroid(&entity) - mean)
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
        // A point on a loft's cap is one of that section, whatever the others hold.
        let names = stage.solid().faces_of(&point).iter().map(|&face| ancestor(stage.model.primary(face)));
        for name in names.clone().filter(|it| it.kind() == Kind::Loft) {
            let Role::SweptSide { sketch, curve, guide_sketch, guide_curve } = name.role() else { continue };
            let is_on = |cap| names.clone().any(|it| it.feature() == name.feature() && *it.role() == Role::Cap(cap));
            origin.elements.extend((!is_on(Cap::End)).then(|| (sketch.clone(), curve.clone())));
            origin.elements.extend((!is_on(Cap::Start)).then(|| (guide_sketch.clone(), guide_curve.clone())));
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
            Role::Derived(face) => {
                self.add(stage, face, generators);
                self.derivations.push(name.feature().into());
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
                    Role::SweptSide { .. } if name.kind() == Kind::Loft => None,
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
    points: Memo<Entity, Rc<[Entity]>>,
}

impl<'a> Cloud<'a> {
    fn new(stage: Stage<'a>) -> Cloud<'a> {
        Cloud { stage, by_origin: OnceCell::new(), points: Memo::new() }
    }

    fn points(&self, entity: Entity) -> Rc<[Entity]> {
        self.points.get(entity, || points(self.stage.solid(), entity).into())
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
            all.values_mut().for_each(|points| sort_descending(points, 0, &key, solid.least_detail()));
            all
        });
        all.get(origin).map_or(&[], Vec::as_slice)
    }
}

struct Matching<'a> {
    old: Cloud<'a>,
    new: Cloud<'a>,
    matched: Memo<Entity, Option<Entity>>,
    /// For an old edge or face, the new points that its own have become.
    images: Memo<Entity, Rc<[Entity]>>,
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

    fn image(&self, entity: Entity) -> Rc<[Entity]> {
        self.images.get(entity, || {
            let matched = |&it: &Entity| self.matched.get(it, || self.point(it, &mut Trace::off()).taken.pop());
            let mut found: Vec<Entity> = self.old.points(entity).iter().filter_map(matched).collect();
            found.sort_unstable();
            found.dedup();
            found.into()
        })
    }

    fn edge_or_face(&self, entity: Entity, trace: &mut Trace) -> Answer {
        let (old, new) = (&self.old.stage, &self.new.stage);
        let (own, found) = (self.old.points(entity), self.image(entity));
        trace.gather("Its points are matched first.", "is one of its points", found.to_vec());
        if own.is_empty() {
            return Answer::lost("It has no point to be named by.");
        }
        let touching = through(new.solid(), entity.kind(), &found);
        let mut candidates = trace.gather("Candidates have one of these points.", "has one", touching);

        let neighbours = through(old.solid(), entity.kind(), &own);
        let claimed: FxHashSet<Rc<[Entity]>> = match candidates.iter().any(|&it| self.new.points(it) == found) {
            true if found.len() == own.len() => FxHashSet::default(),
            _ => neighbours.iter().filter(|&&it| it != entity).map(|&it| self.image(it)).collect(),
        };
        if !claimed.is_empty() {
            let rule = "One that lists just the points of a neighbour is that neighbour.";
            trace.sift(rule, &mut candidates, ["is none", "is one"], |it| !claimed.contains(&self.new.points(it)));
        }
        let is_same_feature = |it| new.maker(it).feature() == old.maker(entity).feature();
        let why = ["is of the same feature", "is of another"];
        trace.prefer("The feature information is compared.", &mut candidates, why, is_same_feature);

        let has_all = |it| {
            let theirs = self.new.points(it);
            found.iter().all(|point| theirs.binary_search(point).is_ok())
        };
        if !candidates.iter().any(|&it| has_all(it)) {
            return self.between_points(entity, &found, candidates, trace);
        }
        trace.sift(
            "One that has all the points is preferred.",
            &mut candidates,
            ["has them all", "lacks some"],
            has_all,
        );
        let closeness = |it| -(self.new.points(it).len().abs_diff(own.len()) as f64);
        let why = |score: f64| format!("differs by {}", score.abs());
        trace.best("The number of points is compared.", &mut candidates, 0.0, closeness, why);
        if candidates.iter().all(|&it| self.new.points(it) == found) {
            let distance = |it| bulge(new, it, &found).distance(bulge(old, entity, &own));
            let rule = "They list the same points, so their own middles decide.";
            trace.nearest(rule, &mut candidates, new.solid().least_detail(), distance);
        }
        Answer::single(candidates, ["", "It has the points that are left.", "Several have the points that are left."])
    }

    fn between_points(
        &self,
        entity: Entity,
        found: &[Entity],
        mut candidates: Vec<Entity>,
        trace: &mut Trace,
    ) -> Answer {
        let (solid, frame) = (self.new.stage.solid(), self.new.stage.frame(self.old.stage.maker(entity)));
        let span = found.iter().map(|&point| solid.range(point, &frame)).fold(Range::EMPTY, Range::union);
        let is_between = |it| span.touches(&Range::of([solid.range(it, &frame).centre()]), solid.margin());
        let rule = "None has all the points, so their coordinates decide.";
        trace.sift(rule, &mut candidates, ["lies between them", "lies outside them"], is_between);
        Answer::all(
            candidates,
            ["Nothing joins its points.", "It lies between its points.", "They lie between its points."],
        )
    }
}

impl Finder for Matching<'_> {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        let Entity::Vertex(_) = entity else { return self.edge_or_face(entity, trace) };
        let answer = self.point(entity, trace);
        let is_vertex = answer.taken.iter().all(|it| it.kind() == entity.kind());
        if is_vertex { answer } else { Answer::lost("Its point has become a closed curve.") }
    }
}
