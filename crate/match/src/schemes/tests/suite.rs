//! What every scheme must do.

use std::collections::{BTreeMap, BTreeSet};

use namesake_model::history::{Boolean, HoleShape};
use namesake_model::replay::Replay;
use namesake_testing::{On, Part, arc, circle, line, rect, reference_models};

use crate::schemes::ALL;
use crate::tests::stories::Story;
use crate::{Matched, Matcher, Method, Stage, Status};

fn methods() -> impl Iterator<Item = Method> {
    Method::all(&BTreeMap::new()).collect::<Vec<_>>().into_iter()
}

/// Between them they have split and merged faces, twin edges and vertices, closed edges, blends and patterns.
fn parts() -> Vec<Part> {
    let block = || Part::block(80.0, 40.0, 20.0);
    let revolved = |shapes| Part::default().revolve("Shaft1", Boolean::Protrusion, On::XY(0.0), shapes, 360.0);
    let hole =
        HoleShape::Countersunk { radius: 3.0, depth: 10.0, sink_radius: 5.0, sink_angle: 90.0, bottom_angle: 118.0 };
    let corner = [[40.0, 0.0, 20.0], [0.0, 20.0, 20.0], [0.0, 0.0, 10.0]];
    vec![
        block().slot("Cut1", 20.0).slot("Cut2", 50.0).cut("Cut3", On::XY(20.0), rect(-5.0, 15.0, 85.0, 20.0), 8.0),
        block().cut("Cut1", On::XY(20.0), circle(30.0, 0.0, 6.0), 10.0).hole("Hole1", [60.0, 20.0, 20.0], hole),
        block().pad("Pad2", On::XY(0.0), rect(20.0, -15.0, 40.0, 0.0), 20.0).slot("Cut1", 60.0),
        block().pad("Pad2", On::XY(20.0), [circle(15.0, 20.0, 6.0), rect(40.0, 10.0, 60.0, 30.0)].concat(), 5.0),
        block().cut("Cut1", On::XY(20.0), [rect(10.0, 5.0, 50.0, 35.0), rect(15.0, 10.0, 45.0, 30.0)].concat(), 5.0),
        block().fillet("Fillet1", 3.0, &corner).slot("Cut1", 40.0),
        block().slot("Cut1", 8.0).grid("Pattern1", "Cut1", (4, 15.0), (1, 0.0)).chamfer(
            "Chamfer1",
            1.0,
            &[[18.0, 0.0, 20.0]],
        ),
        Part::default()
            .pad("Pad1", On::XY(0.0), circle(0.0, 0.0, 30.0), 8.0)
            .cut("Cut1", On::XY(8.0), circle(30.0, 0.0, 5.0), f64::INFINITY)
            .ring("Pattern1", "Cut1", 3, 120.0),
        revolved(rect(0.0, 0.0, 10.0, 60.0))
            .revolve("Cut1", Boolean::Cut, On::XY(0.0), rect(7.0, 15.0, 15.0, 19.0), 360.0)
            .cut("Cut2", On::XY(20.0), circle(0.0, 40.0, 3.0), f64::INFINITY),
        revolved(vec![arc([0.0, 0.0], [0.0, -10.0], [0.0, 10.0]), line([0.0, 10.0], [0.0, -10.0])]),
    ]
}

