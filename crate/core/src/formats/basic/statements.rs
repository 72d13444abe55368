//! Follows the statements of a macro's main procedure.

use rustc_hash::FxHashMap;

use super::tokens::{Statements, Token};
use super::{Call, Host, Value};
use crate::formats::diagnostic::quote;
use crate::formats::{Error, ErrorKind};
use crate::history::Line;
use crate::limits;

const MODIFIERS: [&str; 4] = ["Public", "Private", "Static", "Global"];
const DECLARATIONS: [&str; 7] = ["Dim", "ReDim", "Option", "Attribute", "On", "Declare", "Debug"];
const CONTROL: [&str; 9] = ["If", "For", "Do", "While", "Select", "GoTo", "GoSub", "Execute", "ExecuteGlobal"];
/// Of all the texts that `&` makes, together.
const JOINED_BYTES: usize = limits::TEXT_BYTES;

/// Hands each call of the procedure called `main` to the host; if there is none, each call of the first procedure.
pub fn follow<H: Host>(text: &str, main: &str, host: &mut H) -> Result<(), Error> {
    let mut chosen = None;
    for (count, statement) in Statements::new(text).enumerate() {
        let (line, tokens) = statement?;
        if count == limits::ELEMENTS {
            return Err(Error::limit(line, format!("the macro has more than the limit of {count} statements")));
        }
        if procedure(&tokens).is_some_and(|name| chosen.is_none() || name.is_any(&[main])) {
            chosen = Some(count);
        }
    }
    let mut scope = Scope { host, variables: FxHashMap::default(), with: Vec::new(), joined: 0 };
    let (mut open, mut skipping) = (None, false);
    for (count, statement) in Statements::new(text).enumerate() {
        let (line, tokens) = statement?;
        match tokens.as_slice() {
            _ if procedure(&tokens).is_some() => (open, skipping) = (Some(line), chosen != Some(count)),
            [end, what] if end.is_any(&["End", "Exit"]) && what.is_any(&["Sub", "Function"]) => {
                skipping = end.is_any(&["Exit"]);
                open = open.filter(|_| skipping);
            }
            _ if skipping => {}
            rest => Parser { scope: &mut scope, rest, line, depth: 0 }.statement()?,
        }
    }
    open.map_or(Ok(()), |line| Err(Error::malformed(line, "this Sub has no End Sub; is the file cut short?")))
}

/// The line of the first word past the `most` that `counts` accepts. It lets a limit be checked before any work.
pub fn count_words(text: &str, most: usize, counts: impl Fn(&str) -> bool) -> Option<Line> {
    let counted = |token: &Token| matches!(token, Token::Word(word) if counts(word));
    let statements = Statements::new(text).take(limits::ELEMENTS).flatten();
    statements.flat_map(|(line, tokens)| tokens.into_iter().filter(counted).map(move |_| line)).nth(most)
}

/// The name of the procedure that a statement starts.
fn procedure<'a>(tokens: &[Token<'a>]) -> Option<Token<'a>> {
    let mut words = tokens.iter().skip_while(|token| token.is_any(&MODIFIERS));
    words.next().filter(|word| word.is_any(&["Sub", "Function"])).and(words.next().copied())
}

struct Scope<'h, H: Host> {
    host: &'h mut H,
    variables: FxHashMap<String, Value<H::Object>>,
    /// The objects of the open `With` blocks.
    with: Vec<Value<H::Object>>,
    joined: usize,
}

/// Parses one statement, and evaluates it on the way.
struct Parser<'s, 'h, 'a, H: Host> {
    scope: &'s mut Scope<'h, H>,
    rest: &'s [Token<'a>],
    line: Line,
    depth: usize,
}

/// The last member of a chain such as `a.b(1).c`, not yet evaluated, with its owner if it has one.
type Member<'a, O> = (Option<Value<O>>, Call<'a, O>);

impl<'a, H: Host> Parser<'_, '_, 'a, H> {
    fn eat(&mut self, sign: char) -> bool {
        self.skip(self.rest.first() == Some(&Token::Sign(sign)))
    }

    fn eat_word(&mut self, words: &[&str]) -> bool {
        self.skip(self.rest.first().is_some_and(|token| token.is_any(words)))
    }

