//! Reads a CATScript: follows CATIA's objects through the macro, and records what they make.

mod names;
mod parameters;
mod references;
mod shapes;
mod sketch;

use std::rc::Rc;

use glam::DVec3;
use namesake_formats::{Case, Error, ErrorKind, Warnings};
use namesake_model::history::Line;
use rustc_hash::FxHashMap;

use self::parameters::Parameters;
use self::sketch::Drawing;
use super::tree::Node;
use crate::basic::{self, Host};
use crate::recording::{self, Makes, Recording};

type Value = basic::Value<Object>;
type Call<'a> = basic::Call<'a, Object>;

/// Members that only lead to other objects.
const PATHS: &str = "activedocument documents part bodies mainbody body shapes sketches originelements shapefactory \
    hybridshapefactory hybridbodies hybridsketches hybridshapes parameters selection parent";
/// Members that cannot change the shape, and neither can anything that they lead to.
const HARMLESS: &str = "update updateobject save saveas exportdata close activate activewindow windows product \
    visproperties appendhybridshape inserthybridshape compute name displayfilealerts refreshdisplay visible statusbar \
    startworkbench systemservice filesystem msgbox getworkbench cameras partnumber";

/// The kinds of feature that a recording fetches by name, and what a localised CATIA calls them.
const STEMS: [(&str, &str); 6] = [
    ("Sketch", "Skizze|Esquisse|草图|スケッチ|스케치"),
    ("Plane", "Ebene|Plan|平面|평면"),
    ("Pad", "Block|Extrusion|凸台|パッド|패드"),
    ("Pocket", "Tasche|Poche|凹槽|ポケット|포켓"),
    ("Shaft", "Welle|Révolution|旋转体|シャフト|샤프트"),
    ("Chamfer", "Fase|Chanfrein|倒角|챔퍼"),
];

/// What a variable of the macro stands for.
#[derive(Clone, Debug)]
enum Object {
    /// A collection or a factory, known by the member that gave it.
    Path(Rc<str>),
    Harmless,
    /// A sketch, a plane or a solid feature, by its name in the history.
    Feature(Rc<str>),
    /// A handle to a parameter of a feature, such as `firstlimit.dimension`, or to something on the way there.
    Parameter(Rc<str>, Rc<str>),
    /// A sketch's 2D factory, list of elements, axis system or list of constraints.
    Inside(Rc<str>),
    /// A point, axis or curve, by its sketch and its place in that sketch's drawing.
    Element(Rc<str>, usize),
    /// A constraint and its value. It has a target only if it is the radius or length of one curve.
    Constraint(Option<(Rc<str>, usize)>),
    Brep(Rc<Node>),
    Point(DVec3),
    Line(DVec3, DVec3),
}

struct Reader<'w> {
    recording: Recording<'w>,
    drawings: FxHashMap<Rc<str>, Drawing>,
    parameters: FxHashMap<Rc<str>, Parameters>,
    selected: Vec<Object>,
    /// The solid feature after which CATIA would put the next one, if the macro has named one.
    in_work: Option<Rc<str>>,
}

pub fn read(text: &str, warnings: &mut Warnings) -> Result<Case, Error> {
    recording::check_counts(text, makes)?;
    let (drawings, parameters, selected) = Default::default();
    let mut reader = Reader { recording: Recording::new(warnings), drawings, parameters, selected, in_work: None };
    basic::follow(text, "CATMain", &mut reader)?;
    let by_angle = reader.parameters.iter().filter(|(_, parameters)| parameters.or("mode", 0.0) == 1.0);
    let mut chamfers: Vec<_> =
        by_angle.filter_map(|(name, _)| Some((reader.recording.feature(name)?.line.0, name))).collect();
    chamfers.sort_unstable();
    for (line, name) in chamfers {
        reader.recording.check_right_angles(name, Line(line))?;
    }
    reader.recording.finish()
}

fn makes(word: &str) -> Makes {
    let is_datum = word.starts_with("addnewpoint") || word.starts_with("addnewline");
    match word {
        "createline" | "createcircle" | "createclosedcircle" => Makes::Curves(1),
        "setabsoluteaxisdata" => Makes::Features(1.0),
        _ if word.starts_with("addnew") && !is_datum => Makes::Features(1.0),
        _ => Makes::Nothing,
    }
}

fn listed(list: &str, call: &Call) -> bool {
    list.split_ascii_whitespace().any(|word| word == call.key)
}

