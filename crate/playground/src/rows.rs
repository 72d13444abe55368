//! The rows of the table, and of the comparison of schemes.

use namesake_match::{self as matching, Status};
use namesake_model::Intent;
use namesake_model::history::SelectionKind;
use namesake_model::naming::EntityKind;
use namesake_solid::Entity;

use super::pane::describe;
use super::run::{Run, Shown};
use super::sameness::digest;
use super::scene::{Answer, Comparison, Reference, Row, Table};
use super::side::Side;
use super::slots;
use super::table::Line;
use super::words::Words;

fn kind(run: &Run, reference: &matching::Reference) -> EntityKind {
    let declared = match run.feature(reference).selections().nth(reference.index).map(|it| it.kind) {
        Some(SelectionKind::Face) => EntityKind::Face,
        Some(SelectionKind::Vertex) => EntityKind::Vertex,
        _ => EntityKind::Edge,
    };
    reference.old.iter().chain(&reference.new).next().map_or(declared, |entity| entity.kind())
}

fn role(run: &Run, reference: &matching::Reference) -> Option<&'static str> {
    slots::role(&run.feature(reference).kind, reference.index)
}

fn reference_row(run: &Run, reference: &matching::Reference, intents: &[Intent]) -> Row {
    let [old, new] = Side::BOTH.map(|side| {
        let (stage, entities) = run.ends(reference, side);
        entities.iter().map(|&entity| describe(stage.replay, &stage.model, entity)).collect()
    });
    let (feature, verdict) = (run.feature(reference).name.clone(), run.judge(reference, intents));
    let intended = run.intended(reference, intents).unwrap_or_default();
    let has_intended = !intended.is_empty() && intended.iter().all(|entity| reference.new.contains(entity));
    Row {
        kind: kind(run, reference),
        status: reference.status,
        unnameable: run.is_unnameable(reference),
        reason: reference.reason.clone(),
        old: Vec::new(),
        new: Vec::new(),
        reference: Some(Reference {
            feature,
            index: reference.index,
            role: role(run, reference),
            old,
            new,
            verdict,
            has_intended,
        }),
    }
}

/// Faces before edges before vertices, and within each kind the gravest change first; then what the scheme cannot name,
/// and all that is unchanged.
fn sorted(mut rows: Vec<matching::Row>) -> Vec<matching::Row> {
    use Status::{Ambiguous, Deleted, Merged, New, Renamed, Same, Split};
    let rank = |status| [Ambiguous, Split, Merged, Renamed, Deleted, New].iter().position(|&it| it == status);
    rows.sort_by_cached_key(|row| (row.status == Same, row.unnameable, row.kind, rank(row.status)));
    rows
}

pub fn table(shown: &Shown, intents: &[Intent], held: &[String]) -> Table {
    let references = shown.run.references.iter().filter(|reference| reference.step < shown.new.count);
    let references: Vec<_> = references.map(|reference| reference_row(shown.run, reference, intents)).collect();
    let matches = shown.matcher().rows();
    let rows_key = format!("rows {:x}", digest((&references, &matches, shown.from)));
    if held.contains(&rows_key) {
        return Table { rows_key, rows: None };
    }
    let numbers = |side, entities: &[Entity]| -> Vec<u32> {
        entities.iter().map(|&entity| shown.stage(side).solid().number(entity) as u32).collect()
    };
    let entities = sorted(matches).into_iter().map(|row| {
        let (from, to) = (numbers(shown.from, row.old.as_slice()), numbers(shown.from.other(), &row.new));
        let (old, new) = if shown.from == Side::Old { (from, to) } else { (to, from) };
        Row {
            kind: row.kind,
            status: row.status,
            unnameable: row.unnameable,
            reason: row.reason.into(),
            old,
            new,
            reference: None,
        }
    });
    Table { rows_key, rows: Some(references.into_iter().chain(entities).collect()) }
}

/// The table of the finished models, from old to new.
pub fn lines(run: &Run) -> Vec<Line> {
    let (old, new) = (run.old.model(), run.new.model());
    let references = run.references.iter().map(|reference| Line {
        feature: Some(run.feature(reference).name.clone()),
        role: role(run, reference),
        kind: kind(run, reference),
        old: Some(run.old_name(reference)),
        new: run.new_names(reference),
        status: reference.status,
        unnameable: run.is_unnameable(reference),
        reason: reference.reason.to_string(),
    });
    let entities = sorted(run.forward().rows()).into_iter().map(|row| Line {
        feature: None,
        role: None,
        kind: row.kind,
        old: row.old.map(|entity| old.name(entity).to_string()),
        new: row.new.iter().map(|&entity| new.name(entity).to_string()).collect(),
        status: row.status,
        unnameable: row.unnameable,
        reason: row.reason.into(),
    });
    references.chain(entities).collect()
}

pub fn comparison(run: &Run, intents: &[Intent]) -> Comparison {
    let answer = |reference: &matching::Reference| {
        let model = run.new.model_at(reference.step);
        let mut names: Vec<_> = reference.new.iter().map(|&entity| model.name(entity)).collect();
        names.sort();
        Answer {
            feature: run.feature(reference).name.clone(),
            status: reference.status,
            unnameable: run.is_unnameable(reference),
            labels: names.iter().map(|name| Words(&run.new).short(name)).collect(),
            names: names.iter().map(|name| format!("{name}\n")).collect(),
            verdict: run.judge(reference, intents),
        }
    };
    let answers: Vec<_> = run.references.iter().map(answer).collect();
    let rows = run.forward().rows();
    Comparison {
        scheme: run.method.about().id.into(),
        verdict: answers.iter().filter_map(|answer| answer.verdict).max(),
        answers,
        found: rows.iter().filter(|row| row.old.is_some() && !row.new.is_empty()).count(),
        total: rows.iter().filter(|row| row.old.is_some()).count(),
    }
}
