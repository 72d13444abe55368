//! Reads names: the standard text, the papers' spellings, and the braced names that TransCAD garbles.

use std::str::FromStr;

use super::escape::{SEPARATORS, trim_field, unescape};
use super::{BasicName, Cap, FaceName, Kind, Name, Order, Pair, Role};
use crate::limits;

/// Why a text is not a name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{problem} (at character {position} of the name)")]
pub struct NameError {
    problem: String,
    position: usize,
}

impl FromStr for Name {
    type Err = NameError;

    fn from_str(text: &str) -> Result<Self, NameError> {
        let mut parser = Parser { text, at: 0, depth: 0 };
        let (mut faces, mut order) = (vec![parser.face()?], Order::ONLY);
        while parser.eat('#') {
            if faces.len() > 1 && parser.rest().matches(SEPARATORS).nth(1).is_none() {
                order = parser.order()?;
            } else {
                faces.push(parser.face()?);
            }
        }
        if !trim_field(parser.rest()).is_empty() {
            return Err(parser.error("expected `#` or the end"));
        }
        Ok(Self::between(faces, order))
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn error(&self, problem: impl Into<String>) -> NameError {
        NameError { problem: problem.into(), position: self.text[..self.at].chars().count() + 1 }
    }

    /// The text up to the next separator.
    fn field(&mut self) -> &'a str {
        let rest = self.rest();
        let length = rest.find(SEPARATORS).unwrap_or(rest.len());
        self.at += length;
        trim_field(&rest[..length])
    }

    fn eat(&mut self, separator: char) -> bool {
        let before = self.at;
        let found = self.field().is_empty() && self.rest().starts_with(separator);
        self.at = if found { self.at + 1 } else { before };
        found
    }

    /// Whether only spaces and brackets stand before a `#`, a `}` or the end.
    fn at_end_of_face(&self) -> bool {
        let mut ahead = Parser { ..*self };
        ahead.field().is_empty() && matches!(ahead.rest().chars().next(), None | Some('#' | '}'))
    }

    fn number(&mut self, what: &str) -> Result<u32, NameError> {
        let start = Parser { ..*self };
        self.field().parse().map_err(|_| start.error(format!("expected a whole number for {what}")))
    }

    fn order(&mut self) -> Result<Order, NameError> {
        let order = self.number("the piece's order")?;
        if !self.eat(',') && !self.eat(';') {
            return Err(self.error("expected `,` between the order and the total"));
        }
        let total = self.number("the number of pieces")?;
        if order > total || (order == 0) != (total == 0) {
            return Err(self.error(format!("there is no piece {order} of {total}")));
        }
        Ok(if total == 1 { Order::ONLY } else { Order { order, total } })
    }

    /// A bare basic name is read as a face that is neither split nor merged.
    fn face(&mut self) -> Result<FaceName, NameError> {
        let mut face = self.basic()?;
        // Farjana prints a merged face as a whole name followed by a second suffix, and often ends on a colon.
        while self.eat(':') && !self.at_end_of_face() {
            let order = self.order()?;
            if !order.is_only() {
                face.order = order;
            }
            if !self.eat(':') {
                return Err(self.error("expected `:` and the merge list, such as `:0;0`"));
            }
            let count = self.number("the number of merged faces")?;
            if count == 0 && !((self.eat(';') || self.eat(',')) && self.field() == "0") {
                return Err(self.error("expected `0;0` for a face that is not merged"));
            }
            // TransCAD reads the count as one digit, so the list itself is the better witness.
            let before = face.merged.len();
            while count > 0 && (self.eat(';') || (face.merged.len() == before && self.eat(':'))) {
                face.merged.push(self.basic()?.basic);
            }
            if face.merged.len() - before < count as usize {
                return Err(self.error(format!("the merge list promises {count} names and has fewer")));
            }
        }
        Ok(face)
    }

