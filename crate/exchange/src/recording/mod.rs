//! The history that a macro makes, while it is being read.
//!
//! A macro's selections mean something only on the part as it then stands, so the history is replayed as it grows,
//! and each selection is given its neutral name on the spot. A change to a feature that others have been built on is
//! *modification history*: what stood before it becomes the old model of a case.

mod sketching;

use std::rc::Rc;
use std::sync::Arc;

use glam::DVec3;
use namesake_formats::check::{check, too_many_curves, too_many_features};
use namesake_formats::{Case, Error, ErrorKind, Warnings};
use namesake_match::{Matched, Method};
use namesake_model::history::*;
use namesake_model::limits;
use namesake_model::naming::EntityKind;
use namesake_model::replay::{Model, Replay};
use namesake_solid::{self as solid, Entity};
use rustc_hash::FxHashMap;

pub use self::sketching::arc_point;
use crate::basic;

/// How the calls start that make or alter geometry, in either program.
const SHAPING: &str = "add insert feature create sketch edit delete cut copy paste undo redo remove move mirror hole \
    simplehole setdata inverse reverse withdraw dissolve reorder startcommand runcommand runmacro executescript";

pub struct Recording<'w> {
    entries: Vec<Entry>,
    old: Option<Replay>,
    /// Whether no feature has been made since the last modification.
    modifying: bool,
    latest: Option<Replay>,
    counts: FxHashMap<String, usize>,
    /// The names that the macro has given to features, which keep the program's own.
    aliases: FxHashMap<String, Rc<str>>,
    warnings: &'w mut Warnings,
}

#[derive(Clone, PartialEq)]
pub struct Entry {
    pub feature: Feature,
    /// Set while its values are beyond the neutral form. A later assignment may clear it.
    pub unsupported: Option<Problem>,
    failed: Option<Problem>,
}

#[derive(Clone, PartialEq)]
pub struct Problem {
    pub line: Line,
    pub cause: String,
}

/// What a call adds to the part, as far as its name tells.
pub enum Makes {
    Features(f64),
    Curves(usize),
    Nothing,
}

/// Refuses a macro with too many features or curves before any of it is replayed. `makes` gets lower-case words.
pub fn check_counts(text: &str, makes: fn(&str) -> Makes) -> Result<(), Error> {
    let (mut features, mut curves) = (0.0, 0);
    for (line, word) in basic::words(text) {
        match makes(&word.to_ascii_lowercase()) {
            Makes::Features(count) => features += count,
            Makes::Curves(count) => curves += count,
            Makes::Nothing => {}
        }
        if features > limits::FEATURES as f64 {
            return Err(too_many_features(line));
        } else if curves > limits::SKETCH_CURVES {
            return Err(too_many_curves(line));
        }
    }
    Ok(())
}

/// `Skizze2` as `Sketch2`, given each English stem with its translations between bars.
pub fn in_english(name: &str, stems: &[(&str, &str)]) -> String {
    let (stem, count) = name.split_at(name.trim_end_matches(|it: char| it.is_ascii_digit() || it == '.').len());
    let known = stems.iter().find(|(_, others)| others.split('|').any(|other| other == stem));
    format!("{}{count}", known.map_or(stem, |(english, _)| english))
}

fn is_solid(feature: &Feature) -> bool {
    use FeatureKind::*;
    !matches!(feature.kind, Sketch(_) | OffsetPlane(_) | FreePlane(_) | Unknown(_))
}

impl Entry {
    fn problem(&self) -> Option<&Problem> {
        self.failed.as_ref().or(self.unsupported.as_ref())
    }

    /// A feature that could not be read stays in the history as one that fails, and says why.
    fn to_feature(&self) -> Feature {
        let Feature { name, suppressed, .. } = &self.feature;
        self.problem().map_or_else(
            || self.feature.clone(),
            |Problem { line, cause }| Feature {
                name: name.clone(),
                line: *line,
                suppressed: *suppressed,
                kind: FeatureKind::Unknown(UnknownCommand::unread(name, cause)),
            },
        )
    }
}

impl<'w> Recording<'w> {
    pub fn new(warnings: &'w mut Warnings) -> Self {
        let (entries, counts, aliases) = Default::default();
        Self { entries, old: None, modifying: false, latest: None, counts, aliases, warnings }
    }

