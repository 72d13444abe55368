// The new history as a list of forms.
import { useComputed, useSignal } from "@preact/signals";
import { Fragment } from "preact";
import type { FeatureForm, Field } from "../messages";
import { drawing, focusOn, hover, litFeatures } from "../state/pointer";
import { features, scene } from "../state/scene";
import { draft, edit, look, setLook } from "../state/store";
import { Swatch } from "../ui/badges";
import { Slider } from "../ui/Slider";
import { colourBy, featurePaints } from "../view/palette";
import { fill, Slots } from "./Slots";

/** The feature's own fields, and those of one curve at a time. */
function Fields({ form, index }: { form: FeatureForm; index: number }) {
  const { fields, slots } = form;
  const curves = [...new Set(fields.map(({ group }) => group))].filter(Boolean);
  const chosen = useSignal("");
  const curve = curves.includes(chosen.value) ? chosen.value : curves[0];
  const slider = (field: Field) => {
    const slot = slots.find(({ choice }) => choice === field.id);
    return (
      <Fragment key={field.id}>
        <Slider field={field} last={slot && (() => fill(form.name, index, slot))} />
        {slot && slot.items.length > 0 && <Slots feature={form.name} step={index} slots={[slot]} />}
      </Fragment>
    );
  };
  const sliders = (group?: string) => fields.filter((it) => it.group === group).map(slider);
  return (
    <>
      {sliders("")}
      <Slots feature={form.name} step={index} slots={slots.filter(({ choice }) => !choice)} />
      {curve && (
        <fieldset class="curve" aria-label={curve}>
          <select aria-label="Curve" value={curve} onChange={(event) => (chosen.value = event.currentTarget.value)}>
            {curves.map((name) => (
              <option value={name}>{name}</option>
            ))}
          </select>
          {sliders(curve)}
        </fieldset>
      )}
    </>
  );
}

function Actions({ form, index }: { form: FeatureForm; index: number }) {
  const { name: feature, suppressed, fields } = form;
  const last = features.value.length - 1;
  const numbers = fields.filter(({ unit }) => unit !== "switch" && typeof unit === "string");
  return (
    <div class="actions">
      <button type="button" disabled={index === 0} onClick={() => edit({ move: { feature, to: index - 1 } })}>
        Up
      </button>
      <button type="button" disabled={index === last} onClick={() => edit({ move: { feature, to: index + 1 } })}>
        Down
      </button>
      <button type="button" onClick={() => edit({ suppress: { feature, on: !suppressed } })}>
        {suppressed ? "Unsuppress" : "Suppress"}
      </button>
      <button type="button" onClick={() => edit({ delete: { feature } })}>
        Delete
      </button>
      {numbers.length > 0 && (
        <select
          aria-label="Pin a slider above the history"
          title="The pinned slider goes into links and embedded views"
          value={numbers.find(({ id }) => id === look.value.slider)?.id ?? ""}
          onChange={(event) => setLook({ slider: event.currentTarget.value || null })}
        >
          <option value="">Pin a slider…</option>
          {numbers.map(({ id, group, label }) => (
            <option value={id}>{`${group} ${label}`}</option>
          ))}
        </select>
      )}
    </div>
  );
}

function Feature({ form, index }: { form: FeatureForm; index: number }) {
  const { name, kind, suppressed, edited, failed, message } = form;
  const open = look.value.focus === name;
  // As a signal, it lights the item without drawing the form again.
  const lit = useComputed(() => litFeatures.value.includes(name));
  const paint = colourBy.value === "feature" && featurePaints.value.get(name);
  return (
    <li
      aria-label={name}
      data-lit={lit}
      data-off={suppressed || index >= (look.value.step ?? Infinity)}
      onPointerEnter={() => (hover.value = { feature: name })}
      onPointerLeave={() => (hover.value = undefined)}
    >
      <button type="button" class="head" aria-expanded={open} onClick={() => focusOn(open ? null : name)}>
        {paint && <Swatch paint={paint} />} <b>{name}</b> <span>{kind}</span>
        {(failed || suppressed || edited) && (
          <em data-failed={failed}>{failed ? "failed" : suppressed ? "suppressed" : "edited"}</em>
        )}
      </button>
      {message && <p class={failed ? "problem" : "warning"}>{message}</p>}
      {open && form.sketch && (
        <button type="button" class="draw" aria-pressed={drawing} onClick={() => focusOn(name, !drawing.value)}>
          Draw in this sketch
        </button>
      )}
      <Fields form={form} index={index} />
      {open && <Actions form={form} index={index} />}
    </li>
  );
}

export function Features() {
  const { warnings = [], old } = scene.value ?? {};
  const failedNow = scene.value?.new.failures.map(({ message }) => message);
  const onlyOld = old?.failures.filter(({ message }) => !failedNow?.includes(message)) ?? [];
  return (
    <fieldset class="features" disabled={draft.value?.side === "new"} aria-label="Features">
      {warnings.map(({ side, message }) => side === "new" && <p class="warning">{message}</p>)}
      {onlyOld.map(({ message }) => (
        <p class="warning">In the old model: {message}</p>
      ))}
      {features.value.length === 0 && <p class="empty">Choose Add feature, then Extrude, to make a first block.</p>}
      <ol>
        {features.value.map((form, index) => (
          <Feature key={form.name} form={form} index={index} />
        ))}
      </ol>
    </fieldset>
  );
}
