//! A flat map of a face. Where the face is curved, a whole number of x is a line along which facets meet.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3, Vec2Swizzles};

use crate::reshape::net::Wire;
use crate::reshape::step::Stage;
use crate::tolerance::{ON_COLUMN, ROUGHLY_PARALLEL};
use crate::{Axis, Carrier, FaceId, Facets, Frame, Surface, angles};

/// An x is a multiple of one over this, so that adding whole columns to it rounds nothing.
const GRAIN: f64 = (1u64 << 36) as f64;

pub(super) struct Chart<'a> {
    carrier: &'a Carrier,
    margin: f64,
    map: Map,
    /// The angle of a facet.
    pub step: f64,
    /// After how many columns the face closes on itself, if it can.
    pub period: Option<i64>,
    /// The least and the greatest y, where the map has one.
    pub limits: [Option<Limit>; 2],
}

/// An end of the map, which is one point of the surface, or else the same circle as the other end.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub y: f64,
    pub is_pole: bool,
}

enum Map {
    Flat(Frame),
    /// A cylinder or cone: the angle about the frame's normal, and the height.
    Ruled {
        frame: Frame,
        radius: f64,
        spread: f64,
    },
    /// A torus or sphere: the angle about the frame's normal and that about the tube, or the reverse if `swapped`. The
    /// second is counted from `cut`, which no wire crosses.
    Round {
        frame: Frame,
        major: f64,
        minor: f64,
        swapped: bool,
        cut: f64,
    },
    Free,
}

