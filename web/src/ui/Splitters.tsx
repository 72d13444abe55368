// The gaps between the panes, which can be dragged. Each sets the CSS variable that sizes its pane.
import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { arrowOf } from "../view/orbit";

interface Props {
  pane: string;
  label: string;
  /** 0 if the pane grows sideways, 1 if it grows up or down. */
  axis: 0 | 1;
  /** 1 if it grows to the right or downwards. */
  sign: 1 | -1;
}

/** In hundredths of the window. */
const [LEAST, MOST, KEY_STEP] = [10, 60, 3];

function Splitter({ pane, label, axis, sign }: Props) {
  const share = useSignal(LEAST);
  const percent = (pixels: number) => (100 * pixels) / (axis ? innerHeight : innerWidth);
  const measure = () => {
    const box = document.querySelector(`main > .${pane}`)?.getBoundingClientRect();
    share.value = percent(box?.[axis ? "height" : "width"] ?? 0);
  };
  useEffect(measure, []);
  const { style } = document.documentElement;
  const resize = (to: number) => {
    share.value = Math.min(Math.max(to, LEAST), MOST);
    style.setProperty(`--${pane}`, `${share}${axis ? "vh" : "vw"}`);
  };
  const begin = (down: PointerEvent) => {
    const element = down.currentTarget as HTMLElement;
    measure();
    const from = share.value;
    const along = (event: PointerEvent) => percent(axis ? event.clientY : event.clientX);
    element.setPointerCapture(down.pointerId);
    element.onpointermove = (event) => resize(from + sign * (along(event) - along(down)));
    element.onlostpointercapture = () => (element.onpointermove = null);
  };
  const nudge = (event: KeyboardEvent) => {
    const by = arrowOf(event)?.[axis];
    measure();
    if (by) resize(share.value + sign * by * KEY_STEP);
  };
  return (
    <hr
      class={`splitter of-${pane}`}
      tabIndex={0}
      aria-label={label}
      aria-orientation={axis ? "horizontal" : "vertical"}
      aria-valuenow={Math.round(share.value)}
      onFocus={measure}
      onPointerDown={begin}
      onKeyDown={nudge}
      onDblClick={() => style.removeProperty(`--${pane}`)}
    />
  );
}

export function Splitters() {
  return (
    <>
      <Splitter pane="sidebar" label="Width of the history" axis={0} sign={1} />
      <Splitter pane="results" label="Height of the table" axis={1} sign={-1} />
      <Splitter pane="inspector" label="Width of the inspector" axis={0} sign={-1} />
    </>
  );
}
