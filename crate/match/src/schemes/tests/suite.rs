//! What every scheme must do. Each operation is written once, and is a test of its own for each scheme.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use namesake_model::history::{Boolean, HoleShape};
use namesake_model::naming::EntityKind;
use namesake_model::replay::Replay;
use namesake_testing::{On, Part, arc, circle, line, rect, reference_models};

use crate::schemes::ALL;
use crate::tests::stories::Story;
use crate::tests::{Pair, all_at, method};
use crate::{Matched, Matcher, Method, Stage, Status};

/// A module for each scheme, with a test for each operation.
macro_rules! suite {
    ($operations:tt for $($module:ident: $id:literal,)*) => {
        $(suite!(@scheme $module $id $operations);)*

        #[test]
        fn every_scheme_is_in_the_suite() {
            assert_eq!(ALL.iter().map(|it| it.about().id).collect::<Vec<_>>(), [$($id),*]);
        }
    };
    (@scheme $module:ident $id:literal [$($operation:ident,)*]) => {
        mod $module {
            $(#[test]
            fn $operation() {
                super::$operation(&super::method($id));
            })*
        }
    };
}

suite! {
    [
        with_no_edit_whatever_it_can_name_matches_itself,
        names_all_faces_and_edges_of_a_slotted_block,
        gives_the_same_result_every_time,
        local_matching_agrees_with_global_and_gives_its_steps_in_both_directions,
        copes_with_an_empty_model,
        a_row_is_unnameable_just_if_it_is_unmatched_and_has_no_name,
    ]
    for
    namesake: "namesake",
    mun_han: "mun-han",
    farjana: "farjana",
    transcad: "transcad",
    point: "point",
    wu: "wu",
    capoyleas: "capoyleas",
    kripac: "kripac",
    agbodan: "agbodan",
    rappoport: "rappoport",
    geometry: "geometry",
    solidworks: "solidworks",
    catia: "catia",
    freecad: "freecad",
    index: "index",
}

/// Each model is built twice, so that no scheme can tell that the two are the same. All schemes share them.
static MODELS: LazyLock<Vec<(String, [Replay; 2])>> = LazyLock::new(|| {
    let own = parts().into_iter().enumerate().map(|(index, part)| (format!("part {index}"), part.0));
    let all = own.chain(reference_models(&["features", "blends", "shaped", "random-cylinders", "random-patterns"]));
    all.map(|(place, history)| (place, [Replay::new(history.clone()), Replay::new(history)])).collect()
});

/// Two readings of the stories, which have no step in common.
static STORIES: LazyLock<[Vec<Story>; 2]> = LazyLock::new(|| [(); 2].map(|()| Story::all("upright")));

