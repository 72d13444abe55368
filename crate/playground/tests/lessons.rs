//! What each lesson says, checked through the same calls that the page makes.

use std::f64::consts::PI;

use namesake_gallery::{Lesson, all, find};
use namesake_match::RangeCase::{A, B, C, D};
use namesake_match::Verdict::{Flagged, Incomplete, Right, Wrong};
use namesake_match::{RangeCase, Status, Verdict};
use namesake_model::naming::EntityKind;
use namesake_playground::{Document, Playground, Query, Row, Scene, Side, open_link};
use serde_json::{Value, json};

/// Where a lesson's scheme fails: from one value of the slider to another. Everywhere else it must be right.
const FAILURES: &[(&str, &str, Verdict, [f64; 2])] = &[
    ("the-problem", "transcad", Wrong, [34.0, 42.0]),
    ("half-a-fillet", "transcad", Incomplete, [40.0, 40.0]),
    ("basic-names", "index", Wrong, [12.0, 14.0]),
    ("splits", "transcad", Wrong, [50.0, 69.0]),
    ("merges", "wu", Flagged, [24.0, 24.0]),
    ("loops", "transcad", Wrong, [46.0, 76.0]),
    ("patterns", "transcad", Wrong, [2.0, 3.0]),
    ("frames", "transcad", Wrong, [91.0, 135.0]),
    ("shells", "index", Wrong, [5.0, 8.0]),
    ("face-matching", "mun-han", Wrong, [52.0, 68.0]),
    ("edge-matching", "transcad", Wrong, [40.0, 40.0]),
    ("redrawn-sketch", "mun-han", Wrong, [20.0, 80.0]),
    ("redrawn-sketch", "solidworks", Flagged, [20.0, 28.0]),
    ("point-names", "transcad", Wrong, [20.0, 60.0]),
    ("naming-mapping", "solidworks", Flagged, [20.0, 37.0]),
    ("naming-mapping", "solidworks", Flagged, [39.0, 44.0]),
    ("overhang", "index", Wrong, [61.0, 80.0]),
    ("inserted-cut", "index", Wrong, [0.0, 30.0]),
];

/// An example, open in the page.
struct Student {
    playground: Playground,
    document: Document,
    query: Query,
    scene: Scene,
}

impl Student {
    fn open(id: &str) -> Self {
        let opened = open_link(&format!("example/{id}")).unwrap();
        let (selection, slider) = (opened.view.selection, opened.view.slider);
        let query = Query { selection, slider, lesson: Some(id.into()), ..Query::default() };
        let mut playground = Playground::new(|_, _| {});
        let scene = playground.show(&opened.document, &query).unwrap();
        Self { playground, document: opened.document, query, scene }
    }

    fn edit(&mut self, edit: Value) -> &mut Self {
        self.scene = self.playground.edit(&self.document, serde_json::from_value(edit).unwrap(), &self.query).unwrap();
        self.document = self.scene.document.clone().unwrap();
        self
    }

    fn slide(&mut self, value: f64) -> &mut Self {
        self.edit(json!({ "set": { "parameter": self.query.slider, "value": value } }))
    }

    fn choose(&mut self, scheme: &str) -> &mut Self {
        self.edit(json!({ "scheme": scheme }))
    }

    fn rows(&self) -> &[Row] {
        self.scene.table.as_ref().unwrap().rows.as_ref().unwrap()
    }

    /// Of the one reference for which the lesson records an intent.
    fn verdict(&self) -> Option<Verdict> {
        self.rows().iter().find_map(|row| row.reference.as_ref()?.verdict)
    }

    fn first_status(&self) -> Status {
        self.rows()[0].status
    }

    /// The short names of what the selected row comes to in the new model.
    fn found(&self) -> Vec<&str> {
        let names = self.scene.detail.iter().flat_map(|detail| &detail.names);
        names.filter(|it| it.side == Side::New).map(|it| it.label.as_str()).collect()
    }

    /// The range cases of the selected row's candidates, in the order of their names.
    fn cases(&self) -> Vec<RangeCase> {
        let steps = self.scene.detail.iter().flat_map(|detail| &detail.steps);
        let mut cases: Vec<_> =
            steps.flat_map(|step| &step.candidates).filter_map(|it| Some((&it.label, it.range?))).collect();
        cases.sort_by_key(|it| it.0);
        cases.into_iter().map(|it| it.1).collect()
    }

    fn complaints(&self) -> Vec<&str> {
        self.scene
            .features
            .iter()
            .flatten()
            .map(|it| it.message.as_str())
            .filter(|message| !message.is_empty())
            .collect()
    }
}

