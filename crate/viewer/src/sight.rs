//! Whether the model stands between a point and the eye, so that the page can fade a label that lies behind it.

use glam::Vec3;

use crate::Camera;

/// With more triangles the test would cost more than the frame, and nothing counts as hidden.
const MOST_TRIANGLES: usize = 30_000;
/// A point on a curved face lies a little off its facets. As a share of the model's radius.
const SLACK: f32 = 0.01;

#[derive(Default)]
pub struct Obstacles(Vec<[Vec3; 3]>);

impl Obstacles {
    /// `points` has seven numbers to a corner, the first three of which are its position.
    pub fn new(points: &[f32], triangles: &[u32]) -> Self {
        let triangles = triangles.as_chunks::<3>().0;
        let corner = |index: u32| Vec3::from_slice(&points[7 * index as usize..]);
        let tested = if triangles.len() > MOST_TRIANGLES { &[] } else { triangles };
        Self(tested.iter().map(|triangle| triangle.map(corner)).collect())
    }

    pub fn hide(&self, point: Vec3, camera: &Camera) -> bool {
        let to_eye = camera.rotation().row(2);
        let from = point + to_eye * SLACK * camera.reach.length();
        self.0.iter().any(|triangle| {
            let [a, b, c] = triangle.map(|corner| corner - from);
            let normal = (b - a).cross(c - a);
            let is_in_front = normal.dot(to_eye) > 0.0 && normal.dot(a) > 0.0;
            is_in_front && [a.cross(b), b.cross(c), c.cross(a)].iter().all(|side| side.dot(to_eye) >= 0.0)
        })
    }
}

#[cfg(test)]
mod tests {
    use glam::Vec2;

    use super::*;

    #[test]
    fn a_triangle_hides_only_what_lies_behind_it() {
        let corners = [[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]].map(|[x, y]| [x, y, 0.0, 0.0, 0.0, 1.0, 0.0]);
        let obstacles = Obstacles::new(corners.as_flattened(), &[0, 1, 2]);
        let (pan, centre, reach, size) = (Vec2::ZERO, Vec3::ZERO, Vec3::ONE, Vec2::ONE);
        let above = Camera { yaw: 0.0, pitch: 90.0, zoom: 1.0, pan, centre, reach, size };
        let points = [[1.0, 1.0, -1.0], [1.0, 1.0, 0.0], [1.0, 1.0, 1.0], [3.0, 3.0, -1.0]];
        assert_eq!(points.map(|point| obstacles.hide(point.into(), &above)), [true, false, false, false]);
    }
}
