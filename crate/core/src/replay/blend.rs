//! Fillets and chamfers.

use super::build::{Builder, Failure, fail};
use crate::history::{Propagation, Selection};
use crate::naming::Kind;
use crate::solid::Section;

impl Builder<'_> {
    pub(super) fn blend(
        &mut self,
        _: Kind,
        _: Section,
        _: &[Selection],
        _: Option<Propagation>,
    ) -> Result<(), Failure> {
        fail("blends are not supported")
    }
}
