//! No persistent naming at all: `Face7` is whichever face the kernel lists seventh.

use namesake_solid::{EdgeId, Entity, FaceId, VertexId};

use crate::{About, Answer, Finder, Scheme, Settings, Stage, Trace};

pub(super) struct Index;

impl Scheme for Index {
    fn about(&self) -> &'static About {
        &About {
            id: "index",
            title: "Plain index",
            summary: "Counts the faces, edges and vertices, and takes whichever has the same number afterwards.",
            source: "FreeCAD before version 1.0, and other programs that expose their kernel's order.",
            reading: "The numbers are our kernel's, which lists faces by the age of their features and edges and vertices \
                by their faces. Another kernel's numbers break on other edits.",
            settings: &[],
        }
    }

    fn name(&self, _: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        Some(match entity {
            Entity::Face(FaceId(index)) => format!("Face{}", index + 1),
            Entity::Edge(EdgeId(index)) => format!("Edge{}", index + 1),
            Entity::Vertex(VertexId(index)) => format!("Vertex{}", index + 1),
        })
    }

    fn finder<'a>(&self, _: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        Box::new(move |entity: Entity, trace: &mut Trace| {
            let (index, count) = match entity {
                Entity::Face(FaceId(index)) => (index, to.solid().faces().len()),
                Entity::Edge(EdgeId(index)) => (index, to.solid().edges().len()),
                Entity::Vertex(VertexId(index)) => (index, to.solid().vertices().len()),
            };
            let same = Vec::from_iter(((index as usize) < count).then_some(entity));
            let rule = format_args!("It is {} {}, and the other model has {count}.", entity.kind(), index + 1);
            Answer::all(
                trace.gather(rule, "has the same number", same),
                ["There are no longer so many.", "It has the same number.", ""],
            )
        })
    }
}
