//! Patterns, and the planes and lines that give their directions.

use glam::DVec3;
use namesake_model::history::{CircularPattern, DEFAULT_PLANES, RectangularPattern, Selection};

use super::{Script, numbers};
use crate::basic::boolean;

impl Script<'_> {
    fn item(&self, pattern: &str) -> &str {
        self.keys.items[pattern].as_ref().and_then(|item| self.variables.get(item.as_str())).map_or("body1", |it| it)
    }

    /// A reference for a direction, and whether the direction is the reference's own. An origin plane serves where
    /// it can, since KAIST's importer reads nothing else; `axis` picks its first direction, its second or its normal.
    fn direction(&mut self, origin: DVec3, direction: DVec3, axis: usize) -> (String, &'static str) {
        let direction = direction.normalize();
        let along = |plane: usize| direction.dot(DVec3::AXES[(plane + axis) % 3]);
        let on_axis = origin.reject_from_normalized(direction).length() < 1e-9;
        if let Some(plane) = (0..3).find(|&plane| on_axis && along(plane).abs() > 1.0 - 1e-14) {
            let reference = self.reference_to(&self.object(&Selection::object(DEFAULT_PLANES[plane])));
            return (reference, boolean(along(plane) > 0.0));
        }
        let ends = [origin, origin + 10.0 * direction].map(|point| {
            let point =
                self.hybrid("hybridShapePointCoord", format!("AddNewPointCoord({})", numbers(point.to_array())));
            self.reference_to(&point)
        });
        let line = self.hybrid("hybridShapeLinePtPt", format!("AddNewLinePtPt({})", ends.join(", ")));
        (self.reference_to(&line), boolean(true))
    }

    pub(super) fn rectangular_pattern(&mut self, name: &str, it: &RectangularPattern) -> String {
        let (first, first_sense) = self.direction(DVec3::ZERO, it.column_direction, 0);
        let (second, second_sense) = self.direction(DVec3::ZERO, it.row_direction, 1);
        let grid = numbers([it.columns.into(), it.rows.into(), it.column_spacing, it.row_spacing]);
        let empty = [self.placeholder(), self.placeholder()].join(", ");
        let values = format!("{}, {grid}, 1, 1, {empty}, {first_sense}, {second_sense}, 0", self.item(name));
        let pattern = self.bind("rectPattern", "RectPattern", format!("shapeFactory1.AddNewRectPattern({values})"));
        self.line(format!("{pattern}.SetFirstDirection {first}"));
        self.line(format!("{pattern}.SetSecondDirection {second}"));
        pattern
    }

    pub(super) fn circular_pattern(&mut self, name: &str, it: &CircularPattern) -> String {
        let (axis, sense) = self.direction(it.center, it.axis, 2);
        let grid = numbers([it.rings.into(), it.count.into(), it.ring_spacing, it.step]);
        let empty = [self.placeholder(), self.placeholder()].join(", ");
        let values = format!("{}, {grid}, 1, 1, {empty}, {sense}, 0, True", self.item(name));
        let pattern = self.bind("circPattern", "CircPattern", format!("shapeFactory1.AddNewCircPattern({values})"));
        self.line(format!("{pattern}.SetRotationAxis {axis}"));
        self.line(format!("{pattern}.RadialAlignment = {}", boolean(it.aligned)));
        pattern
    }
}
