//! Writes a macro in the recorder's manner. It has sketches, offset planes, extrudes, revolves, fillets and chamfers.

use glam::{DVec2, DVec3};
use namesake_formats::{Warnings, number};
use namesake_model::history::*;
use namesake_model::replay::{Model, Replay};
use namesake_solid::{self as solid, Entity};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{MM_PER_METRE, PLANE_DISTANCE, PLANE_FLIP, PLANES, is_oblique, sketch_frame, stem};
use crate::basic::{boolean, comment, literal};
use crate::losses;
use crate::tolerance::RAY_RADIUS;

const OPENING: &str = "Dim swApp As Object
Dim Part As Object
Dim boolstatus As Boolean
Dim skSegment As Object
Dim myFeature As Object

Sub main()

Set swApp = Application.SldWorks
Set Part = swApp.NewPart
Part.SketchManager.AddToDB = True";

/// The call that selects an entity by a point on it.
pub fn select_by_point(model: &Model, entity: Entity) -> String {
    let (kind, point) = (entity.kind().to_string().to_uppercase(), metres(model.solid().point_on(entity)));
    format!("SelectByID2(\"\", \"{kind}\", {point}, False, 0, Nothing, 0)")
}

pub fn write(replay: &Replay, warnings: &mut Warnings) -> String {
    let (lines, (counts, made, left_out)) = (OPENING.lines().map(String::from).collect(), Default::default());
    let mut script = Script { replay, lines, counts, made, left_out, step: 0 };
    for (plane, (neutral, names)) in DVec3::AXES.iter().cycle().skip(2).zip(PLANES) {
        let name = names.split('|').next().unwrap_or_default().into();
        script.made.insert(neutral, Made { name, normal: *plane, axis: 0 });
    }
    for (index, (feature, step)) in replay.history().features.iter().zip(replay.steps()).enumerate() {
        if !losses::is_exported(feature, step, warnings) {
            continue;
        }
        let before = script.lines.len();
        script.step = index;
        script.lines.extend([String::new(), comment(&feature.name), "Part.ClearSelection2 True".into()]);
        let remark = script.feature(feature).unwrap_or_else(|why| {
            script.lines.truncate(before);
            script.left_out.insert(&feature.name);
            Some(format!("is left out: {why}"))
        });
        remark.into_iter().for_each(|remark| warnings.add(feature.line, format!("{} {remark}", feature.name)));
    }
    script.lines.extend(["", "Part.SketchManager.AddToDB = False", "End Sub", ""].map(String::from));
    script.lines.join("\r\n")
}

/// A plane or a sketch as SolidWorks has it.
#[derive(Clone)]
struct Made {
    name: String,
    /// It may be the opposite of the neutral one.
    normal: DVec3,
    /// The number of a sketch's last centerline among its lines.
    axis: usize,
}

struct Script<'a> {
    replay: &'a Replay,
    lines: Vec<String>,
    counts: FxHashMap<&'static str, usize>,
    made: FxHashMap<&'a str, Made>,
    left_out: FxHashSet<&'a str>,
    step: usize,
}

fn metres(point: DVec3) -> String {
    point.to_array().map(length).join(", ")
}

fn length(millimetres: f64) -> String {
    literal(number::tidy(millimetres) / MM_PER_METRE)
}

