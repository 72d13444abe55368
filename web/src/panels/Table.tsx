// The old-to-new table. All rows are equally high, so only those in sight need be in the document.
import { computed, signal, useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import type { Entity, Row } from "../messages";
import { entitiesOf, hover, hoveredRows, select } from "../state/pointer";
import { rows as allRows, SIDES } from "../state/scene";
import { look, setLook, title } from "../state/store";
import { Label, StatusBadge, VerdictBadge } from "../ui/badges";
import { fate, STATUS } from "../view/palette";

/** As in results.css. */
const ROW_PX = 44;
const ROWS_DRAWN = 48;
const ROWS_ABOVE = 8;

const ROW_KEYS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -5,
  PageDown: 5,
  Home: -Infinity,
  End: Infinity,
};

const NAME_HEADINGS = { old: ["Old name", "New names"], new: ["New name", "Old names"] };
const sides = () => (look.value.reverse ? (["new", "old"] as const) : SIDES);

const filter = { kind: signal(""), status: signal(""), text: signal("") };
const raw = signal(false);
const unfolded = signal(false);

function matches(row: Row, words: string[]) {
  const names = SIDES.flatMap((side) => entitiesOf(row, side).map(({ name, label }) => `${name} ${label}`));
  const text = `${names} ${row.reason} ${row.reference?.feature ?? ""} ${row.reference?.role ?? ""}`.toLowerCase();
  return words.every((word) => text.includes(word));
}

/** The rows to show, and how many unchanged ones can be folded away. */
const shown = computed(() => {
  const [kind, status] = [filter.kind.value, filter.status.value];
  const words = filter.text.value.toLowerCase().split(/\s+/).filter(Boolean);
  const rows = allRows.value.filter(
    (row) =>
      (!kind || (kind === "reference" ? row.reference : row.kind === kind)) &&
      (!status || fate(row) === status) &&
      (words.length === 0 || matches(row, words)),
  );
  const quiet = (row: Row) => row.status === "same" && !row.reference;
  // With nothing changed, or during a search, the unchanged rows are what there is to see.
  const folds = words.length === 0 && rows.some((row) => row.status !== "same" && !row.reference);
  const foldable = folds ? rows.filter(quiet).length : 0;
  const keep = (row: Row) => !quiet(row) || row.key === look.value.selection;
  return { rows: foldable > 0 && !unfolded.value ? rows.filter(keep) : rows, foldable };
});

export function Filters() {
  const choice = (name: "kind" | "status", options: string[]) => (
    <select
      aria-label={`Filter by ${name}`}
      value={filter[name]}
      onChange={(event) => (filter[name].value = event.currentTarget.value)}
    >
      <option value="">{name === "kind" ? "Kind" : "Status"}</option>
      {options.map((option) => (
        <option>{option}</option>
      ))}
    </select>
  );
  return (
    <div class="filters">
      {choice("kind", ["reference", "face", "edge", "vertex"])}
      {choice("status", Object.keys(STATUS))}
      <input
        type="search"
        aria-label="Filter by text"
        placeholder="Filter"
        value={filter.text}
        onInput={(event) => (filter.text.value = event.currentTarget.value)}
      />
      <button
        type="button"
        title="Start from the new model’s entities, and find each in the old model"
        aria-pressed={look.value.reverse}
        onClick={() => setLook({ reverse: !look.value.reverse })}
      >
        New → old
      </button>
      <button
        type="button"
        title="Show names as their raw text"
        aria-pressed={raw}
        onClick={() => (raw.value = !raw.value)}
      >
        Raw
      </button>
    </div>
  );
}

function Names({ entities }: { entities: Entity[] }) {
  return (
    <td title={entities.map(({ name }) => name).join("\n")}>
      <div class="names" data-many={entities.length > 1}>
        {entities.length === 0 && "—"}
        {entities.map(({ name, label }) => (raw.value ? <code>{name}</code> : <Label text={label} />))}
      </div>
      {entities.length > 2 && <small class="more">{entities.length} in all</small>}
    </td>
  );
}

