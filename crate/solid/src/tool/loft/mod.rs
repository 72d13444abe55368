//! Lofts: a skin through flat sections.
//!
//! 1. Each loop of a section is given its partners in the others. Together they make a *tube*.
//! 2. [`pairing`] says which points of them belong together. That cuts the tube into *columns*, each of which has one
//!    *rim*, a part of one curve, in every section. [`ends`] adds the rims of a tip or a ridge.
//! 3. A column's [`side`] joins the points at equal shares of its rims: by lines, or by a curve through them all, along
//!    which [`spacing`] places the sections.
//! 4. [`skin`] cuts the sides into facets.
//!
//! The choices in 2 and 3 are those of OpenCascade's `BRepOffsetAPI_ThruSections`, so that FreeCAD's lofts keep their
//! shapes.

mod basis;
mod ends;
mod pairing;
mod ring;
mod side;
mod skin;
mod spacing;

use std::ops::Range;
use std::sync::Arc;

use glam::{DVec2, DVec3};

use self::ring::Ring;
use self::side::{Rim, Weights};
use crate::frame::Frame;
use crate::profile::Profile;
use crate::tolerance::PARALLEL;
use crate::trace::breadth;

/// Each point of a smooth side depends on every section, and each corner of one section is tried on all of the next.
pub const MOST_LOFT_SECTIONS: usize = 100;
pub const MOST_LOFT_CURVES: usize = 2000;

/// What a section holds. Only the first and the last may be a ridge or a tip, whose one curve has the index 0.
pub enum Figure {
    Regions(Arc<Profile>),
    Ridge([DVec2; 2]),
    Tip(DVec2),
}

/// Why sections make no loft. They are given by their index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoftError {
    TooFew,
    TooMany,
    /// A ridge or a tip is between other sections, or has none with an area beside it.
    NoArea(usize),
    /// It has other numbers of regions or holes than the one before. A ridge or a tip counts as one plain region.
    OtherLoops(usize),
    /// It lies in one plane with the one before.
    InOnePlane(usize),
    /// No way was found to join the sections' corners in order.
    Unpaired,
}

pub struct Loft {
    /// Of each section.
    planes: Vec<Frame>,
    /// For each section, 1 if its outer loops run counter-clockwise in its plane, and −1 if not.
    senses: Vec<f64>,
    /// Whether the first section has an area, and the last.
    caps: [bool; 2],
    /// Each region's outer tube, and then its holes.
    regions: Vec<Vec<Tube>>,
    sides: Vec<[(usize, usize); 2]>,
}

struct Tube {
    /// In turn around it, each with a rim for every section.
    columns: Vec<Vec<Rim>>,
    bays: Vec<Bay>,
}

/// The sections through which each side runs without an edge: all of a smooth loft, or two of a ruled one.
struct Bay {
    sections: Range<usize>,
    weights: Arc<Weights>,
}

impl Loft {
    /// The frames are given within the form's frame.
    pub fn new(sections: &[(Frame, Figure)], ruled: bool) -> Result<Loft, LoftError> {
        let full = check(sections)?;
        let regions_of = |index: usize| {
            let (frame, Figure::Regions(profile)) = &sections[index] else { return Vec::new() };
            profile.regions.iter().map(|loops| loops.iter().map(|it| Ring::new(*frame, it)).collect()).collect()
        };
        let mut rings: Vec<Vec<Vec<Ring>>> = full.clone().map(regions_of).collect();
        let mut senses = vec![1.0; sections.len()];
        for index in 1..rings.len() {
            let (before, own) = rings.split_at_mut(index);
            senses[full.start + index] =
                ring::align(&before[index - 1], &mut own[0]).ok_or(LoftError::OtherLoops(full.start + index))?;
        }
        let is_plain = matches!(&rings[0][..], [loops] if loops.len() == 1);
        if full.len() < sections.len() && !is_plain {
            return Err(LoftError::OtherLoops(if full.start > 0 { 1 } else { full.end }));
        }
        let tube = |region: usize, own: usize| {
            let rings: Vec<&Ring> = rings.iter().map(|regions| &regions[region][own]).collect();
            let mut columns = pairing::columns(&rings, full.len() < sections.len()).ok_or(LoftError::Unpaired)?;
            for (far, end) in [(false, 0), (true, sections.len() - 1)] {
                let plane = &sections[if far { full.end - 1 } else { full.start }].0;
                ends::close(&mut columns, far, plane, &sections[end]).ok_or(LoftError::Unpaired)?;
            }
            Ok(Tube::new(columns, sections, ruled))
        };
        let region = |(region, loops): (usize, &Vec<Ring>)| (0..loops.len()).map(|own| tube(region, own)).collect();
        let regions: Vec<Vec<Tube>> = rings[0].iter().enumerate().map(region).collect::<Result<_, _>>()?;
        let mut sides = Vec::new();
        for Tube { columns, bays } in regions.iter().flatten() {
            sides.extend(bays.iter().flat_map(|bay| columns.iter().map(|rims| bay.curves(rims))));
        }
        sides.sort_unstable();
        sides.dedup();
        let (planes, caps) = (sections.iter().map(|it| it.0).collect(), [full.start == 0, full.end == sections.len()]);
        Ok(Loft { planes, senses, caps, regions, sides })
    }