/// A scheme can name an entity if it writes a text for it that no other entity has.
#[test]
fn with_no_edit_whatever_a_scheme_can_name_matches_itself() {
    let mut faults = Vec::new();
    let own = parts().into_iter().enumerate().map(|(index, part)| (format!("part {index}"), part.0));
    for (place, history) in own.chain(reference_models(&["features", "blends", "random-cylinders", "random-patterns"]))
    {
        // Built twice, so that no scheme can tell that the models are the same.
        let replays = [Replay::new(history.clone()), Replay::new(history)];
        let [old, new] = replays.each_ref().map(Stage::last);
        for method in methods() {
            let names: Vec<Option<String>> = old.solid().entities().map(|it| method.name(&old, it)).collect();
            let is_named = |name: &Option<String>| name.is_some() && names.iter().filter(|it| *it == name).count() == 1;
            for (name, row) in names.iter().zip(Matcher::new(&method, old.clone(), new.clone()).rows()) {
                if is_named(name) && row.new != row.old.as_slice() {
                    faults.push(format!("{} on {place}: {name:?} {row:?}", method.about().id));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_scheme_names_all_faces_and_edges_of_a_slotted_block_in_its_own_words() {
    let replay = Part::block(80.0, 40.0, 20.0).slot("Cut1", 20.0).built();
    let stage = Stage::last(&replay);
    let count = stage.solid().faces().len() + stage.solid().edges().len();
    let mut spellings = BTreeSet::new();
    for method in methods() {
        let names: BTreeSet<String> =
            stage.solid().entities().take(count).filter_map(|it| method.name(&stage, it)).collect();
        assert_eq!(names.len(), count, "{}", method.about().id);
        spellings.insert(names);
    }
    // Our names are TransCAD's, and so are Farjana's where there is no pattern.
    assert_eq!(spellings.len(), ALL.len() - 2);
}

#[test]
fn an_edit_gives_the_same_result_every_time() {
    let outcome = |run: Matched| {
        let (last, rows) = (Stage::last(&run.new), run.forward().rows());
        let names: Vec<_> = last.solid().entities().map(|it| run.method.name(&last, it)).collect();
        (run.references.clone(), rows, names, last.solid().volume())
    };
    for (first, second) in Story::all("upright").iter().zip(Story::all("upright")) {
        for method in methods() {
            let is_same = outcome(first.run(&method)) == outcome(second.run(&method));
            assert!(is_same, "{} on {}", method.about().id, first.name);
        }
    }
}

#[test]
fn local_matching_agrees_with_global_and_gives_its_steps_in_both_directions() {
    for story in Story::all("upright") {
        let run = story.run(&Method::default());
        let [old, new] = [&run.old, &run.new].map(Stage::last);
        for (method, [from, to]) in methods().flat_map(|it| [(it.clone(), [&old, &new]), (it, [&new, &old])]) {
            let [global, local] = [(); 2].map(|()| Matcher::new(&method, from.clone(), to.clone()));
            // Backwards, so that an answer cannot depend on what was asked before.
            for row in global.rows().into_iter().rev().filter(|row| row.status != Status::New) {
                let explained = local.explain(row.old.unwrap());
                let place = format!("{} on {}: {explained:?}", method.about().id, story.name);
                assert_eq!(explained.row, row, "{place}");
                assert!(row.reason.ends_with('.') && !explained.steps.is_empty(), "{place}");
                let rulings = || explained.steps.iter().flat_map(|step| &step.candidates);
                for entity in row.new.iter().chain(&row.candidates) {
                    assert!(rulings().any(|it| it.entity == *entity && it.kept), "{place}");
                }
            }
        }
    }
}

#[test]
fn every_scheme_copes_with_an_empty_model() {
    let replays = [Part::default().built(), Part::block(10.0, 10.0, 10.0).built()];
    let [empty, block] = replays.each_ref().map(Stage::last);
    for method in methods() {
        for (from, to, status) in [(&empty, &block, Status::New), (&block, &empty, Status::Deleted)] {
            let statuses: Vec<_> =
                Matcher::new(&method, from.clone(), to.clone()).rows().iter().map(|it| it.status).collect();
            assert_eq!(statuses, [status; 26], "{}", method.about().id);
        }
    }
}

#[test]
fn the_manual_gives_the_source_and_the_reading_that_the_page_gives() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/schemes.md")).unwrap();
    let manual = manual.split_whitespace().collect::<Vec<_>>().join(" ");
    for about in ALL[1..].iter().map(|it| it.about()) {
        assert!(manual.contains(&format!("`{}` {} {}", about.id, about.source, about.reading)), "{}", about.id);
    }
}

/// Links and case files store them.
#[test]
fn the_ids_of_schemes_and_settings_never_change() {
    let ids = ALL.iter().map(|it| it.about().id).collect::<Vec<_>>().join(" ");
    assert_eq!(
        ids,
        "namesake mun-han farjana transcad point wu capoyleas kripac agbodan rappoport geometry solidworks catia index"
    );
    let settings: Vec<_> = ALL.iter().flat_map(|it| it.about().settings).map(|it| it.id).collect();
    assert_eq!(settings, ["overlap", "global-frame", "turn-uv"]);
}
