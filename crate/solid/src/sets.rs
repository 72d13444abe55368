//! Disjoint sets of handles, or of small integers.

use crate::handle::{Handle, Table};

/// The least member of a set is its root, so results do not depend on the order of the joins.
pub struct Sets<H = u32>(Table<H, H>);

impl<H: Handle> Sets<H> {
    pub fn new(count: usize) -> Sets<H> {
        Sets(H::all(count).collect())
    }

    pub fn root(&mut self, mut item: H) -> H {
        while self.0[item] != item {
            let grandparent = self.0[self.0[item]];
            self.0[item] = grandparent;
            item = grandparent;
        }
        item
    }

    pub fn join(&mut self, a: H, b: H) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b);
    }

    /// The root of every item.
    pub fn into_roots(mut self) -> Vec<H> {
        for item in self.0.handles() {
            self.0[item] = self.0[self.0[item]];
        }
        self.0.into_vec()
    }
}
