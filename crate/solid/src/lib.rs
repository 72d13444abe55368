//! Geometry and topology. Labels are opaque here: nothing in this crate knows what a name is.
//!
//! Booleans run on labelled triangles. Faces, edges and vertices are then recovered from the labels and placed on exact
//! surfaces, their *carriers*. So names depend on the facets only where a detail is thinner than a facet's sag, or
//! where surfaces touch or graze.
//!
//! 1. [`tool`] and [`blend`] build closed lumps whose triangles belong to labelled patches.
//! 2. [`boolean`] grows each lump by a hair, which decides every coincidence in the tool's favour, and applies it.
//! 3. [`recover`] takes the slivers that this leaves as absent, and finds the [`topology`]. A [`body`] puts that
//!    off for as long as it can.
//!
//! [`reshape`] moves faces to other carriers, and gives the whole solid anew as one lump.
//!
//! A solid is stored in its *home* frame, that of its first form, so a tilted part gets the facets of an upright one.
//! Whatever is visible outside this crate is in part coordinates.

pub mod angles;
mod blend;
mod body;
mod boolean;
mod carrier;
mod classes;
mod curve;
mod display;
mod edge_curves;
mod error;
mod extent;
mod facets;
mod frame;
mod handle;
mod locate;
mod lump;
mod measure;
mod mesh;
mod nest;
mod path;
mod powers;
mod profile;
mod recover;
mod refine;
mod reshape;
mod sets;
mod spline;
pub mod tolerance;
mod tool;
mod topology;
mod trace;
mod triangle;

use glam::DVec3;

pub use self::blend::{Blend, BlendError, Misfit, Section, Setback, Sided};
pub use self::body::Body;
pub use self::carrier::{Carrier, Surface};
pub use self::curve::{Curve, CurveError};
pub use self::error::SolidError;
pub use self::facets::Facets;
pub use self::frame::{Axis, Frame, Range};
use self::handle::Table;
pub use self::mesh::Operation;
use self::mesh::{Mesh, PointId};
pub use self::path::Path;
pub use self::profile::Profile;
pub use self::reshape::{Change, Hollow, Obstacle, ReshapeError};
pub use self::sets::Sets;
pub use self::spline::Spline;
pub use self::tool::{Figure, Form, Loft, LoftError, MOST_LOFT_CURVES, MOST_LOFT_SECTIONS, PlacedForm, Tool};
pub use self::topology::{Edge, EdgeId, Entity, EntityKind, Face, FaceId, Vertex, VertexId};

/// A solid with more triangles is refused, so that no input can exhaust time or memory.
pub const MOST_TRIANGLES: usize = 5_000_000;

/// Says which face of which step's tool something came from. Older labels sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Label {
    pub step: u32,
    pub index: u32,
}

impl Label {
    pub fn plus(self, count: usize) -> Label {
        Label { index: self.index + count as u32, ..self }
    }
}

/// A closed, oriented body of any number of lumps and voids. It never changes: an operation makes a new one.
#[derive(Clone)]
pub struct Solid {
    home: Frame,
    facets: Facets,
    /// The diagonal of all that was ever added. Tolerances are shares of it.
    size: f64,
    /// The tolerance, as such a share.
    same_place: f64,
    /// As the Booleans left it, slivers and all. A triangle's tag is the index of its face.
    mesh: Mesh,
    /// For each point of the mesh, the one that stands for all those at its place.
    nodes: Table<PointId, PointId>,
    /// For each point of the mesh, its place on the carriers.
    points: Table<PointId, DVec3>,
    faces: Vec<Face>,
    edges: Vec<Edge>,
    vertices: Vec<Vertex>,
    /// Where the material has no thickness along a line, if it does anywhere.
    pinch: Option<DVec3>,
}

impl Solid {
    fn empty(facets: Facets) -> Solid {
        Solid {
            home: Frame::WORLD,
            facets,
            size: 0.0,
            same_place: tolerance::SAME_PLACE,
            mesh: Mesh::default(),
            nodes: Table::default(),
            points: Table::default(),
            faces: Vec::new(),
            edges: Vec::new(),
            vertices: Vec::new(),
            pinch: None,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.faces.is_empty()
    }

    /// The frame of the first form's sketch.
    pub fn home(&self) -> &Frame {
        &self.home
    }

    /// The length of the part's diagonal, or more.
    pub fn size(&self) -> f64 {
        self.size
    }
}
