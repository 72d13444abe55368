//! Folds a flat list of commands into features.

use namesake_model::history::*;
use namesake_model::limits;
use rustc_hash::{FxHashMap, FxHashSet};

use super::commands::{self, Command, NAME, SUPPRESSED};
use super::fields::Fields;
use super::options;
use super::tree::Element;
use crate::check::{check, too_many_features};
use crate::diagnostic::quote;
use crate::{Error, Warnings};

/// Reads the commands of one part.
pub fn history_from(commands: &[Element], warnings: &mut Warnings) -> Result<History, Error> {
    let mut reader = Reader::default();
    reader.read_all(commands, false, warnings)?;
    let unused = reader.selections.into_iter().filter(|(_, used)| !used).map(|(selection, _)| selection).collect();
    let mut history = History { features: reader.features, part: None, unused };
    name_unknown_commands(&mut history);
    check(&history)?;
    Ok(history)
}

#[derive(Default)]
struct Reader {
    features: Vec<Feature>,
    /// Whether the last feature is a sketch that has not been closed.
    sketching: bool,
    /// Every `SELECT_Object` so far, and whether a command has used it.
    selections: Vec<(Selection, bool)>,
    /// The latest definition of each reference, as an index into `selections`.
    references: FxHashMap<String, usize>,
    /// Each use of a reference copies its text, which must not let a small file fill the memory.
    copied_bytes: usize,
}

impl Reader {
    fn read_all(&mut self, commands: &[Element], suppressed: bool, warnings: &mut Warnings) -> Result<(), Error> {
        for element in commands {
            if element.tag == SUPPRESSED {
                self.close_open_sketch(warnings);
                self.read_all(&element.children, true, warnings)?;
            } else if let Some((name, kind)) = self.read(element, warnings)? {
                self.close_open_sketch(warnings);
                if self.features.len() == limits::FEATURES {
                    return Err(too_many_features(element.line));
                }
                self.sketching = matches!(kind, FeatureKind::Sketch(_));
                self.features.push(Feature { name, line: element.line, suppressed, kind });
            }
        }
        self.close_open_sketch(warnings);
        Ok(())
    }

    fn close_open_sketch(&mut self, warnings: &mut Warnings) {
        if let Some(sketch) = self.features.last().filter(|_| std::mem::take(&mut self.sketching)) {
            warnings.add(sketch.line, format!("{} has no <SKETCH_Close>; it ends at the next feature", sketch.name));
        }
    }

    fn open_sketch(&mut self) -> Option<&mut Sketch> {
        match self.features.last_mut() {
            Some(Feature { kind: FeatureKind::Sketch(sketch), .. }) if self.sketching => Some(sketch),
            _ => None,
        }
    }

    /// Reads one command. Returns a feature if the command starts one.
    fn read(&mut self, element: &Element, warnings: &mut Warnings) -> Result<Option<(String, FeatureKind)>, Error> {
        let line = element.line;
        let Some(command) = Command::from_tag(element.tag) else { return self.unknown(element, warnings) };
        let fields = &mut Fields::new(command, element, warnings)?;
        if command == Command::Close {
            self.sketching = false;
            return Ok(None);
        }
        let name = fields.text()?.0.to_owned();
        let outside = || Error::malformed(line, format!("<{}> stands outside any sketch", element.tag));
        if command == Command::Frame {
            let frame = Frame { name, origin: fields.vector()?, x: fields.vector()?, y: fields.vector()? };
            match self.open_sketch() {
                Some(Sketch { frame: slot @ None, .. }) => *slot = Some(frame),
                _ => fields.warn(line, "this coordinate system is not the frame of any sketch, and is dropped"),
            }
        } else if let Some((kind, targets)) = self.constraint(command, fields)? {
            self.open_sketch().ok_or_else(outside)?.constraints.push(Constraint { name, kind, targets });
        } else if name.is_empty() {
            return Err(Error::malformed(line, format!("<{}> has an empty <{NAME}>", element.tag)));
        } else if command == Command::Select {
            let kind = fields.choice(commands::SELECTION_KINDS, true)?;
            let (entity, point) = (fields.text()?.0.to_owned(), fields.vector()?);
            self.references.insert(name.clone(), self.selections.len());
            self.selections.push((Selection { reference: name, line, kind, entity, point }, false));
        } else if command.is_option() {
            self.option(command, &name, line, fields)?;
        } else if let Some(shape) = shape(command, line, fields)? {
            self.open_sketch().ok_or_else(outside)?.curves.push(Curve { name, line, shape });
        } else {
            return Ok(self.feature(command, line, fields)?.map(|kind| (name, kind)));
        }
        Ok(None)
    }

