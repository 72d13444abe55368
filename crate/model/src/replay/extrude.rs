//! Extrudes: how far each side goes, where it stops, and how it tapers.

use std::sync::Arc;

use glam::{DAffine3, DVec2, DVec3};
use namesake_solid::tolerance::PARALLEL;
use namesake_solid::{Axis, Body, Carrier, Change, Entity, FaceId, Form, Operation, Solid, SolidError};

use super::build::{Builder, Failure, fail, tool};
use super::lookup::{place, short};
use super::reshape::{explain, tilt};
use super::step::Seed;
use crate::history::{Boolean, Extent, Extrude, Stop, StopAt};
use crate::naming::{BasicName, Kind};

/// How far along a ray it crosses a face.
type Crossing = (f64, FaceId);

/// How far the main side goes.
struct Reach {
    /// 1 or −1, times the sketch's normal.
    direction: f64,
    /// Of the main side and the other. None is "through all".
    lengths: [Option<f64>; 2],
    /// What takes the end cap to a stop that is not parallel to the sketch.
    cap: Option<Change>,
}

impl Builder<'_> {
    pub(super) fn extrude(&mut self, extrude: &Extrude) -> Result<(), Failure> {
        let placed = self.placed(&extrude.profile, "profile")?;
        let (profile, frame) = (placed.profile()?, placed.frame);
        let slant = extrude.slant * DVec2::new(1.0, if placed.mirrored { -1.0 } else { 1.0 });
        let form = |direction, [depth, back]: [Option<f64>; 2]| Form::Extrusion {
            profile: profile.clone(),
            direction,
            depth,
            back,
            slant,
        };
        let direction = if (extrude.boolean == Boolean::Cut) == extrude.flip { 1.0 } else { -1.0 };
        let unit = form(direction, [Some(1.0), Some(0.0)]);
        let seed = self.seed(extrude.boolean, unit, &placed, Kind::Extrude, placed.sides(self.name, Kind::Extrude));
        let Reach { direction, lengths: [depth, back], cap } = match &extrude.stop {
            None => by_lengths(extrude, direction)?,
            Some(stop) => self.up_to(stop, &seed, frame.direction(slant.extend(1.0)), direction, extrude.end)?,
        };
        let part = |lengths| Seed { form: form(direction, lengths), ..seed.clone() };
        if extrude.taper == [0.0; 2] {
            let whole = self.shaped(part([depth, back]), None, cap)?;
            return self.apply(vec![whole]);
        }
        if slant != DVec2::ZERO {
            return fail("it cannot be both tapered and slanted");
        }
        let mut seeds = Vec::new();
        for (side, (lengths, cap)) in [([depth, Some(0.0)], cap), ([Some(0.0), back], None)].into_iter().enumerate() {
            if lengths[side] != Some(0.0) {
                let pull = Axis { origin: frame.origin, direction: frame.z * direction * [1.0, -1.0][side] };
                let angle = tilt(extrude.taper[side], "taper")?;
                seeds.push(self.shaped(part(lengths), (angle != 0.0).then_some((pull, angle)), cap)?);
            }
        }
        self.apply(seeds)
    }

    /// `along` is how the profile moves for a unit along its normal.
    fn up_to(&self, stop: &Stop, seed: &Seed, along: DVec3, direction: f64, back: Extent) -> Result<Reach, Failure> {
        let (solid, starts) = (self.model.solid(), self.starts(seed)?);
        let ray = |start: DVec3, direction: f64| Axis { origin: start, direction: along.normalize() * direction };
        let crossing = |direction: f64, pick: &dyn Fn(Vec<Crossing>) -> Option<Crossing>| {
            starts.iter().map(|&start| ray(start, direction)).find_map(|ray| {
                let (length, face) = pick(solid.crossings(&ray))?;
                Some((ray, length, solid.carrier(face), solid.facet_clearance(face)))
            })
        };
        let found = match &stop.at {
            StopAt::First => crossing(direction, &|all| all.first().copied()),
            StopAt::Last => crossing(direction, &|all| all.last().copied()),
            StopAt::Chosen(selection) => {
                let faces = if selection.is_topological() { self.support(selection)?.faces } else { Vec::new() };
                // A face that lies behind the sketch can only mean the other direction.
                let mut directions = [direction, -direction].into_iter();
                if faces.iter().all(|&face| solid.carrier(face).is_plane()) {
                    let plane = self.plane(selection)?;
                    let carrier = Carrier::plane(plane.origin, plane.z);
                    directions.map(|it| ray(starts[0], it)).find_map(|ray| {
                        Some((ray, carrier.reach(&ray, 0.0).filter(|&it| it > solid.margin())?, carrier.clone(), 0.0))
                    })
                } else {
                    directions.find_map(|it| crossing(it, &|all| all.into_iter().find(|it| faces.contains(&it.1))))
                }
            }
        };
        let Some((ray, length, carrier, clearance)) = found else {
            let what = if matches!(stop.at, StopAt::Chosen(_)) { "the face that it goes up to" } else { "a face" };
            return fail(format!("from {} in its direction, it does not meet {what}", place(starts[0])));
        };
        let (normal, rise) = (seed.frame.z, ray.direction.dot(seed.frame.z));
        let depth = length * rise.abs() + stop.offset;
        if depth <= 0.0 {
            return fail(format!("its offset of {} takes its end back past its start", short(stop.offset)));
        }
        let outward = carrier.normal(ray.origin + ray.direction * length);
        let cap = (!carrier.is_plane() || outward.cross(normal).length() > PARALLEL).then(|| {
            // The cap's facets must stay hidden: in the material if they are added, and in the air if they are cut.
            let facing = outward.dot(ray.direction).signum();
            let hidden = if seed.operation == Operation::Add { -facing } else { facing };
            let shift = DAffine3::from_translation(ray.direction * stop.offset / rise.abs());
            let sunk = if stop.offset == 0.0 { hidden * clearance } else { 0.0 };
            Change::Onto { carrier: carrier.moved(&shift).flipped_if(facing < 0.0), sunk }
        });
        Ok(Reach { direction: rise.signum(), lengths: [Some(depth), length_of(back, 1.0)], cap })
    }

    /// The points of the profile from which to look for a face: its centroid, and then, should that lie over a hole, a
    /// point within each of its regions.
    fn starts(&self, seed: &Seed) -> Result<Vec<DVec3>, Failure> {
        let (solid, names) = self.alone(seed)?;
        let caps = solid.faces().filter(|face| names[face.0 as usize] == seed.names[0]).map(Entity::Face);
        let measures = caps.clone().map(|cap| solid.measure(cap));
        let (area, moment) =
            measures.fold((0.0, DVec3::ZERO), |sum, it| (sum.0 + it.size, sum.1 + it.centroid * it.size));
        Ok([moment / area].into_iter().chain(caps.map(|cap| solid.point_on(cap))).collect())
    }

    /// The seed with its sides tilted about a pull, and its end cap changed.
    fn shaped(&self, seed: Seed, taper: Option<(Axis, f64)>, cap: Option<Change>) -> Result<Seed, Failure> {
        let size = match (taper, &cap) {
            (None, None) => return Ok(seed),
            (Some((_, angle)), _) => format!("a taper of {}°", short(angle.to_degrees())),
            _ => "its end on that face".into(),
        };
        let (straight, names) = self.alone(&seed)?;
        let change = |face: FaceId| match seed.names.iter().position(|name| *name == names[face.0 as usize]) {
            Some(0) => None,
            Some(1) => cap.clone(),
            _ => taper.map(|(pull, angle)| Change::Tilt { pull, angle }),
        };
        let changes: Vec<_> = straight.faces().filter_map(|face| Some((face, change(face)?))).collect();
        let solid = straight.reshape(&changes, &mut |label| label).map_err(|error| explain(error, &size))?;
        let names = names_of(&solid, &seed).into();
        Ok(Seed { frame: *solid.home(), form: Form::Copy { solid: Arc::new(solid), mirrored: false }, names, ..seed })
    }

    /// A seed as a solid of its own, with the name of each face.
    fn alone(&self, seed: &Seed) -> Result<(Arc<Solid>, Vec<BasicName>), SolidError> {
        let (tool, body) = (tool(std::slice::from_ref(seed), &self.model).0, self.model.body());
        let alone: Body = if body.is_empty() { body.apply(&tool)?.0 } else { body.tool_alone(&tool)? };
        Ok((alone.solid().clone(), names_of(alone.solid(), seed)))
    }
}

fn names_of(solid: &Solid, seed: &Seed) -> Vec<BasicName> {
    solid.faces().map(|face| seed.names[solid[face].labels[0].index as usize].clone()).collect()
}

fn by_lengths(extrude: &Extrude, direction: f64) -> Result<Reach, Failure> {
    // Beside a length, TransCAD drops a negative one. Alone, it can only mean the other direction.
    let reaches = [1.0, -1.0].map(|sense| {
        let lengths = [extrude.start, extrude.end].map(|side| length_of(side, sense));
        Reach { direction: direction * sense, lengths, cap: None }
    });
    reaches.into_iter().find(|it| it.lengths != [Some(0.0); 2]).map_or_else(|| fail("its depth must not be 0"), Ok)
}

fn length_of(side: Extent, sense: f64) -> Option<f64> {
    (!side.through_all).then_some((sense * side.depth).max(0.0))
}
