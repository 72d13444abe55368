//! The edits in `tests/edits`: each an old and a new macro, with the matches that its author intends.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use glam::DVec3;
use namesake_model::history::{FeatureKind, History, Selection};
use namesake_model::replay::{Model, Outcome, Replay};
use namesake_solid::Entity;
use namesake_testing::{history, in_tests};
use serde::Deserialize;

use super::method;
use crate::{Matched, Matcher, Method, Stage, Verdict};

/// How far a part may be from OpenCascade's, since ours is made of facets. The volume and an area are shares.
const VOLUME_ERROR: f64 = 0.003;
const AREA_ERROR: f64 = 0.02;
/// In mm², for the smallest faces.
const LEAST_AREA_ERROR: f64 = 0.05;
/// In mm.
const CENTROID_ERROR: f64 = 0.1;

pub struct Story {
    pub name: String,
    pub old: Replay,
    pub new: Arc<History>,
    expected: Expected,
    intended: OnceLock<Replay>,
}

#[derive(Deserialize)]
struct Expected {
    /// The intent is a matter of judgement, so to say that one cannot tell is right too.
    #[serde(default)]
    may_flag: bool,
    /// For each feature, all that it should select after the edit.
    references: BTreeMap<String, Vec<String>>,
    /// Entities of the finished old model, and what they should match.
    matches: Vec<Match>,
    /// Of the old part and of the intended new one, as OpenCascade builds them.
    volumes: [f64; 2],
    /// The area and the centroid of each face of the intended part.
    faces: Option<Vec<[f64; 4]>>,
}

#[derive(Deserialize)]
struct Match {
    old: String,
    new: Vec<String>,
}

/// What a scheme did with one intended answer.
struct Answered {
    verdict: Verdict,
    /// Something is intended, and a selection came to nothing.
    is_lost: bool,
}

pub fn folder(set: &str) -> PathBuf {
    in_tests("edits").join(set)
}

/// The verdicts that FreeCAD 1.0.0 itself gets on those stories of a set that it can express.
pub fn real_freecad(set: &str) -> BTreeMap<String, Verdict> {
    let text = fs::read_to_string(folder("freecad.json")).unwrap();
    serde_json::from_str::<BTreeMap<String, _>>(&text).unwrap().remove(set).unwrap_or_default()
}

impl Story {
    /// `set` is `upright`, `tilted`, `everyday` or `shaped`.
    pub fn all(set: &str) -> Vec<Story> {
        let entries = fs::read_dir(folder(set)).unwrap();
        let mut names: Vec<String> = entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names.iter().map(|name| Story::read(set, name)).collect()
    }

    pub fn read(set: &str, name: &str) -> Story {
        let text = |file: &str| fs::read_to_string(folder(set).join(name).join(file)).unwrap();
        let [old, new] = ["old.xml", "new.xml"].map(|file| history(&text(file)));
        let expected = serde_json::from_str(&text("expected.json")).unwrap();
        Story { name: name.into(), old: Replay::new(old), new: new.into(), expected, intended: OnceLock::new() }
    }

    pub fn run(&self, method: &Method) -> Matched {
        Matched::new(&self.old, self.new.clone(), method)
    }

    /// The new history with the intended names in place of its own. No scheme has a say in it.
    pub fn intended(&self) -> &Replay {
        self.intended.get_or_init(|| {
            let mut history = History::clone(&self.new);
            for feature in &mut history.features {
                let Some(names) = self.expected.references.get(&feature.name) else { continue };
                let named: Vec<_> = names.iter().map(|name| Selection::named(&name.parse().unwrap())).collect();
                match &mut feature.kind {
                    _ if named.is_empty() => feature.suppressed = true,
                    FeatureKind::Fillet(fillet) => fillet.targets = named,
                    FeatureKind::Chamfer(chamfer) => chamfer.targets = named,
                    _ => feature
                        .selections_mut()
                        .filter(|it| it.is_topological())
                        .zip(named)
                        .for_each(|(own, it)| *own = it),
                }
            }
            Replay::reusing(history, &[&self.old])
        })
    }

    /// Whether a model has the volume of the intended part, and each of its faces in its place.
    fn is_intended(&self, model: &Model) -> bool {
        let solid = model.solid();
        let own: Vec<_> = solid.faces().map(|face| solid.measure(Entity::Face(face))).collect();
        let has = |&[area, x, y, z]: &[f64; 4]| {
            own.iter().any(|it| {
                (it.size - area).abs() <= AREA_ERROR * area + LEAST_AREA_ERROR
                    && it.centroid.distance(DVec3::new(x, y, z)) <= CENTROID_ERROR
            })
        };
        let has_all = |faces: &Vec<_>| faces.len() == own.len() && faces.iter().all(has);
        has_volume(model, self.expected.volumes[1]) && self.expected.faces.as_ref().is_none_or(has_all)
    }

