// The choice of scheme, each marked with how it fares on this edit.
import type { Row } from "../messages";
import { comparison, comparisonFresh } from "../state/comparison";
import { features, rows } from "../state/scene";
import { catalogue, doc, edit } from "../state/store";
import { SIGNS, VerdictBadge } from "../ui/badges";
import { Slider } from "../ui/Slider";

const OUTCOMES_SHOWN = 2;

export function SchemeButton({ id }: { id: string }) {
  const scheme = catalogue.value?.schemes.find((it) => it.id === id);
  return (
    <button
      type="button"
      class="chip"
      title={`${scheme?.title}. ${scheme?.summary}`}
      aria-pressed={id === doc.value?.scheme}
      data-stale={!comparisonFresh.value}
      onClick={() => edit({ scheme: id })}
    >
      {id} <VerdictBadge brief verdict={comparison.value?.find((it) => it.scheme === id)?.verdict} />
    </button>
  );
}

const chosen = () => catalogue.value?.schemes.find(({ id }) => id === doc.value?.scheme);

/** Those of the chosen scheme. */
export function Settings() {
  return chosen()?.settings.map((field) => (
    <Slider
      key={field.id}
      field={{ ...field, value: doc.value?.settings[field.id] ?? field.value }}
      change={(value) => ({ setting: { id: field.id, value } })}
    />
  ));
}

export function Schemes() {
  const [schemes, current] = [catalogue.value?.schemes ?? [], chosen()];
  return (
    <section class="schemes" aria-label="Naming scheme">
      <div class="chips strip">
        {schemes.map(({ id }) => (
          <SchemeButton id={id} />
        ))}
      </div>
      <div class="about">
        <p title={`${current?.summary}\n${current?.source}`}>
          <b>Naming scheme: {current?.title}.</b> {current?.summary}
        </p>
        <Settings />
      </div>
    </section>
  );
}

function sentence({ reference, kind, status, unnameable }: Row) {
  const { feature, verdict } = reference ?? {};
  if (verdict === "right")
    return `${feature} ${reference?.new.length ? `has the intended ${kind}` : "is rightly skipped"}`;
  if (verdict === "wrong" && reference?.has_intended) return `${feature} silently took more than the intended ${kind}`;
  if (verdict === "wrong") return `${feature} silently took the wrong ${kind}`;
  if (verdict === "incomplete") return `${feature} has only part of the intended ${kind}`;
  if (unnameable) return `${feature}’s ${kind} cannot be named in this scheme`;
  if (status === "ambiguous") return `${feature} cannot tell which ${kind} is meant`;
  return status === "deleted" ? `${feature} has lost its ${kind}` : undefined;
}

/** How the references fared, in words, and which features failed. */
export function Outcome() {
  const told = rows.value.filter((row) => row.reference && sentence(row));
  const lines = told.map((row) => ({ verdict: row.reference?.verdict ?? "flagged", text: sentence(row) }));
  const broken = features.value.filter(
    ({ name, failed }) => failed && !told.some((row) => row.reference?.feature === name),
  );
  for (const { message } of broken) lines.push({ verdict: "flagged", text: message });
  lines.sort((a, b) => Number(a.verdict === "right") - Number(b.verdict === "right"));
  const distinct = [...new Map(lines.map((line) => [line.text, line])).values()];
  return (
    <div class="outcome" role="status">
      {distinct.slice(0, OUTCOMES_SHOWN).map(({ verdict, text }) => (
        <p class={`verdict ${verdict}`}>
          {SIGNS[verdict]} {text}
        </p>
      ))}
      {distinct.length > OUTCOMES_SHOWN && <small>and {distinct.length - OUTCOMES_SHOWN} more</small>}
    </div>
  );
}
