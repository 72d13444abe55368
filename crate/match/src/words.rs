//! Short words for faces and places, for names and for the steps of a decision.

use glam::DVec3;
use namesake_model::naming::{BasicName, Cap, Kind, Role};

/// Such as "Line2 of Cut1".
pub(crate) fn face(name: &BasicName) -> String {
    let feature = name.feature();
    match name.role() {
        Role::Cap(Cap::Start) => format!("the start cap of {feature}"),
        Role::Cap(Cap::End) => format!("the end cap of {feature}"),
        Role::Side { curve: part, .. } | Role::SweptSide { curve: part, .. } | Role::Part(part) => {
            format!("{part} of {feature}")
        }
        Role::Instance { i, j, seed } => format!("{} in copy {i},{j} of {feature}", face(seed)),
        Role::Derived(from) => match name.kind() {
            Kind::Shell => format!("the inner wall of {feature} at {}", face(from)),
            Kind::Draft | Kind::Offset => format!("{} after {feature}", face(from)),
            _ => format!("the side of {feature} along {}", face(from)),
        },
        _ => format!("a face of {feature}"),
    }
}

/// Such as "a, b and c". Past the fourth, items are only counted.
pub(crate) fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    if items.len() > 5 {
        let more = items.split_off(4).len();
        items.push(format!("{more} more"));
    }
    match items.split_last() {
        None => "nothing".into(),
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
    }
}

pub(crate) fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}

/// A face's name without the fields that say nothing, such as `Cut1.Line2`, for schemes whose sources fix no spelling.
pub(crate) fn id(name: &BasicName) -> String {
    let feature = name.feature();
    match name.role() {
        Role::Cap(Cap::Start) => format!("{feature}.start"),
        Role::Cap(Cap::End) => format!("{feature}.end"),
        Role::Side { curve: part, .. } | Role::Part(part) => format!("{feature}.{part}"),
        Role::SweptSide { sketch, curve, guide_curve, .. } if name.kind() == Kind::Loft => {
            format!("{feature}.{sketch}.{curve}.{guide_curve}")
        }
        Role::SweptSide { curve, guide_curve, .. } => format!("{feature}.{curve}.{guide_curve}"),
        Role::Instance { i, j, seed } => format!("{feature}.{i}.{j}({})", id(seed)),
        Role::Derived(from) => format!("{feature}({})", id(from)),
        role => format!("{feature}({role})"),
    }
}

pub(crate) fn ids<'a>(names: impl IntoIterator<Item = &'a BasicName>) -> String {
    names.into_iter().map(id).collect::<Vec<_>>().join(", ")
}

/// A number to three decimals at most.
pub(crate) fn number(value: f64) -> String {
    ((value * 1e3).round() / 1e3 + 0.0).to_string()
}

pub(crate) fn point(point: DVec3) -> String {
    format!("({})", point.to_array().map(number).join(", "))
}
