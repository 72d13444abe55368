//! A mesh in the making: whole triangles, and the borders of sheets that are still to be filled.

use glam::{DVec2, DVec3, Vec3Swizzles};

use super::import::twins;
use super::{Mesh, NONE, Tile, sweep, tolerant};
use crate::triangle::area_vector;

/// A segment of the outline of a sheet, which lies on its left.
#[derive(Clone, Copy)]
pub(super) struct Border {
    /// The facet and the tag of the triangles that are to fill it.
    pub sheet: [u32; 2],
    pub ends: [u32; 2],
    /// Its own port, and that of the side or border that runs against it.
    pub port: u32,
    pub twin: u32,
}

pub(super) struct Patchwork {
    /// Its twins are ports.
    mesh: Mesh,
    /// The side that each port has become.
    sides: Vec<u32>,
    borders: Vec<Border>,
    /// Sides within the larger sheets, which may be better flipped.
    diagonals: Vec<u32>,
}

impl Patchwork {
    /// Starts with the points and facets of both meshes, and a port for each of their sides.
    pub fn new([first, second]: [&Mesh; 2]) -> Patchwork {
        let count = first.tiles.len() + second.tiles.len();
        // Cutting seldom adds more than a few times the tool's own size.
        let room = count + 2 * second.tiles.len() + 32;
        let mut mesh = Mesh {
            points: Vec::with_capacity(room / 2),
            tiles: Vec::with_capacity(room),
            facets: [&first.facets[..], &second.facets].concat(),
        };
        [first, second].iter().for_each(|operand| mesh.points.extend_from_slice(&operand.points));
        let mut sides = Vec::with_capacity(4 * room);
        sides.resize(3 * count, NONE);
        Patchwork { mesh, sides, borders: Vec::new(), diagonals: Vec::new() }
    }

    pub fn add_point(&mut self, point: DVec3) -> u32 {
        self.mesh.points.push(point);
        self.mesh.points.len() as u32 - 1
    }

    pub fn add_tile(&mut self, tile: Tile, ports: [u32; 3]) {
        for (port, side) in ports.into_iter().zip(3 * self.mesh.tiles.len() as u32..) {
            self.sides[port as usize] = side;
        }
        self.mesh.tiles.push(tile);
    }

    pub fn add_border(&mut self, border: Border) {
        self.borders.push(border);
    }

    /// A new segment, with one sheet on its left and one on its right.
    pub fn add_seam(&mut self, [left, right]: [[u32; 2]; 2], [from, to]: [u32; 2]) {
        let port = self.new_ports(2);
        self.borders.push(Border { sheet: left, ends: [from, to], port, twin: port + 1 });
        self.borders.push(Border { sheet: right, ends: [to, from], port: port + 1, twin: port });
    }

    fn new_ports(&mut self, count: usize) -> u32 {
        let first = self.sides.len();
        self.sides.resize(first + count, NONE);
        first as u32
    }

    /// None if the borders do not close.
    pub fn finish(mut self) -> Option<Mesh> {
        let mut borders = std::mem::take(&mut self.borders);
        borders.sort_by_key(|border| u64::from(border.sheet[0]) << 32 | u64::from(border.sheet[1]));
        for sheet in borders.chunk_by_mut(|a, b| a.sheet == b.sheet) {
            match sheet.len() {
                3 | 4 => self.fill_small(sheet)?,
                _ => self.fill(sheet)?,
            }
        }
        let Patchwork { mut mesh, sides, diagonals, .. } = self;
        for twin in mesh.tiles.iter_mut().flat_map(|tile| &mut tile.twins) {
            *twin = Some(sides[*twin as usize]).filter(|&side| side != NONE)?;
        }
        mesh.flip_from(diagonals);
        Some(mesh.without_unused())
    }

    /// A triangle or a quad: by far the most sheets.
    fn fill_small(&mut self, sheet: &mut [Border]) -> Option<()> {
        for at in 1..sheet.len() {
            let follows = (at..sheet.len()).find(|&it| sheet[it].ends[0] == sheet[at - 1].ends[1])?;
            sheet.swap(at, follows);
        }
        (sheet[0].ends[0] == sheet[sheet.len() - 1].ends[1]).then_some(())?;
        let &mut [a, b, c, d] = sheet else {
            self.add_triangle([sheet[0], sheet[1], sheet[2]]);
            return Some(());
        };
        let normal = self.mesh.facets[a.sheet[0] as usize];
        let [p, q, r, s] = [a, b, c, d].map(|border| self.mesh.point(border.ends[0]));
        let least_area =
            |[p, q, r, s]: [DVec3; 4]| area_vector([p, q, r]).dot(normal).min(area_vector([r, s, p]).dot(normal));
        let [a, b, c, d] =
            if least_area([p, q, r, s]) >= least_area([q, r, s, p]) { [a, b, c, d] } else { [b, c, d, a] };
        let port = self.new_ports(2);
        self.add_triangle([a, b, Border { ends: [c.ends[0], a.ends[0]], port, twin: port + 1, ..a }]);
        self.add_triangle([c, d, Border { ends: [a.ends[0], c.ends[0]], port: port + 1, twin: port, ..a }]);
        Some(())
    }

