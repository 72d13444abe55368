//! XML text to a tree of elements with their lines, and back.
//!
//! The tree is built over a tokenizer because TransCAD's files are not always well-formed: it writes `&` unescaped.

use std::borrow::Cow;

use namesake_model::history::Line;
use namesake_model::limits;
use xmlparser::{ElementEnd, Token, Tokenizer};

use crate::diagnostic::quote;
use crate::{Error, Warnings};

#[derive(Clone, Debug, Default)]
pub struct Element<'a> {
    pub tag: &'a str,
    pub line: Line,
    /// Trimmed, with entities replaced.
    pub text: Cow<'a, str>,
    pub children: Vec<Element<'a>>,
}

pub fn too_many_elements(line: Line) -> Error {
    Error::limit(line, format!("the macro has more than the limit of {} elements", limits::ELEMENTS))
}

pub fn parse<'a>(whole: &'a str, warnings: &mut Warnings) -> Result<Element<'a>, Error> {
    // XML wants its declaration first, but a pasted file often starts with a blank line.
    let text = whole.trim_start();
    let first_line = 1 + whole[..whole.len() - text.len()].matches('\n').count() as u32;
    let (mut line, mut counted) = (Line(first_line), 0);
    let mut open: Vec<Element> = Vec::new();
    let (mut root, mut elements) = (None, 0);
    for token in Tokenizer::from(text) {
        let token = token.map_err(|error| malformed(&error, first_line))?;
        line.0 += text[counted..token.span().start()].bytes().filter(|&byte| byte == b'\n').count() as u32;
        counted = token.span().start();
        match token {
            Token::ElementStart { local, .. } => {
                elements += 1;
                if elements > limits::ELEMENTS {
                    return Err(too_many_elements(line));
                }
                if open.len() == limits::NESTING {
                    let message = format!("the XML is nested deeper than the limit of {} levels", limits::NESTING);
                    return Err(Error::limit(line, message));
                }
                open.push(Element { tag: local.as_str(), line, ..Element::default() });
            }
            Token::ElementEnd { end: end @ (ElementEnd::Close(..) | ElementEnd::Empty), .. } => {
                let element = open.pop().ok_or_else(|| Error::malformed(line, "this tag closes nothing"))?;
                if let ElementEnd::Close(_, tag) = end
                    && tag.as_str() != element.tag
                {
                    let message =
                        format!("found </{tag}>, but <{}> of line {} is still open", element.tag, element.line.0);
                    return Err(Error::malformed(line, message));
                }
                let element = element.finish(warnings);
                match open.last_mut() {
                    Some(parent) => parent.children.push(element),
                    None => root = Some(element),
                }
            }
            Token::Text { text } => append(open.last_mut(), unescape(text.as_str())),
            Token::Cdata { text, .. } => append(open.last_mut(), Cow::Borrowed(text.as_str())),
            Token::Attribute { prefix, local, .. } if prefix.is_empty() && local.as_str() != "xmlns" => {
                warnings.add(line, format!("the attribute {} is ignored: macro XML has none", quote(&local)));
            }
            Token::DtdStart { .. } | Token::EmptyDtd { .. } => {
                return Err(Error::limit(line, "a DOCTYPE is refused: DTDs and external entities are never read"));
            }
            _ => {}
        }
    }
    if let Some(element) = open.last() {
        return Err(Error::malformed(element.line, format!("the file ends before this <{}> is closed", element.tag)));
    }
    root.ok_or_else(|| Error::malformed(line, "the XML has no elements"))
}

fn malformed(error: &xmlparser::Error, first_line: u32) -> Error {
    use xmlparser::Error::*;
    let what = match error {
        InvalidDeclaration(..) => "the <?xml … ?> declaration is malformed",
        InvalidComment(..) => "this comment is not closed, or holds \"--\"",
        InvalidElement(..) | InvalidAttribute(..) => "this tag is malformed or not closed with \">\"",
        InvalidCharData(..) => "the text holds a character that XML does not allow",
        InvalidDoctype(..) | InvalidEntity(..) => "a DOCTYPE is refused: DTDs and external entities are never read",
        _ => "this is not well-formed XML, or stands outside the root element",
    };
    Error::malformed(Line(error.pos().row + first_line - 1), format!("{what} (column {})", error.pos().col))
}

