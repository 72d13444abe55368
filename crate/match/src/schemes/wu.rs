//! Wu, Zhang, Zhang & Zhou (2001): original names, and parametric space information (PSI) where those are alike.
//!
//! `PSI = [ON, Seq, Total]` orders the alike entities in the (u, v) of a face. Each system chooses its own (u, v), which
//! is why Mun & Han moved the order into object space (their Fig. 5).

use std::f64::consts::{PI, TAU};
use std::rc::Rc;

use glam::{DVec2, DVec3};
use namesake_model::naming::BasicName;
use namesake_model::replay::sort_descending;
use namesake_solid::Entity;

use super::memo::Memo;
use super::surroundings;
use crate::{About, Answer, Finder, Ruling, Scheme, Setting, Settings, Stage, Trace};

pub(super) struct Wu;

const TURN: Setting = Setting::switch("turn-uv", "Read the names in a system that turns (u, v)");

/// A cosine. An axis that is nearer to a face's normal leaves too little in the face to serve as u, so the next is taken.
const NEARLY_NORMAL: f64 = 0.9;

/// The share of a turn beyond which a box in u goes all the way round. Its points fall a facet short of the seam on
/// either side.
const WHOLE_TURN: f64 = 0.9;

impl Scheme for Wu {
    fn about(&self) -> &'static About {
        &About {
            id: "wu",
            title: "Wu et al. (PSI)",
            summary: "Numbers alike pieces in their surface's (u, v), and takes the piece with the same number.",
            source: "J. Wu, T. Zhang, X. Zhang and J. Zhou, A face based mechanism for naming, recording and retrieving \
                topological entities, Computer-Aided Design 33(10), 2001; as described by Mun & Han.",
            reading: "Original names and PSI are the source's; it has no matching and no merges. While the total \
                is the same we look the name up exactly. Once it has changed we compare the boxes in (u, v) on which \
                the order rests: an equal box, else those that cover the middle of the old one or have their own \
                middle in it; a vertex takes the nearest. Our (u, v) are a plane's axes taken from the feature's \
                frame, or the angle and height about a round face's axis; pieces are ordered by the least corner of \
                their box. The setting turns (u, v) half way round in the model that reads the name.",
            settings: &[TURN],
        }
    }

    fn name(&self, stage: &Stage, entity: Entity, _: &Settings) -> Option<String> {
        let alike = in_order(stage, surroundings::namesakes(stage, entity, stage), false);
        let names: Vec<String> = original_names(stage, entity).iter().map(|name| format!("ON({name})")).collect();
        let psi = format!(", PSI = [{}, {}, {}]", names[0], sequence(&alike, entity), alike.len());
        Some(format!("[{}]{}", names.join(", "), if alike.len() > 1 { &psi } else { "" }))
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, settings: &Settings) -> Box<dyn Finder + 'a> {
        let [from, to] = [from, to].map(Stage::with_first_names);
        Box::new(Matching { from, to, is_turned: settings.is_on(&TURN), groups: Memo::new(), boxes: Memo::new() })
    }
}

struct Matching<'a> {
    from: Stage<'a>,
    to: Stage<'a>,
    /// The system that reads the names turns (u, v).
    is_turned: bool,
    /// The entities with some original names, in their order: in the old model, and in the new.
    groups: Memo<Vec<BasicName>, Rc<[Vec<Entity>; 2]>>,
    /// Of the new model's entities.
    boxes: Memo<Entity, [DVec2; 2]>,
}

impl Finder for Matching<'_> {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        let (from, to) = (&self.from, &self.to);
        let group = |stage, is_turned| in_order(stage, surroundings::namesakes(from, entity, stage), is_turned);
        let groups =
            self.groups.get(original_names(from, entity), || Rc::new([group(from, false), group(to, self.is_turned)]));
        let [before, after] = &*groups;
        trace.gather("Candidates have the same original names.", "has them", after.clone());
        if after.is_empty() {
            return Answer::lost("Nothing has its original names.");
        }
        if after.len() != before.len() {
            return self.by_boxes(entity, before.len(), surroundings::namesakes(from, entity, to), trace);
        }
        let (seq, total) = (sequence(before, entity), before.len());
        let found = after[seq - 1];
        trace.record(format_args!("Its PSI is {seq} of {total} in (u, v), and the total is the same."), after, |it| {
            Ruling::new(it, found == it, format!("is {} of {total}", sequence(after, it)))
        });
        Answer::found(vec![found], "It has the same original names and PSI.")
    }
}

