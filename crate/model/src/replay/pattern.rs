//! Patterns and mirrors. Each instance is its seed's form at another place, added or cut as the seed was.

use std::sync::Arc;

use glam::{DAffine3, DVec3};
use namesake_solid::{Axis, Form, Frame, Operation};
use rustc_hash::FxHashSet;

use super::build::{Builder, Failure, fail, tool};
use super::reblend::BlendSeed;
use super::step::Seed;
use crate::history::{BODY, CircularPattern, Mirror, RectangularPattern, Selection};
use crate::naming::BasicName;

/// What a feature gives a pattern to repeat. The blends come after the forms.
struct Target {
    seeds: Vec<Seed>,
    blends: Vec<BlendSeed>,
}

impl Builder<'_> {
    pub(super) fn rectangular_pattern(&mut self, pattern: &RectangularPattern) -> Result<(), Failure> {
        let counts = [count(pattern.columns, "columns")?, count(pattern.rows, "rows")?];
        let direction = |edge: &Option<Selection>, direction| {
            self.axis_or(edge.as_ref(), Axis { origin: DVec3::ZERO, direction }).map(|it| it.direction)
        };
        let column = direction(&pattern.column_edge, pattern.column_direction)?;
        let row = direction(&pattern.row_edge, pattern.row_direction)?;
        let used = [column, row].into_iter().zip(counts).filter(|&(_, count)| count > 1).map(|(it, _)| it);
        match used.collect::<Vec<_>>()[..] {
            [only] if only == DVec3::ZERO => return fail("its direction is zero"),
            [column, row] if Frame::new(DVec3::ZERO, column, row).is_none() => {
                return fail("its two directions are zero or parallel");
            }
            _ => {}
        }
        let (column, row) = (column * pattern.column_spacing, row * pattern.row_spacing);
        self.repeat(&pattern.targets, counts, false, |_, i, j| Ok(DAffine3::from_translation(column * i + row * j)))
    }

    pub(super) fn mirror(&mut self, mirror: &Mirror) -> Result<(), Failure> {
        let reflection = self.plane(&mirror.plane)?.reflection();
        self.repeat(&mirror.targets, [2, 1], false, |_, _, _| Ok(reflection))
    }

    pub(super) fn circular_pattern(&mut self, pattern: &CircularPattern) -> Result<(), Failure> {
        let counts = [count(pattern.count, "instances")?, count(pattern.rings.max(1), "rings")?];
        let axis =
            self.axis_or(pattern.axis_edge.as_ref(), Axis { origin: pattern.center, direction: pattern.axis })?;
        if axis.direction == DVec3::ZERO {
            return fail("its axis has no direction");
        }
        let step = pattern.step.to_radians();
        let model = self.model.clone();
        self.repeat(&pattern.targets, counts, pattern.rings > 1 || !pattern.aligned, |centroid, i, j| {
            let radial = axis.radial(centroid);
            if j > 0.0 && radial.length() < model.solid().least_detail() {
                return fail("its rings have no direction to move in: the feature's centroid lies on the axis");
            }
            let outward = DAffine3::from_translation(radial.normalize_or_zero() * j * pattern.ring_spacing);
            let motion = axis.rotation(i * step) * outward;
            Ok(if pattern.aligned {
                motion
            } else {
                DAffine3::from_translation(motion.transform_point3(centroid) - centroid)
            })
        })
    }

    /// `place` gives the motion of instance (i, j) of a target. It is told the target's centroid if it needs it.
    fn repeat(
        &mut self,
        targets: &[Selection],
        [columns, rows]: [u32; 2],
        needs_centroid: bool,
        place: impl Fn(DVec3, f64, f64) -> Result<DAffine3, Failure>,
    ) -> Result<(), Failure> {
        let targets = self.targets(targets)?;
        self.seeds = targets.iter().flat_map(|it| &it.seeds).cloned().collect();
        self.blends = targets.iter().flat_map(|it| &it.blends).cloned().collect();
        self.frame = Some(self.seeds.first().map_or_else(|| *self.model.solid().home(), |seed| seed.frame));
        let (model, name) = (self.model.clone(), self.name);
        let (mut instances, mut centroid) = (Vec::new(), DVec3::ZERO);
        for Target { seeds, blends } in &targets {
            // A blend goes as the feature before it does.
            if needs_centroid && !seeds.is_empty() {
                centroid = tool(seeds, &model).0.centroid(model.solid())?;
            }
            let mut copies = Vec::new();
            for (i, j) in (0..columns).flat_map(|i| (0..rows).map(move |j| (i, j))).skip(1) {
                let motion = place(centroid, i.into(), j.into())?;
                instances.extend(seeds.iter().map(|seed| Seed {
                    names: seed.names.iter().map(|it| BasicName::instance(name, i, j, it)).collect(),
                    ..seed.moved(&motion)
                }));
                copies.extend(blends.iter().map(|blend| blend.copied(&motion, name, i, j)));
            }
            if !copies.is_empty() {
                self.apply(std::mem::take(&mut instances))?;
                copies.sort_by_key(|it| self.replay.position(it.feature()));
                copies.chunk_by(|a, b| a.feature() == b.feature()).try_for_each(|same| self.reblend(same))?;
            }
        }
        self.apply(instances)
    }

    /// In history order. What two targets bring is taken once.
    fn targets(&self, selections: &[Selection]) -> Result<Vec<Target>, Failure> {
        let mut selections: Vec<&Selection> = selections.iter().collect();
        selections.sort_by_key(|it| self.replay.position(&it.entity).unwrap_or(usize::MAX));
        let (mut targets, mut seen) = (Vec::new(), FxHashSet::<Arc<[BasicName]>>::default());
        for selection in selections {
            if selection.is_topological() {
                return fail("it can repeat features or the whole body, not a face or an edge");
            }
            if selection.entity == BODY && self.replay.position(BODY).is_none() {
                targets.push(Target { seeds: vec![self.whole_body()?], blends: Vec::new() });
                continue;
            }
            let (feature, step) = self.earlier(selection, "target")?;
            if step.seeds.is_empty() && step.blends.is_empty() {
                let name = &feature.name;
                return fail(format!("its target {name} makes no solid or blend to repeat"));
            }
            let seeds = step.seeds.iter().filter(|it| seen.insert(it.names.clone())).cloned().collect();
            let blends = step.blends.iter().filter(|it| seen.insert([it.key()].into())).cloned().collect();
            targets.push(Target { seeds, blends });
        }
        if targets.is_empty() { fail("it has nothing to repeat") } else { Ok(targets) }
    }

    fn whole_body(&self) -> Result<Seed, Failure> {
        let solid = self.model.solid();
        if solid.is_empty() {
            return fail("there is no body yet to repeat");
        }
        let names = solid.faces().map(|face| self.model.primary(face).clone()).collect();
        Ok(Seed {
            operation: Operation::Add,
            form: Form::Copy { solid: solid.clone(), mirrored: false },
            frame: *solid.home(),
            names,
        })
    }
}

fn count(count: i32, what: &str) -> Result<u32, Failure> {
    if count >= 1 { Ok(count as u32) } else { fail(format!("its number of {what} must be at least 1, not {count}")) }
}
