//! The edits in `tests/edits`: each an old and a new macro, with the matches that its author intends.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::sync::Arc;

use namesake_model::history::History;
use namesake_model::replay::Replay;
use namesake_testing::{history, in_tests};
use serde::Deserialize;

use crate::{Matched, Matcher, Method, Stage, Verdict};

pub struct Story {
    pub name: String,
    pub old: Replay,
    pub new: Arc<History>,
    expected: Expected,
}

#[derive(Deserialize)]
struct Expected {
    /// For each feature, all that it should select after the edit.
    references: BTreeMap<String, Vec<String>>,
    /// Entities of the finished old model, and what they should match.
    matches: Vec<Match>,
    /// Of the old part and of the intended new one, as OpenCascade builds them.
    volumes: [f64; 2],
}

#[derive(Deserialize)]
struct Match {
    old: String,
    new: Vec<String>,
}

pub fn folder(set: &str) -> PathBuf {
    in_tests("edits").join(set)
}

impl Story {
    /// `set` is `upright` or `tilted`.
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
        Story { name: name.into(), old: Replay::new(old), new: new.into(), expected }
    }

    pub fn run(&self, method: &Method) -> Matched {
        Matched::new(&self.old, self.new.clone(), method)
    }

    /// The worst verdict on any of its intended answers.
    pub fn verdict(&self, run: &Matched) -> Verdict {
        let references = self.expected.references.iter().map(|(feature, intended)| {
            let step = run.new.position(feature).unwrap();
            let own = run.references.iter().filter(|it| it.step == step);
            let taken: Vec<_> = own.flat_map(|it| it.new.clone()).collect();
            Verdict::of(&run.new.model_at(step), &taken, intended)
        });
        // These are names of the intended part, which a scheme that misplaces a feature does not build. Ours does, as
        // the test of its volume shows.
        let intended = self.run(&Method::default()).new;
        let matcher = Matcher::new(&run.method, Stage::last(&self.old), Stage::last(&intended));
        let matches = self.expected.matches.iter().map(|Match { old, new }| {
            let entity = self.old.model().find(&old.parse().unwrap()).unwrap();
            Verdict::of(&intended.model(), &matcher.explain(entity).row.new, new)
        });
        references.chain(matches).max().expect("a story intends something")
    }
}

fn assert_all_right(set: &str) {
    let stories = Story::all(set);
    assert_eq!(stories.len(), 22);
    for story in stories {
        let run = story.run(&Method::default());
        assert_eq!(story.verdict(&run), Verdict::Right, "{}", story.name);
        for (replay, expected) in [&run.old, &run.new].into_iter().zip(story.expected.volumes) {
            let volume = replay.model().solid().volume();
            assert!((volume / expected - 1.0).abs() < 0.003, "{}: volume {volume}, not {expected}", story.name);
        }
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
