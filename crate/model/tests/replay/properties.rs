//! What must hold for any part. `NAMESAKE_SEEDS` says how many to try.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use glam::{DAffine3, DQuat, DVec3};
use namesake_formats::xml;
use namesake_model::history::*;
use namesake_model::replay::{Direct, Options, Outcome, Replay};
use namesake_solid::{Facets, Solid};
use namesake_testing::Part;
use rustc_hash::FxHashMap;

use super::{names, random};

/// Parts of one kind.
struct Family {
    name: &'static str,
    part: fn(u64) -> Part,
    /// In per cent. The last feature is put anywhere, even where it has no room, so some must be refused.
    least_built: u64,
    /// The seeds that are known to depend on the pose and the scale.
    pose_dependent: &'static [u64],
}

const FAMILIES: [Family; 2] = [
    // At seed 827 a fillet is refused as wider than its face in one pose, and built in others.
    Family { name: "blended", part: random::blended, least_built: 85, pose_dependent: &[827] },
    // At seed 418 a shell is refused in one pose and built in others: a pocket only touches the side of its block.
    Family { name: "varied", part: random::varied, least_built: 85, pose_dependent: &[418] },
];

/// The fault of each seed's part that has one, and the number of seeds.
///
/// A refused feature leaves the part as it was, and so has every property. Most must therefore be built.
fn faults(family: &Family, fault: impl Fn(&Replay) -> Option<String>) -> (BTreeMap<u64, String>, u64) {
    let seeds = std::env::var("NAMESAKE_SEEDS").map_or(100, |count| count.parse().unwrap());
    let (mut faults, mut built, name) = (BTreeMap::new(), 0, family.name);
    for seed in 0..seeds {
        let replay = (family.part)(seed).replay();
        built += u64::from(shows_last(&replay));
        faults.extend(fault(&replay).map(|fault| (seed, fault)));
    }
    let sound = seeds - faults.len() as u64;
    println!("Of {seeds} {name} parts, {built} show their last feature, and {sound} have the property.");
    assert!(100 * built >= family.least_built * seeds, "only {built} of {seeds} {name} parts show their last feature");
    (faults, seeds)
}

fn shows_last(replay: &Replay) -> bool {
    let model = replay.model();
    model.solid().faces().any(|face| model.face_name(face).basics().any(|name| name.feature() == random::LAST))
}

/// Requires that just the `known` seeds have a fault, so that one which is mended must be struck off.
fn for_any_part(known: fn(&Family) -> &[u64], fault: impl Fn(&Replay) -> Option<String>) {
    for family in &FAMILIES {
        let ((faults, seeds), known) = (faults(family, &fault), known(family));
        let expected = known.iter().filter(|&&seed| seed < seeds);
        assert!(faults.keys().eq(expected), "{}: expected faults at {known:?}, and found {faults:#?}", family.name);
    }
}

fn difference_with_other_facets(replay: &Replay) -> Option<String> {
    [32, 128].into_iter().find_map(|count| {
        let options = Options { facets: Facets(count), ..Options::default() };
        let other = Replay::run(Arc::clone(replay.history()), &mut Direct, options).unwrap();
        Some(format!("with {count}, {}", difference(replay, &other)?))
    })
}

fn difference(a: &Replay, b: &Replay) -> Option<String> {
    let steps = a
        .history()
        .features
        .iter()
        .zip(a.steps())
        .map(|(feature, own)| (own, &b.steps()[b.position(&feature.name).unwrap()]));
    let mut steps = steps.filter(|(own, other)| (own.outcome == Outcome::Failed) != (other.outcome == Outcome::Failed));
    if let Some((own, other)) = steps.next() {
        return Some(format!("\"{}\" became \"{}\"", own.message, other.message));
    }
    let (a, b) = (names(a), names(b));
    (a != b).then(|| format!("{} names became {}", a.len(), b.len()))
}

