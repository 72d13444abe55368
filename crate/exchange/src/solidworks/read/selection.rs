//! The selection list. Most of what a recording selects is never used, so a point is looked up only when it is.

use std::rc::Rc;

use namesake_formats::{Error, quote};
use namesake_model::history::{Line, Selection};
use namesake_model::naming::EntityKind;

use super::{Call, Reader, millimetres};
use crate::recording::in_english;
use crate::solidworks::PLANES;
use crate::solidworks::pick::Pick;

/// Each kind of feature, and what SolidWorks calls it in other languages and in older releases.
const STEMS: [(&str, &str); 10] = [
    ("Sketch", "Skizze|Esquisse|Croquis|Schizzo|Эскиз|草图|草圖|ｽｹｯﾁ|スケッチ|스케치"),
    ("Plane", "Ebene|Plan|Plano|Piano|Плоскость|基准面|平面|평면"),
    ("Boss-Extrude", "Extrude|Aufsatz-Linear austragen|Boss.-Extru.|Saliente-Extruir|凸台-拉伸|보스-돌출"),
    ("Cut-Extrude", "Schnitt-Linear austragen|Enlèv. mat.-Extru.|Cortar-Extruir|切除-拉伸|컷-돌출"),
    ("Revolve", "Rotation|Révolution|Revolución|旋转|회전"),
    ("Cut-Revolve", "Schnitt-Rotation|Cortar-Revolución|切除-旋转|컷-회전"),
    ("Fillet", "Verrundung|Congé|Redondeo|圆角|필렛"),
    ("Chamfer", "Fase|Chanfrein|Chaflán|倒角|모따기"),
    ("Line", "Linie|Ligne|Línea|Linea|Линия|直线|直線|선"),
    ("Arc", "Bogen|Arco|Дуга|圆弧|円弧|원호"),
];

#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    /// A plane, a sketch or a solid feature, by its name in the history.
    Feature(Rc<str>),
    /// By its sketch and its own name.
    Curve(Rc<str>, Rc<str>),
    Place(Pick),
    /// A region or a contour of a sketch.
    Region,
    /// A dimension, a relation or a sketch point.
    Annotation,
    Other,
}

#[derive(Clone, Debug)]
pub struct Selected {
    pub target: Target,
    /// Says which role the next feature gives it.
    pub mark: i32,
    pub line: Line,
}

