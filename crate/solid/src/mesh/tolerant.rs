//! What manifold-rust does for us. It is several times slower than the exact steps, but gives a closed mesh for any input.

use glam::{DVec2, DVec3};
use manifold_rust::boolean3::Boolean3;
use manifold_rust::impl_mesh::ManifoldImpl;
use manifold_rust::linalg::{Vec2, Vec3};
use manifold_rust::types::{Error, Halfedge, OpType, TriRef};
use manifold_rust::{boolean_result, edge_op, polygon};

use super::boolean::Keep;
use super::{Mesh, Tile};

pub(super) fn boolean(first: &Mesh, second: Mesh, keep: Keep) -> Option<Mesh> {
    let (second, operation) = match keep {
        Keep::Either => (second, OpType::Add),
        Keep::Both => (second, OpType::Intersect),
        Keep::First => (second.inverted(), OpType::Subtract),
    };
    // The two steps are called singly, since the library's one call links in a second engine and its big numbers.
    let (a, b) = (theirs(first, 0), theirs(&second, first.facets.len()));
    let crossings = Some(Boolean3::new(&a, &b, operation)).filter(|it| it.valid)?;
    let result = boolean_result::boolean_result(&a, &b, operation, &crossings);
    let ours = |it: &Vec3| DVec3::new(it.x, it.y, it.z);
    let mut facets = vec![DVec3::Z; first.facets.len() + second.facets.len()];
    let sources = result.mesh_relation.tri_ref.iter().zip(&result.face_normal);
    let tiles =
        result.halfedge.as_chunks().0.iter().zip(sources).map(|(sides, (source, normal)): (&[Halfedge; 3], _)| {
            facets[source.coplanar_id as usize] = ours(normal);
            let (corners, twins) = (sides.map(|it| it.start_vert as u32), sides.map(|it| it.paired_halfedge as u32));
            Tile { corners, twins, tag: source.face_id as u32, facet: source.coplanar_id as u32 }
        });
    let mesh = Mesh { tiles: tiles.collect(), points: result.vert_pos.iter().map(ours).collect(), facets };
    (result.status == Error::NoError).then_some(mesh)
}

fn theirs(mesh: &Mesh, first_facet: usize) -> ManifoldImpl {
    let convert = |it: DVec3| Vec3::new(it.x, it.y, it.z);
    let mut converted = ManifoldImpl::new();
    converted.vert_pos = mesh.points.iter().copied().map(convert).collect();
    for side in 0..3 * mesh.tiles.len() as u32 {
        let [start_vert, end_vert] = mesh.ends(side).map(|point| point as i32);
        converted.halfedge.push(Halfedge {
            start_vert,
            end_vert,
            paired_halfedge: mesh.twin(side) as i32,
            prop_vert: start_vert,
        });
    }
    for tile in &mesh.tiles {
        let (face_id, coplanar_id) = (tile.tag as i32, (first_facet + tile.facet as usize) as i32);
        converted.mesh_relation.tri_ref.push(TriRef { mesh_id: 0, original_id: 0, face_id, coplanar_id });
        converted.face_normal.push(convert(mesh.facets[tile.facet as usize]));
    }
    converted.calculate_bbox();
    converted.set_epsilon(-1.0, false);
    edge_op::remove_degenerates(&mut converted, 0);
    converted.remove_unreferenced_verts();
    converted.sort_geometry();
    converted
}

/// Triangulates outlines that rounding has made cross. Borders are sorted by their starts, and a corner is known by the
/// first that leaves it. Where several leave one corner, each gets a corner of its own.
pub(super) fn triangles(points: &[DVec2], borders: &mut [[u32; 2]]) -> Option<Vec<[u32; 3]>> {
    let (mut left, mut loops) = (vec![true; borders.len()], Vec::<Vec<usize>>::new());
    for first in 0..borders.len() {
        let (mut chain, mut border) = (Vec::new(), Some(first).filter(|_| left[first]));
        while let Some(at) = border {
            left[at] = false;
            chain.push(at);
            let end = borders[at][1];
            let mut leaving = (end as usize..borders.len()).take_while(|&it| borders[it][0] == end);
            border = leaving.find(|&it| left[it]).filter(|_| end != borders[first][0]);
        }
        if let Some(&last) = chain.last() {
            (chain.len() > 2 && borders[last][1] == borders[first][0]).then_some(())?;
            loops.push(chain);
        }
    }
    for chain in &loops {
        chain.iter().zip(chain.iter().cycle().skip(1)).for_each(|(&at, &next)| borders[at] = [at as u32, next as u32]);
    }
    let (outlines, corners) = (loops.iter().map(|chain| chain.iter().map(|&at| points[at])), loops.concat());
    Some(triangulate(outlines).into_iter().map(|triangle| triangle.map(|at| corners[at] as u32)).collect())
}

/// Points are counted through all the loops.
pub(super) fn triangulate(loops: impl Iterator<Item = impl Iterator<Item = DVec2>>) -> Vec<[usize; 3]> {
    let loops = loops.map(|points| points.map(|point| Vec2::new(point.x, point.y)).collect()).collect();
    polygon::triangulate(&loops, -1.0, false).iter().map(|it| [it.x as usize, it.y as usize, it.z as usize]).collect()
}