    fn add_triangle(&mut self, [a, b, c]: [Border; 3]) {
        let ([facet, tag], corners) = (a.sheet, [a.ends[0], b.ends[0], c.ends[0]]);
        self.add_tile(Tile { corners, twins: [a.twin, b.twin, c.twin], tag, facet }, [a.port, b.port, c.port]);
    }

    fn fill(&mut self, sheet: &mut [Border]) -> Option<()> {
        // A corner is known by the first border that leaves it.
        sheet.sort_by_key(|border| border.ends[0]);
        let corner = |point: u32| {
            let first = sheet.partition_point(|border| border.ends[0] < point);
            (sheet.get(first)?.ends[0] == point).then_some(first as u32)
        };
        let outline = sheet.iter().map(|border| Some([corner(border.ends[0])?, corner(border.ends[1])?]));
        let flatten = projection(self.mesh.facets[sheet[0].sheet[0] as usize]);
        let points: Vec<DVec2> = sheet.iter().map(|border| flatten(self.mesh.point(border.ends[0]))).collect();
        let (triangles, twins) = linked_triangles(&points, outline.collect::<Option<_>>()?)?;

        let (first_port, first_side) = (self.new_ports(3 * triangles.len()), 3 * self.mesh.tiles.len() as u32);
        let count = 3 * triangles.len() as u32;
        self.diagonals.extend((0..count).filter(|&side| twins[side as usize] < side).map(|side| first_side + side));
        for (corners, first) in triangles.into_iter().zip((0..).step_by(3)) {
            self.add_triangle([0, 1, 2].map(|at| {
                let (side, twin) = (first + at as u32, twins[first as usize + at]);
                match twin.checked_sub(count) {
                    Some(border) => sheet[border as usize],
                    None => Border { port: first_port + side, twin: first_port + twin, ..sheet[corners[at] as usize] },
                }
            }));
        }
        Some(())
    }
}

impl Mesh {
    /// Drops the points and facets that no triangle has.
    fn without_unused(mut self) -> Mesh {
        fn renumber(all: &[DVec3]) -> (Vec<u32>, Vec<DVec3>) {
            (vec![NONE; all.len()], Vec::with_capacity(all.len()))
        }
        fn keep(index: &mut u32, all: &[DVec3], (places, kept): &mut (Vec<u32>, Vec<DVec3>)) {
            let place = &mut places[*index as usize];
            if *place == NONE {
                *place = kept.len() as u32;
                kept.push(all[*index as usize]);
            }
            *index = *place;
        }
        let (mut points, mut facets) = (renumber(&self.points), renumber(&self.facets));
        for tile in &mut self.tiles {
            tile.corners.iter_mut().for_each(|corner| keep(corner, &self.points, &mut points));
            keep(&mut tile.facet, &self.facets, &mut facets);
        }
        self.tiles.shrink_to_fit();
        Mesh { points: points.1, tiles: self.tiles, facets: facets.1 }
    }
}

/// The triangles within an outline, and the twin of each of their sides. The borders are counted after those sides.
fn linked_triangles(points: &[DVec2], mut outline: Vec<[u32; 2]>) -> Option<(Vec<[u32; 3]>, Vec<u32>)> {
    let linked = |triangles: Vec<[u32; 3]>, outline: &[[u32; 2]]| {
        let inner = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let sides: Vec<_> = inner.chain(outline.iter().map(|&[from, to]| [to, from])).collect();
        let (twins, count) = (twins(&sides, points.len())?, 3 * triangles.len());
        twins[count..].iter().all(|&twin| (twin as usize) < count).then_some((triangles, twins))
    };
    let exact = sweep::triangles(points, &outline).and_then(|triangles| linked(triangles, &outline));
    exact.or_else(|| linked(tolerant::triangles(points, &mut outline)?, &outline))
}

/// Drops the coordinate that a plane is most square to, which rounds nothing, and keeps the sense of its outlines.
fn projection(normal: DVec3) -> fn(DVec3) -> DVec2 {
    match (normal.abs().max_position(), normal.cmpgt(DVec3::ZERO)) {
        (0, forward) if forward.x => DVec3::yz,
        (0, _) => DVec3::zy,
        (1, forward) if forward.y => DVec3::zx,
        (1, _) => DVec3::xz,
        (_, forward) if forward.z => DVec3::xy,
        _ => DVec3::yx,
    }
}
