//! A feature's tool as a model of its own, for schemes that name it before it is applied.

use std::sync::Arc;

use super::{Model, Replay, build};

impl Replay {
    /// What the feature at this step adds or cuts, with the names of its faces. None for the first solid feature, whose
    /// tool is the whole model, for a feature that has no tool, and for a tool that is no valid solid by itself.
    pub fn tool(&self, step: usize) -> Option<Arc<Model>> {
        let (own, feature) = (&self.steps[step], &self.history.features[step].name);
        let build = || {
            // A pattern keeps its originals among its seeds.
            let seeds: Vec<_> = own.seeds.iter().filter(|it| it.names[0].feature() == feature).cloned().collect();
            let before = Some(self.model_at(step)).filter(|it| !seeds.is_empty() && !it.body().is_empty())?;
            let (tool, names) = build::tool(&seeds, &self.start);
            Some(Arc::new(self.start.followed_by(before.body().tool_alone(&tool).ok()?, names)))
        };
        own.tool.get_or_init(build).clone()
    }
}
