//! The bounding boxes of a model, for the schemes that search it by place.

use std::cell::OnceCell;

use crate::matching::Stage;
use crate::naming::EntityKind;
use crate::solid::{Entity, Frame, Range};

pub(super) struct Boxes<'a> {
    pub stage: Stage<'a>,
    /// In part coordinates, for each kind of entity.
    ranges: [OnceCell<Vec<(Entity, Range)>>; 3],
}

impl<'a> Boxes<'a> {
    pub fn new(stage: Stage<'a>) -> Boxes<'a> {
        Boxes { stage, ranges: Default::default() }
    }

    /// The entities of one kind whose boxes come within `gap` of a box.
    pub fn near(&self, kind: EntityKind, range: &Range, gap: f64) -> Vec<Entity> {
        let measure = |entity| (entity, self.stage.solid().range(entity, &Frame::WORLD));
        let all = self.ranges[kind as usize]
            .get_or_init(|| self.stage.model.of_kind(kind).into_iter().map(measure).collect());
        all.iter().filter(|it| it.1.touches(range, gap)).map(|it| it.0).collect()
    }
}
