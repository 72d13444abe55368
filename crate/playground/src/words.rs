//! Names in plain words: a short label for lists, and each part of the text with its meaning.

use namesake_model::naming::{BasicName, Cap, FaceName, Kind, Name, Order, Pair, Role};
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

fn pair(Pair { feature, id }: &Pair) -> String {
    let known = [Cap::Start, Cap::End].into_iter().find(|it| it.as_str() == id);
    format!("{feature} {}", known.map_or(id.as_str(), |it| cap(it)))
}

fn pairs(all: &[Pair], between: &str) -> String {
    all.iter().map(pair).collect::<Vec<_>>().join(between)
}

/// A few words that tell a face from the others, such as `Pad1 end cap`.
pub fn label(name: &BasicName) -> String {
    let what = match name.role() {
        Role::Cap(it) => cap(*it).into(),
        Role::Side { curve, .. } => curve.clone(),
        Role::SweptSide { curve, guide_curve, .. } => format!("{curve} along {guide_curve}"),
        Role::Part(part) => part.clone(),
        Role::Blend(all) | Role::Corner(all) => format!("({})", pairs(all, ", ")),
        Role::Instance { i, j, seed } => format!("[{i},{j}] of {}", label(seed)),
        Role::Derived(face) => format!("from {}", label(face)),
        Role::Other(ids) => ids.join(","),
    };
    format!("{} {what}", name.feature())
}

/// The label of a face with its order and how many faces it has absorbed, or of all the faces of an edge or vertex.
pub fn short(name: &Name) -> String {
    let numbered =
        |text: String, Order { order, total }| if total > 0 { format!("{text} {order}/{total}") } else { text };
    let face = |face: &FaceName| match face.merged.len() {
        0 => numbered(label(&face.basic), face.order),
        merged => format!("{} +{merged}", numbered(label(&face.basic), face.order)),
    };
    let faces: Vec<_> = name.faces().iter().map(face).collect();
    match faces.len() {
        1 => faces.concat(),
        _ if name.order().is_only() => faces.join(" × "),
        _ => numbered(faces.join(" × ") + ", no.", name.order()),
    }
}

fn meaning(name: &BasicName) -> String {
    let feature = name.feature();
    let blend = if name.kind() == Kind::Chamfer { "chamfer" } else { "fillet" };
    match name.role() {
        Role::Cap(Cap::Start) => format!("start cap of {feature}, where its profile begins"),
        Role::Cap(Cap::End) => format!("end cap of {feature}, where its profile ends up"),
        Role::Side { sketch, curve } => format!("side of {feature} made by {curve} of {sketch}"),
        Role::SweptSide { sketch, curve, guide_sketch, guide_curve } => {
            format!("side of {feature} made by {curve} of {sketch} on its way along {guide_curve} of {guide_sketch}")
        }
        Role::Part(part) if part == "Side" => format!("wall of {feature}"),
        Role::Part(part) if part == "Bottom" => format!("bottom of {feature}"),
        Role::Part(part) => format!("face {part} of {feature}"),
        Role::Blend(all) => format!("{blend} that {feature} made between {}", pairs(all, " and ")),
        Role::Corner(all) => format!("corner patch that {feature} made where {} meet", pairs(all, " and ")),
        Role::Instance { i, j, seed } => format!("copy ({i}, {j}), by {feature}, of the {}", meaning(seed)),
        Role::Derived(face) => format!("face that {feature} made from the {}", meaning(face)),
        Role::Other(ids) => format!("face {} of {feature}", ids.join(",")),
    }
}

fn face_parts(face: &FaceName) -> [NamePart; 3] {
    let Order { order, total } = face.order;
    let piece = match total {
        0 => "in one piece".into(),
        _ => format!("piece {order} of {total}, counted from the greatest x, then y, then z"),
    };
    let others: Vec<_> = face.merged.iter().map(meaning).collect();
    let merged = match others.len() {
        0 => "merged with nothing".into(),
        _ => format!("merged with the {}", others.join(", and the ")),
    };
    let (basic, order) = (face.basic.to_string(), format!(":{}", face.order));
    let rest = face.to_string().split_off(basic.len() + order.len());
    [
        NamePart { term: Term::Basic, text: basic, words: meaning(&face.basic) },
        NamePart { term: Term::Order, text: order, words: piece },
        NamePart { term: Term::Merged, text: rest, words: merged },
    ]
}

/// The parts of a name. Their texts, put together, are the name's.
pub fn explain(name: &Name) -> Vec<NamePart> {
    let mut parts = Vec::new();
    for face in name.faces() {
        let [mut basic, order, merged] = face_parts(face);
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
