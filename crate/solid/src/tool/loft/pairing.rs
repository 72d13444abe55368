//! Which points of a tube's rings belong together. A *seam* is such a set: a position on each ring.
//!
//! | The rings | Their seams |
//! |---|---|
//! | have equally many corners | join those, by the shortest lines |
//! | have not, or have none | follow a ray from each ring's centre through each corner |
//! | are so hollow that such rays would cross | lie at equal shares of their lengths |

use glam::DVec3;

use super::ring::Ring;
use super::side::Rim;
use crate::facets::Facets;
use crate::tolerance::{CORNER_PULL, LEAST_LEAN, PARALLEL, ROUNDING};
use crate::tool::motion::least_turn;
use crate::trace::breadth;
use crate::triangle::nearest_on_segment;

type Seam = Vec<f64>;

/// The columns between the seams. `pointed` says that the loft has a further section with no area.
pub(super) fn columns(rings: &[&Ring], pointed: bool) -> Option<Vec<Vec<Rim>>> {
    let count = if pointed { 1 } else { rings[0].count() };
    let seams = if rings.iter().all(|it| it.count() == count) && !rings.iter().all(|it| it.is_smooth()) {
        by_corners(rings)
    } else {
        let by_rays = |aim| by_rays(rings, aim).and_then(|seams| in_order(seams, rings));
        by_rays(leaning).or_else(|| by_rays(Ring::turned_to)).or_else(|| in_order(by_lengths(rings), rings))?
    };
    let column = |(own, next): (&Seam, &Seam)| {
        let rim = |(ring, (from, to)): (&&Ring, (&f64, &f64))| {
            let range = [from.fract(), if to.fract() == 0.0 { 1.0 } else { to.fract() }];
            Rim { span: ring.contour.0[*from as usize].clone(), range }
        };
        rings.iter().zip(own.iter().zip(next)).map(rim).collect()
    };
    Some(seams.iter().zip(seams.iter().cycle().skip(1)).map(column).collect())
}

/// The seams in turn around the first ring. None unless they are then in turn around the others too.
fn in_order(mut seams: Vec<Seam>, rings: &[&Ring]) -> Option<Vec<Seam>> {
    seams.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let goes_round_once = |ring: usize| {
        let steps = seams.iter().zip(seams.iter().cycle().skip(1)).map(|(own, next)| next[ring] - own[ring]);
        steps.filter(|step| *step < PARALLEL).count() == 1
    };
    (0..rings.len()).all(goes_round_once).then_some(seams)
}

fn by_corners(rings: &[&Ring]) -> Vec<Seam> {
    let (first, count) = (rings[0], rings[0].count());
    // One or two corners say too little, so points between them have a say.
    let each = if count > 2 { 1 } else { 4 };
    let points = |ring: &Ring| Vec::from_iter((0..count * each).map(|step| ring.at(step as f64 / each as f64)));
    let mut starts = vec![0];
    for pair in rings.windows(2) {
        let (mut before, own) = (points(pair[0]), points(pair[1]));
        before.rotate_left(starts[starts.len() - 1] * each);
        let shift = (first.centre - pair[1].centre).reject_from_normalized(first.normal);
        let length = |start: usize| -> f64 {
            before.iter().zip(own.iter().cycle().skip(start * each)).map(|(from, to)| from.distance(to + shift)).sum()
        };
        // Of two ways that are as long, the one from the corner that was drawn first is taken.
        let drawn = (0..count).map(|start| if pair[1].is_backward() { (count - start) % count } else { start });
        let shorter =
            |best: (f64, usize), next: (f64, usize)| if next.0 < best.0 * (1.0 - ROUNDING) { next } else { best };
        starts.push(drawn.map(|start| (length(start), start)).fold((f64::INFINITY, 0), shorter).1);
    }
    (0..count).map(|corner| starts.iter().map(|start| ((start + corner) % count) as f64).collect()).collect()
}

