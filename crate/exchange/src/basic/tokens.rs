//! Splits a macro into statements, and those into tokens.

use namesake_formats::{Error, number, quote};
use namesake_model::history::Line;

/// Recorders write at most a few hundred.
const MOST_TOKENS: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    Number(f64),
    /// Without its quotes. A quote inside is still doubled.
    Text(&'a str),
    Sign(char),
}

impl Token<'_> {
    pub fn is_any(&self, words: &[&str]) -> bool {
        matches!(self, Self::Word(word) if words.iter().any(|it| it.eq_ignore_ascii_case(word)))
    }
}

/// Yields each statement that is not empty, with the line on which it starts.
pub struct Statements<'a> {
    rest: &'a str,
    line: u32,
}

impl<'a> Statements<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|it| !wanted(it)).unwrap_or(self.rest.len()))
    }

    fn fault(&mut self, message: String) -> Error {
        self.rest = "";
        Error::malformed(Line(self.line), message)
    }

    /// A sign that gives a number or a variable its type, as in `0#`.
    fn skip_type_sign(&mut self) {
        self.rest = self.rest.strip_prefix(['#', '!', '%', '$']).unwrap_or(self.rest);
    }

    fn number(&mut self) -> Result<Token<'a>, Error> {
        let bytes = self.rest.as_bytes();
        let in_number = |&at: &usize| {
            bytes[at].is_ascii_alphanumeric()
                || bytes[at] == b'.'
                || (matches!(bytes[at], b'+' | b'-') && matches!(bytes[at - 1], b'e' | b'E'))
        };
        let text = self.take((0..bytes.len()).take_while(in_number).count());
        self.skip_type_sign();
        number::read(text).map(Token::Number).ok_or_else(|| self.fault(format!("{} is not a number", quote(text))))
    }

    fn text(&mut self) -> Result<Token<'a>, Error> {
        let whole = self.rest;
        while self.rest.starts_with('"') {
            self.take(1);
            self.take_while(|it| it != '"' && it != '\n');
            if !self.rest.starts_with('"') {
                return Err(self.fault("this text lacks its closing quote".into()));
            }
            self.take(1);
        }
        Ok(Token::Text(&whole[1..whole.len() - self.rest.len() - 1]))
    }

    /// The next token, or none at the end of a statement.
    fn token(&mut self) -> Result<Option<Token<'a>>, Error> {
        loop {
            self.take_while(|it| it.is_whitespace() && it != '\n');
            let Some(first) = self.rest.chars().next() else { return Ok(None) };
            let after = &self.rest[first.len_utf8()..];
            match first {
                '\n' | ':' if !self.rest.starts_with(":=") => {
                    self.take(1);
                    self.line += u32::from(first == '\n');
                    return Ok(None);
                }
                // A macro that has been through a word processor or a blog has curly apostrophes.
                '\'' | '‘' | '’' => _ = self.take_while(|it| it != '\n'),
                '_' if after.trim_start_matches([' ', '\t']).starts_with('\n') => {
                    self.take_while(|it| it != '\n');
                    self.take(1);
                    self.line += 1;
                }
                '"' => return self.text().map(Some),
                '0'..='9' => return self.number().map(Some),
                '.' if after.starts_with(|it: char| it.is_ascii_digit()) => return self.number().map(Some),
                _ if first.is_alphabetic() => {
                    let word = Token::Word(self.take_while(|it| it.is_alphanumeric() || it == '_'));
                    self.skip_type_sign();
                    if !word.is_any(&["Rem"]) {
                        return Ok(Some(word));
                    }
                    self.take_while(|it| it != '\n');
                }
                _ => {
                    self.rest = after;
                    return Ok(Some(Token::Sign(first)));
                }
            }
        }
    }
}

impl<'a> Iterator for Statements<'a> {
    type Item = Result<(Line, Vec<Token<'a>>), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
            let (line, mut tokens) = (Line(self.line), Vec::new());
            while let Some(token) = self.token().transpose() {
                match token {
                    Ok(token) if tokens.len() < MOST_TOKENS => tokens.push(token),
                    Ok(_) => {
                        self.rest = "";
                        let message =
                            format!("the statement is longer than the limit of {MOST_TOKENS} words and signs");
                        return Some(Err(Error::limit(line, message)));
                    }
                    Err(error) => return Some(Err(error)),
                }
            }
            if !tokens.is_empty() {
                return Some(Ok((line, tokens)));
            }
        }
        None
    }
}
