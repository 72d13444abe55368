//! Trigonometry on vectors, from `libm`, so that wasm and native builds give the same bits.
//!
//! glam can take its own from `libm` too, but then takes square roots there as well, which slows wasm by a sixth.

use glam::{DMat3, DVec2, DVec3};

/// The unit vector at this angle from the x axis.
pub fn direction(angle: f64) -> DVec2 {
    let (sin, cos) = libm::sincos(angle);
    DVec2::new(cos, sin)
}

/// The counter-clockwise turn from one vector to another, from −π to π.
pub(super) fn turn(from: DVec2, to: DVec2) -> f64 {
    between(from.extend(0.0), to.extend(0.0)) * from.perp_dot(to).signum()
}

/// From 0 to π.
pub(super) fn between(a: DVec3, b: DVec3) -> f64 {
    libm::acos((a.dot(b) / (a.length_squared() * b.length_squared()).sqrt()).clamp(-1.0, 1.0))
}

/// The right-handed rotation about a unit vector, by Rodrigues' formula.
pub(super) fn rotation(axis: DVec3, angle: f64) -> DMat3 {
    let (sin, cos) = libm::sincos(angle);
    let turned = |unit: DVec3| axis * axis.dot(unit) * (1.0 - cos) + unit * cos + axis.cross(unit) * sin;
    DMat3::from_cols(turned(DVec3::X), turned(DVec3::Y), turned(DVec3::Z))
}