/// As [`Ring::turned_to`], but where the way between the centres lies outside the angle of the two normals, the turn is
/// the other way, which leaves the direction leaning out of the plane. That is how OpenCascade has it.
fn leaning(from: &Ring, to: &Ring, direction: DVec3) -> DVec3 {
    let Some([first, second]) = from.headings(to) else { return direction };
    let way = to.centre - from.centre;
    let side = second * way.dot(first) - first * way.dot(second);
    let leans = [first, second].map(|normal| side.dot(normal));
    let is_outside = leans[0] * leans[1] > 0.0 && leans.iter().all(|it| it.abs() > LEAST_LEAN * way.length());
    (if is_outside { least_turn(second, first) } else { least_turn(first, second) }) * direction
}

/// From the last ring back to the first, each corner and seam is carried on to the next ring. Those that then start
/// further back are carried forward.
fn by_rays(rings: &[&Ring], aim: fn(&Ring, &Ring, DVec3) -> DVec3) -> Option<Vec<Seam>> {
    let targets: Vec<Target> = rings.iter().map(|ring| Target::new(ring)).collect();
    let carried = |position: f64, from: usize, to: usize| {
        targets[to].hit(aim(rings[from], rings[to], rings[from].at(position) - rings[from].centre))
    };
    let mut seams: Vec<Seam> = Vec::new();
    for (index, ring) in rings.iter().enumerate().rev() {
        let count = ring.count() as f64;
        let mut taken: Vec<f64> = Vec::new();
        if let Some(last) = rings.get(index + 1) {
            let turn = if last.is_backward() { -1.0 } else { 1.0 };
            let drawn = |seam: &Seam| (turn * seam[index + 1]).rem_euclid(last.count() as f64);
            seams.sort_by(|a, b| drawn(a).total_cmp(&drawn(b)));
        }
        for seam in &mut seams {
            let hit = carried(seam[index + 1], index + 1, index)?;
            // A corner that no other seam has taken draws one that lands near it.
            let low = taken.iter().copied().filter(|it| *it < hit).fold(hit.floor(), f64::max);
            let high = taken.iter().copied().filter(|it| *it > hit).fold(hit.floor() + 1.0, f64::min);
            let draws = |end: &f64| (end - hit).abs() < CORNER_PULL * (high - low) && !taken.contains(&(end % count));
            seam[index] = [low, high].into_iter().find(draws).unwrap_or(hit) % count;
            taken.push(seam[index]);
        }
        let corners = (0..ring.count()).map(|corner| corner as f64).filter(|corner| !taken.contains(corner));
        for corner in corners {
            let mut seam = vec![corner; rings.len()];
            for next in index + 1..rings.len() {
                seam[next] = carried(seam[next - 1], next - 1, next)?;
            }
            seams.push(seam);
        }
    }
    Some(seams)
}

/// A ring, with positions so close that no ray passes it twice between three of them.
struct Target<'a> {
    ring: &'a Ring,
    samples: Vec<(f64, DVec3)>,
    size: f64,
}

