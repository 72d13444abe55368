//! The names that a feature's own tool gets from its sketch.
//!
//! | Element of an extrusion | Name |
//! |---|---|
//! | an edge or vertex of the start cap | the sketch's own, such as `Line1;SKT` or `Line1v2;SKT` |
//! | the start cap | the first curve of its outer wire, and `FAC` |
//! | the end cap | the start cap, and `G0` |
//! | a side, or an edge between two | the curve or the vertex that swept it out, and `G` |
//! | an edge or vertex of the end cap | none yet: the map names it from what it bounds |

use namesake_model::history::{Curve, FeatureKind, History, Shape, Sketch};
use namesake_model::naming::{BasicName, Cap, Role};
use namesake_solid::{Entity, FaceId};

use super::map::{code, letter, number};
use super::place::outer_wire;
use crate::Stage;
use crate::align::Stroke;
use crate::schemes::words;

pub(super) struct Tool<'a> {
    pub stage: &'a Stage<'a>,
    /// The history before the edit, whose curves have the lower ids.
    pub earlier: &'a History,
}

impl Tool<'_> {
    /// None for an edge or vertex that nothing of the sketch gives rise to.
    pub fn name(&self, entity: Entity) -> Option<String> {
        let (model, faces) = (&self.stage.model, self.stage.solid().faces_of(&entity));
        let copy = self.copy(model.primary(faces[0]));
        if let Entity::Face(face) = entity {
            let name = |basic: &BasicName| self.face(face, basic.original()) + &self.copy(basic);
            let mut names = model.face_name(face).basics().map(name);
            let (first, rest) = (names.next()?, names.collect::<Vec<_>>().join("|"));
            return Some(if rest.is_empty() { first } else { format!("{first};:G({rest});RFI,F") });
        }
        if faces.iter().any(|&face| self.copy(model.primary(face)) != copy) {
            return None;
        }
        let mut names: Vec<&BasicName> = faces.iter().map(|&face| model.primary(face).original()).collect();
        names.sort_by_key(|name| self.id(name));
        let twin = number(model.order(entity).order as usize);
        let name = match *names.as_slice() {
            [side, cap] if *cap.role() == Role::Cap(Cap::Start) => drawn(side, &twin, 'E')?,
            [a, b, cap] if *cap.role() == Role::Cap(Cap::Start) => drawn(a, &(self.shared_end(a, b)? + &twin), 'V')?,
            [a, b] => swept(drawn(a, &self.shared_end(a, b)?, 'V')?, a, &twin, letter(entity)),
            _ => return None,
        };
        Some(name + &copy)
    }

    fn face(&self, face: FaceId, name: &BasicName) -> String {
        let made = match name.role() {
            Role::Side { .. } => drawn(name, "", 'E').map(|curve| swept(curve, name, "", 'F')),
            Role::SweptSide { guide_curve, .. } => {
                drawn(name, "", 'E').map(|curve| swept(curve, name, &format!("({guide_curve};SKT)"), 'F'))
            }
            Role::Cap(cap) => self.cap(face, *cap),
            // A hole's faces are generated from the circle of its sketch, one after another.
            Role::Part(_) => {
                let is_before =
                    |&it: &FaceId| it < face && self.copy(self.primary(it)) == self.copy(self.primary(face));
                let ordinal = number(self.stage.solid().faces().filter(is_before).count() + 1);
                Some(format!("Circle1;SKT;:H{0},E;:G{ordinal};HOL;:H{0},F", name.feature()))
            }
            _ => None,
        };
        made.unwrap_or_else(|| format!("{};:H{},F", words::id(name), name.feature()))
    }

    fn primary(&self, face: FaceId) -> &BasicName {
        self.stage.model.primary(face)
    }

    fn cap(&self, face: FaceId, cap: Cap) -> Option<String> {
        let solid = self.stage.solid();
        let sides = outer_wire(solid, face).into_iter().map(|edge| self.primary(solid[edge].across(face)).original());
        let first = sides.min_by_key(|side| self.id(side))?;
        let profile = format!("{};FAC;:H{},F", drawn(first, "", 'E')?, curve_of(first)?.0);
        Some(if cap == Cap::Start { profile } else { swept(profile, first, "0", 'F') })
    }

    /// The step of each pattern that a face is a copy in. The original counts as the first.
    fn copy(&self, name: &BasicName) -> String {
        let Role::Instance { i, j, seed } = name.role() else { return String::new() };
        let columns = match &self.stage.replay.history().features[self.stage.age(name)].kind {
            FeatureKind::RectangularPattern(pattern) => pattern.columns,
            FeatureKind::CircularPattern(pattern) => pattern.count,
            _ => 0,
        };
        format!("{};_{}", self.copy(seed), u64::from(*j) * u64::from(columns.unsigned_abs()) + u64::from(*i) + 1)
    }

    /// Sorts curves as their ids do, which count up as curves are drawn. What no curve made comes last.
    fn id(&self, name: &BasicName) -> [usize; 2] {
        let place = |history| {
            let (sketch, curve) = curve_of(name)?;
            sketch_in(history, sketch)?.curves.iter().position(|it| it.name == curve)
        };
        [self.earlier, self.stage.replay.history()].map(|history| place(history).unwrap_or(usize::MAX))
    }

    /// `v1` or `v2`: the end of the first face's curve at which the second's joins it.
    fn shared_end(&self, a: &BasicName, b: &BasicName) -> Option<String> {
        let ends = |name| {
            let (sketch, curve) = curve_of(name)?;
            match sketch_in(self.stage.replay.history(), sketch)?.curves.iter().find(|it| it.name == curve)? {
                &Curve { shape: Shape::Line { start, end } | Shape::Arc { start, end, .. }, .. } => Some([start, end]),
                Curve { shape: shape @ (Shape::EllipticArc { .. } | Shape::Spline(_)), .. } => {
                    Some(Stroke::new(shape).ends)
                }
                _ => None,
            }
        };
        let (own, other) = (ends(a)?, ends(b)?);
        let is_shared =
            |end: &glam::DVec2| other.iter().any(|it| it.distance(*end) <= self.stage.solid().least_detail());
        own.iter().position(is_shared).filter(|_| curve_of(a) != curve_of(b)).map(|end| format!("v{}", end + 1))
    }
}

fn sketch_in<'a>(history: &'a History, name: &str) -> Option<&'a Sketch> {
    if let FeatureKind::Sketch(sketch) = &history.feature(name)?.kind { Some(sketch) } else { None }
}

/// The sketch and the curve that made a side.
fn curve_of(name: &BasicName) -> Option<(&str, &str)> {
    match name.role() {
        Role::Side { sketch, curve } | Role::SweptSide { sketch, curve, .. } => Some((sketch, curve)),
        _ => None,
    }
}

/// The name in the sketch of a side's curve, or of one of its ends.
fn drawn(side: &BasicName, end: &str, letter: char) -> Option<String> {
    curve_of(side).map(|(sketch, curve)| format!("{curve}{end};SKT;:H{sketch},{letter}"))
}

/// What the feature that made a side generates from an element of its sketch.
fn swept(source: String, side: &BasicName, ordinal: &str, letter: char) -> String {
    let sketch = curve_of(side).map_or("", |it| it.0);
    format!("{source};:G{ordinal};{};:H{sketch},{letter}", code(side.kind()))
}
