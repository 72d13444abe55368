use super::{BLOCK, case, refusal};
use crate::ErrorKind;

fn named(name: &str) -> String {
    BLOCK.replace("Fillet1", name)
}

#[test]
fn unicode_encodings_and_line_ends_read_alike() {
    let text = named("필렛 é 𝛼");
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    let marked = format!("\u{FEFF}{text}");
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        utf16(&text, u16::to_be_bytes),
        (text.replace('\n', "\r\n") + "\u{1A}").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
    ] {
        let read = case(bytes);
        assert_eq!(read, case(&text));
        assert_eq!(read.new.features[4].line.0, case(&text).new.features[4].line.0);
    }
}

#[test]
fn a_build_without_other_programs_formats_says_so() {
    for bytes in [&b"Sub CATMain()\nEnd Sub"[..], b"<MACRO_PARAMETRICS>\xE9</MACRO_PARAMETRICS>"] {
        assert_eq!(refusal(bytes).kind, ErrorKind::NeedsExchange);
    }
}

#[test]
fn other_files_are_told_what_they_are() {
    for (bytes, cause) in [
        (&b" \n"[..], "empty"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1", ".bas"),
        (b"ISO-10303-21;\nHEADER;", "STEP"),
        (b"\x89PNG\r\n\x1A\n\0", "binary"),
        (b"<html></html>", "its root is <html>"),
        (b"{\"volume\": 1}", "not a case file"),
        (b"Dear colleague,", "not macro XML"),
    ] {
        let error = refusal(bytes);
        assert!(error.kind == ErrorKind::UnknownFormat && error.message.contains(cause), "{error}");
    }
}
