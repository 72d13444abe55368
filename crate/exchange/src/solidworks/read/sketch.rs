//! Opening and closing sketches, and drawing in them.

use std::f64::consts::TAU;
use std::rc::Rc;

use glam::DVec2;
use namesake_formats::{Error, check, number};
use namesake_model::history::{Curve, FeatureKind, Frame, Line, Selection, Shape, Sketch};
use namesake_model::limits;

use super::selection::Target;
use super::{Call, Object, Reader, millimetres};
use crate::recording::arc_point;
use crate::solidworks::{is_oblique, sketch_frame};

/// What SolidWorks counts in a sketch.
#[derive(Default)]
pub struct Drawing {
    lines: usize,
    /// Circles count as arcs.
    arcs: usize,
    /// `D1`, `D2`, …: the curve that each measures, if it measures just one.
    pub dimensions: Vec<Option<Rc<str>>>,
}

impl Reader<'_> {
    /// None if the call is not about a sketch.
    pub(super) fn sketch_call(&mut self, call: &Call) -> Result<Option<Object>, Error> {
        let line = call.line;
        match call.key.as_str() {
            "insertsketch" | "insertsketch2" if self.open.is_some() || self.wants_plane => self.close_sketch(),
            "insertsketch" | "insertsketch2" | "editsketch" => self.open_sketch(line)?,
            "adddimension2"
            | "adddiameterdimension2"
            | "addradialdimension2"
            | "addhorizontaldimension2"
            | "addverticaldimension2" => {
                let curve = match (&self.selected[..], call.key.as_str()) {
                    ([only], "adddimension2" | "adddiameterdimension2") => match &only.target {
                        Target::Curve(_, name) => Some(name.clone()),
                        _ => None,
                    },
                    _ => None,
                };
                self.open
                    .clone()
                    .into_iter()
                    .for_each(|it| self.drawings.entry(it).or_default().dimensions.push(curve.clone()));
            }
            "sketchaddconstraints" if call.text(0).is_ok_and(|relation| relation == "sgFIXED") => {}
            "sketchaddconstraints" => {
                let message =
                    "this relation may move the sketch's curves; with no solver, they stay as they were drawn";
                self.recording.warn(line, message);
            }
            "createconstructiongeometry" => {
                for selected in std::mem::take(&mut self.selected) {
                    if let Target::Curve(sketch, name) = selected.target {
                        self.make_construction(&sketch, &name, line)?;
                    }
                }
            }
            _ => return shapes(call)?.map(|shapes| self.draw(shapes, call)).transpose(),
        }
        Ok(Some(Object::Program))
    }

    /// Opens the selected sketch, or a new one on the selected plane or face. The recorder may select that afterwards.
    pub(super) fn open_sketch(&mut self, line: Line) -> Result<(), Error> {
        self.wants_plane = self.selected.is_empty();
        if self.wants_plane {
            return Ok(());
        }
        let name = match self.selected_feature().filter(|name| self.drawings.contains_key(name)) {
            Some(existing) => existing,
            None => self.new_sketch(line)?,
        };
        self.selected.clear();
        (self.open, self.last_sketch) = (Some(name.clone()), Some(name));
        Ok(())
    }

    fn new_sketch(&mut self, line: Line) -> Result<Rc<str>, Error> {
        let blank = Sketch::new(Selection::object("XYPlane"), None, Vec::new());
        let name = self.recording.add("Sketch", line, FeatureKind::Sketch(blank))?;
        self.drawings.insert(name.clone(), Drawing::default());
        self.selected.drain(..self.selected.len().saturating_sub(1));
        match self.take_selections(&name)?.first() {
            Some(support) => self.recording.edit_sketch(&name, line, |sketch| sketch.support = support.clone())?,
            None => self.fail(&name, line, "no plane or face is selected for it")?,
        }
        if let Some(plane) = self.recording.frame(&name)? {
            if is_oblique(plane.z) {
                let message =
                    format!("a macro does not record the axes of {name}, on an oblique plane; it is set upright");
                self.recording.warn(line, message);
            }
            let frame = sketch_frame(plane.origin, plane.z);
            let [origin, x, y] = [frame.origin, frame.x, frame.y].map(|vector| vector.map(number::tidy));
            self.recording.edit_sketch(&name, line, |sketch| sketch.frame = Some(Frame::new(origin, x, y)))?;
        }
        Ok(name)
    }

    pub(super) fn close_sketch(&mut self) {
        self.wants_plane = false;
        self.last_sketch = self.open.take().or(self.last_sketch.take());
        self.selected.clear();
    }

    fn draw(&mut self, shapes: Vec<(Shape, bool)>, call: &Call) -> Result<Object, Error> {
        // A recording may start while its first sketch is open already.
        self.wants_plane |= self.recording.is_empty();
        if self.wants_plane {
            self.recording.warn(call.line, "no plane is selected for this sketch; the Front plane is taken");
            let target = Target::Feature("XYPlane".into());
            self.select(super::Selected { target, mark: 0, line: call.line }, false)?;
        }
        let sketch = self.open.clone().ok_or_else(|| call.error("draws while no sketch is open"))?;
        let (drawing, mut curves) = (self.drawings.entry(sketch.clone()).or_default(), Vec::new());
        for (shape, in_profile) in shapes {
            let (stem, count) = match shape {
                Shape::Line { .. } | Shape::Centerline { .. } => ("Line", &mut drawing.lines),
                _ => ("Arc", &mut drawing.arcs),
            };
            *count += 1;
            curves.extend(in_profile.then(|| Curve { name: format!("{stem}{count}"), line: call.line, shape }));
        }
        if drawing.lines + drawing.arcs > limits::SKETCH_CURVES {
            return Err(check::too_many_curves(call.line));
        }
        self.recording.edit_sketch(&sketch, call.line, |sketch| sketch.curves.extend_from_slice(&curves))?;
        Ok(curves.first().map_or(Object::Program, |it| Object::Item(Target::Curve(sketch, it.name.as_str().into()))))
    }

    /// A construction line can serve as an axis, so it becomes a centerline.
    pub(super) fn make_construction(&mut self, sketch: &str, name: &str, line: Line) -> Result<(), Error> {
        match self.recording.curve(sketch, name).cloned() {
            Some(Curve { shape: Shape::Line { start, end }, .. }) => {
                self.recording.edit_curve(sketch, name, line, |curve| curve.shape = Shape::Centerline { start, end })
            }
            Some(curve) => self.recording.set_construction(sketch, &curve, true, line),
            None => Ok(()),
        }
    }
}

