//! Links and case files. The two version 1 samples must never be rewritten: people have stored their like.

use namesake_model::Intent;

use super::{BLOCK, EVERY_COMMAND, case, history, refusal};
use crate::{Case, ErrorKind, View, case_file, link};

const LINK_1: &str = include_str!("../../../core/tests/samples/version-1.link");
const CASE_FILE_1: &str = include_str!("../../../core/tests/samples/version-1.json");

/// Uses every command and every field.
fn full_case() -> Case {
    let mut new = history(&EVERY_COMMAND.replace("<start_depth>10", "<start_depth>12.5"));
    new.features[4].suppressed = true;
    Case {
        scheme: "mun-han".into(),
        settings: [("overlap".into(), 0.25)].into(),
        intents: vec![Intent { feature: "Fillet1".into(), old: "a#b".into(), new: vec!["a#c".into()] }],
        note: "왜? \"Why\"\n<not>".into(),
        view: View {
            selection: Some("Fillet1/0".into()),
            camera: Some([0.5, -1.0, 2.0, 0.0, 0.25]),
            step: Some(3),
            lesson: Some("splits".into()),
            slider: Some("Pad1/depth".into()),
            reverse: None,
            overlays: None,
        },
        ..Case::new(history(EVERY_COMMAND), new)
    }
}

fn edited_block() -> Case {
    Case::new(history(BLOCK), history(&BLOCK.replace("<start_depth>4", "<start_depth>6")))
}

#[test]
fn version_1_still_opens() {
    assert_eq!(case(LINK_1), full_case());
    assert_eq!(case(CASE_FILE_1), full_case());
}

#[test]
fn what_is_written_today_reads_back() {
    for original in [full_case(), edited_block(), Case::default()] {
        assert_eq!(case(link::write(&original)), original);
        assert_eq!(case(case_file::write(&original)), original);
    }
}

#[test]
fn an_edit_adds_little_to_a_link() {
    let (plain, edited) = (link::write(&Case::unedited(history(BLOCK))).len(), link::write(&edited_block()).len());
    assert!(edited < 600 && edited < plain + 50, "{plain}, {edited}");
}

#[test]
fn a_link_survives_mail_and_flags() {
    let whole = LINK_1.trim();
    let (head, tail) = whole.split_at(72);
    for text in
        [format!("{head}\r\n  {tail}"), format!("{whole}."), format!("<{whole}>"), whole.replace('#', "?embed#")]
    {
        assert_eq!(case(&text), full_case());
    }
    assert_eq!(link::example_id("https://example.org/?embed#example/splits"), Some("splits"));
}

#[test]
fn a_link_cut_anywhere_says_so() {
    let whole = link::write(&edited_block());
    for length in "case/".len()..whole.len() {
        assert_eq!(refusal(&whole[..length]).kind, ErrorKind::CutLink, "{length}");
    }
}

#[test]
fn no_altered_character_gives_another_case() {
    let whole = link::write(&edited_block()).into_bytes();
    for at in "case/1/000/".len()..whole.len() {
        let mut altered = whole.clone();
        altered[at] = if whole[at] == b'A' { b'B' } else { b'A' };
        match super::read(&altered) {
            Ok(document) => assert_eq!(document.parts, [edited_block()]),
            Err(error) => assert_eq!(error.kind, ErrorKind::DamagedLink),
        }
    }
}

#[test]
fn newer_versions_ask_for_an_update_and_newer_fields_are_passed_over() {
    assert_eq!(refusal(LINK_1.replace("#case/1/", "#case/2/")).kind, ErrorKind::NewerVersion);
    assert_eq!(refusal(CASE_FILE_1.replace("\"version\": 1", "\"version\": 2")).kind, ErrorKind::NewerVersion);
    assert_eq!(case(CASE_FILE_1.replacen('{', "{\"author\": 1,", 1)), full_case());
}

#[test]
fn a_part_s_name_is_one_line_from_a_file_or_a_link() {
    let names = "<ParentName>a</ParentName><PartName>b&#9;c&#10;d</PartName>";
    for text in
        [format!("<MACRO_PARAMETRICS><Part>{names}</Part></MACRO_PARAMETRICS>"), link::pack("{}\nPa\t b\tc\0d\n")]
    {
        let named = case(&text);
        assert_eq!(named.old.part.as_ref().unwrap().name, "b c d");
        assert_eq!([case(link::write(&named)), case(case_file::write(&named))], [named.clone(), named]);
    }
}
