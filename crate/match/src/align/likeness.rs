//! What a feature is like, whatever it is called, and how far two features are from being the same.

use std::hash::{BuildHasher, Hash};
use std::mem::{Discriminant, discriminant};

use glam::DVec3;
use namesake_model::history::{Boolean, Feature, FeatureKind, History, HoleShape, Second, Selection, Sketch, StopAt};
use namesake_model::naming::Name;
use namesake_solid::Frame;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::figure::Stroke;

/// The distances between two features. A different size counts for [`OTHER_NUMBERS`] on top of their places'.
const SAME_DRAWING: f64 = 0.6;
const OTHER_NUMBERS: f64 = 0.75;
const SAME_CENTRE: f64 = 1.0;
const MOVED: f64 = 1.9;
const UNRELATED: f64 = 2.0;

/// A share of the histories' reach. Numbers are compared on a grid this fine, which allows for files that round them.
/// It is no round number, so that round coordinates do not fall between two cells.
const CELL: f64 = 0.973e-5;

/// Only features of one sort can pair. Sorts are paired in this order, since each leans on those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Body,
    Pattern,
    /// A shell, a draft or an offset.
    Reshape,
    Blend,
    Sketch,
    Plane,
    Other,
}

impl Sort {
    pub const ALL: [Sort; 7] =
        [Sort::Body, Sort::Pattern, Sort::Reshape, Sort::Blend, Sort::Sketch, Sort::Plane, Sort::Other];

    pub fn of(feature: &Feature) -> Sort {
        use FeatureKind as Kind;
        match feature.kind {
            Kind::Extrude(_) | Kind::Revolve(_) | Kind::Sweep(_) | Kind::Loft(_) | Kind::Hole(_) => Sort::Body,
            Kind::RectangularPattern(_) | Kind::CircularPattern(_) | Kind::Mirror(_) => Sort::Pattern,
            Kind::Shell(_) | Kind::Draft(_) | Kind::OffsetFaces(_) => Sort::Reshape,
            Kind::Fillet(_) | Kind::Chamfer(_) => Sort::Blend,
            Kind::Sketch(_) => Sort::Sketch,
            Kind::OffsetPlane(_) | Kind::FreePlane(_) => Sort::Plane,
            _ => Sort::Other,
        }
    }
}

pub(super) fn is_body(feature: &Feature) -> bool {
    Sort::of(feature) == Sort::Body
}

/// A history whose features can be looked up by name.
pub(super) struct Indexed<'a> {
    pub features: &'a [Feature],
    steps: FxHashMap<&'a str, usize>,
}

impl<'a> Indexed<'a> {
    pub fn new(history: &'a History) -> Indexed<'a> {
        let steps = history.features.iter().enumerate().map(|(step, it)| (it.name.as_str(), step));
        Indexed { features: &history.features, steps: steps.collect() }
    }

    pub fn step(&self, name: &str) -> Option<usize> {
        self.steps.get(name).copied()
    }

    pub fn sketch(&self, name: &str) -> Option<&'a Sketch> {
        match &self.features[self.step(name)?].kind {
            FeatureKind::Sketch(sketch) => Some(sketch),
            _ => None,
        }
    }

    /// The curves of the sketch that a feature is or takes as its profile, or of a loft's sections, each with its frame.
    /// None if it has no sketch.
    pub fn strokes(&self, feature: &Feature) -> Option<Vec<(Stroke, Frame)>> {
        let inputs = feature.selections().map(|it| self.sketch(&it.entity));
        let sketches: Vec<&Sketch> = match &feature.kind {
            FeatureKind::Sketch(sketch) => vec![sketch],
            FeatureKind::Loft(_) => inputs.flatten().collect(),
            _ => inputs.take(usize::from(is_body(feature))).flatten().collect(),
        };
        let strokes = sketches.iter().flat_map(|sketch| {
            let frame = self.frame(sketch);
            sketch.profile().map(move |curve| (Stroke::new(&curve.shape), frame))
        });
        (!sketches.is_empty()).then(|| strokes.collect())
    }

    /// The frame that the file gives a sketch, or else that of its default plane. A face's own is not known yet.
    fn frame(&self, sketch: &Sketch) -> Frame {
        let [x, y, z] = DVec3::AXES;
        let (origin, x, y) = match (&sketch.frame, sketch.support.entity.as_str()) {
            (Some(stored), _) => (stored.origin, stored.x, stored.y),
            (None, "YZPlane") => (DVec3::ZERO, y, z),
            (None, "ZXPlane") => (DVec3::ZERO, z, x),
            (None, _) => (DVec3::ZERO, x, y),
        };
        Frame::new(origin, x, y).unwrap_or(Frame::WORLD)
    }

    /// The grid's cell for some histories.
    pub fn cell(histories: &[Indexed]) -> f64 {
        let sketches = histories.iter().flat_map(|it| it.features).filter_map(|feature| match &feature.kind {
            FeatureKind::Sketch(sketch) => Some(sketch),
            _ => None,
        });
        let reaches = sketches.flat_map(Sketch::profile).map(|curve| Stroke::new(&curve.shape).reach());
        CELL * reaches.fold(f64::MIN_POSITIVE, f64::max)
    }
}