/// The curves that a call draws, each with whether it is kept: a rectangle's diagonals only use up numbers.
fn shapes(call: &Call) -> Result<Option<Vec<(Shape, bool)>>, Error> {
    let at = |point: usize| call.point(3 * point).map(|point| point.map(millimetres));
    let ends = || call.takes(6).and_then(|_| Ok::<_, Error>((at(0)?, at(1)?)));
    let polygon = |corners: &[DVec2]| {
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        sides.map(|(&start, &end)| (Shape::Line { start, end }, true)).collect::<Vec<_>>()
    };
    let rectangle = |a: DVec2, b: DVec2| polygon(&[a, DVec2::new(b.x, a.y), b, DVec2::new(a.x, b.y)]);
    let arc = |center, start, end, counter_clockwise| {
        let (start, end) = if counter_clockwise { (start, end) } else { (end, start) };
        Shape::Arc { center, start, end, marked_cw: false }
    };
    let one = match call.key.as_str() {
        "createline" | "createline2" => ends().map(|(start, end)| Shape::Line { start, end })?,
        "createcenterline" => ends().map(|(start, end)| Shape::Centerline { start, end })?,
        "createcircle" | "createcircle2" => {
            ends().map(|(center, rim)| Shape::Circle { center, radius: number::tidy(center.distance(rim)) })?
        }
        "createcirclebyradius" | "createcirclebyradius2" => {
            Shape::Circle { radius: millimetres(call.takes(4)?.number(3)?), center: at(0)? }
        }
        "createarc" | "createarc2" => match (call.takes(10)?.number(9)? > 0.0, at(0)?, at(1)?, at(2)?) {
            (_, center, start, end) if start == end => Shape::Circle { center, radius: center.distance(start) },
            (counter_clockwise, center, start, end) => arc(center, start, end, counter_clockwise),
        },
        "create3pointarc" => {
            let (start, end, through) = call.takes(9).and_then(|_| Ok((at(0)?, at(1)?, at(2)?)))?;
            let (a, b) = (through - start, end - start);
            let center = start + (b * a.length_squared() - a * b.length_squared()).perp() / (-2.0 * a.perp_dot(b));
            if !center.is_finite() {
                return Err(call.error("has three points on one line"));
            }
            arc(center.map(number::tidy), start, end, a.perp_dot(b) > 0.0)
        }
        "createcornerrectangle" => return ends().map(|(a, b)| Some(rectangle(a, b))),
        "createcenterrectangle" => {
            let (center, corner) = ends()?;
            let diagonal = (Shape::Line { start: center, end: corner }, false);
            return Ok(Some(
                [rectangle((2.0 * center - corner).map(number::tidy), corner), vec![diagonal; 2]].concat(),
            ));
        }
        "createpolygon" => {
            let sides = Some(call.takes(8)?.number(6)?).filter(|sides| (3.0..=40.0).contains(sides));
            let (sides, center, corner) =
                (sides.ok_or_else(|| call.wrong(6, "3 to 40 sides"))?.trunc(), at(0)?, at(1)?);
            let (radius, first) = (center.distance(corner), libm::atan2(corner.y - center.y, corner.x - center.x));
            let corners: Vec<_> =
                (0..sides as u8).map(|at| arc_point(center, radius, first + TAU * f64::from(at) / sides)).collect();
            return Ok(Some([polygon(&corners), vec![(Shape::Circle { center, radius }, false)]].concat()));
        }
        _ => return Ok(None),
    };
    Ok(Some(vec![(one, true)]))
}
