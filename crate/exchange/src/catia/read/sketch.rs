//! Sketches and their elements.

use std::rc::Rc;

use glam::{DVec2, DVec3};
use namesake_formats::Error;
use namesake_model::history::{Curve, FeatureKind, Frame, Line, Selection, Shape, Sketch};

use super::{Call, Object, Reader, Value};
use crate::recording::arc_point;
use crate::tolerance::{SIX_DECIMALS, WHOLE_TURN, six_decimals_at};

/// A sketch as CATIA has it, which is more than its profile.
pub struct Drawing {
    /// The origin, the H axis and the V axis, then all that the macro has drawn.
    pub elements: Vec<Element>,
    /// CATIA lets a sketch face away from its support, and macro XML does not. Such a sketch is turned over.
    pub mirrored: bool,
    lines: usize,
    circles: usize,
}

#[derive(Clone)]
pub struct Element {
    /// The id that BRep names use.
    pub id: Option<u32>,
    /// In the neutral sketch's coordinates. A point is a circle of no radius.
    pub curve: Curve,
    /// Whether the macro drew it, so that it can be in the profile.
    pub drawn: bool,
}

impl Drawing {
    fn new() -> Self {
        let axis = |id, name: &str, end| {
            let curve = Curve::new(name, Shape::Line { start: DVec2::ZERO, end });
            Element { id: Some(id), curve, drawn: false }
        };
        let elements =
            vec![Element::point(DVec2::ZERO), axis(1, "HDirection", DVec2::X), axis(2, "VDirection", DVec2::Y)];
        Self { elements, mirrored: false, lines: 0, circles: 0 }
    }

    /// The element with this id. A macro that was not recorded gives no ids, and its curves then count from 1.
    pub fn element(&self, id: u32) -> Option<&Element> {
        let mut curves = self.elements.iter().filter(|element| element.drawn);
        if curves.clone().all(|element| element.id.is_none()) {
            return curves.nth((id as usize).checked_sub(1)?);
        }
        self.elements.iter().rev().find(|element| element.id == Some(id))
    }

    /// It is taken for the origin until its id shows it to be an axis.
    fn add_origin_or_axis(&mut self, name: &str) -> usize {
        let mut origin = Element::point(DVec2::ZERO);
        origin.curve.name = name.into();
        self.elements.push(origin);
        self.elements.len() - 1
    }

    fn set_id(&mut self, index: usize, id: u32) {
        let Element { curve, drawn, .. } = &self.elements[index];
        if !drawn && !curve.name.is_empty() && (1..=2).contains(&id) {
            self.elements[index].curve.shape = self.elements[id as usize].curve.shape.clone();
        }
        self.elements[index].id = Some(id);
    }

    fn place(&self, point: DVec2) -> DVec2 {
        if self.mirrored { DVec2::new(-point.x, point.y) } else { point }
    }
}

impl Element {
    fn point(center: DVec2) -> Self {
        Self { id: None, curve: Curve::new("", Shape::Circle { center, radius: 0.0 }), drawn: false }
    }
}