    fn skip(&mut self, found: bool) -> bool {
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    fn expected(&self, what: &str) -> Error {
        let found = match self.rest.first() {
            None => "the end of the line".into(),
            Some(Token::Word(text) | Token::Text(text)) => quote(text),
            Some(Token::Number(number)) => number.to_string(),
            Some(Token::Sign(',')) => "a comma (decimals take a point)".into(),
            Some(Token::Sign(sign)) => quote(&sign.to_string()),
        };
        Error::malformed(self.line, format!("expected {what}, found {found}"))
    }

    fn too_deep(&self) -> Error {
        Error::limit(self.line, format!("the macro is nested deeper than the limit of {} levels", limits::NESTING))
    }

    fn statement(&mut self) -> Result<(), Error> {
        let declared = self.eat_word(&MODIFIERS);
        if let [word @ Token::Word(text), ..] = self.rest
            && word.is_any(&CONTROL)
        {
            let message = format!("{text} cannot be followed: macros are read as recordings, and never run");
            return Err(Error::new(ErrorKind::Unsupported, message).at(self.line));
        }
        if self.eat_word(&["Const"]) {
            self.constants()?;
        } else if declared || self.eat_word(&DECLARATIONS) {
            return Ok(());
        } else if self.eat_word(&["With"]) {
            if self.scope.with.len() == limits::NESTING {
                return Err(self.too_deep());
            }
            let object = self.expression()?;
            self.scope.with.push(object);
        } else if self.eat_word(&["End"]) {
            if !self.eat_word(&["With"]) || self.scope.with.pop().is_none() {
                return Err(Error::malformed(self.line, "this End closes nothing"));
            }
        } else {
            self.eat_word(&["Set", "Let", "Call"]);
            self.action()?;
        }
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }

    fn constants(&mut self) -> Result<(), Error> {
        loop {
            let name = self.name()?;
            if self.eat_word(&["As"]) {
                self.name()?;
            }
            if !self.eat('=') {
                return Err(self.expected("="));
            }
            let value = self.expression()?;
            self.scope.variables.insert(name.key, value);
            if !self.eat(',') {
                return Ok(());
            }
        }
    }

    /// An assignment or a call.
    fn action(&mut self) -> Result<(), Error> {
        let (owner, mut call) = self.member(true)?;
        if !self.eat('=') {
            if !self.rest.is_empty() {
                call.arguments = self.arguments()?;
            }
            return self.scope.host.get(&owner.unwrap_or(Value::Nothing), &call).map(drop);
        }
        let value = self.expression()?;
        match (owner, call.arguments.as_slice()) {
            (Some(owner), _) => return self.scope.host.set(&owner, &Call { arguments: vec![value], ..call }),
            (None, []) => _ = self.scope.variables.insert(call.key, value),
            (None, _) => {
                let index = call.number(0)? as usize;
                let array = self.scope.variables.entry(call.key).or_insert(Value::Nothing);
                if !matches!(array, Value::Array(_)) {
                    *array = Value::Array(Box::default());
                }
                if let Value::Array(numbers) = array
                    && let Some(slot) = numbers.get_mut(index)
                {
                    *slot = if let Value::Number(number) = value { number } else { f64::NAN };
                }
            }
        }
        Ok(())
    }

    fn name(&mut self) -> Result<Call<'a, H::Object>, Error> {
        let [Token::Word(name), rest @ ..] = self.rest else { return Err(self.expected("a name")) };
        self.rest = rest;
        Ok(Call { name, key: name.to_lowercase(), line: self.line, arguments: Vec::new() })
    }

