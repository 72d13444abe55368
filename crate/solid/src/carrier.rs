//! Carriers: the exact, oriented surfaces that faces lie on.
//!
//! Everything that the kernel asks of a surface goes through [`Carrier::probe`], its signed distance.

use std::fmt::Debug;
use std::sync::Arc;

use glam::{DAffine3, DVec2, DVec3};

use super::frame::{Axis, Frame};
use super::tolerance::{GRAZING, PARALLEL, ROUNDING};

/// What a surface looks like from a point.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    /// Positive on the side that the normal points to.
    pub distance: f64,
    /// The unit normal at the nearest point of the surface.
    pub normal: DVec3,
}

/// A surface with no closed form.
pub trait Field: Debug + Send + Sync {
    fn probe(&self, point: DVec3) -> Probe;

    /// The place on the surface's map of the point of it that is nearest. A unit is about one facet at the default
    /// fineness, and x runs the long way. Both run on smoothly past the part of the surface that is used.
    fn chart(&self, _point: DVec3) -> Option<DVec2> {
        None
    }

    /// The point of the surface at a place on its map.
    fn charted(&self, _place: DVec2) -> Option<DVec3> {
        None
    }

    /// If the surface closes on itself along the map's x, the whole number after which that repeats.
    fn period(&self) -> Option<usize> {
        None
    }
}

/// The normals of the round surfaces point away from their axis or centre.
#[derive(Clone, Debug)]
pub enum Surface {
    Plane {
        origin: DVec3,
        normal: DVec3,
    },
    Cylinder {
        axis: Axis,
        radius: f64,
    },
    /// `radius` is taken at the axis's origin; `normal` is the normal's radial and axial part.
    Cone {
        axis: Axis,
        radius: f64,
        normal: DVec2,
    },
    Sphere {
        centre: DVec3,
        radius: f64,
    },
    Torus {
        axis: Axis,
        major: f64,
        minor: f64,
    },
    Free {
        field: Arc<dyn Field>,
        frame: Frame,
    },
}

/// A surface whose normal points out of the material.
#[derive(Clone, Debug)]
pub struct Carrier {
    pub surface: Surface,
    /// The material is on the side that the surface's own normal points to, as in a drilled wall.
    pub flipped: bool,
}

impl From<Surface> for Carrier {
    fn from(surface: Surface) -> Carrier {
        Carrier { surface, flipped: false }
    }
}

impl Carrier {
    pub fn plane(origin: DVec3, normal: DVec3) -> Carrier {
        Surface::Plane { origin, normal }.into()
    }

    pub(super) fn free(field: impl Field + 'static) -> Carrier {
        Surface::Free { field: Arc::new(field), frame: Frame::WORLD }.into()
    }

    /// What a line through `point`, with `normal`, sweeps about an axis that lies in one plane with it.
    pub(super) fn revolved_line(axis: Axis, point: DVec3, normal: DVec3) -> Carrier {
        let radial = axis.radial(point);
        let normal = DVec2::new(normal.dot(radial.normalize_or_zero()), normal.dot(axis.direction));
        let (axis, radius) = (Axis { origin: point - radial, ..axis }, radial.length());
        if normal.x.abs() < PARALLEL {
            return Carrier::plane(point, axis.direction * normal.y.signum());
        }
        let surface = if normal.y.abs() < PARALLEL {
            Surface::Cylinder { axis, radius }
        } else {
            Surface::Cone { axis, radius, normal: normal.normalize() * normal.x.signum() }
        };
        Carrier { surface, flipped: normal.x < 0.0 }
    }

    /// What the arc about `centre` through `point` sweeps about an axis in its plane.
    pub(super) fn revolved_arc(axis: Axis, centre: DVec3, point: DVec3) -> Carrier {
        let (radial, minor) = (axis.radial(centre), centre.distance(point));
        let major = radial.dot(axis.radial(point).normalize_or_zero());
        let origin = centre - radial;
        if major.abs() < PARALLEL * minor {
            Surface::Sphere { centre: origin, radius: minor }.into()
        } else {
            Surface::Torus { axis: Axis { origin, ..axis }, major, minor }.into()
        }
    }

    pub fn flipped_if(mut self, flip: bool) -> Carrier {
        self.flipped ^= flip;
        self
    }

    pub fn probe(&self, point: DVec3) -> Probe {
        let probe = self.surface.probe(point);
        if self.flipped { Probe { distance: -probe.distance, normal: -probe.normal } } else { probe }
    }

