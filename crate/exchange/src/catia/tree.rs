//! The syntax of CATIA's BRep names: a tree of `tag:(child;child)`.

use namesake_formats::Error;
use namesake_model::history::Line;
use namesake_model::limits;

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    /// Empty for a bare list, `(a;b)`.
    pub tag: String,
    pub children: Vec<Node>,
}

impl Node {
    pub fn parse(text: &str, line: Line) -> Result<Self, Error> {
        let unbalanced = || Error::malformed(line, "the brackets of this BRep name do not pair up");
        let mut open = vec![Self::new("")];
        for (count, piece) in text.split_inclusive(['(', ';', ')']).enumerate() {
            if count == limits::ELEMENTS {
                return Err(Error::limit(line, format!("the BRep name has more than the limit of {count} parts")));
            }
            let node = Self::new(piece.trim_end_matches(['(', ';', ')']));
            if piece.ends_with('(') {
                if open.len() > limits::NESTING {
                    let message = format!("the name is nested deeper than the limit of {} levels", limits::NESTING);
                    return Err(Error::limit(line, message));
                }
                open.push(node);
                continue;
            }
            if !node.tag.is_empty() {
                open.last_mut().ok_or_else(unbalanced)?.children.push(node);
            }
            if piece.ends_with(')') {
                let closed = open.pop().ok_or_else(unbalanced)?;
                open.last_mut().ok_or_else(unbalanced)?.children.push(closed);
            }
        }
        open.pop().filter(|_| open.is_empty()).ok_or_else(unbalanced)
    }

    fn new(tag: &str) -> Self {
        Self { tag: tag.trim().trim_end_matches(':').into(), children: Vec::new() }
    }

    /// The first node, in the order of the text, that has one of these tags.
    pub fn first(&self, tags: &[&str]) -> Option<&Self> {
        if tags.contains(&self.tag.as_str()) {
            return Some(self);
        }
        self.children.iter().find_map(|child| child.first(tags))
    }

    pub fn all<'a>(&'a self, tag: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.tag == tag)
    }
}
