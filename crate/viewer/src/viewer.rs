//! The interface that the page calls.

use std::convert::Infallible;
use std::sync::Arc;

use glam::{Vec2, Vec3};
use three_d::core::{ClearState, Context, DepthTexture2D, RenderTarget, Viewport, Wrapping};
use wasm_bindgen::prelude::*;
use web_sys::WebGl2RenderingContext;

use crate::scene::{Pass, Scene, texture};
use crate::{Camera, Obstacles};

#[wasm_bindgen]
pub struct Viewer {
    context: Context,
    scene: Scene,
    obstacles: Obstacles,
    camera: Camera,
    pixel_ratio: f32,
}

#[wasm_bindgen]
impl Viewer {
    #[wasm_bindgen(constructor)]
    pub fn new(gl: WebGl2RenderingContext) -> Result<Viewer, JsError> {
        console_error_panic_hook::set_once();
        #[expect(clippy::arc_with_non_send_sync, reason = "three-d asks for an Arc on every target")]
        let context = Context::from_gl_context(Arc::new(three_d::context::Context::from_webgl2_context(gl)))?;
        let (pan, centre, size) = (Vec2::ZERO, Vec3::ZERO, Vec2::ONE);
        let camera = Camera { yaw: 0.0, pitch: 0.0, zoom: 1.0, pan, centre, reach: Vec3::ONE, size };
        Ok(Self { scene: Scene::new(&context)?, context, obstacles: Obstacles::default(), camera, pixel_ratio: 1.0 })
    }

    /// `points` holds a position, a normal and an entity for each corner that `triangles` refers to. `strokes` holds
    /// a start, an end and an entity for each piece of an edge, and for each vertex, whose start is its end.
    #[wasm_bindgen(js_name = setMesh)]
    pub fn set_mesh(&mut self, points: &[f32], triangles: &[u32], strokes: &[f32]) {
        self.scene.set_mesh(points, triangles, strokes);
        self.obstacles = Obstacles::new(points, triangles);
    }

    /// Four bytes for each entity: red, green, blue and a style. A face's style is its pattern, from 0 to 6, and a
    /// stroke's is its width in tenths of a pixel. Adding 128 lets the entity show through the model.
    #[wasm_bindgen(js_name = setPalette)]
    pub fn set_palette(&mut self, palette: &[u8]) {
        self.scene.set_palette(palette);
    }

    /// `orbit` is yaw, pitch, zoom and the two of pan; `bounds` is two corners of a box. Sizes are in device pixels.
    #[wasm_bindgen(js_name = setCamera)]
    pub fn set_camera(
        &mut self,
        orbit: &[f32],
        bounds: &[f32],
        width: u32,
        height: u32,
        pixel_ratio: f32,
    ) -> Result<(), JsError> {
        let (&[yaw, pitch, zoom, right, up], (&[low, high], [])) = (orbit, bounds.as_chunks::<3>()) else {
            return Err(JsError::new("an orbit has five numbers and a box has six"));
        };
        let size = Vec2::new(width.max(1) as f32, height.max(1) as f32);
        let (centre, reach) = (Vec3::from(low).midpoint(high.into()), (Vec3::from(high) - Vec3::from(low)) / 2.0);
        self.camera = Camera { yaw, pitch, zoom, pan: Vec2::new(right, up), centre, reach, size };
        self.pixel_ratio = pixel_ratio;
        Ok(())
    }

    /// The zoom at which the whole box shows from these angles.
    #[wasm_bindgen(js_name = fittingZoom)]
    pub fn fitting_zoom(&self, yaw: f32, pitch: f32) -> f32 {
        Camera { yaw, pitch, ..self.camera }.fitting_zoom()
    }

    pub fn draw(&self) {
        let viewport = self.viewport();
        let screen = RenderTarget::screen(&self.context, viewport.width, viewport.height);
        self.render(&screen, &[Pass::Visible, Pass::Hidden], viewport);
    }

    /// The entity at a point, in CSS pixels from the top left. Vertices win over edges, and edges over faces.
    pub fn pick(&self, x: f32, y: f32) -> Option<u32> {
        let colour = texture(&self.context, 1, 1);
        let depth = DepthTexture2D::new::<f32>(&self.context, 1, 1, Wrapping::ClampToEdge, Wrapping::ClampToEdge);
        let target = RenderTarget::new(colour.as_color_target(None), depth.as_depth_target());
        // The picture is shifted so that the wanted pixel is the target's only one.
        let whole = self.viewport();
        let (x, y) = ((x * self.pixel_ratio) as i32, (y * self.pixel_ratio) as i32);
        self.render(&target, &[Pass::Pick], Viewport { x: -x, y: y + 1 - whole.height as i32, ..whole });
        let [r, g, b, _] = *target.read_color::<[u8; 4]>().first()?;
        u32::from_le_bytes([r, g, b, 0]).checked_sub(1)
    }

    /// A point in front of the model under a pixel, and the direction of sight.
    pub fn ray(&self, x: f32, y: f32) -> Vec<f32> {
        self.camera.ray(Vec2::new(x, y) * self.pixel_ratio).map(<[f32; 3]>::from).concat()
    }

    /// Whether a point lies behind the model.
    pub fn hides(&self, x: f32, y: f32, z: f32) -> bool {
        self.obstacles.hide(Vec3::new(x, y, z), &self.camera)
    }

    /// Where a point of the model falls, in CSS pixels from the top left.
    pub fn project(&self, x: f32, y: f32, z: f32) -> Vec<f32> {
        (self.camera.project(Vec3::new(x, y, z)) / self.pixel_ratio).to_array().to_vec()
    }
}

impl Viewer {
    fn viewport(&self) -> Viewport {
        Viewport::new_at_origo(self.camera.size.x as u32, self.camera.size.y as u32)
    }

    fn render(&self, target: &RenderTarget, passes: &[Pass], viewport: Viewport) {
        let Ok(_) = target.clear(ClearState::color_and_depth(0.0, 0.0, 0.0, 0.0, 1.0)).write(|| {
            for &pass in passes {
                self.scene.draw(pass, &self.camera, self.pixel_ratio, viewport);
            }
            Ok::<_, Infallible>(())
        });
    }
}
