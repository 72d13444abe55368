//! Mun & Han, *An OSI and SN Based Persistent Naming Approach for Parametric CAD Model Exchange*.
//!
//! Section 3 gives the names and section 4 the matching. The functions here follow them in that order, and the
//! circled numbers are those of the paper's flow charts. `tests/figures.rs` rebuilds the paper's figures.

use namesake_model::naming::{BasicName, FaceName, Order};
use namesake_model::replay::split_order;
use namesake_solid::{Entity, FaceId, Frame, Range};

use super::memo::Memo;
use super::{surroundings, words};
use crate::{About, Answer, Finder, RangeCase, Ruling, Scheme, Setting, Settings, Stage, Trace};

pub(super) struct MunHan;

const THRESHOLD: Setting = Setting {
    id: "overlap",
    label: "Least overlap in case c",
    default: 0.5,
    min: 0.0,
    max: 1.0,
    step: 0.05,
    is_switch: false,
};

const GLOBAL: Setting = Setting::switch("global-frame", "Use global coordinates (Fig. 7)");

impl Scheme for MunHan {
    fn about(&self) -> &'static About {
        &About {
            id: "mun-han",
            title: "Mun & Han (OSI and SN)",
            summary: "Follows basic and secondary names, then compares bounding ranges in the feature's own frame.",
            source: "D. Mun and S. Han, An OSI and SN Based Persistent Naming Approach for Parametric CAD Model Exchange.",
            reading: "The names, the two flow charts and the four range cases are the paper's. It leaves open the \
                reference point (we take the box's greatest corner), the threshold of case c (a setting), an edge's \
                frame (that of its younger face) and axes with no extent: we leave one out if all candidates are flat \
                at one level on it, and otherwise flat ranges overlap only where they coincide. Of several candidates \
                in case b we take the tightest.",
            settings: &[THRESHOLD, GLOBAL],
        }
    }

    /// Section 3: a face is `BN:OSI:SN`, and an edge or a vertex is its faces and then its own OSI, joined by `#`.
    fn name(&self, stage: &Stage, entity: Entity, settings: &Settings) -> Option<String> {
        let space = Space::new(stage.clone(), settings);
        let mut parts: Vec<String> =
            stage.solid().faces_of(&entity).iter().map(|&it| space.face_name(it).to_string()).collect();
        parts.sort();
        if parts.len() > 1 {
            parts.push(space.osi(entity).to_string());
        }
        Some(parts.join("#"))
    }

    fn finder<'a>(&self, from: Stage<'a>, to: Stage<'a>, settings: &Settings) -> Box<dyn Finder + 'a> {
        let (old, new) = (Space::new(from, settings), Space::new(to, settings));
        Box::new(Matching { old, new, threshold: settings.get(&THRESHOLD), faces: Memo::new() })
    }
}

/// A model with its object spaces.
struct Space<'a> {
    stage: Stage<'a>,
    is_global: bool,
    ranges: Memo<(Entity, BasicName), Range>,
}

impl<'a> Space<'a> {
    fn new(stage: Stage<'a>, settings: &Settings) -> Space<'a> {
        Space { stage, is_global: settings.is_on(&GLOBAL), ranges: Memo::new() }
    }

    /// Section 3.2.2: object space is the local frame of the feature. Global coordinates would reorder the pieces when
    /// the part is turned (Fig. 7).
    fn frame(&self, name: &BasicName) -> Frame {
        if self.is_global { Frame::WORLD } else { self.stage.frame(name) }
    }

    fn range(&self, entity: Entity, name: &BasicName) -> Range {
        self.ranges.get((entity, name.clone()), || self.stage.solid().range(entity, &self.frame(name)))
    }

    /// The basic name and the secondary names (section 3.2.1, Fig. 4) are the standard ones.
    fn face_name(&self, face: FaceId) -> FaceName {
        FaceName { order: self.osi(Entity::Face(face)), ..self.stage.model.face_name(face).clone() }
    }

    /// Section 3.2.2, Fig. 6: entities that would have one name are ordered by x, then y, then z, larger first.
    fn osi(&self, entity: Entity) -> Order {
        let stage = &self.stage;
        let mut alike = match entity {
            Entity::Face(_) => surroundings::namesakes(stage, entity, stage),
            _ => surroundings::between(stage, entity, stage, |face| vec![face]),
        };
        split_order(stage.solid(), &self.frame(stage.maker(entity)), &mut alike);
        Order::of(alike.iter().position(|&it| it == entity).unwrap_or_default(), alike.len())
    }
}

struct Matching<'a> {
    old: Space<'a>,
    new: Space<'a>,
    threshold: f64,
    /// The table of face matches of Fig. 13.
    faces: Memo<FaceId, Vec<FaceId>>,
}

impl Finder for Matching<'_> {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        match entity {
            Entity::Face(face) => self.face(face, trace),
            _ => self.edge_or_vertex(entity, trace),
        }
    }
}

