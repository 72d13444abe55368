// The small marks that mean the same in every panel.
import type { Status, Verdict } from "../messages";
import { type Paint, STATUS } from "../view/palette";

export const VERDICTS: Record<Verdict, { sign: string; words: string }> = {
  right: { sign: "✓", words: "right" },
  incomplete: { sign: "◐", words: "incomplete" },
  flagged: { sign: "!", words: "flagged" },
  wrong: { sign: "✗", words: "silently wrong" },
};

export function Swatch({ paint }: { paint: Paint }) {
  return (
    <span class="swatch" data-pattern={paint.pattern} style={{ backgroundColor: `#${paint.colour.toString(16)}` }} />
  );
}

export function StatusBadge({ status }: { status: Status }) {
  return (
    <span class="status" title={STATUS[status].meaning}>
      <Swatch paint={STATUS[status]} />
      {status}
    </span>
  );
}

export function VerdictBadge({ verdict, brief }: { verdict: Verdict | null | undefined; brief?: boolean }) {
  if (!verdict) return null;
  const { sign, words } = VERDICTS[verdict];
  return (
    <span class={`verdict ${verdict}`}>
      <span aria-hidden="true">{sign}</span>
      <span class={brief ? "unseen" : ""}> {words}</span>
    </span>
  );
}

/** A short name, with its piece numbers (`2/3`) and merge counts (`+1`) set off in the colours of those parts. */
export function Label({ text }: { text: string }) {
  const pieces = text.split(/( \d+\/\d+| \+\d+| ×)(?= |,|$)/);
  const part = (piece: string) => (piece === " ×" ? "meets" : piece.includes("/") ? "part order" : "part merged");
  return <span class="label">{pieces.map((it, at) => (at % 2 ? <span class={part(it)}>{it}</span> : it))}</span>;
}
