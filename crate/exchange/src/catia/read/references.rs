//! Ties a feature to what it refers to: a sketch, a plane, a face, an edge, a direction or an axis.

use std::rc::Rc;

use glam::DVec3;
use namesake_formats::Error;
use namesake_model::history::{BODY, Curve, FeatureKind, Line, Selection, SelectionKind, Shape};
use namesake_model::replay::Model;
use namesake_solid::{Entity, Surface};

use super::names::Names;
use super::{Call, Object, Reader, Value};
use crate::catia::tree::Node;
use crate::tolerance::SIX_DECIMALS;

/// A line, or a plane with its two directions.
enum Datum {
    Line { origin: DVec3, direction: DVec3 },
    Plane { origin: DVec3, x: DVec3, y: DVec3 },
}

impl Reader<'_> {
    /// Gives the feature the argument at `index`, in a role that [`super::shapes`] lists.
    pub(super) fn link(&mut self, name: &Rc<str>, role: &str, call: &Call, index: usize) -> Result<(), Error> {
        let object = match call.arguments.get(index) {
            Some(Value::Object(Object::Brep(tree))) if tree.children.is_empty() => return Ok(()),
            Some(Value::Object(object)) => object,
            Some(Value::Nothing) if role == "itemtocopy" => &Object::Path("".into()),
            Some(Value::Nothing) => return Ok(()),
            _ => return Err(call.wrong(index, "an object of this part")),
        };
        let line = call.line;
        let selections = match (role, object) {
            ("direction1" | "direction2" | "axis", _) => return self.link_direction(name, role, object, line),
            ("revoluteaxis", _) => return self.link_revolve_axis(name, object, line),
            ("itemtocopy", Object::Path(_)) => vec![Selection::object(BODY)],
            ("itemtocopy", Object::Feature(item)) => vec![Selection::new(SelectionKind::Feature, &**item)],
            ("profile" | "centercurveelement" | "support", Object::Feature(other)) => {
                self.recording.move_after(name, other);
                let mirrored = match self.drawings.get(other) {
                    Some(drawing) => drawing.mirrored,
                    None => self.parameters.get(other).is_some_and(|plane| plane.mirrored),
                };
                self.parameters.entry(name.clone()).and_modify(|it| it.mirrored = mirrored);
                vec![Selection::object(&**other)]
            }
            ("support" | "edge", Object::Brep(tree)) => {
                // CATIA turns a plane that is offset from a face the other way.
                self.parameters.entry(name.clone()).and_modify(|it| it.mirrored = true);
                let model = self.recording.model_before(name)?;
                let entities = self.entities(name, tree, &model, line)?;
                self.recording.select(name, &model, &entities, line)
            }
            _ => {
                return self.recording.fail(name, line, format!("{} is given something that it cannot use", call.name));
            }
        };
        self.recording.edit(name, line, |entry| match (&mut entry.feature.kind, role) {
            (FeatureKind::Fillet(it), "edge") => it.targets.extend_from_slice(&selections),
            (FeatureKind::Chamfer(it), "edge") => it.targets.extend_from_slice(&selections),
            (FeatureKind::RectangularPattern(it), "itemtocopy") => it.targets = selections.clone(),
            (FeatureKind::CircularPattern(it), "itemtocopy") => it.targets = selections.clone(),
            _ => {
                let slots = entry.feature.selections_mut().skip(usize::from(role == "centercurveelement"));
                slots.zip(&selections).take(1).for_each(|(slot, selection)| *slot = selection.clone());
            }
        })?;
        if call.key == "addnewhole" {
            self.centre_hole(name, line)?;
        }
        Ok(())
    }

    /// What a BRep name denotes. If that is nothing, the feature fails.
    fn entities(&mut self, name: &str, tree: &Node, model: &Model, line: Line) -> Result<Vec<Entity>, Error> {
        let [mut found, numbered] =
            [true, false].map(|any_face_of_a_hole| Names { reader: self, any_face_of_a_hole }.find(tree, model));
        if found != numbered && found.len() != 1 && !numbered.is_empty() {
            let message = "CATIA's numbers for a hole's faces are not established; they are counted from the mouth";
            self.recording.warn(line, message);
            found = numbered;
        }
        if found.is_empty() {
            self.recording.fail(name, line, "this BRep name fits no face or edge of the part".into())?;
        }
        Ok(found)
    }

    /// A hole that is given no point starts at the centroid of its face.
    fn centre_hole(&mut self, name: &str, line: Line) -> Result<(), Error> {
        let model = self.recording.model_before(name)?;
        self.recording.edit(name, line, |entry| {
            if let FeatureKind::Hole(hole) = &mut entry.feature.kind
                && let Some(face) = hole.face.entity.parse().ok().and_then(|name| model.find(&name))
            {
                hole.center = model.solid().measure(face).centroid;
            }
        })
    }

    fn link_direction(&mut self, name: &Rc<str>, role: &str, object: &Object, line: Line) -> Result<(), Error> {
        let (origin, direction) = match (self.datum(name, object, line)?, role) {
            (Some(Datum::Line { origin, direction }), _) => (origin, direction),
            (Some(Datum::Plane { origin, x, .. }), "direction1") => (origin, x),
            (Some(Datum::Plane { origin, y, .. }), "direction2") => (origin, y),
            (Some(Datum::Plane { origin, x, y }), _) => (origin, x.cross(y)),
            (None, _) => return self.recording.fail(name, line, "its direction is no line, axis or plane".into()),
        };
        self.parameters
            .entry(name.clone())
            .and_modify(|it| it.directions[usize::from(role == "direction2")] = direction);
        self.recording.edit(name, line, |entry| {
            if let FeatureKind::CircularPattern(pattern) = &mut entry.feature.kind {
                pattern.center = origin;
            }
        })
    }

    /// The neutral form turns about the sketch's last centerline, so the axis becomes one.
    fn link_revolve_axis(&mut self, name: &str, object: &Object, line: Line) -> Result<(), Error> {
        let sketch = self.profile(name).map(|profile| profile.entity.clone()).unwrap_or_default();
        let (datum, frame) = (self.datum(name, object, line)?, self.recording.frame(&sketch)?);
        if let (Some(Datum::Line { origin, direction }), Some(frame)) = (datum, frame) {
            let [start, end] = [origin, origin + direction].map(|point| frame.local_point(point));
            if start.z.abs().max(end.z.abs()) < SIX_DECIMALS {
                return self.recording.set_axis(name, &sketch, [start.truncate(), end.truncate()], line);
            }
        }
        self.recording.fail(name, line, "its axis is no line in the plane of its sketch".into())
    }

    fn profile(&self, name: &str) -> Option<&Selection> {
        self.recording.feature(name).filter(|it| matches!(it.kind, FeatureKind::Revolve(_)))?.selections().next()
    }

    fn datum(&mut self, user: &str, object: &Object, line: Line) -> Result<Option<Datum>, Error> {
        let (sketch, curve): (String, Option<Curve>) = match object {
            Object::Line(start, end) => {
                return Ok(Some(Datum::Line { origin: *start, direction: (*end - *start).normalize_or_zero() }));
            }
            Object::Feature(plane) => {
                return Ok(self.recording.frame(plane)?.map(|it| Datum::Plane { origin: it.origin, x: it.x, y: it.y }));
            }
            Object::Element(sketch, index) => {
                (sketch.to_string(), Some(self.drawings[sketch].elements[*index].curve.clone()))
            }
            Object::Brep(tree) => {
                let Some(brp) = tree.first(&["Wire"]).and_then(|wire| wire.first(&["Brp"])) else {
                    return self.datum_of_solid(user, tree, line);
                };
                let named = Selection::object(brp.children.first().map_or("", |sketch| &sketch.tag));
                let sketch = self.profile(user).unwrap_or(&named);
                (sketch.entity.clone(), Names { reader: self, any_face_of_a_hole: false }.curve(sketch, brp).cloned())
            }
            _ => return Ok(None),
        };
        Ok(match (self.recording.frame(&sketch)?, curve.map(|curve| curve.shape.clone())) {
            (Some(frame), Some(Shape::Line { start, end })) => Some(Datum::Line {
                origin: frame.on_plane(start),
                direction: frame.direction((end - start).extend(0.0)),
            }),
            _ => None,
        })
    }

    fn datum_of_solid(&mut self, user: &str, tree: &Node, line: Line) -> Result<Option<Datum>, Error> {
        let model = self.recording.model_before(user)?;
        let Some(&entity) = self.entities(user, tree, &model, line)?.first() else { return Ok(None) };
        let message = format!("a macro does not record which way a face's or an edge's direction runs; check {user}");
        self.recording.warn(line, message);
        let solid = model.solid();
        let point = solid.point_on(entity);
        Ok(match entity {
            Entity::Face(face) => match solid.carrier(face).surface {
                Surface::Cylinder { axis, .. } | Surface::Cone { axis, .. } | Surface::Torus { axis, .. } => {
                    Some(Datum::Line { origin: axis.origin, direction: axis.direction })
                }
                Surface::Plane { .. } => {
                    let carrier = solid.carrier(face);
                    let (x, y) = carrier.normal(point).any_orthonormal_pair();
                    Some(Datum::Plane { origin: carrier.project(DVec3::ZERO), x, y })
                }
                _ => None,
            },
            Entity::Edge(edge) => solid[edge].ends[1].and_then(|end| {
                let (direction, half) = (solid.point_on(Entity::Vertex(end)) - point).normalize_and_length();
                let straight = (2.0 * half - solid.measure(entity).size).abs() < solid.margin();
                straight.then_some(Datum::Line { origin: point, direction })
            }),
            Entity::Vertex(_) => None,
        })
    }
}
