//! Cuts the faces of a net into facets.
//!
//! Each face has a flat [`chart`], on which the grid of its facets is a row of columns. The wires get [`nodes`] where they
//! pass from one column to the next, so that each of the [`columns`] can be filled by itself. A face that closes on itself
//! then needs no seam, and a cylinder gets the facets that any other feature would give it.

mod chart;
mod columns;
mod nodes;

use self::chart::Chart;
use super::net::Net;
use super::step::Stage;
use super::{Obstacle, ReshapeError};
use crate::lump::Lump;
use crate::mesh::PointId;
use crate::{Carrier, FaceId, Label, MOST_TRIANGLES, SolidError};

/// `patch` gives the carrier and the labels that a face is to have. `caps` are turned to face the other way.
pub(super) fn lump(
    net: &Net,
    stage: &Stage,
    caps: &[FaceId],
    patch: impl Fn(FaceId) -> Option<(Carrier, Vec<Label>)>,
) -> Result<Lump, ReshapeError> {
    let (solid, mut lump) = (stage.solid, Lump::default());
    let bounds = net.bounds(solid.faces.len());
    let wires_of = |face: FaceId| bounds[face.0 as usize].iter().map(|&wire| &net.wires[wire]);
    // A face that has lost all its wires is gone. A whole ball never had any.
    let is_left =
        |face: FaceId| stage.carrier(face).is_some() && (wires_of(face).len() > 0 || solid[face].edges.is_empty());
    let chart = |face: FaceId| {
        let chart = || Chart::new(stage, face, &wires_of(face).collect::<Vec<_>>());
        is_left(face).then(|| chart().ok_or(SolidError::Unsound)).transpose()
    };
    let charts: Vec<Option<Chart>> = solid.faces().map(chart).collect::<Result<_, _>>()?;

    let mut knots: Vec<Option<PointId>> = vec![None; net.knots.len()];
    let mut lines: Vec<Vec<PointId>> = Vec::new();
    for wire in &net.wires {
        let charts: Vec<&Chart> = wire.faces.iter().filter_map(|face| charts[face.0 as usize].as_ref()).collect();
        let points = nodes::along(wire, stage, &charts).ok_or(Obstacle::Apart.at(wire.middle()))?;
        let [start, end] = match wire.ends {
            Some(ends) => ends.map(|knot| *knots[knot].get_or_insert_with(|| lump.point(net.knots[knot]))),
            None => [lump.point(points[0]); 2],
        };
        let inner = points[1..points.len() - 1].iter().map(|&point| lump.point(point));
        lines.push([start].into_iter().chain(inner).chain([end]).collect());
    }

    for (face, chart) in solid.faces().zip(&charts) {
        let (Some(chart), Some((carrier, labels))) = (chart, patch(face)) else { continue };
        let borders = bounds[face.0 as usize].iter().flat_map(|&wire| {
            let is_left = net.wires[wire].faces[0] == face;
            lines[wire].windows(2).map(move |ends| if is_left { [ends[0], ends[1]] } else { [ends[1], ends[0]] })
        });
        let is_cap = caps.contains(&face);
        let near = wires_of(face).next().map_or(solid[face].rough.centre(), |wire| wire.middle());
        let triangles = columns::fill(chart, borders.collect(), is_cap, &mut lump).ok_or(Obstacle::Clash.at(near))?;
        let patch = lump.patch(carrier.flipped_if(is_cap), labels);
        triangles.into_iter().for_each(|triangle| lump.triangle(triangle, patch));
        if lump.triangles.len() > MOST_TRIANGLES {
            return Err(SolidError::TooManyTriangles.into());
        }
    }
    Ok(lump)
}
