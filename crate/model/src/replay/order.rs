//! The order among entities that would otherwise have one name (Mun & Han, section 3.2).

use namesake_solid::{Entity, Frame, Solid};

/// Sorts by the bounding box's maximum in a frame, descending in x, then y, then z; then by its minimum; then by size.
pub fn split_order(solid: &Solid, frame: &Frame, entities: &mut [Entity]) {
    if entities.len() < 2 {
        return;
    }
    let mut keyed: Vec<_> = entities.iter().map(|&entity| (entity, solid.range(entity, frame))).collect();
    let key = |(entity, range): &(Entity, namesake_solid::Range), level: usize| match level {
        0..3 => range.max[level],
        3..6 => range.min[level - 3],
        6 => solid.measure(*entity).size / solid.size(),
        _ => frame.local_point(solid.measure(*entity).centroid)[level - 7],
    };
    sort_descending(&mut keyed, 0, &key, 10.0 * solid.tolerance());
    entities.iter_mut().zip(keyed).for_each(|(slot, (entity, _))| *slot = entity);
}

const LEVELS: usize = 10;

/// Sorts by one key, and each run of near ties by the next. A comparison with a tolerance would be no total order.
pub fn sort_descending<T>(items: &mut [T], level: usize, key: &impl Fn(&T, usize) -> f64, tie: f64) {
    if items.len() > 1 && level < LEVELS {
        items.sort_by(|a, b| key(b, level).total_cmp(&key(a, level)));
        for run in items.chunk_by_mut(|a, b| key(a, level) - key(b, level) <= tie) {
            sort_descending(run, level + 1, key, tie);
        }
    }
}
