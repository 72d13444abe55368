//! What a SolidWorks macro records of a selection: its type and a point on it (Kim's slides 3 and 37).

use namesake_solid::{Entity, Range};

use super::boxes::Boxes;
use super::words;
use crate::{About, Answer, Finder, Scheme, Settings, Stage, Trace};

pub(super) struct SolidWorks;

/// Entities this near the point are shown as candidates, as a share of the part's size.
const NEAR: f64 = 0.02;

/// No click reaches a surface that is further off than this share.
const REACH: f64 = 0.002;

impl Scheme for SolidWorks {
    fn about(&self) -> &'static About {
        &About {
            id: "solidworks",
            title: "SolidWorks macro",
            summary: "Records a type and a point, and takes whatever lies at that point afterwards.",
            source: "Recorded SolidWorks macros, as described by Mun & Han and in Kim's slides.",
            reading: "This models what the program's macros record, not its private matching within a session. The point \
                is where a person would click: well inside a face, or halfway along an edge.",
            settings: &[],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        Some(format!(
            "{} {}",
            entity.kind().to_string().to_ascii_uppercase(),
            words::point(stage.solid().point_on(entity))
        ))
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        let boxes = Boxes::new(to);
        Box::new(move |entity: Entity, trace: &mut Trace| {
            let (point, model) = (from.solid().point_on(entity), &boxes.stage.model);
            let near = boxes.near(entity.kind(), &Range::of([point]), NEAR * model.solid().size());
            let mut candidates =
                trace.gather("Candidates are of the same type, and near the recorded point.", "is near", near);
            // The distance to a surface costs far less than that to a face with a thousand holes.
            let solid = model.solid();
            let is_in_reach = |it: &Entity| {
                solid.faces_of(it).iter().all(|&face| solid.carrier(face).distance(point).abs() <= REACH * solid.size())
            };
            let picked = model.pick(candidates.iter().copied().filter(is_in_reach).collect(), point);
            trace.sift(
                "What lies at the point is selected.",
                &mut candidates,
                ["lies at the point", "misses it"],
                |it| picked.contains(&it),
            );
            Answer::single(
                candidates,
                [
                    "Nothing lies at the recorded point.",
                    "It lies at the recorded point.",
                    "Several meet at the recorded point.",
                ],
            )
        })
    }
}
