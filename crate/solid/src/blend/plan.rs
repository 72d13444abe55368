//! The whole tool for a set of chains: a tube for each, and what is lacking where they meet.
//!
//! | At the vertex | What is added |
//! |---|---|
//! | one blend | nothing |
//! | two, around an outer corner | nothing: their union is a mitre |
//! | two, around an inner corner | what both cover when prolonged, which fills the mitre |
//! | three fillets | what lies outside the ball that touches all three faces |
//! | three chamfers | the tip that they leave standing |

use super::chain::Chain;
use super::corner::{self, Arm};
use super::site::{Arrival, Overflow, Site};
use super::tube::{End, Tube};
use super::{Blend, BlendError, Misfit, Section};
use crate::boolean::Lumps;
use crate::lump::Lump;
use crate::{EdgeId, FaceId, Label, Solid, VertexId};

pub(super) struct Plan<'a> {
    site: Site<'a>,
    /// One for each chain.
    tubes: Vec<Tube>,
    corners: Vec<(VertexId, Label)>,
}

impl<'a> Plan<'a> {
    /// The chains are all convex, or all concave.
    pub fn new(
        solid: &'a Solid,
        chains: &[&Chain],
        blend: &mut Blend,
        overflow: Overflow,
    ) -> Result<Plan<'a>, BlendError> {
        let site = Site::new(solid, chains, blend.section, overflow)?;
        let mut label = |faces: &[FaceId]| {
            let oldest: Vec<Label> = faces.iter().map(|&face| solid[face].labels[0]).collect();
            (blend.label)(&oldest)
        };
        let tubes = chains.iter().map(|chain| site.tube(chain, &mut label)).collect::<Result<_, _>>()?;
        let corners = site.corners().map(|vertex| (vertex, label(&solid[vertex].faces))).collect();
        Ok(Plan { site, tubes, corners })
    }

    pub fn lumps(&self) -> Result<Lumps, BlendError> {
        let mut whole: Vec<Lump> = self.tubes.iter().flat_map(Tube::lumps).collect();
        for &(vertex, label) in &self.corners {
            whole.push(self.corner(vertex, label).ok_or(Misfit::Corner.at(self.site.solid[vertex].point))?);
        }
        let common = self.site.inner_mitres().map(|pair| pair.map(|arrival| self.prolonged(arrival))).collect();
        Ok(Lumps { whole, common })
    }

    /// An edge whose blend is wider than one of its faces.
    pub fn overrun(&self) -> Option<EdgeId> {
        self.tubes.iter().find_map(|tube| tube.overrun)
    }

    fn corner(&self, vertex: VertexId, label: Label) -> Option<Lump> {
        let (solid, arms) = (self.site.solid, self.site.around(vertex)?.map(|arrival| self.arm(arrival)));
        match self.site.section {
            Section::Round(_) => corner::ball(&arms, solid[vertex].point, label, solid.facets),
            Section::Flat(..) => corner::tip(&arms, solid[vertex].point, label),
        }
    }

    fn arm(&self, Arrival { chain, far, link }: Arrival) -> Arm {
        let tube = &self.tubes[chain];
        let mut layout = tube.layout;
        if !far {
            // An arm runs toward its vertex, and so against the tube: left and right change places.
            layout.clearances.reverse();
        }
        Arm { track: self.site.track(link), layout, carrier: tube.end_band(far).carrier.clone() }
    }

    /// The last strip of a chain by itself, carried on past its vertex.
    fn prolonged(&self, Arrival { chain, far, .. }: Arrival) -> Lump {
        let tube = &self.tubes[chain];
        let reach = match tube.ends.as_ref().map(|ends| &ends[usize::from(far)]) {
            Some(End::Trimmed { reach, .. }) => *reach,
            _ => self.site.section.size(),
        };
        let mut ends = [End::Square(Vec::new()), End::Square(Vec::new())];
        ends[usize::from(far)] = End::Prolonged(reach);
        Tube { bands: vec![tube.end_band(far).clone()], ends: Some(ends), ..*tube }.lump()
    }
}
