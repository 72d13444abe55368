//! The last few texts and runs, which let the next edit start from them.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::Arc;

use namesake_match::{Matched, Method};
use namesake_model::replay::{Direct, Options, Replay};

use super::document::{Document, Reader};
use super::problem::{Problem, sentence};
use super::run::Run;
use super::sameness::digest;
use super::side::Side;

pub struct Cache {
    pub reader: Reader,
    /// The run on show, and one more: the start of a drag, or the last of a comparison of schemes.
    latest: Option<Rc<Run>>,
    aside: Option<Rc<Run>>,
    progress: Box<dyn Fn(usize, usize)>,
}

impl Cache {
    pub fn new(progress: Box<dyn Fn(usize, usize)>) -> Self {
        Self { reader: Reader::default(), latest: None, aside: None, progress }
    }

    /// The case under its own scheme. It becomes what the next replay starts from.
    pub fn run(&mut self, document: &Document) -> Result<Rc<Run>, Problem> {
        let run = self.run_under(document, &document.scheme)?;
        self.latest = Some(run.clone());
        Ok(run)
    }

    /// The case under any scheme, kept beside the run on show.
    pub fn run_aside(&mut self, document: &Document, scheme: &str) -> Result<Rc<Run>, Problem> {
        let run = self.run_under(document, scheme)?;
        self.aside = Some(run.clone());
        Ok(run)
    }

    fn run_under(&mut self, document: &Document, scheme: &str) -> Result<Rc<Run>, Problem> {
        let (old, new) = (self.reader.read(&document.old, Side::Old)?, self.reader.read(&document.new, Side::New)?);
        let settings: BTreeMap<_, _> = document.settings.iter().map(|(id, value)| (id, value.to_bits())).collect();
        let keys = [old.digest, digest((old.digest, new.digest, scheme, settings))];
        let known = || self.latest.iter().chain(&self.aside);
        if let Some(run) = known().find(|run| Side::BOTH.map(|side| run.key(side)) == keys) {
            return Ok(run.clone());
        }

        let method = Method::new(scheme, &document.settings).map_err(|error| sentence(&error))?;
        let reuse: Vec<_> = known().flat_map(|run| [&run.old, &run.new]).collect();
        let mut tell = |done, total| {
            (self.progress)(done, total);
            ControlFlow::Continue(())
        };
        let old = match known().find(|run| run.key(Side::Old) == keys[0]) {
            Some(run) => Ok(run.old.clone()),
            None => {
                let options = Options { reuse: &reuse, progress: Some(&mut tell), ..Options::default() };
                Replay::run(Arc::clone(&old.history), &mut Direct, options)
            }
        };
        let options = Options { reuse: &reuse, progress: Some(&mut tell), ..Options::default() };
        let matched = old.and_then(|old| Matched::run(&old, Arc::clone(&new.history), &method, options));
        let matched = matched.expect("the page cancels by ending the worker, never through the progress function");
        Ok(Rc::new(Run::new(matched, keys)))
    }
}
