//! Text in the code pages of Windows.

use encoding_rs::{EUC_KR, Encoding, WINDOWS_1252};
use namesake_formats::Warnings;
use namesake_model::history::Line;

/// TransCAD, CATIA and VBA write the code page of the Windows they run on, and do not say which.
pub fn decode(bytes: &[u8], line: Line, warnings: &mut Warnings) -> String {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let label = declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let declared = label.and_then(|label| match label.to_ascii_lowercase().as_str() {
        "cp949" | "ms949" | "uhc" => Some(EUC_KR),
        _ => Encoding::for_label(label.as_bytes()),
    });
    if let Some(text) = declared.and_then(|it| it.decode_without_bom_handling_and_without_replacement(bytes)) {
        return text.into_owned();
    }

    // Western text seldom decodes as CP949 at all, and then to rare syllables and Chinese characters. Korean text
    // is mostly the common syllables of KS X 1001, both of whose bytes are high.
    let korean = EUC_KR.decode_without_bom_handling_and_without_replacement(bytes).filter(|text| {
        let runs = bytes.split(u8::is_ascii).flat_map(|run| run.chunks_exact(2));
        let common = runs.filter(|pair| matches!(pair, [0xB0..=0xC8, 0xA1..=0xFE])).count();
        2 * common >= text.chars().filter(|character| !character.is_ascii()).count()
    });
    let (text, guess) = match korean {
        Some(text) => (text, "Korean (CP949)"),
        None => (WINDOWS_1252.decode_without_bom_handling(bytes).0, "Western (Windows-1252)"),
    };
    warnings.add(line, format!("the text is not UTF-8 and was read as {guess}; if names look wrong, save it as UTF-8"));
    text.into_owned()
}
