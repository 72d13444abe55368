// The new history as a list of forms.
import { useComputed, useSignal } from "@preact/signals";
import type { FeatureForm, Field, Recipe } from "../messages";
import { drawing, hover, litFeatures, startPicking } from "../state/pointer";
import { features, scene } from "../state/scene";
import { catalogue, draft, edit, look, setLook } from "../state/store";
import { Swatch } from "../ui/badges";
import { Slider } from "../ui/Slider";
import { Item, Menu } from "../ui/widgets";
import { colourBy, featurePaints } from "../view/palette";

function focusOn(focus: string | null, draw = false) {
  drawing.value = draw;
  setLook({ focus });
}

/** The feature goes in at the step on show. */
function add({ label, wanted }: Recipe) {
  const { step } = look.value;
  const before = features.value.map(({ name }) => name);
  const done = () => {
    const added = features.value.filter(({ name }) => !before.includes(name));
    if (step !== null) setLook({ step: step + added.length });
    for (const { name, sketch } of added.slice(-1)) focusOn(name, sketch);
  };
  startPicking({
    ...wanted,
    title: `${label}.`,
    step,
    make: (picks) => ({ add: { recipe: label, picks, at: step } }),
    done,
  });
}

export function AddMenu() {
  const items = () => catalogue.value?.recipes.map((recipe) => <Item run={() => add(recipe)}>{recipe.label}</Item>);
  return draft.value ? null : <Menu label="Add feature">{items}</Menu>;
}

/** The feature's own fields, and those of one curve at a time. */
function Fields({ fields }: { fields: Field[] }) {
  const curves = [...new Set(fields.map(({ group }) => group))].filter(Boolean);
  const chosen = useSignal("");
  const curve = curves.includes(chosen.value) ? chosen.value : curves[0];
  const sliders = (group?: string) =>
    fields.filter((it) => it.group === group).map((it) => <Slider key={it.id} field={it} />);
  return (
    <>
      {sliders("")}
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
  const numbers = fields.filter(({ unit }) => unit !== "switch");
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
      <Fields fields={form.fields} />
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