/// Each list holds sorted hashes.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Likeness {
    /// None for a blend, since a fillet can become a chamfer.
    kind: Option<Discriminant<FeatureKind>>,
    /// Its curves where they lie in the part, a hole's centre, or what it selects.
    placed: Vec<u64>,
    numbers: u64,
    centre: Option<u64>,
}

/// What tells that a feature was moved as a whole.
pub(super) struct Drawing {
    /// Its curves in the sketch's own coordinates, or the features whose faces it blends.
    local: Vec<u64>,
    /// The sizes of its curves.
    sizes: Vec<u64>,
    /// The whole lines and circles that its curves lie along, in the part.
    tracks: Vec<u64>,
}

/// Describes the features of one history.
pub(super) struct Describer<'a> {
    pub history: &'a Indexed<'a>,
    pub cell: f64,
    /// A number for the feature at a step, which it shares with its partner.
    pub identity: &'a dyn Fn(usize) -> usize,
}

fn hash(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

fn sorted(hashes: impl IntoIterator<Item = u64>) -> Vec<u64> {
    let mut hashes: Vec<u64> = hashes.into_iter().collect();
    hashes.sort_unstable();
    hashes
}

impl Describer<'_> {
    pub fn describe(&self, feature: &Feature) -> (Likeness, Drawing) {
        let (mut placed, mut local, mut sizes, mut centre) = (Vec::new(), Vec::new(), Vec::new(), None);
        let mut tracks = Vec::new();
        if let Some(strokes) = self.history.strokes(feature) {
            placed = sorted(strokes.iter().map(|(it, frame)| self.curve(it, frame)));
            local = sorted(strokes.iter().map(|(it, _)| self.curve(it, &Frame::WORLD)));
            sizes = sorted(strokes.iter().map(|(it, _)| self.numbers(&[it.chord(), it.radius()])));
            tracks = sorted(strokes.iter().map(|(it, frame)| self.track(it, frame)));
            let sum: DVec3 = strokes.iter().map(|(it, frame)| frame.on_plane(it.middle)).sum();
            centre = Some(self.point(sum / strokes.len().max(1) as f64));
        } else if let FeatureKind::Hole(hole) = &feature.kind {
            placed.push(self.point(hole.center));
            sizes.push(self.numbers(&numbers(&feature.kind)));
        } else {
            placed = sorted(feature.selections().map(|it| self.selection(it)));
            local = sorted(feature.selections().filter(|it| it.is_topological()).map(|it| self.makers(it)));
        }
        let own = discriminant(&feature.kind);
        let kind = (Sort::of(feature) != Sort::Blend).then_some(own);
        let numbers = hash((own, self.numbers(&numbers(&feature.kind))));
        (Likeness { kind, placed, numbers, centre }, Drawing { local, sizes, tracks })
    }

    fn numbers(&self, numbers: &[f64]) -> u64 {
        hash(numbers.iter().map(|it| (it / self.cell).round() as i64).collect::<Vec<_>>())
    }

    fn point(&self, point: DVec3) -> u64 {
        hash((point / self.cell).round().to_array().map(|it| it as i64))
    }

    fn curve(&self, stroke: &Stroke, frame: &Frame) -> u64 {
        let [a, b, middle] = [stroke.ends[0], stroke.ends[1], stroke.middle].map(|it| self.point(frame.on_plane(it)));
        hash((a.min(b), a.max(b), middle, (stroke.radius() / self.cell).round() as i64))
    }

    fn track(&self, stroke: &Stroke, frame: &Frame) -> u64 {
        let [a, b] = stroke.ends;
        let anchor = stroke.circle.map_or_else(|| a.reject_from(b - a), |it| it.0);
        hash((self.point(frame.on_plane(anchor)), self.numbers(&[stroke.radius()])))
    }

    fn feature(&self, name: &str) -> u64 {
        self.history.step(name).map_or_else(|| hash(name), |step| hash((self.identity)(step)))
    }

    fn selection(&self, selection: &Selection) -> u64 {
        hash((self.feature(&selection.entity), self.point(selection.point)))
    }

    fn makers(&self, selection: &Selection) -> u64 {
        let faces = selection.entity.parse::<Name>().map(|name| name.faces().to_vec()).unwrap_or_default();
        hash((sorted(faces.iter().map(|face| self.feature(face.basic.feature()))), self.point(selection.point)))
    }
}

