//! Finds a selection in one model: by its name as it stands, then by basic names, then by its picking point.

use glam::DVec3;
use namesake_solid::{Entity, FaceId};

use super::Model;
use crate::history::{Selection, SelectionKind};
use crate::naming::{EntityKind, FaceName, Name};

/// The texts complete a sentence about the feature that made the selection.
#[derive(Clone, Debug, PartialEq)]
pub enum Lookup {
    Exact(Entity),
    /// What was taken instead, and how it was found.
    Inexact(Vec<Entity>, String),
    /// The candidates, of which none is taken.
    Ambiguous(Vec<Entity>, String),
    Missing(String),
}

/// How near a picking point must be to an entity, as a share of the part's size. Points are clicked on facets.
const PICK_REACH: f64 = 2e-3;

impl Model {
    pub fn look_up(&self, selection: &Selection) -> Lookup {
        let (text, point) = (selection.entity.trim(), selection.picking_point());
        let declared = match selection.kind {
            SelectionKind::Face => EntityKind::Face,
            SelectionKind::Edge => EntityKind::Edge,
            _ => EntityKind::Vertex,
        };
        if text.is_empty() {
            return match self.pick(self.of_kind(declared), selection.point).as_slice() {
                [] if point.is_none() => {
                    Lookup::Missing(format!("its {declared} selection has neither a name nor a point"))
                }
                [] => Lookup::Missing(format!("no {declared} lies at its picking point {}", place(selection.point))),
                &[one] => Lookup::Exact(one),
                many => Lookup::Ambiguous(many.into(), format!("{} {declared}s meet at its picking point", many.len())),
            };
        }
        let name: Name = match text.parse() {
            Ok(name) => name,
            Err(error) => return Lookup::Missing(format!("the name of its {declared} cannot be read: {error}")),
        };
        if let Some(entity) = self.find(&name) {
            return Lookup::Exact(entity);
        }
        let kind = name.kind();
        let picked = |candidates: Vec<Entity>| point.map_or_else(Vec::new, |point| self.pick(candidates, point));
        // TransCAD has no order for edges with the same faces, so there a picking point stands in for it.
        if let (true, &[twin]) = (name.order().is_only(), picked(self.with_faces(&name)).as_slice()) {
            return Lookup::Exact(twin);
        }
        let instead = |entities: Vec<Entity>, how: &str| {
            Lookup::Inexact(entities, format!("no {kind} is named {text}, so {how}"))
        };
        let candidates = self.by_basic_names(&name);
        let was_whole = name.order().is_only() && name.faces().iter().all(|face| face.order.is_only());
        match (candidates.len(), picked(candidates.clone()).as_slice()) {
            (0, _) => match picked(self.of_kind(kind)).as_slice() {
                &[one] => instead(vec![one], "it took the one at its picking point"),
                _ => Lookup::Missing(format!("the part has no {kind} named {text}")),
            },
            (1, _) => instead(candidates, "it took the only one with the same basic names"),
            (_, &[one]) => instead(vec![one], "it took the one at its picking point that has the same basic names"),
            (count, _) if was_whole && self.with_faces(&name).is_empty() => {
                instead(candidates, &format!("it took all {count} pieces that have the same basic names"))
            }
            (count, _) => {
                Lookup::Ambiguous(candidates, format!("{count} {kind}s could be {text}, and nothing tells them apart"))
            }
        }
    }

    /// The entities that lie at a point: the nearest, with any that are as near.
    pub fn pick(&self, candidates: Vec<Entity>, point: DVec3) -> Vec<Entity> {
        let solid = self.solid();
        let gaps: Vec<f64> = candidates.iter().map(|&entity| solid.distance(entity, point)).collect();
        let reach =
            (gaps.iter().copied().fold(f64::INFINITY, f64::min) + solid.tolerance()).min(PICK_REACH * solid.size());
        candidates.into_iter().zip(gaps).filter(|&(_, gap)| gap <= reach).map(|(entity, _)| entity).collect()
    }

    pub fn of_kind(&self, kind: EntityKind) -> Vec<Entity> {
        self.solid().entities().filter(|entity| entity.kind() == kind).collect()
    }

    /// The entities whose faces share basic names with those of `name`. Those that keep its split orders come alone.
    fn by_basic_names(&self, name: &Name) -> Vec<Entity> {
        let by_primary = |wanted: &FaceName, face: FaceId| self.face_name(face).basics().any(|it| *it == wanted.basic);
        let by_order = |wanted: &FaceName, face: FaceId| {
            (self.primary(face), self.face_name(face).order) == (&wanted.basic, wanted.order)
        };
        let by_any = |wanted: &FaceName, face: FaceId| {
            self.face_name(face).basics().any(|it| wanted.basics().any(|own| own == it))
        };
        let faces = name.faces()[0].basics().flat_map(|basic| self.faces_carrying(basic));
        let mut near: Vec<Entity> = faces.flat_map(|&face| self.on_face(face, name.kind())).collect();
        near.sort_unstable();
        near.dedup();
        let rules = [&by_order as &dyn Fn(&FaceName, FaceId) -> bool, &by_primary, &by_any];
        let passing = rules.into_iter().map(|fits| {
            let covers = |entity: &Entity| {
                let own = self.solid().faces_of(entity);
                name.faces().iter().all(|wanted| own.iter().any(|&face| fits(wanted, face)))
                    && own.iter().filter(|&&face| name.faces().iter().any(|wanted| fits(wanted, face))).count()
                        >= name.faces().len()
            };
            near.iter().copied().filter(covers).collect::<Vec<_>>()
        });
        passing.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
    }
}

/// A point as a message shows it.
pub(super) fn place(point: DVec3) -> String {
    format!("({})", point.to_array().map(short).join(", "))
}

/// A number to three decimals at most.
pub(super) fn short(number: f64) -> String {
    ((number * 1e3).round() / 1e3 + 0.0).to_string()
}
