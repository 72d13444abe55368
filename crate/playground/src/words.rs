//! Names in plain words: a short label for lists, and each part of the text with its meaning.

use namesake_model::history::FeatureKind;
use namesake_model::naming::{BasicName, Cap, FaceName, Kind, Name, Order, Pair, Role};
use namesake_model::replay::Replay;
use serde::Serialize;
use ts_rs::TS;

/// A stretch of a name's text, and what it says.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct NamePart {
    pub term: Term,
    pub text: String,
    pub words: String,
}

/// The three parts of Mun & Han's `BN:OSI:SN`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Term {
    Basic,
    Order,
    Merged,
}

fn cap(cap: Cap) -> &'static str {
    if cap == Cap::Start { "start cap" } else { "end cap" }
}

/// What a blend's label calls a face that was made from another. Its id is a scrap of that one's name, and says nothing.
fn role_in_blend(kind: &FeatureKind) -> Option<&'static str> {
    match kind {
        FeatureKind::Mirror(_) => Some("image"),
        FeatureKind::Shell(_) => Some("wall"),
        FeatureKind::Draft(_) | FeatureKind::OffsetFaces(_) => Some("face"),
        _ => None,
    }
}

/// Puts the names of one replay into words. Its history tells a mirror from a pattern, which a name does not.
#[derive(Clone, Copy)]
pub struct Words<'a>(pub &'a Replay);

