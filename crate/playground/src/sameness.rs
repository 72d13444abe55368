//! Quick ways to tell that something has not changed.

use std::hash::{DefaultHasher, Hash, Hasher};

pub fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Compares eight bytes at a time, where `==` in wasm takes them one by one.
pub fn is_same(a: &str, b: &str) -> bool {
    let ((a_words, a_rest), (b_words, b_rest)) = (a.as_bytes().as_chunks(), b.as_bytes().as_chunks());
    let is_equal = |(a, b): (&[u8; 8], &[u8; 8])| u64::from_ne_bytes(*a) == u64::from_ne_bytes(*b);
    std::ptr::eq(a, b) || (a.len() == b.len() && a_rest == b_rest && a_words.iter().zip(b_words).all(is_equal))
}
