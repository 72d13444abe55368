//! Writes the names of the element map. They are worked out backwards from the element that is asked about.
//!
//! A step is `;:` and a relation, then the operation, then `;:H` and the object that the source came from, then the type.
//!
//! | Relation | The element |
//! |---|---|
//! | none | is untouched, and gains only the tag of the feature that it passes from |
//! | `M`, `M2`, … | is a modified source, or one of its pieces |
//! | `G`, `G2`, … | is generated from its sources, of which all but the first go in brackets |
//! | `U`, `U2`, … | has no source, and is named from the lowest-named face or edge that it bounds |

use std::hash::BuildHasher;
use std::rc::Rc;
use std::sync::Arc;

use namesake_model::history::{Boolean, Feature, FeatureKind, History};
use namesake_model::naming::Kind;
use namesake_model::replay::Replay;
use namesake_solid::{Entity, Solid};

use super::kernel::{self, Input, Operation, Report};
use super::tool::Tool;
use crate::Stage;
use crate::schemes::memo::Memo;
use crate::schemes::surroundings;

/// A longer name is cut short to where it begins, `#` and a number. FreeCAD's string table numbers every name.
const LONGEST_SOURCE: usize = 120;

/// FreeCAD lists no more sources than this in a step.
const MOST_SOURCES: usize = 5;

/// An entity of the shape that an operation leaves, or of its tool. Operations are counted from 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Element {
    Shape(usize, Entity),
    Tool(usize, Entity),
}

/// How an element gets its name.
#[derive(Clone)]
enum Origin {
    /// From the sketch.
    Drawn(Rc<str>),
    /// It is this element, which the operations since have left alone.
    Kept(Element),
    /// The first letter is the relation.
    Made(char, Vec<Element>),
    /// From one of these, which it bounds.
    Upper(Vec<Element>),
}

pub(super) struct ElementMap<'a> {
    replay: &'a Replay,
    earlier: &'a History,
    /// The step of each operation: of each feature that gives a new shape.
    steps: Vec<usize>,
    /// The operations whose shapes have no map, so that later names start from bare numbers.
    drafts: Vec<usize>,
    codes: Memo<usize, &'static str>,
    reports: Memo<(usize, Entity), Report>,
    origins: Memo<Element, Origin>,
    names: Memo<Element, Rc<str>>,
}