    /// Reads a basic name. The result has a suffix only if TransCAD left an instance's suffix inside its braces.
    fn basic(&mut self) -> Result<FaceName, NameError> {
        let mut fields = Vec::new();
        loop {
            if self.eat('{') {
                return self.braced(&fields);
            }
            let field = self.field();
            if self.eat(',') {
                fields.push(unescape(field));
            } else if let Some(kind) = kind(field) {
                let role = fields.split_first().and_then(|(_, ids)| role(kind, ids));
                let role = role.ok_or_else(|| self.error(format!("these are not the fields of a {field} name")))?;
                return Ok(FaceName::whole(BasicName::new(&fields[0], kind, role)));
            } else if fields.len() == 5 && self.eat(':') {
                fields.push(unescape(field));
            } else {
                return Err(self.error("expected a basic name that ends in its kind, such as `ExtrudeFeature`"));
            }
        }
    }

    fn braced(&mut self, fields: &[String]) -> Result<FaceName, NameError> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(self.error(format!("the name is nested deeper than the limit of {} levels", limits::NESTING)));
        }
        let inner = self.face()?;
        self.depth -= 1;
        // When TransCAD records a merge in an instance's name, it cuts off the closing brace and the kind.
        let kind = if self.eat('}') && self.eat(',') {
            kind(self.field())
        } else {
            (!inner.merged.is_empty() && self.at_end_of_face()).then_some(Kind::Pattern)
        };
        match (fields, kind) {
            ([pattern, i, j], Some(Kind::Pattern)) => match (i.parse(), j.parse()) {
                (Ok(i), Ok(j)) => Ok(FaceName { basic: BasicName::instance(pattern, i, j, &inner.basic), ..inner }),
                _ => Err(self.error("expected whole numbers for the instance's indices")),
            },
            ([feature], Some(kind)) if kind != Kind::Pattern => {
                let derived = |from: &BasicName| BasicName::derived(feature, kind, from);
                let merged = inner.merged.iter().map(derived).collect();
                Ok(FaceName { basic: derived(&inner.basic), order: inner.order, merged })
            }
            _ => Err(self.error("expected a braced name like `Pattern1,2,0,{…},PatternFeature`")),
        }
    }
}

/// Also reads `Extrude_Feature`, `Extrude Feature` and Farjana's `Linear Pattern` and `Circular Pattern`.
fn kind(field: &str) -> Option<Kind> {
    let word = field.replace([' ', '_'], "").to_ascii_lowercase();
    if word == "linearpattern" || word == "circularpattern" {
        return Some(Kind::Pattern);
    }
    Kind::ALL.into_iter().find(|kind| kind.as_str().eq_ignore_ascii_case(&word))
}

fn role(kind: Kind, ids: &[String]) -> Option<Role> {
    let pairs = |ids: &[String]| {
        ids.chunks_exact(2).map(|pair| Pair { feature: pair[0].clone(), id: pair[1].clone() }).collect::<Vec<_>>()
    };
    let words: Vec<&str> = ids.iter().map(String::as_str).collect();
    let has_caps = matches!(kind, Kind::Extrude | Kind::Revolve | Kind::Sweep | Kind::Loft);
    Some(match (kind, words.as_slice()) {
        (Kind::Fillet | Kind::Chamfer | Kind::Shell, [_, _, "0"] | [_, _, _, _, "0"]) => Role::Blend(pairs(ids)),
        (Kind::Fillet | Kind::Chamfer | Kind::Shell, [_, _, ..]) if ids.len().is_multiple_of(2) => {
            Role::Corner(pairs(ids))
        }
        (_, ["0", "-1", "0", "0", "0"]) if has_caps => Role::Cap(Cap::Start),
        (_, ["0", "-2", "0", "0", "0"]) if has_caps => Role::Cap(Cap::End),
        (Kind::Hole | Kind::Brep, ["0", part, "0", "0", "0"]) => Role::Part((*part).into()),
        (Kind::Extrude | Kind::Revolve, [_, _, "0", "0", "0"]) => {
            Role::Side { sketch: ids[0].clone(), curve: ids[1].clone() }
        }
        (Kind::Sweep | Kind::Loft, [_, _, _, _, "0"]) => {
            let [sketch, curve, guide_sketch, guide_curve] = std::array::from_fn(|index| ids[index].clone());
            Role::SweptSide { sketch, curve, guide_sketch, guide_curve }
        }
        _ => Role::Other(ids.to_vec().try_into().ok()?),
    })
}
