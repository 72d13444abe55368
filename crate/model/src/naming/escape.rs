//! Lets any feature, sketch or curve name stand inside a persistent name.
//!
//! TransCAD escapes nothing, so a comma in a feature's name breaks its names. We write such a character as `%2C`.
//! Ordinary names, with dots, spaces, paired brackets or non-ASCII letters, are left as they are.

use std::borrow::Cow;

pub const SEPARATORS: [char; 6] = [',', ':', ';', '#', '{', '}'];

/// Drops the spaces around a field, and the brackets that the papers put around a whole name.
pub fn trim_field(field: &str) -> &str {
    let mut field = field.trim();
    for (open, close) in [('[', ']'), ('(', ')')] {
        let (opened, closed) = (field.matches(open).count(), field.matches(close).count());
        for _ in closed..opened {
            field = field.strip_prefix(open).unwrap_or(field).trim_start();
        }
        for _ in opened..closed {
            field = field.strip_suffix(close).unwrap_or(field).trim_end();
        }
    }
    field
}

/// The character that `text` starts with, if it starts with one of our escapes.
fn escaped(text: &str) -> Option<char> {
    let digits = text.strip_prefix('%')?.get(..2)?;
    let character = char::from(u8::from_str_radix(digits, 16).ok()?);
    (SEPARATORS.contains(&character) || "%[]()".contains(character)).then_some(character)
}

pub fn escape(field: &str) -> Cow<'_, str> {
    let field = field.trim();
    let loose_brackets = trim_field(field) != field;
    let needs_escape = |(at, character): (usize, char)| {
        SEPARATORS.contains(&character)
            || (loose_brackets && "[]()".contains(character))
            || escaped(&field[at..]).is_some()
    };
    if !field.char_indices().any(needs_escape) {
        return Cow::Borrowed(field);
    }
    let mut text = String::new();
    for (at, character) in field.char_indices() {
        if needs_escape((at, character)) {
            text += &format!("%{:02X}", u32::from(character));
        } else {
            text.push(character);
        }
    }
    Cow::Owned(text)
}

pub fn unescape(field: &str) -> String {
    let (mut text, mut rest) = (String::new(), field);
    while let Some(first) = rest.chars().next() {
        let (character, length) = escaped(rest).map_or((first, first.len_utf8()), |character| (character, 3));
        text.push(character);
        rest = &rest[length..];
    }
    text
}
