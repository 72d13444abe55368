//! Unfolds features into the flat list of commands that TransCAD reads: each selection just before its user.

use std::borrow::Cow;

use glam::{DVec2, DVec3};
use namesake_model::history::*;
use rustc_hash::FxHashSet;

use super::commands::{self, Command, SUPPRESSED};
use super::options;
use super::tree::Element;
use crate::number;

/// What becomes of the names of references and frames, which mean nothing outside their file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Labels {
    Kept,
    /// References are numbered afresh for each command, so that a feature's text does not depend on the others.
    Dropped,
}

pub fn commands_of(history: &History, labels: Labels) -> Vec<Element<'_>> {
    let mut writer = Writer { labels, ..Writer::new(history) };
    let mut all = Vec::new();
    for feature in &history.features {
        writer.feature(feature);
        let commands = std::mem::take(&mut writer.commands);
        if feature.suppressed {
            all.push(Element::group(SUPPRESSED, commands));
        } else {
            all.extend(commands);
        }
    }
    for selection in &history.unused {
        writer.select(selection);
    }
    all.extend(writer.commands);
    all
}

struct Writer<'a> {
    labels: Labels,
    commands: Vec<Element<'a>>,
    /// Texts that a reference must not be called, lest they turn into a use of it.
    forbidden: FxHashSet<&'a str>,
    /// The references that the history has named itself.
    named: FxHashSet<&'a str>,
    /// The references defined for the command that is being written.
    pending: FxHashSet<Cow<'a, str>>,
    references: usize,
    frames: usize,
}

