use super::Search;
use crate::tests::generator::Edit;
use crate::tests::stories::Story;
use crate::{Method, Stage, Trace};

/// How many entities take the short cut, and how many there are.
fn assert_agree(from: Stage, to: Stage, place: &str) -> [usize; 2] {
    let (entities, search) = (from.solid().entities(), Search::new(from.clone(), to));
    let short = entities.clone().filter_map(|entity| Some((entity, search.by_short_cut(entity)?)));
    let agreed = short.inspect(|(entity, answer)| {
        assert_eq!(
            answer.taken,
            search.by_rules(*entity, &mut Trace::off()).taken,
            "{place}: {}",
            from.model.name(*entity)
        );
    });
    [agreed.count(), entities.count()]
}

#[test]
fn the_short_cut_gives_what_the_rules_give() {
    let mut counts = Vec::new();
    for story in Story::all("tilted") {
        let run = story.run(&Method::default());
        counts.push(assert_agree(Stage::last(&run.old), Stage::last(&run.new), &story.name));
    }
    for seed in 0..500 {
        let edit = Edit::generate(seed);
        let [old, new] = edit.stages();
        counts.push(assert_agree(old, new, &format!("edit {seed}")));
    }
    let [short, all] = [0, 1].map(|at| counts.iter().map(|it| it[at]).sum::<usize>());
    assert!(4 * short > all, "only {short} of {all} take it");
}
