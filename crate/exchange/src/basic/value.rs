//! Values, and calls with their arguments.

use std::rc::Rc;

use glam::{DVec2, DVec3};
use namesake_formats::{Error, quote};
use namesake_model::history::Line;

#[derive(Clone, Debug, PartialEq)]
pub enum Value<O> {
    /// `True` is −1 and `False` is 0, as in Visual Basic.
    Number(f64),
    Text(Rc<str>),
    Nothing,
    /// The first nine numbers of an array. No call that we read takes more.
    Array(Box<[f64; 9]>),
    /// A word that the macro never defines, in lower case: a constant, or an object of the program such as `CATIA`.
    Word(Rc<str>),
    Object(O),
}

pub struct Call<'a, O> {
    /// As the macro spells it, for messages.
    pub name: &'a str,
    /// In lower case, for matching.
    pub key: String,
    pub line: Line,
    pub arguments: Vec<Value<O>>,
}

impl<O> Call<'_, O> {
    pub fn error(&self, problem: impl std::fmt::Display) -> Error {
        Error::malformed(self.line, format!("{} {problem}", self.name))
    }

    /// Checking the count catches a decimal comma, which makes two arguments of one.
    pub fn takes(&self, count: usize) -> Result<&Self, Error> {
        let found = self.arguments.len();
        let hint = if found > count { " (a decimal comma would explain that)" } else { "" };
        if found == count { Ok(self) } else { Err(self.error(format!("takes {count} arguments, not {found}{hint}"))) }
    }

    pub fn wrong(&self, index: usize, wanted: &str) -> Error {
        let found = match self.arguments.get(index) {
            Some(Value::Word(word)) => format!(", and {} has no known value", quote(word)),
            _ => String::new(),
        };
        self.error(format!("needs {wanted} as value {}{found}", index + 1))
    }

    pub fn number(&self, index: usize) -> Result<f64, Error> {
        match self.arguments.get(index) {
            Some(Value::Number(number)) => Ok(*number),
            _ => Err(self.wrong(index, "a number")),
        }
    }

    pub fn flag(&self, index: usize) -> Result<bool, Error> {
        self.number(index).map(|number| number != 0.0).map_err(|_| self.wrong(index, "True or False"))
    }

    pub fn point(&self, index: usize) -> Result<DVec2, Error> {
        Ok(DVec2::new(self.number(index)?, self.number(index + 1)?))
    }

    pub fn vector(&self, index: usize) -> Result<DVec3, Error> {
        Ok(self.point(index)?.extend(self.number(index + 2)?))
    }

    pub fn text(&self, index: usize) -> Result<&str, Error> {
        match self.arguments.get(index) {
            Some(Value::Text(text)) => Ok(text),
            _ => Err(self.wrong(index, "a text")),
        }
    }

    pub fn object(&self, index: usize) -> Option<&O> {
        match self.arguments.get(index) {
            Some(Value::Object(object)) => Some(object),
            _ => None,
        }
    }
}
