//! Where a set of blends is to be built: the solid, and which chains arrive at each of its vertices.

use std::collections::BTreeMap;

use glam::DVec3;

use super::attempt::Recourses;
use super::chain::{Chain, Link};
use super::track::Track;
use super::{BlendError, Misfit, Section, corner};
use crate::{Edge, EdgeId, FaceId, Label, Solid, VertexId};

/// Gives the label of the blend between some faces. Labels are dealt in the order in which they are asked for.
pub(super) type Labeller<'a> = dyn FnMut(&[FaceId]) -> Label + 'a;

/// The end of a chain at a vertex.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    /// The chain's index.
    pub chain: usize,
    /// Whether it is the chain's end, and not its start.
    pub far: bool,
    /// The chain's last edge on that side, directed toward the vertex.
    pub link: Link,
}

/// What a blend does where it is too wide for a face. Past any other border, it keeps to the face's carrier.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Overflow {
    /// It passes to a tangent face, or rests on a sharp border.
    Brinks,
    /// It passes to a tangent face.
    Faces,
    Never,
}

impl Overflow {
    pub fn stops_at(self, border: &Edge) -> bool {
        self == Overflow::Brinks || (self == Overflow::Faces && border.smooth)
    }
}

/// How a blend ends that cannot simply run out through the face at its vertex.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Recourse {
    /// It goes on for a few times its width.
    RunOn,
    /// It stops square once it is past that face, and its cap is a new face.
    Cap,
}

pub(super) struct Site<'a> {
    pub solid: &'a Solid,
    pub section: Section,
    /// The chains are all convex, or all concave.
    pub convex: bool,
    pub overflow: Overflow,
    pub recourses: Recourses,
    arrivals: BTreeMap<VertexId, Vec<Arrival>>,
    /// The first face of each edge that is blended.
    firsts: BTreeMap<EdgeId, FaceId>,
}

impl<'a> Site<'a> {
    /// Refuses an open chain that stops where there is no vertex.
    pub fn new(
        solid: &'a Solid,
        chains: &[&Chain],
        section: Section,
        overflow: Overflow,
        recourses: Recourses,
    ) -> Result<Site<'a>, BlendError> {
        let mut arrivals: BTreeMap<VertexId, Vec<Arrival>> = BTreeMap::new();
        for (index, chain) in chains.iter().enumerate() {
            for (link, far) in chain.arrivals().zip([false, true]) {
                let vertex = link.end(solid).ok_or_else(|| Misfit::Corner.at(link.turned().points(solid)[0]))?;
                arrivals.entry(vertex).or_default().push(Arrival { chain: index, far, link });
            }
        }
        let firsts = chains.iter().flat_map(|chain| chain.sided(solid)).map(|it| (it.edge, it.first)).collect();
        Ok(Site { solid, section, convex: chains[0].convex, overflow, recourses, arrivals, firsts })
    }

    /// The site with the next recourse at each of some ends. None if there is none left.
    pub fn with_next_recourse(mut self, ends: &[VertexId]) -> Option<Site<'a>> {
        let before = self.recourses.clone();
        for end in ends {
            self.recourses.insert(*end, if before.contains_key(end) { Recourse::Cap } else { Recourse::RunOn });
        }
        (self.recourses != before).then_some(self)
    }

    pub fn track(&self, link: Link) -> Track {
        Track::new(self.solid, link, self.convex, self.section, self.firsts[&link.edge])
    }

    pub fn is_blended(&self, edge: EdgeId) -> bool {
        self.firsts.contains_key(&edge)
    }

    pub fn arrivals(&self) -> impl Iterator<Item = (VertexId, Arrival)> {
        self.arrivals.iter().flat_map(|(&vertex, arrivals)| arrivals.iter().map(move |&arrival| (vertex, arrival)))
    }

    /// Whether a chain starts or ends at a vertex.
    pub fn is_end(&self, vertex: VertexId) -> bool {
        self.arrivals.contains_key(&vertex)
    }

    /// Whether all the edges are blended at a vertex at which some chain arrives, and one patch can join them: they are
    /// three, or more fillets whose faces one ball touches.
    pub fn is_corner(&self, vertex: VertexId) -> bool {
        let count = self.arrivals[&vertex].len();
        let has_ball = || matches!(self.section, Section::Round(_)) && self.ball_centre(vertex).is_some();
        count == self.solid[vertex].edges.len() && (count == 3 || (count > 3 && has_ball()))
    }

    /// The centre of the ball that touches all the faces at a corner.
    pub fn ball_centre(&self, corner: VertexId) -> Option<DVec3> {
        let tracks: Vec<Track> = self.around(corner)?.iter().map(|arrival| self.track(arrival.link)).collect();
        corner::ball_centre(tracks.iter(), self.solid[corner].point)
    }

    pub fn corners(&self) -> impl Iterator<Item = VertexId> {
        self.arrivals.keys().copied().filter(|&vertex| self.is_corner(vertex))
    }

    /// The arrivals at a corner, each followed by the one that starts on its second face.
    pub fn around(&self, corner: VertexId) -> Option<Vec<Arrival>> {
        let arrivals = &self.arrivals[&corner];
        let faces = |arrival: &Arrival| arrival.link.faces(self.solid, self.convex);
        let after = |last: Arrival| arrivals.iter().copied().find(|next| faces(next)[0] == faces(&last)[1]);
        let all: Vec<Arrival> =
            std::iter::successors(Some(arrivals[0]), |&last| after(last)).take(arrivals.len()).collect();
        (all.len() == arrivals.len()).then_some(all)
    }

    /// The pairs of chains that meet where the third edge bends the other way, as at the corners of a pocket's rim.
    pub fn inner_mitres(&self) -> impl Iterator<Item = [Arrival; 2]> {
        self.arrivals.iter().filter_map(|(&vertex, arrivals)| {
            let pair = <[Arrival; 2]>::try_from(&arrivals[..]).ok()?;
            let edges = &self.solid[vertex].edges;
            let is_unlike = |&edge| self.solid.is_convex(edge) == Some(!self.convex);
            (edges.len() == 3 && edges.iter().any(is_unlike)).then_some(pair)
        })
    }
}
