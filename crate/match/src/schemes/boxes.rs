//! Finds entities by their bounding boxes, without comparing each with each.

use std::cell::OnceCell;

use namesake_model::naming::EntityKind;
use namesake_solid::{Entity, Frame, Range};

use crate::Stage;

/// The boxes of a model, in part coordinates.
pub(super) struct Boxes<'a> {
    pub stage: Stage<'a>,
    /// For each kind of entity.
    trees: [OnceCell<BoxTree>; 3],
}

/// A tree in a list: the middle node is the root, and each half is a tree.
pub(super) struct BoxTree(Vec<Node>);

struct Node {
    entity: Entity,
    own: Range,
    /// Around this node and all below it.
    whole: Range,
}

impl<'a> Boxes<'a> {
    pub fn new(stage: Stage<'a>) -> Boxes<'a> {
        Boxes { stage, trees: Default::default() }
    }

    pub fn near(&self, kind: EntityKind, range: &Range, gap: f64) -> Vec<Entity> {
        let build = || BoxTree::new(&self.stage.model.of_kind(kind), &|it| self.stage.solid().range(it, &Frame::WORLD));
        self.trees[kind as usize].get_or_init(build).near(range, gap)
    }
}

impl BoxTree {
    pub fn new(entities: &[Entity], range: &dyn Fn(Entity) -> Range) -> BoxTree {
        let mut nodes: Vec<Node> =
            entities.iter().map(|&entity| Node { entity, own: range(entity), whole: Range::EMPTY }).collect();
        arrange(&mut nodes);
        BoxTree(nodes)
    }

    /// The entities whose boxes come within `gap` of a box, in the order of their ids.
    pub fn near(&self, range: &Range, gap: f64) -> Vec<Entity> {
        let mut found = Vec::new();
        search(&self.0, &|other| other.touches(range, gap), &mut found);
        found.sort_unstable();
        found
    }
}

/// Halves the nodes along the axis on which they are most spread out, and gives the box around them.
fn arrange(nodes: &mut [Node]) -> Range {
    let spread = Range::of(nodes.iter().map(|it| it.own.centre()));
    let axis = (spread.max - spread.min).max_position();
    nodes.sort_unstable_by(|a, b| a.own.centre()[axis].total_cmp(&b.own.centre()[axis]));
    let (below, [root, above @ ..]) = nodes.split_at_mut(nodes.len() / 2) else { return Range::EMPTY };
    root.whole = root.own.union(arrange(below)).union(arrange(above));
    root.whole
}

fn search(nodes: &[Node], is_near: &dyn Fn(&Range) -> bool, found: &mut Vec<Entity>) {
    if let (below, [root, above @ ..]) = nodes.split_at(nodes.len() / 2)
        && is_near(&root.whole)
    {
        found.extend(is_near(&root.own).then_some(root.entity));
        search(below, is_near, found);
        search(above, is_near, found);
    }
}
