//! Refuses a result in which blends have run into one another.

use std::collections::BTreeMap;

use super::chain::Link;
use super::plan::Plan;
use super::{BlendError, Misfit};
use crate::{EdgeId, FaceId, Label, Solid, VertexId};

/// A solid before and after some blends.
pub(super) struct Blended<'a> {
    before: &'a Solid,
    after: &'a Solid,
    /// The edges of `before` that each label blends.
    links: BTreeMap<Label, Vec<Link>>,
}

impl<'a> Blended<'a> {
    pub fn new(before: &'a Solid, plan: &Plan, after: &'a Solid) -> Blended<'a> {
        let mut links: BTreeMap<Label, Vec<Link>> = BTreeMap::new();
        plan.labelled_links().for_each(|(link, label)| links.entry(label).or_default().push(link));
        Blended { before, after, links }
    }

    pub fn check(&self) -> Result<(), BlendError> {
        if let Some(edge) = self.swallowed() {
            return Err(Misfit::Collision.at(self.before.halfway(edge).0));
        }
        match self.after.edges().find(|&edge| self.is_collision(edge)) {
            Some(edge) => Err(Misfit::Collision.at(self.after.halfway(edge).0)),
            None => Ok(()),
        }
    }

    /// An old edge whose blend has no face.
    fn swallowed(&self) -> Option<EdgeId> {
        let shown: Vec<Link> = self.after.faces().flat_map(|face| self.blended_by(face)).collect();
        self.links.values().flatten().find(|link| !shown.contains(link)).map(|link| link.edge)
    }

    /// Whether a new edge is a crease between two blends whose own edges did not meet.
    fn is_collision(&self, edge: EdgeId) -> bool {
        let [left, right] = self.after[edge].faces;
        let is_blend = |face: FaceId| self.blended_by(face).next().is_some();
        let is_mitre = || self.old_vertices(left).any(|own| self.old_vertices(right).any(|other| own == other));
        is_blend(left) && is_blend(right) && !is_mitre() && self.after.is_convex(edge).is_some()
    }

    /// The old edges that a new face blends.
    fn blended_by(&self, face: FaceId) -> impl Iterator<Item = Link> {
        self.after[face].labels.iter().filter_map(|label| self.links.get(label)).flatten().copied()
    }

    fn old_vertices(&self, face: FaceId) -> impl Iterator<Item = VertexId> {
        self.blended_by(face).flat_map(|link| self.before[link.edge].ends).flatten()
    }
}
