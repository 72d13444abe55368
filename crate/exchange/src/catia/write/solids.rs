//! The features that add or remove material.

use namesake_model::history::*;
use namesake_solid::Entity;

use super::references::{INITIAL, SELECTING};
use super::{Script, numbers};
use crate::basic::literal;
use crate::losses;

impl Script<'_> {
    pub(super) fn extrude(&mut self, it: &Extrude) -> String {
        let cut = it.boolean == Boolean::Cut;
        let (stem, class) = if cut { ("pocket", "Pocket") } else { ("pad", "Pad") };
        let values = format!("{}, {}", self.object(&it.profile), literal(it.start.depth.max(0.0)));
        let variable = self.bind(stem, class, format!("shapeFactory1.AddNew{class}({values})"));
        if it.flip {
            let orientation = if cut { "Regular" } else { "Inverse" };
            self.line(format!("{variable}.DirectionOrientation = cat{orientation}Orientation"));
        }
        for (which, extent) in [("First", it.start), ("Second", it.end)] {
            if extent.through_all || extent.depth > 0.0 {
                let limit = self.bind("limit", "Limit", format!("{variable}.{which}Limit"));
                if extent.through_all {
                    self.line(format!("{limit}.LimitMode = catUpToLastLimit"));
                } else {
                    self.length(format!("{limit}.Dimension"), extent.depth);
                }
            }
        }
        if !cut && (it.start.through_all || it.end.through_all) {
            self.warn("goes through all, which CATIA has not for a pad; it stops at the last face");
        }
        variable
    }

    pub(super) fn revolve(&mut self, it: &Revolve) -> String {
        let (stem, class) = if it.boolean == Boolean::Cut { ("groove", "Groove") } else { ("shaft", "Shaft") };
        let variable = self.bind(stem, class, format!("shapeFactory1.AddNew{class}({})", self.object(&it.profile)));
        let [first, second] = losses::angles(it);
        self.angle(format!("{variable}.FirstAngle"), first);
        self.angle(format!("{variable}.SecondAngle"), second);
        variable
    }

    pub(super) fn sweep(&mut self, it: &Sweep) -> String {
        let (stem, class) = if it.boolean == Boolean::Cut { ("slot", "Slot") } else { ("rib", "Rib") };
        let sketches = [&it.profile, &it.guide].map(|sketch| self.object(sketch)).join(", ");
        self.bind(stem, class, format!("shapeFactory1.AddNew{class}({sketches})"))
    }

    /// CATIA starts a hole with the values of the last one, so all are set.
    pub(super) fn hole(&mut self, it: &Hole) -> String {
        let (class, radius, depth, bottom) = match it.shape {
            HoleShape::Simple { radius, depth } => ("Simple", radius, depth, 180.0),
            HoleShape::Counterbored { upper_depth, lower_radius, lower_depth, bottom_angle, .. } => {
                ("Counterbored", lower_radius, upper_depth + lower_depth, bottom_angle)
            }
            HoleShape::Countersunk { radius, depth, bottom_angle, .. } => ("Countersunk", radius, depth, bottom_angle),
        };
        // The depth of a through hole is unused, and may be one that CATIA refuses.
        let (depth, bottom) = match it.through_all {
            true => (self.replay.model_at(self.step).solid().size().ceil(), 180.0),
            false => (depth, bottom),
        };
        let face = self.face().map(|face| self.brep_reference("FSur", face, &format!("WithTemporaryBody;{INITIAL}")));
        let center = self.replay.steps()[self.step].frame.map_or(it.center, |frame| frame.origin);
        let values = format!("{}, {}, {}", numbers(center.to_array()), face.unwrap_or_default(), literal(depth));
        let hole = self.bind("hole", "Hole", format!("shapeFactory1.AddNewHoleFromPoint({values})"));
        self.line(format!("{hole}.Type = cat{class}Hole"));
        self.line(format!("{hole}.AnchorMode = catExtremPointHoleAnchor"));
        self.line(format!("{hole}.BottomType = cat{}HoleBottom", if bottom == 180.0 { "Flat" } else { "V" }));
        let limit = self.bind("limit", "Limit", format!("{hole}.BottomLimit"));
        self.line(format!("{limit}.LimitMode = cat{}Limit", if it.through_all { "UpToLast" } else { "Offset" }));
        self.length(format!("{hole}.Diameter"), 2.0 * radius);
        if bottom != 180.0 {
            self.angle(format!("{hole}.BottomAngle"), bottom);
        }
        match it.shape {
            HoleShape::Simple { .. } => {}
            HoleShape::Counterbored { upper_radius, upper_depth, .. } => {
                self.length(format!("{hole}.HeadDiameter"), 2.0 * upper_radius);
                self.length(format!("{hole}.HeadDepth"), upper_depth);
            }
            HoleShape::Countersunk { sink_radius, sink_angle, .. } => {
                self.line(format!("{hole}.CounterSunkMode = catCSModeDepthAngle"));
                self.angle(format!("{hole}.HeadAngle"), sink_angle);
                self.length(
                    format!("{hole}.HeadDepth"),
                    (sink_radius - radius) / libm::tan(sink_angle.to_radians() / 2.0),
                );
            }
        }
        hole
    }

    pub(super) fn fillet(&mut self, it: &Fillet) -> String {
        let mode = if it.propagation == Propagation::Tangency { "Tangency" } else { "Minimal" };
        let values = format!("{}, cat{mode}FilletEdgePropagation, {}", self.placeholder(), literal(it.radius));
        let call = format!("shapeFactory1.AddNewEdgeFilletWithConstantRadius({values})");
        let fillet = self.bind("constRadEdgeFillet", "ConstRadEdgeFillet", call);
        self.blend_targets(fillet, "AddObjectToFillet")
    }

    pub(super) fn chamfer(&mut self, it: &Chamfer) -> String {
        let modes = "catTangencyChamfer, catTwoLengthChamfer, catNoReverseChamfer";
        let values = format!("{}, {modes}, {}", self.placeholder(), numbers([it.length; 2]));
        let chamfer = self.bind("chamfer", "Chamfer", format!("shapeFactory1.AddNewChamfer({values})"));
        self.blend_targets(chamfer, "AddElementToChamfer")
    }

    fn blend_targets(&mut self, variable: String, method: &str) -> String {
        for &entity in self.replay.steps()[self.step].references.iter().flat_map(|(_, found)| found.entities()) {
            let wrapper = if matches!(entity, Entity::Face(_)) { "RSur" } else { "REdge" };
            let reference = self.brep_reference(wrapper, entity, &format!("WithTemporaryBody;{SELECTING}"));
            self.line(format!("{variable}.{method} {reference}"));
        }
        variable
    }
}
