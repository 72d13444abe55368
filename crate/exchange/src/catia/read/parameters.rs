//! A CATIA feature's parameters, and what they mean for the neutral feature.
//!
//! The recorder makes a feature with its dialog's first values and then assigns the real ones in any order, and
//! several may bear on one neutral value. So all are kept, and the neutral values are worked out again each time.

use glam::DVec3;
use namesake_formats::Error;
use namesake_model::history::{Boolean, Extent, Extrude, FeatureKind, HoleShape, Propagation};
use rustc_hash::FxHashMap;

use super::{Call, Value};

/// The words of CATIA's enumerations, each list in the order of its values from 0.
const ENUMERATIONS: [&str; 12] = [
    "catRegularOrientation catInverseOrientation",
    "catOffsetLimit catUpToNextLimit catUpToLastLimit catUpToPlaneLimit catUpToSurfaceLimit catUpThruNextLimit",
    "catSimpleHole catTaperedHole catCounterboredHole catCountersunkHole catCounterdrilledHole",
    "catFlatHoleBottom catVHoleBottom catTrimmedHoleBottom",
    "catCSModeDepthAngle catCSModeDepthDiameter catCSModeAngleDiameter",
    "catMinimalFilletEdgePropagation catTangencyFilletEdgePropagation",
    "catTangencyChamfer catMinimalChamfer",
    "catTwoLengthChamfer catLengthAngleChamfer",
    "catNoReverseChamfer catReverseChamfer",
    "catInstancesandSpacing catUnequalSpacing",
    "catInstancesandAngularSpacing catCompleteCrown catUnequalAngularSpacing",
    "catExtremPointHoleAnchor catMiddlePointHoleAnchor",
];

/// The paths that [`Parameters::apply`] reads.
const KNOWN: &str = "firstlimit.dimension secondlimit.dimension firstlimit.limitmode secondlimit.limitmode \
    directionorientation issymmetric isthin firstangle secondangle type diameter headdiameter headdepth headangle \
    bottomtype bottomangle bottomlimit.dimension bottomlimit.limitmode countersunkmode anchormode radius \
    edgepropagation mode propagation orientation length1 length2 angle offset firstorientation secondorientation \
    firstdirectionrepartition.instancescount firstdirectionrepartition.spacing firstrectangularpatternparameters \
    seconddirectionrepartition.instancescount seconddirectionrepartition.spacing secondrectangularpatternparameters \
    angularrepartition.instancescount angularrepartition.angularspacing radialrepartition.instancescount \
    radialrepartition.spacing rotationorientation radialalignment circularpatternparameters rotationangle \
    firstdirectionrow seconddirectionrow radialdirectionrow angulardirectionrow";

#[derive(Clone, Debug, Default)]
pub struct Parameters {
    values: FxHashMap<&'static str, f64>,
    /// A pattern's two directions, or its axis, before any reversal. Zero until they are given.
    pub directions: [DVec3; 2],
    /// Whether the neutral profile or base plane faces the other way than CATIA's.
    pub mirrored: bool,
}

/// The handle's path for the end of a parameter's path as CATIA displays it.
pub fn from_display_path(steps: &[&str]) -> String {
    let lower: Vec<_> = steps.iter().map(|step| step.to_lowercase()).collect();
    match lower.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [limit @ ("firstlimit" | "secondlimit"), "length" | "depth"] => format!("{limit}.dimension"),
        [.., "depth"] => "bottomlimit.dimension".into(),
        [.., last] => last.into(),
        [] => String::new(),
    }
}

impl Parameters {
    /// Takes a call's argument as the value at `path`. Returns false if no such parameter is known.
    pub fn set(&mut self, path: &str, call: &Call, index: usize) -> Result<bool, Error> {
        let Some(path) = KNOWN.split_ascii_whitespace().find(|known| *known == path) else { return Ok(false) };
        let constant = |word: &str| {
            ENUMERATIONS.iter().find_map(|words| words.split(' ').position(|it| it.eq_ignore_ascii_case(word)))
        };
        let value = match call.arguments.get(index) {
            Some(Value::Word(word)) => constant(word).map_or_else(|| call.number(index), |value| Ok(value as f64))?,
            _ => call.number(index)?,
        };
        self.values.insert(path, value);
        Ok(true)
    }

    pub fn or(&self, path: &str, default: f64) -> f64 {
        self.values.get(path).copied().unwrap_or(default)
    }

    fn get(&self, path: &str) -> f64 {
        self.or(path, 0.0)
    }

    fn is(&self, path: &str) -> bool {
        self.get(path) != 0.0
    }

