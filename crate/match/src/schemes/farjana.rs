//! Farjana, Mun & Han (2016): Mun & Han's names, with numbers for the instances of a pattern.
//!
//! A face is `BN:SFI:MFI`: split face information is an order and a total, and merged face information the number and
//! the names of what it has absorbed. An edge or a vertex is just its faces. The paper's flow (its "Proposed method")
//! compares names, then geometry, and classes what differs as split, merged or patterned.

use std::cell::OnceCell;

use namesake_model::history::FeatureKind;
use namesake_model::naming::{BasicName, Role};
use namesake_solid::{Entity, FaceId, Range};
use rustc_hash::FxHashMap;

use super::memo::Memo;
use super::surroundings;
use crate::{About, Answer, Finder, Scheme, Settings, Stage, Trace};

pub(super) struct Farjana;

impl Scheme for Farjana {
    fn about(&self) -> &'static About {
        &About {
            id: "farjana",
            title: "Farjana, Mun & Han",
            summary: "Numbers a pattern's copies and a face's pieces; matches by name, then by bounding box and piece number.",
            source: "S. H. Farjana, D. Mun and S. Han, Implementation of persistent identification of topological entities \
                based on macro-parametrics approach, Journal of Computational Design and Engineering 3(2), 2016.",
            reading: "The names, the order of name before geometry, and the four classes are the paper's. It numbers \
                instances by comparing their geometry without saying how: we count them along the pattern, row by row. \
                Nor does it say which new piece an old piece is: we take the one with an equal box, else the one with \
                the same order and total, else those whose boxes lie in the old one or around it.",
            settings: &[],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        let names = Names::new(stage.clone());
        let mut faces: Vec<String> = stage.solid().faces_of(&entity).iter().map(|&face| names.face(face)).collect();
        faces.sort();
        Some(faces.join("#"))
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, _: &Settings) -> Box<dyn Finder + 'a> {
        Box::new(Matching { old: Names::new(from), new: Names::new(to), faces: Memo::new() })
    }
}

/// The face that was copied, and the kind of pattern.
type Series = (BasicName, &'static str);

struct Names<'a> {
    stage: Stage<'a>,
    /// The instances that show in the model, in the order of their numbers.
    instances: OnceCell<FxHashMap<Series, Vec<BasicName>>>,
    boxes: Memo<Entity, Range>,
}

impl<'a> Names<'a> {
    fn new(stage: Stage<'a>) -> Names<'a> {
        Names { stage, instances: OnceCell::new(), boxes: Memo::new() }
    }

    fn face(&self, face: FaceId) -> String {
        let name = self.stage.model.face_name(face);
        let merged: Vec<String> = name.merged.iter().map(|it| self.basic(it)).collect();
        let list = if merged.is_empty() { "0".into() } else { merged.join(";") };
        format!("{}:{}:{};{list}", self.basic(&name.basic), name.order, merged.len())
    }

    /// An instance is its seed, with its number in id5 and the pattern's kind: `Cut1,Sketch3,Circle1,0,0,2,Linear Pattern`.
    fn basic(&self, name: &BasicName) -> String {
        let Some(((seed, kind), index)) = self.instance(name) else { return name.to_string() };
        let up_to_id4 = seed.as_str().rsplitn(3, ',').last().unwrap_or_default();
        format!("{up_to_id4},{},{kind}", index + 1)
    }

    fn instance(&self, name: &BasicName) -> Option<(Series, usize)> {
        let series = self.series(name)?;
        let index = self.instances().get(&series)?.iter().position(|it| it == name)?;
        Some((series, index))
    }

    fn series(&self, name: &BasicName) -> Option<Series> {
        let kind = match self.stage.replay.history().features[self.stage.age(name)].kind {
            FeatureKind::RectangularPattern(_) => "Linear Pattern",
            FeatureKind::CircularPattern(_) => "Circular Pattern",
            _ => return None,
        };
        Some((name.original().clone(), kind))
    }

    fn instances(&self) -> &FxHashMap<Series, Vec<BasicName>> {
        self.instances.get_or_init(|| {
            let (model, mut all) = (&self.stage.model, FxHashMap::<Series, Vec<BasicName>>::default());
            for name in model.solid().faces().flat_map(|face| model.face_name(face).basics()) {
                if let Some(series) = self.series(name) {
                    all.entry(series).or_default().push(name.clone());
                }
            }
            for names in all.values_mut() {
                names.sort_by_cached_key(|name| match name.role() {
                    Role::Instance { i, j, .. } => (self.stage.age(name), *j, *i, name.clone()),
                    _ => (0, 0, 0, name.clone()),
                });
                names.dedup();
            }
            all
        })
    }

    /// The faces that carry what this scheme writes for a name of another model.
    fn carrying(&self, other: &Names, name: &BasicName) -> &[FaceId] {
        let own = match other.instance(name) {
            Some((series, index)) => self.instances().get(&series).and_then(|it| it.get(index)),
            None => Some(name),
        };
        own.map_or(&[], |name| self.stage.model.faces_carrying(name))
    }

    /// In the body's space, as TransCAD has it.
    fn bounding_box(&self, entity: Entity) -> Range {
        self.boxes.get(entity, || self.stage.solid().range(entity, self.stage.solid().home()))
    }
}

struct Matching<'a> {
    old: Names<'a>,
    new: Names<'a>,
    faces: Memo<FaceId, Vec<FaceId>>,
}

