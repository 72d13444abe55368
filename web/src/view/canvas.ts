// Ties one canvas to the viewer: uploads what changed, and draws at most once a frame.
import { computed, effect, type Signal } from "@preact/signals";
import init, { Viewer } from "../../generated/viewer";
import type { Side, Target } from "../messages";
import { choose, hover } from "../state/pointer";
import { models, scene } from "../state/scene";
import { camera, isBroken } from "../state/store";
import { orbit } from "./orbit";
import { palette } from "./palette";

type Point = readonly [number, number, number];

/** How the model's points appear in the picture as it is now. */
export interface Sight {
  project(point: Point): [x: number, y: number];
  hides(point: Point): boolean;
}

const loaded = init();
/** The scene's bounds as text, so that an edit that leaves them alone does not draw the old model again. */
const box = computed(() => scene.value && JSON.stringify(scene.value.bounds.flat()));
/** Either view's. They are equally large. */
let latest: Viewer | undefined;

/** Shows the whole model, from these angles or as it is turned. */
export function fit([yaw = 0, pitch = 0]: readonly number[] = camera.value) {
  camera.value = [yaw, pitch, latest?.fittingZoom(yaw, pitch) ?? 1, 0, 0];
}

/** Draws one side's model from now on, and keeps `sight` true to the picture. Throws if there is no WebGL. */
export async function attach(canvas: HTMLCanvasElement, side: Side, sight: Signal<Sight | undefined>) {
  // The kept buffer lets people copy the picture, and tests read it.
  const gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true });
  if (!gl) throw new Error("this browser has WebGL 2 turned off, or lacks it");
  await loaded;
  const viewer = new Viewer(gl);
  latest = viewer;

  const broken = computed(() => isBroken(side));
  let [frame, bounds] = [0, Float32Array.of(-1, -1, -1, 1, 1, 1)];
  const redraw = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => {
      if (!gl.isContextLost()) viewer.draw();
    });
  };
  const aim = () => {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) =>
      Math.round(size * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (box.value && !broken.value) bounds = Float32Array.from(JSON.parse(box.value));
    viewer.setCamera(Float32Array.from(camera.value), bounds, canvas.width, canvas.height, devicePixelRatio);
    sight.value = {
      project: (point) => [...viewer.project(...point)] as [number, number],
      hides: (point) => viewer.hides(...point),
    };
    redraw();
  };
  const resizes = new ResizeObserver(aim);
  resizes.observe(canvas);
  const effects = [
    effect(aim),
    effect(() => {
      const model = models[side].value;
      if (model && !broken.value) viewer.setMesh(model.points, model.triangles, model.strokes);
      redraw();
    }),
    effect(() => {
      if (!broken.value) viewer.setPalette(palette(side));
      redraw();
    }),
  ];

  const under = (event?: PointerEvent) => event && viewer.pick(event.offsetX, event.offsetY);
  const point = (event?: PointerEvent) => {
    const [entity, now] = [under(event), hover.value];
    if (now && "entity" in now && now.side === side && now.entity === entity) return;
    hover.value = entity === undefined ? undefined : { side, entity };
  };
  orbit(canvas, fit, point, (event) => {
    const ray = [...viewer.ray(event.offsetX, event.offsetY)];
    choose(side, under(event), [ray.slice(0, 3), ray.slice(3)] as Target["ray"]);
  });

  // A browser may take the graphics card away for a while. All that was on it must then be made again.
  const onLost = (event: Event) => {
    event.preventDefault();
    resizes.disconnect();
    for (const stop of effects) stop();
    canvas.addEventListener("webglcontextrestored", () => attach(canvas, side, sight), { once: true });
  };
  canvas.addEventListener("webglcontextlost", onLost, { once: true });
}
