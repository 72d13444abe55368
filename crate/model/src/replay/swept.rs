//! What the features that carry a sketch share, with the revolve and the sweep.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::sync::Arc;

use glam::DVec2;
use namesake_solid::tolerance::{PARALLEL, ROUNDING};
use namesake_solid::{Curve, CurveError, EdgeId, Entity, Form, Frame, Operation, Path, Profile, SolidError};

use super::Model;
use super::build::{Builder, Failure, fail};
use super::lookup::{place, short};
use super::step::Seed;
use crate::history::{Boolean, Ellipse, Revolve, Selection, Shape, Sketch, Sweep};
use crate::naming::{BasicName, Cap, Kind};

/// What stands for the sketch in the names of a sweep along edges, which are `Edge1`, `Edge2`, … as they are selected.
const EDGES_AS_GUIDE: &str = "0";

/// A sketch that was built, or a flat face.
pub(super) struct Placed<'a> {
    pub source: Source<'a>,
    pub frame: Frame,
    pub mirrored: bool,
    /// What is odd about its profile, once that has been made.
    doubt: OnceCell<String>,
}

#[expect(clippy::large_enum_variant, reason = "a feature has only a few, and not for long")]
pub(super) enum Source<'a> {
    Sketch(&'a str, Cow<'a, Sketch>),
    /// Its edges, and the name of the face across each.
    Face(Arc<Model>, Vec<EdgeId>, Vec<BasicName>),
}

impl<'a> Builder<'a> {
    pub(super) fn revolve(&mut self, revolve: &Revolve) -> Result<(), Failure> {
        let placed = self.placed(&revolve.profile, "profile")?;
        let axis = self.turning_line(revolve, &placed)?;
        let (angle, back) = (revolve.start_angle.to_radians(), revolve.end_angle.to_radians());
        if (angle + back).abs() < ROUNDING {
            return fail("it turns through no angle");
        }
        let (angle, back) = if revolve.flip { (back, angle) } else { (angle, back) };
        let form = Form::Revolution { profile: placed.profile()?, axis, angle, back };
        self.carry(revolve.boolean, form, &placed, Kind::Revolve, placed.sides(self.name, Kind::Revolve))
    }

    /// Two points of a revolve's axis, in the frame of its profile.
    fn turning_line(&self, revolve: &Revolve, placed: &Placed) -> Result<[DVec2; 2], Failure> {
        match (&revolve.axis, &placed.source) {
            (Some(selection), _) => {
                let (axis, solid) = (self.axis(selection)?, self.model.solid());
                let (origin, along) =
                    (placed.frame.local_point(axis.origin), placed.frame.local_direction(axis.direction));
                if origin.z.abs() > solid.margin() || along.z.abs() > PARALLEL {
                    return fail(format!(
                        "its axis through {} does not lie in the plane of its profile",
                        place(axis.origin)
                    ));
                }
                Ok([origin, origin + along * solid.size()].map(|point| point.truncate()))
            }
            (None, Source::Sketch(name, sketch)) => match sketch.centerline().unwrap_or((DVec2::ZERO, DVec2::Y)) {
                (start, end) if start == end => fail(format!("the centerline of {name} has no length")),
                ends => Ok(ends.into()),
            },
            (None, Source::Face(..)) => {
                fail("its profile is a face, which has no centerline: select an edge as its axis")
            }
        }
    }

    pub(super) fn sweep(&mut self, sweep: &Sweep) -> Result<(), Failure> {
        let placed = self.placed(&sweep.profile, "profile")?;
        let (path, frame, guide, legs) = if sweep.guide.is_topological() {
            let (path, legs) = self.guide_edges(sweep)?;
            (path, Frame::WORLD, EDGES_AS_GUIDE, legs)
        } else if !sweep.further_edges.is_empty() {
            return fail("it has further edges for its guide, but that is a sketch");
        } else {
            let (name, sketch, frame, _) = self.drawn(&sweep.guide, "guide")?;
            let path = Path::new(&curves(&sketch)).map_err(|error| explain(name, &sketch, error))?;
            (path, frame, name, sketch.profile().map(|curve| curve.name.clone()).collect())
        };
        let path_frame = frame.moved(&placed.frame.placement().inverse());
        let form = Form::Sweep { profile: placed.profile()?, path: Arc::new(path), path_frame };
        let own = placed.sides(self.name, Kind::Sweep);
        // Each pair of curves makes a face, of two triangles at least.
        if 2 * legs.len() * own.len() > crate::limits::TRIANGLES {
            return Err(SolidError::TooManyTriangles.into());
        }
        let sides = legs.iter().flat_map(|leg| match &placed.source {
            Source::Sketch(name, sketch) => {
                sketch.profile().map(|curve| BasicName::sweep_side(self.name, name, &curve.name, guide, leg)).collect()
            }
            Source::Face(..) => own.clone(),
        });
        self.carry(sweep.boolean, form, &placed, Kind::Sweep, sides.collect())
    }

