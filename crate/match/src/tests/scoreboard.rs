//! Scores the schemes on the stories and on generated edits, and holds the tables of `docs/scoreboard.md` to the result.
//!
//! `REWRITE=1` in the environment writes the tables instead. `SEED` chooses another thousand edits, whose tables are only
//! printed.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use super::generator::{Edit, Fate};
use super::stories::{Story, real_freecad};
use super::{link, method, method_with};
use crate::schemes::ALL;
use crate::{Matched, Matcher, Method, Setting, Verdict};

const EDITS: u64 = 1000;

fn seeds() -> Range<u64> {
    let first = env::var("SEED").map_or(0, |seed| seed.parse().expect("SEED is a whole number")) * EDITS;
    first..first + EDITS
}

/// How often each verdict was given.
#[derive(Clone, Copy, Debug, Default)]
struct Score([usize; 4]);

impl FromIterator<Verdict> for Score {
    fn from_iter<T: IntoIterator<Item = Verdict>>(verdicts: T) -> Score {
        let mut score = Score::default();
        verdicts.into_iter().for_each(|verdict| score.0[verdict as usize] += 1);
        score
    }
}

impl Score {
    fn of(&self, verdict: Verdict) -> usize {
        self.0[verdict as usize]
    }

    /// To take only some of the pieces is a silent fault too.
    fn silent(&self) -> usize {
        self.of(Verdict::Wrong) + self.of(Verdict::Incomplete)
    }

    fn row(&self, label: &str) -> String {
        let [right, flagged, incomplete] =
            [Verdict::Right, Verdict::Flagged, Verdict::Incomplete].map(|it| self.of(it));
        format!("| {label} | {right} | {flagged} | {} | {incomplete} |\n", self.silent())
    }

    #[track_caller]
    fn assert_trustworthy(&self) {
        assert_eq!(self.of(Verdict::Wrong), 0, "{self:?}");
        assert!(100 * self.of(Verdict::Right) >= 99 * self.0.iter().sum::<usize>(), "{self:?}");
    }
}

const HEAD: &str = "| Scheme | Right | Flagged | Silently wrong | of which incomplete |\n|---|--:|--:|--:|--:|\n";

/// A row for each scheme, and another for each number that its source leaves open, at its best value. `beside_freecad`
/// goes under that scheme's row.
fn table(score: impl Fn(&Method) -> Score, beside_freecad: &str) -> String {
    let mut text = HEAD.to_owned();
    for about in ALL.iter().map(|it| it.about()) {
        text += &score(&method(about.id)).row(&format!("`{}`", about.id));
        for setting in about.settings.iter().filter(|it| !it.is_switch) {
            let (value, best) = best_value(setting, |value| score(&method_with(about.id, &[(setting.id, value)])));
            text += &best.row(&format!("… at its best `{}`, {value:.2}", setting.id));
        }
        if about.id == "freecad" {
            text += beside_freecad;
        }
    }
    text
}

/// The most right, then the fewest silently wrong, then the nearest to the default.
fn best_value(setting: &Setting, score: impl Fn(f64) -> Score) -> (f64, Score) {
    let stops = ((setting.max - setting.min) / setting.step).round() as u32;
    let mut values: Vec<f64> = (0..=stops).map(|stop| setting.min + setting.step * f64::from(stop)).collect();
    values.sort_by(|a, b| (a - setting.default).abs().total_cmp(&(b - setting.default).abs()));
    let scored = values.into_iter().map(|value| (value, score(value)));
    scored.min_by_key(|(_, it)| (std::cmp::Reverse(it.of(Verdict::Right)), it.silent())).unwrap()
}

/// A paragraph that lists cases by name.
fn list(title: &str, cases: impl Iterator<Item = String>) -> String {
    match cases.map(|case| format!("\n- {case}")).collect::<String>() {
        items if items.is_empty() => format!("\n{title}: none.\n"),
        items => format!("\n{title}:\n{items}\n"),
    }
}

fn word(verdict: Verdict) -> String {
    if verdict == Verdict::Wrong { "silently wrong".into() } else { verdict.to_string() }
}

/// Compares a text with what stands between `<!-- section -->` and `<!-- end -->` in the manual, or puts it there.
fn publish(section: &str, text: &str) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/scoreboard.md");
    let (manual, mark) = (fs::read_to_string(path).unwrap().replace("\r\n", "\n"), format!("<!-- {section} -->\n"));
    let start = manual.find(&mark).expect("the manual has the section") + mark.len();
    let end = start + manual[start..].find("<!-- end -->").expect("the section ends");
    let text = format!("\n{text}\n");
    if env::var_os("REWRITE").is_some() {
        fs::write(path, [&manual[..start], &text, &manual[end..]].concat()).unwrap();
    } else {
        assert!(manual[start..end] == text, "docs/scoreboard.md is out of date; REWRITE=1 writes this:\n{text}");
    }
}

