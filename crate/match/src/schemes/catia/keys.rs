//! Writes neutral names as CATIA's, for a part built by the CATScript that we export.

use namesake_model::history::{Boolean, FeatureKind, Shape, Sketch};
use namesake_model::naming::{BasicName, Cap, Kind, Pair, Role};
use namesake_model::replay::{Model, Replay};
use namesake_solid::Entity;
use rustc_hash::FxHashMap;

use super::query::{EdgeQuery, FaceQuery, Origin};
use crate::descent::targets;

/// A blend's key holds those of its faces, so keys can double in length with each blend on a blend.
const DEEPEST: usize = 10;

/// CATIA's names for the features of a replay, and from them the keys of its faces.
pub struct Keys<'a> {
    replay: &'a Replay,
    /// For each step. None if it was not built; several for a pattern of several features, which CATIA must split.
    pub names: Vec<Vec<String>>,
    /// What each pattern repeats, none standing for the body, and the sketch that each hole owns.
    pub items: FxHashMap<String, Option<String>>,
}

/// What CATIA calls a kind of feature, before the dot and the count.
pub fn stem(kind: &FeatureKind) -> &'static str {
    let either = |boolean, protrusion, cut| if boolean == Boolean::Cut { cut } else { protrusion };
    match kind {
        FeatureKind::OffsetPlane(_) | FeatureKind::FreePlane(_) => "Plane",
        FeatureKind::Sketch(_) => "Sketch",
        FeatureKind::Extrude(it) => either(it.boolean, "Pad", "Pocket"),
        FeatureKind::Revolve(it) => either(it.boolean, "Shaft", "Groove"),
        FeatureKind::Sweep(it) => either(it.boolean, "Rib", "Slot"),
        FeatureKind::Hole(_) => "Hole",
        FeatureKind::Fillet(_) => "EdgeFillet",
        FeatureKind::Chamfer(_) => "Chamfer",
        FeatureKind::RectangularPattern(_) => "RectPattern",
        FeatureKind::CircularPattern(_) => "CircPattern",
        FeatureKind::Mirror(_) => "Mirror",
        FeatureKind::Loft(_) => "Loft",
        FeatureKind::Shell(_) => "Shell",
        FeatureKind::Draft(_) => "Draft",
        FeatureKind::OffsetFaces(_) => "Thickness",
        _ => "Solid",
    }
}

/// The id of each curve of a sketch. The axes are 1 and 2, and each curve follows its own points.
pub fn curve_ids(sketch: &Sketch) -> impl Iterator<Item = usize> {
    sketch.curves.iter().scan(2, |id, curve| {
        *id += match curve.shape {
            Shape::Point(_) => 1,
            Shape::Spline(ref it) => it.poles.len() + 1,
            Shape::Circle { .. } | Shape::Ellipse(_) => 2,
            Shape::Line { .. } | Shape::Centerline { .. } => 3,
            Shape::Arc { .. } | Shape::EllipticArc { .. } => 4,
        };
        Some(*id)
    })
}

impl<'a> Keys<'a> {
    pub fn new(replay: &'a Replay) -> Self {
        let mut keys = Self { replay, names: Vec::new(), items: FxHashMap::default() };
        let mut counts = FxHashMap::<&str, usize>::default();
        let mut next = |stem| format!("{stem}.{}", counts.entry(stem).and_modify(|count| *count += 1).or_insert(1));
        for (feature, step) in replay.history().features.iter().zip(replay.steps()) {
            let items = match feature.kind {
                _ if !step.is_built() => Vec::new(),
                FeatureKind::Hole(_) => vec![Some(next("Sketch"))],
                FeatureKind::RectangularPattern(_) | FeatureKind::CircularPattern(_) => {
                    let mut steps: Vec<_> = targets(feature).iter().map(|it| replay.position(&it.entity)).collect();
                    steps.sort_unstable();
                    steps.dedup();
                    let names = |step: usize| keys.names.get(step).into_iter().flatten().cloned().map(Some).collect();
                    steps.into_iter().flat_map(|step| step.map_or(vec![None], names)).collect()
                }
                _ => vec![None],
            };
            let names: Vec<_> = items.iter().map(|_| next(stem(&feature.kind))).collect();
            keys.items.extend(names.iter().cloned().zip(items));
            keys.names.push(names);
        }
        keys
    }

    /// An entity's `Face:(…)`, `Edge:(…)` or `Vertex:(…)`. None if its key would be nested too deeply.
    pub fn name(&self, model: &Model, entity: Entity) -> Option<String> {
        Some(match entity {
            Entity::Face(face) => self.face(&FaceQuery::of(model, face))?,
            Entity::Edge(edge) => {
                let EdgeQuery { faces: [left, right], filter, limits: [start, end] } = EdgeQuery::of(model, edge);
                let limits = format!("Limits1:({});Limits2:({})", self.list(&start)?, self.list(&end)?);
                format!("Edge:({};{};{}:({limits});Cf11:())", self.face(&left)?, self.face(&right)?, filter.word())
            }
            Entity::Vertex(vertex) => {
                let faces = model.solid()[vertex].faces.iter().map(|&face| self.face(&FaceQuery::of(model, face)));
                format!("Vertex:(Neighbours:({});Cf11:())", faces.collect::<Option<Vec<_>>>()?.join(";"))
            }
        })
    }

