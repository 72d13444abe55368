//! Writes a CATScript in the recorder's manner, with its variable names and `Dim` lines, which KAIST's importer needs.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};
use rustc_hash::FxHashMap;

use super::Keys;
use super::keys::curve_ids;
use crate::formats::basic::{boolean, comment, literal};
use crate::formats::{Warnings, losses};
use crate::history::*;
use crate::naming::Kind;
use crate::replay::Replay;
use crate::solid::Entity;

const SELECTING: &str = "WithoutBuildError;WithSelectingFeatureSupport;MFBRepVersion_CXR15";
const INITIAL: &str = "WithoutBuildError;WithInitialFeatureSupport;MonoFond;MFBRepVersion_CXR15";

pub(crate) fn write(replay: &Replay, warnings: &mut Warnings) -> String {
    let keys = Keys::new(replay);
    let (lines, counts, variables) = Default::default();
    let mut script = Script { replay, keys: &keys, lines, counts, variables, step: 0, latest: "", warnings };
    script.line("Language=\"VBSCRIPT\"\r\n\r\nSub CATMain()\r\n");
    for (stem, class, value) in [
        ("documents", "Documents", "CATIA.Documents"),
        ("partDocument", "Document", "documents1.Add(\"Part\")"),
        ("part", "Part", "partDocument1.Part"),
        ("bodies", "Bodies", "part1.Bodies"),
        ("body", "Body", "bodies1.Item(\"PartBody\")"),
        ("sketches", "Sketches", "body1.Sketches"),
        ("originElements", "OriginElements", "part1.OriginElements"),
        ("shapeFactory", "Factory", "part1.ShapeFactory"),
        ("hybridShapeFactory", "Factory", "part1.HybridShapeFactory"),
    ] {
        script.bind(stem, class, value);
    }
    for (step, feature) in replay.history().features.iter().enumerate() {
        script.step = step;
        if losses::is_exported(feature, &replay.steps()[step], script.warnings) {
            keys.names[step].iter().for_each(|name| script.feature(feature, name));
        }
    }
    script.line("\r\nEnd Sub\r\n");
    script.lines.join("\r\n")
}

struct Script<'a> {
    replay: &'a Replay,
    keys: &'a Keys<'a>,
    lines: Vec<String>,
    counts: FxHashMap<&'static str, usize>,
    /// The variable of each feature, by CATIA's name for it.
    variables: FxHashMap<&'a str, String>,
    step: usize,
    /// CATIA's name for the last solid feature.
    latest: &'a str,
    warnings: &'a mut Warnings,
}

fn numbers<const N: usize>(values: [f64; N]) -> String {
    values.map(literal).join(", ")
}

impl<'a> Script<'a> {
    fn line(&mut self, text: impl Into<String>) {
        self.lines.push(text.into());
    }

    fn warn(&mut self, problem: &str) {
        let feature = &self.replay.history().features[self.step];
        self.warnings.add(feature.line, format!("{} {problem}", feature.name));
    }

    fn variable(&mut self, stem: &'static str) -> String {
        format!("{stem}{}", self.counts.entry(stem).and_modify(|count| *count += 1).or_insert(1))
    }

    /// Declares and sets a new variable.
    fn bind(&mut self, stem: &'static str, class: &str, value: impl std::fmt::Display) -> String {
        let variable = self.variable(stem);
        self.lines.extend([format!("Dim {variable} As {class}"), format!("Set {variable} = {value}")]);
        variable
    }

    fn reference(&mut self, value: impl std::fmt::Display) -> String {
        self.bind("reference", "Reference", value)
    }

    fn reference_to(&mut self, variable: &str) -> String {
        self.reference(format!("part1.CreateReferenceFromObject({variable})"))
    }

    fn placeholder(&mut self) -> String {
        self.reference("part1.CreateReferenceFromName(\"\")")
    }

    fn length(&mut self, handle: String, value: f64) {
        let variable = self.bind("length", "Length", handle);
        self.line(format!("{variable}.Value = {}", literal(value)));
    }

    fn angle(&mut self, handle: String, value: f64) {
        let variable = self.bind("angle", "Angle", handle);
        self.line(format!("{variable}.Value = {}", literal(value)));
    }

    /// The variable of a sketch or plane, or the expression for an origin plane.
    fn object(&self, selection: &Selection) -> String {
        let name = self.replay.position(&selection.entity).and_then(|step| self.keys.names[step].first());
        let origin_plane = || format!("originElements1.Plane{}", selection.entity.trim_end_matches("Plane"));
        name.and_then(|name| self.variables.get(name.as_str())).cloned().unwrap_or_else(origin_plane)
    }

