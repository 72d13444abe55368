//! What every history must satisfy, wherever it came from: unique names, and sizes within the limits.

use namesake_model::history::{
    BODY, DEFAULT_PLANES, Feature, FeatureKind, History, HoleShape, Line, Second, Selection, Shape, Slope,
};
use namesake_model::limits;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Error;
use super::diagnostic::quote;

/// Refuses a history with a repeated name or past a limit. It says nothing of whether the features can be built.
pub fn check(history: &History) -> Result<(), Error> {
    if let Some(feature) = history.features.get(limits::FEATURES) {
        return Err(too_many_features(feature.line));
    }
    // How many copies of its first body each feature stands for: a pattern of a pattern multiplies.
    let mut copies = FxHashMap::<&str, f64>::default();
    let (mut instances, mut curves) = (0.0_f64, 0);
    for feature in &history.features {
        let Feature { name, line, .. } = feature;
        check_lengths(*line, name, lengths(&feature.kind))?;
        feature.selections().try_for_each(|selection| check_selection(selection, name))?;
        let seeds = |targets: &[Selection]| -> f64 {
            let count = |name: &str| if name == BODY { instances.max(1.0) } else { *copies.get(name).unwrap_or(&1.0) };
            targets.iter().map(|target| count(&target.entity)).sum()
        };
        let grid = |a: i32, b: i32| f64::from(a.max(1)) * f64::from(b.max(1));
        let made = match &feature.kind {
            FeatureKind::RectangularPattern(it) => seeds(&it.targets) * grid(it.columns, it.rows),
            FeatureKind::CircularPattern(it) => seeds(&it.targets) * grid(it.count, it.rings),
            FeatureKind::Mirror(it) => seeds(&it.targets) * 2.0,
            _ => 0.0,
        };
        instances += made;
        if instances > limits::PATTERN_INSTANCES as f64 {
            let most = limits::PATTERN_INSTANCES;
            return Err(Error::limit(
                *line,
                format!("{name} takes the part past the limit of {most} pattern instances"),
            ));
        }
        if copies.insert(name, made.max(1.0)).is_some() || DEFAULT_PLANES.contains(&name.as_str()) {
            return Err(Error::malformed(*line, format!("there is already a feature named {}", quote(name))));
        }
        let FeatureKind::Sketch(sketch) = &feature.kind else { continue };
        let mut names = FxHashSet::default();
        for curve in &sketch.curves {
            curves += if let Shape::Spline(it) = &curve.shape { it.poles.len().max(1) } else { 1 };
            if curves > limits::SKETCH_CURVES {
                return Err(too_many_curves(curve.line));
            }
            if !names.insert(&curve.name) {
                let message = format!("{name} already has a curve named {}", quote(&curve.name));
                return Err(Error::malformed(curve.line, message));
            }
            let points = match curve.shape {
                Shape::Line { start, end } | Shape::Centerline { start, end } => vec![start, end],
                Shape::Circle { center, radius } => vec![center, glam::DVec2::splat(radius)],
                Shape::Arc { center, start, end, .. } => vec![center, start, end],
                Shape::Ellipse(it) => vec![it.center, it.radii],
                Shape::EllipticArc { ellipse, start, end } => vec![ellipse.center, ellipse.radii, start, end],
                Shape::Spline(ref it) => match it.fault() {
                    Some(fault) => return Err(Error::malformed(curve.line, format!("{} {fault}", curve.name))),
                    None => it.poles.clone(),
                },
                Shape::Point(at) => vec![at],
            };
            check_lengths(curve.line, &curve.name, points.iter().flat_map(|point| point.to_array()))?;
        }
    }
    Ok(())
}

pub fn too_many_features(line: Line) -> Error {
    Error::limit(line, format!("the part has more than the limit of {} features", limits::FEATURES))
}

pub fn too_many_curves(line: Line) -> Error {
    Error::limit(line, format!("the part has more than the limit of {} sketch curves", limits::SKETCH_CURVES))
}

fn check_selection(selection: &Selection, owner: &str) -> Result<(), Error> {
    let mut depth = 0_usize;
    for byte in selection.entity.bytes().filter(|_| selection.is_topological()) {
        depth = (depth + usize::from(byte == b'{')).saturating_sub(usize::from(byte == b'}'));
        if depth > limits::NESTING {
            let message = format!("a name in {owner} is nested deeper than the limit of {} levels", limits::NESTING);
            return Err(Error::limit(selection.line, message));
        }
    }
    check_lengths(selection.line, owner, selection.point.to_array())
}

fn check_lengths(line: Line, owner: &str, lengths: impl IntoIterator<Item = f64>) -> Result<(), Error> {
    match lengths.into_iter().find(|length| !(-limits::COORDINATE..=limits::COORDINATE).contains(length)) {
        Some(length) => {
            let (length, most) = (super::number::write(length), limits::COORDINATE);
            Err(Error::limit(line, format!("{owner} has the value {length}, beyond the coordinate limit of ±{most}")))
        }
        None => Ok(()),
    }
}

/// The coordinates and lengths that a feature uses, its curves aside.
fn lengths(kind: &FeatureKind) -> Vec<f64> {
    match kind {
        FeatureKind::OffsetPlane(it) => vec![it.distance],
        FeatureKind::FreePlane(it) => it.origin.to_array().into(),
        FeatureKind::Sketch(it) => it.frame.iter().flat_map(|frame| frame.origin.to_array()).collect(),
        FeatureKind::Extrude(it) => {
            let depths = [it.start, it.end].into_iter().filter(|side| !side.through_all).map(|side| side.depth);
            depths.chain(it.stop.as_ref().map(|stop| stop.offset)).chain(it.slant.to_array()).collect()
        }
        FeatureKind::Hole(it) => {
            let sizes = match it.shape {
                HoleShape::Simple { radius, depth } => vec![radius, depth],
                HoleShape::Counterbored { upper_radius, upper_depth, lower_radius, lower_depth, .. } => {
                    vec![upper_radius, upper_depth, lower_radius, lower_depth]
                }
                HoleShape::Countersunk { radius, depth, sink_radius, .. } => vec![radius, depth, sink_radius],
            };
            [sizes, it.center.to_array().into()].concat()
        }
        FeatureKind::Fillet(it) => vec![it.radius],
        FeatureKind::Chamfer(it) => match it.slope {
            Some(Slope { second: Second::Length(second), .. }) => vec![it.length, second],
            _ => vec![it.length],
        },
        FeatureKind::Shell(it) => vec![it.inner_thickness, it.outer_thickness],
        FeatureKind::Draft(it) => it.origin.to_array().into(),
        FeatureKind::OffsetFaces(it) => vec![it.thickness],
        FeatureKind::RectangularPattern(it) => {
            vec![reach(it.columns, it.column_spacing), reach(it.rows, it.row_spacing)]
        }
        FeatureKind::CircularPattern(it) => {
            vec![it.center.x, it.center.y, it.center.z, reach(it.rings, it.ring_spacing)]
        }
        _ => Vec::new(),
    }
}

/// How far a row of instances reaches. An absurd count is left to the limit on instances, which names it better.
fn reach(count: i32, spacing: f64) -> f64 {
    if (2..=limits::PATTERN_INSTANCES as i32).contains(&count) { f64::from(count - 1) * spacing } else { spacing }
}
