// The selected row: why it was matched so, what its names say, where it came from, and what other systems call it.
import { signal, useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Detail, Explained, Problem, Row, SystemName, Target, Term } from "../messages";
import { call } from "../state/engine";
import { startPicking } from "../state/pointer";
import { features, scene } from "../state/scene";
import { doc, look, selectedRow, setLook } from "../state/store";
import { Label } from "../ui/badges";
import { Item, Tabs } from "../ui/widgets";
import { Decision } from "./Decision";
import { Lineages } from "./Lineage";

const tab = signal<"why" | "name" | "lineage" | "systems">("why");
tab.subscribe((now) => (now === "lineage") !== look.peek().lineage && setLook({ lineage: now === "lineage" }));
const TERMS: Record<Term, string> = { basic: "Basic name", order: "Order (OSI)", merged: "Merged (SN)" };
const MOST_EDGES = 100;

function Heading({ side, label }: Explained) {
  return (
    <h3>
      {side === "old" ? "Old" : "New"}: <Label text={label} />
    </h3>
  );
}

function Name(entity: Explained) {
  return (
    <>
      <Heading {...entity} />
      {entity.scheme_name !== entity.name && (
        <p>
          Under {doc.value?.scheme}:{" "}
          {entity.scheme_name ? <code class="raw">{entity.scheme_name}</code> : "it has no name"}
        </p>
      )}
      <dl class="parts">
        {entity.parts.map(({ term, words }) => (
          <>
            <dt class={term}>
              <span class={`part ${term}`}>{TERMS[term]}</span>
            </dt>
            <dd class={term}>{words}</dd>
          </>
        ))}
      </dl>
      <details>
        <summary>Raw text</summary>
        <code class="raw">
          {entity.parts.map(({ term, text, words }) => (
            <span class={`part ${term}`} title={words}>
              {text}
            </span>
          ))}
        </code>
      </details>
    </>
  );
}

function Systems(entity: Explained) {
  const names = useSignal<SystemName[] | Problem>([]);
  useEffect(() => {
    const show = (found: SystemName[] | Problem) => (names.value = found);
    if (doc.value) call("systems", doc.value, entity.side, entity.step, entity.name).then(show, show);
  }, [doc.value, entity.side, entity.step, entity.name]);
  return (
    <>
      <Heading {...entity} />
      {"message" in names.value ? (
        <p class="problem">{names.value.message}</p>
      ) : (
        <dl class="parts">
          {names.value.map(({ system, text }) => (
            <>
              <dt>{system}</dt>
              <dd>
                <details class="clipped">
                  <summary title="Show all of it">
                    <code class="raw">{text}</code>
                  </summary>
                </details>
              </dd>
            </>
          ))}
        </dl>
      )}
    </>
  );
}

function Mend({ row: { reference, kind } }: { row: Row }) {
  const step = features.value.findIndex(({ name }) => name === reference?.feature);
  if (!reference || step < 0) return null;
  const { feature, index } = reference;
  const wanted = { prompt: `Pick the ${kind} in the new model.`, takes: [kind], least: 1, most: MOST_EDGES, step };
  const make = (picks: Target[]) => ({ feature, index, picks });
  const most = kind === "edge" ? MOST_EDGES : 1;
  const mend = () => startPicking({ ...wanted, most, title: `Mend ${feature}.`, make: (it) => ({ mend: make(it) }) });
  const title = `What should ${feature} get?`;
  const intend = () => startPicking({ ...wanted, title, none: "Nothing", make: (it) => ({ intend: make(it) }) });
  return (
    <div class="actions">
      <Item run={mend}>Mend by picking</Item>
      <Item run={intend}>Record what I intended</Item>
    </div>
  );
}

function Content({ row, detail }: { row: Row; detail: Detail }) {
  if (tab.value === "lineage") return <Lineages lineages={detail.lineage} />;
  if (tab.value !== "why") {
    const Each = tab.value === "name" ? Name : Systems;
    return detail.names.map((entity) => <Each {...entity} />);
  }
  return (
    <>
      <Decision key={`${row.key} ${doc.value?.scheme}`} row={row} steps={detail.steps} />
      <Mend row={row} />
    </>
  );
}

export function Inspector() {
  const [row, detail] = [selectedRow.value, scene.value?.detail];
  return (
    <section class="inspector" aria-label="Inspector">
      <Tabs
        label="Inspector"
        current={tab}
        tabs={{ why: "Why", name: "Name", lineage: "Lineage", systems: "Other systems" }}
      >
        {row && detail ? (
          <Content row={row} detail={detail} />
        ) : (
          <p class="empty">Select a row, or click a face, edge or vertex, to see its name and how it was matched.</p>
        )}
      </Tabs>
    </section>
  );
}
