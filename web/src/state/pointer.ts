// What is pointed at, picked and lit. Every panel reads the same signals, so all light up together.
import { batch, computed, signal } from "@preact/signals";
import type { Edit, Mark, Row, Side, Target, Wanted } from "../messages";
import { entities, rows, SIDES } from "./scene";
import { edit, look, selectedRow, setLook, toggleOverlay } from "./store";

export type Hover = { side: Side; entity: number } | { row: Row } | { feature: string };

/** A request to pick things in the new model, and the edit that they will make. */
export interface Picking extends Wanted {
  title: string;
  /** The number of features that are built while picking. */
  step: number | null;
  /** Nothing, if it goes on to ask for more. */
  make(picks: Target[]): Edit | undefined;
  /** A second way to finish, with nothing picked. */
  none?: string;
  done?(): void;
}

export const dialog = signal<"gallery" | "help" | "share" | "stored">();
export const sidebarTab = signal<"features" | "xml">("features");
/** Whether the sketch in focus is open for drawing, in the place of the old model. */
export const drawing = signal(false);
export const hover = signal<Hover>();
export const picking = signal<Picking & { stepBefore: number | null }>();
export const picks = signal<Target[]>([]);
/** The candidates of the decision step on show. */
export const candidates = signal<{ mark: Mark; kept: boolean }[]>([]);

/** For each side, the rows in which each entity stands. */
export const rowsOf = computed(() => {
  const index = { old: [] as Row[][], new: [] as Row[][] };
  for (const row of rows.value) {
    for (const side of SIDES)
      for (const entity of row[side]) index[side][entity] = [...(index[side][entity] ?? []), row];
  }
  return index;
});

export const hoveredRows = computed(() => {
  const at = hover.value;
  if (!at || "feature" in at) return [];
  return "row" in at ? [at.row] : (rowsOf.value[at.side][at.entity] ?? []);
});

/** The two ends of a row. */
export function entitiesOf(row: Row, side: Side) {
  return row.reference?.[side] ?? row[side].flatMap((entity) => entities[side].value[entity] ?? []);
}

/** The features that made what is pointed at or selected, or that refer to it. */
export const litFeatures = computed(() => {
  if (hover.value && "feature" in hover.value) return [hover.value.feature];
  const lit = hover.value ? hoveredRows.value : selectedRow.value ? [selectedRow.value] : [];
  const makers = (row: Row) => SIDES.flatMap((side) => entitiesOf(row, side).map(({ feature }) => feature));
  return lit.flatMap((row) => row.reference?.feature ?? makers(row));
});

export function focusOn(focus: string | null, draw = false) {
  drawing.value = draw;
  setLook({ focus });
}

export const select = (row?: Row) => setLook({ selection: row?.key ?? null });

export function startPicking(request: Picking) {
  const stepBefore = picking.value ? picking.value.stepBefore : look.value.step;
  batch(() => {
    picking.value = { ...request, stepBefore };
    picks.value = [];
  });
  setLook({ step: request.step });
  toggleOverlay("planes", request.takes.includes("plane"));
  if (request.most === 0) finishPicking();
}

export function stopPicking() {
  if (!picking.value) return;
  setLook({ step: picking.value.stepBefore });
  toggleOverlay("planes", false);
  picking.value = undefined;
  picks.value = [];
}

export function finishPicking(chosen = picks.value) {
  const request = picking.value;
  stopPicking();
  const change = request?.make(chosen);
  if (change) edit(change, {}, request?.done);
}

/** Adds a pick, or takes it back. The last one that is wanted finishes the request. */
export function pick(target: Target) {
  const others = picks.value.filter(({ name }) => name !== target.name);
  picks.value = others.length < picks.value.length ? others : [...others, target];
  if (picks.value.length === picking.value?.most) finishPicking();
}

/** A click on an entity in a view, or on nothing. */
export function choose(side: Side, entity: number | undefined, ray: Target["ray"]) {
  if (!picking.value) return select(entity === undefined ? undefined : rowsOf.value[side][entity]?.[0]);
  const found = side === "new" && entity !== undefined ? entities.new.value[entity] : undefined;
  if (found && picking.value.takes.includes(found.kind)) pick({ kind: found.kind, name: found.name, ray });
}
