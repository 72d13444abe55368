//! Edits after which a name means something else: what the alignment says of them, and what is built.

use glam::DVec3;
use namesake_model::history::{Boolean, Extent, FeatureKind, HoleShape, Shape};
use namesake_model::replay::Replay;
use namesake_solid::Entity;
use namesake_testing::{On, Part, arc, circle, line, polygon, rect};

use crate::{Alignment, Matched, Method, Stage};

const DRILL: HoleShape = HoleShape::Simple { radius: 2.0, depth: 4.0 };

fn block() -> Part {
    Part::block(80.0, 40.0, 20.0)
}

fn plate(shapes: Vec<Shape>) -> Part {
    Part::default().pad("Pad1", On::XY(0.0), shapes, 20.0)
}

fn boss(part: Part, name: &str, x: f64, height: f64) -> Part {
    part.pad(name, On::XY(20.0), circle(x, 20.0, 6.0), height)
}

fn findings(old: &Part, new: &Part) -> Vec<String> {
    Alignment::new(&old.0, &new.0).findings(&Stage::last(&old.built()), &Stage::last(&new.built()))
}

/// Adds features to both parts, each at a point of its own. The old ones, replayed on the new part, must build the
/// same as the new ones.
#[track_caller]
fn assert_follows(parts: [Part; 2], points: [[f64; 3]; 2], add: impl Fn(Part, [f64; 3]) -> Part) {
    let [old, intended] = [0, 1].map(|side| add(parts[side].clone(), points[side]));
    let mut new = parts[1].clone();
    new.0.features.extend_from_slice(&old.0.features[parts[0].0.features.len()..]);
    let run = Matched::of(&old, &new, &Method::default());
    let centroids = |replay: &Replay| -> Vec<DVec3> {
        let model = replay.model();
        model.solid().faces().map(|face| model.solid().measure(Entity::Face(face)).centroid).collect()
    };
    let (built, meant) = (centroids(&run.new), centroids(&intended.built()));
    let missing: Vec<&DVec3> = meant.iter().filter(|it| built.iter().all(|face| face.distance(**it) > 0.02)).collect();
    assert!(missing.is_empty() && built.len() == meant.len(), "no face at {missing:?}: {:?}", run.references);
}

fn chamfer(part: Part, at: [f64; 3]) -> Part {
    part.chamfer("Chamfer1", 1.0, &[at])
}

fn drill(part: Part, at: [f64; 3]) -> Part {
    part.hole("Drilled", at, DRILL)
}

#[test]
fn an_edit_that_keeps_the_meaning_of_its_names_has_no_findings() {
    assert!(findings(&boss(block(), "Pad2", 20.0, 5.0), &boss(block(), "Pad2", 60.0, 9.0)).is_empty());
    assert!(findings(&block(), &plate(rect(5.0, 0.0, 90.0, 30.0))).is_empty());
}

#[test]
fn an_insert_renumbers_the_features_after_it() {
    let old = boss(block(), "Pad2", 60.0, 5.0);
    let new = boss(boss(block(), "Pad2", 20.0, 5.0), "Pad3", 60.0, 5.0);
    let found = findings(&old, &new);
    assert!(found.contains(&"Pad3 is the old Pad2.".into()), "{found:?}");
    assert!(found.contains(&"Pad2 is new, though the old history has that name.".into()), "{found:?}");
    assert_follows([old, new], [[66.0, 20.0, 25.0]; 2], chamfer);
}

#[test]
fn a_renumbered_feature_may_be_edited_too() {
    let old = boss(boss(block(), "Pad2", 40.0, 5.0), "Pad3", 60.0, 7.0);
    let new = boss(boss(boss(block(), "Pad2", 20.0, 5.0), "Pad3", 40.0, 9.0), "Pad4", 60.0, 7.0);
    assert_follows([old.clone(), new.clone()], [[46.0, 20.0, 25.0], [46.0, 20.0, 29.0]], chamfer);
    assert_follows([new, old], [[46.0, 20.0, 29.0], [46.0, 20.0, 25.0]], chamfer);

    let (old, new) = (boss(block(), "Pad2", 60.0, 5.0), boss(boss(block(), "Pad2", 20.0, 3.0), "Pad3", 60.0, 8.0));
    assert_follows([old, new], [[66.0, 20.0, 25.0], [66.0, 20.0, 28.0]], chamfer);
}

