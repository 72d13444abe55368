//! The recipes that change or copy what is there.

use glam::DVec3;
use namesake_model::history::{
    BODY, Chamfer, CircularPattern, Draft, FeatureKind, Fillet, Hole, HoleShape, Mirror, OffsetFaces, Propagation,
    RectangularPattern, Selection, Shell,
};

use super::{Kitchen, Made};
use crate::number::round_up;
use crate::picks::Picked;
use crate::slots::{MIRROR_PLANE, SEEDS};

/// Degrees: enough to be seen.
const DRAFT: f64 = 5.0;

impl Kitchen<'_> {
    pub(super) fn fillet(&self) -> FeatureKind {
        let (targets, radius) = (self.selections(), self.blend_size());
        FeatureKind::Fillet(Fillet { targets, radius, propagation: Propagation::Tangency })
    }

    pub(super) fn chamfer(&self) -> FeatureKind {
        let (targets, length) = (self.selections(), self.blend_size());
        FeatureKind::Chamfer(Chamfer { targets, length, marked_angle: false, slope: None })
    }

    pub(super) fn shell(&self) -> Made {
        if self.body.is_empty() {
            return Err("There is no solid to hollow yet.".into());
        }
        let (faces, inner_thickness) = (self.selections(), self.skin());
        Ok(FeatureKind::Shell(Shell { faces, inner_thickness, outer_thickness: 0.0, round: false }))
    }

    /// The part narrows on the side of the neutral plane on which the faces are.
    pub(super) fn draft(&mut self) -> Made {
        let neutral = self.picked.pop().expect("the picks have been checked");
        let plane = neutral.flat()?;
        let normal = plane.x.cross(plane.y);
        let rise: f64 = self.picked.iter().map(|face| normal.dot(face.selection.point - plane.origin)).sum();
        Ok(FeatureKind::Draft(Draft {
            faces: self.selections(),
            origin: plane.origin,
            direction: normal * rise.signum() + 0.0,
            angle: DRAFT,
            neutral: Some(neutral.selection),
        }))
    }

    pub(super) fn offset_faces(&self) -> FeatureKind {
        FeatureKind::OffsetFaces(OffsetFaces { faces: self.selections(), thickness: self.skin().min(self.unit()) })
    }

    pub(super) fn simple_hole(&self) -> FeatureKind {
        self.hole(HoleShape::Simple { radius: self.unit(), depth: 2.0 * self.unit() })
    }

    pub(super) fn counterbored_hole(&self) -> FeatureKind {
        let radius = self.unit();
        self.hole(HoleShape::Counterbored {
            upper_radius: radius,
            upper_depth: radius / 2.0,
            lower_radius: radius / 2.0,
            lower_depth: radius,
            bottom_angle: 180.0,
        })
    }

    pub(super) fn countersunk_hole(&self) -> FeatureKind {
        let sink_radius = self.unit();
        self.hole(HoleShape::Countersunk {
            radius: sink_radius / 2.0,
            depth: 1.5 * sink_radius,
            sink_radius,
            sink_angle: 90.0,
            bottom_angle: 180.0,
        })
    }

    fn hole(&self, shape: HoleShape) -> FeatureKind {
        let Picked { selection, point, .. } = &self.picked[0];
        FeatureKind::Hole(Hole { face: selection.clone(), center: *point, shape, through_all: false })
    }

    pub(super) fn rectangular_pattern(&self) -> Made {
        let spacing = round_up(self.size / 8.0);
        Ok(FeatureKind::RectangularPattern(RectangularPattern {
            targets: SEEDS.take(Vec::new(), &self.picked)?,
            column_direction: DVec3::X,
            row_direction: DVec3::Y,
            columns: 2,
            column_spacing: spacing,
            rows: 1,
            row_spacing: spacing,
            column_edge: None,
            row_edge: None,
        }))
    }

    pub(super) fn circular_pattern(&self) -> Made {
        Ok(FeatureKind::CircularPattern(CircularPattern {
            targets: SEEDS.take(Vec::new(), &self.picked)?,
            center: self.centre,
            axis: DVec3::Z,
            count: 4,
            step: 90.0,
            rings: 1,
            ring_spacing: round_up(self.size / 20.0),
            aligned: true,
            axis_edge: None,
        }))
    }

    /// The last pick is the plane. With no other, the body is mirrored.
    pub(super) fn mirror(&self) -> Made {
        let (seeds, plane) = self.picked.split_at(self.picked.len() - 1);
        let targets = if seeds.is_empty() { vec![Selection::object(BODY)] } else { SEEDS.take(Vec::new(), seeds)? };
        Ok(FeatureKind::Mirror(Mirror { targets, plane: MIRROR_PLANE.take(Vec::new(), plane)?.remove(0) }))
    }
}
