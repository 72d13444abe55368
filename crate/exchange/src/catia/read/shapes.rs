//! Planes and solid features: the `AddNew…` calls, and what is assigned to their results afterwards.

use std::rc::Rc;

use glam::DVec3;
use namesake_formats::Error;
use namesake_match::schemes::catia::stem;
use namesake_model::history::*;

use super::parameters::Parameters;
use super::{Call, Object, Reader};
use crate::recording::Problem;

/// Marks an argument or a property that is an object, and not a number.
const LINKS: &str = "profile centercurveelement revoluteaxis support edge itemtocopy direction1 direction2 axis";
const WITHOUT_EFFECT: &str = "threadingmode threadside threaddiameter threaddepth threadpitch mergeend neutralfiber";

/// A feature with no values yet, and the parameter or link that each argument of its call stands for.
fn blank(method: &str) -> Option<(FeatureKind, &'static str)> {
    let none = || Selection::undefined("none");
    let (targets, zero) = (Vec::new(), DVec3::ZERO);
    let shape = method.strip_prefix("addnew")?.trim_end_matches("fromref");
    let boolean = if matches!(shape, "pocket" | "groove" | "slot") { Boolean::Cut } else { Boolean::Protrusion };
    Some(match shape {
        "pad" | "pocket" => {
            let it = Extrude::new(boolean, none(), Extent::NONE);
            (FeatureKind::Extrude(it), "profile firstlimit.dimension")
        }
        "shaft" | "groove" => {
            let it = Revolve { boolean, profile: none(), start_angle: 0.0, end_angle: 0.0, flip: false, axis: None };
            (FeatureKind::Revolve(it), "profile")
        }
        "rib" | "slot" => (
            FeatureKind::Sweep(Sweep { boolean, profile: none(), guide: none(), further_edges: Vec::new() }),
            "profile centercurveelement",
        ),
        "hole" | "holefrompoint" => {
            let it = Hole {
                face: none(),
                center: zero,
                shape: HoleShape::Simple { radius: 0.0, depth: 0.0 },
                through_all: false,
            };
            let arguments = "x y z support bottomlimit.dimension";
            (FeatureKind::Hole(it), if shape == "hole" { "support bottomlimit.dimension" } else { arguments })
        }
        "edgefilletwithconstantradius" | "solidedgefilletwithconstantradius" => {
            let it = Fillet { targets, radius: 0.0, propagation: Propagation::Minimal };
            (FeatureKind::Fillet(it), "edge edgepropagation radius")
        }
        "chamfer" => {
            let it = Chamfer { targets, length: 0.0, marked_angle: false, slope: None };
            (FeatureKind::Chamfer(it), "edge propagation mode orientation length1 second")
        }
        "rectpattern" => (
            FeatureKind::RectangularPattern(RectangularPattern {
                targets,
                column_direction: zero,
                row_direction: zero,
                columns: 1,
                column_spacing: 0.0,
                rows: 1,
                row_spacing: 0.0,
                column_edge: None,
                row_edge: None,
            }),
            "itemtocopy firstdirectionrepartition.instancescount seconddirectionrepartition.instancescount \
             firstdirectionrepartition.spacing seconddirectionrepartition.spacing firstdirectionrow seconddirectionrow \
             direction1 direction2 firstorientation secondorientation rotationangle",
        ),
        "circpattern" => (
            FeatureKind::CircularPattern(CircularPattern {
                targets,
                center: zero,
                axis: zero,
                count: 1,
                step: 0.0,
                rings: 1,
                ring_spacing: 0.0,
                aligned: true,
                axis_edge: None,
            }),
            "itemtocopy radialrepartition.instancescount angularrepartition.instancescount radialrepartition.spacing \
             angularrepartition.angularspacing radialdirectionrow angulardirectionrow centre axis rotationorientation \
             rotationangle radialalignment",
        ),
        "planeoffset" => {
            let it = OffsetPlane { base: none(), distance: 0.0, flip: false };
            (FeatureKind::OffsetPlane(it), "support offset orientation")
        }
        "planeequation" => {
            (FeatureKind::FreePlane(FreePlane { origin: zero, x: zero, y: zero, flip: false }), "a b c d")
        }
        _ => return None,
    })
}

fn is_link(role: &str) -> bool {
    LINKS.split(' ').any(|link| link == role)
}

