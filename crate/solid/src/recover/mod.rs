//! Finds the faces, edges and vertices in what a Boolean left.
//!
//! [`seams`] leaves out the slivers and joins the triangles of one carrier into regions. [`network`] chains the seams
//! between regions, and places them on the carriers. [`hidden`] finds the labels of faces that others have covered.
//! [`assemble`] and [`edges`] list the results.

mod assemble;
mod draft;
mod edges;
mod hidden;
mod network;
mod seams;

use self::network::Network;
use self::seams::Regions;
use super::carrier::Carrier;
use super::frame::Range;
use super::mesh::Mesh;
use super::triangle::Triangle;
use super::{Label, Solid, SolidError};

/// The tag of a sliver that belongs to no face.
const NO_FACE: u32 = i32::MAX as u32;

/// What a triangle's tag stands for: a face of the body, or a patch of the tool.
pub(super) struct Source<'a> {
    pub carrier: Carrier,
    pub labels: &'a [Label],
    pub growth: f64,
    pub rough: Range,
    pub class: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Finish {
    Now,
    /// A draft will do.
    MayWait,
}

pub(super) struct Built {
    pub solid: Solid,
    /// Whether any face of the tool is in the result.
    pub shows: bool,
    pub is_draft: bool,
}

pub(super) struct Recovery<'a> {
    pub sources: &'a [Source<'a>],
    /// The sources from here on are the tool's.
    pub first_patch: usize,
    /// A source's triangles before the Boolean.
    pub triangles_of: &'a dyn Fn(usize) -> Vec<Triangle>,
}

impl Recovery<'_> {
    /// Fills an empty solid, which has its home and size, from a mesh.
    pub fn solid(&self, mut solid: Solid, mut mesh: Mesh, finish: Finish) -> Result<Built, SolidError> {
        // Where facets meet at a shallow angle, a sliver is many times wider than the growth that made it.
        let thin = solid.tolerance() + 30.0 * self.sources.iter().map(|source| source.growth).fold(0.0, f64::max);
        if finish == Finish::MayWait
            && let Some((faces, shows)) = self.draft(&mut mesh, thin)
        {
            return Ok(Built { solid: Solid { mesh, faces, ..solid }, shows, is_draft: true });
        }
        // A sliver of just about that width can leave seams unpaired, and another width then does not.
        let regions =
            [1.0, 0.3, 3.0, 10.0].into_iter().find_map(|scale| Regions::new(&mesh, self.sources, thin * scale));
        let mut regions = regions.ok_or(SolidError::Unsound)?;
        let network = Network::new(&solid, &mesh, self.sources, &mut regions);
        solid.mesh = mesh;
        self.assemble(solid, regions, network)
    }
}
