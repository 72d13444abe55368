//! A program that uses the whole public interface of release 1. It is frozen: if it stops building or passing, a user's
//! program has too, and it is the library that must change.
//!
//! Later releases may add schemes, examples, formats and fields, and reword what is for people, so none of that is fixed.

use std::collections::{BTreeSet, HashSet};
use std::f64::consts::PI;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, Mutex};

use namesake::{
    Case, Comparison, Document, Edge, EntityKind, Error, ErrorKind, Example, Face, Feature, FeatureStatus, Format,
    MAX_INPUT_BYTES, Matching, Model, Output, Reference, Row, Scheme, SchemeResult, Status, Verdict, Vertex, Warning,
    examples, read, schemes,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

/// A block of 40 × 30 × 10. A slot of 10 × 4 runs across its top, and the front edge left of that has a fillet of 2.
const BLOCK: &str = include_str!("samples/slotted-block.xml");
const VOLUME: f64 = 12_000.0 - 1_200.0 - 15.0 * (4.0 - PI);
const TOP: &str = "Pad1,0,-2,0,0,0,ExtrudeFeature";
const BOTTOM: &str = "Pad1,0,-1,0,0,0,ExtrudeFeature:0,0:0;0";
const FRONT: &str = "Pad1,Sketch1,Line1,0,0,0,ExtrudeFeature:0,0:0;0";
const LEFT: &str = "Pad1,Sketch1,Line4,0,0,0,ExtrudeFeature:0,0:0;0";

const SCHEMES: &str =
    "namesake mun-han transcad catia solidworks point index geometry kripac capoyleas wu agbodan rappoport farjana";
const SETTINGS: [(&str, &str); 3] = [("mun-han", "overlap"), ("mun-han", "global-frame"), ("wu", "turn-uv")];
const EXAMPLES: &str = "the-problem half-a-fillet basic-names splits merges loops patterns frames face-matching \
    edge-matching vertex-matching ambiguity psi-and-osi point-names naming-mapping overhang inserted-cut hidden-face \
    l-block gas-spring y-model k2 k3 k4 k5 k6";
const FORMATS: [(Format, &str, &[&str]); 9] = [
    (Format::Xml, "xml", &["xml"]),
    (Format::Case, "case", &["json"]),
    (Format::CatScript, "catscript", &["CATScript"]),
    (Format::SolidWorks, "solidworks", &["swb", "bas"]),
    (Format::Step, "step", &["stp", "p21"]),
    (Format::Express, "express", &["exp"]),
    (Format::Stl, "stl", &["stl"]),
    (Format::Gltf, "gltf", &["gltf"]),
    (Format::Glb, "glb", &["glb"]),
];

fn case(text: impl AsRef<[u8]>) -> Case {
    read(text).unwrap().case().unwrap()
}

/// The slot stops short, and no longer splits the top.
fn shortened() -> Case {
    Case::between(&case(BLOCK), &case(BLOCK.replace(">35<", ">20<"))).unwrap()
}

/// The slot takes all that lay left of it, and with that the filleted edge.
fn widened() -> Case {
    Case::between(&case(BLOCK), &case(BLOCK.replace(">15<", ">-5<"))).unwrap()
}

/// The filleted edge, after the slot is shortened.
fn left_edge() -> String {
    format!("{TOP}:0,0:0;0#{FRONT}#2,2")
}

fn fillet(references: &[Reference]) -> &Reference {
    references.iter().find(|reference| reference.feature == "Fillet1").unwrap()
}

#[track_caller]
fn assert_near<const N: usize>(found: [f64; N], wanted: [f64; N]) {
    assert!(found.iter().zip(wanted).all(|(a, b)| (a - b).abs() < 1e-3), "{found:?} is not {wanted:?}");
}

/// The JSON of a value has these fields, and may have more.
#[track_caller]
fn assert_fields(value: impl Serialize, fields: Value) {
    let value = json!(value);
    for (key, wanted) in fields.as_object().unwrap() {
        assert_eq!(value.get(key), Some(wanted), "{key}");
    }
}

/// Fails to build unless each type has each trait.
macro_rules! implement {
    ($traits:tt: $($type:ty),+) => { $(implement!(@one $type, $traits);)+ };
    (@one $type:ty, [$($trait:path),+]) => {
        const _: () = {
            const fn check<T: $($trait +)+ 'static>() {}
            check::<$type>();
        };
    };
}

implement!([Clone, Debug, Send, Sync, Unpin]: Case);
implement!([Clone, Debug, Send, Sync, Unpin, UnwindSafe, RefUnwindSafe]: Document);
implement!([Clone, Debug, Send, Sync, Unpin, UnwindSafe, RefUnwindSafe, Eq]: Output);
implement!([Clone, Debug, Send, Sync, Unpin, UnwindSafe, RefUnwindSafe, PartialEq, Serialize]:
    Model, Face, Edge, Vertex, Matching, Comparison, SchemeResult);
implement!([Clone, Debug, Send, Sync, Unpin, UnwindSafe, RefUnwindSafe, Eq, Serialize]:
    Feature, FeatureStatus, Row, Reference, Scheme, Example, Error, ErrorKind, Warning, Format, Status, Verdict,
    EntityKind);
implement!([Copy]: FeatureStatus, ErrorKind, Format);
implement!([Copy, Display, Hash, Ord, DeserializeOwned]: Status, Verdict, EntityKind);
implement!([Display]: Warning, Format);
implement!([std::str::FromStr<Err = Error>]: Format);
implement!([std::error::Error]: Error);

/// The signatures, and the types of the fields.
const _: () = {
    let _: usize = MAX_INPUT_BYTES;
    let _: &[Format] = Format::ALL;
    let _: fn(Vec<u8>) -> Result<Document, Error> = read;
    let _: fn() -> Vec<Scheme> = schemes;
    let _: fn() -> Vec<Example> = examples;
    let _: fn(&Document) -> &[Warning] = Document::warnings;
    let _: fn(&Document) -> Vec<&str> = Document::part_names;
    let _: fn(&Document) -> Result<Case, Error> = Document::case;
    let _: fn(&Document, &str) -> Result<Case, Error> = Document::part;
    let _: fn(&Document, Format) -> Result<Output, Error> = Document::write;
    let _: fn(&str) -> Result<Case, Error> = Case::example;
    let _: fn(&Case, &Case) -> Result<Case, Error> = Case::between;
    let _: fn(Case, &str) -> Result<Case, Error> = Case::with_scheme;
    let _: fn(Case, &str, f64) -> Result<Case, Error> = Case::with_setting;
    let _: fn(&Case) -> Case = Case::before_edit;
    let _: fn(&Case) -> bool = Case::is_edited;
    let _: fn(&Case) -> Result<Model, Error> = Case::replay;
    let _: fn(&Case) -> Result<Matching, Error> = Case::match_names;
    let _: fn(&Case) -> Result<Comparison, Error> = Case::compare;
    let _: fn(&Case, &str) -> String = Case::link;
    let _: fn(&Case, Format) -> Result<Output, Error> = Case::write;
    let _: fn(&Model) -> bool = Model::is_complete;
    let _: [fn(Format) -> &'static str; 3] = [Format::id, Format::label, Format::extension];

    let _ = |it: Model| -> (f64, Vec<Face>, Vec<Edge>) { (it.volume, it.faces, it.edges) };
    let _ = |it: Model| -> (Vec<Vertex>, Vec<Feature>) { (it.vertices, it.features) };
    let _ = |it: Face| -> (String, f64, [f64; 3]) { (it.name, it.area, it.centroid) };
    let _ = |it: Edge| -> (String, f64, [f64; 3]) { (it.name, it.length, it.centroid) };
    let _ = |it: Vertex| -> (String, [f64; 3]) { (it.name, it.point) };
    let _ = |it: Feature| -> (String, FeatureStatus, String) { (it.name, it.status, it.message) };
    let _ = |it: Matching| -> (String, Model, Model) { (it.scheme, it.old, it.new) };
    let _ = |it: Matching| -> (Vec<Row>, Vec<Reference>) { (it.rows, it.references) };
    let _ = |it: Row| -> (EntityKind, Option<String>, Status, String) { (it.kind, it.old, it.status, it.reason) };
    let _ = |it: Row| -> [Vec<String>; 2] { [it.new, it.candidates] };
    let _ = |it: Reference| -> ([String; 3], Status) { ([it.feature, it.old, it.reason], it.status) };
    let _ = |it: Reference| -> ([Vec<String>; 2], Option<Verdict>) { ([it.new, it.candidates], it.verdict) };
    let _ = |it: Comparison| -> Vec<SchemeResult> { it.schemes };
    let _ = |it: SchemeResult| -> (String, Vec<Reference>) { (it.scheme, it.references) };
    let _ = |it: SchemeResult| -> (f64, Vec<String>) { (it.volume, it.failed) };
    let _ = |it: Scheme| -> [&'static str; 4] { [it.id, it.title, it.summary, it.source] };
    let _ = |it: Scheme| -> Vec<&'static str> { it.settings };
    let _ = |it: Example| -> [&'static str; 3] { [it.id, it.title, it.summary] };
    let _ = |it: Output| -> (Vec<u8>, Vec<Warning>, bool) { (it.bytes, it.warnings, it.complete) };
    let _ = |it: Error| -> (ErrorKind, Option<u32>, String) { (it.kind, it.line, it.message) };
    let _ = |it: Warning| -> (Option<u32>, String) { (it.line, it.message) };
};

/// The values are in ascending order, and `word` is how each is shown, written and read.
fn assert_words<T>(values: &[T], word: fn(T) -> &'static str)
where
    T: Copy + Debug + Display + Hash + Ord + Serialize + DeserializeOwned,
{
    assert!(values.windows(2).all(|pair| pair[0] < pair[1] && pair[0].cmp(&pair[1]).is_lt()), "{values:?}");
    assert_eq!(values.iter().chain(values).collect::<HashSet<_>>().len(), values.len());
    for &value in values {
        assert_eq!(format!("{value:>12}"), format!("{:>12}", word(value)));
        assert_eq!(json!(value), word(value));
        assert_eq!(serde_json::from_value::<T>(json!(word(value))).unwrap(), value);
    }
}

#[test]
fn the_closed_enums_keep_their_variants_words_and_order() {
    use Status::{Ambiguous, Deleted, Merged, New, Renamed, Same, Split};
    assert_words(&[Same, Renamed, Split, Merged, Deleted, New, Ambiguous], |status| match status {
        Same => "same",
        Renamed => "renamed",
        Split => "split",
        Merged => "merged",
        Deleted => "deleted",
        New => "new",
        Ambiguous => "ambiguous",
    });
    assert_words(&[Verdict::Right, Verdict::Flagged, Verdict::Incomplete, Verdict::Wrong], |verdict| match verdict {
        Verdict::Right => "right",
        Verdict::Flagged => "flagged",
        Verdict::Incomplete => "incomplete",
        Verdict::Wrong => "wrong",
    });
    assert_words(&[EntityKind::Face, EntityKind::Edge, EntityKind::Vertex], |kind| match kind {
        EntityKind::Face => "face",
        EntityKind::Edge => "edge",
        EntityKind::Vertex => "vertex",
    });
}

#[test]
fn a_model_names_and_measures_its_faces_edges_and_vertices() {
    let model = case(BLOCK).replay().unwrap();
    let Model { volume, faces, edges, vertices, features, .. } = &model;
    assert!(model.is_complete());
    assert_near([*volume], [VOLUME]);
    assert_eq!([faces.len(), edges.len(), vertices.len()], [11, 27, 18]);
    assert_fields(
        &model,
        json!({ "volume": volume, "faces": faces, "edges": edges, "vertices": vertices, "features": features }),
    );

    let face = faces.iter().find(|face| face.name == BOTTOM).unwrap();
    assert_near([face.area], [1200.0]);
    assert_near(face.centroid, [20.0, 15.0, 0.0]);
    assert_fields(face, json!({ "name": BOTTOM, "area": face.area, "centroid": face.centroid }));

    let edge = edges.iter().find(|edge| edge.name == format!("{BOTTOM}#{FRONT}")).unwrap();
    assert_near([edge.length], [40.0]);
    assert_near(edge.centroid, [20.0, 0.0, 0.0]);
    assert_fields(edge, json!({ "name": edge.name, "length": edge.length, "centroid": edge.centroid }));

    let vertex = vertices.iter().find(|vertex| vertex.name == format!("{BOTTOM}#{FRONT}#{LEFT}")).unwrap();
    assert_near(vertex.point, [0.0; 3]);
    assert_fields(vertex, json!({ "name": vertex.name, "point": vertex.point }));

    let names: Vec<_> = features.iter().map(|feature| &feature.name).collect();
    assert_eq!(names, ["Sketch1", "Pad1", "Sketch2", "Slot1", "Fillet1"]);
}

#[test]
fn a_feature_says_what_became_of_it() {
    let suppressed = BLOCK
        .replace(
            "<SELECT_Object><result_object_name>Reference5",
            "<NAMESAKE_Suppressed><SELECT_Object><result_object_name>Reference5",
        )
        .replace("</MACRO_PARAMETRICS>", "</NAMESAKE_Suppressed></MACRO_PARAMETRICS>");
    let cut_misses = BLOCK.replace(">15<", ">115<").replace(">25<", ">125<").replace(":2,2:", ":0,0:");
    for (case, name, status, word) in [
        (case(BLOCK), "Fillet1", FeatureStatus::Ok, "ok"),
        (case(cut_misses), "Slot1", FeatureStatus::Warning, "warning"),
        (widened(), "Fillet1", FeatureStatus::Failed, "failed"),
        (case(suppressed), "Fillet1", FeatureStatus::Suppressed, "suppressed"),
    ] {
        let model = case.replay().unwrap();
        let feature = model.features.iter().find(|feature| feature.name == name).unwrap();
        assert_eq!(feature.status, status);
        assert_eq!(feature.message.is_empty(), matches!(status, FeatureStatus::Ok | FeatureStatus::Suppressed));
        assert_fields(feature, json!({ "name": name, "status": word, "message": feature.message }));
        assert_eq!(model.is_complete(), status != FeatureStatus::Failed);
        assert_eq!(case.write(Format::Xml).unwrap().complete, model.is_complete());
    }
}

#[test]
fn a_matching_carries_names_and_references_across_an_edit() {
    let edit = shortened();
    assert!(edit.is_edited() && !edit.before_edit().is_edited());
    let matching = edit.match_names().unwrap();
    let Matching { old, new, rows, references, .. } = &matching;
    assert_eq!((old, new), (&edit.before_edit().replay().unwrap(), &edit.replay().unwrap()));
    assert_near([old.volume, new.volume], [VOLUME, VOLUME + 400.0]);
    assert_fields(
        &matching,
        json!({ "scheme": "namesake", "old": old, "new": new, "rows": rows, "references": references }),
    );

    let piece = format!("{TOP}:2,2:0;0");
    let row = rows.iter().find(|row| row.old.as_ref() == Some(&piece)).unwrap();
    assert_fields(
        row,
        json!({
            "kind": "face", "old": piece, "new": [format!("{TOP}:0,0:0;0")], "candidates": [], "status": "merged",
            "reason": row.reason,
        }),
    );
    assert_fields(
        fillet(references),
        json!({
            "feature": "Fillet1", "old": format!("{piece}#{FRONT}"), "new": [left_edge()], "candidates": [],
            "status": "renamed", "reason": fillet(references).reason, "verdict": null,
        }),
    );
}

#[test]
fn every_status_keeps_its_meaning_under_every_scheme() {
    let lengthened = Case::between(&case(shortened().write(Format::Xml).unwrap().bytes), &case(BLOCK)).unwrap();
    let mut seen = BTreeSet::new();
    for edit in [shortened(), widened(), lengthened] {
        for id in SCHEMES.split(' ') {
            let Matching { scheme, old: model, rows, .. } =
                edit.clone().with_scheme(id).unwrap().match_names().unwrap();
            assert_eq!(scheme, id);
            for row @ Row { kind, old, new, candidates, status, reason, .. } in &rows {
                let fits = match status {
                    Status::Same => new == old.as_slice(),
                    Status::Renamed => new.len() == 1 && new != old.as_slice(),
                    Status::Split => new.len() > 1,
                    Status::Merged | Status::New => new.len() == 1,
                    Status::Deleted | Status::Ambiguous => new.is_empty(),
                };
                let is_of_its_kind = |name: &String| match kind {
                    EntityKind::Face => model.faces.iter().any(|face| &face.name == name),
                    EntityKind::Edge => model.edges.iter().any(|edge| &edge.name == name),
                    EntityKind::Vertex => model.vertices.iter().any(|vertex| &vertex.name == name),
                };
                assert!(fits && !reason.is_empty(), "{id}: {row:?}");
                assert_eq!(old.as_ref().map(is_of_its_kind), (*status != Status::New).then_some(true), "{id}: {row:?}");
                assert_eq!(candidates.is_empty(), *status != Status::Ambiguous, "{id}: {row:?}");
                seen.insert(*status);
            }
        }
    }
    assert_eq!(seen.len(), 7, "{seen:?}");
}

#[test]
fn a_verdict_scores_the_answer_against_the_intent() {
    let other = format!("{BOTTOM}#{FRONT}");
    for (edit, intended, verdict) in [
        (shortened(), vec![left_edge()], Verdict::Right),
        (widened(), vec![other.clone()], Verdict::Flagged),
        (shortened(), vec![left_edge(), other.clone()], Verdict::Incomplete),
        (shortened(), vec![other], Verdict::Wrong),
    ] {
        let mut file: Value = serde_json::from_slice(&edit.write(Format::Case).unwrap().bytes).unwrap();
        file["intents"] = json!([{ "feature": "Fillet1", "old": format!("{TOP}:2,2:0;0#{FRONT}"), "new": intended }]);
        assert_eq!(fillet(&case(file.to_string()).match_names().unwrap().references).verdict, Some(verdict));
    }
}

#[test]
fn a_comparison_has_each_scheme_s_own_answers() {
    let comparison = widened().compare().unwrap();
    assert_fields(&comparison, json!({ "schemes": comparison.schemes }));
    assert!(comparison.schemes.iter().map(|result| &result.scheme).eq(schemes().iter().map(|scheme| scheme.id)));
    assert_eq!(comparison.schemes[0].failed, ["Fillet1"]);
    for result in &comparison.schemes {
        let Matching { scheme, new, references, .. } =
            widened().with_scheme(&result.scheme).unwrap().match_names().unwrap();
        assert_eq!(result.failed.is_empty(), new.is_complete());
        assert_fields(
            result,
            json!({ "scheme": scheme, "references": references, "volume": new.volume, "failed": result.failed }),
        );
    }
}

#[test]
fn every_released_scheme_and_setting_is_still_there() {
    let all = schemes();
    let find = |id: &str| all.iter().find(|scheme| scheme.id == id).unwrap_or_else(|| panic!("no scheme {id}"));
    assert_eq!(all[0].id, "namesake");
    for scheme @ Scheme { id, title, summary, source, settings, .. } in SCHEMES.split(' ').map(find) {
        assert!(!title.is_empty() && !summary.is_empty() && !source.is_empty(), "{id}");
        assert_fields(
            scheme,
            json!({ "id": id, "title": title, "summary": summary, "source": source, "settings": settings }),
        );
    }
    for (scheme, setting) in SETTINGS {
        assert!(find(scheme).settings.contains(&setting), "{setting}");
        for value in [0.0, 1.0] {
            let file = shortened().with_setting(setting, value).unwrap().write(Format::Case).unwrap().bytes;
            assert_eq!(serde_json::from_slice::<Value>(&file).unwrap()["settings"][setting], value);
        }
    }
}

#[test]
fn every_released_example_is_still_there() {
    let all = examples();
    for id in EXAMPLES.split(' ') {
        let example = all.iter().find(|example| example.id == id).unwrap_or_else(|| panic!("no example {id}"));
        assert!(!example.title.is_empty() && !example.summary.is_empty(), "{id}");
        assert_fields(example, json!({ "id": id, "title": example.title, "summary": example.summary }));
        let case_of_it = Case::example(id).unwrap();
        assert!(case_of_it.replay().unwrap().volume > 0.0, "{id}");
        assert_eq!(case(format!("example/{id}")).link(""), case_of_it.link(""));
    }
}

#[test]
fn a_link_holds_the_edit_and_its_scheme() {
    let edit = shortened().with_scheme("mun-han").unwrap();
    let link = edit.link("https://example.org/#earlier");
    assert!(link.starts_with("https://example.org/#case/"), "{link}");
    assert_eq!(case(link).match_names(), edit.match_names());
}

#[test]
fn every_format_keeps_its_id_and_extensions() {
    for (format, id, extensions) in FORMATS {
        assert!(Format::ALL.contains(&format) && !format.label().is_empty());
        assert_eq!([format.id(), &format.to_string(), format.extension()], [id, id, extensions[0]]);
        assert_eq!(json!(format), id);
        for word in extensions.iter().chain([&id]) {
            assert_eq!([word.parse(), word.to_uppercase().parse()], [Ok(format), Ok(format)]);
        }
    }
}

#[test]
fn every_format_is_written() {
    let document = read(BLOCK).unwrap();
    for (format, ..) in FORMATS {
        let written = document.write(format);
        assert_eq!(written, case(BLOCK).write(format));
        if cfg!(not(feature = "exchange")) && !matches!(format, Format::Xml | Format::Case) {
            assert_eq!(written.unwrap_err().kind, ErrorKind::NeedsExchange);
            continue;
        }
        let Output { bytes, complete, .. } = written.unwrap();
        let is_sound = match format {
            Format::Step => bytes.starts_with(b"ISO-10303-21;"),
            Format::Express => String::from_utf8(bytes).unwrap().contains("END_SCHEMA;"),
            Format::Stl => bytes.len() == 84 + 50 * u32::from_le_bytes(bytes[80..84].try_into().unwrap()) as usize,
            Format::Gltf => serde_json::from_slice::<Value>(&bytes).unwrap()["asset"]["version"] == "2.0",
            Format::Glb => bytes.starts_with(b"glTF"),
            _ => (case(bytes).replay().unwrap().volume - VOLUME).abs() < 1e-3,
        };
        assert!(complete && is_sound, "{format}");
    }
}

#[test]
fn an_assembly_gives_its_parts_by_name_or_number() {
    let commands = BLOCK.split_once("<MACRO_PARAMETRICS>").unwrap().1.replace("</MACRO_PARAMETRICS>", "");
    let part = |name, commands: &str| {
        format!("<Part><ParentName>Pair</ParentName><PartName>{name}</PartName>{commands}</Part>")
    };
    let parts = part("Long", &commands) + &part("Deep", &commands.replace("<start_depth>4<", "<start_depth>5<"));
    let document = read(format!("<MACRO_PARAMETRICS>{parts}</MACRO_PARAMETRICS>")).unwrap();
    assert_eq!(document.part_names(), ["Long", "Deep"]);
    let volumes = ["Long", "Deep", "2"].map(|name| document.part(name).unwrap().replay().unwrap().volume);
    assert_near(volumes, [VOLUME, VOLUME - 300.0, VOLUME - 300.0]);
    assert_eq!([document.case(), document.part("3")].map(|part| part.unwrap_err().kind), [ErrorKind::NotFound; 2]);
    assert_eq!(read(document.write(Format::Xml).unwrap().bytes).unwrap().part_names(), ["Long", "Deep"]);
    assert!(read(BLOCK).unwrap().part_names().is_empty());
}

#[test]
fn progress_is_told_on_any_thread_and_can_cancel() {
    let told = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&told);
    let watched = case(BLOCK).with_progress(move |done: usize, all: usize| {
        log.lock().unwrap().push((done, all));
        ControlFlow::Continue(())
    });
    assert_eq!(std::thread::spawn(move || watched.replay()).join().unwrap(), case(BLOCK).replay());
    assert_eq!(told.lock().unwrap()[..5], [(0, 5), (1, 5), (2, 5), (3, 5), (4, 5)]);

    let cancelled = shortened().with_progress(|_, _| ControlFlow::Break(()));
    let errors = [cancelled.replay().err(), cancelled.match_names().err(), cancelled.compare().err()];
    assert_eq!(errors.map(|error| error.unwrap().kind), [ErrorKind::Cancelled; 3]);
}

#[test]
fn a_doubt_is_a_warning_and_a_fault_an_error_each_with_its_line() {
    assert_eq!(read(BLOCK).unwrap().warnings(), []);
    let document = read(BLOCK.replace("<radius>2<", "<radius>1,5<")).unwrap();
    let [warning] = document.warnings() else { panic!("{:?}", document.warnings()) };
    assert_eq!(warning.to_string(), format!("line 24: {}", warning.message));
    assert_fields(warning, json!({ "line": 24, "message": warning.message }));

    let dropped_edit = shortened().write(Format::Xml).unwrap().warnings;
    assert!(dropped_edit.iter().any(|warning| warning.line.is_none() && warning.to_string() == warning.message));

    let error = read(BLOCK.replace("<radius>2<", "<radius>two<")).unwrap_err();
    assert_fields(&error, json!({ "kind": "malformed", "line": 24, "message": error.message }));
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.clone().into();
    assert_eq!(boxed.to_string(), format!("line 24: {}", error.message));
}

#[test]
fn every_kind_of_error_keeps_its_word_and_its_cause() {
    use ErrorKind::*;
    let kinds = [
        UnknownFormat,
        Malformed,
        Unsupported,
        Limit,
        CutLink,
        DamagedLink,
        NewerVersion,
        NeedsExchange,
        NotFound,
        Cancelled,
    ];
    let words = "unknown-format malformed unsupported limit cut-link damaged-link newer-version needs-exchange \
        not-found cancelled";
    assert_eq!(json!(kinds), json!(words.split(' ').collect::<Vec<_>>()));

    const { assert!(MAX_INPUT_BYTES >= 16 << 20) };
    let link = shortened().link("");
    let cut = &link[..link.len() - 20];
    for (error, kind) in [
        (read("a shopping list").err(), UnknownFormat),
        (read(vec![b' '; MAX_INPUT_BYTES + 1]).err(), Limit),
        (read(cut).err(), CutLink),
        (read(format!("{cut}{}", "A".repeat(20))).err(), DamagedLink),
        (read("#case/999/1/A").err(), NewerVersion),
        (shortened().with_setting("overlap", -1.0).err(), Malformed),
        (shortened().with_setting("no-such-setting", 0.0).err(), NotFound),
        (shortened().with_scheme("no-such-scheme").err(), NotFound),
        (Case::example("no-such-example").err(), NotFound),
        ("no-such-format".parse::<Format>().err(), NotFound),
    ] {
        assert_eq!(error.map(|error| error.kind), Some(kind));
    }
}