    pub fn warn(&mut self, line: Line, message: impl Into<String>) {
        self.warnings.add(line, message);
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.entries.iter().rposition(|entry| entry.feature.name == name)
    }

    pub fn feature(&self, name: &str) -> Option<&Feature> {
        self.position(name).map(|index| &self.entries[index].feature)
    }

    /// The feature that the macro knows by this name.
    pub fn find(&self, name: &str) -> Option<Rc<str>> {
        self.aliases.get(name).cloned().or_else(|| self.position(name).map(|_| name.into()))
    }

    pub fn rename(&mut self, name: &Rc<str>, alias: &str) {
        self.aliases.insert(alias.into(), name.clone());
    }

    /// Whether this is a solid feature and another follows it.
    pub fn is_buried_solid(&self, name: &str) -> bool {
        let mut solids = self.entries.iter().map(|entry| &entry.feature).filter(|feature| is_solid(feature));
        solids.any(|feature| feature.name == name) && solids.next().is_some()
    }

    /// Both programs number the features of each kind from 1.
    pub fn next_name(&mut self, stem: &str) -> Rc<str> {
        let count = self.counts.entry(stem.into()).or_default();
        *count += 1;
        format!("{stem}{count}").into()
    }

    pub fn add(&mut self, stem: &str, line: Line, kind: FeatureKind) -> Result<Rc<str>, Error> {
        if self.entries.len() == limits::FEATURES {
            return Err(too_many_features(line));
        }
        let name = self.next_name(stem);
        self.modifying &= matches!(kind, FeatureKind::Unknown(_));
        let feature = Feature { line, ..Feature::new(&*name, kind) };
        self.entries.push(Entry { feature, unsupported: None, failed: None });
        Ok(name)
    }

    /// A feature may be made first and be given its sketch later.
    pub fn move_after(&mut self, name: &str, other: &str) {
        if let Some((from, to)) = self.position(name).zip(self.position(other)).filter(|(from, to)| from < to) {
            self.entries[from..=to].rotate_left(1);
        }
    }

    /// Changes a feature. `change` may be tried on a copy first, to see whether it changes anything.
    pub fn edit(&mut self, name: &str, line: Line, change: impl Fn(&mut Entry)) -> Result<(), Error> {
        let Some(index) = self.position(name) else { return Ok(()) };
        let builds_on_it = |it: &Entry| is_solid(&it.feature) || it.feature.selections().any(Selection::is_topological);
        if !self.modifying && self.entries[index + 1..].iter().any(builds_on_it) {
            let mut trial = self.entries[index].clone();
            change(&mut trial);
            if trial != self.entries[index] {
                self.start_modifying(line)?;
            }
        }
        change(&mut self.entries[index]);
        Ok(())
    }

    /// Makes the part as it stands the old model. A case holds one edit, so an earlier one is settled first.
    fn start_modifying(&mut self, line: Line) -> Result<(), Error> {
        if self.old.is_some() {
            let settled = self.replay(self.entries.len())?.settled();
            for (entry, feature) in self.entries.iter_mut().zip(settled.features) {
                if entry.problem().is_none() {
                    entry.feature = feature;
                }
            }
            self.old = None;
            self.warn(line, "the part is modified here once more; the old model has the earlier modifications in it");
        }
        self.old = Some(self.replay(self.entries.len())?.clone());
        self.modifying = true;
        Ok(())
    }

    /// Keeps a feature from being built.
    pub fn fail(&mut self, name: &str, line: Line, cause: String) -> Result<(), Error> {
        self.edit(name, line, |entry| _ = entry.failed.get_or_insert(Problem { line, cause: cause.clone() }))
    }

    /// Reports a call that the reader does not know. One that seems to shape the part also leaves a failed feature,
    /// or fails the sketch that it was made in.
    pub fn unknown_call(&mut self, call: &str, line: Line, sketch: Option<&str>) -> Result<(), Error> {
        let (lower, cause) = (call.to_lowercase(), format!("Namesake does not know the call {call}"));
        if !SHAPING.split(' ').any(|start| lower.starts_with(start)) {
            self.warn(line, format!("{cause}, and takes it to leave the shape alone"));
            return Ok(());
        }
        let name = match sketch {
            Some(sketch) => sketch.into(),
            None => self.add(&format!("{call} "), line, FeatureKind::Unknown(UnknownCommand::unread(call, "")))?,
        };
        self.fail(&name, line, cause)
    }