    /// The path along a sweep's edges, and what each of them is called. The pieces of a selected edge are called alike.
    fn guide_edges(&self, sweep: &Sweep) -> Result<(Path, Vec<String>), Failure> {
        let (solid, mut edges, mut names) = (self.model.solid(), Vec::new(), Vec::new());
        for (selection, number) in [&sweep.guide].into_iter().chain(&sweep.further_edges).zip(1..) {
            if self.found(selection).is_empty() {
                return fail(format!("its guide is made of edges, and \"{}\" is none", selection.entity));
            }
            for &entity in self.found(selection) {
                let Entity::Edge(edge) = entity else {
                    return fail(format!("its guide must be a sketch or edges, not a {}", entity.kind()));
                };
                if !edges.contains(&edge) {
                    edges.push(edge);
                    names.push(format!("Edge{number}"));
                }
            }
        }
        match solid.path(&edges) {
            Ok(path) => Ok((path, names)),
            Err(CurveError::Apart(edge)) => {
                let at = place(solid.point_on(Entity::Edge(edges[edge])));
                fail(format!("the edges of its guide are not one chain: the one at {at} branches off or is apart"))
            }
            Err(_) => fail("its guide has no edges"),
        }
    }

    pub(super) fn carry(
        &mut self,
        boolean: Boolean,
        form: Form,
        placed: &Placed,
        kind: Kind,
        sides: Vec<BasicName>,
    ) -> Result<(), Failure> {
        let seed = self.seed(boolean, form, placed, kind, sides);
        self.apply(vec![seed])
    }

    /// Also gives the step its sketch's frame.
    pub(super) fn seed(
        &mut self,
        boolean: Boolean,
        form: Form,
        placed: &Placed,
        kind: Kind,
        sides: Vec<BasicName>,
    ) -> Seed {
        let caps = [Cap::Start, Cap::End].map(|cap| BasicName::cap(self.name, kind, cap));
        // A cut with nothing to cut becomes the body.
        let cuts = boolean == Boolean::Cut && !self.model.body().is_empty();
        let operation = if cuts { Operation::Cut } else { Operation::Add };
        self.heed(placed);
        (self.frame, self.mirrored) = (Some(placed.frame), placed.mirrored);
        Seed { operation, form, frame: placed.frame, names: caps.into_iter().chain(sides).collect() }
    }

    /// Passes on the doubt about a profile that is used.
    pub(super) fn heed(&mut self, placed: &Placed) {
        let doubt = placed.doubt.get().filter(|doubt| !self.doubts.contains(doubt));
        self.doubts.extend(doubt.cloned());
    }

    /// A face has the frame that a sketch on it would get.
    pub(super) fn placed(&self, selection: &Selection, role: &str) -> Result<Placed<'a>, Failure> {
        if !selection.is_topological() {
            let (name, sketch, frame, mirrored) = self.drawn(selection, role)?;
            return Ok(Placed { source: Source::Sketch(name, sketch), frame, mirrored, doubt: OnceCell::new() });
        }
        let solid = self.model.solid();
        let flat = |&entity: &Entity| match entity {
            Entity::Face(face) if solid.carrier(face).is_plane() => Ok(face),
            _ => fail(format!(
                "its {role} must be a sketch or a flat face, and the {} at {} is neither",
                entity.kind(),
                place(solid.point_on(entity))
            )),
        };
        let faces: Vec<_> = self.found(selection).iter().map(flat).collect::<Result<_, _>>()?;
        let bounds = faces.iter().flat_map(|&face| {
            solid[face].edges.iter().map(move |&edge| (edge, self.model.primary(solid[edge].across(face)).clone()))
        });
        let (edges, across) = bounds.unzip();
        Ok(Placed {
            source: Source::Face(self.model.clone(), edges, across),
            frame: self.face_plane(&faces)?,
            mirrored: false,
            doubt: OnceCell::new(),
        })
    }

    /// An earlier sketch: its name, its curves, its frame, and whether it was mirrored.
    fn drawn(&self, selection: &Selection, role: &str) -> Result<(&'a str, Cow<'a, Sketch>, Frame, bool), Failure> {
        let (feature, step) = self.earlier(selection, role)?;
        match (self.replay.position(&feature.name).and_then(|at| self.replay.sketch(at)), step.frame) {
            (Some(sketch), Some(frame)) => Ok((&feature.name, sketch, frame, step.mirrored)),
            _ => fail(format!("its {role} {} is not a sketch", feature.name)),
        }
    }
}

