//! Dividers in a row, such as slots, and what an edit makes of the stretches between them.

use fastrand::Rng;

use super::{Fate, NEW, OLD, between, one_in};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Divider {
    pub id: usize,
    pub from: f64,
    pub to: f64,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub length: f64,
    /// From the start to the end.
    pub dividers: Vec<Divider>,
}

/// The dividers on either side of a stretch. None is an end of the row.
type Walls = [Option<usize>; 2];

impl Row {
    /// Lays these dividers out in order, with random widths and gaps.
    fn spread(rng: &mut Rng, ids: &[usize]) -> Row {
        let mut row = Row { length: between(rng, 6, 30), dividers: Vec::new() };
        for &id in ids {
            let (from, to) = (row.length, row.length + between(rng, 2, 6));
            row.dividers.push(Divider { id, from, to });
            row.length = to + between(rng, 6, 30);
        }
        row
    }

    /// A row before and after an edit that moves, adds, removes and swaps dividers. Their ids are below `count`.
    pub fn edited(rng: &mut Rng, count: usize) -> [Row; 2] {
        let mut ids: Vec<usize> = (0..count).collect();
        rng.shuffle(&mut ids);
        let old = Row::spread(rng, &ids);
        let mut new = if rng.bool() { Row::spread(rng, &ids) } else { old.clone() };
        if count > 1 && one_in(rng, 6) {
            let (a, b) = (rng.usize(..count - 1), count - 1 - rng.usize(..count / 2));
            (new.dividers[a].id, new.dividers[b].id) = (new.dividers[b].id, new.dividers[a].id);
        }
        let only_in: Vec<Option<usize>> = (0..count).map(|_| one_in(rng, 3).then(|| rng.usize(..2))).collect();
        [old.with(|id| only_in[id] != Some(NEW)), new.with(|id| only_in[id] != Some(OLD))]
    }

    /// The row with only some of its dividers.
    pub fn with(&self, keep: impl Fn(usize) -> bool) -> Row {
        Row { length: self.length, dividers: self.dividers.iter().copied().filter(|it| keep(it.id)).collect() }
    }

    pub fn divider(&self, id: usize) -> Option<Divider> {
        self.dividers.iter().copied().find(|it| it.id == id)
    }

    /// Where each stretch starts and ends.
    pub fn stretches(&self) -> Vec<[f64; 2]> {
        let starts = [0.0].into_iter().chain(self.dividers.iter().map(|it| it.to));
        starts.zip(self.dividers.iter().map(|it| it.from).chain([self.length])).map(Into::into).collect()
    }

    /// For each stretch: its middle, and the nearest dividers on either side that another row has too.
    fn cells(&self, other: &Row) -> Vec<(f64, Walls)> {
        let lasting = self.with(|id| other.divider(id).is_some()).dividers;
        let cell = |[from, to]: [f64; 2]| {
            let (before, after) = lasting.split_at(lasting.partition_point(|it| it.to <= from));
            (from.midpoint(to), [before.last(), after.first()].map(|it| it.map(|it| it.id)))
        };
        self.stretches().into_iter().map(cell).collect()
    }
}

/// The middle of each old stretch, with the middles of those that it becomes.
///
/// The dividers that last cut both rows into cells. A cell that is one stretch on either side of the edit is split or
/// merged as a whole. If its one divider is replaced by another, each stretch stays by its lasting wall. If a swap
/// parts the two walls of a stretch, its author may have meant either. Any other stretch has no plain fate, and is
/// left out.
pub fn fates(rows: &[Row; 2]) -> Vec<(f64, Fate<f64>)> {
    fates_where(rows, true)
}

/// A divider that only one row has may be in both parts, as a slot in one and a notch in the other. Then it is not
/// simply replaced.
pub fn fates_where([old, new]: &[Row; 2], are_replaced: bool) -> Vec<(f64, Fate<f64>)> {
    let (before, after) = (old.cells(new), new.cells(old));
    let within = |cells: &[(f64, Walls)], walls: Walls| -> Vec<f64> {
        cells.iter().filter(|it| it.1 == walls).map(|it| it.0).collect()
    };
    let fate = |&(middle, walls): &(f64, Walls)| {
        let (olds, news) = (within(&before, walls), within(&after, walls));
        let fate = match (olds.len(), news.len()) {
            (1, 0) => Fate::Undecidable,
            (1, _) | (_, 1) => Fate::Becomes(news),
            (2, 2) if are_replaced => Fate::Becomes(vec![news[usize::from(middle == olds[1])]]),
            _ => return None,
        };
        Some((middle, fate))
    };
    before.iter().filter_map(fate).collect()
}

/// Where each wall of each old divider is, and where it is after the edit if it lasts. A wall that is gone is left out if
/// another now stands exactly in its place, since that may be meant as the same.
pub fn walls([old, new]: &[Row; 2]) -> Vec<(f64, Option<f64>)> {
    let both = |it: &Divider| {
        let after = new.divider(it.id);
        [(it.from, after.map(|it| it.from)), (it.to, after.map(|it| it.to))]
    };
    let is_taken = |place: f64| new.dividers.iter().any(|it| [it.from, it.to].contains(&place));
    old.dividers.iter().flat_map(both).filter(|&(was, is)| is.is_some() || !is_taken(was)).collect()
}

#[test]
fn the_fates_are_those_of_the_walls() {
    let row = |dividers: &[(usize, f64)]| Row {
        length: 100.0,
        dividers: dividers.iter().map(|&(id, from)| Divider { id, from, to: from + 10.0 }).collect(),
    };
    let of = |old, new| fates(&[row(old), row(new)]).into_iter().map(|it| it.1).collect::<Vec<_>>();
    let becomes = |middles: &[f64]| Fate::Becomes(middles.into());
    assert_eq!(of(&[(0, 10.0)], &[(0, 80.0)]), [becomes(&[40.0]), becomes(&[95.0])]);
    assert_eq!(of(&[(0, 10.0)], &[(0, 10.0), (1, 60.0)]), [becomes(&[5.0]), becomes(&[40.0, 85.0])]);
    assert_eq!(of(&[(0, 10.0)], &[]), [becomes(&[50.0]), becomes(&[50.0])]);
    assert_eq!(of(&[(0, 10.0)], &[(1, 80.0)]), [becomes(&[40.0]), becomes(&[95.0])]);
    assert_eq!(of(&[(0, 10.0), (1, 60.0)], &[(1, 10.0), (0, 60.0)]), vec![Fate::Undecidable; 3]);
}
