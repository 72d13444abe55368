use std::ops::ControlFlow;
use std::sync::Arc;

use namesake_model::replay::{Cancelled, Direct, Options, Replay};
use namesake_testing::{On, Part, circle, rect};

use super::{counts, names};

fn drilled(depth: f64) -> Part {
    let block = Part::block(30.0, 20.0, 10.0).fillet("Fillet1", 2.0, &[[0.0, 0.0, 5.0]]);
    block.cut("Cut1", On::XY(10.0), circle(10.0, 10.0, 3.0), depth).chamfer("Chamfer1", 1.0, &[[13.0, 10.0, 10.0]])
}

#[test]
fn an_edit_rebuilds_only_what_follows_it_and_gives_what_a_full_replay_gives() {
    let (old, new) = (drilled(4.0).built(), drilled(10.0));
    let options = Options { reuse: &[&old], ..Options::default() };
    let quick = Replay::run(Arc::new(new.0.clone()), &mut Direct, options).unwrap();
    let shared = old.steps().iter().zip(quick.steps()).filter(|(a, b)| Arc::ptr_eq(a, b)).count();
    assert_eq!(Some(shared), old.position("Cut1"));

    let full = new.built();
    assert_eq!(names(&quick), names(&full));
    assert_eq!(quick.model().solid().volume(), full.model().solid().volume());
}

#[test]
fn looking_at_a_step_changes_nothing_that_follows() {
    let slots = |count: usize| {
        let slot = |index: usize| rect(4.0 + 6.0 * index as f64, -1.0, 7.0 + 6.0 * index as f64, 21.0);
        (0..count)
            .fold(Part::block(30.0, 20.0, 10.0), |part, it| part.cut(&format!("Cut{it}"), On::XY(10.0), slot(it), 4.0))
    };
    let start = slots(2).built();
    assert_eq!(counts(&start.model()), [14, 36, 24]);
    let options = Options { reuse: &[&start], ..Options::default() };
    let (seen, unseen) = (Replay::run(Arc::new(slots(4).0), &mut Direct, options).unwrap(), slots(4).built());
    assert_eq!(counts(&seen.model()), [22, 60, 40]);
    let meshes = |replay: &Replay| {
        let model = replay.model();
        model.solid().faces().map(|face| model.solid().face_mesh(face).points).collect::<Vec<_>>()
    };
    assert_eq!((names(&seen), meshes(&seen)), (names(&unseen), meshes(&unseen)));
}

#[test]
fn progress_can_cancel_a_replay() {
    let mut told = Vec::new();
    let mut progress = |done, total| {
        told.push((done, total));
        if done == 2 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let options = Options { progress: Some(&mut progress), ..Options::default() };
    assert_eq!(Replay::run(Arc::new(drilled(4.0).0), &mut Direct, options).err(), Some(Cancelled));
    assert_eq!(told, [(0, 7), (1, 7), (2, 7)]);
}