    fn brep_name(&mut self, entity: Entity) -> String {
        let model = self.replay.model_at(self.step);
        let name = self.keys.name(&model, entity);
        let faces = model.solid().faces_of(&entity);
        if name.is_none() || !Keys::singles_out(&model, entity) {
            self.warn(&format!(
                "selects a {} that no BRep name tells from another; pick it again in CATIA",
                entity.kind()
            ));
        } else if faces.iter().any(|&face| model.primary(face).original().kind() == Kind::Hole) {
            self.warn("selects on a hole, and CATIA's numbers for a hole's faces are not established");
        }
        name.unwrap_or_default()
    }

    fn brep_reference(&mut self, wrapper: &str, entity: Entity, options: &str) -> String {
        let (name, latest) = (self.brep_name(entity), self.variables[self.latest].clone());
        self.reference(format!("part1.CreateReferenceFromBRepName(\"{wrapper}:({name};{options})\", {latest})"))
    }

    /// The face that the feature stands on, if it stands on one.
    fn face(&self) -> Option<Entity> {
        self.replay.steps()[self.step].entities(0).first().copied()
    }

    fn feature(&mut self, feature: &Feature, name: &'a str) {
        self.lines.extend([String::new(), comment(&format!("{name} is {}", feature.name))]);
        let variable = match &feature.kind {
            FeatureKind::OffsetPlane(it) => self.offset_plane(it),
            FeatureKind::FreePlane(it) => {
                let normal = it.x.cross(it.y).normalize() * if it.flip { -1.0 } else { 1.0 };
                let equation = numbers(normal.extend(normal.dot(it.origin)).to_array());
                self.hybrid("hybridShapePlaneEquation", format!("AddNewPlaneEquation({equation})"))
            }
            FeatureKind::Sketch(it) => self.sketch(&feature.name, it),
            FeatureKind::Extrude(it) => self.extrude(it),
            FeatureKind::Revolve(it) => self.revolve(it),
            FeatureKind::Sweep(it) => {
                let (stem, class) = if it.boolean == Boolean::Cut { ("slot", "Slot") } else { ("rib", "Rib") };
                let sketches = [&it.profile, &it.guide].map(|sketch| self.object(sketch)).join(", ");
                self.bind(stem, class, format!("shapeFactory1.AddNew{class}({sketches})"))
            }
            FeatureKind::Hole(it) => self.hole(it),
            FeatureKind::Fillet(it) => {
                let mode = if it.propagation == Propagation::Tangency { "Tangency" } else { "Minimal" };
                let values = format!("{}, cat{mode}FilletEdgePropagation, {}", self.placeholder(), literal(it.radius));
                let call = format!("shapeFactory1.AddNewEdgeFilletWithConstantRadius({values})");
                let fillet = self.bind("constRadEdgeFillet", "ConstRadEdgeFillet", call);
                self.blend_targets(fillet, "AddObjectToFillet")
            }
            FeatureKind::Chamfer(it) => {
                let modes = "catTangencyChamfer, catTwoLengthChamfer, catNoReverseChamfer";
                let values = format!("{}, {modes}, {}", self.placeholder(), numbers([it.length; 2]));
                let chamfer = self.bind("chamfer", "Chamfer", format!("shapeFactory1.AddNewChamfer({values})"));
                self.blend_targets(chamfer, "AddElementToChamfer")
            }
            FeatureKind::RectangularPattern(it) => self.rectangular_pattern(name, it),
            FeatureKind::CircularPattern(it) => self.circular_pattern(name, it),
            _ => return,
        };
        self.line(format!("part1.UpdateObject {variable}"));
        self.variables.insert(name, variable);
        if !name.starts_with("Sketch") && !name.starts_with("Plane") {
            self.latest = name;
        }
    }

    /// Makes a plane, a point or a line, and puts it in the body.
    fn hybrid(&mut self, stem: &'static str, call: String) -> String {
        let variable = self.bind(stem, &stem.replacen('h', "H", 1), format!("hybridShapeFactory1.{call}"));
        self.line(format!("body1.InsertHybridShape {variable}"));
        variable
    }

    fn offset_plane(&mut self, plane: &OffsetPlane) -> String {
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

    fn sketch(&mut self, name: &str, sketch: &Sketch) -> String {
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
            let curve_variable = self.curve(&factory, curve.shape, id);
            if matches!(curve.shape, Shape::Centerline { .. }) {
                self.line(format!("{curve_variable}.Construction = True"));
                axis = Some(curve_variable);
            }
        }
        self.lines.extend(axis.map(|axis| format!("{variable}.CenterLine = {axis}")));
        self.lines.extend([format!("{variable}.CloseEdition"), "part1.InWorkObject = body1".into()]);
        variable
    }

    fn curve(&mut self, factory: &str, shape: Shape, id: usize) -> String {
        let (points, (stem, class), call) = match shape {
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
                let from = crate::formats::number::tidy(angle(start)).rem_euclid(TAU);
                let to = from + (angle(end) - from).rem_euclid(TAU);
                let call = format!("CreateCircle({})", numbers([center.x, center.y, center.distance(start), from, to]));
                (vec![("Center", center), ("Start", start), ("End", end)], ("circle2D", "Circle2D"), call)
            }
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
        variable
    }

