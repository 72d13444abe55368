// The scene on show. The core sends only what has changed, and what has not keeps its identity, so it is not drawn again.
import { signal } from "@preact/signals";
import type * as M from "../messages";

export const SIDES = ["old", "new"] as const;

export const scene = signal<M.Scene>();
export const models = { old: signal<M.Model>(), new: signal<M.Model>() };
export const entities = { old: signal<M.Entity[]>([]), new: signal<M.Entity[]>([]) };
export const features = signal<M.FeatureForm[]>([]);
export const rows = signal<M.Row[]>([]);
let rowsKey: string | undefined;

/** The keys of all that need not be sent again. */
export function held() {
  const { features_key, table_key } = scene.value ?? {};
  const panes = SIDES.flatMap((side) => [scene.value?.[side].key, models[side].value?.entities_key]);
  return [...panes, features_key, table_key, rowsKey].filter((key) => key !== undefined);
}

function keyOf(row: Omit<M.Row, "key">, reverse: boolean) {
  if (row.reference) return `${row.reference.feature}/${row.reference.index}`;
  const side = (reverse ? row.new.length > 0 : row.old.length === 0) ? "new" : "old";
  return `${side}:${entities[side].value[row[side][0] ?? 0]?.name}`;
}

export function receive(next: M.Scene, reverse: boolean) {
  for (const side of SIDES) {
    const { model } = next[side];
    if (model) models[side].value = model as M.Model;
    if (model?.entities) entities[side].value = model.entities;
  }
  if (next.table?.rows || SIDES.some((side) => next[side].model?.entities)) {
    rows.value = (next.table?.rows ?? rows.value).map((row) => ({ ...row, key: keyOf(row, reverse) }));
  }
  if (next.features.some(Boolean) || next.features.length !== features.value.length) {
    features.value = next.features.flatMap((form, at) => form ?? features.value[at] ?? []);
  }
  rowsKey = next.table?.rows_key ?? rowsKey;
  scene.value = next;
}
