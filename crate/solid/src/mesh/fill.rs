//! A mesh in the making: whole triangles, and the borders of sheets that are still to be filled.

use glam::{DVec2, DVec3, Vec3Swizzles};

use super::import::twins;
use super::sweep::Corner;
use super::{FacetId, Mesh, PointId, SideId, Tag, Tile, TriangleId, sweep, tolerant};
use crate::handle::{Handle, Table, handle, pair_key};
use crate::triangle::area_vector;

handle! {
    /// Stands for a side whose triangle has no place in the mesh yet.
    pub(super) struct Port
}

/// What is left of one facet of one face.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Sheet {
    pub facet: FacetId,
    pub tag: Tag,
}

/// A segment of the outline of a sheet, which lies on its left.
#[derive(Clone, Copy)]
pub(super) struct Border {
    pub sheet: Sheet,
    pub ends: [PointId; 2],
    /// Its own port, and that of the side or border that runs against it.
    pub port: Port,
    pub twin: Port,
}

pub(super) struct Patchwork {
    points: Table<PointId, DVec3>,
    tiles: Table<TriangleId, Tile<Port>>,
    facets: Table<FacetId, DVec3>,
    /// The side that each port has become.
    sides: Table<Port, SideId>,
    borders: Vec<Border>,
    /// Sides within the larger sheets, which may be better flipped.
    diagonals: Vec<SideId>,
}

impl Patchwork {
    /// Starts with the points and facets of both meshes, and a port for each of their sides.
    pub fn new([first, second]: [&Mesh; 2]) -> Patchwork {
        let count = first.tiles.len() + second.tiles.len();
        // Cutting seldom adds more than a few times the tool's own size.
        let room = count + 2 * second.tiles.len() + 32;
        let mut work = Patchwork {
            points: Table::with_capacity(room / 2),
            tiles: Table::with_capacity(room),
            facets: [first.facets.as_slice(), &second.facets].concat().into(),
            sides: Table::with_capacity(4 * room),
            borders: Vec::new(),
            diagonals: Vec::new(),
        };
        [first, second].iter().for_each(|operand| work.points.extend_from_slice(&operand.points));
        work.new_ports(3 * count);
        work
    }

    pub fn add_point(&mut self, point: DVec3) -> PointId {
        self.points.push(point)
    }

    pub fn add_tile(&mut self, tile: Tile<Port>, ports: [Port; 3]) {
        let triangle = self.tiles.push(tile);
        for (port, side) in ports.into_iter().zip(triangle.sides()) {
            self.sides[port] = side;
        }
    }

    pub fn add_border(&mut self, border: Border) {
        self.borders.push(border);
    }

    /// A new segment, with one sheet on its left and one on its right.
    pub fn add_seam(&mut self, [left, right]: [Sheet; 2], [from, to]: [PointId; 2]) {
        let [port, twin] = self.new_twins();
        self.borders.push(Border { sheet: left, ends: [from, to], port, twin });
        self.borders.push(Border { sheet: right, ends: [to, from], port: twin, twin: port });
    }

    /// Returns the first of them.
    fn new_ports(&mut self, count: usize) -> Port {
        let first = self.sides.end();
        self.sides.resize(first.index() + count, SideId::NONE);
        first
    }

    fn new_twins(&mut self) -> [Port; 2] {
        let first = self.new_ports(2);
        [first, first.plus(1)]
    }

    /// None if the borders do not close.
    pub fn finish(mut self) -> Option<Mesh> {
        let mut borders = std::mem::take(&mut self.borders);
        borders.sort_by_key(|border| pair_key(border.sheet.facet, border.sheet.tag));
        for sheet in borders.chunk_by_mut(|a, b| a.sheet == b.sheet) {
            match sheet.len() {
                3 | 4 => self.fill_small(sheet)?,
                _ => self.fill(sheet)?,
            }
        }
        let Patchwork { points, tiles, facets, sides, diagonals, .. } = self;
        let linked = |Tile { corners, twins: [a, b, c], tag, facet }| {
            Some(Tile { corners, twins: [sides[a].some()?, sides[b].some()?, sides[c].some()?], tag, facet })
        };
        let tiles = tiles.into_vec().into_iter().map(linked).collect::<Option<_>>()?;
        let mut mesh = Mesh { points, tiles, facets };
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
        let normal = self.facets[a.sheet.facet];
        let [p, q, r, s] = [a, b, c, d].map(|border| self.points[border.ends[0]]);
        let least_area =
            |[p, q, r, s]: [DVec3; 4]| area_vector([p, q, r]).dot(normal).min(area_vector([r, s, p]).dot(normal));
        let [a, b, c, d] =
            if least_area([p, q, r, s]) >= least_area([q, r, s, p]) { [a, b, c, d] } else { [b, c, d, a] };
        let [port, twin] = self.new_twins();
        self.add_triangle([a, b, Border { ends: [c.ends[0], a.ends[0]], port, twin, ..a }]);
        self.add_triangle([c, d, Border { ends: [a.ends[0], c.ends[0]], port: twin, twin: port, ..a }]);
        Some(())
    }

