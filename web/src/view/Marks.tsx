// Lines and words over a model: order numbers, ranges, frames, planes, and the entities of a decision.
import type { Mark, Side } from "../messages";
import { candidates, pick } from "../state/pointer";
import { scene } from "../state/scene";
import type { Sight } from "./canvas";

const BESIDE_LETTERS = ["range", "axis", "plane"];

function Drawn({ mark, sight, tone = "" }: { mark: Mark; sight: Sight; tone?: string }) {
  const anchors = { pin: [mark.at, ...mark.lines.flat()], order: [mark.at] }[mark.role as string];
  const inSight = anchors ? anchors.find((point) => !sight.hides(point)) : mark.at;
  const [x, y] = sight.project(inSight ?? mark.at);
  // A line of one point is a vertex, which its round cap draws.
  const path = mark.lines.map((line) => `M${line.map(sight.project).join("L")}h0`).join("");
  const lift = mark.role === "pin" ? 30 : mark.role === "intended" ? -16 : 0;
  const onPointerDown = mark.role === "plane" ? () => pick({ kind: "plane", name: mark.text }) : undefined;
  return (
    <g class={`mark ${mark.role} ${tone}`} data-behind={!inSight} onPointerDown={onPointerDown}>
      <path d={mark.role === "pin" ? `M${x},${y}v${9 - lift}` : path} />
      <text x={x} y={y - lift}>
        {mark.text}
      </text>
    </g>
  );
}

export function Marks({ side, sight }: { side: Side; sight: Sight }) {
  const lettered = side === scene.value?.detail?.searched ? candidates.value : [];
  // The candidates of a decision take the place of the other labels, which would collide with theirs.
  const marks = scene.value?.[side].marks.filter(({ role }) => lettered.length === 0 || BESIDE_LETTERS.includes(role));
  return (
    <svg class="marks" aria-hidden="true">
      {marks?.map((mark) => (
        <Drawn mark={mark} sight={sight} />
      ))}
      {lettered.map(({ mark, kept }) => (
        <Drawn mark={mark} sight={sight} tone={kept ? "kept" : "dropped"} />
      ))}
    </svg>
  );
}