impl<'a> Writer<'a> {
    fn new(history: &'a History) -> Self {
        fn texts<'a>(arguments: &'a [(String, Argument)], found: &mut FxHashSet<&'a str>) {
            for (tag, argument) in arguments {
                match argument {
                    Argument::Text(text) if tag != commands::NAME => found.extend([text.as_str()]),
                    Argument::Group(inner) => texts(inner, found),
                    _ => {}
                }
            }
        }
        let (mut forbidden, mut selections) = (FxHashSet::default(), Vec::from_iter(&history.unused));
        for feature in &history.features {
            selections.extend(feature.selections());
            match &feature.kind {
                FeatureKind::Unknown(command) => texts(&command.arguments, &mut forbidden),
                FeatureKind::Sketch(sketch) => {
                    selections.extend(sketch.constraints.iter().flat_map(|constraint| &constraint.targets));
                    sketch.unknown.iter().for_each(|(_, command)| texts(&command.arguments, &mut forbidden));
                }
                _ => {}
            }
        }
        let undefined = selections.iter().filter(|selection| selection.kind == SelectionKind::Undefined);
        forbidden.extend(undefined.map(|selection| selection.reference.as_str()));
        let named = selections.iter().map(|selection| selection.reference.as_str()).collect();
        let (commands, pending) = Default::default();
        Self { labels: Labels::Kept, commands, forbidden, named, pending, references: 0, frames: 0 }
    }

    fn push(&mut self, command: Command, name: impl Into<Cow<'a, str>>, values: Vec<Element<'a>>) {
        let mut children = vec![Element::leaf("", name)];
        children.extend(values);
        command.tags(children.len()).zip(&mut children).for_each(|(tag, child)| child.tag = tag);
        self.commands.push(Element::group(command.tag(), children));
        if command != Command::Select {
            self.pending.clear();
            if self.labels == Labels::Dropped {
                self.references = 0;
            }
        }
    }

    /// Writes a selection's command, and returns the child that refers to it.
    fn select(&mut self, selection: &'a Selection) -> Element<'a> {
        if selection.kind == SelectionKind::Undefined {
            return Element::leaf("", &selection.reference);
        }
        let kept = self.labels == Labels::Kept;
        let mut name = Cow::Borrowed(if kept { selection.reference.as_str() } else { "" });
        while name.is_empty()
            || self.forbidden.contains(name.as_ref())
            || self.pending.contains(&name)
            || (kept && name != selection.reference && self.named.contains(name.as_ref()))
        {
            self.references += 1;
            name = format!("{}{}", if kept { "Reference" } else { "r" }, self.references).into();
        }
        self.pending.insert(name.clone());
        let kind = choice(commands::SELECTION_KINDS, selection.kind);
        self.push(
            Command::Select,
            name.clone(),
            vec![kind, Element::leaf("", &selection.entity), vector(selection.point)],
        );
        Element::leaf("", name)
    }

    fn feature(&mut self, feature: &'a Feature) {
        if let FeatureKind::Unknown(command) = &feature.kind {
            return self.unknown(command);
        }
        let options = options::of(&feature.kind);
        let own = feature.selections().len() - options.iter().map(|it| it.selections.len()).sum::<usize>();
        let mut values: Vec<_> = feature.selections().take(own).map(|selection| self.select(selection)).collect();
        if let FeatureKind::Loft(loft) = &feature.kind {
            values.insert(0, real(loft.sections.len() as f64));
        }
        values.extend(parameters(&feature.kind));
        let command = Command::from_tag(feature.kind.command()).expect("every known feature has a command");
        self.push(command, &feature.name, values);
        for option in options {
            let mut values: Vec<_> = option.selections.into_iter().map(|selection| self.select(selection)).collect();
            values.extend(option.values);
            self.push(option.command, &feature.name, values);
        }
        if let FeatureKind::Sketch(sketch) = &feature.kind {
            self.sketch(sketch);
            self.push(Command::Close, if self.labels == Labels::Kept { &feature.name } else { "" }, Vec::new());
        }
    }

    fn sketch(&mut self, sketch: &'a Sketch) {
        if let Some(frame) = &sketch.frame {
            let name = match self.labels {
                Labels::Dropped => String::new(),
                Labels::Kept if frame.name.is_empty() => format!("Constraint{}", self.frames),
                Labels::Kept => frame.name.clone(),
            };
            self.frames += 1;
            self.push(Command::Frame, name, [frame.origin, frame.x, frame.y].map(vector).into());
        }
        for curve in &sketch.curves {
            let (command, values) = match curve.shape {
                Shape::Line { start, end } => (Command::Line, vec![point(start), point(end)]),
                Shape::Centerline { start, end } => (Command::Centerline, vec![point(start), point(end)]),
                Shape::Circle { center, radius } => (Command::Circle, vec![point(center), real(radius)]),
                Shape::Arc { center, start, end, marked_cw } => (
                    Command::Arc,
                    vec![point(center), point(start), point(end), choice(commands::CLOCKWISE, marked_cw)],
                ),
                Shape::Ellipse(it) => (Command::Ellipse, ellipse(it).collect()),
                Shape::EllipticArc { ellipse: it, start, end } => {
                    (Command::EllipticArc, ellipse(it).chain([start, end].map(point)).collect())
                }
                Shape::Spline(ref it) => {
                    let numbers = [real(it.degree as f64), flag(it.periodic), reals(&it.knots), reals(&it.weights)];
                    (Command::Spline, numbers.into_iter().chain(it.poles.iter().copied().map(point)).collect())
                }
                Shape::Point(at) => (Command::Point, vec![point(at)]),
            };
            self.push(command, &curve.name, values);
        }
        sketch.unknown.iter().for_each(|(_, command)| self.unknown(command));
        for constraint in &sketch.constraints {
            let mut values: Vec<_> = constraint.targets.iter().map(|target| self.select(target)).collect();
            let command = match constraint.kind {
                ConstraintKind::Coincident(first, second) => {
                    values.insert(values.len().min(1), choice(commands::ANCHORS, first));
                    values.push(choice(commands::ANCHORS, second));
                    Command::Coincident
                }
                ConstraintKind::Perpendicular => Command::Perpendicular,
                ConstraintKind::Parallel => Command::Parallel,
                ConstraintKind::Horizontal => Command::Horizontal,
                ConstraintKind::Vertical => Command::Vertical,
            };
            self.push(command, &constraint.name, values);
        }
    }

    fn unknown(&mut self, command: &'a UnknownCommand) {
        let element = match command.arguments.as_slice() {
            [(tag, Argument::Text(text))] if tag.is_empty() => Element::leaf(&command.tag, text),
            arguments => Element::group(&command.tag, self.arguments(arguments)),
        };
        self.commands.push(element);
        self.pending.clear();
    }

    fn arguments(&mut self, arguments: &'a [(String, Argument)]) -> Vec<Element<'a>> {
        let argument = |(tag, argument): &'a (String, Argument)| match argument {
            Argument::Text(text) => Element::leaf(tag, text),
            Argument::Selection(selection) => Element { tag, ..self.select(selection) },
            Argument::Group(inner) => Element::group(tag, self.arguments(inner)),
        };
        arguments.iter().map(argument).collect()
    }
}

