//! A place in a statement, and the variables as they stand there.

use namesake_formats::{Error, quote};
use namesake_model::history::Line;
use namesake_model::limits;
use rustc_hash::FxHashMap;

use super::tokens::Token;
use super::{Host, Value};

pub struct Scope<'h, H: Host> {
    pub host: &'h mut H,
    pub variables: FxHashMap<String, Value<H::Object>>,
    /// The objects of the open `With` blocks.
    pub with: Vec<Value<H::Object>>,
    pub joined: usize,
}

/// Parses one statement, and evaluates it on the way.
pub struct Parser<'s, 'h, 'a, H: Host> {
    pub scope: &'s mut Scope<'h, H>,
    pub rest: &'s [Token<'a>],
    pub line: Line,
    pub depth: usize,
}

impl<H: Host> Parser<'_, '_, '_, H> {
    pub fn eat(&mut self, sign: char) -> bool {
        self.skip(self.rest.first() == Some(&Token::Sign(sign)))
    }

    pub fn eat_word(&mut self, words: &[&str]) -> bool {
        self.skip(self.rest.first().is_some_and(|token| token.is_any(words)))
    }

    pub fn skip(&mut self, found: bool) -> bool {
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    pub fn expected(&self, what: &str) -> Error {
        let found = match self.rest.first() {
            None => "the end of the line".into(),
            Some(Token::Word(text) | Token::Text(text)) => quote(text),
            Some(Token::Number(number)) => number.to_string(),
            Some(Token::Sign(',')) => "a comma (decimals take a point)".into(),
            Some(Token::Sign(sign)) => quote(&sign.to_string()),
        };
        Error::malformed(self.line, format!("expected {what}, found {found}"))
    }

    pub fn too_deep(&self) -> Error {
        Error::limit(self.line, format!("the macro is nested deeper than the limit of {} levels", limits::NESTING))
    }
}
