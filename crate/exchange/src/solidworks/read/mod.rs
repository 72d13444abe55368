//! Reads a SolidWorks macro. Its calls act on what is selected, so the selection list is the reader's main state.

mod features;
mod selection;
mod sketch;

use std::rc::Rc;

use namesake_formats::{Case, Error, ErrorKind, Warnings, number};
use namesake_model::history::{FeatureKind, Line};
use rustc_hash::FxHashMap;

use self::selection::{Selected, Target};
use self::sketch::Drawing;
use super::MM_PER_METRE;
use crate::basic::{self, Host};
use crate::recording::{self, Makes, Recording};

type Value = basic::Value<Object>;
type Call<'a> = basic::Call<'a, Object>;

/// Members that only lead to other objects, or that cannot change the shape.
const QUIET: &str = "sldworks createobject activedoc extension featuremanager sketchmanager selectionmanager \
    activesketch enablecontourselection addtodb displaywhenadded setaddtodb setpickmode createpoint createpoint2 \
    editrebuild3 forcerebuild3 rebuild closedoc visible blanksketch unblanksketch blankrefgeom unblankrefgeom \
    sendmsgtouser sendmsgtouser2 msgbox autoinference autosolve setmaterialpropertyname2 settitle2 initialize \
    overflowtype conictypeforcrosssectionprofile edges activateselectedfeature";
/// The starts of the names of more such members: the view, the preferences, saving, and all questions.
const QUIET_STARTS: &str = "view shownamedview graphicsredraw windowredraw setuserpreference activatedoc save get";

/// What a variable of the macro stands for.
#[derive(Clone, Debug)]
enum Object {
    /// The application, a document or one of its managers. Their members are told apart by name alone.
    Program,
    /// A view, a window or a constant: nothing about it can change the shape.
    Harmless,
    Item(Target),
    /// A dimension by its number from 1, and the feature or sketch that has it, if that is known.
    Dimension(usize, Option<Rc<str>>),
    /// The definition of a fillet that is yet to be made.
    FilletData,
}

struct Reader<'w> {
    recording: Recording<'w>,
    selected: Vec<Selected>,
    /// The sketch that is being edited.
    open: Option<Rc<str>>,
    /// Set while a sketch has been asked for and waits for its plane.
    wants_plane: bool,
    last_sketch: Option<Rc<str>>,
    drawings: FxHashMap<Rc<str>, Drawing>,
    /// The radius and the propagation in a fillet's definition.
    fillet_data: (f64, bool),
    /// The extrudes and revolves that reach equally far to both sides.
    mid_plane: Vec<Rc<str>>,
    /// The feature that was made last, until the macro does anything but select and look.
    undoable: Option<Rc<str>>,
}

pub fn read(text: &str, warnings: &mut Warnings) -> Result<Case, Error> {
    recording::check_counts(text, makes)?;
    let mut reader = Reader {
        recording: Recording::new(warnings),
        selected: Vec::new(),
        open: None,
        wants_plane: false,
        last_sketch: None,
        drawings: FxHashMap::default(),
        fillet_data: (0.0, true),
        mid_plane: Vec::new(),
        undoable: None,
    };
    basic::follow(text, "main", &mut reader)?;
    reader.close_sketch();
    reader.recording.finish()
}

fn makes(word: &str) -> Makes {
    let starts = |starts: &str| starts.split(' ').any(|start| word.starts_with(start));
    match word {
        // One call opens a sketch, and the same call closes it.
        "insertsketch" | "insertsketch2" => Makes::Features(0.5),
        "createcornerrectangle" | "createcenterrectangle" => Makes::Curves(4),
        "createpolygon" => Makes::Curves(3),
        _ if starts("createline createcenterline createcircle createarc create3pointarc") => Makes::Curves(1),
        _ if starts("featureext featurecut featurerev featurefil insertfeature insertrefplane") => Makes::Features(1.0),
        _ => Makes::Nothing,
    }
}