    /// Writes the values into the feature, whose selections stay. Fails with what the neutral form cannot hold.
    pub fn apply(&self, kind: &mut FeatureKind) -> Result<(), &'static str> {
        match kind {
            FeatureKind::OffsetPlane(it) => {
                it.distance = self.get("offset").abs();
                it.flip = self.is("orientation") ^ (self.get("offset") < 0.0) ^ self.mirrored;
            }
            FeatureKind::Extrude(it) => self.extrude(it)?,
            FeatureKind::Revolve(it) => {
                (it.start_angle, it.end_angle) = (self.or("firstangle", 360.0), self.get("secondangle"));
            }
            FeatureKind::Hole(it) => it.shape = self.hole()?,
            FeatureKind::Fillet(it) => {
                it.radius = self.get("radius");
                it.propagation = if self.is("edgepropagation") { Propagation::Tangency } else { Propagation::Minimal };
            }
            FeatureKind::Chamfer(it) => {
                it.length = self.get("length1");
                let (second, equal) = if self.is("mode") { ("angle", 45.0) } else { ("length2", it.length) };
                require((self.or(second, equal) - equal).abs() < 1e-6, "a chamfer with unequal sides")?;
            }
            FeatureKind::RectangularPattern(it) => {
                (it.columns, it.column_spacing, it.column_direction) = self.row("first", self.directions[0])?;
                (it.rows, it.row_spacing, it.row_direction) = self.row("second", self.directions[1])?;
                // The neutral form wants two directions even for a single row.
                if it.column_direction.cross(it.row_direction).length() < 1e-9 {
                    if it.rows == 1 && it.column_direction != DVec3::ZERO {
                        it.row_direction = it.column_direction.any_orthonormal_vector();
                    } else if it.columns == 1 && it.row_direction != DVec3::ZERO {
                        it.column_direction = it.row_direction.any_orthonormal_vector();
                    }
                }
            }
            FeatureKind::CircularPattern(it) => {
                it.count = self.get("angularrepartition.instancescount") as i32;
                let step = match self.get("circularpatternparameters") as i32 {
                    0 => self.get("angularrepartition.angularspacing"),
                    1 => 360.0 / f64::from(it.count.max(1)),
                    _ => return Err("unequal spacing"),
                };
                it.step = step.abs();
                it.axis = self.directions[0] * sense(self.is("rotationorientation") == (step >= 0.0));
                it.rings = self.get("radialrepartition.instancescount") as i32;
                (it.ring_spacing, it.aligned) = (self.get("radialrepartition.spacing"), self.is("radialalignment"));
            }
            _ => {}
        }
        let rows = ["firstdirectionrow", "seconddirectionrow", "radialdirectionrow", "angulardirectionrow"];
        require(rows.iter().all(|row| self.or(row, 1.0) == 1.0), "a pattern whose original is not its first instance")?;
        require(!self.is("rotationangle"), "a pattern that is turned as a whole")?;
        require(!self.is("isthin"), "a thin feature")
    }

    fn extrude(&self, it: &mut Extrude) -> Result<(), &'static str> {
        let extent = |limit: &str| {
            let depth = self.get(&format!("{limit}.dimension"));
            match self.get(&format!("{limit}.limitmode")) as i32 {
                0 => require(depth >= 0.0, "a negative length").map(|()| Extent::depth(depth)),
                2 => Ok(Extent { depth, through_all: true }),
                _ => Err("a limit up to the next face, a plane or a surface"),
            }
        };
        it.start = extent("firstlimit")?;
        it.end = if self.is("issymmetric") { it.start } else { extent("secondlimit")? };
        let default = f64::from(it.boolean == Boolean::Cut);
        it.flip = (self.or("directionorientation", default) != default) != self.mirrored;
        Ok(())
    }

    /// CATIA's depth counts from the face. Sizes that the macro never sets are those of a fresh CATIA's dialog.
    fn hole(&self) -> Result<HoleShape, &'static str> {
        require(!self.is("anchormode"), "a hole anchored at its middle")?;
        let (radius, depth) = (self.or("diameter", 10.0) / 2.0, self.get("bottomlimit.dimension"));
        let (head_radius, head_depth) = (self.or("headdiameter", 15.0) / 2.0, self.or("headdepth", 5.0));
        let pointed = self.get("bottomtype") == 1.0 && !self.is("bottomlimit.limitmode");
        let bottom_angle = if pointed { self.or("bottomangle", 120.0) } else { 180.0 };
        let depth = match self.get("bottomlimit.limitmode") as i32 {
            0 => depth,
            2 => self.or("through", depth),
            _ => return Err("a hole up to the next face, a plane or a surface"),
        };
        Ok(match self.get("type") as i32 {
            0 if !pointed => HoleShape::Simple { radius, depth },
            0 => return Err("a simple hole with a pointed bottom"),
            2 => HoleShape::Counterbored {
                upper_radius: head_radius,
                upper_depth: head_depth,
                lower_radius: radius,
                lower_depth: depth - head_depth,
                bottom_angle,
            },
            3 => {
                let angle = self.or("headangle", 90.0);
                let (sink_radius, sink_angle) = match self.get("countersunkmode") as i32 {
                    1 => (head_radius, 2.0 * libm::atan2(head_radius - radius, head_depth).to_degrees()),
                    2 if self.is("headdiameter") => (head_radius, angle),
                    _ => (radius + head_depth * libm::tan(angle.to_radians() / 2.0), angle),
                };
                let sink_radius = namesake_formats::number::tidy(sink_radius);
                HoleShape::Countersunk { radius, depth, sink_radius, sink_angle, bottom_angle }
            }
            _ => return Err("a tapered or counterdrilled hole"),
        })
    }

    /// Tells a hole that goes up to the last face how deep that is at most.
    pub fn set_through(&mut self, depth: f64) {
        self.values.insert("through", depth);
    }

    /// The count, spacing and direction of one of a rectangular pattern's two rows.
    fn row(&self, which: &str, direction: DVec3) -> Result<(i32, f64, DVec3), &'static str> {
        require(!self.is(&format!("{which}rectangularpatternparameters")), "unequal spacing")?;
        let step = self.get(&format!("{which}directionrepartition.spacing"));
        let count = self.get(&format!("{which}directionrepartition.instancescount")) as i32;
        Ok((count, step.abs(), direction * sense(self.is(&format!("{which}orientation")) == (step >= 0.0))))
    }
}

fn require(holds: bool, otherwise: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(otherwise) }
}

fn sense(natural: bool) -> f64 {
    if natural { 1.0 } else { -1.0 }
}