impl Placed<'_> {
    pub(super) fn profile(&self) -> Result<Arc<Profile>, Failure> {
        let profile = match &self.source {
            Source::Sketch(name, sketch) => Profile::new(&curves(sketch)).map_err(|error| explain(name, sketch, error)),
            Source::Face(model, edges, _) => model.solid().profile(edges, &self.frame).or_else(|_| {
                let at = place(model.solid().point_on(Entity::Edge(edges[0])));
                fail(format!("the outline of the face beside {at} touches itself, and makes no profile"))
            }),
        };
        if let (Ok(Profile { overlap: Some(curves), .. }), Source::Sketch(name, sketch)) = (&profile, &self.source) {
            let [own, other] = curves.map(|index| sketch.profile().nth(index).map_or("", |curve| &curve.name));
            let doubt = || format!("{own} crosses {other} in {name}, so their loops are joined, and neither is a hole");
            self.doubt.get_or_init(doubt);
        }
        profile.map(Arc::new)
    }

    /// One for each curve of the profile.
    pub(super) fn sides(&self, feature: &str, kind: Kind) -> Vec<BasicName> {
        match &self.source {
            Source::Sketch(name, sketch) => {
                sketch.profile().map(|curve| BasicName::side(feature, kind, name, &curve.name)).collect()
            }
            Source::Face(.., across) => across.iter().map(|face| BasicName::derived(feature, kind, face)).collect(),
        }
    }
}

fn curves(sketch: &Sketch) -> Vec<Curve> {
    let ellipse = |it: Ellipse, ends| Curve::Ellipse { centre: it.center, axis: it.axis(), radii: it.radii, ends };
    let curves = sketch.profile().map(|curve| match curve.shape {
        Shape::Line { start, end } | Shape::Centerline { start, end } => Curve::Line { start, end },
        Shape::Point(at) => Curve::Line { start: at, end: at },
        Shape::Circle { center, radius } => Curve::Circle { centre: center, radius },
        Shape::Arc { center, start, end, .. } => Curve::Arc { centre: center, start, end },
        Shape::Ellipse(it) => ellipse(it, None),
        Shape::EllipticArc { ellipse: it, start, end } => ellipse(it, Some([start, end])),
        Shape::Spline(ref spline) => Curve::Spline(spline.clone()),
    });
    curves.collect()
}

fn explain(sketch: &str, drawn: &Sketch, error: CurveError) -> Failure {
    let name = |index: usize| drawn.profile().nth(index).map_or("", |curve| &curve.name);
    let is_elliptic =
        |index| drawn.profile().nth(index).is_some_and(|it| matches!(it.shape, Shape::EllipticArc { .. }));
    let place = |at: DVec2| format!("({}, {})", short(at.x), short(at.y));
    Failure(match error {
        CurveError::Empty => format!("{sketch} has no lines, arcs or circles"),
        CurveError::TooMany => SolidError::TooManyTriangles.to_string(),
        CurveError::Degenerate(curve) => format!("{} of {sketch} has no size, or encloses nothing", name(curve)),
        CurveError::Lopsided(curve) if is_elliptic(curve) => {
            format!("the ends of {} in {sketch} are not on its ellipse", name(curve))
        }
        CurveError::Lopsided(curve) => {
            format!("the ends of {} in {sketch} are at different distances from its centre", name(curve))
        }
        CurveError::Open { curve, at } => {
            format!("the profile {sketch} is open: nothing joins {} at {}", name(curve), place(at))
        }
        CurveError::Branch { curve, at } => {
            format!("{sketch} branches where {} meets two other curves at {}", name(curve), place(at))
        }
        CurveError::Crossing(a, b) if a == b => format!("{} crosses itself in {sketch}", name(a)),
        CurveError::Crossing(a, b) => format!("{} crosses {} in {sketch}", name(a), name(b)),
        CurveError::Apart(curve) => {
            format!("the guide {sketch} is not one chain: {} is apart from the rest", name(curve))
        }
    })
}
