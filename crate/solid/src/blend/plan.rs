//! The whole tool for a set of chains: a tube for each, and what is lacking where they meet.
//!
//! | At the vertex | What is added |
//! |---|---|
//! | one blend | nothing |
//! | two, around an outer corner | nothing: their union is a mitre |
//! | two, around an inner corner | what both cover when prolonged, which fills the mitre |
//! | three fillets, or more | what lies outside the ball that touches all their faces, if there is one |
//! | three chamfers | the tip that they leave standing |

use super::chain::Chain;
use super::corner::{self, Arm};
use super::site::{Arrival, Site};
use super::tube::{End, Tube};
use super::{Blend, BlendError, Misfit, Section};
use crate::boolean::Lumps;
use crate::lump::Lump;
use crate::tolerance::END_SLANT;
use crate::{EdgeId, FaceId, Label, Range, Solid, VertexId};

pub(super) struct Plan<'a> {
    site: &'a Site<'a>,
    /// One for each chain.
    tubes: Vec<Tube>,
    corners: Vec<(VertexId, Label)>,
}

impl<'a> Plan<'a> {
    /// The chains are all convex, or all concave.
    pub fn new(site: &'a Site, chains: &[&Chain], blend: &mut Blend) -> Result<Plan<'a>, BlendError> {
        let solid = site.solid;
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

    /// The vertices at which a tube's cap shows in the result, though it was meant to lie in the air.
    pub fn showing_caps(&self, result: &Solid) -> Vec<VertexId> {
        let walls: Vec<FaceId> = result.unlabelled().collect();
        let shows = |&(vertex, arrival): &(VertexId, Arrival)| {
            let (tube, point) = (&self.tubes[arrival.chain], self.site.solid[vertex].point);
            let reach = match tube.ends.as_ref().map(|ends| &ends[usize::from(arrival.far)]) {
                Some(End::Trimmed { labels, reach, .. }) if labels.is_empty() => *reach,
                Some(End::Prolonged(reach)) => 2.0 * reach,
                _ => return false,
            };
            let onward = tube.end_station(arrival.far).tangent;
            walls.iter().map(|&wall| &result[wall]).any(|wall| {
                wall.rough.touches(&Range::of([point]), reach)
                    && wall.carrier.normal(point).dot(onward).abs() > END_SLANT
            })
        };
        self.site.arrivals().filter(|_| !walls.is_empty()).filter(shows).map(|(vertex, _)| vertex).collect()
    }

    fn corner(&self, vertex: VertexId, label: Label) -> Option<Lump> {
        let (solid, around) = (self.site.solid, self.site.around(vertex)?);
        let arms: Vec<Arm> = around.into_iter().map(|arrival| self.arm(arrival)).collect();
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
