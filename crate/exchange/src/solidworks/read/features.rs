//! The calls of `IFeatureManager` that make a feature.

use std::f64::consts::FRAC_PI_4;
use std::rc::Rc;

use namesake_formats::{Error, number};
use namesake_model::history::*;

use super::selection::Target;
use super::{Call, Object, Reader, Value, millimetres};
use crate::solidworks::{PLANE_DISTANCE, PLANE_FLIP, stem};
use crate::tolerance::{TYPED_ANGLE, TYPED_TURN};

/// Of `swEndConditions_e`.
const BLIND: i32 = 0;
const THROUGH_ALL: i32 = 1;
const MID_PLANE: i32 = 6;
const THROUGH_ALL_BOTH: i32 = 9;

/// A whole number, or one of the API's constants by its name.
pub fn constant(call: &Call, index: usize) -> Result<i32, Error> {
    let word = if let Some(Value::Word(word)) = call.arguments.get(index) { &**word } else { "" };
    Ok(match word {
        "swendcondblind" | "swstartsketchplane" | "swfeaturefillettype_simple" => 0,
        "swendcondthroughall" | "swseledges" | "swchamferangledistance" => 1,
        "swendcondthroughnext" | "swselfaces" | "swchamferdistancedistance" => 2,
        "swendcondmidplane" => MID_PLANE,
        "swrefplanereferenceconstraint_distance" => PLANE_DISTANCE,
        "swendcondthroughallboth" => THROUGH_ALL_BOTH,
        "swchamferequaldistance" => 16,
        _ => call.number(index)? as i32,
    })
}

