//! A solid with the names of its faces, edges and vertices. Names are worked out when they are first asked for.

use std::sync::{Arc, OnceLock};

use namesake_solid::{Body, Entity, FaceId, Facets, Label, Solid};
use rustc_hash::FxHashMap;

use super::split_order;
use crate::naming::{BasicName, EntityKind, FaceName, Name, Order};

pub struct Model {
    body: Body,
    /// The basic name of each label, by its step and index.
    ledger: Vec<Arc<[BasicName]>>,
    faces: OnceLock<FaceNames>,
    /// For each entity, by its number: its order among the edges or vertices with the same faces.
    orders: OnceLock<Vec<Order>>,
}

struct FaceNames {
    names: Vec<FaceName>,
    carrying: FxHashMap<BasicName, Vec<FaceId>>,
}

impl Model {
    pub(super) fn empty(facets: Facets) -> Model {
        Model::new(Body::empty(facets), Vec::new())
    }

    fn new(body: Body, ledger: Vec<Arc<[BasicName]>>) -> Model {
        Model { body, ledger, faces: OnceLock::new(), orders: OnceLock::new() }
    }

    /// The first label of the next feature.
    pub(super) fn next_label(&self) -> Label {
        Label { step: self.ledger.len() as u32, index: 0 }
    }

    /// The model that follows this one. `names` are those of the labels from [`Self::next_label`] on.
    pub(super) fn followed_by(&self, body: Body, names: Vec<BasicName>) -> Model {
        Model::new(body, self.ledger.iter().cloned().chain([names.into()]).collect())
    }

    pub(super) fn body(&self) -> &Body {
        &self.body
    }

    /// The first call may have to find the faces, edges and vertices.
    pub fn solid(&self) -> &Arc<Solid> {
        self.body.solid()
    }

    /// The oldest basic name that a face carries.
    pub fn primary(&self, face: FaceId) -> &BasicName {
        self.basic(self.solid()[face].labels[0])
    }

    pub fn face_name(&self, face: FaceId) -> &FaceName {
        &self.face_names().names[face.0 as usize]
    }

    /// Unique in this model.
    pub fn name(&self, entity: Entity) -> Name {
        match entity {
            Entity::Face(face) => Name::face(self.face_name(face).clone()),
            _ => {
                let faces = self.solid().faces_of(&entity).iter().map(|&face| self.face_name(face).clone());
                Name::between(faces, self.order(entity))
            }
        }
    }

    /// A face's order among the pieces of its primary name; an edge's or vertex's among those with the same faces.
    pub fn order(&self, entity: Entity) -> Order {
        match entity {
            Entity::Face(face) => self.face_name(face).order,
            _ => self.orders.get_or_init(|| self.number_twins())[self.solid().number(entity)],
        }
    }

    /// The faces that have this name as their primary name or as a secondary one, in the order of their ids.
    pub fn faces_carrying(&self, basic: &BasicName) -> &[FaceId] {
        self.face_names().carrying.get(basic).map_or(&[], Vec::as_slice)
    }

    /// The entity with exactly this name.
    pub fn find(&self, name: &Name) -> Option<Entity> {
        self.with_faces(name).into_iter().find(|&entity| self.order(entity) == name.order())
    }

    /// The entities whose faces have exactly the names that `name` lists, whatever the order that follows them.
    pub(super) fn with_faces(&self, name: &Name) -> Vec<Entity> {
        let find =
            |name: &FaceName| self.faces_carrying(&name.basic).iter().copied().find(|&it| self.face_name(it) == name);
        let Some(faces) = name.faces().iter().map(find).collect::<Option<Vec<FaceId>>>() else { return Vec::new() };
        let smallest = faces.iter().copied().min_by_key(|&face| self.solid()[face].edges.len());
        let mut found = smallest.map_or_else(Vec::new, |face| self.on_face(face, name.kind()));
        found.retain(|entity| {
            let own = self.solid().faces_of(entity);
            own.len() == faces.len() && own.iter().all(|face| faces.contains(face))
        });
        found
    }

    /// The face itself, its edges or its vertices.
    pub fn on_face(&self, face: FaceId, kind: EntityKind) -> Vec<Entity> {
        match kind {
            EntityKind::Face => vec![Entity::Face(face)],
            EntityKind::Edge => self.solid()[face].edges.iter().copied().map(Entity::Edge).collect(),
            EntityKind::Vertex => self.solid().corners(face).into_iter().map(Entity::Vertex).collect(),
        }
    }

    pub(super) fn basic(&self, label: Label) -> &BasicName {
        &self.ledger[label.step as usize][label.index as usize]
    }

    fn face_names(&self) -> &FaceNames {
        self.faces.get_or_init(|| {
            let mut all = FaceNames { names: Vec::new(), carrying: FxHashMap::default() };
            for face in self.solid().faces() {
                let mut name = FaceName::whole(self.primary(face).clone());
                for (age, &label) in self.solid()[face].labels.iter().enumerate() {
                    // Several labels can have one name, as the pieces of a face do when the whole body is copied.
                    let faces = all.carrying.entry(self.basic(label).clone()).or_default();
                    if faces.last() != Some(&face) {
                        faces.push(face);
                        name.merged.extend((age > 0).then(|| self.basic(label).clone()));
                    }
                }
                all.names.push(name);
            }
            for (basic, faces) in all.carrying.iter().filter(|(_, faces)| faces.len() > 1) {
                let pieces = faces.iter().copied().filter(|&face| self.primary(face) == basic).map(Entity::Face);
                self.number(pieces.collect(), |number, order| all.names[number].order = order);
            }
            all
        })
    }

    fn number_twins(&self) -> Vec<Order> {
        let solid = self.solid();
        let mut orders = vec![Order::ONLY; solid.faces().len() + solid.edges().len() + solid.vertices().len()];
        let same_faces = |a: &Entity, b: &Entity| {
            let (a, b) = (solid.faces_of(a), solid.faces_of(b));
            a.len() == b.len() && a.iter().all(|face| b.contains(face))
        };
        // Edges and vertices are listed by their faces, so twins are neighbours.
        let entities: Vec<Entity> = solid.entities().skip(solid.faces().len()).collect();
        for twins in entities.chunk_by(same_faces).filter(|twins| twins.len() > 1) {
            self.number(twins.to_vec(), |number, order| orders[number] = order);
        }
        orders
    }

    fn number(&self, mut group: Vec<Entity>, mut record: impl FnMut(usize, Order)) {
        split_order(self.solid(), self.solid().home(), &mut group);
        for (index, &entity) in group.iter().enumerate() {
            record(self.solid().number(entity), Order::of(index, group.len()));
        }
    }
}
