//! Disjoint sets of small integers.

/// The least member of a set is its root, so results do not depend on the order of the joins.
pub struct Sets(Vec<u32>);

impl Sets {
    pub fn new(count: usize) -> Sets {
        Sets((0..count as u32).collect())
    }

    pub fn root(&mut self, mut item: u32) -> u32 {
        while self.0[item as usize] != item {
            let grandparent = self.0[self.0[item as usize] as usize];
            self.0[item as usize] = grandparent;
            item = grandparent;
        }
        item
    }

    pub fn join(&mut self, a: u32, b: u32) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b) as usize] = a.min(b);
    }

    /// The root of every item.
    pub fn into_roots(mut self) -> Vec<u32> {
        for item in 0..self.0.len() {
            self.0[item] = self.0[self.0[item] as usize];
        }
        self.0
    }
}
