//! A stage as our method sees it: with its basic names spelled as the other stage's are.

use std::ops::Deref;
use std::sync::Arc;

use namesake_model::naming::BasicName;
use namesake_model::replay::Model;
use namesake_solid::{FaceId, Frame};

use crate::align::Spelled;
use crate::descent::leader;
use crate::{NEW, OLD, Stage};

pub(super) struct View<'a> {
    /// Its model is the respelled one.
    stage: Stage<'a>,
    own: Arc<Model>,
    spelled: Arc<Spelled>,
}

impl<'a> Deref for View<'a> {
    type Target = Stage<'a>;

    fn deref(&self) -> &Stage<'a> {
        &self.stage
    }
}

impl<'a> View<'a> {
    pub fn both(stages: &[Stage<'a>; 2], spelled: &[Arc<Spelled>; 2]) -> [View<'a>; 2] {
        [OLD, NEW].map(|side| View {
            stage: Stage { model: spelled[side].model.clone(), ..stages[side].clone() },
            own: stages[side].model.clone(),
            spelled: spelled[side].clone(),
        })
    }

    /// A face's primary name as its own history spells it.
    pub fn own_primary(&self, face: FaceId) -> &BasicName {
        self.own.primary(face)
    }

    /// The step of the feature that made a face.
    pub fn age(&self, name: &BasicName) -> usize {
        self.stage.age(self.spelled.own(name))
    }

    /// The local frame of the feature that made a face.
    pub fn frame(&self, name: &BasicName) -> Frame {
        self.spelled.kept_frame(name).unwrap_or_else(|| self.stage.frame(leader(self.spelled.own(name))))
    }
}
