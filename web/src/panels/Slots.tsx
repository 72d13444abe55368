// The parts of a form that are filled by picking: a face to end at, an axis, a mirror plane.
import type { SlotForm } from "../messages";
import { startPicking } from "../state/pointer";
import { edit } from "../state/store";
import { Label } from "../ui/badges";

/** Picks in the model that the feature finds, which is the one after `step` others. */
export function fill(feature: string, step: number, { label, wanted }: SlotForm) {
  const title = `${feature}: ${label}.`;
  startPicking({ ...wanted, title, step, make: (picks) => ({ fill: { feature, slot: label, picks } }) });
}

export function Slots({ feature, step, slots }: { feature: string; step: number; slots: SlotForm[] }) {
  return slots.map((slot) => {
    const { label, items, adds, removable, first } = slot;
    const release = (at: number) => edit({ release: { feature, index: first + at } });
    return (
      <fieldset key={label} class="slot" aria-label={label}>
        <span>{label}</span>
        <div>
          {items.length === 0 && <i>none</i>}
          {items.map((text, at) => (
            <p>
              <Label text={text} />
              {removable && (
                <button type="button" class="quiet" aria-label={`Remove ${text}`} onClick={() => release(at)}>
                  ✕
                </button>
              )}
            </p>
          ))}
        </div>
        <button type="button" onClick={() => fill(feature, step, slot)}>
          {items.length === 0 ? "Pick…" : adds ? "Add…" : "Change…"}
        </button>
      </fieldset>
    );
  });
}
