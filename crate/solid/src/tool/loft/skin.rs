//! Cuts a loft into facets.
//!
//! A *row* is a loop of points around a tube. The rows on the first and the last section have the corners that a pad of
//! that sketch would have, so that the two fit. Neighbouring rows need not have their points at the same shares.

use glam::{DAffine3, DVec2, DVec3};

use super::side::{Rim, Side, Wall, even};
use super::{Bay, Loft, Tube};
use crate::carrier::Carrier;
use crate::facets::Facets;
use crate::frame::{Frame, Range};
use crate::lump::{Lump, Outline};
use crate::mesh::{PointId, Tag};
use crate::tolerance::{NO_AREA, PARALLEL, TANGENT};
use crate::tool::carry::Leg;
use crate::tool::motion::Motion;
use crate::tool::sheet::Map;
use crate::trace::breadth;
use crate::triangle::{area_vector, nearest, nearest_on_segment};
use crate::{FaceId, Label, MOST_TRIANGLES, Solid, SolidError};

/// For each column, its points with their shares, without the last.
type Row = Vec<Vec<(f64, PointId)>>;

/// A loft at its place, on its way into a lump.
struct Skin<'a> {
    loft: &'a Loft,
    planes: Vec<Frame>,
    body: &'a Solid,
    first_label: Label,
    size: f64,
    lump: Lump,
}

/// A bay's sides, and how they are cut.
struct Faceted {
    sides: Vec<Side>,
    patches: Vec<Tag>,
    /// The shares of the rows, and for each column those of their points.
    rows: Vec<f64>,
    marks: Vec<Vec<f64>>,
}

impl Loft {
    /// One lump for each region. `place` takes the form's frame to the body's, and may be a reflection.
    pub(in crate::tool) fn lumps(
        &self,
        place: &DAffine3,
        body: &Solid,
        first_label: Label,
    ) -> Result<Vec<Lump>, SolidError> {
        let is_mirrored = place.matrix3.determinant() < 0.0;
        let placed = |plane: &Frame| if is_mirrored { plane.reflected(place) } else { plane.moved(place) };
        let planes: Vec<Frame> = self.planes.iter().map(placed).collect();
        let lump = |tubes: &Vec<Tube>| {
            let rims = tubes[0].columns.iter().flat_map(|rims| rims.iter().zip(&planes));
            let points = rims.flat_map(|(rim, plane)| [0.0, 0.5].map(|share| plane.on_plane(rim.jet(share)[0])));
            let size = breadth(&points.collect::<Vec<_>>());
            Skin { loft: self, planes: planes.clone(), body, first_label, size, lump: Lump::default() }.closed(tubes)
        };
        self.regions.iter().map(lump).collect()
    }
}

