// Ties one canvas to the viewer: uploads what changed, and draws at most once a frame.
import { computed, effect, type Signal } from "@preact/signals";
import init, { Viewer } from "../../generated/viewer";
import type { Model, Side, Target } from "../messages";
import { attempt } from "../state/attempt";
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
/** One that has lost its context stays until it is replaced, since fitting needs no graphics card. */
const viewers: Partial<Record<Side, Viewer>> = {};

const nothingShown = (): { bounds: Float32Array; model?: Model; palette: Uint8Array } => ({
  bounds: Float32Array.of(-1, -1, -1, 1, 1, 1),
  palette: new Uint8Array(),
});
/** What each side last showed while it had a solid. A new context is given this if it has none now. */
const lastGood = { old: nothingShown(), new: nothingShown() };

/** Shows the whole model, from these angles or as it is turned. */
export function fit([yaw = 0, pitch = 0]: readonly number[] = camera.value) {
  // The views are equally large.
  camera.value = [yaw, pitch, attempt(() => (viewers.new ?? viewers.old)?.fittingZoom(yaw, pitch)) ?? 1, 0, 0];
}

/** What the page shows around a canvas. */
export interface Picture {
  sight: Signal<Sight | undefined>;
  /** Why there is no picture, while there is none. */
  failure: Signal<string | undefined>;
}

export const LOST = "the browser has taken the graphics card away";

/**
 * Gives what an action on the graphics card gives, unless the context is lost. The event that tells of a loss comes
 * late, and the viewer throws when it cannot make a texture or a buffer.
 */
function unlessLost<T>(gl: WebGL2RenderingContext, action: () => T) {
  try {
    return gl.isContextLost() ? undefined : action();
  } catch (error) {
    if (gl.isContextLost()) return undefined;
    throw error;
  }
}

/** Draws and picks with a viewer, until the returned function is called. */
function drive(canvas: HTMLCanvasElement, gl: WebGL2RenderingContext, viewer: Viewer, side: Side, { sight }: Picture) {
  const broken = computed(() => isBroken(side));
  const good = lastGood[side];
  let frame = 0;
  const redraw = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => unlessLost(gl, () => viewer.draw()));
  };
  const aim = () => {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) =>
      Math.round(size * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (box.value && !broken.value) good.bounds = Float32Array.from(JSON.parse(box.value));
    viewer.setCamera(Float32Array.from(camera.value), good.bounds, canvas.width, canvas.height, devicePixelRatio);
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
      if (!broken.value) good.model = models[side].value;
      const { model } = good;
      if (model) unlessLost(gl, () => viewer.setMesh(model.points, model.triangles, model.strokes));
      redraw();
    }),
    effect(() => {
      if (!broken.value) good.palette = palette(side);
      unlessLost(gl, () => viewer.setPalette(good.palette));
      redraw();
    }),
  ];

  const under = (event?: PointerEvent) => event && unlessLost(gl, () => viewer.pick(event.offsetX, event.offsetY));
  const point = (event?: PointerEvent) => {
    const [entity, now] = [under(event), hover.value];
    if (now && "entity" in now && now.side === side && now.entity === entity) return;
    hover.value = entity === undefined ? undefined : { side, entity };
  };
  orbit(canvas, fit, point, (event) => {
    const entity = under(event);
    if (gl.isContextLost()) return;
    const ray = [...viewer.ray(event.offsetX, event.offsetY)];
    choose(side, entity, [ray.slice(0, 3), ray.slice(3)] as Target["ray"]);
  });

  return () => {
    resizes.disconnect();
    cancelAnimationFrame(frame);
    for (const stop of effects) stop();
    sight.value = undefined;
  };
}

/** Draws one side's model from now on, and keeps `picture` true. Gives a function that lets go of the canvas. */
export function attach(canvas: HTMLCanvasElement, side: Side, picture: Picture, settled: () => void) {
  // The kept buffer lets people copy the picture, and tests read it.
  const gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true });
  const attached = new AbortController();
  let stop: (() => void) | undefined;
  const halt = () => {
    stop?.();
    stop = undefined;
  };
  const begin = async () => {
    if (!gl) throw new Error("this browser has WebGL 2 turned off, or lacks it");
    await loaded;
    const viewer = attached.signal.aborted ? undefined : unlessLost(gl, () => new Viewer(gl));
    if (!viewer) throw new Error(LOST);
    halt();
    // A viewer that a loss cut short in the middle of a call cannot be freed.
    attempt(() => viewers[side]?.free());
    viewers[side] = viewer;
    stop = drive(canvas, gl, viewer, side, picture);
    picture.failure.value = undefined;
  };
  const start = () => begin().catch((error) => (picture.failure.value = error.message));

  // A browser may take the graphics card away for a while. All that was on it must then be made again.
  const onLost = (event: Event) => {
    event.preventDefault();
    halt();
    picture.failure.value = LOST;
  };
  canvas.addEventListener("webglcontextlost", onLost, { signal: attached.signal });
  canvas.addEventListener("webglcontextrestored", start, { signal: attached.signal });
  start().then(settled);
  return () => {
    attached.abort();
    halt();
  };
}
