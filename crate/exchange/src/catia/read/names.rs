//! Reads a BRep name as a query in neutral names.

use namesake_match::schemes::catia::{EdgeQuery, FaceQuery, Filter, Origin};
use namesake_model::history::{Curve, FeatureKind, HoleShape, Selection};
use namesake_model::naming::{BasicName, Cap, Kind};
use namesake_model::replay::Model;
use namesake_solid::Entity;

use super::Reader;
use crate::catia::tree::Node;

/// A blend between merged faces could be named after any of their members. No more than these are tried.
const MOST_READINGS: usize = 64;

/// Translates keys. A key that fits nothing in the history gives no names, and so finds nothing.
pub struct Names<'a, 'w> {
    pub reader: &'a Reader<'w>,
    /// CATIA's numbering of a hole's faces is not established, so a key may be taken for any face of its hole.
    pub any_face_of_a_hole: bool,
}

impl Names<'_, '_> {
    /// The faces or edges that a name denotes.
    pub fn find(&self, name: &Node, model: &Model) -> Vec<Entity> {
        match name.first(&["Edge", "Face"]) {
            Some(face) if face.tag == "Face" => self.face(face).find(model).into_iter().map(Entity::Face).collect(),
            Some(edge) => {
                self.edge(edge).map_or(Vec::new(), |it| it.find(model)).into_iter().map(Entity::Edge).collect()
            }
            None => Vec::new(),
        }
    }

    fn face(&self, face: &Node) -> FaceQuery {
        let (filter, listed) = filter(face);
        let origin = face.all("Brp").flat_map(|brp| self.origin(brp)).collect();
        FaceQuery { origin, filter, neighbours: listed.map_or(Vec::new(), |list| self.origins(list)) }
    }

    fn edge(&self, edge: &Node) -> Option<EdgeQuery> {
        let faces = edge.all("Face").map(|face| self.face(face)).collect::<Vec<_>>().try_into().ok()?;
        let (filter, listed) = filter(edge);
        let limit = |tag| listed.and_then(|it| it.first(&[tag])).map_or(Vec::new(), |list| self.origins(list));
        Some(EdgeQuery { faces, filter, limits: ["Limits1", "Limits2"].map(limit) })
    }

    fn origins(&self, list: &Node) -> Vec<Origin> {
        list.all("Brp").map(|brp| self.origin(brp)).collect()
    }

    fn origin(&self, brp: &Node) -> Origin {
        let mut names = self.key(brp).unwrap_or_default();
        names.sort();
        names.dedup();
        names
    }

    fn key(&self, brp: &Node) -> Option<Origin> {
        let (head, detail) = match brp.children.as_slice() {
            [merged] => return Some(self.origins(merged).concat()),
            [head, detail, ..] => (head, detail),
            [] => return None,
        };
        let feature = self.reader.recording.feature(head.tag.trim_end_matches("_ResultOUT"))?;
        let name = &feature.name;
        let kind = match &feature.kind {
            FeatureKind::Extrude(_) => Kind::Extrude,
            FeatureKind::Revolve(_) => Kind::Revolve,
            FeatureKind::Sweep(_) => Kind::Sweep,
            FeatureKind::Hole(hole) => return Some(self.hole(name, hole.shape, detail)),
            FeatureKind::Fillet(_) => return Some(self.blend(name, Kind::Fillet, detail)),
            FeatureKind::Chamfer(_) => return Some(self.blend(name, Kind::Chamfer, detail)),
            _ => {
                let (i, j) = detail.tag.split_once('-').unwrap_or((&detail.tag, "0"));
                let (i, j, seeds) = (i.parse().ok()?, j.parse().ok()?, self.origins(detail).concat());
                return Some(seeds.iter().map(|seed| BasicName::instance(name, i, j, seed)).collect());
            }
        };
        let sketches: Vec<_> = feature.selections().collect();
        Some(vec![match (detail.tag.as_str(), detail.children.as_slice(), sketches.as_slice()) {
            ("1", ..) => BasicName::cap(name, kind, Cap::Start),
            ("2", ..) => BasicName::cap(name, kind, Cap::End),
            (_, [side], [sketch]) => BasicName::side(name, kind, &sketch.entity, &self.curve(sketch, side)?.name),
            (_, [first, second], [sketch, guide]) => {
                let swapped = first.children.first()?.tag == guide.entity;
                let (side, path) = if swapped { (second, first) } else { (first, second) };
                let (side, path) = (self.curve(sketch, side)?, self.curve(guide, path)?);
                BasicName::sweep_side(name, &sketch.entity, &side.name, &guide.entity, &path.name)
            }
            _ => return None,
        }])
    }

    /// The sketch's number in a name depends on what the part held before the macro, so the feature's own is used.
    pub fn curve(&self, sketch: &Selection, brp: &Node) -> Option<&Curve> {
        let drawing = self.reader.drawings.get(sketch.entity.as_str())?;
        Some(&drawing.element(brp.children.get(1)?.tag.parse().ok()?)?.curve)
    }

    fn hole(&self, name: &str, shape: HoleShape, detail: &Node) -> Origin {
        let simple = matches!(shape, HoleShape::Simple { .. });
        let parts: &[&str] = if simple { &["Side", "Bottom"] } else { &["Line1", "Line2", "Line3", "Line4"] };
        let number = detail.children.first().and_then(|brp| brp.children.get(1)?.tag.parse().ok());
        let wanted = (1..).zip(parts).filter(|(own, _)| self.any_face_of_a_hole || Some(*own) == number);
        wanted.map(|(_, part)| BasicName::hole(name, part)).collect()
    }

    fn blend(&self, name: &str, kind: Kind, detail: &Node) -> Origin {
        let faces = self.origins(detail);
        let mut readings = vec![Vec::new()];
        for face in &faces {
            let longer = |pairs: Vec<_>| face.iter().map(move |basic| [pairs.clone(), vec![basic.pair()]].concat());
            readings = readings.into_iter().flat_map(longer).take(MOST_READINGS).collect();
        }
        let corners = readings.iter().map(|pairs| BasicName::corner(name, kind, pairs.clone()));
        if faces.len() > 2 {
            return corners.collect();
        }
        readings.iter().map(|pairs| BasicName::blend(name, kind, pairs.clone())).collect()
    }
}

/// A face's or an edge's filter, with the node that lists its faces.
fn filter(node: &Node) -> (Filter, Option<&Node>) {
    let found = [Filter::NotShared, Filter::PartlyShared, Filter::Oriented]
        .into_iter()
        .find_map(|filter| Some((filter, Some(node.all(filter.word()).next()?))));
    found.unwrap_or((Filter::None, None))
}