impl Reader<'_> {
    pub(super) fn add_shape(&mut self, call: &Call) -> Result<Option<Object>, Error> {
        let Some((mut kind, roles)) = blank(&call.key) else { return Ok(None) };
        call.takes(roles.split_ascii_whitespace().count())?;
        match &mut kind {
            FeatureKind::Hole(hole) => {
                // A hole owns a sketch, which uses up a number.
                self.recording.next_name("Sketch.");
                if roles.starts_with('x') {
                    hole.center = call.vector(0)?;
                }
            }
            FeatureKind::FreePlane(plane) => {
                let normal = call.vector(0)?;
                let unit = normal.try_normalize().ok_or_else(|| call.error("has no normal: a, b and c are zero"))?;
                (plane.x, plane.y) = unit.any_orthonormal_pair();
                plane.origin = unit * (call.number(3)? / normal.length());
            }
            _ => {}
        }
        if let Some(earlier) = self.in_work.take().filter(|earlier| self.recording.is_buried_solid(earlier)) {
            let message = format!("CATIA would put this feature just after {earlier}; it is put at the end");
            self.recording.warn(call.line, message);
        }
        let name = self.recording.add(&format!("{}.", stem(&kind)), call.line, kind)?;
        let mut parameters = Parameters::default();
        for (index, role) in roles.split_ascii_whitespace().enumerate() {
            let second = if parameters.or("mode", 0.0) == 0.0 { "length2" } else { "angle" };
            parameters.set(if role == "second" { second } else { role }, call, index)?;
        }
        self.parameters.insert(name.clone(), parameters);
        for (index, role) in roles.split_ascii_whitespace().enumerate().filter(|(_, role)| is_link(role)) {
            self.link(&name, role, call, index)?;
        }
        self.update(&name, call.line)?;
        Ok(Some(Object::Feature(name)))
    }

    pub(super) fn get_from_shape(&mut self, name: &Rc<str>, call: &Call) -> Result<Option<Object>, Error> {
        let role = match call.key.as_str() {
            "setprofileelement" => "profile",
            "addobjecttofillet" | "addelementtochamfer" => "edge",
            "setfirstdirection" => "direction1",
            "setseconddirection" => "direction2",
            "setrotationaxis" => "axis",
            "setorigin" => {
                let center = call.takes(3)?.vector(0)?;
                self.recording.edit(name, call.line, |entry| {
                    if let FeatureKind::Hole(hole) = &mut entry.feature.kind {
                        hole.center = center;
                    }
                })?;
                return Ok(Some(Object::Harmless));
            }
            key if call.arguments.is_empty() && !key.starts_with("reverse") => {
                return Ok(Some(Object::Parameter(name.clone(), key.into())));
            }
            _ => return self.set_on_shape(name, &call.key, call).map(|()| Some(Object::Harmless)),
        };
        self.set_on_shape(name, role, call.takes(1)?).map(|()| Some(Object::Harmless))
    }

    pub(super) fn set_on_shape(&mut self, name: &Rc<str>, path: &str, call: &Call) -> Result<(), Error> {
        let Some(parameters) = self.parameters.get_mut(name) else {
            return self.recording.unknown_call(call.name, call.line, None);
        };
        if is_link(path) {
            self.link(name, path, call, 0)?;
        } else if !parameters.set(path, call, 0)? && !WITHOUT_EFFECT.split(' ').any(|known| known == path) {
            let what = if call.key == "value" { path } else { call.name };
            self.recording.fail(name, call.line, format!("its {what} is not known to Namesake"))?;
        }
        self.update(name, call.line)
    }

    /// Brings the neutral feature up to date with CATIA's parameters.
    pub(super) fn update(&mut self, name: &Rc<str>, line: Line) -> Result<(), Error> {
        let Some(parameters) = self.parameters.get_mut(name) else { return Ok(()) };
        if parameters.or("bottomlimit.limitmode", 0.0) == 2.0 && parameters.or("through", 0.0) == 0.0 {
            let depth = (self.recording.model_before(name)?.solid().size()).ceil();
            parameters.set_through(depth);
            self.recording.warn(line, format!("{name} goes up to the last face; it is given a depth of {depth}"));
        }
        self.recording.edit(name, line, |entry| {
            let cause = parameters.apply(&mut entry.feature.kind).err();
            let cause = cause.map(|what| format!("macro XML cannot express {what}"));
            if entry.unsupported.as_ref().map(|problem| &problem.cause) != cause.as_ref() {
                entry.unsupported = cause.map(|cause| Problem { line, cause });
            }
        })
    }
}
