//! SolidWorks macros, as its recorder writes them.
//!
//! Such a macro names nothing: it selects by a point or a ray, which is looked up in the replayed model (Kim 2013,
//! slides 36 and 37). It counts in metres and radians. Coordinates carry over as they are, and since Y is up, the Front
//! plane is `XYPlane`, the Top plane `ZXPlane` and the Right plane `YZPlane`.

mod pick;
mod read;
#[cfg(test)]
mod tests;
mod write;

use glam::DVec3;
use namesake_model::history::{Boolean, FeatureKind};
use namesake_solid::Frame;

pub use self::read::read;
pub use self::write::{select_by_point, write};

const MM_PER_METRE: f64 = 1000.0;

/// Each default plane, and what SolidWorks calls it in English and in other languages.
const PLANES: [(&str, &str); 3] = [
    (
        "XYPlane",
        "Front Plane|Front|Ebene vorne|Plan de face|Alzado|Piano frontale|Спереди|前视基准面|前基準面|正面|정면",
    ),
    (
        "YZPlane",
        "Right Plane|Right|Ebene rechts|Plan de droite|Vista lateral|Piano destro|Справа|右视基准面|右基準面|右側面|우측면",
    ),
    ("ZXPlane", "Top Plane|Top|Ebene oben|Plan de dessus|Planta|Piano superiore|Сверху|上视基准面|上基準面|平面|윗면"),
];

/// The bits of `swRefPlaneReferenceConstraints_e` that an offset plane uses.
const PLANE_DISTANCE: i32 = 8;
const PLANE_FLIP: i32 = 256;

/// What SolidWorks calls a kind of feature, before the count.
fn stem(kind: &FeatureKind) -> &'static str {
    match kind {
        FeatureKind::Sketch(_) => "Sketch",
        FeatureKind::Extrude(it) if it.boolean == Boolean::Cut => "Cut-Extrude",
        FeatureKind::Extrude(_) => "Boss-Extrude",
        FeatureKind::Revolve(it) if it.boolean == Boolean::Cut => "Cut-Revolve",
        FeatureKind::Revolve(_) => "Revolve",
        FeatureKind::Fillet(_) => "Fillet",
        FeatureKind::Chamfer(_) => "Chamfer",
        _ => "Plane",
    }
}

/// The frame that SolidWorks gives a sketch on a plane, which a macro does not record: its origin is the nearest point
/// to the part's, and it stands upright. A level plane has the part's x axis.
fn sketch_frame(on_plane: DVec3, normal: DVec3) -> Frame {
    let level = DVec3::Y.cross(normal).length() < 1e-6;
    let x = if level { DVec3::X } else { DVec3::Y.cross(normal).normalize() };
    Frame { origin: normal * normal.dot(on_plane), x, y: normal.cross(x), z: normal }
}

/// Whether a direction is along none of the part's axes.
fn is_oblique(normal: DVec3) -> bool {
    normal.abs().max_element() < 1.0 - 1e-12
}