    pub fn distance(&self, point: DVec3) -> f64 {
        self.probe(point).distance
    }

    pub fn normal(&self, point: DVec3) -> DVec3 {
        self.probe(point).normal
    }

    /// The nearest point of the surface.
    pub fn project(&self, point: DVec3) -> DVec3 {
        let probe = self.probe(point);
        point - probe.normal * probe.distance
    }

    /// How far along a line it crosses the surface, searching from a guess. None if it only grazes it there.
    pub fn reach(&self, line: &Axis, mut length: f64) -> Option<f64> {
        for _ in 0..30 {
            let probe = self.probe(line.origin + line.direction * length);
            let slope = Some(probe.normal.dot(line.direction)).filter(|it| it.abs() > GRAZING)?;
            length -= probe.distance / slope;
            if probe.distance.abs() <= ROUNDING * (length.abs() + line.origin.length()) {
                return Some(length);
            }
        }
        None
    }

    /// See [`Field::chart`]. None for a surface that is not free.
    pub(super) fn chart(&self, point: DVec3) -> Option<DVec2> {
        let Surface::Free { field, frame } = &self.surface else { return None };
        field.chart(frame.local_point(point))
    }

    pub(super) fn charted(&self, place: DVec2) -> Option<DVec3> {
        let Surface::Free { field, frame } = &self.surface else { return None };
        Some(frame.point(field.charted(place)?))
    }

    pub(super) fn period(&self) -> Option<usize> {
        let Surface::Free { field, .. } = &self.surface else { return None };
        field.period()
    }

    pub fn is_plane(&self) -> bool {
        matches!(self.surface, Surface::Plane { .. })
    }

    /// Whether a shift in this direction leaves the surface as it is.
    pub(super) fn slides_along(&self, direction: DVec3) -> bool {
        match self.surface {
            Surface::Plane { normal, .. } => normal.dot(direction).abs() < PARALLEL,
            Surface::Cylinder { axis, .. } => axis.direction.cross(direction).length() < PARALLEL,
            _ => false,
        }
    }

    /// The axis of a cylinder, cone or torus.
    pub fn axis(&self) -> Option<Axis> {
        match self.surface {
            Surface::Cylinder { axis, .. } | Surface::Cone { axis, .. } | Surface::Torus { axis, .. } => Some(axis),
            _ => None,
        }
    }

    /// The carrier after a rigid motion.
    pub fn moved(&self, motion: &DAffine3) -> Carrier {
        let mut moved = self.clone();
        match &mut moved.surface {
            Surface::Plane { origin, normal } => {
                (*origin, *normal) = (motion.transform_point3(*origin), motion.transform_vector3(*normal));
            }
            Surface::Cylinder { axis, .. } | Surface::Cone { axis, .. } | Surface::Torus { axis, .. } => {
                *axis = axis.moved(motion);
            }
            Surface::Sphere { centre, .. } => *centre = motion.transform_point3(*centre),
            Surface::Free { frame, .. } => *frame = frame.moved(motion),
        }
        moved
    }
}

impl Surface {
    fn probe(&self, point: DVec3) -> Probe {
        match self {
            Surface::Plane { origin, normal } => Probe { distance: (point - *origin).dot(*normal), normal: *normal },
            Surface::Cylinder { axis, radius } => {
                let (normal, length) = outward(axis, point);
                Probe { distance: length - radius, normal }
            }
            Surface::Cone { axis, radius, normal } => {
                let (radial, length) = outward(axis, point);
                Probe {
                    distance: normal.dot(DVec2::new(length - radius, axis.height(point))),
                    normal: radial * normal.x + axis.direction * normal.y,
                }
            }
            Surface::Sphere { centre, radius } => ball(*centre, *radius, point),
            Surface::Torus { axis, major, minor } => ball(axis.origin + outward(axis, point).0 * major, *minor, point),
            Surface::Free { field, frame } => {
                let probe = field.probe(frame.local_point(point));
                Probe { normal: frame.direction(probe.normal), ..probe }
            }
        }
    }
}

/// The direction and distance from an axis to a point. On the axis, any direction across it.
fn outward(axis: &Axis, point: DVec3) -> (DVec3, f64) {
    let radial = axis.radial(point);
    let length = radial.length();
    (if length > 0.0 { radial / length } else { axis.direction.any_orthonormal_vector() }, length)
}

pub(super) fn ball(centre: DVec3, radius: f64, point: DVec3) -> Probe {
    let (normal, length) = (point - centre).normalize_and_length();
    Probe { distance: length - radius, normal }
}
