//! Makes an example's case from its macro.

use namesake_formats::{Case, xml};
use namesake_model::Intent;
use namesake_model::history::{FeatureKind, Sketch};

/// Each macro is included here once, however many examples use it.
macro_rules! macros {
    ($($name:ident: $file:literal,)*) => {
        $(pub static $name: &str = include_str!(concat!("macros/", $file));)*
    };
}

macros! {
    BOSSES: "bosses.xml",
    BRACKET: "bracket.xml",
    FORK: "fork.xml",
    GAS_SPRING: "gas-spring.xml",
    GROOVES: "grooves.xml",
    HIDDEN_POST: "hidden-post.xml",
    HOLE_ROW: "hole-row.xml",
    K2: "k2.xml",
    K3: "k3.xml",
    K4: "k4.xml",
    K5: "k5.xml",
    K6: "k6.xml",
    L_BLOCK: "l-block.xml",
    NOTCH: "notch.xml",
    OVERHANG: "overhang.xml",
    PASSING_SLOTS: "passing-slots.xml",
    RAILS: "rails.xml",
    SLOTTED_TOP: "slotted-top.xml",
    STEP: "step.xml",
    SWING_ARM: "swing-arm.xml",
    TRAY: "tray.xml",
    TWO_SLOTS: "two-slots.xml",
    WINDOW: "window.xml",
    Y_MODEL: "y-model.xml",
}

/// A case in the making. It begins with the macro as both the old and the new history.
pub struct Setup(Case);

impl Setup {
    pub fn of(text: &str) -> Self {
        Self(Case::unedited(xml::read(text).expect("the gallery's macros are valid").0))
    }

    /// These features are the edit: the old history lacks them.
    pub fn adding(mut self, features: &[&str]) -> Self {
        self.0.old.features.retain(|feature| !features.contains(&feature.name.as_str()));
        self
    }

    /// Neither history has these features.
    pub fn without(self, features: &[&str]) -> Self {
        let Self(case) = self.adding(features);
        Self(Case { new: case.old.clone(), ..case })
    }

    /// The edit is to draw a sketch's outline again from its second corner: each curve gets the name of the one before.
    pub fn redrawing(mut self, sketch: &str) -> Self {
        for feature in self.0.new.features.iter_mut().filter(|feature| feature.name == sketch) {
            let FeatureKind::Sketch(Sketch { curves, .. }) = &mut feature.kind else { continue };
            let names: Vec<String> = curves.iter().map(|curve| curve.name.clone()).collect();
            curves.rotate_left(1);
            curves.iter_mut().zip(names).for_each(|(curve, name)| curve.name = name);
        }
        self
    }

    pub fn under(mut self, scheme: &str) -> Self {
        self.0.scheme = scheme.into();
        self
    }

    pub fn intending(mut self, intents: Vec<Intent>) -> Self {
        self.0.intents = intents;
        self
    }

    /// Selects a row of the table by its key: `Fillet1/0` for a reference, `old:<name>` for an entity.
    pub fn selecting(mut self, row: &str) -> Self {
        self.0.view.selection = Some(row.into());
        self
    }

    pub fn sliding(mut self, parameter: &str) -> Self {
        self.0.view.slider = Some(parameter.into());
        self
    }

    /// In degrees: about Z from the front towards the right, and above the ground.
    pub fn seen_from(mut self, yaw: f32, pitch: f32) -> Self {
        self.0.view.camera = Some([yaw, pitch, 1.0, 0.0, 0.0]);
        self
    }

    /// After [`Self::seen_from`]. Below 1, it leaves room for what the slider does.
    pub fn zoomed(mut self, zoom: f32) -> Self {
        self.0.view.camera.iter_mut().for_each(|camera| camera[2] = zoom);
        self
    }

    /// A model with no lesson. Nothing is edited yet, so its faces are coloured by feature, not by status.
    pub fn exhibit(mut self, note: &str) -> Self {
        self.0.note = note.into();
        self.0.view.overlays = Some(vec!["features".into()]);
        self
    }

    pub fn case(self) -> Case {
        self.0
    }
}
