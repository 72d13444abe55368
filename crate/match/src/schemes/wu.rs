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

impl Scheme for Wu {
    fn about(&self) -> &'static About {
        &About {
            id: "wu",
            title: "Wu et al. (PSI)",
            summary: "Numbers alike pieces in their surface's (u, v) and looks the name up exactly.",
            source: "J. Wu, T. Zhang, X. Zhang and J. Zhou, A face based mechanism for naming, recording and retrieving \
                topological entities, Computer-Aided Design 33(10), 2001; as described by Mun & Han.",
            reading: "Original names and PSI are the source's. It has no matching and no merges, so the look-up is exact. \
                Our (u, v) are a plane's axes taken from the feature's frame, or the angle and height about a round \
                face's axis; pieces are ordered by the least corner of their box. The setting turns (u, v) half way \
                round in the model that reads the name.",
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
        let is_turned = settings.is_on(&TURN);
        let groups: Memo<Vec<BasicName>, Rc<[Vec<Entity>; 2]>> = Memo::new();
        Box::new(move |entity: Entity, trace: &mut Trace| {
            let group = |stage, is_turned| in_order(stage, surroundings::namesakes(&from, entity, stage), is_turned);
            let groups =
                groups.get(original_names(&from, entity), || Rc::new([group(&from, false), group(&to, is_turned)]));
            let [before, after] = &*groups;
            let (seq, total) = (sequence(before, entity), before.len());
            let found = after.get(seq - 1).copied().filter(|_| after.len() == total);
            trace.record("Candidates have the same original names.", after, |it| Ruling::new(it, true, "has them"));
            if !after.is_empty() {
                trace.record(format_args!("Its PSI is {seq} of {total} in (u, v), and must be equal."), after, |it| {
                    Ruling::new(it, found == Some(it), format!("is {} of {}", sequence(after, it), after.len()))
                });
            }
            match found {
                Some(found) => Answer::found(vec![found], "It has the same original names and PSI."),
                None if after.is_empty() => Answer::lost("Nothing has its original names."),
                None => Answer::lost("The total in its PSI has changed."),
            }
        })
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
        let [min, max] = parametric_box(stage, entity);
        if is_turned { [max.x, max.y, min.x, min.y] } else { [-min.x, -min.y, -max.x, -max.y] }
    };
    let mut keyed: Vec<(Entity, [f64; 4])> = alike.into_iter().map(|it| (it, corners(it))).collect();
    let key = |it: &(Entity, [f64; 4]), level: usize| it.1.get(level).copied().unwrap_or_default();
    sort_descending(&mut keyed, 0, &key, 100.0 * stage.solid().tolerance());
    keyed.into_iter().map(|it| it.0).collect()
}

/// An entity's box in the (u, v) of its first face. Angles are scaled to lengths, so that one tolerance serves.
fn parametric_box(stage: &Stage, entity: Entity) -> [DVec2; 2] {
    let solid = stage.solid();
    let face =
        solid.faces_of(&entity).iter().copied().min_by_key(|&it| stage.model.primary(it)).expect("it has a face");
    let (carrier, frame) = (solid.carrier(face), stage.frame(stage.model.primary(face)));
    let normal = carrier
        .axis()
        .map_or(if carrier.is_plane() { carrier.normal(frame.origin) } else { frame.z }, |it| it.direction);
    let u = if frame.x.dot(normal).abs() < 0.9 { frame.x } else { frame.y }.reject_from(normal).normalize();
    let (v, scale) = (normal.cross(u), solid.size() / TAU);
    let parameters = |point: DVec3| match carrier.axis() {
        Some(axis) => DVec2::new(scale * (PI + axis.angle_between(axis.origin - u, point)), axis.height(point)),
        None => DVec2::new((point - frame.origin).dot(u), (point - frame.origin).dot(v)),
    };
    let points: Vec<DVec2> = solid.outline(entity).into_iter().map(parameters).collect();
    let (min, max) =
        points.iter().fold((DVec2::INFINITY, DVec2::NEG_INFINITY), |(min, max), &it| (min.min(it), max.max(it)));
    // What crosses the seam has every u, wherever its facets fall.
    let crosses_seam = carrier.axis().is_some() && max.x - min.x > 0.9 * solid.size();
    if crosses_seam { [min.with_x(0.0), max.with_x(solid.size())] } else { [min, max] }
}
