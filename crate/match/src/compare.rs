//! Runs one edit through every scheme.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use namesake_model::history::History;
use namesake_model::replay::{Cancelled, Options, Replay};

use super::{Matched, Method};

pub struct Comparison {
    /// One for each scheme, in the order of [`crate::schemes::ALL`]. Their references correspond one to one.
    pub runs: Vec<Matched>,
}

/// Schemes that agree share the steps that they build. `options.progress` is told the features of all schemes together.
pub fn compare(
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