impl Matching<'_> {
    /// Ours: a place in the order means nothing once the total has changed, but the boxes behind it still do.
    fn by_boxes(&self, entity: Entity, total: usize, mut candidates: Vec<Entity>, trace: &mut Trace) -> Answer {
        let (sought, gap) = (parametric_box(&self.from, entity, false), self.to.solid().least_detail());
        let theirs = |it| self.boxes.get(it, || parametric_box(&self.to, it, self.is_turned));
        let middle = |[min, max]: [DVec2; 2]| min.midpoint(max);
        if let Entity::Vertex(_) = entity {
            let rule = "The total has changed, so the nearest in (u, v) is taken.";
            trace.nearest(rule, &mut candidates, gap, |it| middle(theirs(it)).distance(middle(sought)));
            return Answer::single(
                candidates,
                ["", "It is the nearest in (u, v).", "Several are equally near in (u, v)."],
            );
        }
        if total > 1 && candidates.len() > 1 {
            let is_equal = |it| theirs(it).iter().zip(sought).all(|(own, other)| own.distance(other) <= gap);
            let rule = "The total has changed, so the boxes in (u, v) are compared.";
            if !trace.prefer(rule, &mut candidates, ["has an equal box", "has another"], is_equal) {
                let holds =
                    |[min, max]: [DVec2; 2], other| middle(other).clamp(min, max).distance(middle(other)) <= gap;
                let overlaps = |it| holds(sought, theirs(it)) || holds(theirs(it), sought);
                trace.sift(rule, &mut candidates, ["covers its middle, or lies over it", "lies elsewhere"], overlaps);
            }
        }
        Answer::all(
            candidates,
            [
                "The total in its PSI has changed, and nothing lies where it did in (u, v).",
                "The total in its PSI has changed, and this is what is left of it in (u, v).",
                "The total in its PSI has changed, and these are its pieces in (u, v).",
            ],
        )
    }
}

fn original_names(stage: &Stage, entity: Entity) -> Vec<BasicName> {
    let mut names: Vec<BasicName> =
        stage.solid().faces_of(&entity).iter().map(|&it| stage.model.primary(it).clone()).collect();
    names.sort();
    names
}

/// From 1.
fn sequence(alike: &[Entity], entity: Entity) -> usize {
    alike.iter().take_while(|&&it| it != entity).count() + 1
}

/// By u, then by v, of the least corner of each entity's box; then of the greatest.
fn in_order(stage: &Stage, alike: Vec<Entity>, is_turned: bool) -> Vec<Entity> {
    if alike.len() < 2 {
        return alike;
    }
    let corners = |entity| {
        let [min, max] = parametric_box(stage, entity, is_turned);
        [-min.x, -min.y, -max.x, -max.y]
    };
    let mut keyed: Vec<(Entity, [f64; 4])> = alike.into_iter().map(|it| (it, corners(it))).collect();
    let key = |it: &(Entity, [f64; 4]), level: usize| it.1.get(level).copied().unwrap_or_default();
    sort_descending(&mut keyed, 0, &key, stage.solid().least_detail());
    keyed.into_iter().map(|it| it.0).collect()
}

/// An entity's box in the (u, v) of its first face. Angles are scaled to lengths, so that one tolerance serves.
fn parametric_box(stage: &Stage, entity: Entity, is_turned: bool) -> [DVec2; 2] {
    let solid = stage.solid();
    let face =
        solid.faces_of(&entity).iter().copied().min_by_key(|&it| stage.model.primary(it)).expect("it has a face");
    let (carrier, frame) = (solid.carrier(face), stage.frame(stage.model.primary(face)));
    let normal = carrier
        .axis()
        .map_or(if carrier.is_plane() { carrier.normal(frame.origin) } else { frame.z }, |it| it.direction);
    let u = if frame.x.dot(normal).abs() < NEARLY_NORMAL { frame.x } else { frame.y }.reject_from(normal).normalize();
    let (v, scale) = (normal.cross(u), solid.size() / TAU);
    let parameters = |point: DVec3| match carrier.axis() {
        Some(axis) => DVec2::new(scale * (PI + axis.angle_between(axis.origin - u, point)), axis.height(point)),
        None => DVec2::new((point - frame.origin).dot(u), (point - frame.origin).dot(v)),
    };
    let points: Vec<DVec2> = solid.outline(entity).into_iter().map(parameters).collect();
    let (min, max) =
        points.iter().fold((DVec2::INFINITY, DVec2::NEG_INFINITY), |(min, max), &it| (min.min(it), max.max(it)));
    // What crosses the seam has every u, wherever its facets fall.
    let crosses_seam = carrier.axis().is_some() && max.x - min.x > WHOLE_TURN * solid.size();
    let [min, max] = if crosses_seam { [min.with_x(0.0), max.with_x(solid.size())] } else { [min, max] };
    if is_turned { [-max, -min] } else { [min, max] }
}
