//! FreeCAD 1.0's element map. Every feature has a shape, and each element of that shape a name: the name of its source,
//! and a step for each operation that it has passed through.
//!
//! [`kernel`] says what an operation did to each element, [`tool`] names a feature's own tool, and [`map`] writes the
//! names. This file finds a stored name again, with the help of [`place`].

mod kernel;
mod map;
mod place;
mod tool;

use std::cell::OnceCell;
use std::rc::Rc;

use namesake_model::history::{Feature, FeatureKind};
use namesake_solid::{Entity, Frame};
use rustc_hash::FxHashMap;

use self::map::ElementMap;
use super::boxes::Boxes;
use super::surroundings;
use crate::{About, Answer, Finder, Scheme, Settings, Stage, Trace};

pub(super) struct FreeCad;

impl Scheme for FreeCad {
    fn about(&self) -> &'static About {
        &About {
            id: "freecad",
            title: "FreeCAD 1.0",
            summary: "Adds a step to a name at each operation; takes the exact name, else what is in the same place.",
            source: "The element map of FreeCAD 1.0, as its source code has it and as its saved files show it.",
            reading: "The steps of a name, the order of the look-ups and the single result are FreeCAD's, with \
                Refine on. What each operation modified or generated we work out from our own solids, and we number \
                pieces by their place where FreeCAD takes its kernel's order. Names of features and curves stand for \
                its ids, so a renamed feature is a new one. A sketch or hole stays attached to the feature that it \
                was made on, and a row of the table is a datum point attached to the last feature; both show as what \
                later features leave of their element. We leave out the drift of short names over a model's first \
                recomputes, and an attachment's last try by its old number, since our numbers are not its kernel's. \
                We go on after a failed feature.",
            settings: &[],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        Some(ElementMap::new(stage.replay, stage.replay.history()).name(stage.count, entity).to_string())
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        let history = from.replay.history();
        let owner = last_solid_feature(&from).and_then(|name| to.replay.position(name)).filter(|&step| step < to.count);
        let has_old_geometry = last_solid_feature(&from) == last_solid_feature(&to);
        Box::new(Links {
            old: ElementMap::new(from.replay, history),
            new: ElementMap::new(to.replay, history),
            base: Shape::new(to.clone(), has_old_geometry),
            owner: owner.map(|step| Shape::new(Stage::at(to.replay, step + 1), true)),
            from,
            to,
        })
    }
}

/// The feature whose shape a stage is. A selection is a link to an element of that feature.
fn last_solid_feature<'a>(stage: &Stage<'a>) -> Option<&'a str> {
    stage.replay.history().features[..stage.count].iter().rfind(|it| map::has_shape(it)).map(|it| it.name.as_str())
}

/// The shape of a feature of the new model, in which a link is resolved.
struct Shape<'a> {
    boxes: Boxes<'a>,
    /// The link was to this very feature, which remembers where its elements were.
    has_old_geometry: bool,
    /// For each kind of entity.
    by_name: [OnceCell<FxHashMap<Rc<str>, Entity>>; 3],
}

impl<'a> Shape<'a> {
    fn new(stage: Stage<'a>, has_old_geometry: bool) -> Shape<'a> {
        Shape { boxes: Boxes::new(stage), has_old_geometry, by_name: Default::default() }
    }
}

struct Links<'a> {
    from: Stage<'a>,
    to: Stage<'a>,
    old: ElementMap<'a>,
    new: ElementMap<'a>,
    /// A blend, a shell or a draft is always linked to the feature just before it.
    base: Shape<'a>,
    /// An attachment stays linked to its feature, whatever is inserted after that. None if the feature is gone.
    owner: Option<Shape<'a>>,
}