    /// Whether the entity's name fits no other.
    pub fn singles_out(model: &Model, entity: Entity) -> bool {
        match entity {
            Entity::Face(face) => FaceQuery::of(model, face).find(model) == [face],
            Entity::Edge(edge) => EdgeQuery::of(model, edge).find(model) == [edge],
            Entity::Vertex(_) => model.order(entity).is_only(),
        }
    }

    fn face(&self, query: &FaceQuery) -> Option<String> {
        let (brp, neighbours) = (self.brp(&query.origin, 0)?, self.list(&query.neighbours)?);
        Some(format!("Face:({brp};{}:({neighbours});Cf11:())", query.filter.word()))
    }

    fn list(&self, origins: &[Origin]) -> Option<String> {
        Some(origins.iter().map(|origin| self.brp(origin, 0)).collect::<Option<Vec<_>>>()?.join(";"))
    }

    fn brp(&self, origin: &[BasicName], depth: usize) -> Option<String> {
        let each = origin.iter().map(|basic| Some(format!("Brp:({})", self.key(basic, depth)?)));
        let joined = each.collect::<Option<Vec<_>>>()?.join(";");
        Some(if origin.len() == 1 { joined } else { format!("Brp:(({joined}))") })
    }

    fn key(&self, basic: &BasicName, depth: usize) -> Option<String> {
        let step = self.replay.position(basic.feature()).filter(|_| depth < DEEPEST)?;
        let name = self.names[step].first()?;
        Some(match basic.role() {
            Role::Cap(Cap::Start) => format!("{name};1"),
            Role::Cap(Cap::End) => format!("{name};2"),
            Role::Side { sketch, curve } => format!("{name};0:({})", self.curve(sketch, curve)?),
            Role::SweptSide { sketch, curve, guide_sketch, guide_curve } => {
                format!("{name};0:({};{})", self.curve(sketch, curve)?, self.curve(guide_sketch, guide_curve)?)
            }
            Role::Part(part) => {
                let number = part.strip_prefix("Line").unwrap_or(if part == "Side" { "1" } else { "2" });
                format!("{name};0:(Brp:({};{number}))", self.items[name].as_ref()?)
            }
            Role::Blend(pairs) | Role::Corner(pairs) => {
                // A blend always has two faces, even where they share their pair.
                let faces = pairs.iter().cycle().take(pairs.len().max(2));
                let faces = faces.map(|pair| self.brp(&[self.blended(step, basic, pair)?], depth + 1));
                format!("{name}_ResultOUT;({})", faces.collect::<Option<Vec<_>>>()?.join(";"))
            }
            Role::Instance { i, j, seed } => {
                let key = self.key(seed, depth + 1)?;
                let made_by = key.split([';', '_']).next()?;
                let repeats = |name: &&String| {
                    let items = std::iter::successors(Some(*name), |&name| self.items.get(name)?.as_ref());
                    items.skip(1).any(|item| item == made_by)
                };
                format!("{}_ResultOUT;{i}-{j}:(Brp:({key}))", self.names[step].iter().find(repeats).unwrap_or(name))
            }
            Role::Derived(face) => {
                let is_swept = !matches!(basic.kind(), Kind::Shell | Kind::Draft | Kind::Offset);
                format!("{name}{}:(Brp:({}))", if is_swept { ";0" } else { "_ResultOUT;1" }, self.key(face, depth + 1)?)
            }
            Role::Other(_) => return None,
        })
    }

    fn curve(&self, sketch: &str, curve: &str) -> Option<String> {
        let step = self.replay.position(sketch)?;
        let FeatureKind::Sketch(sketch) = &self.replay.history().features[step].kind else { return None };
        let (_, id) = sketch.curves.iter().zip(curve_ids(sketch)).find(|(own, _)| own.name == curve)?;
        Some(format!("Brp:({};{id})", self.names[step].first()?))
    }

    /// A neutral blend recalls only two fields of each face's name, and CATIA's the whole. This finds the face again.
    fn blended(&self, step: usize, blend: &BasicName, pair: &Pair) -> Option<BasicName> {
        let (before, after) = (self.replay.model_at(step), self.replay.model_at(step + 1));
        let solid = after.solid();
        let beside = after
            .faces_carrying(blend)
            .iter()
            .flat_map(|&face| solid[face].edges.iter().map(move |&edge| solid[edge].across(face)));
        let all = beside.map(|face| (&after, face)).chain(before.solid().faces().map(|face| (&before, face)));
        all.map(|(model, face)| model.primary(face)).find(|basic| basic.pair() == *pair).cloned()
    }
}
