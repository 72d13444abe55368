//! The recipes that add a shape to the part or cut one from it.

use glam::{DVec2, DVec3};
use namesake_model::history::{
    Boolean, Extent, Extrude, FeatureKind, Frame, FreePlane, Loft, OffsetPlane, Primitive, Revolve, Selection, Sketch,
    Support, Sweep,
};
use namesake_solid::Axis;

use super::{Kitchen, LOFTED, Made};
use crate::picks::{TargetKind, snap};
use crate::sketching::{self, Tool};
use crate::slots::{PATH, SECTIONS};

/// What a tool draws between two points.
type Stroke = (Tool, [f64; 2], [f64; 2]);

const SQUARE: Stroke = (Tool::Rectangle, [-1.0; 2], [1.0; 2]);

impl Kitchen<'_> {
    fn draw(&mut self, mut sketch: Sketch, strokes: &[Stroke], unit: f64) -> Selection {
        for &(tool, from, to) in strokes {
            sketching::draw(&mut sketch, None, tool, DVec2::from(from) * unit, DVec2::from(to) * unit);
        }
        self.add("Sketch", FeatureKind::Sketch(sketch))
    }

    /// The sketch that was picked, or a new one with these strokes, measured in units.
    fn profile(&mut self, strokes: &[Stroke]) -> Result<Selection, String> {
        match self.picked[0].kind {
            TargetKind::Sketch => Ok(self.picked[0].selection.clone()),
            _ => Ok(self.draw(self.sketch()?, strokes, self.unit())),
        }
    }

    pub(super) fn extrude(&mut self, boolean: Boolean) -> Made {
        Ok(FeatureKind::Extrude(Extrude::new(boolean, self.profile(&[SQUARE])?, Extent::depth(self.unit()))))
    }

    /// A cut of a whole face must not go through the part.
    pub(super) fn extrude_face(&self, boolean: Boolean) -> Made {
        let depth = if boolean == Boolean::Cut { self.unit().min(self.skin()) } else { self.unit() };
        Ok(FeatureKind::Extrude(Extrude::new(boolean, self.sketch()?.support, Extent::depth(depth))))
    }

    pub(super) fn revolve(&mut self, boolean: Boolean) -> Made {
        let strokes = [(Tool::Rectangle, [0.0, -1.0], [1.0, 1.0]), (Tool::Centerline, [0.0, -2.0], [0.0, 2.0])];
        let (profile, start_angle) = (self.profile(&strokes)?, 360.0);
        Ok(FeatureKind::Revolve(Revolve { boolean, profile, start_angle, end_angle: 0.0, flip: false, axis: None }))
    }

    pub(super) fn sweep(&self, boolean: Boolean) -> Made {
        let (profile, mut path) = (self.picked[0].selection.clone(), PATH.take(Vec::new(), &self.picked[1..])?);
        Ok(FeatureKind::Sweep(Sweep { boolean, profile, guide: path.remove(0), further_edges: path }))
    }

    /// The circle stands square to the edges, at a free end if they have one.
    pub(super) fn sweep_along_edges(&mut self, boolean: Boolean) -> Made {
        let ends: Vec<Axis> = self.picked.iter().flat_map(|edge| &edge.ends).copied().collect();
        let meet = |a: &Axis, b: &Axis| a.origin.distance(b.origin) < self.body.margin();
        let free = ends.iter().find(|end| ends.iter().filter(|other| meet(end, other)).count() == 1);
        let start = free.or(ends.first()).ok_or("Pick an edge.")?;
        let (x, y) = start.direction.any_orthonormal_pair();
        let [origin, x, y] = [start.origin, x, y].map(|it| snap(it, 1e-9));
        let plane = self.add("Plane", FeatureKind::FreePlane(FreePlane { origin, x, y, flip: false }));
        let sketch = Sketch::new(plane, Some(Frame::new(origin, x, y)), Vec::new());
        let profile = self.draw(sketch, &[(Tool::Circle, [0.0; 2], [1.0, 0.0])], self.blend_size());
        let mut path = self.selections();
        Ok(FeatureKind::Sweep(Sweep { boolean, profile, guide: path.remove(0), further_edges: path }))
    }

    /// Through the sections that were picked, or from a new square to a new circle.
    pub(super) fn loft(&mut self, boolean: Boolean) -> Made {
        let sections = match &self.picked[..] {
            [only] if only.kind == TargetKind::Sketch => return Err(LOFTED[0].prompt.into()),
            [_] => {
                let (base, unit, flip) = (self.sketch()?, self.unit(), boolean == Boolean::Cut);
                let (distance, frame) = (if flip { unit } else { 2.0 * unit }, self.picked[0].flat()?.clone());
                let rise = frame.x.cross(frame.y) * if flip { -distance } else { distance };
                let offset = OffsetPlane { base: base.support.clone(), distance, flip };
                let first = self.draw(base, &[SQUARE], unit);
                let plane = self.add("Plane", FeatureKind::OffsetPlane(offset));
                let frame = Frame { origin: snap(frame.origin + rise, 1e-9), ..frame };
                let circle = (Tool::Circle, [0.0; 2], [0.6, 0.0]);
                vec![first, self.draw(Sketch::new(plane, Some(frame), Vec::new()), &[circle], unit)]
            }
            all => SECTIONS.take(Vec::new(), all)?,
        };
        Ok(FeatureKind::Loft(Loft { boolean, sections, ruled: false }))
    }

    pub(super) fn cuboid(&mut self, boolean: Boolean) -> Made {
        let (unit, Frame { origin, x, y, .. }) = (self.unit(), self.standing(boolean)?);
        let corner = Frame::new(snap(origin - (x + y) * unit, 1e-9), x, y);
        self.primitive(boolean, Primitive::Box { length: 2.0 * unit, width: 2.0 * unit, height: unit }, corner)
    }

    pub(super) fn cylinder(&mut self, boolean: Boolean) -> Made {
        let it = Primitive::Cylinder { radius: self.unit(), height: self.unit(), angle: 360.0, skew: [0.0; 2] };
        self.primitive(boolean, it, self.standing(boolean)?)
    }

    /// It is blunt, so that it follows its face, and its taper is a round number.
    pub(super) fn cone(&mut self, boolean: Boolean) -> Made {
        let (unit, narrowing) = (self.unit(), libm::tan(30_f64.to_radians()));
        let it = Primitive::Cone { radii: [unit, unit * (1.0 - narrowing)], height: unit, angle: 360.0 };
        self.primitive(boolean, it, self.standing(boolean)?)
    }

    pub(super) fn sphere(&mut self, boolean: Boolean) -> Made {
        let it = Primitive::Sphere { radius: self.unit(), latitudes: [-90.0, 90.0], angle: 360.0 };
        self.primitive(boolean, it, self.standing(boolean)?)
    }

    /// A ramp. A wedge rises along its y.
    pub(super) fn wedge(&mut self, boolean: Boolean) -> Made {
        let (unit, Frame { origin, x, y, .. }) = (self.unit(), self.standing(boolean)?);
        let (low, high) = (DVec2::splat(-unit), DVec2::splat(unit));
        let it = Primitive::Wedge { y: [0.0, unit], base: [low, high], top: [low, low.with_x(unit)] };
        self.primitive(boolean, it, Frame::new(origin, y, x.cross(y) + 0.0))
    }

    /// At the picked point, facing out of the part or, for a cut, into it.
    fn standing(&self, boolean: Boolean) -> Result<Frame, String> {
        let frame = self.picked[0].flat()?.clone();
        Ok(if boolean == Boolean::Cut { Frame { y: DVec3::ZERO - frame.y, ..frame } } else { frame })
    }

    fn primitive(&mut self, boolean: Boolean, primitive: Primitive, frame: Frame) -> Made {
        let support = Support { selection: self.picked[0].selection.clone(), frame: self.picked[0].flat()?.clone() };
        self.made = primitive.features(&self.name, boolean, Some(&support), &frame)?;
        Ok(self.made.pop().expect("the solid feature comes last").kind)
    }
}