/// Whether each side of a triangle is matched by one that runs the other way.
fn is_watertight(solid: &Solid) -> bool {
    let mut balance: FxHashMap<[[u64; 3]; 2], i32> = FxHashMap::default();
    for mesh in solid.faces().map(|face| solid.face_mesh(face)) {
        for corners in &mesh.triangles {
            let [a, b, c] = corners.map(|corner| mesh.points[corner as usize].to_array().map(f64::to_bits));
            for [from, to] in [[a, b], [b, c], [c, a]] {
                *balance.entry([from.min(to), from.max(to)]).or_default() += from.cmp(&to) as i32;
            }
        }
    }
    balance.values().all(|&sum| sum == 0)
}

/// Whether, on each face, as many edges leave a vertex as reach it.
fn has_closed_loops(solid: &Solid) -> bool {
    solid.faces().all(|face| {
        let mut balance = FxHashMap::<_, i32>::default();
        for edge in solid[face].edges.iter().map(|&edge| &solid[edge]) {
            let sense = if edge.faces[0] == face { 1 } else { -1 };
            *balance.entry(edge.ends[0]).or_default() += sense;
            *balance.entry(edge.ends[1]).or_default() -= sense;
        }
        balance.values().all(|&sum| sum == 0)
    })
}

/// The history with the part moved: each default plane is replaced by a free one.
fn moved(history: &History, motion: DAffine3) -> History {
    let (point, vector) = (|it: DVec3| motion.transform_point3(it), |it: DVec3| motion.transform_vector3(it));
    let mut history = history.clone();
    for feature in &mut history.features {
        let is_default_plane = |it: &&mut Selection| ["XYPlane", "YZPlane", "ZXPlane"].contains(&it.entity.as_str());
        feature.selections_mut().filter(is_default_plane).for_each(|it| it.entity += "Moved");
        match &mut feature.kind {
            FeatureKind::Hole(hole) => hole.center = point(hole.center),
            FeatureKind::CircularPattern(it) => (it.center, it.axis) = (point(it.center), vector(it.axis)),
            FeatureKind::RectangularPattern(it) => {
                (it.column_direction, it.row_direction) = (vector(it.column_direction), vector(it.row_direction));
            }
            _ => {}
        }
    }
    let planes =
        [("XY", DVec3::X, DVec3::Y), ("YZ", DVec3::Y, DVec3::Z), ("ZX", DVec3::Z, DVec3::X)].map(|(name, x, y)| {
            let plane = FreePlane { origin: motion.translation, x: vector(x), y: vector(y), flip: false };
            Feature::new(format!("{name}PlaneMoved"), FeatureKind::FreePlane(plane))
        });
    history.features.splice(..0, planes);
    history
}

fn scaled(history: &History, factor: f64) -> History {
    let scale = |shape: &Shape| match *shape {
        Shape::Line { start, end } => Shape::Line { start: start * factor, end: end * factor },
        Shape::Circle { center, radius } => Shape::Circle { center: center * factor, radius: radius * factor },
        Shape::Ellipse(it) => Shape::Ellipse(Ellipse { center: it.center * factor, radii: it.radii * factor, ..it }),
        Shape::Spline(ref it) => {
            Shape::Spline(Spline { poles: it.poles.iter().map(|pole| pole * factor).collect(), ..it.clone() })
        }
        _ => unreachable!("the random parts have no other curves"),
    };
    let mut history = history.clone();
    for feature in &mut history.features {
        match &mut feature.kind {
            FeatureKind::OffsetPlane(it) => it.distance *= factor,
            FeatureKind::Sketch(it) => it.curves.iter_mut().for_each(|curve| curve.shape = scale(&curve.shape)),
            FeatureKind::Extrude(it) => it.start.depth *= factor,
            FeatureKind::OffsetFaces(it) => it.thickness *= factor,
            FeatureKind::Shell(it) => {
                (it.inner_thickness, it.outer_thickness) = (it.inner_thickness * factor, it.outer_thickness * factor);
            }
            FeatureKind::Fillet(it) => it.radius *= factor,
            FeatureKind::Chamfer(it) => {
                it.length *= factor;
                if let Some(Slope { second: Second::Length(second), .. }) = &mut it.slope {
                    *second *= factor;
                }
            }
            FeatureKind::RectangularPattern(it) => it.column_spacing *= factor,
            FeatureKind::Hole(it) => {
                let HoleShape::Simple { radius, depth } = it.shape else { unreachable!("nor other holes") };
                it.shape = HoleShape::Simple { radius: radius * factor, depth: depth * factor };
                it.center *= factor;
            }
            _ => {}
        }
    }
    history
}

