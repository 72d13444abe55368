use glam::{DAffine3, DQuat, DVec2, DVec3};

use super::boolean::{Keep, exact};
use super::{Mesh, Operation, sweep, tolerant};
use crate::triangle::area_vector;

/// A cube from −1 to 1, moved. Each of its faces has a tag of its own.
fn cube(motion: DAffine3, first_tag: u32) -> Mesh {
    let corner = |bits: u32| DVec3::from([1, 2, 4].map(|bit| if bits & bit == 0 { -1.0 } else { 1.0 }));
    let quads = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
    let triangles: Vec<[u32; 3]> = quads.iter().flat_map(|&[a, b, c, d]| [[a, b, c], [a, c, d]]).collect();
    let tags: Vec<u32> = (0..12).map(|triangle| first_tag + triangle / 2).collect();
    Mesh::new((0..8).map(|bits| motion.transform_point3(corner(bits))).collect(), &triangles, &tags, 1e-12).unwrap()
}

/// The volume of a mesh, whose every side must have a twin that runs against it.
fn volume(mesh: &Mesh) -> f64 {
    for side in 0..3 * mesh.tiles.len() as u32 {
        let [from, to] = mesh.ends(side);
        assert_eq!((mesh.twin(mesh.twin(side)), mesh.ends(mesh.twin(side))), (side, [to, from]));
    }
    (0..mesh.tiles.len()).map(|it| area_vector(mesh.corners(it)).dot(mesh.corners(it)[0]) / 6.0).sum()
}

#[test]
fn the_exact_steps_and_manifold_agree_on_random_cubes() {
    let mut dice = fastrand::Rng::with_seed(1);
    let mut vector = || DVec3::from([(); 3].map(|()| 2.0 * dice.f64() - 1.0));
    let mut body = cube(DAffine3::IDENTITY, 0);
    for round in 0..60 {
        let motion = DAffine3::from_scale_rotation_translation(
            vector().abs() * 0.6 + 0.05,
            DQuat::from_scaled_axis(3.0 * vector()),
            vector(),
        );
        let tool = cube(motion, 6 * (round + 1));
        let results = [Keep::Either, Keep::First, Keep::Both].map(|keep| {
            let tool = if keep == Keep::First { tool.clone().inverted() } else { tool.clone() };
            let ours = exact([&body, &tool], keep).expect("random cubes are in general position");
            assert!((volume(&ours) - volume(&tolerant::boolean(&body, tool, keep).unwrap())).abs() < 1e-9);
            ours
        });
        body = results[round as usize % 2].clone();
    }
}

#[test]
fn crossed_diagonals_leave_no_points() {
    let bar =
        DAffine3::from_translation(DVec3::new(0.01, 0.02, 0.03)) * DAffine3::from_scale(DVec3::new(0.5, 0.5, 2.0));
    let pierced = cube(DAffine3::IDENTITY, 0).combined(cube(bar, 6), Operation::Cut).unwrap();
    assert_eq!((pierced.points.len(), pierced.tiles.len()), (16, 32));
    assert!((volume(&pierced) - 6.0).abs() < 1e-12);
}

#[test]
fn meshes_that_are_not_in_general_position_still_give_a_closed_one() {
    let beside = cube(DAffine3::from_translation(DVec3::X), 6);
    let joined = cube(DAffine3::IDENTITY, 0).combined(beside, Operation::Add).unwrap();
    assert!((volume(&joined) - 12.0).abs() < 1e-12);
}

fn outline(loops: &[&[u32]]) -> Vec<[u32; 2]> {
    loops.iter().flat_map(|it| it.iter().zip(it.iter().cycle().skip(1))).map(|(&from, &to)| [from, to]).collect()
}

#[test]
fn the_sweep_fills_around_holes_that_touch_in_a_corner_and_refuses_a_bow_tie() {
    let points = [[0, 0], [6, 0], [6, 6], [0, 6], [1, 1], [1, 3], [3, 3], [5, 5], [5, 3]];
    let points = points.map(|[x, y]| DVec2::new(x.into(), y.into()));
    let triangles = sweep::triangles(&points, &outline(&[&[0, 1, 2, 3], &[4, 5, 6], &[6, 7, 8]])).unwrap();
    let area = |triangle: &[u32; 3]| area_vector(triangle.map(|it| points[it as usize].extend(0.0))).z / 2.0;
    assert!(triangles.iter().all(|triangle| area(triangle) > 0.0));
    assert_eq!(triangles.iter().map(area).sum::<f64>(), 36.0 - 2.0 - 2.0);
    assert_eq!(sweep::triangles(&points, &outline(&[&[0, 1, 3, 2]])), None);
}