fn millimetres(metres: f64) -> f64 {
    number::tidy(metres * MM_PER_METRE)
}

fn is_quiet(call: &Call) -> bool {
    QUIET.split_ascii_whitespace().any(|word| word == call.key)
        || QUIET_STARTS.split(' ').any(|start| call.key.starts_with(start))
}

fn only_selects(call: &Call) -> bool {
    ["selectby", "deselect", "clearselection", "activeview"].iter().any(|start| call.key.starts_with(start))
}

impl Host for Reader<'_> {
    type Object = Object;

    fn get(&mut self, owner: &Value, call: &Call) -> Result<Value, Error> {
        let item = match owner {
            Value::Word(enumeration) if enumeration.ends_with("_e") => {
                return Ok(Value::Word(call.key.as_str().into()));
            }
            Value::Object(Object::Harmless) => return Ok(owner.clone()),
            Value::Object(Object::Item(target)) => Some(target),
            _ => None,
        };
        let undoable = if is_quiet(call) || only_selects(call) { None } else { self.undoable.take() };
        let mut result = Object::Program;
        match call.key.as_str() {
            "activeview" | "frame" | "getmathutility" | "getaddinobject" | "createmassproperty" => {
                result = Object::Harmless;
            }
            "newdocument" | "newpart" if self.recording.is_empty() => {}
            "newdocument" | "newpart" | "newassembly" | "newdrawing" | "opendoc" | "opendoc6" => {
                let message =
                    format!("{} turns to another document; only the macro of one new part can be read", call.name);
                return Err(Error::new(ErrorKind::Unsupported, message).at(call.line));
            }
            "selectbyid" | "selectbyid2" | "selectbyray" => self.select_by_call(call)?,
            "select" | "select2" | "select4" => {
                let target = item.cloned().unwrap_or(Target::Other);
                let mark = call.number(1).unwrap_or(0.0) as i32;
                self.select(Selected { target, mark, line: call.line }, call.flag(0)?)?;
            }
            "deselectbyid" => self.deselect(call)?,
            "sketchboxselect" => self.selected.push(Selected { target: Target::Other, mark: 0, line: call.line }),
            "editundo" | "editundo2" => self.undo(undoable, call)?,
            "clearselection" | "clearselection2" => self.selected.clear(),
            "featurebyname" => {
                result = Object::Item(self.feature_named(call.text(0)?).map_or(Target::Other, Target::Feature))
            }
            "selectedfeatureproperties" => {
                if let (Some(name), Ok(alias)) = (self.selected_feature(), call.text(9)) {
                    self.recording.rename(&name, alias);
                }
            }
            "parameter" => {
                let mut parts = call.text(0)?.split('@');
                let number = parts.next().and_then(|name| name.strip_prefix('D')?.parse().ok()).unwrap_or(0);
                result = Object::Dimension(number, parts.next().and_then(|name| self.feature_named(name)));
            }
            "editdelete" | "deleteselection2" | "editsuppress2" => self.delete_selected(call)?,
            _ => match self.sketch_call(call)? {
                Some(made) => result = made,
                None => match self.feature_call(call)? {
                    Some(made) => result = made,
                    None if is_quiet(call) => {}
                    None => self.recording.unknown_call(call.name, call.line, self.open.as_deref())?,
                },
            },
        }
        Ok(Value::Object(result))
    }

    fn set(&mut self, owner: &Value, call: &Call) -> Result<(), Error> {
        let owner = if let Value::Object(object) = owner { object } else { &Object::Program };
        if !matches!(owner, Object::Harmless) && !is_quiet(call) {
            self.undoable = None;
        }
        match (owner, call.key.as_str()) {
            (Object::Harmless, _) => {}
            (Object::Item(Target::Feature(name)), "name") => self.recording.rename(name, call.text(0)?),
            (Object::Item(Target::Curve(sketch, name)), "constructiongeometry") if call.flag(0)? => {
                self.make_construction(sketch, name, call.line)?;
            }
            (Object::Dimension(number, Some(name)), "systemvalue") => self.set_dimension(name, *number, call)?,
            (_, "systemvalue") => self.recording.unknown_parameter(call.line)?,
            (Object::FilletData, "defaultradius") => self.fillet_data.0 = millimetres(call.number(0)?),
            (Object::FilletData, "propagatetotangentfaces") => self.fillet_data.1 = call.flag(0)?,
            _ if is_quiet(call) => {}
            _ => self.recording.unknown_call(call.name, call.line, None)?,
        }
        Ok(())
    }
}

