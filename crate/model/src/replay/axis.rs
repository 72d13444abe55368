//! The axis that an edge or a round face stands for.

use glam::DVec3;
use namesake_solid::tolerance::PARALLEL;
use namesake_solid::{Axis, Entity, Solid};

use super::build::{Builder, Failure, fail};
use super::lookup::place;
use crate::history::Selection;

impl Builder<'_> {
    /// A straight edge's own line, or what a circular edge or a round face turns about. It runs along whichever axis
    /// of the part's first sketch it is nearest to, and not against it.
    pub(super) fn axis(&self, selection: &Selection) -> Result<Axis, Failure> {
        let solid = self.model.solid();
        let of = |&entity: &Entity| match axis_of(solid, entity) {
            Some(axis) => Ok(axis),
            None => fail(format!(
                "the {} at {} gives no axis: that takes a straight or circular edge, or a round face",
                entity.kind(),
                place(solid.point_on(entity))
            )),
        };
        let axes: Vec<Axis> = self.found(selection).iter().map(of).collect::<Result<_, _>>()?;
        let Some(&first) = axes.first() else {
            return fail(format!("its axis must be an edge or a round face, and \"{}\" is neither", selection.entity));
        };
        let is_along = |it: &Axis| {
            let ends = [it.origin, it.origin + it.direction * solid.size()];
            ends.iter().all(|&end| first.radial(end).length() < solid.least_detail())
        };
        if !axes.iter().all(is_along) {
            return fail(format!("its axis is now {} pieces that are not in line", axes.len()));
        }
        let local = solid.home().local_direction(first.direction);
        // The weights keep a diagonal from being a tie.
        let nearest = (local.abs() * DVec3::new(1.02, 1.01, 1.0)).max_position();
        Ok(Axis { direction: first.direction * local[nearest].signum(), ..first })
    }

    /// The selection's axis, in the sense of `stored`, or else `stored` itself, whose direction is zero if it has none.
    pub(super) fn axis_or(&self, selection: Option<&Selection>, stored: Axis) -> Result<Axis, Failure> {
        let stored = Axis { direction: stored.direction.normalize_or_zero(), ..stored };
        let Some(selection) = selection else { return Ok(stored) };
        let axis = self.axis(selection)?;
        Ok(Axis { direction: in_sense_of(axis.direction, stored.direction), ..axis })
    }
}

/// The direction, reversed if it runs against the other.
pub(super) fn in_sense_of(direction: DVec3, other: DVec3) -> DVec3 {
    if direction.dot(other.normalize_or_zero()) < -PARALLEL { -direction } else { direction }
}

fn axis_of(solid: &Solid, entity: Entity) -> Option<Axis> {
    let edge = match entity {
        Entity::Face(face) => return solid.carrier(face).axis(),
        Entity::Edge(edge) => edge,
        Entity::Vertex(_) => return None,
    };
    let mut points: Vec<DVec3> = solid.polyline(edge).collect();
    let (start, middle, end) = (points[0], solid.point_on(entity), points[points.len() - 1]);
    points.push(middle);
    let line = Axis { origin: start, direction: (end - start).normalize_or_zero() };
    if points.iter().all(|&point| line.radial(point).length() < solid.margin()) {
        return Some(line);
    }
    let other = if solid[edge].is_closed() { points[points.len() / 4] } else { end };
    let axis = Axis::of_circle([start, middle, other])?;
    let (centre, radius) = (axis.origin, axis.origin.distance(start));
    let miss = |&point: &DVec3| axis.height(point).abs().max((point.distance(centre) - radius).abs());
    points.iter().all(|point| miss(point) < solid.margin()).then_some(axis)
}
