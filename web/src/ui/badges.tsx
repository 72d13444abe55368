// The small marks that mean the same in every panel.
import type { Verdict } from "../messages";
import { type Fate, type Paint, STATUS } from "../view/palette";

export const SIGNS: Record<Verdict, string> = { right: "✓", incomplete: "◐", flagged: "!", wrong: "✗" };

export function Swatch({ paint }: { paint: Paint }) {
  return (
    <span class="swatch" data-pattern={paint.pattern} style={{ backgroundColor: `#${paint.colour.toString(16)}` }} />
  );
}

export function StatusBadge({ status }: { status: Fate }) {
  return (
    <span class="status" title={STATUS[status].meaning}>
      <Swatch paint={STATUS[status]} />
      {status}
    </span>
  );
}

export function VerdictBadge({ verdict, brief }: { verdict: Verdict | null | undefined; brief?: boolean }) {
  if (!verdict) return null;
  return (
    <span class={`verdict ${verdict}`}>
      <span aria-hidden="true">{SIGNS[verdict]}</span>
      <span class={brief ? "unseen" : ""}>
        {" "}
        {verdict === "wrong" && <span class="silently">silently </span>}
        {verdict}
      </span>
    </span>
  );
}

/** A short name, with its piece numbers (`2/3`) and merge counts (`+1`) set off in the colours of those parts. */
export function Label({ text }: { text: string }) {
  const pieces = text.split(/( \d+\/\d+| \+\d+| ×)(?= |,|$)/);
  const part = (piece: string) => (piece === " ×" ? "meets" : piece.includes("/") ? "part order" : "part merged");
  return (
    <span class="label">{pieces.map((it, at) => it && <span class={at % 2 ? part(it) : "words"}>{it}</span>)}</span>
  );
}
