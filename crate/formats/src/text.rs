//! Turns a file's bytes into text with `\n` line ends, whatever encoding the program that saved it chose.

use std::borrow::Cow;

use namesake_model::history::Line;
use namesake_model::limits;

use super::{Error, ErrorKind, Foreign, Warnings};

/// The first bytes of files that people are likely to try, and what to tell them.
const NOT_MACROS: [(&[u8], &str); 5] = [
    (
        b"\xD0\xCF\x11\xE0",
        "a binary SolidWorks or VBA file (.swp, .catvba, .sldprt); export the macro's module as .bas",
    ),
    (b"V5_CFV2", "a CATIA document, not a macro; record the part as a CATScript"),
    (b"ISO-10303-21", "a STEP file, which holds no feature history"),
    (b"PK\x03\x04", "a ZIP archive; unpack it first"),
    (b"\x1F\x8B", "compressed with gzip; unpack it first"),
];

pub fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes > limits::TEXT_BYTES {
        return Err(too_large());
    }
    Ok(())
}

pub fn too_large() -> Error {
    Error::limit(Line::NONE, format!("the text is larger than the limit of {} MB", limits::TEXT_BYTES >> 20))
}

pub fn decode<'a>(bytes: &'a [u8], foreign: &dyn Foreign, warnings: &mut Warnings) -> Result<Cow<'a, str>, Error> {
    check_size(bytes.len())?;
    if let Some((_, what)) = NOT_MACROS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Error::new(ErrorKind::UnknownFormat, format!("this is {what}")));
    }
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(Error::malformed(Line::NONE, "the file is UTF-32; save it as UTF-8 or UTF-16"));
        }
        // Every format starts with an ASCII character, which gives away UTF-16 that has no byte-order mark.
        [0xFF, 0xFE, ..] | [1..0x80, 0, ..] => Cow::Owned(utf16(bytes, u16::from_le_bytes)?),
        [0xFE, 0xFF, ..] | [0, 1..0x80, ..] => Cow::Owned(utf16(bytes, u16::from_be_bytes)?),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text),
            Err(error) => {
                let line = line_after(&bytes[..error.valid_up_to()]);
                if bytes.contains(&0) {
                    return Err(Error::new(ErrorKind::UnknownFormat, "this is a binary file, not a macro"));
                }
                if bytes.starts_with(b"\xEF\xBB\xBF") {
                    return Err(Error::malformed(line, "the file is marked as UTF-8, but this line is not"));
                }
                Cow::Owned(foreign.code_page(bytes, line, warnings)?)
            }
        },
    };
    // DOS tools end a file with Ctrl+Z, and some Windows programs pad it with zeros.
    let trimmed = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\u{1A}', '\0']);
    if trimmed.len() == text.len() && !text.contains('\r') {
        return Ok(text);
    }
    Ok(Cow::Owned(trimmed.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")))
}

fn line_after(bytes: &[u8]) -> Line {
    Line(bytes.iter().filter(|&&byte| byte == b'\n').count() as u32 + 1)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::new();
    let broken = |text: &str| Error::malformed(line_after(text.as_bytes()), "the file's UTF-16 breaks off here");
    for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        let character = character.map_err(|_| broken(&text))?;
        text.push(character);
    }
    if odd.is_empty() { Ok(text) } else { Err(broken(&text)) }
}
