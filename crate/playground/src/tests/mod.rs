mod adding;
mod options;

use std::sync::Arc;

use namesake_formats::{Case, xml};
use namesake_gallery as gallery;
use namesake_match::{Status, Verdict};
use namesake_model::history::History;
use namesake_model::naming::EntityKind;
use namesake_model::replay::Replay;

use super::document::Reader;
use super::number::Unit;
use super::picks::{Target, TargetKind};
use super::scene::{FeatureForm, MarkRole, Row};
use super::sketching::{SketchEdit, Tool};
use super::*;

/// The page's side of the exchange.
struct Page {
    playground: Playground,
    document: Document,
    query: Query,
}

impl Page {
    fn new(document: Document) -> Self {
        Self { playground: Playground::new(|_, _| {}), document, query: Query::default() }
    }

    /// A block of 20 by 20 by 10 about the Z axis, made from nothing, as both the old and the new model.
    fn block() -> Self {
        let mut page = Self::new(Document::of(&Case::unedited(History::default())));
        page.add("Extrude", vec![target(TargetKind::Plane, "XYPlane")]);
        page.edit(Edit::Baseline);
        page
    }

    fn scene(&mut self) -> Scene {
        self.playground.show(&self.document, &self.query).unwrap()
    }

    fn edit(&mut self, edit: Edit) -> Scene {
        let scene = self.playground.edit(&self.document, edit, &self.query).unwrap();
        self.document = scene.document.clone().unwrap();
        scene
    }

    fn add(&mut self, recipe: &str, picks: Vec<Target>) -> Scene {
        self.edit(Edit::Add { recipe: recipe.into(), picks, at: None })
    }

    fn set(&mut self, parameter: &str, value: f64) -> Scene {
        self.edit(Edit::Set { parameter: parameter.into(), value })
    }

    fn draw(&mut self, feature: &str, tool: Tool, from: [f64; 2], to: [f64; 2]) -> Scene {
        self.edit(Edit::Sketch { feature: feature.into(), change: SketchEdit::Draw { tool, from, to } })
    }

    /// The entity of the new model with this label.
    fn pick(&mut self, label: &str) -> Vec<Target> {
        let scene = self.scene();
        let entity = new(&scene).entities.iter().flatten().find(|entity| entity.label == label).expect(label);
        vec![target(if entity.kind == EntityKind::Face { TargetKind::Face } else { TargetKind::Edge }, &entity.name)]
    }
}

fn target(kind: TargetKind, name: &str) -> Target {
    Target { kind, name: name.into(), ray: None }
}

fn new(scene: &Scene) -> &ModelView {
    scene.new.model.as_ref().unwrap()
}

fn rows(scene: &Scene) -> &[Row] {
    scene.table.as_ref().unwrap().rows.as_ref().unwrap()
}

fn forms(scene: &Scene) -> Vec<&FeatureForm> {
    scene.features.iter().flatten().collect()
}

#[track_caller]
fn assert_volume(scene: &Scene, volume: f64) {
    assert_eq!(scene.new.failures, []);
    assert!((new(scene).volume - volume).abs() < 1e-3 * volume, "{} is not {volume}", new(scene).volume);
}

#[test]
fn a_hole_goes_where_its_face_was_clicked() {
    let mut page = Page::block();
    let click = Target { ray: Some([[-5.0, 2.0, 20.0], [0.6, 0.0, -0.6]]), ..page.pick("Pad1 end cap").remove(0) };
    page.add("Hole", vec![click]);
    let (history, _) = xml::read(&page.document.new).unwrap();
    let centre = ["x", "y", "z"].map(|axis| parameters::get(&history, &format!("Hole1/centre-{axis}")).unwrap());
    assert_eq!(centre, [5.0, 2.0, 10.0]);
}

#[test]
fn every_parameter_of_the_gallery_reads_back_what_was_set() {
    for example in gallery::all() {
        let history = (example.case)().new;
        for feature in &history.features {
            for parameter in parameters::list(feature) {
                let (id, mut edited) = (format!("{}/{}", feature.name, parameter.key), history.clone());
                let is_switch = matches!(parameter.unit, Unit::Switch | Unit::Choice(_));
                let value = if is_switch { f64::from(parameter.value == 0.0) } else { parameter.value + 1.0 };
                parameters::set(&mut edited, &id, value).unwrap();
                let read = parameters::get(&edited, &id).unwrap();
                assert!((read - value).abs() < 1e-6, "{}: {id} was set to {value} and is {read}", example.id);
            }
        }
    }
}