    fn option(&mut self, command: Command, name: &str, line: Line, fields: &mut Fields) -> Result<(), Error> {
        let selects_one = command.children().any(|(tag, _)| tag == "selected_object");
        let selections = if selects_one { vec![self.one(fields)?] } else { self.many(fields)? };
        let tag = command.tag();
        let Some(feature) = self.features.last_mut().filter(|it| it.name == name) else {
            return Err(Error::malformed(line, format!("<{tag}> must directly follow the feature {}", quote(name))));
        };
        if options::read(&mut feature.kind, command, selections, fields)? {
            return Ok(());
        }
        Err(Error::malformed(line, format!("<{tag}> is no option of the {} {name}", feature.kind.label())))
    }

    fn resolve(&mut self, (reference, line): (&str, Line)) -> Result<Selection, Error> {
        let Some(&index) = self.references.get(reference) else {
            return Ok(Selection { line, ..Selection::undefined(reference) });
        };
        let (selection, used) = &mut self.selections[index];
        *used = true;
        self.copied_bytes += selection.entity.len();
        crate::text::check_size(self.copied_bytes).map_err(|error| error.at(line))?;
        Ok(selection.clone())
    }

    fn one(&mut self, fields: &mut Fields) -> Result<Selection, Error> {
        self.resolve(fields.text()?)
    }

    fn many(&mut self, fields: &mut Fields) -> Result<Vec<Selection>, Error> {
        fields.list()?.into_iter().map(|reference| self.resolve(reference)).collect()
    }

    fn constraint(
        &mut self,
        command: Command,
        f: &mut Fields,
    ) -> Result<Option<(ConstraintKind, Vec<Selection>)>, Error> {
        Ok(Some(match command {
            Command::Coincident => {
                let (first, first_anchor) = (self.one(f)?, f.choice(commands::ANCHORS, false)?);
                let (second, second_anchor) = (self.one(f)?, f.choice(commands::ANCHORS, false)?);
                (ConstraintKind::Coincident(first_anchor, second_anchor), vec![first, second])
            }
            Command::Perpendicular => (ConstraintKind::Perpendicular, vec![self.one(f)?, self.one(f)?]),
            Command::Parallel => (ConstraintKind::Parallel, vec![self.one(f)?, self.one(f)?]),
            Command::Horizontal => (ConstraintKind::Horizontal, vec![self.one(f)?]),
            Command::Vertical => (ConstraintKind::Vertical, vec![self.one(f)?]),
            _ => return Ok(None),
        }))
    }

