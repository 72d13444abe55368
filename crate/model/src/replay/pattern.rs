//! Patterns and mirrors. Each instance is its seed's form at another place, added or cut as the seed was.

use glam::{DAffine3, DVec3};
use namesake_solid::{Axis, Form, Frame, Operation};
use rustc_hash::FxHashSet;

use super::build::{Builder, Failure, fail, tool};
use super::step::Seed;
use crate::history::{BODY, CircularPattern, FeatureKind, Mirror, RectangularPattern, Selection};
use crate::naming::BasicName;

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
        let mut instances = Vec::new();
        for seeds in &targets {
            let centroid =
                if needs_centroid { tool(seeds, &self.model).0.centroid(self.model.solid())? } else { DVec3::ZERO };
            for (i, j) in (0..columns).flat_map(|i| (0..rows).map(move |j| (i, j))).skip(1) {
                let motion = place(centroid, i.into(), j.into())?;
                instances.extend(seeds.iter().map(|seed| Seed {
                    names: seed.names.iter().map(|name| BasicName::instance(self.name, i, j, name)).collect(),
                    ..seed.moved(&motion)
                }));
            }
        }
        self.seeds = targets.concat();
        self.frame = self.seeds.first().map(|seed| seed.frame);
        self.apply(instances)
    }

    /// The seeds of each target, in history order. A seed that two targets bring is taken once.
    fn targets(&mut self, selections: &[Selection]) -> Result<Vec<Vec<Seed>>, Failure> {
        let mut selections: Vec<&Selection> = selections.iter().collect();
        selections.sort_by_key(|it| self.replay.position(&it.entity).unwrap_or(usize::MAX));
        let (mut targets, mut seen) = (Vec::new(), FxHashSet::default());
        for selection in selections {
            if selection.is_topological() {
                return fail("it can repeat features or the whole body, not a face or an edge");
            }
            if selection.entity == BODY && self.replay.position(BODY).is_none() {
                targets.push(vec![self.whole_body()?]);
                continue;
            }
            let (feature, step) = self.earlier(selection, "target")?;
            match feature.kind {
                FeatureKind::Fillet(_) | FeatureKind::Chamfer(_) => {
                    self.doubts.push(format!("it leaves out {}: a blend is not repeated", feature.name));
                }
                _ if step.seeds.is_empty() => {
                    return fail(format!("its target {} makes no solid to repeat", feature.name));
                }
                _ => targets.push(step.seeds.iter().filter(|seed| seen.insert(seed.names.clone())).cloned().collect()),
            }
        }
        targets.retain(|seeds: &Vec<Seed>| !seeds.is_empty());
        if targets.is_empty() { fail("it has nothing to repeat, and a blend is not repeated") } else { Ok(targets) }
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
