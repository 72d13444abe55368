//! What the page asks, and all that it needs to draw the answer. Its TypeScript types are generated from these.

use std::borrow::Cow;

use namesake_match::{RangeCase, Status, Verdict};
use namesake_model::naming::EntityKind;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::document::Document;
use super::number::Unit;
use super::picks::Wanted;
use super::problem::Problem;
use super::side::Side;
use super::words::NamePart;

#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct Query {
    /// How many features of the new history to show. All, if absent.
    pub step: Option<usize>,
    /// The feature whose form is open.
    pub focus: Option<String>,
    /// The key of the row to explain.
    pub selection: Option<String>,
    /// The id of the parameter that a lesson puts forward.
    pub slider: Option<String>,
    /// The id of the lesson that the case came from.
    pub lesson: Option<String>,
    pub overlays: Vec<Overlay>,
    /// Trace the selection's lineage, which needs the model after every step.
    pub lineage: bool,
    /// Match the new model's entities into the old one.
    pub reverse: bool,
    /// The keys of all that the page holds of its last scene, which need not be sent again.
    pub held: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Overlay {
    Orders,
    Ranges,
    Frame,
    /// Colours the faces by the feature that made them, which the page does itself.
    Features,
    /// Only while a plane is being picked.
    Planes,
}

impl Overlay {
    /// Those of these names that a lesson or a link can ask for.
    pub fn named(names: &[impl AsRef<str>]) -> Vec<Self> {
        let known =
            [("orders", Self::Orders), ("ranges", Self::Ranges), ("frame", Self::Frame), ("features", Self::Features)];
        known.into_iter().filter(|(name, _)| names.iter().any(|it| it.as_ref() == *name)).map(|(_, it)| it).collect()
    }
}

#[derive(Debug, Serialize, TS)]
pub struct Scene {
    /// The edited document, if there was an edit.
    pub document: Option<Document>,
    pub old: Pane,
    pub new: Pane,
    /// The least and the greatest corner of the box around both finished models.
    pub bounds: [[f64; 3]; 2],
    pub features_key: String,
    /// A form is absent if the page holds the same one in that place.
    pub features: Vec<Option<FeatureForm>>,
    pub table_key: String,
    /// Absent if the page holds that key.
    pub table: Option<Table>,
    /// Where aligning the histories found that a name has changed its meaning, as sentences.
    pub findings: Vec<String>,
    pub detail: Option<Detail>,
    pub slider: Option<Field>,
    pub sketch: Option<SketchView>,
    pub warnings: Vec<Problem>,
}

#[derive(Debug, Serialize, TS)]
pub struct Pane {
    pub key: String,
    /// Absent if the page holds this key.
    pub model: Option<ModelView>,
    pub marks: Vec<Mark>,
    /// The features that failed, wherever they stand in the history.
    pub failures: Vec<Problem>,
}

/// Entities are numbered in one sequence: faces, edges, vertices.
#[derive(Debug, Serialize, TS)]
pub struct ModelView {
    pub entities_key: String,
    /// Absent if the page holds that key: most steps of a drag change the shape and no name.
    pub entities: Option<Vec<Entity>>,
    pub volume: f64,
    /// Crosses to the page as typed arrays.
    #[serde(skip)]
    pub mesh: Mesh,
}

/// In the layout that the viewer takes.
#[derive(Debug, Default)]
pub struct Mesh {
    pub points: Vec<f32>,
    pub triangles: Vec<u32>,
    pub strokes: Vec<f32>,
}

#[derive(Clone, Debug, Hash, Serialize, TS)]
pub struct Entity {
    pub kind: EntityKind,
    pub name: String,
    pub label: String,
    /// The feature that made it. For an edge or vertex, the latest of its faces' features.
    pub feature: String,
}

/// Lines and a word drawn over a model.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Mark {
    pub role: MarkRole,
    pub lines: Vec<Vec<[f32; 3]>>,
    pub text: String,
    pub at: [f32; 3],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum MarkRole {
    Order,
    Range,
    Axis,
    Plane,
    /// Points at what a blend built. Its one line holds other points of that face, in case `at` is out of sight.
    Pin,
    /// An entity of the selected row, or a candidate for it.
    Entity,
    Intended,
}

#[derive(Debug, Serialize, TS)]
pub struct FeatureForm {
    pub name: String,
    pub kind: String,
    /// A sketch can be drawn in; a solid feature has faces, and so a colour.
    pub sketch: bool,
    pub solid: bool,
    pub suppressed: bool,
    /// It differs from its namesake in the old history, or has none.
    pub edited: bool,
    pub failed: bool,
    pub message: String,
    pub fields: Vec<Field>,
    pub slots: Vec<SlotForm>,
}

