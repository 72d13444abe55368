//! Follows the statements of a macro's main procedure.

use namesake_formats::{Error, ErrorKind};
use namesake_model::history::Line;
use namesake_model::limits;
use rustc_hash::FxHashMap;

use super::parser::{Parser, Scope};
use super::tokens::{Statements, Token};
use super::{Call, Host, Value};

const MODIFIERS: [&str; 4] = ["Public", "Private", "Static", "Global"];
const DECLARATIONS: [&str; 7] = ["Dim", "ReDim", "Option", "Attribute", "On", "Declare", "Debug"];
const CONTROL: [&str; 9] = ["If", "For", "Do", "While", "Select", "GoTo", "GoSub", "Execute", "ExecuteGlobal"];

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

/// Every word of a macro with its line. It lets a limit be checked before any work.
pub fn words(text: &str) -> impl Iterator<Item = (Line, &str)> {
    Statements::new(text).take(limits::ELEMENTS).flatten().flat_map(|(line, tokens)| {
        tokens
            .into_iter()
            .filter_map(move |token| if let Token::Word(word) = token { Some((line, word)) } else { None })
    })
}

/// The name of the procedure that a statement starts.
fn procedure<'a>(tokens: &[Token<'a>]) -> Option<Token<'a>> {
    let mut words = tokens.iter().skip_while(|token| token.is_any(&MODIFIERS));
    words.next().filter(|word| word.is_any(&["Sub", "Function"])).and(words.next().copied())
}

impl<H: Host> Parser<'_, '_, '_, H> {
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
}
