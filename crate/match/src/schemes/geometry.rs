//! Explicit geometry (Ranger's proposal to the STEP parametrics group; Song & Han 2010): the name is the shape itself.
//!
//! It is never ambiguous between systems, and knows nothing of where an entity came from.

use namesake_solid::{Entity, FaceId, Frame, Solid, Surface};

use super::boxes::Boxes;
use super::memo::Memo;
use super::{surroundings, words};
use crate::{About, Answer, Finder, Scheme, Settings, Stage, Trace};

pub(super) struct Geometry;

impl Scheme for Geometry {
    fn about(&self) -> &'static About {
        &About {
            id: "geometry",
            title: "Explicit geometry",
            summary: "Sends the entity's own shape, and searches the other model for that shape in the same place.",
            source: "T. Ranger's proposal for STEP parametrics, as described by Mun & Han; I. Song and S. Han, Parametric \
                CAD data exchange using geometry-based neutral macro file, CDVE 2010, as described by Farjana et al.",
            reading: "Selecting by explicit geometry is the sources'. They are about exchange, not edits, so the comparison \
                is ours: an entity matches those that lie on the same surface or curve and overlap it.",
            settings: &[],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        let solid = stage.solid();
        let (range, size) = (solid.range(entity, &Frame::WORLD), words::number(solid.measure(entity).size));
        let (from, to, through) =
            (words::point(range.min), words::point(range.max), words::point(solid.point_on(entity)));
        Some(match entity {
            Entity::Face(face) => {
                format!("{} of area {size} through {through}, from {from} to {to}", surface(solid, face))
            }
            Entity::Edge(_) => format!("curve of length {size} through {through}, from {from} to {to}"),
            Entity::Vertex(_) => format!("point {through}"),
        })
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        let (boxes, middles) = (Boxes::new(to), Memo::new());
        Box::new(move |entity: Entity, trace: &mut Trace| {
            let (old, new) = (from.solid(), boxes.stage.solid());
            let gap = 100.0 * old.tolerance().max(new.tolerance());
            let near = boxes.near(entity.kind(), &old.range(entity, &Frame::WORLD), gap);
            let mut candidates = trace.gather("Candidates come near its bounding box.", "comes near", near);

            let carriers: Vec<_> = old.faces_of(&entity).iter().map(|&face| old.carrier(face)).collect();
            let middle = |it: Entity| middles.get(it, || new.point_on(it));
            let is_aligned = |it: Entity| {
                let inside = middle(it);
                let is_on = |point| carriers.iter().all(|carrier| carrier.distance(point).abs() <= gap);
                let faces_alike = |face| new.carrier(face).normal(inside).dot(carriers[0].normal(inside)) > 0.99;
                is_on(inside)
                    && surroundings::faces(&[it]).into_iter().all(faces_alike)
                    && new.outline(it).into_iter().all(is_on)
            };
            trace.sift(
                "A match lies on the same surface or curve, or at the same point.",
                &mut candidates,
                ["does", "does not"],
                is_aligned,
            );

            let inside = old.point_on(entity);
            let overlaps = |it| new.distance(it, inside) <= gap || old.distance(entity, middle(it)) <= gap;
            trace.sift(
                "The middle of one must lie on the other.",
                &mut candidates,
                ["overlaps it", "lies beside it"],
                overlaps,
            );
            Answer::all(
                candidates,
                ["Nothing has its geometry.", "It has the same geometry, or overlaps it.", "They lie on its geometry."],
            )
        })
    }
}

fn surface(solid: &Solid, face: FaceId) -> &'static str {
    match solid.carrier(face).surface {
        Surface::Plane { .. } => "plane",
        Surface::Cylinder { .. } => "cylinder",
        Surface::Cone { .. } => "cone",
        Surface::Sphere { .. } => "sphere",
        Surface::Torus { .. } => "torus",
        Surface::Free { .. } => "blend surface",
    }
}
