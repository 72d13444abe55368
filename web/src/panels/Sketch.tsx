// The open sketch, flat: drag its points, draw in it, or remove curves.
import { useSignal } from "@preact/signals";
import { useRef } from "preact/hooks";
import type { CurveView, SketchEdit, SketchView, Tool } from "../messages";
import { drawing, picking } from "../state/pointer";
import { scene } from "../state/scene";
import { edit, look } from "../state/store";
import { arrowOf } from "../view/orbit";

type Point = [number, number];

const TOOLS: Tool[] = ["rectangle", "circle", "line", "arc", "ellipse", "spline", "point", "centerline"];
const SNAP_PX = 8;

export function Sketch() {
  const [live, feature] = [scene.value?.sketch, look.value.focus];
  const tool = useSignal<Tool>();
  const chosen = useSignal("");
  /** The sketch as it was when the drag began: its framing and its snap points must not move under the hand. */
  const drag = useSignal<{ from: Point; sketch: SketchView; moved?: boolean }>();
  const plane = useRef<SVGGElement>(null);
  if (!live || !feature || !drawing.value || picking.value) return null;
  const { centre, size, grid, curves } = drag.value?.sketch ?? live;
  const change = (it: SketchEdit, token?: object) => edit({ sketch: { feature, change: it } }, token);

  const place = ({ clientX, clientY }: PointerEvent): Point => {
    const matrix = plane.current?.getScreenCTM() ?? new DOMMatrix();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(matrix.inverse());
    const near = curves
      .flatMap(({ handles }) => handles)
      .find(([a, b]) => Math.hypot(a - x, b - y) * matrix.a < SNAP_PX);
    return near ?? [Math.round(x / grid) * grid, Math.round(y / grid) * grid];
  };
  const begin = (event: PointerEvent, from: Point) => {
    plane.current?.ownerSVGElement?.setPointerCapture(event.pointerId);
    drag.value = { from, sketch: live };
  };
  const follow = (event: PointerEvent) => {
    if (!drag.value) return;
    const [from, to] = [drag.value.from, place(event)];
    if (`${from}` === `${to}` && (tool.value || !drag.value.moved)) return;
    drag.value.moved = true;
    change(tool.value ? { draw: { tool: tool.value, from, to } } : { drag: { from, to } }, drag.value);
  };
  const nudge = (event: KeyboardEvent, from: Point) => {
    const [right, down] = arrowOf(event) ?? [];
    if (right === undefined || down === undefined) return;
    event.preventDefault();
    change({ drag: { from, to: [from[0] + right * grid, from[1] - down * grid] } });
  };
  const addInMiddle = (it: Tool) =>
    change({ draw: { tool: it, from: centre, to: [centre[0] + 5 * grid, centre[1] + 5 * grid] } });

  const current = live.curves.find(({ name }) => name === chosen.value);
  const chain = live.curves.find((it) => it.chain.includes(chosen.value))?.chain ?? [];
  const button = (label: string, run: () => void, pressed?: boolean) => (
    <button type="button" aria-pressed={pressed} onClick={run}>
      {label}
    </button>
  );
  const handle = ({ name }: CurveView, at: Point, index: number) => (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no button element.
    <path
      key={`${name} ${index}`}
      class="handle"
      d={`M${at}h0`}
      role="button"
      tabindex={0}
      aria-label={`Point ${index + 1} of ${name}, at ${at.join(", ")}. Arrow keys move it.`}
      onFocus={() => (chosen.value = name)}
      onKeyDown={(event) => nudge(event, at)}
      onPointerDown={(event) => begin(event, at)}
    />
  );
  return (
    <div class="sketch">
      <div class="actions">
        <div class="joined">
          {button("move", () => (tool.value = undefined), !tool.value)}
          {TOOLS.map((it) => button(it, () => (tool.value = it), tool.value === it))}
        </div>
        {button("Close", () => (drawing.value = false))}
      </div>
      <div class="actions below">
        {tool.value && button("Add in the middle", () => tool.value && addInMiddle(tool.value))}
        {!tool.value &&
          current &&
          button(`Remove ${current.name}`, () => change({ remove: { curves: [current.name] } }))}
        {!tool.value && chain.length > 1 && button("Remove its loop", () => change({ remove: { curves: chain } }))}
      </div>
      <svg
        viewBox={`${centre[0] - size[0] / 2} ${-centre[1] - size[1] / 2} ${size[0]} ${size[1]}`}
        aria-label={`Sketch ${feature}`}
        data-drawing={!!tool.value}
        onPointerDown={(event) => tool.value && begin(event, place(event))}
        onPointerMove={follow}
        onLostPointerCapture={() => (drag.value = undefined)}
      >
        <title>{tool.value ? `Drag to draw a ${tool.value}` : "Drag a point, or click a curve"}</title>
        <g ref={plane} transform="scale(1,-1)">
          <path class="backdrop" d={live.backdrop} />
          {live.curves.map(({ name, path, centerline }) => (
            <g
              class="stroke"
              data-centerline={centerline}
              data-selected={name === chosen.value}
              onPointerDown={() => (chosen.value = name)}
            >
              <path class="reach" d={path} />
              <path d={path} />
            </g>
          ))}
          {live.curves.flatMap((curve) => curve.handles.map((at, index) => handle(curve, at, index)))}
        </g>
        {live.curves.map(({ name, middle: [x, y] }) => (
          <text x={x} y={-y} font-size={Math.max(size[0] / 55, size[1] / 21)}>
            {name}
          </text>
        ))}
      </svg>
    </div>
  );
}
