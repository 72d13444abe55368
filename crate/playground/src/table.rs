//! The table as Markdown, CSV and JSON. Names come from files and links, so each format keeps them as mere text.

use namesake_match::Status;
use namesake_model::naming::EntityKind;
use serde::Serialize;

/// A row of the table, with its names spelt out.
#[derive(Debug, Serialize)]
pub struct Line {
    /// For a reference, the feature that holds it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub feature: Option<String>,
    /// What the feature uses it as, where that is not evident.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub role: Option<&'static str>,
    pub kind: EntityKind,
    pub old: Option<String>,
    pub new: Vec<String>,
    pub status: Status,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub unnameable: bool,
    pub reason: String,
}

const HEADINGS: [&str; 6] = ["Used by", "Kind", "Old name", "New names", "Status", "Reason"];

impl Line {
    fn cells(&self) -> [Vec<String>; 6] {
        let status = if self.unnameable { "cannot be named".into() } else { self.status.to_string() };
        let feature = self.feature.iter().cloned().chain(self.role.map(String::from)).collect();
        let old = self.old.iter().cloned().collect();
        [feature, vec![self.kind.to_string()], old, self.new.clone(), vec![status], vec![self.reason.clone()]]
    }
}

/// A code span, inside which nothing is markup. Even escaped text could become a link or a mention.
fn code(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    // A table is cut into cells before spans are seen, and renderers differ on `\\|`, so a bar gets a look-alike.
    let flat: String = text
        .chars()
        .map(|c| {
            if c == '|' {
                '¦'
            } else if c.is_control() {
                ' '
            } else {
                c
            }
        })
        .collect();
    if longest_run > 0 { format!("{fence} {flat} {fence}") } else { format!("`{flat}`") }
}

/// Words as they are, and anything else as a code span.
fn markdown_text(text: &str) -> String {
    let harmless = text.chars().all(|c| c.is_alphanumeric() || " ,;'’%".contains(c));
    if harmless { text.into() } else { code(text) }
}

pub fn markdown(lines: &[Line], scheme: &str, note: &str) -> String {
    let mut text = format!("Name matching under the scheme {}.\n\n", code(scheme));
    for line in note.lines().filter(|line| !line.trim().is_empty()) {
        text += &format!("> {}\n\n", markdown_text(line));
    }
    text += &format!("| {} |\n|{}\n", HEADINGS.join(" | "), "---|".repeat(HEADINGS.len()));
    for line in lines {
        let cells = line.cells().map(|cell| cell.iter().map(|it| markdown_text(it)).collect::<Vec<_>>().join("<br>"));
        text += &format!("| {} |\n", cells.join(" | "));
    }
    text
}

/// A quoted field. An apostrophe keeps a spreadsheet from taking any line of it for a formula.
fn csv_field(texts: &[String]) -> String {
    let guard = |text: &String| if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    let guarded: Vec<_> = texts.iter().map(|text| format!("{}{}", guard(text), text.replace('"', "\"\""))).collect();
    format!("\"{}\"", guarded.join("\n"))
}

/// With a byte-order mark, without which Excel would not read it as UTF-8.
pub fn csv(lines: &[Line]) -> String {
    let rows = lines.iter().map(|line| line.cells().map(|cell| csv_field(&cell)).join(",") + "\r\n");
    format!("\u{feff}{}\r\n{}", HEADINGS.join(","), rows.collect::<String>())
}

pub fn json(lines: &[Line], scheme: &str, note: &str) -> String {
    #[derive(Serialize)]
    struct Table<'a> {
        version: u32,
        scheme: &'a str,
        note: &'a str,
        references: &'a [Line],
        rows: &'a [Line],
    }
    let (references, rows) = lines.split_at(lines.partition_point(|line| line.feature.is_some()));
    serde_json::to_string_pretty(&Table { version: 1, scheme, note, references, rows }).expect("all keys are strings")
        + "\n"
}