#[test]
fn a_renamed_feature_may_be_edited_too() {
    let parts = [boss(block(), "Pad2", 60.0, 5.0), boss(block(), "Boss", 60.0, 8.0)];
    assert_eq!(findings(&parts[0], &parts[1])[..].last().unwrap(), "Boss is the old Pad2.");
    assert_follows(parts, [[66.0, 20.0, 25.0], [66.0, 20.0, 28.0]], chamfer);
}

#[test]
fn a_far_feature_with_a_fresh_name_is_another_one() {
    assert!(findings(&boss(block(), "Pad2", 60.0, 5.0), &boss(block(), "Pad3", 20.0, 5.0)).is_empty());
}

#[test]
fn a_profile_is_redrawn_from_another_corner_and_resized() {
    let redrawn = plate(polygon(&[[80.0, 40.0], [0.0, 40.0], [0.0, 0.0], [80.0, 0.0]]));
    let found = findings(&block(), &redrawn);
    assert!(found[0].starts_with("In Pad1, Line1 is the old Line3, Line2 is the old Line4"), "{found:?}");
    let resized = plate(polygon(&[[95.0, 0.0], [0.0, 0.0], [0.0, 40.0], [95.0, 40.0]]));
    assert_follows([block(), resized], [[80.0, 20.0, 20.0], [95.0, 20.0, 20.0]], chamfer);
}

#[test]
fn a_line_is_dropped_from_a_profile_and_the_rest_are_renumbered() {
    let cornered = plate(polygon(&[[0.0, 0.0], [70.0, 0.0], [80.0, 10.0], [80.0, 40.0], [0.0, 40.0]]));
    assert_follows([cornered, block()], [[40.0, 40.0, 20.0]; 2], chamfer);
}

#[test]
fn two_arcs_become_a_circle() {
    let halves = vec![arc([0.0; 2], [9.0, 0.0], [-9.0, 0.0]), arc([0.0; 2], [-9.0, 0.0], [9.0, 0.0])];
    assert_follows([plate(halves), plate(circle(0.0, 0.0, 9.0))], [[0.0, 9.0, 20.0]; 2], chamfer);
}

#[test]
fn what_lies_beside_a_reversed_rib_keeps_to_its_side() {
    let rib = |from, to| block().pad("Rib", On::XY(20.0), rect(from, 0.0, to, 40.0), 6.0);
    let parts = [rib(30.0, 36.0), rib(30.0, 22.0)];
    assert!(findings(&parts[0], &parts[1])[0].starts_with("Rib is reversed"));
    assert_follows(parts.clone(), [[10.0, 0.0, 20.0]; 2], chamfer);
    assert_follows(parts, [[60.0, 20.0, 20.0]; 2], drill);
}

#[test]
fn a_two_sided_pad_that_is_flipped_trades_its_caps() {
    let pad = |start, end, flip| {
        block().edit("Pad1", |feature| {
            let FeatureKind::Extrude(it) = &mut feature.kind else { unreachable!() };
            (it.start, it.end, it.flip) = (Extent::depth(start), Extent::depth(end), flip);
        })
    };
    let parts = [pad(20.0, 5.0, false), pad(5.0, 20.0, true)];
    assert_eq!(findings(&parts[0], &parts[1]), ["The caps of Pad1 have traded names."]);
    assert_follows(parts, [[15.0, 10.0, -5.0]; 2], drill);
}

