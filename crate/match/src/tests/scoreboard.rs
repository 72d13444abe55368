//! Scores the schemes on the stories and on generated edits. `cargo test -p namesake scoreboard -- --nocapture` prints
//! the tables. `SEED` in the environment chooses another thousand edits.

use std::collections::BTreeMap;
use std::ops::Range;

use super::generator::{Edit, Fate};
use super::stories::Story;
use crate::{Matcher, Method, Verdict};

const EDITS: u64 = 1000;

fn seeds() -> Range<u64> {
    let first = std::env::var("SEED").map_or(0, |seed| seed.parse().expect("SEED is a whole number")) * EDITS;
    first..first + EDITS
}

/// How often each verdict was given.
#[derive(Clone, Copy, Debug, Default)]
struct Score([usize; 4]);

impl Score {
    fn add(&mut self, verdict: Verdict) {
        self.0[verdict as usize] += 1;
    }

    fn of(&self, verdict: Verdict) -> usize {
        self.0[verdict as usize]
    }

    fn cells(&self) -> String {
        let columns = [Verdict::Right, Verdict::Incomplete, Verdict::Flagged, Verdict::Wrong];
        columns.map(|verdict| self.of(verdict).to_string()).join(" | ")
    }

    #[track_caller]
    fn assert_trustworthy(&self) {
        assert_eq!(self.of(Verdict::Wrong), 0, "{self:?}");
        assert!(100 * self.of(Verdict::Right) >= 99 * self.0.iter().sum::<usize>(), "{self:?}");
    }
}

fn print_table(title: &str, methods: &[Method], scores: &[Score]) {
    println!("\n{title}\n\n| Scheme | Right | Incomplete | Flagged | Silently wrong |\n|---|--:|--:|--:|--:|");
    for (method, score) in methods.iter().zip(scores) {
        println!("| `{}` | {} |", method.about().id, score.cells());
    }
}

fn methods() -> Vec<Method> {
    Method::all(&BTreeMap::new()).collect()
}

#[test]
fn stories() {
    let (methods, stories) = (methods(), Story::all("upright"));
    let mut scores = vec![Score::default(); methods.len()];
    for (method, score) in methods.iter().zip(&mut scores) {
        stories.iter().for_each(|story| score.add(story.verdict(&story.run(method))));
    }
    print_table(&format!("{} stories", stories.len()), &methods, &scores);
    scores[0].assert_trustworthy();
}

/// Every scheme is asked about one target of each edit. Ours is also asked about all the others, and an edit then
/// scores as its worst answer.
#[test]
fn generated_edits() {
    let methods = methods();
    let (mut scores, mut strict) = (vec![Score::default(); methods.len()], Score::default());
    let (mut targets, mut undecidable, mut symmetric) = (0, 0, 0);
    for seed in seeds() {
        let edit = Edit::generate(seed);
        let ([old, new], first) = (edit.stages(), &edit.questions[0]);
        for (method, score) in methods.iter().zip(&mut scores) {
            score.add(edit.verdict(first, &Matcher::new(method, old.clone(), new.clone()).explain(first.entity).row));
        }
        strict.add(worst_of_ours(seed, &edit));
        targets += edit.questions.len();
        symmetric += edit.questions.iter().filter(|it| it.fate == Fate::Undecidable).count();
        undecidable += usize::from(first.fate == Fate::Undecidable);
    }
    print_table(&format!("{EDITS} generated edits, of which {undecidable} are undecidable"), &methods, &scores);
    print_table(&format!("All their {targets} targets, of which {symmetric} are undecidable"), &methods, &[strict]);
    assert!(symmetric >= 100, "too few targets are undecidable");
    strict.assert_trustworthy();
}

fn worst_of_ours(seed: u64, edit: &Edit) -> Verdict {
    let [old, new] = edit.stages();
    let rows = Matcher::new(&Method::default(), old.clone(), new).rows();
    let answers = edit.questions.iter().map(|question| (question, &rows[old.solid().number(question.entity)]));
    let (question, row) = answers.max_by_key(|(question, row)| edit.verdict(question, row)).unwrap();
    let verdict = edit.verdict(question, row);
    if verdict != Verdict::Right {
        let name = old.model.name(question.entity);
        println!("Edit {seed} is {verdict}: {name}\n  {question:?}\n  {row:?}\n  {}", edit.link());
    }
    verdict
}