impl Skin<'_> {
    fn closed(mut self, tubes: &[Tube]) -> Result<Lump, SolidError> {
        let ends: Vec<[Row; 2]> = tubes.iter().map(|tube| self.tube(tube)).collect::<Result<_, _>>()?;
        for far in [false, true].into_iter().filter(|&far| self.loft.caps[usize::from(far)]) {
            self.cap(&Vec::from_iter(ends.iter().map(|rows| ids(&rows[usize::from(far)]))), far);
        }
        let mut lump = self.lump;
        let volume = lump.moment().0;
        if lump.crosses_itself() || volume.abs() <= NO_AREA * self.size.powi(3) {
            return Err(SolidError::RunsIntoItself);
        }
        // So far it was taken to advance along its first section's normal.
        lump.patches.iter_mut().for_each(|patch| patch.carrier.flipped ^= volume < 0.0);
        Ok(lump.oriented())
    }

    fn cap(&mut self, loops: &[Vec<PointId>], far: bool) {
        let section = if far { self.planes.len() - 1 } else { 0 };
        let (plane, sense) = (self.planes[section], self.loft.senses[section]);
        let flat = |&point: &PointId| plane.local_point(self.lump.points[point]).truncate() * DVec2::new(1.0, sense);
        let triangles = Outline::new(loops.iter().map(|points| vec![points.iter().map(flat).collect()])).triangles();
        let carrier = Carrier::plane(plane.origin, plane.z * sense).flipped_if(!far);
        let patch = self.lump.patch(carrier, [self.first_label.plus(usize::from(far))]);
        self.lump.cap(&loops.concat(), &triangles, far, patch);
    }

    /// Returns its first row and its last.
    fn tube(&mut self, tube: &Tube) -> Result<[Row; 2], SolidError> {
        let bays: Vec<Faceted> = tube.bays.iter().map(|bay| self.faceted(tube, bay)).collect();
        let cells = |bay: &Faceted| bay.rows.len() * bay.marks.iter().map(Vec::len).sum::<usize>();
        if self.lump.triangles.len() + 2 * bays.iter().map(cells).sum::<usize>() > MOST_TRIANGLES {
            return Err(SolidError::TooManyTriangles);
        }
        let first = self.end(&bays[0], false);
        let (mut row, mut areas) = (first.clone(), vec![self.area(&first)]);
        for (index, bay) in bays.iter().enumerate() {
            for &share in &bay.rows[1..] {
                let next = match bays.get(index + 1) {
                    _ if share < 1.0 => self.row(bay, share, &bay.marks),
                    Some(following) => {
                        let finer = |(own, other): (&Vec<f64>, &Vec<f64>)| {
                            std::cmp::max_by_key(other, own, |it| it.len()).clone()
                        };
                        self.row(bay, share, &Vec::from_iter(bay.marks.iter().zip(&following.marks).map(finer)))
                    }
                    None => self.end(bay, true),
                };
                self.join([&row, &next], &bay.patches);
                areas.push(self.area(&next));
                row = next;
            }
        }
        // Neither a tube that narrows to a point and opens again nor one that doubles back need have facets that cross.
        let heading = |bay: &Faceted, share: f64| bay.sides[0].at(DVec2::new(0.5, share))[2].normalize_or_zero();
        let headings =
            Vec::from_iter(bays.iter().flat_map(|bay| bay.rows.iter().map(move |&share| heading(bay, share))));
        areas.retain(|area| area.length() > PARALLEL * self.size * self.size);
        if headings.windows(2).any(|pair| pair[0].distance(-pair[1]) < TANGENT)
            || (bays.len() == 1 && areas.len() > 2 && areas.windows(2).any(|pair| pair[0].dot(pair[1]) < 0.0))
        {
            return Err(SolidError::RunsIntoItself);
        }
        Ok([first, row])
    }

    /// Twice the area within a row, as a vector.
    fn area(&self, row: &Row) -> DVec3 {
        let points = ids(row);
        points.windows(2).map(|ends| area_vector(self.lump.corners([points[0], ends[0], ends[1]]))).sum()
    }

    fn faceted(&mut self, tube: &Tube, bay: &Bay) -> Faceted {
        let side = |rims: &Vec<Rim>| Side {
            rims: bay.sections.clone().map(|section| (self.planes[section], rims[section].clone())).collect(),
            weights: bay.weights.clone(),
        };
        let (sides, size): (Vec<Side>, _) = (tube.columns.iter().map(side).collect(), self.size);
        let rows = |facets: Facets| {
            let least = sides
                .iter()
                .map(|side| side.cells(facets, size).sqrt())
                .fold(bay.sections.len() as f64 - 1.0, f64::max);
            facets.halved(&even(least), |range| sides.iter().any(|side| side.is_too_long(1, range, facets, size)))
        };
        let (facets, usual) = (self.body.facets, rows(Facets::default()));
        let rows = if facets == Facets::default() { usual.clone() } else { rows(facets) };
        let marks = sides.iter().map(|side| side.marks(rows.len() - 1, facets, size)).collect();

        let count = sides.len();
        let start = (0..count).find(|&own| !sides[(own + count - 1) % count].runs_into(&sides[own]));
        let order = Vec::from_iter((0..count).map(|column| (column + start.unwrap_or(0)) % count));
        let mut patches = vec![Tag::NO_FACE; count];
        for columns in order.chunk_by(|&own, &next| sides[own].runs_into(&sides[next])) {
            let wall = Wall { sides: columns.iter().map(|&it| sides[it].clone()).collect(), closed: start.is_none() };
            let index = self.loft.sides.partition_point(|it| *it < bay.curves(&tube.columns[columns[0]]));
            let patch = self.lump.patch(wall.carrier(&usual, size), [self.first_label.plus(2 + index)]);
            columns.iter().for_each(|&column| patches[column] = patch);
        }
        Faceted { sides, patches, rows, marks }
    }

    fn row(&mut self, bay: &Faceted, share: f64, marks: &[Vec<f64>]) -> Row {
        let column = |(side, marks): (&Side, &Vec<f64>)| {
            let point = |&mark: &f64| (mark, self.lump.point(side.at(DVec2::new(mark, share))[0]));
            marks[..marks.len() - 1].iter().map(point).collect()
        };
        bay.sides.iter().zip(marks).map(column).collect()
    }

    /// The row on the first section, or on the last.
    fn end(&mut self, bay: &Faceted, far: bool) -> Row {
        let rims = Vec::from_iter(bay.sides.iter().map(|side| &side.rims[if far { side.rims.len() - 1 } else { 0 }].1));
        let plane = self.planes[if far { self.planes.len() - 1 } else { 0 }];
        if !self.loft.caps[usize::from(far)] {
            return self.ridge(&plane, &rims, &bay.marks);
        }
        let leg = Leg { frame: plane, motion: Motion::Shift(plane.z * PARALLEL * self.size), group: 0 };
        let zero = plane.local_direction(Facets::zero(plane.z)).truncate();
        let mut row = Row::new();
        for (column, rim) in rims.iter().enumerate() {
            let span = &rim.span;
            let mut points: Vec<(f64, DVec2)> = Vec::new();
            if span.is_line() {
                let marks = &bay.marks[column];
                points.extend(marks[..marks.len() - 1].iter().map(|&mark| (mark, rim.jet(mark)[0])));
            } else {
                let mut corners: Vec<(f64, DVec2)> = Vec::new();
                for corner in leg.faceted(span, zero, self.body) {
                    let turns: &[f64] = if span.is_closed() { &[-1.0, 0.0, 1.0] } else { &[0.0] };
                    let share = span.share_beside(corner);
                    corners.extend(turns.iter().map(|turn| ((share + turn - rim.range[0]) / rim.length(), corner)));
                }
                corners.sort_by(|a, b| a.0.total_cmp(&b.0));
                let mut start = if rim.range[0] == 0.0 { span.start } else { rim.jet(0.0)[0] };
                // A seam is a corner of its own only where it parts two faces, and the body has no facet to lie on.
                if rim.range[0] > 0.0 || span.is_closed() {
                    let is_inner = bay.patches[column] == bay.patches[(column + rims.len() - 1) % rims.len()];
                    let chord =
                        corners.windows(2).find(|ends| ends[0].0 <= 0.0 && 0.0 < ends[1].0).filter(|_| is_inner);
                    let on_chord = chord.map(|ends| ends[0].1.lerp(ends[1].1, ends[0].0 / (ends[0].0 - ends[1].0)));
                    start = on_chord.or_else(|| self.on_facets(&plane, start)).unwrap_or(start);
                }
                points.push((0.0, start));
                points.extend(corners.into_iter().filter(|(share, _)| (PARALLEL..1.0 - PARALLEL).contains(share)));
            }
            row.push(
                points.into_iter().map(|(share, point)| (share, self.lump.point(plane.on_plane(point)))).collect(),
            );
        }
        row
    }

    /// The point of the body's facets that stands for one of a curved face.
    fn on_facets(&self, plane: &Frame, point: DVec2) -> Option<DVec2> {
        let (body, point) = (self.body, plane.on_plane(point));
        let holds = |face: &FaceId| {
            let (carrier, around) = (&body[*face].carrier, Range::of([point]));
            !carrier.is_plane()
                && body[*face].rough.touches(&around, body.sag())
                && carrier.distance(point).abs() < body.tolerance()
        };
        let triangles = body.faces().filter(holds).flat_map(|face| body.own_triangles(face));
        // Only a side that lies in the plane is shared with the section.
        let sides = triangles.flat_map(|triangle| {
            let [a, b, c] = body.mesh.corners(triangle);
            [[a, b], [b, c], [c, a]]
        });
        let flat = sides.filter(|ends| ends.iter().all(|&end| plane.local_point(end).z.abs() < body.tolerance()));
        let foot = nearest(flat.map(|[from, to]| nearest_on_segment(from, to, point)), point)?;
        (foot.distance(point) <= body.sag()).then(|| plane.local_point(foot).truncate())
    }

    /// The row on a ridge or a tip. The columns on both sides of it share its points.
    fn ridge(&mut self, plane: &Frame, rims: &[&Rim], marks: &[Vec<f64>]) -> Row {
        let mut stops = Vec::new();
        for (rim, marks) in rims.iter().zip(marks) {
            stops.extend(marks.iter().map(|mark| rim.range[0] + mark * rim.length()));
        }
        stops.sort_by(f64::total_cmp);
        stops.dedup_by(|later, earlier| *later - *earlier < PARALLEL);
        let points = Vec::from_iter(stops.iter().map(|&stop| self.lump.point(plane.on_plane(rims[0].span.at(stop)))));
        let column = |rim: &&Rim| {
            let [from, to] =
                rim.range.map(|share| stops.partition_point(|&stop| stop <= share + PARALLEL / 2.0).max(1) - 1);
            let passed: Vec<usize> = if from < to { (from + 1..to).collect() } else { (to + 1..from).rev().collect() };
            let passed = passed.into_iter().map(|stop| ((stops[stop] - rim.range[0]) / rim.length(), points[stop]));
            [(0.0, points[from])].into_iter().chain(passed).collect()
        };
        rims.iter().map(column).collect()
    }

    /// Fills the strip between two rows, always stepping on in the one that is further behind.
    fn join(&mut self, rows: [&Row; 2], patches: &[Tag]) {
        for (column, &patch) in patches.iter().enumerate() {
            let [near, far] = rows.map(|row| [&row[column][..], &[(1.0, row[(column + 1) % row.len()][0].1)]].concat());
            let (mut near, mut far) = (&near[..], &far[..]);
            while near.len() + far.len() > 2 {
                let middle = |row: &[(f64, PointId)]| row.get(1).map_or(f64::INFINITY, |next| next.0 + row[0].0);
                if middle(near) <= middle(far) + PARALLEL {
                    self.lump.triangle([near[0].1, near[1].1, far[0].1], patch);
                    near = &near[1..];
                } else {
                    self.lump.triangle([near[0].1, far[1].1, far[0].1], patch);
                    far = &far[1..];
                }
            }
        }
    }
}

fn ids(row: &Row) -> Vec<PointId> {
    row.iter().flatten().map(|it| it.1).collect()
}