impl<'a> ElementMap<'a> {
    /// `earlier` is the history that this one is an edit of, or else itself.
    pub fn new(replay: &'a Replay, earlier: &'a History) -> ElementMap<'a> {
        let is_operation = |&step: &usize| {
            has_shape(&replay.history().features[step])
                && replay.steps()[step].is_built()
                && !Arc::ptr_eq(&replay.model_at(step), &replay.model_at(step + 1))
        };
        let steps: Vec<usize> = (0..replay.steps().len()).filter(is_operation).collect();
        let is_draft = |&index: &usize| matches!(replay.history().features[steps[index]].kind, FeatureKind::Draft(_));
        let drafts = (0..steps.len()).filter(is_draft).collect();
        ElementMap {
            replay,
            earlier,
            steps,
            drafts,
            codes: Memo::new(),
            reports: Memo::new(),
            origins: Memo::new(),
            names: Memo::new(),
        }
    }

    /// The name of an entity of the model after `count` features.
    pub fn name(&self, count: usize, entity: Entity) -> Rc<str> {
        let sought = Element::Shape(self.steps.partition_point(|&step| step < count) - 1, entity);
        // A stack rather than recursion: thousands of features can modify one face in turn.
        let mut open = vec![sought];
        while let Some(&element) = open.last() {
            let origin = self.origin(element);
            let sources = match &origin {
                Origin::Drawn(_) => &[],
                Origin::Kept(source) => std::slice::from_ref(source),
                Origin::Made(_, sources) | Origin::Upper(sources) => sources.as_slice(),
            };
            match sources.iter().find(|it| !self.names.has(it)) {
                Some(&source) => open.push(source),
                None => drop((self.names.get(element, || self.write(element, &origin)), open.pop())),
            }
        }
        self.known(sought)
    }

    fn known(&self, element: Element) -> Rc<str> {
        self.names.get(element, || unreachable!("sources are named first"))
    }

    fn operation(&self, index: usize) -> Operation<'a> {
        Operation::new(self.replay, self.steps[index])
    }

    fn shape(&self, index: usize) -> Stage<'a> {
        Stage::at(self.replay, self.steps[index] + 1)
    }

    fn report(&self, index: usize, entity: Entity) -> Report {
        self.reports.get((index, entity), || self.operation(index).report(entity))
    }

    fn origin(&self, element: Element) -> Origin {
        self.origins.get(element, || match element {
            // The first feature's shape is its tool.
            Element::Shape(0, entity) => self.in_tool(&self.shape(0), entity, |it| Element::Shape(0, it)),
            Element::Tool(index, entity) => {
                self.in_tool(self.operation(index).tool(), entity, |it| Element::Tool(index, it))
            }
            Element::Shape(index, entity) if self.drafts.contains(&index) => {
                let place = self.shape(index).model.of_kind(entity.kind()).partition_point(|&it| it <= entity);
                Origin::Drawn(format!("{:?}{place}", entity.kind()).into())
            }
            Element::Shape(index, entity) => {
                self.long_untouched(index, entity).map_or_else(|| self.in_result(index, entity), Origin::Kept)
            }
        })
    }

    fn in_tool(&self, stage: &Stage, entity: Entity, element: impl Fn(Entity) -> Element) -> Origin {
        match (Tool { stage, earlier: self.earlier }).name(entity) {
            Some(name) => Origin::Drawn(name.into()),
            None => Origin::Upper(bounded(stage.solid(), entity).into_iter().map(element).collect()),
        }
    }

    /// An entity as the youngest feature around it left it. This spares asking every operation since.
    fn long_untouched(&self, index: usize, entity: Entity) -> Option<Element> {
        let stage = self.shape(index);
        let around = match entity {
            Entity::Vertex(_) => Vec::new(),
            _ => surroundings::bounding(stage.solid(), entity),
        };
        let faces = around.iter().chain(stage.solid().faces_of(&entity));
        let youngest = faces.flat_map(|&face| stage.model.face_name(face).basics()).map(|it| stage.age(it)).max()?;
        let last = self.steps.binary_search(&youngest).ok()?;
        let last = Some(self.drafts.iter().copied().filter(|&it| it < index).fold(last, usize::max))
            .filter(|&it| it < index)?;
        let then = self.shape(last);
        match *kernel::overlapping(&stage, entity, &then) {
            [same] if kernel::is_whole(&then, same, &stage, entity) => Some(Element::Shape(last, same)),
            _ => None,
        }
    }

    fn in_result(&self, index: usize, entity: Entity) -> Origin {
        let element = |input| match input {
            Input::Tool(entity) => Element::Tool(index, entity),
            Input::Base(entity) => Element::Shape(index - 1, entity),
        };
        match self.report(index, entity) {
            Report::Untouched(source) => Origin::Kept(element(source)),
            Report::Modified(source) => Origin::Made('M', vec![element(source)]),
            Report::Merged(sources) | Report::Generated(sources) => {
                Origin::Made('G', sources.into_iter().map(element).collect())
            }
            Report::Nothing => {
                let uppers = bounded(self.shape(index).solid(), entity);
                Origin::Upper(uppers.into_iter().map(|it| Element::Shape(index, it)).collect())
            }
        }
    }

    /// The names of the element's sources are known.
    fn write(&self, element: Element, origin: &Origin) -> Rc<str> {
        let (Element::Shape(index, entity) | Element::Tool(index, entity)) = element;
        let letter = letter(entity);
        match origin {
            Origin::Drawn(name) => name.clone(),
            &Origin::Kept(source) => {
                let passed: Vec<Element> = match source {
                    Element::Shape(first, _) => (first..index).map(|it| Element::Shape(it, entity)).collect(),
                    Element::Tool(..) => vec![source],
                };
                let tags = passed.into_iter().map(|from| format!(";:H{},{letter}", self.tag(from)));
                format!("{}{}", self.known(source), tags.collect::<String>()).into()
            }
            Origin::Made(relation, sources) => {
                let mut sources = sources.clone();
                sources.sort_by_key(|&it| (matches!(it, Element::Shape(..)), self.known(it)));
                let names: Vec<String> = sources.iter().take(MOST_SOURCES).map(|&it| short(&self.known(it))).collect();
                let others = if names.len() > 1 { format!("({})", names[1..].join("|")) } else { String::new() };
                let ordinal = number(self.operation(index).ordinal(entity, |it| self.report(index, it)));
                let is_merged = matches!(self.report(index, entity), Report::Merged(_));
                let (code, tag) =
                    (if is_merged { "RFI" } else { self.codes.get(index, || self.code(index)) }, self.tag(sources[0]));
                format!("{};:{relation}{ordinal}{others};{code};:H{tag},{letter}", names[0]).into()
            }
            Origin::Upper(uppers) => {
                let Some(&upper) = uppers.iter().min_by_key(|&&it| self.known(it)) else {
                    // As after a draft, there is only its number to start from.
                    return format!("Face{};:H{},F", self.shape(index).solid().number(entity) + 1, self.tag(element))
                        .into();
                };
                let is_unnamed = |it: &Element| matches!(self.origin(*it), Origin::Upper(_));
                let before = self.bounds(upper).into_iter().take_while(|&it| it != element).filter(is_unnamed).count();
                let (stem, ordinal) = (short(&self.known(upper)), number(before + 1));
                format!("{stem};:U{ordinal};:H{},{letter}", self.tag(element)).into()
            }
        }
    }

    /// A face's edges, or an edge's ends.
    fn bounds(&self, upper: Element) -> Vec<Element> {
        let bounds = |solid: &Solid, entity| -> Vec<Entity> {
            match entity {
                Entity::Face(face) => solid[face].edges.iter().copied().map(Entity::Edge).collect(),
                Entity::Edge(edge) => solid[edge].ends.into_iter().flatten().map(Entity::Vertex).collect(),
                Entity::Vertex(_) => Vec::new(),
            }
        };
        match upper {
            Element::Shape(index, entity) => {
                bounds(self.shape(index).solid(), entity).into_iter().map(|it| Element::Shape(index, it)).collect()
            }
            Element::Tool(index, entity) => {
                let tool = self.operation(index).tool().clone();
                bounds(tool.solid(), entity).into_iter().map(|it| Element::Tool(index, it)).collect()
            }
        }
    }

    /// The feature that an element belongs to. That of a tool is negative.
    fn tag(&self, element: Element) -> String {
        let name = |index: usize| &self.replay.history().features[self.steps[index]].name;
        match element {
            Element::Shape(index, _) => name(index).clone(),
            Element::Tool(index, _) => format!("-{}", name(index)),
        }
    }

    fn code(&self, index: usize) -> &'static str {
        let cuts = match &self.replay.history().features[self.steps[index]].kind {
            FeatureKind::Fillet(_) => return "FLT",
            FeatureKind::Chamfer(_) => return "CHF",
            FeatureKind::Shell(_) => return "THK",
            FeatureKind::OffsetFaces(_) => return "OFS",
            FeatureKind::Loft(it) => it.boolean == Boolean::Cut,
            FeatureKind::Extrude(it) => it.boolean == Boolean::Cut,
            FeatureKind::Revolve(it) => it.boolean == Boolean::Cut,
            FeatureKind::Sweep(it) => it.boolean == Boolean::Cut,
            FeatureKind::Hole(_) => true,
            _ => self.shape(index).solid().volume() < self.shape(index - 1).solid().volume(),
        };
        if cuts { "CUT" } else { "FUS" }
    }
}

