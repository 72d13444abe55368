//! The choices and slots of the forms, and the words for what they build.

use std::f64::consts::PI;

use super::*;

impl Page {
    fn fill(&mut self, feature: &str, slot: &str, picks: Vec<Target>) -> Scene {
        self.edit(Edit::Fill { feature: feature.into(), slot: slot.into(), picks })
    }

    fn release(&mut self, feature: &str, index: usize) -> Scene {
        self.edit(Edit::Release { feature: feature.into(), index })
    }

    fn refusal(&mut self, edit: Edit) -> String {
        self.playground.edit(&self.document, edit, &self.query).unwrap_err().message
    }

    /// The block, hollowed to a wall of 1 and open at the top.
    fn tray() -> Self {
        let mut page = Self::block();
        let top = page.pick("Pad1 end cap");
        page.add("Shell", top);
        page.set("Shell1/inner-thickness", 1.0);
        page
    }
}

const TRAY: f64 = 4000.0 - 18.0 * 18.0 * 9.0;

fn form<'a>(scene: &'a Scene, feature: &str) -> &'a FeatureForm {
    forms(scene).into_iter().find(|form| form.name == feature).unwrap()
}

fn labels<'a>(scene: &'a Scene, feature: &str) -> Vec<&'a str> {
    form(scene, feature).fields.iter().map(|field| field.label.as_str()).collect()
}

fn roles(scene: &Scene) -> Vec<&str> {
    rows(scene).iter().filter_map(|row| row.reference.as_ref()?.role).collect()
}

#[test]
fn an_extrude_ends_as_its_form_says() {
    let mut page = Page::tray();
    let (near, far) = (page.pick("Shell1 inner wall of Pad1 Line1"), page.pick("Shell1 inner wall of Pad1 Line3"));
    page.add("Box", near);
    page.set("Box1Sketch/width", 2.0);
    page.set("Box1Sketch/height", 2.0);
    assert_volume(&page.set("Box1/ends", 2.0), TRAY + 4.0 * 18.0);
    page.set("Box1/ends", 3.0);
    assert_volume(&page.set("Box1/offset", 3.0), TRAY + 4.0 * 21.0);
    assert!(page.refusal(Edit::Set { parameter: "Box1/ends".into(), value: 4.0 }).contains("Box1/ends"));

    page.fill("Box1", "Up to", far);
    let scene = page.set("Box1/offset", -3.0);
    assert_volume(&scene, TRAY + 4.0 * 15.0);
    assert_eq!(labels(&scene, "Box1"), ["Ends", "Offset"]);
    assert_eq!(form(&scene, "Box1").slots[0].items, ["Shell1 inner wall of Pad1 Line3"]);
    assert_eq!(roles(&scene), ["Open face", "Up to"]);

    page.release("Box1", 1);
    let scene = page.set("Box1/depth", -3.0);
    assert_volume(&scene, TRAY + 4.0 * 2.0);
    assert_eq!((labels(&scene, "Box1"), roles(&scene)), (vec!["Depth"], vec!["Open face"]));
}

#[test]
fn the_released_switch_for_through_all_is_the_second_choice() {
    let mut history = xml::read(&Page::block().document.new).unwrap().0;
    for (id, value, expected) in [("ends", 2.0, [2.0, 0.0]), ("through-all", 1.0, [1.0; 2]), ("ends", 0.0, [0.0; 2])] {
        parameters::set(&mut history, &format!("Pad1/{id}"), value).unwrap();
        assert_eq!(["Pad1/ends", "Pad1/through-all"].map(|id| parameters::get(&history, id).unwrap()), expected);
    }
}

