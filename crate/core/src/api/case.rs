//! Reading, and what can be done with what was read.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use namesake_formats::{self as formats, link};
use namesake_match::{Matched, Method};
use namesake_model::history::History;
use namesake_model::replay::{Cancelled, Direct, Options, Replay};

use super::{Error, ErrorKind, Format, Model, Output, Warning};
use crate::OtherPrograms;

/// Reads macro XML, a CATScript, a SolidWorks macro, a case file, a link, or `example/ID`.
///
/// The content tells the format and the encoding. Nothing in it is ever run or fetched.
///
/// ```
/// let error = namesake::read("<MACRO_PARAMETRICS>\n<SKETCH_Open>").unwrap_err();
/// assert_eq!(error.to_string(), "line 2: the file ends before this <SKETCH_Open> is closed");
/// ```
pub fn read(input: impl AsRef<[u8]>) -> Result<Document, Error> {
    let input = input.as_ref();
    if let Some(id) = std::str::from_utf8(input).ok().filter(|text| link::is_link(text)).and_then(link::example_id) {
        return Ok(Document { parts: vec![Case::example(id)?.data], warnings: Vec::new() });
    }
    let formats::Document { parts, warnings } = formats::read(input, &OtherPrograms)?;
    Ok(Document { parts, warnings })
}

/// What a file or a link holds: one part, or the several of an assembly.
#[derive(Clone, Debug)]
pub struct Document {
    parts: Vec<formats::Case>,
    warnings: Vec<Warning>,
}

impl Document {
    /// What was in doubt, and how it was read.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The names of an assembly's parts. Empty for any other document.
    pub fn part_names(&self) -> Vec<&str> {
        self.parts.iter().filter_map(|case| case.new.part.as_ref()).map(|part| part.name.as_str()).collect()
    }

    /// The only part. Fails if there are several.
    pub fn case(&self) -> Result<Case, Error> {
        match self.parts.as_slice() {
            [only] => Ok(Case::new(only.clone())),
            parts => Err(self.no_such_part(format!("the file has {} parts, so one must be chosen", parts.len()))),
        }
    }

    /// The part of an assembly that has this name or, failing that, this number from 1.
    pub fn part(&self, name: &str) -> Result<Case, Error> {
        let names = self.part_names();
        let index = match (0..names.len()).filter(|&index| names[index] == name).collect::<Vec<_>>()[..] {
            [index] => Some(index),
            [] => name.parse::<usize>().ok().and_then(|number| number.checked_sub(1)),
            _ => return Err(self.no_such_part(format!("several parts are named \"{name}\", so give a number"))),
        };
        let part = index.and_then(|index| self.parts.get(index));
        part.cloned().map(Case::new).ok_or_else(|| self.no_such_part(format!("there is no part \"{name}\"")))
    }

    /// Writes the only part, or all the parts of an assembly as [`Format::Xml`].
    pub fn write(&self, format: Format) -> Result<Output, Error> {
        if format == Format::Xml && !self.part_names().is_empty() && !self.parts[0].is_edited() {
            return Ok(formats::write_assembly(&self.parts));
        }
        self.case()?.write(format)
    }

    fn no_such_part(&self, problem: String) -> Error {
        let names = (1..).zip(self.part_names()).map(|(number, name)| format!("{number} \"{name}\""));
        let list = names.take(50).collect::<Vec<_>>().join(", ");
        let choices = if list.is_empty() { "this is no assembly" } else { &list };
        Error::new(ErrorKind::NotFound, format!("{problem}: {choices}"))
    }
}

type Progress = Arc<dyn Fn(usize, usize) -> ControlFlow<()> + Send + Sync>;

/// A part's history before and after an edit. A plain macro is a case in which the two are the same.
#[derive(Clone)]
pub struct Case {
    pub(super) data: formats::Case,
    progress: Option<Progress>,
}

impl Case {
    pub(super) fn new(data: formats::Case) -> Self {
        Self { data, progress: None }
    }

    /// The edit that turns one part into another, each taken as it is after any edit of its own.
    pub fn between(old: &Self, new: &Self) -> Result<Self, Error> {
        let old = old.settled()?;
        // If the new part was edited from the old one, its references are still the old one's, and are to be matched.
        let new = if new.data.old == old { new.data.new.clone() } else { new.settled()? };
        Ok(Self::new(formats::Case::new(old, new)))
    }