#[test]
fn a_profile_stays_closed_when_a_side_or_a_corner_moves() {
    let mut page = Page::block();
    assert_volume(&page.set("Sketch1/Line2/x", 20.0), 6000.0);
    let change = SketchEdit::Drag { from: [20.0, 10.0], to: [10.0, 10.0] };
    assert_volume(&page.edit(Edit::Sketch { feature: "Sketch1".into(), change }), 5000.0);
    assert_volume(&page.set("Sketch1/height", 10.0), 2500.0);
}

#[test]
fn a_new_feature_never_takes_the_name_of_a_deleted_one() {
    let mut page = Page::block();
    page.edit(Edit::Delete { feature: "Pad1".into() });
    let scene = page.add("Extrude", vec![target(TargetKind::Sketch, "Sketch1")]);
    assert_eq!(forms(&scene)[1].name, "Pad2");
}

/// The block with a chamfer along its front, which an inserted notch then cuts in two. Its reference is the second.
fn notched() -> Page {
    let mut page = Page::block();
    let edge = page.pick("Pad1 end cap × Pad1 Line1");
    page.add("Chamfer", edge);
    page.set("Chamfer1/length", 2.0);
    page.edit(Edit::Baseline);
    page.query.step = Some(2);
    let picks = page.pick("Pad1 end cap");
    page.edit(Edit::Add { recipe: "Extruded cut".into(), picks, at: Some(2) });
    page.query.step = None;
    assert_volume(&page.set("Sketch2/y", -10.0), 4000.0 - 250.0 - 20.0);
    page
}

#[test]
fn the_baseline_and_a_swap_keep_the_models_as_they_were() {
    let mut page = notched();
    assert_eq!(rows(&page.scene())[1].status, Status::Split);
    let swapped = page.edit(Edit::Swap);
    assert_volume(&swapped, 3960.0);
    assert!((swapped.old.model.unwrap().volume - 3730.0).abs() < 1e-2);

    let baseline = notched().edit(Edit::Baseline);
    assert_volume(&baseline, 3730.0);
    assert!(forms(&baseline).iter().all(|form| form.message.is_empty() && !form.edited));
    assert!(rows(&baseline).iter().all(|row| row.status == Status::Same));
}

#[test]
fn a_reference_is_judged_against_its_intent_and_can_be_mended() {
    let mut page = notched();
    let verdict = |scene: &Scene| rows(scene)[1].reference.as_ref().unwrap().verdict;
    assert_eq!(verdict(&page.scene()), None);
    page.query.step = Some(4);
    let picks = page.pick("Pad1 end cap × Pad1 Line3");
    page.query.step = None;

    let scene = page.edit(Edit::Intend { feature: "Chamfer1".into(), index: 0, picks: picks.clone() });
    assert_eq!(verdict(&scene), Some(Verdict::Wrong));
    assert_eq!(scene.new.marks.iter().filter(|mark| mark.role == MarkRole::Intended).count(), 1);
    assert_volume(&page.edit(Edit::Mend { feature: "Chamfer1".into(), index: 0, picks }), 3710.0);
}

#[test]
fn an_intent_is_dropped_when_its_name_passes_to_another_piece() {
    let mut page = Page::block();
    page.add("Sketch", vec![target(TargetKind::Plane, "XYPlane")]);
    page.draw("Sketch2", Tool::Rectangle, [20.0, 0.0], [22.0, 2.0]);
    page.draw("Sketch2", Tool::Circle, [30.0, 9.0], [31.0, 9.0]);
    page.add("Extrude", vec![target(TargetKind::Sketch, "Sketch2")]);
    let picks = page.pick("Pad2 end cap 1/2");
    page.add("Sketch", picks.clone());
    page.edit(Edit::Intend { feature: "Sketch3".into(), index: 0, picks });
    let intents = |scene: Scene| scene.document.unwrap().intents.len();
    assert_eq!(intents(page.set("Sketch2/Circle1/x", 40.0)), 1);
    assert_eq!(intents(page.set("Sketch2/Circle1/x", 15.0)), 0);
}

