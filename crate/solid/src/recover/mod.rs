//! Finds the faces, edges and vertices in what a Boolean left.
//!
//! [`seams`] leaves out the slivers and joins the triangles of one carrier into regions. [`network`] links the seams
//! between regions, and places them on the carriers, where [`tails`] close. [`hidden`] finds the labels of faces that
//! others have covered.
//! [`assemble`] and [`edges`] list the results. Where all that can wait, the solid stays [`unfinished`].

mod assemble;
mod edges;
mod hidden;
mod network;
mod seams;
mod tails;
mod unfinished;

use self::network::Network;
use self::seams::Regions;
use super::carrier::Carrier;
use super::classes::ClassId;
use super::frame::Range;
use super::handle::Table;
use super::mesh::{Mesh, Tag};
use super::tolerance::{SLIVER_SPREAD, SLIVER_TRIALS};
use super::triangle::Triangle;
use super::{Label, Solid, SolidError};

/// What a triangle's tag stands for: a face of the body, or a patch of the tool.
pub(super) struct Source<'a> {
    pub carrier: Carrier,
    pub labels: &'a [Label],
    pub growth: f64,
    pub rough: Range,
    pub class: ClassId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Finish {
    Now,
    /// An unfinished solid will do.
    MayWait,
}

pub(super) struct Built {
    pub solid: Solid,
    /// Whether any face of the tool is in the result.
    pub shows: bool,
    pub is_unfinished: bool,
}

pub(super) struct Recovery<'a> {
    pub sources: &'a Table<Tag, Source<'a>>,
    /// The sources from here on are the tool's.
    pub first_patch: Tag,
    /// A source's triangles before the Boolean.
    pub triangles_of: &'a dyn Fn(Tag) -> Vec<Triangle>,
}

impl Recovery<'_> {
    /// Fills an empty solid, which has its home and size, from a mesh.
    pub fn solid(&self, mut solid: Solid, mut mesh: Mesh, finish: Finish) -> Result<Built, SolidError> {
        let thin =
            solid.tolerance() + SLIVER_SPREAD * self.sources.iter().map(|source| source.growth).fold(0.0, f64::max);
        if finish == Finish::MayWait
            && let Some((faces, shows)) = self.unfinished_faces(&mut mesh, thin)
        {
            return Ok(Built { solid: Solid { mesh, faces, ..solid }, shows, is_unfinished: true });
        }
        let regions = SLIVER_TRIALS.into_iter().find_map(|scale| Regions::new(&mesh, self.sources, thin * scale));
        let mut regions = regions.ok_or(SolidError::Unsound)?;
        let network = Network::new(&solid, &mesh, self.sources, &mut regions);
        solid.mesh = mesh;
        self.assemble(solid, regions, network)
    }
}
