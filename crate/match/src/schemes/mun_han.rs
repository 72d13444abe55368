//! Mun & Han, *An OSI and SN Based Persistent Naming Approach for Parametric CAD Model Exchange*.
//!
//! This file follows the paper in its order and in its terms. The circled numbers are those of its flow charts.
//!
//! | In the paper | Here |
//! |---|---|
//! | Section 3: the basic name (BN), secondary name (SN) and object space information (OSI) | [`Space`] |
//! | Section 4.1, Fig. 9: matching a face | [`Matching::match_face`] |
//! | Section 4.1, Fig. 10: the four cases of two ranges | [`Matching::compare_ranges`], [`Overlap::of`] |
//! | Section 4.2, Fig. 13: matching an edge or a vertex | [`Matching::match_edge_or_vertex`] |
//!
//! The procedure returns its working, which [`why`] puts into words. `tests/figures.rs` rebuilds the paper's figures.

mod why;

use namesake_model::naming::{BasicName, FaceName, Order};
use namesake_model::replay::split_order;
use namesake_solid::{Entity, FaceId, Frame, Range};

use super::memo::Memo;
use super::surroundings;
use crate::{About, Answer, Finder, RangeCase, Scheme, Setting, Settings, Stage, Trace};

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
                in case b we take the tightest. The paper assumes that no profile is edited (section 2.3); we run it \
                on such edits all the same. It allows a vertex of one or two faces, such as a cone's tip, where our \
                solids have a vertex only if three meet. Kim's slide 19 lists the tool's name first among the \
                secondary names; we list the oldest first.",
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
        Box::new(Matching { old, new, threshold: settings.get(&THRESHOLD), matched_faces: Memo::new() })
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
    /// The "predetermined value" of case c.
    threshold: f64,
    matched_faces: Memo<FaceId, Vec<FaceId>>,
}

/// The paper's *preliminary matching set*: the entities of the new model to which an old entity's names lead.
struct PreliminarySet {
    entities: Vec<Entity>,
    found_by: FoundBy,
    /// The name of the face in whose feature's object space they are compared with the old entity.
    space: BasicName,
}

enum FoundBy {
    BasicName,
    SecondaryName,
    AdjacentFaces(FaceTable),
}

/// The paper's *face matching table*: each face of an old edge or vertex, with the new faces that it matches.
type FaceTable = Vec<(FaceId, Vec<FaceId>)>;

/// What the procedure returns, and how it came to it.
struct Match {
    set: PreliminarySet,
    compared: Compared,
    returned: Vec<Entity>,
}

/// What step ③ found for each entity of the preliminary set, in its order.
enum Compared {
    Nothing,
    Ranges(Vec<Overlap>),
    Distances(Vec<f64>),
}

impl Finder for Matching<'_> {
    fn find(&self, entity: Entity, trace: &mut Trace) -> Answer {
        let found = match entity {
            Entity::Face(face) => self.match_face(face),
            _ => self.match_edge_or_vertex(entity),
        };
        why::record(&found, &self.old.stage, trace);
        why::answer(found)
    }
}

