//! The four laws of matching, on the reference models and on random rewrites of them. They need no labels.
//!
//! `LAW_SEEDS=50` runs more seeds for each model, and `LAW_MODELS=FOLDER` takes the macros of another folder.

mod nudges;
mod remodels;
mod respellings;

use std::{env, fs};

use fastrand::Rng;
use glam::{DVec2, DVec3};
use namesake_formats::xml;
use namesake_model::history::{FeatureKind, History, Shape};
use namesake_model::replay::{Model, Replay};
use namesake_solid::Entity;
use namesake_testing::reference_models;

use self::nudges::Nudge;
use super::link;
use crate::references::TRADED_SIDES;
use crate::{Matched, Matcher, Method, Row, Stage, Status};

const SEEDS: u64 = 3;

/// A share of the part's size: how far a centroid may be off when the same solid has other facets.
const FACETS: f64 = 2e-3;

/// A small edit, as a share of the part's size, and how many times as far it may move anything.
const SMALL: f64 = 1e-3;
const LEVER: f64 = 20.0;

fn models() -> Vec<(String, History)> {
    let Ok(folder) = env::var("LAW_MODELS") else {
        let random = ["random-blends", "random-boxes", "random-cylinders", "random-patterns", "random-shafts"];
        return reference_models(&[&["features", "blends", "shaped-tilted"][..], &random].concat());
    };
    let files = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
    let read = |path: std::path::PathBuf| {
        Some((path.display().to_string(), xml::read(&fs::read_to_string(path).ok()?).ok()?.0))
    };
    files.filter_map(read).collect()
}

/// Runs a law on each model with each seed. The law gives how many things it compared, or what is amiss.
fn holds(least: usize, law: impl Fn(&Replay, &mut Rng) -> Result<usize, String>) {
    let seeds = env::var("LAW_SEEDS").map_or(SEEDS, |count| count.parse().unwrap());
    let (mut compared, mut faults) = (0, Vec::new());
    for (path, history) in models() {
        let old = Replay::new(history);
        for seed in 0..seeds {
            let name = path.rsplit(['/', '\\']).next().unwrap();
            let mut rng = Rng::with_seed(name.bytes().fold(seed, |sum, it| sum.wrapping_mul(131) ^ u64::from(it)));
            match law(&old, &mut rng) {
                Ok(count) => compared += count,
                Err(fault) => faults.push(format!("{path}, seed {seed}: {fault}")),
            }
        }
    }
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
    let least = if env::var("LAW_MODELS").is_ok() { 1 } else { least };
    assert!(compared >= least, "only {compared} things were compared");
}

/// The points that place a curve.
fn points_of(shape: &mut Shape) -> Vec<&mut DVec2> {
    match shape {
        Shape::Line { start, end } | Shape::Centerline { start, end } => vec![start, end],
        Shape::Circle { center: point, .. } | Shape::Point(point) => vec![point],
        Shape::Arc { center, start, end, .. } => vec![center, start, end],
        Shape::Ellipse(ellipse) => vec![&mut ellipse.center],
        Shape::EllipticArc { ellipse, start, end } => vec![&mut ellipse.center, start, end],
        Shape::Spline(spline) => spline.poles.iter_mut().collect(),
    }
}

fn matched(old: &Replay, new: History) -> Matched {
    Matched::new(old, new, &Method::default())
}

/// An uneven chamfer goes by the text of its faces' names, so a renaming can change the solid. That is warned of.
fn has_traded_sides(run: &Matched) -> bool {
    run.new.steps().iter().any(|step| step.message.contains(TRADED_SIDES))
}

fn centroids(model: &Model, entities: &[Entity]) -> Vec<DVec3> {
    entities.iter().map(|&it| model.solid().measure(it).centroid).collect()
}

fn are_near(these: &[DVec3], those: &[DVec3], reach: f64) -> bool {
    these.len() == those.len() && these.iter().all(|this| those.iter().any(|that| this.distance(*that) <= reach))
}

fn counts(model: &Model) -> [usize; 3] {
    [model.solid().faces().len(), model.solid().edges().len(), model.solid().vertices().len()]
}

/// Where each reference of a run lies.
fn references(run: &Matched) -> Vec<Vec<DVec3>> {
    run.references.iter().map(|it| centroids(&run.new.model_at(it.step), &it.new)).collect()
}

fn old_rows(run: &Matched) -> Vec<Row> {
    run.forward().rows().into_iter().filter(|row| row.old.is_some()).collect()
}

