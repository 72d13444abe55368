// Says what to pick, and offers the same things as a list, for the keyboard and for what the view does not show.
import { useEffect, useRef } from "preact/hooks";
import type { Target } from "../messages";
import { finishPicking, pick, picking, picks, stopPicking } from "../state/pointer";
import { entities, features, scene } from "../state/scene";

function offers(step: number | null): (Target & { label: string })[] {
  const planes = scene.value?.new.marks.filter(({ role }) => role === "plane") ?? [];
  const built = features.value.slice(0, step ?? Infinity).filter(({ suppressed }) => !suppressed);
  const named = (kind: Target["kind"], name: string) => ({ kind, name, label: name });
  return [
    { kind: "body", name: "PartBody", label: "all of it" },
    ...built.filter(({ sketch }) => sketch).map(({ name }) => named("sketch", name)),
    ...built.filter(({ solid }) => solid).map(({ name }) => named("feature", name)),
    ...planes.map(({ text }) => named("plane", text)),
    ...entities.new.value,
  ];
}

export function PickBar() {
  const request = picking.value;
  const list = useRef<HTMLSelectElement>(null);
  useEffect(() => list.current?.focus(), [request]);
  if (!request) return null;
  const targets = offers(request.step).filter(({ kind }) => request.takes.includes(kind));
  const add = () => {
    const target = targets[Number(list.current?.value)];
    if (target) pick({ kind: target.kind, name: target.name });
  };
  return (
    <section class="pickbar" aria-label="Picking">
      <p role="status">
        <b>{request.title}</b> {request.prompt} {picks.value.length > 0 && `${picks.value.length} picked.`}
      </p>
      <select ref={list} aria-label="Pick from a list">
        {targets.map(({ kind, label, name }, index) => (
          <option value={index}>
            {picks.value.some((it) => it.name === name) ? "✓ " : ""}
            {kind}: {label}
          </option>
        ))}
      </select>
      <button type="button" onClick={add}>
        Pick
      </button>
      {request.least < request.most && (
        <button
          type="button"
          class="primary"
          disabled={picks.value.length < request.least}
          onClick={() => finishPicking()}
        >
          Done
        </button>
      )}
      {request.none && (
        <button type="button" onClick={() => finishPicking([])}>
          {request.none}
        </button>
      )}
      <button type="button" onClick={stopPicking}>
        Cancel
      </button>
    </section>
  );
}
