//! An orthographic camera that orbits a box, with Z up.

use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};

/// Where the viewer looks from. At zoom 1 and the usual pitch, the box fits the canvas however it is turned.
#[derive(Clone, Copy, Debug)]
pub struct Camera {
    /// Degrees about Z. At 0 the camera looks along +Y, with X to the right.
    pub yaw: f32,
    /// Degrees above the XY plane.
    pub pitch: f32,
    pub zoom: f32,
    /// How far the picture is shifted right and up, in halves of the canvas's shorter side at zoom 1.
    pub pan: Vec2,
    pub centre: Vec3,
    /// From the centre to a corner of the box.
    pub reach: Vec3,
    /// The canvas, in device pixels.
    pub size: Vec2,
}

/// Depth spans this many radii each way, which leaves room to pull edges in front of their faces.
const DEPTH: f32 = 2.0;
const USUAL_PITCH: f32 = 28.0;
/// The share of the canvas that a fitted box takes.
const FILL: f32 = 0.86;

impl Camera {
    /// Turns model directions into right, up and towards the eye.
    pub fn rotation(&self) -> Mat3 {
        Mat3::from_rotation_x((self.pitch - 90.0).to_radians()) * Mat3::from_rotation_z(-self.yaw.to_radians())
    }

    /// The length in the model that half the canvas's shorter side shows at zoom 1.
    fn span(&self) -> f32 {
        let (across, (sin, cos)) = (self.reach.truncate().length(), USUAL_PITCH.to_radians().sin_cos());
        self.span_for(Vec2::new(across, across * sin + self.reach.z * cos))
    }

    fn span_for(&self, half_picture: Vec2) -> f32 {
        (half_picture / self.size).max_element() * self.size.min_element() / FILL
    }

    /// The zoom, at most 1, at which the box fits as it is now turned.
    pub fn fitting_zoom(&self) -> f32 {
        (self.span() / self.span_for((self.rotation().abs() * self.reach).truncate())).min(1.0)
    }

    /// From model space to clip space.
    pub fn matrix(&self) -> Mat4 {
        let scale = (self.zoom * self.size.min_element() / self.size).extend(-self.span() / self.depth());
        Mat4::from_diagonal(Vec4::from((scale, 1.0)))
            * Mat4::from_translation(self.pan.extend(0.0))
            * Mat4::from_mat3(self.rotation() / self.span())
            * Mat4::from_translation(-self.centre)
    }

    fn depth(&self) -> f32 {
        DEPTH * self.reach.length()
    }

    /// How much clip-space depth is as long as one pixel is wide.
    pub fn depth_per_pixel(&self) -> f32 {
        2.0 * self.span() / (self.depth() * self.zoom * self.size.min_element())
    }

    /// A point in front of the model that falls on a pixel, and the direction of sight.
    pub fn ray(&self, pixel: Vec2) -> [Vec3; 2] {
        let clip = (2.0 * pixel / self.size - 1.0) * Vec2::new(1.0, -1.0);
        [self.matrix().inverse().transform_point3(clip.extend(-1.0)), self.rotation().transpose() * -Vec3::Z]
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
        Camera { yaw, pitch, zoom: 1.0, pan: Vec2::ZERO, centre: Vec3::ZERO, reach: Vec3::ONE, size }
    }

    #[test]
    fn standard_views_put_the_axes_where_a_drawing_has_them() {
        for (view, x, y) in [
            (camera(0.0, 0.0), Vec3::X, Vec3::Z),
            (camera(0.0, 90.0), Vec3::X, Vec3::Y),
            (camera(90.0, 0.0), Vec3::Y, Vec3::Z),
        ] {
            let direction = |axis| (view.project(axis) - view.size / 2.0).normalize();
            assert!(direction(x).abs_diff_eq(Vec2::X, 1e-3) && direction(y).abs_diff_eq(-Vec2::Y, 1e-3), "{view:?}");
        }
    }

    #[test]
    fn a_ray_runs_away_from_the_eye_under_its_pixel() {
        let (view, pixel) = (camera(30.0, 20.0), Vec2::new(120.0, 30.0));
        let [origin, sight] = view.ray(pixel);
        assert!(view.project(origin + 2.0 * sight).abs_diff_eq(pixel, 1e-3));
        assert!(origin.dot(sight) < -view.reach.length());
    }

    #[test]
    fn a_flat_box_seen_from_above_is_zoomed_out_until_it_fits() {
        let view = Camera { reach: Vec3::new(1.0, 1.0, 0.0), ..camera(0.0, 90.0) };
        assert!(view.project(view.reach).y < 0.0);
        let corner = Camera { zoom: view.fitting_zoom(), ..view }.project(view.reach);
        assert!((corner.y - 50.0 * (1.0 - FILL)).abs() < 1e-3, "{corner}");
    }

    #[test]
    fn nearer_points_have_less_depth() {
        let depth = |point| camera(0.0, 0.0).matrix().transform_point3(point).z;
        assert!(depth(-Vec3::Y) < depth(Vec3::Y));
    }
}
