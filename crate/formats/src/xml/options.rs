//! The options of features that TransCAD's commands have no child for.
//!
//! TransCAD reads children by position, so none can be added. Each option is a command of its own, which follows its
//! feature's. A feature that needs none is written just as TransCAD writes it.

use glam::DVec2;
use namesake_model::history::*;

use super::commands::{self, Command};
use super::fields::Fields;
use super::tree::Element;
use super::write::{choice, flag, point, real};
use crate::Error;

/// An option as it is written: its selections come before its values.
pub struct Written<'a> {
    pub command: Command,
    pub selections: Vec<&'a Selection>,
    pub values: Vec<Element<'static>>,
}

/// Sets an option, whose selections have been read. Returns false if this kind of feature has no such option.
pub fn read(kind: &mut FeatureKind, command: Command, mut many: Vec<Selection>, f: &mut Fields) -> Result<bool, Error> {
    match (command, kind) {
        (Command::UpToBody, FeatureKind::Extrude(it)) => {
            let at = if f.choice(commands::UP_TO_LAST, true)? { StopAt::Last } else { StopAt::First };
            it.stop = Some(Stop { at, offset: f.real()? });
        }
        (Command::UpToFace, FeatureKind::Extrude(it)) => {
            let offset = f.real()?;
            it.stop = many.pop().map(|face| Stop { at: StopAt::Chosen(face), offset });
        }
        (Command::Taper, FeatureKind::Extrude(it)) => it.taper = [f.real()?, f.real()?],
        (Command::Slant, FeatureKind::Extrude(it)) => it.slant = f.point()?,
        (Command::Axis, FeatureKind::Revolve(Revolve { axis: slot, .. }))
        | (Command::Axis, FeatureKind::CircularPattern(CircularPattern { axis_edge: slot, .. }))
        | (Command::Axis, FeatureKind::RectangularPattern(RectangularPattern { column_edge: slot, .. }))
        | (Command::RowAxis, FeatureKind::RectangularPattern(RectangularPattern { row_edge: slot, .. }))
        | (Command::NeutralPlane, FeatureKind::Draft(Draft { neutral: slot, .. })) => *slot = many.pop(),
        (Command::GuideEdges, FeatureKind::Sweep(it)) => it.further_edges.append(&mut many),
        (Command::SecondLength, FeatureKind::Chamfer(it)) => {
            it.slope = Some(Slope { second: Second::Length(f.real()?), flip: f.flag()? });
        }
        (Command::ChamferAngle, FeatureKind::Chamfer(it)) => {
            it.slope = Some(Slope { second: Second::Angle(f.real()?), flip: f.flag()? });
        }
        (Command::Ruled, FeatureKind::Loft(Loft { ruled: slot, .. }))
        | (Command::RoundJoins, FeatureKind::Shell(Shell { round: slot, .. }))
        | (Command::ThroughAll, FeatureKind::Hole(Hole { through_all: slot, .. })) => *slot = true,
        _ => return Ok(false),
    }
    Ok(true)
}

/// The options of a feature. Their selections are the last of the feature's, in the same order.
pub fn of(kind: &FeatureKind) -> Vec<Written<'_>> {
    fn selecting<'a>(command: Command, all: impl IntoIterator<Item = &'a Selection>) -> Option<Written<'a>> {
        let selections = Vec::from_iter(all);
        (!selections.is_empty()).then_some(Written { command, selections, values: Vec::new() })
    }
    let plain = |command, values| Written { command, selections: Vec::new(), values };
    let switch = |command, is_set: bool| is_set.then(|| plain(command, Vec::new()));
    let options = match kind {
        FeatureKind::Extrude(it) => vec![
            it.stop.as_ref().map(|Stop { at, offset }| match at {
                StopAt::Chosen(face) => {
                    Written { selections: vec![face], ..plain(Command::UpToFace, vec![real(*offset)]) }
                }
                _ => plain(Command::UpToBody, vec![choice(commands::UP_TO_LAST, *at == StopAt::Last), real(*offset)]),
            }),
            (it.taper != [0.0; 2]).then(|| plain(Command::Taper, it.taper.map(real).into())),
            (it.slant != DVec2::ZERO).then(|| plain(Command::Slant, vec![point(it.slant)])),
        ],
        FeatureKind::Revolve(it) => vec![selecting(Command::Axis, &it.axis)],
        FeatureKind::CircularPattern(it) => vec![selecting(Command::Axis, &it.axis_edge)],
        FeatureKind::RectangularPattern(it) => {
            vec![selecting(Command::Axis, &it.column_edge), selecting(Command::RowAxis, &it.row_edge)]
        }
        FeatureKind::Draft(it) => vec![selecting(Command::NeutralPlane, &it.neutral)],
        FeatureKind::Sweep(it) => vec![selecting(Command::GuideEdges, &it.further_edges)],
        FeatureKind::Chamfer(it) => vec![it.slope.map(|slope| match slope.second {
            Second::Length(length) => plain(Command::SecondLength, vec![real(length), flag(slope.flip)]),
            Second::Angle(angle) => plain(Command::ChamferAngle, vec![real(angle), flag(slope.flip)]),
        })],
        FeatureKind::Loft(it) => vec![switch(Command::Ruled, it.ruled)],
        FeatureKind::Shell(it) => vec![switch(Command::RoundJoins, it.round)],
        FeatureKind::Hole(it) => vec![switch(Command::ThroughAll, it.through_all)],
        _ => Vec::new(),
    };
    options.into_iter().flatten().collect()
}