    fn extrude(&mut self, it: &Extrude) -> String {
        let cut = it.boolean == Boolean::Cut;
        let (stem, class) = if cut { ("pocket", "Pocket") } else { ("pad", "Pad") };
        let values = format!("{}, {}", self.object(&it.profile), literal(it.start.depth.max(0.0)));
        let variable = self.bind(stem, class, format!("shapeFactory1.AddNew{class}({values})"));
        if it.flip {
            let orientation = if cut { "Regular" } else { "Inverse" };
            self.line(format!("{variable}.DirectionOrientation = cat{orientation}Orientation"));
        }
        for (which, extent) in [("First", it.start), ("Second", it.end)] {
            if extent.through_all || extent.depth > 0.0 {
                let limit = self.bind("limit", "Limit", format!("{variable}.{which}Limit"));
                if extent.through_all {
                    self.line(format!("{limit}.LimitMode = catUpToLastLimit"));
                } else {
                    self.length(format!("{limit}.Dimension"), extent.depth);
                }
            }
        }
        if !cut && (it.start.through_all || it.end.through_all) {
            self.warn("goes through all, which CATIA has not for a pad; it stops at the last face");
        }
        variable
    }

    fn revolve(&mut self, it: &Revolve) -> String {
        let (stem, class) = if it.boolean == Boolean::Cut { ("groove", "Groove") } else { ("shaft", "Shaft") };
        let variable = self.bind(stem, class, format!("shapeFactory1.AddNew{class}({})", self.object(&it.profile)));
        let [first, second] = losses::angles(it);
        self.angle(format!("{variable}.FirstAngle"), first);
        self.angle(format!("{variable}.SecondAngle"), second);
        variable
    }

    /// CATIA starts a hole with the values of the last one, so all are set.
    fn hole(&mut self, it: &Hole) -> String {
        let (class, radius, depth, bottom) = match it.shape {
            HoleShape::Simple { radius, depth } => ("Simple", radius, depth, 180.0),
            HoleShape::Counterbored { upper_depth, lower_radius, lower_depth, bottom_angle, .. } => {
                ("Counterbored", lower_radius, upper_depth + lower_depth, bottom_angle)
            }
            HoleShape::Countersunk { radius, depth, bottom_angle, .. } => ("Countersunk", radius, depth, bottom_angle),
        };
        let face = self.face().map(|face| self.brep_reference("FSur", face, &format!("WithTemporaryBody;{INITIAL}")));
        let center = self.replay.steps()[self.step].frame.map_or(it.center, |frame| frame.origin);
        let values = format!("{}, {}, {}", numbers(center.to_array()), face.unwrap_or_default(), literal(depth));
        let hole = self.bind("hole", "Hole", format!("shapeFactory1.AddNewHoleFromPoint({values})"));
        self.line(format!("{hole}.Type = cat{class}Hole"));
        self.line(format!("{hole}.AnchorMode = catExtremPointHoleAnchor"));
        self.line(format!("{hole}.BottomType = cat{}HoleBottom", if bottom == 180.0 { "Flat" } else { "V" }));
        let limit = self.bind("limit", "Limit", format!("{hole}.BottomLimit"));
        self.line(format!("{limit}.LimitMode = catOffsetLimit"));
        self.length(format!("{hole}.Diameter"), 2.0 * radius);
        if bottom != 180.0 {
            self.angle(format!("{hole}.BottomAngle"), bottom);
        }
        match it.shape {
            HoleShape::Simple { .. } => {}
            HoleShape::Counterbored { upper_radius, upper_depth, .. } => {
                self.length(format!("{hole}.HeadDiameter"), 2.0 * upper_radius);
                self.length(format!("{hole}.HeadDepth"), upper_depth);
            }
            HoleShape::Countersunk { sink_radius, sink_angle, .. } => {
                self.line(format!("{hole}.CounterSunkMode = catCSModeDepthAngle"));
                self.angle(format!("{hole}.HeadAngle"), sink_angle);
                self.length(
                    format!("{hole}.HeadDepth"),
                    (sink_radius - radius) / libm::tan(sink_angle.to_radians() / 2.0),
                );
            }
        }
        hole
    }

    fn blend_targets(&mut self, variable: String, method: &str) -> String {
        for &entity in self.replay.steps()[self.step].references.iter().flat_map(|(_, found)| found.entities()) {
            let wrapper = if matches!(entity, Entity::Face(_)) { "RSur" } else { "REdge" };
            let reference = self.brep_reference(wrapper, entity, &format!("WithTemporaryBody;{SELECTING}"));
            self.line(format!("{variable}.{method} {reference}"));
        }
        variable
    }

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

    fn rectangular_pattern(&mut self, name: &str, it: &RectangularPattern) -> String {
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

    fn circular_pattern(&mut self, name: &str, it: &CircularPattern) -> String {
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
