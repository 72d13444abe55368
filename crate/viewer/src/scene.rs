//! What is on the graphics card, and the passes that draw it.

use three_d::core::{
    Blend, BlendEquationType, BlendMultiplierType, Context, CoreError, Cull, DepthTest, ElementBuffer, InstanceBuffer,
    Interpolation, Mat3, Mat4, Program, RenderStates, Texture2D, Vec2, Vec3, VertexBuffer, Viewport, Wrapping,
    WriteMask, vec2, vec3,
};

use crate::Camera;

const PALETTE_WIDTH: usize = 1024;

/// The shaders know these by their numbers.
#[derive(Clone, Copy)]
pub enum Pass {
    Visible = 0,
    /// Highlighted entities where the model hides them, faintly.
    Hidden = 1,
    /// Each entity's number plus one, as a colour.
    Pick = 2,
}

pub struct Scene {
    context: Context,
    faces: Program,
    strokes: Program,
    palette: Texture2D,
    positions: VertexBuffer<Vec3>,
    normals: VertexBuffer<Vec3>,
    face_entities: VertexBuffer<f32>,
    triangles: ElementBuffer<u32>,
    corners: VertexBuffer<Vec2>,
    starts: InstanceBuffer<Vec3>,
    ends: InstanceBuffer<Vec3>,
    stroke_entities: InstanceBuffer<f32>,
}

/// An RGBA texture that is read texel by texel.
pub fn texture(context: &Context, width: u32, height: u32) -> Texture2D {
    let (nearest, clamp) = (Interpolation::Nearest, Wrapping::ClampToEdge);
    Texture2D::new_empty::<[u8; 4]>(context, width, height, nearest, nearest, None, clamp, clamp)
}

/// Splits records of seven numbers into two vectors and an entity number.
fn columns(records: &[f32]) -> (Vec<Vec3>, Vec<Vec3>, Vec<f32>) {
    records.chunks_exact(7).map(|r| (vec3(r[0], r[1], r[2]), vec3(r[3], r[4], r[5]), r[6])).collect()
}

impl Scene {
    pub fn new(context: &Context) -> Result<Self, CoreError> {
        let program = |vertex: &str, fragment| {
            Program::from_source(context, &[include_str!("shaders/entity.glsl"), vertex].concat(), fragment)
        };
        let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
        Ok(Self {
            context: context.clone(),
            faces: program(include_str!("shaders/face.vert"), include_str!("shaders/face.frag"))?,
            strokes: program(include_str!("shaders/stroke.vert"), include_str!("shaders/stroke.frag"))?,
            palette: texture(context, PALETTE_WIDTH as u32, 1),
            positions: VertexBuffer::new(context),
            normals: VertexBuffer::new(context),
            face_entities: VertexBuffer::new(context),
            triangles: ElementBuffer::new(context),
            corners: VertexBuffer::new_with_data(context, &corners.map(|(x, y)| vec2(x, y))),
            starts: InstanceBuffer::new(context),
            ends: InstanceBuffer::new(context),
            stroke_entities: InstanceBuffer::new(context),
        })
    }

    pub fn set_mesh(&mut self, points: &[f32], triangles: &[u32], strokes: &[f32]) {
        let (positions, normals, entities) = columns(points);
        self.positions.fill(&positions);
        self.normals.fill(&normals);
        self.face_entities.fill(&entities);
        self.triangles.fill(triangles);
        let (starts, ends, entities) = columns(strokes);
        self.starts.fill(&starts);
        self.ends.fill(&ends);
        self.stroke_entities.fill(&entities);
    }

    pub fn set_palette(&mut self, palette: &[u8]) {
        let mut texels = palette.as_chunks::<4>().0.to_vec();
        let height = texels.len().div_ceil(PALETTE_WIDTH).max(1);
        texels.resize(height * PALETTE_WIDTH, [0; 4]);
        if self.palette.height() != height as u32 {
            self.palette = texture(&self.context, PALETTE_WIDTH as u32, height as u32);
        }
        self.palette.fill(&texels);
    }

    /// Draws into the render target that is bound.
    pub fn draw(&self, pass: Pass, camera: &Camera, pixel_ratio: f32, viewport: Viewport) {
        let prepare = |program: &Program| {
            program.use_uniform("matrix", Mat4::from(camera.matrix().to_cols_array_2d()));
            program.use_uniform("pass", pass as i32);
            program.use_uniform("pixelRatio", pixel_ratio);
            program.use_texture("palette", &self.palette);
        };
        if self.triangles.count() > 0 {
            prepare(&self.faces);
            self.faces.use_uniform("rotation", Mat3::from(camera.rotation().to_cols_array_2d()));
            self.faces.use_vertex_attribute("position", &self.positions);
            self.faces.use_vertex_attribute("normal", &self.normals);
            self.faces.use_vertex_attribute("entity", &self.face_entities);
            self.faces.draw_elements(pass.states(), viewport, &self.triangles);
        }
        if self.starts.instance_count() > 0 {
            prepare(&self.strokes);
            self.strokes.use_uniform("size", vec2(camera.size.x, camera.size.y));
            self.strokes.use_uniform("depthPerPixel", camera.depth_per_pixel());
            self.strokes.use_vertex_attribute("corner", &self.corners);
            self.strokes.use_instance_attribute("start", &self.starts);
            self.strokes.use_instance_attribute("end", &self.ends);
            self.strokes.use_instance_attribute("entity", &self.stroke_entities);
            // Soft-edged strokes would cut into one another if they wrote depth; their order settles overlaps.
            let states = RenderStates { write_mask: WriteMask::COLOR, ..pass.states() };
            self.strokes.draw_arrays_instanced(states, viewport, 6, self.starts.instance_count());
        }
    }
}

impl Pass {
    fn states(self) -> RenderStates {
        // Colours are premultiplied, as the page that shows through the canvas expects.
        let blend = Blend::Enabled {
            source_rgb_multiplier: BlendMultiplierType::One,
            source_alpha_multiplier: BlendMultiplierType::One,
            destination_rgb_multiplier: BlendMultiplierType::OneMinusSrcAlpha,
            destination_alpha_multiplier: BlendMultiplierType::OneMinusSrcAlpha,
            rgb_equation: BlendEquationType::Add,
            alpha_equation: BlendEquationType::Add,
        };
        let (write_mask, depth_test) = match self {
            Self::Hidden => (WriteMask::COLOR, DepthTest::Greater),
            Self::Visible | Self::Pick => (WriteMask::COLOR_AND_DEPTH, DepthTest::LessOrEqual),
        };
        RenderStates { write_mask, depth_test, blend, cull: Cull::None }
    }
}