    /// Whatever is not right is silent unless a reference is lost or a feature fails. So a run is wrong if it takes
    /// the intended faces and builds another part, as when a hole slides on its face.
    pub fn verdict(&self, run: &Matched) -> Verdict {
        let answers: Vec<Answered> = self.references(run).chain(self.matches(&run.method)).collect();
        let worst = answers.iter().map(|it| it.verdict).max().expect("a story intends something");
        let has_failure = run.new.steps().iter().any(|step| step.outcome == Outcome::Failed);
        match worst {
            Verdict::Wrong => Verdict::Wrong,
            Verdict::Right if self.is_intended(&run.new.model()) => Verdict::Right,
            _ if has_failure || answers.iter().any(|it| it.is_lost) => Verdict::Flagged,
            Verdict::Right => Verdict::Wrong,
            _ => Verdict::Incomplete,
        }
    }

    /// The verdict, where a lost reference counts as right if the story allows it.
    pub fn score(&self, run: &Matched) -> Verdict {
        let is_lost = || self.references(run).chain(self.matches(&run.method)).any(|it| it.is_lost);
        match self.verdict(run) {
            Verdict::Flagged if self.may_flag() && is_lost() => Verdict::Right,
            verdict => verdict,
        }
    }

    pub fn may_flag(&self) -> bool {
        self.expected.may_flag
    }

    fn references<'a>(&'a self, run: &'a Matched) -> impl Iterator<Item = Answered> {
        self.expected.references.iter().map(|(feature, intended)| {
            let step = run.new.position(feature).unwrap();
            let own = || run.references.iter().filter(|it| it.step == step);
            let taken: Vec<_> = own().flat_map(|it| it.new.clone()).collect();
            let is_lost = !intended.is_empty() && own().any(|it| it.new.is_empty());
            Answered { verdict: Verdict::of(&run.new.model_at(step), &taken, intended), is_lost }
        })
    }

    /// These are names of the intended part, which a scheme that misplaces a feature does not build.
    fn matches<'a>(&'a self, method: &'a Method) -> impl Iterator<Item = Answered> {
        self.expected.matches.iter().map(|Match { old, new }| {
            let matcher = Matcher::new(method, Stage::last(&self.old), Stage::last(self.intended()));
            let taken = matcher.explain(self.old.model().find(&old.parse().unwrap()).unwrap()).row.new;
            let verdict = Verdict::of(&self.intended().model(), &taken, new);
            Answered { verdict, is_lost: verdict == Verdict::Flagged }
        })
    }
}

fn has_volume(model: &Model, volume: f64) -> bool {
    (model.solid().volume() / volume - 1.0).abs() < VOLUME_ERROR
}

fn assert_all_right(set: &str) {
    let stories = Story::all(set);
    assert_eq!(stories.len(), 22);
    for story in stories {
        assert_eq!(story.verdict(&story.run(&Method::default())), Verdict::Right, "{}", story.name);
    }
}

#[test]
fn our_method_gets_every_story_right() {
    assert_all_right("upright");
}

#[test]
fn and_also_when_the_part_is_tilted_and_stretched() {
    assert_all_right("tilted");
}

#[test]
fn and_those_of_shells_mirrors_drafts_and_lofts() {
    let stories = Story::all("shaped");
    let verdicts = stories.iter().map(|story| (&story.name, story.verdict(&story.run(&Method::default()))));
    assert_eq!(verdicts.filter(|it| it.1 != Verdict::Right).collect::<Vec<_>>(), []);
}

#[test]
fn every_story_builds_its_old_part_and_the_part_in_which_it_names_matches() {
    for story in ["upright", "tilted", "everyday", "shaped"].into_iter().flat_map(Story::all) {
        assert!(has_volume(&story.old.model(), story.expected.volumes[0]), "{}", story.name);
        assert!(story.expected.matches.is_empty() || story.is_intended(&story.intended().model()), "{}", story.name);
    }
}

#[test]
fn a_hole_that_slides_on_the_right_face_is_silently_wrong() {
    let mut story = Story::read("everyday", "wall-lengthened-hole");
    assert_eq!(story.verdict(&story.run(&method("mun-han"))), Verdict::Right);
    for feature in &mut Arc::make_mut(&mut story.new).features {
        if let FeatureKind::Hole(hole) = &mut feature.kind {
            hole.center.z += 0.5;
        }
    }
    let run = story.run(&method("mun-han"));
    assert!(story.references(&run).all(|it| it.verdict == Verdict::Right));
    assert_eq!(story.verdict(&run), Verdict::Wrong);
}

#[test]
fn a_lost_reference_scores_as_right_only_where_the_story_allows_it() {
    let mut story = Story::read("upright", "split-face-rises");
    let run = story.run(&method("geometry"));
    assert_eq!(story.score(&run), Verdict::Flagged);
    story.expected.may_flag = true;
    assert_eq!((story.verdict(&run), story.score(&run)), (Verdict::Flagged, Verdict::Right));
}