impl Host for Reader<'_> {
    type Object = Object;

    fn get(&mut self, owner: &Value, call: &Call) -> Result<Value, Error> {
        let owner = if let Value::Object(object) = owner { object } else { &Object::Path("".into()) };
        let found = match owner {
            Object::Harmless => Some(Object::Harmless),
            _ if call.key == "activate" && call.arguments.len() == 1 => self.suppress(call.object(0), false, call)?,
            _ if listed(HARMLESS, call) => Some(Object::Harmless),
            Object::Path(path) => self.get_from_part(path, call)?,
            Object::Feature(name) if self.drawings.contains_key(name) => self.get_from_sketch(name, call)?,
            Object::Inside(name) => self.get_from_sketch(name, call)?,
            Object::Feature(name) => self.get_from_shape(name, call)?,
            Object::Parameter(name, path) if call.arguments.is_empty() => {
                Some(Object::Parameter(name.clone(), format!("{path}.{}", call.key).into()))
            }
            Object::Constraint(_) if call.key == "dimension" => Some(owner.clone()),
            _ => None,
        };
        if found.is_none() {
            let sketch = if let Object::Inside(name) | Object::Element(name, _) = owner { Some(&**name) } else { None };
            self.recording.unknown_call(call.name, call.line, sketch)?;
        }
        Ok(Value::Object(found.unwrap_or(Object::Path("".into()))))
    }

    fn set(&mut self, owner: &Value, call: &Call) -> Result<(), Error> {
        let owner = if let Value::Object(object) = owner { object } else { &Object::Path("".into()) };
        match (owner, call.key.as_str()) {
            (Object::Feature(name), "name") => self.recording.rename(name, call.text(0).unwrap_or_default()),
            (Object::Harmless, _) => {}
            _ if listed(HARMLESS, call) => {}
            (_, "inworkobject") => match call.object(0) {
                Some(Object::Feature(name)) => self.in_work = Some(name.clone()),
                _ => self.in_work = None,
            },
            (Object::Feature(name), "centerline") => self.set_centerline(name, call)?,
            (Object::Feature(name), _) => self.set_on_shape(name, &call.key, call)?,
            (Object::Parameter(name, path), "value") => self.set_on_shape(name, path, call)?,
            (Object::Parameter(name, path), key) => self.set_on_shape(name, &format!("{path}.{key}"), call)?,
            (Object::Element(sketch, index), _) => self.set_on_element(sketch, *index, call)?,
            (Object::Constraint(target), "value") => self.set_dimension(target.as_ref(), call)?,
            (Object::Constraint(_), _) => {}
            (_, "value") => self.recording.unknown_parameter(call.line)?,
            _ => self.recording.unknown_call(call.name, call.line, None)?,
        }
        Ok(())
    }
}

impl Reader<'_> {
    /// The members of the application, the part, and their collections and factories.
    fn get_from_part(&mut self, path: &str, call: &Call) -> Result<Option<Object>, Error> {
        let unsupported = |message| Err(Error::new(ErrorKind::Unsupported, message).at(call.line));
        Ok(Some(match (path, call.key.as_str()) {
            (_, "addcomponentsfromfiles" | "connections") => {
                return unsupported("this macro builds an assembly, and holds no part's history; open a part's macro");
            }
            (_, "planexy") => Object::Feature("XYPlane".into()),
            (_, "planeyz") => Object::Feature("YZPlane".into()),
            (_, "planezx") => Object::Feature("ZXPlane".into()),
            ("sketches" | "hybridsketches", "add") => self.add_sketch(call)?,
            ("documents", "add") if !self.recording.is_empty() => {
                return unsupported("this macro starts a second document; split it into one macro for each part");
            }
            ("documents" | "hybridbodies", "add") | ("documents" | "bodies" | "hybridbodies", "item") => {
                Object::Path("".into())
            }
            ("selection", "add") => {
                self.selected.extend(call.object(0).cloned());
                Object::Harmless
            }
            ("selection", "clear") => {
                self.selected.clear();
                Object::Harmless
            }
            ("selection", "delete") => return self.delete_selected(call),
            ("parameters", "item") => return Ok(self.parameter_by_path(call)),
            (_, "item" | "getitem" | "findobjectbyname") => match call.text(0).map(|it| self.feature_named(it)) {
                Ok(Some(name)) => Object::Feature(name),
                _ if call.key == "getitem" => Object::Harmless,
                _ => return Ok(None),
            },
            (_, "createreferencefromobject" | "createreferencefromgeometry") => {
                call.object(0).cloned().ok_or_else(|| call.wrong(0, "an object of this part"))?
            }
            (_, "createreferencefromname" | "createreferencefrombrepname") => {
                Object::Brep(Node::parse(call.text(0)?, call.line)?.into())
            }
            (_, "inactivate") => return self.suppress(call.object(0), true, call),
            (_, "addnewpointcoord") => Object::Point(call.takes(3)?.vector(0)?),
            (_, "addnewlineptpt") => match (call.object(0), call.object(1)) {
                (Some(Object::Point(start)), Some(Object::Point(end))) => Object::Line(*start, *end),
                _ => return Ok(None),
            },
            _ if listed(PATHS, call) => Object::Path(call.key.as_str().into()),
            _ => return self.add_shape(call),
        }))
    }

    fn feature_named(&self, name: &str) -> Option<Rc<str>> {
        self.recording.find(name).or_else(|| self.recording.find(&recording::in_english(name, &STEMS)))
    }

    fn suppress(&mut self, object: Option<&Object>, suppressed: bool, call: &Call) -> Result<Option<Object>, Error> {
        let Some(Object::Feature(name)) = object else { return Ok(None) };
        self.recording.edit(name, call.line, |entry| entry.feature.suppressed = suppressed)?;
        Ok(Some(Object::Harmless))
    }

    /// A deleted feature stays in the history, suppressed.
    fn delete_selected(&mut self, call: &Call) -> Result<Option<Object>, Error> {
        let mut done = !self.selected.is_empty();
        for object in std::mem::take(&mut self.selected) {
            match &object {
                Object::Element(sketch, index) => self.set_construction(sketch, *index, true, call.line)?,
                Object::Constraint(_) => {}
                _ => done &= self.suppress(Some(&object), true, call)?.is_some(),
            }
        }
        Ok(done.then_some(Object::Harmless))
    }

    /// Follows a path such as `Part1\PartBody\Pad.1\FirstLimit\Length`.
    fn parameter_by_path(&self, call: &Call) -> Option<Object> {
        let steps: Vec<_> = call.text(0).ok()?.split('\\').collect();
        if steps.last()?.starts_with("ThickThin") {
            return Some(Object::Harmless);
        }
        let (at, name) = (0..steps.len()).rev().find_map(|at| Some((at, self.recording.find(steps[at])?)))?;
        if self.drawings.contains_key(&name) {
            return Some(Object::Constraint(None));
        }
        Some(Object::Parameter(name, parameters::from_display_path(&steps[at + 1..]).into()))
    }
}
