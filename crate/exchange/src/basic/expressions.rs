//! Works out the members, arguments and sums in a statement.

use namesake_formats::{Error, too_large};
use namesake_model::limits;

use super::parser::Parser;
use super::tokens::Token;
use super::{Call, Host, Value};

/// Of all the texts that `&` makes, together.
const JOINED_BYTES: usize = limits::TEXT_BYTES;

/// The last member of a chain such as `a.b(1).c`, not yet evaluated, with its owner if it has one.
type Member<'a, O> = (Option<Value<O>>, Call<'a, O>);

impl<'a, H: Host> Parser<'_, '_, 'a, H> {
    pub(super) fn name(&mut self) -> Result<Call<'a, H::Object>, Error> {
        let [Token::Word(name), rest @ ..] = self.rest else { return Err(self.expected("a name")) };
        self.rest = rest;
        Ok(Call { name, key: name.to_lowercase(), line: self.line, arguments: Vec::new() })
    }

    pub(super) fn member(&mut self, starts_statement: bool) -> Result<Member<'a, H::Object>, Error> {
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

    pub(super) fn arguments(&mut self) -> Result<Vec<Value<H::Object>>, Error> {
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

    pub(super) fn expression(&mut self) -> Result<Value<H::Object>, Error> {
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
            return Err(too_large().at(self.line));
        }
        Ok(Value::Text([a, b].concat().into()))
    }
}