    fn add_triangle(&mut self, [a, b, c]: [Border; 3]) {
        let (Sheet { facet, tag }, corners) = (a.sheet, [a.ends[0], b.ends[0], c.ends[0]]);
        self.add_tile(Tile { corners, twins: [a.twin, b.twin, c.twin], tag, facet }, [a.port, b.port, c.port]);
    }

    fn fill(&mut self, sheet: &mut [Border]) -> Option<()> {
        // A corner is known by the first border that leaves it.
        sheet.sort_by_key(|border| border.ends[0]);
        let corner = |point: PointId| {
            let first = sheet.partition_point(|border| border.ends[0] < point);
            (sheet.get(first)?.ends[0] == point).then_some(Corner::at(first))
        };
        let outline = sheet.iter().map(|border| Some([corner(border.ends[0])?, corner(border.ends[1])?]));
        let flatten = projection(self.facets[sheet[0].sheet.facet]);
        let points = sheet.iter().map(|border| flatten(self.points[border.ends[0]])).collect();
        let Filling { triangles, twins } = Filling::new(&points, outline.collect::<Option<_>>()?)?;

        let count = 3 * triangles.len();
        let (first_port, sides_before) = (self.new_ports(count), 3 * self.tiles.len());
        self.diagonals
            .extend(SideId::all(count).filter(|&side| twins[side] < side).map(|side| side.plus(sides_before)));
        let port = |side: SideId| first_port.plus(side.index());
        for (triangle, corners) in triangles.entries() {
            self.add_triangle(triangle.sides().map(|side| match twins[side].index().checked_sub(count) {
                Some(border) => sheet[border],
                None => Border { port: port(side), twin: port(twins[side]), ..sheet[corners[side.corner()].index()] },
            }));
        }
        Some(())
    }
}

impl Mesh {
    /// Drops the points and facets that no triangle has.
    fn without_unused(mut self) -> Mesh {
        let (mut points, mut facets) = (Renumbering::new(&self.points), Renumbering::new(&self.facets));
        for tile in self.tiles.iter_mut() {
            tile.corners.iter_mut().for_each(|corner| points.keep(corner));
            facets.keep(&mut tile.facet);
        }
        self.tiles.shrink_to_fit();
        Mesh { points: points.kept, tiles: self.tiles, facets: facets.kept }
    }
}

/// Gathers the items of a table in the order in which they are first used.
struct Renumbering<'a, H> {
    all: &'a Table<H, DVec3>,
    places: Table<H, H>,
    kept: Table<H, DVec3>,
}

impl<'a, H: Handle> Renumbering<'a, H> {
    fn new(all: &'a Table<H, DVec3>) -> Self {
        Renumbering { all, places: Table::filled(H::NONE, all.len()), kept: Table::with_capacity(all.len()) }
    }

    /// Changes a handle of `all` into one of `kept`.
    fn keep(&mut self, handle: &mut H) {
        let place = &mut self.places[*handle];
        if *place == H::NONE {
            *place = self.kept.push(self.all[*handle]);
        }
        *handle = *place;
    }
}

/// The triangles within an outline, counted by themselves.
struct Filling {
    triangles: Table<TriangleId, [Corner; 3]>,
    /// The outline's borders are counted after the sides of the triangles.
    twins: Table<SideId, SideId>,
}

impl Filling {
    fn new(points: &Table<Corner, DVec2>, mut outline: Vec<[Corner; 2]>) -> Option<Filling> {
        let linked = |triangles: Vec<[Corner; 3]>, outline: &[[Corner; 2]]| {
            let inner = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
            let sides = inner.chain(outline.iter().map(|&[from, to]| [to, from])).collect();
            let (twins, count) = (twins(&sides, points.len())?, 3 * triangles.len());
            let is_filled = twins.iter().skip(count).all(|twin| twin.index() < count);
            is_filled.then_some(Filling { triangles: triangles.into(), twins })
        };
        let exact = sweep::triangles(points, &outline).and_then(|triangles| linked(triangles, &outline));
        exact.or_else(|| linked(tolerant::triangles(points, &mut outline)?, &outline))
    }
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