#[test]
fn a_lesson_has_intents_only_while_nothing_but_its_slider_has_moved() {
    for example in gallery::all().iter().filter(|it| it.lesson.as_ref().is_some_and(|it| it.intent.is_some())) {
        let opened = open_link(&format!("example/{}", example.id)).unwrap();
        let slider = opened.lesson.unwrap().slider.unwrap();
        let mut page = Page::new(opened.document);
        page.query.lesson = Some(example.id.into());
        let expected = example.lesson.as_ref().unwrap().intent.unwrap()(slider.range[1]);
        assert_eq!(page.set(&slider.parameter, slider.range[1]).document.unwrap().intents, expected, "{}", example.id);
        let feature = forms(&page.scene())[0].name.clone();
        assert_eq!(page.edit(Edit::Suppress { feature: feature.clone(), on: true }).document.unwrap().intents, []);
        assert_eq!(page.edit(Edit::Suppress { feature, on: false }).document.unwrap().intents, expected);
    }
}

fn keys(scene: &Scene) -> Vec<String> {
    let entities = [&scene.old, &scene.new].map(|pane| &pane.model.as_ref().unwrap().entities_key);
    let rest = [&scene.old.key, &scene.new.key, &scene.features_key, &scene.table_key];
    entities.into_iter().chain(rest).chain([&scene.table.as_ref().unwrap().rows_key]).cloned().collect()
}

#[test]
fn what_the_page_holds_is_not_sent_again() {
    let mut page = Page::block();
    page.query.held = keys(&page.set("Pad1/depth", 4.0));
    let sent = |scene: Scene| {
        let names = scene.new.model.as_ref().map(|it| it.entities.is_some());
        let forms: Vec<_> = scene.features.iter().map(Option::is_some).collect();
        (scene.old.model.is_some(), names, scene.table.map(|it| it.rows.is_some()), forms)
    };
    assert_eq!(sent(page.scene()), (false, None, None, vec![false, false]));
    assert_eq!(sent(page.set("Pad1/depth", 3.0)), (false, Some(false), Some(false), vec![false, true]));
    // Another worker knows the same keys, but not what the forms were.
    page.playground = Playground::new(|_, _| {});
    assert_eq!(sent(page.scene()), (false, Some(false), Some(false), vec![true, true]));
    let top = vec![target(TargetKind::Face, "Pad1,0,-2,0,0,0,ExtrudeFeature:0,0:0;0")];
    assert_eq!(sent(page.add("Hole", top)), (false, Some(true), Some(true), vec![true; 3]));
}

#[test]
fn a_key_stands_for_one_content_all_along_each_lesson_s_slider() {
    let (mut seen, mut repeats) = (std::collections::HashMap::new(), 0);
    for example in gallery::all() {
        let opened = open_link(&format!("example/{}", example.id)).unwrap();
        let Some(slider) = opened.lesson.and_then(|it| it.slider) else { continue };
        let mut page = Page::new(opened.document);
        for share in 0..=10 {
            let [least, most, ..] = slider.range;
            let scene = page.set(&slider.parameter, least + (most - least) * f64::from(share) / 10.0);
            let names = (new(&scene).entities_key.clone(), format!("{:?}", new(&scene).entities));
            let table = (scene.table.as_ref().unwrap().rows_key.clone(), format!("{:?}", rows(&scene)));
            for (key, content) in [names, table] {
                repeats += usize::from(seen.contains_key(&key));
                assert_eq!(*seen.entry(key).or_insert(content.clone()), content, "{}", example.id);
            }
        }
    }
    assert!(repeats > seen.len(), "only {repeats} of the steps repeat one of {} keys", seen.len());
}

#[test]
fn bad_edits_are_refused_with_their_cause() {
    let Page { mut playground, document, query } = Page::block();
    for (edit, cause) in [
        (Edit::Set { parameter: "Pad1/girth".into(), value: 1.0 }, "Pad1/girth"),
        (Edit::Set { parameter: "Pad1/depth".into(), value: 1e9 }, "1000000"),
        (Edit::Scheme("guess".into()), "guess"),
        (Edit::Move { feature: "Pad9".into(), to: 0 }, "Pad9"),
        (Edit::Add { recipe: "Fillet".into(), picks: Vec::new(), at: None }, "Pick edges"),
        (Edit::Text { side: Side::Old, text: "<MACRO_PARAMETRICS>\n<a></b>".into() }, "Line 2"),
    ] {
        let problem = playground.edit(&document, edit, &query).unwrap_err();
        assert!(problem.message.contains(cause), "{problem:?} does not name {cause}");
    }
}

