//! Reads the children of one command as values, and says so whenever a value is in doubt.

use glam::{DVec2, DVec3};
use namesake_model::history::Line;

use super::commands::Command;
use super::tree::Element;
use crate::diagnostic::quote;
use crate::tolerance::IN_PLANE;
use crate::{Error, Warnings, number};

/// A cursor over a command's children, which are known to be complete and in the standard order.
pub struct Fields<'a> {
    children: std::iter::Peekable<std::vec::IntoIter<(&'static str, &'a Element<'a>)>>,
    warnings: &'a mut Warnings,
}

impl<'a> Fields<'a> {
    /// TransCAD reads children by position and never looks at their tags. We do the same, except that a standard tag
    /// in another's place is taken at its word.
    pub fn new(command: Command, element: &'a Element<'a>, warnings: &'a mut Warnings) -> Result<Self, Error> {
        let all = &element.children;
        let rank = |child: &Element| command.children().position(|(tag, _)| tag.eq_ignore_ascii_case(child.tag));
        let by_position: Vec<_> = command.tags(all.len()).zip(all).collect();
        let complete = command.tags(all.len()).count() == all.len();
        if complete && by_position.iter().all(|(tag, child)| *tag == child.tag || rank(child).is_none()) {
            return Ok(Self { children: by_position.into_iter().peekable(), warnings });
        }

        let mut children = Vec::new();
        for (tag, repeated) in command.children() {
            let before = children.len();
            children.extend(all.iter().filter(|child| tag.eq_ignore_ascii_case(child.tag)).map(|child| (tag, child)));
            match &children[before..] {
                [] if !repeated && command != Command::Close => {
                    return Err(Error::malformed(element.line, format!("<{}> lacks <{tag}>", element.tag)));
                }
                [_, (_, second), ..] if !repeated => {
                    return Err(Error::malformed(second.line, format!("<{}> has a second <{tag}>", element.tag)));
                }
                _ => {}
            }
        }
        for extra in all.iter().filter(|child| rank(child).is_none()) {
            warnings.add(extra.line, format!("<{}> is no part of <{}> and is ignored", extra.tag, element.tag));
        }
        if !all.iter().filter_map(rank).is_sorted() {
            let message = "are out of order and were read by their tags; TransCAD would read them by position";
            warnings.add(element.line, format!("the children of <{}> {message}", element.tag));
        }
        Ok(Self { children: children.into_iter().peekable(), warnings })
    }

    fn next(&mut self) -> (&'static str, &'a Element<'a>) {
        self.children.next().expect("`new` checked that the command has all its children")
    }

    fn leaf(&mut self) -> Result<(&'static str, &'a str, Line), Error> {
        let (tag, element) = self.next();
        if !element.children.is_empty() {
            return Err(Error::malformed(element.line, format!("<{tag}> should hold a value, not other elements")));
        }
        Ok((tag, &element.text, element.line))
    }

    pub fn warn(&mut self, line: Line, message: impl Into<String>) {
        self.warnings.add(line, message);
    }

    pub fn text(&mut self) -> Result<(&'a str, Line), Error> {
        self.leaf().map(|(_, text, line)| (text, line))
    }

    /// The texts of the repeated child, which is next.
    pub fn list(&mut self) -> Result<Vec<(&'a str, Line)>, Error> {
        let mut texts = Vec::new();
        while self
            .children
            .peek()
            .is_some_and(|(tag, _)| matches!(*tag, "selected_objects" | "target_faces" | "loft_section"))
        {
            texts.push(self.text()?);
        }
        Ok(texts)
    }

    pub fn real(&mut self) -> Result<f64, Error> {
        let (tag, text, line) = self.leaf()?;
        self.number(tag, text, line)
    }

    /// Numbers with spaces between them.
    pub fn reals(&mut self) -> Result<Vec<f64>, Error> {
        let (tag, text, line) = self.leaf()?;
        text.split_whitespace().map(|word| self.number(tag, word, line)).collect()
    }