    /// Chooses the naming scheme that carries references across the edit, by its id in [`schemes`](namesake_match::schemes).
    pub fn with_scheme(mut self, id: &str) -> Result<Self, Error> {
        self.data.scheme = id.into();
        self.method().map(|_| self)
    }

    /// Sets a value that a scheme's source leaves open, by its id in [`Scheme::settings`](crate::Scheme::settings).
    pub fn with_setting(mut self, id: &str, value: f64) -> Result<Self, Error> {
        let all = || namesake_match::schemes::ALL.iter().flat_map(|scheme| scheme.about().settings);
        let Some(setting) = all().find(|setting| setting.id == id) else {
            let known = all().map(|setting| setting.id).collect::<Vec<_>>().join(", ");
            return Err(Error::new(
                ErrorKind::NotFound,
                format!("there is no setting \"{id}\"; the settings are {known}"),
            ));
        };
        if !(setting.min..=setting.max).contains(&value) {
            let message = format!("{id} must be from {} to {}, not {value}", setting.min, setting.max);
            return Err(Error::new(ErrorKind::Malformed, message));
        }
        self.data.settings.insert(id.into(), value);
        Ok(self)
    }

    /// The part as it is before the edit, as a case of its own.
    pub fn before_edit(&self) -> Self {
        Self { data: formats::Case::unedited(self.data.old.clone()), progress: self.progress.clone() }
    }

    /// Whether the old and new histories differ.
    pub fn is_edited(&self) -> bool {
        self.data.is_edited()
    }

    /// Calls `progress` before each feature is built, with how many are done and how many there are.
    /// If it breaks, the work ends with [`ErrorKind::Cancelled`]. An edit is replayed at least twice.
    pub fn with_progress(self, progress: impl Fn(usize, usize) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(progress)), ..self }
    }

    /// Builds and names the part as it is after the edit. A feature that fails is no error: the model reports it.
    pub fn replay(&self) -> Result<Model, Error> {
        Ok(Model::of(&self.new_replay()?))
    }

    /// A link that opens the case in the playground at `base`. All of the case is in the link itself.
    pub fn link(&self, base: &str) -> String {
        format!("{}#{}", base.split('#').next().unwrap_or_default(), link::write(&self.data))
    }

    /// Writes the part as it is after the edit; a [`Format::Case`] holds the edit too.
    pub fn write(&self, format: Format) -> Result<Output, Error> {
        formats::write(format, &self.data, &self.new_replay()?, &OtherPrograms)
    }

    /// The new history, with the names that its references have after the edit.
    fn settled(&self) -> Result<History, Error> {
        if self.is_edited() { Ok(self.new_replay()?.settled()) } else { Ok(self.data.new.clone()) }
    }

    pub(super) fn old_replay(&self) -> Result<Replay, Error> {
        self.watched(|options| Replay::run(self.data.old.clone().into(), &mut Direct, options))
    }

    fn new_replay(&self) -> Result<Replay, Error> {
        if self.is_edited() { Ok(self.matched()?.new) } else { self.old_replay() }
    }

    pub(super) fn matched(&self) -> Result<Matched, Error> {
        let (method, old) = (self.method()?, self.old_replay()?);
        self.watched(|options| Matched::run(&old, self.data.new.clone().into(), &method, options))
    }

    fn method(&self) -> Result<Method, Error> {
        let method = Method::new(&self.data.scheme, &self.data.settings);
        method.map_err(|unknown| Error::new(ErrorKind::NotFound, unknown.to_string()))
    }

    /// Runs a replay under the progress function.
    pub(super) fn watched<T>(&self, run: impl FnOnce(Options) -> Result<T, Cancelled>) -> Result<T, Error> {
        let mut tell = |done, all| self.progress.as_ref().map_or(ControlFlow::Continue(()), |tell| tell(done, all));
        let result = run(Options { progress: Some(&mut tell), ..Options::default() });
        result.map_err(|Cancelled| Error::new(ErrorKind::Cancelled, "the replay was cancelled"))
    }
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.data.fmt(f)
    }
}
