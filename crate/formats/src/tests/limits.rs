use namesake_model::limits;

use super::{BLOCK, EVERY_COMMAND, refusal};
use crate::{ErrorKind, link};

pub fn assert_limit(bytes: impl AsRef<[u8]>, name: &str) {
    let error = refusal(bytes);
    assert!(error.kind == ErrorKind::Limit && error.message.contains(name), "{error}");
}

/// The sample with the line that defines `name` written `count` times, under other names.
fn repeated(name: &str, count: usize) -> String {
    let line = EVERY_COMMAND.lines().find(|line| line.contains(&format!("name>{name}<"))).unwrap();
    let copies: String = (0..count).map(|index| line.replace(name, &format!("Copy{index}"))).collect();
    EVERY_COMMAND.replace(line, &copies)
}

#[test]
fn each_limit_is_named() {
    assert_limit(BLOCK.to_owned() + &" ".repeat(limits::TEXT_BYTES), "16 MB");
    assert_limit("<a>".repeat(33), "32 levels");
    assert_limit(BLOCK.replace("Pad1,0,-2", &"P,1,0,{".repeat(33)), "32 levels");
    assert_limit(repeated("Brep1", 5_000), "5000 features");
    assert_limit(repeated("Circle1", 20_000), "20000 sketch curves");
    assert_limit(EVERY_COMMAND.replace("<column_number>3", "<column_number>1e12"), "20000 pattern instances");
    assert_limit(BLOCK.replace("<start_depth>10", "<start_depth>1000001"), "±1000000");
    assert_limit("<!DOCTYPE a [<!ENTITY b SYSTEM 'b.xml'>]><a>&b;</a>", "DTDs");
}

#[test]
fn a_pattern_of_a_pattern_counts_as_their_product() {
    let text = EVERY_COMMAND.replace("<angle_number>6", "<angle_number>2000");
    assert_limit(text, "Ring1 takes the part past");
}

#[test]
fn a_small_link_cannot_unfold_past_the_limit() {
    assert_limit(link::pack(&" ".repeat(limits::TEXT_BYTES + 1)), "16 MB");
    assert_limit(link::pack(&format!("{{}}\nI\tA\t{}\n\n{}", "x".repeat(100_000), ["=0,1"; 200].join("\n"))), "16 MB");
}