fn lesson(id: &str) -> &'static Lesson {
    find(id).unwrap().lesson.as_ref().unwrap()
}

fn stops(id: &str) -> impl Iterator<Item = f64> + use<> {
    let (_, [min, max, step]) = lesson(id).slider.unwrap();
    (0..).map(move |count| min + step * f64::from(count)).take_while(move |&value| value <= max)
}

fn with_intents() -> impl Iterator<Item = &'static str> {
    all().iter().filter(|it| it.lesson.as_ref().is_some_and(|lesson| lesson.intent.is_some())).map(|it| it.id)
}

#[test]
fn every_example_opens_with_its_slider_and_its_row() {
    for example in all() {
        let (case, scene) = ((example.case)(), Student::open(example.id).scene);
        assert_eq!(scene.slider.is_some(), case.view.slider.is_some(), "the slider of {}", example.id);
        assert_eq!(scene.detail.is_some(), case.view.selection.is_some(), "the row of {}", example.id);
        let Some((lesson, slider)) = example.lesson.as_ref().zip(scene.slider) else { continue };
        assert!(stops(example.id).any(|stop| stop == slider.value), "{} opens between two stops", example.id);
        assert_eq!(lesson.intent.map(|intent| intent(slider.value)).unwrap_or_default(), case.intents);
        assert_eq!(lesson.schemes[0], case.scheme, "{} opens under its first scheme", example.id);
    }
}

#[test]
fn each_scheme_fails_just_where_its_lesson_says() {
    let mut surprises = Vec::new();
    for id in with_intents() {
        let mut student = Student::open(id);
        for &scheme in lesson(id).schemes {
            student.choose(scheme);
            for value in stops(id) {
                let failure =
                    FAILURES.iter().find(|it| (it.0, it.1) == (id, scheme) && (it.3[0]..=it.3[1]).contains(&value));
                let verdict = student.slide(value).verdict();
                if verdict != Some(failure.map_or(Right, |it| it.2)) {
                    surprises.push(format!("{id} under {scheme} at {value}: {verdict:?}"));
                }
            }
        }
    }
    assert!(surprises.is_empty(), "{surprises:#?}");
}

#[test]
fn a_right_answer_builds_at_every_stop() {
    for id in with_intents() {
        let mut student = Student::open(id);
        student.choose("namesake");
        for value in stops(id) {
            let is_meant_to_fail = student.slide(value).found().is_empty();
            assert_eq!(student.complaints().len(), usize::from(is_meant_to_fail), "{id} at {value}");
        }
    }
}

#[test]
fn the_first_lesson_opens_on_a_split_and_its_fillet_jumps_to_the_next_piece() {
    let mut student = Student::open(all()[0].id);
    assert!(student.rows().iter().any(|row| row.status == Status::Split));
    assert_eq!(student.found(), ["Block end cap 2/2 × Block Line1"]);
    assert_eq!(student.slide(42.0).found(), ["Block end cap 3/3 × Block Line1"]);
    assert_eq!(student.choose("transcad").found(), ["Block end cap 2/3 × Block Line1"]);
    assert!(student.complaints().is_empty(), "the fault is a silent one");
}

#[test]
fn a_merged_face_is_found_by_its_secondary_name() {
    assert_eq!(Student::open("merges").slide(24.0).choose("mun-han").found(), ["Block end cap +1"]);
}

#[test]
fn the_chamfer_of_a_lost_copy_moves_to_the_original_or_fails_aloud() {
    let mut student = Student::open("patterns");
    assert_eq!(student.slide(3.0).found(), ["Bar end cap × Hole Circle1"]);
    assert_eq!(student.choose("farjana").first_status(), Status::Deleted);
}

#[test]
fn a_wall_as_thick_as_the_corners_are_round_loses_four_faces_and_the_pin_goes_to_a_side() {
    let mut student = Student::open("shells");
    for wall in stops("shells") {
        let model = student.slide(wall).scene.new.model.as_ref().unwrap();
        let faces = model.entities.iter().flatten().filter(|it| it.kind == EntityKind::Face);
        let corners = faces.filter(|it| it.label.starts_with("Shell1 inner wall of Fillet1")).count();
        let (expected, face) = if wall < 5.0 { (4, "end cap") } else { (0, "Line4") };
        assert_eq!(corners, expected, "at {wall}");
        assert_eq!(student.found(), [format!("Shell1 inner wall of Recess {face}")]);
        assert!(student.complaints().is_empty(), "the fault is a silent one");
    }
    student.choose("namesake");
    for wall in stops("shells") {
        let area = |inset: f64, radius: f64| (80.0 - inset) * (60.0 - inset) - (4.0 - PI) * radius * radius;
        let cavity = area(2.0 * wall, f64::max(5.0 - wall, 0.0)) * (20.0 - wall);
        let (hump, pin) = ((20.0 + 2.0 * wall) * (12.0 + 2.0 * wall) * 8.0, 9.0 * PI * 14.0);
        let expected = area(0.0, 5.0) * 20.0 - 20.0 * 12.0 * 8.0 - cavity + hump + pin;
        let volume = student.slide(wall).scene.new.model.as_ref().unwrap().volume;
        assert!((volume - expected).abs() < 1.0, "{volume} at {wall} is not {expected}");
    }
}