impl Finder for Matching<'_> {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        let (old, new) = (&self.old.stage, &self.new.stage);

        // One name against all the names of the other model.
        let named = surroundings::between(old, entity, new, |face| match entity {
            Entity::Face(_) => {
                let carriers = old.model.face_name(face).basics().map(|name| self.new.carrying(&self.old, name));
                carriers.into_iter().find(|faces| !faces.is_empty()).unwrap_or_default().to_vec()
            }
            _ => self.faces.get(face, || surroundings::faces(&self.find(Entity::Face(face), &mut Trace::off()).taken)),
        });
        let mut candidates =
            trace.gather("Names are compared, with the merged face information.", "has a matching name", named);

        // Then their geometry.
        let (sought, gap) = (self.old.bounding_box(entity), 10.0 * new.solid().tolerance());
        let holds = |outer: Range, inner: Range| {
            (outer.min - gap).cmple(inner.min).all() && inner.max.cmple(outer.max + gap).all()
        };
        let is_within = |it| holds(sought, self.new.bounding_box(it));
        let is_around = |it| holds(self.new.bounding_box(it), sought);
        let order = old.model.order(entity);
        if !order.is_only() && candidates.len() > 1 {
            let is_face = matches!(entity, Entity::Face(_));
            let has_order = |it| is_face && new.model.order(it) == order;
            trace.prefer(
                "Bounding boxes are compared.",
                &mut candidates,
                ["has an equal box", "has another box"],
                |it| is_within(it) && is_around(it),
            );
            trace.prefer(
                "Split face information is compared.",
                &mut candidates,
                ["has the same order and total", "has another"],
                has_order,
            );
            trace.prefer(
                "The pieces have changed, so their boxes are compared again.",
                &mut candidates,
                ["lies in it or around it", "lies elsewhere"],
                |it| is_within(it) || is_around(it),
            );
            if candidates.len() > 1 && !candidates.iter().all(|&it| is_within(it) && !is_around(it)) {
                return Answer::ambiguous(candidates, "Several have its name, and geometry does not tell them apart.");
            }
        }

        // And the class of what has changed.
        let merges = |stage: &Stage, it: Entity| -> usize {
            stage.solid().faces_of(&it).iter().map(|&face| stage.model.face_name(face).merged.len()).sum()
        };
        let class = match *candidates.as_slice() {
            [] => "Nothing has its name.",
            [_, _, ..] if matches!(entity, Entity::Vertex(_)) => {
                return Answer::ambiguous(candidates, "Several vertices have its name.");
            }
            [_, _, ..] => "Split: several pieces have its basic name.",
            [one] if merges(new, one) > merges(old, entity) => "Merged: the merged face information holds its name.",
            [one] if self.new.series(new.maker(one)).is_some() => "Patterned: it has the same instance number.",
            [one] if is_within(one) && is_around(one) => "Unchanged: it has the same name and geometry.",
            [_] => "Unchanged in name, though its geometry differs.",
        };
        Answer::found(candidates, class)
    }
}