    /// The faces that follow the two caps: for each, the section and the curve at which it starts, and ends.
    pub fn sides(&self) -> &[[(usize, usize); 2]] {
        &self.sides
    }
}

impl Tube {
    fn new(columns: Vec<Vec<Rim>>, sections: &[(Frame, Figure)], ruled: bool) -> Tube {
        let bay = |sections: Range<usize>, shares: &[f64]| Bay { sections, weights: Arc::new(Weights::new(shares)) };
        let bays = if ruled || sections.len() == 2 {
            (1..sections.len()).map(|last| bay(last - 1..last + 1, &[0.0, 1.0])).collect()
        } else {
            let planes: Vec<Frame> = sections.iter().map(|it| it.0).collect();
            vec![bay(0..sections.len(), &spacing::shares(&columns, &planes))]
        };
        Tube { columns, bays }
    }
}

impl Bay {
    fn curves(&self, rims: &[Rim]) -> [(usize, usize); 2] {
        [self.sections.start, self.sections.end - 1].map(|section| (section, rims[section].span.curve))
    }
}

/// The sections that have an area.
fn check(sections: &[(Frame, Figure)]) -> Result<Range<usize>, LoftError> {
    let count = sections.len();
    if count < 2 {
        return Err(LoftError::TooFew);
    }
    let points = |(frame, figure): &(Frame, Figure)| -> Vec<DVec3> {
        let flat = match figure {
            Figure::Regions(profile) => profile.spans().flat_map(|it| [0.0, 0.3, 0.6].map(|at| it.at(at))).collect(),
            Figure::Ridge(ends) => ends.to_vec(),
            Figure::Tip(point) => vec![*point],
        };
        flat.into_iter().map(|point| frame.on_plane(point)).collect()
    };
    let curves = |(_, figure): &(Frame, Figure)| if let Figure::Regions(it) = figure { it.spans().count() } else { 1 };
    if count > MOST_LOFT_SECTIONS || sections.iter().map(curves).sum::<usize>() > MOST_LOFT_CURVES {
        return Err(LoftError::TooMany);
    }
    let has_area = |index: usize| matches!(sections[index].1, Figure::Regions(_));
    let full = usize::from(!has_area(0))..count - usize::from(!has_area(count - 1));
    if let Some(thin) = full.clone().find(|&index| !has_area(index)).or(full.is_empty().then_some(1)) {
        return Err(LoftError::NoArea(thin));
    }
    let is_flat = |&index: &usize| {
        let both = [points(&sections[index - 1]), points(&sections[index])].concat();
        let (plane, gap) = (&sections[if has_area(index) { index } else { index - 1 }].0, PARALLEL * breadth(&both));
        both.iter().all(|&point| plane.local_point(point).z.abs() <= gap)
    };
    (1..count).find(is_flat).map_or(Ok(full), |index| Err(LoftError::InOnePlane(index)))
}
