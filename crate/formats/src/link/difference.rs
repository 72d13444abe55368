//! One list of lines as its difference from another: `=start,count` copies old lines, and any other line is itself.

use namesake_model::history::Line;
use namesake_model::limits;
use rustc_hash::FxHashMap;

use super::damaged;
use crate::xml::tree::too_many_elements;
use crate::{Error, text};

/// How many occurrences of a line are tried as the start of a run. More would find little, slowly.
const TRIES: usize = 16;

pub fn between(old: &[String], new: &[String]) -> Vec<String> {
    let mut places = FxHashMap::<&str, Vec<usize>>::default();
    for (index, line) in old.iter().enumerate() {
        places.entry(line).or_default().push(index);
    }
    let (mut changes, mut at) = (Vec::new(), 0);
    while let Some(line) = new.get(at) {
        let run = |&start: &usize| (old[start..].iter().zip(&new[at..]).take_while(|(a, b)| a == b).count(), start);
        match places.get(line.as_str()).and_then(|starts| starts.iter().take(TRIES).map(run).max()) {
            Some((count, start)) => {
                changes.push(format!("={start},{count}"));
                at += count;
            }
            None => {
                changes.push(line.clone());
                at += 1;
            }
        }
    }
    changes
}

pub fn apply<'a>(old: &[&'a str], changes: &[&'a str]) -> Result<Vec<&'a str>, Error> {
    let (mut new, mut bytes) = (Vec::new(), 0);
    for change in changes {
        let lines = match change.strip_prefix('=') {
            Some(range) => copied(old, range).ok_or_else(damaged)?,
            None => std::slice::from_ref(change),
        };
        bytes += lines.iter().map(|line| line.len()).sum::<usize>();
        text::check_size(bytes)?;
        new.extend(lines);
        if new.len() > limits::ELEMENTS {
            return Err(too_many_elements(Line::NONE));
        }
    }
    Ok(new)
}

fn copied<'a, 'b>(old: &'b [&'a str], range: &str) -> Option<&'b [&'a str]> {
    let (start, count) = range.split_once(',')?;
    old.get(start.parse().ok()?..)?.get(..count.parse().ok()?)
}
