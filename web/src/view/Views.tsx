// The old and the new model side by side, with what steers them.
import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import type { Overlay, Side } from "../messages";
import { Outcome } from "../panels/Schemes";
import { Sketch } from "../panels/Sketch";
import { hover, picking } from "../state/pointer";
import { entities, features, models, rows, SIDES } from "../state/scene";
import { HOME, isBroken, look, selectedRow, setLook, toggleOverlay } from "../state/store";
import { Label, Swatch } from "../ui/badges";
import { Item } from "../ui/widgets";
import { attach, fit, LOST, type Sight } from "./canvas";
import { Marks } from "./Marks";
import { PickBar } from "./PickBar";
import { colourBy, type Fate, fate, featurePaints, SELECTED_PAINT, STATUS } from "./palette";

const VIEWS = { Iso: HOME, Top: [0, 90], Front: [0, 0], Right: [90, 0] };
const OVERLAYS: [Overlay, string, string][] = [
  ["orders", "Order", "Number the pieces of each split face"],
  ["ranges", "Ranges", "Show the bounding ranges of the pieces, and of the selection"],
  ["frame", "Frame", "Show the local frame of the selection's feature"],
];
const LEGEND_LENGTH = 8;

let pictured = () => {};
/** Settles once a model is drawn, or it is known that none can be. */
export const firstPicture = new Promise<void>((resolve) => (pictured = resolve));

function Hovered({ side }: { side: Side }) {
  const at = hover.value;
  const entity = at && "entity" in at && at.side === side ? entities[side].value[at.entity] : undefined;
  return entity ? (
    <p class="hovered">
      {entity.kind} <Label text={entity.label} />
    </p>
  ) : null;
}

function Picture({ side, renew }: { side: Side; renew(): void }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const sight = useSignal<Sight>();
  const failure = useSignal<string>();
  useEffect(() => {
    const settled = () => requestAnimationFrame(() => setTimeout(pictured));
    return canvas.current ? attach(canvas.current, side, { sight, failure }, settled) : undefined;
  }, []);
  const isLost = failure.value === LOST;
  return (
    <>
      <canvas
        ref={canvas}
        role="img"
        tabIndex={0}
        hidden={!!failure.value && !isLost}
        data-blank={isLost}
        aria-label={`The ${side} model. Arrow keys turn it, plus and minus zoom.`}
      />
      {sight.value && <Marks side={side} sight={sight.value} />}
      {failure.value && (
        <p class="empty" role="status">
          There is no picture {isLost && "for now "}because {failure.value}. The table still works.
          {isLost && <Item run={renew}>Try again</Item>}
        </p>
      )}
    </>
  );
}

function View({ side }: { side: Side }) {
  const model = models[side].value;
  const faces = entities[side].value.filter(({ kind }) => kind === "face").length;
  const volume = model?.volume.toLocaleString("en", { maximumSignificantDigits: 6 });
  /** A context that the browser never gives back can only be replaced along with its canvas. */
  const canvases = useSignal(0);
  const hasLastGood = useRef(false);
  if (!isBroken(side)) hasLastGood.current = faces > 0;
  const nothing = hasLastGood.current ? "no solid: the last good model is shown" : "no solid yet";
  return (
    <figure class={`view ${side}`} data-picking={!!picking.value} data-broken={isBroken(side)}>
      <Picture key={canvases.value} side={side} renew={() => canvases.value++} />
      <figcaption>
        <b>{side === "old" ? "Old" : "New"}</b> {faces > 0 ? `${faces} faces · ${volume} mm³` : nothing}
      </figcaption>
      {side === "new" && !picking.value && <Outcome />}
      <Hovered side={side} />
    </figure>
  );
}

function Legend() {
  const shown = new Set(rows.value.map((row) => row.kind === "face" && !row.reference && fate(row)));
  const statuses = Object.entries(STATUS).filter(([status]) => shown.has(status as Fate));
  const entries = colourBy.value === "status" ? statuses : [...featurePaints.value];
  return (
    <ul class="legend" aria-label="Legend">
      {entries.slice(0, LEGEND_LENGTH).map(([name, paint]) => (
        <li key={name}>
          <Swatch paint={paint} /> {name}
        </li>
      ))}
      {entries.length > LEGEND_LENGTH && <li>… and the rest as in the history</li>}
      {selectedRow.value && (
        <li>
          <Swatch paint={SELECTED_PAINT} /> selected
        </li>
      )}
    </ul>
  );
}

function Scrubber() {
  const count = features.value.length;
  const step = Math.min(look.value.step ?? Infinity, count);
  const where = step === count ? "finished" : step > 0 ? `after ${features.value[step - 1]?.name}` : "start";
  return (
    <label class="scrubber">
      Step
      <input
        type="range"
        aria-label="History step"
        aria-valuetext={where}
        max={count}
        value={step}
        disabled={!!picking.value}
        onInput={({ currentTarget: { valueAsNumber: to } }) => setLook({ step: to < count ? to : null })}
      />
      <span>{where}</span>
    </label>
  );
}

function Toolbar() {
  return (
    <div class="toolbar">
      <Scrubber />
      <label>
        Colour by
        <select
          value={colourBy}
          onChange={(event) => toggleOverlay("features", event.currentTarget.value === "feature")}
        >
          <option>status</option>
          <option>feature</option>
        </select>
      </label>
      <div class="joined">
        {OVERLAYS.map(([overlay, label, title]) => {
          const on = look.value.overlays.includes(overlay);
          return (
            <button type="button" title={title} aria-pressed={on} onClick={() => toggleOverlay(overlay, !on)}>
              {label}
            </button>
          );
        })}
      </div>
      <div class="joined">
        <button type="button" onClick={() => fit()}>
          Fit
        </button>
        {Object.entries(VIEWS).map(([name, angles]) => (
          <button type="button" onClick={() => fit(angles)}>
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}

export function Views() {
  return (
    <section class="stage" aria-label="Models">
      <div class="views">
        {SIDES.map((side) => (
          <View side={side} />
        ))}
        <Legend />
        <Sketch />
        <PickBar />
      </div>
      <Toolbar />
    </section>
  );
}
