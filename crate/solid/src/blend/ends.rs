//! How each chain stops, and so which shells make up the tool.
//!
//! | At the vertex | The blend |
//! |---|---|
//! | alone | ends on the carrier of the third face: it runs out through that face, or extends it |
//! | two, around an outer corner | each ends so, and their union is a mitre |
//! | two, around an inner corner | each ends so, and what both cover when prolonged fills the mitre |
//! | three | fillets stop at the ball that touches all three faces; chamfers end as if alone, and lose the tip |

use std::collections::BTreeMap;

use glam::DVec3;

use super::chain::{Chain, Link};
use super::corner::{self, Arm};
use super::ring::{Layout, span};
use super::strip::{Limit, Strip};
use super::track::{Station, Track};
use super::tube::{End, Tube};
use super::{Blend, BlendError, Misfit, Section};
use crate::boolean::Lumps;
use crate::refine::Meeting;
use crate::shell::Shell;
use crate::{FaceId, Label, Solid, VertexId};

/// The end of a chain at a vertex.
#[derive(Clone, Copy)]
struct Arrival {
    chain: usize,
    far: bool,
    link: Link,
}

pub(super) struct Plan<'a> {
    solid: &'a Solid,
    chains: &'a [&'a Chain],
    section: Section,
    convex: bool,
    arrivals: BTreeMap<VertexId, Vec<Arrival>>,
    tubes: Vec<Tube>,
    corners: Vec<(VertexId, Label)>,
}