/// A feature's sizes and switches.
fn numbers(kind: &FeatureKind) -> Vec<f64> {
    let (switch, cuts) = (|on: bool| f64::from(u8::from(on)), |it: Boolean| f64::from(u8::from(it == Boolean::Cut)));
    let with =
        |vectors: &[DVec3], rest: &[f64]| vectors.iter().flat_map(DVec3::to_array).chain(rest.to_vec()).collect();
    match kind {
        FeatureKind::Extrude(it) => {
            let [start, end] = [it.start, it.end].map(|side| if side.through_all { -1.0 } else { side.depth });
            let start = match it.stop.as_ref().map(|stop| (&stop.at, stop.offset)) {
                None => [0.0, start],
                Some((StopAt::First, offset)) => [1.0, offset],
                Some((StopAt::Last, offset)) => [2.0, offset],
                Some((StopAt::Chosen(_), offset)) => [3.0, offset],
            };
            [start, it.taper, it.slant.into(), [end, switch(it.flip)]]
                .concat()
                .into_iter()
                .chain([cuts(it.boolean)])
                .collect()
        }
        FeatureKind::Revolve(it) => vec![cuts(it.boolean), it.start_angle, it.end_angle, switch(it.flip)],
        FeatureKind::Sweep(it) => vec![cuts(it.boolean)],
        FeatureKind::Loft(it) => vec![cuts(it.boolean), switch(it.ruled)],
        FeatureKind::Hole(it) => match it.shape {
            HoleShape::Simple { radius, depth } => vec![radius, depth],
            HoleShape::Counterbored { upper_radius, upper_depth, lower_radius, lower_depth, bottom_angle } => {
                vec![upper_radius, upper_depth, lower_radius, lower_depth, bottom_angle]
            }
            HoleShape::Countersunk { radius, depth, sink_radius, sink_angle, bottom_angle } => {
                vec![radius, depth, sink_radius, sink_angle, bottom_angle]
            }
        },
        FeatureKind::Fillet(it) => vec![it.radius],
        FeatureKind::Chamfer(it) => match it.slope.map(|slope| (slope.second, switch(slope.flip))) {
            None => vec![it.length],
            Some((Second::Length(length), flip)) => vec![it.length, length, 0.0, flip],
            Some((Second::Angle(angle), flip)) => vec![it.length, 0.0, angle, flip],
        },
        FeatureKind::Shell(it) => vec![it.inner_thickness, it.outer_thickness, switch(it.round)],
        FeatureKind::Draft(it) => with(&[it.origin, it.direction], &[it.angle]),
        FeatureKind::OffsetFaces(it) => vec![it.thickness],
        FeatureKind::RectangularPattern(it) => with(
            &[it.column_direction, it.row_direction],
            &[it.columns.into(), it.column_spacing, it.rows.into(), it.row_spacing],
        ),
        FeatureKind::CircularPattern(it) => {
            with(&[it.center, it.axis], &[it.count.into(), it.step, it.rings.into(), it.ring_spacing])
        }
        FeatureKind::OffsetPlane(it) => vec![it.distance, switch(it.flip)],
        FeatureKind::FreePlane(it) => with(&[it.origin, it.x, it.y], &[switch(it.flip)]),
        _ => Vec::new(),
    }
}

/// How two features compare.
#[derive(Clone, Copy)]
pub(super) struct Distance {
    pub total: f64,
    /// They have the same curves in the same place.
    pub is_in_place: bool,
    /// They have something of their place in common.
    pub is_near: bool,
    /// One is the other, moved.
    pub is_congruent: bool,
    /// They have the same depths, angles, radii and switches.
    pub keeps_numbers: bool,
    /// How many of their curves lie along one another.
    pub in_line: usize,
}

/// None if they cannot be one feature, as an extrude and a hole cannot.
pub(super) fn distance(a: &(Likeness, Drawing), b: &(Likeness, Drawing)) -> Option<Distance> {
    let ((a, drawn), (b, redrawn)) = (a, b);
    if a.kind != b.kind {
        return None;
    }
    let count_common = |these: &[u64], those: &[u64]| these.iter().filter(|it| those.binary_search(it).is_ok()).count();
    let (common, in_line) = (count_common(&a.placed, &b.placed), count_common(&drawn.tracks, &redrawn.tracks));
    let share = common as f64 / a.placed.len().max(b.placed.len()).max(1) as f64;
    let is_congruent = !drawn.sizes.is_empty() && drawn.sizes == redrawn.sizes;
    let readings = [
        (a.placed == b.placed, 0.0),
        (common > 0, MOVED - share * (MOVED - SAME_DRAWING)),
        (!drawn.local.is_empty() && drawn.local == redrawn.local, SAME_DRAWING),
        (a.centre.is_some() && a.centre == b.centre, SAME_CENTRE),
        (is_congruent, MOVED),
    ];
    let place = readings.into_iter().filter(|it| it.0).map(|it| it.1).fold(UNRELATED, f64::min);
    let keeps_numbers = a.numbers == b.numbers;
    let total = place + if keeps_numbers { 0.0 } else { OTHER_NUMBERS };
    Some(Distance {
        total,
        is_in_place: a.placed == b.placed,
        is_near: place < MOVED,
        is_congruent,
        keeps_numbers,
        in_line,
    })
}
