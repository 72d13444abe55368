//! Planes and sketches.

use std::f64::consts::TAU;

use glam::DVec2;
use namesake_match::schemes::catia::curve_ids;
use namesake_model::history::*;

use super::references::SELECTING;
use super::{Script, numbers};
use crate::basic::{boolean, literal};
use crate::losses;

impl<'a> Script<'a> {
    pub(super) fn free_plane(&mut self, it: &FreePlane) -> String {
        let normal = it.x.cross(it.y).normalize() * if it.flip { -1.0 } else { 1.0 };
        let equation = numbers(normal.extend(normal.dot(it.origin)).to_array());
        self.hybrid("hybridShapePlaneEquation", format!("AddNewPlaneEquation({equation})"))
    }

    pub(super) fn offset_plane(&mut self, plane: &OffsetPlane) -> String {
        // CATIA turns a plane that is offset from a face the other way, and so too any that is offset from that.
        let base_of = |base: &&'a Selection| match &self.replay.history().feature(&base.entity)?.kind {
            FeatureKind::OffsetPlane(it) => Some(&it.base),
            _ => None,
        };
        let own = self.replay.history().features[self.step].selections().next();
        let turned = std::iter::successors(own, base_of).any(Selection::is_topological);
        if turned {
            self.warn("is offset from a face, which CATIA orients by its own rule; check its side");
        }
        let base = match self.face() {
            Some(face) => self.brep_reference("RSur", face, &format!("WithPermanentBody;{SELECTING}")),
            None => self.reference_to(&self.object(&plane.base)),
        };
        let values = format!("{base}, {}, {}", literal(plane.distance), boolean(plane.flip != turned));
        self.hybrid("hybridShapePlaneOffset", format!("AddNewPlaneOffset({values})"))
    }

    pub(super) fn sketch(&mut self, name: &str, sketch: &Sketch) -> String {
        let support = match self.face() {
            Some(face) => {
                let name = format!("Selection_RSur:({};{}_ResultOUT;Z0;G4074)", self.brep_name(face), self.latest);
                format!("part1.CreateReferenceFromName(\"{name}\")")
            }
            None => self.object(&sketch.support),
        };
        let support = self.reference(support);
        let variable = self.bind("sketch", "Sketch", format!("sketches1.Add({support})"));
        if let Some(frame) = self.replay.steps()[self.step].frame {
            let array = self.variable("arrayOfVariantOfDouble");
            self.line(format!("Dim {array}(8)"));
            let values = [frame.origin, frame.x, frame.y].into_iter().flat_map(|vector| vector.to_array());
            self.lines.extend(values.enumerate().map(|(at, value)| format!("{array}({at}) = {}", literal(value))));
            self.line(format!("{variable}.SetAbsoluteAxisData {array}"));
        }
        self.line(format!("part1.InWorkObject = {variable}"));
        let factory = self.bind("factory2D", "Factory2D", format!("{variable}.OpenEdition()"));
        let elements = self.bind("geometricElements", "GeometricElements", format!("{variable}.GeometricElements"));
        let axes = self.bind("axis2D", "GeometricElement", format!("{elements}.Item(\"AbsoluteAxis\")"));
        for (id, axis) in [(1, "H"), (2, "V")] {
            let axis = self.bind("line2D", "CATBaseDispatch", format!("{axes}.GetItem(\"{axis}Direction\")"));
            self.line(format!("{axis}.ReportName = {id}"));
        }
        let sketch = losses::with_explicit_axis(self.replay.history(), name, sketch);
        let mut axis = None;
        for (curve, id) in sketch.curves.iter().zip(curve_ids(&sketch)) {
            let Some(curve_variable) = self.curve(&factory, &curve.shape, id) else { continue };
            if matches!(curve.shape, Shape::Centerline { .. }) {
                self.line(format!("{curve_variable}.Construction = True"));
                axis = Some(curve_variable);
            }
        }
        self.lines.extend(axis.map(|axis| format!("{variable}.CenterLine = {axis}")));
        self.lines.extend([format!("{variable}.CloseEdition"), "part1.InWorkObject = body1".into()]);
        variable
    }

    /// `None` for a curve that is reported as a loss.
    fn curve(&mut self, factory: &str, shape: &Shape, id: usize) -> Option<String> {
        let (points, (stem, class), call) = match *shape {
            Shape::Line { start, end } | Shape::Centerline { start, end } => {
                let call = format!("CreateLine({})", numbers([start.x, start.y, end.x, end.y]));
                (vec![("Start", start), ("End", end)], ("line2D", "Line2D"), call)
            }
            Shape::Circle { center, radius } => {
                let call = format!("CreateClosedCircle({})", numbers([center.x, center.y, radius]));
                (vec![("Center", center)], ("circle2D", "Circle2D"), call)
            }
            Shape::Arc { center, start, end, .. } => {
                let angle = |point: DVec2| libm::atan2(point.y - center.y, point.x - center.x);
                let from = namesake_formats::number::tidy(angle(start)).rem_euclid(TAU);
                let to = from + (angle(end) - from).rem_euclid(TAU);
                let call = format!("CreateCircle({})", numbers([center.x, center.y, center.distance(start), from, to]));
                (vec![("Center", center), ("Start", start), ("End", end)], ("circle2D", "Circle2D"), call)
            }
            Shape::Ellipse(_) | Shape::EllipticArc { .. } | Shape::Spline(_) | Shape::Point(_) => return None,
        };
        let mut ties = Vec::new();
        for (point_id, (role, point)) in (id - points.len()..).zip(points) {
            let point =
                self.bind("point2D", "Point2D", format!("{factory}.CreatePoint({})", numbers(point.to_array())));
            self.line(format!("{point}.ReportName = {point_id}"));
            ties.push(format!("{role}Point = {point}"));
        }
        let variable = self.bind(stem, class, format!("{factory}.{call}"));
        self.line(format!("{variable}.ReportName = {id}"));
        self.lines.extend(ties.iter().map(|tie| format!("{variable}.{tie}")));
        Some(variable)
    }
}
