//! Seeded property tests: each sample, damaged in a few random places, must keep the [`properties`].

use namesake_formats::{Case, link};
use namesake_testing::{BLOCK, EVERY_COMMAND, history};

use crate::properties;

const PIECES: [&str; 24] = [
    "0", "1", "-1", "1e308", "0.0001", "99999", ",", ";", ":", "#", "(", ")", "{", "}", "<", ">", "&", "\"", "'", "\n",
    "\t", " ", "é", "%2C",
];

/// Replaces, drops or copies a few words or lines.
fn damaged(text: &str, random: &mut fastrand::Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.usize(1..4) {
        let by_line = random.bool();
        let ends = |it: char| if by_line { it == '\n' } else { !it.is_alphanumeric() && it != '.' };
        let mut parts: Vec<_> = text.split_inclusive(ends).map(String::from).collect();
        let (at, other) = (random.usize(..parts.len()), parts[random.usize(..parts.len())].clone());
        let separator = parts[at].chars().last().filter(|&last| ends(last)).map_or(String::new(), String::from);
        match random.u8(..4) {
            0 => parts[at] = separator,
            1 => parts.insert(at, other),
            2 => parts[at] = other.trim_end_matches(ends).to_owned() + &separator,
            _ => parts[at] = PIECES[random.usize(..PIECES.len())].to_owned() + &separator,
        }
        text = parts.concat() + " ";
    }
    text
}

fn run(rounds: u64, sample: &str, property: fn(&str)) {
    for seed in 0..rounds {
        let text = damaged(sample, &mut fastrand::Rng::with_seed(seed));
        assert!(std::panic::catch_unwind(|| property(&text)).is_ok(), "seed {seed}:\n{text}");
    }
}

fn case(text: &str) -> Case {
    Case::unedited(history(text))
}

fn file(text: &str) {
    properties::file(text.as_bytes());
}

#[test]
fn macro_xml() {
    run(300, EVERY_COMMAND, file);
}

#[test]
fn links() {
    run(300, &link::unpack(&link::write(&case(EVERY_COMMAND))).unwrap(), properties::link_payload);
    run(300, &link::write(&case(BLOCK)), file);
}

#[test]
fn names() {
    let copy = "Ring,2,0,{Cut1,Sketch2,Circle1,0,0,0,ExtrudeFeature:0,0:0;0},PatternFeature:1,2:0;0";
    let merged = "F,Pad.1,-2,Cut1,Line1,0,FilletFeature:0,0:1;H,0,Side,0,0,0,HoleFeature";
    run(20_000, &format!("{copy}#{merged}#1,2"), properties::name);
}

#[cfg(feature = "exchange")]
#[test]
fn scripts() {
    run(500, namesake_testing::CATSCRIPT, file);
    run(500, namesake_testing::SOLIDWORKS, file);
}
