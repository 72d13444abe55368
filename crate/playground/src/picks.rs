//! What the user picked in the view or from a list, found in the model.

use glam::DVec3;
use namesake_model::history::{BODY, Frame, Selection, SelectionKind};
use namesake_solid::tolerance::PARALLEL;
use namesake_solid::{Axis, EdgeId, Entity, FaceId, Solid};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::number::round_up;
use super::outline::middle;
use super::run::Run;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum TargetKind {
    Face,
    Edge,
    Vertex,
    Plane,
    Sketch,
    Feature,
    Body,
}

/// A request to pick things.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
pub struct Wanted {
    pub prompt: &'static str,
    pub takes: &'static [TargetKind],
    pub least: usize,
    pub most: usize,
}

impl Wanted {
    pub const fn one(prompt: &'static str, takes: &'static [TargetKind]) -> Self {
        Self { prompt, takes, least: 1, most: 1 }
    }

    pub const fn many(prompt: &'static str, takes: &'static [TargetKind]) -> Self {
        Self { prompt, takes, least: 1, most: 100 }
    }

    /// Fails with the prompt.
    pub fn check(&self, picked: &[Picked]) -> Result<(), String> {
        let fits = (self.least..=self.most).contains(&picked.len());
        if fits && picked.iter().all(|it| self.takes.contains(&it.kind)) { Ok(()) } else { Err(self.prompt.into()) }
    }
}

/// Something that the user picked, by its name.
#[derive(Clone, Debug, Deserialize, TS)]
pub struct Target {
    pub kind: TargetKind,
    pub name: String,
    /// For a click: a point in front of the model, and the direction of sight.
    #[ts(optional)]
    pub ray: Option<[[f64; 3]; 2]>,
}

pub struct Picked {
    pub kind: TargetKind,
    pub selection: Selection,
    /// The feature that it is, or that made it.
    pub feature: String,
    /// A point on it or, being rounded, very near.
    pub point: DVec3,
    /// For a plane or a planar face, with `point` as its origin.
    pub frame: Option<Frame>,
    /// Roughly how wide it is.
    pub size: f64,
    /// For an edge: each end, and the direction in which the edge leaves it.
    pub ends: Vec<Axis>,
}

impl Picked {
    /// As a pattern or a mirror selects it: a face stands for the feature that made it.
    pub fn seed(&self) -> Selection {
        let kind = if self.kind == TargetKind::Body { SelectionKind::Object } else { SelectionKind::Feature };
        Selection::new(kind, &self.feature)
    }

    pub fn flat(&self) -> Result<&Frame, String> {
        self.frame.as_ref().ok_or("That face is curved. Pick a plane or a flat face.".into())
    }
}

/// Rounds to a multiple of `step`, without the noise that would fill the XML with digits.
pub fn snap(point: DVec3, step: f64) -> DVec3 {
    ((point / step).round() * step * 1e9).round() / 1e9 + 0.0
}

/// Where a ray first meets a face.
fn hit(solid: &Solid, face: FaceId, ray: [[f64; 3]; 2]) -> Option<DVec3> {
    let (mesh, [origin, sight]) = (solid.face_mesh(face), ray.map(DVec3::from));
    let distances = mesh.triangles.iter().filter_map(|triangle| {
        let [a, b, c] = triangle.map(|corner| mesh.points[corner as usize] - origin);
        let normal = (b - a).cross(c - a);
        let inside = [a.cross(b), b.cross(c), c.cross(a)].iter().all(|side| side.dot(sight) <= 0.0);
        (inside && normal.dot(sight) < 0.0).then(|| a.dot(normal) / sight.dot(normal))
    });
    distances.min_by(f64::total_cmp).map(|distance| origin + sight * distance)
}

fn ends(solid: &Solid, edge: EdgeId) -> [Axis; 2] {
    let points: Vec<_> = solid.polyline(edge).collect();
    [[0, 1], [points.len() - 1, points.len() - 2]].map(|[end, next]| {
        let (origin, chord) = (points[end], points[next] - points[end]);
        // The first chord of a curve is only near its tangent. That lies in both faces, unless they meet smoothly.
        let [left, right] = solid[edge].faces.map(|face| solid.carrier(face).normal(origin));
        let tangent = Some(left.cross(right)).filter(|it| it.length() > PARALLEL).unwrap_or(chord);
        Axis { origin, direction: tangent.normalize() * tangent.dot(chord).signum() }
    })
}

/// Finds a target in the new model after `step` features.
pub fn find(run: &Run, step: usize, Target { kind, name, ray }: &Target) -> Result<Picked, String> {
    let missing = || format!("{name} is not in the model at this step.");
    let grid = round_up(run.size() / 200.0);
    let frame = |origin, x, y| Frame::new(snap(origin, 1e-9), snap(x, 1e-9), snap(y, 1e-9));
    let mut picked = Picked {
        kind: *kind,
        selection: Selection::object(name),
        feature: name.clone(),
        point: snap(run.bounds.centre(), grid),
        frame: None,
        size: run.size(),
        ends: Vec::new(),
    };
    match kind {
        TargetKind::Sketch | TargetKind::Feature => {}
        TargetKind::Body => picked.feature = BODY.into(),
        TargetKind::Plane => {
            let plane = run.new.plane(name).ok_or_else(missing)?;
            picked.frame = Some(frame(plane.on_plane(plane.local_point(picked.point).truncate()), plane.x, plane.y));
        }
        TargetKind::Face | TargetKind::Edge | TargetKind::Vertex => {
            let model = run.new.model_at(step);
            let entity = name.parse().ok().and_then(|name| model.find(&name)).ok_or_else(missing)?;
            let (solid, face) = (model.solid(), model.solid().faces_of(&entity)[0]);
            picked.selection =
                Selection { point: snap(solid.point_on(entity), 1e-6), ..Selection::named(&model.name(entity)) };
            picked.feature = model.primary(face).feature().into();
            let range = solid.range(entity, solid.home());
            picked.size = range.diagonal();
            if let Entity::Edge(edge) = entity {
                picked.ends = ends(solid, edge).into();
            }
            if let Entity::Face(face) = entity {
                // What is put on a long, narrow face must fit across it.
                let sides = range.max - range.min;
                picked.size = picked.size.min(2.0 * (sides.element_sum() - sides.min_element() - sides.max_element()));
                let point = ray.and_then(|ray| hit(solid, face, ray)).unwrap_or_else(|| middle(solid, entity));
                let carrier = solid.carrier(face);
                picked.point = snap(carrier.project(snap(point, grid)), 1e-6);
                let (normal, home) = (carrier.normal(point), solid.home());
                let x = if normal.dot(home.x).abs() < 0.9 { home.x } else { home.y }.reject_from(normal).normalize();
                picked.frame = carrier.is_plane().then(|| frame(picked.point, x, normal.cross(x)));
            }
        }
    }
    Ok(picked)
}
