// A number with a field and a slider, or else a switch or a choice.
import { useEffect, useId, useRef } from "preact/hooks";
import type { Edit, Field } from "../messages";
import { busy, edit } from "../state/store";

interface Props {
  field: Pick<Field, "id" | "label" | "value" | "old" | "range" | "unit">;
  change?(value: number): Edit;
  /** What the last option of a choice does, in place of the change. */
  last?(): void;
}

export function Slider({ field, change = (value) => ({ set: { parameter: field.id, value } }), last }: Props) {
  const { label, value, old, range, unit } = field;
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const gesture = useRef({});

  // The inputs run ahead of the model during a drag or while typing, and are put right only once the core is idle.
  const sync = (typing: Element | null) => {
    for (const input of box.current?.querySelectorAll("input") ?? []) {
      const partial = input === typing && (Number.isNaN(input.valueAsNumber) || input.valueAsNumber === value);
      if (!partial) input.value = `${Number(value.toPrecision(10))}`;
    }
  };
  useEffect(() => busy.subscribe((working) => working || sync(document.activeElement)), [value, ...range]);

  if (unit === "switch") {
    return (
      <label class="switch">
        <input type="checkbox" checked={value !== 0} onChange={() => edit(change(1 - value))} /> {label}
      </label>
    );
  }
  if (typeof unit === "object") {
    const onChange = ({ currentTarget: list }: { currentTarget: HTMLSelectElement }) => {
      const chosen = list.selectedIndex;
      if (!last || chosen < unit.choice.length - 1) return edit(change(chosen));
      // It may be cancelled.
      list.selectedIndex = value;
      last();
    };
    return (
      <div class="choice">
        <label for={id}>{label}</label>
        <select id={id} value={value} onChange={onChange}>
          {unit.choice.map((text, at) => (
            <option value={at}>{text}</option>
          ))}
        </select>
      </div>
    );
  }
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    if (!Number.isNaN(currentTarget.valueAsNumber)) edit(change(currentTarget.valueAsNumber), gesture.current);
  };
  const shared = { onInput, onChange: () => (gesture.current = {}) };
  const [min, max] = [Math.min(range[0], Math.floor(value)), Math.max(range[1], value)];
  const changed = old !== null && Math.abs(old - value) > 1e-9;
  return (
    <div class="slider" ref={box} data-changed={changed}>
      <label for={id}>{label}</label>
      <span class="track">
        <input type="range" aria-label={`${label} slider`} min={min} max={max} step={range[2]} {...shared} />
        {changed && old >= min && old <= max && (
          <i title={`Old value: ${old}`} style={{ "--at": `${(old - min) / (max - min)}` }} />
        )}
      </span>
      <input
        id={id}
        type="number"
        step={unit === "count" ? 1 : "any"}
        onBlur={() => busy.value || sync(null)}
        {...shared}
      />
    </div>
  );
}