#[test]
fn every_solid_is_closed_and_oriented() {
    for_any_part(
        |_| &[],
        |replay| {
            let is_sound = |solid: &Solid| is_watertight(solid) && has_closed_loops(solid) && solid.volume() > 0.0;
            let models = (0..=replay.steps().len()).map(|count| (count, replay.model_at(count)));
            let mut unsound = models.filter(|(_, model)| !model.solid().is_empty() && !is_sound(model.solid()));
            unsound.next().map(|(count, _)| format!("after {count} features"))
        },
    );
}

/// At this seed, closing the tail of one face gives its neighbour a tail, and closing that gives the first one back.
#[test]
fn two_faces_do_not_trade_a_tail_for_ever() {
    let history = Arc::clone(random::blended(231).replay().history());
    for count in [32, 128] {
        let options = Options { facets: Facets(count), ..Options::default() };
        let model = Replay::run(Arc::clone(&history), &mut Direct, options).unwrap().model();
        assert!(is_watertight(model.solid()) && has_closed_loops(model.solid()), "with {count} facets");
    }
}

#[test]
fn each_name_resolves_to_its_own_entity_and_so_is_unique() {
    for_any_part(
        |_| &[],
        |replay| {
            let model = replay.model();
            let mut texts = model.solid().entities().map(|entity| (entity, model.name(entity).to_string()));
            texts.find(|(entity, text)| model.find(&text.parse().unwrap()) != Some(*entity)).map(|(_, text)| text)
        },
    );
}

#[test]
fn names_stay_under_a_rigid_motion() {
    let turn = DQuat::from_axis_angle(DVec3::new(1.0, 2.0, -0.7).normalize(), 2.1);
    let motion = DAffine3::from_rotation_translation(turn, DVec3::new(311.3, -97.1, 58.7));
    for_any_part(|it| it.pose_dependent, |replay| difference(replay, &Replay::new(moved(replay.history(), motion))));
}

#[test]
fn names_stay_under_a_uniform_scale() {
    for_any_part(
        |it| it.pose_dependent,
        |replay| {
            [0.01, 100.0]
                .into_iter()
                .find_map(|factor| difference(replay, &Replay::new(scaled(replay.history(), factor))))
        },
    );
}

#[test]
fn the_names_of_every_reference_model_stay_with_32_or_128_facets() {
    let list = |folder: &Path| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/reference");
    let files = list(&root).filter(|path| path.is_dir()).flat_map(|folder| list(&folder));
    for path in files.filter(|path| path.extension().is_some_and(|it| it == "xml")) {
        let (history, _) = xml::read(&std::fs::read_to_string(&path).unwrap()).unwrap();
        assert_eq!(difference_with_other_facets(&Replay::new(history)), None, "{}", path.display());
    }
}

/// These parts are made to touch and nearly touch, and a detail thinner than a facet's sag depends on the facets.
#[test]
fn the_names_of_19_in_20_awkward_parts_stay_with_32_or_128_facets() {
    for family in &FAMILIES {
        let (faults, seeds) = faults(family, difference_with_other_facets);
        assert!(20 * faults.len() as u64 <= seeds, "{} of {seeds} {} parts: {faults:#?}", faults.len(), family.name);
    }
}