#[test]
fn same_solid_same_place() {
    holds(5000, |old, rng| {
        let (mut new, mut steps) = (History::clone(old.history()), Vec::new());
        for _ in 0..rng.usize(1..4) {
            steps.extend(remodels::remodel(&mut new, old, rng));
        }
        if rng.bool() {
            steps.push(respellings::respell(&mut new, rng));
        }
        let run = matched(old, new);
        if has_traded_sides(&run) {
            return Ok(0);
        }
        let (before, after) = (old.model(), run.new.model());
        let reach = FACETS * before.solid().size();
        for (reference, places) in run.references.iter().zip(references(&run)) {
            let Some(step) = reference.old_step else { continue };
            if !are_near(&centroids(&old.model_at(step), &reference.old), &places, reach) {
                return Err(format!(
                    "after {steps:?}, {} has moved: {}",
                    run.feature(reference).name,
                    reference.reason
                ));
            }
        }
        let rows = old_rows(&run);
        let has_moved =
            |row: &&Row| !are_near(&centroids(&before, &[row.old.unwrap()]), &centroids(&after, &row.new), reach);
        match rows.iter().find(has_moved) {
            Some(row) => Err(format!("after {steps:?}, {} has moved: {}", before.name(row.old.unwrap()), row.reason)),
            None => Ok(rows.len()),
        }
    });
}

#[test]
fn spelling_is_nothing() {
    holds(5000, |old, rng| {
        let Some(nudge) = Nudge::random(old.history(), rng) else { return Ok(0) };
        let edited = nudge.apply(old.history(), (rng.f64() - 0.5) * 0.2 * old.model().solid().size());
        let mut respelled = edited.clone();
        let how = respellings::respell(&mut respelled, rng);
        let runs = [edited, respelled].map(|new| matched(old, new));
        if runs.iter().any(has_traded_sides) {
            return Ok(0);
        }
        let reach = FACETS * old.model().solid().size();
        if !references(&runs[0]).iter().zip(references(&runs[1])).all(|(a, b)| are_near(a, &b, reach)) {
            return Err(format!("after {nudge:?}, {how} moves a reference"));
        }
        let [plain, spelled] = runs.each_ref().map(old_rows);
        let places = |at: usize, row: &Row| centroids(&runs[at].new.model(), &[&row.new[..], &row.candidates].concat());
        let differs =
            |(a, b): &(&Row, &Row)| a.new.len() != b.new.len() || !are_near(&places(0, a), &places(1, b), reach);
        match plain.iter().zip(&spelled).find(differs) {
            Some((a, b)) => {
                let name = old.model().name(a.old.unwrap());
                Err(format!("after {nudge:?}, {how} changes {name} from {} to {}", a.status, b.status))
            }
            None => Ok(plain.len()),
        }
    });
}

#[test]
fn small_edit_small_move() {
    holds(100, |old, rng| {
        let Some(nudge) = Nudge::random(old.history(), rng) else { return Ok(0) };
        let size = old.model().solid().size();
        let start = if rng.bool() { 0.0 } else { (rng.f64() - 0.5) * 0.1 * size };
        let runs = [start, start + SMALL * size].map(|by| matched(old, nudge.apply(old.history(), by)));
        let steps = 0..old.steps().len();
        let topology = |run: &Matched| steps.clone().map(|at| counts(&run.new.model_at(at + 1))).collect::<Vec<_>>();
        if topology(&runs[0]) != topology(&runs[1]) {
            return Ok(0);
        }
        let places = runs.each_ref().map(|run| {
            let features = run.new.history().features.iter().zip(run.new.steps());
            let seated = features.filter(|it| matches!(it.0.kind, FeatureKind::Sketch(_) | FeatureKind::Hole(_)));
            let corners = seated.filter_map(|it| it.1.frame).map(|it| vec![it.origin, it.origin + it.z * size]);
            references(run).into_iter().chain(corners).collect::<Vec<_>>()
        });
        match places[0].iter().zip(&places[1]).find(|(a, b)| !are_near(a, b, LEVER * SMALL * size)) {
            Some((a, b)) => Err(format!("{nudge:?} from {start} moves {a:?} to {b:?}")),
            None => Ok(places[0].len()),
        }
    });
}

#[test]
fn there_and_back() {
    holds(5000, |old, rng| {
        let (mut new, mut steps) = (History::clone(old.history()), Vec::new());
        for _ in 0..rng.usize(1..3) {
            let Some(nudge) = Nudge::random(&new, rng) else { return Ok(0) };
            new = nudge.apply(&new, (rng.f64() - 0.5) * 0.4 * old.model().solid().size());
            steps.push(format!("{nudge:?}"));
        }
        if rng.bool() {
            steps.push(respellings::respell(&mut new, rng));
        }
        let run = matched(old, new);
        let back = Matcher::new(&run.method, Stage::last(&run.new), Stage::last(old)).rows();
        let rows: Vec<Row> =
            old_rows(&run).into_iter().filter(|it| matches!(it.status, Status::Same | Status::Renamed)).collect();
        let way_back = |row: &Row| &back[run.new.model().solid().number(row.new[0])];
        match rows.iter().find(|row| way_back(row).new != [row.old.unwrap()]) {
            Some(row) => {
                let (name, back) = (old.model().name(row.old.unwrap()), way_back(row));
                let (there, link) = (&row.reason, link(old, &run.new));
                Err(format!("after {steps:?}, {name} ({there}) comes back {}: {}\n  {link}", back.status, back.reason))
            }
            None => Ok(rows.len()),
        }
    });
}
