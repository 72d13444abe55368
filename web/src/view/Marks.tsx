// Lines and words over a model: order numbers, ranges, frames, planes, and the entities of a decision.
import type { Mark, Side } from "../messages";
import { candidates, pick } from "../state/pointer";
import { scene } from "../state/store";
import type { Project } from "./canvas";

function Drawn({ mark, project, tone = "" }: { mark: Mark; project: Project; tone?: string }) {
  const [x, y] = project(mark.at);
  // A line of one point is a vertex, which its round cap draws.
  const path = mark.lines.map((line) => `M${line.map(project).join("L")}h0`).join("");
  const lift = mark.role === "pin" ? 30 : mark.role === "intended" ? -16 : 0;
  const onPointerDown = mark.role === "plane" ? () => pick({ kind: "plane", name: mark.text }) : undefined;
  return (
    <g class={`mark ${mark.role} ${tone}`} onPointerDown={onPointerDown}>
      <path d={mark.role === "pin" ? `M${x},${y}v${9 - lift}` : path} />
      <text x={x} y={y - lift}>
        {mark.text}
      </text>
    </g>
  );
}

export function Marks({ side, project }: { side: Side; project: Project }) {
  return (
    <svg class="marks" aria-hidden="true">
      {scene.value?.[side].marks.map((mark) => (
        <Drawn mark={mark} project={project} />
      ))}
      {side === scene.value?.detail?.searched &&
        candidates.value.map(({ mark, kept }) => (
          <Drawn mark={mark} project={project} tone={kept ? "kept" : "dropped"} />
        ))}
    </svg>
  );
}