    /// Reports a value that is given to a parameter that the reader could not identify, and leaves a failed feature.
    pub fn unknown_parameter(&mut self, line: Line) -> Result<(), Error> {
        let name = self.add("Change ", line, FeatureKind::Unknown(UnknownCommand::unread("Change", "")))?;
        self.fail(&name, line, "Namesake cannot tell which parameter this line sets".into())
    }

    /// The first `count` features as they now stand, with the old model's references carried over.
    fn replay(&mut self, count: usize) -> Result<&Replay, Error> {
        let history = History::new(self.entries[..count].iter().map(Entry::to_feature).collect());
        check(&history)?;
        let reuse = Vec::from_iter(&self.latest);
        let replay = match &self.old {
            Some(old) => Matched::reusing(old, history, &Method::default(), &reuse).new,
            None => Replay::reusing(history, &reuse),
        };
        Ok(self.latest.insert(replay))
    }

    /// The part as the feature finds it, or as it stands if there is no such feature yet.
    pub fn model_before(&mut self, name: &str) -> Result<Arc<Model>, Error> {
        Ok(self.replay(self.position(name).unwrap_or(self.entries.len()))?.model())
    }

    /// Where a plane or a sketch lies. None if it cannot be placed.
    pub fn frame(&mut self, name: &str) -> Result<Option<solid::Frame>, Error> {
        if let Some(index) = DEFAULT_PLANES.iter().position(|plane| *plane == name) {
            return Ok(solid::Frame::new(DVec3::ZERO, DVec3::AXES[index], DVec3::AXES[(index + 1) % 3]));
        }
        let Some(index) = self.position(name) else { return Ok(None) };
        Ok(self.replay(index + 1)?.steps()[index].frame)
    }

    /// The selections for what a name or a point was found to denote.
    pub fn select(&mut self, user: &str, model: &Model, entities: &[Entity], line: Line) -> Vec<Selection> {
        if let [first, _, ..] = entities {
            let (count, kind) = (entities.len(), first.kind());
            let takes = "a fillet or chamfer takes them all, and any other feature the first";
            self.warn(line, format!("this selection for {user} fits {count} {kind}s; {takes}"));
        }
        entities.iter().map(|&entity| Selection { line, ..Selection::named(&model.name(entity)) }).collect()
    }

    /// A chamfer of 45° is read as two equal sides, which it is only where its faces meet at a right angle.
    pub fn check_right_angles(&mut self, chamfer: &str, line: Line) -> Result<(), Error> {
        let Some(index) = self.position(chamfer) else { return Ok(()) };
        let model = self.model_before(chamfer)?;
        let solid = model.solid();
        let targets = self.entries[index].feature.selections().filter_map(|it| model.find(&it.entity.parse().ok()?));
        let mut edges = targets.flat_map(|target| match target {
            Entity::Face(face) => model.on_face(face, EntityKind::Edge),
            edge => vec![edge],
        });
        let is_square = |edge: Entity| {
            let normal = |side: usize| solid.carrier(solid.faces_of(&edge)[side]).normal(solid.point_on(edge));
            normal(0).dot(normal(1)).abs() < 1e-4
        };
        if !edges.all(is_square) {
            let message = format!("{chamfer} has 45° on an edge that is not square; it is read as two equal sides");
            self.warn(line, message);
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Case, Error> {
        if self.entries.is_empty() {
            return Err(Error::new(ErrorKind::Unsupported, "this macro makes no sketch and no feature"));
        }
        for entry in &self.entries {
            if let Some(Problem { line, cause }) = entry.problem() {
                self.warnings.add(*line, format!("{} is not built: {cause}", entry.feature.name));
            }
        }
        let new = History::new(self.entries.iter().map(Entry::to_feature).collect());
        check(&new)?;
        let old = self.old.take().map_or_else(|| new.clone(), |old| History::clone(old.history()));
        Ok(Case::new(old, new))
    }
}
