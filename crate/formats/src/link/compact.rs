//! Macro XML without its tags, for links: a command to a line.
//!
//! A line is the command's letter and its children, in the order that makes their tags needless. A text follows a
//! tab, and a vector follows a vertical tab as three numbers with commas. `(` and `)` enclose a suppressed feature,
//! `P` names the part of an assembly, and a line that starts with `<` is a command in plain XML.

use namesake_model::history::{History, Line};
use namesake_model::limits;

use super::damaged;
use crate::xml::commands::{Command, SUPPRESSED};
use crate::xml::tree::{self, Element};
use crate::xml::{Labels, commands_of, history_from, part_name};
use crate::{Error, Warnings};

const TEXT: char = '\t';
const VECTOR: char = '\x0B';

pub fn write(history: &History) -> Vec<String> {
    let mut lines = Vec::from_iter(history.part.iter().map(|it| format!("P{}{TEXT}{}", it.parent, it.name)));
    for element in commands_of(history, Labels::Dropped) {
        if element.tag == SUPPRESSED {
            lines.push("(".into());
            lines.extend(element.children.iter().map(write_command));
            lines.push(")".into());
        } else {
            lines.push(write_command(&element));
        }
    }
    lines
}

fn write_command(element: &Element) -> String {
    let plain = element.children.iter().all(|child| child.text.chars().all(tree::is_plain));
    let Some(command) = Command::from_tag(element.tag).filter(|_| plain) else { return element.to_line() };
    let mut line = String::from(command.code());
    for child in &element.children {
        if child.is_vector() {
            line.push(VECTOR);
            line += &child.children.iter().map(|number| number.text.as_ref()).collect::<Vec<_>>().join(",");
        } else {
            line.push(TEXT);
            line += &child.text;
        }
    }
    line
}

pub fn read(lines: &[&str]) -> Result<History, Error> {
    // Each element costs far more memory than the one character that can stand for it here.
    let elements: usize = lines.iter().map(|line| 1 + line.matches([TEXT, VECTOR, '<']).count()).sum();
    if elements > limits::ELEMENTS {
        return Err(tree::too_many_elements(Line::NONE));
    }
    // The sender has seen any warnings, and lines of this text would mean nothing to the receiver.
    let warnings = &mut Warnings::default();
    let (mut commands, mut suppressed_from, mut part) = (Vec::new(), None, None);
    for line in lines {
        let mut characters = line.chars();
        match (characters.next().ok_or_else(damaged)?, characters.as_str()) {
            ('(', "") if suppressed_from.is_none() => suppressed_from = Some(commands.len()),
            (')', "") => {
                let inner = commands.split_off(suppressed_from.take().ok_or_else(damaged)?);
                commands.push(Element::group(SUPPRESSED, inner));
            }
            ('P', names) => {
                let (parent, name) = names.split_once(TEXT).ok_or_else(damaged)?;
                part = Some(part_name(parent, name));
            }
            ('<', _) => commands.push(tree::parse(line, warnings).map_err(|error| Error { line: None, ..error })?),
            (code, children) => commands.push(read_command(code, children).ok_or_else(damaged)?),
        }
    }
    let history = history_from(&commands, warnings).map_err(|error| Error { line: None, ..error })?;
    Ok(History { part, ..history })
}

fn read_command(code: char, text: &str) -> Option<Element<'_>> {
    let values = text.matches([TEXT, VECTOR]).zip(text.split([TEXT, VECTOR]).skip(1));
    let children = values.map(|(mark, value)| {
        if !value.chars().all(tree::is_plain) {
            None
        } else if mark.starts_with(VECTOR) {
            Some(Element::group("", value.splitn(3, ',').map(|number| Element::leaf("", number)).collect()))
        } else {
            Some(Element::leaf("", value.trim()))
        }
    });
    Some(Element::group(Command::from_code(code)?.tag(), children.collect::<Option<_>>()?))
}
