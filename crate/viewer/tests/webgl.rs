//! Draws and picks in a real browser. Run by `wasm-pack test`.
#![cfg(target_arch = "wasm32")]

use namesake_viewer::Viewer;
use wasm_bindgen::JsCast;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{HtmlCanvasElement, WebGl2RenderingContext as Gl};

wasm_bindgen_test_configure!(run_in_browser);

const FACE: u32 = 0;
const EDGE: u32 = 1;
const VERTEX: u32 = 2;

/// A red square that covers pixels 25 to 75 of 100, with a blue edge along its top and a vertex at its top right.
fn square() -> (Viewer, Gl) {
    let document = web_sys::window().unwrap().document().unwrap();
    let canvas: HtmlCanvasElement = document.create_element("canvas").unwrap().unchecked_into();
    canvas.set_width(100);
    canvas.set_height(100);
    let gl: Gl = canvas.get_context("webgl2").unwrap().expect("the browser has WebGL 2").unchecked_into();
    let mut viewer = Viewer::new(gl.clone()).unwrap();
    let points = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(x, y)| [x, y, 0.0, 0.0, 0.0, 1.0, 0.0]);
    let strokes = [[-1.0, 1.0, 0.0, 1.0, 1.0, 0.0, EDGE as f32], [1.0, 1.0, 0.0, 1.0, 1.0, 0.0, VERTEX as f32]];
    viewer.set_mesh(points.as_flattened(), &[0, 1, 2, 0, 2, 3], strokes.as_flattened());
    viewer.set_palette([[255, 0, 0, 0], [0, 0, 255, 40], [0, 255, 0, 60]].as_flattened());
    let mut aim = |zoom| {
        viewer.set_camera(&[0.0, 90.0, zoom, 0.0, 0.0], &[-1.0, -1.0, 0.0, 1.0, 1.0, 0.0], 100, 100, 1.0).unwrap();
        viewer.project(1.0, 0.0, 0.0)[0] - 50.0
    };
    let half_width = aim(1.0);
    aim(25.0 / half_width);
    (viewer, gl)
}

fn pixel(gl: &Gl, x: i32, y: i32) -> [u8; 4] {
    let mut rgba = [0; 4];
    gl.read_pixels_with_opt_u8_array(x, 99 - y, 1, 1, Gl::RGBA, Gl::UNSIGNED_BYTE, Some(&mut rgba)).unwrap();
    rgba
}

#[wasm_bindgen_test]
fn draws_each_entity_in_its_colour() {
    let (viewer, gl) = square();
    viewer.draw();
    let [r, g, b, a] = pixel(&gl, 50, 50);
    assert!(r > 180 && g < 40 && b < 40 && a == 255, "the face is {:?}", [r, g, b, a]);
    assert_eq!(pixel(&gl, 50, 25), [0, 0, 255, 255]);
    assert_eq!(pixel(&gl, 75, 25), [0, 255, 0, 255]);
    assert_eq!(pixel(&gl, 5, 5), [0; 4]);
}

#[wasm_bindgen_test]
fn picks_a_vertex_before_an_edge_before_a_face() {
    let (viewer, _) = square();
    assert_eq!(viewer.pick(50.0, 50.0), Some(FACE));
    assert_eq!(viewer.pick(50.0, 27.0), Some(EDGE));
    assert_eq!(viewer.pick(73.0, 26.0), Some(VERTEX));
    assert_eq!(viewer.pick(50.0, 80.0), None);
}

#[wasm_bindgen_test]
fn an_empty_model_leaves_the_canvas_clear() {
    let (mut viewer, gl) = square();
    viewer.set_mesh(&[], &[], &[]);
    viewer.draw();
    assert_eq!(pixel(&gl, 50, 50), [0; 4]);
    assert_eq!(viewer.pick(50.0, 50.0), None);
}
