//! What becomes of a face's carrier.

use glam::{DVec2, DVec3};

use crate::carrier::{Field, Probe};
use crate::tolerance::{LIFT, PARALLEL, TANGENT};
use crate::triangle::side_midpoints;
use crate::{Axis, Carrier, FaceId, Solid, Surface, angles};

/// In part coordinates.
#[derive(Clone, Debug)]
pub enum Change {
    /// Outward, by this much.
    Offset(f64),
    /// About where it crosses the plane that is square to `pull` at its origin, until it stands at this angle to the
    /// pull, in radians, and the solid narrows that way.
    Tilt { pull: Axis, angle: f64 },
    /// To another carrier, which faces much the same way. Its facets lie `sunk` farther out, to clear another's.
    Onto { carrier: Carrier, sunk: f64 },
}

/// A change in the solid's own coordinates. The default changes nothing.
#[derive(Clone, Default)]
pub(super) struct Course(pub Option<Change>);

impl Change {
    pub(super) fn course(&self, solid: &Solid) -> Course {
        let inward = solid.home.placement().inverse();
        Course(Some(match self {
            Change::Offset(_) => self.clone(),
            Change::Tilt { pull, angle } => Change::Tilt { pull: pull.moved(&inward), angle: *angle },
            Change::Onto { carrier, sunk } => Change::Onto { carrier: carrier.moved(&inward), sunk: *sunk },
        }))
    }
}

impl Course {
    /// The carrier of the facets after a share of the way. None if it has shrunk to nothing.
    pub fn at(&self, start: &Carrier, share: f64) -> Option<Carrier> {
        match &self.0 {
            None => Some(start.clone()),
            Some(Change::Offset(distance)) => start.offset(distance * share),
            Some(Change::Tilt { pull, angle }) => tilted(start, pull, *angle, share),
            Some(Change::Onto { carrier, sunk }) if share == 1.0 => carrier.offset(*sunk),
            Some(Change::Onto { carrier, sunk }) => {
                Some(Carrier::free(Between { ends: [start.clone(), carrier.offset(*sunk)?], share }))
            }
        }
    }

    /// The carrier that the face has in the end.
    pub fn end(&self, start: &Carrier) -> Option<Carrier> {
        match &self.0 {
            Some(Change::Onto { carrier, .. }) => Some(carrier.clone()),
            _ => self.at(start, 1.0),
        }
    }

    /// Whether the face can take this course at all.
    pub fn suits(&self, solid: &Solid, face: FaceId) -> bool {
        let (Some(Change::Tilt { pull, .. }), carrier) = (&self.0, &solid[face].carrier) else { return true };
        let is_upright = |point: DVec3| carrier.normal(point).dot(pull.direction).abs() < TANGENT;
        match carrier.surface {
            Surface::Free { .. } => solid.placed_triangles(face).flatten().all(is_upright),
            _ => self.at(carrier, 1.0).is_some(),
        }
    }
}

impl Solid {
    /// A distance from a face's carrier that clears its facets, and any others of that fineness. Zero for a plane.
    pub fn facet_clearance(&self, face: FaceId) -> f64 {
        let carrier = &self[face].carrier;
        if carrier.is_plane() {
            return 0.0;
        }
        let middles = self.own_triangles(face).flat_map(|triangle| side_midpoints(self.mesh.corners(triangle)));
        LIFT * middles.map(|point| carrier.distance(point).abs()).fold(self.margin(), f64::max)
    }
}

impl Carrier {
    /// The surface at this signed distance. None if that is past its centre.
    pub fn offset(&self, distance: f64) -> Option<Carrier> {
        let (mut carrier, own) = (self.clone(), if self.flipped { -distance } else { distance });
        match &mut carrier.surface {
            _ if distance == 0.0 => {}
            Surface::Plane { origin, normal } => *origin += *normal * own,
            Surface::Cone { radius, normal, .. } => *radius += own / normal.x,
            Surface::Cylinder { radius, .. }
            | Surface::Sphere { radius, .. }
            | Surface::Torus { minor: radius, .. } => {
                *radius = Some(*radius + own).filter(|&it| it > PARALLEL * *radius)?;
            }
            Surface::Free { .. } => return Some(Carrier::free(Beside { base: self.clone(), distance, lean: None })),
        }
        Some(carrier)
    }
}

