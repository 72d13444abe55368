// Turns drags, pinches, the wheel and keys into moves of the camera that both views share.
import { camera } from "../state/store";

const CLICK_SLACK_PX = 4;
const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

function turn(right: number, down: number) {
  const [yaw, pitch, ...rest] = camera.value;
  camera.value = [(yaw - right) % 360, clamp(pitch + down, -90, 90), ...rest];
}

/** Shifts and magnifies the picture. Lengths are in halves of the canvas's shorter side, from its middle. */
function move(by: [number, number], factor = 1, about: [number, number] = [0, 0]) {
  const [yaw, pitch, zoom, right, up] = camera.value;
  const next = clamp(zoom * factor, 0.2, 200);
  const shift = (axis: 0 | 1) => by[axis] / next + about[axis] * (1 / next - 1 / zoom);
  camera.value = [yaw, pitch, next, right + shift(0), up - shift(1)];
}

export function orbit(
  canvas: HTMLElement,
  fit: () => void,
  point: (event?: PointerEvent) => void,
  click: (event: PointerEvent) => void,
) {
  const down = new Map<number, PointerEvent>();
  let travelled = 0;
  const unit = () => Math.min(canvas.clientWidth, canvas.clientHeight) / 2;
  const gap = (a: PointerEvent, b: PointerEvent) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    travelled = down.size > 0 ? Infinity : 0;
    down.set(event.pointerId, event);
  };
  canvas.onpointermove = (event) => {
    const before = down.get(event.pointerId);
    if (!before) return point(event);
    down.set(event.pointerId, event);
    travelled += gap(before, event);
    const [dx, dy] = [event.clientX - before.clientX, event.clientY - before.clientY];
    const other = [...down.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    if (other) move([dx / unit() / 2, dy / unit() / 2], gap(event, other) / Math.max(gap(before, other), 1));
    else if (event.shiftKey || event.buttons > 1) move([dx / unit(), dy / unit()]);
    else if (travelled > CLICK_SLACK_PX) turn(dx / 2, dy / 2);
  };
  canvas.onpointerup = (event) => {
    if (down.delete(event.pointerId) && travelled <= CLICK_SLACK_PX && event.button === 0) click(event);
  };
  canvas.onpointercancel = (event) => down.delete(event.pointerId);
  canvas.onpointerleave = () => point();
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.onwheel = (event) => {
    event.preventDefault();
    const [x, y] = [event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2];
    move([0, 0], Math.exp(-clamp(event.deltaY, -100, 100) / 500), [x / unit(), y / unit()]);
  };
  canvas.onkeydown = (event) => {
    const arrow = arrowOf(event);
    if (event.ctrlKey || event.metaKey) return;
    if (arrow && event.shiftKey) move([arrow[0] / 10, arrow[1] / 10]);
    else if (arrow) turn(arrow[0] * 10, arrow[1] * 10);
    else if ("+=-".includes(event.key)) move([0, 0], event.key === "-" ? 0.8 : 1.25);
    else if (event.key === "f") fit();
    else return;
    event.preventDefault();
  };
}

const ARROWS: Record<string, [right: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export const arrowOf = (event: KeyboardEvent) => ARROWS[event.key];
