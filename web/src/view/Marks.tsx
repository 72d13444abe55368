// Lines and words over a model: order numbers, ranges, frames, planes, and the entities of a decision.
import type { Mark, Side } from "../messages";
import { candidates, pick } from "../state/pointer";
import { scene } from "../state/store";
import type { Sight } from "./canvas";

function Drawn({ mark, sight, tone = "" }: { mark: Mark; sight: Sight; tone?: string }) {
  const [x, y] = sight.project(mark.at);
  // A line of one point is a vertex, which its round cap draws.
  const path = mark.lines.map((line) => `M${line.map(sight.project).join("L")}h0`).join("");
  const lift = mark.role === "pin" ? 30 : mark.role === "intended" ? -16 : 0;
  const onPointerDown = mark.role === "plane" ? () => pick({ kind: "plane", name: mark.text }) : undefined;
  const behind = (mark.role === "pin" || mark.role === "order") && sight.hides(mark.at);
  return (
    <g class={`mark ${mark.role} ${tone}`} data-behind={behind} onPointerDown={onPointerDown}>
      <path d={mark.role === "pin" ? `M${x},${y}v${9 - lift}` : path} />
      <text x={x} y={y - lift}>
        {mark.text}
      </text>
    </g>
  );
}

export function Marks({ side, sight }: { side: Side; sight: Sight }) {
  return (
    <svg class="marks" aria-hidden="true">
      {scene.value?.[side].marks.map((mark) => (
        <Drawn mark={mark} sight={sight} />
      ))}
      {side === scene.value?.detail?.searched &&
        candidates.value.map(({ mark, kept }) => <Drawn mark={mark} sight={sight} tone={kept ? "kept" : "dropped"} />)}
    </svg>
  );
}
