//! Remembers what a scheme has worked out, so that a whole table costs little more than its rows one by one.

use std::cell::RefCell;
use std::hash::Hash;

use rustc_hash::FxHashMap;

pub(super) struct Memo<K, V>(RefCell<FxHashMap<K, V>>);

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    pub fn new() -> Self {
        Memo(RefCell::default())
    }

    pub fn has(&self, key: &K) -> bool {
        self.0.borrow().contains_key(key)
    }

    /// `make` may ask this memo for other keys.
    pub fn get(&self, key: K, make: impl FnOnce() -> V) -> V {
        let known = self.0.borrow().get(&key).cloned();
        known.unwrap_or_else(|| {
            let value = make();
            self.0.borrow_mut().insert(key, value.clone());
            value
        })
    }
}