impl Reader<'_> {
    pub(super) fn feature_named(&self, name: &str) -> Option<Rc<str>> {
        let plane = PLANES.iter().find(|(_, names)| names.split('|').any(|it| it.eq_ignore_ascii_case(name)));
        let found = plane.map(|(neutral, _)| (*neutral).into());
        found.or_else(|| self.recording.find(name)).or_else(|| self.recording.find(&in_english(name, &STEMS)))
    }

    pub(super) fn select_by_call(&mut self, call: &Call) -> Result<(), Error> {
        let line = call.line;
        if call.key == "selectbyray" {
            let direction = call.takes(11)?.vector(3)?.try_normalize().ok_or_else(|| call.error("has no direction"))?;
            let (point, ray) = (call.vector(0)?.map(millimetres), Some((direction, millimetres(call.number(6)?))));
            let target = match super::features::constant(call, 7)? {
                1 => Target::Place(Pick { kind: EntityKind::Edge, point, ray }),
                2 => Target::Place(Pick { kind: EntityKind::Face, point, ray }),
                _ => Target::Other,
            };
            return self.select(Selected { target, mark: call.number(9)? as i32, line }, call.flag(8)?);
        }
        let (append, mark) = match call.key.as_str() {
            "selectbyid2" => (call.takes(9)?.flag(5)?, call.number(6)? as i32),
            _ => (call.flag(5).unwrap_or(false), call.number(6).unwrap_or(0.0) as i32),
        };
        let target = self.target_by_id(call)?;
        self.select(Selected { target, mark, line }, append)
    }

    /// What the name, the type and the point that a call starts with stand for.
    fn target_by_id(&mut self, call: &Call) -> Result<Target, Error> {
        let (name, point, line) = (call.text(0)?, call.vector(2)?.map(millimetres), call.line);
        Ok(match call.text(1)?.to_ascii_uppercase().as_str() {
            "FACE" => Target::Place(Pick { kind: EntityKind::Face, point, ray: None }),
            "EDGE" => Target::Place(Pick { kind: EntityKind::Edge, point, ray: None }),
            "SKETCH" => self.sketch_named(name, line).map_or(Target::Other, Target::Feature),
            "PLANE" | "BODYFEATURE" => self.feature_named(name).map_or(Target::Other, Target::Feature),
            "SKETCHSEGMENT" | "EXTSKETCHSEGMENT" => {
                let (curve, sketch) = match name.split_once('@') {
                    Some((curve, sketch)) => (curve, self.sketch_named(sketch, line)),
                    None => (name, self.open.clone().or(self.last_sketch.clone())),
                };
                sketch.map_or(Target::Other, |sketch| Target::Curve(sketch, in_english(curve, &STEMS).into()))
            }
            "SKETCHREGION" | "SKETCHCONTOUR" => Target::Region,
            "DIMENSION" | "SKETCHPOINT" | "EXTSKETCHPOINT" | "SKETCHRELATION" => Target::Annotation,
            _ => Target::Other,
        })
    }

    /// A face or an edge is deselected by any point on it, not only by the one that selected it.
    pub(super) fn deselect(&mut self, call: &Call) -> Result<(), Error> {
        match self.target_by_id(call.takes(5)?)? {
            Target::Place(pick) => {
                let model = self.recording.model_before("")?;
                let entities = pick.find(&model);
                self.selected.retain(|it| !matches!(it.target, Target::Place(own) if own.find(&model) == entities));
            }
            target => {
                let last = self.selected.iter().rposition(|it| it.target == target);
                if let Some(at) = last {
                    self.selected.remove(at);
                }
            }
        }
        Ok(())
    }

    /// The numbers in a recording are off if its part had held other sketches before.
    fn sketch_named(&mut self, name: &str, line: Line) -> Option<Rc<str>> {
        self.feature_named(name).or_else(|| {
            let last = self.last_sketch.clone()?;
            self.recording.warn(line, format!("the macro has made no sketch {}; {last} is taken for it", quote(name)));
            Some(last)
        })
    }

    pub(super) fn select(&mut self, selected: Selected, append: bool) -> Result<(), Error> {
        if !append {
            self.selected.clear();
        }
        let line = selected.line;
        self.selected.push(selected);
        if self.wants_plane { self.open_sketch(line) } else { Ok(()) }
    }

    pub(super) fn selected_feature(&self) -> Option<Rc<str>> {
        self.selected
            .iter()
            .rev()
            .find_map(|it| if let Target::Feature(name) = &it.target { Some(name.clone()) } else { None })
    }

    /// Empties the list, and gives its planes, faces and edges as the selections of a feature.
    /// If a point hits nothing, the feature fails.
    pub(super) fn take_selections(&mut self, user: &str) -> Result<Vec<Selection>, Error> {
        let mut selections: Vec<Selection> = Vec::new();
        let mut model = None;
        for Selected { target, line, .. } in std::mem::take(&mut self.selected) {
            match target {
                Target::Feature(name) => selections.push(Selection::object(&*name)),
                Target::Place(pick) => {
                    let model = match &model {
                        Some(model) => model,
                        None => model.insert(self.recording.model_before(user)?),
                    };
                    let entities = pick.find(model);
                    if entities.is_empty() {
                        self.fail(user, line, &format!("no {} lies where this line selects one", pick.kind))?;
                    }
                    for selection in self.recording.select(user, model, &entities, line) {
                        // To append what is selected already is to deselect it.
                        match selections.iter().position(|other| *other == selection) {
                            Some(at) => _ = selections.remove(at),
                            None => selections.push(selection),
                        }
                    }
                }
                Target::Other => self.fail(user, line, "this line selects something that Namesake does not know")?,
                _ => {}
            }
        }
        Ok(selections)
    }
}
