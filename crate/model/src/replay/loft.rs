//! Lofts: what each section is, and what the sides are called.

use std::sync::Arc;

use namesake_solid::{self as solid, Figure, Form, LoftError, MOST_LOFT_CURVES, MOST_LOFT_SECTIONS};

use super::build::{Builder, Failure, fail};
use super::swept::{Placed, Source};
use crate::history::{Curve, Loft, Shape, Sketch};
use crate::naming::{BasicName, Kind, Role};

impl Builder<'_> {
    pub(super) fn loft(&mut self, loft: &Loft) -> Result<(), Failure> {
        let placed: Vec<Placed> =
            loft.sections.iter().map(|it| self.placed(it, "section")).collect::<Result<_, _>>()?;
        let section = |own: &Placed| Ok((own.frame.moved(&placed[0].frame.placement().inverse()), figure(own)?));
        let sections: Vec<_> = placed.iter().map(section).collect::<Result<_, Failure>>()?;
        let built = solid::Loft::new(&sections, loft.ruled).or_else(|error| fail(explain(error, &placed)))?;
        let name = |&[(first, from), (last, to)]: &[(usize, usize); 2]| {
            let (sketch, curve) = match &placed[first].source {
                Source::Face(.., across) => return BasicName::derived(self.name, Kind::Loft, &across[from]),
                Source::Sketch(..) => ids(&placed[first], from),
            };
            let (guide_sketch, guide_curve) = ids(&placed[last], to);
            BasicName::new(self.name, Kind::Loft, Role::SweptSide { sketch, curve, guide_sketch, guide_curve })
        };
        placed.iter().for_each(|section| self.heed(section));
        let sides = built.sides().iter().map(name).collect();
        self.carry(loft.boolean, Form::Loft { loft: Arc::new(built), mirrored: false }, &placed[0], Kind::Loft, sides)
    }
}

/// A sketch's only line, or its last point if it has no curves.
fn lone(sketch: &Sketch) -> Option<&Curve> {
    let mut curves = sketch.profile();
    match (curves.next(), curves.next()) {
        (None, _) => sketch.curves.iter().rfind(|curve| matches!(curve.shape, Shape::Point(_))),
        (Some(curve), None) => matches!(curve.shape, Shape::Line { .. }).then_some(curve),
        _ => None,
    }
}

fn figure(section: &Placed) -> Result<Figure, Failure> {
    let lone = if let Source::Sketch(_, sketch) = &section.source { lone(sketch) } else { None };
    Ok(match lone.map(|curve| &curve.shape) {
        Some(&Shape::Line { start, end }) if start != end => Figure::Ridge([start, end]),
        Some(&(Shape::Point(at) | Shape::Line { start: at, .. })) => Figure::Tip(at),
        _ => Figure::Regions(section.profile()?),
    })
}

/// A sketch and its curve. For a face, the feature and the id by which a blend would recall the face across that edge.
fn ids(section: &Placed, curve: usize) -> (String, String) {
    match &section.source {
        Source::Sketch(name, sketch) => {
            let curve = lone(sketch).or_else(|| sketch.profile().nth(curve));
            (name.to_string(), curve.map(|it| it.name.clone()).unwrap_or_default())
        }
        Source::Face(.., across) => {
            let pair = across[curve].pair();
            (pair.feature, pair.id)
        }
    }
}

fn explain(error: LoftError, sections: &[Placed]) -> String {
    let name = |index: usize| match sections[index].source {
        Source::Sketch(name, _) => name.to_owned(),
        Source::Face(..) => format!("the face that is section {}", index + 1),
    };
    match error {
        LoftError::TooFew => "it needs at least two sections".into(),
        LoftError::TooMany => {
            format!("it is past the limit of {MOST_LOFT_SECTIONS} sections, or of {MOST_LOFT_CURVES} curves in them")
        }
        LoftError::NoArea(own) => {
            format!("{} is only a point or a line, which can end a loft only next to a closed section", name(own))
        }
        LoftError::OtherLoops(own) => {
            format!("{} and {} differ in their numbers of outlines or of holes", name(own - 1), name(own))
        }
        LoftError::InOnePlane(own) => format!("{} and {} lie in one plane", name(own - 1), name(own)),
        LoftError::Unpaired => "the corners of its sections cannot be joined in order".into(),
    }
}
