// Every scheme's answer to the edit. That is many replays, so it waits until the hand rests, and gives way to it.
import { computed, effect, signal } from "@preact/signals";
import type { Comparison, Document } from "../messages";
import { call } from "./engine";
import { rows } from "./scene";
import { busy, catalogue, doc, report } from "./store";

const REST_MS = 150;
/** Cases with more rows are compared only while the comparison table is open. */
const SMALL_ROWS = 600;

export const resultsTab = signal<"names" | "compare">("names");
const latest = signal<{ of: Document; schemes: Comparison[] }>();

/** Whether the comparison is of this very edit. The chosen scheme and the note make no difference to it. */
export const comparisonFresh = computed(() => {
  const [was, now] = [latest.value?.of, doc.value];
  const rest = (it: Document) => JSON.stringify([it.settings, it.intents]);
  return !!was && !!now && was.old === now.old && was.new === now.new && rest(was) === rest(now);
});

const wanted = computed(() => resultsTab.value === "compare" || rows.value.length <= SMALL_ROWS);

/** A stale comparison stays on show, greyed, only while a fresh one of the same old model is on its way. */
export const comparison = computed(() => {
  const useful = comparisonFresh.value || (wanted.value && latest.value?.of.old === doc.value?.old);
  return useful ? latest.value?.schemes : undefined;
});

export function keepComparing() {
  let failed: Document | undefined;
  effect(() => {
    const of = doc.value;
    if (!of || busy.value || comparisonFresh.value || !wanted.value || of === failed) return;
    let stale = false;
    const run = async () => {
      const schemes = [];
      for (const { id } of catalogue.value?.schemes ?? []) {
        if (stale) return;
        schemes.push(await call("compare", of, id));
      }
      latest.value = { of, schemes };
    };
    const fail: typeof report = (problem) => {
      failed = of;
      report(problem);
    };
    const timer = setTimeout(() => run().catch(fail), REST_MS);
    return () => {
      stale = true;
      clearTimeout(timer);
    };
  });
}