#[test]
fn the_bore_of_a_hole_stays_its_bore_when_its_type_changes() {
    let sunk =
        HoleShape::Countersunk { radius: 3.0, depth: 30.0, sink_radius: 6.0, sink_angle: 90.0, bottom_angle: 118.0 };
    let bored = HoleShape::Counterbored {
        upper_radius: 6.0,
        upper_depth: 4.0,
        lower_radius: 3.0,
        lower_depth: 30.0,
        bottom_angle: 118.0,
    };
    let parts = [HoleShape::Simple { radius: 3.0, depth: 30.0 }, sunk, bored]
        .map(|it| block().hole("Hole1", [40.0, 20.0, 20.0], it));
    for (old, new) in [(0, 1), (1, 0), (2, 0), (2, 1)] {
        assert_follows([parts[old].clone(), parts[new].clone()], [[43.0, 20.0, 0.0]; 2], chamfer);
    }
}

#[test]
fn a_cut_that_is_remodelled_as_a_hole_keeps_its_rim() {
    let cut = block().cut("Cut1", On::XY(20.0), circle(40.0, 20.0, 2.0), 4.0);
    assert_follows([cut, drill(block(), [40.0, 20.0, 20.0])], [[42.0, 20.0, 20.0]; 2], chamfer);
}

#[test]
fn a_hole_turns_with_the_cap_of_a_revolve() {
    let wedge = |degrees| {
        Part::default().revolve("Revolve1", Boolean::Protrusion, On::XY(0.0), rect(10.0, 0.0, 40.0, 20.0), degrees)
    };
    assert_follows([wedge(90.0), wedge(180.0)], [[0.0, 5.0, -15.0], [-15.0, 5.0, 0.0]], drill);
    assert_follows([wedge(90.0), wedge(270.0)], [[0.0, 5.0, -15.0], [0.0, 5.0, 15.0]], drill);
}

#[test]
fn a_hole_turns_with_the_end_of_a_sweep() {
    let bar = |path| Part::default().sweep("Sweep1", Boolean::Protrusion, rect(-8.0, -8.0, 8.0, 8.0), path);
    let straight = vec![line([0.0; 2], [30.0, 0.0])];
    let bent = vec![straight[0].clone(), arc([30.0, 20.0], [30.0, 0.0], [50.0, 20.0])];
    assert_follows([bar(straight), bar(bent)], [[30.0, 4.0, 3.0], [46.0, 20.0, 3.0]], drill);
}

#[test]
fn a_hole_does_not_slide_when_its_wall_grows() {
    assert_follows([block(), Part::block(200.0, 55.0, 35.0)], [[10.0, 40.0, 8.0], [10.0, 55.0, 8.0]], drill);
}

#[test]
fn a_hole_goes_with_the_piece_under_it_when_a_merge_comes_undone() {
    let steps =
        |first, second| Part::block(40.0, 40.0, first).pad("Pad2", On::XY(0.0), rect(40.0, 0.0, 80.0, 40.0), second);
    for (x, first, second, z) in [(60.0, 12.0, 20.0, 20.0), (60.0, 20.0, 12.0, 12.0), (20.0, 20.0, 30.0, 20.0)] {
        assert_follows([steps(20.0, 20.0), steps(first, second)], [[x, 20.0, 20.0], [x, 20.0, z]], drill);
    }
}

#[test]
fn a_pattern_that_starts_from_its_other_end_keeps_its_holes() {
    let row = |x, direction| {
        let part = block().cut("Cut1", On::XY(20.0), circle(x, 20.0, 3.0), 6.0);
        part.grid("Pattern1", "Cut1", (4, 20.0), (1, 0.0)).edit("Pattern1", |feature| {
            let FeatureKind::RectangularPattern(it) = &mut feature.kind else { unreachable!() };
            it.column_direction = direction;
        })
    };
    let parts = [row(10.0, DVec3::X), row(70.0, DVec3::NEG_X)];
    assert!(findings(&parts[0], &parts[1]).iter().any(|it| it.contains("its copies go by their places")));
    for x in [13.0, 33.0] {
        assert_follows(parts.clone(), [[x, 20.0, 20.0]; 2], chamfer);
    }
}
