//! A solid between two features.
//!
//! Finding all its faces, edges and vertices after every feature would make a long history quadratic. So where a tool
//! merges with nothing and leaves no sliver, the result stays a *draft* until someone asks for it. The next tool always
//! starts from the draft, so no result depends on who asked for what.

use std::sync::{Arc, OnceLock};

use glam::DVec3;

use super::boolean::Lumps;
use super::recover::Finish;
use super::{Facets, Operation, Solid, SolidError, Tool};
use crate::MOST_TRIANGLES;

pub struct Body {
    /// If this is a draft, it has no edges or vertices, and one face for all the pieces of a patch.
    base: Arc<Solid>,
    finished: OnceLock<Arc<Solid>>,
}

impl From<Solid> for Body {
    fn from(solid: Solid) -> Body {
        let base = Arc::new(solid);
        Body { finished: base.clone().into(), base }
    }
}

impl Body {
    pub fn empty(facets: Facets) -> Body {
        Solid::empty(facets).into()
    }

    pub fn solid(&self) -> &Arc<Solid> {
        self.finished.get_or_init(|| {
            let built = self.base.combine(&Lumps::default(), Operation::Add, Finish::Now);
            Arc::new(built.expect("only slivers can make recovery fail, and a draft has none").solid)
        })
    }

    pub fn is_empty(&self) -> bool {
        self.base.is_empty()
    }

    /// A point of a line along which four faces meet, if there is one. Such a line has slivers, so a draft has none.
    pub fn pinch(&self) -> Option<DVec3> {
        self.base.pinch.map(|point| self.base.home.point(point))
    }

    /// The body with the tool added or cut, and whether any face of the tool shows in it. The first shape that is ever
    /// added gives the solid its home.
    pub fn apply(&self, tool: &Tool) -> Result<(Body, bool), SolidError> {
        let first = tool.shapes.first().filter(|_| self.is_empty());
        let fresh = first.map(|shape| Solid { home: shape.frame, ..Solid::empty(self.base.facets) });
        let base = fresh.as_ref().unwrap_or(&self.base);
        let (mut lumps, mut triangles) = (Lumps::default(), base.mesh.triangle_count());
        for shape in &tool.shapes {
            for shell in shape.shells(base)? {
                triangles += shell.triangles.len();
                lumps.whole.push(shell);
            }
            if triangles > MOST_TRIANGLES {
                return Err(SolidError::TooManyTriangles);
            }
        }
        let built = base.combine(&lumps, tool.operation, Finish::MayWait)?;
        let body = match built.is_draft {
            true => Body { base: Arc::new(built.solid), finished: OnceLock::new() },
            false => built.solid.into(),
        };
        Ok((body, built.shows))
    }
}
