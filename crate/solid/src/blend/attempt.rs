//! Applies the tool for a set of chains, and tries again in another way if that leaves no sound solid.
//!
//! | What went wrong | What is tried next |
//! |---|---|
//! | the blend cannot rest on what lies past its faces | it keeps its shape, and that trims it |
//! | it has no room at a short edge of a chain | its neighbours run on, to meet or to run out |
//! | a cap shows where it should have run out | it runs on past that face; and if the cap still shows, that is a face |

use std::collections::BTreeMap;

use glam::DVec3;

use super::chain::Chain;
use super::plan::Plan;
use super::site::{Overflow, Recourse, Site};
use super::{Blend, BlendError, Misfit, Section};
use crate::recover::Finish;
use crate::{Entity, Operation, Solid, VertexId};

/// The ends that are not trimmed as usual.
pub(super) type Recourses = BTreeMap<VertexId, Recourse>;

impl Solid {
    /// Blends chains that are all convex, or all concave.
    pub(super) fn blend_chains(&self, chains: &[&Chain], blend: &mut Blend) -> Result<Solid, BlendError> {
        let error = match self.with_any_overflow(chains, blend, &Recourses::new()) {
            Err(error @ BlendError::Misfit(Misfit::TooTight, _)) => error,
            other => return other,
        };
        let site = Site::new(self, chains, blend.section, Overflow::Never, Recourses::new())?;
        let (mut pieces, mut recourses) = (Vec::new(), Recourses::new());
        for chain in chains {
            let tight: Vec<_> = chain.links.iter().copied().filter(|&link| site.is_tight_spot(link)).collect();
            let ends = tight.iter().flat_map(|link| self[link.edge].ends).flatten();
            recourses.extend(ends.map(|vertex| (vertex, Recourse::RunOn)));
            pieces.extend(Some(chain.without(&tight)).filter(|pieces| !pieces.is_empty()).ok_or(error)?);
        }
        if recourses.is_empty() {
            return Err(error);
        }
        self.with_any_overflow(&pieces.iter().collect::<Vec<_>>(), blend, &recourses).map_err(|_| error)
    }

    /// A point of a face that is turned over once it lies on its carrier.
    fn inverted_face(&self) -> Option<DVec3> {
        let face = self.faces().find(|&face| self.measure(Entity::Face(face)).size <= 0.0)?;
        Some(self[face].rough.centre())
    }

    fn with_any_overflow(&self, chains: &[&Chain], blend: &mut Blend, ends: &Recourses) -> Result<Solid, BlendError> {
        let first = if let Section::Round(_) = blend.section { Overflow::Brinks } else { Overflow::Faces };
        let mut attempt =
            |overflow| self.attempt(Site::new(self, chains, blend.section, overflow, ends.clone())?, chains, blend);
        attempt(first).or_else(|_| attempt(Overflow::Never))
    }

    fn attempt(&self, site: Site, chains: &[&Chain], blend: &mut Blend) -> Result<Solid, BlendError> {
        let plan = Plan::new(&site, chains, blend)?;
        let (lumps, operation) = (plan.lumps()?, if site.convex { Operation::Cut } else { Operation::Add });
        let too_wide = |edge| Misfit::OffFace.at(self.halfway(edge).0);
        let applied = match self.combine(&lumps, operation, Finish::Now) {
            Ok(built) if built.shows => built.solid,
            Ok(_) => return Err(too_wide(chains[0].links[0].edge)),
            Err(error) => return Err(plan.overrun().map_or(error.into(), too_wide)),
        };
        let showing = plan.showing_caps(&applied);
        let cleared = match plan.overrun() {
            None => applied.cleared(&lumps.whole, operation, blend.section),
            Some(edge) => applied.levelled(&lumps.whole, operation).ok_or_else(|| too_wide(edge)),
        };
        // Where a blend runs on into faces that it knows nothing of, it may cross one at too shallow an angle.
        let cleared = cleared.and_then(|solid| match site.recourses.is_empty() {
            true => Ok(solid),
            false => solid.inverted_face().map_or(Ok(solid), |point| Err(Misfit::Obstructed.at(point))),
        });
        cleared.or_else(|error| {
            self.attempt(site.with_next_recourse(&showing).ok_or(error)?, chains, blend).map_err(|_| error)
        })
    }
}