#[test]
fn the_parts_of_a_name_spell_it() {
    for example in gallery::all() {
        let replay = Replay::new((example.case)().old);
        let (model, words) = (replay.model(), words::Words(&replay));
        for name in model.solid().entities().map(|entity| model.name(entity)) {
            assert_eq!(words.explain(&name).into_iter().map(|part| part.text).collect::<String>(), name.to_string());
        }
    }
}

#[test]
fn a_lineage_follows_a_split_and_a_merge() {
    let mut page = Page::block();
    let top = page.pick("Pad1 end cap");
    page.add("Extruded cut", top);
    page.set("Sketch2/height", 30.0);
    let floor = page.pick("Cut1 end cap");
    page.add("Extrude", floor);
    page.set("Sketch3/width", 10.0);
    page.set("Pad2/depth", 5.0);
    page.query.selection = Some(format!("new:{}", page.pick("Pad1 end cap +1")[0].name));
    page.query.lineage = true;
    let lineage = page.scene().detail.unwrap().lineage.remove(0);
    let parents = |at: usize| lineage.generations[at].faces.iter().map(|kin| kin.parents.clone()).collect::<Vec<_>>();
    assert_eq!(lineage.generations.iter().map(|it| &it.feature).collect::<Vec<_>>(), ["Pad1", "Cut1", "Pad2"]);
    assert_eq!((parents(1), parents(2)), (vec![vec![0], vec![0]], vec![vec![0, 1]]));
}

#[test]
fn hostile_names_stay_text_in_markdown_and_csv() {
    let old = Some("=cmd|' /C calc'!A0 `x` <b>".into());
    let (new, reason) = (vec!["@me".into(), "-1\"".into()], "Plain words".into());
    let lines = [table::Line {
        feature: None,
        role: None,
        kind: EntityKind::Face,
        old,
        new,
        status: Status::Split,
        unnameable: false,
        reason,
    }];
    let markdown = "|  | face | `` =cmd¦' /C calc'!A0 `x` <b> `` | `@me`<br>`-1\"` | split | Plain words |";
    assert_eq!(table::markdown(&lines, "index", "").lines().last(), Some(markdown));
    let csv = "\"\",\"face\",\"'=cmd|' /C calc'!A0 `x` <b>\",\"'@me\n'-1\"\"\",\"split\",\"Plain words\"\r\n";
    assert_eq!(table::csv(&lines).split_once("\r\n").unwrap().1, csv);
}

#[test]
fn a_changed_number_is_remembered_just_as_its_text_would_be_read() {
    let (history, _) = xml::read(namesake_testing::EVERY_COMMAND).unwrap();
    let (before, mut reader) = (xml::write(&history).into(), Reader::default());
    let history = reader.read(&before, Side::New).unwrap().history.clone();
    let ids = history.features.iter().flat_map(|feature| {
        parameters::list(feature).into_iter().map(|parameter| format!("{}/{}", feature.name, parameter.key))
    });
    for (id, value) in ids.flat_map(|id| [-1.0, 0.0, 1.0, 2.0, 2.1, 1e6].map(|value| (id.clone(), value))) {
        let mut changed = History::clone(&history);
        if let Err(refusal) = parameters::set(&mut changed, &id, value) {
            assert!(refusal.contains("From 0, it counts these"), "{refusal}");
            continue;
        }
        let text = reader.write_changed_number(&before, changed.clone()).unwrap();
        assert_eq!(*text, xml::write(&changed), "{id} = {value}");
        let [remembered, read] = [&mut reader, &mut Reader::default()].map(|it| it.read(&text, Side::New));
        let [remembered, read] = [remembered, read].map(|it| it.map(|parsed| parsed.history.clone()));
        assert_eq!(remembered, read, "{id} = {value}");
        let lines = |history: Arc<History>| history.features.iter().map(|it| it.line.0).collect::<Vec<_>>();
        assert_eq!(remembered.map(lines), read.map(lines));
    }
}
