//! Fillets and chamfers, as tool bodies that are cut from a convex edge or added to a concave one.
//!
//! One mechanism serves every pair of surfaces, since it asks of them only their signed distance:
//!
//! 1. [`chain`] links the edges that run on smoothly from one another, and [`site`] notes where the chains meet.
//! 2. [`ends`] decides how each chain stops, and [`lay`] divides it into a strip for each edge.
//! 3. [`track`] finds the exact cross-section, a rolling ball's or a setback's, and [`strip`] carries it along an edge.
//! 4. [`ring`] closes each cross-section around the corner that is to go, clear of the facets of both faces.
//! 5. [`tube`] joins the rings, and [`trim`] stops them at the ends.
//! 6. [`plan`] gathers the tubes into one tool, with the mitres and each [`corner`] where three blends meet.
//!
//! The walls that only close a tool carry no label. Where one shows in the result, an [`obstacle`] is in the way. If
//! that cannot be passed, or the [`check`] finds that blends have collided, the blend is refused.

mod chain;
mod check;
mod corner;
mod ends;
mod lay;
mod obstacle;
mod plan;
mod ring;
mod site;
mod strip;
mod surface;
mod track;
mod trim;
mod tube;

use glam::DVec3;

use self::chain::Chain;
use self::check::Blended;
use self::plan::Plan;
use super::recover::Finish;
use super::{EdgeId, Label, Operation, Solid, SolidError};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Section {
    /// A fillet of this radius.
    Round(f64),
    /// A chamfer that is set back by this much on both faces.
    Flat(f64),
}

pub struct Blend<'a> {
    pub section: Section,
    /// Whether to go on along tangent edges.
    pub follow: bool,
    /// Gives the label of the blend between some faces, from their oldest labels: two at an edge, more at a corner.
    pub label: &'a mut dyn FnMut(&[Label]) -> Label,
}

/// Why a blend does not fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misfit {
    /// The two faces are tangent.
    Smooth,
    /// A face or the edge curves more tightly than the blend.
    TooTight,
    /// The blend is wider than a face.
    OffFace,
    /// Another part of the solid is in the way, or a face ends under the blend.
    Obstructed,
    /// Two blends overlap.
    Collision,
    /// No patch joins the blends that meet at a vertex.
    Corner,
}

#[derive(Clone, Copy, Debug)]
pub enum BlendError {
    Misfit(Misfit, DVec3),
    Solid(SolidError),
}

impl Misfit {
    fn at(self, point: DVec3) -> BlendError {
        BlendError::Misfit(self, point)
    }
}

impl From<SolidError> for BlendError {
    fn from(error: SolidError) -> BlendError {
        BlendError::Solid(error)
    }
}

impl Section {
    fn size(self) -> f64 {
        let (Section::Round(size) | Section::Flat(size)) = self;
        size
    }
}

impl Solid {
    pub fn blend(&self, edges: &[EdgeId], blend: &mut Blend) -> Result<Solid, BlendError> {
        let solid = self.fit_for(blend.section.size()).ok_or(SolidError::TooSmall)?;
        solid.blend_in_passes(edges, blend).map_err(|error| match error {
            BlendError::Misfit(misfit, point) => misfit.at(self.home.point(point)),
            other => other,
        })
    }

    /// Where convex and concave edges meet, the odd one out is blended first, and the others then roll over it.
    fn blend_in_passes(&self, edges: &[EdgeId], blend: &mut Blend) -> Result<Solid, BlendError> {
        let chains = self.chains(edges, blend.follow)?;
        let ready = self.ready(&chains);
        let Some(first) = ready.first() else { return Err(Misfit::Corner.at(self.halfway(edges[0]).0)) };
        let now: Vec<&Chain> = ready.iter().copied().filter(|chain| chain.convex == first.convex).collect();
        let solid = self.blend_chains(&now, blend)?;

        let later = chains.iter().filter(|&chain| !now.iter().any(|done| std::ptr::eq(*done, chain)));
        let found = later.flat_map(|chain| &chain.links).map(|link| {
            solid.successor(self, link.edge).ok_or_else(|| Misfit::Collision.at(self.halfway(link.edge).0))
        });
        let rest: Vec<EdgeId> = found.collect::<Result<_, _>>()?;
        if rest.is_empty() {
            return Ok(solid);
        }
        // They roll over the new faces, but not on to edges that were never chosen.
        let newest = self.faces.iter().flat_map(|face| face.labels.last()).max();
        let is_new = |edge: &EdgeId| solid[*edge].faces.iter().any(|&face| solid[face].labels.first() > newest);
        let rest: Vec<EdgeId> =
            solid.tangent_edges(&rest).into_iter().filter(|edge| rest.contains(edge) || is_new(edge)).collect();
        solid.blend_in_passes(&rest, &mut Blend { follow: false, label: blend.label, ..*blend })
    }

    /// Blends chains that are all convex, or all concave.
    fn blend_chains(&self, chains: &[&Chain], blend: &mut Blend) -> Result<Solid, BlendError> {
        let plan = Plan::new(self, chains, blend)?;
        let (lumps, operation) = (plan.lumps()?, if chains[0].convex { Operation::Cut } else { Operation::Add });
        let applied = self.combine(&lumps, operation, Finish::Now).map(|built| built.solid);
        let solid = match plan.overrun() {
            None => applied?.cleared(&lumps.whole, operation, blend.section)?,
            // Past the end of its face, a wall that shows is no obstacle's footprint: the chamfer has dug in.
            Some(edge) => {
                let clean = applied.ok().filter(|solid| solid.unlabelled().next().is_none());
                clean.ok_or_else(|| Misfit::OffFace.at(self.halfway(edge).0))?
            }
        };
        Blended::new(self, &plan, &solid).check()?;
        Ok(solid)
    }

    /// What is left here of an edge of an earlier solid.
    fn successor(&self, earlier: &Solid, edge: EdgeId) -> Option<EdgeId> {
        let (labels, middle) = (earlier[edge].faces.map(|face| earlier[face].labels[0]), earlier.halfway(edge).0);
        let between = |&it: &EdgeId| {
            labels.iter().all(|label| self[it].faces.iter().any(|&face| self[face].labels.contains(label)))
        };
        let gap = |it: EdgeId| self.nearest_on_edge(it, middle).distance(middle);
        self.edges().filter(between).min_by(|&a, &b| gap(a).total_cmp(&gap(b)))
    }
}