fn append<'a>(element: Option<&mut Element<'a>>, text: Cow<'a, str>) {
    match element {
        Some(element) if element.text.is_empty() && text.trim().is_empty() => {}
        Some(element) if element.text.is_empty() => element.text = text,
        Some(element) => element.text.to_mut().push_str(&text),
        None => {}
    }
}

/// Replaces entities. An `&` that starts none is itself, as TransCAD means it.
fn unescape(text: &str) -> Cow<'_, str> {
    let mut pieces = text.split('&');
    let mut result = Cow::Borrowed(pieces.next().unwrap_or_default());
    for piece in pieces {
        let entity = piece.split_once(';').and_then(|(name, rest)| {
            let character = match name {
                "amp" => '&',
                "lt" => '<',
                "gt" => '>',
                "quot" => '"',
                "apos" => '\'',
                _ => char::from_u32(match name.strip_prefix("#x") {
                    Some(digits) => u32::from_str_radix(digits, 16).ok()?,
                    None => name.strip_prefix('#')?.parse().ok()?,
                })?,
            };
            (is_plain(character) || "\t\n".contains(character)).then_some((character, rest))
        });
        let (character, rest) = entity.unwrap_or(('&', piece));
        result.to_mut().push(character);
        result.to_mut().push_str(rest);
    }
    result
}

/// Whether XML can hold this character as it is, on one line.
pub fn is_plain(character: char) -> bool {
    character >= ' ' && !matches!(character, '\u{FFFE}' | '\u{FFFF}')
}

impl<'a> Element<'a> {
    pub fn leaf(tag: &'a str, text: impl Into<Cow<'a, str>>) -> Self {
        Self { tag, text: text.into(), ..Self::default() }
    }

    pub fn group(tag: &'a str, children: Vec<Self>) -> Self {
        Self { tag, children, ..Self::default() }
    }

    fn finish(mut self, warnings: &mut Warnings) -> Self {
        self.text = match self.text {
            Cow::Borrowed(text) => Cow::Borrowed(text.trim()),
            Cow::Owned(text) => Cow::Owned(text.trim().to_owned()),
        };
        if !self.text.is_empty() && !self.children.is_empty() {
            warnings.add(self.line, format!("the loose text {} in <{}> is ignored", quote(&self.text), self.tag));
            self.text = Cow::Borrowed("");
        }
        self
    }

    pub fn is_vector(&self) -> bool {
        self.children.first().is_some_and(|child| child.tag == "coordinates")
    }

    pub fn to_line(&self) -> String {
        let mut line = String::new();
        self.write(&mut line, None);
        line
    }

    /// Writes the element on lines indented to `depth`, or with no line breaks. A vector always stays on one line.
    pub fn write(&self, out: &mut String, depth: Option<usize>) {
        let indent = "  ".repeat(depth.unwrap_or(0));
        out.extend([&indent, "<", self.tag, ">"]);
        for character in self.text.chars() {
            match character {
                '&' => out.push_str("&amp;"),
                '<' => out.push_str("&lt;"),
                '>' => out.push_str("&gt;"),
                '\n' => out.push_str("&#10;"),
                '\t' => out.push_str("&#9;"),
                _ => out.push(if is_plain(character) { character } else { ' ' }),
            }
        }
        let inner = depth.filter(|_| !self.children.is_empty() && !self.is_vector()).map(|depth| depth + 1);
        out.extend(inner.map(|_| '\n'));
        self.children.iter().for_each(|child| child.write(out, inner));
        out.extend([if inner.is_some() { &indent } else { "" }, "</", self.tag, ">"]);
        out.extend(depth.map(|_| '\n'));
    }
}