    /// The fields of each struct are written in the order of the command's children, which is the order of reading.
    fn feature(&mut self, command: Command, line: Line, f: &mut Fields) -> Result<Option<FeatureKind>, Error> {
        let cut = matches!(command, Command::CutExtrude | Command::CutRevolve | Command::CutSweep);
        let boolean = if cut { Boolean::Cut } else { Boolean::Protrusion };
        Ok(Some(match command {
            Command::Open => FeatureKind::Sketch(Sketch::new(self.one(f)?, None, Vec::new())),
            Command::OffsetPlane => {
                FeatureKind::OffsetPlane(OffsetPlane { base: self.one(f)?, distance: f.real()?, flip: f.flag()? })
            }
            Command::FreePlane => FeatureKind::FreePlane(FreePlane {
                origin: f.vector()?,
                x: f.vector()?,
                y: f.vector()?,
                flip: f.flag()?,
            }),
            Command::Extrude | Command::CutExtrude => {
                let (profile, (start, stop), end) = (self.one(f)?, main_extent(line, f)?, extent(f)?);
                FeatureKind::Extrude(Extrude { end, stop, flip: f.flag()?, ..Extrude::new(boolean, profile, start) })
            }
            Command::Revolve | Command::CutRevolve => {
                let (profile, start_angle, end_angle) = (self.one(f)?, angle(f)?, angle(f)?);
                FeatureKind::Revolve(Revolve { boolean, profile, start_angle, end_angle, flip: f.flag()?, axis: None })
            }
            Command::Sweep | Command::CutSweep => FeatureKind::Sweep(Sweep {
                boolean,
                profile: self.one(f)?,
                guide: self.one(f)?,
                further_edges: Vec::new(),
            }),
            Command::Loft => {
                let (count, sections) = (f.count()?, self.many(f)?);
                if usize::try_from(count) != Ok(sections.len()) {
                    f.warn(line, format!("the loft announces {count} sections, and its {} are read", sections.len()));
                }
                FeatureKind::Loft(Loft {
                    sections,
                    boolean: if f.flag()? { Boolean::Cut } else { Boolean::Protrusion },
                    ruled: false,
                })
            }
            Command::SimpleHole | Command::Counterbored | Command::Countersunk => FeatureKind::Hole(Hole {
                face: self.one(f)?,
                center: f.vector()?,
                shape: hole_shape(command, f)?,
                through_all: false,
            }),
            Command::Fillet => FeatureKind::Fillet(Fillet {
                targets: self.many(f)?,
                radius: f.real()?,
                propagation: f.choice(commands::PROPAGATIONS, false)?,
            }),
            Command::Chamfer => FeatureKind::Chamfer(Chamfer {
                targets: self.many(f)?,
                length: f.real()?,
                marked_angle: f.choice(commands::CHAMFER_BY_ANGLE, false)?,
                slope: None,
            }),
            Command::Rectangular => FeatureKind::RectangularPattern(RectangularPattern {
                targets: self.many(f)?,
                column_direction: f.vector()?,
                row_direction: f.vector()?,
                columns: f.count()?,
                column_spacing: f.real()?,
                rows: f.count()?,
                row_spacing: f.real()?,
                column_edge: None,
                row_edge: None,
            }),
            Command::Circular => FeatureKind::CircularPattern(CircularPattern {
                targets: self.many(f)?,
                center: f.vector()?,
                axis: f.vector()?,
                count: f.count()?,
                step: f.real()?,
                rings: f.count()?,
                ring_spacing: f.real()?,
                aligned: f.flag()?,
                axis_edge: None,
            }),
            Command::Mirror => FeatureKind::Mirror(Mirror { targets: self.many(f)?, plane: self.one(f)? }),
            Command::Shell => FeatureKind::Shell(Shell {
                faces: self.many(f)?,
                inner_thickness: f.real()?,
                outer_thickness: f.real()?,
                round: false,
            }),
            Command::Draft => FeatureKind::Draft(Draft {
                faces: self.many(f)?,
                origin: f.vector()?,
                direction: f.vector()?,
                angle: f.real()?,
                neutral: None,
            }),
            Command::OffsetFaces => {
                FeatureKind::OffsetFaces(OffsetFaces { faces: self.many(f)?, thickness: f.real()? })
            }
            Command::Import => FeatureKind::Import(f.text()?.0.to_owned()),
            _ => return Ok(None),
        }))
    }

    fn unknown(&mut self, element: &Element, warnings: &mut Warnings) -> Result<Option<(String, FeatureKind)>, Error> {
        let tag = element.tag.to_owned();
        warnings.add(element.line, format!("<{tag}> is not a command of macro XML; it is kept, and cannot be built"));
        let name = element.children.first().filter(|child| child.tag == NAME && !child.text.is_empty());
        let name = name.map_or(tag.clone(), |child| child.text.to_string());
        let mut arguments = self.arguments(element)?;
        if !element.text.is_empty() {
            arguments.push((String::new(), Argument::Text(element.text.to_string())));
        }
        let command = UnknownCommand { tag, arguments };
        Ok(match self.open_sketch() {
            Some(sketch) => {
                sketch.unknown.push((name, command));
                None
            }
            None => Some((name, FeatureKind::Unknown(command))),
        })
    }

    fn arguments(&mut self, element: &Element) -> Result<Vec<(String, Argument)>, Error> {
        let argument = |child: &Element| {
            let value = if !child.children.is_empty() {
                Argument::Group(self.arguments(child)?)
            } else if child.tag != NAME && self.references.contains_key(child.text.as_ref()) {
                Argument::Selection(self.resolve((&child.text, child.line))?)
            } else {
                Argument::Text(child.text.to_string())
            };
            Ok((child.tag.to_owned(), value))
        };
        element.children.iter().map(argument).collect()
    }
}

