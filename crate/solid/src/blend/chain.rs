//! Chains of edges that run on smoothly from one another.

use std::collections::BTreeSet;

use glam::DVec3;

use super::{BlendError, Misfit, Sided};
use crate::tolerance::{CREASED, KINK, KINK_SHARE, TANGENT};
use crate::{EdgeId, FaceId, Solid, VertexId};

/// An edge, in one of its two directions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Link {
    pub edge: EdgeId,
    pub reversed: bool,
}

pub(super) struct Chain {
    pub links: Vec<Link>,
    pub closed: bool,
    pub convex: bool,
    /// The side of the first faces, as [`Link::faces`] counts.
    pub first: usize,
}

impl Link {
    pub fn turned(self) -> Link {
        Link { reversed: !self.reversed, ..self }
    }

    /// The vertex at which it arrives.
    pub fn end(self, solid: &Solid) -> Option<VertexId> {
        solid[self.edge].ends[usize::from(!self.reversed)]
    }

    /// The faces on its left and its right, seen from the side of the corner that the blend takes away.
    pub fn faces(self, solid: &Solid, convex: bool) -> [FaceId; 2] {
        let [left, right] = solid[self.edge].faces;
        if self.reversed == convex { [right, left] } else { [left, right] }
    }

    pub fn points(self, solid: &Solid) -> Vec<DVec3> {
        let points = solid[self.edge].points.iter().copied();
        if self.reversed { points.rev().collect() } else { points.collect() }
    }

    /// The point at which it arrives, with its normals there.
    fn arrival(self, solid: &Solid) -> (DVec3, [DVec3; 2]) {
        let points = &solid[self.edge].points;
        let point = points[if self.reversed { 0 } else { points.len() - 1 }];
        (point, self.faces(solid, true).map(|face| solid[face].carrier.normal(point)))
    }
}

impl Chain {
    /// The chains that are left when some links are taken out.
    pub fn without(&self, gaps: &[Link]) -> Vec<Chain> {
        let (mut links, gap) = (self.links.clone(), self.links.iter().position(|link| gaps.contains(link)));
        links.rotate_left(gap.filter(|_| self.closed).unwrap_or(0));
        let pieces = links.split(|link| gaps.contains(link)).filter(|links| !links.is_empty());
        pieces.map(|links| Chain { links: links.to_vec(), closed: self.closed && gap.is_none(), ..*self }).collect()
    }

    pub fn sided(&self, solid: &Solid) -> impl Iterator<Item = Sided> {
        self.links.iter().map(|link| Sided { edge: link.edge, first: link.faces(solid, self.convex)[self.first] })
    }

    /// The links that arrive at its start and at its end. None, if it is closed.
    pub fn arrivals(&self) -> impl Iterator<Item = Link> + use<> {
        [self.links[0].turned(), self.links[self.links.len() - 1]].into_iter().take(if self.closed { 0 } else { 2 })
    }
}

impl Solid {
    /// These edges, and all that run on smoothly from them.
    pub fn tangent_edges(&self, edges: &[EdgeId]) -> Vec<EdgeId> {
        let mut found: BTreeSet<EdgeId> = edges.iter().copied().collect();
        for (&edge, reversed) in edges.iter().flat_map(|edge| [(edge, false), (edge, true)]) {
            let mut link = Link { edge, reversed };
            while let Some(next) = self.sequel(link).filter(|next| found.insert(next.edge)) {
                link = next;
            }
        }
        found.into_iter().collect()
    }

    pub(super) fn chains(&self, sided: &[Sided], follow: bool) -> Result<Vec<Chain>, BlendError> {
        let edges: Vec<EdgeId> = sided.iter().map(|it| it.edge).collect();
        let mut rest: BTreeSet<EdgeId> = if follow { self.tangent_edges(&edges) } else { edges }.into_iter().collect();
        let mut chains = Vec::new();
        while let Some(edge) = rest.pop_first() {
            let convex = self.is_convex(edge).ok_or_else(|| Misfit::Smooth.at(self.halfway(edge).0))?;
            let mut links = vec![Link { edge, reversed: false }];
            for _ in 0..2 {
                while let Some(next) = self.sequel(links[links.len() - 1]).filter(|next| rest.remove(&next.edge)) {
                    links.push(next);
                }
                links = links.iter().rev().map(|link| link.turned()).collect();
            }
            let last = links[links.len() - 1];
            let closed =
                self.sequel(last) == Some(links[0]) || (last.end(self).is_none() && self[last.edge].is_closed());
            let first = sided.iter().find_map(|chosen| {
                let link = links.iter().find(|link| link.edge == chosen.edge)?;
                Some(usize::from(link.faces(self, convex)[1] == chosen.first))
            });
            chains.push(Chain { links, closed, convex, first: first.unwrap_or(0) });
        }
        Ok(chains)
    }

    /// The link that leaves where this one arrives, with the same two normals or after a slight kink.
    fn sequel(&self, link: Link) -> Option<Link> {
        let (vertex, (_, normals)) = (link.end(self)?, link.arrival(self));
        let leaving = self[vertex].edges.iter().flat_map(|&edge| [false, true].map(|reversed| Link { edge, reversed }));
        leaving.filter(|next| next.turned().end(self) == Some(vertex) && *next != link.turned()).find(|next| {
            let [right, left] = next.turned().arrival(self).1;
            // Beside a blunt edge, a slight kink of a face is a sharp turn of the edge.
            let most = (KINK_SHARE * left.distance(right)).clamp(TANGENT, KINK);
            let agree = left.distance(normals[0]) < most && right.distance(normals[1]) < most;
            agree && left.distance(right) > CREASED && self.is_convex(next.edge) == self.is_convex(link.edge)
        })
    }

    /// The chains that need not wait for others. Those that meet a waiting chain of their own convexity wait with it,
    /// so that their corner is made in one piece, unless that would leave nothing to start with.
    pub(super) fn ready<'a>(&self, chains: &'a [Chain]) -> Vec<&'a Chain> {
        let (mut waiting, ready): (Vec<&Chain>, Vec<&Chain>) = chains.iter().partition(|it| self.must_wait(it, chains));
        let ends = |chain: &Chain| chain.arrivals().filter_map(|link| link.end(self));
        let mut apart = ready.clone();
        while let Some(chain) = waiting.pop() {
            let meets = |other: &mut &Chain| {
                other.convex == chain.convex && ends(other).any(|vertex| ends(chain).any(|own| own == vertex))
            };
            waiting.extend(apart.extract_if(.., meets));
        }
        if apart.is_empty() { ready } else { apart }
    }

    /// Whether at one of its ends a chain of the other convexity should be blended before this one.
    fn must_wait(&self, chain: &Chain, all: &[Chain]) -> bool {
        chain.arrivals().filter_map(|link| link.end(self)).any(|vertex| {
            let alike = self[vertex].edges.iter().filter(|&&edge| self.is_convex(edge) == Some(chain.convex)).count();
            let is_odd_one = 2 * alike + usize::from(chain.convex) <= self[vertex].edges.len();
            let mut unlike = all.iter().filter(|other| other.convex != chain.convex).flat_map(Chain::arrivals);
            !is_odd_one && unlike.any(|link| link.end(self) == Some(vertex))
        })
    }
}
