//! Short words for faces, for the steps of a decision.

use crate::naming::{BasicName, Cap, Role};

/// Such as "Line2 of Cut1".
pub(super) fn face(name: &BasicName) -> String {
    let feature = name.feature();
    match name.role() {
        Role::Cap(Cap::Start) => format!("the start cap of {feature}"),
        Role::Cap(Cap::End) => format!("the end cap of {feature}"),
        Role::Side { curve: part, .. } | Role::SweptSide { curve: part, .. } | Role::Part(part) => {
            format!("{part} of {feature}")
        }
        Role::Instance { i, j, seed } => format!("{} in copy {i},{j} of {feature}", face(seed)),
        _ => format!("a face of {feature}"),
    }
}

/// Such as "a, b and c". Past the fourth, items are only counted.
pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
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

pub(super) fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}