impl Matching<'_> {
    /// Section 4.1, Fig. 9.
    fn face(&self, face: FaceId, trace: &mut Trace) -> Answer {
        let (sought, new) = (self.old.stage.model.face_name(face), &self.new.stage);

        // ① The faces with the same basic name.
        let mut name = &sought.basic;
        let mut candidates = new.between(&[surroundings::pieces(new, name)]);
        candidates =
            trace.gather("Candidates are the faces with the same basic name.", "has the basic name", candidates);

        // ② If there are none, the secondary names: those of the other model's faces (Fig. 12), or the face's own.
        if candidates.is_empty() {
            name = sought.basics().find(|it| !new.model.faces_carrying(it).is_empty()).unwrap_or(name);
            let merged = new.between(&[new.model.faces_carrying(name)]);
            candidates = trace.gather(
                "There are none, so the secondary names are searched.",
                "shares a name through a merge",
                merged,
            );
        }

        // ③ The ranges.
        self.by_ranges(Entity::Face(face), name, candidates, trace)
    }

    /// Section 4.2, Fig. 13.
    fn edge_or_vertex(&self, entity: Entity, trace: &mut Trace) -> Answer {
        let (old, new) = (&self.old.stage, &self.new.stage);

        // ① Match the adjacent faces.
        let matched = |face| self.faces.get(face, || surroundings::faces(&self.face(face, &mut Trace::off()).taken));
        for &face in old.solid().faces_of(&entity).iter().filter(|_| trace.is_on()).collect::<Vec<_>>() {
            let rule = format!("Its face, {}, is matched first.", words::face(old.model.primary(face)));
            trace.gather(rule, "matches that face", new.between(&[matched(face)]));
        }

        // ② The entities between the matched faces.
        let between = surroundings::between(old, entity, new, matched);
        let mut candidates = trace.gather("Candidates lie between the matched faces.", "lies between them", between);

        // ③ An edge by its range (Fig. 14). A vertex has none, and takes the nearest (Fig. 15).
        let name = old.maker(entity);
        if let Entity::Edge(_) = entity {
            return self.by_ranges(entity, name, candidates, trace);
        }
        let distance = |vertex| self.new.range(vertex, name).min.distance(self.old.range(entity, name).min);
        trace.nearest("The nearest vertex is returned.", &mut candidates, new.solid().tolerance(), distance);
        Answer::single(
            candidates,
            [NO_CANDIDATE, "It is the nearest vertex on the matched faces.", "Several vertices are equally near."],
        )
    }

    /// Section 4.1, Fig. 10.
    fn by_ranges(&self, entity: Entity, name: &BasicName, mut candidates: Vec<Entity>, trace: &mut Trace) -> Answer {
        if candidates.len() < 2 {
            return Answer::all(candidates, [NO_CANDIDATE, "A single candidate is returned as it is.", ""]);
        }
        let tolerance = 10.0 * self.new.stage.solid().tolerance();
        let (old, range) = (self.old.range(entity, name), |it| self.new.range(it, name));
        let all = candidates.iter().map(|&it| range(it)).fold(Range::EMPTY, Range::union);
        let axes: Vec<usize> = (0..3).filter(|&axis| all.max[axis] - all.min[axis] > tolerance).collect();
        let case = |it| range_case(&old, &range(it), &axes, tolerance);

        // In case b there is no other match.
        let around = candidates.iter().filter(|&&it| case(it).0 == RangeCase::B);
        let tightest = around.map(|&it| range(it).diagonal()).reduce(f64::min);
        let is_returned = |it| match (case(it), tightest) {
            ((case, _), Some(least)) => case == RangeCase::B && range(it).diagonal() <= least + tolerance,
            ((RangeCase::C, share), None) => share >= self.threshold,
            ((case, _), None) => case == RangeCase::A,
        };
        trace.record("Ranges in x, y and z are compared.", &candidates, |it| {
            let why = match case(it) {
                (RangeCase::A, _) => "lies within the range that is sought".into(),
                (RangeCase::B, _) => "holds the range that is sought".into(),
                (RangeCase::C, share) => format!("overlaps it with {} of its own range", words::percent(share)),
                (RangeCase::D, _) => "lies apart from it".into(),
            };
            Ruling { range: Some(case(it).0), ..Ruling::new(it, is_returned(it), why) }
        });
        candidates.retain(|&it| is_returned(it));
        match tightest {
            Some(_) => Answer::single(
                candidates,
                ["", "Its range lies within this one's (case b).", "Its range lies within several equal ones."],
            ),
            None => Answer::all(
                candidates,
                [
                    "No candidate's range overlaps it enough.",
                    "This one's range overlaps it (case a or c).",
                    "Their ranges overlap it (case a or c).",
                ],
            ),
        }
    }
}

const NO_CANDIDATE: &str = "Its names lead to no candidate.";

/// The four cases of Fig. 10, with the share of the new range that is overlapped. Equal ranges are case b.
fn range_case(old: &Range, new: &Range, axes: &[usize], tolerance: f64) -> (RangeCase, f64) {
    let holds = |outer: &Range, inner: &Range| {
        axes.iter().all(|&axis| {
            outer.min[axis] <= inner.min[axis] + tolerance && inner.max[axis] <= outer.max[axis] + tolerance
        })
    };
    let share = |&axis: &usize| {
        let common = old.max[axis].min(new.max[axis]) - old.min[axis].max(new.min[axis]);
        match new.max[axis] - new.min[axis] {
            extent if extent <= tolerance => f64::from(common >= -tolerance),
            extent if common > tolerance => common / extent,
            _ => 0.0,
        }
    };
    let share: f64 = axes.iter().map(share).product();
    let case = if holds(new, old) {
        RangeCase::B
    } else if holds(old, new) {
        RangeCase::A
    } else if share > 0.0 {
        RangeCase::C
    } else {
        RangeCase::D
    };
    (case, share)
}