impl Finder for Links<'_> {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        self.attachment(entity, place::has_same_centre, trace)
    }

    fn find_for(&self, entity: Entity, feature: &Feature, trace: &mut Trace) -> Answer {
        match feature.kind {
            FeatureKind::Fillet(_)
            | FeatureKind::Chamfer(_)
            | FeatureKind::Shell(_)
            | FeatureKind::Draft(_)
            | FeatureKind::OffsetFaces(_) => {
                self.resolve(entity, &self.base, trace).unwrap_or(Answer::lost(if self.base.has_old_geometry {
                    MISSING
                } else {
                    "Nothing has its name, and the feature now before it has no old geometry."
                }))
            }
            FeatureKind::Sketch(_) | FeatureKind::Hole(_) | FeatureKind::OffsetPlane(_) => {
                self.attachment(entity, place::is_on_same_surface, trace)
            }
            // A face to stop at, a mirror's plane or an axis is a plain link, which makes no guess.
            _ => self.attachment(entity, |_, _| false, trace),
        }
    }
}

const MISSING: &str = "Nothing has its name or its place.";

impl Links<'_> {
    /// The two look-ups that every link gets.
    fn resolve(&self, entity: Entity, shape: &Shape, trace: &mut Trace) -> Option<Answer> {
        let rule =
            ["The stored name is looked up exactly.", "has that name", "It has the same name in the element map."];
        let by_name = self.take(shape, self.with_name(entity, shape), rule, trace);
        if by_name.is_some() || !shape.has_old_geometry {
            return by_name;
        }
        let (old, new) = (self.from.solid(), shape.boxes.stage.solid());
        let alike = shape.boxes.equal(entity.kind(), &old.range(entity, &Frame::WORLD), old.least_detail());
        let in_place = alike.into_iter().find(|&it| place::is_same((old, entity), (new, it)));
        let rule = [
            "Nothing has it, so the old geometry is searched for.",
            "is in the same place",
            "Its name is gone, but this is in the same place.",
        ];
        self.take(shape, in_place, rule, trace)
    }

    /// An attachment tries once more, and accepts the guess only if what is attached would not move.
    fn attachment(&self, entity: Entity, keeps_placement: place::Test, trace: &mut Trace) -> Answer {
        let Some(shape) = &self.owner else {
            trace.gather("A link is to an element of one feature, which is looked for first.", "", Vec::new());
            return Answer::lost("The feature that it is linked to is gone.");
        };
        self.resolve(entity, shape, trace).unwrap_or_else(|| {
            let stage = &shape.boxes.stage;
            let stored = self.old.name(self.from.count, entity);
            let guess = self.relatives(entity, stage).into_iter().find(|&it| {
                keeps_placement((self.from.solid(), entity), (stage.solid(), it))
                    && map::source(&self.new.name(stage.count, it)) == map::source(&stored)
            });
            let rule = [
                "An attachment tries what shares its history, if the placement stays the same.",
                "keeps the placement",
                "It is a guess that keeps the attachment's placement.",
            ];
            self.take(shape, guess, rule, trace).unwrap_or(Answer::lost(MISSING))
        })
    }

    /// What lies on faces with the same sources.
    fn relatives(&self, entity: Entity, stage: &Stage) -> Vec<Entity> {
        surroundings::between(&self.from, entity, stage, |face| stage.kin(&self.from, face))
    }

    fn with_name(&self, entity: Entity, shape: &Shape) -> Option<Entity> {
        let (stage, sought) = (&shape.boxes.stage, self.old.name(self.from.count, entity));
        let name = |it| self.new.name(stage.count, it);
        // A relative nearly always has it, which spares naming the whole shape.
        self.relatives(entity, stage).into_iter().find(|&it| name(it) == sought).or_else(|| {
            let all = || stage.model.of_kind(entity.kind()).into_iter().map(|it| (name(it), it)).collect();
            shape.by_name[entity.kind() as usize].get_or_init(all).get(&sought).copied()
        })
    }

    /// Records a look-up, and gives what the later features leave of the element that it found.
    fn take(
        &self,
        shape: &Shape,
        found: Option<Entity>,
        [rule, why, reason]: [&'static str; 3],
        trace: &mut Trace,
    ) -> Option<Answer> {
        let left = found.map(|it| kernel::overlapping(&shape.boxes.stage, it, &self.to));
        trace.gather(rule, why, left.clone().unwrap_or_default());
        let later = "It holds in the feature that it is linked to, and a later one splits it.";
        Some(Answer::all(
            left?,
            ["It holds in the feature that it is linked to, but a later one removes it.", reason, later],
        ))
    }
}