    fn member(&mut self, starts_statement: bool) -> Result<Member<'a, H::Object>, Error> {
        let mut owner = None;
        if self.eat('.') {
            let outside = Error::malformed(self.line, "a name starts with a dot outside any With block");
            owner = Some(self.scope.with.last().cloned().ok_or(outside)?);
        }
        loop {
            let mut call = self.name()?;
            if (!starts_statement || self.brackets_hold_all_arguments()) && self.eat('(') && !self.eat(')') {
                call.arguments = self.arguments()?;
                self.close()?;
            }
            if !self.eat('.') {
                return Ok((owner, call));
            }
            owner = Some(self.evaluate((owner, call))?);
        }
    }

    /// Tells `Move (1, 2)` from `Move (1 + 1) / 2, 2`.
    fn brackets_hold_all_arguments(&self) -> bool {
        let mut depth = 0;
        let mut after = self.rest.iter().skip_while(|&&token| {
            depth += i32::from(token == Token::Sign('(')) - i32::from(token == Token::Sign(')'));
            depth > 0
        });
        matches!(after.nth(1), None | Some(Token::Sign('.' | '=')))
    }

    fn close(&mut self) -> Result<(), Error> {
        if self.eat(')') { Ok(()) } else { Err(self.expected("a closing bracket")) }
    }

    fn arguments(&mut self) -> Result<Vec<Value<H::Object>>, Error> {
        let mut values = vec![self.expression()?];
        while self.eat(',') {
            let omitted = self.rest.first() == Some(&Token::Sign(','));
            values.push(if omitted { Value::Nothing } else { self.expression()? });
        }
        Ok(values)
    }

    fn evaluate(&mut self, (owner, call): Member<H::Object>) -> Result<Value<H::Object>, Error> {
        if let Some(owner) = owner {
            return self.scope.host.get(&owner, &call);
        }
        let function = |function: fn(f64) -> f64| self.finite(function(call.takes(1)?.number(0)?));
        Ok(match (self.scope.variables.get(&call.key), call.key.as_str(), call.arguments.is_empty()) {
            (Some(value), _, true) => value.clone(),
            (Some(Value::Array(numbers)), ..) => match numbers.get(call.number(0)? as usize) {
                Some(number) if number.is_finite() => Value::Number(*number),
                _ => Value::Nothing,
            },
            (Some(collection), ..) => self.scope.host.get(collection, &Call { key: "item".into(), ..call })?,
            (_, "true", true) => Value::Number(-1.0),
            (_, "false", true) => Value::Number(0.0),
            (_, "nothing" | "empty" | "null", true) => Value::Nothing,
            (_, word, true) => Value::Word(word.into()),
            (_, "array", _) => {
                let number = |index| call.number(index).unwrap_or(f64::NAN);
                Value::Array(Box::new(std::array::from_fn(number)))
            }
            (_, "cdbl", _) => function(|number| number)?,
            (_, "sqr", _) => function(f64::sqrt)?,
            (_, "sin", _) => function(libm::sin)?,
            (_, "cos", _) => function(libm::cos)?,
            (_, "tan", _) => function(libm::tan)?,
            (_, "atn", _) => function(libm::atan)?,
            _ => self.scope.host.get(&Value::Nothing, &call)?,
        })
    }

    fn finite(&self, number: f64) -> Result<Value<H::Object>, Error> {
        let error = || Error::malformed(self.line, "this calculation has no finite result");
        if number.is_finite() { Ok(Value::Number(number)) } else { Err(error()) }
    }

    fn expression(&mut self) -> Result<Value<H::Object>, Error> {
        self.operation(0)
    }

    /// Reads operands joined by signs that bind at least as tightly as `level`.
    fn operation(&mut self, level: usize) -> Result<Value<H::Object>, Error> {
        const LEVELS: [&str; 4] = ["&", "+-", "*/", "^"];
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(self.too_deep());
        }
        let mut left = if let [Token::Sign(sign @ ('-' | '+')), rest @ ..] = self.rest {
            self.rest = rest;
            let operand = self.operation(LEVELS.len() - 1)?;
            self.combine(Value::Number(0.0), *sign, operand)?
        } else {
            self.operand()?
        };
        while let [Token::Sign(sign), rest @ ..] = self.rest
            && let Some(own) = LEVELS.iter().position(|signs| signs.contains(*sign)).filter(|&own| own >= level)
        {
            self.rest = rest;
            let right = self.operation(own + 1)?;
            left = self.combine(left, *sign, right)?;
        }
        self.depth -= 1;
        Ok(left)
    }

    fn operand(&mut self) -> Result<Value<H::Object>, Error> {
        let value = match self.rest.first() {
            Some(Token::Number(number)) => Value::Number(*number),
            Some(Token::Text(text)) => Value::Text(text.replace("\"\"", "\"").into()),
            Some(Token::Word(_) | Token::Sign('.')) => {
                self.eat_word(&["New"]);
                let member = self.member(false)?;
                return self.evaluate(member);
            }
            Some(Token::Sign('(')) => {
                self.skip(true);
                let value = self.expression()?;
                return self.close().map(|()| value);
            }
            _ => return Err(self.expected("a value")),
        };
        self.skip(true);
        Ok(value)
    }

    fn combine(&mut self, a: Value<H::Object>, sign: char, b: Value<H::Object>) -> Result<Value<H::Object>, Error> {
        match (a, sign, b) {
            (Value::Number(a), '+', Value::Number(b)) => self.finite(a + b),
            (Value::Number(a), '-', Value::Number(b)) => self.finite(a - b),
            (Value::Number(a), '*', Value::Number(b)) => self.finite(a * b),
            (Value::Number(a), '/', Value::Number(b)) => self.finite(a / b),
            (Value::Number(a), '^', Value::Number(b)) => self.finite(libm::pow(a, b)),
            (Value::Text(a), '&', Value::Number(b)) => self.join(&a, &b.to_string()),
            (Value::Text(a), '&' | '+', Value::Text(b)) => self.join(&a, &b),
            // The result is as unknown as its operand, and is refused only if something needs it.
            (unknown @ Value::Word(_), _, _) | (_, _, unknown @ Value::Word(_)) => Ok(unknown),
            _ => Ok(Value::Nothing),
        }
    }

    fn join(&mut self, a: &str, b: &str) -> Result<Value<H::Object>, Error> {
        self.scope.joined += a.len() + b.len();
        if self.scope.joined > JOINED_BYTES {
            return Err(crate::formats::text::too_large().at(self.line));
        }
        Ok(Value::Text([a, b].concat().into()))
    }
}