/// Sketches and planes leave the body's shape alone.
pub(super) fn has_shape(feature: &Feature) -> bool {
    !matches!(feature.kind, FeatureKind::Sketch(_) | FeatureKind::OffsetPlane(_) | FeatureKind::FreePlane(_))
}

/// The faces of an edge, or the edges of a vertex.
fn bounded(solid: &Solid, entity: Entity) -> Vec<Entity> {
    match entity {
        Entity::Face(_) => Vec::new(),
        Entity::Edge(edge) => solid[edge].faces.map(Entity::Face).into(),
        Entity::Vertex(vertex) => solid[vertex].edges.iter().copied().map(Entity::Edge).collect(),
    }
}

/// The element of a sketch with which a name begins, such as `Line1;SKT;:HSketch1`.
pub(super) fn source(name: &str) -> &str {
    name.split(',').next().unwrap_or(name)
}

fn short(name: &str) -> String {
    match name.len() > LONGEST_SOURCE {
        true => format!("{},#{:x}", source(name), rustc_hash::FxBuildHasher.hash_one(name)),
        false => name.into(),
    }
}

/// An ordinal is left out when it is the first.
pub(super) fn number(ordinal: usize) -> String {
    if ordinal > 1 { ordinal.to_string() } else { String::new() }
}

pub(super) fn letter(entity: Entity) -> char {
    ['F', 'E', 'V'][entity.kind() as usize]
}

/// Of the operation that carries a profile.
pub(super) fn code(kind: Kind) -> &'static str {
    match kind {
        Kind::Extrude => "XTR",
        Kind::Revolve => "RVL",
        Kind::Loft => "LFT",
        _ => "PSH",
    }
}