impl<'a> Words<'a> {
    fn kind_of(self, feature: &str) -> Option<&'a FeatureKind> {
        Some(&self.0.history().features[self.0.position(feature)?].kind)
    }

    /// All that the words take from the history: the features that are spoken of in a way of their own, and which way.
    pub fn told_by_history(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let is_told = |kind: &FeatureKind| match kind {
            FeatureKind::Loft(it) => it.ruled && it.sections.len() > 2,
            _ => role_in_blend(kind).is_some(),
        };
        let told = self.0.history().features.iter().filter(move |it| is_told(&it.kind));
        told.map(|it| (it.name.as_str(), it.kind.label()))
    }

    fn is_mirror(self, feature: &str) -> bool {
        matches!(self.kind_of(feature), Some(FeatureKind::Mirror(_)))
    }

    fn pair(self, Pair { feature, id }: &Pair) -> String {
        let known = [Cap::Start, Cap::End].into_iter().find(|it| it.as_str() == id).map(cap);
        format!("{feature} {}", self.kind_of(feature).and_then(role_in_blend).or(known).unwrap_or(id))
    }

    fn pairs(self, all: &[Pair], between: &str) -> String {
        all.iter().map(|it| self.pair(it)).collect::<Vec<_>>().join(between)
    }

    /// A few words that tell a face from the others, such as `Pad1 end cap`.
    fn label(self, name: &BasicName) -> String {
        let what = match (name.role(), name.kind()) {
            (Role::Cap(it), _) => cap(*it).into(),
            (Role::Side { curve, .. }, _) => curve.clone(),
            (Role::SweptSide { sketch, curve, guide_curve, .. }, Kind::Loft) => match self.kind_of(name.feature()) {
                Some(FeatureKind::Loft(it)) if it.ruled && it.sections.len() > 2 => {
                    format!("{curve} of {sketch} to {guide_curve}")
                }
                _ => format!("{curve} to {guide_curve}"),
            },
            (Role::SweptSide { curve, guide_curve, .. }, _) => format!("{curve} along {guide_curve}"),
            (Role::Part(part), _) => part.clone(),
            (Role::Blend(all) | Role::Corner(all), Kind::Shell) => format!("join ({})", self.pairs(all, ", ")),
            (Role::Blend(all) | Role::Corner(all), _) => format!("({})", self.pairs(all, ", ")),
            (Role::Instance { seed, .. }, _) if self.is_mirror(name.feature()) => {
                format!("image of {}", self.label(seed))
            }
            (Role::Instance { i, j, seed }, _) => format!("[{i},{j}] of {}", self.label(seed)),
            (Role::Derived(face), Kind::Shell) => format!("inner wall of {}", self.label(face)),
            (Role::Derived(face), Kind::Draft) => format!("tilted {}", self.label(face)),
            (Role::Derived(face), Kind::Offset) => format!("moved {}", self.label(face)),
            (Role::Derived(face), _) => format!("side from {}", self.label(face)),
            (Role::Other(ids), _) => ids.join(","),
        };
        format!("{} {what}", name.feature())
    }

    /// The label of a face with its order and how many faces it has absorbed, or of all the faces of an edge or vertex.
    pub fn short(self, name: &Name) -> String {
        let numbered =
            |text: String, Order { order, total }| if total > 0 { format!("{text} {order}/{total}") } else { text };
        let face = |face: &FaceName| match face.merged.len() {
            0 => numbered(self.label(&face.basic), face.order),
            merged => format!("{} +{merged}", numbered(self.label(&face.basic), face.order)),
        };
        let faces: Vec<_> = name.faces().iter().map(face).collect();
        match faces.len() {
            1 => faces.concat(),
            _ if name.order().is_only() => faces.join(" × "),
            _ => numbered(faces.join(" × ") + ", no.", name.order()),
        }
    }

    fn meaning(self, name: &BasicName) -> String {
        let feature = name.feature();
        let blend = match name.kind() {
            Kind::Chamfer => "chamfer",
            Kind::Shell => "round join",
            _ => "fillet",
        };
        match name.role() {
            Role::Cap(Cap::Start) => format!("start cap of {feature}, where its profile begins"),
            Role::Cap(Cap::End) => format!("end cap of {feature}, where its profile ends up"),
            Role::Side { sketch, curve } => format!("side of {feature} made by {curve} of {sketch}"),
            Role::SweptSide { sketch, curve, guide_sketch, guide_curve } => {
                let way = if name.kind() == Kind::Loft { "to" } else { "along" };
                // Edges and faces of the part are in no sketch, and have a 0 in its place.
                let guide_sketch = if self.kind_of(guide_sketch).is_some() { guide_sketch } else { "the part" };
                format!(
                    "side of {feature} made by {curve} of {sketch} on its way {way} {guide_curve} of {guide_sketch}"
                )
            }
            Role::Part(part) if part == "Side" => format!("wall of {feature}"),
            Role::Part(part) if part == "Bottom" => format!("bottom of {feature}"),
            Role::Part(part) => format!("face {part} of {feature}"),
            Role::Blend(all) => format!("{blend} that {feature} made between {}", self.pairs(all, " and ")),
            Role::Corner(all) => format!("corner patch that {feature} made where {} meet", self.pairs(all, " and ")),
            Role::Instance { seed, .. } if self.is_mirror(feature) => {
                format!("mirror image, by {feature}, of the {}", self.meaning(seed))
            }
            Role::Instance { i, j, seed } => format!("copy ({i}, {j}), by {feature}, of the {}", self.meaning(seed)),
            Role::Derived(face) => match (name.kind(), self.meaning(face)) {
                (Kind::Shell, face) => format!("inner wall that {feature} put behind the {face}"),
                (Kind::Draft, face) => format!("face that {feature} made by tilting the {face}"),
                (Kind::Offset, face) => format!("face that {feature} made by moving the {face}"),
                (_, face) => format!("side of {feature} made by the edge that its profile has with the {face}"),
            },
            Role::Other(ids) => format!("face {} of {feature}", ids.join(",")),
        }
    }

    fn face_parts(self, face: &FaceName) -> [NamePart; 3] {
        let Order { order, total } = face.order;
        let piece = match total {
            0 => "in one piece".into(),
            _ => format!("piece {order} of {total}, counted from the greatest x, then y, then z"),
        };
        let others: Vec<_> = face.merged.iter().map(|it| self.meaning(it)).collect();
        let merged = match others.len() {
            0 => "merged with nothing".into(),
            _ => format!("merged with the {}", others.join(", and the ")),
        };
        let (basic, order) = (face.basic.to_string(), format!(":{}", face.order));
        let rest = face.to_string().split_off(basic.len() + order.len());
        [
            NamePart { term: Term::Basic, text: basic, words: self.meaning(&face.basic) },
            NamePart { term: Term::Order, text: order, words: piece },
            NamePart { term: Term::Merged, text: rest, words: merged },
        ]
    }

    /// The parts of a name. Their texts, put together, are the name's.
    pub fn explain(self, name: &Name) -> Vec<NamePart> {
        let mut parts = Vec::new();
        for face in name.faces() {
            let [mut basic, order, merged] = self.face_parts(face);
            if !parts.is_empty() {
                basic.text.insert(0, '#');
                basic.words.insert_str(0, "where it meets the ");
            }
            parts.extend([basic, order, merged]);
        }
        let suffix @ Order { order, total } = name.order();
        if name.faces().len() > 1 && !suffix.is_only() {
            let words = format!("{} {order} of the {total} between these faces", name.kind());
            parts.push(NamePart { term: Term::Order, text: format!("#{suffix}"), words });
        }
        parts
    }
}