/// An unknown command may have no name, or that of the feature it acts on. Its own text keeps what it said.
fn name_unknown_commands(history: &mut History) {
    let (unknown, known): (Vec<_>, Vec<_>) =
        history.features.iter_mut().partition(|feature| matches!(feature.kind, FeatureKind::Unknown(_)));
    let mut taken: FxHashSet<String> = known.iter().map(|feature| feature.name.clone()).collect();
    for (index, feature) in unknown.into_iter().enumerate() {
        while !taken.insert(feature.name.clone()) {
            feature.name += &format!(" ({})", index + 1);
        }
    }
}

fn shape(command: Command, line: Line, f: &mut Fields) -> Result<Option<Shape>, Error> {
    Ok(Some(match command {
        Command::Line => Shape::Line { start: f.point()?, end: f.point()? },
        Command::Centerline => Shape::Centerline { start: f.point()?, end: f.point()? },
        Command::Circle => Shape::Circle { center: f.point()?, radius: f.real()? },
        Command::Arc => {
            let (center, start, end) = (f.point()?, f.point()?, f.point()?);
            let marked_cw = f.choice(commands::CLOCKWISE, false)?;
            if marked_cw {
                f.warn(
                    line,
                    "this arc is marked cw, but runs counter-clockwise as in TransCAD; to turn it, swap its ends",
                );
            }
            Shape::Arc { center, start, end, marked_cw }
        }
        Command::Ellipse => Shape::Ellipse(ellipse(f)?),
        Command::EllipticArc => Shape::EllipticArc { ellipse: ellipse(f)?, start: f.point()?, end: f.point()? },
        Command::Spline => {
            let (degree, periodic) = (f.count()?.max(0) as usize, f.flag()?);
            let (knots, weights, poles) = (f.reals()?, f.reals()?, f.points()?);
            let even = Spline::uniform(degree.min(poles.len()), poles, periodic);
            let or = |given: Vec<f64>, default| if given.is_empty() { default } else { given };
            Shape::Spline(Spline { degree, knots: or(knots, even.knots), weights: or(weights, even.weights), ..even })
        }
        Command::Point => Shape::Point(f.point()?),
        _ => return Ok(None),
    }))
}

fn ellipse(f: &mut Fields) -> Result<Ellipse, Error> {
    Ok(Ellipse { center: f.point()?, radii: glam::DVec2::new(f.real()?, f.real()?), angle: f.real()? })
}

/// With the stop that its condition may ask for. TransCAD has a word for that, but reads it as `Dimension`.
fn main_extent(line: Line, f: &mut Fields) -> Result<(Extent, Option<Stop>), Error> {
    let own = commands::THROUGH_ALL.iter().map(|&(spelling, through_all)| (spelling, Some(through_all)));
    let conditions: Vec<_> = own.chain([("ThroughNext", None), ("UpToNext", None)]).collect();
    let (depth, through_all) = (f.real()?, f.choice(&conditions, false)?);
    if through_all.is_none() {
        f.warn(line, "this extrude goes up to the first face that it meets; TransCAD would use its depth");
    }
    let stop = through_all.is_none().then_some(Stop { at: StopAt::First, offset: 0.0 });
    Ok((Extent { depth, through_all: through_all == Some(true) }, stop))
}

fn extent(f: &mut Fields) -> Result<Extent, Error> {
    Ok(Extent { depth: f.real()?, through_all: f.choice(commands::THROUGH_ALL, false)? })
}

fn angle(f: &mut Fields) -> Result<f64, Error> {
    let angle = f.real()?;
    f.choice(&[("Dimension", angle)], false)
}

fn hole_shape(command: Command, f: &mut Fields) -> Result<HoleShape, Error> {
    Ok(match command {
        Command::Counterbored => HoleShape::Counterbored {
            upper_radius: f.real()?,
            upper_depth: f.real()?,
            lower_radius: f.real()?,
            lower_depth: f.real()?,
            bottom_angle: f.real()?,
        },
        Command::Countersunk => HoleShape::Countersunk {
            radius: f.real()?,
            depth: f.real()?,
            sink_radius: f.real()?,
            sink_angle: f.real()?,
            bottom_angle: f.real()?,
        },
        _ => HoleShape::Simple { radius: f.real()?, depth: f.real()? },
    })
}