/// A place in a form for things that are picked.
#[derive(Debug, PartialEq, Serialize, TS)]
pub struct SlotForm {
    pub label: &'static str,
    pub wanted: Wanted,
    /// The id of the field whose last choice is to fill this slot, which is not shown while it is empty.
    pub choice: Option<String>,
    /// Picks join those that it has, and do not replace them.
    pub adds: bool,
    pub removable: bool,
    /// The place of the first item among the feature's selections.
    pub first: usize,
    pub items: Vec<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Field {
    pub id: String,
    /// The curve that it belongs to, or nothing.
    pub group: String,
    pub label: String,
    pub unit: Unit,
    pub value: f64,
    pub old: Option<f64>,
    /// Minimum, maximum and step.
    pub range: [f64; 3],
}

#[derive(Debug, Serialize, TS)]
pub struct Table {
    pub rows_key: String,
    /// References, then changed entities, then the rest. Absent if the page holds that key.
    pub rows: Option<Vec<Row>>,
}

#[derive(Debug, Hash, Serialize, TS)]
pub struct Row {
    pub kind: EntityKind,
    pub status: Status,
    /// The scheme has no name for it, so its status says nothing about the edit.
    pub unnameable: bool,
    #[ts(type = "string")]
    pub reason: Cow<'static, str>,
    /// Numbers of entities in the two models on show. A reference's entities belong to an earlier step instead.
    pub old: Vec<u32>,
    pub new: Vec<u32>,
    pub reference: Option<Reference>,
}

#[derive(Debug, Hash, Serialize, TS)]
pub struct Reference {
    pub feature: String,
    /// Which of the feature's selections it is.
    pub index: usize,
    /// What the feature uses it as, such as "Up to", where that is not evident.
    pub role: Option<&'static str>,
    pub old: Vec<Entity>,
    pub new: Vec<Entity>,
    pub verdict: Option<Verdict>,
    /// Something is intended, and all of it is among `new`.
    pub has_intended: bool,
}

/// The selected row, explained.
#[derive(Debug, Serialize, TS)]
pub struct Detail {
    pub names: Vec<Explained>,
    pub steps: Vec<DecisionStep>,
    /// The side on which the steps' candidates lie.
    pub searched: Side,
    pub lineage: Vec<Lineage>,
}

#[derive(Debug, Serialize, TS)]
pub struct Explained {
    pub side: Side,
    /// How many features of that side's history are built in the model that has this entity.
    pub step: usize,
    pub name: String,
    pub label: String,
    pub parts: Vec<NamePart>,
    /// What the chosen scheme calls it.
    pub scheme_name: Option<String>,
}

#[derive(Debug, Serialize, TS)]
pub struct DecisionStep {
    pub rule: String,
    /// The first few of `total`.
    pub candidates: Vec<Candidate>,
    pub kept: usize,
    pub total: usize,
}

#[derive(Debug, Serialize, TS)]
pub struct Candidate {
    pub label: String,
    pub kept: bool,
    pub why: String,
    pub range: Option<RangeCase>,
    pub mark: Mark,
}

/// A face's kin through one history: a generation for each feature that changed them.
#[derive(Debug, Serialize, TS)]
pub struct Lineage {
    pub side: Side,
    pub generations: Vec<Generation>,
}

#[derive(Debug, Serialize, TS)]
pub struct Generation {
    pub feature: String,
    pub faces: Vec<Kin>,
    /// How many more there are than the graph has room for.
    pub more: usize,
}

#[derive(Debug, Serialize, TS)]
pub struct Kin {
    pub label: String,
    /// Places in the generation before.
    pub parents: Vec<usize>,
    pub selected: bool,
}

/// A sketch in its own plane, with y up. Paths are SVG's.
#[derive(Debug, Serialize, TS)]
pub struct SketchView {
    pub curves: Vec<CurveView>,
    /// The edges of the part as it stands before the sketch.
    pub backdrop: String,
    pub centre: [f64; 2],
    pub size: [f64; 2],
    /// The spacing to which points snap.
    pub grid: f64,
}

#[derive(Debug, Serialize, TS)]
pub struct CurveView {
    pub name: String,
    pub path: String,
    pub centerline: bool,
    pub middle: [f64; 2],
    /// The points by which it can be dragged.
    pub handles: Vec<[f64; 2]>,
    /// The names of the curves that hang together with it, itself included, if it is the first of them.
    pub chain: Vec<String>,
}

/// One scheme's answers to an edit.
#[derive(Debug, Serialize, TS)]
pub struct Comparison {
    pub scheme: String,
    pub answers: Vec<Answer>,
    /// The worst of the answers' verdicts.
    pub verdict: Option<Verdict>,
    /// How many of the finished model's entities it finds again.
    pub found: usize,
    pub total: usize,
}

#[derive(Debug, Serialize, TS)]
pub struct Answer {
    pub feature: String,
    pub status: Status,
    /// The scheme has no name for it, so its status says nothing about the edit.
    pub unnameable: bool,
    pub labels: Vec<String>,
    pub verdict: Option<Verdict>,
    /// The same text for schemes that give the same answer.
    pub names: String,
}