impl Reader<'_> {
    fn drawing(&mut self, sketch: &Rc<str>) -> &mut Drawing {
        self.drawings.entry(sketch.clone()).or_insert_with(Drawing::new)
    }

    pub(super) fn add_sketch(&mut self, call: &Call) -> Result<Object, Error> {
        let sketch = Sketch::new(Selection::undefined("none"), None, Vec::new());
        let name = self.recording.add("Sketch.", call.takes(1)?.line, FeatureKind::Sketch(sketch))?;
        self.drawing(&name);
        self.link(&name, "support", call, 0)?;
        Ok(Object::Feature(name))
    }

    pub(super) fn get_from_sketch(&mut self, sketch: &Rc<str>, call: &Call) -> Result<Option<Object>, Error> {
        let drawing = self.drawing(sketch);
        let element = |index| Object::Element(sketch.clone(), index);
        let at = |index| call.point(index).map(|point| drawing.place(point));
        let shape = match call.key.as_str() {
            "openedition" | "closeedition" | "geometricelements" | "absoluteaxis" | "factory2d" | "constraints"
            | "evaluate" => return Ok(Some(Object::Inside(sketch.clone()))),
            "setabsoluteaxisdata" => return self.set_frame(sketch, call).map(|()| Some(Object::Harmless)),
            "origin" => return Ok(Some(element(0))),
            "horizontalreference" => return Ok(Some(element(1))),
            "verticalreference" => return Ok(Some(element(2))),
            "item" | "getitem" => {
                let name = call.text(0).unwrap_or_default();
                return Ok(Some(match drawing.elements.iter().position(|element| element.curve.name == name) {
                    Some(index) => element(index),
                    None if name.contains('.') => Object::Constraint(None),
                    // A localised CATIA translates the names of the axis system and its parts, which have no number.
                    None if call.key == "item" => Object::Inside(sketch.clone()),
                    None => element(drawing.add_origin_or_axis(name)),
                }));
            }
            "addmonoeltcst" => {
                let sized = |word: &str| word == "catcsttyperadius" || word == "catcsttypelength";
                return Ok(Some(Object::Constraint(match (call.arguments.first(), call.object(1)) {
                    (Some(Value::Word(word)), Some(Object::Element(sketch, index))) if sized(word) => {
                        Some((sketch.clone(), *index))
                    }
                    _ => None,
                })));
            }
            "addbieltcst" | "addtrieltcst" => return Ok(Some(Object::Constraint(None))),
            "createpoint" => {
                let point = Element::point(call.takes(2).and_then(|_| at(0))?);
                drawing.elements.push(point);
                return Ok(Some(element(drawing.elements.len() - 1)));
            }
            "createline" => call.takes(4).and_then(|_| Ok(Shape::Line { start: at(0)?, end: at(2)? }))?,
            "createclosedcircle" => Shape::Circle { radius: call.takes(3)?.number(2)?, center: at(0)? },
            "createcircle" => {
                let (center, radius, angles) = (call.takes(5)?.point(0)?, call.number(2)?, call.point(3)?);
                let [start, end] = angles.to_array().map(|angle| drawing.place(arc_point(center, radius, angle)));
                let (start, end) = if drawing.mirrored { (end, start) } else { (start, end) };
                if ((angles.y - angles.x) - std::f64::consts::TAU).abs() < WHOLE_TURN {
                    Shape::Circle { center: at(0)?, radius }
                } else {
                    Shape::Arc { center: at(0)?, start, end, marked_cw: false }
                }
            }
            _ => return Ok(None),
        };
        let (stem, count) = match shape {
            Shape::Line { .. } => ("Line", &mut drawing.lines),
            _ => ("Circle", &mut drawing.circles),
        };
        *count += 1;
        let curve = Curve { name: format!("{stem}.{count}"), line: call.line, shape };
        drawing.elements.push(Element { id: None, curve: curve.clone(), drawn: true });
        let index = drawing.elements.len() - 1;
        self.recording.edit_sketch(sketch, call.line, |sketch| sketch.curves.push(curve.clone()))?;
        Ok(Some(element(index)))
    }

    fn set_frame(&mut self, sketch: &Rc<str>, call: &Call) -> Result<(), Error> {
        let numbers = match call.arguments.as_slice() {
            [Value::Array(numbers)] if numbers.iter().all(|number| number.is_finite()) => numbers,
            _ => return Err(call.wrong(0, "an array of nine numbers")),
        };
        let [mut origin, mut x, mut y] = [0, 3, 6].map(|at| DVec3::from_slice(&numbers[at..]));
        let normal =
            x.cross(y).try_normalize().ok_or_else(|| call.error("has H and V directions that span no plane"))?;
        self.trust_frame_over_flag(sketch, origin, call.line)?;
        if let Some(plane) = self.recording.frame(sketch)? {
            let height = (origin - plane.origin).dot(plane.z);
            if normal.cross(plane.z).length() < SIX_DECIMALS && height.abs() < six_decimals_at(origin.length()) {
                origin -= plane.z * height;
                [x, y] = [x, y].map(|axis| axis.reject_from_normalized(plane.z));
            } else {
                self.recording
                    .warn(call.line, format!("the axes of {sketch} are off its support, and are moved onto it"));
            }
            if normal.dot(plane.z) < 0.0 {
                let drawing = self.drawing(sketch);
                if drawing.elements.len() > 3 && !drawing.mirrored {
                    return self.recording.fail(sketch, call.line, "it is turned over after it was drawn".into());
                }
                drawing.mirrored = true;
                drawing.elements[1].curve.shape = Shape::Line { start: DVec2::ZERO, end: DVec2::NEG_X };
                x = -x;
            }
        }
        self.recording.edit_sketch(sketch, call.line, |sketch| sketch.frame = Some(Frame::new(origin, x, y)))
    }

    /// CATIA may orient a plane that is offset from a face either way. The sketch's origin shows the side it took.
    fn trust_frame_over_flag(&mut self, sketch: &Rc<str>, origin: DVec3, line: Line) -> Result<(), Error> {
        let support = self.recording.feature(sketch).and_then(|sketch| sketch.selections().next());
        let Some(Some(plane)) = support.map(|support| self.recording.feature(&support.entity)) else { return Ok(()) };
        let FeatureKind::OffsetPlane(offset) = &plane.kind else { return Ok(()) };
        let (name, shift) = (Rc::from(plane.name.as_str()), offset.distance * if offset.flip { -2.0 } else { 2.0 });
        let Some(frame) = self.recording.frame(&name)? else { return Ok(()) };
        if shift.abs() > 2.0 * SIX_DECIMALS && ((origin - frame.origin).dot(frame.z) + shift).abs() < SIX_DECIMALS {
            self.parameters.entry(name.clone()).or_default().mirrored ^= true;
            self.update(&name, line)?;
        }
        Ok(())
    }

    pub(super) fn set_on_element(&mut self, sketch: &Rc<str>, index: usize, call: &Call) -> Result<(), Error> {
        match (call.key.as_str(), call.object(0)) {
            ("reportname", _) => self.drawing(sketch).set_id(index, call.number(0)? as u32),
            ("construction", _) => self.set_construction(sketch, index, call.flag(0)?, call.line)?,
            ("startpoint" | "endpoint" | "centerpoint", Some(Object::Element(owner, point))) => {
                if let Shape::Circle { center, .. } = self.drawing(owner).elements[*point].curve.shape {
                    self.attach(sketch, index, center, call)?;
                }
            }
            _ => self.recording.unknown_call(call.name, call.line, Some(sketch))?,
        }
        Ok(())
    }

    /// An arc's angles are rounded, so its attached points are the better witness. Start and end may be swapped.
    fn attach(&mut self, sketch: &Rc<str>, index: usize, point: DVec2, call: &Call) -> Result<(), Error> {
        let curve = &mut self.drawing(sketch).elements[index].curve;
        let nearest = match &mut curve.shape {
            Shape::Circle { center, .. } | Shape::Arc { center, .. } if call.key == "centerpoint" => center,
            Shape::Line { start, end } | Shape::Arc { start, end, .. } => {
                if start.distance(point) <= end.distance(point) { start } else { end }
            }
            _ => return Ok(()),
        };
        if nearest.distance(point) > six_decimals_at(point.length()) {
            let message = format!("{} is tied to a point that is not on it; it stays where it was drawn", curve.name);
            self.recording.warn(call.line, message);
        } else if std::mem::replace(nearest, point) != point {
            let curve = curve.clone();
            self.recording.edit_curve(sketch, &curve.name, call.line, |it| it.shape = curve.shape.clone())?;
        }
        Ok(())
    }

    pub(super) fn set_construction(
        &mut self,
        sketch: &Rc<str>,
        index: usize,
        on: bool,
        line: Line,
    ) -> Result<(), Error> {
        let element = self.drawing(sketch).elements[index].clone();
        if !element.drawn {
            return Ok(());
        }
        self.recording.set_construction(sketch, &element.curve, on, line)
    }

    /// The line becomes the axis, and leaves the profile.
    pub(super) fn set_centerline(&mut self, sketch: &Rc<str>, call: &Call) -> Result<(), Error> {
        let Some(Object::Element(owner, index)) = call.object(0).filter(|_| self.drawings.contains_key(sketch)) else {
            return Err(call.wrong(0, "a line of the sketch"));
        };
        let curve = self.drawing(owner).elements[*index].curve.clone();
        let (Shape::Line { start, end }, true) = (curve.shape.clone(), owner == sketch) else {
            return Err(call.wrong(0, "a line of the sketch"));
        };
        self.recording.edit_sketch(sketch, call.line, |sketch| {
            sketch.curves.retain(|other| other.name != curve.name);
            sketch.curves.push(Curve { shape: Shape::Centerline { start, end }, ..curve.clone() });
        })
    }

    pub(super) fn set_dimension(&mut self, target: Option<&(Rc<str>, usize)>, call: &Call) -> Result<(), Error> {
        let target =
            target.map(|(sketch, index)| (&**sketch, self.drawings[sketch].elements[*index].curve.name.as_str()));
        self.recording.set_dimension(target, call.number(0)?, 1.0, call.line)
    }
}