impl Target<'_> {
    fn new(ring: &Ring) -> Target<'_> {
        let mut samples = Vec::new();
        for (index, span) in ring.contour.0.iter().enumerate() {
            for ends in span.marks(Facets::default()).windows(2) {
                let positions = (0..4).map(|part| index as f64 + ends[0] + (ends[1] - ends[0]) * f64::from(part) / 4.0);
                samples.extend(positions.map(|position| (position, ring.at(position))));
            }
        }
        Target { ring, size: breadth(&Vec::from_iter(samples.iter().map(|it| it.1))), samples }
    }

    /// The position that is nearest to a ray from the centre. Of several, it is the one nearest to the end of `offset`.
    fn hit(&self, offset: DVec3) -> Option<f64> {
        let (Target { ring, samples, size }, count) = (self, self.ring.count() as f64);
        let far = ring.centre + offset.try_normalize().filter(|_| offset.length() > PARALLEL * size)? * *size;
        let gap = |point: DVec3| nearest_on_segment(ring.centre, far, point).distance(point);
        let gaps: Vec<f64> = samples.iter().map(|it| gap(it.1)).collect();
        let mut dips = Vec::new();
        for own in 0..samples.len() {
            let [before, after] = [own + samples.len() - 1, own + 1].map(|index| index % samples.len());
            if gaps[own] <= gaps[before].min(gaps[after]) {
                let around = |other: usize| (samples[other].0 - samples[own].0).rem_euclid(count) + samples[own].0;
                dips.push(least(|position| gap(ring.at(position)), [around(before) - count, around(after)]));
            }
        }
        let nearest = dips.iter().map(|&dip| gap(ring.at(dip))).fold(f64::INFINITY, f64::min);
        dips.retain(|&dip| gap(ring.at(dip)) < nearest + PARALLEL * size);
        let miss = |dip: &f64| ring.at(*dip).distance(ring.centre + offset);
        let hit = dips.into_iter().min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
        Some((if (hit - hit.round()).abs() < PARALLEL { hit.round() } else { hit }).rem_euclid(count) + 0.0)
    }
}

/// Where a function with one dip is least, by the golden section.
pub(super) fn least(value: impl Fn(f64) -> f64, [mut low, mut high]: [f64; 2]) -> f64 {
    for _ in 0..70 {
        let step = (high - low) * (3.0 - 5.0_f64.sqrt()) / 2.0;
        if value(low + step) < value(high - step) { high -= step } else { low += step }
    }
    low.midpoint(high)
}

fn by_lengths(rings: &[&Ring]) -> Vec<Seam> {
    // For each ring, the share of its length at each corner, and at the first again.
    let shares = |ring: &&Ring| {
        let (whole, mut sum) = (ring.lengths.iter().sum::<f64>(), 0.0);
        Vec::from_iter(ring.lengths.iter().chain([&0.0]).map(|length| {
            sum += length;
            (sum - length) / whole
        }))
    };
    let shares: Vec<Vec<f64>> = rings.iter().map(shares).collect();
    let position = |ring: usize, share: f64| Facets::place(&shares[ring], true, share);
    // Each ring starts at the place that leaves the least twist.
    let mut starts = vec![0.0];
    for (index, pair) in rings.windows(2).enumerate() {
        let twist = |start: f64| -> f64 {
            let offset = |ring: usize, share: f64| rings[ring].at(position(ring, share)) - rings[ring].centre;
            let gap = |share: f64| {
                let before = pair[0].turned_to(pair[1], offset(index, starts[index] + share));
                before.distance_squared(offset(index + 1, start + share))
            };
            (0..64).map(|step| gap(f64::from(step) / 64.0)).sum()
        };
        let tries = (0..256).map(|step| f64::from(step) / 256.0).map(|start| (twist(start), start));
        starts.push(
            tries.fold((f64::INFINITY, 0.0), |best, it| if it.0 < best.0 * (1.0 - ROUNDING) { it } else { best }).1,
        );
    }
    let mut corners = Vec::new();
    for (ring, own) in rings.iter().enumerate() {
        corners.extend(
            (0..own.count()).map(|corner| ((shares[ring][corner] - starts[ring]).rem_euclid(1.0), ring, corner)),
        );
    }
    corners.sort_by(|a, b| a.0.total_cmp(&b.0));
    // Corners of different rings that are near each other share a seam.
    let (mut seams, mut first, mut members) = (Vec::<Seam>::new(), f64::NEG_INFINITY, Vec::new());
    for &(share, ring, corner) in &corners {
        if share - first > CORNER_PULL / corners.len() as f64 || members.contains(&ring) {
            (first, members) = (share, Vec::new());
            seams.push((0..rings.len()).map(|ring| position(ring, starts[ring] + share)).collect());
        }
        members.push(ring);
        let last = seams.len() - 1;
        seams[last][ring] = corner as f64;
    }
    seams
}
