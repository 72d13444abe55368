//! Draws one model on one canvas, and says what lies under a pixel.
//!
//! The viewer knows nothing of names. Faces, edges and vertices are numbered in one sequence, and a palette gives each
//! number its look, so a highlight uploads four bytes an entity and never a mesh. Picking draws the numbers themselves.

mod camera;
#[cfg(target_arch = "wasm32")]
mod scene;
mod sight;
#[cfg(target_arch = "wasm32")]
mod viewer;

pub use camera::Camera;
pub use sight::Obstacles;
#[cfg(target_arch = "wasm32")]
pub use viewer::Viewer;