impl<'a> Script<'a> {
    /// Returns what the user should know about the feature, or why it cannot be written.
    fn feature(&mut self, feature: &'a Feature) -> Result<Option<String>, String> {
        self.check_selections()?;
        let frame = self.replay.steps()[self.step].frame.unwrap_or(solid::Frame::WORLD);
        let mut remark = None;
        let (normal, axis) = match &feature.kind {
            FeatureKind::OffsetPlane(it) => {
                let normal = self.select_support(&it.base, frame.z)?;
                self.offset_plane(if it.flip { -it.distance } else { it.distance } * normal.dot(frame.z).signum());
                (normal, 0)
            }
            FeatureKind::FreePlane(_) if is_oblique(frame.z) => return Err("it is parallel to no default plane".into()),
            FeatureKind::FreePlane(_) => {
                let parallel = PLANES[(frame.z.abs().max_position() + 1) % 3].0;
                let normal = self.select_support(&Selection::object(parallel), frame.z)?;
                self.offset_plane(frame.origin.dot(normal));
                (normal, 0)
            }
            FeatureKind::Sketch(it) => {
                let normal = self.select_support(&it.support, frame.z)?;
                remark = is_oblique(normal)
                    .then_some("is on an oblique plane, where SolidWorks picks the axes; check its place");
                let sketch = losses::with_explicit_axis(self.replay.history(), &feature.name, it);
                (normal, self.sketch(&sketch.curves, &frame, normal))
            }
            FeatureKind::Extrude(it) => (self.extrude(it, frame.z)?, 0),
            FeatureKind::Revolve(it) => {
                let [first, second] = losses::angles(it);
                let lopsided = first + second < 360.0 && first != second;
                remark = lopsided.then_some("is a partial turn, whose sense the API does not state; check its side");
                (self.revolve(it)?, 0)
            }
            FeatureKind::Fillet(it) => {
                // Of `swFeatureFilletOptions_e`: one radius, attached edges and kept features, as the recorder has them.
                let options = 194 + i32::from(it.propagation == Propagation::Tangency);
                self.blend(format!(
                    "FeatureFillet3({options}, {}, 0, 0, 0, 0, 0{})",
                    length(it.radius),
                    ", Nothing".repeat(7)
                ));
                return Ok(None);
            }
            FeatureKind::Chamfer(it) => {
                self.blend(format!("InsertFeatureChamfer(4, 2, {0}, 0, {0}, {0}, {0}, 0)", length(it.length)));
                return Ok(None);
            }
            other => return Err(format!("Namesake writes no {} for SolidWorks", other.label())),
        };
        let stem = stem(&feature.kind);
        let name = format!("{stem}{}", self.counts.entry(stem).and_modify(|count| *count += 1).or_insert(1));
        self.made.insert(&feature.name, Made { name, normal, axis });
        Ok(remark.map(String::from))
    }

    /// A ray aimed at a face that SolidWorks will not have would select whatever lies behind it.
    fn check_selections(&self) -> Result<(), String> {
        let model = self.replay.model_at(self.step);
        let entities = self.replay.steps()[self.step].references.iter().flat_map(|(_, found)| found.entities());
        for &face in entities.flat_map(|entity| model.solid().faces_of(entity)) {
            if model.face_name(face).basics().all(|basic| self.left_out.contains(basic.feature())) {
                return Err(format!("it needs {}, which is left out", model.primary(face).feature()));
            }
        }
        Ok(())
    }

    fn call(&mut self, call: String) {
        self.lines.push(format!("Set myFeature = Part.FeatureManager.{call}"));
    }

    fn select(&mut self, name: &str, kind: &str, mark: i32) {
        let arguments = format!("\"{name}\", \"{kind}\", 0, 0, 0, True, {mark}, Nothing, 0");
        self.lines.push(format!("boolstatus = Part.Extension.SelectByID2({arguments})"));
    }

    fn select_made(&mut self, selection: &Selection, kind: &str) -> Result<Made, String> {
        let made = self.made.get(selection.entity.as_str()).cloned();
        let made = made.ok_or_else(|| format!("it needs {}, which is left out", selection.entity))?;
        self.select(&made.name, kind, 0);
        Ok(made)
    }

    /// Unlike a point, a ray does not depend on the view. It starts on the entity and runs into the part.
    fn select_by_ray(&mut self, entity: Entity, mark: i32) {
        let model = self.replay.model_at(self.step);
        let solid = model.solid();
        let point = solid.point_on(entity);
        let outward: DVec3 = solid.faces_of(&entity).iter().map(|&face| solid.carrier(face).normal(point)).sum();
        let direction = (-outward.normalize_or(DVec3::Z)).to_array().map(literal).join(", ");
        let kind = if matches!(entity, Entity::Face(_)) { 2 } else { 1 };
        let arguments = format!("{}, {direction}, {RAY_RADIUS}, {kind}, True, {mark}, 0", metres(point));
        self.lines.push(format!("boolstatus = Part.Extension.SelectByRay({arguments})"));
    }

    /// Selects a plane or a face, and returns its normal in SolidWorks.
    fn select_support(&mut self, support: &Selection, neutral_normal: DVec3) -> Result<DVec3, String> {
        if let Some(&face) = self.replay.steps()[self.step].entities(0).first() {
            self.select_by_ray(face, 0);
            return Ok(neutral_normal);
        }
        let made = self.select_made(support, "PLANE")?;
        if made.name.starts_with("Sketch") { Err("it stands on a sketch".into()) } else { Ok(made.normal) }
    }