fn tilted(carrier: &Carrier, pull: &Axis, angle: f64, share: f64) -> Option<Carrier> {
    // The parts of the normal across and along the pull, from what its part along the pull was at first.
    let slope = |along: f64| angles::direction(libm::asin(along) * (1.0 - share) + angle * share);
    let (radius, along, axis) = match carrier.surface {
        Surface::Plane { .. } => {
            let Probe { distance, normal } = carrier.probe(pull.origin);
            let (across, length) = normal.reject_from_normalized(pull.direction).normalize_and_length();
            let slope = Some(slope(normal.dot(pull.direction))).filter(|_| length > TANGENT)?;
            let hinge = pull.origin - across * distance / length;
            return Some(Carrier::plane(hinge, across * slope.x + pull.direction * slope.y));
        }
        Surface::Free { .. } => {
            return Some(Carrier::free(Beside {
                base: carrier.clone(),
                distance: 0.0,
                lean: Some((*pull, slope(0.0))),
            }));
        }
        Surface::Cylinder { axis, radius } => (radius, 0.0, axis),
        Surface::Cone { axis, radius, normal } => {
            let along = normal.y * axis.direction.dot(pull.direction);
            (radius - axis.height(pull.origin) * normal.y / normal.x, along, axis)
        }
        _ => return None,
    };
    (axis.direction.cross(pull.direction).length() < PARALLEL).then_some(())?;
    let sense = if carrier.flipped { -1.0 } else { 1.0 };
    let normal = slope(sense * along) * DVec2::new(1.0, sense);
    let axis = Axis { origin: axis.origin - pull.direction * pull.height(axis.origin), direction: pull.direction };
    let surface = if normal.y.abs() < PARALLEL {
        Surface::Cylinder { axis, radius }
    } else {
        Surface::Cone { axis, radius, normal }
    };
    Some(Carrier { surface, ..*carrier })
}

/// A surface at a distance from a free one, whose map it shares.
#[derive(Debug)]
struct Beside {
    base: Carrier,
    distance: f64,
    /// For a base that runs along this pull: the parts of the new normal across it and along it.
    lean: Option<(Axis, DVec2)>,
}

impl Field for Beside {
    fn probe(&self, point: DVec3) -> Probe {
        let Probe { distance, normal } = self.base.probe(point);
        let Some((pull, slope)) = self.lean else { return Probe { distance: distance - self.distance, normal } };
        Probe {
            distance: slope.dot(DVec2::new(distance, pull.height(point))),
            normal: normal * slope.x + pull.direction * slope.y,
        }
    }

    fn chart(&self, point: DVec3) -> Option<DVec2> {
        self.base.chart(point)
    }

    fn charted(&self, place: DVec2) -> Option<DVec3> {
        let foot = self.base.charted(place)?;
        let distance = self.lean.map_or(self.distance, |(pull, slope)| -pull.height(foot) * slope.y / slope.x);
        Some(foot + self.base.normal(foot) * distance)
    }

    fn period(&self) -> Option<usize> {
        self.base.period()
    }
}

/// A surface on its way from one carrier to another.
#[derive(Debug)]
struct Between {
    ends: [Carrier; 2],
    share: f64,
}

impl Field for Between {
    fn probe(&self, point: DVec3) -> Probe {
        let [from, to] = self.ends.each_ref().map(|end| end.probe(point));
        let (normal, slope) = from.normal.lerp(to.normal, self.share).normalize_and_length();
        Probe { distance: (from.distance + (to.distance - from.distance) * self.share) / slope, normal }
    }
}
