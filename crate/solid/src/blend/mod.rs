//! Fillets and chamfers, as tool bodies that are cut from a convex edge or added to a concave one.
//!
//! A section, a rolling ball's or a setback's, travels along the edge on two [supports](support), which may change on
//! the way. One mechanism serves every pair of surfaces, since it asks of them only their signed distance:
//!
//! 1. [`chain`] links the edges that run on from one another, and [`site`] notes where the chains meet.
//! 2. [`march`] finds the supports all along each edge, and so divides it into legs.
//! 3. [`ends`] decides how each chain stops, and [`lay`] gives each leg a strip.
//! 4. [`track`] finds the exact cross-section, with [`ball`] for a fillet. [`strip`] carries it along a leg, and
//!    [`surface`] makes one carrier of all the strips of an edge.
//! 5. [`ring`] closes each cross-section around the corner that is to go, clear of the facets of both faces.
//! 6. [`tube`] joins the rings, [`joint`] mends them at kinks and tight corners, and [`trim`] stops them at the ends.
//! 7. [`plan`] gathers the tubes into one tool, with the mitres and each [`corner`] where three blends meet. Blends
//!    that overlap trim one another, since the tool is their union.
//!
//! The walls that only close a tool carry no label. Where one shows in the result, an [`obstacle`] is in the way. If
//! that cannot be passed, and no other [`attempt`] succeeds, the blend is refused.

mod attempt;
mod ball;
mod chain;
mod corner;
mod ends;
mod joint;
mod lay;
mod march;
mod obstacle;
mod plan;
mod ring;
mod site;
mod strip;
mod support;
mod surface;
mod track;
mod trim;
mod tube;

use glam::DVec3;

use self::chain::Chain;
use super::{EdgeId, FaceId, Label, Solid, SolidError};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Section {
    /// A fillet of this radius.
    Round(f64),
    /// A chamfer that is set back by this much on an edge's first face.
    Flat(f64, Setback),
}

/// Where a chamfer meets an edge's second face.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setback {
    /// This far from the edge.
    Length(f64),
    /// Where it arrives if it leaves the first face at this angle, in radians.
    Angle(f64),
}

/// An edge, and which of its two faces is the first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sided {
    pub edge: EdgeId,
    pub first: FaceId,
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
    /// The blend is wider than both faces, or than one past which it cannot run out.
    OffFace,
    /// Another part of the solid is in the way, or a face ends under the blend.
    Obstructed,
    /// One blend takes away the edge of another.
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
    /// The least of its lengths, if the faces are square to each other.
    fn size(self) -> f64 {
        match self {
            Section::Round(radius) => radius,
            Section::Flat(length, Setback::Length(second)) => length.min(second),
            Section::Flat(length, Setback::Angle(angle)) => length * libm::tan(angle).abs().min(1.0),
        }
    }
}

impl Solid {
    pub fn blend(&self, edges: &[EdgeId], blend: &mut Blend) -> Result<Solid, BlendError> {
        let sided: Vec<Sided> = edges.iter().map(|&edge| Sided { edge, first: self[edge].faces[0] }).collect();
        self.blend_sided(&sided, blend)
    }

    /// Along a chain of tangent edges, the first face stays on the side that the earliest of them gives.
    pub fn blend_sided(&self, edges: &[Sided], blend: &mut Blend) -> Result<Solid, BlendError> {
        let solid = self.fit_for(blend.section.size()).ok_or(SolidError::TooSmall)?;
        solid.blend_in_passes(edges, blend).map_err(|error| match error {
            BlendError::Misfit(misfit, point) => misfit.at(self.home.point(point)),
            other => other,
        })
    }

    /// Where convex and concave edges meet, the odd one out is blended first, and the others then roll over it.
    fn blend_in_passes(&self, edges: &[Sided], blend: &mut Blend) -> Result<Solid, BlendError> {
        let chains = self.chains(edges, blend.follow)?;
        let ready = self.ready(&chains);
        let Some(first) = ready.first() else { return Err(Misfit::Corner.at(self.halfway(edges[0].edge).0)) };
        let now: Vec<&Chain> = ready.iter().copied().filter(|chain| chain.convex == first.convex).collect();
        let solid = self.blend_chains(&now, blend)?;

        let later = chains.iter().filter(|&chain| !now.iter().any(|done| std::ptr::eq(*done, chain)));
        let found = later
            .flat_map(|chain| chain.sided(self))
            .map(|old| solid.successor(self, old).ok_or_else(|| Misfit::Collision.at(self.halfway(old.edge).0)));
        let mut rest: Vec<Sided> = found.collect::<Result<_, _>>()?;
        if rest.is_empty() {
            return Ok(solid);
        }
        // They roll over the new faces, but not on to edges that were never chosen.
        let newest = self.faces.iter().flat_map(|face| face.labels.last()).max();
        let is_new = |edge: &EdgeId| solid[*edge].faces.iter().any(|&face| solid[face].labels.first() > newest);
        let onward = solid.chains(&rest, true)?.iter().flat_map(|chain| chain.sided(&solid)).collect::<Vec<_>>();
        rest.extend(onward.into_iter().filter(|it| is_new(&it.edge)));
        solid.blend_in_passes(&rest, &mut Blend { follow: false, label: blend.label, ..*blend })
    }

    /// What is left here of an edge of an earlier solid.
    fn successor(&self, earlier: &Solid, Sided { edge, first }: Sided) -> Option<Sided> {
        let (labels, middle) = (earlier[edge].faces.map(|face| earlier[face].labels[0]), earlier.halfway(edge).0);
        let between = |&it: &EdgeId| {
            labels.iter().all(|label| self[it].faces.iter().any(|&face| self[face].labels.contains(label)))
        };
        let gap = |it: EdgeId| self.nearest_on_edge(it, middle).distance(middle);
        // A blend that has swallowed one of its faces now rests on the edge itself.
        let in_place = || self.edges().find(|&it| gap(it) < self.margin());
        let edge = self.edges().filter(between).min_by(|&a, &b| gap(a).total_cmp(&gap(b))).or_else(in_place)?;
        let normal = earlier[first].carrier.normal(middle);
        let likeness = |face: &FaceId| self[*face].carrier.normal(middle).dot(normal);
        let first = self[edge].faces.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
        Some(Sided { edge, first })
    }
}