static SLOTTED: LazyLock<Replay> = LazyLock::new(|| Part::block(80.0, 40.0, 20.0).slot("Cut1", 20.0).built());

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
fn with_no_edit_whatever_it_can_name_matches_itself(method: &Method) {
    let mut faults = Vec::new();
    for (place, replays) in MODELS.iter() {
        let [old, new] = replays.each_ref().map(Stage::last);
        let names: Vec<Option<String>> = old.solid().entities().map(|it| method.name(&old, it)).collect();
        let is_named = |name: &Option<String>| name.is_some() && names.iter().filter(|it| *it == name).count() == 1;
        for (name, row) in names.iter().zip(Matcher::new(method, old.clone(), new).rows()) {
            if is_named(name) && row.new != row.old.as_slice() {
                faults.push(format!("{place}: {name:?} {row:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn faces_and_edges(method: &Method, stage: &Stage) -> BTreeSet<String> {
    let count = stage.solid().faces().len() + stage.solid().edges().len();
    stage.solid().entities().take(count).filter_map(|it| method.name(stage, it)).collect()
}

fn names_all_faces_and_edges_of_a_slotted_block(method: &Method) {
    assert_eq!(faces_and_edges(method, &Stage::last(&SLOTTED)).len(), 10 + 24);
}

fn gives_the_same_result_every_time(method: &Method) {
    let outcome = |run: Matched| {
        let (last, rows) = (Stage::last(&run.new), run.forward().rows());
        let names: Vec<_> = last.solid().entities().map(|it| run.method.name(&last, it)).collect();
        (run.references.clone(), rows, names, last.solid().volume())
    };
    for (first, second) in STORIES[0].iter().zip(&STORIES[1]) {
        assert!(outcome(first.run(method)) == outcome(second.run(method)), "{}", first.name);
    }
}

fn local_matching_agrees_with_global_and_gives_its_steps_in_both_directions(method: &Method) {
    for story in &STORIES[0] {
        let [old, new] = [&story.old, story.intended()].map(Stage::last);
        for [from, to] in [[&old, &new], [&new, &old]] {
            let [global, local] = [(); 2].map(|()| Matcher::new(method, from.clone(), to.clone()));
            // Backwards, so that an answer cannot depend on what was asked before.
            for row in global.rows().into_iter().rev().filter(|row| row.status != Status::New) {
                let explained = local.explain(row.old.unwrap());
                let place = format!("{}: {explained:?}", story.name);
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

fn copes_with_an_empty_model(method: &Method) {
    let nothing = Part::default().built();
    let [empty, block] = [&nothing, &*SLOTTED].map(Stage::last);
    for (from, to, status) in [(&empty, &block, Status::New), (&block, &empty, Status::Deleted)] {
        let rows = Matcher::new(method, from.clone(), to.clone()).rows();
        assert_eq!(rows.iter().map(|it| it.status).collect::<Vec<_>>(), [status; 10 + 24 + 16]);
    }
}

fn a_row_is_unnameable_just_if_it_is_unmatched_and_has_no_name(method: &Method) {
    for (place, replays) in &MODELS[..parts().len()] {
        let [old, new] = replays.each_ref().map(Stage::last);
        for row in Matcher::new(method, old.clone(), new.clone()).rows() {
            let has_no_name = match row.old {
                Some(entity) => row.new.is_empty() && method.name(&old, entity).is_none(),
                None => method.name(&new, row.new[0]).is_none(),
            };
            assert_eq!(row.unnameable, has_no_name, "{place}: {row:?}");
            assert!(row.status != Status::Deleted || row.unnameable, "{place}: nothing is edited, yet {row:?}");
        }
    }
}

/// The least that our filling of a paper's gaps must give. A program gets nothing added, so it may fail this.
#[test]
fn every_paper_keeps_an_untouched_piece_and_follows_one_that_splits() {
    let old = Part::block(80.0, 40.0, 20.0).slot("Cut1", 20.0);
    let new = old.clone().slot("Cut2", 50.0);
    for id in ["mun-han", "farjana", "point", "wu", "capoyleas", "kripac", "agbodan", "rappoport", "geometry"] {
        let pair = Pair::new(method(id), &old, &new);
        for (kind, y) in [(EntityKind::Face, 20.0), (EntityKind::Edge, 0.0)] {
            let found = |x| pair.explain(kind, [x, y, 20.0]).row.new;
            let pieces =
                |xs: &[f64]| all_at(&Stage::last(&pair.to), kind, &Vec::from_iter(xs.iter().map(|&x| [x, y, 20.0])));
            assert_eq!((found(10.0), found(40.0)), (pieces(&[10.0]), pieces(&[40.0, 70.0])), "{id}, {kind}");
        }
    }
}

/// Our names are TransCAD's, and so are Farjana's where there is no pattern.
#[test]
fn the_other_schemes_each_have_their_own_words() {
    let spelling = |id| faces_and_edges(&method(id), &Stage::last(&SLOTTED));
    let spellings: BTreeSet<_> = ALL.iter().map(|it| spelling(it.about().id)).collect();
    assert_eq!(spellings.len(), ALL.len() - 2);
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
        "namesake mun-han farjana transcad point wu capoyleas kripac agbodan rappoport geometry solidworks catia \
         freecad index"
    );
    let settings: Vec<_> = ALL.iter().flat_map(|it| it.about().settings).map(|it| it.id).collect();
    assert_eq!(settings, ["overlap", "global-frame", "turn-uv"]);
}