impl Reader<'_> {
    /// A macro does not say what it undoes. That is evident only for one step back, straight after a feature.
    fn undo(&mut self, undoable: Option<Rc<str>>, call: &Call) -> Result<(), Error> {
        let steps = call.number(0)?;
        let Some(name) = undoable.filter(|_| steps == 1.0) else {
            return self.recording.unknown_call(call.name, call.line, self.open.as_deref());
        };
        self.recording.warn(call.line, format!("this is taken to undo {name}, which stays in the history, suppressed"));
        self.recording.edit(&name, call.line, |entry| entry.feature.suppressed = true)
    }

    /// A deleted curve leaves its sketch. A deleted feature stays in the history, suppressed.
    fn delete_selected(&mut self, call: &Call) -> Result<(), Error> {
        for Selected { target, .. } in std::mem::take(&mut self.selected) {
            match target {
                Target::Curve(sketch, name) => {
                    self.recording.edit_sketch(&sketch, call.line, |it| it.curves.retain(|it| *it.name != *name))?;
                }
                Target::Feature(name) => self.recording.edit(&name, call.line, |it| it.feature.suppressed = true)?,
                Target::Annotation => {}
                _ => self.recording.unknown_call(call.name, call.line, self.open.as_deref())?,
            }
        }
        Ok(())
    }

    fn set_dimension(&mut self, name: &Rc<str>, number: usize, call: &Call) -> Result<(), Error> {
        let (value, line) = (call.number(0)?, call.line);
        if let Some(drawing) = self.drawings.get(name) {
            let curve = number.checked_sub(1).and_then(|index| drawing.dimensions.get(index)?.as_deref());
            return self.recording.set_dimension(curve.map(|curve| (&**name, curve)), millimetres(value), 0.5, line);
        }
        let (length, angle) = (millimetres(value), number::tidy(value.to_degrees()));
        let halved = self.mid_plane.contains(name);
        let mut probe = self.recording.feature(name).map(|feature| feature.kind.clone());
        let assign = |kind: &mut FeatureKind| {
            match (kind, number) {
                (FeatureKind::Extrude(it), 1) if halved => {
                    (it.start.depth, it.end.depth) = (length / 2.0, length / 2.0)
                }
                (FeatureKind::Revolve(it), 1) if halved => (it.start_angle, it.end_angle) = (angle / 2.0, angle / 2.0),
                (FeatureKind::Extrude(it), 1) if !it.start.through_all => it.start.depth = length,
                (FeatureKind::Extrude(it), 2) if it.end.depth > 0.0 => it.end.depth = length,
                (FeatureKind::Revolve(it), 1) => it.start_angle = angle,
                (FeatureKind::Revolve(it), 2) if it.end_angle > 0.0 => it.end_angle = angle,
                (FeatureKind::Fillet(it), 1) => it.radius = length,
                (FeatureKind::Chamfer(it), 1) => it.length = length,
                (FeatureKind::OffsetPlane(it), 1) => it.distance = length,
                _ => return false,
            }
            true
        };
        if probe.as_mut().is_some_and(assign) {
            return self.recording.edit(name, line, |entry| _ = assign(&mut entry.feature.kind));
        }
        self.fail(name, line, &format!("it has no dimension D{number} that macro XML can express"))
    }

    fn fail(&mut self, name: &str, line: Line, cause: &str) -> Result<(), Error> {
        self.recording.fail(name, line, cause.into())
    }
}
