//! An orthographic camera that orbits a sphere, with Z up.

use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};

/// Where the viewer looks from. At zoom 1 the sphere just fills the shorter side of the canvas.
#[derive(Clone, Copy, Debug)]
pub struct Camera {
    /// Degrees about Z. At 0 the camera looks along +Y, with X to the right.
    pub yaw: f32,
    /// Degrees above the XY plane.
    pub pitch: f32,
    pub zoom: f32,
    /// How far the picture is shifted right and up, in radii.
    pub pan: Vec2,
    pub centre: Vec3,
    pub radius: f32,
    /// The canvas, in device pixels.
    pub size: Vec2,
}

/// Depth spans this many radii each way, which leaves room to pull edges in front of their faces.
const DEPTH: f32 = 2.0;

impl Camera {
    /// Turns model directions into right, up and towards the eye.
    pub fn rotation(&self) -> Mat3 {
        Mat3::from_rotation_x((self.pitch - 90.0).to_radians()) * Mat3::from_rotation_z(-self.yaw.to_radians())
    }

    /// From model space to clip space.
    pub fn matrix(&self) -> Mat4 {
        let scale = (self.zoom * self.size.min_element() / self.size).extend(-1.0 / DEPTH);
        Mat4::from_diagonal(Vec4::from((scale, 1.0)))
            * Mat4::from_translation(self.pan.extend(0.0))
            * Mat4::from_mat3(self.rotation() / self.radius)
            * Mat4::from_translation(-self.centre)
    }

    /// How much clip-space depth is as long as one pixel is wide.
    pub fn depth_per_pixel(&self) -> f32 {
        2.0 / (DEPTH * self.zoom * self.size.min_element())
    }

    /// The pixel, counted from the top left, on which a point falls.
    pub fn project(&self, point: Vec3) -> Vec2 {
        let clip = self.matrix().transform_point3(point);
        Vec2::new(1.0 + clip.x, 1.0 - clip.y) * self.size / 2.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn camera(yaw: f32, pitch: f32) -> Camera {
        let size = Vec2::new(200.0, 100.0);
        Camera { yaw, pitch, zoom: 1.0, pan: Vec2::ZERO, centre: Vec3::ZERO, radius: 1.0, size }
    }

    #[test]
    fn standard_views_put_the_axes_where_a_drawing_has_them() {
        let (right, up) = (Vec2::new(150.0, 50.0), Vec2::new(100.0, 0.0));
        for (view, x, y) in [
            (camera(0.0, 0.0), Vec3::X, Vec3::Z),
            (camera(0.0, 90.0), Vec3::X, Vec3::Y),
            (camera(90.0, 0.0), Vec3::Y, Vec3::Z),
        ] {
            assert!(view.project(x).abs_diff_eq(right, 1e-3), "{view:?}");
            assert!(view.project(y).abs_diff_eq(up, 1e-3), "{view:?}");
        }
    }

    #[test]
    fn nearer_points_have_less_depth() {
        let depth = |point| camera(0.0, 0.0).matrix().transform_point3(point).z;
        assert!(depth(-Vec3::Y) < depth(Vec3::Y));
    }
}
