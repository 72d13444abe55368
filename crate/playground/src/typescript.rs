//! The page's TypeScript declarations, which the build writes out so that they cannot drift from the core.

use std::collections::BTreeMap;

use ts_rs::{Config, TS, TypeVisitor};

use super::catalogue::Catalogue;
use super::edit::Edit;
use super::files::{Opened, Saved, SystemName};
use super::scene::{Comparison, Query, Scene};

struct Declarations(Config, BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // Only the types that derive TS have a path; the rest are built in.
        if T::output_path().is_some() && self.1.insert(T::ident(&self.0), T::decl(&self.0)).is_none() {
            T::visit_dependencies(self);
        }
    }
}

pub fn typescript() -> String {
    let mut found = Declarations(Config::new(), BTreeMap::new());
    <(Catalogue, Edit, Query, Scene, Comparison, Opened, Saved, SystemName)>::visit_generics(&mut found);
    found.1.values().map(|declaration| format!("export {declaration}\n")).collect()
}
