//! The part of Visual Basic that macro recorders write, which CATScript and SolidWorks macros share.
//!
//! A recording is a straight list of calls. We follow its variables from top to bottom and hand each call to a
//! [`Host`], which notes what the call would make. Nothing is run: a loop or a branch is refused.

mod expressions;
mod parser;
mod statements;
#[cfg(test)]
mod tests;
mod tokens;
mod value;

use namesake_formats::{Error, number};
pub use statements::{follow, words};
pub use value::{Call, Value};

/// The program that a macro drives.
pub trait Host {
    /// A handle to something in that program.
    type Object: Clone;

    /// Reads a property or calls a method.
    fn get(&mut self, owner: &Value<Self::Object>, call: &Call<Self::Object>) -> Result<Value<Self::Object>, Error>;

    /// Assigns to a property. The value is the call's only argument.
    fn set(&mut self, owner: &Value<Self::Object>, call: &Call<Self::Object>) -> Result<(), Error>;
}

/// A number as a macro spells it. Noise below the twelfth digit is dropped.
pub fn literal(value: f64) -> String {
    number::write(number::tidy(value))
}

pub fn boolean(value: bool) -> &'static str {
    if value { "True" } else { "False" }
}

/// A comment line that no text can break out of, in any code page.
pub fn comment(text: &str) -> String {
    let plain: String = text.chars().map(|it| if it.is_ascii_graphic() || it == ' ' { it } else { '?' }).collect();
    format!("' {}", plain.trim_end_matches([' ', '_']))
}