impl Reader<'_> {
    /// None if the call makes no feature that we know.
    pub(super) fn feature_call(&mut self, call: &Call) -> Result<Option<Object>, Error> {
        let name = match call.key.as_str() {
            "featureextrusion" => self.extrude(call.takes(20)?, Boolean::Protrusion, None)?,
            "featureextrusion2" | "featureextrusion3" => {
                self.extrude(call.takes(23)?, Boolean::Protrusion, Some(20))?
            }
            "featurecut" => self.extrude(call.takes(20)?, Boolean::Cut, None)?,
            "featurecut3" => self.extrude(call.takes(26)?, Boolean::Cut, Some(23))?,
            "featurecut4" => self.extrude(call.takes(27)?, Boolean::Cut, Some(23))?,
            "featurerevolve2" => self.revolve(call.takes(20)?)?,
            "featurefillet3" => {
                // Of `swFeatureFilletOptions_e`: 1 propagates, 2 is one radius, 256 and 16384 are other sections.
                let options = constant(call.takes(14)?, 0)?;
                let name = self.fillet(millimetres(call.number(1)?), options & 1 != 0, call.line)?;
                let plain = options & (2 | 256 | 16384) == 2 && constant(call, 4)? == 0 && constant(call, 6)? == 0;
                self.require(&name, call, &[(plain, "a fillet that is not circular with one radius")])?;
                name
            }
            "createdefinition" if matches!(call.arguments.first(), Some(Value::Word(it)) if &**it == "swfmfillet") => {
                return Ok(Some(Object::FilletData));
            }
            "createfeature" if matches!(call.object(0), Some(Object::FilletData)) => {
                self.fillet(self.fillet_data.0, self.fillet_data.1, call.line)?
            }
            "insertfeaturechamfer" => self.chamfer(call.takes(8)?)?,
            "insertrefplane" => self.plane(call.takes(6)?)?,
            _ => return Ok(None),
        };
        self.undoable = Some(name.clone());
        Ok(Some(Object::Item(Target::Feature(name))))
    }

    fn add(&mut self, kind: FeatureKind, line: Line) -> Result<Rc<str>, Error> {
        self.recording.add(stem(&kind), line, kind)
    }

    /// Fails the feature for the first condition that does not hold.
    fn require(&mut self, name: &str, call: &Call, conditions: &[(bool, &str)]) -> Result<(), Error> {
        let broken = conditions.iter().find(|(holds, _)| !holds);
        broken.map_or(Ok(()), |(_, what)| self.fail(name, call.line, &format!("macro XML cannot express {what}")))
    }

    /// The selected sketch, else the sketch of a selected curve, else the open or last one. It is closed.
    fn take_profile(&mut self, call: &Call) -> Result<Selection, Error> {
        let of_curve = || {
            self.selected
                .iter()
                .find_map(|it| if let Target::Curve(sketch, _) = &it.target { Some(sketch.clone()) } else { None })
        };
        let selected = self.selected.iter().find_map(|it| match &it.target {
            Target::Feature(name) if self.drawings.contains_key(name) => Some(name.clone()),
            _ => None,
        });
        let sketch = selected.or_else(|| self.open.clone()).or_else(of_curve).or_else(|| self.last_sketch.clone());
        let sketch = sketch.ok_or_else(|| call.error("has no sketch"))?;
        if self.selected.iter().any(|it| matches!(it.target, Target::Region)) {
            self.recording.warn(call.line, format!("some regions of {sketch} are selected; all of them are taken"));
        }
        self.close_sketch();
        Ok(Selection::object(&*sketch))
    }

    /// `start_at` is the index of the start condition, in the calls that have one.
    fn extrude(&mut self, call: &Call, boolean: Boolean, start_at: Option<usize>) -> Result<Rc<str>, Error> {
        let two_sided = !call.flag(0)?;
        let conditions = [constant(call, 3)?, if two_sided { constant(call, 4)? } else { BLIND }];
        let depths = [call.number(5)?, if two_sided { call.number(6)? } else { 0.0 }].map(millimetres);
        let [start, end] = match conditions[0] {
            MID_PLANE => [Extent::depth(depths[0] / 2.0); 2],
            THROUGH_ALL_BOTH => [Extent::THROUGH_ALL; 2],
            _ => [0, 1]
                .map(|side| if conditions[side] == BLIND { Extent::depth(depths[side]) } else { Extent::THROUGH_ALL }),
        };
        let along_edge = self.selected.iter().any(|it| it.mark == 16 && matches!(it.target, Target::Place(_)));
        let extrude = Extrude { end, flip: call.flag(2)?, ..Extrude::new(boolean, self.take_profile(call)?, start) };
        let name = self.add(FeatureKind::Extrude(extrude), call.line)?;
        self.mid_plane.extend((conditions[0] == MID_PLANE).then(|| name.clone()));
        let known = conditions.iter().all(|it| [BLIND, THROUGH_ALL, MID_PLANE, THROUGH_ALL_BOTH].contains(it));
        let conditions = [
            (known, "an end up to the next face, a vertex, a surface or a body"),
            (boolean != Boolean::Cut || !call.flag(1)?, "a cut of all that is outside its profile"),
            (!(call.flag(7)? || two_sided && call.flag(8)?), "an extrude with a draft"),
            (start_at.map_or(Ok(0), |at| constant(call, at))? == 0, "an extrude that starts off its sketch's plane"),
            (depths[0] >= 0.0 && depths[1] >= 0.0, "a negative depth"),
            (!along_edge, "an extrude along an edge"),
        ];
        self.require(&name, call, &conditions)?;
        if boolean == Boolean::Protrusion {
            self.check_merge(&name, call)?;
        }
        Ok(name)
    }

    fn check_merge(&mut self, name: &str, call: &Call) -> Result<(), Error> {
        if !call.flag(17)? && !self.recording.model_before(name)?.solid().is_empty() {
            self.recording.warn(call.line, format!("{name} is a body of its own; macro XML has one, so it is merged"));
        }
        Ok(())
    }

    fn revolve(&mut self, call: &Call) -> Result<Rc<str>, Error> {
        let two_sided = !call.flag(0)?;
        let conditions = [constant(call, 6)?, if two_sided { constant(call, 7)? } else { BLIND }];
        let angles = [call.number(8)?, if two_sided { call.number(9)? } else { 0.0 }];
        let angles = if conditions[0] == MID_PLANE { [angles[0] / 2.0; 2] } else { angles };
        let rounded = |degrees: f64| if (degrees - 360.0).abs() < TYPED_TURN { 360.0 } else { degrees };
        let [start_angle, end_angle] = angles.map(|it| rounded(number::tidy(it.to_degrees())));
        let marked = self
            .selected
            .iter()
            .rfind(|it| it.mark == 4 || it.mark == 16)
            .filter(|it| !matches!(&it.target, Target::Feature(name) if self.drawings.contains_key(name)));
        let only_curve = || {
            self.selected.iter().find(|it| matches!(it.target, Target::Curve(..))).filter(|_| self.selected.len() <= 2)
        };
        let axis = marked.or_else(only_curve).map(|it| it.target.clone());
        let (profile, boolean) =
            (self.take_profile(call)?, if call.flag(3)? { Boolean::Cut } else { Boolean::Protrusion });
        let sketch = profile.entity.clone();
        let name = self.add(
            FeatureKind::Revolve(Revolve { boolean, profile, start_angle, end_angle, flip: call.flag(4)?, axis: None }),
            call.line,
        )?;
        self.mid_plane.extend((conditions[0] == MID_PLANE).then(|| name.clone()));
        let axis = match axis {
            Some(Target::Curve(owner, curve)) if *owner == *sketch => {
                match self.recording.curve(&sketch, &curve).map(|it| it.shape.clone()) {
                    Some(Shape::Line { start, end } | Shape::Centerline { start, end }) => Some((start, end)),
                    _ => None,
                }
            }
            Some(_) => None,
            None => self.recording.sketch(&sketch).and_then(Sketch::centerline),
        };
        let conditions = [
            (call.flag(1)? && !call.flag(2)?, "a thin or surface revolve"),
            (conditions.iter().all(|it| [BLIND, MID_PLANE].contains(it)), "a revolve up to a vertex or a surface"),
            (axis.is_some(), "a revolve whose axis is no line of its sketch"),
        ];
        self.require(&name, call, &conditions)?;
        if let Some(axis) = axis {
            self.recording.set_axis(&name, &sketch, axis.into(), call.line)?;
        }
        if start_angle + end_angle < 360.0 && start_angle != end_angle {
            let message =
                format!("the API does not say which way {name} turns; it is taken as right-handed about its axis");
            self.recording.warn(call.line, message);
        }
        if boolean == Boolean::Protrusion {
            self.check_merge(&name, call)?;
        }
        Ok(name)
    }

    fn fillet(&mut self, radius: f64, propagates: bool, line: Line) -> Result<Rc<str>, Error> {
        let propagation = if propagates { Propagation::Tangency } else { Propagation::Minimal };
        self.blend(FeatureKind::Fillet(Fillet { targets: Vec::new(), radius, propagation }), line)
    }

    fn chamfer(&mut self, call: &Call) -> Result<Rc<str>, Error> {
        // Of `swChamferType_e`: 1 is a distance and an angle, 2 two distances, and 16 one for both sides.
        let (kind, mut sizes) = (constant(call, 1)?, vec![call.number(2)?]);
        if kind != 1 {
            sizes.extend([call.number(4)?, call.number(5)?, call.number(6)?]);
            sizes.retain(|&size| size != 0.0);
            sizes.dedup();
        }
        let length =
            if kind & 16 != 0 && call.number(4)? != 0.0 { call.number(4)? } else { *sizes.first().unwrap_or(&0.0) };
        let chamfer = Chamfer { targets: Vec::new(), length: millimetres(length), marked_angle: false, slope: None };
        let name = self.blend(FeatureKind::Chamfer(chamfer), call.line)?;
        let equal = match kind {
            1 => (call.number(3)? - FRAC_PI_4).abs() < TYPED_ANGLE,
            2 => sizes.len() == 1,
            _ => kind & 16 != 0,
        };
        self.require(&name, call, &[(equal, "a chamfer with unequal sides, or on a vertex")])?;
        if kind == 1 {
            self.recording.check_right_angles(&name, call.line)?;
        }
        Ok(name)
    }

    fn blend(&mut self, kind: FeatureKind, line: Line) -> Result<Rc<str>, Error> {
        let name = self.add(kind, line)?;
        let selections = self.take_selections(&name)?;
        if selections.is_empty() || !selections.iter().all(Selection::is_topological) {
            self.fail(&name, line, "it needs edges or faces to be selected, and nothing else")?;
        }
        self.recording.edit(&name, line, |entry| {
            if let FeatureKind::Fillet(Fillet { targets, .. }) | FeatureKind::Chamfer(Chamfer { targets, .. }) =
                &mut entry.feature.kind
            {
                targets.clone_from(&selections);
            }
        })?;
        Ok(name)
    }

    fn plane(&mut self, call: &Call) -> Result<Rc<str>, Error> {
        let (first, distance) = (constant(call, 0)?, millimetres(call.number(1)?));
        let flip = (first & PLANE_FLIP != 0) != (distance < 0.0);
        let plane = OffsetPlane { base: Selection::undefined("none"), distance: distance.abs(), flip };
        let name = self.add(FeatureKind::OffsetPlane(plane), call.line)?;
        let offset = first & !PLANE_FLIP == PLANE_DISTANCE && constant(call, 2)? == 0 && constant(call, 4)? == 0;
        self.require(&name, call, &[(offset, "a plane that is not offset from another")])?;
        if let Some(base) = self.take_selections(&name)?.pop() {
            self.recording
                .edit(&name, call.line, |entry| entry.feature.selections_mut().for_each(|it| *it = base.clone()))?;
        }
        Ok(name)
    }
}