impl<'a> Plan<'a> {
    pub fn new(solid: &'a Solid, chains: &'a [&'a Chain], blend: &mut Blend) -> Result<Plan<'a>, BlendError> {
        let mut arrivals: BTreeMap<VertexId, Vec<Arrival>> = BTreeMap::new();
        for (chain, links) in chains.iter().map(|chain| chain.arrivals()).enumerate() {
            for (link, far) in links.zip([false, true]) {
                let vertex = link.end(solid).ok_or_else(|| Misfit::Corner.at(link.turned().points(solid)[0]))?;
                arrivals.entry(vertex).or_default().push(Arrival { chain, far, link });
            }
        }
        let (section, convex) = (blend.section, chains[0].convex);
        let mut plan = Plan { solid, chains, section, convex, arrivals, tubes: Vec::new(), corners: Vec::new() };
        let mut label =
            |faces: &[FaceId]| (blend.label)(&faces.iter().map(|&face| solid[face].labels[0]).collect::<Vec<_>>());
        plan.tubes = chains.iter().map(|chain| plan.tube(chain, &mut label)).collect::<Result<_, _>>()?;
        plan.corners =
            plan.arrivals.keys().filter(|&&it| plan.is_corner(it)).map(|&it| (it, label(&solid[it].faces))).collect();
        Ok(plan)
    }

    pub fn lumps(&self) -> Result<Lumps, BlendError> {
        let mut lumps = Lumps { whole: self.tubes.iter().map(Tube::shell).collect(), common: Vec::new() };
        for &(vertex, label) in &self.corners {
            let (arms, point) =
                (self.around(vertex).map(|it| it.map(|arrival| self.arm(arrival))), self.solid[vertex].point);
            let shell = arms.and_then(|arms| match self.section {
                Section::Round(_) => corner::ball(&arms, point, label, self.solid.facets),
                Section::Flat(_) => corner::tip(&arms, point, label),
            });
            lumps.whole.push(shell.ok_or(Misfit::Corner.at(point))?);
        }
        for (&vertex, arrivals) in &self.arrivals {
            let is_unlike = |&edge| self.solid.is_convex(edge) == Some(!self.convex);
            if let (&[first, second], 3, true) =
                (&arrivals[..], self.solid[vertex].edges.len(), self.solid[vertex].edges.iter().any(is_unlike))
            {
                lumps.common.push([first, second].map(|arrival| self.prolonged(arrival)));
            }
        }
        Ok(lumps)
    }

    /// Refuses a result in which a blend is missing, or meets one whose edge it does not meet.
    pub fn check(&self, result: &Solid) -> Result<(), BlendError> {
        let mut edges_of: BTreeMap<Label, Vec<Link>> = BTreeMap::new();
        for (chain, tube) in self.chains.iter().zip(&self.tubes) {
            chain
                .links
                .iter()
                .zip(&tube.labels)
                .for_each(|(&link, &label)| edges_of.entry(label).or_default().push(link));
        }
        let links = |face: FaceId| result[face].labels.iter().filter_map(|label| edges_of.get(label)).flatten();
        let shown: Vec<Link> = result.faces().flat_map(links).copied().collect();
        if let Some(missing) = edges_of.values().flatten().find(|link| !shown.contains(link)) {
            return Err(Misfit::Collision.at(self.solid.halfway(missing.edge).0));
        }
        let ends = |face: FaceId| links(face).flat_map(|link| self.solid[link.edge].ends).flatten();
        for edge in result.edges() {
            let [left, right] = result[edge].faces;
            let both_new = links(left).next().is_some() && links(right).next().is_some();
            if both_new
                && !ends(left).any(|vertex| ends(right).any(|it| it == vertex))
                && result.is_convex(edge).is_some()
            {
                return Err(Misfit::Collision.at(result.halfway(edge).0));
            }
        }
        Ok(())
    }

    fn track(&self, link: Link) -> Track {
        Track::new(self.solid, link, self.convex, self.section)
    }

    fn is_corner(&self, vertex: VertexId) -> bool {
        self.arrivals[&vertex].len() == 3 && self.solid[vertex].edges.len() == 3
    }

    /// The three arrivals at a corner, each followed by the one that starts on its second face.
    fn around(&self, vertex: VertexId) -> Option<[Arrival; 3]> {
        let faces = |arrival: &Arrival| arrival.link.faces(self.solid, self.convex);
        let next = |last: Arrival| self.arrivals[&vertex].iter().copied().find(|it| faces(it)[0] == faces(&last)[1]);
        let first = self.arrivals[&vertex][0];
        Some([first, next(first)?, next(next(first)?)?])
    }

    fn arm(&self, Arrival { chain, far, link }: Arrival) -> Arm {
        let Tube { strips, mut layout, .. } = self.tubes[chain].clone();
        if !far {
            layout.clearances.reverse();
        }
        Arm { track: self.track(link), layout, carrier: strips[if far { strips.len() - 1 } else { 0 }].carrier.clone() }
    }

    /// The last strip of a chain, carried on past its vertex.
    fn prolonged(&self, Arrival { chain, far, .. }: Arrival) -> Shell {
        let mut tube = self.tubes[chain].clone();
        let index = if far { tube.strips.len() - 1 } else { 0 };
        (tube.strips, tube.labels) = (vec![tube.strips.swap_remove(index)], vec![tube.labels[index]]);
        let reach = match tube.ends.as_ref().map(|ends| &ends[usize::from(far)]) {
            Some(End::Trimmed { reach, .. }) => *reach,
            _ => self.section.size(),
        };
        let mut ends = [End::Square(Vec::new()), End::Square(Vec::new())];
        ends[usize::from(far)] = End::Prolonged(reach);
        Tube { ends: Some(ends), ..tube }.shell()
    }

    fn tube(&self, chain: &Chain, label: &mut impl FnMut(&[FaceId]) -> Label) -> Result<Tube, BlendError> {
        let (solid, links) = (self.solid, &chain.links);
        let ends: Vec<(End, DVec3, f64)> =
            chain.arrivals().map(|link| self.end(link, label)).collect::<Result<_, _>>()?;
        let mut strips = Vec::new();
        for (index, &link) in links.iter().enumerate() {
            let (track, points) = (self.track(link), link.points(solid));
            let too_tight = || Misfit::TooTight.at(solid.halfway(link.edge).0);
            let limit = |far: bool| {
                let (point, neighbour) =
                    if far { (points[points.len() - 1], index + 1) } else { (points[0], index + links.len() - 1) };
                match ends.get(usize::from(far)).filter(|_| index == if far { links.len() - 1 } else { 0 }) {
                    Some(&(_, spine, beyond)) => Some(Limit { station: track.station_at(spine, point)?, beyond }),
                    None => Some(Limit {
                        station: junction(&track, &self.track(links[neighbour % links.len()]), point)?,
                        beyond: 0.0,
                    }),
                }
            };
            let limits = link
                .end(solid)
                .map(|_| limit(false).zip(limit(true)).map(<[Limit; 2]>::from).ok_or_else(too_tight))
                .transpose()?;
            let strip = Strip::new(track.clone(), &points, limits, solid.facets).ok_or_else(too_tight)?;
            if !self.touches_faces(&strip) {
                return Err(Misfit::OffFace.at(solid.halfway(link.edge).0));
            }
            if strip.folds() {
                return Err(too_tight());
            }
            strips.push(strip);
        }
        let ends: Vec<End> = ends.into_iter().map(|(end, ..)| end).collect();
        let has_curved_end = ends.iter().any(|end| matches!(end, End::Trimmed { surface, .. } if !surface.is_plane()));
        let labels = strips.iter().map(|strip| label(&strip.track.faces)).collect();
        Ok(Tube { layout: Layout::new(solid, &strips, has_curved_end), strips, labels, ends: ends.try_into().ok() })
    }

    /// Whether the blend rests on both its faces somewhere along the edge.
    fn touches_faces(&self, strip: &Strip) -> bool {
        let stations = strip.proper();
        let samples = [0.5, 0.3, 0.7, 0.1, 0.9, 0.01, 0.99].map(|share| share * (stations.len() - 1) as f64);
        (0..2).all(|side| {
            samples.iter().any(|&place| {
                let [from, to] = [0, 1].map(|next| stations[place as usize + next].contacts[side]);
                let point = if stations.len() > 2 {
                    from
                } else {
                    strip.track.carriers[side].project(from.lerp(to, place.fract()))
                };
                self.solid.nearest_on_face(strip.track.faces[side], point).distance(point)
                    < 10.0 * strip.track.tolerance
            })
        })
    }

    /// How the chain ends where this link arrives, the spine there, and how far its stations must go on.
    fn end(&self, link: Link, label: &mut impl FnMut(&[FaceId]) -> Label) -> Result<(End, DVec3, f64), BlendError> {
        let (solid, track) = (self.solid, self.track(link));
        let vertex = link.end(solid).expect("an open chain ends at vertices");
        let point = solid[vertex].point;
        if self.is_corner(vertex) && matches!(self.section, Section::Round(_)) {
            let tracks = self.around(vertex).map(|arrivals| arrivals.map(|it| self.track(it.link)));
            let centre = tracks.and_then(|tracks| corner::ball_centre(tracks.each_ref(), point));
            return Ok((End::Square(Vec::new()), centre.ok_or(Misfit::Corner.at(point))?, 0.0));
        }
        let station = track.station(point).ok_or(Misfit::TooTight.at(point))?;
        let outward = track.carriers[0].normal(point).cross(track.carriers[1].normal(point)).normalize_or_zero();
        let facing = |face: FaceId| solid[face].carrier.normal(point).dot(outward);
        let others = solid[vertex].faces.iter().copied().filter(|face| !track.faces.contains(face));
        let Some(face) =
            others.max_by(|&a, &b| facing(a).abs().total_cmp(&facing(b).abs())).filter(|&it| facing(it).abs() > 0.02)
        else {
            // The edge runs on smoothly, and the blend was told not to follow.
            return Ok((End::Square(vec![label(&solid[vertex].faces)]), station.spine, 0.0));
        };
        let (carrier, runs_out) = (&solid[face].carrier, (facing(face) > 0.0) == self.convex);
        let (least, most) = span(solid.samples(face).filter(|_| !carrier.is_plane()).map(|it| carrier.distance(it)));
        let extent = station.width().max(station.contacts[0].distance(point)).max(station.contacts[1].distance(point));
        let reach = extent * (1.0 + 1.5 / facing(face).abs().max(0.1));
        let end = End::Trimmed {
            surface: carrier.clone().flipped_if(facing(face) < 0.0),
            labels: if runs_out { Vec::new() } else { solid[face].labels.to_vec() },
            slack: 1.3 * most.max(-least) + 10.0 * solid.tolerance(),
            reach,
        };
        Ok((end, station.spine, reach))
    }
}

/// The station on `own` at which a blend passes to the `other` track, near their common vertex.
fn junction(own: &Track, other: &Track, vertex: DVec3) -> Option<Station> {
    let spine = own.spine(vertex)?;
    if other.spine(vertex)?.distance(spine) < 10.0 * own.tolerance {
        return own.station_at(spine, vertex);
    }
    // The line between the two faces is oblique to the edge, so the ball crosses it before or after the vertex.
    let changed = (0..2).filter(|&side| other.faces[side] != own.faces[side]).map(|side| &other.carriers[side]);
    let carriers: Vec<_> = own.carriers.iter().chain(changed).collect();
    let meeting = Meeting { carriers: &carriers, level: own.level(), tolerance: own.tolerance };
    own.station_at(meeting.touching(spine).unwrap_or(spine), vertex)
}