impl<'a> Chart<'a> {
    /// None for a free surface that has no map, and for a torus whose wires go round it both ways.
    pub fn new(stage: &'a Stage, face: FaceId, wires: &[&Wire]) -> Option<Chart<'a>> {
        let (carrier, facets) = (stage.carrier(face)?, stage.solid.facets);
        let (step, pole) = (facets.step(), |y: f64| Some(Limit { y, is_pole: true }));
        let round = |axis, major: f64, minor: f64| {
            let frame = about(axis);
            if major < minor {
                let top = libm::acos(-major / minor) / step;
                return Some((Map::Round { frame, major, minor, swapped: false, cut: -PI }, [pole(-top), pole(top)]));
            }
            [false, true].into_iter().find_map(|swapped| {
                let cut = free_angle(wires, |point| angles_on(&frame, major, swapped, point).y)?;
                let limits = [cut, cut + TAU].map(|angle| Some(Limit { y: angle / step, is_pole: false }));
                Some((Map::Round { frame, major, minor, swapped, cut }, limits))
            })
        };
        let (map, limits) = match carrier.surface {
            Surface::Plane { origin, normal } => (Map::Flat(about(Axis { origin, direction: normal })), [None; 2]),
            Surface::Cylinder { axis, radius } => (Map::Ruled { frame: about(axis), radius, spread: 0.0 }, [None; 2]),
            Surface::Cone { axis, radius, normal } => {
                let spread = -normal.y / normal.x;
                let tip = pole(-radius / spread);
                (
                    Map::Ruled { frame: about(axis), radius, spread },
                    if spread > 0.0 { [tip, None] } else { [None, tip] },
                )
            }
            Surface::Sphere { centre, radius } => round(sphere_axis(stage, face, centre, wires), 0.0, radius)?,
            Surface::Torus { axis, major, minor } => round(axis, major, minor)?,
            Surface::Free { .. } => (carrier.chart(wires.first()?.points[0]).map(|_| Map::Free)?, [None; 2]),
        };
        let period = match map {
            Map::Flat(_) => None,
            Map::Free => carrier.period(),
            _ => Some(facets.0),
        };
        Some(Chart { carrier, margin: stage.solid.margin(), map, step, period: period.map(|it| it as i64), limits })
    }

    pub fn is_flat(&self) -> bool {
        matches!(self.map, Map::Flat(_))
    }

    /// Whether the face is curved along y too, so that facets also meet at its whole numbers.
    pub fn has_rows(&self) -> bool {
        matches!(self.map, Map::Round { .. } | Map::Free)
    }

    /// The place of a point. One that is very near the line between two columns is put on it.
    pub fn place(&self, point: DVec3) -> DVec2 {
        let place = self.exact_place(point);
        match self.is_flat() {
            true => place,
            false if (place.x - place.x.round()).abs() < ON_COLUMN => place.with_x(place.x.round()),
            false => place.with_x((place.x * GRAIN).round() / GRAIN),
        }
    }

    /// Which of its limits a point is at, if that is the tip of a cone. The tip has every x.
    pub fn tip(&self, point: DVec3) -> Option<usize> {
        let Map::Ruled { frame, .. } = &self.map else { return None };
        self.limits
            .iter()
            .position(|limit| limit.is_some_and(|it| frame.point(DVec3::Z * it.y).distance(point) < self.margin))
    }

    pub fn exact_place(&self, point: DVec3) -> DVec2 {
        match &self.map {
            Map::Flat(frame) => frame.local_point(point).truncate(),
            Map::Ruled { frame, .. } => {
                let local = frame.local_point(point);
                DVec2::new(libm::atan2(local.y, local.x) / self.step, local.z)
            }
            Map::Round { frame, major, swapped, cut, .. } => {
                let angles = angles_on(frame, *major, *swapped, point);
                angles.with_y(cut + (angles.y - cut).rem_euclid(TAU)) / self.step
            }
            Map::Free => self.carrier.chart(point).unwrap_or(DVec2::NAN),
        }
    }

    pub fn point(&self, place: DVec2) -> DVec3 {
        let turned = |frame: &Frame, angle: f64, [radius, height]: [f64; 2]| {
            frame.point((angles::direction(angle) * radius).extend(height))
        };
        match &self.map {
            Map::Flat(frame) => frame.on_plane(place),
            Map::Ruled { frame, radius, spread } => {
                turned(frame, place.x * self.step, [radius + spread * place.y, place.y])
            }
            Map::Round { frame, major, minor, swapped, .. } => {
                let angles = if *swapped { place.yx() } else { place } * self.step;
                turned(frame, angles.x, (DVec2::X * major + angles::direction(angles.y) * minor).into())
            }
            Map::Free => self.carrier.charted(place).unwrap_or(DVec3::NAN),
        }
    }

    /// The x that stands for the same line as `x`, and is nearest to `near`.
    pub fn beside(&self, x: f64, near: f64) -> f64 {
        self.period.map_or(x, |period| x + ((near - x) / period as f64).round() * period as f64)
    }

    /// Whether the map shows the face from inside, near a place.
    pub fn is_mirrored(&self, place: DVec2) -> bool {
        let is_swapped = match self.map {
            Map::Round { swapped, .. } => swapped,
            Map::Free => {
                let [x, y] =
                    DVec2::AXES.map(|axis| self.point(place + axis * ON_COLUMN) - self.point(place - axis * ON_COLUMN));
                return x.cross(y).dot(self.carrier.normal(self.point(place))) < 0.0;
            }
            _ => false,
        };
        is_swapped != self.carrier.flipped
    }
}

/// The frame whose normal is the axis, and whose x points to the grid's first corner.
fn about(axis: Axis) -> Frame {
    let x = Facets::zero(axis.direction);
    Frame { origin: axis.origin, x, y: axis.direction.cross(x), z: axis.direction }
}

fn angles_on(frame: &Frame, major: f64, swapped: bool, point: DVec3) -> DVec2 {
    let local = frame.local_point(point);
    let angles = DVec2::new(libm::atan2(local.y, local.x), libm::atan2(local.z, local.truncate().length() - major));
    if swapped { angles.yx() } else { angles }
}

/// The middle of the widest range of an angle that no wire enters.
fn free_angle(wires: &[&Wire], angle: impl Fn(DVec3) -> f64) -> Option<f64> {
    let chords = wires.iter().flat_map(|wire| wire.points.windows(2)).map(|ends| {
        let (from, turn) = (angle(ends[0]), (angle(ends[1]) - angle(ends[0]) + PI).rem_euclid(TAU) - PI);
        ((from + turn.min(0.0)).rem_euclid(TAU), turn.abs())
    });
    let mut chords: Vec<(f64, f64)> = chords.collect();
    chords.sort_by(|a, b| a.0.total_cmp(&b.0));
    let Some(mut reached) = chords.iter().map(|(from, turn)| from + turn - TAU).reduce(f64::max) else {
        return Some(0.0);
    };
    let gaps = chords.iter().map(|&(from, turn)| {
        let gap = (from - reached, from.midpoint(reached));
        reached = reached.max(from + turn);
        gap
    });
    gaps.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|gap| gap.0 > ON_COLUMN).map(|gap| gap.1)
}

/// An axis whose poles are clear of a sphere's wires: a neighbour's if that will do, so that their facets meet.
fn sphere_axis(stage: &Stage, face: FaceId, centre: DVec3, wires: &[&Wire]) -> Axis {
    let neighbours = wires.iter().filter_map(|wire| stage.carrier(wire.across(face)));
    let own = neighbours.map(|it| it.axis().map_or_else(|| it.normal(centre), |axis| axis.direction));
    let others =
        [[0, 0, 1], [1, 1, 0], [1, -1, 0], [1, 0, 1], [1, 0, -1], [0, 1, 1], [0, 1, -1], [1, 1, 1], [1, -1, 1]];
    let candidates = own.chain(others.map(|it| DVec3::from(it.map(f64::from)).normalize()));
    let nearness = |direction: &DVec3| {
        let points = wires.iter().flat_map(|wire| &wire.points);
        points.map(|&point| (point - centre).normalize().dot(*direction).abs()).fold(ROUGHLY_PARALLEL, f64::max)
    };
    Axis {
        origin: centre,
        direction: candidates.min_by(|a, b| nearness(a).total_cmp(&nearness(b))).unwrap_or(DVec3::Z),
    }
}