/// Publishes a set's table with the stories that we lose, and how far `freecad` is from the program.
fn score_stories(set: &str) {
    let (stories, real) = (Story::all(set), real_freecad(set));
    // Most schemes build the same part, so they can share its steps.
    let runs: Vec<Matched> = stories.iter().map(|it| it.run(&Method::default())).collect();
    let scores = |method: &Method| -> Vec<(&Story, Verdict)> {
        let run = |story: &Story, ours: &Matched| Matched::reusing(&story.old, story.new.clone(), method, &[&ours.new]);
        stories.iter().zip(&runs).map(|(story, ours)| (story, story.score(&run(story, ours)))).collect()
    };
    let expressed = || stories.iter().filter_map(|story| Some((story, *real.get(&story.name)?)));
    assert_eq!(expressed().count(), real.len(), "freecad.json names a story that does not exist");
    let lenient = |(story, verdict): (&Story, Verdict)| match verdict {
        Verdict::Flagged if story.may_flag() => Verdict::Right,
        _ => verdict,
    };
    let program: Score = expressed().map(lenient).collect();

    let beside = if real.is_empty() {
        String::new()
    } else if real.len() < stories.len() {
        let on_those = |id| scores(&method(id)).into_iter().filter(|it| real.contains_key(&it.0.name)).map(|it| it.1);
        program.row(&format!("**FreeCAD 1.0.0 itself**, on the {} that it can express", real.len()))
            + &on_those("freecad").collect::<Score>().row("… `freecad` on those")
            + &on_those("namesake").collect::<Score>().row("… `namesake` on those")
    } else {
        program.row("**FreeCAD 1.0.0 itself**")
    };
    let mut text = table(|method| scores(method).into_iter().map(|it| it.1).collect(), &beside);

    let lost = scores(&Method::default()).into_iter().filter(|it| it.1 != Verdict::Right);
    text += &list("Where `namesake` is not right", lost.map(|(story, it)| format!("`{}`: {}", story.name, word(it))));

    if real.is_empty() {
        return publish(set, &text);
    }

    let modelled = expressed().map(|(story, real)| (&story.name, story.verdict(&story.run(&method("freecad"))), real));
    let different: Vec<_> = modelled.filter(|(_, modelled, real)| modelled != real).collect();
    let title = format!(
        "`freecad` gets the program's verdict on {} of {}. Where it does not",
        real.len() - different.len(),
        real.len()
    );
    let line = |(name, modelled, real)| format!("`{name}`: {}, but the program is {}", word(modelled), word(real));
    publish(set, &(text + &list(&title, different.into_iter().map(line))));
}

#[test]
fn stories() {
    score_stories("upright");
}

#[test]
fn everyday_edits() {
    score_stories("everyday");
}

#[test]
fn edits_of_shaped_parts() {
    score_stories("shaped");
}

/// Every scheme is asked about one target of each edit. Ours is also asked about all the others, and an edit then
/// scores as its worst answer.
#[test]
fn generated_edits() {
    let edits: Vec<Edit> = seeds().map(Edit::generate).collect();
    let verdict = |method: &Method, edit: &Edit| {
        let ([old, new], first) = (edit.stages(), &edit.questions[0]);
        edit.verdict(first, &Matcher::new(method, old, new).explain(first.entity).row)
    };
    let worst: Vec<Verdict> = seeds().zip(&edits).map(|(seed, edit)| worst_of_ours(seed, edit)).collect();
    let strict: Score = worst.iter().copied().collect();

    let targets = || edits.iter().flat_map(|edit| &edit.questions);
    let symmetric = targets().filter(|it| it.fate == Fate::Undecidable).count();
    let asked = edits.iter().filter(|edit| edit.questions[0].fate == Fate::Undecidable).count();
    let lost = seeds().zip(worst).filter(|it| it.1 != Verdict::Right);
    let text = [
        format!("One target of each of {EDITS} edits, of which {asked} are undecidable:\n\n"),
        table(|method| edits.iter().map(|edit| verdict(method, edit)).collect(), ""),
        format!("\nAll their {} targets, of which {symmetric} are undecidable:\n\n", targets().count()),
        HEAD.to_owned() + &strict.row("`namesake`, by the worst answer of each edit"),
        list("Where `namesake` is not right", lost.map(|(seed, it)| format!("edit {seed}: {}", word(it)))),
    ];
    match seeds().start {
        0 => publish("generated", &text.concat()),
        _ => println!("{}", text.concat()),
    }
    assert!(symmetric >= 100, "too few targets are undecidable");
    strict.assert_trustworthy();
}

/// It prints a link to an edit that is not right.
fn worst_of_ours(seed: u64, edit: &Edit) -> Verdict {
    let [old, new] = edit.stages();
    let rows = Matcher::new(&Method::default(), old.clone(), new).rows();
    let answers = edit.questions.iter().map(|question| (question, &rows[old.solid().number(question.entity)]));
    let (question, row) = answers.max_by_key(|(question, row)| edit.verdict(question, row)).unwrap();
    let verdict = edit.verdict(question, row);
    if verdict != Verdict::Right {
        let name = old.model.name(question.entity);
        println!(
            "Edit {seed} is {verdict}: {name}\n  {question:?}\n  {row:?}\n  {}",
            link(&edit.replays[0], &edit.replays[1])
        );
    }
    verdict
}