function TableRow({ row, index, tabbable }: { row: Row; index: number; tabbable: boolean }) {
  const selected = row.key === look.value.selection;
  return (
    <tr
      aria-rowindex={index + 2}
      data-selected={selected}
      data-lit={hoveredRows.value.includes(row)}
      onClick={() => select(row)}
      onPointerEnter={() => (hover.value = { row })}
      onPointerLeave={() => (hover.value = undefined)}
    >
      <th scope="row" title={row.reference?.feature}>
        <button type="button" aria-pressed={selected} tabIndex={tabbable ? 0 : -1}>
          {row.reference && <b>{`${row.reference.feature}${row.reference.role ? ":" : "’s"} `}</b>}
          {row.reference?.role ?? row.kind}
        </button>
      </th>
      {sides().map((side) => (
        <Names entities={entitiesOf(row, side)} />
      ))}
      <td>
        <StatusBadge status={fate(row)} /> <VerdictBadge verdict={row.reference?.verdict} />
      </td>
      <td title={row.reason}>
        <div class="reason">{row.reason}</div>
      </td>
    </tr>
  );
}

export function Table() {
  const { rows, foldable } = shown.value;
  const box = useRef<HTMLDivElement>(null);
  const top = useSignal(0);
  const first = Math.max(0, Math.min(top.value - ROWS_ABOVE, rows.length - ROWS_DRAWN));
  const drawn = rows.slice(first, first + ROWS_DRAWN);
  const at = rows.findIndex(({ key }) => key === look.value.selection);
  const tabStop = at >= first && at < first + ROWS_DRAWN ? at : first === 0 ? 0 : Math.min(top.value, rows.length - 1);

  useEffect(() => void box.current?.scrollTo(0, 0), [title.value]);
  useEffect(() => {
    const element = box.current;
    if (!element || at < 0) return;
    const lowest = (at + 2) * ROW_PX - element.clientHeight;
    element.scrollTop = Math.min(Math.max(element.scrollTop, lowest), at * ROW_PX);
    if (element.contains(document.activeElement)) element.querySelector<HTMLElement>("[aria-pressed=true]")?.focus();
  }, [look.value.selection, at, title.value]);

  const onKeyDown = (event: KeyboardEvent) => {
    const by = ROW_KEYS[event.key];
    if (!by) return;
    event.preventDefault();
    select(rows[Math.min(Math.max(at + by, 0), rows.length - 1)]);
  };
  const spacer = (count: number) => count > 0 && <tr class="spacer" inert style={{ height: `${count * ROW_PX}px` }} />;
  return (
    <div
      class="scroller"
      ref={box}
      onScroll={(event) => (top.value = Math.floor(event.currentTarget.scrollTop / ROW_PX))}
    >
      <table class="matching" aria-label="Name matching" aria-rowcount={rows.length + 1} onKeyDown={onKeyDown}>
        <thead>
          <tr aria-rowindex={1}>
            {["Kind", ...NAME_HEADINGS[sides()[0]], "Status", "Reason"].map((heading) => (
              <th scope="col">{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {spacer(first)}
          {drawn.map((row, index) => (
            <TableRow key={row.key} row={row} index={first + index} tabbable={first + index === tabStop} />
          ))}
          {spacer(rows.length - first - drawn.length)}
        </tbody>
      </table>
      {rows.length === 0 && (
        <p class="empty">{allRows.value.length > 0 ? "No rows pass the filters." : "There is no solid to name."}</p>
      )}
      {foldable > 0 && (
        <button type="button" class="fold" onClick={() => (unfolded.value = !unfolded.value)}>
          {unfolded.value ? "Hide" : "Show"} {foldable.toLocaleString("en")} unchanged
        </button>
      )}
    </div>
  );
}