impl Matching<'_> {
    /// Section 4.1, Fig. 9.
    fn match_face(&self, face: FaceId) -> Match {
        let name = self.old.stage.model.face_name(face);
        // ① Compare the basic names.
        let mut set = self.with_basic_name(name);
        // ② If no new face has it, examine the secondary names.
        if set.entities.is_empty() {
            set = self.with_secondary_name(name);
        }
        // ③ Return the faces whose ranges in x, y and z are the most similar.
        self.compare_ranges(Entity::Face(face), set)
    }

    /// Fig. 9 ①. The pieces of a split face all have its basic name (Fig. 11).
    fn with_basic_name(&self, name: &FaceName) -> PreliminarySet {
        let faces = surroundings::pieces(&self.new.stage, &name.basic);
        let entities = faces.into_iter().map(Entity::Face).collect();
        PreliminarySet { entities, found_by: FoundBy::BasicName, space: name.basic.clone() }
    }

    /// Fig. 9 ②. The old basic name may be in a new face's SN (Fig. 12), or a new face may have a name of the old SN.
    fn with_secondary_name(&self, name: &FaceName) -> PreliminarySet {
        let new = &self.new.stage.model;
        let shared = name.basics().find(|it| !new.faces_carrying(it).is_empty()).unwrap_or(&name.basic);
        let entities = new.faces_carrying(shared).iter().copied().map(Entity::Face).collect();
        PreliminarySet { entities, found_by: FoundBy::SecondaryName, space: shared.clone() }
    }

    /// Fig. 9 ③ and Fig. 13 ③, by the four cases of Fig. 10.
    fn compare_ranges(&self, old: Entity, set: PreliminarySet) -> Match {
        // A set of one is returned with no comparison (Fig. 12).
        if set.entities.len() < 2 {
            return Match { returned: set.entities.clone(), compared: Compared::Nothing, set };
        }
        let margin = self.new.stage.solid().margin();
        let old = self.old.range(old, &set.space);
        let new: Vec<Range> = set.entities.iter().map(|&it| self.new.range(it, &set.space)).collect();
        let axes = axes_with_extent(&new, margin);
        let overlaps: Vec<Overlap> = new.iter().map(|new| Overlap::of(&old, new, &axes, margin)).collect();

        // In case b "there is no other match". The paper has one range around the old; of several we take the tightest.
        let tightest = overlaps.iter().filter(|it| it.case == RangeCase::B).map(|it| it.diagonal).reduce(f64::min);
        let is_returned = |overlap: &Overlap| match overlap.case {
            RangeCase::A => tightest.is_none(),
            RangeCase::B => tightest.is_some_and(|least| overlap.diagonal <= least + margin),
            RangeCase::C => tightest.is_none() && overlap.share >= self.threshold,
            RangeCase::D => false,
        };
        Match { returned: set.those(&overlaps, is_returned), compared: Compared::Ranges(overlaps), set }
    }

    /// Section 4.2, Fig. 13.
    fn match_edge_or_vertex(&self, entity: Entity) -> Match {
        // ① Match the adjacent faces.
        let table = self.face_matching_table(entity);
        // ② Find the entities whose adjacent faces are those matches.
        let set = self.between_matched_faces(entity, table);
        // ③ Compare edges by their ranges (Fig. 14). A vertex has no range, so return the nearest (Fig. 15).
        match entity {
            Entity::Edge(_) => self.compare_ranges(entity, set),
            _ => self.compare_distances(entity, set),
        }
    }

    /// Fig. 13 ①.
    fn face_matching_table(&self, entity: Entity) -> FaceTable {
        let matches = |face| self.matched_faces.get(face, || surroundings::faces(self.match_face(face).taken()));
        self.old.stage.solid().faces_of(&entity).iter().map(|&face| (face, matches(face))).collect()
    }

    /// Fig. 13 ②.
    fn between_matched_faces(&self, entity: Entity, table: FaceTable) -> PreliminarySet {
        let matches: Vec<&[FaceId]> = table.iter().map(|(_, matches)| matches.as_slice()).collect();
        let entities = surroundings::just_between(&self.new.stage, &matches);
        let space = self.old.stage.maker(entity).clone();
        PreliminarySet { entities, found_by: FoundBy::AdjacentFaces(table), space }
    }

    /// Fig. 13 ③ for a vertex.
    fn compare_distances(&self, old: Entity, set: PreliminarySet) -> Match {
        let old = self.old.range(old, &set.space).min;
        let distances: Vec<f64> =
            set.entities.iter().map(|&it| self.new.range(it, &set.space).min.distance(old)).collect();
        let least = distances.iter().copied().fold(f64::INFINITY, f64::min);
        let is_nearest = |&distance: &f64| distance <= least + self.new.stage.solid().tolerance();
        Match { returned: set.those(&distances, is_nearest), compared: Compared::Distances(distances), set }
    }
}

impl Match {
    /// There is one match at most in case b, and for a vertex. The paper does not say how to break a tie there.
    fn is_single(&self) -> bool {
        match &self.compared {
            Compared::Nothing => false,
            Compared::Ranges(overlaps) => overlaps.iter().any(|it| it.case == RangeCase::B),
            Compared::Distances(_) => true,
        }
    }

    /// What is returned, unless it is such a tie.
    fn taken(&self) -> &[Entity] {
        if self.is_single() && self.returned.len() > 1 { &[] } else { &self.returned }
    }
}

impl PreliminarySet {
    /// The entities whose findings pass a test.
    fn those<T>(&self, findings: &[T], test: impl Fn(&T) -> bool) -> Vec<Entity> {
        self.entities.iter().zip(findings).filter(|(_, finding)| test(finding)).map(|(&entity, _)| entity).collect()
    }
}

/// How a new range lies to the old one.
struct Overlap {
    case: RangeCase,
    /// How much of the new range is overlapped.
    share: f64,
    /// Of the new range.
    diagonal: f64,
}

impl Overlap {
    /// Fig. 10. Equal ranges are case b.
    fn of(old: &Range, new: &Range, axes: &[usize], margin: f64) -> Overlap {
        let holds = |outer: &Range, inner: &Range| {
            axes.iter()
                .all(|&axis| outer.min[axis] <= inner.min[axis] + margin && inner.max[axis] <= outer.max[axis] + margin)
        };
        let share: f64 = axes.iter().map(|&axis| share_along(axis, old, new, margin)).product();
        let case = if holds(new, old) {
            RangeCase::B
        } else if holds(old, new) {
            RangeCase::A
        } else if share > 0.0 {
            RangeCase::C
        } else {
            RangeCase::D
        };
        Overlap { case, share, diagonal: new.diagonal() }
    }
}

/// Not in the paper: an axis on which all the new ranges are flat at one level tells none of them apart, and would put
/// them all in case d as soon as their face rises.
fn axes_with_extent(ranges: &[Range], margin: f64) -> Vec<usize> {
    let all = ranges.iter().copied().fold(Range::EMPTY, Range::union);
    (0..3).filter(|&axis| all.max[axis] - all.min[axis] > margin).collect()
}

/// How much of the new range the old one overlaps on one axis. A flat range is overlapped wholly or not at all.
fn share_along(axis: usize, old: &Range, new: &Range, margin: f64) -> f64 {
    let common = old.max[axis].min(new.max[axis]) - old.min[axis].max(new.min[axis]);
    let extent = new.max[axis] - new.min[axis];
    if extent <= margin {
        f64::from(common >= -margin)
    } else if common > margin {
        common / extent
    } else {
        0.0
    }
}
