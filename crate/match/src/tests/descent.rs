//! Faces that descend from others, through drafts, offsets, shells, mirrors and lofts.

use namesake_model::history::{FeatureKind, Second, Selection, Slope};
use namesake_model::naming::EntityKind::{Edge, Face};
use namesake_model::replay::Outcome;
use namesake_solid::Entity;
use namesake_testing::{On, Part, rect};

use super::stories::Story;
use super::{Pair, at, method};
use crate::{Matched, Matcher, Method, Stage, Status};

const FRONT: [f64; 3] = [30.0, 0.0, 10.0];

fn block() -> Part {
    Part::block(60.0, 40.0, 20.0)
}

fn suppressed(part: &Part, name: &str) -> Part {
    part.clone().edit(name, |it| it.suppressed = true)
}

#[test]
fn a_moved_face_is_the_old_face_also_within_a_shell_and_a_mirror_image() {
    let hollowed = |part: Part| {
        part.shell("Shell1", [2.0, 0.0], &[[30.0, 20.0, 20.0]]).mirror(
            "Mirror1",
            &["PartBody"],
            Selection::object("YZPlane"),
        )
    };
    let pair = Pair::new(Method::default(), &hollowed(block()), &hollowed(block().offset("Offset1", 5.0, &[FRONT])));
    pair.assert(Face, [-30.0, 2.0, 10.0], Status::Renamed, &[[-30.0, -3.0, 10.0]]);
    pair.reversed().assert(Edge, [-58.0, -3.0, 10.0], Status::Renamed, &[[-58.0, 2.0, 10.0]]);
}

#[test]
fn a_suppressed_offset_leaves_a_fillet_on_its_edge() {
    let old = block().offset("Offset1", 5.0, &[FRONT]).fillet("Fillet1", 2.0, &[[30.0, -5.0, 20.0]]);
    let run = Matched::of(&old, &suppressed(&old, "Offset1"), &Method::default());
    assert_eq!(run.references[0].new, [at(&Stage::at(&run.new, run.references[0].step), Edge, [30.0, 0.0, 20.0])]);
}

#[test]
fn a_suppressed_shell_gives_its_rim_back_to_the_face_and_loses_its_inner_walls() {
    let old = block().shell("Shell1", [2.0, 0.0], &[[30.0, 20.0, 20.0]]);
    let pair = Pair::new(Method::default(), &old, &suppressed(&old, "Shell1"));
    pair.assert(Face, [1.0, 1.0, 20.0], Status::Same, &[[30.0, 20.0, 20.0]]);
    pair.assert(Face, [30.0, 2.0, 10.0], Status::Deleted, &[]);
}

#[test]
fn a_scheme_follows_a_moved_face_if_its_names_are_for_life_or_are_searched_as_text() {
    let (old, new) = (block(), block().offset("Offset1", 5.0, &[FRONT]));
    let follows = |id| !Pair::new(method(id), &old, &new).explain(Face, FRONT).row.new.is_empty();
    assert!(["wu", "capoyleas", "kripac", "agbodan", "transcad"].into_iter().all(follows));
    assert!(!["mun-han", "farjana", "catia", "geometry"].into_iter().any(follows));
}

#[test]
fn freecad_names_by_bare_numbers_after_a_draft() {
    let part =
        block().draft("Draft1", 5.0, &[FRONT]).cut("Cut2", On::XY(20.0), rect(20.0, 10.0, 30.0, 20.0), 5.0).built();
    let stage = Stage::last(&part);
    let name = method("freecad").name(&stage, at(&stage, Face, [60.0, 20.0, 10.0])).unwrap();
    assert!(name.starts_with("Face") && name.ends_with(";:HDraft1,F"), "{name}");
}

#[test]
fn the_side_of_a_ruled_loft_is_split_by_a_further_section() {
    let story = Story::read("shaped", "loft-gains-section");
    let [old, new] = [&story.old, story.intended()].map(Stage::last);
    let side = at(&old, Face, [15.0, 0.0, 12.5]);
    let mut pieces: Vec<Entity> = [[19.5, 0.0, 6.0], [14.5, 0.0, 18.5]].map(|point| at(&new, Face, point)).into();
    pieces.sort_unstable();
    let row = Matcher::new(&Method::default(), old, new).explain(side).row;
    assert_eq!((row.status, row.new), (Status::Split, pieces));
}

#[test]
fn an_uneven_chamfer_warns_if_a_renaming_trades_its_sides() {
    let with_boss = |name: &str| block().pad(name, On::XY(20.0), rect(20.0, 10.0, 40.0, 30.0), 10.0);
    let old = with_boss("Pad2").chamfer("Chamfer1", 1.0, &[[30.0, 10.0, 20.0]]).set(|kind| {
        if let FeatureKind::Chamfer(it) = kind {
            it.slope = Some(Slope { second: Second::Length(3.0), flip: false });
        }
    });
    let outcome = |name| {
        Matched::of(&old, &with_boss(name).ending_as(&old), &Method::default()).new.steps().last().unwrap().outcome
    };
    assert_eq!([outcome("Post"), outcome("Boss")], [Outcome::Ok, Outcome::Warning]);
}