/// The children that follow a feature's selections.
fn parameters(kind: &FeatureKind) -> Vec<Element<'_>> {
    let condition = |through_all| choice(commands::THROUGH_ALL, through_all);
    match kind {
        FeatureKind::Sketch(_) | FeatureKind::Sweep(_) | FeatureKind::Mirror(_) | FeatureKind::Unknown(_) => Vec::new(),
        FeatureKind::OffsetPlane(it) => vec![real(it.distance), flag(it.flip)],
        FeatureKind::FreePlane(it) => vec![vector(it.origin), vector(it.x), vector(it.y), flag(it.flip)],
        FeatureKind::Extrude(Extrude { start, end, flip, .. }) => {
            vec![
                real(start.depth),
                condition(start.through_all),
                real(end.depth),
                condition(end.through_all),
                flag(*flip),
            ]
        }
        FeatureKind::Revolve(it) => {
            vec![real(it.start_angle), condition(false), real(it.end_angle), condition(false), flag(it.flip)]
        }
        FeatureKind::Hole(it) => {
            let sizes = match it.shape {
                HoleShape::Simple { radius, depth } => vec![radius, depth],
                HoleShape::Counterbored { upper_radius, upper_depth, lower_radius, lower_depth, bottom_angle } => {
                    vec![upper_radius, upper_depth, lower_radius, lower_depth, bottom_angle]
                }
                HoleShape::Countersunk { radius, depth, sink_radius, sink_angle, bottom_angle } => {
                    vec![radius, depth, sink_radius, sink_angle, bottom_angle]
                }
            };
            std::iter::once(vector(it.center)).chain(sizes.into_iter().map(real)).collect()
        }
        FeatureKind::Fillet(it) => vec![real(it.radius), choice(commands::PROPAGATIONS, it.propagation)],
        FeatureKind::Chamfer(it) => vec![real(it.length), choice(commands::CHAMFER_BY_ANGLE, it.marked_angle)],
        FeatureKind::RectangularPattern(it) => {
            let numbers = [it.columns.into(), it.column_spacing, it.rows.into(), it.row_spacing].map(real);
            [it.column_direction, it.row_direction].map(vector).into_iter().chain(numbers).collect()
        }
        FeatureKind::CircularPattern(it) => {
            let numbers = [it.count.into(), it.step, it.rings.into(), it.ring_spacing].map(real);
            [it.center, it.axis].map(vector).into_iter().chain(numbers).chain([flag(it.aligned)]).collect()
        }
        FeatureKind::Loft(it) => vec![flag(it.boolean == Boolean::Cut)],
        FeatureKind::Shell(it) => vec![real(it.inner_thickness), real(it.outer_thickness)],
        FeatureKind::Draft(it) => vec![vector(it.origin), vector(it.direction), real(it.angle)],
        FeatureKind::OffsetFaces(it) => vec![real(it.thickness)],
        FeatureKind::Import(path) => vec![Element::leaf("", path)],
    }
}

pub(super) fn real(value: f64) -> Element<'static> {
    Element::leaf("", number::write(value))
}

pub(super) fn flag(value: bool) -> Element<'static> {
    Element::leaf("", if value { "1" } else { "0" })
}

pub(super) fn choice<T: PartialEq>(spellings: &[(&'static str, T)], value: T) -> Element<'static> {
    Element::leaf("", spellings.iter().find(|(_, known)| *known == value).map_or("", |(spelling, _)| spelling))
}

fn vector(value: DVec3) -> Element<'static> {
    Element::group("", value.to_array().map(|value| Element::leaf("coordinates", number::write(value))).into())
}

pub(super) fn point(value: DVec2) -> Element<'static> {
    vector(value.extend(0.0))
}

fn reals(values: &[f64]) -> Element<'static> {
    Element::leaf("", values.iter().map(|&value| number::write(value)).collect::<Vec<_>>().join(" "))
}

fn ellipse<'a>(it: Ellipse) -> impl Iterator<Item = Element<'a>> {
    [point(it.center), real(it.radii.x), real(it.radii.y), real(it.angle)].into_iter()
}
