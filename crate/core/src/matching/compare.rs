//! Runs one edit through every scheme.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::{Matched, Method};
use crate::history::History;
use crate::replay::{Cancelled, Options, Replay};

pub(crate) struct Comparison {
    /// One for each scheme, in the order of [`crate::schemes::ALL`]. Their references correspond one to one.
    pub runs: Vec<Matched>,
}

/// Schemes that agree share the steps that they build. `options.progress` is told the features of all schemes together.
pub(crate) fn compare(
    old: &Replay,
    new: &Arc<History>,
    settings: &BTreeMap<String, f64>,
    mut options: Options,
) -> Result<Comparison, Cancelled> {
    let methods: Vec<Method> = Method::all(settings).collect();
    let mut runs: Vec<Matched> = Vec::new();
    for (index, method) in methods.iter().enumerate() {
        let reuse: Vec<&Replay> = options.reuse.iter().copied().chain(runs.iter().map(|run| &run.new)).collect();
        let mut tell = |done: usize, total: usize| match &mut options.progress {
            Some(tell) => tell(index * total + done, methods.len() * total),
            None => ControlFlow::Continue(()),
        };
        let own = Options { facets: options.facets, reuse: &reuse, progress: Some(&mut tell) };
        let run = Matched::run(old, new.clone(), method, own)?;
        runs.push(run);
    }
    Ok(Comparison { runs })
}

impl Comparison {
    /// For the reference at this index, the answer of each scheme as a number: schemes that take the same entities have
    /// the same one, counted from 0 as they first appear. This shows who disagrees without saying who is right.
    pub fn camps(&self, reference: usize) -> Vec<usize> {
        let mut seen: Vec<Vec<String>> = Vec::new();
        let camp = |run: &Matched| {
            let mut names = run.new_names(&run.references[reference]);
            names.sort();
            seen.iter().position(|it| *it == names).unwrap_or_else(|| {
                seen.push(names);
                seen.len() - 1
            })
        };
        self.runs.iter().map(camp).collect()
    }
}