    /// All the children that are left, as points of a sketch.
    pub fn points(&mut self) -> Result<Vec<DVec2>, Error> {
        (0..self.children.len()).map(|_| self.point()).collect()
    }

    fn number(&mut self, tag: &str, text: &str, line: Line) -> Result<f64, Error> {
        if let Some(value) = number::read(text) {
            return Ok(value);
        }
        let (Some((whole, fraction)), Some(value)) = (text.split_once(','), number::read(&text.replace(',', ".")))
        else {
            return Err(Error::malformed(line, format!("<{tag}> should be a number, not {}", quote(text))));
        };
        let digits = whole.trim_start_matches(['+', '-']);
        if fraction.len() == 3 && (1..=3).contains(&digits.len()) && !digits.starts_with('0') {
            let message =
                format!("<{tag}> {text} could be {whole}.{fraction} or {whole}{fraction}; write one of those");
            return Err(Error::malformed(line, message));
        }
        self.warn(
            line,
            format!("<{tag}> {} has a decimal comma and was read as {}", quote(text), number::write(value)),
        );
        Ok(value)
    }

    pub fn count(&mut self) -> Result<i32, Error> {
        let (tag, text, line) = self.leaf()?;
        let value = self.number(tag, text, line)?;
        if value.fract() != 0.0 {
            self.warn(line, format!("<{tag}> {} is not whole and was read as {}", quote(text), value.trunc()));
        }
        Ok(value as i32)
    }

    pub fn flag(&mut self) -> Result<bool, Error> {
        let (tag, text, line) = self.leaf()?;
        match (text.to_ascii_lowercase().as_str(), number::read(text)) {
            ("1", _) => Ok(true),
            ("false" | "no", _) | (_, Some(0.0)) => Ok(false),
            ("true" | "yes", _) | (_, Some(1.0)) => {
                self.warn(line, format!("<{tag}> {} was read as 1; TransCAD would read it as 0", quote(text)));
                Ok(true)
            }
            _ => Err(Error::malformed(line, format!("<{tag}> should be 0 or 1, not {}", quote(text)))),
        }
    }

    /// One of `spellings`. Other text is an error if `strict`, and else the first spelling, as in TransCAD.
    pub fn choice<T: Copy>(&mut self, spellings: &[(&str, T)], strict: bool) -> Result<T, Error> {
        let (tag, text, line) = self.leaf()?;
        let plain = |text: &str| text.replace([' ', '_'], "").to_ascii_lowercase();
        let exact = spellings.iter().find(|(spelling, _)| *spelling == text);
        let near = || spellings.iter().find(|(spelling, _)| plain(spelling) == plain(text));
        let Some(&(spelling, value)) = exact.or_else(near).or(spellings.first().filter(|_| !strict)) else {
            let known: Vec<_> = spellings.iter().map(|(spelling, _)| *spelling).collect();
            let message = format!("<{tag}> should be one of {}, not {}", known.join(", "), quote(text));
            return Err(Error::malformed(line, message));
        };
        if exact.is_none() {
            self.warn(line, format!("<{tag}> {} is not a value of the format and was read as {spelling}", quote(text)));
        }
        Ok(value)
    }

    pub fn vector(&mut self) -> Result<DVec3, Error> {
        let (tag, element) = self.next();
        let [x, y, z] = element.children.as_slice() else {
            let message = format!("<{tag}> should have 3 <coordinates>, not {}", element.children.len());
            return Err(Error::malformed(element.line, message));
        };
        let [x, y, z] = [x, y, z].map(|child| self.number(tag, &child.text, child.line));
        Ok(DVec3::new(x?, y?, z?))
    }

    /// A point of a sketch, whose z means nothing.
    pub fn point(&mut self) -> Result<DVec2, Error> {
        let line = self.children.peek().map_or(Line::NONE, |(_, element)| element.line);
        let point = self.vector()?;
        if point.z.abs() > IN_PLANE {
            self.warn(line, format!("z = {} is ignored: a curve lies in its sketch's plane", number::write(point.z)));
        }
        Ok(point.truncate())
    }
}
