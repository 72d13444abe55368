//! Columns of text for a terminal.

use unicode_width::UnicodeWidthStr;

/// A file must not be able to send commands to the terminal through a name.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{FFFD}")
}

/// Lines up rows under their headings. A heading that starts with `>` is aligned to the right, with its column.
pub fn table<const N: usize>(headings: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let titles = headings.map(|heading| heading.trim_start_matches('>').to_owned());
    let rows: Vec<_> =
        std::iter::once(titles).chain(rows.into_iter().map(|row| row.map(|it| printable(&it)))).collect();
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    let line = |row: &[String; N]| {
        let cell = |column: usize| {
            let (text, gap) = (&row[column], " ".repeat(widths[column] - row[column].width()));
            if headings[column].starts_with('>') { gap + text } else { format!("{text}{gap}") }
        };
        (0..N).map(cell).collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
