//! The menu of new features.

use std::f64::consts::PI;

use super::*;
use crate::recipes;

/// On the block, whose top has been given a small hole if the recipe copies something.
fn picks_for(page: &mut Page, label: &str) -> Vec<Target> {
    let (top, front) = (page.pick("Pad1 end cap"), page.pick("Pad1 Line1"));
    match label {
        "Plane by numbers" => Vec::new(),
        "Fillet" | "Chamfer" | "Sweep along edges" | "Cut along edges" => {
            [page.pick("Pad1 end cap × Pad1 Line1"), page.pick("Pad1 end cap × Pad1 Line2")].concat()
        }
        "Draft" => [front, top].concat(),
        "Rectangular pattern" | "Circular pattern" | "Mirror features" => {
            let ray = Some([[5.0, 5.0, 50.0], [0.0, 0.0, -1.0]]);
            page.add("Hole", vec![Target { ray, ..top[0].clone() }]);
            page.set("Hole1/radius", 1.0);
            let plane = label.starts_with("Mirror").then(|| target(TargetKind::Plane, "YZPlane"));
            page.pick("Hole1 Side").into_iter().chain(plane).collect()
        }
        "Sweep" | "Swept cut" => {
            page.add("Sketch", top);
            page.draw("Sketch2", Tool::Circle, [0.0, 0.0], [2.0, 0.0]);
            page.add("Sketch", vec![target(TargetKind::Plane, "YZPlane")]);
            page.draw("Sketch3", Tool::Line, [0.0, 5.0], [0.0, if label == "Sweep" { 9.0 } else { 1.0 }]);
            ["Sketch2", "Sketch3"].map(|name| target(TargetKind::Sketch, name)).into()
        }
        _ => top,
    }
}

#[test]
fn every_recipe_builds_at_once_and_goes_the_way_that_its_group_says() {
    let mut faults = Vec::new();
    for (group, label) in recipes::MENU.iter().flat_map(|it| it.recipes.iter().map(|recipe| (it.title, recipe.label))) {
        let mut page = Page::block();
        let picks = picks_for(&mut page, label);
        let before = new(&page.scene()).volume;
        let scene = page.add(label, picks);
        let change = new(&scene).volume - before;
        let is_right = match group {
            "Add" => change > 0.1,
            "Cut" | "Drill" => change < -0.1,
            _ => (change.abs() > 0.1) == (group != "Construct"),
        };
        let messages: String = forms(&scene).iter().map(|form| form.message.as_str()).collect();
        if !is_right || !messages.is_empty() {
            faults.push(format!("{label} changes the volume by {change}. {messages}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_primitive_stands_on_the_middle_of_its_face_and_follows_it() {
    let frustum = |top: f64| PI * 5.0 / 3.0 * (25.0 + 5.0 * top + top * top);
    let cone = frustum(5.0 - 5.0 / 3_f64.sqrt());
    for (label, volume) in
        [("Box", 500.0), ("Cylinder", 125.0 * PI), ("Cone", cone), ("Sphere", 250.0 * PI / 3.0), ("Wedge", 250.0)]
    {
        for (label, sign) in [(label.to_owned(), 1.0), (format!("{label} cut"), -1.0)] {
            let mut page = Page::block();
            let top = page.pick("Pad1 end cap");
            assert_volume(&page.add(&label, top), 4000.0 + sign * volume);
            assert_volume(&page.set("Pad1/depth", 20.0), 8000.0 + sign * volume);
        }
    }
}

#[test]
fn a_primitive_does_not_take_the_name_of_one_whose_sketch_is_left() {
    let mut page = Page::block();
    let top = page.pick("Pad1 end cap");
    page.add("Box", top.clone());
    page.edit(Edit::Delete { feature: "Box1".into() });
    let scene = page.add("Box", top);
    assert_eq!(forms(&scene)[2..].iter().map(|it| &it.name).collect::<Vec<_>>(), ["Box1Sketch", "Box2Sketch", "Box2"]);
}

#[test]
fn a_draft_narrows_the_part_away_from_its_neutral_plane_on_either_side() {
    for neutral in ["Pad1 start cap", "Pad1 end cap"] {
        let mut page = Page::block();
        let picks = [page.pick("Pad1 Line1"), page.pick(neutral)].concat();
        assert_volume(&page.add("Draft", picks), 4000.0 - 1000.0 * libm::tan(5_f64.to_radians()));
    }
}

#[test]
fn a_loft_goes_from_a_picked_face_to_a_picked_sketch() {
    let mut page = Page::block();
    let top = page.pick("Pad1 end cap");
    page.add("Offset plane", top.clone());
    page.set("Plane1/distance", 6.0);
    page.add("Sketch", vec![target(TargetKind::Plane, "Plane1")]);
    page.draw("Sketch2", Tool::Rectangle, [-5.0; 2], [5.0; 2]);
    let scene = page.add("Loft", [top, vec![target(TargetKind::Sketch, "Sketch2")]].concat());
    assert_volume(&scene, 4000.0 + 2.0 * (400.0 + 200.0 + 100.0));
}

#[test]
fn a_sweep_runs_round_a_circular_edge() {
    let mut page = Page::block();
    let top = page.pick("Pad1 end cap");
    page.add("Cylinder", top);
    let rim = page.pick("Cylinder1 end cap × Cylinder1 Circle1");
    page.add("Cut along edges", rim);
    // A quarter of a disc of radius 1, whose centroid lies 4 / 3π inside the rim.
    let groove = PI / 4.0 * 2.0 * PI * (5.0 - 4.0 / (3.0 * PI));
    assert_volume(&page.set("Sketch2/Circle1/radius", 1.0), 4000.0 + 125.0 * PI - groove);
}

#[test]
fn the_default_shell_fits_the_parts_of_the_gallery() {
    let mut faults = Vec::new();
    for example in gallery::all() {
        let mut page = Page::new(Document::of(&Case::unedited((example.case)().old)));
        faults.extend(
            page.add("Shell", Vec::new()).new.failures.iter().map(|it| format!("{}: {}", example.id, it.message)),
        );
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