#[test]
fn a_chamfer_has_the_fields_of_its_kind() {
    let mut page = Page::block();
    let edge = page.pick("Pad1 end cap × Pad1 Line1");
    page.add("Chamfer", edge);
    page.set("Chamfer1/length", 4.0);
    page.set("Chamfer1/kind", 1.0);
    assert_volume(&page.set("Chamfer1/second-length", 6.0), 4000.0 - 240.0);
    assert_eq!(labels(&page.set("Chamfer1/kind", 2.0), "Chamfer1"), ["Length", "Angle"]);
    assert_volume(&page.set("Chamfer1/angle", 60.0), 4000.0 - 160.0 * 3_f64.sqrt());
    assert_volume(&page.set("Chamfer1/kind", 0.0), 4000.0 - 160.0);
}

#[test]
fn open_faces_are_added_and_removed_and_what_is_needed_stays() {
    let mut page = Page::tray();
    page.query.step = Some(2);
    let front = page.pick("Pad1 Line1");
    page.query.step = None;
    assert_volume(&page.fill("Shell1", "Open faces", front), 4000.0 - 18.0 * 19.0 * 9.0);
    assert_volume(&page.release("Shell1", 0), 4000.0 - 18.0 * 19.0 * 8.0);
    assert_volume(&page.release("Shell1", 0), 4000.0 - 18.0 * 18.0 * 8.0);
    assert!(page.refusal(Edit::Release { feature: "Pad1".into(), index: 0 }).contains("cannot do without"));
    let picks = vec![target(TargetKind::Plane, "XYPlane")];
    let refusal = page.refusal(Edit::Fill { feature: "Shell1".into(), slot: "Open faces".into(), picks });
    assert_eq!(refusal, "Pick the faces to open.");
}

#[test]
fn a_pattern_runs_along_a_picked_edge_in_place_of_its_numbers() {
    let mut page = Page::block();
    let (top, edge) = (page.pick("Pad1 end cap"), page.pick("Pad1 Line1 × Pad1 Line2"));
    page.add("Cylinder", top);
    page.add("Rectangular pattern", vec![target(TargetKind::Feature, "Cylinder1")]);
    page.query.focus = Some("Pattern1".into());
    let scene = page.fill("Pattern1", "Columns along", edge);
    assert_volume(&scene, 4000.0 + 250.0 * PI);
    assert!(labels(&scene, "Pattern1").contains(&"Row x") && !labels(&scene, "Pattern1").contains(&"Column x"));
    assert!(labels(&page.release("Pattern1", 1), "Pattern1").contains(&"Column x"));
}

#[test]
fn the_slots_of_a_feature_are_all_its_selections() {
    for feature in xml::read(namesake_testing::EVERY_COMMAND).unwrap().0.features {
        let end = slots::of(&feature.kind).last().map(|(_, places)| places.end);
        assert!(end.is_none_or(|end| end == feature.selections().len()), "{}", feature.name);
    }
}

#[test]
fn a_face_that_was_made_from_another_says_so_and_descends_from_it() {
    let mut page = Page::block();
    let picks = [page.pick("Pad1 Line1"), page.pick("Pad1 start cap")].concat();
    page.add("Draft", picks);
    let top = page.pick("Pad1 end cap");
    page.add("Shell", top);
    let back = page.pick("Pad1 Line3");
    page.add("Mirror the body", back);
    let label = "Mirror1 image of Shell1 inner wall of Draft1 tilted Pad1 Line1";
    page.query.selection = Some(format!("new:{}", page.pick(label)[0].name));
    page.query.lineage = true;
    let detail = page.scene().detail.unwrap();
    assert_eq!(
        detail.names[0].parts[0].words,
        "mirror image, by Mirror1, of the inner wall that Shell1 put behind the face that Draft1 made by tilting the \
         side of Pad1 made by Line1 of Sketch1"
    );
    let line = detail.lineage[0].generations.iter().map(|it| (&*it.feature, it.faces.len(), &*it.faces[0].parents));
    let expected: [(_, _, &[usize]); 4] =
        [("Pad1", 1, &[]), ("Draft1", 1, &[0]), ("Shell1", 1, &[0]), ("Mirror1", 1, &[0])];
    assert_eq!(line.collect::<Vec<_>>(), expected);
}