    fn offset_plane(&mut self, distance: f64) {
        let constraint = PLANE_DISTANCE + if distance < 0.0 { PLANE_FLIP } else { 0 };
        self.call(format!("InsertRefPlane({constraint}, {}, 0, 0, 0, 0)", length(distance.abs())));
    }

    /// Draws the curves in the frame that SolidWorks will give the sketch. Returns the number of the last centerline.
    fn sketch(&mut self, curves: &[Curve], neutral: &solid::Frame, normal: DVec3) -> usize {
        let frame = sketch_frame(neutral.origin, normal);
        let at = |point: DVec2| metres(frame.local_point(neutral.on_plane(point)).with_z(0.0));
        let (mut lines, mut axis) = (0, 0);
        self.lines.push("Part.SketchManager.InsertSketch True".into());
        for curve in curves {
            lines += usize::from(matches!(curve.shape, Shape::Line { .. } | Shape::Centerline { .. }));
            let call = match curve.shape {
                Shape::Line { start, end } => format!("CreateLine({}, {})", at(start), at(end)),
                Shape::Centerline { start, end } => {
                    axis = lines;
                    format!("CreateCenterLine({}, {})", at(start), at(end))
                }
                Shape::Circle { center, radius } => format!("CreateCircleByRadius({}, {})", at(center), length(radius)),
                Shape::Arc { center, start, end, .. } => {
                    format!("CreateArc({}, {}, {}, {})", at(center), at(start), at(end), normal.dot(neutral.z).signum())
                }
                // `plain::part` has taken these out.
                Shape::Ellipse(_) | Shape::EllipticArc { .. } | Shape::Spline(_) | Shape::Point(_) => continue,
            };
            self.lines.push(format!("Set skSegment = Part.SketchManager.{call}"));
        }
        self.lines.push("Part.SketchManager.InsertSketch True".into());
        axis
    }

    fn extrude(&mut self, it: &Extrude, neutral_normal: DVec3) -> Result<DVec3, String> {
        let normal = self.select_made(&it.profile, "SKETCH")?.normal;
        // SolidWorks needs a first side; macro XML may have only the second.
        let reaches = |side: Extent| side.through_all || side.depth > 0.0;
        let (first, second) = if reaches(it.start) { (it.start, it.end) } else { (it.end, it.start) };
        let reversed = it.flip ^ !reaches(it.start) ^ (normal.dot(neutral_normal) < 0.0);
        let [ends, depths] =
            [|side: Extent| i32::from(side.through_all).to_string(), |side: Extent| length(side.depth.max(0.0))]
                .map(|text: fn(Extent) -> String| [first, second].map(text).join(", "));
        let sides = format!("{}, False, {}, {ends}, {depths}", boolean(!reaches(second)), boolean(reversed));
        let plain = "False, False, False, False, 0, 0, False, False, False, False";
        self.call(match it.boolean {
            Boolean::Protrusion => format!("FeatureExtrusion2({sides}, {plain}, True, True, True, 0, 0, False)"),
            Boolean::Cut => {
                format!("FeatureCut4({sides}, {plain}, False, True, True, True, True, False, 0, 0, False, False)")
            }
        });
        Ok(normal)
    }

    fn revolve(&mut self, it: &Revolve) -> Result<DVec3, String> {
        let sketch = self.select_made(&it.profile, "SKETCH")?;
        self.select(&format!("Line{}@{}", sketch.axis, sketch.name), "EXTSKETCHSEGMENT", 16);
        let [first, second] = losses::angles(it);
        let (reversed, angles) = if first > 0.0 { (false, [first, second]) } else { (true, [second, first]) };
        let flags =
            [angles[1] == 0.0, true, false, it.boolean == Boolean::Cut, reversed, false].map(boolean).join(", ");
        let angles = angles.map(|angle| number::write(angle.to_radians())).join(", ");
        self.call(format!("FeatureRevolve2({flags}, 0, 0, {angles}, False, False, 0, 0, 0, 0, 0, True, True, True)"));
        Ok(sketch.normal)
    }

    fn blend(&mut self, call: String) {
        let references = &self.replay.steps()[self.step].references;
        let mut entities: Vec<_> = references.iter().flat_map(|(_, found)| found.entities()).copied().collect();
        // To select an entity twice would deselect it.
        entities.sort_unstable();
        entities.dedup();
        entities.into_iter().for_each(|entity| self.select_by_ray(entity, 1));
        self.call(call);
    }
}
