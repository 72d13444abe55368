// Steps through the rules that a scheme applied, and shows each step's candidates on the new model.
import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { DecisionStep, RangeCase, Row } from "../messages";
import { candidates } from "../state/pointer";
import { Label, StatusBadge, VerdictBadge } from "../ui/badges";
import { fate } from "../view/palette";

/** Mun & Han's Fig. 10: where the new range lies, when the old one runs from 22 to 52. */
const CASES: Record<RangeCase, [from: number, to: number, words: string]> = {
  a: [29, 45, "new lies within old"],
  b: [14, 62, "old lies within new"],
  c: [40, 68, "they overlap in part"],
  d: [58, 76, "they are apart"],
};

function RangeDiagram({ range }: { range: RangeCase }) {
  const [from, to, words] = CASES[range];
  return (
    <span class="range-case">
      <svg viewBox="-10 0 90 22" role="img" aria-label={`Range case ${range}`}>
        <text x="-10" y="8">
          old
        </text>
        <text x="-10" y="20">
          new
        </text>
        <rect class="old" x="22" y="2" width="30" height="6" />
        <rect x={from} y="14" width={to - from} height="6" />
      </svg>
      case {range}: {words}
    </span>
  );
}

export function Decision({ row, steps }: { row: Row; steps: DecisionStep[] }) {
  const open = useSignal<number>();
  const step = steps[open.value ?? -1];
  useEffect(() => {
    candidates.value = step?.candidates ?? [];
    return () => (candidates.value = []);
  }, [step]);
  return (
    <>
      <p class="conclusion">
        <StatusBadge status={fate(row)} /> <VerdictBadge verdict={row.reference?.verdict} />
        <br />
        {row.reason}
      </p>
      <ol class="steps">
        {steps.map(({ rule, candidates: all, kept, total }, index) => (
          <li>
            <button
              type="button"
              class="head"
              aria-expanded={index === open.value}
              onClick={() => (open.value = index === open.value ? undefined : index)}
            >
              <span>{rule}</span>
              <em>{total > 0 ? `${kept} of ${total} kept` : "none"}</em>
            </button>
            {index === open.value && (
              <ul>
                {all.map(({ label, kept, why, range, mark }) => (
                  <li data-kept={kept}>
                    <b>
                      {mark.text} {kept ? "kept" : "dropped"}
                    </b>
                    <Label text={label} />
                    <small>{why}</small>
                    {range && <RangeDiagram range={range} />}
                  </li>
                ))}
              </ul>
            )}
          </li>
        ))}
      </ol>
    </>
  );
}