#[test]
fn one_slider_shows_all_four_range_cases() {
    let mut student = Student::open("face-matching");
    assert_eq!(student.slide(12.0).cases(), [B, D]);
    assert_eq!(student.slide(51.0).cases(), [A, C]);
    assert_eq!(student.found(), ["Block end cap 1/2"]);
    assert_eq!(student.slide(52.0).found().len(), 2);
}

#[test]
fn three_pieces_of_an_edge_lie_within_its_range() {
    assert_eq!(Student::open("edge-matching").slide(40.0).cases(), [A, A, A]);
}

#[test]
fn the_nearest_vertex_is_wrong_once_the_notch_has_moved_by_its_radius() {
    let mut student = Student::open("vertex-matching");
    for value in stops("vertex-matching") {
        let corner = |order| [format!("Block end cap × Block Line1 × Notch Circle1, no. {order}/2")];
        assert_eq!(student.slide(value).choose("mun-han").found(), corner(if value < 49.0 { 1 } else { 2 }));
        assert_eq!(student.choose("namesake").found(), corner(1));
    }
}

#[test]
fn edges_on_one_line_have_the_same_range_but_not_the_same_sides() {
    let mut student = Student::open("same-geometry");
    for value in stops("same-geometry") {
        assert_eq!(student.slide(value).found().len(), 1, "at {value}");
    }
    let right = student.found().concat();
    assert!(student.choose("mun-han").found().is_empty());
    assert_eq!(student.cases(), [B, B]);
    student.query.selection = student.query.selection.map(|key| key.replace("#1,2", "#2,2"));
    let left = student.choose("namesake").found();
    assert!(left.len() == 1 && left[0] != right, "{left:?}");
}

#[test]
fn what_a_scheme_cannot_name_is_marked_and_listed_after_the_changes() {
    let mut student = Student::open("the-problem");
    assert!(student.rows().iter().all(|row| !row.unnameable));
    let rows = student.choose("transcad").rows();
    assert!(rows.iter().all(|row| row.unnameable == (row.kind == EntityKind::Vertex)));
    let changed = rows.iter().filter(|row| row.status != Status::Same);
    assert!(changed.map(|row| row.unnameable).is_sorted());
}

#[test]
fn slots_that_change_places_are_ambiguous_where_other_schemes_guess() {
    let mut student = Student::open("ambiguity");
    assert_eq!(student.slide(16.0).first_status(), Status::Ambiguous);
    assert_eq!(student.choose("transcad").found(), ["Block end cap 2/3 × Block Line1"]);
    assert_eq!(student.choose("mun-han").found(), ["Block end cap 1/3 × Block Line1"]);
}

#[test]
fn turning_u_and_v_breaks_psi_and_not_osi() {
    let mut student = Student::open("psi-and-osi");
    assert_eq!(student.verdict(), Some(Right));
    assert_eq!(student.edit(json!({ "setting": { "id": "turn-uv", "value": 1 } })).verdict(), Some(Wrong));
    assert_eq!(student.choose("mun-han").verdict(), Some(Right));
}

#[test]
fn a_point_name_keeps_its_curves_while_its_coordinates_change() {
    let mut student = Student::open("point-names");
    let names = &student.choose("point").slide(50.0).scene.detail.as_ref().unwrap().names;
    let [old, new] = [0, 1].map(|side| names[side].scheme_name.as_deref().unwrap());
    assert!(old != new && [old, new].iter().all(|name| name.contains("Sketch1, Line1, Line4")), "{old} and {new}");
}

#[test]
fn a_merge_that_comes_undone_renames_the_reference() {
    let mut student = Student::open("hidden-face");
    assert_eq!(student.found(), ["Block end cap +1"]);
    assert_eq!(student.slide(24.0).found(), ["Block end cap"]);
    assert_eq!(student.first_status(), Status::Renamed);
}
