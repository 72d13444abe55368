//! References to objects, and to faces and edges by their BRep names.

use namesake_match::schemes::catia::Keys;
use namesake_model::history::Selection;
use namesake_model::naming::Kind;
use namesake_solid::Entity;

use super::Script;

pub const SELECTING: &str = "WithoutBuildError;WithSelectingFeatureSupport;MFBRepVersion_CXR15";
pub const INITIAL: &str = "WithoutBuildError;WithInitialFeatureSupport;MonoFond;MFBRepVersion_CXR15";

impl Script<'_> {
    pub(super) fn reference(&mut self, value: impl std::fmt::Display) -> String {
        self.bind("reference", "Reference", value)
    }

    pub(super) fn reference_to(&mut self, variable: &str) -> String {
        self.reference(format!("part1.CreateReferenceFromObject({variable})"))
    }

    pub(super) fn placeholder(&mut self) -> String {
        self.reference("part1.CreateReferenceFromName(\"\")")
    }

    /// The variable of a sketch or plane, or the expression for an origin plane.
    pub(super) fn object(&self, selection: &Selection) -> String {
        let name = self.replay.position(&selection.entity).and_then(|step| self.keys.names[step].first());
        let origin_plane = || format!("originElements1.Plane{}", selection.entity.trim_end_matches("Plane"));
        name.and_then(|name| self.variables.get(name.as_str())).cloned().unwrap_or_else(origin_plane)
    }

    pub(super) fn brep_name(&mut self, entity: Entity) -> String {
        let model = self.replay.model_at(self.step);
        let name = self.keys.name(&model, entity);
        let faces = model.solid().faces_of(&entity);
        if name.is_none() || !Keys::singles_out(&model, entity) {
            self.warn(&format!(
                "selects a {} that no BRep name tells from another; pick it again in CATIA",
                entity.kind()
            ));
        } else if faces.iter().any(|&face| model.primary(face).original().kind() == Kind::Hole) {
            self.warn("selects on a hole, and CATIA's numbers for a hole's faces are not established");
        }
        name.unwrap_or_default()
    }

    pub(super) fn brep_reference(&mut self, wrapper: &str, entity: Entity, options: &str) -> String {
        let (name, latest) = (self.brep_name(entity), self.variables[self.latest].clone());
        self.reference(format!("part1.CreateReferenceFromBRepName(\"{wrapper}:({name};{options})\", {latest})"))
    }

    /// The face that the feature stands on, if it stands on one.
    pub(super) fn face(&self) -> Option<Entity> {
        self.replay.steps()[self.step].entities(0).first().copied()
    }
}
